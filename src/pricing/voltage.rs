//! The voltage of a supply, which subsidies go by.

use crate::message::{Message, msg};
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Voltage {
    Low,
    High,
    ExtraHigh,
}

impl Voltage {
    pub const ALL: [Self; 3] = [Self::Low, Self::High, Self::ExtraHigh];

    pub fn key(self) -> &'static str {
        ["low", "high", "extra-high"][self as usize]
    }

    pub fn in_words(self) -> Message {
        match self {
            Self::Low => msg!("word-low-voltage"),
            Self::High => msg!("word-high-voltage"),
            Self::ExtraHigh => msg!("word-extra-high-voltage"),
        }
    }
}
