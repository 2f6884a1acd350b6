//! One rounding that went another way, is missing or is one too many, or terms that were rounded once, together.

use super::candidate::{Alternatives, Candidate, Change, Figure, Kind};
use super::formulas::{self, Written};
use super::sample::{unrounded, unsigned};
use super::suspect::Suspect;
use super::terms::{rule_of, way, with_sum_of_terms};
use crate::message::{Message, msg};
use crate::pricing::{
    Entry, Expr, Function, MARKET, Method, Nature, Quantity, Rounding, RowFigure, Rule, SpotMean,
    TAX,
};
use crate::problem::Place;

pub(super) fn candidates(suspect: &Suspect) -> Vec<Alternatives> {
    let mut all: Vec<Alternatives> =
        suspect.figures().filter_map(|entry| built_in(suspect, entry)).collect();
    all.extend(formulas::behind(suspect).iter().flat_map(in_formula));
    all.extend(missing(suspect));
    if suspect.term(MARKET).is_some() {
        all.push(others(Rounding::Round).map(band_means).collect());
    }
    if suspect.tariff.terms.len() > 1 {
        all.push(Rounding::ALL.map(together).into());
    }
    all
}

fn others(rounding: Rounding) -> impl Iterator<Item = Rounding> {
    Rounding::ALL.into_iter().filter(move |other| *other != rounding)
}

/// The way in which an expression is rounded last.
fn rounding_of(expr: &Expr) -> Option<Rounding> {
    match expr {
        Expr::Round(_, rounding, _) | Expr::Call(Function::Multiple(rounding, _), _) => {
            Some(*rounding)
        }
        _ => None,
    }
}

fn rounded_as(expr: &Expr, rounding: Rounding) -> Option<Expr> {
    match expr {
        Expr::Round(inner, _, places) => Some(Expr::Round(inner.clone(), rounding, *places)),
        Expr::Call(Function::Multiple(_, span), arguments) => {
            Some(Expr::Call(Function::Multiple(rounding, *span), arguments.clone()))
        }
        _ => None,
    }
}

/// The roundings of the usual terms, of the tax and of subsidies, in every row alike.
fn built_in(suspect: &Suspect, entry: &Entry) -> Option<Alternatives> {
    let Rule::Derived(rule) = &entry.rule else { return None };
    let old = rounding_of(unsigned(rule))?;
    let (name, term) = match entry.quantity() {
        Quantity::Term(id, _) => (suspect.name_of(entry), suspect.term(id)),
        Quantity::Row(_, RowFigure::Term(id)) => {
            let term =
                suspect.term(id).filter(|term| term.version.method.own_formula().is_none())?;
            (term.name.clone(), Some(term))
        }
        Quantity::Row(_, RowFigure::Taxed) => (msg!("price-with-tax"), suspect.term(TAX)),
        Quantity::Row(_, RowFigure::OneSubsidy(_)) => (msg!("amount-of-subsidy"), None),
        _ => return None,
    };
    let advice = match term {
        Some(term) if term.term.id == TAX => msg!("change-key", key = "tax.rounding"),
        Some(_) => msg!("write-as-formula"),
        None => msg!("subsidy-rounding-is-fixed"),
    };
    let mut candidates = Vec::new();
    for new in others(old) {
        let change = rounded_anew(entry.quantity().clone(), new);
        let condition = msg!("if-rounded", name, old = way(old), new = way(new));
        let candidate = Candidate::new(Kind::Rounding, change, condition, advice.clone());
        let candidate = candidate.choosing(name.clone(), way(new));
        candidates.push(Candidate { place: term.map(|term| term.place.clone()), ..candidate });
    }
    Some(candidates)
}

fn rounded_anew(quantity: Quantity, rounding: Rounding) -> Change {
    Change::rules(move |figure| {
        let Rule::Derived(rule) = &figure.entry.rule else { return None };
        if !is_alike(figure.entry.quantity(), &quantity) {
            return None;
        }
        let rounded = rounded_as(unsigned(rule), rounding)?;
        Some(if matches!(rule, Expr::Negate(_)) { -rounded } else { rounded })
    })
}

/// Whether they are the same figure, of whichever row.
fn is_alike(one: &Quantity, other: &Quantity) -> bool {
    match (one, other) {
        (Quantity::Row(_, one), Quantity::Row(_, other)) => one == other,
        _ => one == other,
    }
}

