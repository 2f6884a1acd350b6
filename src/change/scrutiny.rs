//! What `publish` would say of a change, found while the user is still at the form.
//!
//! Only what the change brings counts. A fault that the inputs had already stops no other change.

use indexmap::IndexSet;
use rayon::prelude::*;

use super::trials::{Trial, Written};
use crate::check::guards;
use crate::inputs::Notice;
use crate::message::msg;
use crate::notice::Calculation;
use crate::pricing::{Entry, FUEL_PRICES_FILE, Month, Period, Quantity, Rule, Variant};
use crate::problem::{Error, Problem, Result};
use crate::workspace::Workspace;

pub struct Scrutiny<'a> {
    pub before: &'a Workspace,
    pub after: &'a Workspace,
    pub written: Written<'a>,
}

#[derive(Default)]
struct Verdict {
    refusals: Vec<Problem>,
    doubts: Vec<Problem>,
}

impl Scrutiny<'_> {
    /// Fails for what could never be published, and returns what should be questioned.
    pub fn doubts(&self) -> Result<Vec<Problem>> {
        // Import prices are held against their neighbours as they are recorded.
        if self.written.files == [FUEL_PRICES_FILE] {
            return Ok(Vec::new());
        }
        let trials = self.written.trials();
        let all: Vec<Verdict> = trials.par_iter().map(|trial| self.verdict(trial)).collect();
        Error::unless_empty(all.iter().flat_map(|found| found.refusals.clone()))?;
        let doubts: IndexSet<Problem> = all.into_iter().flat_map(|found| found.doubts).collect();
        Ok(Vec::from_iter(doubts))
    }

    fn verdict(&self, trial: &Trial) -> Verdict {
        let mut found = Verdict::default();
        // What is typed where a fault lies is refused. Elsewhere it may be the first of two steps.
        for fault in self.brought(trial, |_, calculation| broken_formulas(calculation)) {
            let is_own = fault.place.as_ref().is_some_and(|place| self.written.has(&place.file));
            if is_own { found.refusals.push(fault) } else { found.doubts.push(fault) }
        }
        let old_notice = self.before.inputs.notice(&trial.notice.id).ok();
        let is_a_bills_start = starts_a_bill(trial.notice, trial.month);
        if is_a_bills_start && !old_notice.is_some_and(|old| starts_a_bill(old, trial.month)) {
            found.refusals.extend(trial.in_workspace(self.after).iter().flat_map(unpriced_bills));
        }
        for fault in self.brought(trial, |_, calculation| unpriced_bills(calculation)) {
            if is_a_bills_start && self.written.has(&trial.notice.place.file) {
                found.refusals.push(fault);
            } else {
                found.doubts.push(in_notice(trial, fault));
            }
        }
        found.doubts.extend(self.brought(trial, |_, calculation| uncovered_terms(calculation)));
        found.doubts.extend(self.brought(trial, slips));
        found
    }

    /// The problems that `find` has after the change and had not before it, on whichever line.
    fn brought(
        &self,
        trial: &Trial,
        find: impl Fn(&Workspace, &Calculation) -> Vec<Problem>,
    ) -> Vec<Problem> {
        let found_in = |workspace| match trial.in_workspace(workspace) {
            Some(calculation) => find(workspace, &calculation),
            None => Vec::new(),
        };
        let mut found = found_in(self.after);
        if !found.is_empty() {
            let old = Vec::from_iter(found_in(self.before).into_iter().map(|old| old.message));
            found.retain(|problem| !old.contains(&problem.message));
        }
        found
    }
}

/// Whether a model bill or a revision's cases are first printed in `month`.
fn starts_a_bill(notice: &Notice, month: Month) -> bool {
    let mut bills = notice.parts().iter().flat_map(|part| part.bills.versions());
    notice.revision().is_some()
        || bills.any(|bill| bill.period.first.max(notice.period.first) == month)
}

/// The terms that have run out or been superseded, with nothing in their place.
fn uncovered_terms(Calculation { notice, month, .. }: &Calculation) -> Vec<Problem> {
    let mut gaps = Vec::new();
    for tariff in notice.tariffs_in(*month) {
        gaps.extend(tariff.terms.iter().filter_map(|term| tariff.version(term, *month).err()));
    }
    gaps
}

fn in_notice(trial: &Trial, fault: Problem) -> Problem {
    let cause = fault.message.clone();
    let message = msg!("bill-would-break", name = trial.notice.name, month = trial.month, cause);
    Problem { message, ..fault }
}

fn slips(workspace: &Workspace, calculation: &Calculation) -> Vec<Problem> {
    // A damaged edition is for `check` to report, and holds up no change.
    let judgement = guards::judge(&workspace.inputs, &workspace.archive, calculation);
    let slips = judgement.unwrap_or_default().slips.into_iter().map(|slip| slip.problem);
    slips
        .filter(|slip| slip.place.as_ref().is_none_or(|it| &*it.file != FUEL_PRICES_FILE))
        .collect()
}

/// A bill that lacks nothing but the month's prices is not among them.
fn unpriced_bills(calculation: &Calculation) -> Vec<Problem> {
    let missing = calculation.sheet.entries().filter(|entry| {
        matches!(entry.quantity(), Quantity::Bill(..))
            && matches!(entry.rule, Rule::Missing)
            && matches!(entry.branch.variant, Variant::Current | Variant::Before)
    });
    missing.filter_map(Entry::gap).map(|gap| Problem::clone(gap)).collect()
}

fn broken_formulas(calculation: &Calculation) -> Vec<Problem> {
    let Calculation { month, dates, .. } = *calculation;
    match stand_in_month(calculation) {
        Some(other) => calculation.repriced(other, month, dates.as_of).faults(),
        None => calculation.sheet.faults(),
    }
}

/// The latest month whose prices serve this month's terms, where its own are not out yet.
fn stand_in_month(calculation: &Calculation) -> Option<Month> {
    let Calculation { notice, month, facts, .. } = *calculation;
    let has_prices = |other: &Month| {
        let mut needs = notice.tariffs_in(month).flat_map(|it| it.needs(*other, month, 0));
        needs.all(|need| facts.has(&need, *other))
    };
    Period::recent(month).months().rfind(has_prices).filter(|other| *other != month)
}
