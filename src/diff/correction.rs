//! What a correction tells customers, read from its own draft.

use rust_decimal::Decimal;
use serde::Serialize;
use serde_json::Value;

use crate::notice::Composed;
use crate::pricing::WrittenId;

#[derive(Clone, Serialize)]
pub struct Correction {
    pub reason: String,
    /// The lines of its table 訂正した数値.
    pub figures: Vec<Corrected>,
}

#[derive(Clone, Serialize)]
pub struct Corrected {
    pub label: String,
    pub unit: String,
    pub old: Option<Decimal>,
    pub new: Option<Decimal>,
}

impl Correction {
    /// `None` unless the draft tells of more than the `earlier` corrections.
    pub fn told_by(draft: &Composed, earlier: usize) -> Option<Self> {
        let list = |key: &str| draft.context[key].as_array().into_iter().flatten();
        let reason = list("reissues").nth(earlier)?["reason"].as_str()?;
        let lines = list("regrouped").chain(list("key_changes"));
        let figures = lines.filter_map(|line| Corrected::of(line, draft)).collect();
        Some(Self { reason: reason.into(), figures })
    }
}

impl Corrected {
    fn of(line: &Value, draft: &Composed) -> Option<Self> {
        let id = line["id"].as_str()?;
        let old_id = WrittenId(line["old_id"].as_str().unwrap_or(id)).superseded();
        let value = |id: &str| Some(draft.figures.get(id)?.value);
        Some(Self {
            label: line["label"].as_str()?.into(),
            unit: line["unit"].as_str()?.into(),
            old: value(&old_id),
            new: value(id),
        })
    }
}
