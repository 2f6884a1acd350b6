//! What a change does to the notices, in a sentence for each run of months.

use super::names::months_name;
use super::visit::Visit;
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::workspace::{Effect, Standing};

/// Before it is saved.
pub fn foreseen<'e>(
    visit: &Visit,
    inputs: &Inputs,
    effects: impl IntoIterator<Item = &'e Effect>,
) -> Vec<String> {
    let sentences = effects.into_iter().map(|effect| {
        let (months, notices) = named(inputs, effect);
        visit.say(match effect.standing {
            Standing::Unpublished => msg!("month-changes-unpublished", months, notices),
            Standing::NeedsCorrection => msg!("month-needs-correction", months, notices),
            Standing::NeedsDecision => msg!("month-needs-decision", months, notices),
            Standing::DiffersUnlisted => msg!("month-differs-unlisted", months, notices),
            Standing::AgreesAgain => msg!("month-agrees-again", months, notices),
            Standing::KeepsItsWording => msg!("month-keeps-wording", months, notices),
        })
    });
    sentences.collect()
}

/// After it was saved.
pub fn done(visit: &Visit, inputs: &Inputs, effects: &[Effect]) -> Vec<String> {
    let sentences = effects.iter().map(|effect| {
        let (months, notices) = named(inputs, effect);
        visit.say(match effect.standing {
            Standing::Unpublished => msg!("month-saved-unpublished", months, notices),
            Standing::NeedsCorrection => msg!("month-saved-to-correct", months, notices),
            Standing::NeedsDecision => msg!("month-saved-to-decide", months, notices),
            Standing::DiffersUnlisted => msg!("month-saved-unlisted", months, notices),
            Standing::AgreesAgain => msg!("month-saved-agrees", months, notices),
            Standing::KeepsItsWording => msg!("month-keeps-wording", months, notices),
        })
    });
    sentences.collect()
}

/// Its months and its notices, as the team calls them.
fn named(inputs: &Inputs, effect: &Effect) -> (Message, Message) {
    let months = months_name(effect.months, inputs.month_kind(effect.months.first));
    (months, Message::joined(&effect.names, ", "))
}
