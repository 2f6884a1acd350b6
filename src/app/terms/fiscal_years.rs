//! The page on which a term's rates are entered and corrected, a fiscal year at a time.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;

use super::chosen::{Chosen, Heading, back_to_tariff};
use super::grid::Grid;
use super::holders::Holders;
use super::yearly::{FiscalYear, Line, YearlyValues};
use crate::app::names::term_name;
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::pricing::{Area, Month, Period, Term, TermVersion};
use crate::problem::{Place, Result};

const YEARS_SHOWN: i32 = 4;

#[derive(Serialize)]
struct Page {
    heading: Heading,
    /// The first year that is shown, and the same for the pages before and after this one.
    year: i32,
    earlier: Option<i32>,
    later: Option<i32>,
    tables: Vec<Table>,
}

#[derive(Serialize)]
struct Table {
    title: String,
    grid: Option<Grid>,
    /// The other tariffs that read the same series.
    shared_with: String,
    /// The values that hold for a part of a year, and that so no cell can show.
    partial: Vec<String>,
}

/// Whether a term reads a series that is set by the year: it is per kW, or has a whole year's value.
pub fn goes_by_year(inputs: &Inputs, term: &Term) -> bool {
    let versions = term.versions.versions().iter().flat_map(|version| &version.terms);
    let mut read = versions.flat_map(|terms| terms.method.series());
    read.any(|(series, _)| term.per_kw() || has_a_whole_year(inputs, &series.id))
}

fn has_a_whole_year(inputs: &Inputs, series: &str) -> bool {
    recorded_periods(inputs, series).any(|period| period == FiscalYear::of(period.first).months())
}

fn recorded_periods<'a>(
    inputs: &'a Inputs,
    series: &str,
) -> impl Iterator<Item = Period> + use<'a> {
    let recorded = inputs.facts.series.get(series).into_iter();
    recorded.flat_map(|it| it.values.versions()).map(|it| it.period)
}

/// The grid in which a year's rates are entered.
pub struct YearToEnter {
    pub term: Message,
    pub year: i32,
    pub address: String,
}

impl YearToEnter {
    /// `None` if the series that lacks `month` is entered month by month.
    pub fn of(inputs: &Inputs, series: &str, month: Month) -> Option<Self> {
        let reads =
            |version: &TermVersion| version.method.series().iter().any(|(own, _)| own.id == series);
        let (tariff, term) = inputs.tariffs_in(month).find_map(|tariff| {
            let (term, _) = tariff.in_force(month).find(|(_, version)| reads(version))?;
            Some((tariff, term))
        })?;
        let is_new = recorded_periods(inputs, series).next().is_none();
        let is_yearly = if is_new { term.per_kw() } else { has_a_whole_year(inputs, series) };
        let year = FiscalYear::of(month).number();
        let file = encoded(tariff.file_id());
        let address = format!("fiscal-years?tariff={file}&term={}&year={year}", term.id);
        is_yearly.then(|| Self { term: term_name(term), year, address })
    }
}

pub fn page(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let inputs = &workspace.inputs;
    let Some(chosen) = Chosen::of(visit, inputs) else {
        return back_to_tariff(visit, inputs, None);
    };
    let Some(latest) = chosen.versions().last() else { return back_to_tariff(visit, inputs, None) };
    let named = visit.field("year").parse().ok().and_then(first_of_a_page);
    let first = named.unwrap_or(FiscalYear::of(Month::of(visit.today)).later(-1));
    let values = values_of(inputs, &chosen, first);
    if visit.form.is_post {
        let edits = Vec::from_iter(values.iter().flat_map(|(_, values)| values.edits(visit)));
        if visit.save(&edits) {
            return back_to_tariff(visit, inputs, Some("saved"));
        }
    }
    let tables = values.iter().map(|(label, it)| Table::new(visit, inputs, &chosen, label, it));
    let page = Page {
        heading: chosen.heading(visit, inputs, &latest.place),
        year: first.number(),
        earlier: first_of_a_page(first.number() - YEARS_SHOWN).map(FiscalYear::number),
        later: first_of_a_page(first.number() + YEARS_SHOWN).map(FiscalYear::number),
        tables: tables.collect(),
    };
    visit.page("fiscal-years", page)
}

/// `None` if the page would have a month that no file can hold.
fn first_of_a_page(year: i32) -> Option<FiscalYear> {
    let april = Month::new(year, 4)?;
    Month::new(year + YEARS_SHOWN, 3).map(|_| FiscalYear::of(april))
}

/// The series that one value of a formula reads.
struct Read<'a> {
    label: &'a str,
    ids: BTreeMap<Option<Area>, &'a str>,
}

/// What any version of the term reads, in any tariff that has it. Each comes with its label.
fn values_of<'a>(
    inputs: &'a Inputs,
    chosen: &Chosen<'a>,
    first: FiscalYear,
) -> Vec<(&'a str, YearlyValues<'a>)> {
    let mut all: IndexMap<&str, Read> = IndexMap::new();
    for holder in chosen.versions().iter().flat_map(|it| Holders::of(inputs, &it.place).0) {
        let read = holder.version.terms.iter().flat_map(|terms| terms.method.series());
        for (series, label) in read.filter(|(series, _)| !series.lacks_its_area()) {
            let area = holder.tariff.area.filter(|_| series.is_by_area());
            let value = all.entry(&series.written).or_insert(Read { label, ids: BTreeMap::new() });
            value.ids.insert(area, &series.id);
        }
    }
    let term_label = chosen.term.label(Month::OPEN).filter(|_| all.len() == 1);
    let mut values = Vec::new();
    for (at, Read { label, ids }) in all.into_values().enumerate() {
        let lines = ids.iter().map(|(area, id)| Line {
            area: *area,
            id: id.to_string(),
            recorded: inputs.facts.series.get(*id),
        });
        let yearly = YearlyValues {
            place: Place::file("rates").under(at),
            name: term_label.unwrap_or(label),
            unit: ids.values().find_map(|id| inputs.series_units(id).next()),
            years: first.run(YEARS_SHOWN),
            lines: lines.collect(),
        };
        values.push((label, yearly));
    }
    values
}

impl Table {
    fn new(
        visit: &Visit,
        inputs: &Inputs,
        chosen: &Chosen,
        label: &str,
        values: &YearlyValues,
    ) -> Self {
        let readers = values.lines.iter().flat_map(|line| inputs.series_readers(&line.id));
        let others: IndexSet<&str> =
            readers.filter(|name| *name != chosen.tariff.family_name()).collect();
        Self {
            title: label.into(),
            grid: values.grid(visit),
            shared_with: Vec::from_iter(others).join("、"),
            partial: partial_years(chosen, values).into_iter().map(|it| visit.say(it)).collect(),
        }
    }
}

fn partial_years(chosen: &Chosen, values: &YearlyValues) -> Vec<Message> {
    let mut said = Vec::new();
    for line in &values.lines {
        for year in values.years.iter().filter(|year| line.value_of(**year).is_none()) {
            for (months, param) in line.values_in(*year) {
                let months = chosen.months_name(months);
                said.push(msg!("yearly-partial", area = line.name(), months, value = param.value));
            }
        }
    }
    said
}
