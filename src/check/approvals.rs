//! `output/approvals.toml`: who approved which notice, and what it said then.
//!
//! It lies outside the published folder, since the names are not for the web. Records are only
//! ever added at its end.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use chrono::NaiveDate;
use indexmap::IndexMap;
use rust_decimal::Decimal;
use toml_edit::{ArrayOfTables, DocumentMut, InlineTable, Item};

use crate::archive::edition::Seal;
use crate::archive::{Archive, Edition};
use crate::disk::{self, journal};
use crate::inputs::text::{Text, read_limited};
use crate::inputs::{Table, changes, copies, read_toml};
use crate::message::msg;
use crate::pricing::{Month, spelling};
use crate::problem::{Error, Place, Problem, Result};

pub const FILE: &str = "output/approvals.toml";

/// It grows for as long as the workspace is used, and so may pass the limit of an input.
const MEBIBYTES: u64 = 64;

const KEYS: [&str; 10] =
    ["month", "notice", "by", "approved", "code", "reason", "figures", "words", "prices", "marks"];

/// One `[[approval]]` block.
#[derive(Clone, PartialEq)]
pub struct Approval {
    pub month: Month,
    pub notice: String,
    pub by: String,
    pub date: NaiveDate,
    /// The code on the sheet that was signed.
    pub code: String,
    /// That of the correction which it approves.
    pub reason: Option<String>,
    pub content: Content,
}

/// What a notice says, apart from its date of issue.
#[derive(Clone, PartialEq)]
pub struct Content {
    /// The hashes of all its figures, and of all its words. These two decide.
    pub figures: String,
    pub words: String,
    /// Its prices to bill and its model bills by id, which tell what moved.
    pub prices: IndexMap<String, Decimal>,
    /// A short hash of each input and each sentence, which tell the same.
    pub marks: BTreeSet<String>,
}

impl Content {
    pub fn says_the_same_as(&self, other: &Self) -> bool {
        self.figures == other.figures && self.words == other.words
    }

    fn read(block: &Table) -> Option<Self> {
        let mut prices = IndexMap::new();
        for field in block.need("prices")?.map()?.values() {
            let price = field.parsed(spelling::amount, msg!("write-number"))?;
            prices.insert(field.key.to_owned(), price);
        }
        Some(Self {
            figures: block.need_text("figures")?,
            words: block.need_text("words")?,
            prices,
            marks: block.need("marks")?.string()?.split_whitespace().map(String::from).collect(),
        })
    }
}

impl Approval {
    /// What an edition keeps of it. The name is in the hash alone, since editions are public.
    pub fn seal(&self) -> Seal {
        let Self { month, notice, by, date, code, reason, content } = self;
        let Content { figures, words, prices, .. } = content;
        let record = serde_json::json!([month, notice, by, date, reason, figures, words, prices]);
        Seal { code: code.clone(), record: disk::sha256(record.to_string().as_bytes()) }
    }

    fn read(block: &Table) -> Option<Self> {
        Some(Self {
            month: block.need("month")?.month()?,
            notice: block.need_text("notice")?,
            by: block.need_text("by")?,
            date: block.need("approved")?.date()?,
            code: block.need_text("code")?,
            reason: block.text("reason"),
            content: Content::read(block)?,
        })
    }

    fn block(&self) -> toml_edit::Table {
        let Content { figures, words, prices, marks } = &self.content;
        let mut block = changes::block([
            ("month", self.month.to_string().into()),
            ("notice", self.notice.as_str().into()),
            ("by", self.by.as_str().into()),
            ("approved", changes::date(self.date)),
            ("code", self.code.as_str().into()),
        ]);
        block.extend(self.reason.as_deref().map(|reason| ("reason", reason)));
        block.extend([("figures", figures), ("words", words)]);
        let prices: InlineTable =
            prices.iter().map(|(id, price)| (id, changes::number(*price))).collect();
        block.extend([("prices", prices)]);
        block.extend([("marks", Vec::from_iter(marks.iter().cloned()).join(" "))]);
        block
    }
}

