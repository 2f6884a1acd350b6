//! The headline row's accounts, in the shape in which copied-out templates read them.

use serde::Serialize;

use crate::notice::account::{Account, Accounts, Reason};
use crate::pricing::Tariff;

/// How a tariff's headline row moved.
#[derive(Serialize)]
pub struct HeadlineMovement<'a> {
    /// Why the main price moved. It is null if last month is not known.
    pub causes: Option<&'a [Reason]>,
    /// The row's other classes.
    set_changes: Vec<SetChange<'a>>,
    /// Whom the main price and its change are for, if not for all.
    pub headline_for: Option<&'a str>,
    /// Whether another row went another way than the headline row, or for other reasons.
    pub rows_move_apart: bool,
    /// Whether its terms are others than last month's.
    pub revised: bool,
}

/// How the headline row moved for the customers of a second set.
#[derive(Serialize)]
struct SetChange<'a> {
    /// What its figures' ids end with, before any `.previous` or `.change`.
    suffix: String,
    label: Option<&'a str>,
    /// It is null if the set's price of last month is not known.
    causes: Option<&'a [Reason]>,
    direction: Option<i8>,
}

impl<'a> HeadlineMovement<'a> {
    pub fn of(accounts: &'a Accounts, tariff: &'a Tariff) -> Self {
        // The tariff is without the sets that are announced later.
        let has_set = |id: &String| tariff.sets.iter().any(|set| set.id == *id);
        let priced = || {
            accounts.of_tariff(&tariff.id).filter(|it| it.class.set.as_ref().is_none_or(has_set))
        };
        let in_main = || priced().filter(|account| account.class.set.is_none());
        let main = in_main().find(|account| account.class.is_headline);
        let set_changes =
            priced().filter(|account| account.class.is_headline).filter_map(|account| {
                Some(SetChange {
                    suffix: format!("@{}", account.class.set.as_ref()?),
                    label: account.class.whose.as_deref(),
                    causes: account.causes(),
                    direction: account.facts.movement.as_ref().map(|movement| movement.direction),
                })
            });
        let of_headline = main.and_then(course);
        Self {
            causes: main.and_then(Account::causes),
            set_changes: set_changes.collect(),
            headline_for: main.and_then(|main| main.class.whose.as_deref()),
            rows_move_apart: in_main().filter_map(course).any(|it| Some(it) != of_headline),
            revised: main.is_some_and(|main| main.facts.revised),
        }
    }
}

/// Which way a price went, and each of its causes.
fn course(account: &Account) -> Option<(i8, Vec<(&str, i8)>)> {
    let direction = account.facts.movement.as_ref()?.direction;
    let causes = account.causes()?.iter().map(|reason| (reason.name.as_str(), reason.sign));
    Some((direction, causes.collect()))
}
