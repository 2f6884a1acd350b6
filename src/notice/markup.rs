//! Reads a rendered template, a small XML vocabulary, into a [`Document`].

use std::sync::Arc;

use roxmltree::Node;
use rust_decimal::Decimal;

use super::document::*;
use super::{drawing, pages};
use crate::pricing::amount::grouped;
use crate::problem::Problem;

/// Why a figure has no value.
pub enum Absent {
    /// No such id: the template is wrong.
    Unknown,
    /// The inputs lack something that it needs.
    Gap(Arc<Problem>),
}

pub type Lookup<'a> = &'a dyn Fn(&str) -> Result<Decimal, Absent>;

/// A fault in the markup, at a byte of the rendered text.
pub struct Fault {
    pub offset: usize,
    pub message: String,
}

pub struct Reader<'a> {
    pub lookup: Lookup<'a>,
    pub minus: &'static str,
    /// The finished HTML of `<calculator/>`.
    pub calculator: &'a str,
    pub gaps: Vec<Problem>,
}

pub fn fault(node: Node, message: impl Into<String>) -> Fault {
    Fault { offset: node.range().start, message: message.into() }
}

pub fn attribute(node: Node, name: &str) -> String {
    unwrapped(node.attribute(name).unwrap_or_default()).trim().to_owned()
}

fn flag(node: Node, name: &str) -> bool {
    node.attribute(name) == Some("true")
}

fn is(node: Node, name: &str) -> bool {
    node.tag_name().name() == name
}

fn misplaced(node: Node) -> Fault {
    match node.tag_name().name() {
        "" => fault(node, "text cannot stand here; put it in a <p>"),
        name => fault(node, format!("<{name}> cannot stand here")),
    }
}

/// The child elements, which must all be among `names`.
pub fn children<'a, 'i>(node: Node<'a, 'i>, names: &[&str]) -> Result<Vec<Node<'a, 'i>>, Fault> {
    let content = node.children().filter(|child| {
        child.is_element()
            || (child.is_text() && !child.text().unwrap_or_default().trim().is_empty())
    });
    content
        .map(|child| {
            if names.contains(&child.tag_name().name()) { Ok(child) } else { Err(misplaced(child)) }
        })
        .collect()
}

/// Japanese has no spaces between words, so a line end and its indentation vanish.
fn unwrapped(text: &str) -> String {
    let mut lines = text.split('\n');
    let first = lines.next().unwrap_or_default();
    lines.fold(first.to_owned(), |joined, line| joined + line.trim_start_matches([' ', '\t']))
}

/// The columns' shares. The last one repeats, and a leading `*` takes what the others leave of 100.
fn widths(text: &str, columns: usize) -> Option<Vec<usize>> {
    let share =
        |word: &str| word.replace('*', "1").parse::<u8>().ok().filter(|n| *n > 0).map(usize::from);
    let mut widths: Vec<usize> = text.split_whitespace().map(share).collect::<Option<_>>()?;
    widths.resize(columns, *widths.last()?);
    let others: usize = widths.get(1..)?.iter().sum();
    if text.starts_with('*') {
        widths[0] = 100_usize.saturating_sub(others).clamp(18, 42);
    }
    Some(widths)
}

const BLOCKS: [&str; 11] = [
    "header",
    "section",
    "p",
    "list",
    "cards",
    "table",
    "formula",
    "gauge",
    "chart",
    "contents",
    "calculator",
];

