//! Which of a table's columns hold the prices.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;

use super::answers::{Question, Stop};
use super::dates::Year;
use super::outline::{Column, Table};
use super::verdict::{Heading, Verdict};
use super::view::View;
use super::wanted::{Quantity, Wanted};
use super::words;
use crate::message::{Message, Said, msg};
use crate::problem::Place;

/// A column whose heading names a fuel or a series.
#[derive(Clone, Copy)]
pub struct PriceColumn<'a> {
    pub quantity: &'a Quantity,
    pub column: &'a Column,
    /// Whether its heading, or the table's title, gives 銭 as the unit.
    pub is_in_sen: bool,
    /// Whether either gives yen or 銭.
    pub states_unit: bool,
    verdict: Verdict,
    /// Whether `--column` names it.
    is_chosen: bool,
}

/// The price columns for one year, or for the whole table where years do not run across.
pub struct Prices<'a> {
    pub year: Option<Year>,
    pub columns: Vec<PriceColumn<'a>>,
}

impl Prices<'_> {
    /// Whether they are single months' prices, which serve only a window of one month.
    pub fn are_single(&self) -> bool {
        self.columns.iter().any(|price| price.verdict == Verdict::SingleMonth && !price.is_chosen)
    }
}

/// The sets of price columns. What is left out goes into `left_out`, with why.
pub fn choose<'a>(
    view: &View,
    wanted: &Wanted,
    table: &'a Table,
    left_out: &mut Vec<Message>,
) -> Result<Vec<Prices<'a>>, Stop> {
    let mut sets = Vec::new();
    for (year, all) in by_year(view, wanted, table) {
        let mut by_quantity: BTreeMap<&Quantity, Vec<PriceColumn>> = BTreeMap::new();
        for price in &all {
            by_quantity.entry(price.quantity).or_default().push(*price);
        }
        let mut columns = Vec::new();
        for rivals in by_quantity.into_values() {
            let place = view.place(table.header.start, rivals[0].column.at);
            let rivals = Rivals { view, place, columns: rivals };
            let taken = rivals.winner(wanted, &all)?;
            left_out.extend(rivals.all_but(taken));
            columns.extend(taken);
        }
        if !columns.is_empty() {
            sets.push(Prices { year: year.and_then(|text| Year::within(text)), columns });
        }
    }
    Ok(sets)
}

/// The price columns by the heading that gives their year, if any does.
fn by_year<'a>(
    view: &View,
    wanted: &Wanted,
    table: &'a Table,
) -> IndexMap<Option<&'a String>, Vec<PriceColumn<'a>>> {
    let mut by_year: IndexMap<_, Vec<_>> = IndexMap::new();
    for column in &table.columns {
        let Some(quantity) = &column.quantity else { continue };
        let year = column.heading.iter().find(|text| Year::within(text).is_some());
        let heading = Heading::of(wanted, table, column);
        let is_in_sen = heading.is_in_sen();
        let verdict = Verdict::of(view, wanted, column, &heading);
        let is_chosen = wanted.chosen_among(view, column.at, &column.heading).is_some();
        by_year.entry(year).or_default().push(PriceColumn {
            quantity,
            column,
            is_in_sen,
            states_unit: heading.states_unit(),
            verdict,
            is_chosen,
        });
    }
    by_year
}

/// The columns that name the same fuel or series for the same year.
struct Rivals<'a, 'v> {
    view: &'v View<'v>,
    place: Place,
    columns: Vec<PriceColumn<'a>>,
}

