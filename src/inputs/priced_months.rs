//! Which months have the prices that their notices need.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use super::{Body, Inputs, Notice, ranges};
use crate::message::msg;
use crate::pricing::{Facts, Fuel, Method, Month, Need, Period, Tariff, WindowRule};
use crate::problem::{Problem, Result};

impl Inputs {
    /// The months in which `notice` is issued and the prices for it are recorded.
    pub fn priced_months(&self, notice: &Notice) -> BTreeSet<Month> {
        if let Body::Revision(_) = notice.body {
            return BTreeSet::from([notice.period.first]);
        }
        let facts = &self.facts;
        let next_month = Month::of(self.today) + 1;
        let series_until = last_series_month(facts).unwrap_or(next_month).max(next_month);
        let last = match last_observed_month(facts) {
            Some(observed) => series_until.max(observed + ranges::MAX_LAG),
            None => series_until,
        };
        let period = Period { first: notice.period.first, last: last.min(notice.period.last) };
        period
            .months()
            .filter(|month| {
                notice
                    .tariffs_in(*month)
                    .all(|tariff| is_priced(facts, tariff, *month, series_until))
            })
            .collect()
    }

    /// The latest month that has the prices for all the selected notices issued in it.
    pub fn latest_month(&self, ids: &[String]) -> Result<Month> {
        let notices = self.select(ids)?;
        let by_notice: Vec<_> = notices.iter().map(|notice| self.priced_months(notice)).collect();
        let priced: BTreeSet<Month> = by_notice.iter().flatten().copied().collect();
        let mut complete = priced.clone();
        for (notice, months) in notices.iter().zip(&by_notice) {
            complete.retain(|month| months.contains(month) || !notice.period.contains(*month));
        }
        // A lone month on unconfirmed prices, as a new workspace has one, is nobody's next month.
        let due = complete
            .iter()
            .rfind(|month| priced.contains(&(**month - 1)) || self.prices_are_confirmed(**month));
        if let Some(latest) = due.or(complete.last()).or(priced.last()) {
            return Ok(*latest);
        }
        let first = notices.iter().map(|notice| notice.period.first).min();
        let first = first.unwrap_or(Month::of(self.today));
        Err(Problem::of(msg!("nothing-priced", first)).into())
    }

    /// Whether no import price that a billing month takes is marked unconfirmed.
    fn prices_are_confirmed(&self, month: Month) -> bool {
        self.fuels_of(month)
            .into_iter()
            .filter_map(|(window, fuel)| {
                self.facts.averages.get(&window)?.price(fuel, NaiveDate::MAX)
            })
            .all(|price| price.unconfirmed.is_none())
    }
}

/// The end of the latest window that has import prices or a spot mean.
fn last_observed_month(facts: &Facts) -> Option<Month> {
    let fuel = facts.averages.keys().map(|window| window.last);
    let spot = facts.spot_means.keys().map(|key| Month::of(key.last));
    fuel.chain(spot).max()
}

/// The latest month in which a value of any series starts.
fn last_series_month(facts: &Facts) -> Option<Month> {
    let values = facts.series.values().flat_map(|series| series.values.versions());
    values.map(|value| value.period.first).max()
}

/// Whether `facts` have what `tariff` needs in `month`. Series alone price no month after
/// `series_until`: a value that is set for years ahead does not make those years due.
fn is_priced(facts: &Facts, tariff: &Tariff, month: Month, series_until: Month) -> bool {
    let mut methods: Vec<&Method> =
        tariff.in_force(month).map(|(_, version)| &version.method).collect();
    // A month that no version covers is kept, so that building it reports the gap.
    if methods.is_empty() {
        return facts.has(&Need::Fuel(WindowRule::STANDARD.window(month), Fuel::Crude), month);
    }
    // Likewise one that has its fuel prices, and lacks only those of its `[[market]]`.
    // Past the end of its terms that would make a month due by the fuel prices of other tariffs.
    let is_superseded = tariff.terms.iter().any(|term| term.superseded(month).is_some());
    if !tariff.fuels(month).is_empty() && !is_superseded {
        methods.retain(|method| !matches!(method, Method::Market(_)));
    }
    // A mean whose days off are not known cannot have been recorded.
    let mut spot_rules = methods.iter().flat_map(|method| method.spot_rules());
    if spot_rules.any(|rule| rule.key(month).is_err()) {
        return false;
    }
    let needs: Vec<Need> = methods.iter().flat_map(|method| method.needs(month, month)).collect();
    if month > series_until && needs.iter().all(|need| matches!(need, Need::Series(_))) {
        return false;
    }
    needs.iter().all(|need| facts.has(need, month))
}
