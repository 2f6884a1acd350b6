//! Comparing a month with another, and writing the review sheet.

use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::open::Workspace;
use super::sheet::Against;
use super::{drafts, publish_request};
use crate::diff::Comparison;
use crate::diff::review::{Extent, Sheet};
use crate::notice::Templates;
use crate::pricing::Month;
use crate::problem::{Problem, Result};

#[derive(Default)]
pub struct Request<'a> {
    /// By default the latest month that has its prices.
    pub month: Option<Month>,
    /// By default the month before, or for a correction the month's own edition.
    pub against: Option<Month>,
    pub notices: &'a [String],
    pub as_of: Option<NaiveDate>,
    /// The reason of the correction that is reviewed.
    pub correct: Option<&'a str>,
}

pub struct Report {
    pub month: Month,
    /// What `approve` asks for. `None` if `publish` would issue nothing.
    pub code: Option<String>,
    /// Whether a published notice differs, and no reason to correct it was given.
    pub lacks_reason: bool,
    pub comparisons: Vec<Comparison>,
    /// The review sheet.
    pub review: PathBuf,
    /// The same as a PDF, or why there is none.
    pub pdf: Result<PathBuf>,
    /// Set if no month was asked for, and `month` may not be the one that is meant.
    pub warning: Option<Problem>,
}

pub fn diff(root: &Path, today: NaiveDate, request: &Request) -> Result<Report> {
    let workspace = &Workspace::open(root, today)?;
    let inputs = &workspace.inputs;
    let templates = &Templates::load(root)?;
    let Request { notices, as_of, correct, .. } = *request;
    let month = match request.month {
        Some(month) => month,
        None => inputs.latest_month(notices)?,
    };
    let warning = match request.month {
        Some(_) => None,
        None => workspace.doubt_about_month(month, &inputs.issued_in(month, notices)?),
    };
    let against = match (request.against, correct) {
        (Some(other), _) => Against::Month(other),
        (None, Some(_)) => Against::WhatItReplaces,
        (None, None) => Against::LastMonth,
    };
    let plain = publish_request::Request::plain(month);
    let publishing = &publish_request::Request { notices, as_of, correct, ..plain };
    if correct.is_some() {
        publishing.expect_sound(today)?;
    }
    let sheet = workspace.sheet(templates, publishing, against)?;
    let page = sheet.html(Extent::Whole)?;
    // The comparison is of use without the PDF, as where no Typst is installed.
    let pdf = drafts::write_review_pdf(root, month, workspace.pdf_of(&sheet, publishing));
    let review = drafts::write_review(inputs, templates, month, page)?;
    // The sheet goes by area, and the command's output by id.
    let Sheet { code, lacks_reason, mut comparisons, .. } = sheet;
    comparisons.sort_by_key(|own| inputs.notices.iter().position(|notice| notice.id == own.notice));
    Ok(Report { month, code, lacks_reason, comparisons, review, pdf, warning })
}
