//! Why an overview's prices moved, with one reason for all that moved alike.

use std::cmp::Ordering;

use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde::Serialize;

use super::tariffs::TariffView;
use crate::notice::view::priced::Priced;
use crate::notice::view::reasons::CauseView;
use crate::pricing::{FigureId, ParameterSet, Variant};

/// The headline prices that went the same way for the same causes.
#[derive(Serialize)]
pub struct SharedReason {
    movers: Vec<Mover>,
    /// The sign of their changes.
    direction: i8,
    causes: Vec<SharedCause>,
}

/// A tariff's headline price, for the customers of one set.
#[derive(Serialize)]
struct Mover {
    /// Its position in `tariffs`.
    tariff: usize,
    /// Whom it is for, if not for all.
    whose: Option<String>,
    /// Whether the sentence may not hold for another of its rows, and so must name this one.
    needs_row: bool,
    causes: Vec<CauseView>,
}

#[derive(Serialize)]
struct SharedCause {
    /// That of the first mover.
    #[serde(flatten)]
    cause: CauseView,
    /// Whether its amount is the same for all the movers.
    same: bool,
    /// The lowest and the highest of their amounts.
    range: [FigureId; 2],
}

impl SharedReason {
    pub fn list(parts: &[Priced], tariffs: &[TariffView]) -> Vec<Self> {
        let mut alike: IndexMap<(Ordering, Vec<String>), Vec<Mover>> = IndexMap::new();
        for (at, main) in parts.iter().enumerate().filter(|(at, _)| !tariffs[*at].joins) {
            let sets = main.sets_apart_in_the_headline();
            let in_set = |set: &&ParameterSet| (Some(set.label.clone()), main.in_set(set));
            let customers =
                [(main.main_customers(), main.clone())].into_iter().chain(sets.iter().map(in_set));
            for (whose, priced) in customers {
                let Some(causes) = priced.causes() else { continue };
                let Some(change) = priced.total(priced.headline, Variant::Change) else { continue };
                let names = causes.iter().map(|cause| cause.name.clone()).collect();
                let mover = Mover { tariff: at, whose, needs_row: needs_row(&priced), causes };
                alike.entry((change.cmp(&Decimal::ZERO), names)).or_default().push(mover);
            }
        }
        let reasons = alike.into_iter().map(|((direction, _), movers)| Self {
            direction: direction as i8,
            causes: shared_causes(&parts[0], &movers),
            movers,
        });
        reasons.collect()
    }
}

/// Another voltage has other base units and subsidies, and so other amounts.
fn needs_row(priced: &Priced) -> bool {
    let has_other_voltage = priced.rows.iter().any(|row| row.voltage != priced.headline.voltage);
    has_other_voltage || priced.rows_move_apart()
}

fn shared_causes(priced: &Priced, movers: &[Mover]) -> Vec<SharedCause> {
    let causes = movers[0].causes.iter().enumerate().map(|(at, cause)| {
        let mut ids: Vec<&FigureId> = movers.iter().map(|mover| &mover.causes[at].id).collect();
        ids.sort_by_key(|id| priced.sheet.value(id));
        let range = [ids[0].clone(), ids[ids.len() - 1].clone()];
        let same = priced.sheet.value(&range[0]) == priced.sheet.value(&range[1]);
        SharedCause { cause: cause.clone(), same, range }
    });
    causes.collect()
}
