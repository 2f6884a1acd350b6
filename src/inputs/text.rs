//! Text files as Windows programs save them.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{EUC_JP, Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};

use crate::message::{Message, msg};
use crate::pricing::spelling;
use crate::problem::{Place, Problem};

/// The most that one input or template may hold, in MiB.
const TEXT_LIMIT: u64 = 4;

/// A file's text with `\n` line ends, and how to save it the same way again.
#[derive(Clone, Debug)]
pub struct Text {
    pub content: String,
    encoding: &'static Encoding,
    bom: bool,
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
        let marked = Encoding::for_bom(bytes);
        let body = &bytes[marked.map_or(0, |(_, length)| length)..];
        let strict = |encoding: &'static Encoding| {
            let text = encoding.decode_without_bom_handling_and_without_replacement(body)?;
            (!text.contains('\0')).then_some((encoding, text))
        };
        let decoded = match (marked, body.iter().position(|byte| *byte == 0)) {
            (Some((encoding, _)), _) => strict(encoding),
            (None, Some(zero)) => strict(if zero % 2 == 1 { UTF_16LE } else { UTF_16BE }),
            // Either of EUC-JP and Shift_JIS can decode as the other, into half-width kana.
            (None, None) => strict(UTF_8).or_else(|| {
                let kana = |text: &str| text.chars().filter(|c| ('｡'..='ﾟ').contains(c)).count();
                strict(SHIFT_JIS).filter(|(_, text)| {
                    strict(EUC_JP).is_none_or(|(_, other)| kana(text) <= kana(&other))
                })
            }),
        };
        let (encoding, text) = decoded.ok_or_else(|| {
            let valid = &body[..Encoding::utf8_valid_up_to(body)];
            Place::new(name, 1 + valid.iter().filter(|byte| **byte == b'\n').count())
                .problem(msg!("unknown-encoding"), msg!("save-as-utf8"))
        })?;
        let content = text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n");
        Ok(Self { content, encoding, bom: marked.is_some(), crlf: text.contains("\r\n") })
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

/// Reads a file, but never more than `mebibytes` of it.
pub fn read_limited(path: &Path, name: &str, mebibytes: u64) -> Result<Vec<u8>, Problem> {
    let file = File::open(path)
        .map_err(|error| Problem::io(msg!("read-file"), Path::new(name), &error))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    fill(file, Vec::with_capacity(size.min(mebibytes << 20) as usize + 1), name, mebibytes)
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
    let forbidden = |c: &char| {
        (c.is_control() && !"\n\t".contains(*c)) || ('\u{fffd}'..='\u{ffff}').contains(c)
    };
    if text.trim().is_empty() {
        Some(msg!("is-empty"))
    } else if text.chars().count() > max_chars {
        Some(msg!("text-too-long", max_chars))
    } else {
        text.chars()
            .find(forbidden)
            .map(|c| msg!("unprintable-character", code = format!("{:04X}", c as u32)))
    }
}

/// Folds the full-width digits and signs that an IME leaves in TOML,
/// except in strings and comments.
pub fn narrow_syntax(text: &str) -> String {
    let (mut out, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(next) = rest.chars().next() {
        let opening =
            ["\"\"\"", "'''", "\"", "'", "#"].into_iter().find(|mark| rest.starts_with(mark));
        let Some(opening) = opening else {
            out.push(spelling::narrow_char(next));
            rest = &rest[next.len_utf8()..];
            continue;
        };
        let closing = if opening == "#" { "\n" } else { opening };
        let (body, mut escaped) = (&rest[opening.len()..], false);
        let end = body.char_indices().find(|(at, c)| {
            let closes = !escaped && body[*at..].starts_with(closing);
            escaped = !escaped && *c == '\\' && opening.starts_with('"');
            closes
        });
        let length = end.map_or(rest.len(), |(at, _)| opening.len() + at + closing.len());
        out.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    out
}
