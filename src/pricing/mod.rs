//! Amounts, tariffs and the pricing rules. No I/O.
//!
//! Every rule writes an [`Expr`] into a [`Sheet`]. The value, the explanation and the workbook
//! formula all come from that one expression, so they cannot drift apart.

pub mod amount;
mod basis;
mod bill;
mod causes;
mod derivation;
mod exact;
mod expr;
mod facts;
mod faults;
mod figure_id;
mod formula;
mod fuel;
mod fuel_term;
mod market;
mod name;
mod own_term;
mod plan;
pub mod price_slips;
mod provisions;
mod quantity;
mod revision;
mod row;
mod schedule;
mod scope;
mod set_rates;
mod sheet;
pub mod spelling;
mod spot;
mod steps;
mod subsidy;
mod tariff;
mod term;
mod trial;
mod unit_prices;
mod voltage;
mod zones;

#[cfg(test)]
mod properties;

pub use crate::month::*;
pub use basis::*;
pub use causes::*;
pub use derivation::*;
pub use exact::*;
pub use expr::*;
pub use facts::*;
pub use figure_id::*;
pub use formula::*;
pub use fuel::Fuel;
pub use fuel_term::*;
pub use market::*;
pub use name::*;
pub use own_term::*;
pub use plan::*;
pub use provisions::*;
pub use quantity::*;
pub use revision::*;
pub use row::*;
pub use schedule::*;
pub use scope::*;
pub use set_rates::*;
pub use sheet::*;
pub use spot::*;
pub use subsidy::*;
pub use tariff::*;
pub use term::*;
pub use trial::*;
pub use voltage::*;
pub use zones::*;
