//! Changes to what is recorded month by month: prices, spot means, series, subsidies and the levy.

mod stated;

pub use stated::{RecordPastPrices, RecordStated};
