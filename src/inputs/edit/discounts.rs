//! A subsidy or a discount as a supplier enters it: for its own voltages and its own tariffs.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use toml_edit::Value;

use super::billed::BilledBlocks;
use super::keyed::Edit;
use super::rates::SubsidyRates;
use crate::inputs::changes::{Changes, block};
use crate::inputs::keys::{billed, subsidy_file};
use crate::inputs::load::Inputs;
use crate::pricing::{Period, Subsidy, Voltage};
use crate::problem::{Place, Problem};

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
