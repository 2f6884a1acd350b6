//! Making, changing and deleting one subsidy or discount.

use std::collections::BTreeMap;

use crate::archive::Archive;
use crate::archive::edition::Input;
use crate::change::staging::{Change, Staging};
use crate::inputs::edit::{self, Edit, SoldRates, subsidy_place};
use crate::inputs::keys::subsidy_file::{NAME, UNTIL};
use crate::inputs::{Inputs, TariffFile, ids};
use crate::message::msg;
use crate::pricing::{Period, Subsidy, Tariff, Voltage, amount, spelling};
use crate::problem::{Error, Problem, Result};

/// More months than this at once are taken for a slip in a year.
const MOST_MONTHS: i32 = 60;

pub struct AddDiscount {
    pub name: String,
    /// It is for these months and these voltages.
    pub rates: SoldRates,
    /// The ids of the tariff files that get it.
    pub tariffs: Vec<String>,
}

impl Change for AddDiscount {
    /// Its id.
    type Outcome = String;

    fn make(&self, staging: &mut Staging) -> Result<String> {
        let inputs = &staging.before.inputs;
        expect_unused_name(inputs, &self.name, None)?;
        expect_a_period(self.rates.months, "last")?;
        if self.rates.rates.values().all(|rate| rate.is_zero()) {
            return Err(Problem::of(msg!("discount-needs-a-rate")).into());
        }
        if self.tariffs.is_empty() {
            return Err(Problem::of(msg!("discount-needs-a-tariff")).into());
        }
        self.tell_of_twins(staging);
        let usual = format!("discount-{}", self.rates.months.first);
        let id = ids::unused(&usual, |id| inputs.subsidy(id).is_ok());
        staging.apply(self.rates.creation(&id, &self.name))?;

        let created = staging.inputs()?;
        let subsidy = created.subsidy(&id)?;
        self.rates.record(&created, &mut staging.files, subsidy)?;
        assign(staging, subsidy, &self.tariffs.iter().map(|file| (file.clone(), true)).collect())?;
        Ok(id)
    }
}

impl AddDiscount {
    /// One for the very same months and tariff may be this one, entered before under another name.
    fn tell_of_twins(&self, staging: &mut Staging) {
        let inputs = &staging.before.inputs;
        let is_chosen = |tariff: &Tariff| self.tariffs.iter().any(|id| id == tariff.file_id());
        for other in inputs.subsidies.iter().filter(|other| other.life == self.rates.months) {
            if inputs.tariffs.iter().any(|tariff| is_chosen(tariff) && tariff.gets(&other.id)) {
                staging.tell(msg!("discount-has-a-twin", name = other.name));
            }
        }
    }
}

/// What is `None` or left out stays as it is.
#[derive(Default)]
pub struct ReviseDiscount {
    pub id: String,
    pub name: Option<String>,
    /// Its first and last month. The rates of the months that it loses go.
    pub life: Option<Period>,
    pub rates: Option<SoldRates>,
    /// Whether each of these tariff files gets it, by their ids.
    pub tariffs: BTreeMap<String, bool>,
}

impl Change for ReviseDiscount {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let inputs = &staging.before.inputs;
        let subsidy = inputs.subsidy(&self.id)?;
        if let Some(name) = self.name.as_deref().filter(|name| *name != subsidy.name) {
            expect_unused_name(inputs, name, Some(&self.id))?;
            staging.apply(Edit::Set(subsidy_place(&self.id).under(NAME), name.into()))?;
        }
        if let Some(life) = self.life.filter(|life| *life != subsidy.life) {
            expect_a_period(life, UNTIL.name)?;
            tell_of_life(staging, subsidy, life);
            edit::set_subsidy_life(inputs, &mut staging.files, subsidy, life)?;
        }
        if let Some(rates) = &self.rates {
            expect_a_period(rates.months, "last")?;
            tell_of_overwriting(staging, subsidy, rates);
            let so_far = staging.inputs()?;
            rates.record(&so_far, &mut staging.files, so_far.subsidy(&self.id)?)?;
        }
        assign(staging, subsidy, &self.tariffs)
    }
}

