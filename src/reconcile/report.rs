//! What came of holding stated prices against nencho's. `reconcile --json` prints it.

use std::collections::BTreeSet;

use rust_decimal::Decimal;
use serde::Serialize;

use super::explain::Kind;
use crate::archive::IndexEntry;
use crate::inputs::Statement;
use crate::message::Message;
use crate::pricing::{Month, Tariff};
use crate::problem::{Place, Problem};

#[derive(Default, Serialize)]
pub struct Comparison {
    pub compared: usize,
    pub agreed: usize,
    /// How many of the compared prices were held against an edition, and not against the inputs.
    pub against_editions: usize,
    pub editions: BTreeSet<EditionUsed>,
    pub differences: Vec<Difference>,
    pub not_compared: Vec<NotCompared>,
    pub explanations: Vec<Finding>,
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
    pub before_subsidy: bool,
    /// Where it is stated.
    #[serde(flatten)]
    pub place: Place,
    /// The row's title, with the label of a second set.
    #[serde(skip)]
    pub label: String,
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

/// One change that would make every stated price of a tariff agree.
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
}

#[derive(Serialize)]
pub struct Remark {
    pub tariff: String,
    pub message: Message,
}

impl Comparison {
    pub(super) fn merged(mut self, other: Self) -> Self {
        self.compared += other.compared;
        self.agreed += other.agreed;
        self.against_editions += other.against_editions;
        self.editions.extend(other.editions);
        self.differences.extend(other.differences);
        self.not_compared.extend(other.not_compared);
        self.explanations.extend(other.explanations);
        self.untried.extend(other.untried);
        self.unexplained.extend(other.unexplained);
        self
    }
}

impl Subject {
    pub(super) fn of(tariff: &Tariff, stated: &Statement) -> Self {
        let key = &stated.key;
        let mut label = tariff.row(&key.row).map(|row| row.title()).unwrap_or_default();
        if let Some(set) = tariff.sets.iter().find(|set| Some(&set.id) == key.set.as_ref()) {
            label = format!("{label}（{}）", set.label);
        }
        Self {
            month: stated.month,
            billing_month: tariff.month_kind.billed(stated.month).0,
            tariff: key.tariff.clone(),
            row: key.row.clone(),
            set: key.set.clone(),
            before_subsidy: key.before_subsidy,
            place: stated.place.clone(),
            label,
        }
    }
}

impl EditionUsed {
    pub(super) fn of(entry: &IndexEntry) -> Self {
        Self { month: entry.month, notice: entry.notice.clone(), edition: entry.edition }
    }
}
