//! The three fuels of the trade statistics.

use crate::message::{Message, msg};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Fuel {
    Crude,
    Lng,
    Coal,
}

impl Fuel {
    pub const ALL: [Self; 3] = [Self::Crude, Self::Lng, Self::Coal];

    pub fn key(self) -> &'static str {
        ["crude", "lng", "coal"][self as usize]
    }

    pub fn name(self) -> Message {
        match self {
            Self::Crude => msg!("crude"),
            Self::Lng => msg!("lng"),
            Self::Coal => msg!("coal"),
        }
    }
}
