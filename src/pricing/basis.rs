//! What one calculation depends on.

use chrono::NaiveDate;

use super::{
    BillingMonth, FUEL, Facts, Method, Month, Name, Observed, ParameterSet, Row, Tariff, Tax,
};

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
            subsidy_delay: 0,
            market_delay: 0,
        }
    }

    pub fn under(self, set: &ParameterSet) -> Self {
        let parameters_of = set.parameters_of.unwrap_or(self.month);
        Self {
            parameters_of,
            subsidy_delay: set.subsidy_delay,
            market_delay: set.market_delay,
            ..self
        }
    }

    pub fn observed(&self) -> Observed<'a> {
        Observed {
            facts: self.facts,
            month: self.month,
            market_month: self.month - self.market_delay,
            as_of: self.as_of,
        }
    }

    /// The month of the bill, which the levy goes by.
    pub fn billing_month(&self) -> BillingMonth {
        self.tariff.month_kind.billed(self.month)
    }

    /// The bill whose subsidy this set gets.
    pub fn subsidy_month(&self) -> BillingMonth {
        self.billing_month() - self.subsidy_delay
    }

    /// The id stem of a term's import prices. It shares the fuel term's, unless its window differs.
    pub fn price_stem(&self, id: &str) -> String {
        let window = |id| {
            Some(
                self.tariff
                    .term(id)?
                    .versions
                    .terms(self.parameters_of)?
                    .method
                    .fuel_formula()?
                    .window,
            )
        };
        if window(FUEL).is_none_or(|usual| Some(usual) == window(id)) {
            "price".into()
        } else {
            format!("{id}.price")
        }
    }

    /// A figure that is worded after the total: `total`, `before-subsidy` or `before-tax`.
    pub fn total_figure(&self, row: &Row, what: &str) -> Name {
        match self.tariff.own_title(self.parameters_of) {
            Some(title) => row.figure(what).labelled(&format!("row.own-{what}"), title),
            None => row.figure(what),
        }
    }

    pub fn tax(&self) -> Option<&'a Tax> {
        self.tariff.in_force(self.parameters_of).find_map(|(_, version)| {
            if let Method::Tax(tax) = &version.method { Some(tax) } else { None }
        })
    }
}
