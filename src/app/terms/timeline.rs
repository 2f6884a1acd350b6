//! Every version of every term of a tariff, as `parts/timeline.html` prints it.

use indexmap::IndexMap;
use serde::Serialize;

use super::chosen::blocks;
use super::fiscal_years::goes_by_year;
use super::holders::{Holders, tariffs_of};
use crate::app::names::{area_name, months_name, term_name};
use crate::app::visit::Visit;
use crate::inputs::Inputs;
use crate::message::Message;
use crate::pricing::{Month, Period, Tariff, Term};

#[derive(Serialize)]
pub struct Timeline {
    /// The id of the tariff's file.
    tariff: String,
    terms: Vec<TermLine>,
}

/// One term. Where areas take it from different files, each has a line.
#[derive(Serialize)]
struct TermLine {
    name: String,
    /// Empty if the line holds for all the tariff's areas.
    areas: String,
    /// The other tariffs that change with it.
    shared_with: String,
    /// What follows the `?` of its pages' addresses.
    query: String,
    has_ended: bool,
    /// Whether its rates are entered by fiscal year.
    goes_by_year: bool,
    versions: Vec<VersionLine>,
}

#[derive(Serialize)]
struct VersionLine {
    from: Month,
    months: String,
    standing: Standing,
    /// Whether the term does not apply in these months.
    is_end: bool,
}

/// Where a version lies, as seen from the calendar's month.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Standing {
    Past,
    Current,
    Ahead,
}

impl Timeline {
    /// `file` is the id of the tariff's file.
    pub fn of(visit: &Visit, inputs: &Inputs, file: &str) -> Self {
        let tariffs = tariffs_of(inputs, file);
        let mut alike: IndexMap<_, (&Term, Vec<&Tariff>)> = IndexMap::new();
        for tariff in &tariffs {
            for term in &tariff.terms {
                alike.entry((&term.id, blocks(term))).or_insert((term, Vec::new())).1.push(tariff);
            }
        }
        let lines = alike.values().map(|(term, holding)| {
            TermLine::new(visit, inputs, term, holding, holding.len() == tariffs.len())
        });
        Self { tariff: file.into(), terms: lines.collect() }
    }
}

impl TermLine {
    fn new(
        visit: &Visit,
        inputs: &Inputs,
        term: &Term,
        holding: &[&Tariff],
        is_common: bool,
    ) -> Self {
        let tariff = holding[0];
        let versions = term.versions.versions();
        let areas = holding.iter().filter_map(|tariff| tariff.area).filter(|_| !is_common);
        let mut query = format!("tariff={}&term={}", tariff.file_id(), term.id);
        query.extend(areas.clone().next().map(|area| format!("&area={}", area.key())));
        let latest = versions.last();
        let sharing =
            latest.map(|latest| Holders::of(inputs, &latest.place).names_besides(tariff.file_id()));
        let lines = versions.iter().map(|version| VersionLine {
            from: version.period.first,
            months: visit.say(months_name(version.period, tariff.month_kind)),
            standing: Standing::of(version.period, Month::of(visit.today)),
            is_end: version.terms.is_none(),
        });
        Self {
            name: visit.say(term_name(term)),
            areas: visit.say(Message::joined(areas.map(area_name), "・")),
            shared_with: sharing.unwrap_or_default().join("、"),
            query,
            has_ended: latest.is_none_or(|latest| latest.terms.is_none()),
            goes_by_year: goes_by_year(inputs, term),
            versions: lines.collect(),
        }
    }
}

impl Standing {
    fn of(period: Period, month: Month) -> Self {
        if period.contains(month) {
            Self::Current
        } else if period.first > month {
            Self::Ahead
        } else {
            Self::Past
        }
    }
}
