//! The keys that a tariff takes from the files that it includes, unless it states them itself.
//!
//! Changing one for some tariffs leaves every other with what it has. A file states the key only
//! as long as it would inherit something else, so that changing it back restores the files.

use std::collections::{BTreeMap, BTreeSet};

use toml_edit::Value;

use super::keyed::{Edit, item_at};
use crate::inputs::changes::Changes;
use crate::inputs::keys::{Key, tariff};
use crate::inputs::load::Inputs;
use crate::inputs::tariff_file::TariffFile;
use crate::message::msg;
use crate::pricing::{MonthKind, Tariff};
use crate::problem::{Problem, Result};

/// A key whose values are of the type `T`.
pub struct Inherited<T> {
    key: Key,
    /// What holds where no file states it. `None` if not stating it means something of its own.
    usual: Option<T>,
    read: fn(&Tariff) -> T,
    write: fn(&T) -> Value,
}

pub const SUBSIDIES: Inherited<Vec<String>> = Inherited {
    key: tariff::SUBSIDIES,
    usual: None,
    read: |tariff| tariff.subsidies.iter().map(|subsidy| subsidy.id.clone()).collect(),
    write: |ids| Value::from_iter(ids),
};

pub const LEVY: Inherited<bool> = Inherited {
    key: tariff::LEVY,
    usual: None,
    read: |tariff| tariff.levy == Some(true),
    write: |is_on| Value::from(*is_on),
};

pub const MONTH_KIND: Inherited<MonthKind> = Inherited {
    key: tariff::MONTHS_OF_USE,
    usual: Some(MonthKind::Billing),
    read: |tariff| tariff.month_kind,
    write: |kind| Value::from(*kind == MonthKind::Use),
};

/// What each tariff has, by its id, and the ids of the files that state it.
#[derive(PartialEq)]
struct State<'a, T> {
    values: BTreeMap<&'a str, T>,
    stating: BTreeSet<&'a str>,
}

impl<T> State<'_, T> {
    /// What a tariff would have if its own file were silent.
    fn inherited(&self, files: &[TariffFile], tariff: &Tariff) -> Option<&T> {
        let mut included = tariff.made_from.iter().rev().skip(1);
        let nearest = included.find(|id| self.stating.contains(id.as_str()))?;
        let file = files.iter().find(|file| file.id == nearest)?;
        self.values.get(file.members[0].id.as_str())
    }
}

impl<T: Clone + PartialEq> Inherited<T> {
    /// Gives the tariffs of one file this value.
    pub fn set(&self, inputs: &Inputs, changes: &mut Changes, file: &str, value: &T) -> Result<()> {
        self.change(inputs, changes, |tariff, own| {
            if tariff.file_id() == file {
                *own = value.clone();
            }
        })
    }

    /// Lets `change` edit what each tariff has.
    fn change(
        &self,
        inputs: &Inputs,
        changes: &mut Changes,
        change: impl Fn(&Tariff, &mut T),
    ) -> Result<()> {
        let files = TariffFile::all(inputs);
        let old = self.state(inputs, &files)?;
        let mut new = State { values: old.values.clone(), stating: old.stating.clone() };
        for tariff in &inputs.tariffs {
            new.values.entry(&tariff.id).and_modify(|value| change(tariff, value));
        }
        // Whether a file must state it depends on the files that it includes, and never on itself.
        loop {
            let stating = files.iter().filter(|file| self.states(&files, file, &old, &new));
            let stating = BTreeSet::from_iter(stating.map(|file| file.id));
            if stating == new.stating {
                break;
            }
            new.stating = stating;
        }
        for file in &files {
            if let Some(edit) = self.edit(file, &old, &new)? {
                edit.apply(&inputs.root, changes)?;
            }
        }
        Ok(())
    }

    fn state<'a>(&self, inputs: &'a Inputs, files: &[TariffFile<'a>]) -> Result<State<'a, T>> {
        let mut stating = BTreeSet::new();
        for file in files {
            if item_at(&inputs.root, &file.place().under(self.key))?.is_some() {
                stating.insert(file.id);
            }
        }
        let values = inputs.tariffs.iter().map(|tariff| (tariff.id.as_str(), (self.read)(tariff)));
        Ok(State { values: values.collect(), stating })
    }

    /// A file that the change does not reach stays as it is.
    fn states(
        &self,
        files: &[TariffFile],
        file: &TariffFile,
        old: &State<T>,
        new: &State<T>,
    ) -> bool {
        let is_reached = file.members.iter().any(|member| {
            old.values[&*member.id] != new.values[&*member.id]
                || old.inherited(files, member) != new.inherited(files, member)
        });
        if !is_reached {
            return old.stating.contains(file.id);
        }
        file.members.iter().any(|member| {
            new.inherited(files, member).or(self.usual.as_ref()) != new.values.get(&*member.id)
        })
    }

    fn edit(&self, file: &TariffFile, old: &State<T>, new: &State<T>) -> Result<Option<Edit>> {
        let place = file.place().under(self.key);
        let did_state = old.stating.contains(file.id);
        if !new.stating.contains(file.id) {
            return Ok(did_state.then_some(Edit::Remove(place)));
        }
        let first = file.members[0].id.as_str();
        let value = &new.values[first];
        // A file has one value, which cannot serve areas that have had different ones.
        if file.members.iter().any(|member| new.values[&*member.id] != *value) {
            return Err(Problem::of(msg!("discount-differs-by-area", name = file.name)).into());
        }
        let is_written = did_state && old.values[first] == *value;
        Ok((!is_written).then(|| Edit::Set(place, (self.write)(value))))
    }
}

/// Gives a subsidy to the tariff files that `choices` marks `true`, and takes it from those marked
/// `false`. They go by their ids.
pub fn assign_subsidy(
    inputs: &Inputs,
    changes: &mut Changes,
    id: &str,
    choices: &BTreeMap<String, bool>,
) -> Result<()> {
    SUBSIDIES.change(inputs, changes, |tariff, ids| match choices.get(tariff.file_id()) {
        Some(true) if ids.iter().all(|own| own != id) => ids.push(id.into()),
        Some(false) => ids.retain(|own| own != id),
        _ => {}
    })
}
