//! The review sheet of a month, which `diff` and the app both make here.

use super::draft::Draft;
use super::new_edition::EditionMaker;
use super::notes::Predecessors;
use super::open::Workspace;
use super::publish_request::Request;
use super::workers;
use crate::check::guards;
use crate::diff::review::{self, Extent};
use crate::diff::{
    Baseline, Billing, Changes, Comparison, Correction, Side, announced, observations,
};
use crate::inputs::{Inputs, Notice};
use crate::message::msg;
use crate::notice::{Calculation, Templates};
use crate::pricing::Month;
use crate::problem::{Error, Problem, Result};
use crate::render::pdf::Engine;

/// What each notice is compared with.
#[derive(Clone, Copy)]
pub(super) enum Against {
    /// It may turn out to have no notice.
    LastMonth,
    Month(Month),
    /// Its own published edition, and last month if it has none.
    WhatItReplaces,
}

impl Workspace {
    /// The page that a manager signs. A notice that is published is compared with its own edition.
    pub fn review_sheet(&self, templates: &Templates, request: &Request) -> Result<String> {
        self.sheet(templates, request, Against::WhatItReplaces)?.html(Extent::Whole)
    }

    /// The first part of that page, without the boxes for seals.
    pub fn review_summary(&self, templates: &Templates, request: &Request) -> Result<String> {
        self.sheet(templates, request, Against::WhatItReplaces)?.html(Extent::Summary)
    }

    /// The whole of it as a PDF.
    pub fn review_pdf(&self, templates: &Templates, request: &Request) -> Result<Vec<u8>> {
        self.pdf_of(&self.sheet(templates, request, Against::WhatItReplaces)?, request)
    }

    pub(super) fn sheet<'a>(
        &'a self,
        templates: &'a Templates,
        request: &Request,
        against: Against,
    ) -> Result<review::Sheet<'a>> {
        let month = request.months.first;
        let maker = self.edition_maker(templates, request);
        let pending = self.pending(templates, request)?;
        let is_pending = |id: &str| pending.notices.iter().any(|own| own.notice.id == id);
        let issues_some = !pending.notices.is_empty();
        let mut notices = self.to_publish(month, request.notices)?;
        if request.correct.is_some() && issues_some {
            notices.retain(|notice| is_pending(&notice.id));
        }
        notices.sort_by_key(|notice| notice.north_to_south());
        let comparisons = workers::map(&notices, |notice| maker.compare(notice, month, against));
        let staying = notices.iter().filter(|notice| issues_some && !is_pending(&notice.id));
        let has_correction = pending.notices.iter().any(|own| own.is_correction);
        let lacks_reason = has_correction && request.correct.is_none();
        Ok(review::Sheet {
            month,
            staying: staying.map(|notice| notice.name_in(month)).collect(),
            code: issues_some.then(|| pending.code().to_string()),
            lacks_reason,
            comparisons: Error::gather(comparisons)?,
            brand: &self.inputs.brand,
            templates,
        })
    }

    pub(super) fn pdf_of(&self, sheet: &review::Sheet, request: &Request) -> Result<Vec<u8>> {
        let root = &self.inputs.root;
        // Typst's command line works in the lock's scratch folder.
        let lock = Inputs::lock(root)?;
        sheet.pdf(&Engine::new(root, &lock, request.engine)?, self.inputs.today)
    }
}

