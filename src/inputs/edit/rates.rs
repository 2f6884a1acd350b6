//! Recording a month's subsidy or levy once it is announced.

use std::collections::BTreeMap;
use std::str::FromStr;
use std::sync::Arc;

use rust_decimal::Decimal;
use toml_edit::{ArrayOfTables, Item, Table, Value};

use super::comments;
use super::given::Policy;
use crate::inputs::changes::{Changes, block, number};
use crate::inputs::load::Inputs;
use crate::inputs::ranges::RATE;
use crate::message::{Message, msg};
use crate::pricing::{BillingMonth, LEVY_FILE, Month, Period, Subsidy, Voltage, amount, spelling};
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
    Ok((voltage.ok_or_else(usage)?, RATE.admit(spelling::amount(rate)?)?))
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
        let file = &subsidy.known_place.file;
        let each: Vec<_> =
            months.months().map(|month| (month, self.completed(subsidy, month))).collect();
        for run in each.chunk_by(|(_, one), (_, next)| one == next) {
            let (first, rates) = &run[0];
            let months = Period { first: *first, last: run[run.len() - 1].0 };
            let new = rates.table(months, self, source);
            changes.blocks(&inputs.root, file, "rate", |blocks| put(blocks, months, new))?;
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

    fn expect_voltages_of(&self, subsidy: &Subsidy) -> Result<(), Problem> {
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
        let mut new = RateBlock { rates: self.rates.clone(), unknown: Vec::new(), doubt: None };
        for voltage in subsidy.voltages.iter().filter(|voltage| !self.covers(**voltage)) {
            let Some(kept) = subsidy.rates.terms(month).and_then(|rates| rates.get(voltage)) else {
                new.unknown.push(*voltage);
                continue;
            };
            new.rates.insert(*voltage, kept.value);
            new.doubt = new.doubt.or(kept.unconfirmed.clone());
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
#[derive(PartialEq)]
struct RateBlock {
    /// Empty for none.
    rates: BTreeMap<Voltage, Decimal>,
    unknown: Vec<Voltage>,
    /// Why a rate that is kept from the old block is unconfirmed.
    doubt: Option<Arc<str>>,
}

impl RateBlock {
    fn table(&self, months: Period, given: &SubsidyRates, source: Option<&str>) -> Table {
        let mut new = block([("months", months.to_string().into())]);
        new.extend(self.rates.iter().map(|(voltage, rate)| (voltage.key(), in_yen_and_sen(*rate))));
        if self.rates.is_empty() {
            new["none"] = toml_edit::value(true);
        }
        if !self.unknown.is_empty() {
            new["unknown"] = keys_of(&self.unknown);
        }
        if let Some(doubt) = &self.doubt {
            new["unconfirmed"] = toml_edit::value(&**doubt);
            new["confirmed"] = keys_of(given.rates.keys());
        }
        new.extend(source.map(|source| ("source", source)));
        new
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
    policy: Policy,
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
    given.write(inputs, changes, subsidy, months, policy.source)
}

/// Records the levy from the May before `month` to the April after it, or for a part of that year.
pub fn record_levy(
    inputs: &Inputs,
    changes: &mut Changes,
    BillingMonth(month): BillingMonth,
    rate: Decimal,
    policy: Policy,
) -> Result<(), Problem> {
    let confirmed = inputs.facts.levy.terms(month).filter(|known| known.unconfirmed.is_none());
    if let Some(known) = confirmed {
        if known.value == rate {
            return Ok(());
        }
        if !policy.replace {
            let message = msg!("levy-is-recorded", month, rate = known.value);
            return Err(known.place.problem(message, Remedy::Replace).about("levy"));
        }
    }
    let months = levy_months(inputs, month);
    let mut new = block([("months", months.to_string().into()), ("rate", in_yen_and_sen(rate))]);
    new.extend(policy.source_pair());
    changes.blocks(&inputs.root, LEVY_FILE, "levy", |blocks| put(blocks, months, new))
}

/// The months around `month`, within its year of May to April, that have the same block or like it none.
pub fn levy_months(inputs: &Inputs, month: Month) -> Period {
    let place_of = |month| inputs.facts.levy.terms(month).map(|rate| &rate.place);
    let may = month - (month.number() as i32 - 5).rem_euclid(12);
    let april = may + 11;
    let mut months = Period::single(month);
    while months.first > may && place_of(months.first - 1) == place_of(month) {
        months.first = months.first - 1;
    }
    while months.last < april && place_of(months.last + 1) == place_of(month) {
        months.last = months.last + 1;
    }
    months
}

fn in_yen_and_sen(rate: Decimal) -> Value {
    number(amount::padded(rate, 2))
}

/// Adds a block for `months`, and takes those months out of the other blocks. A block that is left
/// with none passes its comments on to the new one, which stands where the first such block stood.
fn put(blocks: &mut ArrayOfTables, months: Period, mut new: Table) {
    let mut position = None;
    let mut all = Vec::new();
    for old in std::mem::take(blocks) {
        let Some(old_months) = months_of(&old).filter(|period| period.overlaps(months)) else {
            all.push(old);
            continue;
        };
        let rests: Vec<Period> = old_months.without(months).collect();
        if rests.is_empty() {
            if position.is_none() {
                position = Some(all.len());
                *new.decor_mut() = old.decor().clone();
            }
            comments::restore(&mut new, comments::of_block(&old));
        }
        for (at, rest) in rests.into_iter().enumerate() {
            let mut part = if at == 0 { old.clone() } else { without_comment(&old) };
            set_months(&mut part, rest);
            all.push(part);
        }
    }
    all.insert(position.unwrap_or(all.len()), new);
    blocks.extend(all);
}

/// The comment beside the old months stays.
fn set_months(block: &mut Table, months: Period) {
    if let Some(old) = block.get_mut("months").and_then(Item::as_value_mut) {
        let decor = old.decor().clone();
        *old = months.to_string().into();
        *old.decor_mut() = decor;
    }
}

fn months_of(block: &Table) -> Option<Period> {
    spelling::period(block.get("months")?.as_str()?).ok()
}

fn without_comment(block: &Table) -> Table {
    block.iter().map(|(key, item)| (key, item.clone())).collect()
}
