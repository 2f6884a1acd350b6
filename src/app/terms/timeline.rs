//! Every version of every term of a tariff, as `terms/timeline.html` prints it.

use indexmap::IndexMap;
use serde::Serialize;

use super::chosen::query;
use crate::app::names::months_name;
use crate::app::visit::Visit;
use crate::inputs::edit::Setting;
use crate::inputs::edit::versions::{FiscalYear, Grid, Group, YearlyValues, term_outline};
use crate::inputs::keys::{Holds, definition};
use crate::inputs::{Holders, Inputs, TariffFile, Versioned, blocks_of};
use crate::message::{Message, Said, msg};
use crate::pricing::amount::grouped;
use crate::pricing::{Month, Period, Tariff, Term, TermVersion, Version};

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
    /// A past version has none.
    summary: Option<Summary>,
}

/// Where a version lies, as seen from the calendar's month.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Standing {
    Past,
    Current,
    Ahead,
}

/// A version's formula and values.
#[derive(Serialize)]
struct Summary {
    formula: Option<String>,
    values: Vec<Stated>,
}

#[derive(Serialize)]
struct Stated {
    label: String,
    value: String,
}

impl Timeline {
    /// `file` is the id of the tariff's file.
    pub fn of(visit: &Visit, inputs: &Inputs, file: &str) -> Self {
        let tariffs = TariffFile::named(inputs, file).map(|file| file.members).unwrap_or_default();
        let mut alike: IndexMap<_, (&Term, Vec<&Tariff>)> = IndexMap::new();
        for tariff in &tariffs {
            for term in &tariff.terms {
                alike
                    .entry((&term.id, blocks_of(term)))
                    .or_insert((term, Vec::new()))
                    .1
                    .push(tariff);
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
        let file = holding[0].file_id();
        let versions = term.versions.versions();
        let areas = holding.iter().filter_map(|tariff| tariff.area).filter(|_| !is_common);
        let of = Versioned::Term {
            tariff: file.into(),
            area: areas.clone().next(),
            term: term.id.clone(),
        };
        let sharing =
            of.history(inputs).map(|it| Holders::of(inputs, &it.list).names_besides(file));
        let mut series = versions.iter().flat_map(|it| &it.terms).flat_map(|it| it.method.series());
        let now = Month::of(visit.today);
        let lines = versions.iter().map(|version| VersionLine {
            from: version.period.first,
            months: visit.say(months_name(version.period, holding[0].month_kind)),
            standing: Standing::of(version.period, now),
            is_end: version.terms.is_none(),
            summary: (version.period.last >= now && version.terms.is_some())
                .then(|| Summary::of(visit, inputs, term, version)),
        });
        Self {
            name: visit.say(term.name()),
            areas: visit.say(Message::joined(areas.map(|area| area.name()), "・")),
            shared_with: sharing.unwrap_or_default().join("、"),
            query: query(&of, None),
            has_ended: versions.last().is_none_or(|latest| latest.terms.is_none()),
            goes_by_year: series
                .any(|(series, _)| term.per_kw() || YearlyValues::suits(inputs, term, &series.id)),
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

impl Summary {
    /// An outline starts with a formula of its own, or else has the built-in one as its first note.
    fn of(visit: &Visit, inputs: &Inputs, term: &Term, version: &Version<TermVersion>) -> Self {
        let outline = term_outline(inputs, version);
        let is_shown = |setting: &&Setting| {
            !setting.current.is_empty()
                && !setting.place.key.passes_through(definition::SERIES.name)
        };
        let mut stated = outline.groups.iter().flat_map(Group::values).filter(is_shown).peekable();
        let own = stated.next_if(|first| matches!(first.holds, Holds::Paragraphs));
        let own = own.map(|own| msg!("term-own-rule", formula = own.current));
        let formula = own.or(outline.groups.first().and_then(|group| group.note.clone()));
        let mut values = Vec::from_iter(stated.map(|setting| Stated::of(visit, setting)));
        values.extend(Stated::by_area(visit, &outline.grid));
        let year = FiscalYear::of(version.period.first.max(Month::of(visit.today)));
        for yearly in YearlyValues::of(inputs, term) {
            values.extend(Stated::by_area(visit, &yearly.grid(Some(inputs), &[year])));
        }
        Self { formula: formula.map(|formula| visit.say(formula)), values }
    }
}

impl Stated {
    /// The words of a choice, or else the value with its unit.
    fn of(visit: &Visit, setting: &Setting) -> Self {
        let chosen = setting.choices.iter().find(|(word, _)| *word == setting.current);
        let value = match (chosen, setting.current.parse()) {
            (Some((_, label)), _) => label.clone(),
            (None, Ok(number)) => grouped(number).said(),
            (None, Err(_)) => setting.current.said(),
        };
        let with_unit = Message::joined([value].into_iter().chain(setting.unit.clone()), "");
        Self { label: visit.say(setting.label.clone()), value: visit.say(with_unit) }
    }

    /// One for each column that has a value.
    fn by_area(visit: &Visit, grid: &Grid) -> Vec<Self> {
        let stated = grid.columns.iter().filter_map(|column| {
            let cells = grid.rows.iter().zip(&column.cells.settings);
            let filled = cells.filter(|(_, cell)| !cell.current.is_empty());
            let said = filled.map(|(area, cell)| format!("{} {}", visit.say(area), cell.current));
            let value = Vec::from_iter(said).join("、");
            (!value.is_empty()).then(|| Self { label: visit.say(&column.heading), value })
        });
        stated.collect()
    }
}
