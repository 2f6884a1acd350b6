//! Reading one table's rows.

use std::collections::{BTreeSet, HashMap};

use rust_decimal::Decimal;

use super::answers::Stop;
use super::blocks::{Block, Quantity, Wanted};
use super::columns::Prices;
use super::dates::Year;
use super::months::{Dated, Months};
use super::view::{Cell, View};
use super::words;
use crate::import::grid::column_letters;
use crate::inputs::ranges;
use crate::message::{Message, Said, msg};
use crate::pricing::{Month, WindowRule, spelling};
use crate::problem::{Error, Place, Problem};

/// One row that was taken.
pub struct Taken {
    pub row: usize,
    pub dated: Dated,
    pub values: Vec<(Quantity, Decimal)>,
}

#[derive(Default)]
pub struct Rows {
    pub taken: Vec<Taken>,
    /// Each row that was left out, with why.
    pub left_out: Vec<(usize, Message)>,
    pub any_rounded: bool,
}

/// Footnotes by their marks: `※2` and what it says.
pub fn footnotes(view: &View) -> HashMap<String, String> {
    let lines = (0..view.rows.len()).flat_map(|row| view.row(row));
    let note = |cell: &Cell| {
        let text = cell.word.trim_start_matches('(');
        let rest = text.strip_prefix(['※', '*', '注', '†'])?;
        // In `※5月以降`, the digit is no part of the mark.
        let digits = Some(rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_digit()).len())
            .filter(|count| *count <= 2 && !rest[*count..].starts_with(['月', '年']))
            .unwrap_or(0);
        let (mark, note) = text.split_at(text.len() - rest.len() + digits);
        Some((mark.to_owned(), note.to_owned()))
    };
    lines.filter_map(note).fold(HashMap::new(), |mut all, (mark, note)| {
        all.entry(mark).and_modify(|known: &mut String| known.push_str(&note)).or_insert(note);
        all
    })
}

