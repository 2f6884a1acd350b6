//! What the cells of a table of stated prices say.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::headings::Named;
use crate::import::table::{Cell, View, Year, when};
use crate::inputs::ranges;
use crate::message::{Message, msg};
use crate::pricing::{Month, MonthKind, amount, spelling};
use crate::problem::{Error, Place, Problem, Result};

/// What stands where there is no price.
const BLANKS: [&str; 7] = ["", "-", "--", "ー", "─", "未定", "なし"];
/// How much of a name is kept, and repeated in a question.
const MAX_NAME: usize = 200;

/// The names that a table gives a price, in its own words.
#[derive(Clone, Default)]
pub struct Naming {
    pub headed: BTreeMap<Named, String>,
    /// A grid's labels that no heading explains, the outermost first.
    pub unheaded: Vec<String>,
    pub before_subsidy: bool,
}

/// A price whose names are yet to be looked up.
pub struct WrittenPrice {
    pub naming: Naming,
    pub month: Month,
    /// `None` if the table does not say what its months count.
    pub month_kind: Option<MonthKind>,
    pub value: Decimal,
    pub place: Place,
}

/// What a sheet holds.
#[derive(Default)]
pub struct Found {
    pub prices: Vec<WrittenPrice>,
    /// The lines of a list that have a month and no price.
    pub unpriced: Vec<Place>,
    pub(super) problems: Vec<Problem>,
}

impl Found {
    /// `None` if it has nothing.
    pub(super) fn finish(mut self) -> Result<Option<Self>> {
        Error::unless_empty(std::mem::take(&mut self.problems))?;
        Ok((!self.prices.is_empty()).then_some(self))
    }
}

pub fn place(view: &View, cell: &Cell) -> Place {
    Place::new(view.grid.name.clone(), cell.origin.0)
}

/// A cell's text in its own case and width.
pub fn written(view: &View, cell: &Cell) -> String {
    let (number, column) = cell.origin;
    let rows = &view.grid.rows;
    let at = rows.binary_search_by_key(&number, |line| line.number);
    let text = at.map_or("", |at| rows[at].cell(column));
    text.chars().filter(|c| !c.is_control()).take(MAX_NAME).collect()
}

pub fn is_blank(cell: &Cell) -> bool {
    !cell.is_uncalculated && BLANKS.contains(&cell.text.as_str())
}

/// Whether it stands in place of a month, on a line that sums the months up.
pub fn heads_a_summary(cell: &Cell) -> bool {
    ["平均", "年間平均", "計", "合計", "total", "average"].contains(&cell.word.as_str())
}

/// Whether it is a month, with or without its year. A bare `4` is none.
pub fn looks_like_a_month(cell: &Cell) -> bool {
    let is_month = |first: Option<Month>| first.is_some() || cell.text.contains('月');
    when(&cell.text).is_ok_and(|when| when.last.is_none() && is_month(when.first.month()))
}

/// The fiscal year that a line of titles names.
pub fn fiscal_year(line: &[Cell]) -> Option<Year> {
    let mut years = line.iter().filter_map(|cell| Year::within(&cell.word));
    years.find(|year| matches!(year, Year::Fiscal(_)))
}

/// A cell's month and what it counts. The cell's own word for that outranks its heading's.
pub fn month(
    view: &View,
    cell: &Cell,
    year: Option<Year>,
    headed: Option<MonthKind>,
) -> Result<(Month, Option<MonthKind>), Problem> {
    let place = place(view, cell);
    if cell.is_empty() {
        return Err(place.refuse(msg!("stated-without-month")));
    }
    let unreadable = |cause: Message| place.problem(cause, spelling::month_hint());
    let when = when(&cell.text).map_err(unreadable)?;
    if when.last.is_some() {
        return Err(unreadable(msg!("bad-month", text = cell.text)));
    }
    let month = when.first.month().or_else(|| year?.month(when.first.number));
    let month = month.ok_or_else(|| place.refuse(msg!("stated-without-year", text = cell.text)))?;
    let before_brackets = cell.word.split('(').next().unwrap_or_default();
    let kind = if before_brackets.contains("使用") {
        Some(MonthKind::Use)
    } else if before_brackets.contains("請求") || before_brackets.contains("検針") {
        Some(MonthKind::Billing)
    } else {
        headed
    };
    Ok((month, kind))
}

/// A price with more than two decimals is taken as the sheet shows it, if that is to the sen.
pub fn price(view: &View, cell: &Cell) -> Result<Decimal, Problem> {
    let place = place(view, cell);
    if cell.is_uncalculated {
        return Err(place.refuse(msg!("stated-uncalculated")));
    }
    let unreadable = |cause: Message| place.problem(cause, msg!("stated-price-hint"));
    let mut value =
        cell.amount().ok_or_else(|| unreadable(msg!("bad-amount", text = cell.text)))?;
    if cell.is_rounded && value.scale() < 2 {
        value = spelling::amount(&written(view, cell)).map_err(unreadable)?;
    }
    Ok(amount::padded(ranges::STATED.admit(value.normalize()).map_err(unreadable)?, 2))
}
