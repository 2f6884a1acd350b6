//! The terms that follow import prices: `[[fuel]]` and `[[island]]`.

use super::{
    ByFuel, ByRow, Expr, Fuel, Name, Observed, Param, Row, Scope, SeriesRef, Unit, WindowRule,
};

/// Where the 平均燃料価格 comes from.
#[derive(Clone, Debug)]
pub enum FuelAverage {
    Weighted(ByFuel<Param>),
    /// As another company published it, for each billing month.
    Published(SeriesRef),
}

#[derive(Clone, Debug)]
pub struct FuelFormula {
    pub window: WindowRule,
    pub average: FuelAverage,
    pub base_price: Param,
    pub cap: Option<Param>,
    /// Whether a row's `capped = false` lifts the cap. The island cap binds every plan.
    pub cap_is_optional: bool,
    pub base_units: ByRow,
}

impl FuelFormula {
    pub fn weights(&self) -> impl Iterator<Item = (Fuel, &Param)> {
        let weights = match &self.average {
            FuelAverage::Weighted(weights) => Some(weights),
            FuelAverage::Published(_) => None,
        };
        weights.into_iter().flatten().map(|(fuel, weight)| (*fuel, weight))
    }

    pub fn caps(&self, row: &Row) -> bool {
        self.cap.is_some() && (row.capped || !self.cap_is_optional)
    }

    /// `prices` starts the ids of the import prices, which terms with one window share.
    pub(super) fn price(
        &self,
        scope: &mut Scope,
        observed: &Observed,
        id: &str,
        prices: &str,
        rows: &[&Row],
    ) {
        let name = |id: String| Name::new(id, Unit::PerKl);
        let mut weighted = Vec::new();
        for (fuel, weight) in self.weights() {
            let factor =
                scope.given(Name::new(format!("{id}.weight.{}", fuel.key()), Unit::Plain), weight);
            let price = observed.fuel(self.window, fuel);
            if price.is_ok() || !weight.value.is_zero() {
                weighted.push(
                    scope.looked_up(
                        Name::new(format!("{prices}.{}", fuel.key()), fuel.unit()),
                        price,
                    ) * factor,
                );
            }
        }
        let average = match &self.average {
            FuelAverage::Weighted(_) => Expr::sum(weighted).round(-2),
            FuelAverage::Published(series) => {
                let label =
                    observed.facts.series.get(&series.id).map_or(&series.id, |series| &series.name);
                scope.looked_up(
                    name(format!("{id}.published")).labelled("series", label),
                    observed.series(series),
                )
            }
        };
        let average = scope.derive(name(format!("average.{id}")), average);
        let base = scope.given(name(format!("{id}.base")), &self.base_price);
        let gap = scope.derive(name(format!("{id}.gap")), &average - &base);
        let capped_gap = self.cap.as_ref().map(|cap| {
            let cap = scope.given(name(format!("{id}.cap")), cap);
            scope.derive(name(format!("{id}.capped-gap")), average.min(cap) - base)
        });
        for row in rows {
            let unit = scope.looked_up(row.figure(&format!("{id}-unit")), self.base_units.get(row));
            let price = |gap: &Expr| (gap * &unit / 1000).round(2);
            scope.derive(
                row.figure(id),
                price(capped_gap.as_ref().filter(|_| self.caps(row)).unwrap_or(&gap)),
            );
            if self.cap_is_optional {
                scope.derive(row.figure(&format!("{id}-uncapped")), price(&gap));
            }
        }
    }
}
