//! Which model bill an address means, and what it is printed in.

use crate::app::field::{Control, Field};
use crate::app::form::month_field;
use crate::app::notices::{names, revision};
use crate::app::visit::Visit;
use crate::inputs::{Body, Monthly, Notice, Part};
use crate::message::msg;
use crate::pricing::{Case, Customer, Month, Plan, Tariff};
use crate::workspace::Workspace;

/// What the bill is printed in.
pub enum Owner<'a> {
    Monthly(&'a Monthly),
    /// A part of a revision notice, with the case unless it is new.
    Part(&'a Part, Option<&'a Case>),
}

pub struct Bill<'a> {
    pub notice: &'a Notice,
    pub owner: Owner<'a>,
    pub tariff: &'a Tariff,
    pub rows: &'a [String],
    /// The first month that the form proposes.
    pub month: Month,
    pub stored: Option<&'a Customer>,
}

impl<'a> Bill<'a> {
    pub fn of(visit: &Visit, workspace: &'a Workspace) -> Option<Self> {
        let notice = workspace.inputs.notice(visit.field("notice")).ok()?;
        match &notice.body {
            Body::Monthly(monthly) => {
                let latest = monthly.bills.versions().last();
                let month = names::first_unpublished(workspace, notice).min(notice.period.last);
                Some(Self {
                    notice,
                    owner: Owner::Monthly(monthly),
                    tariff: &monthly.tariff,
                    rows: &monthly.rows,
                    month: latest.map_or(month, |latest| month.max(latest.period.first)),
                    stored: latest.and_then(|latest| latest.terms.as_ref()),
                })
            }
            Body::Revision(own) => {
                let part = own.parts.iter().find(|part| part.id == visit.field("part"))?;
                let found =
                    revision::computed_cases(part).find(|(case, _)| case.id == visit.field("case"));
                Some(Self {
                    notice,
                    owner: Owner::Part(part, found.map(|(case, _)| case)),
                    tariff: part.tariff.as_deref()?,
                    rows: &part.rows,
                    month: notice.period.first,
                    stored: found.map(|(_, customer)| customer),
                })
            }
            Body::Overview(_) => None,
        }
    }

    /// What the bill has beside its customer: its first month, or its name as a case.
    pub fn own_fields(&self, visit: &Visit, plan: &Plan) -> Vec<Field> {
        vec![match self.owner {
            Owner::Monthly(_) => {
                let start =
                    plan.rates.versions().first().map_or(self.month, |first| first.period.first);
                month_field(visit, "from", msg!("bills-from"), Some(self.month.max(start)))
            }
            Owner::Part(_, case) => {
                let label = case.map_or(&plan.name, |case| &case.label);
                visit.form_field("label", msg!("bills-label"), Control::Text, label)
            }
        }]
    }
}
