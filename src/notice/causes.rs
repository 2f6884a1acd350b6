//! The `cause.*` figures, which add up to the change of a headline row's total.

use crate::pricing::{
    Basis, Branch, Cause, CauseRules, Expr, FUEL, FigureId, Method, Moved, Name, Need, Quantity,
    Row, RowFigure, Sheet, Stage, Transition, Variant, causes,
};

/// Writes why `row` moved between two months that `branch` has priced. Nothing is written unless
/// every cause can be computed.
pub fn add(
    sheet: &mut Sheet,
    branch: &Branch,
    row: &Row,
    previous: &Basis,
    now: &Basis,
    rules: CauseRules,
) {
    let tariff = now.tariff;
    // A row or term of that name has these ids already.
    let is_taken = tariff.row("cause").is_some() || tariff.term("cause").is_some();
    if is_taken || sheet.value(&branch.with(Variant::Change).id(row.total())).is_none() {
        return;
    }
    let transition = Transition {
        tariff,
        months: [previous.month, now.month],
        versions_of: [previous.parameters_of, now.parameters_of],
        rules,
    };
    let mut unrevised = *now;
    let mut out_of_reach = Vec::new();
    if transition.is_revised() {
        unrevised.parameters_of = previous.parameters_of;
        unrevised.unit_prices(&mut sheet.scope(branch.with(Variant::Unrevised)));
        out_of_reach = terms_out_of_reach(&unrevised);
    }
    if transition.changes_season() {
        let last_season = Basis { season_of: Some(previous.month), ..unrevised };
        last_season.unit_prices(&mut sheet.scope(branch.with(Variant::LastSeason)));
    }
    let sums = causes(&transition, Moved::Price(row), |stage, quantity| {
        figure_at(sheet, stage, &branch.id(quantity.clone()), &out_of_reach)
    });
    if sums.iter().any(|(_, sum)| sheet.evaluate(sum).is_err()) {
        return;
    }
    let mut scope = sheet.scope(branch.clone());
    for (cause, sum) in sums {
        let label = match &cause {
            Cause::Term(id) => tariff.term(id).and_then(|term| term.label(previous.month)),
            _ => None,
        };
        scope.derive(Name::new(Quantity::Cause(cause), row.unit()).labelled(label), sum);
    }
}

/// A figure that cannot be priced at a stage on the way stays at last month's value there.
fn figure_at(sheet: &Sheet, stage: Stage, id: &FigureId, out_of_reach: &[&str]) -> Option<Expr> {
    let is_in_reach = term_of(&id.quantity).is_none_or(|term| !out_of_reach.contains(&term));
    let is_known = |variant| is_in_reach && sheet.value(&id.with(variant)).is_some();
    let variant = match stage {
        Stage::Now => Variant::Current,
        Stage::Unrevised if is_known(Variant::Unrevised) => Variant::Unrevised,
        Stage::LastSeason if is_known(Variant::LastSeason) => Variant::LastSeason,
        _ => Variant::Previous,
    };
    sheet.position(&id.with(variant)).map(Expr::Figure)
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
fn terms_out_of_reach<'a>(unrevised: &Basis<'a>) -> Vec<&'a str> {
    let Basis { tariff, month, .. } = *unrevised;
    let recorded: Vec<Need> =
        [month - 1, month].into_iter().flat_map(|month| tariff.all_needs(month)).collect();
    let mut terms = Vec::new();
    for (term, version) in tariff.in_force(unrevised.parameters_of) {
        let reads_others = matches!(version.method, Method::Formula(_) | Method::Tax(_));
        let needs = version.method.needs(month, unrevised.observed().market_month);
        if (reads_others && !terms.is_empty()) || needs.iter().any(|need| !recorded.contains(need))
        {
            terms.push(term.id.as_str());
        }
    }
    terms
}
