//! A dropped file or pasted cells: what was understood, before it is saved.

use std::sync::PoisonError;

use rust_decimal::Decimal;
use serde::Serialize;

use super::effects;
use super::field::{Choice, Control, Field};
use super::month::{self, Overrides};
use super::reply::Reply;
use super::screen::Screen;
use super::visit::{Visit, printed};
use super::words::Worded;
use crate::change::Proposal;
use crate::change::facts::{
    Import, Imported, series_name, spot_keys, spot_name, spot_outlook, window_name,
};
use crate::disk;
use crate::import::{Findings, spot};
use crate::inputs::edit::{Outcome, SeriesValue, WindowPrices};
use crate::inputs::{Inputs, typed};
use crate::message::{Message, Said, msg};
use crate::pricing::{Fuel, Month, MonthKind};
use crate::problem::{Problem, Result};
use crate::table::{Answers, MonthMeaning, Question, Source, Stop};
use crate::workspace::Workspace;

pub const SCREENS: &[Screen] = &[Screen::action("import", receive), Screen::page("import", show)];

/// The fields that answer a [`Question`].
const ANSWERS: [&str; 6] =
    ["sheet", "column", "month-means", "for-tariffs", "first-month", "months"];

#[derive(Serialize)]
struct Page<'a> {
    /// The month to go back to.
    month: Option<Month>,
    /// What names the files, which wait in the session.
    upload: &'a str,
    answered: Vec<Answered<'a>>,
    question: Option<Asked>,
    found: Option<Found>,
    overrides: Overrides,
    /// The [`terms`] on which `found` was worked out.
    previewed: String,
}

#[derive(Serialize)]
struct Answered<'a> {
    name: &'a str,
    value: &'a str,
}

#[derive(Serialize)]
struct Asked {
    text: String,
    place: String,
    choices: Vec<Choice>,
    /// Its name serves the choices too. It is shown if there are none.
    field: Field,
}

#[derive(Default, Serialize)]
struct Found {
    /// Whether spot files give what the month needs.
    outlook: Option<String>,
    /// What saving would record.
    new: Vec<Reading>,
    /// What is recorded with another value, which stays.
    differing: Vec<Reading>,
    /// Whether those are all spot means. The exchange's file settles them, so one button takes it.
    offers_to_replace: bool,
    /// The spot means that are left out for a gap in the file.
    gaps: Vec<Reading>,
    /// What saving would leave as it is.
    others: Vec<Reading>,
    /// The spot means that the month does not need, and how many of them saving would record.
    other_means: Vec<Reading>,
    new_other_means: usize,
    effects: Vec<String>,
    warnings: Vec<Worded>,
    has_customs: bool,
    account: Vec<String>,
}

/// One line of the file, and what becomes of it.
#[derive(Serialize)]
struct Reading {
    subject: String,
    value: String,
    verdict: String,
}

/// Keeps what was sent for the page that shows it, which can then be reloaded and gone back to.
pub fn receive(visit: &Visit) -> Result<Reply> {
    // Not trimmed: a first empty cell is a tab.
    let mut fields = visit.form.fields.iter();
    let pasted = fields.find(|(name, text)| name == "pasted" && !text.trim().is_empty());
    let pasted = pasted.map(|(_, text)| Source {
        name: visit.say(msg!("pasted-cells")),
        bytes: text.clone().into(),
    });
    let files: Vec<Source> = visit.form.files.iter().cloned().chain(pasted).collect();
    if files.is_empty() {
        return save(visit);
    }
    let hashes: String = files.iter().map(|file| disk::sha256(&file.bytes)).collect();
    let upload = disk::sha256(hashes.as_bytes());
    let address = format!("import?upload={upload}&{}", month_query(visit));
    *visit.session.upload.lock().unwrap_or_else(PoisonError::into_inner) = (upload, files);
    visit.go(&address)
}

fn month_query(visit: &Visit) -> String {
    format!("month={}", visit.month().map(|month| month.to_string()).unwrap_or_default())
}

/// `None` if the session no longer holds the files that the page was made from.
fn uploaded(visit: &Visit) -> Option<Vec<Source>> {
    let upload = visit.session.upload.lock().unwrap_or_else(PoisonError::into_inner);
    let (token, files) = &*upload;
    (!files.is_empty() && visit.field("upload") == token).then(|| files.clone())
}

