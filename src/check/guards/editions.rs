//! What a month says of earlier ones, against what their own editions told customers.

use rust_decimal::Decimal;

use super::slip::Slip;
use crate::archive::{Archive, Edition};
use crate::check::edition::remedy_for_edits;
use crate::inputs::Inputs;
use crate::message::{Message, Said, msg, named};
use crate::notice::{Calculation, named_figure};
use crate::pricing::{Month, Param, Sheet, Variant, WrittenId};
use crate::problem::Problem;

/// A figure of an earlier month that today's inputs give another value than its edition.
#[derive(Clone)]
struct Difference {
    id: String,
    published: Decimal,
    now: Decimal,
}

/// One problem for each published month that would be quoted with other figures, oldest first.
pub fn contradictions(
    inputs: &Inputs,
    archive: &Archive,
    calculation: &Calculation,
) -> Result<Vec<Problem>, Problem> {
    let mut problems = Vec::new();
    for month in quoted_months(calculation) {
        if let Some(entry) = archive.comparable(calculation.notice, month) {
            problems.extend(contradiction(inputs, calculation, &archive.edition(entry)?));
        }
    }
    Ok(problems)
}

/// The quoted months that were withdrawn and have other figures today, which no notice has given.
pub fn withdrawn(archive: &Archive, calculation: &Calculation) -> Vec<Slip> {
    let months = quoted_months(calculation).into_iter();
    months.filter_map(|month| withdrawn_month(archive, calculation, month)).collect()
}

fn quoted_months(calculation: &Calculation) -> Vec<Month> {
    let Calculation { notice, month, .. } = *calculation;
    let mut months = vec![month - 1];
    months.extend(notice.earlier_months(month));
    months.reverse();
    months
}

fn contradiction(inputs: &Inputs, calculation: &Calculation, told: &Edition) -> Option<Problem> {
    let notice = calculation.notice;
    let month = told.month;
    let mut differences = differences(calculation, told);
    if differences.is_empty() {
        return None;
    }
    // A draft as of a day before that edition may differ without any input having been edited.
    let recomputed = told.recalculated(inputs, notice).sheet;
    differences.retain(|it| recomputed.named_value(&it.id).is_some_and(|now| now != it.published));
    let Difference { id, published, now } = most_telling(&differences)?;

    let place = edited_input(told, &recomputed).map_or(&notice.place, |param| &param.place);
    let quoting = calculation.month;
    let notice = named(&notice.id, &notice.name);
    let id = named_in(calculation, &id);
    let message = msg!("contradicts-quoted-month", month, notice, id, published, now, quoting);
    Some(place.problem(message, remedy_for_edits(told, &recomputed)))
}

fn withdrawn_month(archive: &Archive, calculation: &Calculation, month: Month) -> Option<Slip> {
    let notice = calculation.notice;
    if archive.current(&notice.id, month).is_some() {
        return None;
    }
    // `check` reports a withdrawn record that cannot be read. It holds up no later month.
    let told = archive.withdrawn_edition(archive.withdrawals(&notice.id, month).last()?).ok()?;
    if told.listing.sample && !notice.brand.sample {
        return None;
    }
    let Difference { id, published, now } = most_telling(&differences(calculation, &told))?;
    let key = format!("withdrawn {month} {id}={now}");
    let id = named_in(calculation, &id);
    let message = msg!(
        "quotes-withdrawn-month",
        month,
        notice = named(&notice.id, &notice.name),
        id,
        published,
        now
    );
    let problem = notice.place.problem(message, msg!("publish-again-first", month));
    Some(Slip { key, problem, is_habit: false })
}

/// A row that has ended since has no name any more.
fn named_in(calculation: &Calculation, id: &str) -> Message {
    calculation.sheet.named(id).map_or_else(|| id.said(), named_figure)
}

/// The differences among those figures of `told` that this month quotes, in any set.
fn differences(calculation: &Calculation, told: &Edition) -> Vec<Difference> {
    // Another customer's bill is not quoted: both months are billed for the new one.
    let mut rebilled = Vec::from_iter(calculation.notice.parts_in(calculation.month));
    rebilled.retain(|part| told.has_other_customer_on(part, calculation));
    let values = told.values();
    let mut differences = Vec::new();
    for entry in calculation.sheet.entries() {
        if entry.branch.variant.looks_back_from(calculation.month) != Some(told.month) {
            continue;
        }
        let id = entry.id().with(Variant::Current).to_string();
        if let Some(&published) = values.get(id.as_str())
            && let Some(now) = entry.known().filter(|now| *now != published)
            && !rebilled.iter().any(|part| part.has_in_its_bill(&id))
        {
            differences.push(Difference { id, published, now });
        }
    }
    differences
}

/// A total of the main set, or else one of a second set, or else the first.
fn most_telling(differences: &[Difference]) -> Option<Difference> {
    let is_total = |id| WrittenId(id).is_total();
    let of_main_set = differences.iter().find(|it| is_total(&it.id));
    let of_second_set =
        differences.iter().find(|it| WrittenId(&it.id).in_the_main_set().is_some_and(is_total));
    of_main_set.or(of_second_set).or(differences.first()).cloned()
}

/// The first input that has another value today than the edition recorded.
fn edited_input<'a>(told: &Edition, recomputed: &'a Sheet) -> Option<&'a Param> {
    told.inputs.iter().find_map(|input| {
        recomputed.named(&input.id)?.param().filter(|param| param.value != input.value)
    })
}
