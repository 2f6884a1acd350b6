//! A notice's title and greeting, its paragraphs for single months, and the parts that it prints.

use crate::app::field::Control;
use crate::app::form::{Section, is_ticked, month_field, tick_field, typed_paragraphs};
use crate::app::visit::Visit;
use crate::change::notices::Paragraphs;
use crate::inputs::edit::Setting;
use crate::inputs::keys::{dated_message, notice, recurring};
use crate::inputs::{Notice, Omissible, typed};
use crate::message::{Message, msg};
use crate::pricing::Month;

const NEW_MONTH: &str = "paragraph-month";
const NEW_TEXT: &str = "new/paragraph";

/// What a revision notice has too.
pub fn opening(notice: &Notice) -> Vec<Setting> {
    let top = notice.top();
    vec![
        Setting::of(notice::TITLE, &top).holding(notice.wording.title.as_ref()).optional(),
        Setting::of(notice::GREETING, &top).holding_paragraphs(&notice.wording.greeting).optional(),
    ]
}

/// The texts of its paragraphs for some months.
pub fn dated(visit: &Visit, notice: &Notice) -> Vec<Setting> {
    let settings = notice.wording.messages.iter().map(|message| {
        let months = message.months.iter().map(|period| visit.months_name(*period));
        Setting::of(dated_message::TEXT, &message.place)
            .labelled(msg!("notices-paragraph-of", months = Message::joined(months, " / ")))
            .help(msg!("notices-paragraph-help"))
            .holding_paragraphs(&message.paragraphs)
            .optional()
    });
    settings.collect()
}

pub fn sections(visit: &Visit, notice: &Notice) -> [Section; 3] {
    let stored = visit.fields_for(&dated(visit, notice));
    let new = vec![
        month_field(visit, NEW_MONTH, dated_message::MONTHS.label(), None),
        visit.form_field(NEW_TEXT, dated_message::TEXT.label(), Control::Lines, ""),
    ];
    let parts = Omissible::ALL
        .map(|part| tick_field(visit, &tick_name(part), part.name(), !notice.wording.omits(part)));
    [
        Section::new(visit, msg!("notices-wording"), vec![visit.fields_for(&opening(notice))]),
        Section::new(visit, recurring::MESSAGE.label(), vec![stored, new]),
        Section::new(visit, msg!("notices-parts"), vec![parts.into()]),
    ]
}

/// The month of the paragraph that is being typed.
pub fn month_of_new(visit: &Visit) -> Option<Month> {
    typed::month(visit.field(NEW_MONTH)).ok()
}

pub fn new_paragraphs(visit: &Visit) -> Option<Paragraphs> {
    let texts = typed_paragraphs(visit, NEW_TEXT)?;
    Some(Paragraphs { month: visit.needed(NEW_MONTH, typed::month)?, texts })
}

/// `None` if no box was edited.
pub fn omitted(visit: &Visit, notice: &Notice) -> Option<Vec<Omissible>> {
    let mut parts = Vec::from(Omissible::ALL);
    parts.iter().find(|part| visit.is_edited(&tick_name(**part)))?;
    parts.retain(|part| !is_ticked(visit, &tick_name(*part), !notice.wording.omits(*part)));
    Some(parts)
}

fn tick_name(part: Omissible) -> String {
    format!("print.{}", part.key())
}
