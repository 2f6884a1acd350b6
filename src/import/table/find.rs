//! Every table of a sheet, and an account of how each was read.

use super::answers::{Answers, Question, Stop};
use super::columns::{self, Prices};
use super::forecasts::{self, Footnotes};
use super::months::Months;
use super::outline::{self, Column, Table};
use super::rows::{self, LeftOut, Reading, Rows, Taken};
use super::view::{Cell, View};
use super::wanted::{Quantity, Wanted};
use crate::inputs::Inputs;
use crate::inputs::edit::{SeriesValue, WindowPrices};
use crate::message::{Message, Said, msg};
use crate::pricing::{ByFuel, Fuel, Month};
use crate::problem::{Place, Problem, suggest};
use crate::table::grid::{Grid, folded};

/// Any number below this under a fuel's name is its weight in a formula.
const LEAST_PRICE: u32 = 20;

/// What some tables hold.
#[derive(Default)]
pub struct Tables {
    pub averages: Vec<WindowPrices>,
    /// Each series' values, by the months of the tariffs that read it.
    pub values: Vec<(Month, SeriesValue, Place)>,
    /// What was used and how, and what was left out and why.
    pub account: Vec<Message>,
    /// Why what looked like a table gave nothing. That is an error only if nothing else is found.
    pub unusable: Vec<Problem>,
}

impl Tables {
    pub fn is_empty(&self) -> bool {
        self.averages.is_empty() && self.values.is_empty()
    }

    pub fn absorb(&mut self, other: Self) {
        self.averages.extend(other.averages);
        self.values.extend(other.values);
        self.account.extend(other.account);
        self.unusable.extend(other.unusable);
    }

    pub fn give_up(&mut self, problem: Problem) {
        self.account.push(msg!("left-out-line", what = problem.headline()));
        self.unusable.push(problem);
    }

    fn forget_tables_without_months(&mut self) {
        let cause = msg!("no-month-column");
        for problem in self.unusable.extract_if(.., |problem| problem.message == cause) {
            let line = msg!("left-out-line", what = problem.headline());
            self.account.retain(|other| *other != line);
        }
    }

    fn read_view(
        &mut self,
        view: &View,
        wanted: &Wanted,
        footnotes: &Footnotes,
    ) -> Result<(), Stop> {
        let tables = outline::tables(view, wanted);
        let titles: Vec<_> =
            tables.iter().map(|table| forecasts::disqualifying_title(view, table)).collect();
        // Naming a sheet vouches for it, unless it marks only some of its tables.
        let is_vouched_for =
            !wanted.answers.sheets.is_empty() && titles.iter().all(Option::is_some);
        for (table, title) in tables.iter().zip(titles) {
            if let Some(title) = title
                && !is_vouched_for
            {
                let place = view.place(table.header.start, table.columns[0].at);
                self.give_up(place.refuse(msg!("table-is-marked", title)));
            } else {
                self.read_table(Reading { view, wanted, footnotes, table })?;
            }
        }
        Ok(())
    }

    fn read_table(&mut self, reading: Reading) -> Result<(), Stop> {
        let Reading { view, wanted, table, .. } = reading;
        let place = view.place(table.header.end - 1, table.columns[0].at);
        let no_prices = place.refuse(msg!("no-usable-prices"));
        if !may_hold_prices(view, table) {
            self.give_up(no_prices);
            return Ok(());
        }
        if Months::new(view, wanted, table, None).columns().next().is_none() {
            self.give_up(place.refuse(msg!("no-month-column")));
            return Ok(());
        }
        let mut left_out = Vec::new();
        let mut any_taken = false;
        for prices in columns::choose(view, wanted, table, &mut left_out)? {
            let mut months = Months::new(view, wanted, table, prices.year);
            let rows = rows::read(reading, &prices, &mut months)?;
            for taken in &rows.taken {
                self.take(wanted, taken, view.place(taken.row, prices.columns[0].column.at))?;
                any_taken = true;
            }
            self.account.extend(how_it_was_read(reading, &prices, &months, &rows));
            left_out.extend(rows_left_out(view, &rows.left_out));
        }
        if !any_taken {
            self.account.push(msg!("left-out-line", what = no_prices.headline()));
            let causes = [no_prices.message.clone()].into_iter().chain(left_out.clone());
            self.unusable.push(Problem { message: Message::joined(causes, "; "), ..no_prices });
        }
        for what in left_out {
            self.account.push(Message::joined(["  ".said(), msg!("left-out-line", what)], ""));
        }
        Ok(())
    }

    fn take(
        &mut self,
        wanted: &Wanted,
        Taken { dated, values, .. }: &Taken,
        place: Place,
    ) -> Result<(), Stop> {
        let mut prices = ByFuel::new();
        for (quantity, value) in values.iter().cloned() {
            match quantity {
                Quantity::Fuel(fuel) => {
                    prices.insert(fuel, value);
                }
                Quantity::Series(id) => {
                    let bill = dated
                        .billing
                        .ok_or_else(|| place.refuse(msg!("series-needs-month", id)))?;
                    let month = wanted.month_of_series(&id, bill, &place)?;
                    self.values.push((month, SeriesValue { id, value }, place.clone()));
                }
            }
        }
        if !prices.is_empty() {
            self.averages.push(WindowPrices { window: dated.window, prices, place: Some(place) });
        }
        Ok(())
    }
}

