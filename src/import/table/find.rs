//! Every table of a sheet, and an account of how each was read.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::answers::{Answers, Question, Stop};
use super::blocks::{self, Block, Quantity, Wanted};
use super::months::Months;
use super::view::View;
use super::{columns, rows, words};
use crate::import::grid::{Grid, folded};
use crate::inputs::Inputs;
use crate::inputs::edit::{SeriesValue, WindowPrices};
use crate::message::{Message, Said, msg};
use crate::pricing::{ByFuel, Fuel, Month};
use crate::problem::{Place, Problem, suggest};

#[derive(Default)]
pub struct Tables {
    pub averages: Vec<WindowPrices>,
    /// Each series' values by billing month.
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
}

pub fn find(grid: &Grid, inputs: &Inputs, answers: &Answers) -> Result<Tables, Stop> {
    let (wanted, mut tables) = (Wanted::new(inputs, answers), Tables::default());
    if let Some(choice) =
        answers.columns.iter().find(|choice| wanted.quantity(&choice.what).is_none())
    {
        let known = Fuel::ALL.map(Fuel::key).into_iter().chain(inputs.series_labels().into_keys());
        return Err(Problem::new(
            msg!("column-of-nothing", what = choice.what),
            suggest(&choice.what, known),
        )
        .into());
    }
    let mentions = |cell: &str| {
        cell.len() < 200
            && !cell.starts_with(|c: char| c.is_ascii_digit())
            && wanted.named_by(&folded(cell)).is_some()
    };
    if answers.columns.is_empty() && !grid.rows.iter().any(|line| line.cells.iter().any(mentions)) {
        return Ok(tables);
    }
    let Some(upright) = View::of(grid) else {
        tables.give_up(Place::file(grid.name.clone()).refuse(msg!("sheet-too-large")));
        return Ok(tables);
    };
    let notes = rows::footnotes(&upright);
    for view in [&upright, &upright.turned()] {
        let all = blocks::blocks(view, &wanted);
        // Naming a sheet vouches for it, unless it marks only some of its tables.
        let is_vouched_for =
            !answers.sheets.is_empty() && all.iter().all(|block| mark(grid, block).is_some());
        for block in &all {
            match mark(grid, block).filter(|_| !is_vouched_for) {
                Some(title) => tables.give_up(
                    view.place(block.header.start, block.columns[0].at)
                        .refuse(msg!("table-is-marked", title)),
                ),
                None => read(view, &wanted, block, &notes, &mut tables)?,
            }
        }
    }
    if let Some(note) = loose_forecast_note(&upright, &notes)
        .filter(|_| !tables.is_empty() && answers.months.is_none())
    {
        let text = msg!("forecasts-unmarked", note);
        return Err(Question::open(Place::file(grid.name.clone()), text, "months", "FROM..TO"));
    }
    Ok(tables)
}

/// The caption or sheet name that says a table is not the published averages.
fn mark(grid: &Grid, block: &Block) -> Option<String> {
    let is_series =
        block.columns.iter().all(|column| !matches!(column.quantity, Some(Quantity::Fuel(_))));
    let says_average = block
        .columns
        .iter()
        .flat_map(|column| &column.heading)
        .chain(&block.captions)
        .any(|text| words::is_three_months(text));
    let marks = |title: &String| {
        words::is_forecast(title)
            || title.contains("前年同") && !title.contains('比')
            || (title.contains("単月") && !is_series && !says_average)
    };
    // The nearest title that speaks of it decides.
    let titles = block.captions.iter().cloned().chain(grid.sheet.as_deref().map(folded));
    titles.into_iter().find(|title| marks(title) || words::is_actual(title)).filter(marks)
}

/// A sentence that speaks of forecasts, where no row carries a mark.
fn loose_forecast_note(view: &View, notes: &HashMap<String, String>) -> Option<String> {
    let cells = || (0..view.rows.len()).flat_map(|row| view.row(row));
    let is_used = |mark: &str| {
        cells().any(|cell| !cell.word.starts_with(mark) && words::unmarked(&cell.word).1 == mark)
    };
    let is_marked = cells().any(|cell| {
        words::is_forecast(&cell.word)
            && cell.word.chars().count() <= 6
            && !cell.word.starts_with(['※', '*', '注'])
    });
    let is_tied = |word: &str| {
        notes.iter().any(|(mark, note)| {
            word.contains(mark.as_str())
                && note.contains(word.rsplit(mark.as_str()).next().unwrap_or_default())
                && is_used(mark)
        })
    };
    let is_note = |word: &&String| {
        words::mentions_forecast(word)
            && (word.starts_with(['※', '*', '注'])
                || ["以降", "から", "は"].iter().any(|part| word.contains(part)))
    };
    cells()
        .map(|cell| &cell.word)
        .filter(is_note)
        .find(|word| !is_marked && !is_tied(word))
        .cloned()
}

