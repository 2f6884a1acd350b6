//! A conflict copy that would be published as a notice, or that lies beside a file in use.

use super::past::Past;
use super::slip::Slip;
use super::sources;
use crate::inputs::{Inputs, StrayCopy};
use crate::message::{Message, msg};
use crate::notice::Calculation;
use crate::problem::Place;

pub fn slips(inputs: &Inputs, calculation: &Calculation, past: &Past) -> Vec<Slip> {
    let own_file = &*calculation.notice.place.file;
    let mut slips = Vec::new();
    for copy in &inputs.copies {
        let original = &copy.original;
        if copy.file == own_file {
            slips.push(slip(copy, msg!("copy-is-a-notice", original)).habit_if(!past.is_empty()));
        } else if original != own_file && is_passed_over(copy, calculation) {
            let is_habit = predates_last_edition(inputs, copy, past);
            slips.push(slip(copy, msg!("copy-is-passed-over", original)).habit_if(is_habit));
        }
    }
    slips
}

fn slip(copy: &StrayCopy, cause: Message) -> Slip {
    Slip::new(format!("{} is a copy", copy.file), &Place::file(copy.file.clone()), cause)
        .advising(msg!("remove-the-copy"))
}

/// Whether the notice reads the original alone, and so misses an edit that only the copy has.
fn is_passed_over(copy: &StrayCopy, calculation: &Calculation) -> bool {
    let files = sources::files(calculation);
    files.contains(&copy.original) && !files.contains(&copy.file)
}

/// No edition records a file that it did not read, so only the files' times can tell.
fn predates_last_edition(inputs: &Inputs, copy: &StrayCopy, past: &Past) -> bool {
    let saved = inputs.root.join(&copy.file).metadata().and_then(|file| file.modified());
    saved.is_ok_and(|saved| past.last_saved().is_some_and(|published| saved <= published))
}
