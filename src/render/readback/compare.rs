//! A file against the figures that it should hold.

use rust_decimal::Decimal;
use similar::{Algorithm, DiffTag};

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
#[derive(Clone, Debug)]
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
    let located = |seen: &Seen, fault: Fault| match reading.format {
        Format::Pdf => Fault { page: Some(seen.at), ..fault },
        _ => Fault { line: Some(seen.at), ..fault },
    };
    let judge = |pair: (Option<usize>, Option<usize>)| {
        let (figure, seen) = (pair.0.map(|at| wanted[at]), pair.1.map(|at| &reading.figures[at]));
        let about = |message: Message| Fault {
            figure: figure
                .map(|figure| figure.id.clone())
                .or(seen.and_then(|seen| seen.id.clone())),
            published: seen.map(|seen| seen.text.clone()),
            recomputed: figure.map(expected),
            ..Fault::plain(message)
        };
        let Some(seen) = seen else { return Some(about(msg!("figure-is-missing"))) };
        let fault = match (figure, &seen.id) {
            (None, _) => Some(about(msg!("figure-is-foreign"))),
            (Some(figure), Some(id)) if *id != figure.id && *id != inert(&figure.id) => {
                Some(about(msg!("figure-is-displaced", id)))
            }
            (Some(figure), _) => Fault::unless_equal(&figure.id, &seen.text, expected(figure))
                .or_else(|| {
                    let [label, unit] = seen.beside.as_ref()?;
                    (*label != inert(&figure.label) || *unit != inert(&figure.unit))
                        .then(|| about(msg!("label-differs", label, unit)))
                }),
        };
        fault.map(|fault| located(seen, fault))
    };
    pairs(reading, &wanted).into_iter().filter_map(judge).collect()
}

/// Pairs wanted with seen figures, so that one that is lost does not shift all the others.
fn pairs(reading: &Reading, wanted: &[&Figure]) -> Vec<(Option<usize>, Option<usize>)> {
    if wanted.len() == reading.figures.len() {
        return (0..wanted.len()).map(|at| (Some(at), Some(at))).collect();
    }
    let by_value = reading.format == Format::Pdf;
    let old: Vec<String> = wanted
        .iter()
        .map(|figure| if by_value { figure.value.to_string() } else { figure.id.clone() })
        .collect();
    let key = |seen: &Seen| {
        seen.id
            .clone()
            .or(spelling::printed(&seen.text).map(|value| value.to_string()))
            .unwrap_or_default()
    };
    let new: Vec<String> = reading.figures.iter().map(key).collect();
    let mut pairs = Vec::new();
    for operation in similar::capture_diff_slices(Algorithm::Myers, &old, &new) {
        let (_, mut old, mut new): (DiffTag, _, _) = operation.as_tag_tuple();
        pairs.extend(std::iter::from_fn(|| {
            Some((old.next(), new.next())).filter(|pair| *pair != (None, None))
        }));
    }
    pairs
}
