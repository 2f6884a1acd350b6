//! What a column's headings say about its prices, beyond naming the fuel or series.

use super::fuel_words;
use super::priced::Priced;
use super::series::SeriesColumn;
use super::wanted::{Quantity, Wanted};
use crate::message::{Message, msg};
use crate::pricing::Fuel;
use crate::table::dates::Year;
use crate::table::{Column, Lexicon, words};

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
    /// The team has said to leave it out.
    Ignored,
}

impl Verdict {
    pub fn of(priced: &Priced, column: &Column, quantity: &Quantity) -> Self {
        let Priced { sheet, table, view, wanted, .. } = *priced;
        let heading = Heading::of(wanted, column);
        let labels = [sheet.heading(table, column), sheet.titles(table, table.body.start, column)];
        let is_ignored =
            Lexicon::new(&sheet.meanings, |_| false).ignored(&labels.concat()).is_some();
        match quantity {
            _ if view.columns[column.at].is_hidden => Self::Hidden,
            _ if is_ignored => Self::Ignored,
            Quantity::Fuel(fuel) => heading.of_fuel(*fuel),
            Quantity::Series(id) => heading.of_series(&SeriesColumn::new(priced, column, id)),
        }
    }

    /// For a heading that says that the column holds something else.
    fn ruled_out(text: &str) -> Option<Self> {
        if fuel_words::is_no_price(text) {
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
            Self::Ignored => msg!("answered-ignore"),
            Self::NoPrice => msg!("column-no-price"),
            Self::Average | Self::Plain | Self::Doubtful => msg!("column-not-chosen"),
        }
    }
}

/// A column's headings without their years, parted at the one that names the fuel or series.
struct Heading {
    above: String,
    /// The naming one, less a series' name, and those under it.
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
            } else {
                let text = wanted.series_in(text).map_or(text.as_str(), |(_, rest)| rest);
                below += words::without_footnote_mark(text);
                below.push(' ');
            }
        }
        let is_borrowed = column.inherits && naming + 1 < column.heading.len();
        Self { above, below, is_borrowed }
    }

    fn of_fuel(&self, fuel: Fuel) -> Verdict {
        let Self { above, below, .. } = self;
        let all = format!("{above} {below}");
        let is_single_month = words::is_single_month(below)
            || (words::is_single_month(above) && !words::is_three_months(below));
        if let Some(verdict) = Verdict::ruled_out(&all) {
            verdict
        } else if fuel_words::has_foreign_unit(&all) {
            Verdict::ForeignUnit
        } else if is_single_month {
            Verdict::SingleMonth
        } else if !fuel_words::remainder(below).is_empty() {
            self.not_understood()
        } else if fuel_words::has_other_fuels_unit(below, fuel) {
            Verdict::Doubtful
        } else if words::is_three_months(&all) {
            Verdict::Average
        } else {
            Verdict::Plain
        }
    }

    fn of_series(&self, series: &SeriesColumn) -> Verdict {
        if let Some(verdict) =
            Verdict::ruled_out(&format!("{} {}", self.above, self.below).replace('%', ""))
        {
            return verdict;
        }
        match series.doubt() {
            Some(doubt) if doubt.about.is_none() => self.not_understood(),
            Some(_) => Verdict::Doubtful,
            None => Verdict::Plain,
        }
    }

    fn not_understood(&self) -> Verdict {
        if self.is_borrowed { Verdict::NoPrice } else { Verdict::Doubtful }
    }
}
