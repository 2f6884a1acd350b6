//! `output/decisions.toml`: editions that stand although a later correction would move them.
//! It lies outside the published folder, since the reasons are not for the web.

use std::collections::BTreeMap;
use std::path::Path;

use rust_decimal::Decimal;

use super::corrections::LaterCorrection;
use crate::inputs::read_toml;
use crate::inputs::text::Text;
use crate::message::msg;
use crate::pricing::{Month, spelling};
use crate::problem::{Error, Result};

pub const FILE: &str = "output/decisions.toml";

struct Stands {
    month: Month,
    notice: String,
    edition: i32,
    reason: String,
    /// The corrected values that were accepted. A further correction is not covered.
    corrected: BTreeMap<String, Decimal>,
}

pub struct Decisions(Vec<Stands>);

impl Decisions {
    pub fn load(root: &Path) -> Result<Self> {
        let (text, mut problems) = (Text::read(root, FILE)?.unwrap_or(Text::new("")), Vec::new());
        let all = read_toml(FILE, &text.content, &["stands"], &mut problems, |file| {
            let blocks = file.blocks(
                "stands",
                &["month", "notice", "edition", "decided", "reason", "corrected"],
            );
            let read = blocks.iter().filter_map(|block| {
                let values = block.need("corrected")?.map()?.values();
                Some(Stands {
                    corrected: values
                        .filter_map(|value| {
                            Some((
                                value.key.to_owned(),
                                value.parsed(spelling::amount, msg!("write-number"))?,
                            ))
                        })
                        .collect(),
                    month: block.need("month")?.month()?,
                    notice: block.need_text("notice")?,
                    edition: block.need("edition")?.count(1, 9_999)?,
                    reason: block.need_text("reason")?,
                })
            });
            Some(read.collect())
        });
        Error::unless_empty(problems).map(|()| Self(all.unwrap_or_default()))
    }

    /// The correction, with the reason why its edition stands if there is one.
    pub fn applied(&self, later: Option<LaterCorrection>) -> Option<LaterCorrection> {
        later.map(|later| LaterCorrection { stands: self.reason(&later), ..later })
    }

    fn reason(&self, later: &LaterCorrection) -> Option<String> {
        let covers = |stands: &&Stands| {
            (stands.month, &stands.notice, stands.edition.unsigned_abs())
                == (later.month, &later.notice, later.edition)
                && later
                    .figures
                    .iter()
                    .all(|moved| stands.corrected.get(&moved.figure) == Some(&moved.corrected))
        };
        self.0.iter().rfind(covers).map(|stands| stands.reason.clone())
    }
}
