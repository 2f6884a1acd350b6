//! The settings of one version of a plan's rates.

use indexmap::IndexMap;

use super::outline::{Group, Line, Outline, Role, Slot};
use crate::inputs::edit::setting::Setting;
use crate::inputs::keys::{
    basic_charge, energy_rate, minimum_charge, plan_rates, tier, time_of_use,
};
use crate::inputs::load::Inputs;
use crate::message::{Message, Said, msg};
use crate::pricing::{Param, Per, Rates, Row, Season, Tier, TimeOfUse, Version};
use crate::problem::Place;

/// The name and the months that a flat rate's first season starts with.
const SUMMER: [&str; 2] = ["夏季", "7～9"];

/// How a plan charges for energy. A form asks for one way alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Energy {
    /// One tier, which may have another price in summer.
    Flat,
    Tiers,
    Times,
}

impl Energy {
    pub const ALL: [Self; 3] = [Self::Flat, Self::Tiers, Self::Times];

    pub fn key(self) -> &'static str {
        ["flat", "tiers", "times"][self as usize]
    }

    /// The words of a link that chooses it.
    pub fn choice(self) -> Message {
        match self {
            Self::Flat => msg!("plans-choose-flat"),
            Self::Tiers => msg!("plans-choose-tiers"),
            Self::Times => msg!("plans-choose-times"),
        }
    }

    pub fn of(rates: &Rates) -> Self {
        match rates.tiers.len() {
            0 => Self::Times,
            1 => Self::Flat,
            _ => Self::Tiers,
        }
    }
}

/// All the values of a version. Each label stands alone.
pub fn plan_settings(inputs: &Inputs, version: &Version<Rates>) -> Vec<Setting> {
    let Some(rates) = &version.terms else { return Vec::new() };
    outline(inputs, &version.place, Some(rates), Energy::of(rates)).values()
}

/// Its places are those of the first version, from the top of its block.
pub fn new_plan_outline(inputs: &Inputs, energy: Energy) -> Outline {
    outline(inputs, &Place::file("rates"), None, energy)
}

pub(super) fn outline(
    inputs: &Inputs,
    block: &Place,
    rates: Option<&Rates>,
    energy: Energy,
) -> Outline {
    let mut outline = Outline::from(vec![basic(block, rates)]);
    let kept = rates.filter(|rates| Energy::of(rates) == energy);
    if kept.is_none() {
        outline.replaced = vec![block.under(plan_rates::TIERS), block.under(plan_rates::TIMES)];
    }
    let tiers = kept.map_or(&[][..], |rates| &rates.tiers);
    let mut groups = match energy {
        Energy::Flat => flat(&tier_slots(block, tiers, usize::from(tiers.is_empty()))[0]),
        Energy::Tiers => tiered(&tier_slots(block, tiers, spare(tiers.len()))),
        Energy::Times => timed(inputs, block, kept.map_or(&[][..], |rates| &rates.times)),
    };
    if kept.is_none() {
        groups[0].lines[0].role = Role::Needed;
    }
    outline.groups.extend(groups);
    if energy != Energy::Times || rates.is_some_and(|rates| rates.minimum.is_some()) {
        outline.groups.push(minimum(inputs, block, rates));
    }
    outline.groups.push(direct_debit(block, rates));
    outline
}

/// A new list has room for three items, and any other for one more.
fn spare(stored: usize) -> usize {
    if stored == 0 { 3 } else { 1 }
}

fn tier_slots<'a>(block: &Place, tiers: &'a [Tier], spare: usize) -> Vec<Slot<'a, Tier>> {
    Slot::all(&block.under(plan_rates::TIERS), tiers, |tier| tier.price.place.parent(), spare)
}

