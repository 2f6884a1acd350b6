//! `plans/ID.toml`.

use std::sync::Arc;

use super::fields::Table;
use super::keys::{
    basic_charge, energy_rate, minimum_charge, plan_file, plan_rates, tier, time_of_use,
};
use super::provenance::Provenance;
use super::versions;
use crate::message::msg;
use crate::pricing::*;

pub fn read(file: &Table) -> Option<Arc<Plan>> {
    let keys = plan_rates::ALL;
    let blocks = file.blocks(plan_file::RATES, &versions::dated_keys(&[keys]));
    let version = |block| versions::version(block, keys, |provenance| rates(block, provenance));
    let dated = blocks.iter().filter_map(version).collect();
    let rates = versions::schedule(file, plan_file::RATES.name, dated).ongoing();
    Some(Arc::new(Plan {
        name: file.need_text(plan_file::NAME)?,
        rates,
        seen_until: versions::seen_until(file),
    }))
}

fn rates(block: &Table, provenance: &Provenance) -> Option<Rates> {
    let basic = basic_charge(block, &provenance.within(plan_rates::BASIC.name));
    let minimum = minimum_charge(block, &provenance.within(plan_rates::MINIMUM.name));
    let tiers = tiers(block, &provenance.within(plan_rates::TIERS.name), minimum.as_ref());
    let times = versions::with_ids(
        block.blocks(plan_rates::TIMES, &[time_of_use::ALL, energy_rate::ALL].concat()),
    );
    let has_tiers = !block.items(plan_rates::TIERS).is_empty();
    let has_times = !times.is_empty();
    if has_tiers == has_times || (has_times && minimum.is_some()) {
        return block.refuse(msg!("tiers-or-times"), msg!("tiers-or-times-hint"));
    }
    let of_times = provenance.within(plan_rates::TIMES.name);
    Some(Rates {
        place: block.place(),
        basic,
        minimum,
        tiers,
        times: times
            .into_iter()
            .filter_map(|(id, item)| time_of_use(id, &item, &of_times))
            .collect(),
        direct_debit: provenance.optional(block, plan_rates::DIRECT_DEBIT),
        direct_debit_note: block.text(plan_rates::DIRECT_DEBIT_NOTE),
    })
}

fn basic_charge(block: &Table, provenance: &Provenance) -> Option<BasicCharge> {
    let table = block.get(plan_rates::BASIC)?.table(basic_charge::ALL)?;
    let price = provenance.required(&table, basic_charge::PRICE);
    let power_factor_base = provenance.optional(&table, basic_charge::POWER_FACTOR_BASE);
    let per = table.need(basic_charge::PER)?.choice(&Per::ALL, Per::key)?;
    Some(BasicCharge { per, price: price?, power_factor_base })
}

fn minimum_charge(block: &Table, provenance: &Provenance) -> Option<MinimumCharge> {
    let table = block.get(plan_rates::MINIMUM)?.table(minimum_charge::ALL)?;
    let kwh = provenance.required(&table, minimum_charge::KWH);
    let price = provenance.required(&table, minimum_charge::PRICE);
    Some(MinimumCharge { row: table.text(minimum_charge::ROW), kwh: kwh?, price: price? })
}

fn time_of_use(id: Option<String>, item: &Table, provenance: &Provenance) -> Option<TimeOfUse> {
    let label = item.need_text(time_of_use::LABEL);
    let seasons = seasons(item, provenance);
    let price = provenance.required(item, energy_rate::PRICE)?;
    Some(TimeOfUse { price, id: id?, label: label?, seasons, row: item.text(time_of_use::ROW) })
}

fn seasons(item: &Table, provenance: &Provenance) -> Vec<Season<Param>> {
    let price = |season: &Table| provenance.required(season, energy_rate::PRICE);
    versions::seasons(item, energy_rate::PRICE, price)
}

/// Each tier but the last has a limit, which is above the one before it.
fn tiers(block: &Table, provenance: &Provenance, minimum: Option<&MinimumCharge>) -> Vec<Tier> {
    let items = block.blocks(plan_rates::TIERS, &[tier::ALL, energy_rate::ALL].concat());
    let mut floor = minimum.map(|minimum| minimum.kwh.value).unwrap_or_default();
    let mut tiers = Vec::new();
    for (at, item) in items.iter().enumerate() {
        let up_to = provenance.optional(item, tier::UP_TO);
        let price = provenance.required(item, energy_rate::PRICE);
        let rises = up_to.as_ref().is_none_or(|up_to| up_to.value > floor);
        floor = up_to.as_ref().map_or(floor, |up_to| up_to.value);
        let is_last = at + 1 == items.len();
        let is_unlimited = item.get(tier::UP_TO).is_none();
        if !rises || is_unlimited != is_last {
            item.refuse::<()>(msg!("tiers-leave-gap"), msg!("give-rising-limits"));
        } else if let Some(price) = price {
            tiers.push(Tier { up_to, price, seasons: seasons(item, provenance) });
        }
    }
    tiers
}
