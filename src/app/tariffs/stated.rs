//! Past prices that the team pastes, held against what the tariff computes.

use indexmap::IndexSet;
use serde::Serialize;

use super::mending::address_of;
use super::wording::area_heading;
use crate::app::field::{Control, Field};
use crate::app::visit::{Visit, printed};
use crate::app::words::Worded;
use crate::change::facts::RecordPastPrices;
use crate::inputs::{Inputs, Statement, TariffFile};
use crate::message::{Message, Said, msg};
use crate::pricing::Tariff;
use crate::problem::Result;
use crate::reconcile::{self, Difference, Finding};
use crate::table::Source;
use crate::workspace::Workspace;

const FIELD: &str = "stated";
/// More differences than this say no more than the first of them.
const MOST_DIFFERENCES: usize = 120;

#[derive(Serialize)]
pub struct Agreement {
    paste: Field,
    /// How many lines of the latest paste gave no price.
    left_out: Option<usize>,
    recorded: usize,
    compared: usize,
    agreed: usize,
    differences: Vec<DifferenceLine>,
    unlisted: usize,
    explanations: Vec<Explanation>,
    unexplained: Vec<String>,
    not_compared: usize,
    /// What the inputs lack for those.
    gaps: Vec<Worded>,
}

#[derive(Serialize)]
struct DifferenceLine {
    month: String,
    subject: String,
    stated: String,
    computed: String,
    difference: String,
}

#[derive(Serialize)]
struct Explanation {
    text: String,
    /// The same, with the keys of the file.
    in_full: String,
    /// Of the page on which the change is made.
    address: Option<String>,
}

/// How many lines gave no price; `None` if nothing could be kept.
pub fn record(visit: &Visit, file: &TariffFile) -> Option<usize> {
    visit.needed(FIELD, |_| Ok(()))?;
    // Untrimmed, since a table's first cell is often empty.
    let (_, text) = visit.form.fields.iter().rfind(|(name, _)| name == FIELD)?;
    let table = Source { name: visit.say(msg!("pasted-cells")), bytes: text.clone().into_bytes() };
    let tariffs = Vec::from_iter(file.members.iter().map(|member| member.id.clone()));
    let change = RecordPastPrices { tariffs, table, language: visit.session.language };
    Some(visit.submit_addition(&change)?.outcome.len())
}

fn statements<'a>(inputs: &'a Inputs, file: &TariffFile) -> Vec<&'a Statement> {
    inputs.stated.iter().filter(|stated| member(file, &stated.key.tariff).is_some()).collect()
}

fn member<'a>(file: &TariffFile<'a>, id: &str) -> Option<&'a Tariff> {
    file.members.iter().copied().find(|member| member.id == id)
}

/// A text about one of the file's tariffs, after its area if there are several.
fn in_area(file: &TariffFile, tariff: &str, text: Message) -> Message {
    match member(file, tariff).and_then(|member| member.area) {
        Some(area) if file.members.len() > 1 => {
            msg!("tariffs-in-area", area = area_heading(area), text)
        }
        _ => text,
    }
}

impl Agreement {
    pub fn of(visit: &Visit, workspace: &Workspace, file: &TariffFile) -> Result<Self> {
        let Workspace { inputs, archive } = workspace;
        let stated = Vec::from_iter(statements(inputs, file).into_iter().cloned());
        let mut comparison = reconcile::compare(inputs, archive, &stated, &[])?;
        let area_of = |tariff: &str| member(file, tariff).map(|member| member.area);
        comparison.differences.sort_by_key(|difference| area_of(&difference.subject.tariff));
        comparison.explanations.sort_by_key(|finding| area_of(&finding.tariff));
        let differences = comparison.differences.iter().take(MOST_DIFFERENCES);
        let explanations = comparison.explanations.iter();
        let unexplained = comparison.unexplained.iter();
        let gaps: IndexSet<_> = comparison.not_compared.iter().map(|it| &it.problem).collect();
        Ok(Self {
            paste: Field {
                help: Some(visit.say(msg!("tariffs-paste-help"))),
                ..visit.form_field(FIELD, msg!("tariffs-paste"), Control::Lines, "")
            },
            left_out: visit.field("left-out").parse().ok(),
            recorded: stated.len(),
            compared: comparison.compared,
            agreed: comparison.agreed,
            differences: differences.map(|it| DifferenceLine::of(visit, file, it)).collect(),
            unlisted: comparison.differences.len().saturating_sub(MOST_DIFFERENCES),
            explanations: explanations.map(|it| Explanation::of(visit, file, it)).collect(),
            unexplained: unexplained
                .map(|remark| visit.say(in_area(file, &remark.tariff, remark.message.clone())))
                .collect(),
            not_compared: comparison.not_compared.len(),
            gaps: visit.problems(gaps),
        })
    }
}

impl DifferenceLine {
    fn of(visit: &Visit, file: &TariffFile, difference: &Difference) -> Self {
        let subject = &difference.subject;
        let mut row = subject.label.said();
        if subject.before_subsidy {
            row = msg!("stated-before-subsidy", row);
        }
        Self {
            month: visit.say(file.month_name(subject.month)),
            subject: visit.say(in_area(file, &subject.tariff, row)),
            stated: printed(difference.stated, false),
            computed: printed(difference.computed, false),
            difference: printed(difference.difference, true),
        }
    }
}

impl Explanation {
    fn of(visit: &Visit, file: &TariffFile, finding: &Finding) -> Self {
        Self {
            text: visit.say(in_area(file, &finding.tariff, finding.message.clone())),
            in_full: finding.message.text(visit.session.language),
            address: address_of(file, finding),
        }
    }
}
