//! Spot means for windows and areas that the inputs have none for.

use std::borrow::Cow;
use std::collections::BTreeSet;

use rust_decimal::Decimal;

use crate::import::spot::{Coverage, SpotFile, Total, total};
use crate::pricing::{Facts, Month, Param, SpotKey, SpotMean};
use crate::problem::Place;

/// The inputs' facts, with the means that have been taken from spot files so far.
pub(super) struct Means<'a> {
    pub facts: Cow<'a, Facts>,
    files: &'a [SpotFile],
    beyond_the_files: BTreeSet<SpotKey>,
}

impl<'a> Means<'a> {
    pub fn new(facts: &'a Facts, files: &'a [SpotFile]) -> Self {
        Self { facts: Cow::Borrowed(facts), files, beyond_the_files: BTreeSet::new() }
    }

    /// Whether the facts have the mean, after a look into the files.
    pub fn supply(&mut self, key: &SpotKey, month: Month) -> bool {
        if self.facts.spot_means.contains_key(key) {
            return true;
        }
        if self.files.is_empty() || self.beyond_the_files.contains(key) {
            return false;
        }
        let Ok(Coverage::Whole(total)) = total(self.files, key, month) else {
            self.beyond_the_files.insert(key.clone());
            return false;
        };
        self.facts.to_mut().spot_means.insert(key.clone(), as_imported(&total));
        true
    }
}

fn as_imported(total: &Total) -> SpotMean {
    let place = Place::file(total.file.clone());
    let param = |value| Param { value, place: place.clone(), source: None, unconfirmed: None };
    let evidence = [total.sum, Decimal::from(total.slots)].map(param);
    SpotMean { price: param(total.mean(2)), evidence: Some(evidence) }
}
