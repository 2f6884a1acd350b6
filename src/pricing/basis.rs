//! What one calculation depends on.

use chrono::NaiveDate;

use super::{
    BillingMonth, FUEL, Facts, Method, Month, Observed, ParameterSet, Tariff, Tax, Term, TermSet,
    WindowRule,
};

/// A tariff in a month, with all that decides its prices there.
#[derive(Clone, Copy)]
pub struct Basis<'a> {
    pub facts: &'a Facts,
    pub tariff: &'a Tariff,
    pub month: Month,
    /// Corrections after this date are ignored.
    pub as_of: NaiveDate,
    /// The month whose versions apply: `month`, but for a second set or a revision's old side.
    pub parameters_of: Month,
    /// The month whose rows are priced: `month`, but for a revision that is priced in another.
    pub rows_of: Month,
    /// The month whose season applies, where that is not `month`.
    pub season_of: Option<Month>,
    /// The terms that read their series in another month than `month`, and that month.
    pub set_rates: Option<(TermSet, Month)>,
    /// A second set's delays, in months.
    pub subsidy_delay: i32,
    pub market_delay: i32,
}

impl<'a> Basis<'a> {
    pub fn new(facts: &'a Facts, tariff: &'a Tariff, month: Month, as_of: NaiveDate) -> Self {
        Self {
            facts,
            tariff,
            month,
            as_of,
            parameters_of: month,
            rows_of: month,
            season_of: None,
            set_rates: None,
            subsidy_delay: 0,
            market_delay: 0,
        }
    }

    pub fn under(self, set: &ParameterSet) -> Self {
        let parameters_of = set.parameters_of.unwrap_or(self.parameters_of);
        Self {
            parameters_of,
            subsidy_delay: set.subsidy_delay,
            market_delay: set.market_delay,
            ..self
        }
    }

    /// For a set's customers. In a month that does not have the set, they pay the main prices.
    pub fn for_customers_of(self, set: &ParameterSet) -> Self {
        if set.period.contains(self.month) { self.under(set) } else { self }
    }

    pub fn observed(&self) -> Observed<'a> {
        Observed {
            facts: self.facts,
            month: self.month,
            market_month: self.month - self.market_delay,
            season_of: self.season_of.unwrap_or(self.month),
            series_of: self.month,
            as_of: self.as_of,
        }
    }

    /// As one term sees the facts.
    pub fn observed_by(&self, term: &Term) -> Observed<'a> {
        let own = self.set_rates.filter(|(terms, _)| terms.has(self.tariff, term));
        let series_of = own.map_or(self.month, |(_, month)| month);
        Observed { series_of, ..self.observed() }
    }

    /// The month of the bill, which the levy goes by.
    pub fn billing_month(&self) -> BillingMonth {
        self.tariff.month_kind.billed(self.month)
    }

    /// The bill whose subsidy this set gets.
    pub fn subsidy_month(&self) -> BillingMonth {
        self.billing_month() - self.subsidy_delay
    }

    /// Whether a term's import prices are figures of their own. They are the fuel term's, unless its window differs.
    pub fn has_own_prices(&self, term: &str) -> bool {
        self.fuel_window(FUEL).is_some_and(|usual| Some(usual) != self.fuel_window(term))
    }

    fn fuel_window(&self, term: &str) -> Option<WindowRule> {
        let version = self.tariff.term(term)?.versions.terms(self.parameters_of)?;
        Some(version.method.fuel_formula()?.window)
    }

    pub fn tax(&self) -> Option<&'a Tax> {
        self.tariff.in_force(self.parameters_of).find_map(|(_, version)| {
            if let Method::Tax(tax) = &version.method { Some(tax) } else { None }
        })
    }
}
