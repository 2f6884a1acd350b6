//! A figure, as an account names it.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::pricing::{FigureId, Sheet};

/// It compares by its value, but is written as its id alone, so that a template can only
/// print it with `<n>`, and an edition keeps its value where `check` proves it.
#[derive(Clone, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub struct Amount {
    pub id: String,
    pub value: Decimal,
}

impl Amount {
    /// `None` if the sheet has no value for it.
    pub(in crate::notice) fn of(sheet: &Sheet, id: &FigureId) -> Option<Self> {
        let id = id.to_string();
        Some(Self { value: sheet.named_value(&id)?, id })
    }

    /// −1, 0 or 1.
    pub fn sign(&self) -> i8 {
        self.value.cmp(&Decimal::ZERO) as i8
    }
}

impl PartialEq for Amount {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

/// Its value is yet to be filled in.
impl From<String> for Amount {
    fn from(id: String) -> Self {
        Self { id, value: Decimal::ZERO }
    }
}

impl From<Amount> for String {
    fn from(amount: Amount) -> Self {
        amount.id
    }
}
