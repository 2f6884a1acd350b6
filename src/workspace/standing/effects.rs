//! What a change does to the notices: how their editions stand before it, and after.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use indexmap::IndexMap;
use rayon::prelude::*;

use super::examiner::{Examiner, Finding};
use super::page::Page;
use super::reach::{Reach, Side};
use crate::archive::{Archive, Edition};
use crate::check::decisions::Decisions;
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
    /// The words for its month change, in a way that its edition recorded too little to show later.
    /// So nothing will be owed, and this is the only time to say so.
    DiffersUnlisted,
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

    /// Whether the inputs part from what customers were told.
    pub fn departs_from_an_edition(&self) -> bool {
        self.leaves_something_owed() || self.standing == Standing::DiffersUnlisted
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
            Standing::DiffersUnlisted => msg!("rewords-published", months, notices),
            Standing::AgreesAgain => msg!("restores-published", months, notices),
            Standing::KeepsItsWording => msg!("keeps-published-wording", months, notices),
        }
    }
}

impl Workspace {
    /// What it does to the notices if this workspace becomes `after`, oldest first.
    pub fn effects_of(&self, after: &Workspace) -> Vec<Effect> {
        let sides = Sides {
            before: &self.inputs,
            after: &after.inputs,
            archive: &self.archive,
            examiners: [self, after].map(|side| Examiner::new(&side.inputs, &self.archive)),
            // A damaged file is for `status` to report. It holds up no change.
            decisions: Decisions::load(&self.inputs.root).unwrap_or_default(),
        };
        sides.effects()
    }
}

/// The inputs on both sides of a change, and what is published.
struct Sides<'a> {
    before: &'a Inputs,
    after: &'a Inputs,
    archive: &'a Archive,
    /// Of the inputs before, and after.
    examiners: [Examiner<'a>; 2],
    decisions: Decisions,
}

