//! The one maker of editions: as drafts, and as files that are proved against their record.

use chrono::NaiveDate;

use super::draft::Draft;
use super::notes::Predecessors;
use super::open::Workspace;
use super::publish_request::Request;
use super::standing::examiner::{Examiner, Finding};
use super::warnings::{Unconfirmed, Warnings};
use crate::archive::edition::Forced;
use crate::archive::index::fingerprint;
use crate::archive::{Archive, Edition, store};
use crate::check::guards;
use crate::inputs::{Inputs, Notice, doubt};
use crate::message::msg;
use crate::notice::{Calculation, Composed, Templates};
use crate::pricing::Month;
use crate::problem::{Error, Problem, Result};
use crate::remedy::Remedy;
use crate::render;
use crate::render::pdf::Engine;
use crate::render::{Files, HTML_FILE, readback};

/// What the draft of a correction says until its reason is given.
const REASON_TO_COME: &str = "（ここに訂正の理由が入ります）";

/// How many misprinted figures of one file are reported.
const MAX_FAULTS: usize = 10;

/// An edition that is not in the archive yet.
pub struct NewEdition {
    pub edition: Edition,
    pub files: Files,
    pub warnings: Warnings,
}

/// An edition that has passed the guards, and has no files yet.
pub struct Cleared {
    edition: Edition,
    composed: Composed,
    warnings: Vec<Problem>,
}

/// What the editions of one month share.
pub struct EditionMaker<'a> {
    pub inputs: &'a Inputs,
    pub archive: &'a Archive,
    pub templates: &'a Templates,
    pub request: &'a Request<'a>,
}

/// Why a month that is published would get a new edition.
enum Occasion {
    /// It needs a correction or a decision.
    Owed,
    Damaged(Vec<Problem>),
    /// It stands, and would now have other names or contact details, or another look.
    Reworded,
}

/// What a request would do to one notice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prospect {
    Stays,
    First,
    /// It is issued only once it has a reason.
    Correction,
}

impl Workspace {
    pub(super) fn edition_maker<'a>(
        &'a self,
        templates: &'a Templates,
        request: &'a Request<'a>,
    ) -> EditionMaker<'a> {
        EditionMaker { inputs: &self.inputs, archive: &self.archive, templates, request }
    }
}

impl<'a> EditionMaker<'a> {
    /// The next edition, proved against its own files; `None` if the current one says the same.
    pub fn make(
        &self,
        notice: &Notice,
        month: Month,
        engine: &Engine,
    ) -> Result<Option<NewEdition>> {
        let calculation = &self.calculate(notice, month);
        let Some(cleared) = self.clear(calculation)? else { return Ok(None) };
        let Cleared { mut edition, composed, warnings: problems } = cleared;
        let files = render::notice(&composed, &notice.brand, self.templates, engine, edition.date)?;
        self.read_back(&edition, &composed, &files)?;
        edition.files = files
            .iter()
            .map(|(name, bytes)| (name.to_string(), fingerprint(name, bytes)))
            .collect();
        let mut warnings = Warnings::of(calculation, edition.values().into_keys());
        warnings.problems.extend(problems);
        Ok(Some(NewEdition { edition, files, warnings }))
    }

    /// Today, but an edition that was dated ahead is corrected as of its own date.
    pub fn date_of_issue(&self, notice: &Notice, month: Month) -> NaiveDate {
        let today = self.inputs.today;
        let current = self.archive.current(&notice.id, month);
        self.request.as_of.unwrap_or(current.map_or(today, |current| current.date.max(today)))
    }

