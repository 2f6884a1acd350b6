//! A document as one self-contained HTML file.

use std::fmt::{self, Display, Write};

use base64::prelude::*;
use serde_json::json;

use super::names::PDF_FILE;
use super::palette::Palette;
use crate::inputs::Brand;
use crate::notice::Templates;
use crate::notice::document::*;
use crate::problem::Problem;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Notice,
    /// The site's front page, which announces the feed.
    Front,
    Other,
}

pub fn page(
    document: &Document,
    brand: &Brand,
    templates: &Templates,
    kind: Kind,
) -> Result<String, Problem> {
    let mut writer =
        Writer { out: String::new(), document, title: &document.header.title, chapter: 0 };
    writer.blocks(&document.blocks).expect("a string takes any text");
    let logo = brand.logo.as_ref().map(|logo| {
        let subtype = match logo.extension {
            "jpg" => "jpeg",
            "svg" => "svg+xml",
            other => other,
        };
        format!("data:image/{subtype};base64,{}", BASE64_STANDARD.encode(&logo.bytes))
    });
    let context = json!({
        "header": document.header,
        "body": writer.out,
        "style": templates.source("style.css"),
        "palette": Palette::of(brand.colour),
        "logo": logo,
        "pdf": (kind == Kind::Notice).then_some(PDF_FILE),
        "feed": kind == Kind::Front,
    });
    templates.render("page.html", &context)
}

struct Escaped<'a>(&'a str);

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

fn tone(tone: Tone) -> &'static str {
    ["accent", "tint", "muted", "rule", "shade"][tone as usize]
}

struct Writer<'a> {
    out: String,
    document: &'a Document,
    /// The nearest heading, which names the frames under it.
    title: &'a str,
    chapter: usize,
}

impl<'a> Writer<'a> {
    fn blocks(&mut self, blocks: &'a [Block]) -> fmt::Result {
        blocks
            .iter()
            .try_for_each(|block| self.block(block).and_then(|()| self.out.write_char('\n')))
    }

