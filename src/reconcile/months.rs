//! Some months of tariffs, named briefly.

use std::collections::BTreeSet;

use serde::{Serialize, Serializer};

use crate::message::{Message, Said, Time, msg};
use crate::pricing::{Month, MonthKind, Period};

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Months {
    billing: BTreeSet<Month>,
    of_use: BTreeSet<Month>,
}

impl Months {
    pub fn insert(&mut self, month: Month, kind: MonthKind) {
        match kind {
            MonthKind::Billing => self.billing.insert(month),
            MonthKind::Use => self.of_use.insert(month),
        };
    }

    /// Some of them, each of the kind that it has here.
    pub fn only(&self, months: impl IntoIterator<Item = Month>) -> Self {
        let mut some = Self::default();
        for month in months {
            some.insert(month, self.kind_of(month));
        }
        some
    }

    /// That of the bill, unless the month is here only as one of use.
    fn kind_of(&self, month: Month) -> MonthKind {
        MonthKind::from_flag(self.of_use.contains(&month) && !self.billing.contains(&month))
    }

    /// A list of one bill has the month before for the tariffs that count months of use, and an
    /// export has the same month for all. So the kinds are kept apart, unless one has no month.
    pub fn includes(&self, month: Month, kind: MonthKind) -> bool {
        let (own, other) = match kind {
            MonthKind::Billing => (&self.billing, &self.of_use),
            MonthKind::Use => (&self.of_use, &self.billing),
        };
        if own.is_empty() { other.contains(&month) } else { own.contains(&month) }
    }
}

impl Said for Months {
    fn said(&self) -> Message {
        let billing = named_runs(&self.billing, MonthKind::Billing);
        let of_use = named_runs(&self.of_use, MonthKind::Use);
        let of_use = of_use.map(|months| msg!("verdict-months-of-use", months));
        Message::joined(billing.chain(of_use), ", ")
    }
}

impl Serialize for Months {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.billing.union(&self.of_use))
    }
}

fn named_runs(months: &BTreeSet<Month>, kind: MonthKind) -> impl Iterator<Item = Message> {
    let mut runs: Vec<Period> = Vec::new();
    for &month in months {
        match runs.last_mut() {
            Some(run) if run.last + 1 == month => run.last = month,
            _ => runs.push(Period::single(month)),
        }
    }
    let name = move |month| Message::Time(Time::Month(month, kind));
    runs.into_iter().map(move |run| match run.length() {
        1 => name(run.first),
        _ => msg!("verdict-months", first = name(run.first), last = name(run.last)),
    })
}
