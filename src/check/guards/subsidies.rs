//! A tariff that is silent on subsidies, in a month that has one.

use super::past::Past;
use super::slip::Slip;
use crate::archive::Edition;
use crate::inputs::Inputs;
use crate::message::{msg, named};
use crate::pricing::{Basis, Month, Row, Subsidy, Tariff};
use crate::problem::Place;

pub fn slips(inputs: &Inputs, basis: &Basis, rows: &[&Row], past: &Past) -> Vec<Slip> {
    let tariff = basis.tariff;
    if tariff.states_subsidies {
        return Vec::new();
    }
    let place = Place::file(tariff.file());
    let mut slips = Vec::new();
    for subsidy in &inputs.subsidies {
        let Some(row) = rows.iter().find(|row| pays(subsidy, tariff, row, basis.month)) else {
            continue;
        };
        let key = format!("{} lacks subsidy {}", tariff.id, subsidy.id);
        // The subsidy may have been recorded after an edition, which then shows no decision.
        let subsidised = past.every_edition(|month| pays(subsidy, tariff, row, month));
        let mut without = subsidised.take_while(|edition| went_without(edition, tariff));
        let is_habit = without.any(|edition| predates_guard(&edition) || edition.was_forced(&key));
        let cause = msg!(
            "subsidies-unstated",
            tariff = named(&tariff.id, &tariff.name),
            id = subsidy.named(),
            month = basis.month
        );
        let slip = Slip::new(key, &place, cause).advising(msg!("say-what-is-meant"));
        slips.push(slip.habit_if(is_habit));
    }
    slips
}

fn pays(subsidy: &Subsidy, tariff: &Tariff, row: &Row, month: Month) -> bool {
    let rates = subsidy.rates_on(tariff.month_kind.billed(month));
    rates.and_then(|rates| rates.get(&row.voltage)).is_some_and(|rate| !rate.value.is_zero())
}

/// Release 0.2 and earlier, which lack this guard, are known by not recording `own_templates`.
fn predates_guard(edition: &Edition) -> bool {
    edition.own_templates.is_none()
}

/// Whether the edition priced the tariff, and gave none of its rows a subsidy.
fn went_without(edition: &Edition, tariff: &Tariff) -> bool {
    let whole = &edition.listing;
    let listing =
        if whole.tariffs.is_empty() { Some(whole.clone()) } else { whole.tariff(&tariff.id) };
    listing.is_some_and(|listing| {
        let mut amounts =
            listing.rows.iter().filter_map(|row| listing.price(&row.id, "subsidy", None));
        amounts.all(|amount| amount.is_zero())
    })
}
