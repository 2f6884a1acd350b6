//! Deleting a tariff that no edition has, and the past prices that were stated for one.

use super::removal::{Removal, forget_stated};
use crate::change::staging::{Change, Staging};
use crate::inputs::TariffFile;
use crate::message::msg;
use crate::problem::{Error, Result};

pub struct DeleteTariff {
    pub tariff: String,
}

impl Change for DeleteTariff {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let inputs = &staging.before.inputs;
        let file = TariffFile::named(inputs, &self.tariff)?;
        let users = file.includers(inputs).into_iter();
        Error::unless_empty(
            users.map(|it| it.place().refuse(msg!("delete-tariff-is-included", name = it.name))),
        )?;
        staging.tell(msg!("delete-tariff-goes", name = file.name));
        Removal::of_tariffs(inputs, file.members).make(staging)
    }
}

pub struct ForgetStatedPrices {
    pub tariff: String,
}

impl Change for ForgetStatedPrices {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let inputs = &staging.before.inputs;
        let file = TariffFile::named(inputs, &self.tariff)?;
        let is_own = |id: &str| file.members.iter().any(|member| member.id == id);
        forget_stated(staging, inputs, |key| is_own(&key.tariff)).map(drop)
    }
}
