//! What is to be explained.

use rust_decimal::Decimal;

use crate::pricing::{Month, RowFigure};

/// A price as a second source gives it.
#[derive(Clone, Debug, PartialEq)]
pub struct StatedPrice {
    /// The tariff's own month, which may be a month of use.
    pub month: Month,
    pub row: String,
    pub set: Option<String>,
    /// `Total` or `BeforeSubsidy`.
    pub figure: RowFigure,
    pub value: Decimal,
}
