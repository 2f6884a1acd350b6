//! `edition.json`, format 1: what one edition printed, and from what.
//!
//! Released files must open for ever. Add only optional fields, and rename none.

use std::collections::BTreeMap;
use std::sync::Arc;

use chrono::NaiveDate;
use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::fingerprint::fingerprint;
use super::listing::Listing;
use crate::inputs::{Inputs, Monthly, Notice};
use crate::notice::account::Accounts;
use crate::notice::{
    Calculation, Composed, Dates, Figure, Gist, Labels, Origin, RevisionRules, Rules, Settled,
    Templates,
};
use crate::pricing::{BillFigure, CauseRules, FigureId, Month, Quantity, Sheet, WrittenId};
use crate::problem::Place;

pub const FORMAT: u32 = 1;
pub const FILE: &str = "edition.json";

/// The names of all that an edition's folder holds: the notice, and its record.
pub fn files() -> impl Iterator<Item = &'static str> {
    crate::render::NOTICE_FILES.into_iter().chain([FILE])
}

/// The record of one notice as it was published for one month.
#[derive(Clone, Serialize, Deserialize)]
pub struct Edition {
    pub format: u32,
    /// The version that published it.
    pub nencho: String,
    pub month: Month,
    pub notice: String,
    pub edition: u32,
    pub date: NaiveDate,
    /// The date as of which last month's figures were computed.
    pub previous_as_of: NaiveDate,
    /// The same for each earlier month that it prints, latest first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub earlier_as_of: Vec<NaiveDate>,
    /// How its `cause.*` figures part the change.
    #[serde(default)]
    pub cause_rules: CauseRules,
    /// Of a revision notice. Releases up to 0.3 did not record it, and had other rules.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub revision: Option<Settled>,
    /// Why it was reissued.
    pub reason: Option<String>,
    /// A hash of all but its date, reissue notes and chart: the same for the same notice.
    pub content: String,
    /// Which built-in templates worded it.
    #[serde(default)]
    pub templates: String,
    /// The hash of each template of the supplier's own that could word it. `None` if not recorded.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub own_templates: Option<BTreeMap<String, String>>,
    /// Releases up to 0.3 did not record them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub words: Option<WordHashes>,
    /// Each file's hash.
    pub files: BTreeMap<String, String>,
    pub listing: Listing,
    /// `None` if not recorded.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gist: Option<Gist>,
    /// The lines of `figures.csv`. Those that are printed are in `order`.
    pub figures: Vec<Figure>,
    /// The figures in reading order, as positions in `figures` with spaces between.
    pub order: String,
    /// The previous edition's values that this one changes or drops.
    pub replaced: BTreeMap<String, Decimal>,
    pub inputs: Vec<Input>,
    /// What looked like a slip, and was published with `--force`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub forced: Vec<Forced>,
    /// The approval under which it was published.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub approval: Option<Seal>,
    /// The previous edition's files that were not as published when this one replaced it, each
    /// with the hash that it had then. `None` for one that was gone.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub supersedes_damage: BTreeMap<String, Option<String>>,
}

/// The hashes of the words that the supplier wrote in the inputs.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WordHashes {
    pub dated: String,
    pub lasting: String,
    /// Of the dated words that stand on the page.
    #[serde(default)]
    pub printed: String,
}

impl WordHashes {
    /// `page` is the notice's wording.
    pub fn of(notice: &Notice, month: Month, page: &str) -> Self {
        Self {
            dated: notice.dated_words(month).hash(),
            lasting: notice.lasting_words(month).hash(),
            printed: notice.dated_words(month).printed_in(page).hash(),
        }
    }
}

/// A guard's slip: the key by which it is known again, and what the guard said.
#[derive(Clone, Serialize, Deserialize)]
pub struct Forced {
    pub key: String,
    pub message: String,
}

/// Names a record of `output/approvals.toml` by the sheet's code, and by a hash of that record.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Seal {
    pub code: String,
    pub record: String,
}

/// The part of an edition that the site needs.
#[derive(Clone, Serialize, Deserialize)]
pub struct Summary {
    pub reason: Option<String>,
    pub listing: Listing,
}

/// A value from the input files that a printed or listed figure depends on.
#[derive(Clone, Serialize, Deserialize)]
pub struct Input {
    pub id: String,
    pub label: String,
    pub value: Decimal,
    /// A fuel or spot price, as against a term of the tariff.
    pub observed: bool,
    #[serde(flatten)]
    pub place: Place,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<Arc<str>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unconfirmed: Option<Arc<str>>,
}

impl Input {
    /// For a value that was written with %, the id and the value of its plain number.
    pub fn as_a_plain_number(&self) -> Option<(String, Decimal)> {
        let id = WrittenId(&self.id).as_a_plain_number()?;
        Some((id, (self.value / Decimal::ONE_HUNDRED).normalize()))
    }

    /// `None` for a figure that is derived from others.
    fn at(sheet: &Sheet, position: usize, labels: &Labels) -> Option<Self> {
        let (id, entry) = sheet.at(position);
        let param = entry.param()?.clone();
        Some(Self {
            id: id.to_owned(),
            label: labels.figure(entry),
            value: entry.known()?,
            observed: entry.is_observed(),
            place: param.place,
            source: param.source,
            unconfirmed: param.unconfirmed,
        })
    }
}