    pub fn calculate(&self, notice: &'a Notice, month: Month) -> Calculation<'a> {
        let dates = self.archive.dates(notice, month, self.date_of_issue(notice, month));
        Calculation::new(self.inputs, notice, month, dates)
    }

    /// Whatever the guards say.
    pub fn prospect(&self, calculation: &Calculation) -> Result<Prospect> {
        let earlier = Predecessors::of(self.archive, calculation)?;
        if earlier.current().is_none() && self.request.corrects_all() {
            return Ok(Prospect::Stays);
        }
        let Some(current) = earlier.to_correct() else { return Ok(Prospect::First) };
        Ok(match self.occasion(current, calculation)? {
            None => Prospect::Stays,
            Some(Occasion::Reworded) if self.request.correct.is_none() => Prospect::Stays,
            Some(_) => Prospect::Correction,
        })
    }

    /// The edition that would be issued, whatever the guards say; or the current one, if it would
    /// stay. It prints `date` as its own.
    pub fn draft<'c>(
        &'c self,
        calculation: &'c Calculation,
        date: Option<NaiveDate>,
    ) -> Result<Draft<'c>> {
        let earlier = Predecessors::of(self.archive, calculation)?;
        let reason = self.reason_for(self.prospect(calculation)?);
        Draft::of(calculation, self.templates, &earlier.notes(self.templates, date, reason)?)
    }

    /// The record that would be current after publishing, whatever the guards say.
    pub fn record_to_be(&self, calculation: &Calculation) -> Result<Option<Edition>> {
        let earlier = Predecessors::of(self.archive, calculation)?;
        let prospect = self.prospect(calculation)?;
        if prospect == Prospect::Stays {
            return Ok(earlier.current().cloned());
        }
        let mut edition = self.draft(calculation, None)?.record();
        self.put_in_line(&mut edition, earlier.current(), self.reason_for(prospect));
        Ok(Some(edition))
    }

    fn reason_for(&self, prospect: Prospect) -> Option<&str> {
        (prospect == Prospect::Correction).then(|| self.request.correct.unwrap_or(REASON_TO_COME))
    }

    /// All of publishing that comes before the files, and so all that `status` can foretell.
    pub fn clear(&self, calculation: &Calculation) -> Result<Option<Cleared>> {
        let notice = calculation.notice;
        let earlier = Predecessors::of(self.archive, calculation)?;
        expect_no_sample_over_real(notice, earlier.current())?;
        if earlier.current().is_none() {
            self.expect_no_sample_after_real(notice)?;
        }
        let mut reason = None;
        if let Some(current) = earlier.to_correct() {
            let Some(occasion) = self.occasion(current, calculation)? else { return Ok(None) };
            reason = Some(self.reason_to_replace(current, occasion, calculation.dates.as_of)?);
        }

        let notes = earlier.notes(self.templates, Some(calculation.dates.as_of), reason)?;
        let draft = Draft::of(calculation, self.templates, &notes)?;
        let mut edition = draft.hashed_record()?;
        let mut warnings = self.pass_guards(calculation, &mut edition)?;
        warnings.extend(calculation.ignored_keys(self.templates));
        warnings.extend(guards::omissions(calculation));
        self.put_in_line(&mut edition, earlier.current(), reason);
        if let Some(current) = earlier.current() {
            edition.supersedes_damage = self.archive.damage(current, &current.address());
            let remedy = msg!("damage-is-kept", number = current.edition);
            let damage = self.archive.damaged_files(current).into_iter();
            warnings.extend(damage.map(|problem| problem.with_remedy(remedy.clone())));
        }
        Ok(Some(Cleared { edition, composed: draft.composed, warnings }))
    }

    /// `None` if `current` is to stay as it is.
    fn occasion(&self, current: &Edition, now: &Calculation) -> Result<Option<Occasion>> {
        let damage = self.archive.damaged_files(current);
        if !damage.is_empty() {
            return Ok(Some(Occasion::Damaged(damage)));
        }
        let examiner = Examiner::new(self.inputs, self.archive);
        if examiner.finding_as_of(current, now.dates.as_of) != Finding::Stands {
            return Ok(Some(Occasion::Owed));
        }
        // A new look, or an upgrade's wording, is reissued only if it is asked for by name.
        let is_reworded = if self.request.corrects_by_name() {
            Draft::bare(now, self.templates)?.hashed_record()?.content != current.content
        } else {
            examiner.is_reworded(current, now, self.templates)?
        };
        Ok(is_reworded.then_some(Occasion::Reworded))
    }

    /// Fails unless a correction was asked for, on a day that is not before `current`.
    fn reason_to_replace(
        &self,
        current: &Edition,
        occasion: Occasion,
        date: NaiveDate,
    ) -> Result<&'a str> {
        let place = store::place(&current.address());
        let month = current.month;
        let Some(reason) = self.request.correct else {
            let problems = match occasion {
                Occasion::Damaged(files) => files,
                Occasion::Owed => {
                    let remedy = Remedy::Reissue { month };
                    vec![place.problem(msg!("notice-is-published-already"), remedy)]
                }
                Occasion::Reworded => vec![place.refuse(msg!("notice-is-reworded", month))],
            };
            return Err(Error { problems });
        };
        if date < current.date {
            let message = msg!("reissue-too-early", date, earlier = current.date);
            return Err(place.problem(message, msg!("give-later-day")).into());
        }
        Ok(reason)
    }

    /// The site leaves out the 見本 of a notice that has been real, so no customer would see it.
    fn expect_no_sample_after_real(&self, notice: &Notice) -> Result<(), Problem> {
        if notice.brand.sample && self.archive.has_been_real_lately(&notice.id) {
            return Err(notice.place.refuse(msg!("sample-after-real", id = notice.id)));
        }
        Ok(())
    }

    /// What [`Self::clear`] would refuse a first edition for, short of a fault in its chart or its
    /// page, which take a year of records to make.
    pub fn foretell(&self, calculation: &Calculation) -> Result<()> {
        if self.archive.current(&calculation.notice.id, calculation.month).is_none() {
            self.expect_no_sample_after_real(calculation.notice)?;
        }
        let mut edition = Draft::bare(calculation, self.templates)?.record();
        self.pass_guards(calculation, &mut edition).map(drop)
    }

    /// Gives an edition its number and its reason. A withdrawn edition's number is not used again.
    fn put_in_line(&self, edition: &mut Edition, current: Option<&Edition>, reason: Option<&str>) {
        edition.reason = reason.map(Into::into);
        if let Some(current) = current {
            return follow(edition, current);
        }
        let withdrawals = self.archive.withdrawals(&edition.notice, edition.month);
        edition.edition +=
            withdrawals.map(|withdrawal| withdrawal.entry.edition).max().unwrap_or(0);
    }

    /// Stops at unconfirmed values and at slips. Slips that are forced past go into the edition's
    /// record, and are returned as warnings.
    fn pass_guards(
        &self,
        calculation: &Calculation,
        edition: &mut Edition,
    ) -> Result<Vec<Problem>> {
        let judgement = guards::judge(self.inputs, self.archive, calculation)?;
        let mut problems = unconfirmed(calculation, edition);
        if !self.request.force {
            problems.extend(judgement.slips.iter().map(|slip| slip.problem.clone()));
        }
        problems.extend(judgement.contradictions);
        Error::unless_empty(problems)?;

        let forced = judgement.slips.iter().chain(&judgement.settled);
        edition.forced = forced
            .map(|slip| Forced { key: slip.key.clone(), message: slip.problem.message.english() })
            .collect();
        let slips = judgement.slips.into_iter();
        Ok(slips.map(|slip| slip.problem.with_remedy(msg!("slip-was-forced"))).collect())
    }

    /// Fails unless each file prints the edition's figures, and no amount that is not one of them.
    fn read_back(&self, edition: &Edition, composed: &Composed, files: &Files) -> Result<()> {
        let order = edition.in_reading_order().unwrap_or_default();
        let mut problems = Vec::new();
        for (name, bytes) in files {
            let reading = readback::read(name, bytes);
            let template = if *name == HTML_FILE { "page.html" } else { "notice.typ" };
            let notice = &edition.notice;
            let faults =
                readback::compare(&reading, &edition.figures, &order, &|figure| figure.value);
            for fault in faults.iter().take(MAX_FAULTS) {
                let printed = fault.published.clone().unwrap_or(fault.message.english());
                let place = self.templates.locate(&printed, template);
                let message = msg!("in-file-of-notice", name, notice, cause = fault.said());
                problems.push(place.problem(message, msg!("print-figures-as-built-in")));
            }
            for amount in readback::stray_amounts(&reading, &composed.context) {
                let place = self.templates.locate(&amount, template);
                let cause = msg!("stray-amount", amount);
                let message = msg!("in-file-of-notice", name, notice, cause);
                problems.push(place.problem(message, msg!("name-the-figure")));
            }
        }
        Error::unless_empty(problems)
    }
}

