//! The blocks of a tariff that state a version of a term, whatever its kind.

use std::sync::Arc;

use super::fields::{Table, Value};
use super::folder::Named;
use super::provenance::Provenance;
use super::{own_term, shorthand, versions};
use crate::message::msg;
use crate::pricing::{DaysOff, FUEL, Method, Superseded, TermVersion, Version};
use crate::problem::Place;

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

/// One version of the term `id`, as a `[[kind]]` block states it.
#[derive(Clone)]
pub struct TermBlock {
    pub id: String,
    pub kind: &'static str,
    pub version: Version<TermVersion>,
}

pub fn read(file: &Table, days_off: &Named<Arc<DaysOff>>) -> Vec<TermBlock> {
    let mut all = Vec::new();
    for (kind, keys) in KINDS {
        let naming: &[&str] = if is_named(kind) { &["id", "label", "per"] } else { &[] };
        let blocks = file.blocks(
            kind,
            &[keys, naming, &["none", "rows", "text", "superseded_in"], versions::VERSION_KEYS]
                .concat(),
        );
        if let Some(surplus) = blocks.get(MAX_BLOCKS) {
            surplus.reject::<()>(msg!("too-many-blocks", limit = MAX_BLOCKS, kind));
            continue;
        }
        for block in blocks {
            let id = if kind == "term" { block.need("id") } else { block.get("id") };
            let id = id.map_or(Some(kind.into()), |id| id.id());
            let version = versions::version(&block, keys, |provenance| {
                term_version(kind, &block, provenance, days_off)
            });
            if let Some(id) = id
                && let Some(version) = version
            {
                all.push(TermBlock { id, kind, version });
            }
        }
    }
    all
}

/// Whether the user names a term of this kind. The others have a built-in id and label.
fn is_named(kind: &str) -> bool {
    matches!(kind, "fixed" | "term")
}

fn term_version(
    kind: &str,
    block: &Table,
    provenance: &Provenance,
    days_off: &Named<Arc<DaysOff>>,
) -> Option<TermVersion> {
    let label = if is_named(kind) { block.need_text("label") } else { None };
    let method = match kind {
        "fuel" | "island" => shorthand::fuel(block, provenance, kind == FUEL),
        "market" => shorthand::market(block, provenance, days_off),
        "fixed" => shorthand::fixed(block, provenance),
        "tax" => shorthand::tax(block, provenance),
        _ => own_term::read(block, provenance, days_off).map(Method::Formula),
    };
    let text = block.paragraphs("text");
    let rows = block.get("rows").map(ids_with_places);
    let per = block.get("per").and_then(|per| per.choice(&["kWh", "kW"], |per| per));
    let replaces = block.get("replaces").map(ids_with_places).unwrap_or_default();
    let superseded = block.get("superseded_in").and_then(superseded);
    if is_named(kind) && label.is_none() {
        return None;
    }
    Some(TermVersion {
        label,
        text,
        rows,
        per_kw: per == Some("kW"),
        replaces,
        superseded,
        method: method?,
    })
}

fn superseded(value: Value) -> Option<Superseded> {
    Some(Superseded { since: value.month()?, place: value.place() })
}

/// The ids in a list, each with where it stands.
pub fn ids_with_places(list: Value) -> Vec<(String, Place)> {
    list.items().iter().filter_map(|id| Some((id.text()?, id.place()))).collect()
}
