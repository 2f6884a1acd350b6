//! The bundled fonts, and which characters they can print.

use std::collections::BTreeSet;

use crate::message::msg;
use crate::problem::Problem;

/// The first has every character that a notice may hold. The Latin face sets digits and letters.
pub static FONTS: [(&str, &[u8]); 4] = [
    ("BIZUDGothic-Regular.ttf", include_bytes!("../../fonts/BIZUDGothic-Regular.ttf")),
    ("BIZUDGothic-Bold.ttf", include_bytes!("../../fonts/BIZUDGothic-Bold.ttf")),
    ("LiberationSans-Regular.ttf", include_bytes!("../../fonts/LiberationSans-Regular.ttf")),
    ("LiberationSans-Bold.ttf", include_bytes!("../../fonts/LiberationSans-Bold.ttf")),
];

/// The characters of `text` that the font cannot draw.
pub fn lacking(text: &str) -> BTreeSet<char> {
    let face = ttf_parser::Face::parse(FONTS[0].1, 0).expect("the bundled font is sound");
    let mut used: BTreeSet<char> = text.chars().filter(|c| !c.is_ascii()).collect();
    used.retain(|c| !is_variation_selector(*c) && face.glyph_index(*c).is_none());
    used
}

pub fn no_glyph(c: char) -> Problem {
    Problem::of(msg!("no-glyph", c, code = format!("{:04X}", u32::from(c))))
}

/// Refuses a typed text that a notice could not print, and points at the character.
pub fn expect_printable(text: &str) -> Result<(), Problem> {
    let lacking = lacking(text);
    match text.chars().enumerate().find(|(_, c)| lacking.contains(c)) {
        Some((at, c)) => Err(no_glyph(c).pointing(text, at..at + 1)),
        None => Ok(()),
    }
}

fn is_variation_selector(c: char) -> bool {
    matches!(c, '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..='\u{e01ef}')
}

/// With the printer's mark 〓 for each character that the type lacks.
pub fn printable(text: &str) -> String {
    let lacking = lacking(text);
    text.chars().map(|c| if lacking.contains(&c) { '〓' } else { c }).collect()
}
