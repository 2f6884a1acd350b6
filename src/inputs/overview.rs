//! A notice of several tariffs.

use std::sync::Arc;

use indexmap::IndexSet;

use super::areas::dated_item;
use super::fields::{Table, Value};
use super::keys::{monthly, overview, overview_bill, recurring};
use super::later::{self, Announced};
use super::monthly::{Monthly, bill_blocks, bills};
use super::references::{References, row_among};
use crate::message::{Message, msg};
use crate::pricing::{Area, Branch, Customer, Month, Period, Row, Schedule, Tariff, Term};

const GENERAL_NAME: &str = "単価の一覧";
const MAX_TARIFFS: usize = 100;

pub struct Overview {
    /// From north to south, and within an area as `tariffs` lists them.
    pub parts: Vec<Monthly>,
    /// How many months stand side by side, in place of last month and the difference.
    pub months: Option<i32>,
    /// Whether the areas are the columns of the table of prices.
    pub areas_across: bool,
}

impl Overview {
    /// What it goes by in a month if it has no `name`.
    pub fn name(&self, month: Month) -> &str {
        let mut tariffs =
            self.parts.iter().filter(|part| part.period.contains(month)).map(|part| &part.tariff);
        match (tariffs.next(), tariffs.next()) {
            (Some(only), None) => &only.name,
            (Some(first), Some(second)) => match &first.family {
                Some(family)
                    if tariffs.chain([second]).all(|other| other.family == first.family) =>
                {
                    &family.name
                }
                _ => GENERAL_NAME,
            },
            (None, _) => GENERAL_NAME,
        }
    }

    /// The first month of `period` in which it has no tariff, but for those after the last has left.
    pub fn empty_month(&self, period: Period) -> Option<Month> {
        let after_an_end = self
            .parts
            .iter()
            .filter(|part| part.period.last < self.last_month())
            .map(|part| part.period.last + 1);
        let mut doubtful =
            [period.first].into_iter().chain(after_an_end).filter(|month| period.contains(*month));
        doubtful.find(|month| !self.parts.iter().any(|part| part.period.contains(*month)))
    }

    /// The month after which all its tariffs have left.
    pub fn last_month(&self) -> Month {
        self.parts.iter().map(|part| part.period.last).max().unwrap_or(Month::OPEN)
    }
}

/// A tariff as `tariffs` lists it.
struct Listed<'a> {
    tariff: &'a Arc<Tariff>,
    /// The months in which both the list and the tariff's `areas` have it.
    period: Period,
    reference: Value<'a>,
}

pub fn read<'a>(file: &Table<'a>, known: &'a References) -> Option<Overview> {
    let list = file.need(overview::TARIFFS)?;
    let listed: Vec<_> = list.items().into_iter().map(|item| listed(file, item, known)).collect();
    let listed: Vec<Listed> =
        listed.into_iter().collect::<Option<Vec<_>>>()?.into_iter().flatten().collect();
    if !(1..=MAX_TARIFFS).contains(&listed.len()) {
        return list.reject(msg!("overview-size", limit = MAX_TARIFFS));
    }
    let without = rows_left_out(file, &listed);
    let announced = later::of_overview(file, &Vec::from_iter(listed.iter().map(|it| it.tariff)));
    let all_bills = bills_by_tariff(file, &listed);
    let mut parts = Vec::new();
    for ((at, item), announced) in listed.iter().enumerate().zip(announced) {
        let rows = kept_rows(item.tariff, &without);
        if let Some(flaw) = flaw(item, &rows, &listed[..at]) {
            parts.push(item.reference.reject(flaw));
            continue;
        }
        let own = all_bills.iter().filter(|(id, _)| *id == item.tariff.id);
        let blocks = Vec::from_iter(own.map(|(_, block)| *block));
        let bills = bills(file, &blocks, known, &announced, &rows);
        parts.push(Some(part(announced, at, item.period, rows, bills)));
    }
    let months = file.get(overview::MONTHS).and_then(|months| months.count_of(overview::MONTHS));
    let areas_across = areas_across(file, &listed);
    let mut parts: Vec<Monthly> = parts.into_iter().collect::<Option<_>>()?;
    parts.sort_by_key(|part| Area::north_to_south(part.tariff.area));
    Some(Overview { parts, months, areas_across })
}

