//! What Excel makes of a stored number.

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
        let is_scaled = symbols.trim_end().ends_with(',') || symbols.contains("e+");
        if symbols.contains("general") || is_share || is_scaled {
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

/// A workbook's cell styles, as far as they say how numbers show.
#[derive(Default)]
pub struct Styles {
    /// The formats that are not built in, by their id.
    custom: HashMap<usize, Format>,
    /// The id of each style's format.
    format_ids: Vec<usize>,
}

impl Styles {
    pub fn add_format(&mut self, id: usize, code: &str) {
        self.custom.insert(id, Format::of_symbols(&symbols(code)));
    }

    pub fn add_style(&mut self, format_id: usize) {
        self.format_ids.push(format_id);
    }

    pub fn format(&self, style: usize) -> Format {
        let Some(id) = self.format_ids.get(style) else { return Format::General };
        self.custom.get(id).copied().unwrap_or(Format::built_in(*id))
    }
}

/// Of the part for positive numbers, what is neither quoted, escaped nor in brackets.
fn symbols(code: &str) -> String {
    let mut symbols = String::new();
    let mut chars = code.chars();
    while let Some(c) = chars.next().filter(|c| *c != ';') {
        match c {
            '"' => drop(chars.find(|c| *c == '"')),
            '[' => drop(chars.find(|c| *c == ']')),
            '\\' | '_' | '*' => drop(chars.next()),
            _ => symbols.push(c.to_ascii_lowercase()),
        }
    }
    symbols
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
            assert_eq!(Format::of_symbols(&symbols(code)), format, "{code}");
        }
        assert_eq!(text_of(0.1 + 0.2), "0.3");
    }
}
