//! A subsidy or a discount as a supplier enters it: for its own voltages and its own tariffs.

use std::collections::{BTreeMap, BTreeSet};

use rust_decimal::Decimal;
use toml_edit::Value;

use super::billed::BilledBlocks;
use super::keyed::{Edit, item_at};
use super::rates::SubsidyRates;
use crate::inputs::changes::{Changes, block};
use crate::inputs::keys::{billed, subsidy_file};
use crate::inputs::load::Inputs;
use crate::inputs::tariff_file::TariffFile;
use crate::message::msg;
use crate::pricing::{Period, Subsidy, Tariff, Voltage};
use crate::problem::{Place, Problem};

/// The key by which a tariff lists its subsidies.
const LIST: &str = "subsidies";

/// Yen per kWh in some months, at the voltages that the supplier sells.
#[derive(Clone)]
pub struct SoldRates {
    pub months: Period,
    pub rates: BTreeMap<Voltage, Decimal>,
    pub source: Option<String>,
}

pub fn subsidy_place(id: &str) -> Place {
    Place::file(format!("inputs/subsidies/{id}.toml"))
}

impl SoldRates {
    /// Makes a subsidy that lives for these months, and has no rate yet.
    pub fn creation(&self, id: &str, name: &str) -> Edit {
        let voltages = Value::from_iter(self.rates.keys().map(|voltage| voltage.key()));
        let keys = block([
            (subsidy_file::NAME.name, name.into()),
            (subsidy_file::VOLTAGES.name, voltages),
            (subsidy_file::FROM.name, self.months.first.to_string().into()),
            (subsidy_file::UNTIL.name, self.months.last.to_string().into()),
        ]);
        Edit::Create { file: subsidy_place(id).file.to_string(), text: keys.to_string() }
    }

    /// Records the rates over what the months had. The subsidy's life grows to hold them.
    pub fn record(
        &self,
        inputs: &Inputs,
        changes: &mut Changes,
        subsidy: &Subsidy,
    ) -> Result<(), Problem> {
        let given = SubsidyRates::entered(subsidy, self.rates.clone());
        given.expect_voltages_of(subsidy)?;
        let first = self.months.first.min(subsidy.life.first);
        let last = self.months.last.max(subsidy.life.last);
        set_ends(inputs, changes, subsidy, Period { first, last })?;
        given.write(inputs, changes, subsidy, self.months, self.source.as_deref())
    }
}

/// Gives a subsidy other months. A rate that ran to one of its ends runs to the new one.
pub fn set_subsidy_life(
    inputs: &Inputs,
    changes: &mut Changes,
    subsidy: &Subsidy,
    life: Period,
) -> Result<(), Problem> {
    set_ends(inputs, changes, subsidy, life)?;
    for version in subsidy.rates.versions() {
        let mut months = version.period;
        if months.first == subsidy.life.first {
            months.first = months.first.min(life.first);
        }
        if months.last == subsidy.life.last {
            months.last = months.last.max(life.last);
        }
        if months != version.period {
            let place = version.place.under(billed::MONTHS);
            Edit::Set(place, months.to_string().into()).apply(&inputs.root, changes)?;
        }
    }
    let blocks = BilledBlocks::of_subsidy(&inputs.root, subsidy);
    Period::ALWAYS.without(life).try_for_each(|outside| blocks.take(changes, outside))
}

fn set_ends(
    inputs: &Inputs,
    changes: &mut Changes,
    subsidy: &Subsidy,
    life: Period,
) -> Result<(), Problem> {
    let ends = [
        (subsidy_file::FROM, subsidy.life.first, life.first),
        (subsidy_file::UNTIL, subsidy.life.last, life.last),
    ];
    for (key, _, new) in ends.into_iter().filter(|(_, old, new)| old != new) {
        let place = subsidy_place(&subsidy.id).under(key);
        Edit::Set(place, new.to_string().into()).apply(&inputs.root, changes)?;
    }
    Ok(())
}

/// Gives a subsidy to the tariff files whose ids `choices` marks `true`, and takes it from those
/// marked `false`. Every other tariff keeps what it has, even one that includes a chosen file.
pub fn assign_subsidy(
    inputs: &Inputs,
    changes: &mut Changes,
    id: &str,
    choices: &BTreeMap<String, bool>,
) -> Result<(), Problem> {
    let mut files = TariffFile::all(inputs);
    // A file comes after those that it includes.
    files.sort_by_key(|file| file.members.iter().map(|tariff| tariff.made_from.len()).max());
    let before = StatedLists::read(inputs, &files)?;
    let mut lists = before.clone();

    for file in &files {
        let made = &file.members;
        let wanted = |tariff: &Tariff| wanted_ids(tariff, id, choices.get(file.id));
        let is_unaffected = made.iter().all(|tariff| {
            wanted(tariff) == subsidy_ids(tariff)
                && lists.inherited(tariff) == before.inherited(tariff)
        });
        if is_unaffected {
            continue;
        }
        let inherits = made.iter().all(|tariff| lists.inherited(tariff) == Some(&wanted(tariff)));
        let own = (!inherits).then(|| BTreeSet::from_iter(made.iter().map(|it| wanted(it))));
        // A file has one list, which cannot serve areas that have had different ones.
        if own.as_ref().is_some_and(|own| own.len() > 1) {
            return Err(Problem::of(msg!("discount-differs-by-area", name = file.name)));
        }
        let own = own.and_then(|mut own| own.pop_first());
        if lists.0.insert(file.id, own.clone()).flatten() != own {
            let place = file.place().under(LIST);
            let set = own.map(|ids| Edit::Set(place.clone(), Value::from_iter(ids)));
            set.unwrap_or(Edit::Remove(place)).apply(&inputs.root, changes)?;
        }
    }
    Ok(())
}

/// The subsidies that each tariff file lists itself, if it has the key.
#[derive(Clone)]
struct StatedLists<'a>(BTreeMap<&'a str, Option<Vec<String>>>);

impl<'a> StatedLists<'a> {
    fn read(inputs: &Inputs, files: &[TariffFile<'a>]) -> Result<Self, Problem> {
        let mut lists = BTreeMap::new();
        for file in files {
            let stated = item_at(&inputs.root, &file.place().under(LIST))?;
            lists.insert(file.id, stated.map(|_| subsidy_ids(file.members[0])));
        }
        Ok(Self(lists))
    }

    /// What a tariff would have if its own file listed nothing.
    fn inherited(&self, tariff: &Tariff) -> Option<&Vec<String>> {
        let mut included = tariff.made_from.iter().rev().skip(1);
        included.find_map(|file| self.0.get(file.as_str())?.as_ref())
    }
}

fn subsidy_ids(tariff: &Tariff) -> Vec<String> {
    tariff.subsidies.iter().map(|subsidy| subsidy.id.clone()).collect()
}

fn wanted_ids(tariff: &Tariff, id: &str, choice: Option<&bool>) -> Vec<String> {
    let mut ids = subsidy_ids(tariff);
    match choice {
        Some(true) if !ids.iter().any(|own| own == id) => ids.push(id.into()),
        Some(false) => ids.retain(|own| own != id),
        _ => {}
    }
    ids
}
