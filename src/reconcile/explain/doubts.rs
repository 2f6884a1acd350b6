//! The unconfirmed inputs behind the prices that differ.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::StatedPrice;
use super::sample::{Sample, is_estimate};
use crate::inputs::doubt;
use crate::message::{Message, msg};
use crate::problem::Place;

/// The values of one file that are unconfirmed for one reason.
#[derive(Clone, Debug)]
pub struct Doubt {
    pub message: Message,
    /// Of the first of them.
    pub place: Place,
    /// How many differing prices rest on them.
    pub prices: usize,
}

/// Estimates come first.
pub(super) fn doubts(sample: &Sample) -> Vec<Doubt> {
    let mut groups: IndexMap<_, (&Place, Vec<&StatedPrice>)> = IndexMap::new();
    for (price, _) in &sample.differences {
        for entry in sample.behind(price) {
            let Some(param) = entry.param() else { continue };
            let Some(why) = param.unconfirmed.as_deref() else { continue };
            let group = groups.entry((is_estimate(entry), &param.place.file, why));
            group.or_insert((&param.place, Vec::new())).1.push(price);
        }
    }
    groups.sort_by_cached_key(|(is_estimate, ..), _| !is_estimate);
    let doubts = groups.into_iter().map(|((is_estimate, _, why), (place, mut prices))| {
        prices.dedup();
        let months = BTreeSet::from_iter(prices.iter().map(|price| price.month));
        let months = Message::joined(months, ", ");
        let why = doubt(why);
        let message = match is_estimate {
            true => msg!("rests-on-estimates", months, why),
            false => msg!("rests-on-unconfirmed", months, why),
        };
        Doubt { message, place: place.clone(), prices: prices.len() }
    });
    doubts.collect()
}
