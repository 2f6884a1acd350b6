//! `announced_later`: the terms and sets that a notice leaves to a later one.

use std::sync::Arc;

use super::fields::{Table, Value};
use super::keys::recurring;
use crate::message::msg;
use crate::pricing::{OwnFormula, ParameterSet, Tariff, Term, name_in_formulas};
use crate::problem::suggest;

/// A tariff as one notice announces it.
pub struct Announced {
    /// Without what is announced later, so that this is not priced and needs no inputs.
    pub tariff: Arc<Tariff>,
    pub later_terms: Vec<Term>,
    pub later_sets: Vec<ParameterSet>,
}

impl Announced {
    fn without(whole: &Arc<Tariff>, term_ids: &[String], set_names: &[String]) -> Self {
        let is_later = |set: &ParameterSet| {
            whole.names_of(&set.id).iter().any(|name| set_names.contains(name))
        };
        if term_ids.is_empty() && !whole.sets.iter().any(is_later) {
            return Self { tariff: whole.clone(), later_terms: Vec::new(), later_sets: Vec::new() };
        }
        let (later_sets, sets) = whole.sets.iter().cloned().partition(is_later);
        let (later_terms, terms) =
            whole.terms.iter().cloned().partition(|term| term_ids.contains(&term.id));
        let tariff = Arc::new(Tariff { terms, sets, ..Tariff::clone(whole) });
        Self { tariff, later_terms, later_sets }
    }
}

/// For a notice of one tariff. An id that a term and a set share means the term.
pub fn of_tariff(file: &Table, whole: &Arc<Tariff>) -> Option<Announced> {
    let term_ids = whole.terms.iter().map(|term| term.id.clone());
    let known = Vec::from_iter(term_ids.chain(set_names(whole)));
    let items = file.items(recurring::ANNOUNCED_LATER);
    let names = items.iter().map(|item| name_among(item, &known)).collect::<Option<Vec<_>>>()?;
    let (terms, sets): (Vec<_>, Vec<_>) =
        names.into_iter().partition(|name| whole.term(name).is_some());
    let announced = Announced::without(whole, &terms, &sets);
    let has_bill = file.get(recurring::BILL).is_some();
    if terms.iter().any(|id| has_bill || is_read_by(&announced.tariff.terms, id)) {
        return file.get(recurring::ANNOUNCED_LATER)?.reject(msg!("later-term-is-needed"));
    }
    Some(announced)
}

/// For each tariff of an overview, which can leave only sets to a later notice.
pub fn of_overview(file: &Table, tariffs: &[&Arc<Tariff>]) -> Vec<Announced> {
    let known = Vec::from_iter(tariffs.iter().flat_map(|tariff| set_names(tariff)));
    let set_name = |item: &Value| {
        let id = item.text()?;
        if !known.contains(&id) && tariffs.iter().any(|tariff| tariff.term(&id).is_some()) {
            return item.reject(msg!("later-term-in-overview", id));
        }
        name_among(item, &known)
    };
    let names = Vec::from_iter(file.items(recurring::ANNOUNCED_LATER).iter().filter_map(set_name));
    tariffs.iter().map(|whole| Announced::without(whole, &[], &names)).collect()
}

fn set_names(tariff: &Tariff) -> impl Iterator<Item = String> {
    tariff.sets.iter().flat_map(|set| tariff.names_of(&set.id))
}

fn name_among(item: &Value, known: &[String]) -> Option<String> {
    let id = item.text()?;
    if known.contains(&id) {
        return Some(id);
    }
    item.refuse(msg!("no-such-term-or-set", id), suggest(&id, known.iter().map(String::as_str)))
}

/// Whether a formula of `terms` reads the term `id`.
fn is_read_by(terms: &[Term], id: &str) -> bool {
    let wanted = name_in_formulas(id);
    terms
        .iter()
        .flat_map(|term| term.versions.versions())
        .flat_map(|version| &version.terms)
        .flat_map(|version| version.method.own_formula())
        .flat_map(OwnFormula::outside_names)
        .any(|(_, (name, _))| *name == wanted)
}
