//! Whether each term that follows prices has a cap.

use std::collections::HashMap;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::Turn;
use super::payers::Payers;
use crate::pricing::{
    Exact, FigureId, Method, Nature, Quantity, Row, Rule, Sheet, Term, TermFigure, TermVersion,
    Variant,
};

/// The cap of one term, or its lack of one.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Cap {
    /// The term's name.
    pub name: String,
    /// A term that has ended is here only if its cap went with it.
    pub is_billed: bool,
    pub exists: bool,
    /// Whether it holds the price down this month.
    pub binds: bool,
    pub turn: Option<Turn>,
}

/// How far a term can rise in one month.
#[derive(Clone, Copy)]
enum Ceiling {
    None,
    At { level: Decimal, binds: bool },
}

impl Ceiling {
    fn level(self) -> Option<Decimal> {
        if let Self::At { level, .. } = self { Some(level) } else { None }
    }

    fn binds(self) -> bool {
        matches!(self, Self::At { binds: true, .. })
    }

    fn binding_turn_from(self, before: Self) -> Option<Turn> {
        match (before.binds(), self.binds()) {
            (false, true) => Some(Turn::Binds),
            (true, false) => Some(Turn::Frees),
            _ => None,
        }
    }
}

pub(super) fn caps(payers: &Payers, row: &Row) -> Vec<Cap> {
    let terms = payers.priced.basis.tariff.terms.iter();
    let mut caps = Vec::from_iter(terms.filter_map(|term| cap(payers, term, row)));
    // A cap that goes with its term is a loss only where prices can now rise without one.
    if caps.iter().all(|cap| cap.exists || !cap.is_billed) {
        caps.retain(|cap| cap.is_billed);
    }
    caps
}

fn cap<'a>(payers: &Payers<'a>, term: &'a Term, row: &Row) -> Option<Cap> {
    let [old, new] = payers.billed_versions(term, row);
    let old = old.filter(|_| payers.is_compared(row));
    let before = old.and_then(|old| ceiling(payers, term, old, row, Variant::Previous));
    let name = payers.priced.labels.term(term, payers.priced.basis.parameters_of);
    let Some(new) = new else {
        let ended =
            Cap { name, is_billed: false, exists: false, binds: false, turn: Some(Turn::Ends) };
        return before?.level().map(|_| ended);
    };
    let now = ceiling(payers, term, new, row, Variant::Current)?;
    // A formula's ceiling is a price, which may move with a term that it reads.
    let is_revised = old.is_some_and(|old| !term.prices_alike(row, old, new));
    let turn = before.and_then(|before| {
        let of_the_level = Turn::between(before.level(), now.level());
        let comes_or_goes = |turn: &Turn| matches!(turn, Turn::Starts | Turn::Ends);
        of_the_level.filter(|it| is_revised || comes_or_goes(it)).or(now.binding_turn_from(before))
    });
    Some(Cap { name, is_billed: true, exists: now.level().is_some(), binds: now.binds(), turn })
}

/// `None` for a term that follows no price, or of which it cannot be told.
fn ceiling(
    payers: &Payers,
    term: &Term,
    version: &TermVersion,
    row: &Row,
    variant: Variant,
) -> Option<Ceiling> {
    let sheet = payers.priced.sheet;
    let id = |quantity| payers.priced.id(quantity).with(variant);
    let price = id(row.quantity(term.figure()));
    let Limit::At(level) = limit(sheet, &price, version, row)? else { return Some(Ceiling::None) };
    let binds = match version.method {
        Method::Fuel(_) => {
            sheet.value(&id(Quantity::of_term(&term.id, TermFigure::Average)))? > level
        }
        _ => sheet.value(&price)? == level,
    };
    Some(Ceiling::At { level, binds })
}

/// How far a version lets its term rise, whatever this month's prices are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Limit {
    None,
    /// An average fuel price, or a formula's own price.
    At(Decimal),
}

/// `price` is the row's price of the term. `None` if it follows no price, or if it cannot be told.
pub(super) fn limit(
    sheet: &Sheet,
    price: &FigureId,
    version: &TermVersion,
    row: &Row,
) -> Option<Limit> {
    match &version.method {
        Method::Fuel(formula) => Some(formula.cap_of(row).map_or(Limit::None, Limit::At)),
        Method::Market(_) => Some(Limit::None),
        Method::Formula(_) => limit_of_formula(sheet, price),
        Method::Fixed(_) | Method::Tax(_) => None,
    }
}

/// A formula can write a cap in many ways, so it is tried with prices that no market will see.
fn limit_of_formula(sheet: &Sheet, price: &FigureId) -> Option<Limit> {
    let needed = sheet.needed_by([price]);
    let reads = |nature| needed.iter().any(|at| sheet.at(*at).1.name.nature == nature);
    if !reads(Nature::ImportPrice) && !reads(Nature::SpotPrice) {
        return None;
    }
    let high = at_prices_of(Decimal::from(10_000_000), sheet, &needed)?;
    let higher = at_prices_of(Decimal::from(100_000_000), sheet, &needed)?;
    if higher > high {
        return Some(Limit::None);
    }
    // Nothing is known of how far a series can rise.
    (higher == high && !reads(Nature::Series)).then_some(Limit::At(high))
}

/// The last of the `needed` figures, had every import and spot price been `price`.
fn at_prices_of(price: Decimal, sheet: &Sheet, needed: &[usize]) -> Option<Decimal> {
    let mut values: HashMap<usize, Exact> = HashMap::new();
    for &at in needed {
        let entry = sheet.at(at).1;
        let value = match (&entry.name.nature, &entry.rule) {
            (Nature::ImportPrice | Nature::SpotPrice, _) => Some(price.into()),
            (_, Rule::Derived(expr)) => expr.evaluate(&|at| values.get(&at).cloned()).ok(),
            _ => entry.exact(),
        };
        values.extend(value.map(|value| (at, value)));
    }
    values.get(needed.last()?)?.cut(4)
}
