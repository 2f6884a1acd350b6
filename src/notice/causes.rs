//! The `cause.*` figures, which add up to the change of a headline row's total.

use crate::inputs::Monthly;
use crate::pricing::{
    Basis, Expr, MIDWAY, Method, Month, Name, Need, Sheet, Station, Tariff, Variant, causes,
};

/// `basis` is this month's. Nothing is written unless every cause can be computed.
pub fn add(sheet: &mut Sheet, part: &Monthly, basis: &Basis) {
    let (tariff, month) = (&*part.tariff, basis.month);
    // A row or term of that name has these ids already.
    let is_taken = tariff.row("cause").is_some() || tariff.term("cause").is_some();
    let Some(row) = part.headline(month).filter(|_| !is_taken) else { return };
    let id = |what: &str, suffix: &str| part.id(&format!("{}.{what}{suffix}", row.id));
    if sheet.value(&id("total", ".change")).is_none() {
        return;
    }
    let is_revised = tariff.is_revised_in(month);
    if is_revised {
        Basis { parameters_of: month - 1, ..*basis }
            .unit_prices(&mut sheet.scope(Variant::Midway).under(&part.prefix, &tariff.name));
    }
    let out_of_reach = out_of_reach(tariff, month);
    let legs = causes(tariff, month - 1, Some(row), |station, what| {
        let is_known = !out_of_reach.contains(&what.trim_end_matches("-uncapped"))
            && sheet.value(&id(what, MIDWAY)).is_some();
        let suffix = match station {
            Station::Midway if is_revised && is_known => MIDWAY,
            Station::Midway if !is_revised => "",
            Station::Now => "",
            _ => ".previous",
        };
        sheet.position(&id(what, suffix)).map(Expr::Figure)
    });
    if legs.iter().any(|(_, legs)| sheet.evaluate(legs).is_err()) {
        return;
    }
    let mut scope = sheet.scope(Variant::Main).under(&part.prefix, &tariff.name);
    for (cause, legs) in legs {
        let (id, own) =
            (format!("cause.{cause}"), tariff.term(cause).and_then(|term| term.label(month - 1)));
        scope.derive(Name::new(&id, row.unit()).labelled(&id, own.unwrap_or_default()), legs);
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
