//! A month's published prices for the billing system, the web site and e-mail.

use std::collections::{BTreeMap, BTreeSet};

use clap::ValueEnum;
use serde::Serialize;

use super::issue::Issue;
use crate::app::comparison::{ComparisonView, Surroundings};
use crate::app::field::Choice;
use crate::app::reply::Reply;
use crate::app::tables::{self, Given, Outcome, Saving, TableView, upload};
use crate::app::visit::Visit;
use crate::app::words::Worded;
use crate::archive::Archive;
use crate::export::Format;
use crate::inputs::typed;
use crate::message::{Said, msg};
use crate::pricing::{Month, Period};
use crate::problem::{Problem, Result};
use crate::reconcile::{self, Comparison};
use crate::workspace::Workspace;
use crate::workspace::export::{Export, Request, export};
use crate::workspace::owed::{Obstacle, Owed};
use crate::workspace::reconcile::Report;

#[derive(Serialize)]
struct HandOverPage {
    month: Month,
    month_name: String,
    /// The months that are published and the one that is shown, the latest first.
    months: Vec<Choice>,
    published: Vec<Issue>,
    /// The notices whose prices are lacking, since they are withdrawn or yet to be published.
    lacking: Vec<Issue>,
    /// The editions of any month that are to be corrected or decided on, month by month.
    outdated: Vec<Vec<Issue>>,
    /// `None` if nothing of the month is published.
    texts: Option<Texts>,
    /// The month whose prices can be tried before they are published.
    draft: DraftMonth,
    #[serde(flatten)]
    answer: Answer,
}

#[derive(Serialize)]
struct DraftMonth {
    month: Month,
    name: String,
}

/// One notice, to be pasted elsewhere.
#[derive(Serialize)]
struct Texts {
    issue: Issue,
    /// An overview's tariffs, and the one that is chosen, if any.
    tariffs: Vec<Choice>,
    tariff: Option<String>,
    fragment: String,
    text: String,
    problems: Vec<Worded>,
    /// Empty for a revision, and where a message is too long.
    slips: String,
    slip_problems: Vec<Worded>,
}

/// What came of the button that was pressed.
#[derive(Default, Serialize)]
struct Answer {
    not_exported: Vec<Worded>,
    not_read: Vec<Worded>,
    /// The cells that could not be read, to be corrected.
    pasted: String,
    comparison: Option<ComparisonView>,
    table: Option<TableView>,
}

pub fn show(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    if !visit.form.is_post && !visit.has(upload::FIELD) {
        return page(visit, &workspace, Answer::default());
    }
    let answer = checked(visit, &workspace);
    let is_read = answer.not_read.is_empty();
    let reply = page(visit, &workspace, answer)?;
    Ok(if is_read { reply } else { Reply { status: 422, ..reply } })
}

fn page(visit: &Visit, workspace: &Workspace, answer: Answer) -> Result<Reply> {
    let Workspace { inputs, archive } = workspace;
    let mut months = BTreeSet::from_iter(archive.index.editions.iter().map(|entry| entry.month));
    let due = workspace.due_month();
    let month = shown_month(visit, workspace);
    months.insert(month);
    let issue = |id: &str| Issue::new(visit, inputs, id, month);
    let entries = archive.index.editions.iter().filter(|entry| entry.month == month);
    let published = BTreeSet::from_iter(entries.map(|entry| entry.notice.as_str()));
    let chosen = published.get(visit.field("notice")).or(published.first());
    let running = inputs.notices.iter().filter(|notice| notice.period.contains(month));
    let lacking = running.filter(|notice| !published.contains(notice.id.as_str()));
    let lacking = Vec::from_iter(lacking.map(|notice| issue(&notice.id)));
    let outdated = outdated(visit, workspace)?;
    let is_outdated = outdated.iter().flatten().any(|issue| issue.month == month);
    let drafted = if lacking.is_empty() && !is_outdated { due } else { month };
    let choices = months.iter().rev().map(|month| Choice {
        value: month.to_string(),
        label: visit.tariff_month_name(inputs, *month),
    });
    let page = HandOverPage {
        month,
        month_name: visit.tariff_month_name(inputs, month),
        months: choices.collect(),
        published: published.iter().map(|id| issue(id)).collect(),
        lacking,
        outdated,
        draft: DraftMonth { month: drafted, name: visit.tariff_month_name(inputs, drafted) },
        texts: chosen.map(|id| Texts::of(visit, archive, issue(id))),
        answer,
    };
    visit.page("archive/hand-over", page)
}

