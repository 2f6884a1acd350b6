//! The market price adjustment: its parameters and its rule.

use chrono::{Days, NaiveDate};

use super::{
    ByRow, Expr, Facts, Hours, Month, Name, Param, Row, Scope, Season, SpotKey, Unit, WindowRule,
};

#[derive(Clone, Debug)]
pub struct Band {
    pub id: String,
    pub label: String,
    pub hours: Hours,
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
    pub area: usize,
    pub window: WindowRule,
    /// The window's last day; 31 for whole months.
    pub ends_on: u32,
    pub bands: Vec<Band>,
    pub reference: Reference,
    pub coefficients: ByRow,
    pub seasons: Vec<Season<ByRow>>,
}

impl MarketFormula {
    /// The first and last day of the window for a billing month.
    pub fn days(&self, billing: Month) -> (NaiveDate, NaiveDate) {
        let months = self.window.window(billing);
        ((months.first - 1).day(self.ends_on) + Days::new(1), months.last.day(self.ends_on))
    }

    pub fn key(&self, band: &Band, billing: Month) -> SpotKey {
        let (first, last) = self.days(billing);
        SpotKey { area: self.area, first, last, hours: band.hours }
    }

    pub(super) fn price(&self, scope: &mut Scope, facts: &Facts, month: Month, rows: &[&Row]) {
        let weighted: Vec<Expr> = (self.bands.iter())
            .map(|band| {
                let name = |kind, unit| {
                    Name::new(format!("{kind}.{}", band.id), unit).one_of(kind, &band.label)
                };
                let mean = facts.spot_mean(&self.key(band, month));
                scope.looked_up(name("spot", Unit::PerKwh), mean)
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
        let season = Season::of(&self.seasons, month);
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
