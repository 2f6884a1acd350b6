//! Months, amounts, tariffs and the pricing rules. No I/O.
//!
//! Every rule writes an [`Expr`] into a [`Sheet`]. The value, the explanation and the workbook
//! formula all come from that one expression, so they cannot drift apart.

pub mod amount;
mod bill;
mod derivation;
mod expr;
mod facts;
mod market;
mod month;
mod plan;
mod revision;
mod schedule;
mod sheet;
pub mod spelling;
mod subsidy;
mod tariff;
mod unit_prices;

#[cfg(test)]
mod properties;

pub use derivation::Step;
pub use expr::Expr;
pub use facts::*;
pub use market::*;
pub use month::{Month, Period};
pub use plan::*;
pub use revision::{Case, CaseAmounts, Quoted, revision};
pub use schedule::{Schedule, Version};
pub use sheet::{Entry, Name, Param, Rule, Scope, Sheet, Unit, Variant};
pub use subsidy::*;
pub use tariff::*;
pub use unit_prices::Basis;
