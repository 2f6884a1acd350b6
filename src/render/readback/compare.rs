//! A file against the figures that it should hold.

use rust_decimal::Decimal;
use similar::Algorithm;

use super::reading::{Format, Reading, Seen};
use super::{csv, html, pdf};
use crate::message::{Message, Said, msg};
use crate::notice::Figure;
use crate::pricing::{amount, spelling};
use crate::render::csv::inert;

pub fn read(name: &str, bytes: &[u8]) -> Reading {
    match name.rsplit('.').next() {
        Some("pdf") => pdf::read(bytes),
        Some("csv") => csv::read(bytes),
        _ => html::read(bytes),
    }
}

/// One place where a file does not say what it should.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub line: Option<usize>,
    pub page: Option<usize>,
    pub figure: Option<String>,
    pub published: Option<String>,
    pub recomputed: Option<Decimal>,
    pub message: Message,
}

impl Fault {
    pub fn plain(message: impl Said) -> Self {
        let message = message.said();
        Self { line: None, page: None, figure: None, published: None, recomputed: None, message }
    }

    /// `None` if the published text is the expected value.
    pub fn unless_equal(figure: &str, published: &str, expected: Decimal) -> Option<Self> {
        (spelling::printed(published) != Some(expected)).then(|| Self {
            figure: Some(figure.into()),
            published: Some(published.into()),
            recomputed: Some(expected),
            ..Self::plain(msg!("does-not-recompute"))
        })
    }

    /// Published less recomputed.
    pub fn difference(&self) -> Option<Decimal> {
        Some(amount::difference(spelling::printed(self.published.as_ref()?)?, self.recomputed?))
    }
}

impl Said for Fault {
    fn said(&self) -> Message {
        let subject = [
            self.page.map(|page| msg!("fault-page", page)),
            self.figure.as_ref().map(Said::said),
            Some(self.message.clone()),
        ];
        let difference = self.difference().filter(|difference| !difference.is_zero());
        let values = [
            self.published.as_ref().map(|value| msg!("fault-published", value)),
            self.recomputed.map(|value| msg!("fault-recomputed", value)),
            difference.map(|value| msg!("fault-difference", value = amount::signed(value))),
        ];
        let subject = Message::joined(subject.into_iter().flatten(), " ");
        if values.iter().all(Option::is_none) {
            return subject;
        }
        Message::joined([subject, Message::joined(values.into_iter().flatten(), ", ")], ": ")
    }
}

/// Compares a file with the figures it should hold: `listed` in a CSV, `in_order` on a page.
pub fn compare(
    reading: &Reading,
    listed: &[Figure],
    in_order: &[&Figure],
    expected: &dyn Fn(&Figure) -> Decimal,
) -> Vec<Fault> {
    if let Some(damage) = &reading.damage {
        return vec![Fault::plain(msg!("cannot-be-read", damage))];
    }
    let wanted: Vec<&Figure> =
        if reading.format == Format::Csv { listed.iter().collect() } else { in_order.to_vec() };
    let mut faults = Vec::new();
    for pair in pairs(reading, &wanted) {
        let Some(mut fault) = pair.fault(expected) else { continue };
        let at = pair.seen.map(|seen| seen.at);
        match reading.format {
            Format::Pdf => fault.page = at,
            Format::Html | Format::Csv => fault.line = at,
        }
        faults.push(fault);
    }
    faults
}

/// A figure that a file should hold, and what stands in its place. One of the two may be lacking.
struct Pair<'a> {
    wanted: Option<&'a Figure>,
    seen: Option<&'a Seen>,
}

impl Pair<'_> {
    fn fault(&self, expected: &dyn Fn(&Figure) -> Decimal) -> Option<Fault> {
        let Some(seen) = self.seen else {
            return Some(self.fault_saying(msg!("figure-is-missing"), expected));
        };
        let Some(figure) = self.wanted else {
            return Some(self.fault_saying(msg!("figure-is-foreign"), expected));
        };
        if let Some(id) = &seen.id
            && *id != figure.id
            && *id != inert(&figure.id)
        {
            return Some(self.fault_saying(msg!("figure-is-displaced", id), expected));
        }
        if let Some(fault) = Fault::unless_equal(&figure.id, &seen.text, expected(figure)) {
            return Some(fault);
        }
        if let Some([label, unit]) = &seen.beside
            && (*label != inert(&figure.label) || *unit != inert(&figure.unit))
        {
            return Some(self.fault_saying(msg!("label-differs", label, unit), expected));
        }
        None
    }

    fn fault_saying(&self, message: Message, expected: &dyn Fn(&Figure) -> Decimal) -> Fault {
        let wanted_id = self.wanted.map(|figure| figure.id.clone());
        Fault {
            figure: wanted_id.or_else(|| self.seen?.id.clone()),
            published: self.seen.map(|seen| seen.text.clone()),
            recomputed: self.wanted.map(expected),
            ..Fault::plain(message)
        }
    }
}

/// Pairs wanted with seen figures, so that one that is lost does not shift all the others.
fn pairs<'a>(reading: &'a Reading, wanted: &[&'a Figure]) -> Vec<Pair<'a>> {
    if wanted.len() == reading.figures.len() {
        return side_by_side(wanted, &reading.figures).collect();
    }
    let wanted_keys: Vec<String> =
        wanted.iter().map(|figure| wanted_key(figure, reading.format)).collect();
    let seen_keys: Vec<String> = reading.figures.iter().map(seen_key).collect();
    let mut pairs = Vec::new();
    for run in similar::capture_diff_slices(Algorithm::Myers, &wanted_keys, &seen_keys) {
        pairs.extend(side_by_side(&wanted[run.old_range()], &reading.figures[run.new_range()]));
    }
    pairs
}

fn side_by_side<'a>(wanted: &[&'a Figure], seen: &'a [Seen]) -> impl Iterator<Item = Pair<'a>> {
    let count = wanted.len().max(seen.len());
    (0..count).map(move |at| Pair { wanted: wanted.get(at).copied(), seen: seen.get(at) })
}

/// A figure is known by its id or, in a PDF, which has none, by its value.
fn wanted_key(figure: &Figure, format: Format) -> String {
    if format == Format::Pdf { figure.value.to_string() } else { figure.id.clone() }
}

fn seen_key(seen: &Seen) -> String {
    match &seen.id {
        Some(id) => id.clone(),
        None => spelling::printed(&seen.text).map(|value| value.to_string()).unwrap_or_default(),
    }
}
