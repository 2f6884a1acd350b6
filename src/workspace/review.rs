//! What publishing a month would issue, found without making or writing any file.

use std::collections::HashSet;

use chrono::NaiveDate;

use super::draft::Draft;
use super::headlines::Headlines;
use super::new_edition::EditionMaker;
use super::open::Workspace;
use super::publish_request::Request;
use super::warnings::Warnings;
use super::workers;
use crate::archive::Edition;
use crate::check::decisions::Decisions;
use crate::check::guards;
use crate::inputs::Notice;
use crate::notice::account::Account;
use crate::notice::{Calculation, Templates};
use crate::pricing::{Month, WrittenId};
use crate::problem::{Error, Result};

pub struct Review<'a> {
    /// The ids to publish `notices` by. None stands for all.
    pub only: Vec<String>,
    pub notices: Vec<Reviewed<'a>>,
    /// Those that lack a value, and are left out.
    pub waiting: Vec<&'a Notice>,
    pub warnings: Warnings,
}

pub struct Reviewed<'a> {
    pub notice: &'a Notice,
    pub is_published: bool,
    /// Whether it is published, and a correction would say the same.
    pub stands: bool,
    /// Whether a guard doubts it, so that it must be forced.
    pub is_suspect: bool,
}

/// An edition that publishing would issue.
pub struct Planned<'a> {
    pub notice: &'a Notice,
    pub date: NaiveDate,
    /// The number of the edition that it corrects.
    pub replaces: Option<u32>,
}

/// A notice of the month, before it is known whether it is reviewed.
struct Candidate<'a> {
    calculation: Calculation<'a>,
    is_priced: bool,
    is_published: bool,
}

impl Workspace {
    /// Reviews the `named` notices, or else those that can be published together.
    pub fn review(
        &self,
        month: Month,
        named: &[String],
        date: Option<NaiveDate>,
    ) -> Result<Review<'_>> {
        let templates = &Templates::load(&self.inputs.root)?;
        let issued = self.to_publish(month, named)?;
        let dated = Request { as_of: date, ..Request::plain(month) };
        let maker = self.edition_maker(templates, &dated);
        let candidates = workers::map(&issued, |notice| {
            self.candidate(notice, month, maker.date_of_issue(notice, month))
        });
        let (mut chosen, waiting): (Vec<_>, Vec<_>) =
            candidates.into_iter().partition(|candidate| candidate.is_priced);
        // A notice that is out already is corrected apart from those that are new.
        if named.is_empty() && chosen.iter().any(|candidate| !candidate.is_published) {
            chosen.retain(|candidate| !candidate.is_published);
        }
        let mut only = Vec::new();
        if !named.is_empty() || chosen.len() < issued.len() {
            only.extend(chosen.iter().map(|candidate| candidate.calculation.notice.id.clone()));
        }

