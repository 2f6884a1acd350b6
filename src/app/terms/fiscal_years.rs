//! The page on which a term's rates are entered and corrected, a fiscal year at a time.

use indexmap::IndexSet;

use super::chosen::{Chosen, go_back, query};
use super::outline::{self, Part};
use crate::app::form::{Link, Section};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::change::terms::SetYearlyRates;
use crate::inputs::edit::versions::{FiscalYear, YearlyRate, YearlyValues};
use crate::inputs::{Inputs, Subject, Versioned};
use crate::message::{Message, msg};
use crate::pricing::{Month, Tariff, TermVersion};
use crate::problem::Result;

const YEARS_SHOWN: i32 = 4;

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
        let year = FiscalYear::of(month).number();
        let address = address(&Versioned::term(tariff.file_id(), &term.id), year);
        YearlyValues::suits(inputs, term, series).then(|| Self { term: term.name(), year, address })
    }
}

fn address(of: &Versioned, year: i32) -> String {
    format!("fiscal-years?{}&year={year}", query(of, None))
}

pub fn page(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let inputs = &workspace.inputs;
    let Some(chosen) = Chosen::of(visit, inputs) else { return go_back(visit, inputs, None) };
    let Subject::Term(tariff, term) = chosen.history.subject else {
        return go_back(visit, inputs, None);
    };
    let named = visit.field("year").parse().ok().and_then(FiscalYear::new);
    let first = named.unwrap_or(FiscalYear::of(Month::of(visit.today) - 12)).number();
    let years = FiscalYear::run(first, YEARS_SHOWN);
    let values = YearlyValues::of(inputs, term);
    let grids = Vec::from_iter(values.iter().map(|values| values.grid(Some(inputs), &years)));
    if visit.form.is_post {
        let columns = grids.iter().flat_map(|grid| &grid.columns);
        let entries = columns.flat_map(|column| outline::entries_of(visit, &column.cells));
        let rates = Vec::from_iter(entries.filter_map(|entry| YearlyRate::typed(&entry)));
        if rates.is_empty() && visit.is_sound() {
            return go_back(visit, inputs, Some("unchanged"));
        }
        if visit.submit(&SetYearlyRates(rates)).is_some() {
            return go_back(visit, inputs, Some("saved"));
        }
    }
    let heading = msg!("yearly-title", name = term.name());
    let page = chosen.editor(visit, heading, address(&chosen.of, first), &chosen.history.list);
    // Each table says who reads its series.
    let mut page = page.shared_with(visit, &[]);
    for (label, step) in
        [(msg!("yearly-earlier"), -YEARS_SHOWN), (msg!("yearly-later"), YEARS_SHOWN)]
    {
        let other = FiscalYear::new(first + step).map(|year| address(&chosen.of, year.number()));
        page.actions.extend(other.map(|address| Link::new(visit, label, address)));
    }
    for (values, grid) in values.iter().zip(&grids) {
        let notes = [sharing(inputs, tariff, values), partial(inputs, &chosen, values, &years)];
        let notes = Vec::from_iter(notes.into_iter().flatten().map(|note| visit.say(note)));
        let mut section = Section::new(visit, values.label, Vec::new());
        section.note = (!notes.is_empty()).then(|| notes.join(" "));
        page.parts.push(Part::of_grid(visit, section, grid));
    }
    page.show(visit)
}

/// A sentence on the other tariffs that read the same series.
fn sharing(inputs: &Inputs, tariff: &Tariff, values: &YearlyValues) -> Option<Message> {
    let readers = values.series.values().flat_map(|id| inputs.series_readers(id));
    let others: IndexSet<&str> = readers.filter(|name| *name != tariff.family_name()).collect();
    (!others.is_empty()).then(|| msg!("yearly-is-shared", names = Message::joined(others, "、")))
}

/// A sentence on the values that hold for a part of a year, and that so no cell can show.
fn partial(
    inputs: &Inputs,
    chosen: &Chosen,
    values: &YearlyValues,
    years: &[FiscalYear],
) -> Option<Message> {
    let said = values.partial(inputs, years).into_iter().map(|(area, months, value)| {
        msg!("yearly-partial", area, months = chosen.months_name(months), value)
    });
    let said = Vec::from_iter(said);
    (!said.is_empty()).then(|| msg!("yearly-partial-note", values = Message::joined(said, " / ")))
}
