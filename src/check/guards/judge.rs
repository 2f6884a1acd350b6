//! All the guards over one notice.

use indexmap::IndexSet;

use super::past::Past;
use super::slip::Slip;
use super::{
    copies, days, editions, formulas, holidays, notes, observations, parameters, prices, results,
    revisions, sets, subsidies, windows,
};
use crate::archive::{Archive, Edition};
use crate::inputs::{Body, Inputs, Notice};
use crate::notice::Calculation;
use crate::pricing::Month;
use crate::problem::Problem;

/// What the guards say of one month of one notice.
#[derive(Default)]
pub struct Judgement {
    /// What `--force` gets past.
    pub slips: Vec<Slip>,
    /// Slips that an edition of this month or the last was forced past already, and those that
    /// only follow from `slips`.
    pub settled: Vec<Slip>,
    /// What only a correction of an earlier month gets past.
    pub contradictions: Vec<Problem>,
}

impl Judgement {
    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.slips.iter().map(|slip| &slip.problem).chain(&self.contradictions)
    }
}

pub fn judge(
    inputs: &Inputs,
    archive: &Archive,
    calculation: &Calculation,
) -> Result<Judgement, Problem> {
    let last_month = edition_of(archive, calculation.notice, calculation.month - 1)?;
    let this_month = edition_of(archive, calculation.notice, calculation.month)?;
    let editions = last_month.iter().chain(&this_month);
    let forced: Vec<&String> =
        editions.flat_map(|edition| &edition.forced).map(|forced| &forced.key).collect();
    let was_forced = |slip: &Slip| forced.contains(&&slip.key);

    let mut found = Vec::from_iter(slips_in_inputs(inputs, calculation));
    let past = Past::of(inputs, archive, calculation);
    let mut set_up = slips_in_set_up(inputs, calculation, &past);
    set_up.retain(|slip| was_forced(slip) || !slip.is_habit);
    let mut implied = Vec::new();
    // An absurd result is worth naming only where no input has been found to explain it.
    if found.iter().all(was_forced) {
        found.extend(slips_in_results(calculation));
    } else {
        implied.extend(slips_in_results(calculation));
    }
    found.extend(set_up);
    found.extend(sets::unplaced_bills(calculation));
    found.extend(notes::slips(calculation));
    found.extend(revisions::slips(calculation));
    found.extend(editions::withdrawn(archive, calculation));

    let (mut settled, slips): (Vec<Slip>, Vec<Slip>) = found.into_iter().partition(was_forced);
    settled.extend(implied);
    let contradictions = editions::contradictions(inputs, archive, calculation)?;
    Ok(Judgement { slips, settled, contradictions })
}

fn edition_of(
    archive: &Archive,
    notice: &Notice,
    month: Month,
) -> Result<Option<Edition>, Problem> {
    archive.comparable(notice, month).map(|entry| archive.edition(entry)).transpose()
}

fn slips_in_inputs(inputs: &Inputs, calculation: &Calculation) -> IndexSet<Slip> {
    let date = calculation.dates.as_of.min(inputs.today);
    let mut slips = IndexSet::new();
    for (tariff, rows) in calculation.notice.printed_rows(calculation.month) {
        let basis = calculation.basis(tariff);
        slips.extend(parameters::slips(&basis, &rows));
        slips.extend(observations::slips(&basis, date));
    }
    for part in calculation.notice.parts_in(calculation.month) {
        slips.extend(sets::observed_by_sets(part, &calculation.basis(&part.tariff), date));
    }
    // A line that is in doubt already is not named again for its jump.
    let mut jumps = results::jumps(calculation);
    jumps.retain(|jump| slips.iter().all(|slip| slip.problem.place != jump.problem.place));
    slips.extend(jumps);
    slips
}

/// Slips in how the workspace is set up, which are questioned at the first edition that they affect.
fn slips_in_set_up(inputs: &Inputs, calculation: &Calculation, past: &Past) -> IndexSet<Slip> {
    let mut slips = IndexSet::new();
    for (tariff, rows) in calculation.notice.printed_rows(calculation.month) {
        let basis = calculation.basis(tariff);
        // A revision announces a change of rules, and not the month's prices.
        if !matches!(calculation.notice.body, Body::Revision(_)) {
            slips.extend(subsidies::slips(inputs, &basis, &rows, past));
        }
        slips.extend(windows::slips(&basis, &rows, past));
        slips.extend(holidays::slips(&basis, &rows, past));
    }
    slips.extend(formulas::slips(calculation, past));
    slips.extend(days::slips(inputs, calculation, past));
    slips.extend(copies::slips(inputs, calculation, past));
    slips
}

fn slips_in_results(calculation: &Calculation) -> IndexSet<Slip> {
    let mut slips = IndexSet::new();
    for (tariff, rows) in calculation.notice.printed_rows(calculation.month) {
        slips.extend(prices::slips(&calculation.basis(tariff), &rows));
    }
    slips.extend(results::bills_below_zero(calculation));
    slips
}
