//! `plans/ID.toml`.

use std::sync::Arc;

use super::fields::Table;
use super::provenance::Provenance;
use super::{ranges, versions};
use crate::message::msg;
use crate::pricing::*;

pub const KEYS: &[&str] = &["name", "rates", "seen_until"];

pub fn read(file: &Table) -> Option<Arc<Plan>> {
    let keys = ["basic", "minimum", "tiers", "times", "direct_debit", "direct_debit_note"];
    let blocks = file.blocks("rates", &[&keys, versions::VERSION_KEYS].concat());
    let version = |block| versions::version(block, &keys, |provenance| rates(block, provenance));
    let dated = blocks.iter().filter_map(version).collect();
    let rates = versions::schedule(file, "rates", dated).ongoing();
    Some(Arc::new(Plan {
        name: file.need_text("name")?,
        rates,
        seen_until: versions::seen_until(file),
    }))
}

fn rates(block: &Table, provenance: &Provenance) -> Option<Rates> {
    let basic = basic_charge(block, &provenance.within("basic"));
    let minimum = minimum_charge(block, &provenance.within("minimum"));
    let tiers = tiers(block, &provenance.within("tiers"), minimum.as_ref());
    let times =
        versions::with_ids(block.blocks("times", &["id", "label", "price", "seasons", "row"]));
    let has_tiers = !block.items("tiers").is_empty();
    let has_times = !times.is_empty();
    if has_tiers == has_times || (has_times && minimum.is_some()) {
        return block.refuse(msg!("tiers-or-times"), msg!("tiers-or-times-hint"));
    }
    let of_times = provenance.within("times");
    Some(Rates {
        place: block.place(),
        basic,
        minimum,
        tiers,
        times: times
            .into_iter()
            .filter_map(|(id, item)| time_of_use(id, &item, &of_times))
            .collect(),
        direct_debit: provenance.get(block, "direct_debit", ranges::CHARGE),
        direct_debit_note: block.text("direct_debit_note"),
    })
}

fn basic_charge(block: &Table, provenance: &Provenance) -> Option<BasicCharge> {
    let table = block.get("basic")?.table(&["per", "price", "power_factor_base"])?;
    let price = provenance.need(&table, "price", ranges::CHARGE);
    let power_factor_base = provenance.get(&table, "power_factor_base", ranges::PERCENT);
    let per = table.need("per")?.choice(&Per::ALL, Per::key)?;
    Some(BasicCharge { per, price: price?, power_factor_base })
}

fn minimum_charge(block: &Table, provenance: &Provenance) -> Option<MinimumCharge> {
    let table = block.get("minimum")?.table(&["kwh", "price", "row"])?;
    let kwh = provenance.need(&table, "kwh", ranges::KWH);
    let price = provenance.need(&table, "price", ranges::CHARGE);
    Some(MinimumCharge { row: table.text("row"), kwh: kwh?, price: price? })
}

fn time_of_use(id: Option<String>, item: &Table, provenance: &Provenance) -> Option<TimeOfUse> {
    let price = |table: &Table| provenance.need(table, "price", ranges::ENERGY_PRICE);
    let label = item.need_text("label");
    let seasons = versions::seasons(item, "price", price);
    Some(TimeOfUse { price: price(item)?, id: id?, label: label?, seasons, row: item.text("row") })
}

/// Each tier but the last has a limit, which is above the one before it.
fn tiers(block: &Table, provenance: &Provenance, minimum: Option<&MinimumCharge>) -> Vec<Tier> {
    let items = block.blocks("tiers", &["up_to", "price"]);
    let mut floor = minimum.map(|minimum| minimum.kwh.value).unwrap_or_default();
    let mut tiers = Vec::new();
    for (at, item) in items.iter().enumerate() {
        let up_to = provenance.get(item, "up_to", ranges::KWH);
        let price = provenance.need(item, "price", ranges::ENERGY_PRICE);
        let rises = up_to.as_ref().is_none_or(|up_to| up_to.value > floor);
        floor = up_to.as_ref().map_or(floor, |up_to| up_to.value);
        let is_last = at + 1 == items.len();
        let is_unlimited = item.get("up_to").is_none();
        if !rises || is_unlimited != is_last {
            item.refuse::<()>(msg!("tiers-leave-gap"), msg!("give-rising-limits"));
        } else if let Some(price) = price {
            tiers.push(Tier { up_to, price });
        }
    }
    tiers
}
