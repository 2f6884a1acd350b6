//! One rounding that went another way, or terms that were rounded once, together.

use super::candidate::{Alternatives, Candidate, Change, Figure, Kind};
use super::formulas::{self, Written};
use super::suspect::Suspect;
use super::terms::{rule_of, way, with_sum_of_terms};
use crate::message::msg;
use crate::pricing::{
    Entry, Expr, Function, MARKET, Method, Quantity, Rounding, RowFigure, Rule, SpotMean, TAX,
};

pub(super) fn candidates(suspect: &Suspect) -> Vec<Alternatives> {
    let mut all: Vec<Alternatives> =
        suspect.figures().filter_map(|entry| built_in(suspect, entry)).collect();
    all.extend(formulas::behind(suspect).iter().flat_map(in_formula));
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

/// A subsidy is rounded first, and gets its sign then.
fn unsigned(rule: &Expr) -> &Expr {
    if let Expr::Negate(amount) = rule { amount } else { rule }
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
            written.candidates(Kind::Rounding, &condition, Some(nth), move |part| {
                rounded_as(part, new)
            })
        });
        all.push(candidates.collect());
    }
    all
}

/// The means of a market term's bands, which reach the sheet rounded already.
fn band_means(new: Rounding) -> Candidate {
    let change = Change::rules(move |figure| Some(unrounded_mean(figure)?.rounded(new, 2)));
    let name = msg!("mean-of-spot-prices");
    let condition = msg!("if-rounded", name, old = way(Rounding::Round), new = way(new));
    Candidate::new(Kind::Rounding, change, condition, msg!("write-as-formula"))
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
    Candidate::new(Kind::Rounding, change, condition, msg!("write-as-one-formula"))
}