pub fn find(grid: &Grid, inputs: &Inputs, answers: &Answers) -> Result<Tables, Stop> {
    let wanted = Wanted::new(inputs, answers);
    expect_known_columns(&wanted)?;
    expect_distinct_names(grid, &wanted)?;
    let mut tables = Tables::default();
    if answers.columns.is_empty() && !mentions_any(grid, &wanted) {
        return Ok(tables);
    }
    let place = Place::file(grid.name.clone());
    let Some(upright) = View::of(grid) else {
        tables.give_up(place.refuse(msg!("sheet-too-large")));
        return Ok(tables);
    };
    let footnotes = Footnotes::of(&upright);
    tables.read_view(&upright, &wanted, &footnotes)?;
    let mut turned = Tables::default();
    turned.read_view(&upright.turned(), &wanted, &footnotes)?;
    // A table of one row looks, from its side, like another that lacks months.
    match (tables.is_empty(), turned.is_empty()) {
        (false, true) => turned.forget_tables_without_months(),
        (true, false) => tables.forget_tables_without_months(),
        _ => {}
    }
    tables.absorb(turned);
    if !tables.is_empty()
        && answers.months.is_none()
        && let Some(note) = footnotes.loose_forecast(&upright, &wanted)
    {
        return Err(Question::open(place, msg!("forecasts-unmarked", note), "months", "FROM..TO"));
    }
    Ok(tables)
}

fn expect_known_columns(wanted: &Wanted) -> Result<(), Problem> {
    let mut names = wanted.answers.columns.iter().map(|choice| &choice.what);
    let Some(what) = names.find(|name| wanted.quantity(name).is_none()) else { return Ok(()) };
    let series = wanted.inputs.series_labels().into_keys();
    let known = Fuel::ALL.map(Fuel::key).into_iter().chain(series);
    Err(Problem::new(msg!("column-of-nothing", what), suggest(what, known)))
}

/// A name that several series have may stand as a title, over headings that tell them apart.
fn expect_distinct_names(grid: &Grid, wanted: &Wanted) -> Result<(), Problem> {
    if !wanted.has_namesakes() || !wanted.answers.columns.is_empty() {
        return Ok(());
    }
    if texts(grid).any(|text| wanted.series_in(&folded(text)).is_some()) {
        return Ok(());
    }
    for heading in texts(grid) {
        let names = wanted.namesakes(&folded(heading));
        if !names.is_empty() {
            return Err(Problem::of(msg!(
                "heading-fits-several",
                heading,
                names = names.join("、")
            )));
        }
    }
    Ok(())
}

/// The cells that could be headings.
fn texts(grid: &Grid) -> impl Iterator<Item = &str> {
    let cells = grid.rows.iter().flat_map(|line| &line.cells);
    cells.filter(|cell| cell.len() < 200 && !cell.starts_with(|c: char| c.is_ascii_digit()))
}

/// A quick look for any fuel's or series' name, which spares laying out a large sheet of something else.
fn mentions_any(grid: &Grid, wanted: &Wanted) -> bool {
    texts(grid).any(|text| wanted.named_by(&folded(text)).is_some())
}

fn may_hold_prices(view: &View, table: &Table) -> bool {
    let mut columns = table.columns.iter().filter(|column| column.quantity.is_some());
    columns.any(|column| {
        let mut cells = table.body.clone().map(|row| view.cell(row, column.at));
        !column.holds_fuel() || cells.any(may_be_price)
    })
}

/// A number that cannot be read, such as `68 900`, counts too, so that the error names it.
fn may_be_price(cell: &Cell) -> bool {
    match cell.amount() {
        Some(amount) => amount >= LEAST_PRICE.into(),
        None => cell.is_uncalculated || cell.word.parse::<u32>().is_ok(),
    }
}

/// The account's lines on the cells that were taken, if any were.
fn how_it_was_read(
    Reading { view, table, .. }: Reading,
    prices: &Prices,
    months: &Months,
    rows: &Rows,
) -> Vec<Message> {
    let Some((last, meaning)) = rows.taken.last().zip(months.meaning) else { return Vec::new() };
    let start = view.address(table.header.start, table.columns[0].at);
    let end = view.address(last.row, table.columns[table.columns.len() - 1].at);
    let columns = Message::joined(months.columns().map(|column| described(view, column)), ", ");
    let mut lines = vec![
        msg!("table-read", name = view.grid.name, cells = format!("{start}:{end}")),
        msg!("months-from", columns, meaning = meaning.name()),
    ];
    for price in &prices.columns {
        let column = described(view, price.column);
        lines.push(msg!("price-from", what = price.quantity.name(), column));
    }
    if rows.any_rounded {
        lines.push(msg!("taken-as-shown"));
    }
    lines
}

fn described(view: &View, column: &Column) -> Message {
    msg!("column-and-heading", line = view.column_name(column.at), heading = column.title())
}

/// One line for each run of rows that are left out for the same reason.
fn rows_left_out(view: &View, rows: &[LeftOut]) -> Vec<Message> {
    let mut lines = Vec::new();
    for run in rows.chunk_by(|one, next| one.why == next.why && one.row + 1 == next.row) {
        let mut ends = vec![view.row_name(run[0].row)];
        if let [_, .., last] = run {
            ends.push(view.row_name(last.row));
        }
        lines.push(Message::joined([Message::joined(ends, " – "), run[0].why.clone()], ": "));
    }
    lines
}
