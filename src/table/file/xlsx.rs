//! An Excel workbook, read from its XML: no crate tells what is hidden or how a number shows.

use std::collections::{HashMap, HashSet};

use super::grid::{Grid, Position};
use super::limit::Limit;
use super::number_format::Styles;
use super::workbook::{Workbook, damaged};
use super::zipped::{Attributes, Xml, Zipped};
use crate::message::msg;
use crate::problem::{Place, Problem};

pub fn read(zipped: &mut Zipped) -> Result<Vec<Grid>, Problem> {
    let file = zipped.name;
    let parts = Parts::find(zipped)?;
    let strings = shared_strings(zipped, &parts.strings)?;
    let styles = styles(zipped, &parts.styles)?;
    let mut book = Workbook::new(file);
    book.from_1904 = parts.from_1904;
    for sheet in &parts.sheets {
        book.begin_sheet(&sheet.name, sheet.hidden);
        if book.takes_cells() {
            if !zipped.has(&sheet.part) {
                return Err(damaged(file, ".xlsx", &sheet.part));
            }
            let mut reader = SheetReader {
                file,
                book: &mut book,
                strings: &strings,
                styles: &styles,
                row: 0,
                next_column: 0,
                cell: Cell::default(),
            };
            zipped.read(&sheet.part, |event| reader.take(event))?;
        }
        book.end_sheet()?;
    }
    Ok(book.grids)
}

/// Where in the archive a workbook keeps what.
#[derive(Default)]
struct Parts {
    sheets: Vec<Sheet>,
    strings: String,
    styles: String,
    from_1904: bool,
}

struct Sheet {
    name: String,
    hidden: bool,
    part: String,
}

