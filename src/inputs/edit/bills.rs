//! A model bill's customer: what is asked about one, and how that is written.

use std::path::Path;
use std::sync::Arc;

use toml_edit::{InlineTable, Item, Table, Value};

use super::keyed::{Edit, item_at};
use super::setting::{Entry, Setting};
use super::words::bare_text;
use crate::inputs::changes::Changes;
use crate::inputs::keys::{Key, customer, dated, overview_bill, recurring};
use crate::inputs::load::Inputs;
use crate::message::{Said, msg};
use crate::pricing::{
    BilledSet, Consumption, Customer, Month, Param, ParameterSet, Per, Plan, Rates, Tariff, Term,
};
use crate::problem::{Place, Problem};

const TEN_THOUSANDS: &str = "万円";

/// What a customer is described against.
pub struct CustomerForm<'a> {
    pub rates: &'a Rates,
    /// A revision's case may be on none.
    pub tariff: Option<&'a Tariff>,
    /// The ids of the rows that the notice prints.
    pub rows: &'a [String],
    /// Whose values the settings start with.
    pub stored: Option<&'a Customer>,
}

fn setting(key: Key) -> Setting {
    Setting::of(key, &Place::file("bill"))
}

impl CustomerForm<'_> {
    /// Only what this plan and this tariff can use.
    pub fn settings(&self) -> Vec<Setting> {
        let stored = self.stored;
        let mut settings = [self.contract(), self.uses()].concat();
        settings.extend(self.row());
        settings.extend(self.set());
        if self.rates.direct_debit.is_some() {
            let has_it = stored.is_some_and(|own| own.direct_debit);
            let contracts = stored.and_then(|own| own.direct_debit_for.as_ref());
            settings.push(setting(customer::DIRECT_DEBIT).holding_flag(has_it));
            settings.push(setting(customer::DIRECT_DEBIT_FOR).holding(contracts).optional());
        }
        let units = [("", msg!("unit-yen")), (TEN_THOUSANDS, msg!("bills-ten-thousands"))];
        let unit = stored.filter(|own| own.in_ten_thousands).map(|_| TEN_THOUSANDS);
        let note = stored.and_then(|own| own.note.as_ref());
        settings.push(setting(customer::UNIT).among(units).holding(unit).optional());
        settings.push(setting(customer::NOTE).holding(note).optional());
        settings
    }

    fn number(&self, key: Key, of: impl Fn(&Customer) -> Option<&Param>) -> Setting {
        setting(key).holding_number(self.stored.and_then(of))
    }

    fn contract(&self) -> Vec<Setting> {
        let basic = self.rates.basic.as_ref();
        let mut settings = Vec::new();
        if let Some(per) = basic.map(|basic| basic.per).filter(|per| *per != Per::Contract) {
            let unit = if per == Per::TenAmperes { "A" } else { per.key() };
            settings.push(self.number(customer::CONTRACT, |own| own.contract.as_ref()).unit(unit));
        } else if self.tariff.is_some_and(|tariff| tariff.terms.iter().any(Term::per_kw)) {
            settings.push(self.number(customer::CONTRACT_KW, |own| own.contract_kw.as_ref()));
        }
        if basic.is_some_and(|basic| basic.power_factor_base.is_some()) {
            settings.push(self.number(customer::POWER_FACTOR, |own| own.power_factor.as_ref()));
        }
        settings
    }

    /// The month's kWh, in all or by time of use.
    fn uses(&self) -> Vec<Setting> {
        let (total, by_time) = match self.stored.map(|own| &own.consumption) {
            Some(Consumption::Total(kwh)) => (Some(kwh), None),
            Some(Consumption::ByTime(kwh)) => (None, Some(kwh)),
            None => (None, None),
        };
        if self.rates.times.is_empty() || (self.rates.times.len() == 1 && by_time.is_none()) {
            return vec![setting(customer::KWH).holding_number(total)];
        }
        let settings = self.rates.times.iter().map(|time| {
            setting(customer::KWH)
                .entry_for(&time.id, &time.label)
                .labelled(msg!("bills-kwh-of", name = time.label))
                .holding_number(by_time.and_then(|kwh| kwh.get(&time.id)))
        });
        settings.collect()
    }

    /// `None` if the tariff has no second set. A blank leaves it unsaid, as a bill may.
    fn set(&self) -> Option<Setting> {
        let sets = Vec::from_iter(&self.tariff?.sets);
        let main = msg!("bills-main-set", label = ParameterSet::main_customers(&sets)?);
        let mut choices = vec![("", msg!("bills-no-set")), (BilledSet::MAIN, main)];
        choices.extend(sets.iter().map(|set| (set.id.as_str(), set.label.said())));
        let chosen = self.stored.and_then(|own| own.set.id());
        Some(setting(customer::SET).among(choices).holding(chosen).optional())
    }

    /// `None` if there is no choice.
    fn row(&self) -> Option<Setting> {
        let rows = self.rows.iter().filter_map(|id| self.tariff?.row(id));
        let rows = Vec::from_iter(rows.filter(|row| row.per_kwh()));
        let chosen = self.stored.map(|own| &own.row).or(rows.first().map(|row| &row.id));
        let choices = rows.iter().map(|row| (&row.id, row.title()));
        (rows.len() > 1).then(|| setting(customer::ROW).among(choices).holding(chosen).optional())
    }
}

