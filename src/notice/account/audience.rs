//! Grouping classes by what is true of them.

use indexmap::IndexSet;
use serde::Serialize;

use super::{Account, Class, Facts, Scope};

/// A fact, and whom it is true of.
#[derive(Serialize)]
pub struct Statement<F> {
    pub scope: Scope,
    pub fact: F,
}

/// The terms that are in the same state.
#[derive(Serialize)]
pub struct Terms<S> {
    names: Vec<String>,
    #[serde(flatten)]
    state: S,
}

/// The classes that a statement may be read by.
pub(super) struct Audience<'a, F = Facts>(pub Vec<&'a Account<F>>);

impl<F> Audience<'_, F> {
    pub fn scope(&self, is_inside: impl Fn(&Account<F>) -> bool) -> Scope {
        let classes = |inside: bool| -> Vec<&Class> {
            let accounts = self.0.iter().filter(|account| is_inside(account) == inside);
            accounts.map(|account| &account.class).collect()
        };
        Scope::of(&classes(true), &classes(false))
    }

    pub fn scope_if_any(&self, is_inside: impl Fn(&Account<F>) -> bool) -> Option<Scope> {
        self.0.iter().any(|account| is_inside(account)).then(|| self.scope(is_inside))
    }

    /// Each fact once, for all the classes that have it.
    pub fn statements<T: PartialEq>(&self, facts_of: impl Fn(&F) -> Vec<T>) -> Vec<Statement<T>> {
        let mut statements: Vec<Statement<T>> = Vec::new();
        let addressed = self.0.iter().filter(|account| !account.class.is_left_out);
        for fact in addressed.flat_map(|account| facts_of(&account.facts)) {
            if statements.iter().all(|known| known.fact != fact) {
                let scope = self.scope(|account| facts_of(&account.facts).contains(&fact));
                statements.push(Statement { scope, fact });
            }
        }
        statements
    }

    /// The state of each term, by its name. What is said of a term concerns only those who pay it,
    /// so the others need not be excepted.
    pub fn of_terms<S: PartialEq>(
        &self,
        states_of: impl Fn(&F) -> Vec<(String, S)>,
    ) -> Vec<Statement<Terms<S>>> {
        let states = self.0.iter().flat_map(|account| states_of(&account.facts));
        let names: IndexSet<String> = states.map(|(name, _)| name).collect();
        let mut statements: Vec<Statement<Terms<S>>> = Vec::new();
        for name in names {
            let state = |facts: &F| {
                let own = states_of(facts).into_iter().filter(|(own, _)| *own == name);
                Vec::from_iter(own.map(|(_, state)| state))
            };
            let payers = self.0.iter().filter(|account| !state(&account.facts).is_empty());
            for Statement { scope, fact } in Audience(payers.copied().collect()).statements(state) {
                match statements.iter_mut().find(|it| it.scope == scope && it.fact.state == fact) {
                    Some(known) => known.fact.names.push(name.clone()),
                    None => {
                        let fact = Terms { names: vec![name.clone()], state: fact };
                        statements.push(Statement { scope, fact });
                    }
                }
            }
        }
        statements
    }
}
