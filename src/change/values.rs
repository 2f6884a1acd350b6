//! Correcting values where they stand.

use super::staging::{Change, Staging};
use crate::inputs::edit::Entry;
use crate::problem::Result;

/// For values that are bound by no rule but the reader's.
pub struct SetValues(pub Vec<Entry>);

impl Change for SetValues {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        staging.apply_all(self.0.iter().map(Entry::edit))
    }
}
