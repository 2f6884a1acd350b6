//! The accounts of an overview's headline rows, in the shape in which copied-out templates read them.

use indexmap::IndexMap;
use serde::Serialize;

use super::tariffs::TariffView;
use crate::notice::account::{Accounts, Amount, Reason};

/// The headline prices that went the same way for the same causes.
#[derive(Serialize)]
pub struct SharedReason<'a> {
    movers: Vec<Mover<'a>>,
    /// The sign of their changes.
    direction: i8,
    causes: Vec<SharedCause<'a>>,
}

/// A tariff's headline price, for the customers of one set.
#[derive(Serialize)]
struct Mover<'a> {
    /// Its position in `tariffs`.
    tariff: usize,
    /// Whom it is for, if not for all.
    whose: Option<&'a str>,
    /// Whether the sentence may not hold for another of its rows, and so must name this one.
    needs_row: bool,
    causes: &'a [Reason],
}

#[derive(Serialize)]
struct SharedCause<'a> {
    /// That of the first mover.
    #[serde(flatten)]
    cause: &'a Reason,
    /// Whether its amount is the same for all the movers.
    same: bool,
    /// The lowest and the highest of their amounts.
    range: [&'a Amount; 2],
}

impl<'a> SharedReason<'a> {
    pub fn list(accounts: &'a Accounts, tariffs: &[TariffView<'a>]) -> Vec<Self> {
        let mut alike: IndexMap<(i8, Vec<&str>), Vec<Mover>> = IndexMap::new();
        for (at, tariff) in tariffs.iter().enumerate() {
            for account in accounts.of_tariff(tariff.id).filter(|it| it.class.is_headline) {
                let Some(movement) = &account.facts.movement else { continue };
                let Some(causes) = account.causes() else { continue };
                // Another voltage has other base units and subsidies, and so other amounts.
                let mut classes = accounts.of_tariff(tariff.id).map(|other| &other.class);
                let needs_row = tariff.movement.rows_move_apart
                    || classes.any(|other| other.voltage != account.class.voltage);
                let whose = account.class.whose.as_deref();
                let names = causes.iter().map(|cause| cause.name.as_str()).collect();
                let mover = Mover { tariff: at, whose, needs_row, causes };
                alike.entry((movement.direction, names)).or_default().push(mover);
            }
        }
        let reasons = alike.into_iter().map(|((direction, _), movers)| Self {
            direction,
            causes: shared_causes(&movers),
            movers,
        });
        reasons.collect()
    }
}

fn shared_causes<'a>(movers: &[Mover<'a>]) -> Vec<SharedCause<'a>> {
    let causes = movers[0].causes.iter().enumerate().map(|(at, cause)| {
        let mut amounts = Vec::from_iter(movers.iter().map(|mover| &mover.causes[at].amount));
        amounts.sort_by_key(|amount| amount.value);
        let range = [amounts[0], amounts[amounts.len() - 1]];
        SharedCause { cause, same: range[0] == range[1], range }
    });
    causes.collect()
}
