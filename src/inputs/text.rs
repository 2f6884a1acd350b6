//! Text files as Windows programs save them.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{EUC_JP, Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};

use crate::message::{Message, msg};
use crate::pricing::spelling;
use crate::problem::{Place, Problem};

/// The most that one input or template may hold, in MiB.
const TEXT_LIMIT: u64 = 4;

/// Ctrl-Z, which old Windows programs put at the end of a file.
const END_OF_FILE: char = '\u{1a}';

/// A file's text with `\n` line ends, and how to save it the same way again.
#[derive(Clone, Debug)]
pub struct Text {
    pub content: String,
    encoding: &'static Encoding,
    /// Whether the file starts with a byte order mark.
    bom: bool,
    /// Whether its lines end as on Windows.
    crlf: bool,
}

impl Text {
    pub fn new(content: &str) -> Self {
        Self { content: content.replace("\r\n", "\n"), encoding: UTF_8, bom: false, crlf: false }
    }

    /// Reads `name` under `root`; `None` if there is no such file.
    pub fn read(root: &Path, name: &str) -> Result<Option<Self>, Problem> {
        let path = root.join(name);
        if !path.exists() {
            return Ok(None);
        }
        Self::decode(&read_limited(&path, name, TEXT_LIMIT)?, name).map(Some)
    }

    pub fn decode(bytes: &[u8], name: &str) -> Result<Self, Problem> {
        let mark = Encoding::for_bom(bytes);
        let body = &bytes[mark.map_or(0, |(_, length)| length)..];
        let decoded = match mark {
            Some((encoding, _)) => Decoded::strictly(body, encoding),
            None => Decoded::by_guessing(body),
        };
        let Some(Decoded { encoding, text }) = decoded else {
            let valid = &body[..Encoding::utf8_valid_up_to(body)];
            let line = 1 + valid.iter().filter(|byte| **byte == b'\n').count();
            let place = Place::new(name, line);
            return Err(place.problem(msg!("unknown-encoding"), msg!("save-as-utf8")));
        };
        let content = text.trim_end_matches(END_OF_FILE).replace("\r\n", "\n").replace('\r', "\n");
        Ok(Self { content, encoding, bom: mark.is_some(), crlf: text.contains("\r\n") })
    }

    pub fn expect_readable_size(&self, name: &str) -> Result<(), Problem> {
        if self.encode().len() as u64 > TEXT_LIMIT << 20 {
            return Err(
                Place::file(name).refuse(msg!("file-would-be-too-large", mebibytes = TEXT_LIMIT))
            );
        }
        Ok(())
    }

    /// The bytes to save: in the file's own encoding where that reads back the same, else UTF-8.
    pub fn encode(&self) -> Vec<u8> {
        let mut text =
            if self.crlf { self.content.replace('\n', "\r\n") } else { self.content.clone() };
        if self.bom {
            text.insert(0, '\u{feff}');
        }
        if self.encoding == UTF_16LE || self.encoding == UTF_16BE {
            let order = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return text.encode_utf16().flat_map(order).collect();
        }
        // Shift_JIS takes ¥ without complaint, and gives a backslash back.
        let bytes = self.encoding.encode(&text).0.into_owned();
        if Self::decode(&bytes, "").is_ok_and(|saved| saved.content == self.content) {
            bytes
        } else {
            text.into_bytes()
        }
    }
}

/// Bytes as one encoding reads them.
struct Decoded<'a> {
    encoding: &'static Encoding,
    text: Cow<'a, str>,
}

impl<'a> Decoded<'a> {
    /// `None` unless every byte is text in that encoding.
    fn strictly(bytes: &'a [u8], encoding: &'static Encoding) -> Option<Self> {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
        (!text.contains('\0')).then_some(Self { encoding, text })
    }