pub fn read(
    view: &View,
    wanted: &Wanted,
    block: &Block,
    prices: &Prices,
    months: &mut Months,
    notes: &HashMap<String, String>,
) -> Result<Rows, Stop> {
    let (mut rows, mut problems) = (Rows::default(), Vec::new());
    let (mut under_forecast, mut first_forecast, mut firm) =
        (false, None::<Month>, BTreeSet::new());
    for row in block.body.clone() {
        let cells: Vec<&Cell> =
            block.columns.iter().map(|column| view.cell(row, column.at)).collect();
        let values: Vec<&Cell> =
            prices.columns.iter().map(|(_, column)| view.cell(row, column.at)).collect();
        let (place, has_month) = (view.place(row, block.columns[0].at), months.has_month(row));
        let says = |test: fn(&str) -> bool| {
            cells.iter().any(|cell| {
                test(&cell.word)
                    || notes.get(words::unmarked(&cell.word).1).is_some_and(|note| test(note))
            })
        };
        let mut leave_out = |why| rows.left_out.push((row, why));
        if view.rows[row].is_hidden {
            // Its month still lends its year to the next.
            drop(months.read(row));
            values.iter().any(|cell| cell.amount().is_some()).then(|| leave_out(msg!("is-hidden")));
            continue;
        }
        let needed = || {
            values.iter().copied().chain(months.columns().map(|column| view.cell(row, column.at)))
        };
        if let Some(cell) = needed().find(|cell| cell.is_uncalculated) {
            return Err(place
                .refuse(msg!(
                    "never-calculated",
                    cell = format!("{}{}", column_letters(cell.origin.1), cell.origin.0)
                ))
                .into());
        }
        if has_month != Some(true)
            && values
                .iter()
                .all(|cell| cell.amount().is_none() || Year::parse(&cell.word, false).is_some())
        {
            if cells.iter().any(|cell| {
                cell.text
                    .split([',', '\t', ';'])
                    .filter(|part| spelling::amount(part).is_ok_and(|amount| amount > 999.into()))
                    .count()
                    > 2
            }) {
                problems.push(place.refuse(msg!("cells-run-together")));
            }
            // A row of its own may start a year, or the forecasts.
            if !cells.iter().any(|cell| cell.word.starts_with(['※', '*', '注'])) {
                cells
                    .iter()
                    .find_map(|cell| Year::within(&cell.word))
                    .into_iter()
                    .for_each(|year| months.start_year(year));
                under_forecast =
                    says(words::is_forecast) || (under_forecast && !says(words::is_actual));
            }
            continue;
        }
        if has_month != Some(true) && says(words::is_summary) {
            leave_out(msg!("row-is-summary"));
            continue;
        }
        let is_to_come = |(cell, (quantity, _)): (&&Cell, &(&Quantity, _))| {
            words::is_placeholder(words::unmarked(&cell.word).0)
                || (matches!(quantity, Quantity::Fuel(_))
                    && cell.amount().is_some_and(|amount| amount.is_zero()))
        };
        let to_come: Vec<bool> = values.iter().zip(&prices.columns).map(is_to_come).collect();
        let has_fuels =
            prices.columns.iter().any(|(quantity, _)| matches!(quantity, Quantity::Fuel(_)));
        let lacks_fuels = has_fuels
            && prices.columns.iter().zip(&to_come).all(|((quantity, _), to_come)| {
                *to_come || matches!(quantity, Quantity::Series(_))
            });
        let is_empty = values.iter().zip(&to_come).all(|(cell, to_come)| {
            *to_come || (lacks_fuels && cell.amount().is_some_and(|amount| amount.is_zero()))
        });
        let dated = match months.read(row) {
            Ok(dated) => Some(dated),
            Err(_) if is_empty => None,
            Err(Stop::Refuse(error)) => {
                problems.extend(error.problems);
                continue;
            }
            Err(question) => return Err(question),
        };
        let Some(dated) = dated.filter(|_| !is_empty) else {
            leave_out(msg!("row-to-come"));
            continue;
        };
        if says(words::is_actual) {
            firm.insert(row);
        }
        if says(words::is_forecast)
            || (!says(words::is_actual) && (under_forecast || is_marked_once(view, block, row)))
        {
            first_forecast = Some(
                first_forecast.map_or(dated.window.last, |first| first.min(dated.window.last)),
            );
            leave_out(msg!("marked-forecast"));
        } else if wanted.answers.months.is_some_and(|months| {
            !months.contains(dated.billing.unwrap_or(dated.window.last + WindowRule::STANDARD.lag))
        }) {
            leave_out(msg!("row-not-asked-for"));
        } else if prices.are_single && dated.window.length() > 1 {
            leave_out(msg!("column-single-month"));
        } else {
            rows.any_rounded |= values.iter().any(|cell| cell.is_rounded);
            let given = prices.columns.iter().zip(values).zip(to_come).filter(
                |(((quantity, _), _), to_come)| {
                    !to_come || (!lacks_fuels && matches!(quantity, Quantity::Fuel(_)))
                },
            );
            let values = given.map(|(((quantity, column), cell), to_come)| {
                Ok((
                    (*quantity).clone(),
                    value(quantity, cell, to_come, view.place(row, column.at))?,
                ))
            });
            match expect_aligned(view, block, row, &place).and(values.collect()) {
                Ok(values) => rows.taken.push(Taken { row, dated, values }),
                Err(problem) => problems.push(problem),
            }
        }
    }
    Error::unless_empty(problems)?;
    // What comes after a forecast is none the firmer.
    let later = rows.taken.extract_if(.., |taken| {
        first_forecast.is_some_and(|first| taken.dated.window.last > first)
            && !firm.contains(&taken.row)
    });
    rows.left_out.extend(later.map(|taken| (taken.row, msg!("row-after-forecast"))));
    // A series may really be 0, but in a table's last months a formula gives 0 for what is not typed yet.
    let is_zero = |taken: &Taken| taken.values.iter().all(|(_, value)| value.is_zero());
    let last_given =
        rows.taken.iter().filter(|taken| !is_zero(taken)).map(|taken| taken.dated.window).max();
    let zeros = rows.taken.extract_if(.., |taken| Some(taken.dated.window) > last_given);
    rows.left_out.extend(zeros.map(|taken| (taken.row, msg!("row-zero-at-end"))));
    Ok(rows)
}

/// Whether a column says 見込み once, above this row, and 実績 once, below it.
fn is_marked_once(view: &View, block: &Block, row: usize) -> bool {
    block.columns.iter().filter(|column| column.role.is_none() && column.quantity.is_none()).any(
        |column| {
            let word = |row: usize| {
                Some(view.cell(row, column.at).word.as_str()).filter(|word| !word.is_empty())
            };
            (block.body.start..=row).rev().find_map(word).is_some_and(words::is_forecast)
                && (row..block.body.end).find_map(word).is_some_and(words::is_actual)
        },
    )
}

/// An unquoted `68,811` in CSV pushes the row's last number out past the headings.
fn expect_aligned(view: &View, block: &Block, row: usize, place: &Place) -> Result<(), Problem> {
    let unheaded = block
        .columns
        .iter()
        .rev()
        .take_while(|column| column.heading.is_empty() && column.role.is_none());
    if view.grid.sheet.is_none()
        && unheaded.into_iter().any(|column| view.cell(row, column.at).amount().is_some())
    {
        return Err(place.refuse(msg!("more-numbers-than-headings")));
    }
    Ok(())
}

fn value(
    quantity: &Quantity,
    cell: &Cell,
    is_blank: bool,
    place: Place,
) -> Result<Decimal, Problem> {
    let (what, range) = (
        quantity.name(),
        if matches!(quantity, Quantity::Fuel(_)) { ranges::FUEL_PRICE } else { ranges::VALUE },
    );
    if is_blank {
        return Err(place.refuse(msg!("price-is-blank", what)));
    }
    let amount = cell
        .amount()
        .map_or_else(|| spelling::amount(&cell.text), Ok)
        .and_then(|amount| range.admit(amount));
    amount.map_err(|cause| place.problem(Message::joined([what, cause.said()], ": "), range.hint()))
}
