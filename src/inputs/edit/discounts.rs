//! A subsidy or a discount as a supplier enters it: for its own voltages and its own tariffs.

use std::collections::{BTreeMap, BTreeSet};

use rust_decimal::Decimal;
use toml_edit::{Table, Value};

use super::keyed::Edit;
use super::rates::{in_yen_and_sen, put};
use crate::inputs::changes::{Changes, block};
use crate::inputs::load::Inputs;
use crate::message::{Language, msg};
use crate::pricing::{Month, Period, Subsidy, Tariff, Voltage};
use crate::problem::{Place, Problem, Result};

/// Yen per kWh in some months, at the voltages that the supplier sells.
pub struct SoldRates {
    pub months: Period,
    pub rates: BTreeMap<Voltage, Decimal>,
    pub source: Option<String>,
    /// That of the note on a voltage which is left out.
    pub language: Language,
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
        let months = Vec::from_iter(self.months.months());
        let is_alike =
            |one: &Month, next: &Month| self.others(subsidy, *one) == self.others(subsidy, *next);
        for run in months.chunk_by(is_alike) {
            let run = Period { first: run[0], last: run[run.len() - 1] };
            let new = self.block(run, &self.others(subsidy, run.first));
            changes.blocks(&inputs.root, &file.file, "rate", |blocks| put(blocks, run, new))?;
        }
        Ok(())
    }

    /// What a month keeps at the voltages that were not given.
    fn others(&self, subsidy: &Subsidy, month: Month) -> Vec<KeptRate> {
        let left_out = subsidy.voltages.iter().filter(|voltage| !self.rates.contains_key(voltage));
        left_out.map(|voltage| self.kept(subsidy, month, *voltage)).collect()
    }

    /// A block needs every voltage. One that nobody has given is an unconfirmed zero, on which no
    /// real notice can rest.
    fn kept(&self, subsidy: &Subsidy, month: Month, voltage: Voltage) -> KeptRate {
        match subsidy.rates.terms(month).and_then(|rates| rates.get(&voltage)) {
            Some(rate) => KeptRate {
                voltage,
                value: rate.value,
                doubt: rate.unconfirmed.as_deref().map(String::from),
            },
            None => KeptRate {
                voltage,
                value: Decimal::ZERO,
                doubt: Some(msg!("discount-voltage-not-entered").text(self.language)),
            },
        }
    }

    fn block(&self, months: Period, others: &[KeptRate]) -> Table {
        let mut rates = self.rates.clone();
        rates.extend(others.iter().map(|kept| (kept.voltage, kept.value)));
        let doubt = others.iter().find_map(|kept| kept.doubt.as_deref());
        let mut pairs = vec![("months", Value::from(months.to_string()))];
        if doubt.is_none() && rates.values().all(Decimal::is_zero) {
            pairs.push(("none", true.into()));
        } else {
            pairs
                .extend(rates.iter().map(|(voltage, rate)| (voltage.key(), in_yen_and_sen(*rate))));
        }
        pairs.extend(self.source.as_deref().map(|source| ("source", source.into())));
        if let Some(doubt) = doubt {
            let sure = others.iter().filter(|kept| kept.doubt.is_none()).map(|kept| &kept.voltage);
            let confirmed = self.rates.keys().chain(sure).map(|voltage| voltage.key());
            pairs.push(("unconfirmed", doubt.into()));
            pairs.push(("confirmed", Value::from_iter(confirmed)));
        }
        block(pairs)
    }
}

#[derive(PartialEq)]
struct KeptRate {
    voltage: Voltage,
    value: Decimal,
    /// Why it is unconfirmed.
    doubt: Option<String>,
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
