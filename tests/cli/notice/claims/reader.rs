//! Reads a page as passages and tables. It shares nothing with the reader that `check` uses.

use std::mem::take;

use html5gum::{StartTag, Token, Tokenizer};
use nencho::Decimal;

use super::supplier::Sen;

const INLINE: [&[u8]; 6] = [b"span", b"small", b"a", b"b", b"strong", b"br"];

#[derive(Default)]
pub struct Page {
    /// Table cells are among them.
    pub passages: Vec<Passage>,
    pub tables: Vec<Table>,
}

/// A paragraph, a list item, a cell or a heading.
#[derive(Clone, Default)]
pub struct Passage {
    /// The title of its section.
    pub heading: String,
    /// The head of its column, if it is a cell.
    pub column: String,
    pub is_cell: bool,
    pub text: String,
    pub figures: Vec<Figure>,
}

#[derive(Clone, Default)]
pub struct Figure {
    pub id: String,
    pub printed: String,
}

/// Its first line is the head.
pub type Table = Vec<Line>;

pub struct Line {
    /// The heading that it stands under within the table.
    pub group: String,
    pub cells: Vec<Passage>,
}

impl Page {
    pub fn read(html: &str) -> Self {
        let body = html.split_once("<body>").map_or(html, |(_, body)| body);
        let mut reader = Reader::default();
        for Ok(token) in Tokenizer::new(body) {
            match token {
                Token::StartTag(tag) => reader.open(&tag),
                Token::EndTag(tag) => reader.close(&tag.name),
                Token::String(text) => reader.words(&String::from_utf8_lossy(&text)),
                _ => {}
            }
        }
        reader.page
    }

    pub fn figures(&self) -> impl Iterator<Item = &Figure> {
        self.passages.iter().flat_map(|passage| &passage.figures)
    }

    pub fn prints(&self, id: &str) -> bool {
        self.figures().any(|figure| figure.id == id)
    }
}

impl Passage {
    pub fn says(&self, words: &str) -> bool {
        self.text.contains(words)
    }

    /// Its first amount, or nothing for a dash or a word.
    pub fn amount(&self) -> Sen {
        amounts_in(&self.text).first().copied().unwrap_or(0)
    }
}

impl Figure {
    pub fn value(&self) -> Decimal {
        self.printed.replace('▲', "-").replace([',', '+', '±'], "").parse().unwrap()
    }

    pub fn is_sen(&self, sen: i64) -> bool {
        self.value() == Decimal::new(sen, 2)
    }
}

impl Line {
    /// The cell under the head that starts with these words.
    pub fn under(&self, head: &str) -> Option<&Passage> {
        self.cells[1..].iter().find(|cell| cell.column.starts_with(head))
    }

    pub fn text(&self) -> String {
        Vec::from_iter(self.cells.iter().map(|cell| cell.text.as_str())).join(" | ")
    }

    pub fn figures(&self) -> impl Iterator<Item = &Figure> {
        self.cells.iter().flat_map(|cell| &cell.figures)
    }

    pub fn prints(&self, id: &str) -> bool {
        self.figures().any(|figure| figure.id == id)
    }
}

#[derive(Default)]
struct Reader {
    page: Page,
    heading: String,
    group: String,
    cells: Vec<Passage>,
    passage: Passage,
    /// The cell that opens the next lines too, and how many of them.
    spanning: Option<Passage>,
    lines_spanned: usize,
    /// How many spans are open within a figure, its own among them.
    figure_depth: usize,
}

impl Reader {
    fn open(&mut self, tag: &StartTag<()>) {
        if let Some(id) = tag.attributes.get(&b"data-figure"[..]) {
            let id = String::from_utf8_lossy(id).into_owned();
            self.passage.figures.push(Figure { id, printed: String::new() });
            self.figure_depth = 1;
        } else if self.figure_depth > 0 {
            self.figure_depth += 1;
        } else if tag.name.as_slice() == b"table" {
            self.page.tables.push(Table::new());
            self.group.clear();
        } else if tag.name.as_slice() == b"tr" {
            self.open_line();
        } else if let Some(lines) = tag.attributes.get(&b"rowspan"[..]) {
            self.lines_spanned = String::from_utf8_lossy(lines).parse::<usize>().unwrap() - 1;
        }
    }

    fn words(&mut self, words: &str) {
        let words = words.trim_matches('\n');
        self.passage.text += words;
        if let Some(figure) = self.passage.figures.last_mut().filter(|_| self.figure_depth > 0) {
            figure.printed += words;
        }
    }

    fn close(&mut self, name: &[u8]) {
        if INLINE.contains(&name) {
            self.figure_depth = self.figure_depth.saturating_sub(1);
            return;
        }
        let mut passage = take(&mut self.passage);
        passage.heading = self.heading.clone();
        passage.text = passage.text.trim().into();
        match name {
            b"h2" | b"h3" => self.heading = passage.text.clone(),
            b"th" | b"td" => self.close_cell(&mut passage),
            b"caption" => {
                self.table().push(Line { group: String::new(), cells: vec![passage.clone()] });
            }
            b"tr" => self.close_line(),
            _ => {}
        }
        self.page.passages.push(passage);
    }

    fn table(&mut self) -> &mut Table {
        self.page.tables.last_mut().unwrap()
    }

    fn open_line(&mut self) {
        if self.lines_spanned > 0 {
            self.lines_spanned -= 1;
            self.cells.extend(self.spanning.clone());
        }
    }

    fn close_cell(&mut self, cell: &mut Passage) {
        let position = self.cells.len();
        let head = self.table().first().and_then(|head| head.cells.get(position));
        cell.column = head.map(|head| head.text.clone()).unwrap_or_default();
        cell.is_cell = true;
        self.cells.push(cell.clone());
    }

    fn close_line(&mut self) {
        let cells = take(&mut self.cells);
        self.spanning = cells.first().cloned();
        let group = self.group.clone();
        if let [heading] = &cells[..] {
            self.group = heading.text.clone();
        } else {
            self.table().push(Line { group, cells });
        }
    }
}

/// The amounts in a text that are given to the sen.
pub fn amounts_in(text: &str) -> Vec<Sen> {
    let numbers = text.split(|letter: char| !letter.is_ascii_digit() && !"▲,.".contains(letter));
    let in_sen = numbers.filter(|it| it.split_once('.').is_some_and(|(_, sen)| sen.len() == 2));
    in_sen.map(|it| it.replace('▲', "-").replace([',', '.'], "").parse().unwrap()).collect()
}
