//! What a revision notice announces, read from its own draft. It has no last month to be compared with.

use serde_json::Value;

use super::billed::{Bill, Moved};
use crate::export;
use crate::notice::document::{Block, Document};
use crate::notice::{Calculation, Composed, Labels};

/// The lines of its frame. Another notice has none.
pub fn framed_lines(draft: &Composed) -> Vec<String> {
    let is_framed = |block: &&Block| matches!(block, Block::Section(section) if section.framed);
    let blocks = draft.document.blocks.iter().filter(is_framed).cloned().collect();
    let paragraphs = export::paragraphs(&Document { blocks, ..Document::default() });
    paragraphs.iter().flat_map(|paragraph| paragraph.lines()).map(String::from).collect()
}

/// Its model bills, before and after.
pub fn cases(draft: &Composed, now: &Calculation, labels: &Labels) -> Vec<Bill> {
    let bill = |case: &Value| {
        let id = format!("{}{}.total", case["prefix"].as_str()?, case["id"].as_str()?);
        let [old, new] = [format!("{id}@before"), id].map(|id| now.sheet.named_value(&id));
        let reason = Some(labels.get("cause", "revision").into());
        Some(Bill {
            tariff: now.notice.id.clone(),
            tariff_name: now.notice.name_in(now.month).into(),
            plan: case["label"].as_str()?.into(),
            moved: Moved { reason, ..Moved::between(old, new) },
        })
    };
    let parts = items(&draft.context["revision"]["parts"]);
    parts.flat_map(|part| items(&part["cases"])).filter_map(bill).collect()
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}
