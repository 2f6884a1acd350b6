//! A dropped file or pasted cells: what was understood, before it is saved.

use rust_decimal::Decimal;
use serde::Serialize;

use super::effects;
use super::month::{self, Overrides};
use super::reply::Reply;
use super::screen::Screen;
use super::tables::{self, Given, Saving, TableView, upload};
use super::visit::{Visit, printed};
use super::words::Worded;
use crate::change::Proposal;
use crate::change::facts::{
    Import, Imported, series_name, spot_keys, spot_name, spot_outlook, window_name,
};
use crate::import::{Findings, spot};
use crate::inputs::Inputs;
use crate::inputs::edit::{Outcome, SeriesValue, WindowPrices};
use crate::message::{Message, Said, msg};
use crate::pricing::{Fuel, Month};
use crate::problem::{Problem, Result};
use crate::table::{Source, Stop};
use crate::workspace::Workspace;

pub const SCREENS: &[Screen] = &[Screen::action("import", receive), Screen::page("import", show)];

#[derive(Serialize)]
struct Page {
    /// The month to go back to.
    month: Option<Month>,
    table: TableView,
    found: Option<Found>,
    overrides: Overrides,
    /// The [`terms`] on which `found` was worked out.
    previewed: String,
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
    let files = upload::sent(visit, "pasted");
    if !files.is_empty() {
        return visit.go(&format!("import?{}&{}", upload::keep(visit, files), month_query(visit)));
    }
    if tables::is_answering(visit) { answer(visit) } else { save(visit) }
}

fn answer(visit: &Visit) -> Result<Reply> {
    let inputs = &visit.shared_workspace()?.inputs;
    match upload::kept(visit).and_then(|files| Given::after_button(visit, inputs, &files)) {
        Some(given) => visit.go(&format!("import?{}&{}", given.query(visit), month_query(visit))),
        None => show(visit),
    }
}

fn month_query(visit: &Visit) -> String {
    format!("month={}", visit.month().map(|month| month.to_string()).unwrap_or_default())
}

/// The month that the user is working on.
fn working_month(visit: &Visit, workspace: &Workspace) -> Month {
    visit.month().unwrap_or_else(|| workspace.opening_month())
}

fn change(visit: &Visit, workspace: &Workspace, files: &[Source]) -> Result<Import, Stop> {
    let answers = Given::of(visit).answers();
    Ok(Import {
        findings: Findings::of(files, &workspace.inputs, &answers)?,
        months: answers.months,
        needed: spot::Needed::InMonth(working_month(visit, workspace)),
        fill: false,
        keep_recorded: true,
        remember: !answers.means.is_empty() && tables::remembers(visit),
        policy: month::policy(visit, false),
        language: visit.session.language,
    })
}

/// What decides whether recorded values change. On other terms than were shown, nothing is saved.
fn terms(visit: &Visit) -> String {
    format!("{}{}", visit.field("corrected_on"), visit.field("replace"))
}

fn save(visit: &Visit) -> Result<Reply> {
    let workspace = &visit.shared_workspace()?;
    let files = upload::kept(visit).filter(|_| terms(visit) == visit.field("previewed"));
    let saved = files.and_then(|files| change(visit, workspace, &files).ok()).and_then(|change| {
        let may_overwrite = change.policy.replace || change.remember;
        if may_overwrite { visit.submit(&change) } else { visit.submit_addition(&change) }
    });
    if saved.is_none() {
        return show(visit);
    }
    visit.go(&format!("month?{}&done=saved", month_query(visit)))
}

pub fn show(visit: &Visit) -> Result<Reply> {
    let Some(files) = upload::kept(visit) else {
        visit.object("", Problem::of(msg!("nothing-was-sent")));
        return month::show(visit);
    };
    let workspace = &visit.shared_workspace()?;
    let view = |outcome: tables::Outcome| {
        TableView::new(visit, &workspace.inputs, &files, &outcome, Saving::WithPrices)
    };
    let (table, found) = match change(visit, workspace, &files) {
        Ok(mut change) => {
            let found = found(visit, workspace, &mut change);
            let read = &change.findings.tables;
            let left_out = Vec::from_iter(read.account.iter().filter(|it| leaves_out(it)).cloned());
            let outcome =
                tables::Outcome { pictures: &read.pictures, questions: &[], left_out: &left_out };
            (view(outcome), found)
        }
        Err(Stop::Ask(question)) => {
            let pictures = question.picture.as_slice();
            let questions = std::slice::from_ref(&*question);
            (view(tables::Outcome { pictures, questions, left_out: &[] }), None)
        }
        Err(Stop::Refuse(error)) => {
            visit.attempt(|| Err::<(), _>(error));
            (view(tables::Outcome::default()), None)
        }
    };
    let overrides = Overrides::of(visit);
    visit.page(
        "import",
        Page { month: visit.month(), table, found, overrides, previewed: terms(visit) },
    )
}

fn found(visit: &Visit, workspace: &Workspace, change: &mut Import) -> Option<Found> {
    let proposal = visit.attempt(|| workspace.propose(&*change)).or_else(|| {
        // What looks like a slip is easier to judge among all that was read.
        change.policy.force = true;
        workspace.propose(&*change).ok()
    })?;
    let month = working_month(visit, workspace);
    Some(Reader { visit, inputs: &workspace.inputs, month }.found(&proposal))
}

/// Whether a line of the account tells what was left out, and not how the rest was read.
fn leaves_out(line: &Message) -> bool {
    match line {
        Message::Localised { id, .. } => ["left-out-line", "cells-left-out"].contains(id),
        Message::Joined(parts, _) => parts.iter().any(leaves_out),
        _ => false,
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
        let how_it_was_read = report.account.iter().filter(|line| !leaves_out(line));
        let mut found = Found {
            outlook: outlook.map(|outlook| visit.say(outlook)),
            differing: self.differing(report),
            effects: effects::foreseen(visit, after, &proposal.effects),
            warnings: visit.problems(suspects.chain(&report.repeats)),
            has_customs: !report.customs.is_empty(),
            account: how_it_was_read.map(|line| visit.say(line)).collect(),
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
