//! How a revision is worked out, and what its edition records so that `check` can do the same.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::pricing::Month;

#[derive(Clone, Copy)]
pub enum RevisionRules<'a> {
    /// Of a new edition, which uses what the inputs have today.
    Open,
    Settled(&'a Settled),
    /// Of releases up to 0.3: `priced_in` lends its season and its charges per kW too, and no past
    /// month is priced.
    AllLent,
}

/// What an edition made of the inputs of its day, so that prices which are added later change nothing.
/// Each tariff goes by what the ids of its figures start with.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Settled {
    /// The past months that it priced.
    pub compared: BTreeMap<String, Vec<Month>>,
    /// The terms whose series it took from the priced month, since they were no rates known for both sides.
    pub lent: BTreeSet<String>,
    /// A key for each change that it names.
    pub changes: BTreeSet<String>,
}
