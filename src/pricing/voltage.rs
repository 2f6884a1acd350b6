//! The voltage of a supply, which subsidies go by.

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
}
