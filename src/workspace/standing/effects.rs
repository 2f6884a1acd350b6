//! What a change does to the notices: how their editions stand before it, and after.

use chrono::NaiveDate;
use indexmap::IndexMap;
use rayon::prelude::*;

use super::examiner::{Examiner, Finding};
use super::reach::{Reach, Side};
use crate::archive::{Archive, IndexEntry};
use crate::inputs::{Inputs, MAX_MONTHS, Notice, ranges};
use crate::message::{Message, Said, msg, named};
use crate::notice::Calculation;
use crate::pricing::{Entry, Month, Period, Quantity, Sheet, TermFigure, Variant, WrittenId};
use crate::workspace::open::Workspace;

/// How far beyond the calendar and the editions a recorded value is followed: a year for the levy
/// or for a window's lag, as much again for a set's delays, and a year of values given ahead.
const MONTHS_AHEAD: i32 = 2 * ranges::MAX_LAG + MAX_MONTHS as i32;

/// Where a change leaves a notice's month.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Standing {
    /// Its figures move, and nobody has been told them.
    Unpublished,
    /// The inputs no longer give its edition.
    NeedsCorrection,
    /// The statistics were corrected after its edition, which may stand or be reissued.
    NeedsDecision,
    /// The change undoes an earlier one.
    AgreesAgain,
    /// Names or contact details change. Its edition stands, with those that it was issued under.
    KeepsItsWording,
}

/// Notices that a change leaves standing alike in the same run of months.
#[derive(Debug)]
pub struct Effect {
    pub months: Period,
    pub notices: Vec<String>,
    /// The names of those notices.
    pub names: Vec<String>,
    pub standing: Standing,
}

impl Effect {
    pub fn leaves_something_owed(&self) -> bool {
        matches!(self.standing, Standing::NeedsCorrection | Standing::NeedsDecision)
    }
}

impl Said for Effect {
    fn said(&self) -> Message {
        let months = self.months;
        let notices = named(self.notices.join(", "), Message::joined(self.names.clone(), ", "));
        match self.standing {
            Standing::Unpublished => msg!("changes-unpublished", months, notices),
            Standing::NeedsCorrection => msg!("changes-published", months, notices),
            Standing::NeedsDecision => msg!("corrects-published", months, notices),
            Standing::AgreesAgain => msg!("restores-published", months, notices),
            Standing::KeepsItsWording => msg!("keeps-published-wording", months, notices),
        }
    }
}

impl Workspace {
    /// What it does to the notices if this workspace becomes `after`, oldest first.
    pub fn effects_of(&self, after: &Workspace) -> Vec<Effect> {
        Sides { before: &self.inputs, after: &after.inputs, archive: &self.archive }.effects()
    }
}

/// The inputs on both sides of a change, and what is published.
struct Sides<'a> {
    before: &'a Inputs,
    after: &'a Inputs,
    archive: &'a Archive,
}

