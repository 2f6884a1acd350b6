//! The blocks of a tariff that state a version of a term, whatever its kind.

use std::sync::Arc;

use super::fields::{Table, Value};
use super::folder::Named;
use super::keys::{
    Key, any_term, fixed_term, formula_term, fuel_term, market_term, named_term, spot_scope,
    tax_term,
};
use super::provenance::Provenance;
use super::{own_term, shorthand, versions};
use crate::message::msg;
use crate::pricing::{DaysOff, FUEL, Method, Superseded, TermVersion, Version};
use crate::problem::Place;

/// Each kind of block, in the order in which terms are priced, and the keys that state its method.
const KINDS: [(&str, &[&[Key]]); 6] = [
    ("fuel", &[fuel_term::ALL]),
    ("island", &[fuel_term::ALL]),
    ("market", &[spot_scope::ALL, market_term::ALL]),
    ("fixed", &[fixed_term::ALL]),
    ("term", &[formula_term::ALL]),
    ("tax", &[tax_term::ALL]),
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
        let keys = keys.concat();
        let naming = if is_named(kind) { named_term::ALL } else { &[] };
        let blocks = file.blocks(kind, &versions::dated_keys(&[&keys, naming, any_term::ALL]));
        if let Some(surplus) = blocks.get(MAX_BLOCKS) {
            surplus.reject::<()>(msg!("too-many-blocks", limit = MAX_BLOCKS, kind));
            continue;
        }
        for block in blocks {
            let id =
                if kind == "term" { block.need(named_term::ID) } else { block.get(named_term::ID) };
            let id = id.map_or(Some(kind.into()), |id| id.id());
            let version = versions::version(&block, &keys, |provenance| {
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
    let label = if is_named(kind) { block.need_text(named_term::LABEL) } else { None };
    let method = match kind {
        "fuel" | "island" => shorthand::fuel(block, provenance, kind == FUEL),
        "market" => shorthand::market(block, provenance, days_off),
        "fixed" => shorthand::fixed(block, provenance),
        "tax" => shorthand::tax(block, provenance),
        _ => own_term::read(block, provenance, days_off).map(Method::Formula),
    };
    let text = block.paragraphs(any_term::TEXT);
    let rows = block.get(any_term::ROWS).map(ids_with_places);
    let per = block.get(named_term::PER).and_then(|per| per.choice(&["kWh", "kW"], |per| per));
    let replaces = block.get(formula_term::REPLACES).map(ids_with_places).unwrap_or_default();
    let superseded = block.get(any_term::SUPERSEDED_IN).and_then(superseded);
    let window_moved_in = block.get(any_term::WINDOW_MOVED_IN).and_then(|value| value.month());
    if is_named(kind) && label.is_none() {
        return None;
    }
    let method = method?;
    Some(TermVersion {
        label,
        text,
        rows,
        per_kw: per == Some("kW"),
        replaces,
        superseded,
        window_moved_in,
        as_written: Arc::new(method.clone()),
        method,
    })
}

fn superseded(value: Value) -> Option<Superseded> {
    Some(Superseded { since: value.month()?, place: value.place() })
}

/// The ids in a list, each with where it stands.
pub fn ids_with_places(list: Value) -> Vec<(String, Place)> {
    list.items().iter().filter_map(|id| Some((id.text()?, id.place()))).collect()
}
