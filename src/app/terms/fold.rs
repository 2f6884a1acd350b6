//! A part of a version's form that is folded away until it is needed.

use serde::Serialize;

use crate::app::field::Field;
use crate::app::setting::{self, Setting};
use crate::app::visit::Visit;
use crate::message::Message;

/// One without fields is not shown.
#[derive(Serialize)]
pub struct Fold {
    title: String,
    note: Option<String>,
    fields: Vec<Field>,
}

impl Fold {
    pub fn new(visit: &Visit, title: Message, settings: &[Setting]) -> Self {
        Self { title: visit.say(title), note: None, fields: setting::fields(settings, visit) }
    }

    pub fn note(self, visit: &Visit, note: Message) -> Self {
        Self { note: Some(visit.say(note)), ..self }
    }
}
