//! Shift_JIS, for the systems that read nothing else.

use std::collections::BTreeSet;

use encoding_rs::SHIFT_JIS;

use crate::message::msg;
use crate::problem::{Error, Problem, Result};

/// How many characters are quoted on each side of one that does not fit.
const QUOTED: usize = 10;

/// The characters that have two places in Unicode: that of the JIS standard, which a Mac types, and
/// that of Windows, which the encoder knows. The encoder itself takes −, ¥ and ‾.
const TWINS: [(char, char); 6] = [
    ('\u{301c}', '\u{ff5e}'), // 〜
    ('\u{2016}', '\u{2225}'), // ‖
    ('\u{2014}', '\u{2015}'), // —
    ('\u{a2}', '\u{ffe0}'),   // ¢
    ('\u{a3}', '\u{ffe1}'),   // £
    ('\u{ac}', '\u{ffe2}'),   // ¬
];

/// Fails with each character that Shift_JIS lacks, since a stand-in would change a name.
pub fn shift_jis(text: &str) -> Result<Vec<u8>> {
    let text = text.trim_start_matches('\u{feff}');
    let for_windows = String::from_iter(text.chars().map(as_windows_has_it));
    let (bytes, _, has_misfits) = SHIFT_JIS.encode(&for_windows);
    if has_misfits {
        Error::unless_empty(misfits(text))?;
    }
    Ok(bytes.into_owned())
}

fn misfits(text: &str) -> Vec<Problem> {
    let mut seen = BTreeSet::new();
    let mut problems = Vec::new();
    for line in text.lines() {
        let characters = Vec::from_iter(line.chars());
        for (at, character) in characters.iter().enumerate() {
            if seen.insert(*character) && !fits(*character) {
                let around = at.saturating_sub(QUOTED)..characters.len().min(at + QUOTED + 1);
                let within = String::from_iter(&characters[around]);
                let code = format!("U+{:04X}", u32::from(*character));
                let character = character.to_string();
                problems.push(Problem::of(msg!("not-in-shift-jis", character, code, within)));
            }
        }
    }
    problems
}

fn as_windows_has_it(character: char) -> char {
    let twins = TWINS.iter().find(|(standard, _)| *standard == character);
    twins.map_or(character, |(_, windows)| *windows)
}

fn fits(character: char) -> bool {
    let mut buffer = [0; 4];
    let (_, _, is_misfit) = SHIFT_JIS.encode(as_windows_has_it(character).encode_utf8(&mut buffer));
    !is_misfit
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_character_of_the_jis_standard_has_its_code_from_either_place_in_unicode() {
        let codes: [(&str, &[u8]); 9] = [
            ("\u{301c}\u{ff5e}", b"\x81\x60"),
            ("\u{2016}\u{2225}", b"\x81\x61"),
            ("\u{2014}\u{2015}", b"\x81\x5c"),
            ("\u{2212}\u{ff0d}", b"\x81\x7c"),
            ("\u{a2}\u{ffe0}", b"\x81\x91"),
            ("\u{a3}\u{ffe1}", b"\x81\x92"),
            ("\u{ac}\u{ffe2}", b"\x81\xca"),
            ("\u{a5}\\", b"\x5c"),
            ("\u{203e}~", b"\x7e"),
        ];
        for (twins, code) in codes {
            assert_eq!(shift_jis(twins).unwrap(), code.repeat(2), "{twins}");
        }
        assert_eq!(shift_jis("\u{301c}𠮷").unwrap_err().problems.len(), 1);
    }
}
