//! `output/decisions.toml`: editions that stand although a later correction would move them,
//! and months that stay withdrawn.
//! It lies outside the published folder, since the reasons are not for the web.

use std::collections::BTreeMap;
use std::path::Path;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::corrections::{LaterCorrection, Moved};
use crate::archive::{Archive, IndexEntry};
use crate::inputs::text::Text;
use crate::inputs::{Table, read_toml};
use crate::message::msg;
use crate::pricing::{Month, spelling};
use crate::problem::{Error, Result};

pub const FILE: &str = "output/decisions.toml";

const KEYS: [&str; 6] = ["month", "notice", "edition", "decided", "reason", "corrected"];

const WITHDRAWAL_KEYS: [&str; 5] = ["month", "notice", "edition", "decided", "reason"];

/// When and why an edition was left as it is.
pub struct Grounds<'a> {
    pub edition: u32,
    pub decided: Option<NaiveDate>,
    pub reason: &'a str,
}

/// One `[[stays_withdrawn]]` block. A later edition that is withdrawn in turn is not covered.
struct StaysWithdrawn {
    month: Month,
    notice: String,
    edition: u32,
    reason: Option<String>,
}

impl StaysWithdrawn {
    fn read(block: &Table) -> Option<Self> {
        Some(Self {
            month: block.need("month")?.month()?,
            notice: block.need_text("notice")?,
            edition: block.need("edition")?.count(1, 9_999)?.unsigned_abs(),
            reason: block.text("reason"),
        })
    }
}

/// One `[[stands]]` block.
struct Decision {
    month: Month,
    notice: String,
    edition: u32,
    decided: Option<NaiveDate>,
    reason: String,
    /// The corrected values that were accepted. A further correction is not covered.
    corrected: BTreeMap<String, Decimal>,
}

impl Decision {
    fn read(block: &Table) -> Option<Self> {
        let mut corrected = BTreeMap::new();
        for field in block.need("corrected")?.map()?.values() {
            if let Some(value) = field.parsed(spelling::amount, msg!("write-number")) {
                corrected.insert(field.key.to_owned(), value);
            }
        }
        Some(Self {
            month: block.need("month")?.month()?,
            notice: block.need_text("notice")?,
            edition: block.need("edition")?.count(1, 9_999)?.unsigned_abs(),
            decided: block.get("decided").and_then(|day| day.date()),
            reason: block.need_text("reason")?,
            corrected,
        })
    }

    fn covers(&self, later: &LaterCorrection) -> bool {
        let is_accepted =
            |moved: &Moved| self.corrected.get(&moved.figure) == Some(&moved.corrected);
        self.month == later.month
            && self.notice == later.notice
            && self.edition == later.edition
            && later.figures.iter().all(is_accepted)
    }
}

/// In the order of the file. Where two cover a correction, the later one counts.
#[derive(Default)]
pub struct Decisions {
    stands: Vec<Decision>,
    stay_withdrawn: Vec<StaysWithdrawn>,
}

impl Decisions {
    pub fn load(root: &Path) -> Result<Self> {
        let text = Text::read(root, FILE)?.unwrap_or(Text::new(""));
        let mut problems = Vec::new();
        let keys = ["stands", "stays_withdrawn"];
        let decisions = read_toml(FILE, &text.content, &keys, &mut problems, |file| {
            let stands = file.blocks("stands", &KEYS);
            let withdrawn = file.blocks("stays_withdrawn", &WITHDRAWAL_KEYS);
            Some(Self {
                stands: stands.iter().filter_map(Decision::read).collect(),
                stay_withdrawn: withdrawn.iter().filter_map(StaysWithdrawn::read).collect(),
            })
        });
        Error::unless_empty(problems)?;
        Ok(decisions.unwrap_or_default())
    }

    pub fn stays_withdrawn(&self, entry: &IndexEntry) -> bool {
        self.on_withdrawn(entry).is_some()
    }

    pub fn why_it_stays_withdrawn(&self, entry: &IndexEntry) -> Option<&str> {
        self.on_withdrawn(entry)?.reason.as_deref()
    }

    fn on_withdrawn(&self, entry: &IndexEntry) -> Option<&StaysWithdrawn> {
        let mut decided = self.stay_withdrawn.iter();
        decided.rfind(|own| (own.notice.as_str(), own.month, own.edition) == entry.key())
    }

    /// Each decision to let an edition of a notice's month stand, oldest first.
    pub fn to_let_stand(&self, notice: &str, month: Month) -> Vec<Grounds<'_>> {
        let own = self.stands.iter().filter(|own| own.notice == notice && own.month == month);
        own.map(|own| Grounds { edition: own.edition, decided: own.decided, reason: &own.reason })
            .collect()
    }

    /// Whether a notice's month is withdrawn, and is to stay so.
    pub fn keep_down(&self, archive: &Archive, notice: &str, month: Month) -> bool {
        let withdrawal = archive.standing_withdrawal(notice, month);
        withdrawal.is_some_and(|withdrawal| self.stays_withdrawn(&withdrawal.entry))
    }

    /// The correction, with the reason why its edition stands if there is one.
    pub fn applied(&self, later: Option<LaterCorrection>) -> Option<LaterCorrection> {
        let later = later?;
        let decision = self.stands.iter().rfind(|decision| decision.covers(&later));
        let stands = decision.map(|decision| decision.reason.clone());
        Some(LaterCorrection { stands, ..later })
    }
}
