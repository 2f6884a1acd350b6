//! Formulas that do not multiply by a row's kWh, and so may give a block the price of one.

use rust_decimal::Decimal;

use super::needs::version_name;
use crate::message::{Message, Said, msg};
use crate::pricing::{DEEMED_KWH, Month, OwnFormula, Row, Tariff, TermVersion, Usage};
use crate::problem::{Error, Problem, Result};

/// One version of a term with such a formula.
#[derive(PartialEq)]
pub struct Unscaled {
    pub name: Message,
    /// The ids of the tariff's file and of the term.
    pub tariff: String,
    pub term: String,
    pub start: Month,
    /// Whether every row gets the same price, since nothing that it reads differs by row.
    is_uniform: bool,
}

/// Those that would price a new row of `tariffs` in `from` or later.
pub(super) fn formulas(tariffs: &[&Tariff], from: Month) -> Vec<Unscaled> {
    let mut all = Vec::new();
    for tariff in tariffs.iter().filter(|tariff| tariff.period.last >= from) {
        for (term, version) in tariff.versions_from(from) {
            let Some(own) = version.terms.as_ref().and_then(unscaled_formula) else { continue };
            let names = [tariff.family_name().said(), version_name(tariff, term, version)];
            let unscaled = Unscaled {
                name: Message::joined(names, " "),
                tariff: tariff.file_id().into(),
                term: term.id.clone(),
                start: version.period.first,
                is_uniform: !own.varies(&own.formula, &own.varying()),
            };
            if !all.contains(&unscaled) {
                all.push(unscaled);
            }
        }
    }
    all
}

/// A charge per kW does not go by use, and a version that names its rows passes a new one by.
fn unscaled_formula(terms: &TermVersion) -> Option<&OwnFormula> {
    let own = terms.method.own_formula().filter(|_| !terms.per_kw && terms.rows.is_none())?;
    let mut names = own.formulas().flat_map(|formula| &formula.names);
    names.all(|(name, _)| name != DEEMED_KWH).then_some(own)
}

/// Fails for each formula that is sure to price a block as one kWh.
pub(super) fn expect_own_price(tariffs: &[&Tariff], row: &Row, from: Month) -> Result<()> {
    if is_one_kwh(row) {
        return Ok(());
    }
    let wrong = formulas(tariffs, from).into_iter().filter(|formula| formula.is_uniform);
    let reasons =
        wrong.map(|it| msg!("tariffs-row-priced-per-kwh", name = it.name, row = row.title()));
    Error::unless_empty(reasons.map(Problem::of))
}

pub(super) fn is_one_kwh(row: &Row) -> bool {
    match &row.usage {
        Usage::PerKwh => true,
        Usage::Deemed(kwh) => kwh.value == Decimal::ONE,
        Usage::HalfOf(_) | Usage::Unknown => false,
    }
}
