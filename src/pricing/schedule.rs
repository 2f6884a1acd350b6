//! Dated versions of a parameter, of which one at most is in force.

use super::{Month, MonthKind, Period};
use crate::message::{Message, Time, msg, named};
use crate::problem::{Place, Problem};
use crate::remedy::Remedy;

impl Period {
    /// As the months of a tariff, and not of the calendar.
    pub fn in_words(self, kind: MonthKind) -> Message {
        let [first, last] = [self.first, self.last].map(|it| Message::Time(Time::Month(it, kind)));
        let words = match self.last {
            Month::OPEN => msg!("term-months-from", first),
            only if only == self.first => first,
            _ => msg!("term-months-between", first, last),
        };
        named(self, words)
    }

    pub fn as_billed(self) -> Message {
        self.in_words(MonthKind::Billing)
    }
}

/// What applies in a run of months.
#[derive(Clone, Debug, PartialEq)]
pub struct Version<T> {
    /// An open end is closed by the next version.
    pub period: Period,
    pub place: Place,
    /// `None` where the inputs state that nothing applies.
    pub terms: Option<T>,
}

/// Versions in the order of their months.
#[derive(Clone, Debug, PartialEq)]
pub struct Schedule<T> {
    /// The block's name in the inputs, for messages.
    what: &'static str,
    versions: Vec<Version<T>>,
    /// Whether a gap after a version may mean that the thing has ended.
    may_end: bool,
}

impl<T> Schedule<T> {
    pub fn new(
        what: &'static str,
        mut versions: Vec<Version<T>>,
        problems: &mut Vec<Problem>,
    ) -> Self {
        versions.sort_by_key(|version| version.period.first);
        for at in 1..versions.len() {
            let next = versions[at].period.first;
            let next_place = versions[at].place.clone();
            let earlier = &mut versions[at - 1];
            if earlier.period.last == Month::OPEN && earlier.period.first < next {
                earlier.period.last = next - 1;
            } else if earlier.period.last >= next {
                problems.push(next_place.problem(
                    msg!("versions-overlap", place = earlier.place, what, next),
                    msg!("end-earlier-version"),
                ));
            }
        }
        Self { what, versions, may_end: true }
    }

    /// For what is expected to go on, so that a gap asks for the next version.
    pub fn ongoing(self) -> Self {
        Self { may_end: false, ..self }
    }

    pub fn versions(&self) -> &[Version<T>] {
        &self.versions
    }

    /// What applies in each version, for changing it. The months stay as they are.
    pub fn terms_mut(&mut self) -> impl Iterator<Item = (Period, &mut T)> {
        self.versions
            .iter_mut()
            .filter_map(|version| Some((version.period, version.terms.as_mut()?)))
    }

    pub fn version(&self, month: Month) -> Option<&Version<T>> {
        self.versions.iter().find(|version| version.period.contains(month))
    }

    pub fn terms(&self, month: Month) -> Option<&T> {
        self.version(month)?.terms.as_ref()
    }

    pub fn changes_in(&self, month: Month) -> bool {
        self.differs_between(month - 1, month)
    }

    /// Whether two months fall under different versions.
    pub fn differs_between(&self, one: Month, other: Month) -> bool {
        let start = |month| self.version(month).map(|version| version.period.first);
        start(one) != start(other)
    }

    /// Nothing applies before the first version. From then on, an uncovered month is a gap.
    pub fn optional(&self, month: Month) -> Result<Option<&T>, Problem> {
        match self.versions.first() {
            Some(first) if first.period.first <= month => self.required(month),
            _ => Ok(None),
        }
    }

    /// Any month that the versions do not cover is a gap, unless there is no version at all.
    pub fn required(&self, month: Month) -> Result<Option<&T>, Problem> {
        if let Some(version) = self.version(month) {
            return Ok(version.terms.as_ref());
        }
        let earlier = self.versions.iter().rfind(|version| version.period.first < month);
        let Some(nearest) = earlier.or(self.versions.first()) else { return Ok(None) };
        if earlier.is_some() && self.may_end {
            let last = nearest.period.last;
            let message = msg!("term-has-ended", what = self.what, month, last, next = last + 1);
            return Err(nearest.place.refuse(message));
        }
        Err(nearest.place.problem(
            msg!("no-version-covers", what = self.what, period = nearest.period, month),
            msg!("add-version", what = self.what, month),
        ))
    }
}

/// A value that replaces the usual one in some billing months of every year.
#[derive(Clone, Debug, PartialEq)]
pub struct Season<T> {
    pub label: String,
    pub months: Vec<u32>,
    pub value: T,
}

impl<T> Season<T> {
    pub fn of(seasons: &[Self], month: Month) -> Option<&Self> {
        seasons.iter().find(|season| season.months.contains(&month.number()))
    }
}

/// The last month in which someone saw that a tariff or plan still held.
#[derive(Clone, Debug, PartialEq)]
pub struct SeenUntil {
    pub month: Month,
    pub place: Place,
}

impl SeenUntil {
    pub fn warning(&self, month: Month) -> Option<Problem> {
        (month > self.month).then(|| {
            self.place.problem(msg!("seen-until", seen = self.month), Remedy::ConfirmStillHolds)
        })
    }
}
