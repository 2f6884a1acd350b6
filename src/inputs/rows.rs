//! A tariff's `[[row]]` and `[[set]]` blocks.

use super::fields::Table;
use super::ranges;
use crate::message::msg;
use crate::pricing::*;

pub const ROW_KEYS: &[&str] = &[
    "id",
    "label",
    "group",
    "note",
    "voltage",
    "capped",
    "deemed_kwh",
    "half_of",
    "from",
    "until",
    "source",
    "unconfirmed",
];

pub const SET_KEYS: &[&str] = &[
    "id",
    "label",
    "main_label",
    "note",
    "from",
    "until",
    "parameters_of",
    "subsidy_delay",
    "market_delay",
];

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
    let label = block.need_text("label");
    let period = block.period();
    let voltage =
        block.need("voltage").and_then(|voltage| voltage.choice(&Voltage::ALL, Voltage::key));
    let group = block.text("group");
    let note = block.text("note");
    let capped = block.flag("capped").unwrap_or(true);
    let deemed_kwh = block.provenance().get(block, "deemed_kwh", ranges::DEEMED_KWH);
    let usage = match (deemed_kwh, block.text("half_of")) {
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
    let label = block.need_text("label");
    let main_label = block.need_text("main_label");
    let period = block.dated();
    let differences = ["parameters_of", "subsidy_delay", "market_delay"];
    if differences.iter().all(|key| block.get(key).is_none()) {
        return block.refuse(msg!("set-does-not-differ"), msg!("make-set-differ"));
    }
    if id.as_deref() == Some("before") {
        return block.refuse(msg!("set-id-taken"), msg!("rename-set"));
    }
    Some(ParameterSet {
        note: block.text("note"),
        parameters_of: block.get("parameters_of").and_then(|month| month.month()),
        subsidy_delay: block.get("subsidy_delay").map_or(Some(0), |delay| delay.count(1, 3))?,
        market_delay: block.get("market_delay").map_or(Some(0), |delay| delay.count(-3, 3))?,
        id: id?,
        period: period?,
        label: label?,
        main_label: main_label?,
    })
}
