//! What Excel makes of a stored number.

use std::cmp::Ordering;
use std::collections::HashMap;

/// How a number shows.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Format {
    General,
    Date,
    /// A date that shows its month or day, and hides its year.
    YearlessDate,
    /// So many decimals.
    Fixed(u32),
}

impl Format {
    fn built_in(id: usize) -> Self {
        match id {
            1 | 3 | 5 | 6 | 37 | 38 | 41 | 42 => Self::Fixed(0),
            2 | 4 | 7 | 8 | 39 | 40 | 43 | 44 => Self::Fixed(2),
            16 | 35 | 53 | 56 => Self::YearlessDate,
            14..=17 | 22 | 27..=31 | 34..=36 | 50..=58 => Self::Date,
            _ => Self::General,
        }
    }

    fn of_symbols(symbols: &str) -> Self {
        let is_digit = |c: char| "0#?".contains(c);
        let is_share = symbols.contains(['%', '/']) && !symbols.contains(['y', 'm']);
        if symbols.contains("general") || is_share || is_scaled(symbols) {
            Self::General
        } else if symbols.contains(['y', 'm', 'd']) {
            if symbols.contains(['y', 'e', 'r']) { Self::Date } else { Self::YearlessDate }
        } else if symbols.contains(is_digit) {
            let decimals = symbols.split_once('.').map_or("", |(_, decimals)| decimals);
            Self::Fixed(decimals.matches(is_digit).count().min(20) as u32)
        } else {
            Self::General
        }
    }
}

/// Whether a number shows in thousands, or with an exponent.
fn is_scaled(symbols: &str) -> bool {
    symbols.trim_end().ends_with(',') || symbols.contains("e+")
}

/// A workbook's cell styles, as far as they say how numbers show.
#[derive(Default)]
pub struct Styles {
    /// The formats that are not built in, by their id.
    custom: HashMap<usize, Vec<Section>>,
    /// The id of each style's format.
    format_ids: Vec<usize>,
}

impl Styles {
    pub fn add_format(&mut self, id: usize, code: &str) {
        self.custom.insert(id, sections(code));
    }

    pub fn add_style(&mut self, format_id: usize) {
        self.format_ids.push(format_id);
    }

    pub fn format(&self, style: usize, number: f64) -> Format {
        let Some(id) = self.format_ids.get(style) else { return Format::General };
        match self.custom.get(id) {
            Some(sections) => format_for(number, sections),
            None => Format::built_in(*id),
        }
    }

    /// The text that shows beside a number, as 銭 does in `0"銭"`. A scaled number's is left out,
    /// since it is not about the number that is stored.
    pub fn words(&self, style: usize, number: f64) -> &str {
        let sections = self.format_ids.get(style).and_then(|id| self.custom.get(id));
        let section = sections.and_then(|sections| section_for(number, sections));
        section.filter(|section| !is_scaled(&section.symbols)).map_or("", |section| &section.words)
    }
}

/// One of the parts of a format between semicolons, as in `0.0;"▲"0.000`.
#[derive(Default)]
struct Section {
    condition: Option<Condition>,
    /// What is neither quoted, escaped nor in brackets.
    symbols: String,
    /// What shows as it is written.
    words: String,
}

/// `[>=10]`.
struct Condition {
    comparison: String,
    bound: f64,
}

impl Condition {
    /// `None` for whatever else stands in brackets, such as a colour.
    fn parse(text: &str) -> Option<Self> {
        let (comparison, bound) = text.split_at(text.rfind(['<', '=', '>'])? + 1);
        Some(Self { comparison: comparison.into(), bound: bound.trim().parse().ok()? })
    }

    fn holds_for(&self, number: f64) -> bool {
        self.comparison.contains(match number.total_cmp(&self.bound) {
            Ordering::Less => '<',
            Ordering::Equal => '=',
            Ordering::Greater => '>',
        })
    }
}

/// The sections for numbers, of which there are three at most.
fn sections(code: &str) -> Vec<Section> {
    let mut sections = Vec::new();
    let mut section = Section::default();
    let mut chars = code.chars();
    while let Some(c) = chars.next().filter(|_| sections.len() < 3) {
        match c {
            ';' => sections.push(std::mem::take(&mut section)),
            '"' => section.words.extend(chars.by_ref().take_while(|c| *c != '"')),
            '[' => {
                let inside: String = chars.by_ref().take_while(|c| *c != ']').collect();
                section.condition = section.condition.or(Condition::parse(&inside));
            }
            '\\' => section.words.extend(chars.next()),
            '_' | '*' => drop(chars.next()),
            _ if !c.is_ascii() => section.words.push(c),
            // Excel allows 255 characters.
            _ if section.symbols.len() < 1024 => section.symbols.push(c.to_ascii_lowercase()),
            _ => {}
        }
    }
    sections.push(section);
    sections.truncate(3);
    sections.retain(|section| !section.symbols.contains('@'));
    sections
}

fn format_for(number: f64, sections: &[Section]) -> Format {
    let section = section_for(number, sections);
    section.map_or(Format::General, |section| Format::of_symbols(&section.symbols))
}

/// Without conditions, the sections are for positive numbers, for negative ones and for the rest.
fn section_for(number: f64, sections: &[Section]) -> Option<&Section> {
    for (at, section) in sections.iter().enumerate() {
        let applies = match &section.condition {
            Some(condition) => condition.holds_for(number),
            None if at + 1 == sections.len() => true,
            None if at == 0 => number >= 0.0,
            None => number < 0.0,
        };
        if applies {
            return Some(section);
        }
    }
    None
}

/// A spreadsheet stores doubles and shows 15 digits of them, which is what was typed or meant.
pub fn text_of(number: f64) -> String {
    format!("{number:.14e}").parse::<f64>().unwrap_or(number).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_format_says_how_many_decimals_show() {
        let cases = [
            ("#,##0", Format::Fixed(0)),
            ("#,##0\"円/kl\"_);[Red]\\(#,##0.0\\)", Format::Fixed(0)),
            ("[$¥-411]#,##0.00", Format::Fixed(2)),
            ("#,##0,", Format::General),
            ("0.0%", Format::General),
            ("General\"円\"", Format::General),
            ("[$-411]ggge\"年\"m\"月\"", Format::Date),
            ("yyyy/mm", Format::Date),
            ("m\"月分\"", Format::YearlessDate),
        ];
        for (code, format) in cases {
            assert_eq!(format_for(1.0, &sections(code)), format, "{code}");
        }
        assert_eq!(text_of(0.1 + 0.2), "0.3");
    }

    #[test]
    fn a_number_shows_by_the_section_that_is_for_it() {
        let cases = [
            ("0.0;\"▲;\"0.000", -1.0, 3),
            ("0.0;[Red]0.00;0;@", -1.0, 2),
            ("0.0;@", -1.0, 1),
            ("[>=10]0;0.00", 10.0, 0),
            ("[>=10]0;0.00", 0.456, 2),
            ("[>100][Red]0;[<>5]0.0;0.000", 5.0, 3),
        ];
        for (code, number, places) in cases {
            assert_eq!(format_for(number, &sections(code)), Format::Fixed(places), "{code}");
        }
    }
}
