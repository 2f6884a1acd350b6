//! Grouping classes by what is true of them.

use serde::Serialize;

use super::{Account, Class, Facts, Scope};

/// A fact, and whom it is true of.
#[derive(Serialize)]
pub struct Statement<F> {
    pub scope: Scope,
    pub fact: F,
}

/// The classes that a statement may be read by.
pub(super) struct Audience<'a>(pub Vec<&'a Account>);

impl Audience<'_> {
    pub fn scope(&self, is_inside: impl Fn(&Account) -> bool) -> Scope {
        let classes = |inside: bool| -> Vec<&Class> {
            let accounts = self.0.iter().filter(|account| is_inside(account) == inside);
            accounts.map(|account| &account.class).collect()
        };
        Scope::of(&classes(true), &classes(false))
    }

    pub fn scope_if_any(&self, is_inside: impl Fn(&Account) -> bool) -> Option<Scope> {
        self.0.iter().any(|account| is_inside(account)).then(|| self.scope(is_inside))
    }

    /// Each fact once, for all the classes that have it.
    pub fn statements<F: PartialEq>(
        &self,
        facts_of: impl Fn(&Facts) -> Vec<F>,
    ) -> Vec<Statement<F>> {
        let mut statements: Vec<Statement<F>> = Vec::new();
        for fact in self.0.iter().flat_map(|account| facts_of(&account.facts)) {
            if statements.iter().all(|known| known.fact != fact) {
                let scope = self.scope(|account| facts_of(&account.facts).contains(&fact));
                statements.push(Statement { scope, fact });
            }
        }
        statements
    }
}
