//! Records the spot means that the tariffs need, with the evidence for each.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::file::SpotFile;
use super::total::{Coverage, Gap, Total, total};
use crate::inputs::edit::{Evidence, NewMean, write_means};
use crate::inputs::{Changes, Inputs};
use crate::message::{Message, Said, msg};
use crate::pricing::{Month, Need, Period, SpotKey};
use crate::problem::{Error, Place, Problem, Result};
use crate::remedy::Remedy;

/// How many months after its days a mean may still be used.
const REACH: i32 = 25;

/// What to do with a mean that is recorded with another price.
#[derive(Clone, Copy)]
pub enum Differing {
    Refuse,
    Keep,
    Replace,
}

/// Whose means a gap refuses the files for. A gap in any other mean is only reported.
#[derive(Clone, Copy)]
pub enum Needed {
    /// Every mean that is taken, since the user has named their months.
    All,
    /// Those that any notice lacks.
    ByNotices,
    /// Those that the notices of this month lack.
    InMonth(Month),
}

impl Needed {
    /// `first` is the first billing month that uses the mean.
    fn includes(self, inputs: &Inputs, key: &SpotKey, first: Month) -> bool {
        let months = match self {
            Self::All => return true,
            // A delayed set and a revision's comparison read it in later months.
            Self::ByNotices => Period { first, last: first + REACH },
            Self::InMonth(month) => Period::single(month),
        };
        let mut needs = months.months().flat_map(|month| needs_of_notices(inputs, month));
        !inputs.facts.spot_means.contains_key(key)
            && needs.any(|need| matches!(need, Need::Spot(needed) if needed == *key))
    }
}

/// What became of a mean.
pub enum Status {
    Recorded(Decimal),
    /// `price` takes the place of another.
    Replaced {
        price: Decimal,
        recorded: Decimal,
    },
    Unchanged(Decimal),
    /// The files give `price`, and another stays recorded.
    Kept {
        price: Decimal,
        recorded: Decimal,
    },
    /// The files lack these days.
    NotReady(Message),
    /// The files have these faults in its days.
    Gap(Message),
}

impl Status {
    pub fn price(&self) -> String {
        match self {
            Self::Recorded(price)
            | Self::Unchanged(price)
            | Self::Replaced { price, .. }
            | Self::Kept { price, .. } => price.to_string(),
            Self::NotReady(_) | Self::Gap(_) => "-".into(),
        }
    }
}

impl Said for Status {
    fn said(&self) -> Message {
        match self {
            Self::Recorded(_) => msg!("mean-recorded"),
            Self::Replaced { recorded, .. } => msg!("mean-replaces", recorded),
            Self::Unchanged(_) => msg!("known-already"),
            Self::Kept { recorded, .. } => msg!("import-recorded", value = recorded),
            Self::NotReady(days) => msg!("mean-not-ready", days),
            Self::Gap(faults) => msg!("mean-has-gap", faults),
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
    needed: Needed,
) -> Result<Vec<Mean>> {
    let mut news = Vec::new();
    let means = Error::gather(used(inputs, files, months).into_iter().map(|(key, month)| {
        let total = match total(files, &key, month)? {
            Coverage::Whole(total) => total,
            Coverage::Lacks(days) => {
                return Ok(Mean { month, key, status: Status::NotReady(days) });
            }
            Coverage::Gap(Gap { file, faults }) if needed.includes(inputs, &key, month) => {
                return Err(Place::file(file).refuse(msg!("spot-gap", month, key, faults)).into());
            }
            Coverage::Gap(gap) => return Ok(Mean { month, key, status: Status::Gap(gap.faults) }),
        };
        let status = against_recorded(inputs, &key, &total, differing)?;
        if let Status::Recorded(price) | Status::Replaced { price, .. } = status {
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
        Differing::Replace => Ok(Status::Replaced { price: total.mean(2), recorded }),
        Differing::Keep => Ok(Status::Kept { price, recorded }),
        Differing::Refuse => {
            let cause = msg!("spot-differs", key, recorded, file = total.file, price);
            Err(known.price.place.problem(cause, Remedy::Replace))
        }
    }
}

/// The means that touch the files, each with the first billing month that uses it.
fn used(inputs: &Inputs, files: &[SpotFile], months: Option<Period>) -> BTreeMap<SpotKey, Month> {
    let is_wanted = |month: &Month| months.is_none_or(|months| months.contains(*month));
    let mut used = BTreeMap::new();
    for file in files {
        let reach = Period {
            first: Month::of(file.first_day()) - 3,
            last: Month::of(file.last_day()) + REACH,
        };
        for month in reach.months().filter(is_wanted) {
            for need in needs_in(inputs, month) {
                if let Need::Spot(key) = need
                    && file.touches(&key)
                {
                    used.entry(key).or_insert(month);
                }
            }
        }
    }
    used
}

/// What the tariffs need in a billing month, also for both sides of a revision priced in it.
fn needs_in(inputs: &Inputs, month: Month) -> Vec<Need<'_>> {
    let of_tariffs = inputs.tariffs.iter().flat_map(|tariff| tariff.all_needs(month));
    of_tariffs.chain(needs_of_revisions(inputs, month)).collect()
}

/// The same for only those tariffs that a notice prints in that month.
fn needs_of_notices(inputs: &Inputs, month: Month) -> Vec<Need<'_>> {
    let of_tariffs = inputs.tariffs_in(month).flat_map(|tariff| tariff.all_needs(month));
    of_tariffs.chain(needs_of_revisions(inputs, month)).collect()
}

fn needs_of_revisions(inputs: &Inputs, month: Month) -> Vec<Need<'_>> {
    let mut needs = Vec::new();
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
