//! Months, amounts, tariffs and the pricing rules. No I/O.
//!
//! Every rule writes an [`Expr`] into a [`Sheet`]. The value, the explanation and the workbook
//! formula all come from that one expression, so they cannot drift apart.

pub mod amount;
mod basis;
mod bill;
mod derivation;
mod exact;
mod expr;
mod facts;
mod market;
mod month;
mod name;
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
pub use exact::{Exact, Rounding, step_of};
pub use expr::{Expr, Failure, Function, Operator};
pub use facts::*;
pub use market::*;
pub use month::{Month, Period, WindowRule};
pub use name::{Name, Param, Unit, Variant};
pub use plan::*;
pub use revision::{Case, CaseAmounts, Quoted, revision};
pub use row::*;
pub use schedule::{Schedule, Season, Version};
pub use sheet::{Entry, Rule, Scope, Sheet};
pub use spot::*;
pub use subsidy::*;
pub use tariff::*;
