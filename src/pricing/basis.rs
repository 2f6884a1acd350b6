//! What one calculation depends on.

use chrono::NaiveDate;

use super::{Facts, Month, ParameterSet, Scheme, Tariff};

/// Everything that one calculation depends on.
#[derive(Clone, Copy)]
pub struct Basis<'a> {
    pub facts: &'a Facts,
    pub tariff: &'a Tariff,
    pub month: Month,
    /// Corrections after this date are ignored.
    pub as_of: NaiveDate,
    /// The month whose versions apply: `month`, but for a second set or a revision's old side.
    pub parameters_of: Month,
    pub subsidy_delay: i32,
}
impl<'a> Basis<'a> {
    pub fn new(facts: &'a Facts, tariff: &'a Tariff, month: Month, as_of: NaiveDate) -> Self {
        Self { facts, tariff, month, as_of, parameters_of: month, subsidy_delay: 0 }
    }

    pub fn under(self, set: &ParameterSet) -> Self {
        let parameters_of = set.parameters_of.unwrap_or(self.month);
        Self { parameters_of, subsidy_delay: set.subsidy_delay, ..self }
    }

    /// The id stem of a scheme's fuel prices. The island term shares the fuel term's, unless its
    /// window differs.
    pub fn price_stem(&self, scheme: Scheme) -> &'static str {
        let window = |scheme| {
            self.tariff.formula(scheme, self.parameters_of).ok().flatten().map(|f| f.window)
        };
        if window(scheme) == window(Scheme::Fuel) { "price" } else { "island.price" }
    }
}
