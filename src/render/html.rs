//! A document as one self-contained HTML file.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Write};

use base64::prelude::*;
use serde::Serialize;

use super::names::PDF_FILE;
use super::palette::Palette;
use crate::inputs::Brand;
use crate::notice::document::*;
use crate::notice::{Templates, unbroken};
use crate::problem::Problem;

/// The class of a span that only keeps its text on one line.
pub(super) const UNBROKEN_CLASS: &str = "nobr";

/// What a page is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// It links to its PDF.
    Notice,
    /// The site's front page, which announces the feed.
    Front,
    Other,
}

/// What `page.html` can read.
#[derive(Serialize)]
struct PageContext<'a> {
    header: &'a Header,
    /// The header's title and subtitle as HTML, which wraps only between words.
    heading: String,
    subheading: String,
    /// The document's blocks as HTML.
    body: String,
    /// The text of `style.css`.
    style: &'a str,
    palette: Palette,
    /// As a `data:` address.
    logo: Option<String>,
    /// The name of the PDF beside a notice.
    pdf: Option<&'static str>,
    /// Whether the page announces the feed.
    feed: bool,
    /// Whether a figure has the sign ▲.
    legend: bool,
}

pub fn page(
    document: &Document,
    brand: &Brand,
    templates: &Templates,
    kind: Kind,
) -> Result<String, Problem> {
    let header = &document.header;
    let context = PageContext {
        header,
        heading: written(document, |writer| writer.text(&as_label(&header.title))),
        subheading: written(document, |writer| writer.text(&as_label(&header.subtitle))),
        body: written(document, |writer| writer.blocks(&document.blocks)),
        style: templates.source("style.css"),
        palette: Palette::of(brand.colour),
        logo: brand.logo.as_ref().map(|logo| data_address(logo.extension, &logo.bytes)),
        pdf: (kind == Kind::Notice).then_some(PDF_FILE),
        feed: kind == Kind::Front,
        legend: document.needs_legend(),
    };
    templates.render("page.html", &context)
}

fn written<'a>(
    document: &'a Document,
    write: impl FnOnce(&mut Writer<'a>) -> fmt::Result,
) -> String {
    let title = &document.header.title;
    let mut writer =
        Writer { out: String::new(), document, title, chapter: 0, anchors: BTreeSet::new() };
    write(&mut writer).expect("a string takes any text");
    writer.out
}

/// A heading or a name, which wraps only between its words.
fn as_label(name: &str) -> Text {
    unbroken::label(&vec![Inline::Plain(name.into())])
}

pub fn data_address(extension: &str, picture: &[u8]) -> String {
    let subtype = match extension {
        "jpg" => "jpeg",
        "svg" => "svg+xml",
        other => other,
    };
    format!("data:image/{subtype};base64,{}", BASE64_STANDARD.encode(picture))
}

/// Text that is safe within an element or a double-quoted attribute.
pub struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            c => f.write_char(c),
        })
    }
}

/// A class attribute of the names that are not empty.
fn class(names: &[&str]) -> String {
    let names: Vec<&str> = names.iter().copied().filter(|name| !name.is_empty()).collect();
    if names.is_empty() {
        String::new()
    } else {
        format!(" class=\"{}\"", Escaped(&names.join(" ")))
    }
}

fn when(condition: bool, text: &str) -> &str {
    if condition { text } else { "" }
}

fn percent(hundredths: i64) -> String {
    format!("{}.{:02}%", hundredths / 100, hundredths % 100)
}

fn tone_class(tone: Tone) -> &'static str {
    match tone {
        Tone::Accent => "accent",
        Tone::Tint => "tint",
        Tone::Muted => "muted",
        Tone::Rule => "rule",
        Tone::Shade => "shade",
    }
}

fn phone_class(layout: PhoneLayout) -> &'static str {
    match layout {
        PhoneLayout::Columns => "",
        PhoneLayout::LabelAbove => "crowded",
        PhoneLayout::Stacked => "stacked",
    }
}

/// Gives a value its column's name, which a phone shows beside it in a stacked table.
fn data_label(heading: &Cell) -> String {
    format!(" data-label=\"{}\"", Escaped(&words(&heading.text)))
}

