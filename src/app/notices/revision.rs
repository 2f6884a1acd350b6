//! One revision notice, beside its preview.

use super::{names, new_revision, preview, wording};
use crate::app::field::Control;
use crate::app::form::{FormPage, Link, Section, tick_field};
use crate::app::reply::{Reply, encoded};
use crate::app::setting::{self, Kind, Setting};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::{Body, Notice, Part, Revision, changes, typed};
use crate::message::msg;
use crate::pricing::{Case, CaseAmounts, Customer};
use crate::problem::{Place, Result};

pub fn edit(visit: &Visit) -> Result<Reply> {
    if !visit.has("id") {
        return new_revision::edit(visit);
    }
    let workspace = visit.workspace()?;
    let notice = workspace.inputs.notice(visit.field("id"))?;
    let Body::Revision(revision) = &notice.body else { return visit.go(&names::address(notice)) };
    let mut page = FormPage::new(visit, &notice.name, names::address(notice), msg!("page-save"));
    if visit.form.is_post && visit.save(&edits(visit, notice, revision)) {
        return visit.go(&format!("{}&done=saved", page.address));
    }
    let mut fields = setting::fields(&settings(notice, revision), visit);
    let announced = revision.announced.map(|day| day.to_string()).unwrap_or_default();
    fields.push(visit.form_field(
        "announced",
        msg!("revisions-announced"),
        Control::Date,
        announced,
    ));
    page.sections.push(Section::new(visit, msg!("notices-wording"), vec![fields]));
    page.sections.extend(revision.parts.iter().map(|part| section(visit, notice, part)));
    let review = format!("review?month={}&only={}", notice.period.first, encoded(&notice.id));
    page.actions.push(Link::new(visit, msg!("revisions-review"), review));
    page.actions.push(Link::deleting(visit, msg!("delete-link"), "notice", &notice.id));
    page.preview = Some(format!("revision-preview?id={}", encoded(&notice.id)));
    page.file_text = crate::app::form::file_text(visit, &notice.place.file)?;
    page.show(visit)
}

pub fn preview(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let notice = workspace.inputs.notice(visit.field("id"))?;
    let Body::Revision(revision) = &notice.body else { return visit.go(&names::address(notice)) };
    preview::show(visit, &notice.id, &edits(visit, notice, revision), Some(notice.period.first))
}

fn settings(notice: &Notice, revision: &Revision) -> Vec<Setting> {
    let top = names::top(notice);
    let mut settings =
        vec![Setting::new(top.under("name"), msg!("notices-name"), Kind::Text, &notice.name)];
    settings.extend(wording::opening(notice));
    settings.extend([
        Setting::flag(
            top.under("pending_approval"),
            msg!("revisions-pending"),
            revision.pending_approval,
        ),
        Setting::month(top.under("priced_in"), msg!("revisions-priced-in"), revision.priced_in)
            .help(msg!("revisions-priced-in-help"))
            .optional(),
    ]);
    settings
}

fn settings_of_part(part: &Part) -> [Setting; 3] {
    [
        Setting::new(
            part.place.under("title"),
            msg!("revisions-part-title"),
            Kind::Text,
            &part.title,
        ),
        wording::paragraphs(part.place.under("summary"), msg!("revisions-summary"), &part.summary),
        wording::paragraphs(
            part.place.under("case_notes"),
            msg!("revisions-case-notes"),
            &part.case_notes,
        ),
    ]
}

fn section(visit: &Visit, notice: &Notice, part: &Part) -> Section {
    let address = format!("model-bill?notice={}&part={}", encoded(&notice.id), encoded(&part.id));
    let mut fields = setting::fields(&settings_of_part(part), visit);
    let mut links = Vec::new();
    for (case, _) in computed_cases(part) {
        let name = &case.label;
        fields.push(tick_field(
            visit,
            &drop_field(part, case),
            msg!("revisions-drop-case", name),
            false,
        ));
        let address = format!("{address}&case={}", encoded(&case.id));
        links.push(Link::new(visit, msg!("revisions-edit-case", name), address));
    }
    if part.tariff.is_some() {
        links.push(Link::new(visit, msg!("revisions-add-case"), address));
    }
    Section { links, ..Section::new(visit, &part.title, vec![fields]) }
}

fn edits(visit: &Visit, notice: &Notice, revision: &Revision) -> Vec<Edit> {
    let mut edits = setting::edits(&settings(notice, revision), visit);
    if visit.is_edited("announced") {
        let place = names::top(notice).under("announced");
        edits.push(match visit.parsed("announced", typed::date) {
            Some(day) => Edit::Set(place, changes::date(day)),
            None => Edit::Remove(place),
        });
    }
    for part in &revision.parts {
        edits.extend(setting::edits(&settings_of_part(part), visit));
        // From the last, since removing a block moves those after it.
        let dropped =
            computed_cases(part).rev().filter(|(case, _)| visit.has(&drop_field(part, case)));
        edits.extend(dropped.map(|(_, customer)| Edit::Remove(place_of_case(customer))));
    }
    edits
}

fn drop_field(part: &Part, case: &Case) -> String {
    format!("drop.{}.{}", part.id, case.id)
}

/// A quoted case has no form, and is shown with the file.
pub(super) fn computed_cases(part: &Part) -> impl DoubleEndedIterator<Item = (&Case, &Customer)> {
    part.cases.iter().filter_map(|case| match &case.amounts {
        CaseAmounts::Computed(customer) => Some((case, &**customer)),
        CaseAmounts::Quoted(_) => None,
    })
}

/// The block around a case's `bill`.
pub(super) fn place_of_case(customer: &Customer) -> Place {
    let key = customer.place.key.as_str();
    Place::file(customer.place.file.clone()).under(key.strip_suffix(".bill").unwrap_or(key))
}
