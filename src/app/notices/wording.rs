//! A notice's title and greeting, its paragraphs for single months, and the parts that it prints.

use toml_edit::Value;

use super::names;
use crate::app::form::{Section, is_ticked, month_field, tick_field};
use crate::app::setting::{self, Kind, Setting};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::{DatedMessage, Notice, Omissible, changes, typed};
use crate::message::{Message, msg};
use crate::pricing::Month;
use crate::problem::Place;

const NEW_MONTH: &str = "paragraph-month";

/// What a revision notice has too.
pub fn opening(notice: &Notice) -> Vec<Setting> {
    let top = names::top(notice);
    let title = notice.wording.title.as_deref().unwrap_or_default();
    vec![
        Setting::new(top.under("title"), msg!("notices-title"), Kind::Text, title)
            .help(msg!("notices-title-help"))
            .optional(),
        paragraphs(top.under("greeting"), msg!("notices-greeting"), &notice.wording.greeting),
    ]
}

pub fn paragraphs(place: Place, label: Message, stored: &[String]) -> Setting {
    Setting::new(place, label, Kind::Lines, stored.join("\n")).optional()
}

pub fn sections(visit: &Visit, notice: &Notice) -> [Section; 3] {
    let stored = notice.wording.messages.iter().map(|message| dated(visit, message).field(visit));
    let new = vec![
        month_field(visit, NEW_MONTH, msg!("notices-paragraph-month"), None),
        new_paragraph().field(visit),
    ];
    let parts = Omissible::ALL.map(|part| {
        tick_field(visit, &part_field(part), part_name(part), !notice.wording.omits(part))
    });
    [
        Section::new(
            visit,
            msg!("notices-wording"),
            vec![setting::fields(&opening(notice), visit)],
        ),
        Section::new(visit, msg!("notices-paragraphs"), vec![stored.collect(), new]),
        Section::new(visit, msg!("notices-parts"), vec![parts.into()]),
    ]
}

pub fn edits(visit: &Visit, notice: &Notice) -> Vec<Edit> {
    let mut edits = setting::edits(&opening(notice), visit);
    // From the last, since removing a block moves those after it.
    for message in notice.wording.messages.iter().rev() {
        edits.extend(dated(visit, message).edit(visit).map(|edit| match edit {
            Edit::Remove(_) => Edit::Remove(message.place.clone()),
            other => other,
        }));
    }
    edits.extend(added(visit, notice));
    edits.extend(omitted(visit, notice));
    edits
}

/// The month of the paragraph that is being typed.
pub fn month_of_new(visit: &Visit) -> Option<Month> {
    typed::month(visit.field(NEW_MONTH)).ok()
}

fn dated(visit: &Visit, message: &DatedMessage) -> Setting {
    let months = message.months.iter().map(|period| visit.months_name(*period));
    let label = msg!("notices-paragraph-of", months = Message::joined(months, " / "));
    paragraphs(message.place.under("text"), label, &message.paragraphs)
        .help(msg!("notices-paragraph-help"))
}

fn new_paragraph() -> Setting {
    paragraphs(Place::file("new").under("paragraph"), msg!("notices-paragraph"), &[])
}

fn added(visit: &Visit, notice: &Notice) -> Option<Edit> {
    let text = new_paragraph().typed(visit)?;
    let month = visit.needed(NEW_MONTH, typed::month)?;
    let block = changes::block([("months", month.to_string().into()), ("text", text)]);
    Some(Edit::AddBlock(names::top(notice).under("message"), block))
}

fn omitted(visit: &Visit, notice: &Notice) -> Option<Edit> {
    Omissible::ALL.into_iter().find(|part| visit.is_edited(&part_field(*part)))?;
    let omitted: Vec<&str> = Omissible::ALL
        .into_iter()
        .filter(|part| !is_ticked(visit, &part_field(*part), !notice.wording.omits(*part)))
        .map(Omissible::key)
        .collect();
    let place = names::top(notice).under("omit");
    Some(if omitted.is_empty() {
        Edit::Remove(place)
    } else {
        Edit::Set(place, Value::from_iter(omitted))
    })
}

fn part_field(part: Omissible) -> String {
    format!("print.{}", part.key())
}

fn part_name(part: Omissible) -> Message {
    match part {
        Omissible::Causes => msg!("notices-part-causes"),
        Omissible::Working => msg!("notices-part-working"),
        Omissible::History => msg!("notices-part-history"),
    }
}
