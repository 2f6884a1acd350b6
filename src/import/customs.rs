//! The Ministry of Finance's monthly import statistics (`d61ma.csv`).

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::grid::{Grid, HEADER_ROWS, Line};
use crate::inputs::ranges::Range;
use crate::message::{Message, msg};
use crate::pricing::{ByFuel, Facts, Fuel, Month, Period, amount, spelling};
use crate::problem::{Error, Place, Problem, Result};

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

    /// Total value over total quantity, in whole yen; `None` unless every month is there.
    pub fn prices(&self, window: Period) -> Option<ByFuel<Decimal>> {
        let price = |fuel: Fuel| {
            let imports: Vec<Imports> = window
                .months()
                .map(|month| self.months.get(&month)?.get(&fuel).copied())
                .collect::<Option<_>>()?;
            let value: Decimal = imports.iter().map(|month| month.thousand_yen).sum();
            let quantity: Decimal = imports.iter().map(|month| month.quantity).sum();
            Some((fuel, amount::round((value * Decimal::ONE_THOUSAND).checked_div(quantity)?, 0)?))
        };
        Fuel::ALL.into_iter().map(price).collect()
    }
}

/// A recorded price against the one that the statistics give.
pub struct Gap {
    pub fuel: Fuel,
    pub recorded: Decimal,
    pub customs: Decimal,
    pub percent: Decimal,
}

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
            let gap = |(fuel, customs): (Fuel, Decimal)| {
                let recorded = average.price(fuel, NaiveDate::MAX)?;
                let share = ((recorded.value - customs) * Decimal::ONE_HUNDRED)
                    .checked_div(customs)
                    .unwrap_or_default();
                let percent = amount::padded(amount::round(share, 2)?, 2);
                if share.abs() > REVISIONS[fuel as usize].into() {
                    all.suspects.push(recorded.place.refuse(msg!(
                        "off-the-customs",
                        fuel = fuel.name(),
                        window,
                        percent = amount::signed(percent)
                    )));
                }
                Some(Gap { fuel, recorded: recorded.value, customs, percent })
            };
            let gaps = self.prices(*window).into_iter().flatten().filter_map(gap).collect();
            all.windows.push((*window, gaps));
        }
        all
    }
}

/// `None` if the grid has no row of goods codes.
pub fn read(grid: &Grid) -> Option<Result<Statistics>> {
    let (at, columns) = grid.rows.iter().take(HEADER_ROWS).enumerate().find_map(|(at, line)| {
        let headings = line.headings();
        let [crude, lng, coal] = CODES.map(|code| {
            headings.iter().position(|heading| heading.trim_matches(['\'', '’']) == code)
        });
        Some((at, [crude?, lng?, coal?]))
    })?;
    Some(statistics(grid, &grid.rows[at + 1..], columns))
}

fn statistics(grid: &Grid, lines: &[Line], columns: [usize; 3]) -> Result<Statistics> {
    let hint = msg!("download-customs-again");
    let states_units = |line: &Line| {
        let headings = line.headings();
        let says =
            |at: usize, unit: &str| headings.get(at).is_some_and(|heading| heading.contains(unit));
        columns.iter().zip(UNITS).all(|(at, unit)| says(*at, unit) && says(at + 1, "千円"))
    };
    let units = lines.iter().take(HEADER_ROWS).position(states_units).ok_or_else(|| {
        Place::file(grid.name.clone()).problem(msg!("customs-units-differ"), hint.clone())
    })?;
    let key = lines[units].headings().iter().position(|heading| !heading.is_empty()).unwrap_or(0);
    let mut months = BTreeMap::new();
    Error::gather(lines[units + 1..].iter().map(|line| {
        let refuse = |cause: Message| grid.place(line).problem(cause, hint.clone());
        let mut imports = ByFuel::new();
        for (fuel, at) in Fuel::ALL.into_iter().zip(columns) {
            // A dash marks a month that is not out yet.
            let number = |at| match spelling::narrow(line.cell(at)).as_str() {
                "" | "-" | "0" => Ok(None),
                cell => spelling::amount(cell)
                    .and_then(|number| AMOUNT.admit(number))
                    .map(Some)
                    .map_err(refuse),
            };
            if let (Some(quantity), Some(thousand_yen)) = (number(at)?, number(at + 1)?) {
                imports.insert(fuel, Imports { quantity, thousand_yen });
            }
        }
        if imports.is_empty() {
            return Ok(());
        }
        // Excel turns 1988/01 into Jan-88, which reads as 2088.
        let month = spelling::month(line.cell(key)).map_err(refuse)?;
        let month = if month.year() >= 2080 { month - 1200 } else { month };
        match months.insert(month, imports) {
            Some(_) => Err(refuse(msg!("month-given-twice", month)).into()),
            None => Ok(()),
        }
    }))?;
    Ok(Statistics { months })
}
