//! `output/draft`: where notices wait to be looked at, and its index page.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::disk;
use crate::inputs::{Inputs, Notice};
use crate::notice::{Absent, Templates, japanese};
use crate::pricing::Month;
use crate::problem::Result;
use crate::render::{HTML_FILE, WORKBOOK_FILE, html};

pub const REVIEW_FILE: &str = "review.html";
pub const REVIEW_PDF_FILE: &str = "review.pdf";

/// How many of the latest months the index lists.
const LISTED_MONTHS: usize = 24;

/// One notice in one month, as `build` is about to write it.
pub struct Wanted<'a> {
    pub month: Month,
    pub notice: &'a Notice,
}

impl Wanted<'_> {
    pub fn folder(&self, root: &Path) -> PathBuf {
        of(root, self.month, &self.notice.id)
    }
}

/// What `drafts.xml` can read.
#[derive(Serialize)]
struct IndexPage<'a> {
    /// The latest first.
    months: Vec<ListedMonth<'a>>,
    publisher: Option<&'a str>,
}

#[derive(Serialize)]
struct ListedMonth<'a> {
    drafts: Vec<ListedDraft<'a>>,
    id: Month,
    /// As in 2026年4月分.
    name: String,
    /// Whether it has a review page.
    review: bool,
    /// Whether it has that as a PDF too.
    review_pdf: bool,
}

#[derive(Serialize)]
struct ListedDraft<'a> {
    id: &'a str,
    name: &'a str,
    /// Whether it has a workbook.
    workbook: bool,
}

pub fn folder(root: &Path) -> PathBuf {
    root.join("output").join("draft")
}

pub fn index_path(root: &Path) -> PathBuf {
    folder(root).join(HTML_FILE)
}

pub fn of(root: &Path, month: Month, notice: &str) -> PathBuf {
    folder(root).join(month.to_string()).join(notice)
}

/// Writes a month's review page, and lists it in the index.
pub fn write_review(
    inputs: &Inputs,
    templates: &Templates,
    month: Month,
    page: String,
) -> Result<PathBuf> {
    let path = folder(&inputs.root).join(month.to_string()).join(REVIEW_FILE);
    disk::write(&path, page)?;
    disk::write(&index_path(&inputs.root), index_page(inputs, templates, &[], false)?)?;
    Ok(path)
}

/// If there is no `pdf`, an earlier one is removed, so that nobody signs it.
pub fn write_review_pdf(root: &Path, month: Month, pdf: Result<Vec<u8>>) -> Result<PathBuf> {
    let path = folder(root).join(month.to_string()).join(REVIEW_PDF_FILE);
    if pdf.is_err() {
        // There may be none. One that stays has its own code, which `approve` refuses.
        disk::remove_file(&path).ok();
    }
    disk::write(&path, pdf?)?;
    Ok(path)
}

/// The drafts on disk, and those `coming`, which have a workbook or not.
pub fn index_page(
    inputs: &Inputs,
    templates: &Templates,
    coming: &[Wanted],
    with_workbooks: bool,
) -> Result<String> {
    let months = months_to_list(&inputs.root, coming).into_iter();
    let page = IndexPage {
        months: months.map(|month| listed_month(inputs, month, coming, with_workbooks)).collect(),
        publisher: inputs.brand.publisher.as_deref(),
    };
    let context = serde_json::to_value(page).expect("texts and flags are valid JSON");
    let document = templates
        .document("drafts.xml", &context, inputs.brand.minus, &|_| Err(Absent::Unknown))?;
    Ok(html::page(&document, &inputs.brand, templates, html::Kind::Other)?)
}

/// The latest months that have drafts, and the one that was built last however old it is.
fn months_to_list(root: &Path, coming: &[Wanted]) -> Vec<Month> {
    let mut all: BTreeSet<Month> = coming.iter().map(|draft| draft.month).collect();
    let entries = fs::read_dir(folder(root)).into_iter().flatten().flatten();
    all.extend(entries.filter_map(|entry| entry.file_name().to_str()?.parse::<Month>().ok()));

    let mut listed: Vec<Month> = all.into_iter().rev().take(LISTED_MONTHS).collect();
    if let Some(last_built) = coming.last().filter(|draft| !listed.contains(&draft.month)) {
        listed.push(last_built.month);
    }
    listed
}

fn listed_month<'a>(
    inputs: &'a Inputs,
    month: Month,
    coming: &[Wanted],
    with_workbooks: bool,
) -> ListedMonth<'a> {
    let month_folder = folder(&inputs.root).join(month.to_string());
    let mut drafts = Vec::new();
    for Notice { id, name, .. } in &inputs.notices {
        let on_disk = month_folder.join(id);
        if coming.iter().any(|draft| draft.month == month && draft.notice.id == *id) {
            drafts.push(ListedDraft { id, name, workbook: with_workbooks });
        } else if on_disk.join(HTML_FILE).exists() {
            drafts.push(ListedDraft { id, name, workbook: on_disk.join(WORKBOOK_FILE).exists() });
        }
    }
    ListedMonth {
        drafts,
        id: month,
        name: japanese::tariff_month(month, inputs.month_kind(month)),
        review: month_folder.join(REVIEW_FILE).exists(),
        review_pdf: month_folder.join(REVIEW_PDF_FILE).exists(),
    }
}
