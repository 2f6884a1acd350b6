//! The dated blocks of a tariff: `[[fuel]]`, `[[island]]`, `[[market]]` and `[[fixed]]`.

use rust_decimal::Decimal;

use super::fields::Table;
use super::provenance::Provenance;
use super::ranges;
use super::ranges::Range;
use super::versions::{seasons, with_ids};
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
    let (table, provenance) = (block.need(key)?.map()?, provenance.within(key));
    let values = table
        .values()
        .filter_map(|value| Some((value.key.to_owned(), provenance.param(value, range)?)));
    Some(ByRow { key, place: table.place(), values: values.collect() })
}

fn window_rule(table: &Table) -> Option<WindowRule> {
    let months = table.need("months").and_then(|months| months.count(1, 12));
    Some(WindowRule { lag: table.need("lag")?.count(0, ranges::MAX_LAG)?, months: months? })
}

pub const FUEL_KEYS: &[&str] = &["window", "weights", "base_price", "cap", "base_units"];

pub fn fuel(block: &Table, provenance: &Provenance) -> Option<FuelFormula> {
    let window = match block.get("window") {
        Some(window) => window.table(&["months", "lag"]).as_ref().and_then(window_rule),
        None => Some(WindowRule::STANDARD),
    };
    let weights = block.need("weights").and_then(|value| {
        let table = value.table(&Fuel::ALL.map(Fuel::key))?;
        let weights = by_fuel(&table, &provenance.within("weights"), ranges::WEIGHT);
        if weights.len() == table.values().count()
            && weights.values().all(|weight| weight.value.is_zero())
        {
            return value.refuse(
                "no fuel has a weight",
                "write `weights = { crude = N, lng = N, coal = N }`",
            );
        }
        Some(weights)
    });
    let base_price = provenance.need(block, "base_price", ranges::FUEL_PRICE);
    let cap = provenance.get(block, "cap", ranges::FUEL_PRICE);
    let base_units = by_row(block, "base_units", provenance, ranges::BASE_UNIT);
    if let (Some(cap), Some(base)) = (&cap, &base_price)
        && cap.value <= base.value
    {
        return block
            .get("cap")?
            .refuse("`cap` is not above `base_price`", "check both; leave `cap` out for no cap");
    }
    Some(FuelFormula {
        window: window?,
        weights: weights?,
        base_price: base_price?,
        cap,
        base_units: base_units?,
    })
}

pub const FIXED_KEYS: &[&str] = &["label", "amounts"];

pub fn fixed(block: &Table, provenance: &Provenance) -> Option<FixedTerm> {
    let amounts = by_row(block, "amounts", provenance, ranges::FIXED);
    Some(FixedTerm { label: block.need_text("label")?, amounts: amounts? })
}

pub fn area(block: &Table) -> Option<usize> {
    block.need("area")?.choice(&Vec::from_iter(0..AREAS.len()), |at| AREAS[at].0)
}

pub fn hours(block: &Table) -> Option<Hours> {
    block.need("hours")?.parsed(str::parse, "write \"00:00-24:00\" for the whole day")
}

pub const MARKET_KEYS: &[&str] =
    &["area", "window", "bands", "base_price", "dead_band", "coefficients", "seasons"];

pub fn market(block: &Table, provenance: &Provenance) -> Option<MarketFormula> {
    let window =
        block.need("window").and_then(|window| window.table(&["months", "lag", "ends_on"]));
    let ends_on =
        window.and_then(|window| window.get("ends_on")).map_or(Some(31), |day| day.count(1, 31));
    let (window, area) = (window.as_ref().and_then(window_rule), area(block));
    let bands = bands(block, &provenance.within("bands"));
    let reference = reference(block, provenance);
    let read = |table: &Table| by_row(table, "coefficients", provenance, ranges::WEIGHT);
    let seasons = seasons(block, "coefficients", read);
    let coefficients = match block.get("coefficients") {
        Some(_) => read(block)?,
        None => ByRow { key: "coefficients", place: block.place(), values: Default::default() },
    };
    let ends_on = ends_on?.unsigned_abs();
    Some(MarketFormula {
        area: area?,
        window: window?,
        ends_on,
        bands: bands?,
        reference: reference?,
        coefficients,
        seasons,
    })
}

fn bands(block: &Table, provenance: &Provenance) -> Option<Vec<Band>> {
    let list = block.need("bands")?;
    let band = |(id, item): (Option<String>, Table)| {
        let (label, hours) = (item.need_text("label"), hours(&item));
        Some(Band {
            weight: provenance.need(&item, "weight", ranges::WEIGHT)?,
            id: id?,
            label: label?,
            hours: hours?,
        })
    };
    let bands: Vec<_> = with_ids(block.blocks("bands", &["id", "label", "hours", "weight"]))
        .into_iter()
        .map(band)
        .collect();
    let bands: Vec<Band> = bands.into_iter().collect::<Option<_>>()?;
    match bands.iter().map(|band| band.weight.value).sum::<Decimal>() {
        sum if sum == Decimal::ONE => Some(bands),
        sum => list
            .refuse(format!("the bands' weights add up to {sum}"), "correct them to add up to 1"),
    }
}

fn reference(block: &Table, provenance: &Provenance) -> Option<Reference> {
    let hint = "write `base_price = N` or `dead_band = [LOWER, UPPER]`";
    match (block.get("base_price"), block.get("dead_band")) {
        (Some(base), None) => provenance.param(base, ranges::SPOT_PRICE).map(Reference::Base),
        (None, Some(band)) => {
            let edges =
                band.items().into_iter().map(|edge| provenance.param(edge, ranges::SPOT_PRICE));
            match <[Param; 2]>::try_from(edges.collect::<Option<Vec<_>>>()?) {
                Ok([lower, upper]) if lower.value < upper.value => {
                    Some(Reference::DeadBand { lower, upper })
                }
                _ => band.refuse("`dead_band` is not two rising prices", hint),
            }
        }
        _ => block.refuse("a market term needs either `base_price` or `dead_band`", hint),
    }
}
