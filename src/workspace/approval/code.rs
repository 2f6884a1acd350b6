//! The short code on the sheet.

use std::fmt;

use crate::disk;
use crate::pricing::spelling;

/// Eight hexadecimal digits in two groups, such as `7A3F-19C2`.
#[derive(Clone, PartialEq, Eq)]
pub struct Code(String);

impl Code {
    pub(super) fn of(content: &str) -> Self {
        let hash = disk::sha256(content.as_bytes()).to_uppercase();
        Self(format!("{}-{}", &hash[..4], &hash[4..8]))
    }

    /// Whether someone who copied it from paper meant this one.
    pub fn is_typed_as(&self, typed: &str) -> bool {
        digits(typed) == digits(&self.0)
    }
}

fn digits(text: &str) -> String {
    let narrow = spelling::narrow(text).to_uppercase();
    let signs = narrow.chars().filter(char::is_ascii_alphanumeric);
    signs.map(as_meant).collect()
}

/// No code has these letters, which look like digits.
fn as_meant(sign: char) -> char {
    match sign {
        'O' => '0',
        'I' | 'L' => '1',
        other => other,
    }
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_is_known_however_it_is_typed() {
        let code = Code("7A0F-19C2".into());
        for typed in ["7A0F-19C2", "7a0f19c2", "７Ａ０Ｆー１９Ｃ２", " 7AOF l9C2 "] {
            assert!(code.is_typed_as(typed), "{typed}");
        }
        for typed in ["7A0F-19C3", "7A0F", "", "7A0F-19C2-0"] {
            assert!(!code.is_typed_as(typed), "{typed}");
        }
    }
}
