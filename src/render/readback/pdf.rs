//! A tagged PDF's figures: the glyphs that each amount's tag points at, in reading order.
//!
//! The text comes from the pages' drawing instructions, not from the tags' descriptions, so it is
//! what the reader sees.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use hayro_syntax::Pdf;
use hayro_syntax::object::{Dict, Name, Object, ObjectIdentifier, Stream};
use hayro_syntax::page::Page;

use super::reading::{Format, Reading, Seen};
use crate::message::{Message, msg};

const MAX_DEPTH: usize = 64;

/// `Quote` is the one inline tag of Typst's that holds an amount together and is read out as text.
/// The editions and the copied templates of version 0.1 have `Formula`.
const AMOUNT_TAGS: [&str; 2] = ["Quote", "Formula"];

/// A font's two-byte codes as text.
type Glyphs = HashMap<u16, String>;

pub fn read(bytes: &[u8]) -> Reading {
    let mut walk = Walk {
        reading: Reading { format: Format::Pdf, ..Reading::default() },
        pages: HashMap::new(),
        visited: HashSet::new(),
    };
    if let Err(damage) = walk.document(bytes) {
        walk.reading.damage = Some(damage);
    }
    Reading { prose: rejoined(&walk.reading.prose), ..walk.reading }
}

/// A walk through the tree of tags.
struct Walk {
    reading: Reading,
    pages: HashMap<ObjectIdentifier, PageTexts>,
    visited: HashSet<ObjectIdentifier>,
}

struct PageTexts {
    number: usize,
    /// By marked-content id.
    texts: HashMap<i64, String>,
}

impl Walk {
    fn document(&mut self, bytes: &[u8]) -> Result<(), Message> {
        let pdf = Pdf::new(bytes.to_vec()).map_err(|_| msg!("pdf-is-damaged"))?;
        let mut fonts = HashMap::new();
        for (number, page) in (1..).zip(pdf.pages().iter()) {
            let texts = page_texts(page, &mut fonts, &mut self.reading.prose);
            if let Some(id) = page.raw().obj_id() {
                self.pages.insert(id, PageTexts { number, texts });
            }
        }
        let catalog = pdf.xref().get::<Dict>(pdf.xref().root_id());
        let tree = catalog
            .and_then(|catalog| catalog.get::<Dict>(b"StructTreeRoot"))
            .ok_or(msg!("pdf-without-tags"))?;
        self.node(Object::Dict(tree), None, false, 0)
    }

    fn node(
        &mut self,
        node: Object,
        page: Option<ObjectIdentifier>,
        in_figure: bool,
        depth: usize,
    ) -> Result<(), Message> {
        if depth > MAX_DEPTH {
            return Err(msg!("pdf-tags-too-deep"));
        }
        match node {
            Object::Array(kids) => {
                for kid in kids.iter::<Object>() {
                    self.node(kid, page, in_figure, depth + 1)?;
                }
            }
            Object::Number(id) => {
                let page = page.and_then(|page| self.pages.get_mut(&page));
                let page = page.ok_or(msg!("pdf-tag-without-page"))?;
                // Taken, so that two tags cannot claim the same glyphs.
                let text = page.texts.remove(&id.as_i64()).unwrap_or_default();
                if in_figure && let Some(seen) = self.reading.figures.last_mut() {
                    seen.text.push_str(text.trim());
                    seen.at = page.number;
                } else {
                    self.reading.prose.push(text);
                }
            }
            Object::Dict(tag) => {
                let page = tag.get_ref(b"Pg").map(ObjectIdentifier::from).or(page);
                if let Some(id) = tag.get::<Object>(b"MCID") {
                    return self.node(id, page, in_figure, depth + 1);
                }
                let Some(kids) = tag.get::<Object>(b"K") else { return Ok(()) };
                if tag.obj_id().is_some_and(|id| !self.visited.insert(id)) {
                    return Err(msg!("pdf-tag-cycle"));
                }
                let is_figure =
                    tag.get::<Name>(b"S").is_some_and(|kind| AMOUNT_TAGS.contains(&kind.as_str()));
                if is_figure {
                    self.reading.figures.push(Seen::default());
                }
                self.reading.prose.push(String::new());
                self.node(kids, page, in_figure || is_figure, depth + 1)?;
            }
            _ => {}
        }
        Ok(())
    }
}

