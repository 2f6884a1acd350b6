//! `archive.json`. It lists every edition, so that a deleted one is missed.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::edition;
use super::edition::Edition;
pub use super::fingerprint::fingerprint;
use crate::pricing::Month;

pub const INDEX_FILE: &str = "archive.json";
/// Where withdrawn editions lie, from the published folder. They are kept, and not served.
pub const WITHDRAWN: &str = "../withdrawn";
/// Beside a withdrawn edition, so that the index can be made anew.
pub const WITHDRAWAL_FILE: &str = "withdrawal.json";

/// The contents of `archive.json`.
#[derive(Clone, Serialize, Deserialize)]
pub struct Index {
    pub format: u32,
    /// By notice, month and edition.
    pub editions: Vec<IndexEntry>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub withdrawn: Vec<Withdrawal>,
    /// By path within the published folder.
    pub site: BTreeMap<String, SiteFile>,
}

impl Index {
    /// Every edition, published or withdrawn.
    pub fn all_entries(&self) -> impl Iterator<Item = &IndexEntry> {
        let withdrawn = self.withdrawn.iter().map(|withdrawal| &withdrawal.entry);
        self.editions.iter().chain(withdrawn)
    }
}

/// An edition that was taken down.
#[derive(Clone, Serialize, Deserialize)]
pub struct Withdrawal {
    #[serde(flatten)]
    pub entry: IndexEntry,
    pub withdrawn_on: NaiveDate,
    pub reason: String,
}

impl Withdrawal {
    pub fn path(&self) -> String {
        format!("{WITHDRAWN}/{}", self.entry.retired_path())
    }
}

/// One edition's line in the index.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct IndexEntry {
    pub notice: String,
    pub month: Month,
    pub edition: u32,
    pub date: NaiveDate,
    /// The hash of its `edition.json`.
    pub sha256: String,
}

/// A published file that belongs to no edition, such as the front page.
#[derive(Clone, Serialize, Deserialize)]
pub struct SiteFile {
    pub sha256: String,
    /// For a page, the hash of its figure ids in reading order.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order: Option<String>,
}

impl IndexEntry {
    pub fn of(edition: &Edition, record: &[u8]) -> Self {
        Self {
            notice: edition.notice.clone(),
            month: edition.month,
            edition: edition.edition,
            date: edition.date,
            sha256: fingerprint(edition::FILE, record),
        }
    }

    /// The notice's address, where its latest edition lies.
    pub fn address(&self) -> String {
        format!("{}/{}", self.month, self.notice)
    }

    /// Where it lies once it has been reissued.
    pub fn retired_path(&self) -> String {
        format!("{}/edition-{}", self.address(), self.edition)
    }

    /// What the index is sorted by.
    pub fn key(&self) -> (&str, Month, u32) {
        (&self.notice, self.month, self.edition)
    }
}