fn anchor_class(anchor: Anchor) -> &'static str {
    match anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    }
}

/// A text on one line and without markup, for an attribute.
fn words(text: &Text) -> String {
    let pieces = text.iter().map(|inline| match inline {
        Inline::Plain(text) | Inline::Link { text, .. } => text.clone(),
        Inline::Figure { minus, digits, .. } => format!("{minus}{digits}"),
        Inline::Small { small } => format!(" {}", words(small)),
        Inline::Unbroken { unbroken } => words(unbroken),
        Inline::Break => String::new(),
    });
    pieces.collect()
}

/// The titles of the outermost sections that have one.
fn chapter_titles(blocks: &[Block]) -> Vec<&str> {
    let mut titles = Vec::new();
    for block in blocks {
        let Block::Section(section) = block else { continue };
        if section.title.is_empty() {
            titles.extend(chapter_titles(&section.blocks));
        } else {
            titles.push(section.title.as_str());
        }
    }
    titles
}

/// Writes a document's blocks as HTML.
struct Writer<'a> {
    out: String,
    document: &'a Document,
    /// The nearest heading, which names the frames under it.
    title: &'a str,
    /// How many outermost headings are written. The contents link to them by number.
    chapter: usize,
    /// Those that are written. Of several cells with one anchor, the first gets it.
    anchors: BTreeSet<String>,
}

impl<'a> Writer<'a> {
    fn blocks(&mut self, blocks: &'a [Block]) -> fmt::Result {
        for block in blocks {
            self.block(block)?;
            self.out.write_char('\n')?;
        }
        Ok(())
    }

    fn block(&mut self, block: &'a Block) -> fmt::Result {
        match block {
            Block::Section(section) => self.section(section),
            Block::Paragraph { style, text } => self.element("p", &class(&[style]), text),
            Block::List { style, items } => self.list(style, items),
            Block::Cards { cards } => self.cards(cards),
            Block::Table(table) => self.table(table),
            Block::Formula { terms } => self.formula(terms),
            Block::Drawing(drawing) => self.drawing(drawing),
            Block::Contents => self.contents(),
            Block::Html { html } => self.out.write_str(html),
        }
    }

    fn list(&mut self, style: &str, items: &[Text]) -> fmt::Result {
        writeln!(self.out, "<ul{}>", class(&[style]))?;
        for item in items {
            self.element("li", "", item)?;
            self.out.write_char('\n')?;
        }
        self.out.write_str("</ul>")
    }

    fn cards(&mut self, cards: &[Card]) -> fmt::Result {
        self.out.write_str("<dl class=\"cards\">\n")?;
        for card in cards {
            self.out.write_str("<div>")?;
            self.element("dt", "", &as_label(&card.label))?;
            self.element("dd", " class=\"value\"", &card.value)?;
            self.element("dd", "", &card.note)?;
            self.out.write_str("</div>\n")?;
        }
        self.out.write_str("</dl>")
    }

    fn formula(&mut self, terms: &[Term]) -> fmt::Result {
        self.out.write_str("<p class=\"formula\">")?;
        for term in terms {
            write!(self.out, "<span{}>", class(&["term", &term.style]))?;
            if !term.label.is_empty() {
                write!(self.out, "<small>{}</small> ", Escaped(&term.label))?;
            }
            self.element("span", "", &term.text)?;
            self.out.write_str("</span> ")?;
        }
        self.out.write_str("</p>")
    }

    fn section(&mut self, section: &'a Section) -> fmt::Result {
        let classes = class(&[
            when(section.whole, "whole"),
            when(section.new_page, "new-page"),
            when(section.framed, "framed"),
        ]);
        write!(self.out, "<section{classes}")?;
        if !section.anchor.is_empty() {
            write!(self.out, " id=\"{}\"", Escaped(&section.anchor))?;
        }
        writeln!(self.out, "{}>", when(section.imprint, " data-imprint"))?;
        let outer = self.title;
        if !section.title.is_empty() {
            self.title = &section.title;
            let mut id = String::new();
            if section.level == 1 {
                self.chapter += 1;
                id = format!(" id=\"section-{}\"", self.chapter);
            }
            self.element(&format!("h{}", section.level + 1), &id, &as_label(&section.title))?;
            self.out.write_char('\n')?;
        }
        self.blocks(&section.blocks)?;
        self.title = outer;
        self.out.write_str("</section>")
    }

