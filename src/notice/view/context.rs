//! What every layout's context holds.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;

use super::monthly::MonthlyContext;
use super::overview::OverviewContext;
use super::replaced::{RegroupedView, Replaced, key_changes};
use super::revision::RevisionContext;
use crate::inputs::{Body, Layout, Omissible, Registration};
use crate::notice::account::{Accounts, Telling};
use crate::notice::calculation::Calculation;
use crate::notice::figure::EditionNotes;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::Sheet;
use crate::problem::Result;

#[derive(Serialize)]
pub struct NoticeContext<'a> {
    name: &'a str,
    audience: &'a Option<String>,
    /// The notice's `title` key.
    own_title: &'a Option<String>,
    greeting: &'a [String],
    /// The paragraphs of this month's `[[message]]` blocks.
    messages: Vec<&'a String>,
    omit: Omitted,
    publisher: &'a Option<String>,
    registration: Option<Registration<'a>>,
    /// Whether it is a 見本.
    sample: bool,
    /// ▲ or −.
    minus: &'static str,
    notes: &'a [String],
    contact: &'a [String],
    site_url: &'a Option<String>,
    /// Whether the header is a letter's.
    centred: bool,
    /// Such as 2026年4月分, or 2026年4月使用分.
    month: String,
    previous_month: String,
    /// Whether this is the notice's first month. Last month's figures are then only what the same
    /// method gives, and nobody was told them.
    first_month: bool,
    /// The date of issue. A draft has none.
    date: Option<String>,
    /// Each withdrawal of this month's notice, oldest first.
    withdrawals: Vec<Event<'a>>,
    /// Each correction so far, oldest first.
    reissues: Vec<Event<'a>>,
    /// The figures that this edition changes. The old value of each is `ID.superseded`.
    replaced: Vec<Replaced<'a>>,
    /// What it changes for the customers of a second set that it adds or removes.
    regrouped: Vec<RegroupedView<'a>>,
    /// Those of them that a customer is told: billed prices, model bills, and the inputs that were wrong.
    key_changes: Vec<Replaced<'a>>,
    /// What the accounts say, and to whom.
    told: Telling,
    /// The sign of every figure that is known, by its id: −1, 0 or 1.
    figures: BTreeMap<&'a str, i8>,
    /// Stands in for `labels.toml` where the supplier has terms of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    labels: Option<Labels>,
    #[serde(flatten)]
    layout: LayoutContext<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum LayoutContext<'a> {
    Monthly(Box<MonthlyContext<'a>>),
    Overview(Box<OverviewContext<'a>>),
    Revision(RevisionContext<'a>),
}

/// The parts to leave out. An omitted chart needs no flag, since `history` is then empty.
#[derive(Serialize)]
struct Omitted {
    causes: bool,
    working: bool,
}

/// A correction or a withdrawal.
#[derive(Serialize)]
pub struct Event<'a> {
    date: String,
    reason: &'a str,
}

impl<'a> Event<'a> {
    /// An undated draft has no `date`.
    pub fn of(date: Option<NaiveDate>, reason: &'a str) -> Self {
        Self { date: date.map_or("（公表日）".into(), japanese::date), reason }
    }
}

impl<'a> NoticeContext<'a> {
    pub fn new(
        calculation: &'a Calculation,
        accounts: &'a Accounts,
        labels: &'a Labels,
        notes: &'a EditionNotes,
    ) -> Result<Self> {
        let Calculation { notice, month, .. } = *calculation;
        let layout =
            match &notice.body {
                Body::Monthly(part) => LayoutContext::Monthly(Box::new(MonthlyContext::new(
                    calculation,
                    part,
                    accounts,
                    labels,
                    notes,
                )?)),
                Body::Overview(overview) => LayoutContext::Overview(Box::new(
                    OverviewContext::new(calculation, overview, accounts, labels)?,
                )),
                Body::Revision(revision) => {
                    LayoutContext::Revision(RevisionContext::new(calculation, revision, labels))
                }
            };
        let announced = match &notice.body {
            Body::Revision(revision) => revision.announced,
            _ => None,
        };
        let brand = &notice.brand;
        Ok(Self {
            name: notice.name_in(month),
            audience: &notice.audience,
            own_title: &notice.wording.title,
            greeting: &notice.wording.greeting,
            messages: notice.wording.messages_in(month).collect(),
            omit: Omitted {
                causes: notice.wording.omits(Omissible::Causes),
                working: notice.wording.omits(Omissible::Working),
            },
            publisher: &brand.publisher,
            registration: brand.registered(),
            sample: brand.sample,
            minus: brand.minus,
            notes: &brand.notes,
            contact: &brand.contact,
            site_url: &brand.site_url,
            centred: notice.layout == Layout::Letter,
            month: japanese::tariff_month(month, notice.month_kind()),
            previous_month: japanese::tariff_month(month - 1, notice.month_kind()),
            first_month: month == notice.period.first,
            date: announced.or(notes.date).map(japanese::date),
            withdrawals: notes
                .withdrawals
                .iter()
                .map(|(on, why)| Event::of(Some(*on), why))
                .collect(),
            reissues: notes.reissues.iter().map(|(on, why)| Event::of(*on, why)).collect(),
            replaced: notes.replaced.iter().map(Replaced::of).collect(),
            regrouped: RegroupedView::list(&notes.regrouped, calculation, labels),
            key_changes: key_changes(&notes.replaced, calculation, accounts, labels),
            told: Telling::of(&accounts.as_told_by(notice)),
            figures: signs(&calculation.sheet),
            labels: labels
                .with_columns_for(notice.tariffs().flat_map(|tariff| &tariff.terms), month),
            layout,
        })
    }
}

fn signs(sheet: &Sheet) -> BTreeMap<&str, i8> {
    let known = sheet.iter().filter_map(|(id, entry)| Some((id, entry.known()?)));
    known.map(|(id, value)| (id, value.cmp(&Decimal::ZERO) as i8)).collect()
}
