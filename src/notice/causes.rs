//! The `cause.*` figures, which add up to the change of a headline row's total.

use crate::inputs::Monthly;
use crate::pricing::{
    Basis, Cause, Expr, FUEL, Method, Month, Moved, Name, Need, Quantity, RowFigure, Sheet, Stage,
    Tariff, Variant, causes,
};

/// `basis` is this month's. Nothing is written unless every cause can be computed.
pub fn add(sheet: &mut Sheet, part: &Monthly, basis: &Basis) {
    let Basis { tariff, month, .. } = *basis;
    // A row or term of that name has these ids already.
    let is_taken = tariff.row("cause").is_some() || tariff.term("cause").is_some();
    let Some(row) = part.headline(month).filter(|_| !is_taken) else { return };
    if sheet.value(&part.id(row.total()).with(Variant::Change)).is_none() {
        return;
    }
    let is_revised = tariff.is_revised_in(month);
    if is_revised {
        let unrevised = Basis { parameters_of: month - 1, ..*basis };
        unrevised.unit_prices(&mut sheet.scope(part.branch.with(Variant::Unrevised)));
    }
    let out_of_reach = out_of_reach(tariff, month);
    let sums = causes(tariff, month - 1, Moved::Price(row), |stage, quantity| {
        let id = part.id(quantity.clone());
        let is_in_reach = term_of(quantity).is_none_or(|term| !out_of_reach.contains(&term))
            && sheet.value(&id.with(Variant::Unrevised)).is_some();
        let variant = match stage {
            Stage::Now => Variant::Current,
            Stage::Unrevised if !is_revised => Variant::Current,
            Stage::Unrevised if is_in_reach => Variant::Unrevised,
            Stage::Unrevised | Stage::Recomputed | Stage::Published => Variant::Previous,
        };
        sheet.position(&id.with(variant)).map(Expr::Figure)
    });
    if sums.iter().any(|(_, sum)| sheet.evaluate(sum).is_err()) {
        return;
    }
    let mut scope = sheet.scope(part.branch.clone());
    for (cause, sum) in sums {
        let label = match &cause {
            Cause::Term(id) => tariff.term(id).and_then(|term| term.label(month - 1)),
            _ => None,
        };
        scope.derive(Name::new(Quantity::Cause(cause), row.unit()).labelled(label), sum);
    }
}

fn term_of(quantity: &Quantity) -> Option<&str> {
    match quantity {
        Quantity::Row(_, RowFigure::Term(term)) => Some(term),
        Quantity::Row(_, RowFigure::FuelUncapped) => Some(FUEL),
        _ => None,
    }
}

/// The terms whose old version would need what nobody has to record. Their whole change counts as
/// the revision's, so that recording it later cannot move a published cause.
fn out_of_reach(tariff: &Tariff, month: Month) -> Vec<&str> {
    let recorded: Vec<Need> =
        [month - 1, month].into_iter().flat_map(|month| tariff.all_needs(month)).collect();
    let mut terms = Vec::new();
    for (term, version) in tariff.in_force(month - 1) {
        let reads_others = matches!(version.method, Method::Formula(_) | Method::Tax(_));
        if (reads_others && !terms.is_empty())
            || version.method.needs(month, month).iter().any(|need| !recorded.contains(need))
        {
            terms.push(term.id.as_str());
        }
    }
    terms
}
