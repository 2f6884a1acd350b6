//! A page as sections, tables, formulas and drawings, with every text finished.
//! Its JSON form is what `notice.typ` reads.

use serde::Serialize;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Document {
    pub header: Header,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Header {
    pub publisher: String,
    pub title: String,
    /// The line above the title, such as the billing month.
    pub kicker: String,
    pub subtitle: String,
    pub date: String,
    /// The 見本 warning, and its short form for each page's foot.
    pub warning: String,
    pub mark: String,
    /// What a screen reader says for the minus sign.
    pub minus: String,
    pub centred: bool,
    /// The code of a review sheet, with its name.
    pub code: String,
}

impl Header {
    /// Puts it in the line above the title, which the foot of each page of a PDF repeats.
    pub fn carry_code(&mut self, code: String) {
        self.kicker = format!("{}（{code}）", self.kicker);
        self.code = code;
    }

    /// For a file that is passed round before it is published. A 見本 stays one.
    pub fn mark_as_draft(&mut self) {
        self.mark = match self.mark.as_str() {
            "" => "下書き".into(),
            other => format!("下書き・{other}"),
        };
        self.warning.insert_str(0, "公表前の確認用です。お客さまには配布しないでください。");
    }
}

pub type Text = Vec<Inline>;

/// A piece of a line of text.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
pub enum Inline {
    Plain(String),
    /// `minus` is the printed sign of a negative figure, else empty.
    Figure {
        id: String,
        minus: &'static str,
        digits: String,
    },
    Link {
        href: String,
        text: String,
    },
    Small {
        small: Text,
    },
    /// No line ends within it.
    Unbroken {
        unbroken: Text,
    },
    Break,
}

impl Inline {
    /// Itself if it is a figure, or else the figures within it.
    fn figures(&self) -> Vec<&Self> {
        match self {
            Self::Figure { .. } => vec![self],
            Self::Small { small: text } | Self::Unbroken { unbroken: text } => {
                text.iter().flat_map(Self::figures).collect()
            }
            _ => Vec::new(),
        }
    }
}

/// A part of the page that takes its whole width.
#[derive(Clone, Debug, Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Block {
    Section(Section),
    Paragraph {
        style: String,
        text: Text,
    },
    List {
        style: String,
        items: Vec<Text>,
    },
    Cards {
        cards: Vec<Card>,
    },
    Table(Table),
    Formula {
        terms: Vec<Term>,
    },
    Drawing(Drawing),
    /// The titles of the top sections.
    Contents,
    /// Another template's HTML, for what only a web page can do.
    Html {
        html: String,
    },
}

#[derive(Clone, Debug, Serialize)]
pub struct Section {
    pub title: String,
    pub level: usize,
    /// The id by which a link leads to it on a web page, or nothing.
    #[serde(skip)]
    pub anchor: String,
    /// Stays on one page.
    pub whole: bool,
    /// Stays on the page of what follows.
    pub sticky: bool,
    pub new_page: bool,
    /// Stands in a frame, in type of 12 pt.
    pub framed: bool,
    /// Speaks of the edition, not of the prices, so it is no part of the wording.
    pub imprint: bool,
    pub blocks: Vec<Block>,
}

/// A figure in a box of its own, such as the headline.
#[derive(Clone, Debug, Serialize)]
pub struct Card {
    pub label: String,
    pub value: Text,
    pub note: Text,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Table {
    /// `classes` or empty.
    pub style: String,
    /// Each column's share of the width.
    pub widths: Vec<usize>,
    /// The shares on A4, where a column is widened for what it holds.
    pub paper_widths: Vec<usize>,
    /// Needs the smallest type and less padding to fit A4.
    pub dense: bool,
    #[serde(skip)]
    pub on_a_phone: PhoneLayout,
    pub head: Vec<Cell>,
    pub rows: Vec<Row>,
    /// Stays on one page.
    pub whole: bool,
}

/// How a table fits a narrow screen without scrolling sideways.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PhoneLayout {
    #[default]
    Columns,
    /// Each row's label takes a line of its own, above its values.
    LabelAbove,
    /// Each row is a block, with its column's name at each value.
    Stacked,
}

