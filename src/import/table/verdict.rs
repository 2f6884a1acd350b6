//! What a column's headings say about its prices, beyond naming the fuel or series.

use super::dates::Year;
use super::outline::Column;
use super::view::View;
use super::wanted::Wanted;
use super::words;
use crate::message::{Message, msg};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// Its heading says that it is the three-month average.
    Average,
    Plain,
    /// Its heading has words that are not understood.
    Doubtful,
    SingleMonth,
    Earlier,
    Forecast,
    ForeignUnit,
    NoPrice,
    Hidden,
}

impl Verdict {
    pub fn of(view: &View, wanted: &Wanted, column: &Column) -> Self {
        let heading = Heading::of(wanted, column);
        let all = format!("{} {}", heading.above, heading.below);
        let is_single_month = words::is_single_month(&heading.below)
            || (words::is_single_month(&heading.above) && !words::is_three_months(&heading.below));
        let unknown = words::remainder(&heading.below.replace("/kwh", "").replace("/kw", ""));
        if view.columns[column.at].is_hidden {
            Self::Hidden
        } else if words::is_no_price(&all) {
            Self::NoPrice
        } else if words::is_earlier(&all) {
            Self::Earlier
        } else if words::is_forecast(&all) {
            Self::Forecast
        } else if words::has_foreign_unit(&all) && column.holds_fuel() {
            Self::ForeignUnit
        } else if is_single_month {
            Self::SingleMonth
        } else if !unknown.is_empty() {
            if heading.is_borrowed { Self::NoPrice } else { Self::Doubtful }
        } else if words::is_three_months(&all) {
            Self::Average
        } else {
            Self::Plain
        }
    }

    /// Whether the column may hold the prices that are looked for.
    pub fn is_possible(self) -> bool {
        matches!(self, Self::Average | Self::Plain | Self::Doubtful)
    }

    /// Why such a column is left out.
    pub fn reason(self) -> Message {
        match self {
            Self::SingleMonth => msg!("column-single-month"),
            Self::Earlier => msg!("column-earlier"),
            Self::Forecast => msg!("marked-forecast"),
            Self::ForeignUnit => msg!("column-foreign-unit"),
            Self::Hidden => msg!("is-hidden"),
            Self::NoPrice => msg!("column-no-price"),
            Self::Average | Self::Plain | Self::Doubtful => msg!("column-not-chosen"),
        }
    }
}

/// A column's headings without their years, parted at the one that names the fuel or series.
struct Heading {
    above: String,
    /// The naming one and those under it.
    below: String,
    /// Whether the name may only have been carried over from the column to the left.
    is_borrowed: bool,
}

impl Heading {
    fn of(wanted: &Wanted, column: &Column) -> Self {
        let naming =
            column.heading.iter().rposition(|text| wanted.named_by(text).is_some()).unwrap_or(0);
        let mut above = String::new();
        let mut below = String::new();
        for (level, text) in column.heading.iter().enumerate() {
            if Year::parse(text, false).is_some() {
                continue;
            }
            if level < naming {
                above += &text.replace("平均燃料価格", "").replace("燃料価格", "");
            } else if level > naming || column.holds_fuel() {
                below += words::unmarked(text).0;
                below.push(' ');
            }
        }
        Self { above, below, is_borrowed: column.inherits && naming + 1 < column.heading.len() }
    }
}
