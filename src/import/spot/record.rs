//! Records the spot means that the tariffs need, with the evidence for each.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::file::SpotFile;
use super::total::{Coverage, Total, total};
use crate::inputs::edit::{Evidence, NewMean, write_means};
use crate::inputs::{Changes, Inputs};
use crate::message::{Message, Said, msg};
use crate::pricing::{Month, Need, Period, SpotKey};
use crate::problem::{Error, Problem, Result};
use crate::remedy::Remedy;

/// What to do with a mean that is recorded with another price.
#[derive(Clone, Copy)]
pub enum Differing {
    Refuse,
    Keep,
    Replace,
}

/// What became of a mean.
pub enum Status {
    Recorded(Decimal),
    Unchanged(Decimal),
    /// The files give `price`, and another stays recorded.
    Kept {
        price: Decimal,
        recorded: Decimal,
    },
    /// The files lack these days.
    NotReady(Message),
}

impl Status {
    pub fn price(&self) -> String {
        match self {
            Self::Recorded(price) | Self::Unchanged(price) | Self::Kept { price, .. } => {
                price.to_string()
            }
            Self::NotReady(_) => "-".into(),
        }
    }
}

impl Said for Status {
    fn said(&self) -> Message {
        match self {
            Self::Recorded(_) => msg!("mean-recorded"),
            Self::Unchanged(_) => msg!("known-already"),
            Self::Kept { recorded, .. } => msg!("import-recorded", value = recorded),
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

/// Records every mean that the tariffs need and the files hold, for billing months in `months`.
pub fn record(
    inputs: &Inputs,
    changes: &mut Changes,
    files: &[SpotFile],
    months: Option<Period>,
    differing: Differing,
) -> Result<Vec<Mean>> {
    let mut news = Vec::new();
    let means = Error::gather(needed(inputs, files, months).into_iter().map(|(key, month)| {
        let total = match total(files, &key, month)? {
            Coverage::Whole(total) => total,
            Coverage::Lacks(days) => {
                return Ok(Mean { month, key, status: Status::NotReady(days) });
            }
        };
        let status = against_recorded(inputs, &key, &total, differing)?;
        if let Status::Recorded(price) = status {
            let Total { slots, sum, hashes, .. } = total;
            let evidence = Evidence { slots, sum, hashes: Vec::from_iter(hashes) };
            news.push(NewMean { key: key.clone(), price, evidence: Some(evidence) });
        }
        Ok(Mean { month, key, status })
    }))?;
    write_means(inputs, changes, &news)?;
    Ok(means)
}

/// A mean that is recorded already is compared to as many decimals as it has.
fn against_recorded(
    inputs: &Inputs,
    key: &SpotKey,
    total: &Total,
    differing: Differing,
) -> Result<Status, Problem> {
    let Some(known) = inputs.facts.spot_means.get(key) else {
        return Ok(Status::Recorded(total.mean(2)));
    };
    let recorded = known.price.value;
    let price = total.mean(recorded.scale().max(2));
    if price == recorded {
        let is_proved = known.evidence.is_some();
        return Ok(if is_proved { Status::Unchanged(price) } else { Status::Recorded(price) });
    }
    match differing {
        Differing::Replace => Ok(Status::Recorded(total.mean(2))),
        Differing::Keep => Ok(Status::Kept { price, recorded }),
        Differing::Refuse => {
            let cause = msg!("spot-differs", key, recorded, file = total.file, price);
            Err(known.price.place.problem(cause, Remedy::Replace))
        }
    }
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
    let mut needs = Vec::from_iter(inputs.tariffs.iter().flat_map(|it| it.all_needs(month)));
    for notice in &inputs.notices {
        let Some(revision) = notice.revision() else { continue };
        let from = notice.period.first;
        let compared = revision.compared_months(from, inputs.today);
        if notice.priced_in(from) == month || compared.is_some_and(|it| it.contains(month)) {
            needs.extend(revision.needs(from, month));
        }
    }
    needs
}
