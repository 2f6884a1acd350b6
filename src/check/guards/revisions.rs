//! A notice of a revision that the inputs do not have, as when its version was cancelled.

use super::slip::Slip;
use crate::inputs::Part;
use crate::message::msg;
use crate::notice::{Calculation, RevisedPart};
use crate::pricing::Month;

pub fn slips(calculation: &Calculation) -> Vec<Slip> {
    let idle = calculation.revised.iter().filter(|revised| revises_nothing(revised));
    idle.map(|revised| slip(revised.part, calculation.month)).collect()
}

/// Free text and quoted bills may announce what no input holds, so they are taken at their word.
fn revises_nothing(revised: &RevisedPart) -> bool {
    let part = revised.part;
    let has_inputs = !part.members.is_empty() || !part.plans.is_empty();
    let quotes = part.cases.iter().any(|case| case.customer().is_none());
    has_inputs && part.items.is_empty() && !quotes && !revised.changes_something()
}

fn slip(part: &Part, month: Month) -> Slip {
    let cause = msg!("revision-revises-nothing", title = part.title, month);
    Slip::new(format!("revises-nothing {}", part.id), &part.place, cause)
}
