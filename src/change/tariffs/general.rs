//! What holds for a whole tariff: its name, its subsidies, the levy, and what its months count.

use indexmap::IndexSet;

use crate::change::staging::{Change, Staging};
use crate::inputs::edit::{Edit, inherited};
use crate::inputs::keys::tariff;
use crate::inputs::{Inputs, TariffFile};
use crate::message::msg;
use crate::pricing::MonthKind;
use crate::problem::{Problem, Result};

/// What is `None` stays as it is. So does every tariff that includes this one.
#[derive(Default)]
pub struct EditTariff {
    pub tariff: String,
    pub name: Option<String>,
    /// By their ids. Those that stay keep their order, which is that of the notice.
    pub subsidies: Option<Vec<String>>,
    pub levy: Option<bool>,
    pub month_kind: Option<MonthKind>,
}

impl Change for EditTariff {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let inputs = &staging.before.inputs;
        let file = TariffFile::named(inputs, &self.tariff)?;
        if let Some(name) = self.name.as_ref().filter(|name| *name != file.name) {
            expect_new_name(inputs, name)?;
            staging.apply(Edit::Set(file.place().under(tariff::NAME), name.into()))?;
        }
        let files = &mut staging.files;
        if let Some(wanted) = &self.subsidies {
            let present = file.members[0].subsidies.iter().map(|subsidy| &subsidy.id);
            let ids = IndexSet::<&String>::from_iter(present.chain(wanted));
            let ids = ids.into_iter().filter(|id| wanted.contains(id)).cloned().collect();
            inherited::SUBSIDIES.set(inputs, files, file.id, &ids)?;
        }
        if let Some(levy) = &self.levy {
            inherited::LEVY.set(inputs, files, file.id, levy)?;
        }
        if let Some(kind) = &self.month_kind {
            inherited::MONTH_KIND.set(inputs, files, file.id, kind)?;
        }
        Ok(())
    }
}

/// The name is all that tells two tariffs apart.
pub(super) fn expect_new_name(inputs: &Inputs, name: &str) -> Result<(), Problem> {
    if inputs.tariffs.iter().any(|tariff| tariff.family_name() == name) {
        return Err(Problem::of(msg!("tariffs-name-is-taken")).about(tariff::NAME.name));
    }
    Ok(())
}
