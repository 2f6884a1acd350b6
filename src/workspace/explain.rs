//! How one figure comes about.

use std::collections::HashMap;
use std::path::Path;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;

use super::open::Workspace;
use crate::message::msg;
use crate::notice::{Labels, Templates};
use crate::pricing::{Month, Sheet, Step, WrittenId};
use crate::problem::{Problem, Result};

/// A step in the words of the notice.
pub struct WordedStep {
    pub label: String,
    /// Its rule, with labels for the figures that it reads.
    pub formula: String,
    /// That rule with its numbers.
    pub substituted: String,
}

#[derive(Serialize)]
pub struct Report {
    pub as_of: NaiveDate,
    pub figure: String,
    pub month: Month,
    pub notice: String,
    pub steps: Vec<Step>,
    pub value: Decimal,
    /// By each step's id.
    #[serde(skip)]
    pub worded: HashMap<String, WordedStep>,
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
    let value = sheet.require(figure)?;
    let steps = sheet.derivation(figure);
    let labels = Templates::load(root)?.labels;
    let worded = in_words(&steps, &sheet, &labels);
    Ok(Report {
        as_of,
        figure: figure.into(),
        month,
        notice: notice.id.clone(),
        steps,
        value,
        worded,
    })
}

fn in_words(steps: &[Step], sheet: &Sheet, labels: &Labels) -> HashMap<String, WordedStep> {
    let mut worded = HashMap::new();
    for step in steps {
        let (id, numbers) = match step {
            Step::Input { id, .. } => (id, ""),
            Step::Derived { id, substituted, .. } => (id, substituted.as_str()),
        };
        let Some(position) = sheet.named_position(id) else { continue };
        let (_, entry) = sheet.at(position);
        let rule = sheet
            .rule_in(position, &|operand| labels.bare(&operand.name) + &labels.variant(operand));
        let words = WordedStep {
            label: labels.figure(entry),
            formula: labels.rule(&rule),
            substituted: labels.rule(numbers),
        };
        worded.insert(id.clone(), words);
    }
    worded
}