/// The month that the user is working on.
fn working_month(visit: &Visit, workspace: &Workspace) -> Month {
    visit.month().unwrap_or_else(|| workspace.opening_month())
}

fn change(visit: &Visit, workspace: &Workspace, files: &[Source]) -> Result<Import, Stop> {
    let answers = answers(visit);
    Ok(Import {
        findings: Findings::of(files, &workspace.inputs, &answers)?,
        months: answers.months,
        needed: spot::Needed::InMonth(working_month(visit, workspace)),
        fill: false,
        keep_recorded: true,
        remember: false,
        policy: month::policy(visit, false),
        language: visit.session.language,
    })
}

fn answers(visit: &Visit) -> Answers {
    let mut meanings = MonthMeaning::ALL.into_iter();
    Answers {
        means: Vec::new(),
        sheets: visit.all("sheet").map(Into::into).collect(),
        columns: visit.all("column").filter_map(|choice| choice.parse().ok()).collect(),
        month_means: meanings.find(|meaning| meaning.key() == visit.field("month-means")),
        for_tariffs: MonthKind::from_key(visit.field("for-tariffs")),
        first_month: typed::month(visit.field("first-month")).ok(),
        months: typed::months(visit.field("months")).ok(),
    }
}

/// What decides whether recorded values change. On other terms than were shown, nothing is saved.
fn terms(visit: &Visit) -> String {
    format!("{}{}", visit.field("corrected_on"), visit.field("replace"))
}

fn save(visit: &Visit) -> Result<Reply> {
    let workspace = &visit.shared_workspace()?;
    let files = uploaded(visit).filter(|_| terms(visit) == visit.field("previewed"));
    let saved = files.and_then(|files| change(visit, workspace, &files).ok()).and_then(|change| {
        if change.policy.replace { visit.submit(&change) } else { visit.submit_addition(&change) }
    });
    if saved.is_none() {
        return show(visit);
    }
    visit.go(&format!("month?{}&done=saved", month_query(visit)))
}

pub fn show(visit: &Visit) -> Result<Reply> {
    let Some(files) = uploaded(visit) else {
        visit.object("", Problem::of(msg!("nothing-was-sent")));
        return month::show(visit);
    };
    let answered = ANSWERS
        .into_iter()
        .flat_map(|name| visit.all(name).map(move |value| Answered { name, value }));
    let mut page = Page {
        month: visit.month(),
        upload: visit.field("upload"),
        answered: answered.collect(),
        question: None,
        found: None,
        overrides: Overrides::of(visit),
        previewed: terms(visit),
    };
    let workspace = &visit.shared_workspace()?;
    match change(visit, workspace, &files) {
        Ok(mut change) => {
            let proposal = visit.attempt(|| workspace.propose(&change)).or_else(|| {
                // What looks like a slip is easier to judge among all that was read.
                change.policy.force = true;
                workspace.propose(&change).ok()
            });
            let month = working_month(visit, workspace);
            let reader = Reader { visit, inputs: &workspace.inputs, month };
            page.found = proposal.map(|proposal| reader.found(&proposal));
        }
        Err(Stop::Ask(question)) => page.question = Some(Asked::of(visit, *question)),
        Err(Stop::Refuse(error)) => drop(visit.attempt(|| Err::<(), _>(error))),
    }
    visit.page("import", page)
}

impl Asked {
    fn of(visit: &Visit, question: Question) -> Self {
        let Question { place, text, mut choices, open, .. } = question;
        choices.retain(|choice| choice.flag != "means");
        let (flag, example) = open.unwrap_or((choices.first().map_or("", |it| it.flag), ""));
        // The other answers are keys, where these are the file's own words.
        let is_quoted = !["month-means", "for-tariffs"].contains(&flag);
        let mut offered = Vec::new();
        for crate::table::Choice { value, label: meaning, .. } in choices {
            let mut label = visit.say(meaning);
            if is_quoted {
                label += &format!("（{}）", value.rsplit('=').next().unwrap_or_default());
            }
            offered.push(Choice { value, label });
        }
        Self {
            text: visit.say(text),
            place: place.to_string(),
            choices: offered,
            field: visit.form_field(flag, msg!("import-answer", example), Control::Text, ""),
        }
    }
}

/// Puts a report into words.
struct Reader<'a> {
    visit: &'a Visit<'a>,
    inputs: &'a Inputs,
    /// The one that the user is working on.
    month: Month,
}

