//! What each kind of number may be. The bounds are far outside real tariffs, and low enough that
//! no product of them overflows or exceeds the 15 digits of a spreadsheet.

use rust_decimal::Decimal;

use crate::message::{Message, msg};
use crate::pricing::amount::grouped;

/// The most months from the end of a window to the month that takes its prices.
pub const MAX_LAG: i32 = 12;

/// The bounds of a number, and how many decimal places it may have.
#[derive(Clone, Copy)]
pub struct Range {
    min: i64,
    max: i64,
    places: u32,
}

pub const FUEL_PRICE: Range = Range::new(1_000, 999_999, 0);
pub const WEIGHT: Range = Range::new(0, 5, 6);
pub const BASE_UNIT: Range = Range::new(0, 100, 5);
pub const SPOT_PRICE: Range = Range::new(0, 999, 2);
/// A typed mean may carry more decimals than the exchange's prices.
pub const SPOT_MEAN: Range = Range::new(0, 999, 8);
/// A value of a formula or a series.
pub const VALUE: Range = Range::new(-999_999_999, 999_999_999, 8);
/// Yen per kWh of a subsidy or the levy.
pub const RATE: Range = Range::new(0, 50, 2);
pub const FIXED: Range = Range::new(-9_999, 9_999, 2);
/// A price from a second source. It may be far off, or unrounded, and must still be compared.
pub const STATED: Range = Range::new(-999_999, 999_999, 16);
pub const DEEMED_KWH: Range = Range::new(0, 9_999, 4);
pub const ENERGY_PRICE: Range = Range::new(0, 999, 2);
pub const CHARGE: Range = Range::new(0, 999_999, 2);
pub const KWH: Range = Range::new(0, 99_999_999, 0);
pub const CONTRACT: Range = Range::new(0, 999_999, 1);
pub const PERCENT: Range = Range::new(1, 100, 0);
pub const TOTAL: Range = Range::new(0, 99_999_999_999, 2);
pub const CHANGE: Range = Range::new(-99_999_999, 99_999_999, 2);

impl Range {
    pub const fn new(min: i64, max: i64, places: u32) -> Self {
        Self { min, max, places }
    }

    /// The least and the greatest value.
    pub fn ends(self) -> (Decimal, Decimal) {
        (self.min.into(), self.max.into())
    }

    pub fn places(self) -> u32 {
        self.places
    }

    /// The value without surplus trailing zeros, or what is wrong with it.
    pub fn admit(self, mut value: Decimal) -> Result<Decimal, Message> {
        if value.is_sign_negative() && self.min >= 0 {
            return Err(msg!("is-negative", value));
        }
        if value < self.min.into() || value > self.max.into() {
            return Err(msg!("out-of-range", value));
        }
        if value.normalize().scale() > self.places {
            return Err(msg!("has-too-many-decimals", value));
        }
        value.rescale(value.scale().min(self.places));
        Ok(value)
    }

    pub fn hint(self) -> Message {
        let min = self.min;
        let max = grouped(self.max.into());
        match self.places {
            0 => msg!("whole-range-hint", min, max),
            places => msg!("decimal-range-hint", min, max, places),
        }
    }
}
