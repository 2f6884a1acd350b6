//! All the guards over one notice.

use indexmap::IndexSet;

use super::slip::Slip;
use super::{editions, observations, parameters, results};
use crate::archive::Archive;
use crate::inputs::Inputs;
use crate::notice::Calculation;
use crate::problem::Problem;

#[derive(Default)]
pub struct Judgement {
    /// What `--force` gets past.
    pub slips: Vec<Slip>,
    /// Slips that an edition of this month or the last was forced past already, and those that
    /// only follow from `slips`.
    pub settled: Vec<Slip>,
    /// What only a correction of last month gets past.
    pub contradiction: Option<Problem>,
}

impl Judgement {
    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.slips.iter().map(|slip| &slip.problem).chain(&self.contradiction)
    }
}

pub fn judge(
    inputs: &Inputs,
    archive: &Archive,
    calculation: &Calculation,
) -> Result<Judgement, Problem> {
    let (notice, month) = (calculation.notice, calculation.month);
    let (mut causes, mut effects) = (IndexSet::new(), IndexSet::new());
    for (tariff, rows) in notice.printed_rows(month) {
        let basis = calculation.basis(tariff);
        causes.extend(parameters::slips(&basis, &rows));
        causes.extend(observations::slips(&basis, calculation.dates.as_of.min(inputs.today)));
        effects.extend(results::prices(&basis, &rows));
    }
    let jumps = results::jumps(calculation)
        .into_iter()
        .filter(|jump| causes.iter().all(|slip: &Slip| slip.problem.place != jump.problem.place));
    causes.extend(Vec::from_iter(jumps));
    effects.extend(results::bills(calculation));
    let last =
        archive.comparable(notice, month - 1).map(|entry| archive.edition(entry)).transpose()?;
    let own = archive.comparable(notice, month).map(|entry| archive.edition(entry)).transpose()?;
    let is_settled = |slip: &Slip| {
        last.iter()
            .chain(&own)
            .flat_map(|edition| &edition.forced)
            .any(|forced| forced.key == slip.key)
    };
    // An absurd result is worth naming only where no input has been found to explain it.
    let explained = causes.iter().any(|slip| !is_settled(slip));
    let (implied, effects): (Vec<Slip>, Vec<Slip>) = effects.into_iter().partition(|_| explained);
    let all = causes.into_iter().chain(effects).chain(results::stale_notes(calculation));
    let (mut settled, slips): (Vec<Slip>, _) = all.partition(is_settled);
    settled.extend(implied);
    let contradiction =
        last.as_ref().and_then(|last| editions::contradiction(inputs, calculation, last));
    Ok(Judgement { slips, settled, contradiction })
}
