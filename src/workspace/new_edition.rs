//! Making one edition, and deciding whether one is needed.

use chrono::NaiveDate;

use super::warnings::{Unconfirmed, Warnings};
use crate::archive::edition::Forced;
use crate::archive::index::fingerprint;
use crate::archive::{Archive, Edition, json, store};
use crate::check::guards;
use crate::inputs::{Inputs, Notice};
use crate::message::{Message, Said, msg};
use crate::notice::{Calculation, Composed, EditionNotes, Figure, Templates};
use crate::pricing::Month;
use crate::problem::{Error, Problem, Result};
use crate::remedy::Remedy;
use crate::render::pdf::Engine;
use crate::render::{Files, HTML_FILE, html, readback};
use crate::{disk, render};

pub struct NewEdition {
    pub edition: Edition,
    pub files: Files,
    pub warnings: Warnings,
}

pub struct EditionMaker<'a> {
    pub inputs: &'a Inputs,
    pub archive: &'a Archive,
    pub templates: &'a Templates,
    pub engine: &'a Engine,
    pub as_of: Option<NaiveDate>,
    pub force: bool,
    /// Why editions that differ are reissued.
    pub correct: Option<&'a str>,
    /// Whether the notices were asked for by name.
    pub named: bool,
}

impl EditionMaker<'_> {
    /// The next edition, proved against its own files; `None` if the current one says the same.
    pub fn make(&self, notice: &Notice, month: Month) -> Result<Option<NewEdition>> {
        let archive = self.archive;
        // An edition that was dated ahead is corrected as of its own date.
        let date = self.as_of.unwrap_or(
            archive
                .current(&notice.id, month)
                .map_or(self.inputs.today, |current| current.date.max(self.inputs.today)),
        );
        let calculation =
            &Calculation::new(self.inputs, notice, month, archive.dates(notice, month, date));
        let earlier: Vec<Edition> = archive
            .editions(&notice.id, month)
            .iter()
            .map(|entry| archive.edition(entry))
            .collect::<Result<_, _>>()?;
        let mut notes = EditionNotes {
            date: Some(date),
            history: archive.past_prices(notice, month)?,
            ..EditionNotes::default()
        };
        // A real notice takes a 見本's place without correcting it.
        let corrected =
            earlier.last().filter(|current| notice.brand.sample || !current.listing.sample);
        if let Some(current) = corrected {
            let bare = calculation.compose(self.templates, &EditionNotes::default())?;
            let page =
                html::page(&bare.document, &notice.brand, self.templates, html::Kind::Notice)?;
            let candidate = self.record(calculation, &bare)?;
            let Some(reason) = self.reason_to_replace(current, &candidate, &page, &bare.context)?
            else {
                return Ok(None);
            };
            notes.reissues = earlier
                .iter()
                .filter_map(|old| Some((old.date, old.reason.clone()?)))
                .chain([(date, reason.to_owned())])
                .collect();
            let moved =
                |old: &&Figure| bare.figures.get(&old.id).is_some_and(|new| new.value != old.value);
            notes.replaced = current.own_figures().filter(moved).cloned().collect();
        }
        let composed = calculation.compose(self.templates, &notes)?;
        let mut edition = self.record(calculation, &composed)?;
        let judgement = guards::judge(self.inputs, archive, calculation)?;
        let slips = judgement.slips.iter().filter(|_| !self.force).map(|slip| &slip.problem);
        Error::unless_empty(
            unconfirmed(notice, calculation, &edition)
                .into_iter()
                .chain(slips.chain(&judgement.contradiction).cloned()),
        )?;
        let forced = judgement.slips.iter().chain(&judgement.settled);
        edition.forced = forced
            .map(|slip| Forced { key: slip.key.clone(), message: slip.problem.message.english() })
            .collect();
        edition.edition += archive
            .withdrawals(&notice.id, month)
            .map(|withdrawal| withdrawal.entry.edition)
            .max()
            .unwrap_or(0);
        if let Some(current) = earlier.last() {
            let now = edition.values();
            let replaced = current
                .values()
                .into_iter()
                .filter(|(id, old)| now.get(id) != Some(old))
                .map(|(id, old)| (id.to_owned(), old))
                .collect();
            edition = Edition {
                edition: current.edition + 1,
                reason: corrected.and(self.correct).map(Into::into),
                replaced,
                ..edition
            };
        }
        let files = render::notice(&composed, &notice.brand, self.templates, self.engine, date)?;
        self.read_back(&edition, &composed, &files)?;
        edition.files = files
            .iter()
            .map(|(name, bytes)| (name.to_string(), fingerprint(name, bytes)))
            .collect();
        let mut warnings = Warnings::of(calculation, edition.values().into_keys());
        let hint = msg!("slip-was-forced");
        warnings
            .problems
            .extend(judgement.slips.into_iter().map(|slip| slip.problem.with_remedy(hint.clone())));
        Ok(Some(NewEdition { edition, files, warnings }))
    }

    /// A first edition's record, with the hash of what it says and how it looks.
    fn record(&self, calculation: &Calculation, composed: &Composed) -> Result<Edition> {
        let (edition, brand) =
            (Edition::of(calculation, composed, &self.templates.labels), &calculation.notice.brand);
        let page = html::page(
            &composed.document.without_imprint(),
            brand,
            self.templates,
            html::Kind::Notice,
        )?;
        let texts = [
            &page,
            self.templates.source("notice.typ"),
            brand.site_url.as_deref().unwrap_or_default(),
        ];
        Ok(Edition {
            content: disk::sha256(
                &[texts.concat().into_bytes(), json::to_lines(&edition.listing)].concat(),
            ),
            ..edition
        })
    }

    /// `None` if there is nothing to reissue.
    fn reason_to_replace(
        &self,
        current: &Edition,
        candidate: &Edition,

        page: &str,
        context: &serde_json::Value,
    ) -> Result<Option<&str>> {
        if current.content == candidate.content {
            return Ok(None);
        }
        let address = format!("{}/{}", current.month, current.notice);
        // A new look, or an upgrade's wording, is no correction unless it is asked for by name.
        if self.correct.is_none() || !self.named {
            let published = self.archive.read(&format!("{address}/{HTML_FILE}"))?;
            let wording = |page: &[u8]| readback::html::read(page).wording;
            let now = candidate.values();
            let same_figures =
                current.values().iter().all(|(id, old)| now.get(id).is_none_or(|new| new == old));
            let (old, new) = (wording(&published), wording(page.as_bytes()));
            let same_words = if current.templates == candidate.templates {
                old == new
            } else {
                let frame = |edition: &Edition| {
                    (
                        edition.listing.sample,
                        Vec::from_iter(edition.listing.rows.iter().map(|row| row.id.clone())),
                    )
                };
                let (old, new) = (old.concat(), new.concat());
                let is_new = |words: &&str| {
                    words.chars().count() > 2 && new.contains(words) && !old.contains(words)
                };
                frame(current) == frame(candidate)
                    && !strings(context)
                        .into_iter()
                        .filter(is_new)
                        .any(|words| self.inputs.say(words))
            };
            if same_figures && same_words {
                return Ok(None);
            }
        }
        let Some(reason) = self.correct else {
            let hint = Remedy::Reissue { month: current.month };
            return Err(store::place(&address)
                .problem(msg!("notice-is-published-already"), hint)
                .into());
        };
        if candidate.date < current.date {
            let message = msg!("reissue-too-early", date = candidate.date, earlier = current.date);
            return Err(store::place(&address).problem(message, msg!("give-later-day")).into());
        }
        Ok(Some(reason))
    }

    fn read_back(&self, edition: &Edition, composed: &Composed, files: &Files) -> Result<()> {
        let order = edition.in_reading_order().unwrap_or_default();
        let mut problems = Vec::new();
        for (name, bytes) in files {
            let reading = readback::read(name, bytes);
            let fallback = if *name == HTML_FILE { "page.html" } else { "notice.typ" };
            let blame = |text: &str, cause: Message, hint: Message| {
                let message = msg!("in-file-of-notice", name, notice = edition.notice, cause);
                self.templates.locate(text, fallback).problem(message, hint)
            };
            let faults =
                readback::compare(&reading, &edition.figures, &order, &|figure| figure.value);
            problems.extend(faults.iter().take(10).map(|fault| {
                blame(
                    &fault.published.clone().unwrap_or(fault.message.english()),
                    fault.said(),
                    msg!("print-figures-as-built-in"),
                )
            }));
            problems.extend(readback::stray_amounts(&reading, &composed.context).into_iter().map(
                |amount| {
                    let hint = msg!("name-the-figure");
                    blame(&amount, msg!("stray-amount", amount), hint)
                },
            ));
        }
        Error::unless_empty(problems)
    }
}

fn unconfirmed(notice: &Notice, calculation: &Calculation, edition: &Edition) -> Vec<Problem> {
    let mut unconfirmed = Unconfirmed::default();
    unconfirmed.extend(
        calculation.unconfirmed(edition.values().into_keys()).filter(|_| !notice.brand.sample),
    );
    Vec::from_iter(unconfirmed.params().map(|param| {
        param.place.problem(
            msg!(
                "unconfirmed-in-edition",
                id = notice.id,
                unconfirmed = param.unconfirmed.as_deref().unwrap_or_default()
            ),
            Remedy::Confirm,
        )
    }))
}

fn strings(value: &serde_json::Value) -> Vec<&str> {
    match value {
        serde_json::Value::String(text) => vec![text],
        serde_json::Value::Array(items) => items.iter().flat_map(strings).collect(),
        serde_json::Value::Object(fields) => fields.values().flat_map(strings).collect(),
        _ => Vec::new(),
    }
}
