//! Reads a page as passages and tables. It shares nothing with the reader that `check` uses.

use std::mem::take;

use html5gum::{StartTag, Token, Tokenizer};
use nencho::Decimal;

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
    pub text: String,
    pub figures: Vec<Figure>,
}

#[derive(Clone, Default)]
pub struct Figure {
    pub id: String,
    pub printed: String,
    /// The words since the figure before it, or since the start of the passage.
    pub lead: String,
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
        let body = html.split_once("<body>").unwrap().1;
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
    lead: String,
    /// How many spans are open within a figure, its own among them.
    figure_depth: usize,
}

impl Reader {
    fn open(&mut self, tag: &StartTag<()>) {
        if let Some(id) = tag.attributes.get(&b"data-figure"[..]) {
            let id = String::from_utf8_lossy(id).into_owned();
            let lead = take(&mut self.lead);
            self.passage.figures.push(Figure { id, lead, printed: String::new() });
            self.figure_depth = 1;
        } else if self.figure_depth > 0 {
            self.figure_depth += 1;
        } else if tag.name.as_slice() == b"table" {
            self.page.tables.push(Table::new());
            self.group.clear();
        }
    }

    fn words(&mut self, words: &str) {
        let words = words.trim_matches('\n');
        self.passage.text += words;
        match self.passage.figures.last_mut() {
            Some(figure) if self.figure_depth > 0 => figure.printed += words,
            _ => self.lead += words,
        }
    }

    fn close(&mut self, name: &[u8]) {
        if INLINE.contains(&name) {
            self.figure_depth = self.figure_depth.saturating_sub(1);
            return;
        }
        self.lead.clear();
        let passage = Passage { heading: self.heading.clone(), ..take(&mut self.passage) };
        match name {
            b"h2" => self.heading = passage.text.clone(),
            b"th" | b"td" => self.cells.push(passage.clone()),
            b"tr" => self.close_line(),
            _ => {}
        }
        self.page.passages.push(passage);
    }

    fn close_line(&mut self) {
        let cells = take(&mut self.cells);
        if let [heading] = &cells[..] {
            self.group = heading.text.clone();
        } else {
            self.page.tables.last_mut().unwrap().push(Line { group: self.group.clone(), cells });
        }
    }
}
