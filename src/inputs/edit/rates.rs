//! Recording a month's subsidy or levy once it is announced.

use std::collections::BTreeMap;
use std::str::FromStr;

use rust_decimal::Decimal;
use toml_edit::ArrayOfTables;

use super::averages::Policy;
use crate::inputs::changes::{Changes, block, number};
use crate::inputs::load::Inputs;
use crate::inputs::ranges::RATE;
use crate::message::{Message, msg};
use crate::pricing::{BillingMonth, LEVY_FILE, Month, Period, Voltage, amount, spelling};
use crate::problem::{Problem, suggest};
use crate::remedy::Remedy;

/// `[ID:]low=4.50,high=2.30` or `[ID:]none`.
#[derive(Clone, Debug)]
pub struct SubsidyRates {
    pub id: Option<String>,
    /// Empty for none.
    pub rates: BTreeMap<Voltage, Decimal>,
}

impl FromStr for SubsidyRates {
    type Err = Message;
    fn from_str(text: &str) -> Result<Self, Message> {
        let text = spelling::narrow(text);
        let (id, list) = text
            .split_once(':')
            .map_or((None, text.as_str()), |(id, list)| (Some(id.to_owned()), list));
        let rate = |pair: &str| {
            let usage = || msg!("write-none-or-rates");
            let (key, rate) = pair.split_once('=').ok_or_else(usage)?;
            let voltage = Voltage::ALL
                .into_iter()
                .find(|voltage| voltage.key() == key.trim())
                .ok_or_else(usage)?;
            Ok::<_, Message>((voltage, RATE.admit(spelling::amount(rate)?)?))
        };
        // PowerShell passes an unquoted comma list with spaces in place of the commas.
        let pairs = list.split([',', ' ']).filter(|pair| !pair.is_empty());
        let rates = if list == "none" {
            BTreeMap::new()
        } else {
            pairs.map(rate).collect::<Result<_, _>>()?
        };
        if rates.is_empty() && list != "none" {
            Err(msg!("write-none"))
        } else {
            Ok(Self { id, rates })
        }
    }
}

/// Records a subsidy for the bills of `months`.
pub fn record_subsidy(
    inputs: &Inputs,
    changes: &mut Changes,
    months: Period,
    given: &SubsidyRates,
    policy: Policy,
) -> Result<(), Problem> {
    let all = &inputs.subsidies;
    let found = match (&given.id, &all[..]) {
        (Some(id), _) => all.iter().find(|subsidy| subsidy.id == *id),
        (None, [only]) => Some(only),
        (None, _) => None,
    };
    let subsidy = found.ok_or_else(|| {
        let hint = suggest(
            given.id.as_deref().unwrap_or(""),
            all.iter().map(|subsidy| subsidy.id.as_str()),
        );
        Problem::new(msg!("subsidy-not-named"), hint)
    })?;
    let voltages: Vec<&str> = subsidy.voltages.iter().map(|voltage| voltage.key()).collect();
    if !given.rates.is_empty()
        && (given.rates.len() != voltages.len()
            || !subsidy.voltages.iter().all(|v| given.rates.contains_key(v)))
    {
        let message =
            msg!("subsidy-voltages-differ", id = subsidy.id, voltages = voltages.join(", "));
        return Err(Problem::new(
            message,
            msg!("write-subsidy-rate", voltages = voltages.join("=RATE,")),
        ));
    }
    if !subsidy.life.contains(months.first) || !subsidy.life.contains(months.last) {
        let outside = msg!("outside-the-programme", id = subsidy.id, life = subsidy.life, months);
        return if given.rates.is_empty() {
            Ok(())
        } else {
            Err(subsidy.known_place.refuse(outside))
        };
    }
    let recorded = |month| subsidy.rates.terms(month).into_iter().flatten();
    let is_same = |month: Month| {
        recorded(month).map(|(voltage, rate)| (*voltage, rate.value)).collect::<BTreeMap<_, _>>()
            == given.rates
    };
    let is_firm = |month: Month| recorded(month).all(|(_, rate)| rate.unconfirmed.is_none());
    if months
        .months()
        .all(|month| subsidy.is_known(BillingMonth(month)) && is_same(month) && is_firm(month))
    {
        return Ok(());
    }
    // A subsidy is often announced for a month that was thought to have none.
    let contradicted = months
        .months()
        .find(|month| !is_same(*month) && is_firm(*month) && subsidy.rates.terms(*month).is_some());
    if let Some((month, version)) = contradicted
        .filter(|_| !policy.replace)
        .and_then(|month| Some((month, subsidy.rates.version(month)?)))
    {
        return Err(version.place.problem(msg!("subsidy-is-recorded", month), Remedy::Replace));
    }
    let rates =
        given.rates.iter().map(|(voltage, rate)| (voltage.key(), number(amount::padded(*rate, 2))));
    let pairs = [("months", months.to_string().into())].into_iter().chain(rates);
    let pairs = pairs
        .chain(given.rates.is_empty().then(|| ("none", true.into())))
        .chain(policy.source.map(|source| ("source", source.into())));
    changes.blocks(&inputs.root, &subsidy.known_place.file, "rate", |blocks| {
        put(blocks, months, block(pairs))
    })
}

/// Adds a block for `months`, and takes those months out of the other blocks.
fn put(blocks: &mut ArrayOfTables, months: Period, mut new: toml_edit::Table) {
    for old in std::mem::take(blocks) {
        let own = old.get("months").and_then(|own| spelling::period(own.as_str()?).ok());
        let Some(own) = own.filter(|own| own.overlaps(months)) else {
            blocks.push(old);
            continue;
        };
        let rests: Vec<Period> = own.without(months).collect();
        // The comment above a block stays once, with whatever takes its place.
        if rests.is_empty() {
            *new.decor_mut() = old.decor().clone();
        }
        for (at, rest) in rests.into_iter().enumerate() {
            let mut part = if at == 0 {
                old.clone()
            } else {
                old.iter().map(|(key, item)| (key, item.clone())).collect()
            };
            part["months"] = toml_edit::value(rest.to_string());
            blocks.push(part);
        }
    }
    blocks.push(new);
}

/// Records the levy for the rest of its year, May to April, as far as that is unknown or has the rate it replaces.
pub fn record_levy(
    inputs: &Inputs,
    changes: &mut Changes,
    BillingMonth(month): BillingMonth,
    rate: Decimal,
    policy: Policy,
) -> Result<(), Problem> {
    let levy = &inputs.facts.levy;
    let known = levy.terms(month);
    match known {
        Some(known) if known.value == rate && known.unconfirmed.is_none() => return Ok(()),
        Some(known) if known.unconfirmed.is_none() && !policy.replace => {
            return Err(known
                .place
                .problem(msg!("levy-is-recorded", month, rate = known.value), Remedy::Replace));
        }
        _ => {}
    }
    let may = month - (month.number() as i32 - 5).rem_euclid(12);
    let alike = |month: &Month| {
        levy.terms(*month).map(|other| &other.place) == known.map(|known| &known.place)
    };
    let first =
        Period { first: may, last: month }.months().rev().take_while(alike).last().unwrap_or(month);
    let last =
        Period { first: month, last: may + 11 }.months().take_while(alike).last().unwrap_or(month);
    let pairs = [
        ("months", Period { first, last }.to_string().into()),
        ("rate", number(amount::padded(rate, 2))),
    ];
    let pairs = pairs.into_iter().chain(policy.source.map(|source| ("source", source.into())));
    changes.blocks(&inputs.root, LEVY_FILE, "levy", |blocks| {
        put(blocks, Period { first, last }, block(pairs))
    })
}