    fn contents(&mut self) -> fmt::Result {
        self.out.write_str("<nav><ul class=\"contents\">\n")?;
        for (number, title) in (1..).zip(chapter_titles(&self.document.blocks)) {
            writeln!(self.out, "<li><a href=\"#section-{number}\">{}</a></li>", Escaped(title))?;
        }
        self.out.write_str("</ul></nav>")
    }

    /// Opens a frame that scrolls sideways, by keyboard too.
    fn frame(&mut self, whole: bool) -> fmt::Result {
        write!(
            self.out,
            "<div{} role=\"group\" tabindex=\"0\" aria-label=\"{}\">",
            class(&["frame", when(whole, "whole")]),
            Escaped(self.title)
        )
    }

    fn table(&mut self, table: &Table) -> fmt::Result {
        self.frame(table.whole)?;
        let classes = class(&[&table.style, phone_class(table.on_a_phone)]);
        if table.on_a_phone == PhoneLayout::LabelAbove {
            let amounts = table.widths.len() - 1;
            write!(self.out, "<table{classes} style=\"--amounts:{amounts}\">")?;
        } else {
            write!(self.out, "<table{classes}>")?;
        }
        self.out.write_str("<colgroup>")?;
        let total: usize = table.widths.iter().sum();
        for share in &table.widths {
            write!(self.out, "<col style=\"width:{}%\">", share * 100 / total)?;
        }
        self.out.write_str("</colgroup>\n<thead><tr>")?;
        for cell in &table.head {
            self.cell(cell, " scope=\"col\"")?;
        }
        self.out.write_str("</tr></thead>\n")?;
        if table.is_of_classes() {
            table.areas().try_for_each(|rows| self.area(rows, &table.head))?;
        } else {
            self.table_bodies(table)?;
        }
        self.out.write_str("</table></div>")
    }

    /// An area is a body of its own, and its name spans its classes.
    fn area(&mut self, rows: &[Row], head: &[Cell]) -> fmt::Result {
        self.out.write_str("<tbody>")?;
        for row in rows {
            write!(self.out, "<tr{}>", class(&[&row.style]))?;
            for (column, (cell, heading)) in row.cells.iter().zip(head).enumerate() {
                let attributes = match column {
                    0 if row.is_continued() => continue,
                    0 if row.style == "group" => {
                        format!(" scope=\"rowgroup\" colspan=\"{}\"", head.len())
                    }
                    0 => format!(" scope=\"rowgroup\" rowspan=\"{}\"", rows.len()),
                    _ if cell.header => " scope=\"row\"".into(),
                    _ => data_label(heading),
                };
                self.cell(cell, &attributes)?;
            }
            self.out.write_str("</tr>\n")?;
        }
        self.out.write_str("</tbody>")
    }

    /// Each group of rows is a body of its own. The first row without a style ends it.
    fn table_bodies(&mut self, table: &Table) -> fmt::Result {
        self.out.write_str("<tbody>")?;
        let mut in_group = false;
        for (at, row) in table.rows.iter().enumerate() {
            let opens_group = row.style == "group";
            let ends_group = in_group && row.style.is_empty();
            if at > 0 && (opens_group || ends_group) {
                self.out.write_str("</tbody><tbody>")?;
            }
            in_group = opens_group || (in_group && !ends_group);
            let scope = if opens_group {
                format!(" scope=\"rowgroup\" colspan=\"{}\"", table.widths.len())
            } else {
                " scope=\"row\"".into()
            };
            write!(self.out, "<tr{}>", class(&[&row.style]))?;
            for (cell, heading) in row.cells.iter().zip(&table.head) {
                match table.on_a_phone {
                    _ if cell.header => self.cell(cell, &scope),
                    PhoneLayout::Stacked => self.cell(cell, &data_label(heading)),
                    _ => self.cell(cell, ""),
                }?;
            }
            self.out.write_str("</tr>\n")?;
        }
        self.out.write_str("</tbody>")
    }

