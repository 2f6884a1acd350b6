//! Making one edition, and proving it against its own files.

use chrono::NaiveDate;

use super::publish_request::Request;
use super::regrouped::regrouped;
use super::reissue::{Candidate, damaged_files, own_template_hashes};
use super::unprinted::unprinted_inputs;
use super::warnings::{Unconfirmed, Warnings};
use crate::archive::edition::Forced;
use crate::archive::index::fingerprint;
use crate::archive::{Archive, Edition, json, store};
use crate::check::guards;
use crate::inputs::{Inputs, Notice, doubt};
use crate::message::msg;
use crate::notice::{Calculation, Composed, EditionNotes, Templates};
use crate::pricing::Month;
use crate::problem::{Error, Problem, Result};
use crate::remedy::Remedy;
use crate::render::pdf::Engine;
use crate::render::{Files, HTML_FILE, html, readback};
use crate::{disk, render};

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

    fn calculate(&self, notice: &'a Notice, month: Month) -> Calculation<'a> {
        let dates = self.archive.dates(notice, month, self.date(notice, month));
        Calculation::new(self.inputs, notice, month, dates)
    }

    /// All of publishing that comes before the files, and so all that `status` can foretell.
    pub fn clear(&self, calculation: &Calculation) -> Result<Option<Cleared>> {
        let Calculation { notice, month, .. } = *calculation;
        let date = calculation.dates.as_of;
        let earlier = self.earlier_editions(notice, month)?;
        let mut notes = EditionNotes {
            date: Some(date),
            withdrawals: self.withdrawals(notice, month),
            history: self.archive.past_prices(notice, month)?,
            ..EditionNotes::default()
        };
        expect_no_sample_over_real(notice, earlier.last())?;
        if earlier.is_empty() {
            self.expect_no_sample_after_real(notice)?;
        }
        // A real notice takes a 見本's place without correcting it.
        let corrected =
            earlier.last().filter(|current| notice.brand.sample || !current.listing.sample);
        if let Some(current) = corrected {
            let candidate = self.candidate(calculation)?;
            let Some(reason) = candidate.reason_to_replace(current, self.archive, self.request)?
            else {
                return Ok(None);
            };
            // The corrections of a 見本 are none of the real notice's.
            let alike = earlier.iter().filter(|old| old.listing.sample == notice.brand.sample);
            notes.reissues =
                alike.filter_map(|old| Some((old.date, old.reason.clone()?))).collect();
            notes.reissues.push((date, reason.to_owned()));
            notes.replaced = candidate.figures_moved_from(current);
            let labels = &self.templates.labels;
            let unprinted = unprinted_inputs(current, calculation, &notes.replaced, labels);
            notes.replaced.extend(unprinted);
            notes.regrouped = regrouped(current, &candidate.figures);
        }

        let composed = calculation.compose(self.templates, &notes)?;
        let mut edition = self.record(calculation, &composed)?;
        let mut warnings = self.pass_guards(calculation, &mut edition)?;
        warnings.extend(calculation.ignored_keys(self.templates));
        edition.reason = corrected.and(self.request.correct).map(Into::into);
        if let Some(current) = earlier.last() {
            follow(&mut edition, current);
            let folder = format!("{month}/{}", notice.id);
            edition.supersedes_damage = self.archive.damage(current, &folder);
            let remedy = msg!("damage-is-kept", number = current.edition);
            let damage = damaged_files(current, self.archive).into_iter();
            warnings.extend(damage.map(|problem| problem.with_remedy(remedy.clone())));
        } else {
            edition.edition += self.last_withdrawn_number(notice, month);
        }
        Ok(Some(Cleared { edition, composed, warnings }))
    }

    /// The site leaves out the 見本 of a notice that has been real, so no customer would see it.
    fn expect_no_sample_after_real(&self, notice: &Notice) -> Result<(), Problem> {
        if notice.brand.sample && self.archive.has_been_real_lately(&notice.id) {
            return Err(notice.place.refuse(msg!("sample-after-real", id = notice.id)));
        }
        Ok(())
    }

    fn date(&self, notice: &Notice, month: Month) -> NaiveDate {
        self.request.as_of.unwrap_or(date_of_issue(self.archive, notice, month, self.inputs.today))
    }

    /// What [`Self::clear`] would refuse a first edition for, short of a fault in its chart or its
    /// page, which take a year of records to make.
    pub fn foretell(&self, calculation: &Calculation) -> Result<()> {
        if self.archive.current(&calculation.notice.id, calculation.month).is_none() {
            self.expect_no_sample_after_real(calculation.notice)?;
        }
        let composed = calculation.compose(self.templates, &EditionNotes::default())?;
        let mut edition = Edition::of(calculation, &composed, &self.templates.labels);
        self.pass_guards(calculation, &mut edition).map(drop)
    }

    fn earlier_editions(&self, notice: &Notice, month: Month) -> Result<Vec<Edition>, Problem> {
        let entries = self.archive.editions(&notice.id, month);
        entries.iter().map(|entry| self.archive.edition(entry)).collect()
    }

    fn withdrawals(&self, notice: &Notice, month: Month) -> Vec<(NaiveDate, String)> {
        let mut takedowns = self.archive.takedowns(&notice.id);
        takedowns
            .retain(|takedown| takedown.month == month && takedown.is_told(notice.brand.sample));
        takedowns.iter().map(|takedown| (takedown.date, takedown.reason.to_owned())).collect()
    }

    /// A withdrawn edition's number is not used again. 0 if there is none.
    fn last_withdrawn_number(&self, notice: &Notice, month: Month) -> u32 {
        let withdrawals = self.archive.withdrawals(&notice.id, month);
        withdrawals.map(|withdrawal| withdrawal.entry.edition).max().unwrap_or(0)
    }

    fn candidate<'c>(&'c self, calculation: &Calculation<'c>) -> Result<Candidate<'c>> {
        let notice = calculation.notice;
        let composed = calculation.compose(self.templates, &EditionNotes::default())?;
        let page =
            html::page(&composed.document, &notice.brand, self.templates, html::Kind::Notice)?;
        let edition = self.record(calculation, &composed)?;
        Ok(Candidate {
            notice,
            edition,
            figures: composed.figures,
            page,
            templates: self.templates,
        })
    }

    /// A first edition's record, with the hash of what it says and how it looks.
    fn record(&self, calculation: &Calculation, composed: &Composed) -> Result<Edition> {
        let brand = &calculation.notice.brand;
        let mut edition = Edition::of(calculation, composed, &self.templates.labels);
        let document = composed.document.without_imprint();
        let page = html::page(&document, brand, self.templates, html::Kind::Notice)?;
        let content = [
            page.as_bytes(),
            self.templates.source("notice.typ").as_bytes(),
            brand.site_url.as_deref().unwrap_or_default().as_bytes(),
            &json::to_lines(&edition.listing),
        ]
        .concat();
        edition.content = disk::sha256(&content);
        edition.own_templates = Some(own_template_hashes(self.templates, calculation.notice));
        Ok(edition)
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

/// Today, but an edition that was dated ahead is corrected as of its own date.
pub fn date_of_issue(
    archive: &Archive,
    notice: &Notice,
    month: Month,
    today: NaiveDate,
) -> NaiveDate {
    archive.current(&notice.id, month).map_or(today, |current| current.date.max(today))
}

/// Customers have seen a real edition, so only a real one may take its place.
fn expect_no_sample_over_real(notice: &Notice, current: Option<&Edition>) -> Result<(), Problem> {
    match current {
        Some(current) if notice.brand.sample && !current.listing.sample => {
            let place = store::place(&format!("{}/{}", current.month, current.notice));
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
