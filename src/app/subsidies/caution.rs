//! Saving rates. A save that overwrites a rate or moves a published month says so first, and asks.

use serde::Serialize;

use super::months_name;
use crate::app::month::announce;
use crate::app::visit::Visit;
use crate::disk;
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::problem::Result;
use crate::workspace::{Effect, Recording, Standing};

#[derive(Serialize)]
pub struct Caution {
    lines: Vec<String>,
    /// Names what was typed, so that agreeing to it is not agreeing to something else.
    token: String,
}

pub enum Outcome {
    Saved,
    /// With nothing to ask, the form is wrong.
    Unsaved(Option<Caution>),
}

/// `overwritten` names the recorded rates that `record` replaces.
pub fn save(
    visit: &Visit,
    inputs: &Inputs,
    overwritten: Vec<Message>,
    record: impl Fn(Recording) -> Result<Vec<Effect>>,
) -> Outcome {
    let seen = Some(visit.field("stamp").into());
    let recording = Recording { replace: true, seen, ..Recording::default() };
    let token = token(visit);
    if visit.field("agreed") != token {
        let trial = Recording { dry_run: true, ..recording.clone() };
        let Some(effects) = visit.attempt(|| record(trial)) else { return Outcome::Unsaved(None) };
        let published = effects.iter().filter(|effect| needs_correction(effect));
        let lines = overwritten.into_iter().chain(published.map(|it| moved(visit, inputs, it)));
        let lines = Vec::from_iter(lines.map(|line| visit.say(line)));
        if !lines.is_empty() {
            return Outcome::Unsaved(Some(Caution { lines, token }));
        }
    }
    let Some(effects) = visit.attempt(|| record(recording)) else { return Outcome::Unsaved(None) };
    announce(visit, inputs, &effects);
    Outcome::Saved
}

fn token(visit: &Visit) -> String {
    let typed = Vec::from_iter(visit.form.fields.iter().filter(|(name, _)| name != "agreed"));
    disk::sha256(format!("{typed:?}").as_bytes())
}

fn needs_correction(effect: &Effect) -> bool {
    matches!(effect.standing, Standing::NeedsCorrection | Standing::NeedsDecision)
}

fn moved(visit: &Visit, inputs: &Inputs, effect: &Effect) -> Message {
    let notices = inputs.notices.iter().filter(|notice| effect.notices.contains(&notice.id));
    let names = Message::joined(notices.map(|notice| &notice.name), "、");
    msg!("discount-moves-published", months = months_name(visit, effect.months), names)
}
