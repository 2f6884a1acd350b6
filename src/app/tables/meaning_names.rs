//! An answer that was given, in words and without its flag or id.

use indexmap::IndexSet;

use super::answers::{COLUMN, FIRST_MONTH, FOR_TARIFFS, MONTH_MEANS, MONTHS, Response, SHEET};
use crate::app::visit::Visit;
use crate::inputs::{Inputs, typed};
use crate::message::{Message, Said, msg};
use crate::pricing::{Area, Fuel, MonthKind, Tariff};
use crate::table::grid::folded;
use crate::table::{Answer, ColumnChoice, Meaning, MonthMeaning, Part, Quality};

/// A row's id may stand in many tariffs, under other titles.
const MOST_NAMES: usize = 3;

/// What it is about, and what it says of that. `None` for a value that the reader passes over too.
pub fn worded(visit: &Visit, inputs: &Inputs, response: &Response) -> Option<(Message, Message)> {
    let value = response.value.as_str();
    Some(match response.flag {
        SHEET => (msg!("given-sheet"), value.said()),
        COLUMN => {
            let ColumnChoice { what, line } = value.parse().ok()?;
            (id_name(visit, inputs, &what), msg!("given-line", line = line.to_uppercase()))
        }
        MONTH_MEANS => {
            let meaning = MonthMeaning::ALL.into_iter().find(|meaning| meaning.key() == value)?;
            (msg!("given-month-means"), meaning.name())
        }
        FOR_TARIFFS => match MonthKind::from_key(value)? {
            MonthKind::Billing => (msg!("given-for-tariffs"), msg!("given-for-billing")),
            MonthKind::Use => (msg!("given-for-tariffs"), msg!("given-for-use")),
        },
        FIRST_MONTH => (msg!("given-first-month"), typed::month(value).ok()?.said()),
        MONTHS => (msg!("given-months"), visit.months_name(typed::months(value).ok()?).said()),
        _ => of_words(visit, inputs, &response.meaning()?),
    })
}

pub fn of_words(visit: &Visit, inputs: &Inputs, answer: &Answer) -> (Message, Message) {
    let names = answer.meanings.iter().map(|meaning| match meaning {
        Meaning::Part(part) => part_name(*part),
        Meaning::Quality(quality) => quality_name(*quality),
        Meaning::Id(id) => id_name(visit, inputs, id),
    });
    (msg!("given-words", text = answer.text), Message::joined(names, "、"))
}

fn part_name(part: Part) -> Message {
    match part {
        Part::Month => msg!("means-month"),
        Part::Year => msg!("given-year-column"),
        Part::Tariff => msg!("means-tariff-column"),
        Part::Area => msg!("means-area-column"),
        Part::Row => msg!("means-row-column"),
        Part::Set => msg!("means-set-column"),
        Part::Price => msg!("means-price"),
        _ => msg!("given-ignore"),
    }
}

fn quality_name(quality: Quality) -> Message {
    match quality {
        Quality::BeforeSubsidy => msg!("means-before-subsidy"),
        Quality::AfterSubsidy => msg!("means-after-subsidy"),
        Quality::BeforeTax => msg!("means-before-tax"),
        Quality::Sen => msg!("means-sen"),
        _ => msg!("means-minus"),
    }
}

/// An id that names nothing any more stays as it is.
fn id_name(visit: &Visit, inputs: &Inputs, id: &str) -> Message {
    let mut things = vec![("main", msg!("means-main"))];
    things.extend(Area::supplied().map(|area| -> (&str, _) { (area.key(), area.name()) }));
    things.extend(Fuel::ALL.map(|fuel| -> (&str, _) { (fuel.key(), fuel.name()) }));
    things.extend(inputs.series_labels().into_iter().map(|(id, label)| (id, label.said())));
    things.extend(inputs.tariffs.iter().flat_map(|tariff| things_of(tariff)));
    let named = things.into_iter().filter(|(own, _)| folded(own) == id);
    let names: IndexSet<String> = named.map(|(_, name)| visit.say(name)).collect();
    if names.is_empty() {
        return id.said();
    }
    let more = (names.len() > MOST_NAMES).then(|| "…".to_owned());
    Message::joined(names.into_iter().take(MOST_NAMES).chain(more), "／")
}

fn things_of(tariff: &Tariff) -> Vec<(&str, Message)> {
    let mut things = vec![(tariff.id.as_str(), tariff.name.said())];
    things.push((tariff.file_id(), tariff.name.said()));
    things.extend(tariff.rows.iter().map(|row| (row.id.as_str(), row.title().said())));
    things.extend(tariff.sets.iter().map(|set| (set.id.as_str(), set.label.said())));
    things.extend(tariff.terms.iter().map(|term| (term.id.as_str(), term.name().said())));
    things
}
