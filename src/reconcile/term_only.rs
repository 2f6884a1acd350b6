//! Telling whether prices that are headed with a term's name are totals, or that term.

use super::counterparts::Counterparts;
use crate::inputs::{PriceKey, Statement};

/// The prices with `or_term` as that term, if they do not all agree as totals and do as the term.
pub fn as_their_term(
    statements: &[&Statement],
    counterparts: &mut Counterparts,
) -> Option<Vec<Statement>> {
    let doubtful = Vec::from_iter(statements.iter().copied().filter(|it| is_doubtful(it)));
    let as_totals = Vec::from_iter(doubtful.iter().map(|stated| agrees(stated, counterparts)));
    if !as_totals.contains(&Some(false)) {
        return None;
    }
    // In months without a subsidy both fit, and the term alone is the plainer.
    [true, false].into_iter().find_map(|before_subsidy| {
        let terms = Vec::from_iter(doubtful.iter().map(|stated| as_term(stated, before_subsidy)));
        let fits = terms.iter().zip(&as_totals).all(|(term, as_total)| {
            // A price that can be compared in neither way speaks for neither.
            agrees(term, counterparts).unwrap_or(as_total.is_none())
        });
        fits.then_some(terms)
    })
}

pub fn is_doubtful(stated: &Statement) -> bool {
    stated.or_term.is_some() && stated.key.term.is_none()
}

/// `None` if it cannot be compared.
fn agrees(stated: &Statement, counterparts: &mut Counterparts) -> Option<bool> {
    Some(counterparts.of(stated).value().ok()? == stated.value)
}

fn as_term(stated: &Statement, before_subsidy: bool) -> Statement {
    let key = PriceKey {
        term: stated.or_term.clone(),
        before_subsidy: before_subsidy || stated.key.before_subsidy,
        ..stated.key.clone()
    };
    Statement { key, or_term: None, ..stated.clone() }
}
