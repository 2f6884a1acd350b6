//! How one figure comes about.

use std::path::Path;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;

use super::open::Workspace;
use crate::inputs::today;
use crate::message::msg;
use crate::notice::SUPERSEDED;
use crate::pricing::{Month, Step};
use crate::problem::{Problem, Result};

#[derive(Serialize)]
pub struct Report {
    pub as_of: NaiveDate,
    pub figure: String,
    pub month: Month,
    pub notice: String,
    pub steps: Vec<Step>,
    pub value: Decimal,
}

pub fn explain(
    root: &Path,
    month: Month,
    notice: &str,
    figure: &str,
    as_of: Option<NaiveDate>,
) -> Result<Report> {
    let workspace = Workspace::open(root)?;
    let notice = workspace.inputs.issued_in(month, &[notice.into()])?[0];
    if figure.starts_with("history.") || figure.ends_with(SUPERSEDED) {
        return Err(Problem::of(msg!("figure-is-repeated", figure)).into());
    }
    let as_of = as_of.unwrap_or_else(today);
    let sheet = workspace.calculate(notice, month, as_of).sheet;
    let (value, steps) = (sheet.require(figure)?, sheet.derivation(figure));
    Ok(Report { as_of, figure: figure.into(), month, notice: notice.id.clone(), steps, value })
}
