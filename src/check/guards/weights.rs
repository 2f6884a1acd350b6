//! Fuel weights that would convert by heat, or be the last version's, but for a swap or a decimal point.

use rust_decimal::Decimal;

use super::slip::{Bounds, Slip, number};
use crate::message::{Message, msg};
use crate::pricing::{Fuel, FuelFormula};

/// The heat of a tonne of LNG and of coal, against a kl of crude. A real set of weights converts by
/// heat, so that weight × heat adds up to 1.
const HEAT: [&str; 3] = ["1", "1.43", "0.6817"];
const REAL_HEAT: Bounds = Bounds { least: "0.99", most: "1.015" };

/// The pairs that may have been swapped, the likeliest first.
const PAIRS: [(Fuel, Fuel); 3] =
    [(Fuel::Lng, Fuel::Coal), (Fuel::Crude, Fuel::Lng), (Fuel::Crude, Fuel::Coal)];

/// In the order of [`Fuel::ALL`], with zero for a fuel that does not count.
#[derive(Clone, Copy, PartialEq)]
struct Weights([Decimal; 3]);

impl Weights {
    fn of(formula: &FuelFormula) -> Self {
        let mut weights = [Decimal::ZERO; 3];
        for (fuel, weight) in formula.weights() {
            weights[fuel as usize] = weight.value;
        }
        Self(weights)
    }

    fn get(self, fuel: Fuel) -> Decimal {
        self.0[fuel as usize]
    }

    fn multiplied(mut self, fuel: Fuel, by: Decimal) -> Self {
        self.0[fuel as usize] *= by;
        self
    }

    fn swapped(mut self, one: Fuel, other: Fuel) -> Self {
        self.0.swap(one as usize, other as usize);
        self
    }

    fn heat(self) -> Decimal {
        self.0.iter().zip(HEAT).map(|(weight, heat)| weight * number(heat)).sum()
    }

    fn look_real(self) -> bool {
        REAL_HEAT.contain(self.heat())
    }

    /// How far their heat is from 1.
    fn error(self) -> Decimal {
        (self.heat() - Decimal::ONE).abs()
    }
}

/// `before` is the formula of the month before.
pub fn slip(formula: &FuelFormula, before: Option<&FuelFormula>) -> Option<Slip> {
    let (_, first) = formula.weights().next()?;
    let weights = Weights::of(formula);
    let cause = shifted_decimal_point(weights)
        .or_else(|| swapped_pair(weights, before.map(Weights::of)))
        .or_else(|| too_large(weights))?;
    Some(Slip::new(format!("weights={:?}", weights.0), &first.place, cause))
}

fn shifted_decimal_point(weights: Weights) -> Option<Message> {
    let shifts = [number("0.1"), Decimal::TEN];
    let fuel = Fuel::ALL
        .into_iter()
        .find(|fuel| shifts.iter().any(|shift| weights.multiplied(*fuel, *shift).look_real()))?;
    let weight = weights.get(fuel);
    // A weight with few decimals may be a supplier's own round number, so it must be further off.
    let allowed = if weight.scale() >= 4 { number("0.04") } else { number("0.5") };
    (weights.error() > allowed).then(|| msg!("weight-shifted", fuel = fuel.name(), weight))
}

fn swapped_pair(weights: Weights, before: Option<Weights>) -> Option<Message> {
    for (one, other) in PAIRS {
        let swapped = weights.swapped(one, other);
        if swapped == weights || (weights.get(one) * weights.get(other)).is_zero() {
            continue;
        }
        let would_be_real = weights.error() > number("0.03") && swapped.look_real();
        let would_be_as_before = !weights.look_real() && before == Some(swapped);
        if would_be_real || would_be_as_before {
            return Some(msg!("weights-swapped", one = one.name(), other = other.name()));
        }
    }
    None
}

fn too_large(weights: Weights) -> Option<Message> {
    (weights.error() > Decimal::ONE).then(|| msg!("weights-too-large"))
}
