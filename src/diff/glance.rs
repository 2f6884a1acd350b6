//! The head of a comparison, which needs no page of either side.

use super::causes::{Movement, movements};
use super::flags::{Flag, flags};
use super::prices::{PriceChange, other_prices};
use crate::archive::{Archive, Edition};
use crate::inputs::Inputs;
use crate::notice::{Calculation, EditionNotes, Templates};
use crate::pricing::Month;
use crate::problem::Result;

pub struct Glance {
    pub movements: Vec<Movement>,
    pub other_prices: Vec<PriceChange>,
    pub flags: Vec<Flag>,
}

/// `draft` is the record of `now`. `None` if `against` is neither published nor computable.
pub fn glance(
    inputs: &Inputs,
    archive: &Archive,
    templates: &Templates,
    now: &Calculation,
    draft: &Edition,
    against: Month,
) -> Result<Option<Glance>> {
    let notice = now.notice;
    let (old, recomputed) = match archive.comparable(notice, against) {
        Some(entry) => {
            let old = archive.edition(entry)?;
            let recomputed = old.recalculated(inputs, notice);
            (old, recomputed)
        }
        // A revision is issued once.
        None if notice.parts().is_empty() => return Ok(None),
        None => {
            let dates = archive.dates(notice, against, now.dates.as_of);
            let recomputed = Calculation::new(inputs, notice, against, dates);
            let Ok(composed) = recomputed.compose(templates, &EditionNotes::default()) else {
                return Ok(None);
            };
            (Edition::of(&recomputed, &composed, &templates.labels), recomputed)
        }
    };
    let movements = movements(&old, &recomputed, now, &templates.labels);
    Ok(Some(Glance {
        other_prices: other_prices(&old, draft, now, &templates.labels, &movements),
        movements,
        flags: flags(&old, draft, now),
    }))
}
