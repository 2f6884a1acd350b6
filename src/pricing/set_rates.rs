//! Rates that the supplier sets for a run of months, and keeps in a series.
//!
//! The month that lends a revision its prices must not lend these, or their change would not show.

use super::{Facts, Month, Tariff, Term, TermVersion};

/// Some of a tariff's terms, by their positions.
#[derive(Clone, Copy, Default)]
pub struct TermSet(u32);

impl TermSet {
    pub fn of(tariff: &Tariff, is_in_it: impl Fn(&Term) -> bool) -> Self {
        let members = tariff.terms.iter().enumerate().filter(|(_, term)| is_in_it(term));
        Self(members.map(|(at, _)| 1 << at).sum())
    }

    pub fn has(self, tariff: &Tariff, term: &Term) -> bool {
        let at = tariff.terms.iter().position(|own| own.id == term.id);
        at.is_some_and(|at| self.0 >> at & 1 == 1)
    }
}

impl Term {
    /// Whether it is such a rate, known for `month` and for the month before. A charge per kW always
    /// is one. A price per kWh is one if it is a mere rate, and is not typed month by month.
    pub fn has_set_rates(&self, facts: &Facts, month: Month) -> bool {
        [month - 1, month].into_iter().all(|month| {
            self.versions.terms(month).is_none_or(|version| is_set_in(month, version, facts))
        })
    }

    /// Whether those rates are others in `month` than before.
    pub fn has_new_rates(&self, facts: &Facts, month: Month) -> bool {
        let series = self.versions.terms(month).into_iter().flat_map(|it| it.method.series());
        let mut values = series.filter_map(|(series, _)| facts.series.get(&series.id));
        self.has_set_rates(facts, month)
            && values.any(|series| {
                let value = |month| series.values.terms(month).map(|param| param.value);
                value(month - 1) != value(month)
            })
    }
}

fn is_set_in(month: Month, version: &TermVersion, facts: &Facts) -> bool {
    let is_a_rate = version.method.own_formula().is_some_and(|formula| formula.is_a_rate());
    version.method.series().into_iter().all(|(series, _)| {
        let value = facts.series.get(&series.id).and_then(|it| it.values.version(month));
        value.is_some_and(|value| version.per_kw || (is_a_rate && value.period.length() > 1))
    })
}
