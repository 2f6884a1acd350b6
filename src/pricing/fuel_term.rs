//! The terms that follow import prices: `[[fuel]]` and `[[island]]`.

use rust_decimal::Decimal;

use super::{
    ByFuel, ByRow, Expr, Fuel, Name, Nature, Observed, Param, Quantity, Row, RowFigure, Scope,
    SeriesRef, TermFigure, Unit, WindowRule,
};

/// Where the 平均燃料価格 comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum FuelAverage {
    Weighted(ByFuel<Param>),
    /// As another company published it, for each billing month.
    Published(SeriesRef),
}

#[derive(Clone, Debug, PartialEq)]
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

    /// The cap on the average, if the row has one.
    pub fn cap_of(&self, row: &Row) -> Option<Decimal> {
        self.cap.as_ref().filter(|_| self.caps(row)).map(|cap| cap.value)
    }

    /// Writes the term `id`. Its import prices are those of the fuel term, unless it has its own.
    pub(super) fn price(
        &self,
        scope: &mut Scope,
        observed: &Observed,
        id: &str,
        has_own_prices: bool,
        rows: &[&Row],
    ) {
        let name = |figure| Name::new(Quantity::of_term(id, figure), Unit::PerKl);
        let average = match &self.average {
            FuelAverage::Weighted(_) => self.weighted_average(scope, observed, id, has_own_prices),
            FuelAverage::Published(series) => {
                let label =
                    observed.facts.series.get(&series.id).map_or(&series.id, |series| &series.name);
                let name =
                    name(TermFigure::Published).labelled(Some(label)).observed(Nature::Series);
                scope.looked_up(name, observed.series(series))
            }
        };
        let average = scope.derive(name(TermFigure::Average), average);
        let base = scope.given(name(TermFigure::Base), &self.base_price);
        let gap = scope.derive(name(TermFigure::Gap), &average - &base);
        let capped_gap = self.cap.as_ref().map(|cap| {
            let cap = scope.given(name(TermFigure::Cap), cap);
            scope.derive(name(TermFigure::CappedGap), average.min(cap) - base)
        });
        for row in rows {
            let unit =
                scope.looked_up(row.name(RowFigure::BaseUnit(id.into())), self.base_units.get(row));
            let price = |gap: &Expr| (gap * &unit / 1000).round(2);
            let binding_gap = capped_gap.as_ref().filter(|_| self.caps(row)).unwrap_or(&gap);
            scope.derive(row.name(RowFigure::term(id)), price(binding_gap));
            if self.cap_is_optional {
                scope.derive(row.name(RowFigure::FuelUncapped), price(&gap));
            }
        }
    }

    fn weighted_average(
        &self,
        scope: &mut Scope,
        observed: &Observed,
        id: &str,
        has_own_prices: bool,
    ) -> Expr {
        let mut weighted = Vec::new();
        for (fuel, weight) in self.weights() {
            let name = Name::new(Quantity::of_term(id, TermFigure::Weight(fuel)), Unit::Plain);
            let factor = scope.given(name, weight);
            let price = observed.fuel(self.window, fuel);
            // A fuel without weight need not be recorded.
            if price.is_err() && weight.value.is_zero() {
                continue;
            }
            let quantity = Quantity::ImportPrice { term: has_own_prices.then(|| id.into()), fuel };
            let name = Name::new(quantity, fuel.unit()).observed(Nature::ImportPrice);
            weighted.push(scope.looked_up(name, price) * factor);
        }
        Expr::sum(weighted).round(-2)
    }
}