impl Reader<'_> {
    pub fn document(&mut self, root: Node) -> Result<Document, Fault> {
        let node = root
            .children()
            .find(|child| is(*child, "header"))
            .filter(|node| !attribute(*node, "title").is_empty());
        let node = node.ok_or_else(|| fault(root, "the document has no <header> with a title"))?;
        let [publisher, title, kicker, subtitle, date, warning, mark, minus] =
            ["publisher", "title", "kicker", "subtitle", "date", "warning", "mark", "minus"]
                .map(|name| attribute(node, name));
        let header = Header {
            publisher,
            title,
            kicker,
            subtitle,
            date,
            warning,
            mark,
            minus,
            centred: flag(node, "centred"),
        };
        let mut blocks = self.blocks(root, 1)?;
        pages::fill_last_page(&mut blocks, 0);
        Ok(Document { header, blocks })
    }

    fn blocks(&mut self, parent: Node, level: usize) -> Result<Vec<Block>, Fault> {
        let nodes = children(parent, &BLOCKS)?.into_iter().filter(|node| !is(*node, "header"));
        let blocks: Vec<Block> =
            nodes.map(|node| self.block(node, level)).collect::<Result<_, _>>()?;
        Ok(blocks
            .into_iter()
            .filter(|block| !matches!(block, Block::List { items, .. } if items.is_empty()))
            .collect())
    }

    fn block(&mut self, node: Node, level: usize) -> Result<Block, Fault> {
        let style = attribute(node, "style");
        let mut block = match node.tag_name().name() {
            "section" if level > 3 => return Err(fault(node, "sections nest three deep at most")),
            "section" => {
                let title = attribute(node, "title");
                let blocks = self.blocks(node, level + usize::from(!title.is_empty()))?;
                let (new_page, imprint) = (flag(node, "new-page"), flag(node, "imprint"));
                Block::Section(Section {
                    title,
                    level,
                    whole: flag(node, "whole"),
                    sticky: false,
                    new_page,
                    imprint,
                    blocks,
                })
            }
            "p" => Block::Paragraph { style, text: self.text(node)? },
            "list" => Block::List { style, items: self.each(node, &["item"], Self::text)? },
            "cards" => Block::Cards { cards: self.each(node, &["card"], Self::card)? },
            "table" => Block::Table(self.table(node)?),
            "formula" => Block::Formula { terms: self.each(node, &["term", "op"], Self::term)? },
            "gauge" => Block::Drawing(drawing::gauge(self, node)?),
            "chart" => Block::Drawing(drawing::chart(self, node)?),
            "contents" => Block::Contents,
            _ => Block::Html { html: self.calculator.to_owned() },
        };
        let fits = block.fits_a_page();
        if let Block::Section(Section { whole, .. }) | Block::Table(Table { whole, .. }) =
            &mut block
        {
            *whole &= fits;
        }
        Ok(block)
    }

    fn each<T>(
        &mut self,
        node: Node,
        names: &[&str],
        read: fn(&mut Self, Node) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        children(node, names)?.into_iter().map(|child| read(self, child)).collect()
    }

    fn card(&mut self, node: Node) -> Result<Card, Fault> {
        let parts = children(node, &["value", "note"])?;
        let mut part = |name| {
            parts
                .iter()
                .find(|part| is(**part, name))
                .map_or(Ok(Vec::new()), |part| self.text(*part))
        };
        Ok(Card { label: attribute(node, "label"), value: part("value")?, note: part("note")? })
    }

    fn term(&mut self, node: Node) -> Result<Term, Fault> {
        let style = if is(node, "op") { "operator".into() } else { attribute(node, "style") };
        Ok(Term { label: attribute(node, "label"), text: self.text(node)?, style })
    }

    fn cell(&mut self, node: Node) -> Result<Cell, Fault> {
        let header = is(node, "th");
        let left = node
            .attribute("align")
            .map_or(header && node.prev_sibling_element().is_none(), |align| align == "left");
        Ok(Cell { header, left, strong: flag(node, "strong"), text: self.text(node)? })
    }

    fn table(&mut self, node: Node) -> Result<Table, Fault> {
        let lines = children(node, &["head", "tr", "group"])?;
        let head = lines
            .first()
            .filter(|line| is(**line, "head"))
            .ok_or_else(|| fault(node, "a table starts with a <head>"))?;
        let head = self.each(*head, &["th"], Self::cell)?;
        let (mut rows, mut grouped) = (Vec::new(), false);
        for line in lines.into_iter().skip(1) {
            if is(line, "group") {
                let text = self.text(line)?;
                grouped = !text.is_empty();
                let cells = vec![Cell { header: true, left: true, strong: true, text }];
                rows.extend(grouped.then(|| Row { style: "group".into(), cells }));
                continue;
            }
            let cells = self.each(line, &["th", "td"], Self::cell)?;
            if cells.len() != head.len() {
                return Err(fault(
                    line,
                    format!("this row has {} cells and the head has {}", cells.len(), head.len()),
                ));
            }
            let style = line.attribute("style").unwrap_or(if grouped { "indented" } else { "" });
            rows.push(Row { style: style.into(), cells });
        }
        let widths = widths(node.attribute("widths").unwrap_or("1"), head.len());
        let widths = widths
            .ok_or_else(|| fault(node, "a table needs columns, and `widths` from 1 to 255"))?;
        Ok(Table { widths, head, rows, whole: !flag(node, "split") })
    }

    pub fn text(&mut self, node: Node) -> Result<Text, Fault> {
        let mut text = Text::new();
        for child in node.children().filter(|child| !child.is_comment()) {
            let inlines = match child.tag_name().name() {
                "" => vec![Inline::Plain(unwrapped(child.text().unwrap_or_default()))],
                "n" => self.figure(child)?,
                "br" => vec![Inline::Break],
                "small" if !is(node, "small") => vec![Inline::Small { small: self.text(child)? }],
                "a" => vec![Inline::Link {
                    href: attribute(child, "href"),
                    text: unwrapped(child.text().unwrap_or_default()),
                }],
                _ => return Err(misplaced(child)),
            };
            for inline in inlines {
                match (text.last_mut(), inline) {
                    (_, Inline::Plain(more)) if more.is_empty() => {}
                    (Some(Inline::Plain(plain)), Inline::Plain(more)) => plain.push_str(&more),
                    (_, inline) => text.push(inline),
                }
            }
        }
        Ok(text)
    }

    /// `<n id="…"/>`, followed by its `unit`. `none` stands in where the tariff has no such figure,
    /// and `or` also where the inputs lack something for it.
    fn figure(&mut self, node: Node) -> Result<Text, Fault> {
        let id = node.attribute("id").unwrap_or_default();
        let fallback = match (self.lookup)(id) {
            Ok(_) => None,
            Err(Absent::Gap(_)) => node.attribute("or"),
            Err(Absent::Unknown) => node.attribute("none").or(node.attribute("or")),
        };
        if let Some(fallback) = fallback {
            return Ok(vec![Inline::Plain(fallback.into())]);
        }
        let value = self.value(node, id)?;
        Ok(vec![
            self.printed(id, value, flag(node, "signed")),
            Inline::Plain(attribute(node, "unit")),
        ])
    }

    pub fn printed(&self, id: &str, value: Decimal, signed: bool) -> Inline {
        let plus = if signed && value > Decimal::ZERO { "+" } else { "" };
        let minus = if value < Decimal::ZERO { self.minus } else { "" };
        Inline::Figure { id: id.to_owned(), minus, digits: format!("{plus}{}", grouped(value)) }
    }

    /// A figure that must have a value. A gap is noted and reading goes on, to find the others.
    pub fn value(&mut self, node: Node, id: &str) -> Result<Decimal, Fault> {
        match (self.lookup)(id) {
            Ok(value) => Ok(value),
            Err(Absent::Unknown) => Err(fault(node, format!("this notice has no figure `{id}`"))),
            Err(Absent::Gap(gap)) => {
                self.gaps.push(Problem::clone(&gap));
                Ok(Decimal::ZERO)
            }
        }
    }
}
