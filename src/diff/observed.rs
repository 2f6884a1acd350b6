//! The values that are entered for a month, beside those of the edition that it is compared with.

use rust_decimal::Decimal;
use serde::Serialize;

use crate::archive::Edition;
use crate::notice::{Calculation, Labels, japanese};
use crate::pricing::{
    Entry, Facts, Fuel, Hours, Month, Nature, Param, Quantity, Sheet, SpotKey, Variant, Weekdays,
    amount, series_file,
};

/// One value, named so that it is the same in every notice that uses it.
#[derive(Clone, Serialize)]
pub struct Observation {
    #[serde(skip)]
    pub origin: Origin,
    pub name: String,
    pub unit: String,
    pub old: Option<Decimal>,
    pub new: Decimal,
    pub unconfirmed: bool,
}

/// What the values that are entered together share.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Origin {
    pub kind: Kind,
    /// The period of a price, or the name of a subsidy.
    pub subject: String,
    pub source: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Fuel,
    Spot,
    Series,
    Subsidy,
    Levy,
}

/// What an entry of the sheet was read from.
struct Named {
    kind: Kind,
    subject: String,
    name: String,
}

/// `now` is the calculation behind `new`, and `old` is an edition of `against`.
pub fn observations(
    old: Option<&Edition>,
    against: Month,
    new: &Edition,
    now: &Calculation,
    labels: &Labels,
) -> Vec<Observation> {
    let mut found = Vec::new();
    for (id, entry) in now.sheet.iter() {
        let is_entered =
            entry.is_observed() || matches!(entry.quantity(), Quantity::Levy) || is_subsidy(entry);
        if !is_entered || entry.branch.variant != Variant::Current {
            continue;
        }
        let Some(value) = recorded(new, id) else { continue };
        let Some(param) = param_of(entry, &now.sheet) else { continue };
        let Some(named) = named(entry, param, now, labels) else { continue };
        let before = match old {
            Some(old) => recorded(old, id),
            None if against == now.month - 1 => last_month(entry, &now.sheet),
            None => None,
        };
        if is_subsidy(entry) && value.is_zero() && before.is_none_or(|rate| rate.is_zero()) {
            continue;
        }
        let source = param.source.as_deref().map(String::from);
        found.push(Observation {
            origin: Origin { kind: named.kind, subject: named.subject, source },
            name: named.name,
            unit: labels.unit_of(&entry.name).into(),
            old: before,
            new: value,
            unconfirmed: param.unconfirmed.is_some(),
        });
    }
    found
}

fn is_subsidy(entry: &Entry) -> bool {
    matches!(entry.quantity(), Quantity::SubsidyRate { .. })
}

/// An input that an edition needed. An imported mean is recorded as a sum and a count.
fn recorded(edition: &Edition, id: &str) -> Option<Decimal> {
    let input = |id: &str| Some(edition.inputs.iter().find(|input| input.id == id)?.value);
    let (figure, set) = id.split_at(id.find('@').unwrap_or(id.len()));
    let mean = || {
        let sum = input(&format!("{figure}.sum{set}"))?;
        to_the_sen(sum.checked_div(input(&format!("{figure}.slots{set}"))?)?)
    };
    input(id).or_else(mean)
}

fn last_month(entry: &Entry, sheet: &Sheet) -> Option<Decimal> {
    let previous = sheet.get(&entry.id().with(Variant::Previous))?;
    match previous.param() {
        Some(_) => previous.known(),
        None => to_the_sen(previous.known()?),
    }
}

fn to_the_sen(mean: Decimal) -> Option<Decimal> {
    Some(amount::padded(amount::round(mean, 2)?, 2))
}

/// `None` for the sum and the count of a mean, which the mean stands for.
fn param_of<'a>(entry: &'a Entry, sheet: &'a Sheet) -> Option<&'a Param> {
    if matches!(entry.quantity(), Quantity::SpotSum(_) | Quantity::SpotSlots(_)) {
        return None;
    }
    let sum = entry.branch.id(Quantity::SpotSum(Box::new(entry.quantity().clone())));
    entry.param().or_else(|| sheet.get(&sum)?.param())
}

fn named(entry: &Entry, param: &Param, now: &Calculation, labels: &Labels) -> Option<Named> {
    match entry.name.nature {
        Nature::ImportPrice => import_price(param, now.facts, labels),
        Nature::SpotPrice => spot_mean(param, now.facts, labels),
        Nature::Series => series(param, now.facts),
        Nature::Stated => rate(entry, &now.sheet, labels),
    }
}

fn import_price(param: &Param, facts: &Facts, labels: &Labels) -> Option<Named> {
    facts.averages.iter().find_map(|(window, average)| {
        let corrected = average.corrections.iter().flat_map(|correction| &correction.prices);
        let mut prices = average.prices.iter().chain(corrected);
        let is_it = |(_, it): &(&Fuel, &Param)| it.place == param.place && it.value == param.value;
        let (fuel, _) = prices.find(is_it)?;
        let subject = japanese::period(*window, japanese::month);
        Some(Named { kind: Kind::Fuel, subject, name: labels.fuel(*fuel).into() })
    })
}

fn spot_mean(param: &Param, facts: &Facts, labels: &Labels) -> Option<Named> {
    let (key, _) = facts.spot_means.iter().find(|(_, mean)| {
        let mut params = mean.evidence.iter().flatten().chain([&mean.price]);
        params.any(|it| it.place == param.place)
    })?;
    let subject = japanese::days((key.first, key.last));
    Some(Named { kind: Kind::Spot, subject, name: area_and_time(key, labels) })
}

/// Such as 東北 08:00～16:00. The whole of every day goes without saying.
fn area_and_time(key: &SpotKey, labels: &Labels) -> String {
    let mut time = String::new();
    if key.weekdays != Weekdays::ALL {
        let days = key.weekdays.keys().map(|day| labels.get("weekday", day));
        time += &labels.get("stated", "weekdays").replace("{}", &String::from_iter(days));
    }
    if key.hours != Hours::ALL_DAY || !time.is_empty() {
        time += &key.hours.japanese();
    }
    if !key.days_off.is_empty() {
        time += labels.get("word", "without-days-off");
    }
    if key.other_time {
        time = labels.get("stated", "other-time").replace("{}", &time);
    }
    format!("{} {time}", key.area.japanese()).trim_end().into()
}

fn series(param: &Param, facts: &Facts) -> Option<Named> {
    let (_, series) = facts.series.iter().find(|(id, _)| *param.place.file == *series_file(id))?;
    Some(Named { kind: Kind::Series, subject: String::new(), name: series.name.clone() })
}

/// A subsidy's rate or the levy. A second set is named only where it has a rate of its own.
fn rate(entry: &Entry, sheet: &Sheet, labels: &Labels) -> Option<Named> {
    let mut main = entry.id();
    if main.branch.set.take().is_some() && sheet.value(&main) == entry.known() {
        return None;
    }
    let Quantity::SubsidyRate { voltage, .. } = entry.quantity() else {
        return Some(Named { kind: Kind::Levy, subject: String::new(), name: String::new() });
    };
    let name = labels.get("voltage", voltage.key()).to_owned() + &labels.variant(entry);
    Some(Named { kind: Kind::Subsidy, subject: entry.name.subject.clone(), name })
}
