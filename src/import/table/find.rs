//! Every table of a sheet, and an account of how each was read.

use super::columns::{self, Prices};
use super::forecasts;
use super::months::Months;
use super::priced::Priced;
use super::rows::{self, LeftOut, Rows, Taken};
use super::wanted::{Quantity, Wanted};
use crate::inputs::edit::{SeriesValue, WindowPrices};
use crate::inputs::{Inputs, TableWords};
use crate::message::{Message, Said, msg};
use crate::pricing::{ByFuel, Fuel, Month};
use crate::problem::{Place, Problem, suggest};
use crate::table::grid::{Grid, folded};
use crate::table::{Account, Answers, Cell, Column, Mark, Picture, Question, Sheet, Stop, View};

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
    pub pictures: Vec<Picture>,
    /// The answers that bore on them.
    pub words: Vec<TableWords>,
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
        self.pictures.extend(other.pictures);
        self.words.extend(other.words);
    }

    pub fn give_up(&mut self, problem: Problem) {
        self.account.push(msg!("left-out-line", what = problem.headline()));
        self.unusable.push(problem);
    }

    fn read_sheet(&mut self, account: &mut Account, wanted: &Wanted) -> Result<(), Stop> {
        let sheet = account.sheet;
        let all = sheet.tables.iter().filter_map(|table| Priced::of(sheet, table, wanted));
        let all = Vec::from_iter(all);
        let titles = Vec::from_iter(all.iter().map(forecasts::disqualifying_title));
        // Naming a sheet vouches for it, unless it marks only some of its tables.
        let is_vouched_for =
            !wanted.answers.sheets.is_empty() && titles.iter().all(Option::is_some);
        for (priced, title) in all.iter().zip(titles) {
            let Priced { view, table, .. } = *priced;
            match title.filter(|_| !is_vouched_for) {
                Some(title) => {
                    let place = view.place(table.header.start, table.columns[0].at);
                    self.give_up(place.refuse(msg!("table-is-marked", title)));
                }
                None => self.read_table(priced, account)?,
            }
            // The lines that were added above say why.
            for (column, _) in &priced.columns {
                account
                    .mark_all(table.cells_under(column).filter(|it| !it.is_title), Mark::LeftOut);
            }
        }
        if !self.is_empty()
            && wanted.answers.months.is_none()
            && let Some(note) = forecasts::loose_forecast(sheet, wanted)
        {
            let place = Place::file(sheet.grid().name.clone());
            return Err(Question::open(
                place,
                msg!("forecasts-unmarked", note),
                "months",
                "FROM..TO",
            ));
        }
        Ok(())
    }

    fn read_table(&mut self, priced: &Priced, account: &mut Account) -> Result<(), Stop> {
        let Priced { view, wanted, table, .. } = *priced;
        let place = view.place(table.header.end - 1, table.columns[0].at);
        let no_prices = place.refuse(msg!("no-usable-prices"));
        if !may_hold_prices(priced) {
            self.give_up(no_prices);
            return Ok(());
        }
        if Months::new(priced, None).columns().next().is_none() {
            self.give_up(place.refuse(msg!("no-month-column")));
            return Ok(());
        }
        let mut left_out = Vec::new();
        let mut any_taken = false;
        for prices in columns::choose(priced, &mut left_out)? {
            let mut months = Months::new(priced, prices.year);
            let rows = rows::read(priced, &prices, &mut months)?;
            for taken in &rows.taken {
                self.take(wanted, taken, view.place(taken.row, prices.columns[0].column.at))?;
                let cells = prices.columns.iter().map(|it| view.cell(taken.row, it.column.at));
                account.mark_all(cells.filter(|cell| !cell.is_placeholder()), Mark::Price);
                any_taken = true;
            }
            self.account.extend(how_it_was_read(priced, &prices, &months, &rows));
            left_out.extend(rows_left_out(view, &rows.left_out));
        }
        account.mark_all(priced.qualifying_cells(), Mark::Name);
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
    let mut tables = Tables::default();
    let has_answers =
        !answers.columns.is_empty() || !answers.means.is_empty() || !inputs.table_words.is_empty();
    if !has_answers && !mentions_any(grid, &wanted) {
        expect_distinct_names(grid, &wanted)?;
        return Ok(tables);
    }
    let sheet = match Sheet::read(grid, &answers.means, &inputs.table_words) {
        Ok(sheet) => sheet,
        Err(too_large) => {
            tables.give_up(too_large);
            return Ok(tables);
        }
    };
    if sheet.meanings.is_empty() {
        expect_distinct_names(grid, &wanted)?;
    }
    let mut account = Account::new(&sheet);
    tables.read_sheet(&mut account, &wanted).map_err(|stop| account.pictured(stop))?;
    if !tables.account.is_empty() {
        tables.account.extend(account.close());
        tables.account.extend(sheet.reminder());
        tables.pictures.push(account.picture());
        tables.words.extend(sheet.words.clone());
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

fn may_hold_prices(priced: &Priced) -> bool {
    priced.columns.iter().any(|(column, quantity)| {
        !quantity.is_fuel() || priced.table.cells_under(column).any(may_be_price)
    })
}

/// A number that cannot be read, such as `68 900`, counts too, so that the error names it.
fn may_be_price(cell: &Cell) -> bool {
    match cell.amount {
        Some(amount) => amount >= LEAST_PRICE.into(),
        None => cell.is_uncalculated || cell.word.parse::<u32>().is_ok(),
    }
}

/// The account's lines on the cells that were taken, if any were.
fn how_it_was_read(
    Priced { view, table, .. }: &Priced,
    prices: &Prices,
    months: &Months,
    rows: &Rows,
) -> Vec<Message> {
    let Some((last, meaning)) = rows.taken.last().zip(months.meaning) else { return Vec::new() };
    let start = view.address(table.header.start, table.columns[0].at);
    let filled = table.columns.iter().rfind(|column| column.is_filled);
    let end = view.address(last.row, filled.unwrap_or(&table.columns[0]).at);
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
