//! Subsidies: what is known of each, and the rule that spreads it over the rows.

use std::collections::BTreeMap;

use super::{Basis, Expr, Month, Name, Param, Period, Row, Schedule, Scope, Unit, Usage, Voltage};
use crate::problem::{Place, Problem};

#[derive(Clone, Debug)]
pub struct Subsidy {
    pub id: String,
    pub name: String,
    pub url: Option<String>,
    pub voltages: Vec<Voltage>,
    /// The programme's life. Outside it there is no subsidy.
    pub life: Period,
    /// Up to here, a month without a rate had none. After it, such a month is unknown.
    pub known_until: Month,
    pub known_place: Place,
    pub rates: Schedule<BTreeMap<Voltage, Param>>,
}

impl Subsidy {
    pub fn is_known(&self, month: Month) -> bool {
        !self.life.contains(month)
            || month <= self.known_until
            || self.rates.version(month).is_some()
    }

    /// Yen per kWh, or `None` where it is known that there is none.
    pub fn rate(&self, month: Month, voltage: Voltage) -> Result<Option<&Param>, Problem> {
        if !self.voltages.contains(&voltage) {
            return Ok(None);
        }
        if !self.is_known(month) {
            let rates: Vec<_> = self.voltages.iter().map(|v| format!("{}=RATE", v.key())).collect();
            return Err(self.known_place.problem(
                format!("the subsidy `{}` is not known for {month}", self.id),
                format!(
                    "record it with `nencho add {month} --subsidy {id}:{}`, or `--subsidy {id}:none`",
                    rates.join(","),
                    id = self.id
                ),
            ));
        }
        Ok(self.rates.terms(month).and_then(|rates| rates.get(&voltage)))
    }
}

/// Writes `ROW.subsidy`, the sum of each programme's own rounded amount. It is negative.
pub(super) fn price_subsidies(scope: &mut Scope, basis: &Basis, row: &Row) {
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
