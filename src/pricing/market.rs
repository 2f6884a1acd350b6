//! The market price adjustment: its parameters and its rule.

use super::{
    ByRow, Expr, MARKET, Month, Name, Nature, Observed, Param, Quantity, Row, RowFigure, Scope,
    Season, SpotRule, TermFigure, Unit, amount,
};

/// Some hours of the day, and the weight of their mean in the 平均市場価格.
#[derive(Clone, Debug, PartialEq)]
pub struct Band {
    pub id: String,
    pub label: String,
    pub spot: SpotRule,
    pub weight: Param,
}

/// What the average is measured from.
#[derive(Clone, Debug, PartialEq)]
pub enum Reference {
    Base(Param),
    DeadBand { lower: Param, upper: Param },
}

#[derive(Clone, Debug, PartialEq)]
pub struct MarketFormula {
    /// One at least; all have the same area and window.
    pub bands: Vec<Band>,
    pub reference: Reference,
    pub coefficients: ByRow,
    pub seasons: Vec<Season<ByRow>>,
}

impl MarketFormula {
    pub fn season_differs(&self, months: [Month; 2]) -> bool {
        let [one, other] =
            months.map(|month| Season::of(&self.seasons, month).map(|season| &season.months));
        one != other
    }

    pub(super) fn price(&self, scope: &mut Scope, observed: &Observed, rows: &[&Row]) {
        let name = |figure| Name::new(Quantity::of_term(MARKET, figure), Unit::PerKwh);
        let weighted: Vec<Expr> =
            self.bands.iter().map(|band| band.weighted_mean(scope, observed)).collect();
        let average = scope.derive(name(TermFigure::Average), Expr::sum(weighted).round(2));
        let origin = match &self.reference {
            Reference::Base(base) => scope.given(name(TermFigure::Base), base),
            // The nearer edge, or within the band the average itself.
            Reference::DeadBand { lower, upper } => {
                let lower = scope.given(name(TermFigure::Lower), lower);
                let upper = scope.given(name(TermFigure::Upper), upper);
                average.clone().max(lower).min(upper)
            }
        };
        let gap = scope.derive(name(TermFigure::Gap), average - origin);
        let has_no_gap = scope.evaluate(&gap).is_ok_and(|gap| gap.is_zero());
        let season = Season::of(&self.seasons, observed.season_of);
        let coefficients = season.map_or(&self.coefficients, |season| &season.value);
        for row in rows {
            let price = match coefficients.get(row) {
                Err(_) if has_no_gap => Expr::Zero(Box::new(gap.clone())),
                coefficient => {
                    let name = row.name(RowFigure::MarketCoefficient).measured_in(Unit::Plain);
                    (&gap * scope.looked_up(name, coefficient)).round(2)
                }
            };
            scope.derive(row.name(RowFigure::term(MARKET)), price);
        }
    }
}

impl Band {
    /// Its mean, rounded to the sen, times its weight.
    fn weighted_mean(&self, scope: &mut Scope, observed: &Observed) -> Expr {
        let name = Name::new(Quantity::BandMean(self.id.clone()), Unit::PerKwh);
        let name = name.about(&self.label).observed(Nature::SpotPrice);
        let mean = match observed.spot(&self.spot) {
            Ok(mean) => {
                let value = amount::round(mean.price.value, 2).unwrap_or_default();
                scope.given(name, &Param { value, ..mean.price.clone() })
            }
            Err(gap) => scope.missing(name, gap),
        };
        let name = Name::new(Quantity::BandWeight(self.id.clone()), Unit::Plain).about(&self.label);
        mean * scope.given(name, &self.weight)
    }
}
