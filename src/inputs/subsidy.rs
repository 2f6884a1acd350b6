//! `subsidies/ID.toml`: one programme a file.

use std::sync::Arc;

use super::fields::Table;
use super::{ranges, settings, versions};
use crate::message::msg;
use crate::pricing::{Subsidy, Version, Voltage};

pub const KEYS: &[&str] = &["name", "url", "voltages", "from", "until", "known_until", "rate"];
const RATE_KEYS: &[&str] =
    &["months", "low", "high", "extra-high", "none", "source", "unconfirmed", "confirmed"];

pub fn read(id: &str, file: &Table) -> Option<Arc<Subsidy>> {
    let (name, life) = (file.need_text("name"), file.dated());
    let listed = file.need("voltages").map(|list| list.items()).unwrap_or_default();
    let voltages: Vec<Voltage> =
        listed.iter().filter_map(|v| v.choice(&Voltage::ALL, Voltage::key)).collect();
    let end = file
        .get("known_until")
        .or(file.get("until"))
        .or_else(|| file.refuse(msg!("subsidy-lacks-known-until"), msg!("add-known-until")));
    let version = |block: &Table| {
        let period = block.need("months")?.months()?;
        if life.is_some_and(|life| !life.contains(period.first) || !life.contains(period.last)) {
            return block.refuse(msg!("months-outside-subsidy"), msg!("correct-either"));
        }
        let none = block.flag("none") == Some(true);
        let expected = |voltage: &Voltage| !none && voltages.contains(voltage);
        for surplus in
            Voltage::ALL.iter().filter(|v| !expected(v)).filter_map(|v| block.get(v.key()))
        {
            let hint = msg!("remove-or-list-voltage");
            surplus.refuse::<()>(msg!("rate-does-not-belong", key = surplus.key), hint);
        }
        let provenance = block.provenance();
        let rate = |voltage: &Voltage| {
            Some((*voltage, provenance.need(block, voltage.key(), ranges::RATE)?))
        };
        let rates = (!none).then(|| voltages.iter().filter_map(rate).collect());
        Some(Version { period, place: block.place(), terms: rates })
    };
    let rates = versions::schedule(
        file,
        "rate",
        file.blocks("rate", RATE_KEYS).iter().filter_map(version).collect(),
    );
    Some(Arc::new(Subsidy {
        id: id.to_owned(),
        url: settings::url(file, "url"),
        name: name?,
        life: life?,
        known_until: end?.month()?,
        known_place: end?.place(),
        voltages,
        rates,
    }))
}