/// A customer on a plan, with what was entered for the settings of a [`CustomerForm`].
#[derive(Clone)]
pub struct ModelCustomer {
    pub plan: String,
    pub entries: Vec<Entry>,
}

impl ModelCustomer {
    pub fn plan<'a>(&self, inputs: &'a Inputs) -> Result<&'a Arc<Plan>, Problem> {
        let found = inputs.plans.iter().find(|(id, _)| *id == self.plan);
        found.map(|(_, plan)| plan).ok_or_else(|| Problem::of(msg!("notices-not-found")))
    }

    /// `tariff` is given for an overview's bill.
    pub fn block(&self, tariff: Option<&str>, from: Option<Month>) -> Table {
        let mut block = Table::from_iter(tariff.map(|id| (overview_bill::TARIFF.name, id)));
        block.extend(from.map(|from| (dated::FROM.name, from.to_string())));
        block.extend([(customer::PLAN.name, &self.plan)]);
        for Entry { place, value } in &self.entries {
            // A box that is not ticked needs no key.
            let Some(value) = value.clone().filter(|it| it.as_bool() != Some(false)) else {
                continue;
            };
            match place.key.steps()[..] {
                [key, time] => {
                    block.entry(key).or_insert(InlineTable::new().into())[time] = value.into();
                }
                _ => block.extend([(place.key.as_str(), value)]),
            }
        }
        block
    }

    /// The edits that make `stored` this customer. What is the same stays as it is written.
    pub fn corrections(&self, inputs: &Inputs, stored: &Customer) -> Result<Vec<Edit>, Problem> {
        let block = self.block(None, None);
        let has_same_plan = Arc::ptr_eq(self.plan(inputs)?, &stored.plan);
        let was_asked = |key: &Key| self.entries.iter().any(|it| it.place.key.as_str() == key.name);
        let mut edits = Vec::new();
        for key in customer::ALL {
            let place = stored.place.under(key);
            let mut old = item_at(&inputs.root, &place)?.and_then(|item| item.into_value().ok());
            if key.name == customer::ROW.name {
                old = Some(stored.row.as_str().into());
            }
            match block.get(key.name).and_then(Item::as_value) {
                Some(new) if old.as_ref().map(bare_text) == Some(bare_text(new)) => {}
                Some(new) => edits.push(Edit::Set(place, new.clone())),
                None if was_asked(key) || !has_same_plan => edits.push(Edit::Remove(place)),
                None => {}
            }
        }
        Ok(edits)
    }
}

/// Adds a bill to those at `place`.
pub fn add_bill(
    root: &Path,
    changes: &mut Changes,
    place: &Place,
    bill: Table,
) -> Result<(), Problem> {
    if let Some(Item::Value(only @ Value::InlineTable(_))) = item_at(root, place)? {
        let list = Value::from_iter([only.decorated("", "")]);
        Edit::Set(place.clone(), list).apply(root, changes)?;
    }
    Edit::AddBlock(place.clone(), bill).apply(root, changes)?;
    single_out(root, changes, &place.file)
}

pub fn remove_bill(root: &Path, changes: &mut Changes, bill: &Place) -> Result<(), Problem> {
    Edit::Remove(bill.clone()).apply(root, changes)?;
    single_out(root, changes, &bill.file)
}

/// A notice's only bill is written as `[bill]`, if it holds from the notice's first month.
/// An overview's stay a list, since each of its tariffs may get one.
fn single_out(root: &Path, changes: &mut Changes, file: &str) -> Result<(), Problem> {
    changes.document(root, file, |document| {
        if let Some(item) = document.get_mut(recurring::BILL.name)
            && let Some(bills) = item.as_array_of_tables()
            && let [only] = Vec::from_iter(bills)[..]
            && !only.contains_key(dated::FROM.name)
            && !only.contains_key(overview_bill::TARIFF.name)
        {
            *item = Item::Table(only.clone());
        }
        Ok(())
    })
}
