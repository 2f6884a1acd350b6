//! Why a headline price moved, for templates.

use serde_json::{Value, json};

use crate::inputs::Monthly;
use crate::notice::calculation::Calculation;
use crate::notice::labels::Labels;
use crate::pricing::{Cause, Quantity, cause_order};

/// The causes that moved the headline row's total, or `None` if its change is not known.
pub fn moved_by(calculation: &Calculation, part: &Monthly, labels: &Labels) -> Option<Vec<Value>> {
    let (sheet, tariff, month) = (&calculation.sheet, &*part.tariff, calculation.month);
    sheet
        .named(&part.written_id("cause.revision"))
        .filter(|entry| *entry.quantity() == Quantity::Cause(Cause::Revision))?;
    let row = part.headline(month)?;
    let paid = |suffix: &str| {
        sheet
            .named_value(&part.written_id(&format!("{}.subsidy{suffix}", row.id)))
            .is_some_and(|amount| !amount.is_zero())
    };
    let cause = |cause: &str| {
        let id = part.written_id(&format!("cause.{cause}"));
        let amount = sheet.named_value(&id).filter(|amount| !amount.is_zero())?;
        let wording = match (cause, paid(".previous"), paid("")) {
            ("subsidy", false, _) => "subsidy-started",
            ("subsidy", _, false) => "subsidy-ended",
            ("subsidy", ..) if amount.is_sign_positive() => "subsidy-shrank",
            ("subsidy", ..) => "subsidy-grew",
            _ => cause,
        };
        Some(json!({ "id": id, "cause": cause, "name": labels.cause(tariff, month - 1, wording) }))
    };
    Some(cause_order(tariff).iter().map(Cause::key).filter_map(cause).collect())
}

/// Whether last month's price stood on another basis, so that the two do not simply compare.
pub fn is_revised(calculation: &Calculation, part: &Monthly) -> bool {
    let moved = calculation.sheet.named_value(&part.written_id("cause.revision"));
    part.tariff.is_revised_in(calculation.month) && moved.is_some_and(|amount| !amount.is_zero())
}
