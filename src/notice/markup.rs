//! Reads a rendered template, a small XML vocabulary, into a [`Document`].

use roxmltree::Node;

use super::document::*;
use super::inline::{Fault, Reader, attribute, children, fault, flag, is};
use super::{drawing, pages};
use crate::message::msg;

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
        let node = node.ok_or_else(|| fault(root, msg!("document-has-no-header")))?;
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
            "section" if level > 3 => return Err(fault(node, msg!("sections-too-deep"))),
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
            .ok_or_else(|| fault(node, msg!("table-starts-with-head")))?;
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
                    msg!("cell-count-differs", cells = cells.len(), head = head.len()),
                ));
            }
            let style = line.attribute("style").unwrap_or(if grouped { "indented" } else { "" });
            rows.push(Row { style: style.into(), cells });
        }
        let widths = widths(node.attribute("widths").unwrap_or("1"), head.len());
        let widths = widths.ok_or_else(|| fault(node, msg!("table-needs-columns")))?;
        Ok(Table { widths, head, rows, whole: !flag(node, "split") })
    }
}
