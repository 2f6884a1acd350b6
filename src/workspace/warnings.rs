//! What a run that succeeded still wants the user to know.

use indexmap::{IndexMap, IndexSet};

use crate::notice::Calculation;
use crate::pricing::Param;
use crate::problem::Problem;

/// The unconfirmed values that a run used: the first of each file and reason.
#[derive(Default)]
pub struct Unconfirmed(IndexMap<(std::sync::Arc<str>, String), Param>);

impl Unconfirmed {
    pub fn extend<'a>(&mut self, params: impl IntoIterator<Item = &'a Param>) {
        for param in params {
            let reason = param.unconfirmed.as_deref().unwrap_or_default().to_owned();
            self.0.entry((param.place.file.clone(), reason)).or_insert_with(|| param.clone());
        }
    }

    pub fn params(&self) -> impl Iterator<Item = &Param> {
        self.0.values()
    }
}

#[derive(Default)]
pub struct Warnings {
    pub problems: IndexSet<Problem>,
    pub unconfirmed: Unconfirmed,
}

impl Warnings {
    /// A missing last month, terms that nobody has seen to hold, and the unconfirmed values behind the figures `ids`.
    pub fn of<'a>(calculation: &Calculation, ids: impl IntoIterator<Item = &'a str>) -> Self {
        let Calculation { notice, month, .. } = *calculation;
        let mut warnings = Self::default();
        warnings.problems.extend(calculation.missing_previous());
        let customers = notice.parts_in(month).filter_map(|part| part.bills.terms(month));
        let of_tariffs = notice.tariffs_in(month).flat_map(|tariff| &tariff.seen_until);
        let of_plans = customers.flat_map(|customer| &customer.plan.seen_until);
        for seen_until in of_tariffs.chain(of_plans) {
            warnings.problems.extend(seen_until.warning(month));
        }
        warnings.unconfirmed.extend(calculation.unconfirmed(ids));
        warnings
    }

    pub fn absorb(&mut self, other: Self) {
        self.problems.extend(other.problems);
        self.unconfirmed.extend(other.unconfirmed.params());
    }
}
