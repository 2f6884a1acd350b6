//! A notice of a revision that the inputs do not have, as when its version was cancelled.

use super::slip::Slip;
use crate::inputs::{Body, Part};
use crate::message::msg;
use crate::notice::Calculation;
use crate::pricing::{Case, CaseAmounts, Month};

pub fn slips(calculation: &Calculation) -> Vec<Slip> {
    let Body::Revision(revision) = &calculation.notice.body else { return Vec::new() };
    let month = calculation.month;
    let idle = revision.parts.iter().filter(|part| revises_nothing(part, month));
    idle.map(|part| slip(part, month)).collect()
}

/// Free text may announce what no input holds, so a part with items is taken at its word.
fn revises_nothing(part: &Part, month: Month) -> bool {
    let Some(tariff) = &part.tariff else { return false };
    let revises_a_term = tariff.terms.iter().any(|term| term.versions.changes_in(month));
    let revises_a_bill = part.cases.iter().any(|case| may_change(case, month));
    let revises_a_row =
        tariff.rows.iter().any(|row| row.period.contains(month - 1) != row.period.contains(month));
    part.items.is_empty() && !revises_a_term && !revises_a_row && !revises_a_bill
}

fn may_change(case: &Case, month: Month) -> bool {
    match &case.amounts {
        CaseAmounts::Quoted(_) => true,
        CaseAmounts::Computed(customer) => customer.plan.rates.changes_in(month),
    }
}

fn slip(part: &Part, month: Month) -> Slip {
    let cause = msg!("revision-revises-nothing", title = part.title, month);
    Slip::new(format!("revises-nothing {}", part.id), &part.place, cause)
}
