//! A file to import, and its sheets. Its format is told by its content, never by its name.

use std::path::Path;

use super::foreign::Foreign;
use super::grid::Grid;
use super::zipped::Zipped;
use super::{delimited, ods, xls, xlsx};
use crate::inputs::text::{Text, read_limited};
use crate::message::msg;
use crate::problem::{Place, Problem};

/// The largest file, in MiB. A year of spot prices takes 2.2.
pub const FILE_LIMIT: u64 = 32;

/// A file's content, and what to call it in messages.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self, Problem> {
        let name = path.display().to_string();
        Ok(Self { bytes: read_limited(path, &name, FILE_LIMIT)?, name })
    }
}

/// What the first bytes of a file say that it is.
enum Container {
    Zip,
    /// Microsoft's compound file.
    Compound,
    /// The bare records of Excel 2 to 5.
    Records,
    Foreign(Foreign),
    Text,
}

impl Container {
    fn of(file: &Source) -> Self {
        match file.bytes[..] {
            [b'P', b'K', 3, 4, ..] => Self::Zip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Self::Compound,
            [9, 0 | 2 | 4 | 8, 4 | 6 | 8, 0, _, _, 0x05 | 0x10 | 0x20 | 0x40 | 0, 0 | 1, ..] => {
                Self::Records
            }
            _ => Foreign::by_first_bytes(&file.bytes).map_or(Self::Text, Self::Foreign),
        }
    }
}

/// A workbook's sheets, or a text as one sheet, parted by its likeliest separator.
/// A sheet that is hidden or too large has no cells.
pub fn sheets(file: &Source) -> Result<Vec<Grid>, Problem> {
    let Source { name, bytes } = file;
    match Container::of(file) {
        Container::Zip => {
            let mut zipped = Zipped::open(bytes, name)?;
            if ods::is_ods(&zipped) { ods::read(&mut zipped) } else { xlsx::read(&mut zipped) }
        }
        Container::Compound => xls::read(bytes, name),
        Container::Records => Err(Place::file(name.as_str()).refuse(msg!("workbook-too-old"))),
        Container::Foreign(kind) => Err(kind.refusal(name)),
        Container::Text => {
            let text = text(file)?;
            Ok(vec![delimited::read(&text, name, delimited::separators(&text)[0])?])
        }
    }
}

/// A text parted by each of its less likely separators. A workbook has no other reading.
pub fn other_readings(file: &Source) -> impl Iterator<Item = Grid> {
    let text = match Container::of(file) {
        Container::Text => text(file).unwrap_or_default(),
        _ => String::new(),
    };
    let separators = if text.is_empty() { Vec::new() } else { delimited::separators(&text) };
    let others = separators.into_iter().skip(1);
    others.filter_map(move |separator| delimited::read(&text, &file.name, separator).ok())
}

fn text(file: &Source) -> Result<String, Problem> {
    let text = Text::decode(&file.bytes, &file.name)?.content;
    if is_markup(&text) {
        return Err(Place::file(file.name.as_str()).refuse(msg!("file-is-markup")));
    }
    Ok(text)
}

/// Many systems export a web page or XML under the name of an .xls.
fn is_markup(text: &str) -> bool {
    let start = text.trim_start().chars().take(16).collect::<String>().to_lowercase();
    let openings = [
        "<!doctype",
        "<!--",
        "<?xml",
        "<html",
        "<head",
        "<meta",
        "<body",
        "<table",
        "mime-version:",
    ];
    openings.iter().any(|opening| start.starts_with(opening))
}
