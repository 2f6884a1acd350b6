//! What Excel makes of a stored number.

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
    /// `code` is the format's text, unless it is one of those built in.
    pub fn of(id: u32, code: Option<&String>) -> Self {
        let Some(code) = code else {
            return match id {
                1 | 3 | 5 | 6 | 37 | 38 | 41 | 42 => Self::Fixed(0),
                2 | 4 | 7 | 8 | 39 | 40 | 43 | 44 => Self::Fixed(2),
                16 | 35 | 53 | 56 => Self::YearlessDate,
                14..=17 | 22 | 27..=31 | 34..=36 | 50..=58 => Self::Date,
                _ => Self::General,
            };
        };
        // Of the part for positive numbers, what is neither quoted, escaped nor in brackets.
        let (mut plain, mut chars) = (String::new(), code.chars());
        while let Some(c) = chars.next().filter(|c| *c != ';') {
            match c {
                '"' => drop(chars.find(|c| *c == '"')),
                '[' => drop(chars.find(|c| *c == ']')),
                '\\' | '_' | '*' => drop(chars.next()),
                _ => plain.push(c.to_ascii_lowercase()),
            }
        }
        let is_digit = |c: char| "0#?".contains(c);
        if plain.contains("general")
            || plain.contains(['%', '/']) && !plain.contains(['y', 'm'])
            || plain.trim_end().ends_with(',')
            || plain.contains("e+")
        {
            Self::General
        } else if plain.contains(['y', 'm', 'd']) {
            if plain.contains(['y', 'e', 'r']) { Self::Date } else { Self::YearlessDate }
        } else if plain.contains(is_digit) {
            Self::Fixed(
                plain
                    .split_once('.')
                    .map_or(0, |(_, decimals)| decimals.matches(is_digit).count().min(20) as u32),
            )
        } else {
            Self::General
        }
    }

    pub fn places(self) -> Option<u32> {
        if let Self::Fixed(places) = self { Some(places) } else { None }
    }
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
        cases.into_iter().for_each(|(code, format)| {
            assert_eq!(Format::of(164, Some(&code.into())), format, "{code}")
        });
        assert_eq!(text_of(0.1 + 0.2), "0.3");
    }
}