fn flat(slot: &Slot<Tier>) -> Vec<Group> {
    let price = slot.setting(energy_rate::PRICE, &msg!("plans-energy"));
    let line = Line::new(Role::Fixed, [price.holding_number(slot.stored.map(|tier| &tier.price))]);
    let stored = slot.stored.map_or(&[][..], |tier| &tier.seasons);
    let mut seasons = seasons(&slot.place, stored, None);
    let mut further = Vec::new();
    if stored.is_empty() {
        for (setting, usual) in seasons[0].settings.iter_mut().zip(SUMMER) {
            setting.current = usual.into();
        }
    } else {
        further = seasons.split_off(stored.len());
    }
    let note =
        if stored.is_empty() { msg!("plans-summer-note") } else { msg!("term-removal-note") };
    vec![
        Group::new(msg!("plans-energy"), vec![line]),
        Group::new(msg!("plans-seasons"), seasons).note(note),
        Group::new(msg!("market-add-season"), further).extra_if(true),
    ]
}

fn tiered(slots: &[Slot<Tier>]) -> Vec<Group> {
    let mut lines = Vec::new();
    let mut seasonal = Vec::new();
    for slot in slots {
        let owner = msg!("plans-tier-number", number = slot.number);
        let limit = slot.stored.and_then(|tier| tier.up_to.as_ref());
        lines.push(
            slot.line([
                slot.setting(tier::UP_TO, &owner).holding_number(limit).optional(),
                slot.setting(energy_rate::PRICE, &owner)
                    .holding_number(slot.stored.map(|it| &it.price)),
            ]),
        );
        if let Some(tier) = slot.stored.filter(|tier| !tier.seasons.is_empty()) {
            seasonal.extend(seasons(&slot.place, &tier.seasons, Some(&owner)));
        }
    }
    vec![
        Group::new(plan_rates::TIERS.label(), lines).note(msg!("plans-tiers-note")),
        Group::new(msg!("plans-seasons"), seasonal).note(msg!("term-removal-note")),
    ]
}

fn timed(inputs: &Inputs, block: &Place, times: &[TimeOfUse]) -> Vec<Group> {
    let list = block.under(plan_rates::TIMES);
    let rows = row_choices(inputs, Row::per_kwh, msg!("plans-row-of-bill"));
    let mut lines = Vec::new();
    let mut seasonal = Vec::new();
    let mut adjusted = Vec::new();
    for slot in Slot::all(&list, times, |time| time.price.place.parent(), spare(times.len())) {
        let numbered = msg!("term-band-number", number = slot.number);
        let owner = slot.stored.map_or(numbered.clone(), |time| time.label.said());
        lines.push(
            slot.line([
                slot.setting(time_of_use::LABEL, &numbered)
                    .holding(slot.stored.map(|it| &it.label)),
                slot.setting(energy_rate::PRICE, &owner)
                    .holding_number(slot.stored.map(|it| &it.price)),
            ]),
        );
        let stored = slot.stored.map_or(&[][..], |time| &time.seasons);
        seasonal.extend(seasons(&slot.place, stored, Some(&owner)));
        let row = slot.setting(time_of_use::ROW, &owner).among(rows.clone()).optional();
        adjusted.push(row.holding(slot.stored.and_then(|time| time.row.as_ref())));
    }
    let (stored, further): (Vec<Line>, Vec<Line>) =
        seasonal.into_iter().partition(|line| matches!(line.role, Role::Stored(_)));
    vec![
        Group::new(plan_rates::TIMES.label(), lines).note(msg!("plans-times-note")),
        Group::new(msg!("plans-seasons"), stored).note(msg!("term-removal-note")),
        Group::new(msg!("plans-add-season"), further).extra_if(true),
        Group::new(msg!("plans-time-rows"), vec![Line::new(Role::Fixed, adjusted)])
            .extra_if(times.iter().all(|time| time.row.is_none())),
    ]
}

