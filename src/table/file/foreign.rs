//! Files that may show a table, but have no cells to read.

use crate::message::msg;
use crate::problem::{Place, Problem};

#[derive(Clone, Copy)]
pub enum Foreign {
    Pdf,
    Word,
    PowerPoint,
    /// With the name of its format.
    Image(&'static str),
}

/// The part of an archive, or the stream of a compound file, that only this kind of file has.
const MAIN_PARTS: [(&str, Foreign); 4] = [
    ("word/document.xml", Foreign::Word),
    ("WordDocument", Foreign::Word),
    ("ppt/presentation.xml", Foreign::PowerPoint),
    ("PowerPoint Document", Foreign::PowerPoint),
];

impl Foreign {
    pub fn by_first_bytes(bytes: &[u8]) -> Option<Self> {
        let has = |at: usize, mark: &[u8]| bytes.get(at..at + mark.len()) == Some(mark);
        let heic_brands = [b"heic", b"heix", b"hevc", b"mif1", b"msf1"];
        Some(if has(0, b"%PDF-") {
            Self::Pdf
        } else if has(0, br"{\rtf") {
            Self::Word
        } else if has(0, b"\x89PNG") {
            Self::Image("PNG")
        } else if has(0, b"\xff\xd8\xff") {
            Self::Image("JPEG")
        } else if has(0, b"GIF87a") || has(0, b"GIF89a") {
            Self::Image("GIF")
        } else if has(0, b"II*\0") || has(0, b"MM\0*") {
            Self::Image("TIFF")
        } else if has(0, b"BM") && has(6, &[0; 4]) {
            Self::Image("BMP")
        } else if has(0, b"RIFF") && has(8, b"WEBP") {
            Self::Image("WebP")
        } else if has(4, b"ftyp") && heic_brands.iter().any(|brand| has(8, *brand)) {
            Self::Image("HEIC")
        } else {
            return None;
        })
    }

    /// Office's documents come in the same containers as its workbooks.
    pub fn by_parts(has_part: impl Fn(&str) -> bool) -> Option<Self> {
        MAIN_PARTS.into_iter().find(|(part, _)| has_part(part)).map(|(_, kind)| kind)
    }

    pub fn refusal(self, file: &str) -> Problem {
        Place::file(file).refuse(match self {
            Self::Pdf => msg!("file-is-pdf"),
            Self::Word => msg!("file-is-document", program = "Word"),
            Self::PowerPoint => msg!("file-is-document", program = "PowerPoint"),
            Self::Image(format) => msg!("file-is-image", format),
        })
    }
}
