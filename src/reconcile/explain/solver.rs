//! Finds the numbers under which the most stated prices agree.
//!
//! A price is a step function of a number, and need not rise or fall with it throughout. So the
//! search halves stretches of numbers, and drops one only when its bounds rule it out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

use rust_decimal::{Decimal, RoundingStrategy};

use super::bounds::Bounds;
use super::equations::Equations;
use crate::pricing::step_of;

/// A search takes some tens. This ends one whose bounds never narrow, as those of `x - x` do not.
const MOST_HALVINGS: usize = 400;

pub(super) type Numbers = RangeInclusive<Decimal>;

/// The numbers that are searched: those `within` two ends that have at most so many `places`.
#[derive(Clone)]
pub(super) struct Grid {
    /// As it is entered.
    pub old: Decimal,
    pub within: Numbers,
    pub places: u32,
}

/// Numbers on one side of the old one, by their distances from it in steps of the grid.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Stretch {
    near: u64,
    far: u64,
    is_above: bool,
}

impl Stretch {
    /// At the geometric mean, which finds the size of an error in a few steps.
    fn halves(self) -> [Self; 2] {
        let middle = (u128::from(self.near) * u128::from(self.far)).isqrt() as u64;
        [Self { far: middle, ..self }, Self { near: middle + 1, ..self }]
    }
}

impl Grid {
    /// The unbroken runs of numbers that leave the fewest prices differing, and at most `allowed`.
    pub fn solve(&self, equations: &mut Equations, mut allowed: usize) -> Vec<Numbers> {
        let mut open = BinaryHeap::new();
        let mut settled = Vec::new();
        let mut fresh = self.sides();
        for _ in 0..MOST_HALVINGS {
            for stretch in fresh.drain(..) {
                let [low, high] = self.ends(stretch).map(Bounds::point);
                if let Some(count) = equations.count(&low.with(high), allowed) {
                    open.push(Reverse((count.missed, stretch, count.is_settled)));
                }
            }
            // The most promising comes first, so the first that is settled is among the best.
            match open.pop() {
                Some(Reverse((missed, stretch, is_settled))) if missed <= allowed => {
                    if is_settled || stretch.near == stretch.far {
                        allowed = missed;
                        settled.push(self.ends(stretch));
                    } else {
                        fresh.extend(stretch.halves());
                    }
                }
                _ => break,
            }
        }
        self.runs(settled)
    }

    fn step(&self) -> Decimal {
        step_of(self.places as i32)
    }

    fn sides(&self) -> Vec<Stretch> {
        let side = |end: &Decimal, is_above| {
            let far = u64::try_from((end - self.old).abs() / self.step()).ok()?;
            (far > 0).then_some(Stretch { near: 1, far, is_above })
        };
        let sides = [side(self.within.start(), false), side(self.within.end(), true)];
        sides.into_iter().flatten().collect()
    }

    /// The lower one first.
    fn ends(&self, stretch: Stretch) -> [Decimal; 2] {
        let [near, far] =
            [stretch.near, stretch.far].map(|steps| self.step() * Decimal::from(steps));
        if stretch.is_above {
            [self.old + near, self.old + far]
        } else {
            [self.old - far, self.old - near]
        }
    }

    fn runs(&self, mut stretches: Vec<[Decimal; 2]>) -> Vec<Numbers> {
        stretches.sort();
        let runs = stretches.chunk_by(|[_, high], [low, _]| high + self.step() == *low);
        runs.map(|run| run[0][0]..=run[run.len() - 1][1]).collect()
    }
}

/// Those of `numbers` that are multiples of a decimal place: 2 for hundredths, and −2 for hundreds.
pub(super) fn narrowed(numbers: &Numbers, places: i32) -> Numbers {
    let step = step_of(places);
    let end = |number: &Decimal, way| (number / step).round_dp_with_strategy(0, way) * step;
    let low = end(numbers.start(), RoundingStrategy::ToPositiveInfinity);
    low..=end(numbers.end(), RoundingStrategy::ToNegativeInfinity)
}
