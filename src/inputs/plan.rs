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
    let rates = versions::schedule(file, "rates", blocks.iter().filter_map(version).collect());
    Some(Arc::new(Plan {
        name: file.need_text("name")?,
        rates,
        seen_until: versions::seen_until(file),
    }))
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
        Some(MinimumCharge { row: minimum.text("row"), kwh: kwh?, price: price? })
    });
    let tiers = tiers(block, &provenance.within("tiers"), minimum.as_ref());
    let time = |(id, item): (Option<String>, Table)| {
        let price =
            |table: &Table| provenance.within("times").need(table, "price", ranges::ENERGY_PRICE);
        let (label, seasons) = (item.need_text("label"), versions::seasons(&item, "price", price));
        Some(TimeOfUse {
            price: price(&item)?,
            id: id?,
            label: label?,
            seasons,
            row: item.text("row"),
        })
    };
    let times =
        versions::with_ids(block.blocks("times", &["id", "label", "price", "seasons", "row"]));
    if block.items("tiers").is_empty() == times.is_empty()
        || (minimum.is_some() && !times.is_empty())
    {
        return block.refuse(msg!("tiers-or-times"), msg!("tiers-or-times-hint"));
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
            return item.refuse(msg!("tiers-leave-gap"), msg!("give-rising-limits"));
        }
        Some(Tier { up_to, price: price? })
    };
    items.iter().enumerate().filter_map(tier).collect()
}
