//! A user's formula that takes a percentage for a fraction, or divides by less than zero.

use rust_decimal::Decimal;

use super::past::{Past, records};
use super::slip::Slip;
use crate::archive::Edition;
use crate::message::msg;
use crate::notice::{Calculation, named_figure};
use crate::pricing::{Entry, Exact, Expr, Nature, Operator, Quantity, Rule, Sheet, Span, Variant};
use crate::problem::Place;

/// A slip, with the positions of the given values that make it.
struct Finding {
    slip: Slip,
    given: Vec<usize>,
}

pub fn slips(calculation: &Calculation, past: &Past) -> Vec<Slip> {
    let place = &calculation.notice.place;
    let found = findings(&calculation.sheet, place);
    if found.is_empty() {
        return Vec::new();
    }
    let habits = past.editions(|_| true).next().map(|last| keys_of(&last, past, place));
    let habits = habits.unwrap_or_default();
    let slips = found.into_iter().map(|finding| finding.slip);
    slips.map(|slip| Slip { is_habit: habits.contains(&slip.key), ..slip }).collect()
}

/// The keys of the slips that an edition was published with.
fn keys_of(edition: &Edition, past: &Past, place: &Place) -> Vec<String> {
    let sheet = past.sheet_of(edition);
    let mut found = findings(&sheet, place);
    found.retain(|finding| was_published(finding, edition, &sheet));
    found.into_iter().map(|finding| finding.slip.key).collect()
}

fn was_published(finding: &Finding, edition: &Edition, sheet: &Sheet) -> bool {
    let mut given = finding.given.iter().map(|at| sheet.at(*at));
    given.all(|(id, entry)| records(edition, id, entry)) && !has_other_formula(edition, sheet)
}

/// An edition does not record its formulas. Other prices from the same inputs show an edit.
fn has_other_formula(edition: &Edition, sheet: &Sheet) -> bool {
    let differs = |id: &str, then: Decimal| sheet.named_value(id).is_some_and(|now| now != then);
    edition.listing.values.iter().any(|(id, price)| differs(id, *price))
        && !edition.inputs.iter().any(|input| differs(&input.id, input.value))
}

/// `place` serves for a finding that rests on no given value.
fn findings(sheet: &Sheet, place: &Place) -> Vec<Finding> {
    let mut percentages = Vec::new();
    let mut divisors = Vec::new();
    for (id, entry) in sheet.iter().filter(|(_, entry)| entry.branch.is_main(Variant::Current)) {
        let Rule::Derived(expr) = &entry.rule else { continue };
        for part in parts(expr) {
            percentages.extend(percentage(sheet, part));
            divisors.extend(negative_divisor(sheet, id, part, place));
        }
    }
    // A percentage that turns a divisor negative is the better explanation of it.
    divisors
        .retain(|divisor| !percentages.iter().any(|rate| divisor.given.contains(&rate.given[0])));
    percentages.into_iter().chain(divisors).collect()
}

/// The expression, and all those within it.
fn parts(expr: &Expr) -> Vec<&Expr> {
    expr.children().into_iter().flat_map(parts).chain([expr]).collect()
}

/// `1 - rate` or `1 + rate`, where the rate is over 1.
fn percentage(sheet: &Sheet, expr: &Expr) -> Option<Finding> {
    let at = rate_beside_one(expr)?;
    let (id, entry) = sheet.at(at);
    let param = entry.param()?;
    let value = param.value;
    if !may_be_a_rate(entry) || value <= Decimal::ONE || value > Decimal::ONE_HUNDRED {
        return None;
    }
    let fraction = (value / Decimal::ONE_HUNDRED).normalize();
    let cause = msg!("rate-is-a-percentage", id = named_figure(entry), value, fraction);
    let slip = Slip::new(format!("{id} is a percentage"), &param.place, cause);
    Some(Finding { slip, given: vec![at] })
}

fn rate_beside_one(expr: &Expr) -> Option<usize> {
    let Expr::Binary(operator, left, right) = expr else { return None };
    match (operator, &**left, &**right) {
        (Operator::Add | Operator::Subtract, Expr::Number(one), Expr::Figure(at))
        | (Operator::Add, Expr::Figure(at), Expr::Number(one)) => {
            (*one == Decimal::ONE).then_some(*at)
        }
        _ => None,
    }
}

/// A value of the user's own, which is no price.
fn may_be_a_rate(entry: &Entry) -> bool {
    matches!(entry.quantity(), Quantity::Value { .. })
        && !follows_a_market(entry)
        && entry.name.own_unit.as_deref().is_none_or(|unit| ["%", "％"].contains(&unit))
}

fn follows_a_market(entry: &Entry) -> bool {
    matches!(entry.name.nature, Nature::ImportPrice | Nature::SpotPrice)
}

/// A divisor that follows a market may well change its sign, and one written `-2` is meant.
fn negative_divisor(sheet: &Sheet, id: &str, expr: &Expr, place: &Place) -> Option<Finding> {
    let Expr::Binary(Operator::Divide(span), _, divisor) = expr else { return None };
    let is_built_in = *span == Span::default();
    if is_built_in || matches!(**divisor, Expr::Negate(_)) {
        return None;
    }
    if sheet.evaluate(divisor).ok()?.compare(&Exact::ZERO).is_ge() {
        return None;
    }
    let mut given = sheet.needed_by(divisor.operands().into_iter().map(|at| sheet.at(at).0));
    given.retain(|at| sheet.at(*at).1.param().is_some());
    if given.iter().any(|at| follows_a_market(sheet.at(*at).1)) {
        return None;
    }
    let first = given.first().and_then(|at| sheet.at(*at).1.param());
    let place = first.map_or(place, |param| &param.place);
    let key = format!("{id} has a negative divisor");
    let cause = msg!("divisor-is-negative", id = named_figure(sheet.named(id)?));
    Some(Finding { slip: Slip::new(key, place, cause), given })
}
