//! The charges of a plan's version.

use super::block::Block;
use crate::app::names::{months_name, qualified};
use crate::app::setting::Setting;
use crate::inputs::ranges;
use crate::message::{Message, Said, msg};
use crate::pricing::{MonthKind, Param, Rates, Version};

pub fn block(version: &Version<Rates>) -> Option<Block> {
    let rates = version.terms.as_ref()?;
    let mut settings = Vec::new();
    if let Some(basic) = &rates.basic {
        settings.push(charge(&basic.price, msg!("confirm-basic")));
        let percent = |base| Setting::of_param(base, msg!("confirm-power-factor"), ranges::PERCENT);
        settings.extend(basic.power_factor_base.as_ref().map(|base| percent(base).unit("%")));
    }
    if let Some(minimum) = &rates.minimum {
        settings.push(charge(&minimum.price, msg!("confirm-minimum")));
        settings.push(kwh(&minimum.kwh, msg!("confirm-minimum-kwh")));
    }
    for (number, tier) in (1_usize..).zip(&rates.tiers) {
        settings.extend(
            tier.up_to.as_ref().map(|limit| kwh(limit, msg!("confirm-tier-limit", number))),
        );
        settings.push(energy_price(&tier.price, msg!("confirm-tier-price", number)));
    }
    for time in &rates.times {
        settings.push(energy_price(&time.price, time.label.said()));
        for season in &time.seasons {
            settings.push(energy_price(&season.value, qualified(&time.label, &season.label)));
        }
    }
    settings
        .extend(rates.direct_debit.as_ref().map(|off| charge(off, msg!("confirm-direct-debit"))));
    Some(Block::new(&version.place, months_name(version.period, MonthKind::Billing), settings))
}

fn charge(param: &Param, label: Message) -> Setting {
    Setting::of_param(param, label, ranges::CHARGE).unit(msg!("term-yen"))
}

fn energy_price(param: &Param, label: Message) -> Setting {
    Setting::of_param(param, label, ranges::ENERGY_PRICE).unit(msg!("term-yen-per-kwh"))
}

fn kwh(param: &Param, label: Message) -> Setting {
    Setting::of_param(param, label, ranges::KWH).unit("kWh")
}