        // Any reason will do to learn whether a correction would issue anything.
        let request = &Request { notices: &only, correct: Some(""), ..dated };
        let maker = self.edition_maker(templates, request);
        let reviewed = Error::gather(workers::map(&chosen, |candidate| candidate.review(&maker)))?;
        let mut review = Review {
            only,
            notices: Vec::new(),
            waiting: waiting.iter().map(|candidate| candidate.calculation.notice).collect(),
            warnings: Warnings::default(),
        };
        for (notice, warnings) in reviewed {
            review.notices.push(notice);
            review.warnings.absorb(warnings);
        }
        review.notices.sort_by_key(|reviewed| reviewed.notice.north_to_south());
        Ok(review)
    }

    /// The `named` notices, or else all of the month's that are not to stay withdrawn.
    pub(super) fn to_publish(&self, month: Month, named: &[String]) -> Result<Vec<&Notice>> {
        let mut notices = self.inputs.issued_in(month, named)?;
        if named.is_empty() {
            let decisions = Decisions::load(&self.inputs.root)?;
            notices.retain(|notice| !decisions.keep_down(&self.archive, &notice.id, month));
        }
        Ok(notices)
    }

    fn candidate<'a>(&'a self, notice: &'a Notice, month: Month, date: NaiveDate) -> Candidate<'a> {
        let calculation = self.calculate(notice, month, date);
        let mut headlines = Headlines::default();
        headlines.add(notice, month, &calculation.sheet);
        Candidate {
            is_priced: headlines.lines.iter().all(|line| line.total.value.is_some()),
            is_published: self.archive.comparable(notice, month).is_some(),
            calculation,
        }
    }

    /// The editions that `request` would issue in its first month, or what it would be refused for.
    pub fn plan(&self, request: &Request) -> Result<Vec<Planned<'_>>> {
        request.expect_sound(self.inputs.today)?;
        let month = request.months.first;
        let templates = Templates::load(&self.inputs.root)?;
        let maker = self.edition_maker(&templates, request);
        let notices = self.to_publish(month, request.notices)?;
        let planned = workers::map(&notices, |&notice| {
            let date = maker.date_of_issue(notice, month);
            let calculation = self.calculate(notice, month, date);
            let replaces = self.archive.comparable(notice, month).map(|entry| entry.edition);
            let is_issued = match replaces {
                Some(_) => maker.clear(&calculation)?.is_some(),
                // Unless it is named, a correction does not publish a notice for the first time.
                None if request.corrects_all() => false,
                None => maker.foretell(&calculation).map(|()| true)?,
            };
            Ok(is_issued.then_some(Planned { notice, date, replaces }))
        });
        Ok(Error::gather(planned)?.into_iter().flatten().collect())
    }

    /// The month that a notice is reviewed against: its own if that is published, else the one before.
    pub fn counterpart(&self, notice: &Notice, month: Month) -> Month {
        if self.archive.comparable(notice, month).is_some() { month } else { month - 1 }
    }

    /// The ids of the billed prices, inputs and parameters that a notice has in either month. Every
    /// other figure follows from those.
    pub fn key_figures(
        &self,
        templates: &Templates,
        notice: &Notice,
        request: &Request,
        against: Month,
    ) -> Result<HashSet<String>> {
        let maker = self.edition_maker(templates, request);
        let calculation = maker.calculate(notice, request.months.first);
        let new = Draft::bare(&calculation, templates).ok().map(|draft| draft.record());
        let old = record_of(&maker, notice, against)?;
        let mut ids = HashSet::new();
        for edition in new.iter().chain(&old) {
            ids.extend(billed_ids(edition));
            ids.extend(edition.inputs.iter().map(|input| input.id.clone()));
        }
        // What each month says about its own last month has simply moved on.
        if against != request.months.first {
            ids.retain(|id| !WrittenId(id).looks_back());
        }
        Ok(ids)
    }
}

impl<'a> Candidate<'a> {
    fn review(&self, maker: &EditionMaker) -> Result<(Reviewed<'a>, Warnings)> {
        let EditionMaker { inputs, archive, templates, .. } = *maker;
        let calculation = &self.calculation;
        let draft = Draft::bare(calculation, templates)?.record();
        let judgement = guards::judge(inputs, archive, calculation)?;
        let mut warnings = Warnings::of(calculation, draft.values().into_keys());
        warnings.problems.extend(calculation.ignored_keys(templates));
        warnings.problems.extend(judgement.problems().cloned());

        let reviewed = Reviewed {
            notice: calculation.notice,
            is_published: self.is_published,
            stands: self.is_published && matches!(maker.clear(calculation), Ok(None)),
            is_suspect: !judgement.slips.is_empty(),
        };
        Ok((reviewed, warnings))
    }
}

/// Of each class's price and its charges per kW. An edition of release 0.3 or before gives none.
fn billed_ids(edition: &Edition) -> Vec<String> {
    let mut ids = Vec::new();
    for Account { facts, .. } in edition.accounts().into_iter().flat_map(|all| all.classes) {
        let charges = facts.charges.into_iter().filter_map(|rate| rate.now);
        ids.extend(facts.price.into_iter().chain(charges).map(|amount| amount.id));
    }
    ids
}

/// What was published for a month, or else what would be. `None` if that cannot be computed.
fn record_of(maker: &EditionMaker, notice: &Notice, month: Month) -> Result<Option<Edition>> {
    match maker.archive.comparable(notice, month) {
        Some(entry) => Ok(Some(maker.archive.edition(entry)?)),
        // A revision is issued once.
        None if notice.parts().is_empty() => Ok(None),
        None => {
            let calculation = maker.calculate(notice, month);
            Ok(Draft::bare(&calculation, maker.templates).ok().map(|draft| draft.record()))
        }
    }
}
