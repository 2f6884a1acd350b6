//! `output/draft`: where notices wait to be looked at, and its index page.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::disk;
use crate::inputs::{Inputs, Notice};
use crate::notice::{Absent, Templates, japanese};
use crate::pricing::Month;
use crate::problem::Result;
use crate::render::{HTML_FILE, WORKBOOK_FILE, html};

pub const REVIEW_FILE: &str = "review.html";

/// How many of the latest months the index lists.
const LISTED_MONTHS: usize = 24;

pub fn folder(root: &Path) -> PathBuf {
    root.join("output").join("draft")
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
    disk::write(&folder(&inputs.root).join(HTML_FILE), index_page(inputs, templates, &[], false)?)?;
    Ok(path)
}

/// The drafts on disk, and those `coming`, which have a workbook or not.
pub fn index_page(
    inputs: &Inputs,
    templates: &Templates,
    coming: &[(Month, &Notice)],
    workbook: bool,
) -> Result<String> {
    let drafts = folder(&inputs.root);
    let on_disk = fs::read_dir(&drafts)
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    let all: std::collections::BTreeSet<Month> =
        on_disk.chain(coming.iter().map(|(month, _)| *month)).collect();
    let last_built = coming.last().map(|(month, _)| month);
    let listed = all
        .iter()
        .rev()
        .enumerate()
        .filter(|(rank, month)| *rank < LISTED_MONTHS || Some(*month) == last_built);
    let months = listed.map(|(_, month)| {
        let here = drafts.join(month.to_string());
        let draft = |notice: &Notice| {
            let is_new = coming.iter().any(|(new_month, new)| new_month == month && new.id == notice.id);
            let has = |name| here.join(&notice.id).join(name).exists();
            (is_new || has(HTML_FILE)).then(|| json!({ "id": notice.id, "name": notice.name, "workbook": if is_new { workbook } else { has(WORKBOOK_FILE) } }))
        };
        let drafts = Value::from_iter(inputs.notices.iter().filter_map(draft));
        json!({ "id": month, "name": japanese::billing_month(*month), "review": here.join(REVIEW_FILE).exists(), "drafts": drafts })
    });
    let context =
        json!({ "publisher": inputs.brand.publisher, "months": Value::from_iter(months) });
    let document = templates
        .document("drafts.xml", &context, inputs.brand.minus, &|_| Err(Absent::Unknown))?;
    Ok(html::page(&document, &inputs.brand, templates, html::Kind::Other)?)
}
