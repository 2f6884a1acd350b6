//! What a customer must know of a revision. Its edition keeps it, for the e-mail.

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
    /// The first month under the new terms.
    from: String,
    pub priced_in: Option<String>,
    pending_approval: bool,
    parts: Vec<PartSummary<'a>>,
}

#[derive(Serialize)]
struct PartSummary<'a> {
    title: &'a str,
    /// The name of its tariff, and those of the plans that change.
    tariff: Option<&'a str>,
    plans: Vec<&'a str>,
    /// The supplier's own sentences, and the titles of its items.
    summary: &'a [String],
    items: Vec<&'a str>,
    #[serde(flatten)]
    announcement: Announcement,
    cases: Vec<CaseView<'a>>,
    /// What it does to the unit prices, in the priced month and in the past. `None` if it cannot move them.
    now: Option<Extremes>,
    past: Option<Extremes>,
}

impl<'a> Summary<'a> {
    pub fn of(calculation: &'a Calculation, revision: &'a Revision, labels: &'a Labels) -> Self {
        let name = |month| japanese::tariff_month(month, calculation.notice.month_kind());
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
        let lines = Lines::of(&calculation.sheet, revised, labels);
        Self {
            title: &part.title,
            tariff: tariff.map(|it| if part.has_areas() { it.family_name() } else { &it.name }),
            plans: revised.changed_plans().map(|it| it.plan.name.as_str()).collect(),
            summary: &part.summary,
            items: part.items.iter().map(|item| item.title.as_str()).collect(),
            announcement: RevisedAccounts::of(calculation, revised, labels).announcement(labels),
            cases: CaseView::list(calculation, part, labels),
            now: lines.extremes_now(),
            past: Past::of(&lines, revised).map(|past| past.extremes),
        }
    }
}
