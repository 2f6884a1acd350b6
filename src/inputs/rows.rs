//! A tariff's `[[row]]` and `[[set]]` blocks.

use super::fields::Table;
use super::keys::{Key, dated, provenance, row, set};
use crate::message::msg;
use crate::pricing::*;

pub fn row_keys() -> Vec<Key> {
    [row::ALL, dated::ALL, &[provenance::SOURCE, provenance::UNCONFIRMED]].concat()
}

pub fn set_keys() -> Vec<Key> {
    [set::ALL, dated::ALL].concat()
}

/// Words that start other figure ids.
const RESERVED: [&str; 11] = [
    "average",
    "bill",
    "correction",
    "fuel",
    "history",
    "island",
    "levy",
    "market",
    "price",
    "spot",
    "subsidy",
];

pub fn row(id: Option<String>, block: &Table) -> Option<Row> {
    let label = block.need_text(row::LABEL);
    let period = block.period();
    let voltage =
        block.need(row::VOLTAGE).and_then(|voltage| voltage.choice(&Voltage::ALL, Voltage::key));
    let group = block.text(row::GROUP);
    let note = block.text(row::NOTE);
    let capped = block.flag(row::CAPPED).unwrap_or(true);
    let deemed_kwh = block.provenance().optional(block, row::DEEMED_KWH);
    let usage = match (deemed_kwh, block.text(row::HALF_OF)) {
        (Some(_), Some(_)) => {
            return block.refuse(msg!("deemed-and-half"), msg!("remove-one"));
        }
        (Some(kwh), None) if kwh.value == 1.into() => Usage::PerKwh,
        (Some(kwh), None) => Usage::Deemed(kwh),
        (None, Some(whole)) => Usage::HalfOf(whole),
        (None, None) if is_flat_rate(label.as_ref()?) => Usage::Unknown,
        (None, None) => Usage::PerKwh,
    };
    let id = id?;
    if RESERVED.contains(&id.as_str()) {
        return block.refuse(msg!("row-id-taken", id), msg!("rename-row"));
    }
    Some(Row {
        id,
        label: label?,
        group,
        note,
        voltage: voltage?,
        capped,
        usage,
        period: period?,
        place: block.place(),
    })
}

/// A lamp or block whose `deemed_kwh` was forgotten must not get one kWh's subsidy.
fn is_flat_rate(label: &str) -> bool {
    let label = spelling::narrow(label).replace(' ', "").to_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| label.contains(word));
    has(&["につき", "ごと", "まで", "契約電力"])
        && !has(&["1kwhにつき", "1kwhあたり", "1キロワット時につき"])
}

pub fn set(id: Option<String>, block: &Table) -> Option<ParameterSet> {
    let label = block.need_text(set::LABEL);
    let main_label = block.need_text(set::MAIN_LABEL);
    let period = block.dated();
    let differences = [set::PARAMETERS_OF, set::SUBSIDY_DELAY, set::MARKET_DELAY];
    if differences.iter().all(|key| block.get(key).is_none()) {
        return block.refuse(msg!("set-does-not-differ"), msg!("make-set-differ"));
    }
    if id.as_deref() == Some("before") {
        return block.refuse(msg!("set-id-taken"), msg!("rename-set"));
    }
    let delay = |key| block.get(key).map_or(Some(0), |delay| delay.count_of(key));
    Some(ParameterSet {
        note: block.text(set::NOTE),
        parameters_of: block.get(set::PARAMETERS_OF).and_then(|month| month.month()),
        subsidy_delay: delay(set::SUBSIDY_DELAY)?,
        market_delay: delay(set::MARKET_DELAY)?,
        id: id?,
        period: period?,
        label: label?,
        main_label: main_label?,
        place: block.place(),
    })
}
