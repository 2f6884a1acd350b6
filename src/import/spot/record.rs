//! Records the spot means that the tariffs need, with the evidence for each.

use std::collections::{BTreeMap, BTreeSet};

use rust_decimal::Decimal;
use toml_edit::Value;

use super::file::SpotFile;
use super::total::{Coverage, Total, total};
use crate::inputs::changes::{block, date, number};
use crate::inputs::{Changes, Inputs};
use crate::message::{Message, Said, msg};
use crate::pricing::{Month, Need, Period, SPOT_PRICES_FILE, SpotKey, Weekdays, amount};
use crate::problem::{Error, Problem, Result};

const SOURCE: &str = "日本卸電力取引所 (JEPX) スポット市場";

/// What became of a mean.
pub enum Status {
    Recorded(Decimal),
    Unchanged(Decimal),
    /// The files lack these days.
    NotReady(Message),
}

impl Status {
    pub fn price(&self) -> String {
        match self {
            Self::Recorded(price) | Self::Unchanged(price) => price.to_string(),
            Self::NotReady(_) => "-".into(),
        }
    }
}

impl Said for Status {
    fn said(&self) -> Message {
        match self {
            Self::Recorded(_) => msg!("mean-recorded"),
            Self::Unchanged(_) => msg!("known-already"),
            Self::NotReady(days) => msg!("mean-not-ready", days),
        }
    }
}

/// A mean that the tariffs need, with the first billing month that uses it.
pub struct Mean {
    pub month: Month,
    pub key: SpotKey,
    pub status: Status,
}

/// A mean to write into the file of spot prices.
struct Entry {
    key: SpotKey,
    price: Decimal,
    total: Total,
}

/// Records every mean that the tariffs need and the files hold, for billing months in `months`.
pub fn record(
    inputs: &Inputs,
    changes: &mut Changes,
    files: &[SpotFile],
    months: Option<Period>,
) -> Result<Vec<Mean>> {
    let mut entries = Vec::new();
    let means = Error::gather(needed(inputs, files, months).into_iter().map(|(key, month)| {
        let status = match total(files, &key, month)? {
            Coverage::Lacks(days) => Status::NotReady(days),
            Coverage::Whole(total) => {
                let status = against_recorded(inputs, &key, &total)?;
                if let Status::Recorded(price) = status {
                    entries.push(Entry { key: key.clone(), price, total });
                }
                status
            }
        };
        Ok(Mean { month, key, status })
    }))?;
    if !entries.is_empty() {
        write(inputs, changes, entries)?;
    }
    Ok(means)
}

/// A mean that is recorded already must agree, to as many decimals as it has.
fn against_recorded(inputs: &Inputs, key: &SpotKey, total: &Total) -> Result<Status, Problem> {
    let Some(known) = inputs.facts.spot_means.get(key) else {
        return Ok(Status::Recorded(total.mean(2)));
    };
    let recorded = known.price.value;
    let price = total.mean(recorded.scale().max(2));
    if price != recorded {
        let cause = msg!("spot-differs", key, recorded, file = total.file, price);
        return Err(known.price.place.refuse(cause));
    }
    Ok(if known.evidence.is_some() { Status::Unchanged(price) } else { Status::Recorded(price) })
}

/// The means that touch the files, each with the first billing month that uses it.
fn needed(inputs: &Inputs, files: &[SpotFile], months: Option<Period>) -> BTreeMap<SpotKey, Month> {
    let is_wanted = |month: &Month| months.is_none_or(|months| months.contains(*month));
    let mut needed = BTreeMap::new();
    for file in files {
        let reach = Period {
            first: Month::of(file.first_day()) - 3,
            last: Month::of(file.last_day()) + 25,
        };
        for month in reach.months().filter(is_wanted) {
            for need in needs_in(inputs, month) {
                if let Need::Spot(key) = need
                    && file.touches(&key)
                {
                    needed.entry(key).or_insert(month);
                }
            }
        }
    }
    needed
}

/// What the tariffs need in a billing month, also for both sides of a revision priced in it.
fn needs_in(inputs: &Inputs, month: Month) -> Vec<Need<'_>> {
    let revisions = inputs.notices.iter().filter(|notice| {
        notice.parts().is_empty() && notice.priced_in(notice.period.first) == month
    });
    let sides: Vec<Month> =
        revisions.flat_map(|notice| [notice.period.first - 1, notice.period.first]).collect();
    let mut needs = Vec::new();
    for tariff in &inputs.tariffs {
        needs.extend(tariff.all_needs(month));
        needs.extend(sides.iter().flat_map(|side| tariff.needs(month, *side, 0)));
    }
    needs
}

/// Adds a block for each new mean, and the evidence to the block of one that was typed.
fn write(inputs: &Inputs, changes: &mut Changes, entries: Vec<Entry>) -> Result<(), Problem> {
    let known = &inputs.facts.spot_means;
    // The blocks are in the order of their lines.
    let lines: BTreeSet<usize> = known.values().map(|mean| mean.price.place.line).collect();
    let position = |key: &SpotKey| Some(lines.range(..known.get(key)?.price.place.line).count());
    changes.blocks(&inputs.root, SPOT_PRICES_FILE, "mean", |blocks| {
        for Entry { key, price, total } in entries {
            if let Some(typed) = position(&key).and_then(|at| blocks.get_mut(at)) {
                typed.remove("unconfirmed");
                typed.extend(evidence(&total));
            } else {
                let mut fields = key_fields(&key);
                fields.push(("price", number(price)));
                fields.push(("source", SOURCE.into()));
                fields.extend(evidence(&total));
                blocks.push(block(fields));
            }
        }
    })
}

fn key_fields(key: &SpotKey) -> Vec<(&'static str, Value)> {
    let mut fields = vec![
        ("area", key.area.key().into()),
        ("from", date(key.first)),
        ("until", date(key.last)),
        ("hours", key.hours.to_string().into()),
    ];
    if key.weekdays != Weekdays::ALL {
        fields.push(("weekdays", Vec::from_iter(key.weekdays.keys()).join(",").into()));
    }
    if !key.days_off.is_empty() {
        fields.push(("days_off", key.days_off.iter().copied().map(date).collect()));
    }
    if key.other_time {
        fields.push(("other_time", true.into()));
    }
    fields
}

fn evidence(total: &Total) -> [(&'static str, Value); 3] {
    [
        ("slots", Value::from(total.slots as i64)),
        ("sum", number(amount::padded(total.sum, 2))),
        ("sha256", total.hashes.iter().collect()),
    ]
}