impl Edition {
    /// A first edition of what was composed, without files.
    pub fn of(calculation: &Calculation, composed: &Composed, labels: &Labels) -> Self {
        let sheet = &calculation.sheet;
        let gist = Gist::of(calculation, &composed.accounts, labels);
        let mut listing = Listing::of(calculation, labels);
        listing.add_accounts(&gist);
        let needed = sheet.needed_by(composed.figures.keys().chain(listing.values.keys()));
        let earlier_months = calculation.notice.earlier_months(calculation.month).count();
        Self {
            format: FORMAT,
            nencho: env!("CARGO_PKG_VERSION").into(),
            month: calculation.month,
            notice: calculation.notice.id.clone(),
            edition: 1,
            date: calculation.dates.as_of,
            previous_as_of: calculation.dates.previous_as_of,
            earlier_as_of: calculation
                .dates
                .earlier_as_of
                .into_iter()
                .take(earlier_months)
                .collect(),
            cause_rules: CauseRules::LATEST,
            revision: calculation.settled(),
            reason: None,
            content: String::new(),
            templates: Templates::built_in_hash().into(),
            own_templates: None,
            words: None,
            files: BTreeMap::new(),
            figures: composed.figures.values().cloned().collect(),
            order: reading_order(composed),
            replaced: BTreeMap::new(),
            forced: Vec::new(),
            approval: None,
            supersedes_damage: BTreeMap::new(),
            inputs: needed.into_iter().filter_map(|at| Input::at(sheet, at, labels)).collect(),
            listing,
            gist: Some(gist),
        }
    }

    /// What it records as `own_templates`.
    pub fn own_template_hashes(templates: &Templates, notice: &Notice) -> BTreeMap<String, String> {
        let own = templates.own_wording(notice.layout);
        own.map(|(name, text)| (name.to_owned(), fingerprint(name, text.as_bytes()))).collect()
    }

    /// A figure's value, whether it is printed or only listed.
    pub fn value(&self, id: &str) -> Option<Decimal> {
        let printed = || self.figures.iter().find(|figure| figure.id == id);
        self.listing.values.get(id).copied().or_else(|| Some(printed()?.value))
    }

    /// Its accounts with their amounts. `None` if it recorded none, or lacks one of those.
    pub fn accounts(&self) -> Option<Accounts> {
        let mut accounts = self.gist.as_ref()?.accounts.clone()?;
        for amount in accounts.amounts_mut() {
            amount.value = self.value(&amount.id)?;
        }
        Some(accounts)
    }

    /// Where its files lie while it is the current one.
    pub fn address(&self) -> String {
        format!("{}/{}", self.month, self.notice)
    }

    /// Its month from today's inputs, as of its own dates.
    pub fn recalculated<'a>(&self, inputs: &'a Inputs, notice: &'a Notice) -> Calculation<'a> {
        let dates = Dates::new(self.date, self.previous_as_of, self.earlier_as_of.iter().copied());
        Calculation::under(self.rules(), inputs, notice, self.month, dates)
    }

    pub fn rules(&self) -> Rules<'_> {
        let revision =
            self.revision.as_ref().map_or(RevisionRules::AllLent, RevisionRules::Settled);
        Rules { causes: self.cause_rules, revision }
    }

    /// Whether its model bill on one tariff is for another customer than that of `now`.
    pub fn has_other_customer_on(&self, part: &Monthly, now: &Calculation) -> bool {
        use BillFigure::{Contract, ContractKw, Kwh, PowerFactor};
        let customer = [Kwh, Contract, ContractKw, PowerFactor].map(Quantity::bill);
        part.has_new_customer(now.month, self.month)
            || customer.into_iter().any(|quantity| self.lists_other(&part.id(quantity), &now.sheet))
    }

    /// Whether it and `sheet` both have the figure, with different values.
    fn lists_other(&self, id: &FigureId, sheet: &Sheet) -> bool {
        match (self.listing.values.get(&id.to_string()), sheet.value(id)) {
            (Some(listed), Some(value)) => *listed != value,
            _ => false,
        }
    }

    /// Whether it was published past the slip with this key.
    pub fn was_forced(&self, key: &str) -> bool {
        self.forced.iter().any(|forced| forced.key == key)
    }

    /// `None` if `order` is damaged.
    pub fn in_reading_order(&self) -> Option<Vec<&Figure>> {
        self.order
            .split_whitespace()
            .map(|position| self.figures.get(position.parse::<usize>().ok()?))
            .collect()
    }

    /// Its own printed figures, without those repeated from other editions.
    pub fn own_figures(&self) -> impl Iterator<Item = &Figure> {
        self.figures.iter().filter(|figure| figure.origin != Origin::Archived)
    }

    /// One of those.
    pub fn printed(&self, id: &FigureId) -> Option<&Figure> {
        let id = id.to_string();
        self.own_figures().find(|figure| figure.id == id)
    }

    /// Its own values by id, printed or listed.
    pub fn values(&self) -> IndexMap<&str, Decimal> {
        let listed = self.listing.values.iter().map(|(id, value)| (id.as_str(), *value));
        listed.chain(self.own_figures().map(|figure| (figure.id.as_str(), figure.value))).collect()
    }
}

/// The text of [`Edition::order`].
fn reading_order(composed: &Composed) -> String {
    let ids = composed.document.figure_ids();
    let positions = ids.into_iter().filter_map(|id| composed.figures.get_index_of(id));
    positions.map(|position| position.to_string()).collect::<Vec<_>>().join(" ")
}