/// The text of each marked content of a page. Untagged text, such as the foot, goes to `untagged`.
fn page_texts(
    page: &Page,
    fonts: &mut HashMap<Vec<u8>, Rc<Glyphs>>,
    untagged: &mut Vec<String>,
) -> HashMap<i64, String> {
    let mut texts = HashMap::<i64, String>::new();
    // The id of each marked content that is open. One without an id has that of the one around it.
    let mut marks: Vec<Option<i64>> = Vec::new();
    let mut font = Rc::default();
    let mut operations = page.operations();
    while let Some(operation) = operations.next() {
        let mut operands = operation.operands();
        let open_mark = marks.last().copied().flatten();
        match &operation.operator[..] {
            b"BDC" | b"BMC" => {
                let properties = operands.nth(1).and_then(|operand| operand.clone().into_dict());
                let id = properties.and_then(|properties| properties.get::<i64>(b"MCID"));
                marks.push(id.or(open_mark));
            }
            b"EMC" => drop(marks.pop()),
            b"Tf" => {
                let name = operands.next().and_then(|operand| operand.clone().into_name());
                let dict =
                    name.and_then(|name| page.resources().get_font(&name)).unwrap_or_default();
                let known = fonts.entry(dict.data().to_vec());
                font = Rc::clone(known.or_insert_with(|| glyphs(&dict).unwrap_or_default().into()));
            }
            b"Tj" | b"TJ" => {
                let text = drawn_text(operands.next(), &font);
                match open_mark {
                    Some(id) => texts.entry(id).or_default().push_str(&text),
                    None => untagged.push(text),
                }
            }
            _ => {}
        }
    }
    texts
}

/// The operand is a string of codes, or an array of such strings and the spacing between them.
fn drawn_text(operand: Option<&Object>, font: &Glyphs) -> String {
    let pieces: Vec<Object> = match operand {
        Some(Object::Array(pieces)) => pieces.iter().collect(),
        other => Vec::from_iter(other.cloned()),
    };
    let mut text = String::new();
    for string in pieces.into_iter().filter_map(Object::into_string) {
        for code in codes(string.as_bytes()) {
            text.push_str(font.get(&code).map_or("\u{fffd}", String::as_str));
        }
    }
    text
}

fn codes(bytes: &[u8]) -> impl Iterator<Item = u16> {
    bytes.as_chunks().0.iter().map(|pair| u16::from_be_bytes(*pair))
}

/// Reads a font's `ToUnicode` map, which Typst writes as pairs of a code and its text.
fn glyphs(font: &Dict) -> Option<Glyphs> {
    let map = font.get::<Stream>(b"ToUnicode")?.decoded().ok()?;
    let mut glyphs = Glyphs::new();
    for section in std::str::from_utf8(&map).ok()?.split("beginbfchar").skip(1) {
        let pairs = section.split("endbfchar").next().unwrap_or_default();
        for line in pairs.lines() {
            if let Some((code, text)) = line.trim().trim_matches(['<', '>']).split_once("> <") {
                let code = *hex_units(code)?.first()?;
                let text = String::from_utf16(&hex_units(text)?).ok()?;
                glyphs.insert(code, text);
            }
        }
    }
    Some(glyphs)
}

/// Each four hexadecimal digits as a number.
fn hex_units(hex: &str) -> Option<Vec<u16>> {
    let units = hex.as_bytes().chunks(4);
    units.map(|unit| u16::from_str_radix(std::str::from_utf8(unit).ok()?, 16).ok()).collect()
}

/// A point or comma is set tight, as a run of its own with the next digit. This joins the number again.
fn rejoined(runs: &[String]) -> Vec<String> {
    let is_tight = |run: &String| matches!(run.as_bytes(), [b'.' | b',', b'0'..=b'9']);
    runs.chunk_by(|one, next| is_tight(one) || is_tight(next)).map(<[String]>::concat).collect()
}
