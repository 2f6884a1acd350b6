//! What a column's headings say about its prices, beyond naming the fuel or series.

use super::dates::Year;
use super::outline::{Column, Table};
use super::series::{self, SeriesUnit};
use super::view::View;
use super::wanted::{Quantity, Wanted};
use super::words;
use crate::message::{Message, msg};
use crate::pricing::Fuel;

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
    pub fn of(view: &View, wanted: &Wanted, column: &Column, heading: &Heading) -> Self {
        match &column.quantity {
            _ if view.columns[column.at].is_hidden => Self::Hidden,
            Some(Quantity::Fuel(fuel)) => heading.of_fuel(*fuel),
            Some(Quantity::Series(id)) => heading.of_series(&wanted.unit_of(id)),
            None => Self::NoPrice,
        }
    }

    /// For a heading that says that the column holds something else.
    fn ruled_out(text: &str) -> Option<Self> {
        if words::is_no_price(text) {
            Some(Self::NoPrice)
        } else if words::is_earlier(text) {
            Some(Self::Earlier)
        } else {
            words::is_forecast(text).then_some(Self::Forecast)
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
pub struct Heading {
    above: String,
    /// The naming one, less a series' name, and those under it.
    below: String,
    /// The table's titles.
    captions: String,
    /// Whether the name may only have been carried over from the column to the left.
    is_borrowed: bool,
}

impl Heading {
    pub fn of(wanted: &Wanted, table: &Table, column: &Column) -> Self {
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
            } else {
                let text = wanted.series_in(text).map_or(text.as_str(), |(_, rest)| rest);
                below += words::without_footnote_mark(text);
                below.push(' ');
            }
        }
        let is_borrowed = column.inherits && naming + 1 < column.heading.len();
        Self { above, below, captions: table.captions.join(" "), is_borrowed }
    }

    /// Whether the nearest text that speaks of money gives sen as the unit.
    pub fn is_in_sen(&self) -> bool {
        let mut texts = [&self.below, &self.above, &self.captions].into_iter();
        texts.find(|text| text.contains(['円', '銭'])).is_some_and(|text| series::says_sen(text))
    }

    /// Whether any of its texts speaks of yen or sen.
    pub fn states_unit(&self) -> bool {
        [&self.below, &self.above, &self.captions].iter().any(|text| text.contains(['円', '銭']))
    }

    fn of_fuel(&self, fuel: Fuel) -> Verdict {
        let Self { above, below, .. } = self;
        let all = format!("{above} {below}");
        let is_single_month = words::is_single_month(below)
            || (words::is_single_month(above) && !words::is_three_months(below));
        if let Some(verdict) = Verdict::ruled_out(&all) {
            verdict
        } else if words::has_foreign_unit(&all) {
            Verdict::ForeignUnit
        } else if is_single_month {
            Verdict::SingleMonth
        } else if !words::remainder(below).is_empty() {
            self.not_understood()
        } else if words::has_other_fuels_unit(below, fuel) {
            Verdict::Doubtful
        } else if words::is_three_months(&all) {
            Verdict::Average
        } else {
            Verdict::Plain
        }
    }

    fn of_series(&self, unit: &SeriesUnit) -> Verdict {
        let above = unit.removed_from(&self.above);
        let below = unit.removed_from(&self.below);
        let all = format!("{above} {below}");
        // A title may list the units of several columns.
        let has_mixed_title = self.captions.contains('銭')
            && self.captions.contains('円')
            && !self.below.contains(['円', '銭']);
        let has_other_basis =
            words::alters_an_amount(&all) || below.contains('円') || words::is_three_months(&below);
        if let Some(verdict) = Verdict::ruled_out(&all) {
            verdict
        } else if !words::remainder(&below).is_empty() {
            self.not_understood()
        } else if has_other_basis || has_mixed_title || words::speaks_of_tax(&self.captions) {
            Verdict::Doubtful
        } else {
            Verdict::Plain
        }
    }

    fn not_understood(&self) -> Verdict {
        if self.is_borrowed { Verdict::NoPrice } else { Verdict::Doubtful }
    }
}
