//! What typing and importing share: on which terms a value is recorded, and what that does to editions.

use serde::Serialize;

use crate::app::field::{Control, Field};
use crate::app::visit::Visit;
use crate::inputs::{Inputs, typed};
use crate::message::msg;
use crate::workspace::{Effect, Recording, Standing};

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

/// Only what overwrites a value needs the files to be as the user saw them.
pub fn recording(visit: &Visit, dry_run: bool) -> Recording {
    let replace = visit.has("replace");
    Recording {
        corrected_on: visit.parsed("corrected_on", typed::date),
        source: None,
        force: visit.has("force"),
        replace,
        dry_run,
        seen: (replace && !dry_run).then(|| visit.field("stamp").into()),
    }
}

/// A sentence for each run of months that saving would move.
pub fn effects_in_words(visit: &Visit, inputs: &Inputs, effects: &[Effect]) -> Vec<String> {
    let mut sentences = Vec::new();
    for effect in effects {
        let Named { months, notices } = Named::of(visit, inputs, effect);
        sentences.push(visit.say(match effect.standing {
            Standing::Unpublished => msg!("month-changes-unpublished", months, notices),
            Standing::NeedsCorrection => msg!("month-needs-correction", months, notices),
            Standing::NeedsDecision => msg!("month-needs-decision", months, notices),
            Standing::AgreesAgain => msg!("month-agrees-again", months, notices),
            Standing::KeepsItsWording => msg!("month-keeps-wording", months, notices),
        }));
    }
    sentences
}

/// Has the next page say which notices a save has changed.
pub fn announce(visit: &Visit, inputs: &Inputs, effects: &[Effect]) {
    let mut sentences = Vec::new();
    for effect in effects {
        let Named { months, notices } = Named::of(visit, inputs, effect);
        sentences.push(visit.say(match effect.standing {
            Standing::Unpublished => msg!("month-saved-unpublished", months, notices),
            Standing::NeedsCorrection => msg!("month-saved-to-correct", months, notices),
            Standing::NeedsDecision => msg!("month-saved-to-decide", months, notices),
            Standing::AgreesAgain => msg!("month-saved-agrees", months, notices),
            Standing::KeepsItsWording => msg!("month-keeps-wording", months, notices),
        }));
    }
    visit.session.announce(sentences);
}

/// The months and the notices of an effect, as the team calls them.
struct Named {
    months: String,
    notices: String,
}

impl Named {
    fn of(visit: &Visit, inputs: &Inputs, effect: &Effect) -> Self {
        let mut months = visit.tariff_month_name(inputs, effect.months.first);
        if effect.months.length() > 1 {
            months = format!("{months}～{}", visit.tariff_month_name(inputs, effect.months.last));
        }
        let names: Vec<String> = effect.notices.iter().map(|id| notice_name(inputs, id)).collect();
        Self { months, notices: names.join("、") }
    }
}

pub fn notice_name(inputs: &Inputs, id: &str) -> String {
    inputs.notice(id).map_or(id, |notice| &notice.name).to_owned()
}
