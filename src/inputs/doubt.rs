//! Why a value is unconfirmed, in the reader's language.
//!
//! A file keeps the reason in the language of whoever made the workspace. nencho knows its own
//! reasons again by their text.

use crate::message::{Language, Message, Said, msg};

/// What stands between two reasons of one block.
const SEPARATOR: &str = " / ";

/// The text of an `unconfirmed` key. A team's own words stay as they are.
pub fn doubt(text: &str) -> Message {
    let reasons = text.split(SEPARATOR).map(|reason| own_reason(reason).unwrap_or(reason.said()));
    Message::joined(reasons, SEPARATOR)
}

fn own_reason(text: &str) -> Option<Message> {
    let catalogue = include_str!("../../locales/en/presets.ftl").lines();
    let ids = catalogue.filter_map(|line| Some(line.split_once(" = ")?.0));
    let of_presets = ids.filter(|id| id.starts_with("preset-doubt-"));
    let reasons =
        of_presets.map(|id| Message::Localised { id, hint: false, args: Vec::new().into() });
    let mut reasons = reasons.chain([msg!("estimate-is-unconfirmed")]);
    reasons.find(|reason| Language::ALL.iter().any(|language| reason.text(*language) == text))
}
