//! Comparing a month with another, and writing the review page.

use std::path::{Path, PathBuf};

use chrono::NaiveDate;
use rayon::prelude::*;

use super::drafts;
use super::open::Workspace;
use crate::diff::{self, Comparison};
use crate::notice::Templates;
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
    let Workspace { inputs, archive } = workspace;
    let templates = &Templates::load(root)?;
    let month = match request.month {
        Some(month) => month,
        None => inputs.latest_month(request.notices)?,
    };
    let as_of = request.as_of.unwrap_or(today);
    let compare =
        |notice| diff::compare(inputs, archive, templates, notice, month, request.against, as_of);
    let notices = inputs.issued_in(month, request.notices)?;
    let warning = match request.month {
        Some(_) => None,
        None => workspace.doubt_about_month(month, &notices),
    };
    let comparisons = Error::gather(notices.into_par_iter().map(compare).collect::<Vec<_>>())?;
    let page = diff::review::page(month, &comparisons, &inputs.brand, templates)?;
    let review = drafts::write_review(inputs, templates, month, page)?;
    Ok(Report { month, comparisons, review, warning })
}
