//! What a month says of the one before, against what that one's edition printed.

use crate::archive::Edition;
use crate::inputs::Inputs;
use crate::message::msg;
use crate::notice::Calculation;
use crate::problem::Problem;
use crate::remedy::Remedy;

/// Set if today's inputs give last month other figures than customers were told.
pub fn contradiction(
    inputs: &Inputs,
    calculation: &Calculation,
    last: &Edition,
) -> Option<Problem> {
    let (notice, month) = (calculation.notice, last.month);
    let recomputed = Calculation::new(inputs, notice, month, last.dates()).sheet;
    // Another customer's bill is not quoted: both months are billed for the new one.
    let other_customer = last.has_other_customer(calculation);
    let values = last.values();
    let quoted = values.iter().filter(|(id, _)| {
        calculation.sheet.named(&format!("{id}.previous")).is_some()
            && !(other_customer && id.starts_with("bill."))
    });
    let differing = quoted.filter_map(|(id, published)| {
        Some((*id, *published, recomputed.named_value(id).filter(|now| now != published)?))
    });
    let (id, published, now) = differing.min_by_key(|(id, ..)| !id.ends_with(".total"))?;
    let edited = last.inputs.iter().find_map(|input| {
        recomputed.named(&input.id)?.param().filter(|param| param.value != input.value)
    });
    let place = edited.map_or(&notice.place, |param| &param.place);
    let message = msg!("contradicts-last-month", month, notice = notice.id, id, published, now);
    Some(place.problem(message, Remedy::ReviseOrReissue { month }))
}