    fn cell(&mut self, cell: &Cell, attributes: &str) -> fmt::Result {
        let classes = class(&[when(cell.left, "left"), when(cell.strong, "strong")]);
        let tag = if cell.header { "th" } else { "td" };
        let mut id = String::new();
        if !cell.anchor.is_empty() && self.anchors.insert(cell.anchor.clone()) {
            id = format!(" id=\"{}\"", Escaped(&cell.anchor));
        }
        self.element(tag, &format!("{id}{attributes}{classes}"), &cell.text)
    }

    fn drawing(&mut self, drawing: &Drawing) -> fmt::Result {
        let classes = class(&["drawing", when(drawing.wide, "wide")]);
        let height = drawing.height;
        let alt = Escaped(&drawing.alt);
        self.frame(true)?;
        write!(self.out, "<div{classes} style=\"height:{height}px\">")?;
        writeln!(
            self.out,
            r#"<svg width="100%" height="{height}" role="img" aria-label="{alt}">"#
        )?;
        for shape in &drawing.shapes {
            self.shape(shape)?;
        }
        self.out.write_str("</svg>\n")?;
        for label in &drawing.labels {
            let classes = class(&[anchor_class(label.anchor), when(label.strong, "strong")]);
            let position = format!("left:{};top:{}px", percent(label.x), label.y);
            self.element("p", &format!("{classes} style=\"{position}\""), &label.text)?;
        }
        self.out.write_str("</div></div>")
    }

    fn shape(&mut self, shape: &Shape) -> fmt::Result {
        let out = &mut self.out;
        match *shape {
            Shape::Box { x, y, width, height, tone } => {
                let classes = class(&[tone_class(tone)]);
                let x = percent(x);
                let width = percent(width);
                write!(out, r#"<rect{classes} x="{x}" y="{y}" width="{width}" height="{height}"/>"#)
            }
            Shape::Line { from: (x1, y1), to: (x2, y2), tone, dashed } => {
                let classes = class(&[tone_class(tone), when(dashed, "dashed")]);
                let x1 = percent(x1);
                let x2 = percent(x2);
                write!(out, r#"<line{classes} x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}"/>"#)
            }
            Shape::Dot { x, y, radius, tone } => {
                let classes = class(&[tone_class(tone)]);
                let x = percent(x);
                write!(out, r#"<circle{classes} cx="{x}" cy="{y}" r="{radius}"/>"#)
            }
        }
    }

    fn element(&mut self, tag: &str, attributes: &str, text: &Text) -> fmt::Result {
        write!(self.out, "<{tag}{attributes}>")?;
        self.text(text)?;
        write!(self.out, "</{tag}>")
    }

    fn text(&mut self, text: &Text) -> fmt::Result {
        for inline in text {
            match inline {
                Inline::Plain(text) => write!(self.out, "{}", Escaped(text)),
                Inline::Figure { id, minus, digits } => self.figure(id, minus, digits),
                Inline::Link { href, text } => {
                    write!(self.out, "<a href=\"{}\">{}</a>", Escaped(href), Escaped(text))
                }
                Inline::Small { small } => self.element("small", "", small),
                Inline::Unbroken { unbroken } => match &unbroken[..] {
                    [Inline::Figure { .. }] => self.text(unbroken),
                    _ => self.element("span", &class(&[UNBROKEN_CLASS]), unbroken),
                },
                Inline::Break => self.out.write_str("<br>"),
            }?;
        }
        Ok(())
    }

    fn figure(&mut self, id: &str, minus: &str, digits: &str) -> fmt::Result {
        write!(self.out, "<span data-figure=\"{}\">", Escaped(id))?;
        if !minus.is_empty() {
            let spoken = Escaped(&self.document.header.minus);
            write!(self.out, "<span role=\"img\" aria-label=\"{spoken}\">{minus}</span>")?;
        }
        write!(self.out, "{digits}</span>")
    }
}
