//! A cap that bound, or did not.

use rust_decimal::Decimal;

use super::candidate::{Alternatives, Candidate, Change, Kind};
use super::formulas::{self, Written};
use super::suspect::{Applied, Suspect};
use crate::message::msg;
use crate::pricing::{Definition, Expr, FuelFormula, Function, Method, Param, amount};

/// The regulated tariffs cap the average at one and a half times the base price.
const USUAL_FACTOR: Decimal = Decimal::from_parts(15, 0, 0, false, 1);

pub(super) fn candidates(suspect: &Suspect) -> Vec<Alternatives> {
    let mut all = Vec::new();
    for applied in &suspect.terms {
        let Some(fuel) = applied.version.method.fuel_formula() else { continue };
        let is_capped = suspect.tariff.row(suspect.row).is_some_and(|row| fuel.caps(row));
        let mut alternatives = Vec::new();
        if fuel.cap.is_some() && fuel.cap_is_optional {
            alternatives.extend(by_rows(suspect, applied, !is_capped));
        }
        if is_capped || fuel.cap.is_none() {
            alternatives.extend(by_term(applied, fuel));
        }
        all.push(alternatives);
    }
    all.extend(formulas::behind(suspect).iter().flat_map(in_formula));
    all
}

/// Sets `capped` for the whole tariff, or for the suspect's row alone.
fn by_rows(suspect: &Suspect, applied: &Applied, capped: bool) -> Alternatives {
    let name = &applied.name;
    let condition = if capped { msg!("if-capped", name) } else { msg!("if-uncapped", name) };
    let advice = msg!("set-capped", capped);
    let change =
        Change::tariff(move |tariff| tariff.rows.iter_mut().for_each(|row| row.capped = capped));
    let whole = Candidate::new(Kind::Cap, change, condition.clone(), advice.clone());
    let mut candidates = vec![whole.at(&suspect.file())];
    if let Some(row) = suspect.tariff.row(suspect.row) {
        let id = row.id.clone();
        let change = Change::tariff(move |tariff| {
            tariff.rows.iter_mut().filter(|row| row.id == id).for_each(|row| row.capped = capped);
        });
        let condition = msg!("if-in-one-row", condition, row = row.title());
        candidates.push(Candidate::new(Kind::Cap, change, condition, advice).at(&row.place));
    }
    candidates
}

/// Takes the term's cap away, or gives it the usual one if it has none.
fn by_term(applied: &Applied, fuel: &FuelFormula) -> Alternatives {
    let name = &applied.name;
    let had_cap = fuel.cap.is_some();
    let condition = if had_cap { msg!("if-uncapped", name) } else { msg!("if-usual-cap", name) };
    let place = fuel.cap.as_ref().map_or(applied.place, |cap| &cap.place);
    let mut candidates = Vec::new();
    for versions in &applied.choices {
        let change = versions.change(move |version| {
            if let Method::Fuel(fuel) = &mut version.method {
                fuel.cap = if had_cap { None } else { fuel.cap.take().or(usual_cap(fuel)) };
            }
        });
        let advice = versions.advice("cap");
        candidates.push(Candidate::new(Kind::Cap, change, condition.clone(), advice).at(place));
    }
    candidates
}

fn usual_cap(fuel: &FuelFormula) -> Option<Param> {
    let value = amount::round(fuel.base_price.value * USUAL_FACTOR, -2)?;
    Some(Param { value, ..fuel.base_price.clone() })
}

/// Takes the limit out of each `MIN(x, limit)`.
fn in_formula(written: &Written) -> Vec<Alternatives> {
    let limits = written.parts(|part| {
        let arguments = arguments_of_min(part)?;
        Some(arguments.iter().position(|argument| is_a_limit(written, argument)))
    });
    let mut all = Vec::new();
    for (nth, limit) in limits.into_iter().enumerate() {
        let Some(limit) = limit else { continue };
        let condition = msg!("if-min-lifted", name = written.name, nth = nth + 1);
        all.push(
            written.candidates(Kind::Cap, &condition, Some(nth), move |part| {
                without_limit(part, limit)
            }),
        );
    }
    all
}

/// It stays a call, so that the parts after it keep their numbers.
fn without_limit(part: &Expr, limit: usize) -> Option<Expr> {
    let other = arguments_of_min(part)?[1 - limit].clone();
    Some(Expr::Call(Function::Min, vec![other]))
}

fn arguments_of_min(part: &Expr) -> Option<&[Expr; 2]> {
    let Expr::Call(Function::Min, arguments) = part else { return None };
    arguments.as_slice().try_into().ok()
}

/// A number or a parameter. `MIN(x, 0)` only picks a sign.
fn is_a_limit(written: &Written, argument: &Expr) -> bool {
    match argument {
        Expr::Number(number) => !number.is_zero(),
        Expr::Figure(at) => {
            let value = written.owner.values.get(&written.formula.names[*at].0);
            value.is_some_and(|value| {
                matches!(
                    value.definition,
                    Definition::Number(_) | Definition::Percent(_) | Definition::ByRow(..)
                )
            })
        }
        _ => false,
    }
}
