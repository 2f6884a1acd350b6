//! A document for someone else's page, whose font and colours it takes. A CMS keeps only inline styles.

use crate::notice::document::{Block, Cell, Document, Inline, Table, Text};
use crate::render::html::Escaped;

const FRAME: &str = "max-width:44em;margin:0 0 2em;line-height:1.7;overflow-wrap:anywhere";
const PARAGRAPH: &str = "margin:0.6em 0";
const ALERT: &str = "margin:0.6em 0;padding:0.4em 0.8em;border:2px solid #c0392b";
const NOTE: &str = "margin:0.6em 0;font-size:0.9em";
/// A browser's own blue cannot be read on a dark page.
const LINK: &str = "color:inherit;text-decoration:underline";
const TABLE: &str =
    "width:100%;min-width:0;margin:0.8em 0;border-collapse:collapse;table-layout:fixed";
const CAPTION: &str = "caption-side:top;text-align:left;font-weight:bold";
const CELL: &str =
    "padding:0.4em 0.6em;border:1px solid #999;white-space:normal;vertical-align:top";

pub fn write(document: &Document) -> String {
    let header = &document.header;
    let mut lines =
        vec![element("h2", "margin:0 0 0.4em;font-size:1.25em", Escaped(&header.title))];
    for line in [&header.publisher, &header.subtitle].into_iter().filter(|it| !it.is_empty()) {
        lines.push(element("p", PARAGRAPH, Escaped(line)));
    }
    add(&document.blocks, &mut lines);
    format!("<div lang=\"ja\" style=\"{FRAME}\">\n  {}\n</div>\n", lines.join("\n  "))
}

fn element(name: &str, style: &str, content: impl std::fmt::Display) -> String {
    format!("<{name} style=\"{style}\">{content}</{name}>")
}

fn add(blocks: &[Block], lines: &mut Vec<String>) {
    for block in blocks {
        match block {
            Block::Section(section) => {
                if !section.title.is_empty() {
                    let style = "margin:1.2em 0 0.4em;font-size:1.1em";
                    lines.push(element("h3", style, Escaped(&section.title)));
                }
                add(&section.blocks, lines);
            }
            Block::Paragraph { style, text } => {
                lines.push(element(
                    "p",
                    if style == "alert" { ALERT } else { PARAGRAPH },
                    html(text, "span"),
                ));
            }
            Block::List { style, items } => {
                let (style, marker) =
                    if style == "notes" { (NOTE, "※") } else { (PARAGRAPH, "・") };
                let items = items.iter().map(|item| format!("{marker}{}", html(item, "span")));
                lines.extend(items.map(|item| element("p", style, item)));
            }
            Block::Table(table) => add_table(table, lines),
            // Cards, formulas and drawings need a style sheet.
            _ => {}
        }
    }
}

/// A head with one heading is the table's caption.
fn add_table(table: &Table, lines: &mut Vec<String>) {
    lines.push(format!("<table style=\"{TABLE}\">"));
    match &table.head[..] {
        [first, others @ ..] if others.iter().all(|cell| cell.text.is_empty()) => {
            lines.push(element("caption", CAPTION, html(&first.text, "span")));
        }
        head => lines.push(row(head, "col")),
    }
    lines.extend(table.rows.iter().map(|it| row(&it.cells, "row")));
    lines.push("</table>".into());
}

fn row(cells: &[Cell], scope: &str) -> String {
    let cells = cells.iter().map(|cell| {
        let style = format!("{CELL};text-align:{}", if cell.left { "left" } else { "right" });
        let text = html(&cell.text, if cell.strong { "strong" } else { "span" });
        if cell.header {
            format!("<th scope=\"{scope}\" style=\"{style};font-weight:normal\">{text}</th>")
        } else {
            element("td", &style, text)
        }
    });
    format!("<tr>{}</tr>", String::from_iter(cells))
}

/// `figure` is the name of the element that holds a figure.
fn html(text: &Text, figure: &str) -> String {
    let pieces = text.iter().map(|inline| match inline {
        Inline::Plain(text) => Escaped(text).to_string(),
        Inline::Figure { id, minus, digits } => {
            let id = Escaped(id);
            format!(
                "<{figure} data-figure=\"{id}\" style=\"white-space:nowrap\">{minus}{digits}</{figure}>"
            )
        }
        Inline::Link { href, text } => {
            format!("<a href=\"{}\" style=\"{LINK}\">{}</a>", Escaped(href), Escaped(text))
        }
        Inline::Small { small } => format!("<small>{}</small>", html(small, "span")),
        Inline::Unbroken { unbroken } => html(unbroken, figure),
        Inline::Break => "<br>".into(),
    });
    pieces.collect()
}
