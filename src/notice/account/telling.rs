//! The accounts as statements, each with the classes that it is true of.

use serde::Serialize;

use super::audience::{Audience, Statement, Terms};
use super::bills::BillAccount;
use super::caps::Cap;
use super::rates::Subsidy;
use super::stories::Stories;
use super::{Accounts, Facts, Rate, Scope, Turn};

/// All that a notice, an export or a review says to customers of their prices.
#[derive(Serialize)]
pub struct Telling {
    #[serde(flatten)]
    stories: Stories,
    /// The classes whose terms were revised, if any.
    revised: Option<Scope>,
    /// The rates that are others than last month.
    changes: Vec<Statement<Change>>,
    /// The caps that came, went, moved, or began or ceased to bind.
    cap_changes: Vec<Statement<CapChange>>,
    /// In a notice that omits the causes, those that are the supplier's own doing.
    decisions: Vec<Statement<String>>,
    /// The labels of the sets that have just ended.
    ended_sets: Vec<Statement<String>>,
    /// What holds this month, changed or not.
    subsidies: Vec<Statement<Subsidy>>,
    /// Whether a subsidy pays on a row that is not priced per kWh.
    subsidises_deemed_use: bool,
    charges: Vec<Statement<Rate>>,
    levy: Vec<Statement<Rate>>,
    caps: Vec<Statement<Terms<CapState>>>,
    notes: Vec<Statement<String>>,
    /// Whose price of last month a class is compared with, where it may have paid another.
    compared_with: Vec<Statement<String>>,
    /// The classes whose prices a later notice announces, if any.
    later: Option<Scope>,
    bills: Vec<BillAccount>,
}

/// A rate that has turned.
#[derive(PartialEq, Serialize)]
struct Change {
    kind: RateKind,
    /// Whether it is, or was, a charge below zero, of which one cannot say that it rises or falls.
    is_discount: bool,
    #[serde(flatten)]
    rate: Rate,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
enum RateKind {
    Subsidy,
    Charge,
    Levy,
}

#[derive(PartialEq, Serialize)]
struct CapChange {
    /// The term's.
    name: String,
    turn: Turn,
}

#[derive(PartialEq, Serialize)]
struct CapState {
    exists: bool,
    binds: bool,
}

impl Telling {
    pub fn of(accounts: &Accounts) -> Self {
        let all = Audience(accounts.classes.iter().collect());
        let standing = |rates: &[Rate]| Vec::from_iter(rates.iter().filter_map(Rate::standing));
        Self {
            stories: Stories::of(&all),
            revised: all.scope_if_any(|account| account.facts.revised),
            changes: changes(&all),
            cap_changes: all.statements(cap_changes),
            decisions: all.statements(|facts| {
                facts.movement.iter().flat_map(|it| it.decisions.clone()).collect()
            }),
            ended_sets: all.statements(|facts| facts.ended_sets.clone()),
            subsidies: all.statements(standing_subsidies),
            subsidises_deemed_use: all
                .0
                .iter()
                .any(|it| !it.class.per_kwh && !standing_subsidies(&it.facts).is_empty()),
            charges: all.statements(|facts| standing(&facts.charges)),
            levy: all.statements(|facts| standing(facts.levy.as_slice())),
            caps: all.of_terms(caps),
            notes: all.statements(|facts| facts.notes.clone()),
            compared_with: all.statements(|facts| {
                Vec::from_iter(facts.movement.as_ref().and_then(|it| it.against.clone()))
            }),
            later: all.scope_if_any(|account| account.class.is_later),
            bills: accounts.bills.clone(),
        }
    }
}

/// The subsidies first, then the charges, then the levy.
fn changes(all: &Audience) -> Vec<Statement<Change>> {
    let mut changes = all.statements(|facts| {
        let subsidies = facts.subsidies.iter().map(|subsidy| (RateKind::Subsidy, &subsidy.rate));
        let charges = facts.charges.iter().map(|charge| (RateKind::Charge, charge));
        let levy = facts.levy.iter().map(|levy| (RateKind::Levy, levy));
        let turned = subsidies.chain(charges).chain(levy).filter(|(_, rate)| rate.turn.is_some());
        turned
            .map(|(kind, rate)| Change {
                kind,
                is_discount: rate.is_ever_negative(),
                rate: rate.clone(),
            })
            .collect()
    });
    changes.sort_by_key(|change| change.fact.kind as u8);
    changes
}

fn cap_changes(facts: &Facts) -> Vec<CapChange> {
    let change = |cap: &Cap| Some(CapChange { name: cap.name.clone(), turn: cap.turn? });
    facts.caps.iter().filter_map(change).collect()
}

fn standing_subsidies(facts: &Facts) -> Vec<Subsidy> {
    let standing = |it: &Subsidy| Some(Subsidy { rate: it.rate.standing()?, ..it.clone() });
    facts.subsidies.iter().filter_map(standing).collect()
}

fn caps(facts: &Facts) -> Vec<(String, CapState)> {
    let billed = facts.caps.iter().filter(|cap| cap.is_billed);
    billed
        .map(|cap| (cap.name.clone(), CapState { exists: cap.exists, binds: cap.binds }))
        .collect()
}
