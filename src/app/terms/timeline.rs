//! Every version of every term of a tariff, as `terms/timeline.html` prints it.

use indexmap::IndexMap;
use serde::Serialize;

use super::chosen::query;
use crate::app::names::months_name;
use crate::app::visit::Visit;
use crate::inputs::edit::Setting;
use crate::inputs::edit::versions::{Group, Outline, YearlyValues, term_outline};
use crate::inputs::keys::Holds;
use crate::inputs::{Holders, Inputs, TariffFile, Versioned, blocks_of};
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
    by_area: Vec<Stated>,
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
                .then(|| Summary::of(visit, &term_outline(inputs, version))),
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
    fn of(visit: &Visit, outline: &Outline) -> Self {
        let stated =
            outline.groups.iter().flat_map(Group::values).filter(|it| !it.current.is_empty());
        let mut stated = stated.peekable();
        let own = stated.next_if(|first| matches!(first.holds, Holds::Paragraphs));
        let built_in = outline.groups.first().and_then(|group| group.note.clone());
        let values =
            stated.map(|it| Stated { label: visit.say(it.label.clone()), value: shown(visit, it) });
        let columns = outline.grid.columns.iter().filter(|column| !column.is_shared);
        let by_area = columns.map(|column| {
            let cells = outline.grid.rows.iter().zip(&column.cells.settings);
            let cells =
                cells.map(|(area, cell)| format!("{} {}", visit.say(area.clone()), cell.current));
            Stated {
                label: visit.say(column.heading.clone()),
                value: Vec::from_iter(cells).join("、"),
            }
        });
        Self {
            formula: own.map(|own| own.current.clone()).or(built_in.map(|note| visit.say(note))),
            values: values.collect(),
            by_area: by_area.collect(),
        }
    }
}

/// The words of a choice, or else what would be typed, with its unit.
fn shown(visit: &Visit, setting: &Setting) -> String {
    match setting.choices.iter().find(|(word, _)| *word == setting.current) {
        Some((_, label)) => visit.say(label.clone()),
        None => {
            setting.current.clone()
                + &setting.unit.clone().map(|it| visit.say(it)).unwrap_or_default()
        }
    }
}
