//! Stated prices beside nencho's, as `parts/comparison.html` prints them.

use indexmap::IndexSet;
use serde::Serialize;

use super::visit::{Visit, printed};
use super::words::Worded;
use crate::inputs::Inputs;
use crate::message::{Said, msg};
use crate::problem::Problem;
use crate::reconcile::{Comparison, Difference};
use crate::table::Source;
use crate::workspace::reconcile::Report;

const MOST_DIFFERENCES: usize = 200;

#[derive(Serialize)]
pub struct ComparisonView {
    compared: usize,
    agreed: usize,
    /// How many were held against the inputs, since no edition has them.
    unpublished: usize,
    differences: Vec<DifferenceView>,
    /// How many more differ than are listed.
    unlisted: usize,
    reasons: Vec<Reason>,
    not_compared: usize,
    /// What those prices wait for, each thing once.
    lacks: Vec<Worded>,
    /// What was passed over or could not be tried.
    remarks: Vec<String>,
}

#[derive(Serialize)]
struct DifferenceView {
    month: String,
    tariff: String,
    row: String,
    stated: String,
    computed: String,
    difference: String,
}

/// Why a tariff's prices may differ.
#[derive(Serialize)]
struct Reason {
    tariff: String,
    finding: String,
    /// The same in the words of the files.
    detail: String,
}

impl ComparisonView {
    pub fn new(visit: &Visit, inputs: &Inputs, report: &Report) -> Self {
        let comparison = &report.comparison;
        let listed = comparison.differences.iter().take(MOST_DIFFERENCES);
        let lacks: IndexSet<&Problem> =
            comparison.not_compared.iter().map(|it| &it.problem).collect();
        let untried = comparison.untried.iter().map(|remark| &remark.message);
        Self {
            compared: comparison.compared,
            agreed: comparison.agreed,
            unpublished: comparison.compared - comparison.against_editions,
            differences: listed.map(|it| DifferenceView::new(visit, inputs, it)).collect(),
            unlisted: comparison.differences.len().saturating_sub(MOST_DIFFERENCES),
            reasons: reasons(visit, inputs, comparison),
            not_compared: comparison.not_compared.len(),
            lacks: visit.problems(lacks),
            remarks: report
                .left_out
                .iter()
                .chain(untried)
                .map(|it| visit.say(it.clone()))
                .collect(),
        }
    }
}

impl DifferenceView {
    fn new(visit: &Visit, inputs: &Inputs, difference: &Difference) -> Self {
        let subject = &difference.subject;
        let row = subject.label.said();
        Self {
            month: visit.month_name(subject.billing_month),
            tariff: tariff_name(inputs, &subject.tariff),
            row: visit.say(if subject.before_subsidy {
                msg!("stated-before-subsidy", row)
            } else {
                row
            }),
            stated: printed(difference.stated, false),
            computed: printed(difference.computed, false),
            difference: printed(difference.difference, true),
        }
    }
}

fn reasons(visit: &Visit, inputs: &Inputs, comparison: &Comparison) -> Vec<Reason> {
    let explained = comparison.explanations.iter().map(|finding| Reason {
        tariff: tariff_name(inputs, &finding.tariff),
        finding: visit.say(&finding.message),
        detail: finding.message.text(visit.session.language),
    });
    let unexplained = comparison.unexplained.iter().map(|remark| Reason {
        tariff: tariff_name(inputs, &remark.tariff),
        finding: visit.say(msg!("comparison-no-cause")),
        detail: remark.message.text(visit.session.language),
    });
    explained.chain(unexplained).collect()
}

fn tariff_name(inputs: &Inputs, id: &str) -> String {
    let tariff = inputs.tariffs.iter().find(|tariff| tariff.id == id);
    tariff.map_or(id, |tariff| &tariff.name).into()
}

/// The cells in the field `pasted`. They are not trimmed, since a first empty cell is a tab.
pub fn pasted<'a>(visit: &'a Visit) -> &'a str {
    let field = visit.form.fields.iter().find(|(name, _)| name == "pasted");
    field.map_or("", |(_, cells)| cells)
}

/// The files that were chosen or dropped, or else the cells that were pasted.
pub fn given_files(visit: &Visit) -> Result<Vec<Source>, Problem> {
    if !visit.form.files.is_empty() {
        return Ok(visit.form.files.clone());
    }
    if !visit.has("pasted") {
        return Err(Problem::of(msg!("nothing-was-sent")));
    }
    Ok(vec![Source { name: visit.say(msg!("pasted-cells")), bytes: pasted(visit).into() }])
}
