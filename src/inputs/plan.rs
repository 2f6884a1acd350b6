//! `plans/ID.toml`, and the customer that a model bill describes.

use std::sync::Arc;

use super::fields::Table;
use super::folder::Named;
use super::provenance::Provenance;
use super::{ranges, terms};
use crate::pricing::*;

pub const KEYS: &[&str] = &["name", "rates"];
pub const CUSTOMER_KEYS: &[&str] = &[
    "plan",
    "row",
    "contract",
    "kwh",
    "power_factor",
    "direct_debit",
    "direct_debit_for",
    "note",
    "unit",
];

pub fn read(file: &Table) -> Option<Arc<Plan>> {
    let keys = ["basic", "minimum", "tiers", "times", "direct_debit", "direct_debit_note"];
    let rates = terms::schedule(file, "rates", terms::versions(file, "rates", &keys, rates));
    Some(Arc::new(Plan { name: file.need_text("name")?, rates }))
}

fn rates(block: &Table, provenance: &Provenance) -> Option<Rates> {
    let table = |key, keys| Some((block.get(key)?.table(keys)?, provenance.within(key)));
    let basic =
        table("basic", &["per", "price", "power_factor_base"]).and_then(|(basic, provenance)| {
            let price = provenance.need(&basic, "price", ranges::CHARGE);
            let power_factor_base = provenance.get(&basic, "power_factor_base", ranges::PERCENT);
            Some(BasicCharge {
                per: basic.need("per")?.choice(&Per::ALL, Per::key)?,
                price: price?,
                power_factor_base,
            })
        });
    let minimum = table("minimum", &["kwh", "price", "row"]).and_then(|(minimum, provenance)| {
        let (kwh, price) = (
            provenance.need(&minimum, "kwh", ranges::KWH),
            provenance.need(&minimum, "price", ranges::CHARGE),
        );
        Some(MinimumCharge { row: minimum.need_text("row")?, kwh: kwh?, price: price? })
    });
    let tiers = tiers(block, &provenance.within("tiers"), minimum.as_ref());
    let time = |(id, item): (Option<String>, Table)| {
        let price =
            |table: &Table| provenance.within("times").need(table, "price", ranges::ENERGY_PRICE);
        let (label, seasons) = (item.need_text("label"), terms::seasons(&item, "price", price));
        Some(TimeOfUse { price: price(&item)?, id: id?, label: label?, seasons })
    };
    let times = terms::with_ids(block.blocks("times", &["id", "label", "price", "seasons"]));
    if block.items("tiers").is_empty() == times.is_empty()
        || (minimum.is_some() && !times.is_empty())
    {
        return block.refuse(
            "the rates need either `tiers` or `times`",
            "give one of them; `minimum` goes with `tiers`",
        );
    }
    Some(Rates {
        place: block.place(),
        basic,
        minimum,
        tiers,
        times: times.into_iter().filter_map(time).collect(),
        direct_debit: provenance.get(block, "direct_debit", ranges::CHARGE),
        direct_debit_note: block.text("direct_debit_note"),
    })
}

fn tiers(block: &Table, provenance: &Provenance, minimum: Option<&MinimumCharge>) -> Vec<Tier> {
    let items = block.blocks("tiers", &["up_to", "price"]);
    let mut floor = minimum.map(|minimum| minimum.kwh.value).unwrap_or_default();
    let tier = |(at, item): (usize, &Table)| {
        let (up_to, price) = (
            provenance.get(item, "up_to", ranges::KWH),
            provenance.need(item, "price", ranges::ENERGY_PRICE),
        );
        let rises = up_to
            .as_ref()
            .is_none_or(|up_to| std::mem::replace(&mut floor, up_to.value) < up_to.value);
        if !rises || item.get("up_to").is_some() == (at + 1 == items.len()) {
            return item.refuse(
                "the tiers do not cover every kWh once",
                "give a rising `up_to` to each tier but the last",
            );
        }
        Some(Tier { up_to, price: price? })
    };
    items.iter().enumerate().filter_map(tier).collect()
}

/// Reads a model bill's customer. Its `row` defaults to the first per-kWh one of `rows`.
pub fn customer(
    block: &Table,
    plans: &Named<Arc<Plan>>,
    tariff: &Tariff,
    rows: &[String],
) -> Option<Customer> {
    let provenance = Provenance::default();
    let plan = block.need("plan").and_then(|plan| plans.resolve(plan));
    let consumption = block.need("kwh").and_then(|kwh| {
        if !kwh.is_table() {
            return provenance.param(kwh, ranges::KWH).map(Consumption::Total);
        }
        let by_time = kwh
            .map()?
            .values()
            .map(|kwh| Some((kwh.key.to_owned(), provenance.param(kwh, ranges::KWH)?)));
        by_time.collect::<Option<_>>().map(Consumption::ByTime)
    });
    let named = block.text("row");
    let fits = |id: &&String| {
        named.as_ref().is_none_or(|named| named == *id) && tariff.row(id).is_some_and(Row::per_kwh)
    };
    let row = rows.iter().find(fits).or_else(|| {
        block.refuse(
            "the bill has no per-kWh row to go by",
            format!("set `row` to a per-kWh one of: {}", rows.join(", ")),
        )
    });
    if tariff.levy.is_none() {
        return block.refuse(
            "a bill needs the levy, and the tariff does not opt into it",
            "add `levy = true` to the tariff",
        );
    }
    Some(Customer {
        place: block.place(),
        contract: provenance.get(block, "contract", ranges::CONTRACT),
        power_factor: provenance.get(block, "power_factor", ranges::PERCENT),
        direct_debit: block.flag("direct_debit").unwrap_or(false),
        direct_debit_for: block.text("direct_debit_for"),
        note: block.text("note"),
        in_ten_thousands: in_ten_thousands(block),
        plan: plan?.clone(),
        row: row?.clone(),
        consumption: consumption?,
    })
}

pub fn in_ten_thousands(block: &Table) -> bool {
    block.get("unit").and_then(|unit| unit.choice(&["円", "万円"], |unit| unit)) == Some("万円")
}
