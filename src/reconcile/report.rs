//! What came of holding stated prices against nencho's. `reconcile --json` prints it.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde::Serialize;

use super::coverage::{Coverage, in_set, row_name};
use super::explain::{Hunch, Kind, Proposal};
use crate::archive::IndexEntry;
use crate::inputs::{PriceKey, Statement};
use crate::message::{Message, Said, msg};
use crate::pricing::{Month, Tariff, Term};
use crate::problem::{Place, Problem};

#[derive(Default, Serialize)]
pub struct Comparison {
    pub compared: usize,
    pub agreed: usize,
    /// How many numbers of the tables wait for an answer.
    pub waiting: usize,
    /// How many of the compared prices were held against an edition, and not against the inputs.
    pub against_editions: usize,
    pub editions: BTreeSet<EditionUsed>,
    /// The months in which today's inputs no longer give the published prices that agree.
    pub inputs_differ: BTreeSet<Month>,
    #[serde(flatten)]
    pub coverage: Coverage,
    pub terms_only: Vec<TermOnly>,
    /// The rates of tax by which prices before tax were compared.
    #[serde(skip)]
    pub percents_taken_off: BTreeSet<u32>,
    pub differences: Vec<Difference>,
    pub not_compared: Vec<NotCompared>,
    /// The unconfirmed inputs behind prices that differ. They are told before any explanation.
    pub unconfirmed: Vec<Finding>,
    pub explanations: Vec<Finding>,
    /// Of one tariff, until the tariffs have been compared with each other.
    #[serde(skip)]
    pub hunches: Vec<Hunch>,
    /// What the search for explanations could not try.
    pub untried: Vec<Remark>,
    /// The tariffs that differ and have no explanation, each with the reason.
    pub unexplained: Vec<Remark>,
}

/// Which price is spoken of.
#[derive(Serialize)]
pub struct Subject {
    /// The tariff's own month, as the other commands take it.
    pub month: Month,
    /// Later than `month` for a tariff that counts months of use.
    pub billing_month: Month,
    pub tariff: String,
    pub row: String,
    pub set: Option<String>,
    pub term: Option<String>,
    pub before_subsidy: bool,
    pub before_tax: bool,
    /// Where it is stated.
    #[serde(flatten)]
    pub place: Place,
    /// The row and the set, with the kind of price unless it is that to bill.
    #[serde(skip)]
    pub name: Message,
}

/// Prices that could have been a tariff's totals, and proved to be one of its terms.
#[derive(Serialize)]
pub struct TermOnly {
    pub tariff: String,
    pub term: String,
    pub before_subsidy: bool,
    pub count: usize,
    /// That of the term.
    #[serde(skip)]
    pub name: Message,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct EditionUsed {
    pub month: Month,
    pub notice: String,
    pub edition: u32,
}

#[derive(Serialize)]
pub struct Difference {
    #[serde(flatten)]
    pub subject: Subject,
    pub stated: Decimal,
    pub computed: Decimal,
    /// Stated less computed.
    pub difference: Decimal,
    /// `None` if `computed` is from the inputs.
    pub edition: Option<EditionUsed>,
}

#[derive(Serialize)]
pub struct NotCompared {
    #[serde(flatten)]
    pub subject: Subject,
    pub lacks: Message,
    /// The same with its remedy.
    #[serde(skip)]
    pub problem: Problem,
}

/// Why the prices of a tariff differ: mostly one change that would make all or most of them agree.
#[derive(Serialize)]
pub struct Finding {
    pub tariff: String,
    pub kind: Kind,
    pub message: Message,
    /// Where the inputs would change.
    #[serde(flatten)]
    pub place: Option<Place>,
    /// How many stated prices bear it out.
    pub supported: usize,
    /// The prices that would still differ.
    pub leaves: Vec<Subject>,
    /// The number to enter at its place.
    #[serde(rename = "number")]
    pub proposal: Option<Proposal>,
}

#[derive(Serialize)]
pub struct Remark {
    pub tariff: String,
    pub message: Message,
}

impl Comparison {
    /// Whether some prices were compared, and none differs.
    pub fn agrees(&self) -> bool {
        self.compared > 0 && self.differences.is_empty()
    }

    /// The result of a billing check, if it is one.
    pub fn passes(&self) -> Option<bool> {
        let is_whole = self.coverage.missing.is_empty() && self.waiting == 0;
        self.coverage.check.as_ref().map(|_| self.agrees() && is_whole)
    }

    /// The coverage is of the whole, and is worked out afterwards.
    pub(super) fn merged(mut self, other: Self) -> Self {
        self.compared += other.compared;
        self.agreed += other.agreed;
        self.against_editions += other.against_editions;
        self.editions.extend(other.editions);
        self.inputs_differ.extend(other.inputs_differ);
        self.terms_only.extend(other.terms_only);
        self.percents_taken_off.extend(other.percents_taken_off);
        self.differences.extend(other.differences);
        self.not_compared.extend(other.not_compared);
        self.unconfirmed.extend(other.unconfirmed);
        self.explanations.extend(other.explanations);
        self.hunches.extend(other.hunches);
        self.untried.extend(other.untried);
        self.unexplained.extend(other.unexplained);
        self
    }
}

impl Subject {
    pub(super) fn of(tariff: &Tariff, stated: &Statement) -> Self {
        let key = &stated.key;
        Self {
            month: stated.month,
            billing_month: tariff.month_kind.billed(stated.month).0,
            tariff: key.tariff.clone(),
            row: key.row.clone(),
            set: key.set.clone(),
            term: key.term.clone(),
            before_subsidy: key.before_subsidy,
            before_tax: key.before_tax,
            place: stated.place.clone(),
            name: price_name(tariff, key),
        }
    }
}

fn price_name(tariff: &Tariff, key: &PriceKey) -> Message {
    let set = key.set.as_deref();
    let title = tariff.row(&key.row).map(|row| row.title()).unwrap_or_default();
    let mut row = row_name(&key.row, set, &in_set(&title, Some(tariff), set));
    if let Some(term) = &key.term {
        row = msg!("verdict-of-term", row, term = term_name(tariff, term));
    }
    match (key.term.is_some(), key.before_subsidy) {
        (false, true) => row = msg!("stated-before-subsidy", row),
        (true, false) => row = msg!("verdict-with-subsidy", row),
        _ => {}
    }
    if key.before_tax { msg!("verdict-without-tax", row) } else { row }
}

fn term_name(tariff: &Tariff, id: &str) -> Message {
    tariff.term(id).map_or(id.said(), Term::name)
}

impl TermOnly {
    /// One for each kind among prices of terms.
    pub(super) fn among(tariff: &Tariff, statements: &[Statement]) -> Vec<Self> {
        let mut counts: IndexMap<(&String, bool), usize> = IndexMap::new();
        for Statement { key, .. } in statements {
            if let Some(term) = &key.term {
                *counts.entry((term, key.before_subsidy)).or_default() += 1;
            }
        }
        let kinds = counts.into_iter().map(|((term, before_subsidy), count)| Self {
            tariff: tariff.id.clone(),
            term: term.clone(),
            before_subsidy,
            count,
            name: term_name(tariff, term),
        });
        kinds.collect()
    }
}

impl EditionUsed {
    pub(super) fn of(entry: &IndexEntry) -> Self {
        Self { month: entry.month, notice: entry.notice.clone(), edition: entry.edition }
    }
}
