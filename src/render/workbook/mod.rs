//! The 検算 workbook: the inputs in cells, and every figure as a live formula beside our value.

mod book;
mod formulas;
mod price_table;

pub use book::workbook;
