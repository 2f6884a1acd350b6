//! The market price adjustment: its parameters and its rule.

use std::fmt;
use std::str::FromStr;

use chrono::{Days, NaiveDate};

use super::{Basis, ByRow, Expr, Month, Name, Param, Row, Scope, Unit, WindowRule, spelling};

/// The exchange's areas: each id and its name in the spot file's header.
pub const AREAS: [(&str, &str); 10] = [
    ("system", "システムプライス"),
    ("hokkaido", "北海道"),
    ("tohoku", "東北"),
    ("tokyo", "東京"),
    ("chubu", "中部"),
    ("hokuriku", "北陸"),
    ("kansai", "関西"),
    ("chugoku", "中国"),
    ("shikoku", "四国"),
    ("kyushu", "九州"),
];

/// Half-hour slots of a day; bit 0 is the exchange's time code 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hours(u64);

impl Hours {
    pub fn slots(self) -> impl Iterator<Item = usize> {
        (0..48).filter(move |slot| self.0 >> slot & 1 == 1)
    }
}

impl FromStr for Hours {
    type Err = String;

    /// `06:00-18:00`, `22:00-08:00`, or several with commas.
    fn from_str(text: &str) -> Result<Self, String> {
        let slot = |time: &str| {
            let (hour, minute) = time.trim().split_once(':')?;
            let half = ["00", "30"].iter().position(|half| *half == minute)?;
            Some(usize::from(hour.parse::<u8>().ok()?) * 2 + half).filter(|slot| *slot <= 48)
        };
        let span = |span: &str| {
            let (start, end) = span.split_once(['-', '~'])?;
            let (start, end) = (slot(start)?, slot(end)?);
            let end = if end < start { end + 48 } else { end };
            Some((start..end).fold(0, |mask, slot| mask | 1 << (slot % 48))).filter(|m| *m != 0)
        };
        let mask = spelling::narrow(text).split(',').try_fold(0, |mask, s| Some(mask | span(s)?));
        mask.map(Self)
            .ok_or_else(|| format!("`{text}` is not a run of half hours like 06:00-18:00"))
    }
}

impl fmt::Display for Hours {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let edges = self.0 ^ self.0 << 1;
        let times: Vec<String> = (0..=48)
            .filter(|slot| edges >> slot & 1 == 1)
            .map(|slot| format!("{:02}:{:02}", slot / 2, slot % 2 * 30))
            .collect();
        f.write_str(&times.chunks(2).map(|span| span.join("-")).collect::<Vec<_>>().join(","))
    }
}

/// Which spot prices a mean is taken over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SpotKey {
    /// An index into [`AREAS`].
    pub area: usize,
    pub first: NaiveDate,
    pub last: NaiveDate,
    pub hours: Hours,
}

impl SpotKey {
    pub fn days(&self) -> impl Iterator<Item = NaiveDate> {
        self.first.iter_days().take_while(|day| *day <= self.last)
    }

    pub fn slot_count(&self) -> usize {
        self.days().count() * self.hours.slots().count()
    }
}

impl fmt::Display for SpotKey {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}..{} {}", AREAS[self.area].0, self.first, self.last, self.hours)
    }
}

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

/// A value that replaces the usual one in some billing months of every year.
#[derive(Clone, Debug)]
pub struct Season<T> {
    pub label: String,
    pub months: Vec<u32>,
    pub value: T,
}

impl<T> Season<T> {
    pub fn of(seasons: &[Self], month: Month) -> Option<&Self> {
        seasons.iter().find(|season| season.months.contains(&month.number()))
    }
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

    pub(super) fn price(&self, scope: &mut Scope, basis: &Basis, rows: &[&Row]) {
        let weighted: Vec<Expr> = (self.bands.iter())
            .map(|band| {
                let name = |kind, unit| {
                    Name::new(format!("{kind}.{}", band.id), unit).one_of(kind, &band.label)
                };
                let mean = basis.facts.spot_mean(&self.key(band, basis.month));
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
        let unmoved = scope.evaluate(&gap).is_some_and(|gap| gap.is_zero());
        let season = Season::of(&self.seasons, basis.month);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn daytime_is_time_codes_13_to_36() {
        let hours: Hours = "06:00-18:00".parse().unwrap();
        assert_eq!(hours.slots().map(|slot| slot + 1).collect::<Vec<_>>(), Vec::from_iter(13..=36));
    }

    #[test]
    fn night_wraps_past_midnight() {
        let hours: Hours = "22:00～8:30".parse().unwrap();
        assert_eq!(hours.to_string(), "00:00-08:30,22:00-24:00");
        assert!("06:15-18:00".parse::<Hours>().is_err() && "06:00-06:00".parse::<Hours>().is_err());
    }
}
