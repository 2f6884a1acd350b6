//! Past prices that the team pastes, held against what the tariff computes.

use serde::Serialize;

use super::mending::address_of;
use super::wording::area_heading;
use crate::app::comparison::{ComparisonView, Surroundings};
use crate::app::field::{Control, Field};
use crate::app::reply::encoded;
use crate::app::tables::{self, Given, Outcome, Saving, TableView, upload};
use crate::app::visit::Visit;
use crate::app::words::Worded;
use crate::change::facts::RecordPastPrices;
use crate::inputs::TariffFile;
use crate::message::{Message, Said, msg};
use crate::problem::{Problem, Result};
use crate::reconcile::{self, Found, Scope};
use crate::table::{Source, remembered_for};
use crate::workspace::Workspace;

const FIELD: &str = "stated";

/// How many things gave no price. It is in the address once the prices are recorded.
const LEFT_OUT: &str = "left-out";

#[derive(Serialize)]
pub struct Agreement {
    paste: Field,
    recorded: usize,
    /// `None` while no price is recorded.
    comparison: Option<ComparisonView>,
}

/// The tables that were sent, as they are read.
#[derive(Serialize)]
pub struct Sent {
    table: Option<TableView>,
    /// Why they cannot be read.
    problems: Vec<Worded>,
    is_recorded: bool,
    /// How many prices wait to be recorded, once no question is left.
    ready: Option<usize>,
}

/// Takes tables, answers about them, or the word to record them.
/// Returns the address to go on to; `None` if the page has to say what is wrong.
pub fn receive(visit: &Visit, workspace: &Workspace, file: &TariffFile) -> Option<String> {
    let query = if !visit.has(upload::FIELD) {
        receive_tables(visit, workspace, file)?
    } else if tables::is_answering(visit) {
        Given::after_button(visit, &workspace.inputs, &upload::kept(visit)?)?.query(visit)
    } else {
        let recorded = record(visit, &change(visit, file, upload::kept(visit)?))?;
        format!("{}&{recorded}", Given::of(visit).query(visit))
    };
    Some(format!("tariff?id={}&{query}", encoded(file.id)))
}

/// They are recorded at once, unless they depend on an answer. A remembered one may be wrong.
fn receive_tables(visit: &Visit, workspace: &Workspace, file: &TariffFile) -> Option<String> {
    let files = upload::sent(visit, FIELD);
    if files.is_empty() {
        return visit.needed(FIELD, |_| Ok(String::new()));
    }
    let change = change(visit, file, files.clone());
    let is_remembered = !remembered_for(&files, &workspace.inputs.table_words).is_empty();
    let query = upload::keep(visit, files);
    if is_remembered || read(visit, &change).is_ok_and(|found| !found.questions.is_empty()) {
        return Some(query);
    }
    Some(format!("{query}&{}", record(visit, &change)?))
}

fn change(visit: &Visit, file: &TariffFile, files: Vec<Source>) -> RecordPastPrices {
    let given = Given::of(visit);
    RecordPastPrices {
        tariffs: ids(file),
        files,
        answers: given.answers(),
        remember: given.has_meanings() && tables::remembers(visit),
        language: visit.session.language,
    }
}

fn read(visit: &Visit, change: &RecordPastPrices) -> Result<Found> {
    change.read(visit.workspace()?.inputs)
}

/// Returns the end of the address of the page that shows the result.
fn record(visit: &Visit, change: &RecordPastPrices) -> Option<String> {
    let saved = if change.remember { visit.submit(change) } else { visit.submit_addition(change) };
    Some(format!("{LEFT_OUT}={}#past", saved?.outcome.len()))
}

impl Sent {
    /// `None` unless the address names tables.
    pub fn of(visit: &Visit, workspace: &Workspace, file: &TariffFile) -> Option<Self> {
        let is_recorded = visit.has(LEFT_OUT);
        let Some(files) = upload::kept(visit) else {
            let problems = visit.problems([&Problem::of(msg!("nothing-was-sent"))]);
            let is_lost = visit.has(upload::FIELD) && !is_recorded;
            return is_lost.then_some(Self { table: None, problems, is_recorded, ready: None });
        };
        let (found, problems) = match read(visit, &change(visit, file, files.clone())) {
            Ok(found) => (found, Vec::new()),
            Err(error) => (Found::default(), visit.problems(&error.problems)),
        };
        let Found { pictures, questions, left_out, statements, .. } = &found;
        let outcome = Outcome { pictures, questions, left_out };
        Some(Self {
            table: Some(TableView::new(
                visit,
                &workspace.inputs,
                &files,
                &outcome,
                Saving::WithPrices,
            )),
            ready: (problems.is_empty() && questions.is_empty()).then_some(statements.len()),
            problems,
            is_recorded,
        })
    }
}

fn ids(file: &TariffFile) -> Vec<String> {
    file.members.iter().map(|member| member.id.clone()).collect()
}

/// One of the file's tariffs goes by its area, if there are several.
fn name(file: &TariffFile, id: &str) -> Message {
    let Some(member) = file.members.iter().find(|member| member.id == id) else { return id.said() };
    let area = member.area.filter(|_| file.members.len() > 1);
    area.map_or(member.name.said(), area_heading)
}

impl Agreement {
    pub fn of(visit: &Visit, workspace: &Workspace, file: &TariffFile) -> Result<Self> {
        let Workspace { inputs, archive } = workspace;
        let ids = ids(file);
        let own = inputs.stated.iter().filter(|stated| ids.contains(&stated.key.tariff));
        let stated = Vec::from_iter(own.cloned());
        let mut comparison =
            reconcile::compare(inputs, archive, &stated, &[], Scope::Tariffs(&ids))?;
        let area_of = |id: &str| file.members.iter().find(|it| it.id == id).map(|it| it.area);
        comparison.differences.sort_by_key(|difference| area_of(&difference.subject.tariff));
        comparison.explanations.sort_by_key(|finding| area_of(&finding.tariff));
        comparison.unexplained.sort_by_key(|remark| area_of(&remark.tariff));
        comparison.coverage.missing.sort_by_key(|missing| area_of(&missing.tariff));
        let page = Surroundings {
            tariff: &|id| name(file, id),
            has_one_tariff: ids.len() == 1,
            address: &|finding| address_of(file, finding),
            left_out: visit.field(LEFT_OUT).parse().unwrap_or_default(),
        };
        Ok(Self {
            paste: Field {
                help: Some(visit.say(msg!("tariffs-paste-help"))),
                ..visit.form_field(FIELD, msg!("tariffs-paste"), Control::Lines, "")
            },
            recorded: stated.len(),
            comparison: (!stated.is_empty())
                .then(|| ComparisonView::new(visit, &comparison, &page)),
        })
    }
}
