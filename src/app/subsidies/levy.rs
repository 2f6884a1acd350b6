//! The levy of a year from May to April.

use serde::Serialize;

use super::recording;
use super::{RateCell, Rates};
use crate::app::field::{Choice, Control, Field};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::inputs::edit::levy_months;
use crate::inputs::{Inputs, ranges, typed};
use crate::message::msg;
use crate::pricing::{ByFuel, Month, Period};
use crate::problem::Result;
use crate::workspace::add;

/// The next year, and those before it.
const OFFERED_YEARS: usize = 4;

#[derive(Serialize)]
struct LevyPage {
    recorded: Rates,
    fields: [Field; 2],
}

/// The month after the latest rate.
pub fn first_unknown(inputs: &Inputs) -> Option<Month> {
    inputs.facts.levy.versions().last().map(|latest| latest.period.last + 1)
}

pub fn show(visit: &Visit) -> Result<Reply> {
    page(visit, &Inputs::load(&visit.root, visit.today)?)
}

fn page(visit: &Visit, inputs: &Inputs) -> Result<Reply> {
    let next = first_unknown(inputs).unwrap_or(Month::of(visit.today) + 1);
    let years = std::iter::successors(Some(levy_months(inputs, next)), |year| {
        Some(levy_months(inputs, year.first - 1))
    });
    let choices = years
        .take(OFFERED_YEARS)
        .map(|year| Choice { value: year.first.to_string(), label: visit.months_name(year) });
    let options = Vec::from_iter(choices);
    let year =
        visit.form_field("year", msg!("discount-levy-year"), Control::Choice, &options[0].value);
    let rate = visit.form_field("levy", msg!("discount-levy-label"), Control::Number, "");
    let page = LevyPage {
        recorded: Rates::of_levy(visit, inputs),
        fields: [
            Field { options, ..year },
            Field { unit: Some(visit.say(msg!("discount-unit"))), ..rate },
        ],
    };
    visit.page("subsidies/levy", page)
}

pub fn save(visit: &Visit) -> Result<Reply> {
    let inputs = &Inputs::load(&visit.root, visit.today)?;
    let month = typed::month(visit.field("year"))?;
    let levy = visit.needed("levy", |text| typed::amount(text, ranges::RATE));
    let old = inputs.facts.levy.terms(month).filter(|old| Some(old.value) != levy);
    let overwritten = old.map(|old| {
        msg!(
            "discount-overwrites",
            months = visit.months_name(levy_months(inputs, month)),
            what = msg!("discount-levy-heading"),
            old = RateCell::of(old).value,
        )
    });
    let is_saved = recording::save(visit, inputs, Vec::from_iter(overwritten), |recording| {
        let request = add::Request {
            months: Period::single(month),
            rates_in: None,
            prices: ByFuel::new(),
            window: None,
            subsidies: Vec::new(),
            levy,
            values: Vec::new(),
            recording,
        };
        Ok(add::add(&visit.root, visit.today, &request)?.effects)
    });
    if is_saved { visit.go("subsidies?done=saved") } else { page(visit, inputs) }
}
