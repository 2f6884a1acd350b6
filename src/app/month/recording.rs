//! What typing and importing share: on which terms a value is recorded.

use serde::Serialize;

use crate::app::field::{Control, Field};
use crate::app::visit::Visit;
use crate::inputs::edit::Policy;
use crate::inputs::{Inputs, typed};
use crate::message::msg;

/// The fields that let a value past a recorded one, or past a doubt.
#[derive(Serialize)]
pub struct Overrides {
    corrected_on: Field,
    replace: Field,
    force: Field,
}

impl Overrides {
    pub fn of(visit: &Visit) -> Self {
        Self {
            corrected_on: visit.form_field(
                "corrected_on",
                msg!("month-corrected-on"),
                Control::Date,
                "",
            ),
            replace: visit.form_field("replace", msg!("month-replace"), Control::Tick, ""),
            force: visit.form_field("force", msg!("month-force"), Control::Tick, ""),
        }
    }
}

/// With `what_if`, nothing will be saved.
pub fn policy(visit: &Visit, what_if: bool) -> Policy {
    Policy {
        corrected_on: visit.parsed("corrected_on", typed::date),
        force: visit.has("force"),
        replace: visit.has("replace"),
        what_if,
        ..Policy::default()
    }
}

pub fn notice_name(inputs: &Inputs, id: &str) -> String {
    inputs.notice(id).map_or(id, |notice| &notice.name).to_owned()
}