/// Customers have seen a real edition, so only a real one may take its place.
fn expect_no_sample_over_real(notice: &Notice, current: Option<&Edition>) -> Result<(), Problem> {
    match current {
        Some(current) if notice.brand.sample && !current.listing.sample => {
            let place = store::place(&current.address());
            Err(place.refuse(msg!("sample-over-real", id = notice.id)))
        }
        _ => Ok(()),
    }
}

/// Numbers an edition after the one that it replaces, and records that one's values where they differ.
fn follow(edition: &mut Edition, current: &Edition) {
    let new_values = edition.values();
    let moved = current.values().into_iter().filter(|(id, old)| new_values.get(id) != Some(old));
    edition.replaced = moved.map(|(id, old)| (id.to_owned(), old)).collect();
    edition.edition = current.edition + 1;
}

/// The unconfirmed values behind an edition. A 見本 may rest on them.
fn unconfirmed(calculation: &Calculation, edition: &Edition) -> Vec<Problem> {
    let notice = calculation.notice;
    if notice.brand.sample {
        return Vec::new();
    }
    let mut values = Unconfirmed::default();
    values.extend(calculation.unconfirmed(edition.values().into_keys()));
    let mut problems = Vec::new();
    for param in values.params() {
        let unconfirmed = doubt(param.unconfirmed.as_deref().unwrap_or_default());
        let message = msg!("unconfirmed-in-edition", id = notice.id, unconfirmed);
        problems.push(param.place.problem(message, Remedy::Confirm));
    }
    problems
}
