//! What is true for one class.

use serde::{Deserialize, Serialize};

use super::caps::{self, Cap};
use super::payers::Payers;
use super::rates::{self, Subsidy};
use super::{Amount, Class, Movement, Rate, Reason, wording};
use crate::pricing::{ParameterSet, Row};

/// One class in one month, or on both sides of a revision.
#[derive(Clone, Serialize, Deserialize)]
pub struct Account<F = Facts> {
    pub class: Class,
    #[serde(flatten)]
    pub facts: F,
}

/// What an account holds. Two classes with equal facts need not be told apart.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Facts {
    /// The price to bill. `None` if it is not known, or a later notice announces it.
    pub price: Option<Amount>,
    /// `None` without a last month to compare with.
    pub movement: Option<Movement>,
    /// Those that pay this month, or paid last month.
    pub subsidies: Vec<Subsidy>,
    /// The monthly charges per kW.
    pub charges: Vec<Rate>,
    pub levy: Option<Rate>,
    /// One for each term that follows prices.
    pub caps: Vec<Cap>,
    /// Whether its terms are others than last month's, whatever that did to the price.
    pub revised: bool,
    /// The supplier's notes on its tariff's second sets.
    pub notes: Vec<String>,
    /// The labels of its tariff's sets whose last month was the one before.
    pub ended_sets: Vec<String>,
}

impl Account {
    /// Why its price moved, if that is known and told.
    pub fn causes(&self) -> Option<&[Reason]> {
        self.facts.movement.as_ref()?.causes.as_deref()
    }
}

impl Facts {
    /// All but the notes and the ended sets, which are the tariff's.
    pub(super) fn of(payers: &Payers, row: &Row) -> Self {
        Self {
            price: Amount::of(payers.priced.sheet, &payers.priced.id(row.total())),
            movement: wording::movement_of_price(payers, row),
            subsidies: rates::subsidies(payers, row),
            charges: rates::charges(payers, row),
            levy: rates::levy(payers),
            caps: caps::caps(payers, row),
            revised: payers.is_revised(row),
            ..Self::default()
        }
    }

    /// What holds for a set whose prices are announced later, since it does not depend on them.
    pub(super) fn known_beforehand(&self, set: &ParameterSet) -> Self {
        let mut facts = Self { levy: self.levy.clone(), ..Self::default() };
        if set.subsidy_delay == 0 {
            facts.subsidies.clone_from(&self.subsidies);
        }
        if set.parameters_of.is_none() {
            facts.charges.clone_from(&self.charges);
            facts
                .caps
                .extend(self.caps.iter().filter(|cap| !cap.binds && cap.turn.is_none()).cloned());
            facts.revised = self.revised;
        }
        facts
    }
}
