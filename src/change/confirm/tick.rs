//! Correcting what a checklist shows, and ticking it off.

use std::collections::BTreeMap;

use super::card::{Card, Until};
use super::checklist::{Scope, checklist};
use crate::change::staging::{Change, Staging};
use crate::inputs::Notice;
use crate::inputs::edit::{Edit, Entry, Marked, confirming_only};
use crate::message::msg;
use crate::pricing::{Month, Period};
use crate::problem::{Problem, Result};
use crate::workspace::Workspace;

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
                if let Holding::Until(last) = holding {
                    self.expect_late_enough(staging.before, &card, until, *last)?;
                }
                staging.apply_all(prolongation(until, *holding))?;
            }
        }
        Ok(())
    }
}

impl Confirm {
    /// Terms that have lapsed before the next notice are of no use to it.
    fn expect_late_enough(
        &self,
        workspace: &Workspace,
        card: &Card,
        until: &Until,
        last: Month,
    ) -> Result<(), Problem> {
        let (month, cause) = match self.scope {
            Scope::Month { month, .. } => (month, msg!("confirm-until-is-early", month)),
            Scope::Workspace | Scope::Named(_) => {
                let month = first_to_publish(workspace, until);
                (month, msg!("confirm-until-is-past", id = card.id, last, month))
            }
        };
        if last < month { Err(Problem::of(cause).about(&card.key)) } else { Ok(()) }
    }
}

/// The month that is due, or an earlier one that a notice with these terms lacks.
fn first_to_publish(workspace: &Workspace, until: &Until) -> Month {
    let Workspace { inputs, archive } = workspace;
    let first_lacking = |notice: &Notice| {
        let is_published = |month: &Month| archive.comparable(notice, *month).is_some();
        let first_edition = archive.published_months(&notice.id).into_iter().find(is_published);
        let since = Period { first: first_edition.unwrap_or(notice.period.first), ..notice.period };
        since.months().find(|month| !is_published(month))
    };
    let notices = inputs.notices.iter().filter(|notice| rests_on(notice, until));
    notices.filter_map(first_lacking).fold(workspace.opening_month(), Month::min)
}

fn rests_on(notice: &Notice, until: &Until) -> bool {
    let bills = notice.parts().iter().flat_map(|part| part.bills.versions());
    let customers = bills.flat_map(|version| &version.terms);
    let mut rates = customers.flat_map(|customer| customer.plan.rates.versions());
    rates.any(|version| version.place.file == until.place.file)
        || notice.tariffs().any(|tariff| until.is_in_a_file_of(tariff))
}

fn prolongation(until: &Until, holding: Holding) -> Option<Edit> {
    let place = until.place.clone();
    match holding {
        Holding::Until(last) if until.stated != Some(last) => {
            Some(Edit::Set(place, last.to_string().into()))
        }
        Holding::ForGood if until.stated.is_some() => Some(Edit::Remove(place)),
        _ => None,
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
