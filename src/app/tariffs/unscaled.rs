//! Formulas that do not multiply by a row's kWh, and so may give a block the price of one.

use rust_decimal::Decimal;
use serde::Serialize;

use super::file::TariffFile;
use super::needed::NeededValue;
use crate::app::reply::encoded;
use crate::app::visit::Visit;
use crate::inputs::Inputs;
use crate::message::{Message, Said, msg};
use crate::pricing::{DEEMED_KWH, Month, OwnFormula, Row, Tariff, Term, TermVersion, Usage};
use crate::problem::Problem;

/// One version of a term with such a formula.
#[derive(PartialEq, Serialize)]
pub struct Unscaled {
    name: String,
    /// Of the page on which the formula is changed.
    address: String,
    /// Whether every row gets the same price, since nothing that it reads differs by row.
    #[serde(skip)]
    is_uniform: bool,
}

/// Those that would price a new row in `from` or later, in the tariffs that get it.
pub fn formulas(
    visit: &Visit,
    inputs: &Inputs,
    from: Month,
    gets_it: impl Fn(&Tariff) -> bool,
) -> Vec<Unscaled> {
    let mut all = Vec::new();
    for file in TariffFile::all(inputs) {
        let getters = file.members.iter().filter(|it| gets_it(it) && it.period.last >= from);
        for (term, version) in getters.flat_map(|getter| getter.versions_from(from)) {
            let Some(own) = version.terms.as_ref().and_then(unscaled_formula) else { continue };
            let heading = NeededValue::heading(&file, term, version);
            let unscaled = Unscaled {
                name: visit.say(Message::joined([file.name.said(), heading], " ")),
                address: address(&file, term, version.period.first, from),
                is_uniform: !own.varies(&own.formula, &own.varying()),
            };
            if !all.contains(&unscaled) {
                all.push(unscaled);
            }
        }
    }
    all
}

/// A version that starts before the row does needs a successor. A later one is corrected itself.
fn address(file: &TariffFile, term: &Term, start: Month, from: Month) -> String {
    let revision = format!("version?tariff={}&term={}", encoded(file.id), term.id);
    if start < from { revision } else { format!("{revision}&from={start}") }
}

/// A charge per kW does not go by use, and a version that names its rows passes a new one by.
fn unscaled_formula(terms: &TermVersion) -> Option<&OwnFormula> {
    let own = terms.method.own_formula().filter(|_| !terms.per_kw && terms.rows.is_none())?;
    let mut names = own.formulas().flat_map(|formula| &formula.names);
    names.all(|(name, _)| name != DEEMED_KWH).then_some(own)
}

/// Why `rows` cannot be added: a reason for each formula that is sure to price one as one kWh.
pub fn objections(formulas: &[Unscaled], rows: &[&Row]) -> Vec<Problem> {
    let Some(block) = rows.iter().find(|row| !is_one_kwh(row)) else { return Vec::new() };
    let wrong = formulas.iter().filter(|formula| formula.is_uniform);
    let reasons =
        wrong.map(|it| msg!("tariffs-row-priced-per-kwh", name = it.name, row = block.title()));
    reasons.map(Problem::of).collect()
}

fn is_one_kwh(row: &Row) -> bool {
    match &row.usage {
        Usage::PerKwh => true,
        Usage::Deemed(kwh) => kwh.value == Decimal::ONE,
        Usage::HalfOf(_) | Usage::Unknown => false,
    }
}
