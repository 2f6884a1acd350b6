//! What a customer must know of a revision. Its edition keeps it, for the e-mail.

use indexmap::IndexSet;
use serde::Serialize;

use super::cases::CaseView;
use super::past::Past;
use super::prices::{Extremes, Lines};
use crate::inputs::Revision;
use crate::notice::account::{Announcement, RevisedAccounts};
use crate::notice::calculation::Calculation;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::notice::revision::RevisedPart;

#[derive(Serialize)]
pub struct Summary<'a> {
    /// The first month under the new terms. Where some parts go by months of use, each says its own.
    from: String,
    pub priced_in: Option<String>,
    pending_approval: bool,
    parts: Vec<PartSummary<'a>>,
}

#[derive(Serialize)]
struct PartSummary<'a> {
    title: &'a str,
    from: String,
    /// The name of its tariff, and those of the plans that change.
    tariff: Option<&'a str>,
    plans: Vec<&'a str>,
    /// The supplier's own sentences, and the titles of its items.
    summary: &'a [String],
    items: Vec<&'a str>,
    #[serde(flatten)]
    announcement: Announcement,
    cases: Vec<CaseView<'a>>,
    /// The charges per kW that are not known for both sides, and so are not compared.
    unknown_charges: IndexSet<String>,
    /// What it does in the priced month to the unit prices that no case shows. `None` if there are none.
    now: Option<Extremes>,
    /// What it would have done to all of them in the past.
    past: Option<Extremes>,
}

impl<'a> Summary<'a> {
    pub fn of(calculation: &'a Calculation, revision: &'a Revision, labels: &'a Labels) -> Self {
        let kind = revision.parts[0].month_kind();
        let is_mixed = revision.parts.iter().any(|part| part.month_kind() != kind);
        let name = |month| {
            if is_mixed { japanese::month(month) } else { japanese::tariff_month(month, kind) }
        };
        let parts = calculation.revised.iter();
        Self {
            from: name(calculation.month),
            priced_in: revision.priced_in.filter(|month| *month != calculation.month).map(name),
            pending_approval: revision.pending_approval,
            parts: parts.map(|part| PartSummary::of(calculation, part, labels)).collect(),
        }
    }
}

impl<'a> PartSummary<'a> {
    fn of(calculation: &'a Calculation, revised: &'a RevisedPart, labels: &'a Labels) -> Self {
        let part = revised.part;
        let tariff = part.members.first().map(|member| &member.tariff);
        let charges = revised.tariffs.iter().flat_map(|tariff| tariff.unknown_charges());
        let lines = Lines::of(&calculation.sheet, revised, labels);
        Self {
            title: &part.title,
            from: japanese::tariff_month(calculation.month, part.month_kind()),
            unknown_charges: charges.map(|term| labels.term(term, calculation.month)).collect(),
            tariff: tariff.map(|it| if part.has_areas() { it.family_name() } else { &it.name }),
            plans: revised.changed_plans().map(|it| it.plan.name.as_str()).collect(),
            summary: &part.summary,
            items: part.items.iter().map(|item| item.title.as_str()).collect(),
            announcement: RevisedAccounts::of(calculation, revised, labels).announcement(labels),
            cases: CaseView::list(calculation, part, labels),
            now: lines.extremes_without_a_case(part),
            past: Past::of(&lines, revised).map(|past| past.extremes),
        }
    }
}
