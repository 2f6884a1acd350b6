//! The markup's nodes, and the text and figures within them.

use std::sync::Arc;

use roxmltree::Node;
use rust_decimal::Decimal;

use super::document::{Inline, Text};
use super::unbroken;
use crate::message::{Message, msg};
use crate::pricing::amount::Printed;
use crate::problem::Problem;

/// Why a figure has no value.
pub enum Absent {
    /// No such id: the template is wrong.
    Unknown,
    /// The inputs lack something that it needs.
    Gap(Arc<Problem>),
}

/// Gives the value of the figure with an id.
pub type Lookup<'a> = &'a dyn Fn(&str) -> Result<Decimal, Absent>;

/// A fault in the markup, at a byte of the rendered text.
pub struct Fault {
    pub offset: usize,
    pub message: Message,
}

/// The finished HTML of `<calculator/>` and of `<calculator of="adjustment"/>`.
pub struct Calculators {
    pub bill: String,
    pub adjustment: String,
}

/// Reads markup, and fills in the figures that it names.
pub struct Reader<'a> {
    pub lookup: Lookup<'a>,
    pub minus: &'static str,
    pub calculators: Calculators,
    /// What the inputs lack for the figures that were read so far.
    pub gaps: Vec<Problem>,
}

pub fn fault(node: Node, message: Message) -> Fault {
    Fault { offset: node.range().start, message }
}

pub fn attribute(node: Node, name: &str) -> String {
    unwrapped(node.attribute(name).unwrap_or_default()).trim().to_owned()
}

pub fn flag(node: Node, name: &str) -> bool {
    node.attribute(name) == Some("true")
}

pub fn is(node: Node, name: &str) -> bool {
    node.tag_name().name() == name
}

pub fn misplaced(node: Node) -> Fault {
    match node.tag_name().name() {
        "" => fault(node, msg!("misplaced-text")),
        name => fault(node, msg!("misplaced-element", name)),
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

impl Reader<'_> {
    /// Running text.
    pub fn text(&mut self, node: Node) -> Result<Text, Fault> {
        self.grouped(node, unbroken::sentence)
    }

    /// The text of a cell, which breaks only between its words.
    pub fn label(&mut self, node: Node) -> Result<Text, Fault> {
        self.grouped(node, unbroken::label)
    }

    fn grouped(&mut self, node: Node, group: fn(&Text) -> Text) -> Result<Text, Fault> {
        let mut text = Text::new();
        for child in node.children().filter(|child| !child.is_comment()) {
            let inlines = match child.tag_name().name() {
                "" => vec![Inline::Plain(unwrapped(child.text().unwrap_or_default()))],
                "n" => self.figure(child)?,
                "br" => vec![Inline::Break],
                "small" if !is(node, "small") => {
                    vec![Inline::Small { small: self.grouped(child, group)? }]
                }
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
        Ok(group(&text))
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
        let print = if signed { Printed::change } else { Printed::price };
        let Printed { minus, digits } = print(value, self.minus);
        Inline::Figure { id: id.to_owned(), minus, digits }
    }

    /// A figure that must have a value. A gap is noted and reading goes on, to find the others.
    pub fn value(&mut self, node: Node, id: &str) -> Result<Decimal, Fault> {
        match (self.lookup)(id) {
            Ok(value) => Ok(value),
            Err(Absent::Unknown) => Err(fault(node, msg!("notice-has-no-figure", id))),
            Err(Absent::Gap(gap)) => {
                self.gaps.push(Problem::clone(&gap));
                Ok(Decimal::ZERO)
            }
        }
    }
}