fn areas_across(file: &Table, listed: &[Listed]) -> bool {
    let Some(across) = file.get(overview::ACROSS) else { return false };
    if across.choice(&["areas"], |key| key).is_none() {
        return false;
    }
    if let Some(item) = listed.iter().find(|item| item.tariff.area.is_none()) {
        across.reject::<()>(msg!("across-needs-areas", id = item.tariff.id));
    }
    true
}

/// The tariffs of one item of `tariffs`.
fn listed<'a>(file: &Table, item: Value<'a>, known: &'a References) -> Option<Vec<Listed<'a>>> {
    let (reference, period) = dated_item(item, monthly::TARIFF)?;
    let tariffs = known.tariffs(file, reference)?.into_iter();
    Some(
        tariffs
            .filter_map(|tariff| {
                Some(Listed { tariff, period: period.overlap(tariff.period)?, reference })
            })
            .collect(),
    )
}

fn rows_left_out(file: &Table, listed: &[Listed]) -> Vec<String> {
    let mut all = Vec::new();
    for Listed { tariff, .. } in listed {
        all.extend(tariff.rows.iter().flat_map(|row| tariff.names_of(&row.id)));
    }
    file.items(recurring::WITHOUT).iter().filter_map(|item| row_among(item, &all)).collect()
}

fn kept_rows(tariff: &Tariff, without: &[String]) -> Vec<String> {
    let is_kept = |row: &&Row| !tariff.names_of(&row.id).iter().any(|name| without.contains(name));
    tariff.rows.iter().filter(is_kept).map(|row| row.id.clone()).collect()
}

/// Why a tariff cannot follow the `earlier` ones in an overview, if it cannot.
fn flaw(listed: &Listed, rows: &[String], earlier: &[Listed]) -> Option<Message> {
    let tariff = listed.tariff;
    let id = &tariff.id;
    if earlier
        .iter()
        .any(|other| other.tariff.id == *id && other.period.overlap(listed.period).is_some())
    {
        Some(msg!("tariff-listed-twice", id))
    } else if let Some(Listed { tariff: first, .. }) = earlier.first()
        && first.month_kind != tariff.month_kind
    {
        Some(msg!("overview-mixes-months", first = first.id, id))
    } else if tariff.terms.iter().all(Term::per_kw) {
        Some(msg!("tariff-without-terms"))
    } else if rows.is_empty() {
        Some(msg!("tariff-without-rows", id))
    } else {
        None
    }
}

/// The `[[bill]]` blocks, each with the id of the tariff that it is for.
fn bills_by_tariff<'a>(file: &Table<'a>, listed: &[Listed]) -> Vec<(String, Table<'a>)> {
    let blocks = bill_blocks(file, overview_bill::ALL).into_iter();
    blocks.filter_map(|block| Some((billed_tariff(&block, listed)?, block))).collect()
}

fn billed_tariff(bill: &Table, listed: &[Listed]) -> Option<String> {
    let reference = bill.need(overview_bill::TARIFF)?;
    let id = reference.text()?;
    let ids = IndexSet::<&str>::from_iter(listed.iter().map(|item| item.tariff.id.as_str()));
    if ids.contains(id.as_str()) {
        return Some(id);
    }
    let ids = Vec::from_iter(ids).join(", ");
    reference.refuse(msg!("bill-of-unlisted-tariff", id), msg!("use-one-of", known = ids))
}

fn part(
    announced: Announced,
    listed_at: usize,
    period: Period,
    rows: Vec<String>,
    bills: Schedule<Customer>,
) -> Monthly {
    let Announced { tariff, later_terms, later_sets } = announced;
    Monthly {
        branch: Branch::of_part(&tariff.id, &tariff.name),
        tariff,
        listed_at,
        period,
        changes: true,
        rows,
        headline: None,
        bills,
        announced_later: later_terms,
        later_sets,
    }
}
