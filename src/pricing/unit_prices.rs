//! The unit prices of every row of a tariff in one month.

use super::{Basis, COMPONENTS, Expr, FuelFormula, Name, Row, Scheme, Scope, Unit, Usage};
use crate::problem::Problem;

impl Basis<'_> {
    pub fn unit_prices(&self, scope: &mut Scope) {
        let (tariff, when) = (self.tariff, self.parameters_of);
        let rows: Vec<&Row> = tariff.rows_in(self.month).collect();
        for scheme in Scheme::ALL {
            term(scope, &rows, scheme.key(), tariff.formula(scheme, when), |scope, formula| {
                self.follow_fuel(scope, scheme, formula, &rows);
            });
        }
        term(scope, &rows, "market", tariff.market.optional(when), |scope, formula| {
            formula.price(scope, self.facts, self.month, &rows);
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

/// Writes `ROW.subsidy`, the sum of each programme's own rounded amount. It is negative.
fn price_subsidies(scope: &mut Scope, basis: &Basis, row: &Row) {
    let mut parts = Vec::new();
    for subsidy in &basis.tariff.subsidies {
        let rate = subsidy.rate(basis.month - basis.subsidy_delay, row.voltage);
        let Some(rate) = rate.transpose() else { continue };
        let voltage = row.voltage.key();
        let name = Name::new(format!("subsidy.{}.{voltage}", subsidy.id), Unit::PerKwh)
            .one_of(format!("subsidy.{voltage}"), &subsidy.name);
        let rate = scope.looked_up(name, rate);
        let amount = amount(scope, basis, row, rate);
        let name = (row.figure(&format!("subsidy-{}", subsidy.id)))
            .one_of("row.subsidy", format!("{} {}", row.title(), subsidy.name));
        parts.push(scope.derive(name, -amount));
    }
    if !basis.tariff.subsidies.is_empty() {
        scope.derive(row.figure("subsidy"), Expr::sum(parts));
    }
}

fn amount(scope: &mut Scope, basis: &Basis, row: &Row, rate: Expr) -> Expr {
    let name = Name { unit: Unit::Kwh, ..row.figure("deemed-kwh") };
    let kwh = match &row.usage {
        Usage::PerKwh => return rate.round(2),
        Usage::Deemed(kwh) => scope.given(name, kwh),
        Usage::HalfOf(id) if let Some(whole) = basis.tariff.row(id) => {
            return (amount(scope, basis, whole, rate) / 2).round(2);
        }
        Usage::HalfOf(_) | Usage::Unknown => scope.missing(
            name,
            row.place.problem(
                format!(
                    "the row `{}` is not labelled per kWh, so its subsidy needs a usage",
                    row.id
                ),
                "add `deemed_kwh = N`, which is 1 for a row that is priced per kWh",
            ),
        ),
    };
    (rate * kwh).round(2)
}