    /// For a file without a byte order mark.
    fn by_guessing(bytes: &'a [u8]) -> Option<Self> {
        if let Some(zero) = bytes.iter().position(|byte| *byte == 0) {
            return Self::strictly(bytes, if zero % 2 == 1 { UTF_16LE } else { UTF_16BE });
        }
        if let Some(utf8) = Self::strictly(bytes, UTF_8) {
            return Some(utf8);
        }
        let shift_jis = Self::strictly(bytes, SHIFT_JIS)?;
        // Either of EUC-JP and Shift_JIS can decode as the other, into half-width kana.
        let is_euc_jp = Self::strictly(bytes, EUC_JP)
            .is_some_and(|euc_jp| euc_jp.half_width_kana() < shift_jis.half_width_kana());
        (!is_euc_jp).then_some(shift_jis)
    }

    fn half_width_kana(&self) -> usize {
        self.text.chars().filter(|c| ('｡'..='ﾟ').contains(c)).count()
    }
}

/// Reads a file, but never more than `mebibytes` of it.
pub fn read_limited(path: &Path, name: &str, mebibytes: u64) -> Result<Vec<u8>, Problem> {
    let file = File::open(path)
        .map_err(|error| Problem::io(msg!("read-file"), Path::new(name), &error))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    let buffer = Vec::with_capacity(size.min(mebibytes << 20) as usize + 1);
    fill(file, buffer, name, mebibytes)
}

/// As [`read_limited`], from a stream.
pub fn limited(stream: impl Read, name: &str, mebibytes: u64) -> Result<Vec<u8>, Problem> {
    fill(stream, Vec::new(), name, mebibytes)
}

fn fill(
    stream: impl Read,
    mut bytes: Vec<u8>,
    name: &str,
    mebibytes: u64,
) -> Result<Vec<u8>, Problem> {
    let limit = mebibytes << 20;
    stream
        .take(limit + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| Problem::io(msg!("read-file"), Path::new(name), &error))?;
    if bytes.len() as u64 > limit {
        let message = msg!("file-too-large", mebibytes);
        return Err(Place::file(name).problem(message, msg!("check-file-or-split")));
    }
    Ok(bytes)
}

/// Why a user's text cannot go into a notice, if it cannot.
pub fn unprintable(text: &str, max_chars: usize) -> Option<Message> {
    if text.trim().is_empty() {
        return Some(msg!("is-empty"));
    }
    if text.chars().count() > max_chars {
        return Some(msg!("text-too-long", max_chars));
    }
    let character = text.chars().find(|c| !is_printable(*c))?;
    Some(msg!("unprintable-character", code = format!("{:04X}", character as u32)))
}

fn is_printable(character: char) -> bool {
    match character {
        '\n' | '\t' => true,
        // The trace of a wrong decoding, and the two code points that XML forbids.
        '\u{fffd}'..='\u{ffff}' => false,
        _ => !character.is_control(),
    }
}

/// Folds the full-width digits and signs that an IME leaves in TOML,
/// except in strings and comments.
pub fn narrow_syntax(text: &str) -> String {
    let mut narrowed = String::with_capacity(text.len());
    let mut rest = text;
    let needs_a_look = |next: char| matches!(next, '"' | '\'' | '#') || !next.is_ascii();
    while let Some((at, next)) = rest.char_indices().find(|(_, next)| needs_a_look(*next)) {
        narrowed.push_str(&rest[..at]);
        rest = &rest[at..];
        if let Some(length) = string_or_comment_length(rest) {
            narrowed.push_str(&rest[..length]);
            rest = &rest[length..];
        } else {
            narrowed.push(spelling::narrow_char(next));
            rest = &rest[next.len_utf8()..];
        }
    }
    narrowed.push_str(rest);
    narrowed
}

/// The length in bytes of the string or comment that `text` starts with, if it starts with one.
fn string_or_comment_length(text: &str) -> Option<usize> {
    const OPENINGS: [&str; 5] = ["\"\"\"", "'''", "\"", "'", "#"];
    let opening = OPENINGS.into_iter().find(|mark| text.starts_with(mark))?;
    let closing = if opening == "#" { "\n" } else { opening };
    let has_escapes = opening.starts_with('"');
    let body = &text[opening.len()..];
    let mut is_escaped = false;
    for (at, character) in body.char_indices() {
        if !is_escaped && body[at..].starts_with(closing) {
            return Some(opening.len() + at + closing.len());
        }
        is_escaped = has_escapes && !is_escaped && character == '\\';
    }
    Some(text.len())
}