/// The one that is asked for, or else the latest that is published.
fn shown_month(visit: &Visit, workspace: &Workspace) -> Month {
    let latest = workspace.archive.index.editions.iter().map(|entry| entry.month).max();
    visit.month().or(latest).unwrap_or_else(|| workspace.due_month())
}

fn outdated(visit: &Visit, workspace: &Workspace) -> Result<Vec<Vec<Issue>>> {
    let issue = |id: &str, month| Issue::new(visit, &workspace.inputs, id, month);
    let mut by_month: BTreeMap<Month, Vec<Issue>> = BTreeMap::new();
    for owed in visit.owed_for_editions(workspace)? {
        match owed {
            Owed::Correct(Obstacle { month, notices, .. })
            | Owed::Withdraw(Obstacle { month, notices, .. }) => {
                by_month
                    .entry(month)
                    .or_default()
                    .extend(notices.iter().map(|id| issue(id, month)));
            }
            Owed::Decide(later) => {
                by_month.entry(later.month).or_default().push(issue(&later.notice, later.month));
            }
            _ => {}
        }
    }
    Ok(by_month.into_values().collect())
}

impl Texts {
    fn of(visit: &Visit, archive: &Archive, issue: Issue) -> Self {
        let entry = archive.current(&issue.notice, issue.month);
        let listing = entry.and_then(|entry| archive.summary(entry).ok()).map(|it| it.listing);
        let has_prices = listing.as_ref().is_some_and(|listing| !listing.rows.is_empty());
        let tariffs = listing.into_iter().flat_map(|listing| listing.tariffs);
        let tariffs = Vec::from_iter(tariffs.map(|(value, it)| Choice { value, label: it.name }));
        let chosen = tariffs.iter().find(|choice| choice.value == visit.field("tariff"));
        let tariff = chosen.map(|choice| choice.value.clone());
        let written = |format| match text_of(visit, &issue, tariff.as_deref(), format) {
            Ok(text) => (text, Vec::new()),
            Err(error) => (String::new(), visit.problems(&error.problems)),
        };
        // One template words both, so they fail alike.
        let (fragment, _) = written(Format::Html);
        let (text, problems) = written(Format::Text);
        let (slips, slip_problems) =
            if has_prices { written(Format::Slip) } else { Default::default() };
        Self { issue, tariffs, tariff, fragment, text, problems, slips, slip_problems }
    }
}

fn text_of(visit: &Visit, issue: &Issue, tariff: Option<&str>, format: Format) -> Result<String> {
    let request = Request {
        months: Period::single(issue.month),
        notices: std::slice::from_ref(&issue.notice),
        tariff,
        each_price_once: true,
        format,
        shift_jis: false,
    };
    Ok(String::from_utf8_lossy(&export(&visit.root, &request)?.bytes).into_owned())
}