impl Parts {
    fn find(zipped: &mut Zipped) -> Result<Self, Problem> {
        let workbook = workbook_part(zipped)?;
        let mut parts = Self::default();
        let mut worksheets = HashMap::new();
        for Link { id, kind, part } in links(zipped, &workbook)? {
            match kind.as_str() {
                "sharedStrings" => parts.strings = part,
                "styles" => parts.styles = part,
                "worksheet" => drop(worksheets.insert(id, part)),
                _ => {}
            }
        }
        // A part is read once, however many sheets claim it.
        let mut seen = HashSet::new();
        zipped.read(&workbook, |event| {
            match event {
                Xml::Start("workbookPr", tag) => parts.from_1904 |= tag.is_true("date1904"),
                Xml::Start("sheet", tag) => {
                    if let Some(part) = tag.get("id").and_then(|id| worksheets.remove(&id))
                        && seen.insert(part.to_lowercase())
                    {
                        let name = tag.get("name").unwrap_or_default();
                        let hidden = tag.get("state").is_some_and(|state| state != "visible");
                        parts.sheets.push(Sheet { name, hidden, part });
                    }
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(parts)
    }
}

/// The part that lists the sheets, to which the archive itself links.
fn workbook_part(zipped: &mut Zipped) -> Result<String, Problem> {
    let link = links(zipped, "")?.into_iter().find(|link| link.kind == "officeDocument");
    let part = link.map_or("xl/workbook.xml".into(), |link| link.part);
    if part.ends_with(".bin") {
        return Err(Place::file(zipped.name).refuse(msg!("workbook-is-binary")));
    }
    if !zipped.has(&part) {
        return Err(damaged(zipped.name, ".xlsx", &part));
    }
    Ok(part)
}

/// What the format calls a relationship: one part's pointer to another.
struct Link {
    id: String,
    /// The last word of its type, such as `worksheet`.
    kind: String,
    part: String,
}

/// The links of a part, or those of the whole archive if `from` is empty.
fn links(zipped: &mut Zipped, from: &str) -> Result<Vec<Link>, Problem> {
    let (folder, name) = from.split_at(from.rfind('/').map_or(0, |slash| slash + 1));
    let mut links = Vec::new();
    zipped.read(&format!("{folder}_rels/{name}.rels"), |event| {
        if let Xml::Start("Relationship", tag) = event {
            let [id, kind, target] =
                ["Id", "Type", "Target"].map(|key| tag.get(key).unwrap_or_default());
            let kind = kind.rsplit('/').next().unwrap_or_default().to_owned();
            links.push(Link { id, kind, part: resolve(folder, &target) });
        }
        Ok(())
    })?;
    Ok(links)
}

/// The part that `target` names, as seen from `folder`.
fn resolve(folder: &str, target: &str) -> String {
    let start = if target.starts_with('/') { "" } else { folder };
    let mut path = Vec::new();
    for step in start.split('/').chain(target.split(['/', '\\'])) {
        match step {
            "" | "." => {}
            ".." => drop(path.pop()),
            name => path.push(name),
        }
    }
    path.join("/")
}

fn styles(zipped: &mut Zipped, part: &str) -> Result<Styles, Problem> {
    let mut styles = Styles::default();
    let mut list = StyleList::Other;
    zipped.read(part, |event| {
        match event {
            Xml::Start("numFmts", _) => list = StyleList::Formats,
            Xml::Start("cellXfs", _) => list = StyleList::CellStyles,
            Xml::End("numFmts" | "cellXfs") => list = StyleList::Other,
            Xml::Start("numFmt", tag) if list == StyleList::Formats => {
                if let Some((id, code)) = tag.number("numFmtId").zip(tag.get("formatCode")) {
                    styles.add_format(id, &code);
                }
            }
            Xml::Start("xf", tag) if list == StyleList::CellStyles => {
                styles.add_style(tag.number("numFmtId").unwrap_or(0));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

/// The list of the styles that is open. Others have elements of the same names.
#[derive(PartialEq)]
enum StyleList {
    Formats,
    CellStyles,
    Other,
}

fn shared_strings(zipped: &mut Zipped, part: &str) -> Result<Vec<String>, Problem> {
    let mut strings = Vec::new();
    let mut content = Content::default();
    zipped.read(part, |event| {
        match event {
            Xml::End("si") if strings.len() < Limit::Cells.most() => {
                strings.push(unescaped(&std::mem::take(&mut content).text));
            }
            other => content.take(&other),
        }
        Ok(())
    })?;
    Ok(strings)
}

/// Gathers the text of a shared string or a cell, without its reading aid (ふりがな).
#[derive(Default)]
struct Content {
    text: String,
    in_text: bool,
    in_reading_aid: bool,
}

impl Content {
    fn take(&mut self, event: &Xml) {
        match event {
            Xml::Start("t" | "v", _) => self.in_text = true,
            Xml::End("t" | "v") => self.in_text = false,
            Xml::Start("rPh", _) => self.in_reading_aid = true,
            Xml::End("rPh") => self.in_reading_aid = false,
            Xml::Text(text) if self.in_text && !self.in_reading_aid => self.text.push_str(text),
            _ => {}
        }
    }
}

/// Excel writes a control character, such as a carriage return, as `_x000D_`.
fn unescaped(text: &str) -> String {
    let mut pieces = text.split("_x");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        if let Some((code, rest)) = piece.split_once('_').filter(|(code, _)| code.len() == 4)
            && let Some(character) = u32::from_str_radix(code, 16).ok().and_then(char::from_u32)
        {
            plain.push(character);
            plain.push_str(rest);
        } else {
            plain.extend(["_x", piece]);
        }
    }
    plain
}

struct SheetReader<'a, 'file> {
    file: &'a str,
    book: &'a mut Workbook<'file>,
    strings: &'a [String],
    styles: &'a Styles,
    row: usize,
    /// Where a cell stands that does not say so.
    next_column: usize,
    cell: Cell,
}

/// The cell that is open.
#[derive(Default)]
struct Cell {
    at: Position,
    /// Its type, by the format's own codes. None is a number.
    kind: Option<String>,
    style: usize,
    is_formula: bool,
    has_value: bool,
    content: Content,
}

impl SheetReader<'_, '_> {
    fn take(&mut self, event: Xml) -> Result<(), Problem> {
        self.cell.content.take(&event);
        match event {
            Xml::Start("col", tag) if is_hidden(&tag, "width") => {
                if let Some((min, max)) = tag.number("min").zip(tag.number("max")) {
                    let columns = min.saturating_sub(1)..=max.saturating_sub(1);
                    self.book.layout().hidden_columns.push(columns);
                }
            }
            Xml::Start("row", tag) => {
                self.row = tag.number("r").unwrap_or(self.row + 1);
                self.next_column = 0;
                if is_hidden(&tag, "ht") && self.row <= Limit::Rows.most() {
                    self.book.layout().hidden_rows.push(self.row..=self.row);
                }
            }
            Xml::Start("c", tag) => self.begin_cell(&tag),
            Xml::Start("f", _) => self.cell.is_formula = true,
            Xml::Start("v" | "is", _) => self.cell.has_value = true,
            Xml::End("c") => self.end_cell()?,
            Xml::Start("mergeCell", tag) => {
                self.book.layout().merged.extend(tag.get("ref").as_deref().and_then(corners));
            }
            _ => {}
        }
        Ok(())
    }

    fn begin_cell(&mut self, tag: &Attributes) {
        let at = tag.get("r").as_deref().and_then(position).unwrap_or((self.row, self.next_column));
        self.row = at.0;
        self.next_column = at.1 + 1;
        self.cell = Cell {
            at,
            kind: tag.get("t").filter(|kind| kind != "n"),
            style: tag.number("s").unwrap_or(0),
            ..Cell::default()
        };
    }

    fn end_cell(&mut self) -> Result<(), Problem> {
        let Cell { at, kind, style, is_formula, has_value, content } =
            std::mem::take(&mut self.cell);
        let text = content.text.trim();
        if text.is_empty() {
            // A formula whose result is the empty text has an empty value, and is calculated.
            if is_formula && !(has_value && kind.is_some()) {
                self.book.layout().uncalculated.insert(at);
            }
            return Ok(());
        }
        match kind.as_deref() {
            None => match text.parse() {
                Ok(number) => self.book.put_number(at, number, self.styles, style),
                Err(_) => self.book.put(at, text),
            },
            Some("s") => {
                let shared = text.parse().ok().and_then(|index: usize| self.strings.get(index));
                self.book
                    .put(at, shared.ok_or_else(|| damaged(self.file, ".xlsx", &"sharedStrings"))?)
            }
            Some("d") => self.book.put(at, text.split('T').next().unwrap_or(text)),
            Some("b") => self.book.put(at, if text == "0" { "false" } else { "true" }),
            Some(_) => self.book.put(at, &unescaped(text)),
        }
    }
}

/// Whether a row or column is marked as hidden, or its `size` is nothing.
fn is_hidden(tag: &Attributes, size: &str) -> bool {
    tag.is_true("hidden") || tag.is(size, "0")
}

/// `B7:C9`.
fn corners(range: &str) -> Option<(Position, Position)> {
    let (first, last) = range.split_once(':')?;
    position(first).zip(position(last))
}

/// `B7`.
fn position(name: &str) -> Option<Position> {
    let (letters, digits) = name.split_at(
        name.find(|c: char| !c.is_ascii_uppercase()).filter(|count| (1..=3).contains(count))?,
    );
    let column =
        letters.bytes().fold(0, |column, letter| column * 26 + usize::from(letter - b'A') + 1);
    Some((digits.parse::<u32>().ok()? as usize, column - 1))
}
