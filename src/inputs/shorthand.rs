//! The usual terms, which have blocks of their own: `[[fuel]]`, `[[island]]`, `[[market]]`,
//! `[[fixed]]` and `[[tax]]`.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::fields::Table;
use super::folder::Named;
use super::provenance::Provenance;
use super::ranges::Range;
use super::versions::seasons;
use super::{ranges, series, spot_rules, versions};
use crate::message::msg;
use crate::pricing::*;

pub fn by_fuel(table: &Table, provenance: &Provenance, range: Range) -> ByFuel<Param> {
    Fuel::ALL
        .into_iter()
        .filter_map(|fuel| Some((fuel, provenance.get(table, fuel.key(), range)?)))
        .collect()
}

fn by_row(
    block: &Table,
    key: &'static str,
    provenance: &Provenance,
    range: Range,
) -> Option<ByRow> {
    let table = block.need(key)?.map()?;
    let provenance = provenance.within(key);
    let values = table
        .values()
        .filter_map(|value| Some((value.key.to_owned(), provenance.param(value, range)?)));
    Some(ByRow { key, place: table.place(), values: values.collect() })
}

/// The `window` of import prices, which is the usual one where left out.
pub fn fuel_window(table: &Table) -> Option<WindowRule> {
    let Some(window) = table.get("window") else { return Some(WindowRule::STANDARD) };
    spot_rules::window_rule(&window.table(&["months", "lag"])?)
}

pub fn fuel(block: &Table, provenance: &Provenance, cap_is_optional: bool) -> Option<Method> {
    let window = fuel_window(block);
    let average = fuel_average(block, provenance);
    let base_price = provenance.need(block, "base_price", ranges::FUEL_PRICE);
    let cap = provenance.get(block, "cap", ranges::FUEL_PRICE);
    let base_units = by_row(block, "base_units", provenance, ranges::BASE_UNIT);
    if let Some(cap) = &cap
        && let Some(base) = &base_price
        && cap.value <= base.value
    {
        return block.get("cap")?.refuse(msg!("cap-below-base"), msg!("cap-hint"));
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
    if let Some(average) = block.get("average") {
        if block.get("weights").is_some() {
            return average.reject(msg!("average-or-weights"));
        }
        let series = average.table(&["series"])?.need("series")?;
        return series::reference(series).map(FuelAverage::Published);
    }
    let value = block.need("weights")?;
    let table = value.table(&Fuel::ALL.map(Fuel::key))?;
    let weights = by_fuel(&table, &provenance.within("weights"), ranges::WEIGHT);
    let all_are_read = weights.len() == table.values().count();
    if all_are_read && weights.values().all(|weight| weight.value.is_zero()) {
        return value.refuse(msg!("no-fuel-has-weight"), msg!("weights-hint"));
    }
    Some(FuelAverage::Weighted(weights))
}

pub fn fixed(block: &Table, provenance: &Provenance) -> Option<Method> {
    by_row(block, "amounts", provenance, ranges::FIXED).map(Method::Fixed)
}

pub fn tax(block: &Table, provenance: &Provenance) -> Option<Method> {
    let percent = provenance.need(block, "rate", ranges::PERCENT);
    let rounding =
        block.need("rounding").and_then(|value| value.choice(&Rounding::ALL, Rounding::key));
    let subsidy_rounding = block
        .get("subsidy_rounding")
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
    let bands = spot_rules::whole_window(block)
        .and_then(|whole| bands(block, &provenance.within("bands"), &whole, days_off));
    let reference = reference(block, provenance);
    let read = |table: &Table| by_row(table, "coefficients", provenance, ranges::WEIGHT);
    let seasons = seasons(block, "coefficients", read);
    let coefficients = match block.get("coefficients") {
        Some(_) => read(block)?,
        None => ByRow { key: "coefficients", place: block.place(), values: Default::default() },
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
    let list = block.need("bands")?;
    let mut bands: Vec<Band> = Vec::new();
    let items =
        block.blocks("bands", &[&["id", "label", "weight"], spot_rules::TIME_KEYS].concat());
    for (id, item) in versions::with_ids(items) {
        let label = item.need_text("label");
        let weight = provenance.need(&item, "weight", ranges::WEIGHT);
        let spot = match item.get("other_than") {
            Some(_) => spot_rules::other_than(&item, |id| {
                Some(&bands.iter().find(|band| band.id == id)?.spot)
            }),
            None => item.need("hours").and(spot_rules::within(whole, &item, days_off)),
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
    match (block.get("base_price"), block.get("dead_band")) {
        (Some(base), None) => provenance.param(base, ranges::SPOT_PRICE).map(Reference::Base),
        (None, Some(band)) => {
            let edges =
                band.items().into_iter().map(|edge| provenance.param(edge, ranges::SPOT_PRICE));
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