pub fn download(visit: &Visit) -> Result<Reply> {
    let request = Request {
        months: Period::single(typed::month(visit.field("month"))?),
        notices: &Vec::from_iter(visit.all("notice").map(String::from)),
        tariff: visit.all("tariff").next(),
        each_price_once: true,
        format: Format::from_str(visit.field("format"), true).unwrap_or(Format::Csv),
        shift_jis: visit.has("shift_jis"),
    };
    let export = |request: &Request| match visit.has("draft") {
        true => visit.workspace()?.export_draft(request),
        false => export(&visit.root, request),
    };
    let mut problems = match export(&request) {
        Ok(file) => return Ok(attachment(file, request.shift_jis)),
        Err(error) => error.problems,
    };
    if request.shift_jis && export(&Request { shift_jis: false, ..request }).is_ok() {
        let reworded = |problem: Problem| problem.with_remedy(msg!("hand-over-take-utf-8"));
        problems = problems.into_iter().map(reworded).collect();
    }
    let answer = Answer { not_exported: visit.problems(&problems), ..Answer::default() };
    Ok(Reply { status: 422, ..page(visit, &visit.workspace()?, answer)? })
}

/// Its type names no encoding. Its name does, since both may come to lie in one folder.
fn attachment(file: Export, shift_jis: bool) -> Reply {
    let name = match file.file_name.rsplit_once('.') {
        Some((stem, extension)) if shift_jis => format!("{stem}-sjis.{extension}"),
        _ => file.file_name,
    };
    Reply::file("bin", file.bytes).saved_as(&name)
}

/// Takes a list for the billing check, or answers about it. Only those are ever recorded.
pub fn reconcile(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let query = match tables::is_answering(visit) {
        true => answered(visit, &workspace),
        false => received(visit),
    };
    match query {
        Some(query) => {
            visit.go(&format!("hand-over?month={}&{query}", shown_month(visit, &workspace)))
        }
        None => show(visit),
    }
}

/// A file takes the place of the cells that an earlier try has left in their field.
fn received(visit: &Visit) -> Option<String> {
    let files = match visit.form.files.as_slice() {
        [] => vec![upload::pasted(visit, "pasted")?],
        files => files.to_vec(),
    };
    Some(upload::keep(visit, files))
}

fn answered(visit: &Visit, workspace: &Workspace) -> Option<String> {
    let files = upload::kept(visit)?;
    let mut given = Given::after_button(visit, &workspace.inputs, &files)?;
    // Answers that get the list refused are not worth keeping.
    if tables::saves_answers(visit)
        && let Ok(read) = reconcile::read(&workspace.inputs, &files, &given.answers())
    {
        given.remember(visit, &read.tables.words)?;
    }
    Some(given.query(visit))
}

/// The billing check of the page's month.
fn checked(visit: &Visit, workspace: &Workspace) -> Answer {
    let Some(files) = upload::kept(visit) else {
        let not_read = visit.problems([&Problem::of(msg!("nothing-was-sent"))]);
        return Answer { not_read, ..Answer::default() };
    };
    let table = |outcome: Outcome| {
        Some(TableView::new(visit, &workspace.inputs, &files, &outcome, Saving::AtOnce))
    };
    let month = shown_month(visit, workspace);
    match workspace.reconcile(&files, &Given::of(visit).answers(), Some(month)) {
        Ok(Report { comparison, pictures, questions, left_out, .. }) => Answer {
            comparison: Some(compared(visit, workspace, &comparison, left_out.len())),
            table: table(Outcome {
                pictures: &pictures,
                questions: &questions,
                left_out: &left_out,
            }),
            ..Answer::default()
        },
        Err(error) => Answer {
            not_read: visit.problems(&error.problems),
            pasted: upload::pasted_among(visit, &files),
            table: table(Outcome::default()),
            ..Answer::default()
        },
    }
}

fn compared(
    visit: &Visit,
    workspace: &Workspace,
    comparison: &Comparison,
    left_out: usize,
) -> ComparisonView {
    let tariff = |id: &str| workspace.inputs.tariffs.iter().find(|tariff| tariff.id == id);
    let page = Surroundings {
        tariff: &|id| tariff(id).map_or(id.said(), |tariff| tariff.name.said()),
        has_one_tariff: false,
        // The published prices stand, and it is the list that is in doubt.
        address: &|_| None,
        left_out,
    };
    ComparisonView::new(visit, comparison, &page)
}
