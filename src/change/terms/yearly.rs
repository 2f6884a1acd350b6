//! Entering, correcting and removing the rates of whole fiscal years.

use std::collections::BTreeSet;

use crate::change::staging::{Change, Staging};
use crate::inputs::edit::versions::{YearlyRate, new_series};
use crate::message::msg;
use crate::problem::{Problem, Result, suggest};

pub struct SetYearlyRates(pub Vec<YearlyRate>);

impl Change for SetYearlyRates {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let inputs = &staging.before.inputs;
        let labels = inputs.series_labels();
        let mut started = BTreeSet::new();
        for rate in &self.0 {
            let id = rate.series.as_str();
            let Some(label) = labels.get(id) else {
                let hint = suggest(id, labels.keys().copied());
                return Err(Problem::new(msg!("no-such-series", id), hint).into());
            };
            let has_file = inputs.facts.series.contains_key(id);
            if !has_file && rate.value.is_none() {
                continue;
            }
            if !has_file && started.insert(id) {
                staging.apply(new_series(id, label, inputs.series_units(id).next()))?;
            }
            rate.write(inputs, &mut staging.files)?;
        }
        Ok(())
    }
}