fn in_formula(written: &Written) -> Vec<Alternatives> {
    let roundings = written.parts(rounding_of);
    let name = &written.name;
    let mut all = Vec::new();
    for (nth, &old) in roundings.iter().enumerate() {
        let candidates = others(old).flat_map(|new| {
            let condition = match roundings.len() {
                1 => msg!("if-rounded", name, old = way(old), new = way(new)),
                _ => msg!("if-nth-rounded", name, nth = nth + 1, old = way(old), new = way(new)),
            };
            let replace = move |part: &Expr| rounded_as(part, new);
            let candidates = written.candidates(Kind::Rounding, &condition, Some(nth), replace);
            candidates.into_iter().map(move |candidate| candidate.choosing(name.clone(), way(new)))
        });
        let condition = msg!("if-not-rounded", name, nth = nth + 1);
        let dropped = |part: &Expr| unrounded(part).cloned();
        let without = written.candidates(Kind::Rounding, &condition, Some(nth), dropped);
        all.push(candidates.chain(without).collect());
    }
    all
}

/// Rounds to the sen one of the formulas' values that has more decimals, or all their spot means.
fn missing(suspect: &Suspect) -> Vec<Alternatives> {
    let values: Vec<&Entry> = suspect.figures().filter(|entry| is_left_unrounded(entry)).collect();
    let mut all = Vec::new();
    for entry in &values {
        let Quantity::Value { term, value, .. } = entry.quantity().clone() else { continue };
        let Some(applied) = suspect.term(&term) else { continue };
        let is_reached = move |entry: &Entry| matches!(entry.quantity(), Quantity::Value { term: owner, value: id, .. } if *owner == term && *id == value);
        all.push(to_the_sen(&suspect.name_of(entry), applied.place, is_reached));
    }
    if values.iter().filter(|entry| is_a_mean(entry)).count() > 1 {
        all.push(to_the_sen(&msg!("every-spot-mean"), &suspect.file(), is_a_mean));
    }
    all
}

/// A parameter, such as a rate of 0.069, is meant to have its decimals.
fn is_left_unrounded(entry: &Entry) -> bool {
    let is_parameter = entry.param().is_some() && !entry.is_observed();
    let has_more_decimals = entry.known().is_some_and(|value| value.normalize().scale() > 2);
    matches!(entry.quantity(), Quantity::Value { .. }) && !is_parameter && has_more_decimals
}

fn is_a_mean(entry: &Entry) -> bool {
    matches!(entry.quantity(), Quantity::Value { .. }) && entry.name.nature == Nature::SpotPrice
}

fn to_the_sen(
    name: &Message,
    place: &Place,
    is_reached: impl Fn(&Entry) -> bool + Clone + 'static,
) -> Alternatives {
    let mut candidates = Vec::new();
    for rounding in Rounding::ALL {
        let is_reached = is_reached.clone();
        let change = Change::rules(move |figure| {
            let rule = is_reached(figure.entry).then(|| rule_of(figure))??;
            Some(rule.rounded(rounding, 2))
        });
        let condition = msg!("if-rounded-to-the-sen", name, way = way(rounding));
        let candidate = Candidate::new(Kind::Rounding, change, condition, msg!("round-in-formula"));
        candidates.push(candidate.choosing(name.clone(), way(rounding)).at(place));
    }
    candidates
}

/// The means of a market term's bands, which reach the sheet rounded already.
fn band_means(new: Rounding) -> Candidate {
    let change = Change::rules(move |figure| Some(unrounded_mean(figure)?.rounded(new, 2)));
    let name = msg!("mean-of-spot-prices");
    let condition = msg!("if-rounded", name, old = way(Rounding::Round), new = way(new));
    Candidate::new(Kind::Rounding, change, condition, msg!("write-as-formula"))
        .choosing(name, way(new))
}

fn unrounded_mean(Figure { entry, basis, .. }: &Figure) -> Option<Expr> {
    let Quantity::BandMean(id) = entry.quantity() else { return None };
    let version = basis.tariff.term(MARKET)?.versions.terms(basis.parameters_of)?;
    let Method::Market(market) = &version.method else { return None };
    let band = market.bands.iter().find(|band| band.id == *id)?;
    Some(match basis.observed().spot(&band.spot).ok()? {
        SpotMean { evidence: Some([sum, slots]), .. } => {
            Expr::Number(sum.value) / Expr::Number(slots.value)
        }
        typed => Expr::Number(typed.price.value),
    })
}

fn together(rounding: Rounding) -> Candidate {
    let change = Change::rules(move |figure| match figure.entry.quantity() {
        Quantity::Row(_, RowFigure::Term(_)) => match rule_of(figure)? {
            Expr::Round(unrounded, ..) => Some(*unrounded),
            _ => None,
        },
        _ => with_sum_of_terms(figure, |sum| sum.rounded(rounding, 2)),
    });
    let condition = msg!("if-rounded-together", way = way(rounding));
    let candidate = Candidate::new(Kind::Rounding, change, condition, msg!("write-as-one-formula"));
    candidate.choosing(msg!("sum-of-terms"), way(rounding))
}
