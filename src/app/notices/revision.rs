//! One revision notice, beside its preview.

use super::addresses::address;
use super::{new_revision, preview, wording};
use crate::app::form::{FormPage, Link, Section, file_text};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::change::SetValues;
use crate::inputs::edit::Setting;
use crate::inputs::keys::{dated, notice, part, revision};
use crate::inputs::{Compare, Notice, Part, Revision, notation};
use crate::message::msg;
use crate::notice::japanese;
use crate::problem::Result;

pub fn edit(visit: &Visit) -> Result<Reply> {
    if !visit.has("id") {
        return new_revision::edit(visit);
    }
    let workspace = visit.workspace()?;
    let notice = workspace.inputs.notice(visit.field("id"))?;
    let Some(revision) = notice.revision() else { return visit.go(&address(notice)) };
    if visit.form.is_post && visit.submit(&typed_values(visit, notice, revision)).is_some() {
        return visit.go(&format!("{}&done=saved", address(notice)));
    }
    let id = encoded(&notice.id);
    let fields = visit.fields_for(&settings(notice, revision));
    let review = format!("review?month={}&only={id}", notice.period.first);
    let mut page = FormPage::new(visit, &notice.name, address(notice), msg!("page-save"));
    page.sections.push(Section::new(visit, msg!("notices-wording"), vec![fields]));
    page.sections.extend(revision.parts.iter().map(|part| section(visit, notice, revision, part)));
    page.actions.push(Link::new(visit, msg!("revisions-review"), review));
    page.actions.push(Link::deleting(visit, msg!("delete-link"), "notice", &notice.id));
    page.preview = Some(format!("revision-preview?id={id}"));
    page.file_text = file_text(visit, &notice.place.file)?;
    page.show(visit)
}

pub fn preview(visit: &Visit) -> Result<Reply> {
    if !visit.has("id") {
        return new_revision::preview(visit);
    }
    let workspace = visit.shared_workspace()?;
    let notice = workspace.inputs.notice(visit.field("id"))?;
    let Some(revision) = notice.revision() else { return visit.go(&address(notice)) };
    let supposed = visit.suppose(&typed_values(visit, notice, revision));
    preview::show(visit, supposed.map(|it| it.after), &notice.id, Some(notice.period.first))
}

fn typed_values(visit: &Visit, notice: &Notice, revision: &Revision) -> SetValues {
    let mut all = settings(notice, revision);
    all.extend(revision.parts.iter().flat_map(settings_of_part));
    SetValues(visit.edited_entries(&all))
}

fn settings(notice: &Notice, revision: &Revision) -> Vec<Setting> {
    let top = notice.top();
    let priced_in = revision.priced_in.map(japanese::month);
    let compare = match revision.compare {
        Compare::LastYear => None,
        Compare::Months(months) => Some(japanese::period(months, japanese::month)),
        Compare::Never => Some(notation::NO_MONTHS.into()),
    };
    let mut settings = vec![Setting::of(notice::NAME, &top).holding(Some(&notice.name))];
    settings.extend(wording::opening(notice));
    settings.extend([
        Setting::of(dated::FROM, &top)
            .labelled(msg!("revisions-month"))
            .holding(Some(japanese::month(notice.period.first))),
        Setting::of(revision::PENDING_APPROVAL, &top).holding_flag(revision.pending_approval),
        Setting::of(revision::PRICED_IN, &top).holding(priced_in).optional(),
        Setting::of(revision::ANNOUNCED, &top).holding(revision.announced).optional(),
        Setting::of(revision::COMPARE, &top).holding(compare).optional(),
    ]);
    settings
}

fn settings_of_part(part: &Part) -> [Setting; 3] {
    [
        Setting::of(part::TITLE, &part.place).holding(Some(&part.title)),
        Setting::of(part::SUMMARY, &part.place).holding_paragraphs(&part.summary).optional(),
        Setting::of(part::CASE_NOTES, &part.place).holding_paragraphs(&part.case_notes).optional(),
    ]
}

/// A case has a form only if it is computed.
fn section(visit: &Visit, notice: &Notice, revision: &Revision, part: &Part) -> Section {
    let id = encoded(&part.id);
    let notice = encoded(&notice.id);
    let mut links = Vec::new();
    for case in &part.cases {
        let name = &case.label;
        let which = format!("part={id}&case={}", encoded(&case.id));
        if case.customer().is_some() {
            let address = format!("model-bill?notice={notice}&{which}");
            links.push(Link::new(visit, msg!("revisions-edit-case", name), address));
        }
        let address = format!("delete?kind=case&id={notice}&{which}");
        links.push(Link::new(visit, msg!("revisions-drop-case", name), address));
    }
    let address = format!("model-bill?notice={notice}&part={id}");
    links.push(Link::new(visit, msg!("revisions-add-case"), address));
    if revision.parts.len() > 1 {
        let address = format!("delete?kind=part&id={notice}&part={id}");
        links.push(Link::new(visit, msg!("revisions-drop-part", name = part.title), address));
    }
    let fields = visit.fields_for(&settings_of_part(part));
    Section { links, ..Section::new(visit, &part.title, vec![fields]) }
}
