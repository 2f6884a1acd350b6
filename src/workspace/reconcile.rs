//! Holding the prices of past notices or of a billing system against nencho's.

use serde::Serialize;

use super::open::Workspace;
use crate::inputs::Statement;
use crate::message::{Message, msg};
use crate::pricing::Month;
use crate::problem::{Problem, Result};
use crate::reconcile::{Comparison, Given, Recorded, Scope, compare, read};
use crate::table::Source;

#[derive(Serialize)]
pub struct Report {
    #[serde(flatten)]
    pub comparison: Comparison,
    /// The result of a billing check.
    pub passed: Option<bool>,
    /// Each sheet or line that gave no price.
    pub left_out: Vec<Message>,
    /// The prices that were to be compared.
    #[serde(skip)]
    pub stated: Vec<Statement>,
    /// Set by a caller that goes on to record them.
    pub recorded: Option<Recorded>,
}

impl Workspace {
    /// `files` are tables of stated prices, and spot files. Without a table, the recorded prices
    /// are compared. With `month` it is the billing check, which only a table can pass.
    pub fn reconcile(&self, files: &[Source], month: Option<Month>) -> Result<Report> {
        let Self { inputs, archive } = self;
        let Given { statements, spot_files, left_out } = read(inputs, files)?;
        let takes_recorded = statements.is_empty() && month.is_none();
        let stated = if takes_recorded { inputs.stated.clone() } else { statements };
        if stated.is_empty() {
            return Err(Problem::of(msg!("stated-none")).into());
        }
        let scope = month.map_or(Scope::StatedMonths, Scope::Month);
        let comparison = compare(inputs, archive, &stated, &spot_files, scope)?;
        Ok(Report { passed: comparison.passes(), comparison, left_out, stated, recorded: None })
    }
}
