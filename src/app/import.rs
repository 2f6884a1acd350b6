//! A dropped file or pasted cells: what was understood, before it is saved.

use serde_json::{Value, json};

use super::month;
use super::reply::Reply;
use super::visit::Visit;
use crate::disk;
use crate::import::table::{Answers, Meaning, Question, Stop};
use crate::import::{Source, spot};
use crate::inputs::typed;
use crate::message::{Message, Said, msg};
use crate::pricing::MonthKind;
use crate::problem::{Problem, Result};
use crate::workspace::import::{self, Report};

const FLAGS: [&str; 6] = ["sheet", "column", "month-means", "for-tariffs", "first-month", "months"];

/// What was sent now or earlier, and the token that names it.
fn sources(visit: &Visit) -> Result<(String, Vec<Source>), Problem> {
    let mut upload = visit.session.upload.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    // Not trimmed: a first empty cell is a tab.
    let pasted =
        visit.form.fields.iter().find(|(name, text)| name == "pasted" && !text.trim().is_empty());
    let pasted = pasted.map(|(_, text)| Source {
        name: visit.say(msg!("pasted-cells")),
        bytes: text.clone().into(),
    });
    let files: Vec<Source> = visit.form.files.iter().cloned().chain(pasted).collect();
    if !files.is_empty() {
        *upload = (files.iter().map(|file| disk::sha256(&file.bytes)).collect(), files);
    } else if !visit.has("upload") || visit.field("upload") != upload.0 {
        return Err(Problem::of(msg!("nothing-was-sent")));
    }
    Ok(upload.clone())
}

fn answers(visit: &Visit) -> Answers {
    Answers {
        sheets: visit.all("sheet").map(Into::into).collect(),
        columns: visit.all("column").filter_map(|choice| choice.parse().ok()).collect(),
        month_means: Meaning::ALL
            .into_iter()
            .find(|meaning| meaning.key() == visit.field("month-means")),
        for_tariffs: MonthKind::from_key(visit.field("for-tariffs")),
        first_month: typed::month(visit.field("first-month")).ok(),
        months: typed::months(visit.field("months")).ok(),
    }
}

pub fn read(visit: &Visit) -> Result<Reply> {
    let (upload, files) = match sources(visit) {
        Ok(sources) => sources,
        Err(problem) => {
            visit.object("", problem);
            return month::show(visit);
        }
    };
    let mut request = import::Request {
        language: visit.session.language,
        files,
        fill: false,
        answers: answers(visit),
        recording: month::recording(visit, false),
    };
    let month = visit.month().map(|month| month.to_string()).unwrap_or_default();
    if visit.has("save")
        && let Some(report) = visit.attempt(|| {
            import::import(&visit.root, visit.today, &request).map_err(Stop::into_error)
        })
    {
        visit.session.announce(report.effects);
        return visit.go(&if request.recording.corrected_on.is_some() {
            "archive?check=on&done=saved".into()
        } else {
            format!("month?month={month}&done=saved")
        });
    }
    (request.recording.dry_run, request.recording.seen) = (true, None);
    let answered = FLAGS
        .iter()
        .flat_map(|flag| visit.all(flag).map(move |value| json!({ "flag": flag, "value": value })));
    let mut context = json!({ "month": month, "upload": upload, "answered": Value::from_iter(answered), "question": null, "found": null });
    match import::import(&visit.root, visit.today, &request) {
        Ok(report) => context["found"] = found(visit, &report),
        Err(Stop::Ask(asked)) => context["question"] = question(visit, *asked),
        Err(Stop::Refuse(error)) => drop(visit.attempt(|| Err::<(), _>(error))),
    }
    context["corrected_on"] = month::corrected_on(visit);
    visit.page("import", context)
}

fn question(visit: &Visit, Question { place, text, flag, choices, example }: Question) -> Value {
    let choices = choices
        .into_iter()
        .map(|(value, meaning)| json!({ "value": value, "meaning": visit.say(meaning) }));
    json!({ "place": place.to_string(), "text": visit.say(text), "flag": flag, "choices": Value::from_iter(choices), "input": visit.input(flag, example, "") })
}

fn found(visit: &Visit, report: &Report) -> Value {
    let averages = report.averages.iter().map(|(prices, outcome)| prices.describe(*outcome));
    let values = report.values.iter().map(|(month, value, is_new)| value.describe(*month, *is_new));
    let means = report.means.iter().flatten().map(|mean: &spot::Mean| {
        Message::joined(
            [mean.month.said(), mean.key.said(), mean.status.price().said(), mean.status.said()],
            " ",
        )
    });
    let is_compared = (!report.customs.is_empty()).then(|| msg!("customs-compared"));
    json!({
        "account": Value::from_iter(report.account.iter().map(|line| visit.say(line.clone()))),
        "lines": Value::from_iter(averages.chain(values).chain(means).chain(is_compared).map(|line| visit.say(line))),
        "effects": visit.effects(&report.effects),
        "warnings": visit.problems(report.customs.iter().flat_map(|gaps| &gaps.suspects)),
    })
}