impl<'a> Rivals<'a, '_> {
    /// The one to take, if any. `all` is the year's columns of every fuel and series.
    fn winner(
        &self,
        wanted: &Wanted,
        all: &[PriceColumn],
    ) -> Result<Option<PriceColumn<'a>>, Stop> {
        let what = self.columns[0].quantity.name();
        if let [chosen] = self.those(|price| price.is_chosen)[..] {
            return Ok(Some(chosen));
        }
        if are_uneven(wanted, all) {
            return Err(self.ask(msg!("headings-are-uneven", what), &self.columns));
        }
        let has_doubt = !self.judged(Verdict::Doubtful).is_empty();
        if !has_doubt && let [average] = self.judged(Verdict::Average)[..] {
            return Ok(Some(average));
        }
        let possible = self.those(|price| price.verdict.is_possible());
        let question = match possible[..] {
            [] => return self.last_resort(all),
            [only] if !has_doubt => return Ok(Some(only)),
            [only] if !only.quantity.is_fuel() => {
                msg!("series-heading-is-doubtful", heading = only.column.title(), what)
            }
            [only] => msg!("heading-is-doubtful", heading = only.column.title(), what),
            [first, second, ..] => msg!(
                "columns-are-alike",
                first = first.column.title(),
                second = second.column.title()
            ),
        };
        Err(self.ask(question, &possible))
    }

    /// A single month's price is taken only from a table that has nothing better for any fuel.
    fn last_resort(&self, all: &[PriceColumn]) -> Result<Option<PriceColumn<'a>>, Stop> {
        let has_better = all.iter().any(|price| price.verdict.is_possible());
        if !has_better && let [single] = self.judged(Verdict::SingleMonth)[..] {
            return Ok(Some(single));
        }
        match self.judged(Verdict::ForeignUnit).first() {
            Some(foreign) => {
                Err(self.place.refuse(msg!("not-in-yen", heading = foreign.column.title())).into())
            }
            None => Ok(None),
        }
    }

    fn those(&self, test: impl Fn(&PriceColumn) -> bool) -> Vec<PriceColumn<'a>> {
        self.columns.iter().copied().filter(test).collect()
    }

    fn judged(&self, verdict: Verdict) -> Vec<PriceColumn<'a>> {
        self.those(|price| price.verdict == verdict)
    }

    fn ask(&self, question: Message, among: &[PriceColumn]) -> Stop {
        let mut choices = Vec::new();
        for PriceColumn { quantity, column, .. } in among {
            let answer = format!("{}={}", quantity.key(), self.view.column_id(column.at));
            choices.push((answer, column.title().said()));
        }
        Question::stop(self.place.clone(), question, "column", choices)
    }

    /// A line of the account for each column but the one that is taken.
    fn all_but(&self, taken: Option<PriceColumn>) -> Vec<Message> {
        let taken_at = taken.map(|price| price.column.at);
        let mut lines = Vec::new();
        for PriceColumn { column, verdict, .. } in
            self.those(|price| Some(price.column.at) != taken_at)
        {
            let line = self.view.column_name(column.at);
            lines.push(msg!(
                "column-left-out",
                line,
                heading = column.title(),
                reason = verdict.reason()
            ));
        }
        lines
    }
}

/// A label that stands over the middle of its columns is carried to the wrong ones, and then
/// some fuels seem to have an average and others not.
fn are_uneven(wanted: &Wanted, all: &[PriceColumn]) -> bool {
    let mut inheriting = all.iter().filter(|price| price.column.inherits);
    let loses_by_a_label = inheriting.any(|price| {
        matches!(price.verdict, Verdict::SingleMonth | Verdict::Earlier | Verdict::Forecast)
    });
    let sound =
        all.iter().filter(|price| matches!(price.verdict, Verdict::Average | Verdict::Plain));
    let labels: BTreeSet<_> = sound.map(|price| label(wanted, price.column)).collect();
    loses_by_a_label && labels.len() > 1
}

/// The first heading that tells a column from others of the same fuel.
fn label<'a>(wanted: &Wanted, column: &'a Column) -> Option<&'a String> {
    let mut others = column.heading.iter().filter(|text| wanted.named_by(text).is_none());
    others.find(|text| !words::remainder(text).is_empty() || words::is_three_months(text))
}
