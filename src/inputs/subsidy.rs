//! `subsidies/ID.toml`: one programme a file.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::fields::{Table, Value};
use super::keys::subsidy_file::{KNOWN_UNTIL, NAME, RATES, UNTIL, URL, VOLTAGES};
use super::keys::{Key, billed, provenance, subsidy_rate};
use super::{settings, versions};
use crate::message::msg;
use crate::pricing::{Param, Period, Subsidy, Version, Voltage};

pub fn read(id: &str, file: &Table) -> Option<Arc<Subsidy>> {
    let name = file.need_text(NAME);
    let life = file.dated();
    let voltages = file.need(VOLTAGES).map(|list| listed_voltages(&list)).unwrap_or_default();
    let end = file
        .get(KNOWN_UNTIL)
        .or(file.get(UNTIL))
        .or_else(|| file.refuse(msg!("subsidy-lacks-known-until"), msg!("add-known-until")));
    let blocks = file.blocks(RATES, &[billed::ALL, subsidy_rate::ALL, provenance::ALL].concat());
    let mut rates = Vec::new();
    let mut unknown = Vec::new();
    for block in &blocks {
        let left_out =
            block.get(subsidy_rate::UNKNOWN).map(|list| listed_voltages(&list)).unwrap_or_default();
        let mut entered = voltages.clone();
        entered.retain(|voltage| !left_out.contains(voltage));
        let Some(version) = rate(block, life, &entered) else { continue };
        unknown.extend(left_out.into_iter().map(|voltage| (version.period, voltage)));
        rates.push(version);
    }
    let rates = versions::schedule(file, RATES.name, rates);
    Some(Arc::new(Subsidy {
        id: id.to_owned(),
        url: settings::url(file, URL.name),
        name: name?,
        life: life?,
        known_until: end?.month()?,
        known_place: end?.place(),
        voltages,
        rates,
        unknown,
    }))
}

fn listed_voltages(list: &Value) -> Vec<Voltage> {
    list.items().iter().filter_map(|item| item.choice(&Voltage::ALL, Voltage::key)).collect()
}

/// A `[[rate]]` block: the discount at each of `voltages`, in some months of the programme's `life`.
fn rate(
    block: &Table,
    life: Option<Period>,
    voltages: &[Voltage],
) -> Option<Version<BTreeMap<Voltage, Param>>> {
    let period = block.need(billed::MONTHS)?.months()?;
    if life.is_some_and(|life| !life.contains(period.first) || !life.contains(period.last)) {
        return block.refuse(msg!("months-outside-subsidy"), msg!("correct-either"));
    }
    let none = block.flag(subsidy_rate::NONE) == Some(true);
    let expected = if none { &[] } else { voltages };
    for voltage in Voltage::ALL.iter().filter(|voltage| !expected.contains(voltage)) {
        if let Some(surplus) = block.get(voltage.key()) {
            let hint = msg!("remove-or-list-voltage");
            surplus.refuse::<()>(msg!("rate-does-not-belong", key = surplus.key), hint);
        }
    }
    let provenance = block.provenance();
    let mut rates = BTreeMap::new();
    for voltage in expected {
        if let Some(rate) = provenance.required(block, Key::of_subsidy_rate(*voltage)) {
            rates.insert(*voltage, rate);
        }
    }
    Some(Version { period, place: block.place(), terms: (!none).then_some(rates) })
}