#[derive(Clone, Debug, Serialize)]
pub struct Row {
    /// `group`, `indented`, `total`, `continued` or empty.
    pub style: String,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Cell {
    pub header: bool,
    pub left: bool,
    pub strong: bool,
    /// Whether a line of it may be wider than its column on A4.
    pub wraps: bool,
    /// The name by which a link reaches it in HTML, or empty.
    #[serde(skip)]
    pub anchor: String,
    pub text: Text,
}

/// A value under its name, or an operator, which has no name.
#[derive(Clone, Debug, Serialize)]
pub struct Term {
    pub label: String,
    pub text: Text,
    pub style: String,
}

/// Shapes with `x` in hundredths of a per cent of the width and `y` in pixels, so that a drawing
/// fits any screen without shrinking its text.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Drawing {
    pub alt: String,
    pub height: i64,
    /// Too dense for a phone: it scrolls in its frame instead.
    pub wide: bool,
    pub shapes: Vec<Shape>,
    pub labels: Vec<Label>,
}

/// A colour by its role, which the page and the PDF each take from the brand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Tone {
    Accent,
    Tint,
    Muted,
    Rule,
    Shade,
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Shape {
    Box { x: i64, y: i64, width: i64, height: i64, tone: Tone },
    Line { from: (i64, i64), to: (i64, i64), tone: Tone, dashed: bool },
    Dot { x: i64, y: i64, radius: i64, tone: Tone },
}

/// The point of a label's text that stands at its `x`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// Text within a drawing.
#[derive(Clone, Debug, Serialize)]
pub struct Label {
    pub x: i64,
    pub y: i64,
    pub anchor: Anchor,
    pub strong: bool,
    pub text: Text,
}

impl Document {
    /// Without its date and the sections that speak of the edition.
    pub fn without_imprint(&self) -> Self {
        fn strip(blocks: &mut Vec<Block>) {
            blocks.retain(|block| !matches!(block, Block::Section(section) if section.imprint));
            for block in blocks {
                if let Block::Section(section) = block {
                    section.sticky = false;
                    strip(&mut section.blocks);
                }
            }
        }
        let mut bare = self.clone();
        bare.header.date.clear();
        strip(&mut bare.blocks);
        bare
    }

    /// Every printed figure's id, in reading order and as often as it is printed.
    pub fn figure_ids(&self) -> Vec<&str> {
        let ids = self.figures().filter_map(|figure| match figure {
            Inline::Figure { id, .. } => Some(id.as_str()),
            _ => None,
        });
        ids.collect()
    }

    /// Whether a figure has the sign ▲, which the foot of each page then explains.
    pub fn needs_legend(&self) -> bool {
        self.figures().any(|figure| matches!(figure, Inline::Figure { minus: "▲", .. }))
    }

    fn figures(&self) -> impl Iterator<Item = &Inline> {
        self.blocks.iter().flat_map(Block::texts).flatten().flat_map(Inline::figures)
    }
}

impl Cell {
    pub fn has_figure(&self) -> bool {
        self.text.iter().any(|inline| !inline.figures().is_empty())
    }
}

impl Table {
    /// Whether it lists classes of customers, with each area named once, at the left.
    pub fn is_of_classes(&self) -> bool {
        self.style == "classes"
    }

    /// Each row with those that continue it.
    pub fn areas(&self) -> impl Iterator<Item = &[Row]> {
        self.rows.chunk_by(|_, next| next.is_continued())
    }
}

impl Row {
    /// Whether it belongs to the area of the row above.
    pub fn is_continued(&self) -> bool {
        self.style == "continued"
    }
}

impl Block {
    pub(super) fn texts(&self) -> Vec<&Text> {
        match self {
            Self::Section(section) => section.blocks.iter().flat_map(Self::texts).collect(),
            Self::Paragraph { text, .. } => vec![text],
            Self::List { items, .. } => items.iter().collect(),
            Self::Cards { cards } => {
                cards.iter().flat_map(|card| [&card.value, &card.note]).collect()
            }
            Self::Table(table) => table
                .head
                .iter()
                .chain(table.rows.iter().flat_map(|row| &row.cells))
                .map(|cell| &cell.text)
                .collect(),
            Self::Formula { terms } => terms.iter().map(|term| &term.text).collect(),
            Self::Drawing(drawing) => drawing.labels.iter().map(|label| &label.text).collect(),
            Self::Contents | Self::Html { .. } => Vec::new(),
        }
    }
}
