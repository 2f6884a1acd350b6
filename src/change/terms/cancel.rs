//! Deleting a version of a term or a plan, or the end of a term.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::versions::block;
use crate::change::staging::{Change, Staging};
use crate::inputs::edit::Edit;
use crate::inputs::edit::versions::{YearlyValues, month_under};
use crate::inputs::keys::dated;
use crate::inputs::{Dated, History, Subject, TariffFile, Versioned};
use crate::message::{Message, msg};
use crate::pricing::{Month, Term, series_file};
use crate::problem::{Problem, Result};

/// Deletes the version that starts in `from`.
pub struct CancelVersion {
    pub of: Versioned,
    pub from: Month,
}

impl Change for CancelVersion {
    /// A sentence on what applies in its months instead.
    type Outcome = Message;

    fn make(&self, staging: &mut Staging) -> Result<Message> {
        let history = self.of.history(&staging.before.inputs)?;
        let version = history.starting_in(self.from)?;
        if history.priced().any(|other| other.period.first != self.from) {
            let instead = hand_back(staging, &history, version)?;
            staging.apply(Edit::Remove(version.place.clone()))?;
            return Ok(instead);
        }
        let Subject::Term(_, term) = history.subject else {
            return Err(Problem::of(msg!("plans-only-rates")).into());
        };
        let mut places = Vec::from_iter(history.versions.iter().map(|it| it.place.clone()));
        // From the last, since removing a block moves up those after it.
        places.sort_by_key(|it| {
            Reverse(it.key.steps().last().and_then(|at| at.parse::<usize>().ok()))
        });
        staging.apply_all(places.into_iter().map(Edit::Remove))?;
        delete_own_series(staging, &history, term)?;
        Ok(msg!("term-cancel-removes-term"))
    }
}

/// Gives the version's months back to the one before it, with the `until` that it took from that.
fn hand_back(staging: &mut Staging, history: &History, version: &Dated) -> Result<Message> {
    let from = version.period.first;
    let month = history.month_name(from);
    let leaves_nothing = msg!("term-cancel-leaves-nothing", month);
    let Some(earlier) = history.before(from) else { return Ok(leaves_nothing) };
    let cancelled = block(staging, &version.place).table()?;
    let mut restored = block(staging, &earlier.place);
    let mut until = month_under(&restored.table()?, dated::UNTIL);
    // A version in another file keeps its own end, since other tariffs are priced by it.
    if until.is_none() && earlier.place.file == version.place.file {
        restored.adopt(dated::UNTIL, &cancelled)?;
        until = month_under(&cancelled, dated::UNTIL);
        // The files do not say whether that end was taken over, or typed for this version.
        if let Some(last) = until {
            staging.tell(msg!("term-cancel-passes-its-end", last = history.month_name(last)));
        }
    }
    let next = history.after(from).map(|later| later.period.first - 1);
    let first = history.month_name(earlier.period.first);
    Ok(match until.into_iter().chain(next).min() {
        _ if earlier.terms.is_none() => msg!("term-cancel-stays-ended", month),
        Some(last) if last < from => leaves_nothing,
        Some(last) => {
            msg!("term-cancel-continues-until", month, last = history.month_name(last), first)
        }
        None => msg!("term-cancel-continues", month, first),
    })
}

/// Deletes the series that were started with the term, unless something else reads them by now.
fn delete_own_series(staging: &mut Staging, history: &History, term: &Term) -> Result<()> {
    let before = &staging.before.inputs;
    let start = format!("{}-{}", TariffFile::id_of(&history.list), term.id);
    let read = YearlyValues::of(before, term).into_iter().flat_map(|it| it.series.into_values());
    let own = BTreeSet::from_iter(read.filter(|id| id.starts_with(&start)));
    if own.is_empty() {
        return Ok(());
    }
    let after = staging.inputs()?;
    let mut has_values = false;
    for id in own.into_iter().filter(|id| after.tariffs_reading(id).next().is_none()) {
        let Some(series) = before.facts.series.get(id) else { continue };
        has_values |= !series.values.versions().is_empty();
        staging.apply(Edit::Delete { file: series_file(id) })?;
    }
    if has_values {
        staging.tell(msg!("term-cancel-deletes-values", name = term.name()));
    }
    Ok(())
}