impl Sides<'_> {
    fn effects(&self) -> Vec<Effect> {
        let examiners = [self.before, self.after].map(|side| Examiner::new(side, self.archive));
        let is_gone = |notice: &&Notice| self.after.notice(&notice.id).is_err();
        let gone = self.before.notices.iter().filter(is_gone);
        let notices = Vec::from_iter(self.after.notices.iter().chain(gone));
        let by_notice: Vec<_> =
            notices.par_iter().map(|notice| self.changed_months(&notice.id, &examiners)).collect();

        let mut grouped: IndexMap<(Period, Standing), Vec<&Notice>> = IndexMap::new();
        for (notice, months) in notices.into_iter().zip(by_notice) {
            runs(&months).for_each(|run| grouped.entry(run).or_default().push(notice));
        }
        grouped.sort_by_key(|(months, _), _| *months);
        let effects = grouped.into_iter().map(|((months, standing), notices)| Effect {
            months,
            notices: notices.iter().map(|notice| notice.id.clone()).collect(),
            names: notices.iter().map(|notice| notice.name.clone()).collect(),
            standing,
        });
        effects.collect()
    }

    /// One notice's, in order.
    fn changed_months(&self, id: &str, examiners: &[Examiner; 2]) -> Vec<(Month, Standing)> {
        let published = self.archive.published_months(id);
        let of_edition = |month| self.of_edition(self.archive.current(id, month)?, examiners);
        let (Ok(old), Ok(new)) = (self.before.notice(id), self.after.notice(id)) else {
            let months = published.into_par_iter();
            return months.filter_map(|month| Some((month, of_edition(month)?))).collect();
        };
        let before = Side { inputs: self.before, notice: old };
        let after = Side { inputs: self.after, notice: new };
        let reach = Reach::of(before, after, self.months_to_follow(new, &published));

        let is_renamed = |month| old.lasting_words(month) != new.lasting_words(month);
        let may_be_renamed = reach.has_other_rules || has_other_names(old, new, &published);
        let editions = published.par_iter().filter_map(|&month| {
            let found = reach.has_edition_of(month).then(|| of_edition(month)).flatten();
            let is_reworded = || {
                may_be_renamed && is_renamed(month) && self.archive.comparable(new, month).is_some()
            };
            Some((month, found.or_else(|| is_reworded().then_some(Standing::KeepsItsWording))?))
        });
        let mut changed: Vec<(Month, Standing)> = editions.collect();

        let mut unpublished = reach.with_other_values.clone();
        if reach.has_other_rules {
            unpublished.extend(self.after.priced_months(new));
        }
        unpublished.retain(|month| old.period.contains(*month) && new.period.contains(*month));
        unpublished.retain(|month| self.archive.comparable(new, *month).is_none());
        let moved = unpublished.into_par_iter().filter(|month| self.moves(old, new, *month));
        changed.par_extend(moved.map(|month| (month, Standing::Unpublished)));
        changed.sort_by_key(|(month, _)| *month);
        changed
    }

    fn months_to_follow(&self, notice: &Notice, published: &[Month]) -> Period {
        let latest = published.iter().copied().fold(Month::of(self.after.today), Month::max);
        Period { last: notice.period.last.min(latest + MONTHS_AHEAD), ..notice.period }
    }

    /// `None` if the edition stands as it did.
    fn of_edition(&self, entry: &IndexEntry, examiners: &[Examiner; 2]) -> Option<Standing> {
        // A damaged record is for `check` to report. It holds up no change.
        let edition = self.archive.edition(entry).ok()?;
        let [before, after] = examiners.each_ref().map(|examiner| examiner.finding(&edition));
        (before != after).then_some(match after {
            Finding::Stands => Standing::AgreesAgain,
            Finding::NeedsCorrection(_) => Standing::NeedsCorrection,
            Finding::NeedsDecision(_) => Standing::NeedsDecision,
        })
    }

    /// Whether a month's own figures change, with every correction of the statistics counted.
    fn moves(&self, old: &Notice, new: &Notice, month: Month) -> bool {
        let dates = self.archive.dates(new, month, NaiveDate::MAX);
        let before = Calculation::new(self.before, old, month, dates);
        let after = Calculation::new(self.after, new, month, dates);
        has_other_figures(&before, &after.sheet) || has_other_figures(&after, &before.sheet)
    }
}

/// Names have no months, so the first and the latest edition show whether one has changed.
fn has_other_names(old: &Notice, new: &Notice, published: &[Month]) -> bool {
    let subsidies = |notice: &Notice| {
        let all = notice.tariffs().flat_map(|tariff| &tariff.subsidies);
        Vec::from_iter(all.map(|subsidy| (subsidy.name.clone(), subsidy.url.clone())))
    };
    let mut months = published.first().into_iter().chain(published.last());
    months.any(|month| old.lasting_words(*month) != new.lasting_words(*month))
        || subsidies(old) != subsidies(new)
}

/// Whether `other` differs in a figure of the month, less those of rows that are not printed.
fn has_other_figures(
    Calculation { notice, month, sheet, .. }: &Calculation,
    other: &Sheet,
) -> bool {
    let is_printed = |entry: &Entry| {
        let Some(row) = entry.quantity().row() else { return true };
        let mut rows = notice.printed_rows(*month).into_iter().filter(|(tariff, _)| {
            let part = entry.branch.part.as_ref().filter(|_| !notice.parts().is_empty());
            part.is_none_or(|part| *part.id == tariff.id)
        });
        rows.any(|(_, rows)| rows.iter().any(|own| own.id == row))
    };
    sheet.iter().any(|(id, entry)| {
        let is_idle_subsidy = WrittenId(id).is_of_subsidies() && other.named(id).is_none();
        entry.branch.variant == Variant::Current
            && entry.known() != other.named_value(id)
            // A subsidy counts through the totals of the rows that get it.
            && !is_idle_subsidy
            && !matches!(entry.quantity(), Quantity::SubsidyRate { .. })
            // The mark of an unconfirmed formula is no number.
            && !matches!(entry.quantity(), Quantity::Term(_, TermFigure::Formula))
            && is_printed(entry)
    })
}

/// Joins consecutive months that stand alike.
fn runs(months: &[(Month, Standing)]) -> impl Iterator<Item = (Period, Standing)> {
    let runs = months.chunk_by(|one, next| one.0 + 1 == next.0 && one.1 == next.1);
    runs.map(|run| (Period { first: run[0].0, last: run[run.len() - 1].0 }, run[0].1))
}
