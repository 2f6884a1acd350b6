//! The usual terms, which have blocks of their own: `[[fuel]]`, `[[island]]`, `[[market]]`,
//! `[[fixed]]` and `[[tax]]`.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::fields::Table;
use super::folder::Named;
use super::keys::{
    Key, definition, fixed_term, fuel_term, market_band, market_term, price_window, spot_times,
    tax_term,
};
use super::provenance::Provenance;
use super::ranges::Range;
use super::versions::seasons;
use super::{series, spot_rules, versions};
use crate::message::msg;
use crate::pricing::*;

pub fn by_fuel(table: &Table, provenance: &Provenance, range: Range) -> ByFuel<Param> {
    Fuel::ALL
        .into_iter()
        .filter_map(|fuel| Some((fuel, provenance.param(table.get(fuel.key())?, range)?)))
        .collect()
}

fn by_row(block: &Table, key: Key, provenance: &Provenance) -> Option<ByRow> {
    let table = block.need(key)?.map()?;
    let provenance = provenance.within(key.name);
    let values = table
        .values()
        .filter_map(|value| Some((value.key.to_owned(), provenance.param(value, key.range())?)));
    Some(ByRow { key: key.name, place: table.place(), values: values.collect() })
}

/// The `window` of import prices, which is the usual one where left out.
pub fn fuel_window(table: &Table) -> Option<WindowRule> {
    let Some(window) = table.get(fuel_term::WINDOW) else { return Some(WindowRule::STANDARD) };
    spot_rules::window_rule(&window.table(&[price_window::MONTHS, price_window::LAG])?)
}

pub fn fuel(block: &Table, provenance: &Provenance, cap_is_optional: bool) -> Option<Method> {
    let window = fuel_window(block);
    let average = fuel_average(block, provenance);
    let base_price = provenance.required(block, fuel_term::BASE_PRICE);
    let cap = provenance.optional(block, fuel_term::CAP);
    let base_units = by_row(block, fuel_term::BASE_UNITS, provenance);
    if let Some(cap) = &cap
        && let Some(base) = &base_price
        && cap.value <= base.value
    {
        return block.get(fuel_term::CAP)?.refuse(msg!("cap-below-base"), msg!("cap-hint"));
    }
    Some(Method::Fuel(FuelFormula {
        window: window?,
        average: average?,
        base_price: base_price?,
        cap,
        cap_is_optional,
        base_units: base_units?,
    }))
}

/// Where the average fuel price comes from: a series of published ones, or `weights`.
fn fuel_average(block: &Table, provenance: &Provenance) -> Option<FuelAverage> {
    if let Some(average) = block.get(fuel_term::AVERAGE) {
        if block.get(fuel_term::WEIGHTS).is_some() {
            return average.reject(msg!("average-or-weights"));
        }
        let series = average.table(&[definition::SERIES])?.need(definition::SERIES)?;
        return series::reference(series).map(FuelAverage::Published);
    }
    let value = block.need(fuel_term::WEIGHTS)?;
    let table = value.table(&Fuel::ALL.map(Fuel::key))?;
    let weights =
        by_fuel(&table, &provenance.within(fuel_term::WEIGHTS.name), fuel_term::WEIGHTS.range());
    let all_are_read = weights.len() == table.values().count();
    if all_are_read && weights.values().all(|weight| weight.value.is_zero()) {
        return value.refuse(msg!("no-fuel-has-weight"), msg!("weights-hint"));
    }
    Some(FuelAverage::Weighted(weights))
}

pub fn fixed(block: &Table, provenance: &Provenance) -> Option<Method> {
    by_row(block, fixed_term::AMOUNTS, provenance).map(Method::Fixed)
}

pub fn tax(block: &Table, provenance: &Provenance) -> Option<Method> {
    let percent = provenance.required(block, tax_term::RATE);
    let rounding = block
        .need(tax_term::ROUNDING)
        .and_then(|value| value.choice(&Rounding::ALL, Rounding::key));
    let subsidy_rounding = block
        .get(tax_term::SUBSIDY_ROUNDING)
        .map_or(rounding, |value| value.choice(&Rounding::ALL, Rounding::key));
    Some(Method::Tax(Tax {
        percent: percent?,
        rounding: rounding?,
        subsidy_rounding: subsidy_rounding?,
    }))
}

pub fn market(
    block: &Table,
    provenance: &Provenance,
    days_off: &Named<Arc<DaysOff>>,
) -> Option<Method> {
    let bands = spot_rules::whole_window(block).and_then(|whole| {
        bands(block, &provenance.within(market_term::BANDS.name), &whole, days_off)
    });
    let reference = reference(block, provenance);
    let read = |table: &Table| by_row(table, market_term::COEFFICIENTS, provenance);
    let seasons = seasons(block, market_term::COEFFICIENTS, read);
    let coefficients = match block.get(market_term::COEFFICIENTS) {
        Some(_) => read(block)?,
        None => ByRow {
            key: market_term::COEFFICIENTS.name,
            place: block.place(),
            values: Default::default(),
        },
    };
    Some(Method::Market(MarketFormula {
        bands: bands?,
        reference: reference?,
        coefficients,
        seasons,
    }))
}

fn bands(
    block: &Table,
    provenance: &Provenance,
    whole: &SpotRule,
    days_off: &Named<Arc<DaysOff>>,
) -> Option<Vec<Band>> {
    let Some(list) = block.get(market_term::BANDS) else {
        return block.reject(msg!("market-needs-a-band"));
    };
    let mut bands: Vec<Band> = Vec::new();
    let items = block.blocks(market_term::BANDS, &[market_band::ALL, spot_times::ALL].concat());
    for (id, item) in versions::with_ids(items) {
        let label = item.need_text(market_band::LABEL);
        let weight = provenance.required(&item, market_band::WEIGHT);
        let spot = match item.get(spot_times::OTHER_THAN) {
            Some(_) => spot_rules::other_than(&item, |id| {
                Some(&bands.iter().find(|band| band.id == id)?.spot)
            }),
            None => item.need(spot_times::HOURS).and(spot_rules::within(whole, &item, days_off)),
        };
        bands.push(Band { id: id?, label: label?, spot: spot?, weight: weight? });
    }
    match bands.iter().map(|band| band.weight.value).sum::<Decimal>() {
        sum if sum == Decimal::ONE => Some(bands),
        sum => list.refuse(msg!("band-weights-sum", sum), msg!("band-weights-hint")),
    }
}

fn reference(block: &Table, provenance: &Provenance) -> Option<Reference> {
    let hint = msg!("market-reference-hint");
    match (block.get(market_term::BASE_PRICE), block.get(market_term::DEAD_BAND)) {
        (Some(base), None) => {
            provenance.param(base, market_term::BASE_PRICE.range()).map(Reference::Base)
        }
        (None, Some(band)) => {
            let edges = band
                .items()
                .into_iter()
                .map(|edge| provenance.param(edge, market_term::DEAD_BAND.range()));
            match <[Param; 2]>::try_from(edges.collect::<Option<Vec<_>>>()?) {
                Ok([lower, upper]) if lower.value < upper.value => {
                    Some(Reference::DeadBand { lower, upper })
                }
                _ => band.refuse(msg!("bad-dead-band"), hint),
            }
        }
        _ => block.refuse(msg!("market-reference-missing"), hint),
    }
}
