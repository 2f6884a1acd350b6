//! Comparing a month with another, and writing the review page.

use std::path::{Path, PathBuf};

use chrono::NaiveDate;
use rayon::prelude::*;

use super::draft::Draft;
use super::new_edition::EditionMaker;
use super::open::Workspace;
use super::{drafts, publish_request};
use crate::check::guards;
use crate::diff::{self, Baseline, Changes, Comparison, Side};
use crate::inputs::Notice;
use crate::message::msg;
use crate::notice::{Calculation, Templates};
use crate::pricing::Month;
use crate::problem::{Error, Problem, Result};

#[derive(Default)]
pub struct Request<'a> {
    /// By default the latest month that has its prices.
    pub month: Option<Month>,
    /// By default the month before.
    pub against: Option<Month>,
    pub notices: &'a [String],
    pub as_of: Option<NaiveDate>,
}

pub struct Report {
    pub month: Month,
    pub comparisons: Vec<Comparison>,
    /// The review page.
    pub review: PathBuf,
    /// Set if no month was asked for, and `month` may not be the one that is meant.
    pub warning: Option<Problem>,
}

pub fn diff(root: &Path, today: NaiveDate, request: &Request) -> Result<Report> {
    let workspace = &Workspace::open(root, today)?;
    let inputs = &workspace.inputs;
    let templates = &Templates::load(root)?;
    let month = match request.month {
        Some(month) => month,
        None => inputs.latest_month(request.notices)?,
    };
    let plain = publish_request::Request::plain(month);
    let publishing = publish_request::Request { as_of: request.as_of, ..plain };
    let maker = workspace.edition_maker(templates, &publishing);
    let compare = |notice| maker.compare(notice, month, request.against);
    let mut notices = inputs.issued_in(month, request.notices)?;
    let warning = match request.month {
        Some(_) => None,
        None => workspace.doubt_about_month(month, &notices),
    };
    notices.sort_by_key(|notice| notice.north_to_south());
    let mut comparisons = Error::gather(notices.into_par_iter().map(compare).collect::<Vec<_>>())?;
    let page = diff::review::page(month, &comparisons, &inputs.brand, templates)?;
    let review = drafts::write_review(inputs, templates, month, page)?;
    // The sheet goes by area, and the command's output by id.
    comparisons.sort_by_key(|own| inputs.notices.iter().position(|notice| notice.id == own.notice));
    Ok(Report { month, comparisons, review, warning })
}

impl<'a> EditionMaker<'a> {
    /// Compares with `against`, or with last month, which may turn out to have no notice.
    pub(super) fn compare(
        &self,
        notice: &'a Notice,
        month: Month,
        against: Option<Month>,
    ) -> Result<Comparison> {
        let Self { inputs, archive, templates, .. } = *self;
        let now = self.calculate(notice, month);
        let new = self.side(&now)?;
        let judgement = guards::judge(inputs, archive, &now)?;
        let other = against.unwrap_or(month - 1);
        let (baseline, old) = match archive.comparable(notice, other) {
            Some(entry) => {
                let edition = archive.edition(entry)?;
                let baseline = Baseline::Published { edition: entry.edition, date: entry.date };
                (baseline, Some(Side { wording: archive.wording(&edition)?, edition }))
            }
            None if notice.parts().is_empty() && other != month => {
                (Baseline::None { why: msg!("revision-is-issued-once") }, None)
            }
            None => match self.side(&self.calculate(notice, other)) {
                Ok(old) => (Baseline::Recomputed, Some(old)),
                Err(error) if against.is_some() && notice.period.contains(other) => {
                    return Err(error);
                }
                Err(error) => (Baseline::None { why: error.problems[0].message.clone() }, None),
            },
        };
        let changes = old.map(|old| Changes::between(&old, &new, &now, inputs, &templates.labels));
        Ok(Comparison {
            month_kind: notice.month_kind(),
            notice: notice.id.clone(),
            name: notice.name_in(month).into(),
            against: other,
            baseline,
            warnings: judgement.problems().cloned().collect(),
            changes: changes.unwrap_or_default(),
        })
    }

    fn side(&self, calculation: &Calculation) -> Result<Side> {
        let draft = Draft::bare(calculation, self.templates)?;
        Ok(Side { edition: draft.record(), wording: draft.wording()? })
    }
}
