//! Months, amounts, tariffs and the pricing rules. No I/O.
//!
//! Every rule writes an [`Expr`] into a [`Sheet`]. The value, the explanation and the workbook
//! formula all come from that one expression, so they cannot drift apart.

pub mod amount;
mod basis;
mod bill;
mod derivation;
mod expr;
mod facts;
mod market;
mod month;
mod plan;
mod revision;
mod row;
mod schedule;
mod sheet;
pub mod spelling;
mod spot;
mod subsidy;
mod tariff;
mod unit_prices;

#[cfg(test)]
mod properties;

pub use basis::Basis;
pub use derivation::Step;
pub use expr::Expr;
pub use facts::*;
pub use market::*;
pub use month::{Month, Period, WindowRule};
pub use plan::*;
pub use revision::{Case, CaseAmounts, Quoted, revision};
pub use row::*;
pub use schedule::{Schedule, Season, Version};
pub use sheet::{Entry, Name, Param, Rule, Scope, Sheet, Unit, Variant};
pub use spot::*;
pub use subsidy::*;
pub use tariff::*;
