//! Recording a month's subsidy once it is announced.

use std::collections::BTreeMap;
use std::str::FromStr;
use std::sync::Arc;

use rust_decimal::Decimal;
use toml_edit::{Item, Table, Value};

use super::billed::BilledBlocks;
use super::given::{Policy, in_yen_and_sen};
use crate::inputs::changes::{Changes, block};
use crate::inputs::keys::Key;
use crate::inputs::keys::provenance::{CONFIRMED, SOURCE, UNCONFIRMED};
use crate::inputs::keys::subsidy_rate::{NONE, UNKNOWN};
use crate::inputs::load::Inputs;
use crate::message::{Message, msg};
use crate::pricing::{BillingMonth, Month, Param, Period, Subsidy, Voltage, spelling};
use crate::problem::{Problem, suggest};
use crate::remedy::Remedy;

/// `[ID:]low=4.50,high=2.30` or `[ID:]none`.
#[derive(Clone, Debug)]
pub struct SubsidyRates {
    pub id: Option<String>,
    /// Empty for none. A voltage that is left out keeps its rate, or else is unknown.
    pub rates: BTreeMap<Voltage, Decimal>,
}

impl FromStr for SubsidyRates {
    type Err = Message;
    fn from_str(text: &str) -> Result<Self, Message> {
        let text = spelling::narrow(text);
        let (id, list) = match text.split_once(':') {
            Some((id, list)) => (Some(id.to_owned()), list),
            None => (None, text.as_str()),
        };
        if list == "none" {
            return Ok(Self { id, rates: BTreeMap::new() });
        }
        // PowerShell passes an unquoted comma list with spaces in place of the commas.
        let pairs = list.split([',', ' ']).filter(|pair| !pair.is_empty());
        let rates: BTreeMap<_, _> = pairs.map(voltage_and_rate).collect::<Result<_, _>>()?;
        if rates.is_empty() {
            return Err(msg!("write-none"));
        }
        Ok(Self { id, rates })
    }
}

/// `low=4.50`.
fn voltage_and_rate(pair: &str) -> Result<(Voltage, Decimal), Message> {
    let usage = || msg!("write-none-or-rates");
    let (key, rate) = pair.split_once('=').ok_or_else(usage)?;
    let voltage = Voltage::ALL.into_iter().find(|voltage| voltage.key() == key.trim());
    let voltage = voltage.ok_or_else(usage)?;
    Ok((voltage, Key::of_subsidy_rate(voltage).range().admit(spelling::amount(rate)?)?))
}

impl SubsidyRates {
    /// Rates as a form gives them, where a zero at every voltage means none.
    pub fn entered(subsidy: &Subsidy, mut rates: BTreeMap<Voltage, Decimal>) -> Self {
        if rates.len() == subsidy.voltages.len() && rates.values().all(Decimal::is_zero) {
            rates.clear();
        }
        Self { id: Some(subsidy.id.clone()), rates }
    }

    /// Puts the rates over what `months` had.
    pub(super) fn write(
        &self,
        inputs: &Inputs,
        changes: &mut Changes,
        subsidy: &Subsidy,
        months: Period,
        source: Option<&str>,
    ) -> Result<(), Problem> {
        let blocks = BilledBlocks::of_subsidy(&inputs.root, subsidy);
        let each: Vec<_> =
            months.months().map(|month| (month, self.completed(subsidy, month))).collect();
        for run in each.chunk_by(|(_, one), (_, next)| one == next) {
            let (first, rates) = &run[0];
            let months = Period { first: *first, last: run[run.len() - 1].0 };
            blocks.put(changes, months, &rates.values(source))?;
        }
        Ok(())
    }

    fn is_none(&self) -> bool {
        self.rates.is_empty()
    }

