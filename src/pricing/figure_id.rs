//! The id of a figure: a quantity, in one of a notice's parallel calculations.
//!
//! As text it reads `PART.QUANTITY@SET.VARIANT`, of which only the quantity is always there:
//! `metered.total`, `tokyo-high.high.total@large`, `bill.total.previous`. Text is for the edges:
//! templates, files, and what a user types.

use std::fmt;
use std::sync::Arc;

use serde::{Serialize, Serializer};

use super::{BILL, Cause, Month, MonthKind, Quantity, STEP, Side};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FigureId {
    pub branch: Branch,
    pub quantity: Quantity,
}

/// One of a notice's parallel calculations. The default is this month's main prices of its only tariff.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Branch {
    /// The tariff within an overview, or the part within a revision.
    pub part: Option<Titled>,
    /// The second set of prices.
    pub set: Option<Titled>,
    pub variant: Variant,
}

/// A part or a set: its id within figure ids, and its name within labels.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Titled {
    pub id: Arc<str>,
    pub title: Arc<str>,
}

/// The month and the versions that a figure is computed for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Variant {
    #[default]
    Current,
    Previous,
    /// This month's figure less last month's.
    Change,
    /// The old side of a revision.
    Before,
    /// This month's prices under last month's versions, which parts the market's doing from a revision's.
    Unrevised,
    /// The same in last month's season.
    LastSeason,
    /// A month before the previous one, and what kind of month its label calls it.
    Earlier(Month, MonthKind),
    /// A side of a revision, with the prices of a past month.
    Past(Month, MonthKind, Side),
    /// A side of a revision, in the season of a month of the year.
    InSeason(u32, Side),
}

const PREVIOUS: &str = ".previous";
const CHANGE: &str = ".change";
const UNREVISED: &str = ".unrevised";
const LAST_SEASON: &str = ".last-season";
const EARLIER: &str = ".in-";
const BEFORE: &str = "@before";
const SUPERSEDED: &str = ".superseded";

impl Variant {
    /// Under which the notice of `now` has the prices of `month`, which is not a later one.
    pub fn of(month: Month, kind: MonthKind, now: Month) -> Self {
        match now - month {
            0 => Self::Current,
            1 => Self::Previous,
            _ => Self::Earlier(month, kind),
        }
    }

    /// The earlier month whose figures it repeats in the notice of `month`.
    pub fn looks_back_from(self, month: Month) -> Option<Month> {
        match self {
            Self::Previous => Some(month - 1),
            Self::Earlier(earlier, _) => Some(earlier),
            _ => None,
        }
    }
}

impl Titled {
    pub fn new(id: &str, title: &str) -> Self {
        Self { id: id.into(), title: title.into() }
    }
}

impl Branch {
    pub fn of_part(id: &str, title: &str) -> Self {
        Self { part: Some(Titled::new(id, title)), ..Self::default() }
    }

    pub fn with(&self, variant: Variant) -> Self {
        Self { variant, ..self.clone() }
    }

    pub fn id(&self, quantity: Quantity) -> FigureId {
        FigureId { branch: self.clone(), quantity }
    }

    /// Whether it is that variant of the main prices, and of no second set.
    pub fn is_main(&self, variant: Variant) -> bool {
        self.set.is_none() && self.variant == variant
    }

    /// What its ids start with, for templates that put ids together.
    pub fn prefix(&self) -> String {
        self.part.as_ref().map_or(String::new(), |part| format!("{}.", part.id))
    }

    /// What its ids end with.
    pub fn suffix(&self) -> String {
        match &self.set {
            Some(set) => format!("@{}{}", set.id, self.variant),
            None => self.variant.to_string(),
        }
    }
}

impl FigureId {
    /// The same quantity of the same tariff and set, in another month or under other versions.
    pub fn with(&self, variant: Variant) -> Self {
        self.branch.with(variant).id(self.quantity.clone())
    }
}

impl From<Quantity> for FigureId {
    fn from(quantity: Quantity) -> Self {
        Self { branch: Branch::default(), quantity }
    }
}

impl fmt::Display for FigureId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(part) = &self.branch.part {
            write!(f, "{}.", part.id)?;
        }
        write!(f, "{}", self.quantity)?;
        if let Some(set) = &self.branch.set {
            write!(f, "@{}", set.id)?;
        }
        write!(f, "{}", self.branch.variant)
    }
}