/// It is taken from every tariff too.
pub struct DeleteDiscount {
    pub id: String,
}

impl Change for DeleteDiscount {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let inputs = &staging.before.inputs;
        let subsidy = inputs.subsidy(&self.id)?;
        expect_unpublished(&staging.before.archive, subsidy)?;
        let nobody = inputs.tariffs.iter().map(|tariff| (tariff.file_id().into(), false));
        assign(staging, subsidy, &nobody.collect())?;
        staging.tell(msg!("discount-is-deleted", name = subsidy.name));
        staging.apply(Edit::Delete { file: subsidy_place(&self.id).file.to_string() })
    }
}

/// Two names that differ only in spaces or in the width of their letters read the same.
fn expect_unused_name(inputs: &Inputs, name: &str, own_id: Option<&str>) -> Result<(), Problem> {
    let reading = |name: &str| String::from_iter(spelling::narrow(name).split_whitespace());
    let mut others = inputs.subsidies.iter().filter(|other| Some(other.id.as_str()) != own_id);
    match others.find(|other| reading(&other.name) == reading(name)) {
        Some(other) => {
            Err(Problem::of(msg!("discount-name-is-taken", name = other.name)).about(NAME.name))
        }
        None => Ok(()),
    }
}

fn expect_a_period(months: Period, field: &str) -> Result<(), Problem> {
    if (1..=MOST_MONTHS).contains(&months.length()) {
        return Ok(());
    }
    Err(Problem::of(msg!("discount-bad-months", most = MOST_MONTHS)).about(field))
}

/// An edition's record lists the inputs that its figures rest on, whatever the inputs say by now.
fn expect_unpublished(archive: &Archive, subsidy: &Subsidy) -> Result<(), Problem> {
    let is_its_rate =
        |input: &Input| input.place.file == subsidy.known_place.file && !input.value.is_zero();
    for entry in archive.index.editions.iter().filter(|entry| archive.is_current(entry)) {
        let edition = archive.edition(entry)?;
        if !edition.listing.sample && edition.inputs.iter().any(is_its_rate) {
            let cause = msg!("discount-is-published", name = subsidy.name, month = entry.month);
            return Err(Problem::of(cause));
        }
    }
    Ok(())
}

fn assign(
    staging: &mut Staging,
    subsidy: &Subsidy,
    choices: &BTreeMap<String, bool>,
) -> Result<()> {
    let inputs = &staging.before.inputs;
    let gaining = choices.iter().filter(|(_, gets_it)| **gets_it);
    Error::gather(gaining.map(|(file, _)| expect_a_voltage(inputs, file, &subsidy.voltages)))?;
    edit::assign_subsidy(inputs, &mut staging.files, &subsidy.id, choices)
}

fn expect_a_voltage(inputs: &Inputs, file: &str, voltages: &[Voltage]) -> Result<()> {
    let file = TariffFile::named(inputs, file)?;
    let mut rows = file.members.iter().flat_map(|tariff| &tariff.rows);
    if rows.any(|row| voltages.contains(&row.voltage)) {
        return Ok(());
    }
    Err(Problem::of(msg!("discount-lacks-voltage", name = file.name)).into())
}

fn tell_of_life(staging: &mut Staging, subsidy: &Subsidy, life: Period) {
    for months in subsidy.life.without(life) {
        staging.tell(msg!("discount-loses-months", months = months.as_billed()));
    }
    for months in life.without(subsidy.life) {
        staging.tell(msg!("discount-gains-months", months = months.as_billed()));
    }
}

fn tell_of_overwriting(staging: &mut Staging, subsidy: &Subsidy, new: &SoldRates) {
    for version in subsidy.rates.versions() {
        let Some(months) = version.period.overlap(new.months) else { continue };
        for (voltage, old) in version.terms.iter().flatten() {
            if new.rates.get(voltage).is_some_and(|rate| *rate != old.value) {
                let what = msg!(
                    "fact-in-months",
                    months = months.as_billed(),
                    name = subsidy.rate_in_words(*voltage)
                );
                staging.tell(msg!("fact-is-overwritten", what, old = amount::padded(old.value, 2)));
            }
        }
    }
}
