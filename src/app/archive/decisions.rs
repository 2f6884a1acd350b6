//! Corrected statistics and withdrawn months: each is published again, or left as it is with a reason.

use serde::Serialize;

use super::issue::Issue;
use crate::app::field::{Control, Field};
use crate::app::visit::{Visit, printed};
use crate::check::LaterCorrection;
use crate::message::{Message, msg};
use crate::notice::Templates;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::Workspace;
use crate::workspace::owed::Owed;

/// An edition that a correction of the statistics would move.
#[derive(Serialize)]
pub struct Correction {
    issue: Issue,
    moves_prices: bool,
    figures: Vec<MovedFigure>,
    why: Field,
}

#[derive(Serialize)]
struct MovedFigure {
    label: Option<String>,
    published: String,
    corrected: String,
    difference: String,
}

/// A withdrawal that is neither made good nor settled.
#[derive(Serialize)]
pub struct OpenWithdrawal {
    issue: Issue,
    date: String,
    reason: String,
    why: Field,
}

pub fn corrections(visit: &Visit, workspace: &Workspace, owed: &[Owed]) -> Result<Vec<Correction>> {
    let undecided: Vec<&LaterCorrection> = owed
        .iter()
        .filter_map(|owed| if let Owed::Decide(later) = owed { Some(later) } else { None })
        .collect();
    if undecided.is_empty() {
        return Ok(Vec::new());
    }
    let templates = Templates::load(&visit.root)?;
    undecided.iter().map(|later| correction(visit, workspace, &templates, later)).collect()
}

fn correction(
    visit: &Visit,
    workspace: &Workspace,
    templates: &Templates,
    later: &LaterCorrection,
) -> Result<Correction> {
    let notice = workspace.inputs.notice(&later.notice)?;
    let calculation = workspace.calculate(notice, later.month, visit.today);
    let figures = later.figures.iter().map(|moved| MovedFigure {
        label: calculation.figure(&templates.labels, &moved.figure).map(|figure| figure.label),
        published: printed(moved.published, false),
        corrected: printed(moved.corrected, false),
        difference: printed(moved.difference, true),
    });
    let issue = Issue::new(visit, &workspace.inputs, &later.notice, later.month);
    Ok(Correction {
        moves_prices: later.moves_unit_prices,
        figures: figures.collect(),
        why: reason_field(visit, &issue, msg!("label-stands")),
        issue,
    })
}

pub fn open_withdrawals(visit: &Visit, workspace: &Workspace) -> Result<Vec<OpenWithdrawal>> {
    let mut open = Vec::new();
    for withdrawal in workspace.open_withdrawals()? {
        let entry = &withdrawal.entry;
        let issue = Issue::new(visit, &workspace.inputs, &entry.notice, entry.month);
        open.push(OpenWithdrawal {
            date: visit.day_name(withdrawal.withdrawn_on),
            reason: withdrawal.reason,
            why: reason_field(visit, &issue, msg!("label-stays-withdrawn")),
            issue,
        });
    }
    Ok(open)
}

pub fn reason_name(month: Month, notice: &str) -> String {
    format!("stands.{month}.{notice}")
}

fn reason_field(visit: &Visit, issue: &Issue, label: Message) -> Field {
    visit.form_field(&reason_name(issue.month, &issue.notice), label, Control::Text, "")
}
