//! Correcting what a checklist shows, and ticking it off.

use std::collections::BTreeMap;

use super::card::{Card, Until};
use super::checklist::{Scope, checklist};
use crate::change::staging::{Change, Staging};
use crate::inputs::edit::{Edit, Entry, Marked, confirming_only};
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::{Problem, Result};

pub struct Confirm {
    pub scope: Scope,
    /// Values of the cards' settings that were found to be wrong.
    pub corrections: Vec<Entry>,
    /// By the keys of the cards that are ticked.
    pub ticks: BTreeMap<String, Holding>,
}

/// For how long a tariff or plan is said to hold.
#[derive(Clone, Copy)]
pub enum Holding {
    AsStated,
    Until(Month),
    /// Nobody is to be asked again.
    ForGood,
}

impl Change for Confirm {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        staging.apply_all(self.corrections.iter().map(Entry::edit))?;
        for card in checklist(staging.before, &self.scope)? {
            let Some(holding) = self.ticks.get(&card.key) else { continue };
            take_marks_off(staging, &card)?;
            if let Some(until) = &card.until {
                staging.apply_all(self.prolongation(&card, until, *holding)?)?;
            }
        }
        Ok(())
    }
}

impl Confirm {
    fn prolongation(
        &self,
        card: &Card,
        until: &Until,
        holding: Holding,
    ) -> Result<Option<Edit>, Problem> {
        let place = until.place.clone();
        Ok(match (holding, &self.scope) {
            (Holding::Until(last), Scope::Month { month, .. }) if last < *month => {
                return Err(Problem::of(msg!("confirm-until-is-early", month)).about(&card.key));
            }
            (Holding::Until(last), _) if until.stated != Some(last) => {
                Some(Edit::Set(place, last.to_string().into()))
            }
            (Holding::ForGood, _) if until.stated.is_some() => Some(Edit::Remove(place)),
            _ => None,
        })
    }
}

fn take_marks_off(staging: &mut Staging, card: &Card) -> Result<()> {
    let root = &staging.before.inputs.root;
    for block in &card.blocks {
        match &block.only {
            Some(keys) => staging.apply(confirming_only(&block.place, keys))?,
            None => staging.apply_all(Marked::at(root, &block.place)?.confirmation())?,
        }
    }
    Ok(())
}
