//! The head of a comparison, which needs no page of either side.

use super::causes::{Movement, movements};
use super::flags::{Flag, flags};
use super::prices::{PriceChange, other_prices};
use crate::archive::Edition;
use crate::inputs::Inputs;
use crate::notice::{Calculation, Labels};

pub struct Glance {
    pub movements: Vec<Movement>,
    pub other_prices: Vec<PriceChange>,
    pub flags: Vec<Flag>,
}

impl Glance {
    /// `now` is the calculation behind `new`.
    pub fn between(
        old: &Edition,
        new: &Edition,
        now: &Calculation,
        inputs: &Inputs,
        labels: &Labels,
    ) -> Self {
        let recomputed = &old.recalculated(inputs, now.notice);
        let movements = movements(old, recomputed, now, labels);
        Self {
            other_prices: other_prices(old, new, now, labels, &movements),
            movements,
            flags: flags([old, new], [recomputed, now], labels),
        }
    }
}