impl Sides<'_> {
    fn effects(&self) -> Vec<Effect> {
        let is_gone = |notice: &&Notice| self.after.notice(&notice.id).is_err();
        let gone = self.before.notices.iter().filter(is_gone);
        let notices = Vec::from_iter(self.after.notices.iter().chain(gone));
        let by_notice: Vec<_> =
            notices.par_iter().map(|notice| self.changed_months(&notice.id)).collect();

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
    fn changed_months(&self, id: &str) -> Vec<(Month, Standing)> {
        let published = self.archive.published_months(id);
        let (Ok(old), Ok(new)) = (self.before.notice(id), self.after.notice(id)) else {
            return self.editions_standing_otherwise(id, &published).into_iter().collect();
        };
        let before = Side { inputs: self.before, notice: old };
        let after = Side { inputs: self.after, notice: new };
        let reach = Reach::of(before, after, self.months_to_follow(new, &published));
        let mut reached = published.clone();
        reached.retain(|month| reach.has_edition_of(*month));

        let mut changed = self.editions_standing_otherwise(id, &reached);
        for month in self.renamed_editions(old, new, &reach, &published) {
            changed.entry(month).or_insert(Standing::KeepsItsWording);
        }
        for month in self.moved_unpublished_months(old, new, &reach) {
            changed.entry(month).or_insert(Standing::Unpublished);
        }
        changed.into_iter().collect()
    }

    fn editions_standing_otherwise(&self, id: &str, months: &[Month]) -> BTreeMap<Month, Standing> {
        months.par_iter().filter_map(|&month| Some((month, self.of_edition(id, month)?))).collect()
    }

    /// The published months that would now be issued under other names or contact details.
    fn renamed_editions(
        &self,
        old: &Notice,
        new: &Notice,
        reach: &Reach,
        published: &[Month],
    ) -> Vec<Month> {
        if !reach.has_other_rules && !has_other_names(old, new, published) {
            return Vec::new();
        }
        let months = published.par_iter().copied();
        months
            .filter(|month| old.lasting_words(*month) != new.lasting_words(*month))
            .filter(|month| self.archive.comparable(new, *month).is_some())
            .collect()
    }

    fn moved_unpublished_months(&self, old: &Notice, new: &Notice, reach: &Reach) -> Vec<Month> {
        let mut months = reach.with_other_values.clone();
        if reach.has_other_rules {
            months.extend(self.after.priced_months(new));
        }
        months.retain(|month| old.period.contains(*month) && new.period.contains(*month));
        months.retain(|month| self.archive.comparable(new, *month).is_none());
        months.into_par_iter().filter(|month| self.moves(old, new, *month)).collect()
    }

    fn months_to_follow(&self, notice: &Notice, published: &[Month]) -> Period {
        let latest = published.iter().copied().fold(Month::of(self.after.today), Month::max);
        Period { last: notice.period.last.min(latest + MONTHS_AHEAD), ..notice.period }
    }

    /// `None` if the edition stands as it did.
    fn of_edition(&self, id: &str, month: Month) -> Option<Standing> {
        // A damaged record is for `check` to report. It holds up no change.
        let edition = self.archive.edition(self.archive.current(id, month)?).ok()?;
        let findings = self.examiners.each_ref().map(|examiner| examiner.finding(&edition));
        let [before, after] = findings.map(|finding| finding.given(&self.decisions));
        match after {
            Finding::NeedsCorrection(_) => (before != after).then_some(Standing::NeedsCorrection),
            _ if before == after => self.of_unhashed_words(&edition),
            Finding::NeedsDecision(_) => Some(Standing::NeedsDecision),
            Finding::Stands => Some(Standing::AgreesAgain),
        }
    }

    /// An edition without hashes hides some changes of its words from either side alone.
    /// The pages of the two sides show them.
    fn of_unhashed_words(&self, edition: &Edition) -> Option<Standing> {
        let month = edition.month;
        let old = self.before.notice(&edition.notice).ok()?;
        let new = self.after.notice(&edition.notice).ok()?;
        if edition.words.is_some() || old.dated_words(month) == new.dated_words(month) {
            return None;
        }
        self.archive.comparable(new, month)?;
        let before = self.examiners[0].drafted(edition)?;
        let after = self.examiners[1].drafted(edition)?;
        if before.is_like(&after) {
            return None;
        }
        let page = Page::published(edition, self.archive);
        let is_restored = page.is_ok_and(|page| page.is_restored_by(&before, &after));
        Some(if is_restored { Standing::AgreesAgain } else { Standing::DiffersUnlisted })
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

/// Whether `other` differs in a figure of the month that customers would be told.
fn has_other_figures(calculation: &Calculation, other: &Sheet) -> bool {
    calculation.sheet.iter().any(|(id, entry)| {
        entry.branch.variant == Variant::Current
            && entry.known() != other.named_value(id)
            && !counts_through_totals(id, entry, other)
            && !is_mark_of_formula(entry)
            && !is_of_unprinted_row(entry, calculation)
    })
}

/// A subsidy's rate, or a figure of subsidies that `other` lacks, matters only if a total moves.
fn counts_through_totals(id: &str, entry: &Entry, other: &Sheet) -> bool {
    let is_one_sided = WrittenId(id).is_of_subsidies() && other.named(id).is_none();
    is_one_sided || matches!(entry.quantity(), Quantity::SubsidyRate { .. })
}

/// The mark of an unconfirmed formula is no number.
fn is_mark_of_formula(entry: &Entry) -> bool {
    matches!(entry.quantity(), Quantity::Term(_, TermFigure::Formula))
}

fn is_of_unprinted_row(entry: &Entry, Calculation { notice, month, .. }: &Calculation) -> bool {
    let Some(id) = entry.quantity().row() else { return false };
    let part = entry.branch.part.as_ref().filter(|_| !notice.parts().is_empty());
    let mut printed = notice.printed_rows(*month).into_iter();
    !printed.any(|(tariff, rows)| {
        part.is_none_or(|part| *part.id == tariff.id) && rows.iter().any(|row| row.id == id)
    })
}

/// Joins consecutive months that stand alike.
fn runs(months: &[(Month, Standing)]) -> impl Iterator<Item = (Period, Standing)> {
    let runs = months.chunk_by(|one, next| one.0 + 1 == next.0 && one.1 == next.1);
    runs.map(|run| (Period { first: run[0].0, last: run[run.len() - 1].0 }, run[0].1))
}
