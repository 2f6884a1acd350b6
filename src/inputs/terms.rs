//! The blocks of a tariff that state a version of a term, whatever its kind.

use std::sync::Arc;

use super::fields::{Table, Value};
use super::folder::Named;
use super::{own_term, shorthand, versions};
use crate::message::msg;
use crate::pricing::{DaysOff, FUEL, Method, TermVersion, Version};

/// Each kind of block, in the order in which terms are priced, and the keys that state its method.
const KINDS: [(&str, &[&str]); 6] = [
    ("fuel", &["window", "weights", "average", "base_price", "cap", "base_units"]),
    ("island", &["window", "weights", "average", "base_price", "cap", "base_units"]),
    ("market", &["area", "window", "bands", "base_price", "dead_band", "coefficients", "seasons"]),
    ("fixed", &["amounts"]),
    ("term", &["formula", "values", "replaces"]),
    ("tax", &["rate", "rounding", "subsidy_rounding"]),
];
const MAX_BLOCKS: usize = 500;

pub fn kinds() -> impl Iterator<Item = &'static str> {
    KINDS.into_iter().map(|(kind, _)| kind)
}

#[derive(Clone)]
pub struct TermBlock {
    pub id: String,
    pub kind: &'static str,
    pub version: Version<TermVersion>,
}

pub fn read(file: &Table, days_off: &Named<Arc<DaysOff>>) -> Vec<TermBlock> {
    let mut all = Vec::new();
    for (kind, keys) in KINDS {
        let named = ["fixed", "term"].contains(&kind);
        let naming: &[&str] = if named { &["id", "label", "per"] } else { &[] };
        let blocks = file.blocks(
            kind,
            &[keys, naming, &["none", "rows", "text"], versions::VERSION_KEYS].concat(),
        );
        if let Some(surplus) = blocks.get(MAX_BLOCKS) {
            surplus.reject::<()>(msg!("too-many-blocks", limit = MAX_BLOCKS, kind));
            continue;
        }
        for block in blocks {
            let id = if kind == "term" { block.need("id") } else { block.get("id") }
                .map_or(Some(kind.into()), |id| id.id());
            let version = versions::version(&block, keys, |provenance| {
                let label = named.then(|| block.need_text("label"));
                let method = match kind {
                    "fuel" | "island" => shorthand::fuel(&block, provenance, kind == FUEL),
                    "market" => shorthand::market(&block, provenance, days_off),
                    "fixed" => shorthand::fixed(&block, provenance),
                    "tax" => shorthand::tax(&block, provenance),
                    _ => own_term::read(&block, provenance, days_off).map(Method::Formula),
                };
                let ids = |list: Value| {
                    list.items().iter().filter_map(|id| Some((id.text()?, id.place()))).collect()
                };
                Some(TermVersion {
                    text: block.paragraphs("text"),
                    rows: block.get("rows").map(ids),
                    per_kw: block.get("per").and_then(|per| per.choice(&["kWh", "kW"], |per| per))
                        == Some("kW"),
                    replaces: block.get("replaces").map(ids).unwrap_or_default(),
                    label: label.map_or(Some(None), |label| label.map(Some))?,
                    method: method?,
                })
            });
            all.extend(id.zip(version).map(|(id, version)| TermBlock { id, kind, version }));
        }
    }
    all
}
