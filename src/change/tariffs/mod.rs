//! Changes to tariffs, their areas and their rows.

mod areas;
mod create;
mod deleting;
mod ending;
mod general;
mod needs;
mod removal;
mod rows;
#[cfg(test)]
mod tests;
mod unscaled;
mod utilities;

pub use areas::{AddArea, RemoveArea, StartArea};
pub use create::{CopyTariff, CreateTariff, Pricing, TariffOutline};
pub use deleting::{DeleteTariff, ForgetStatedPrices};
pub use ending::{EndTariff, Extent};
pub use general::EditTariff;
pub use needs::Need;
pub use rows::{AddRow, CorrectRow, RemoveRow, RowDetails, RowOutlook};
#[cfg(test)]
pub use utilities::UtilityFormula;
