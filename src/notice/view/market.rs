//! Spot prices and the `[[market]]` term, for templates.

use serde::Serialize;

use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::{Hours, MARKET, Method, Month, Reference, Season, SpotRule, Tariff, Weekdays};

/// Which prices a mean is taken over in a month.
#[derive(Clone, Serialize)]
pub struct SpotView<'a> {
    area: Option<&'a str>,
    /// The first and the last day.
    days: String,
    hours: String,
    all_day: bool,
    /// Unless all seven count.
    weekdays: Option<Vec<&'a str>>,
    /// The name of the list of days that are left out.
    days_off: Option<&'a str>,
    /// Whether the mean is over all the time that the above leave.
    other_time: bool,
}

#[derive(Serialize)]
pub struct MarketView<'a> {
    area: &'a str,
    bands: Vec<BandView<'a>>,
    dead_band: bool,
    /// The name of the season whose coefficients apply.
    season: Option<&'a str>,
    /// This month's window.
    days: String,
    /// The windows of this month and the next two.
    schedule: Vec<ScheduledWindow>,
    /// The keys of the term's `window`.
    lag: i32,
    months: i32,
    ends_on: u32,
    /// The second sets whose window is another.
    sets: Vec<SetWindow<'a>>,
    text: &'a [String],
}

#[derive(Serialize)]
struct BandView<'a> {
    id: &'a str,
    label: &'a str,
    #[serde(flatten)]
    spot: SpotView<'a>,
}

#[derive(Serialize)]
struct ScheduledWindow {
    month: String,
    days: String,
}

#[derive(Serialize)]
struct SetWindow<'a> {
    suffix: String,
    label: &'a str,
    days: String,
}

impl<'a> SpotView<'a> {
    pub fn new(rule: &'a SpotRule, month: Month, labels: &'a Labels) -> Self {
        let weekdays = rule.weekdays.keys().map(|day| labels.get("weekday", day));
        Self {
            area: rule.area.map(|area| labels.get("area", area.key())),
            days: japanese::days(rule.window.days(month)),
            hours: japanese::hours(rule.hours),
            all_day: rule.hours == Hours::ALL_DAY,
            weekdays: (rule.weekdays != Weekdays::ALL).then(|| weekdays.collect()),
            days_off: rule.days_off.as_ref().map(|list| list.name.as_str()),
            other_time: rule.other_time,
        }
    }
}

impl<'a> MarketView<'a> {
    /// The tariff's `[[market]]` version of `versions_of`, in `month`.
    pub fn new(
        tariff: &'a Tariff,
        versions_of: Month,
        month: Month,
        labels: &'a Labels,
    ) -> Option<Self> {
        let version = tariff.term(MARKET)?.versions.terms(versions_of)?;
        let Method::Market(formula) = &version.method else { return None };
        let SpotRule { area, window, .. } = formula.bands.first()?.spot;
        let days = |month| japanese::days(window.days(month));
        let bands = formula.bands.iter().map(|band| BandView {
            id: &band.id,
            label: &band.label,
            spot: SpotView::new(&band.spot, month, labels),
        });
        let schedule = [month, month + 1, month + 2].map(|month| ScheduledWindow {
            month: japanese::billing_month(month),
            days: days(month),
        });
        let delayed = tariff.sets_in(month).filter(|set| set.market_delay != 0);
        let sets = delayed.map(|set| SetWindow {
            suffix: set.suffix(),
            label: &set.label,
            days: days(month - set.market_delay),
        });
        Some(Self {
            area: labels.get("area", area?.key()),
            bands: bands.collect(),
            dead_band: matches!(formula.reference, Reference::DeadBand { .. }),
            season: Season::of(&formula.seasons, month).map(|season| season.label.as_str()),
            days: days(month),
            schedule: schedule.into(),
            lag: window.rule.lag,
            months: window.rule.months,
            ends_on: window.ends_on,
            sets: sets.collect(),
            text: &version.text,
        })
    }
}
