//! Making or changing one subsidy or discount: its name, its rates and the tariffs that get it.

use std::collections::BTreeMap;
use std::path::Path;

use chrono::NaiveDate;

use super::recording::Recording;
use super::standing::effects::{Effect, Recorded};
use crate::archive::Archive;
use crate::inputs::edit::{Edit, SoldRates, assign_subsidy};
use crate::inputs::{Changes, Inputs};
use crate::message::msg;
use crate::pricing::{Month, Subsidy};
use crate::problem::{Place, Problem, Result};

pub struct Request {
    /// `None` for a new one, which needs `rates`.
    pub id: Option<String>,
    pub name: String,
    pub rates: Option<SoldRates>,
    /// Whether each of these tariff files gets it.
    pub tariffs: BTreeMap<String, bool>,
}

pub fn record(
    root: &Path,
    today: NaiveDate,
    request: &Request,
    recording: &Recording,
) -> Result<Vec<Effect>> {
    let (before, _lock) = recording.begin(root, today)?;
    let mut changes = Changes::default();
    let id = match (&request.id, &request.rates) {
        (Some(id), _) => id.clone(),
        (None, Some(rates)) => {
            let id = unused_id(&before, rates.months.first);
            rates.create(&before, &mut changes, &id, &request.name)?;
            id
        }
        (None, None) => return Err(Problem::of(msg!("discount-needs-a-rate")).into()),
    };
    let created = before.after(&changes)?;
    let subsidy = find(&created, &id)?;
    if subsidy.name != request.name {
        let place = Place::file(subsidy.known_place.file.clone()).under("name");
        Edit::Set(place, request.name.as_str().into()).apply(root, &mut changes)?;
    }
    if let Some(rates) = &request.rates {
        rates.record(&before, &mut changes, subsidy)?;
    }
    assign_subsidy(&before, &mut changes, &id, &request.tariffs)?;
    let after = before.after(&changes)?;
    let archive = Archive::open(root)?;
    // A tariff that gains or loses the subsidy changes in every month that has a rate.
    let versions = find(&after, &id)?.rates.versions().iter();
    let months = versions.flat_map(|version| [version.period.first, version.period.last]);
    let effects = Recorded { before: &before, after: &after, archive: &archive }.effects(months);
    recording.finish(root, &changes)?;
    Ok(effects)
}

pub fn find<'a>(inputs: &'a Inputs, id: &str) -> Result<&'a Subsidy, Problem> {
    let found = inputs.subsidies.iter().find(|subsidy| subsidy.id == id);
    found.map(|subsidy| &**subsidy).ok_or_else(|| Problem::of(msg!("discount-is-gone")))
}

/// `discount-2027-07`, or `discount-2027-07-2` if that is taken.
fn unused_id(inputs: &Inputs, first: Month) -> String {
    let mut id = format!("discount-{first}");
    let mut count = 1;
    while find(inputs, &id).is_ok() {
        count += 1;
        id = format!("discount-{first}-{count}");
    }
    id
}
