//! The parts of a rate-revision notice.

use std::sync::Arc;

use chrono::NaiveDate;

use super::fields::Table;
use super::keys::{self, case, case_bill, part, part_item, quoted, revision};
use super::references::References;
use super::{customer, references, versions};
use crate::message::msg;
use crate::pricing::{Branch, Case, CaseAmounts, Month, Quoted, Row, Tariff};
use crate::problem::Place;

pub struct Revision {
    pub announced: Option<NaiveDate>,
    /// The month whose adjustment both sides use, if not the revision's own.
    pub priced_in: Option<Month>,
    pub percent_decimals: i32,
    /// 申請中: applied for, and not yet approved.
    pub pending_approval: bool,
    pub parts: Vec<Part>,
}

/// One chapter: a tariff before and after, free text, or both.
pub struct Part {
    pub id: String,
    pub place: Place,
    pub title: String,
    pub tariff: Option<Arc<Tariff>>,
    pub rows: Vec<String>,
    pub summary: Vec<String>,
    pub items: Vec<PartItem>,
    pub cases: Vec<Case>,
    pub case_notes: Vec<String>,
}

/// Free text under a title of its own.
pub struct PartItem {
    pub title: String,
    pub paragraphs: Vec<String>,
}

impl Part {
    pub fn case(&self, id: &str) -> Option<&Case> {
        self.cases.iter().find(|case| case.id == id)
    }

    /// Where its figures stand.
    pub fn branch(&self) -> Branch {
        Branch::of_part(&self.id, &self.title)
    }

    pub fn rows_in(&self, month: Month) -> Vec<&Row> {
        let rows = self.rows.iter().filter_map(|id| self.tariff.as_ref()?.row(id));
        rows.filter(|row| row.period.contains(month)).collect()
    }
}

pub fn read(file: &Table, known: &References) -> Option<Revision> {
    let announced = file.get(revision::ANNOUNCED).and_then(|date| date.date());
    if file.items(revision::PART).is_empty() {
        return file.refuse(msg!("revision-has-no-part"), msg!("add-part"));
    }
    let parts = versions::with_ids(file.blocks(revision::PART, part::ALL));
    Some(Revision {
        announced,
        priced_in: file.get(revision::PRICED_IN).and_then(|month| month.month()),
        percent_decimals: file
            .get(revision::PERCENT_DECIMALS)
            .and_then(|count| count.count_of(revision::PERCENT_DECIMALS))
            .unwrap_or(1),
        pending_approval: file.flag(revision::PENDING_APPROVAL).unwrap_or(false),
        parts: parts.into_iter().filter_map(|(id, block)| part(id, &block, known)).collect(),
    })
}

fn part(id: Option<String>, block: &Table, known: &References) -> Option<Part> {
    let title = block.need_text(part::TITLE);
    let tariff = match block.get(part::TARIFF) {
        Some(reference) => Some(known.tariff(block, reference)?.clone()),
        None => None,
    };
    let rows = match &tariff {
        Some(tariff) => references::rows(block, tariff)?,
        None => Vec::new(),
    };
    let cases = versions::with_ids(block.blocks(part::CASE, case::ALL));
    Some(Part {
        summary: block.paragraphs(part::SUMMARY),
        items: block.blocks(part::ITEM, part_item::ALL).iter().filter_map(item).collect(),
        cases: cases
            .into_iter()
            .filter_map(|(id, block)| case(id, &block, known, tariff.as_deref(), &rows))
            .collect(),
        case_notes: block.paragraphs(part::CASE_NOTES),
        id: id?,
        place: block.place(),
        title: title?,
        tariff,
        rows,
    })
}

fn item(block: &Table) -> Option<PartItem> {
    Some(PartItem {
        title: block.need_text(part_item::TITLE)?,
        paragraphs: block.paragraphs(part_item::TEXT),
    })
}

/// A model customer's bills before and after: quoted from a source, or computed.
fn case(
    id: Option<String>,
    block: &Table,
    known: &References,
    tariff: Option<&Tariff>,
    rows: &[String],
) -> Option<Case> {
    let label = block.need_text(case::LABEL);
    let amounts = match (block.get(case::QUOTED), block.get(case::BILL)) {
        (Some(value), None) => CaseAmounts::Quoted(Box::new(quoted(&value.table(quoted::ALL)?)?)),
        (None, Some(bill)) => {
            let bill = bill.table(&[keys::customer::ALL, case_bill::ALL].concat())?;
            let customer = customer::read(&bill, known.plans, tariff, rows)?;
            CaseAmounts::Computed(Box::new(customer))
        }
        _ => return block.refuse(msg!("quoted-or-bill"), msg!("give-one-of-them")),
    };
    let id = id?;
    if tariff.is_some_and(|tariff| tariff.row(&id).is_some()) {
        return block.refuse(msg!("case-id-taken", id), msg!("rename-case"));
    }
    Some(Case { id, label: label?, place: block.place(), amounts })
}

fn quoted(table: &Table) -> Option<Quoted> {
    let provenance = table.provenance();
    let [before, after] =
        [quoted::BEFORE, quoted::AFTER].map(|key| provenance.required(table, key));
    let [contract, usage, source] =
        [quoted::CONTRACT, quoted::USAGE, quoted::SOURCE].map(|key| table.need_text(key));
    let rounded = if customer::in_ten_thousands(table) {
        let [difference, percent] =
            [quoted::DIFFERENCE, quoted::PERCENT].map(|key| provenance.required(table, key));
        Some((difference?, percent?))
    } else if let Some(value) = table.get(quoted::DIFFERENCE).or(table.get(quoted::PERCENT)) {
        return value.refuse(msg!("key-is-derived", key = value.key), msg!("remove-key"));
    } else {
        None
    };
    source.and(Some(Quoted {
        before: before?,
        after: after?,
        rounded,
        contract: contract?,
        usage: usage?,
    }))
}