    /// The subsidy that is meant. It needs no id if it is the only one, or alone runs in `months`.
    fn subsidy<'a>(&self, all: &'a [Arc<Subsidy>], months: Period) -> Result<&'a Subsidy, Problem> {
        let running = Vec::from_iter(all.iter().filter(|subsidy| subsidy.life.overlaps(months)));
        let found = match (&self.id, all, &running[..]) {
            (Some(id), ..) => all.iter().find(|subsidy| subsidy.id == *id),
            (None, [only], _) | (None, _, &[only]) => Some(only),
            (None, ..) => None,
        };
        found.map(Arc::as_ref).ok_or_else(|| {
            let ids = all.iter().map(|subsidy| subsidy.id.as_str());
            let hint = suggest(self.id.as_deref().unwrap_or_default(), ids);
            Problem::new(msg!("subsidy-not-named"), hint)
        })
    }

    pub(super) fn expect_voltages_of(&self, subsidy: &Subsidy) -> Result<(), Problem> {
        if self.rates.keys().all(|voltage| subsidy.voltages.contains(voltage)) {
            return Ok(());
        }
        let keys: Vec<&str> = subsidy.voltages.iter().map(|voltage| voltage.key()).collect();
        Err(Problem::new(
            msg!("subsidy-voltages-differ", id = subsidy.named(), voltages = keys.join(", ")),
            msg!("write-subsidy-rate", voltages = keys.join("=RATE,")),
        ))
    }

    fn covers(&self, voltage: Voltage) -> bool {
        self.is_none() || self.rates.contains_key(&voltage)
    }

    /// What a month's block says once these rates are in it.
    fn completed(&self, subsidy: &Subsidy, month: Month) -> RateBlock {
        let mut new = RateBlock { rates: self.rates.clone(), ..RateBlock::default() };
        for voltage in subsidy.voltages.iter().filter(|voltage| !self.covers(**voltage)) {
            let Some(kept) = subsidy.rates.terms(month).and_then(|rates| rates.get(voltage)) else {
                new.unknown.push(*voltage);
                continue;
            };
            new.keep(*voltage, kept);
        }
        // Zeros are the only way to say `none` of some voltages alone.
        if !new.unknown.is_empty() && new.rates.values().all(Decimal::is_zero) {
            new.rates.clear();
        }
        new
    }

    /// The first voltage for which the month is known to have another rate than this.
    fn differing_voltage(&self, subsidy: &Subsidy, month: Month) -> Option<Voltage> {
        let new = self.completed(subsidy, month);
        let recorded = |voltage: &Voltage| Some(subsidy.rates.terms(month)?.get(voltage)?.value);
        Voltage::ALL
            .into_iter()
            .filter(|voltage| subsidy.is_known_at(BillingMonth(month), *voltage))
            .find(|voltage| recorded(voltage) != new.rates.get(voltage).copied())
    }

    fn is_recorded(&self, subsidy: &Subsidy, month: Month) -> bool {
        let mut given = Voltage::ALL.into_iter().filter(|voltage| self.covers(*voltage));
        given.all(|voltage| subsidy.is_known_at(BillingMonth(month), voltage))
            && self.is_confirmed(subsidy, month)
            && self.differing_voltage(subsidy, month).is_none()
    }

    fn is_confirmed(&self, subsidy: &Subsidy, month: Month) -> bool {
        let mut rates = subsidy.rates.terms(month).into_iter().flatten();
        rates.all(|(voltage, rate)| rate.unconfirmed.is_none() || !self.covers(*voltage))
    }

    fn expect_no_contradiction(&self, subsidy: &Subsidy, month: Month) -> Result<(), Problem> {
        // A subsidy is often announced for a month that was thought to have none.
        if let Some(version) = subsidy.rates.version(month)
            && version.terms.is_some()
            && self.is_confirmed(subsidy, month)
            && let Some(voltage) = self.differing_voltage(subsidy, month)
        {
            let problem =
                version.place.problem(msg!("subsidy-is-recorded", month), Remedy::Replace);
            return Err(problem.about(&format!("subsidy.{}.{}", subsidy.id, voltage.key())));
        }
        Ok(())
    }
}

/// What a `[[rate]]` block says of each voltage.
#[derive(Default, PartialEq)]
struct RateBlock {
    /// Empty for none.
    rates: BTreeMap<Voltage, Decimal>,
    unknown: Vec<Voltage>,
    /// The rates that are kept from the old block and are unconfirmed, each with the reason.
    doubts: BTreeMap<Voltage, Arc<str>>,
}

impl RateBlock {
    fn keep(&mut self, voltage: Voltage, rate: &Param) {
        self.rates.insert(voltage, rate.value);
        self.doubts.extend(rate.unconfirmed.clone().map(|why| (voltage, why)));
    }

    fn values(&self, source: Option<&str>) -> Table {
        let rates = self.rates.iter();
        let mut values = block(rates.map(|(voltage, rate)| (voltage.key(), in_yen_and_sen(*rate))));
        if self.rates.is_empty() {
            values[NONE.name] = true.into();
        }
        if !self.unknown.is_empty() {
            values[UNKNOWN.name] = keys_of(&self.unknown);
        }
        if let Some(doubt) = self.doubts.values().next() {
            let confirmed = self.rates.keys().filter(|voltage| !self.doubts.contains_key(voltage));
            values[UNCONFIRMED.name] = toml_edit::value(&**doubt);
            values[CONFIRMED.name] = keys_of(confirmed);
        }
        values.extend(source.map(|source| (SOURCE.name, source)));
        values
    }
}

fn keys_of<'a>(voltages: impl IntoIterator<Item = &'a Voltage>) -> Item {
    toml_edit::value(Value::from_iter(voltages.into_iter().map(|voltage| voltage.key())))
}

/// Records a subsidy for the bills of `months`.
pub fn record_subsidy(
    inputs: &Inputs,
    changes: &mut Changes,
    months: Period,
    given: &SubsidyRates,
    policy: &Policy,
) -> Result<(), Problem> {
    let subsidy = given.subsidy(&inputs.subsidies, months)?;
    given.expect_voltages_of(subsidy)?;
    if !subsidy.life.contains(months.first) || !subsidy.life.contains(months.last) {
        if given.is_none() {
            return Ok(());
        }
        let outside =
            msg!("outside-the-programme", id = subsidy.named(), life = subsidy.life, months);
        return Err(subsidy.known_place.refuse(outside));
    }
    if months.months().all(|month| given.is_recorded(subsidy, month)) {
        return Ok(());
    }
    if !policy.replace {
        for month in months.months() {
            given.expect_no_contradiction(subsidy, month)?;
        }
    }
    given.write(inputs, changes, subsidy, months, policy.source.as_deref())
}

/// Makes a month's rates at some voltages unknown again.
pub fn remove_rates(
    inputs: &Inputs,
    changes: &mut Changes,
    subsidy: &Subsidy,
    bill: BillingMonth,
    removed: &[Voltage],
) -> Result<(), Problem> {
    let mut left = RateBlock::default();
    for voltage in &subsidy.voltages {
        if removed.contains(voltage) || !subsidy.is_known_at(bill, *voltage) {
            left.unknown.push(*voltage);
        } else if let Some(rate) = subsidy.rates_on(bill).and_then(|rates| rates.get(voltage)) {
            left.keep(*voltage, rate);
        }
    }
    let blocks = BilledBlocks::of_subsidy(&inputs.root, subsidy);
    let months = Period::single(bill.0);
    // Up to `known_until`, a month without a block would be known to have no subsidy.
    if left.unknown == subsidy.voltages && bill.0 > subsidy.known_until {
        return blocks.take(changes, months);
    }
    blocks.put(changes, months, &left.values(None))
}
