//! What a reviewer must not miss.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::Serialize;

use crate::archive::Edition;
use crate::inputs::Monthly;
use crate::message::{Message, msg};
use crate::notice::Calculation;
use crate::pricing::{BillFigure, FigureId, Quantity, TermFigure, WrittenId};

/// A change that deserves a second look, even where it is right.
#[derive(Serialize)]
pub struct Flag {
    pub kind: FlagKind,
    /// The ids of the figures concerned.
    pub figures: Vec<String>,
    /// The label of the first.
    pub subject: String,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum FlagKind {
    SignFlip,
    CapReached,
    CapLeft,
    /// The model bill is for another customer.
    ModelChanged,
    SubsidyStarted,
    SubsidyEnded,
}

impl Flag {
    pub fn name(&self) -> Message {
        match self.kind {
            FlagKind::SignFlip => msg!("sign-flip"),
            FlagKind::CapReached => msg!("cap-reached"),
            FlagKind::CapLeft => msg!("cap-left"),
            FlagKind::ModelChanged => msg!("model-changed"),
            FlagKind::SubsidyStarted => msg!("subsidy-started"),
            FlagKind::SubsidyEnded => msg!("subsidy-ended"),
        }
    }
}

/// `now` is the calculation behind `new`.
pub fn flags(old: &Edition, new: &Edition, now: &Calculation) -> Vec<Flag> {
    let mut search = Search { old, new, parts: now.notice.parts(), found: Vec::new() };
    search.sign_flips();
    search.caps();
    if old.has_other_customer(now) {
        search.flag(FlagKind::ModelChanged, vec![Quantity::bill(BillFigure::Total).to_string()]);
    }
    search.subsidies();
    search.found
}

/// A search for flags between two editions.
struct Search<'a> {
    old: &'a Edition,
    new: &'a Edition,
    parts: &'a [Monthly],
    found: Vec<Flag>,
}

impl<'a> Search<'a> {
    /// Raises a flag, unless there are no figures.
    fn flag(&mut self, kind: FlagKind, figures: Vec<String>) {
        let Some(first) = figures.first() else { return };
        let subject = self.label(first).to_owned();
        self.found.push(Flag { kind, figures, subject });
    }

    /// As the new edition calls it, or else the old.
    fn label<'b>(&'b self, id: &'b str) -> &'b str {
        label(self.new, id).or_else(|| label(self.old, id)).unwrap_or(id)
    }

    /// One flag for each column, with the rows in which its price changed sign.
    fn sign_flips(&mut self) {
        let listing = &self.new.listing;
        let moving_terms = listing.components().filter(|id| !["fixed", "subsidy"].contains(id));
        for column in ["total"].into_iter().chain(moving_terms) {
            let ids = listing.rows.iter().map(|row| WrittenId::of_column(&row.id, column, None));
            let flipped = ids.filter(|id| self.changed_sign(id)).collect();
            self.flag(FlagKind::SignFlip, flipped);
        }
    }

    fn changed_sign(&self, id: &str) -> bool {
        let Some(&old) = self.old.listing.values.get(id) else { return false };
        let Some(&new) = self.new.listing.values.get(id) else { return false };
        old.min(new) < Decimal::ZERO && Decimal::ZERO < old.max(new)
    }

    fn caps(&mut self) {
        for part in self.parts {
            for term in self.new.listing.components() {
                let average = part.id(Quantity::of_term(term, TermFigure::Average));
                let cap = part.id(Quantity::of_term(term, TermFigure::Cap));
                let kind = match (
                    is_at_cap(self.old, &average, &cap),
                    is_at_cap(self.new, &average, &cap),
                ) {
                    (false, true) => FlagKind::CapReached,
                    (true, false) => FlagKind::CapLeft,
                    _ => continue,
                };
                self.flag(kind, vec![average.to_string()]);
            }
        }
    }

    fn subsidies(&mut self) {
        let old = self.subsidies_paid(self.old);
        let new = self.subsidies_paid(self.new);
        for (_, id) in new.iter().filter(|(rate, _)| !old.contains_key(*rate)) {
            self.flag_rate(FlagKind::SubsidyStarted, id);
        }
        for (_, id) in old.iter().filter(|(rate, _)| !new.contains_key(*rate)) {
            self.flag_rate(FlagKind::SubsidyEnded, id);
        }
    }

    /// A rate is the same for all who get it, so its flag names no tariff.
    fn flag_rate(&mut self, kind: FlagKind, id: &str) {
        let label = self.label(id);
        let mut tariffs = self.parts.iter().filter_map(|part| part.branch.part.as_ref());
        let owner = tariffs.find(|tariff| WrittenId(id).within(&tariff.id).is_some());
        let subject = owner.and_then(|owner| label.strip_prefix(&*owner.title)).unwrap_or(label);
        self.found.push(Flag { kind, figures: vec![id.into()], subject: subject.trim().into() });
    }

    /// Each rate that is paid, with its id under the first tariff that pays it.
    fn subsidies_paid(&self, edition: &'a Edition) -> BTreeMap<&'a str, &'a str> {
        let mut paid = BTreeMap::new();
        for input in &edition.inputs {
            let id = WrittenId(&input.id);
            let mut tariffs = self.parts.iter().filter_map(|part| part.branch.part.as_ref());
            let rate = tariffs.find_map(|tariff| id.within(&tariff.id)).unwrap_or(id.0);
            if WrittenId(rate).is_subsidy_rate() && !id.looks_back() && !input.value.is_zero() {
                paid.entry(rate).or_insert(id.0);
            }
        }
        paid
    }
}

fn is_at_cap(edition: &Edition, average: &FigureId, cap: &FigureId) -> bool {
    let Some(cap) = edition.listing.value(cap) else { return false };
    edition.listing.value(average).is_some_and(|average| average >= cap)
}

/// What an edition calls one of its figures or inputs.
fn label<'a>(edition: &'a Edition, id: &str) -> Option<&'a str> {
    if let Some(figure) = edition.figures.iter().find(|figure| figure.id == id) {
        return Some(&figure.label);
    }
    let input = edition.inputs.iter().find(|input| input.id == id)?;
    Some(&input.label)
}
