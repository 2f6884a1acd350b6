//! The Ministry of Finance's monthly import statistics (`d61ma.csv`).

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::inputs::ranges::Range;
use crate::message::{Message, msg};
use crate::pricing::{ByFuel, Facts, Fuel, Month, Period, amount, spelling};
use crate::problem::{Error, Place, Problem, Result};
use crate::table::grid::{Grid, HEADER_ROWS, Line, folded};

/// The goods codes of crude, LNG and steam coal (一般炭, not all coal).
const CODES: [&str; 3] = ["30301", "3050103", "3010105"];
const UNITS: [&str; 3] = ["kl", "mt", "mt"];
/// Per cent, by fuel. The published averages of 2009 to 2025 are up to 0.3, 1.2 and 2.7 off.
const REVISIONS: [u8; 3] = [1, 2, 4];
const AMOUNT: Range = Range::new(1, 999_999_999_999, 0);

/// A month's imports of one fuel.
#[derive(Clone, Copy)]
struct Imports {
    quantity: Decimal,
    thousand_yen: Decimal,
}

/// What Japan imported of each fuel, month by month.
pub struct Statistics {
    months: BTreeMap<Month, ByFuel<Imports>>,
}

impl Statistics {
    pub fn covers(&self) -> Option<Period> {
        Some(Period {
            first: *self.months.first_key_value()?.0,
            last: *self.months.last_key_value()?.0,
        })
    }

    /// In whole yen; `None` unless every month is there.
    pub fn prices(&self, window: Period) -> Option<ByFuel<Decimal>> {
        Fuel::ALL.into_iter().map(|fuel| Some((fuel, self.price(fuel, window)?))).collect()
    }

    /// Total value over total quantity.
    fn price(&self, fuel: Fuel, window: Period) -> Option<Decimal> {
        let mut yen = Decimal::ZERO;
        let mut quantity = Decimal::ZERO;
        for month in window.months() {
            let imports = self.months.get(&month)?.get(&fuel)?;
            yen += imports.thousand_yen * Decimal::ONE_THOUSAND;
            quantity += imports.quantity;
        }
        amount::round(yen.checked_div(quantity)?, 0)
    }
}

/// A recorded price against the one that the statistics give.
pub struct Gap {
    pub fuel: Fuel,
    pub recorded: Decimal,
    pub customs: Decimal,
    pub percent: Decimal,
}

/// All recorded prices against the statistics.
#[derive(Default)]
pub struct Gaps {
    /// Each recorded window, with nothing where the file lacks it.
    pub windows: Vec<(Period, Vec<Gap>)>,
    pub suspects: Vec<Problem>,
}

impl Statistics {
    /// Past months get revised, so gaps are normal. One past `REVISIONS` suggests a typo.
    pub fn gaps(&self, facts: &Facts) -> Gaps {
        let mut all = Gaps::default();
        for (window, average) in &facts.averages {
            let mut gaps = Vec::new();
            for (fuel, customs) in self.prices(*window).unwrap_or_default() {
                let Some(recorded) = average.price(fuel, NaiveDate::MAX) else { continue };
                let difference = (recorded.value - customs) * Decimal::ONE_HUNDRED;
                let share = difference.checked_div(customs).unwrap_or_default();
                let Some(percent) = amount::round(share, 2) else { continue };
                let percent = amount::padded(percent, 2);
                if share.abs() > REVISIONS[fuel as usize].into() {
                    let percent = amount::signed(percent);
                    let cause = msg!("off-the-customs", fuel = fuel.name(), window, percent);
                    all.suspects.push(recorded.place.refuse(cause));
                }
                gaps.push(Gap { fuel, recorded: recorded.value, customs, percent });
            }
            all.windows.push((*window, gaps));
        }
        all
    }
}

/// Each fuel's column of quantities. Its values stand in the next.
type Columns = [usize; 3];

/// `None` if the grid has no row of goods codes.
pub fn read(grid: &Grid) -> Result<Option<Statistics>> {
    for (at, line) in grid.rows.iter().take(HEADER_ROWS).enumerate() {
        if let Some(columns) = columns_of_codes(line) {
            return statistics(grid, &grid.rows[at + 1..], columns).map(Some);
        }
    }
    Ok(None)
}

fn columns_of_codes(line: &Line) -> Option<Columns> {
    let headings = line.headings();
    let [crude, lng, coal] = CODES
        .map(|code| headings.iter().position(|heading| heading.trim_matches(['\'', '’']) == code));
    Some([crude?, lng?, coal?])
}

fn statistics(grid: &Grid, lines: &[Line], columns: Columns) -> Result<Statistics> {
    let hint = msg!("download-customs-again");
    let Some(units) = lines.iter().take(HEADER_ROWS).position(|line| states_units(line, columns))
    else {
        let place = Place::file(grid.name.clone());
        return Err(place.problem(msg!("customs-units-differ"), hint).into());
    };
    let month_column =
        lines[units].headings().iter().position(|text| !text.is_empty()).unwrap_or(0);
    let mut months = BTreeMap::new();
    Error::gather(lines[units + 1..].iter().map(|line| {
        let refuse = |cause: Message| grid.place(line).problem(cause, hint.clone());
        let imports = imports(line, columns).map_err(refuse)?;
        if imports.is_empty() {
            return Ok(());
        }
        // Excel turns 1988/01 into Jan-88, which reads as 2088.
        let month = spelling::month(line.cell(month_column)).map_err(refuse)?;
        let month = if month.year() >= 2080 { month - 1200 } else { month };
        match months.insert(month, imports) {
            Some(_) => Err(refuse(msg!("month-given-twice", month)).into()),
            None => Ok(()),
        }
    }))?;
    Ok(Statistics { months })
}

fn states_units(line: &Line, columns: Columns) -> bool {
    let says = |column: usize, unit: &str| folded(line.cell(column)).contains(unit);
    columns.into_iter().zip(UNITS).all(|(at, unit)| says(at, unit) && says(at + 1, "千円"))
}

fn imports(line: &Line, columns: Columns) -> Result<ByFuel<Imports>, Message> {
    let mut imports = ByFuel::new();
    for (fuel, column) in Fuel::ALL.into_iter().zip(columns) {
        let quantity = number(line.cell(column))?;
        let value = number(line.cell(column + 1))?;
        if let Some((quantity, thousand_yen)) = quantity.zip(value) {
            imports.insert(fuel, Imports { quantity, thousand_yen });
        }
    }
    Ok(imports)
}

/// `None` for a month that is not out yet, which a dash marks.
fn number(cell: &str) -> Result<Option<Decimal>, Message> {
    match spelling::narrow(cell).as_str() {
        "" | "-" | "0" => Ok(None),
        cell => AMOUNT.admit(spelling::amount(cell)?).map(Some),
    }
}