impl Serialize for FigureId {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl fmt::Display for Variant {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Current => Ok(()),
            Self::Previous => f.write_str(PREVIOUS),
            Self::Change => f.write_str(CHANGE),
            Self::Before => f.write_str(BEFORE),
            Self::Unrevised => f.write_str(UNREVISED),
            Self::LastSeason => f.write_str(LAST_SEASON),
            Self::Earlier(month, _) => write!(f, "{EARLIER}{month}"),
            Self::Past(month, _, side) => write!(f, ".at-{month}{}", side.of([BEFORE, ""])),
            Self::InSeason(month, side) => write!(f, ".season-{month}{}", side.of([BEFORE, ""])),
        }
    }
}

/// An id as an edition stores it. Today's inputs may have no such figure, so what can be told from
/// the text alone is told here, and nowhere else.
#[derive(Clone, Copy)]
pub struct WrittenId<'a>(pub &'a str);

impl<'a> WrittenId<'a> {
    /// Whether the figure is an earlier month's, or under an earlier month's versions.
    pub fn looks_back(self) -> bool {
        let month = self.0.rsplit_once(EARLIER).map(|(_, month)| month.parse::<Month>());
        [PREVIOUS, UNREVISED, LAST_SEASON].iter().any(|suffix| self.0.ends_with(suffix))
            || matches!(month, Some(Ok(_)))
    }

    pub fn is_change(self) -> bool {
        self.0.ends_with(CHANGE)
    }

    pub fn is_cause(self) -> bool {
        self.0.rsplit('.').nth(1) == Some("cause")
    }

    /// The cause that it is the part of, if it is one of that branch.
    pub fn cause_in(self, branch: &Branch) -> Option<Cause> {
        let quantity = self.0.strip_prefix(&branch.prefix())?.strip_suffix(&branch.suffix())?;
        let key = quantity.strip_prefix("cause.").filter(|key| !key.contains(['.', '@']))?;
        Some(Cause::from_key(key))
    }

    /// Whether it is the total of a row or a bill, in this month's main set.
    pub fn is_total(self) -> bool {
        self.0.ends_with(".total")
    }

    pub fn is_correction(self) -> bool {
        self.0.starts_with("correction.")
    }

    pub fn is_step(self) -> bool {
        self.0.split('.').skip(1).any(|piece| piece.starts_with(STEP))
    }

    pub fn is_of_the_bill(self) -> bool {
        self.0.split_once('.').is_some_and(|(first, _)| first == BILL)
    }

    pub fn is_history(self) -> bool {
        self.0.starts_with("history.")
    }

    /// Whether it is what all subsidies together take off a row or a bill, or do to a price.
    pub fn is_of_subsidies(self) -> bool {
        self.0.split(['.', '@']).skip(1).any(|piece| piece == "subsidy")
    }

    /// The id within the tariff of an overview, if it is one of that tariff's.
    pub fn within(self, tariff: &str) -> Option<&'a str> {
        self.0.strip_prefix(tariff)?.strip_prefix('.')
    }

    /// The id of a row's price in a column that an edition lists, such as `fuel` or `total`.
    pub fn of_column(row: &str, column: &str, set: Option<&str>) -> String {
        match set {
            Some(set) => [row, ".", column, "@", set].concat(),
            None => [row, ".", column].concat(),
        }
    }

    /// For a second set's figure, the id of the main set's.
    pub fn in_the_main_set(self) -> Option<&'a str> {
        self.0.split_once('@').map(|(main, _)| main)
    }

    /// As [`Self::in_the_main_set`], but only for the set's figure of the notice's own month.
    pub fn main_of_this_month(self) -> Option<&'a str> {
        let (main, set) = self.0.split_once('@')?;
        (!set.contains(['.', '@']) && set != "before").then_some(main)
    }

    /// For a figure in per cent, the id of the same value as a plain number.
    pub fn as_a_plain_number(self) -> Option<String> {
        let (value, branch) = self.0.rsplit_once(".percent")?;
        (branch.is_empty() || branch.starts_with(['.', '@'])).then(|| [value, branch].concat())
    }

    /// The id under which a reissue repeats this figure of the edition that it replaces.
    pub fn superseded(self) -> String {
        format!("{}{SUPERSEDED}", self.0)
    }

    /// For such a repeated figure, its id in the edition that was replaced.
    pub fn before_it_was_superseded(self) -> Option<&'a str> {
        self.0.strip_suffix(SUPERSEDED)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pricing::RowFigure;

    #[test]
    fn an_id_is_written_as_part_quantity_set_and_variant() {
        let total = Quantity::of_row("high", RowFigure::Total);
        assert_eq!(FigureId::from(total.clone()).to_string(), "high.total");

        let set = Some(Titled::new("large", "500kW以上"));
        let branch = Branch { set, ..Branch::of_part("tokyo-high", "東京") };
        let id = branch.id(total).with(Variant::Previous).to_string();
        assert_eq!(id, "tokyo-high.high.total@large.previous");
        assert!(WrittenId(&id).looks_back());
    }
}