/// In the order of the file.
pub struct Approvals {
    text: Text,
    records: Vec<Approval>,
}

impl Approvals {
    pub fn load(root: &Path) -> Result<Self> {
        expect_no_stray_copy(root)?;
        let path = root.join(FILE);
        let mut text = Text::new("");
        if path.exists() {
            text = Text::decode(&read_limited(&path, FILE, MEBIBYTES)?, FILE)?;
        }
        let mut problems = Vec::new();
        let records = read_toml(FILE, &text.content, &["approval"], &mut problems, |file| {
            Some(file.blocks("approval", &KEYS).iter().filter_map(Approval::read).collect())
        });
        Error::unless_empty(problems)?;
        Ok(Self { text, records: records.unwrap_or_default() })
    }

    /// The one that counts. An earlier one may be the very mistake that this one put right.
    pub fn latest(&self, notice: &str, month: Month) -> Option<&Approval> {
        self.of(notice, month).next_back()
    }

    /// The one under which an edition was published, if there was one and its record is whole.
    pub fn of_edition(&self, edition: &Edition) -> Option<&Approval> {
        let seal = edition.approval.as_ref()?;
        self.of(&edition.notice, edition.month).find(|approval| approval.seal() == *seal)
    }

    /// Whether an edition has been published under it, even one that was replaced or withdrawn since.
    pub fn is_spent(&self, approval: &Approval, archive: &Archive) -> bool {
        let Approval { notice, month, .. } = approval;
        let published = archive.editions(notice, *month).iter().map(|entry| archive.edition(entry));
        let withdrawn = archive.withdrawals(notice, *month).map(|it| archive.withdrawn_edition(it));
        published.chain(withdrawn).flatten().any(|it| self.of_edition(&it) == Some(approval))
    }

    pub fn has_any_in(&self, month: Month) -> bool {
        self.records.iter().any(|approval| approval.month == month)
    }

    /// Set if an edition was published under an approval whose record is gone or altered.
    pub fn fault_of(&self, edition: &Edition) -> Option<Problem> {
        let Seal { code, .. } = edition.approval.as_ref()?;
        if self.of_edition(edition).is_some() {
            return None;
        }
        let (address, number) = (edition.address(), edition.edition);
        let mut records = self.of(&edition.notice, edition.month);
        let message = if records.any(|approval| approval.code == *code) {
            msg!("approval-was-altered", address, number, code)
        } else {
            msg!("approval-is-gone", address, number, code)
        };
        Some(Place::file(FILE).problem(message, msg!("restore-approvals")))
    }

    /// Adds records, all or none. The caller holds the workspace's lock.
    pub fn append(mut self, root: &Path, approvals: &[Approval]) -> Result<()> {
        let blocks: ArrayOfTables = approvals.iter().map(Approval::block).collect();
        let mut added = DocumentMut::new();
        added.insert("approval", Item::ArrayOfTables(blocks));
        if !self.text.content.is_empty() {
            self.text.content.push('\n');
        }
        self.text.content += &added.to_string();
        journal::replace_all(root, &[(FILE.to_owned(), Some(self.text.encode()))])
    }

    fn of(&self, notice: &str, month: Month) -> impl DoubleEndedIterator<Item = &Approval> {
        self.records.iter().filter(move |own| own.month == month && own.notice == notice)
    }
}

/// A sync tool's second copy may hold the approval that counts.
fn expect_no_stray_copy(root: &Path) -> Result<(), Problem> {
    for entry in fs::read_dir(root.join("output")).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        let Some(stem) = name.strip_suffix(".toml") else { continue };
        if copies::original(stem, ["approvals"].into_iter()).is_some() {
            let place = Place::file(format!("output/{name}"));
            return Err(place.refuse(msg!("copy-of-approvals", original = FILE)));
        }
    }
    Ok(())
}