/// The seasons of the tier or the time at `item`, and room for one more.
fn seasons(item: &Place, stored: &[Season<Param>], owner: Option<&Message>) -> Vec<Line> {
    let list = item.under(energy_rate::SEASONS);
    let slots = Slot::all(&list, stored, |season| season.value.place.parent(), 1);
    let of_owner = |name: Message| Message::joined(owner.cloned().into_iter().chain([name]), "・");
    let line = |slot: &Slot<Season<Param>>| {
        let numbered = match owner {
            None if stored.is_empty() => msg!("plans-season"),
            _ => msg!("term-season-number", number = slot.number),
        };
        let name = slot.stored.map_or(numbered.clone(), |season| season.label.said());
        let price = slot.setting(energy_rate::PRICE, &of_owner(name));
        let price = price.holding_number(slot.stored.map(|season| &season.value));
        slot.line(slot.naming(&of_owner(numbered)).into_iter().chain([price]))
    };
    slots.iter().map(line).collect()
}

fn basic(block: &Place, rates: Option<&Rates>) -> Group {
    let stored = rates.and_then(|rates| rates.basic.as_ref());
    let table = block.under(plan_rates::BASIC);
    let setting = |key| Setting::of(key, &table);
    let units = Per::ALL.map(|per| (per.key(), per_name(per)));
    let units = [("", msg!("plans-no-basic"))].into_iter().chain(units);
    let base = stored.and_then(|basic| basic.power_factor_base.as_ref());
    let settings = [
        setting(basic_charge::PER).among(units).holding(stored.map(|basic| basic.per.key())),
        setting(basic_charge::PRICE).holding_number(stored.map(|basic| &basic.price)),
        setting(basic_charge::POWER_FACTOR_BASE).holding_number(base).optional(),
    ];
    Group::new(plan_rates::BASIC.label(), vec![Line::of_item(&table, stored.is_some(), settings)])
}

fn per_name(per: Per) -> Message {
    match per {
        Per::TenAmperes => msg!("plans-per", size = "10A"),
        Per::Kva => msg!("plans-per", size = "1kVA"),
        Per::Kw => msg!("plans-per", size = "1kW"),
        Per::Contract => msg!("plans-per-contract"),
    }
}

fn minimum(inputs: &Inputs, block: &Place, rates: Option<&Rates>) -> Group {
    let stored = rates.and_then(|rates| rates.minimum.as_ref());
    let table = block.under(plan_rates::MINIMUM);
    let setting = |key| Setting::of(key, &table);
    let rows = row_choices(inputs, |row| !row.per_kwh(), msg!("plans-no-row"));
    let settings = [
        setting(minimum_charge::KWH).holding_number(stored.map(|minimum| &minimum.kwh)),
        setting(minimum_charge::PRICE).holding_number(stored.map(|minimum| &minimum.price)),
        setting(minimum_charge::ROW).among(rows).holding(stored.and_then(|it| it.row.as_ref())),
    ];
    let line = Line::of_item(&table, stored.is_some(), settings);
    Group::new(plan_rates::MINIMUM.label(), vec![line]).extra_if(stored.is_none())
}

fn direct_debit(block: &Place, rates: Option<&Rates>) -> Group {
    let amount = rates.and_then(|rates| rates.direct_debit.as_ref());
    let note = rates.and_then(|rates| rates.direct_debit_note.as_ref());
    let settings = [
        Setting::of(plan_rates::DIRECT_DEBIT, block).holding_number(amount).optional(),
        Setting::of(plan_rates::DIRECT_DEBIT_NOTE, block).holding(note).optional(),
    ];
    Group::new(msg!("plans-direct-debit"), vec![Line::new(Role::Fixed, settings)])
        .extra_if(amount.is_none())
}

/// A plan belongs to no one tariff, so it may name a row of any.
fn row_choices(inputs: &Inputs, fits: fn(&Row) -> bool, blank: Message) -> IndexMap<&str, Message> {
    let mut choices = IndexMap::from([("", blank)]);
    for row in inputs.tariffs.iter().flat_map(|tariff| &tariff.rows).filter(|row| fits(row)) {
        choices.entry(&row.id).or_insert_with(|| row.title().said());
    }
    choices
}
