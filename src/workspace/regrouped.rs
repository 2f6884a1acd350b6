//! What a correction changes for the customers of a second set that it adds or removes.

use indexmap::IndexMap;

use crate::archive::Edition;
use crate::notice::{Figure, Regrouped};
use crate::pricing::WrittenId;

/// Customers without a set of their own pay the main price, so a figure that only one of the two
/// editions prints is held against the other's main one. `printed` is the new edition's figures.
pub fn regrouped(current: &Edition, printed: &IndexMap<String, Figure>) -> Vec<Regrouped> {
    let before: IndexMap<String, Figure> =
        current.own_figures().map(|old| (old.id.clone(), old.clone())).collect();
    let removed = of_sets_only_in(&before, printed);
    let added = of_sets_only_in(printed, &before);
    let mut pairs = Vec::new();
    for (main, old) in &removed {
        // Where one set gives way to another, only the label can tell who pays what.
        let new = if added.iter().any(|(other, _)| other == main) {
            added.iter().find(|(other, new)| other == main && new.label == old.label).map(|it| it.1)
        } else {
            printed.get(*main)
        };
        pairs.extend(new.map(|new| (*old, new)));
    }
    for (main, new) in &added {
        if removed.iter().all(|(other, _)| other != main) {
            pairs.extend(before.get(*main).map(|old| (old, *new)));
        }
    }
    let moved = pairs.into_iter().filter(|(old, new)| old.value != new.value);
    moved.map(|(old, new)| Regrouped { old: old.clone(), new_id: new.id.clone() }).collect()
}

/// This month's figures of second sets that `other` lacks, each after the id of the main set's.
fn of_sets_only_in<'a>(
    figures: &'a IndexMap<String, Figure>,
    other: &IndexMap<String, Figure>,
) -> Vec<(&'a str, &'a Figure)> {
    let own = figures.values().filter(|figure| !other.contains_key(&figure.id));
    own.filter_map(|figure| Some((WrittenId(&figure.id).main_of_this_month()?, figure))).collect()
}
