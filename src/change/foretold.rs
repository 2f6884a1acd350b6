//! A change whose consequences the user has read already.

use super::staging::{Change, Staging};
use crate::problem::Result;

/// It does what the change within does, and tells nothing.
pub struct Foretold<C>(pub C);

impl<C: Change> Change for Foretold<C> {
    type Outcome = C::Outcome;

    fn make(&self, staging: &mut Staging) -> Result<C::Outcome> {
        let outcome = self.0.make(staging)?;
        staging.consequences.clear();
        Ok(outcome)
    }
}