impl<'a> EditionMaker<'a> {
    fn compare(&self, notice: &'a Notice, month: Month, against: Against) -> Result<Comparison> {
        let Self { inputs, archive, templates, .. } = *self;
        let labels = &templates.labels;
        let now = &self.calculate(notice, month);
        let draft = Draft::bare(now, templates)?;
        let new = side(&draft)?;
        let judgement = guards::judge(inputs, archive, now)?;
        let is_published = archive.comparable(notice, month).is_some();
        let other = match against {
            Against::Month(other) => other,
            Against::WhatItReplaces if is_published => month,
            _ => month - 1,
        };
        let is_asked_for = matches!(against, Against::Month(_));
        let (baseline, old) = self.baseline(now, other, is_asked_for)?;
        let changes = old.as_ref().map(|old| Changes::between(old, &new, now, inputs, labels));
        let old = old.as_ref().map(|old| &old.edition);
        let billing = Billing { old, against: other, accounts: &draft.composed.accounts, now };
        let settled = judgement.settled.iter().map(|slip| (slip.key.as_str(), &slip.problem));
        let withdrawals = Predecessors::of(archive, now)?.withdrawals();
        Ok(Comparison {
            month_kind: notice.month_kind(),
            notice: notice.id.clone(),
            name: notice.name_in(month).into(),
            against: other,
            baseline,
            warnings: judgement.problems().cloned().collect(),
            overridden: self.forced_already(now, settled.collect())?,
            inputs: match notice.revision() {
                Some(_) => Vec::new(),
                None => observations(old, other, &new.edition, now, labels),
            },
            prices: billing.prices(),
            bills: [billing.bills(), announced::cases(&draft.composed, now, labels)].concat(),
            announces: announced::framed_lines(&draft.composed),
            withdrawals: withdrawals.into_iter().map(|(_, reason)| reason).collect(),
            correction: if is_published && other == month { self.correction(now)? } else { None },
            changes: changes.unwrap_or_default(),
        })
    }

    /// The notice of `other`. One that `is_asked_for` must be there, if it is ever issued.
    fn baseline(
        &self,
        now: &Calculation<'a>,
        other: Month,
        is_asked_for: bool,
    ) -> Result<(Baseline, Option<Side>)> {
        let Calculation { notice, month, .. } = *now;
        if let Some(entry) = self.archive.comparable(notice, other) {
            let edition = self.archive.edition(entry)?;
            let baseline = Baseline::Published { edition: entry.edition, date: entry.date };
            let wording = self.archive.wording(&edition)?;
            return Ok((baseline, Some(Side { wording, edition })));
        }
        if notice.parts().is_empty() && other != month {
            return Ok((Baseline::None { why: msg!("revision-is-issued-once") }, None));
        }
        let calculation = self.calculate(notice, other);
        match Draft::bare(&calculation, self.templates).and_then(|draft| side(&draft)) {
            Ok(old) => Ok((Baseline::Recomputed, Some(old))),
            Err(error) if is_asked_for && notice.period.contains(other) => Err(error),
            Err(error) => Ok((Baseline::None { why: error.problems[0].message.clone() }, None)),
        }
    }

    /// Those of the `slips`, by their keys, that an edition of this month or the last was forced past.
    fn forced_already(
        &self,
        now: &Calculation,
        slips: Vec<(&str, &Problem)>,
    ) -> Result<Vec<Problem>> {
        if slips.is_empty() {
            return Ok(Vec::new());
        }
        let mut editions = Vec::new();
        for month in [now.month - 1, now.month] {
            if let Some(entry) = self.archive.comparable(now.notice, month) {
                editions.push(self.archive.edition(entry)?);
            }
        }
        let forced =
            slips.into_iter().filter(|(key, _)| editions.iter().any(|it| it.was_forced(key)));
        Ok(forced.map(|(_, problem)| problem.clone()).collect())
    }

    /// `None` if the published edition would stay.
    fn correction(&self, now: &Calculation) -> Result<Option<Correction>> {
        let mut earlier = 0;
        for entry in self.archive.editions(&now.notice.id, now.month) {
            let edition = self.archive.edition(entry)?;
            let is_alike = edition.listing.sample == now.notice.brand.sample;
            earlier += usize::from(is_alike && edition.reason.is_some());
        }
        Ok(Correction::told_by(&self.draft(now, Some(now.dates.as_of))?.composed, earlier))
    }
}

fn side(draft: &Draft) -> Result<Side> {
    Ok(Side { edition: draft.record(), wording: draft.wording()? })
}
