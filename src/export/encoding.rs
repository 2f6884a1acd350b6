//! Shift_JIS, for the systems that read nothing else.

use std::collections::BTreeSet;

use encoding_rs::SHIFT_JIS;

use crate::message::msg;
use crate::problem::{Error, Problem, Result};

/// How many characters are quoted on each side of one that does not fit.
const QUOTED: usize = 10;

/// Fails with each character that Shift_JIS lacks, since a stand-in would change a name.
pub fn shift_jis(text: &str) -> Result<Vec<u8>> {
    let text = text.trim_start_matches('\u{feff}');
    let (bytes, _, has_misfits) = SHIFT_JIS.encode(text);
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

fn fits(character: char) -> bool {
    let mut buffer = [0; 4];
    let (_, _, is_misfit) = SHIFT_JIS.encode(character.encode_utf8(&mut buffer));
    !is_misfit
}
