//! The unit prices of every row of a tariff in one month.

use chrono::NaiveDate;

use super::subsidy::price_subsidies;
use super::{
    COMPONENTS, Expr, Facts, FuelFormula, Month, Name, ParameterSet, Row, Scheme, Scope, Tariff,
    Unit,
};
use crate::problem::Problem;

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

    pub fn unit_prices(&self, scope: &mut Scope) {
        let (tariff, when) = (self.tariff, self.parameters_of);
        let rows: Vec<&Row> = tariff.rows_in(self.month).collect();
        for scheme in Scheme::ALL {
            term(scope, &rows, scheme.key(), tariff.formula(scheme, when), |scope, formula| {
                self.follow_fuel(scope, scheme, formula, &rows);
            });
        }
        term(scope, &rows, "market", tariff.market.optional(when), |scope, formula| {
            formula.price(scope, self, &rows);
        });
        term(scope, &rows, "fixed", tariff.fixed.optional(when), |scope, fixed| {
            for row in &rows {
                scope.looked_up(row.figure("fixed"), fixed.amounts.get(row));
            }
        });
        for row in rows {
            price_subsidies(scope, self, row);
            let mut sum = |what: &str, parts: &[&str]| {
                let parts: Vec<Expr> = parts
                    .iter()
                    .filter_map(|part| scope.find(&format!("{}.{part}", row.id)))
                    .collect();
                scope.derive(row.figure(what), Expr::sum(parts));
            };
            sum("fuel-net", &["fuel", "subsidy"]);
            sum("before-subsidy", &COMPONENTS[..4]);
            sum("total", &COMPONENTS);
        }
        if tariff.levy == Some(true) {
            scope.looked_up(Name::new("levy", Unit::PerKwh), self.facts.levy(self.month));
        }
    }

    fn follow_fuel(&self, scope: &mut Scope, scheme: Scheme, formula: &FuelFormula, rows: &[&Row]) {
        let (key, stem) = (scheme.key(), self.price_stem(scheme));
        let window = formula.window.window(self.month);
        let mut weighted = Vec::new();
        for (fuel, weight) in &formula.weights {
            let factor =
                scope.given(Name::new(format!("{key}.weight.{}", fuel.key()), Unit::Plain), weight);
            let price = self.facts.price(window, *fuel, self.as_of);
            if price.is_ok() || !weight.value.is_zero() {
                let name = Name::new(format!("{stem}.{}", fuel.key()), fuel.unit());
                weighted.push(scope.looked_up(name, price) * factor);
            }
        }
        let name = |id: String| Name::new(id, Unit::PerKl);
        let average = scope.derive(name(format!("average.{key}")), Expr::sum(weighted).round(-2));
        let base = scope.given(name(format!("{key}.base")), &formula.base_price);
        let gap = scope.derive(name(format!("{key}.gap")), &average - &base);
        let capped_gap = formula.cap.as_ref().map(|cap| {
            let cap = scope.given(name(format!("{key}.cap")), cap);
            scope.derive(name(format!("{key}.capped-gap")), average.min(cap) - base)
        });
        for row in rows {
            let unit =
                scope.looked_up(row.figure(&format!("{key}-unit")), formula.base_units.get(row));
            let price = |gap: &Expr| (gap * &unit / 1000).round(2);
            // `capped = false` lifts the fuel cap alone: the island cap binds every plan.
            let binding = capped_gap.as_ref().filter(|_| row.capped || scheme == Scheme::Island);
            scope.derive(row.figure(key), price(binding.unwrap_or(&gap)));
            if scheme == Scheme::Fuel {
                scope.derive(row.figure("fuel-uncapped"), price(&gap));
            }
        }
    }
}

/// Prices a term that is in force, skips one that is not, and spreads a gap over the rows.
fn term<T>(
    scope: &mut Scope,
    rows: &[&Row],
    key: &str,
    terms: Result<Option<&T>, Problem>,
    price: impl FnOnce(&mut Scope, &T),
) {
    match terms {
        Ok(Some(terms)) => price(scope, terms),
        Ok(None) => {}
        Err(gap) => {
            for row in rows {
                scope.missing(row.figure(key), gap.clone());
            }
        }
    }
}