    fn block(&mut self, block: &'a Block) -> fmt::Result {
        match block {
            Block::Section(section) => self.section(section),
            Block::Paragraph { style, text } => self.element("p", &class(&[style]), text),
            Block::List { style, items } => {
                writeln!(self.out, "<ul{}>", class(&[style]))?;
                items.iter().try_for_each(|item| {
                    self.element("li", "", item).and_then(|()| self.out.write_char('\n'))
                })?;
                self.out.write_str("</ul>")
            }
            Block::Cards { cards } => {
                self.out.write_str("<dl class=\"cards\">\n")?;
                for card in cards {
                    write!(self.out, "<div><dt>{}</dt>", Escaped(&card.label))?;
                    self.element("dd", " class=\"value\"", &card.value)?;
                    self.element("dd", "", &card.note)?;
                    self.out.write_str("</div>\n")?;
                }
                self.out.write_str("</dl>")
            }
            Block::Table(table) => self.table(table),
            Block::Formula { terms } => {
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
            Block::Drawing(drawing) => self.drawing(drawing),
            Block::Contents => self.contents(),
            Block::Html { html } => self.out.write_str(html),
        }
    }

    fn section(&mut self, section: &'a Section) -> fmt::Result {
        let classes = class(&[when(section.whole, "whole"), when(section.new_page, "new-page")]);
        writeln!(self.out, "<section{classes}{}>", when(section.imprint, " data-imprint"))?;
        let outer = self.title;
        if !section.title.is_empty() {
            self.title = &section.title;
            self.chapter += usize::from(section.level == 1);
            let id = if section.level == 1 {
                format!(" id=\"section-{}\"", self.chapter)
            } else {
                String::new()
            };
            writeln!(self.out, "<h{0}{id}>{1}</h{0}>", section.level + 1, Escaped(&section.title))?;
        }
        self.blocks(&section.blocks)?;
        self.title = outer;
        self.out.write_str("</section>")
    }

    fn contents(&mut self) -> fmt::Result {
        fn titles<'b>(blocks: &'b [Block], found: &mut Vec<&'b str>) {
            for block in blocks {
                match block {
                    Block::Section(section) if section.title.is_empty() => {
                        titles(&section.blocks, found)
                    }
                    Block::Section(section) => found.push(&section.title),
                    _ => {}
                }
            }
        }
        let mut found = Vec::new();
        titles(&self.document.blocks, &mut found);
        self.out.write_str("<nav><ul class=\"contents\">\n")?;
        for (number, title) in (1..).zip(found) {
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
        match table.widths.len() - 1 {
            amounts @ 4.. => write!(
                self.out,
                "<table class=\"crowded\" style=\"--amounts:{amounts}\"><colgroup>"
            )?,
            _ => self.out.write_str("<table><colgroup>")?,
        }
        let total: usize = table.widths.iter().sum();
        table.widths.iter().try_for_each(|share| {
            write!(self.out, "<col style=\"width:{}%\">", share * 100 / total)
        })?;
        self.out.write_str("</colgroup>\n<thead><tr>")?;
        table.head.iter().try_for_each(|cell| self.cell(cell, " scope=\"col\""))?;
        self.out.write_str("</tr></thead>\n<tbody>")?;
        let mut in_group = false;
        for (at, row) in table.rows.iter().enumerate() {
            let opens_group = row.style == "group";
            if at > 0 && (opens_group || (in_group && row.style.is_empty())) {
                self.out.write_str("</tbody><tbody>")?;
            }
            in_group = opens_group || (in_group && !row.style.is_empty());
            let scope = if opens_group {
                format!(" scope=\"rowgroup\" colspan=\"{}\"", table.widths.len())
            } else {
                " scope=\"row\"".into()
            };
            write!(self.out, "<tr{}>", class(&[&row.style]))?;
            row.cells.iter().try_for_each(|cell| self.cell(cell, &scope))?;
            self.out.write_str("</tr>\n")?;
        }
        self.out.write_str("</tbody></table></div>")
    }

    fn cell(&mut self, cell: &Cell, scope: &str) -> fmt::Result {
        let attributes = [
            when(cell.header, scope),
            &class(&[when(cell.left, "left"), when(cell.strong, "strong")]),
        ]
        .concat();
        self.element(if cell.header { "th" } else { "td" }, &attributes, &cell.text)
    }

    fn drawing(&mut self, drawing: &Drawing) -> fmt::Result {
        self.frame(true)?;
        let (height, alt) = (drawing.height, Escaped(&drawing.alt));
        write!(
            self.out,
            "<div{} style=\"height:{height}px\">",
            class(&["drawing", when(drawing.wide, "wide")])
        )?;
        writeln!(
            self.out,
            "<svg width=\"100%\" height=\"{height}\" role=\"img\" aria-label=\"{alt}\">"
        )?;
        for shape in &drawing.shapes {
            match *shape {
                Shape::Box { x, y, width, height, tone: fill } => {
                    write!(
                        self.out,
                        "<rect class=\"{}\" x=\"{}\" y=\"{y}\" width=\"{}\" height=\"{height}\"/>",
                        tone(fill),
                        percent(x),
                        percent(width)
                    )
                }
                Shape::Line { from: (x1, y1), to: (x2, y2), tone: stroke, dashed } => {
                    let classes = class(&[tone(stroke), when(dashed, "dashed")]);
                    write!(
                        self.out,
                        "<line{classes} x1=\"{}\" y1=\"{y1}\" x2=\"{}\" y2=\"{y2}\"/>",
                        percent(x1),
                        percent(x2)
                    )
                }
                Shape::Dot { x, y, radius, tone: fill } => write!(
                    self.out,
                    "<circle class=\"{}\" cx=\"{}\" cy=\"{y}\" r=\"{radius}\"/>",
                    tone(fill),
                    percent(x)
                ),
            }?;
        }
        self.out.write_str("</svg>\n")?;
        for label in &drawing.labels {
            let classes = class(&[
                ["start", "middle", "end"][label.anchor as usize],
                when(label.strong, "strong"),
            ]);
            self.element(
                "p",
                &format!("{classes} style=\"left:{};top:{}px\"", percent(label.x), label.y),
                &label.text,
            )?;
        }
        self.out.write_str("</div></div>")
    }

    fn element(&mut self, tag: &str, attributes: &str, text: &Text) -> fmt::Result {
        write!(self.out, "<{tag}{attributes}>")?;
        for inline in text {
            match inline {
                Inline::Plain(text) => write!(self.out, "{}", Escaped(text)),
                Inline::Figure { id, minus: "", digits } => {
                    write!(self.out, "<span data-figure=\"{}\">{digits}</span>", Escaped(id))
                }
                Inline::Figure { id, minus, digits } => {
                    let (id, spoken) = (Escaped(id), Escaped(&self.document.header.minus));
                    write!(
                        self.out,
                        "<span data-figure=\"{id}\"><span role=\"img\" aria-label=\"{spoken}\">{minus}</span>{digits}</span>"
                    )
                }
                Inline::Link { href, text } => {
                    write!(self.out, "<a href=\"{}\">{}</a>", Escaped(href), Escaped(text))
                }
                Inline::Small { small } => self.element("small", "", small),
                Inline::Break => self.out.write_str("<br>"),
            }?;
        }
        write!(self.out, "</{tag}>")
    }
}
