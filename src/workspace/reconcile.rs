//! Holding the prices of past notices or of a billing system against nencho's.

use std::path::Path;

use chrono::NaiveDate;
use serde::Serialize;

use super::open::Workspace;
use crate::import::Source;
use crate::inputs::Inputs;
use crate::message::{Language, Message, msg};
use crate::problem::{Problem, Result};
use crate::reconcile::{Comparison, Given, Recorded, compare, read, record};

pub struct Request {
    /// Tables of stated prices, and spot files. Without a table, the recorded prices are compared.
    pub files: Vec<Source>,
    /// Whether to keep the stated prices in the inputs.
    pub record: bool,
    /// For the comment of a new file.
    pub language: Language,
}

#[derive(Serialize)]
pub struct Report {
    #[serde(flatten)]
    pub comparison: Comparison,
    /// Each sheet or line that gave no price.
    pub left_out: Vec<Message>,
    /// `None` unless it was asked for and a price could be compared.
    pub recorded: Option<Recorded>,
}

pub fn reconcile(root: &Path, today: NaiveDate, request: &Request) -> Result<Report> {
    let _lock = request.record.then(|| Inputs::lock(root)).transpose()?;
    let Workspace { inputs, archive } = &Workspace::open(root, today)?;
    let Given { statements, spot_files, left_out } = read(inputs, &request.files)?;
    let stated = if statements.is_empty() { &inputs.stated } else { &statements };
    if stated.is_empty() {
        return Err(Problem::of(msg!("stated-none")).into());
    }
    let comparison = compare(inputs, archive, stated, &spot_files)?;
    let is_kept = request.record && comparison.compared > 0;
    let recorded = is_kept.then(|| record(inputs, stated, request.language)).transpose()?;
    Ok(Report { comparison, left_out, recorded })
}

/// Keeps the prices of a table whose names all refer to `tariffs`, and returns the lines left out.
pub fn record_for(
    root: &Path,
    today: NaiveDate,
    tariffs: &[&str],
    table: Source,
    language: Language,
) -> Result<Vec<Message>> {
    let _lock = Inputs::lock(root)?;
    let mut inputs = Inputs::load(root, today)?;
    inputs.tariffs.retain(|tariff| tariffs.contains(&tariff.id.as_str()));
    let Given { statements, left_out, .. } = read(&inputs, &[table])?;
    record(&inputs, &statements, language)?;
    Ok(left_out)
}
