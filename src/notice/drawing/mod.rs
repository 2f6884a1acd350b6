//! The two diagrams: a price among its thresholds, and prices over the months.

mod chart;
mod gauge;

use rust_decimal::Decimal;

pub use self::chart::chart;
pub use self::gauge::gauge;
use super::document::{Anchor, Drawing, Label, Shape, Text, Tone};

/// A drawing's whole width, in the units of `x`.
const WIDTH: i64 = 10_000;

/// Where `value` falls between `from` and `to`, on a run of `length`.
fn along(value: Decimal, from: Decimal, to: Decimal, length: i64) -> i64 {
    let share = value.saturating_sub(from).checked_div(to.saturating_sub(from)).unwrap_or_default();
    let distance = share.clamp(Decimal::ZERO, Decimal::ONE) * Decimal::from(length);
    distance.round().try_into().unwrap_or(0)
}

impl Label {
    fn new(x: i64, y: i64, anchor: Anchor, text: Text) -> Self {
        Self { x, y, anchor, strong: false, text }
    }
}

impl Drawing {
    fn line(&mut self, from: (i64, i64), to: (i64, i64), tone: Tone) {
        self.shapes.push(Shape::Line { from, to, tone, dashed: false });
    }
}
