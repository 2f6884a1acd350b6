//! How one figure comes about.

use std::collections::HashMap;
use std::path::Path;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;

use super::open::Workspace;
use crate::message::msg;
use crate::notice::Templates;
use crate::pricing::{Month, Step, WrittenId};
use crate::problem::{Problem, Result};

#[derive(Serialize)]
pub struct Report {
    pub as_of: NaiveDate,
    pub figure: String,
    pub month: Month,
    pub notice: String,
    pub steps: Vec<Step>,
    pub value: Decimal,
    /// By each step's id: its label, its rule in labels, and that rule with its numbers.
    #[serde(skip)]
    pub worded: HashMap<String, (String, String, String)>,
}

pub fn explain(
    root: &Path,
    today: NaiveDate,
    month: Month,
    notice: &str,
    figure: &str,
    as_of: Option<NaiveDate>,
) -> Result<Report> {
    let workspace = Workspace::open(root, today)?;
    let notice = workspace.inputs.issued_in(month, &[notice.into()])?[0];
    if WrittenId(figure).is_history() || WrittenId(figure).before_it_was_superseded().is_some() {
        return Err(Problem::of(msg!("figure-is-repeated", figure)).into());
    }
    let as_of = as_of.unwrap_or(today);
    let sheet = workspace.calculate(notice, month, as_of).sheet;
    let (value, steps) = (sheet.require(figure)?, sheet.derivation(figure));
    let labels = Templates::load(root)?.labels;
    let word = |step: &Step| {
        let (id, numbers) = match step {
            Step::Input { id, .. } => (id, ""),
            Step::Derived { id, substituted, .. } => (id, substituted.as_str()),
        };
        let at = sheet.named_position(id)?;
        let rule =
            sheet.rule_in(at, &|operand| labels.bare(&operand.name) + &labels.variant(operand));
        Some((
            id.clone(),
            (labels.figure(sheet.at(at).1), labels.rule(&rule), labels.rule(numbers)),
        ))
    };
    let worded = steps.iter().filter_map(word).collect();
    Ok(Report {
        worded,
        as_of,
        figure: figure.into(),
        month,
        notice: notice.id.clone(),
        steps,
        value,
    })
}
