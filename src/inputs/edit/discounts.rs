//! A subsidy or a discount as a supplier enters it: for its own voltages and its own tariffs.

use std::collections::{BTreeMap, BTreeSet};

use rust_decimal::Decimal;
use toml_edit::Value;

use super::keyed::Edit;
use super::rates::SubsidyRates;
use crate::inputs::changes::{Changes, block};
use crate::inputs::load::Inputs;
use crate::message::msg;
use crate::pricing::{Period, Subsidy, Tariff, Voltage};
use crate::problem::{Place, Problem, Result};

/// Yen per kWh in some months, at the voltages that the supplier sells.
pub struct SoldRates {
    pub months: Period,
    pub rates: BTreeMap<Voltage, Decimal>,
    pub source: Option<String>,
}

fn file_of(id: &str) -> Place {
    Place::file(format!("inputs/subsidies/{id}.toml"))
}

impl SoldRates {
    /// Makes a subsidy that lives for these months, and has no rate yet.
    pub fn create(
        &self,
        inputs: &Inputs,
        changes: &mut Changes,
        id: &str,
        name: &str,
    ) -> Result<()> {
        let keys = block([
            ("name", name.into()),
            ("voltages", Value::from_iter(self.rates.keys().map(|voltage| voltage.key()))),
            ("from", self.months.first.to_string().into()),
            ("until", self.months.last.to_string().into()),
        ]);
        Ok(changes.create(&inputs.root, &file_of(id).file, &keys.to_string())?)
    }

    /// Records the rates over what the months had. The subsidy's life grows to hold them.
    pub fn record(&self, inputs: &Inputs, changes: &mut Changes, subsidy: &Subsidy) -> Result<()> {
        let file = file_of(&subsidy.id);
        let Period { first, last } = self.months;
        if first < subsidy.life.first {
            Edit::Set(file.under("from"), first.to_string().into()).apply(&inputs.root, changes)?;
        }
        if last > subsidy.life.last {
            Edit::Set(file.under("until"), last.to_string().into()).apply(&inputs.root, changes)?;
        }
        let given = SubsidyRates::entered(subsidy, self.rates.clone());
        Ok(given.write(inputs, changes, subsidy, self.months, self.source.as_deref())?)
    }
}

/// Gives a subsidy to the tariff files that `choices` marks `true`, and takes it from those marked
/// `false`. Every other tariff keeps what it has, even one that includes a chosen file.
pub fn assign_subsidy(
    inputs: &Inputs,
    changes: &mut Changes,
    id: &str,
    choices: &BTreeMap<String, bool>,
) -> Result<()> {
    let wanted: BTreeMap<&str, Vec<&str>> = inputs
        .tariffs
        .iter()
        .map(|tariff| (tariff.id.as_str(), wanted_ids(tariff, id, choices.get(&tariff.file()))))
        .collect();
    let mut written = BTreeSet::new();
    loop {
        let so_far = inputs.after(changes)?;
        let is_wrong = |tariff: &&Tariff| subsidy_ids(tariff) != wanted[tariff.id.as_str()];
        let wrong = Vec::from_iter(so_far.tariffs.iter().map(|tariff| &**tariff).filter(is_wrong));
        if wrong.is_empty() {
            return Ok(());
        }
        // A file has one list, which cannot serve areas that have had different ones.
        if let Some(tariff) = wrong.iter().find(|tariff| written.contains(&tariff.file())) {
            return Err(Problem::of(msg!("discount-differs-by-area", name = tariff.name)).into());
        }
        for tariff in wrong {
            let list = Value::from_iter(wanted[tariff.id.as_str()].iter().copied());
            Edit::Set(Place::file(tariff.file()).under("subsidies"), list)
                .apply(&inputs.root, changes)?;
            written.insert(tariff.file());
        }
    }
}

fn subsidy_ids(tariff: &Tariff) -> Vec<&str> {
    tariff.subsidies.iter().map(|subsidy| subsidy.id.as_str()).collect()
}

fn wanted_ids<'a>(tariff: &'a Tariff, id: &'a str, choice: Option<&bool>) -> Vec<&'a str> {
    let mut ids = subsidy_ids(tariff);
    match choice {
        Some(true) if !ids.contains(&id) => ids.push(id),
        Some(false) => ids.retain(|own| *own != id),
        _ => {}
    }
    ids
}