impl Reader<'_> {
    fn found(&self, proposal: &Proposal<Imported>) -> Found {
        let Self { visit, inputs, month } = *self;
        let report = &proposal.outcome;
        let after = &proposal.after.inputs;
        let outlook = report.means.as_ref().and_then(|_| spot_outlook(inputs, after, month));
        let suspects = report.customs.iter().flat_map(|gaps| &gaps.suspects);
        let mut found = Found {
            outlook: outlook.map(|outlook| visit.say(outlook)),
            differing: self.differing(report),
            effects: effects::foreseen(visit, after, &proposal.effects),
            warnings: visit.problems(suspects.chain(&report.repeats)),
            has_customs: !report.customs.is_empty(),
            account: report.account.iter().map(|line| visit.say(line.clone())).collect(),
            ..Found::default()
        };
        for (prices, outcome) in &report.averages {
            found.add(self.prices(prices, verdict(*outcome)), outcome.changes_the_file());
        }
        for (month, value, is_new) in &report.values {
            let verdict = if *is_new { msg!("prices-new") } else { msg!("known-already") };
            found.add(self.value(*month, value, verdict), *is_new);
        }
        found.offers_to_replace = found.differing.is_empty();
        self.add_means(&mut found, report.means.as_deref().unwrap_or_default());
        found
    }

    fn differing(&self, report: &Imported) -> Vec<Reading> {
        let facts = &self.inputs.facts;
        let mut readings = Vec::new();
        for prices in &report.kept.averages {
            let recorded = facts.averages.get(&prices.window).map(|average| average.latest());
            let mut recorded = recorded.unwrap_or_default();
            recorded
                .retain(|fuel, known| prices.prices.get(fuel).is_some_and(|read| read != known));
            readings.push(self.prices(prices, msg!("import-recorded", value = listed(&recorded))));
        }
        for (month, read) in &report.kept.values {
            let recorded = facts.series.get(&read.id).and_then(|own| own.values.terms(*month));
            let value = recorded.map(|known| printed(known.value, false)).unwrap_or_default();
            readings.push(self.value(*month, read, msg!("import-recorded", value)));
        }
        readings
    }

    fn prices(&self, prices: &WindowPrices, verdict: Message) -> Reading {
        let subject = msg!("import-averages", period = window_name(prices.window));
        self.reading(subject, listed(&prices.prices), verdict)
    }

    fn value(&self, month: Month, read: &SeriesValue, verdict: Message) -> Reading {
        let month = self.visit.tariff_month_name(self.inputs, month);
        let subject = Message::joined([month.said(), series_name(self.inputs, &read.id)], " ");
        self.reading(subject, printed(read.value, false).said(), verdict)
    }

    /// The month's own means are listed, and any that is in doubt. The others are folded away.
    fn add_means(&self, found: &mut Found, means: &[spot::Mean]) {
        let needed = spot_keys(self.inputs, self.month);
        for mean in means {
            let is_new = matches!(mean.status, spot::Status::Recorded(_));
            let subject =
                msg!("import-spot-mean", month = mean.month, which = spot_name(&mean.key));
            let reading = self.reading(subject, mean.status.price().said(), mean.status.said());
            match mean.status {
                spot::Status::Kept { .. } => found.differing.push(reading),
                spot::Status::Replaced { .. } => found.new.push(reading),
                spot::Status::Gap(_) => found.gaps.push(reading),
                _ if needed.contains(&mean.key) => found.add(reading, is_new),
                _ => {
                    found.other_means.push(reading);
                    found.new_other_means += usize::from(is_new);
                }
            }
        }
    }

    fn reading(&self, subject: Message, value: Message, verdict: Message) -> Reading {
        Reading {
            subject: self.visit.say(subject),
            value: self.visit.say(value),
            verdict: self.visit.say(verdict),
        }
    }
}

impl Found {
    fn add(&mut self, reading: Reading, is_new: bool) {
        if is_new { self.new.push(reading) } else { self.others.push(reading) }
    }
}

fn listed<'a>(prices: impl IntoIterator<Item = (&'a Fuel, &'a Decimal)>) -> Message {
    let each = prices
        .into_iter()
        .map(|(fuel, price)| Message::joined([fuel.name(), printed(*price, false).said()], " "));
    Message::joined(each, " / ")
}

fn verdict(outcome: Outcome) -> Message {
    match outcome {
        // The usual words tell how to undo the correction on the command line.
        Outcome::Outdated => msg!("import-outdated"),
        other => other.verdict(),
    }
}
