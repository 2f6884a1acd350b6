//! Calendar months, runs of them, and what a tariff means by one.

use std::fmt;
use std::ops::{Add, Sub};

use chrono::{Datelike, NaiveDate};
use serde::{Serialize, Serializer};

/// A month. A notice's is that of the bill, unless its tariff goes by months of use.
///
/// It parses from `2026-02`, `2026年2月分`, `R8.2` and the like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Month(i32);

impl Month {
    /// The end of a period that has none: later than any month that parses.
    pub(crate) const OPEN: Self = Self(9000 * 12);

    pub(crate) fn new(year: i32, number: u32) -> Option<Self> {
        ((1980..2100).contains(&year) && (1..=12).contains(&number))
            .then(|| Self(year * 12 + number as i32 - 1))
    }

    pub(crate) fn of(date: NaiveDate) -> Self {
        Self(date.year() * 12 + date.month0() as i32)
    }

    pub(crate) fn year(self) -> i32 {
        self.0 / 12
    }

    /// 1 for January.
    pub(crate) fn number(self) -> u32 {
        self.0 as u32 % 12 + 1
    }

    /// That day of the month, or its last day if the month is shorter.
    pub(crate) fn day(self, day: u32) -> NaiveDate {
        (1..=day.clamp(1, 31))
            .rev()
            .find_map(|day| NaiveDate::from_ymd_opt(self.year(), self.number(), day))
            .expect("every month has a first day")
    }
}

impl Add<i32> for Month {
    type Output = Self;
    fn add(self, months: i32) -> Self {
        Self(self.0 + months)
    }
}

impl Sub<i32> for Month {
    type Output = Self;
    fn sub(self, months: i32) -> Self {
        Self(self.0 - months)
    }
}

impl Sub for Month {
    type Output = i32;
    fn sub(self, earlier: Self) -> i32 {
        self.0 - earlier.0
    }
}

impl fmt::Display for Month {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}-{:02}", self.year(), self.number())
    }
}

impl Serialize for Month {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// The month of a bill. Subsidies and the levy go by it, whatever the tariff counts in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct BillingMonth(pub Month);

impl Sub<i32> for BillingMonth {
    type Output = Self;
    fn sub(self, months: i32) -> Self {
        Self(self.0 - months)
    }
}

/// What a tariff's months count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MonthKind {
    /// 料金月: the month on the bill.
    Billing,
    /// 使用月: the month in which the electricity is used. It is billed in the next.
    Use,
}

impl MonthKind {
    pub const ALL: [Self; 2] = [Self::Billing, Self::Use];

    pub fn key(self) -> &'static str {
        ["billing", "use"][self as usize]
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.key() == key)
    }

    /// From the `months_of_use` key of a tariff or an edition.
    pub fn from_flag(months_of_use: bool) -> Self {
        if months_of_use { Self::Use } else { Self::Billing }
    }

    /// Months of use where there are no others, and otherwise billing months.
    pub fn shared_by(kinds: impl IntoIterator<Item = Self>) -> Self {
        let mut kinds = kinds.into_iter().peekable();
        Self::from_flag(kinds.peek().is_some() && kinds.all(|kind| kind == Self::Use))
    }

    /// The bill that a month of this kind falls on.
    pub fn billed(self, month: Month) -> BillingMonth {
        BillingMonth(month + self.months_to_the_bill())
    }

    /// The month of this kind that falls on a bill.
    pub fn month_of(self, BillingMonth(billed): BillingMonth) -> Month {
        billed - self.months_to_the_bill()
    }

    fn months_to_the_bill(self) -> i32 {
        match self {
            Self::Billing => 0,
            Self::Use => 1,
        }
    }
}

/// Consecutive months, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Period {
    pub first: Month,
    pub last: Month,
}

impl Period {
    /// Every month that an input can name.
    pub const ALWAYS: Self = Self { first: Month(0), last: Month::OPEN };

    pub fn single(month: Month) -> Self {
        Self { first: month, last: month }
    }

    /// `None` for a block without `from`, which starts in the earliest year that can be written.
    pub fn start(self) -> Option<Month> {
        (self.first.year() > 1980).then_some(self.first)
    }

    /// The months up to `last` in which the latest that has prices is looked for.
    pub fn recent(last: Month) -> Self {
        Self { first: last - 36, last }
    }

    pub fn contains(self, month: Month) -> bool {
        self.first <= month && month <= self.last
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.first <= other.last && other.first <= self.last
    }

    /// What is left before and after `other`.
    pub fn without(self, other: Self) -> impl Iterator<Item = Self> {
        let ends = [
            Self { last: self.last.min(other.first - 1), ..self },
            Self { first: self.first.max(other.last + 1), ..self },
        ];
        ends.into_iter().filter(|end| end.first <= end.last)
    }

    pub fn length(self) -> i32 {
        self.last - self.first + 1
    }

    /// The months that both have, if any.
    pub fn overlap(self, other: Self) -> Option<Self> {
        let shared = Self { first: self.first.max(other.first), last: self.last.min(other.last) };
        (shared.first <= shared.last).then_some(shared)
    }

    pub fn months(self) -> impl DoubleEndedIterator<Item = Month> {
        (self.first.0..=self.last.0).map(Month)
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.last {
            Month::OPEN => write!(f, "{} onwards", self.first),
            last if last == self.first => write!(f, "{last}"),
            last => write!(f, "{}..{last}", self.first),
        }
    }
}

/// Which months of statistics a tariff's month uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WindowRule {
    pub months: i32,
    /// How many months before that month the window ends.
    pub lag: i32,
}

impl WindowRule {
    pub const STANDARD: Self = Self { months: 3, lag: 3 };

    pub fn window(self, month: Month) -> Period {
        let last = month - self.lag;
        Period { first: last - (self.months - 1), last }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decembers_use_is_on_januarys_bill() {
        let december = Month::new(2026, 12).unwrap();
        let january = BillingMonth(Month::new(2027, 1).unwrap());
        assert_eq!(MonthKind::Use.billed(december), january);
        assert_eq!(MonthKind::Use.month_of(january), december);
        assert_eq!(MonthKind::Billing.billed(december), BillingMonth(december));
    }
}
