//! The inputs that a correction changes, and that the notice does not print.

use crate::archive::Edition;
use crate::inputs::Omissible;
use crate::notice::{Calculation, Figure, Labels};
use crate::pricing::{Entry, Param, Quantity, Variant};
use crate::problem::Place;

/// Each such input of the month once, with the value that `current` had for it. `printed` are the
/// printed figures that change, which may name an input already.
pub fn unprinted_inputs(
    current: &Edition,
    calculation: &Calculation,
    printed: &[Figure],
    labels: &Labels,
) -> Vec<Figure> {
    let sheet = &calculation.sheet;
    let printed = printed.iter().filter_map(|figure| sheet.named(&figure.id)?.param());
    let mut named: Vec<&Place> = printed.map(|param| &param.place).collect();
    let mut changed = Vec::new();
    for input in &current.inputs {
        // A value that has lost its % sign is told as a plain number.
        let respelled = input.as_a_plain_number().filter(|_| sheet.named(&input.id).is_none());
        let (id, old) = respelled.unwrap_or((input.id.clone(), input.value));
        let Some(entry) = sheet.named(&id) else { continue };
        let Some(Param { place, .. }) = sheet.input_of(entry) else { continue };
        let is_changed = entry.known() != Some(old);
        if is_changed && is_for_customers(entry, calculation) && !named.contains(&place) {
            named.push(place);
            changed.extend(calculation.figure(labels, &id).map(|now| Figure { value: old, ..now }));
        }
    }
    changed
}

/// A notice that omits its working keeps the tariff's parameters to itself.
fn is_for_customers(entry: &Entry, calculation: &Calculation) -> bool {
    let is_evidence = matches!(entry.quantity(), Quantity::SpotSum(_) | Quantity::SpotSlots(_));
    let is_withheld = !entry.is_observed() && calculation.notice.wording.omits(Omissible::Working);
    entry.branch.variant == Variant::Current && !is_evidence && !is_withheld
}