fn read(
    view: &View,
    wanted: &Wanted,
    block: &Block,
    notes: &HashMap<String, String>,
    tables: &mut Tables,
) -> Result<(), Stop> {
    let place = view.place(block.header.end - 1, block.columns[0].at);
    let (fuels, series): (Vec<_>, Vec<_>) = block
        .columns
        .iter()
        .filter(|column| column.quantity.is_some())
        .partition(|column| matches!(column.quantity, Some(Quantity::Fuel(_))));
    let cells = || {
        block.body.clone().flat_map(|row| fuels.iter().map(move |column| view.cell(row, column.at)))
    };
    if series.is_empty()
        && !cells().any(|cell| {
            cell.is_uncalculated || cell.amount().is_some_and(|amount| amount >= 20.into())
        })
    {
        tables.give_up(place.refuse(no_prices()));
        return Ok(());
    }
    if Months::new(view, wanted, block, None).columns().next().is_none() {
        tables.give_up(place.refuse(msg!("no-month-column")));
        return Ok(());
    }
    let mut left_out = Vec::new();
    let sets = columns::choose(view, wanted, block, &mut left_out)?;
    let mut any_taken = false;
    for prices in &sets {
        let mut months = Months::new(view, wanted, block, prices.year);
        let rows = rows::read(view, wanted, block, prices, &mut months, notes)?;
        for taken in &rows.taken {
            let place = view.place(taken.row, prices.columns[0].1.at);
            let mut fuels = ByFuel::new();
            for (quantity, value) in &taken.values {
                match quantity {
                    Quantity::Fuel(fuel) => drop(fuels.insert(*fuel, *value)),
                    Quantity::Series(id) => {
                        let month = taken
                            .dated
                            .billing
                            .ok_or_else(|| place.refuse(msg!("series-needs-month", id)))?;
                        tables.values.push((
                            month,
                            SeriesValue { id: id.clone(), value: *value },
                            place.clone(),
                        ));
                    }
                }
            }
            tables.averages.extend((!fuels.is_empty()).then_some(WindowPrices {
                window: taken.dated.window,
                prices: fuels,
                place: Some(place),
            }));
        }
        if let (Some(last), Some(meaning)) = (rows.taken.last(), months.meaning) {
            any_taken = true;
            let cells = format!(
                "{}:{}",
                view.address(block.header.start, block.columns[0].at),
                view.address(last.row, block.columns[block.columns.len() - 1].at)
            );
            let used = |column: &blocks::Column| {
                msg!(
                    "column-and-heading",
                    line = view.column_name(column.at),
                    heading = column.title()
                )
            };
            tables.account.push(msg!("table-read", name = view.grid.name, cells));
            tables.account.push(msg!(
                "months-from",
                columns = Message::joined(months.columns().map(used), ", "),
                meaning = meaning.name()
            ));
            tables.account.extend(prices.columns.iter().map(|(quantity, column)| {
                msg!("price-from", what = quantity.name(), column = used(column))
            }));
            tables.account.extend(rows.any_rounded.then(|| msg!("taken-as-shown")));
        }
        for run in rows.left_out.chunk_by(|one, other| one.1 == other.1 && one.0 + 1 == other.0) {
            let ends = IndexSet::<usize>::from_iter([run[0].0, run[run.len() - 1].0]);
            left_out.push(Message::joined(
                [
                    Message::joined(ends.iter().map(|row| view.row_name(*row)), " – "),
                    run[0].1.clone(),
                ],
                ": ",
            ));
        }
    }
    if !any_taken {
        tables.unusable.push(Problem {
            message: Message::joined([no_prices()].into_iter().chain(left_out.clone()), "; "),
            ..place.refuse(no_prices())
        });
        tables.account.push(msg!("left-out-line", what = place.refuse(no_prices()).headline()));
    }
    tables.account.extend(
        left_out
            .into_iter()
            .map(|what| Message::joined(["".said(), msg!("left-out-line", what)], "  ")),
    );
    Ok(())
}

fn no_prices() -> Message {
    msg!("no-usable-prices")
}
