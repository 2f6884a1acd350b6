//! A series' values: what their labels say of them, and the amounts that are recorded.

use std::collections::BTreeSet;

use rust_decimal::Decimal;

use super::priced::Priced;
use super::unit::SeriesUnit;
use crate::message::{Message, msg};
use crate::pricing::{BillingMonth, Need, Tariff, spelling};
use crate::table::{Cell, Column, Doubt, Kind, Label, Lexicon, Part, Quality, Stakes};

/// The column of one series.
pub struct SeriesColumn<'a> {
    priced: &'a Priced<'a>,
    column: &'a Column,
    id: &'a str,
    unit: SeriesUnit,
    lexicon: Lexicon<'a>,
    heading: Vec<Label<'a>>,
}

impl<'a> SeriesColumn<'a> {
    pub fn new(priced: &'a Priced, column: &'a Column, id: &'a str) -> Self {
        let Priced { sheet, table, wanted, .. } = *priced;
        let unit = wanted.unit_of(id);
        let spelled = unit.clone();
        let is_name = move |words: &str| {
            spelled.is_spelled(words)
                || wanted.series_in(words).is_some_and(|(_, rest)| rest.is_empty())
        };
        let mut heading = sheet.heading(table, column);
        // What stands over the series' name only groups it with others.
        if let Some(naming) = heading.iter().position(|label| wanted.named_by(label.word).is_some())
        {
            heading[naming + 1..].iter_mut().for_each(|label| *label = label.as_title());
        }
        let lexicon = Lexicon::new(&sheet.meanings, is_name);
        Self { priced, column, id, unit, lexicon, heading }
    }

    /// What its headings and the table's titles leave in doubt.
    pub fn doubt(&self) -> Option<Doubt<'a>> {
        let Priced { sheet, table, .. } = *self.priced;
        let titles = sheet.titles(table, table.body.start, self.column);
        let labels = [self.heading.clone(), titles].concat();
        let doubt = Kind::of(&labels, &self.lexicon, self.stakes()).err();
        // Numbers under 円 are not converted to any other unit.
        let takes_yen = self.unit.is_yen() || self.unit.0.is_empty();
        let says_yen = |label: &&Label| {
            let gloss = self.lexicon.gloss_of(label);
            !gloss.is_answered && gloss.qualities.iter().any(|(it, _)| *it == Quality::Yen)
        };
        let in_yen = self.heading.iter().find(says_yen).filter(|_| !takes_yen);
        doubt.or(in_yen.map(|label| Doubt { label: *label, about: None }))
    }

    pub fn kind(&self, row: usize) -> Result<Kind, Doubt<'a>> {
        let Priced { sheet, table, view, wanted, .. } = *self.priced;
        let is_of_signs = |column| sheet.part_of(table, column) == Some(Part::Sign);
        let beside = self.priced.asides().filter(|it| !it.has_numbers || is_of_signs(it));
        let beside = Vec::from_iter(beside);
        let mut labels = sheet.labels(table, (row, self.column), &self.heading, &beside);
        // A column such as 「うち値引き」 says what is in the values beside it.
        let others = self.priced.asides().flat_map(|column| sheet.heading(table, column));
        let parts = others.filter(|label| label.word.trim_start_matches('(').starts_with("うち"));
        labels.extend(parts.map(Label::as_title));
        let is_chosen = wanted.chosen(view, self.column).is_some();
        for label in &mut labels {
            label.is_vouched_for = is_chosen && label.stands_above();
            // Of the other columns, only one of units or of signs surely bears on a series.
            label.is_binding &=
                !label.stands_beside() || matches!(label.part, Some(Part::Unit | Part::Sign));
        }
        Kind::of(&labels, &self.lexicon, self.stakes())
    }

    fn stakes(&self) -> Stakes {
        let columns = self.priced.sheet.tables.iter().flat_map(|table| &table.columns);
        Stakes::Recorded { has_other_numbers: columns.filter(|it| it.has_numbers).count() > 1 }
    }

    /// A cell's number in the series' own unit.
    pub fn amount(&self, cell: &Cell, kind: Kind) -> Result<Decimal, Message> {
        let amount = cell.amount.map_or_else(|| spelling::amount(&cell.text), Ok)?;
        let value = kind.value(cell, amount)?;
        if !kind.is_in_sen(cell) || self.unit.is_yen() {
            Ok(value)
        } else if self.unit.is_sen() {
            Ok(value.saturating_mul(Decimal::ONE_HUNDRED).normalize())
        } else {
            Err(msg!("sen-needs-unit", text = cell.text))
        }
    }

    /// The value as the tariffs read it: before the subsidy, which they take themselves.
    pub fn as_read(
        &self,
        value: Decimal,
        kind: Kind,
        bill: BillingMonth,
    ) -> Result<Decimal, Message> {
        let id = self.id;
        let month_of = |tariff: &Tariff| tariff.month_kind.month_of(bill);
        let tariffs = self.priced.wanted.inputs.tariffs.iter().map(|tariff| &**tariff);
        let reads_it =
            |tariff: &&Tariff| tariff.all_needs(month_of(tariff)).contains(&Need::Series(id));
        let readers = Vec::from_iter(tariffs.filter(reads_it));
        let adds_tax = |tariff: &&Tariff| tariff.is_stated_without_tax(month_of(tariff));
        if kind.tax == Some(Quality::BeforeTax) && !readers.iter().all(adds_tax) {
            return Err(msg!("series-is-before-tax", id));
        }
        if kind.subsidy != Some(Quality::AfterSubsidy) {
            return Ok(value);
        }
        let rates = readers.iter().flat_map(|tariff| subsidies_per_kwh(tariff, bill));
        match Vec::from_iter(BTreeSet::from_iter(rates))[..] {
            [Some(rate)] if rate.is_zero() => Ok(value),
            [Some(rate)] if !self.unit.is_sen() && !readers.iter().any(adds_tax) => {
                Ok(value + rate)
            }
            _ => Err(msg!("series-is-after-subsidy", id, month = bill.0)),
        }
    }
}

/// What a bill's subsidies take off each row that is priced per kWh. `None` where that is not known.
fn subsidies_per_kwh(tariff: &Tariff, bill: BillingMonth) -> Vec<Option<Decimal>> {
    let rows = tariff.rows_in(tariff.month_kind.month_of(bill)).filter(|row| row.per_kwh());
    let sum = |voltage| {
        let rates = tariff.subsidies.iter().map(|subsidy| subsidy.rate(bill, voltage).ok());
        rates.map(|rate| Some(rate?.map_or(Decimal::ZERO, |rate| rate.value))).sum()
    };
    rows.map(|row| sum(row.voltage)).collect()
}
