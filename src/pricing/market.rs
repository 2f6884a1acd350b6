//! The market price adjustment: its parameters and its rule.

use super::{ByRow, Expr, Name, Observed, Param, Row, Scope, Season, SpotRule, Unit, amount};
use crate::problem::Problem;

#[derive(Clone, Debug)]
pub struct Band {
    pub id: String,
    pub label: String,
    pub spot: SpotRule,
    pub weight: Param,
}

/// What the average is measured from.
#[derive(Clone, Debug)]
pub enum Reference {
    Base(Param),
    DeadBand { lower: Param, upper: Param },
}

#[derive(Clone, Debug)]
pub struct MarketFormula {
    /// One at least; all have the same area and window.
    pub bands: Vec<Band>,
    pub reference: Reference,
    pub coefficients: ByRow,
    pub seasons: Vec<Season<ByRow>>,
}

impl MarketFormula {
    pub(super) fn price(&self, scope: &mut Scope, observed: &Observed, rows: &[&Row]) {
        let weighted: Vec<Expr> = (self.bands.iter())
            .map(|band| {
                let name = |kind, unit| {
                    Name::new(format!("{kind}.{}", band.id), unit).one_of(kind, &band.label)
                };
                let mean = observed.spot(&band.spot).map(|mean| Param {
                    value: amount::round(mean.price.value, 2).unwrap_or_default(),
                    ..mean.price.clone()
                });
                scope.looked_up(name("spot", Unit::PerKwh), mean.as_ref().map_err(Problem::clone))
                    * scope.given(name("market.weight", Unit::Plain), &band.weight)
            })
            .collect();
        let name = |id| Name::new(id, Unit::PerKwh);
        let average = scope.derive(name("average.market"), Expr::sum(weighted).round(2));
        let origin = match &self.reference {
            Reference::Base(base) => scope.given(name("market.base"), base),
            Reference::DeadBand { lower, upper } => (average.clone())
                .max(scope.given(name("market.lower"), lower))
                .min(scope.given(name("market.upper"), upper)),
        };
        let gap = scope.derive(name("market.gap"), average - origin);
        let unmoved = scope.evaluate(&gap).is_ok_and(|gap| gap.is_zero());
        let season = Season::of(&self.seasons, observed.month);
        let coefficients = season.map_or(&self.coefficients, |season| &season.value);
        for row in rows {
            let price = match coefficients.get(row) {
                Err(_) if unmoved => Expr::Zero(Box::new(gap.clone())),
                known => {
                    let name = Name { unit: Unit::Plain, ..row.figure("market-coefficient") };
                    (&gap * scope.looked_up(name, known)).round(2)
                }
            };
            scope.derive(row.figure("market"), price);
        }
    }
}
