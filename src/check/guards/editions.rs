//! What a month says of the one before, against what that one's edition printed.

use rust_decimal::Decimal;

use crate::archive::Edition;
use crate::inputs::Inputs;
use crate::message::msg;
use crate::notice::Calculation;
use crate::pricing::{Param, Sheet, Variant, WrittenId};
use crate::problem::Problem;
use crate::remedy::Remedy;

/// A figure of last month that today's inputs give another value than its edition.
struct Difference<'a> {
    id: &'a str,
    published: Decimal,
    now: Decimal,
}

/// Set if today's inputs give last month other figures than customers were told.
pub fn contradiction(
    inputs: &Inputs,
    calculation: &Calculation,
    last: &Edition,
) -> Option<Problem> {
    let notice = calculation.notice;
    let month = last.month;
    let recomputed = last.recalculated(inputs, notice).sheet;
    let differences = differences(calculation, last, &recomputed);
    let total = differences.iter().find(|difference| WrittenId(difference.id).is_total());
    let Difference { id, published, now } = *total.or(differences.first())?;

    let place = edited_input(last, &recomputed).map_or(&notice.place, |param| &param.place);
    let message = msg!("contradicts-last-month", month, notice = notice.id, id, published, now);
    Some(place.problem(message, Remedy::ReviseOrReissue { month }))
}

/// The differences among those figures of `last` that this month quotes.
fn differences<'a>(
    calculation: &Calculation,
    last: &'a Edition,
    recomputed: &Sheet,
) -> Vec<Difference<'a>> {
    // Another customer's bill is not quoted: both months are billed for the new one.
    let other_customer = last.has_other_customer(calculation);
    let mut differences = Vec::new();
    for (id, published) in last.values() {
        let Some(entry) = recomputed.named(id) else { continue };
        let Some(now) = entry.known().filter(|now| *now != published) else { continue };
        let is_quoted = entry.branch.variant == Variant::Current
            && calculation.sheet.has(&entry.id().with(Variant::Previous))
            && !(other_customer && WrittenId(id).is_of_the_bill());
        if is_quoted {
            differences.push(Difference { id, published, now });
        }
    }
    differences
}

/// The first input that has another value today than the edition recorded.
fn edited_input<'a>(last: &Edition, recomputed: &'a Sheet) -> Option<&'a Param> {
    last.inputs.iter().find_map(|input| {
        recomputed.named(&input.id)?.param().filter(|param| param.value != input.value)
    })
}
