//! Saving rates. A save that overwrites a rate or moves a published month says so first, and asks.

use crate::app::month::announce;
use crate::app::visit::Visit;
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::problem::Result;
use crate::workspace::{Effect, Recording, Standing};

/// Whether the rates were saved. `overwritten` names the recorded ones that `record` replaces.
pub fn save(
    visit: &Visit,
    inputs: &Inputs,
    overwritten: Vec<Message>,
    record: impl Fn(Recording) -> Result<Vec<Effect>>,
) -> bool {
    let seen = Some(visit.field("stamp").into());
    let recording = Recording { replace: true, seen, ..Recording::default() };
    let trial = Recording { dry_run: true, ..recording.clone() };
    let Some(effects) = visit.attempt(|| record(trial)) else { return false };
    let published = effects.iter().filter(|effect| needs_correction(effect));
    let mut consequences = overwritten;
    consequences.extend(published.map(|effect| moved(visit, inputs, effect)));
    if !visit.agrees_to(consequences) {
        return false;
    }
    let Some(effects) = visit.attempt(|| record(recording)) else { return false };
    announce(visit, inputs, &effects);
    true
}

fn needs_correction(effect: &Effect) -> bool {
    matches!(effect.standing, Standing::NeedsCorrection | Standing::NeedsDecision)
}

fn moved(visit: &Visit, inputs: &Inputs, effect: &Effect) -> Message {
    let notices = inputs.notices.iter().filter(|notice| effect.notices.contains(&notice.id));
    let names = Message::joined(notices.map(|notice| &notice.name), "、");
    msg!("discount-moves-published", months = visit.months_name(effect.months), names)
}
