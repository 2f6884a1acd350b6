//! Spot prices and the `[[market]]` term, for templates.

use serde::Serialize;

use super::priced::Priced;
use super::reach::Reach;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::{
    Basis, Hours, MARKET, Method, Month, MonthKind, ParameterSet, Reference, Row, Season, SpotRule,
    Tariff, Term, Weekdays,
};

/// Which prices a mean is taken over in a month.
#[derive(Clone, Serialize)]
pub struct SpotView<'a> {
    pub area: Option<&'a str>,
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
    /// Whether any season has coefficients of its own.
    seasonal: bool,
    reach: Reach,
    /// Whom all this holds for, where a second set can have another price.
    main_label: Option<String>,
    /// Whether the window counts back from the month of use.
    months_of_use: bool,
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
            hours: rule.hours.japanese(),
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
        let term = tariff.term(MARKET)?;
        let version = term.versions.terms(versions_of)?;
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
        let sets = tariff.sets_in(month).filter_map(|set| {
            let own_days = days_of_set(term, set, versions_of, month)?;
            (own_days != days(month)).then(|| SetWindow {
                suffix: set.suffix(),
                label: &set.label,
                days: own_days,
            })
        });
        let other_sets = Vec::from_iter(tariff.sets_in(month).filter(|set| set.has_own_terms()));
        let rows: Vec<&Row> = tariff.rows_in(month).collect();
        Some(Self {
            area: labels.get("area", area?.key()),
            bands: bands.collect(),
            dead_band: matches!(formula.reference, Reference::DeadBand { .. }),
            season: Season::of(&formula.seasons, month).map(|season| season.label.as_str()),
            seasonal: !formula.seasons.is_empty(),
            reach: Reach::new(tariff, term, &rows, versions_of, labels),
            main_label: ParameterSet::main_customers(&other_sets),
            months_of_use: matches!(tariff.month_kind, MonthKind::Use),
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

impl<'a> Priced<'a> {
    /// The market term, if it applies to a printed row.
    pub fn market(&self) -> Option<MarketView<'a>> {
        let Basis { tariff, month, parameters_of, .. } = self.basis;
        let term = tariff.term(MARKET)?;
        if self.rows_covered_by(term.versions.terms(parameters_of)?).is_empty() {
            return None;
        }
        let market = MarketView::new(tariff, parameters_of, month, self.labels)?;
        let window = term.versions.terms(parameters_of)?.method.spot_rules().first()?.window;
        let days = japanese::days(window.days(self.basis.observed().market_month));
        Some(MarketView { reach: self.reach(term), days, ..market })
    }
}

/// A second set's window, under its own version of the term and with its delay.
fn days_of_set(
    term: &Term,
    set: &ParameterSet,
    versions_of: Month,
    month: Month,
) -> Option<String> {
    let version = term.versions.terms(set.parameters_of.unwrap_or(versions_of))?;
    let window = version.method.spot_rules().first()?.window;
    Some(japanese::days(window.days(month - set.market_delay)))
}
