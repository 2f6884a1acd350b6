//! Which of a table's columns hold the prices.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;

use super::fuel_words;
use super::priced::Priced;
use super::series::SeriesColumn;
use super::verdict::Verdict;
use super::wanted::{Quantity, Wanted};
use crate::message::{Message, msg};
use crate::problem::Place;
use crate::table::dates::Year;
use crate::table::{Choice, Column, Part, Question, Stop, words};

/// A column whose heading names a fuel or a series.
#[derive(Clone, Copy)]
pub struct PriceColumn<'a> {
    pub quantity: &'a Quantity,
    pub column: &'a Column,
    verdict: Verdict,
    /// Whether an answer names it.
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
    priced: &'a Priced,
    left_out: &mut Vec<Message>,
) -> Result<Vec<Prices<'a>>, Stop> {
    let Priced { view, wanted, table, .. } = *priced;
    let mut sets = Vec::new();
    for (year, all) in by_year(priced) {
        let mut by_quantity: BTreeMap<&Quantity, Vec<PriceColumn>> = BTreeMap::new();
        for price in &all {
            by_quantity.entry(price.quantity).or_default().push(*price);
        }
        let mut columns = Vec::new();
        for rivals in by_quantity.into_values() {
            let place = view.place(table.header.start, rivals[0].column.at);
            let rivals = Rivals { priced, place, columns: rivals };
            let taken = rivals.winner(wanted, &all)?;
            left_out.extend(rivals.all_but(taken));
            columns.extend(taken);
        }
        if !columns.is_empty() {
            sets.push(Prices { year, columns });
        }
    }
    Ok(sets)
}

/// The price columns by the heading that gives their year, if any does.
fn by_year<'a>(priced: &'a Priced) -> IndexMap<Option<Year>, Vec<PriceColumn<'a>>> {
    let Priced { sheet, table, view, wanted, .. } = *priced;
    let mut by_year: IndexMap<_, Vec<_>> = IndexMap::new();
    for (column, quantity) in &priced.columns {
        let year = table.year_over(column);
        let verdict = Verdict::of(priced, column, quantity);
        let is_meant = wanted.meant(&sheet.meanings, column).is_some()
            || (sheet.part_of(table, column) == Some(Part::Price) && verdict.is_possible());
        let is_chosen =
            wanted.chosen(view, column).is_some() || (is_meant && verdict != Verdict::Ignored);
        by_year.entry(year).or_default().push(PriceColumn { quantity, column, verdict, is_chosen });
    }
    by_year
}

/// The columns that name the same fuel or series for the same year.
struct Rivals<'a> {
    priced: &'a Priced<'a>,
    place: Place,
    columns: Vec<PriceColumn<'a>>,
}

impl<'a> Rivals<'a> {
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
        let Priced { table, view, .. } = *self.priced;
        let mut choices = Vec::new();
        for price @ PriceColumn { quantity, column, .. } in among {
            choices.extend(self.meanings_for(price, among.len() == 1));
            let value = format!("{}={}", quantity.key(), view.column_id(column.at));
            choices.push(Choice { flag: "column", value, label: self.taking(column) });
        }
        let cell = among[0].column.heading_cells.last().map(|it| table.cell(*it).origin);
        Question { cell, ..Question::new(self.place.clone(), question, choices) }.into()
    }

    /// The answers that can be remembered. They need words that no other column has.
    fn meanings_for(&self, price: &PriceColumn, is_alone: bool) -> Vec<Choice> {
        let Priced { table, view, .. } = *self.priced;
        if let Quantity::Series(id) = price.quantity
            && let Some(doubt) = SeriesColumn::new(self.priced, price.column, id).doubt()
            && is_alone
        {
            return doubt.question(view.grid, Vec::new()).choices;
        }
        let cells = price.column.heading_cells.iter().rev().map(|heading| table.cell(*heading));
        let is_own = |word| table.headings().filter(|other| *other == word).count() == 1;
        let own = cells.into_iter().find(|cell| is_own(&cell.word));
        let means = own.map(|cell| {
            Choice::means(&cell.written(view.grid), price.quantity.key(), self.taking(price.column))
        });
        Vec::from_iter(means)
    }

    fn taking(&self, column: &Column) -> Message {
        let line = self.priced.view.column_name(column.at);
        msg!("take-column", line, heading = column.title().said())
    }

    /// A line of the account for each column but the one that is taken.
    fn all_but(&self, taken: Option<PriceColumn>) -> Vec<Message> {
        let taken_at = taken.map(|price| price.column.at);
        let mut lines = Vec::new();
        for PriceColumn { column, verdict, .. } in
            self.those(|price| Some(price.column.at) != taken_at)
        {
            let line = self.priced.view.column_name(column.at);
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
    others.find(|text| !fuel_words::remainder(text).is_empty() || words::is_three_months(text))
}
