//! One notice of every month, beside its preview.

use super::addresses::address;
use super::{later, members, preview, wording};
use crate::app::form::{FormPage, Link, Section, file_text, month_field};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::change::notices::EditNotice;
use crate::inputs::edit::Setting;
use crate::inputs::keys::{notice, overview};
use crate::inputs::{Body, Layout, Notice, typed};
use crate::message::msg;
use crate::notice::japanese;
use crate::problem::Result;
use crate::workspace::Workspace;

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let notice = workspace.inputs.notice(visit.field("id"))?;
    if notice.revision().is_some() {
        return visit.go(&address(notice));
    }
    if visit.form.is_post && visit.submit(&typed_change(visit, &workspace, notice)?).is_some() {
        return visit.go(&format!("{}&done=saved", address(notice)));
    }
    let id = encoded(&notice.id);
    let mut page = FormPage::new(visit, &notice.name, address(notice), msg!("page-save"));
    page.actions.push(Link::new(visit, msg!("page-model-bill"), format!("model-bill?notice={id}")));
    page.actions.push(Link::new(visit, msg!("notices-end"), format!("end?notice={id}")));
    page.actions.push(Link::deleting(visit, msg!("delete-link"), "notice", &notice.id));
    page.sections = sections(visit, &workspace, notice)?;
    page.preview = Some(format!("notice-preview?id={id}"));
    page.file_text = file_text(visit, &notice.place.file)?;
    page.show(visit)
}

pub fn preview(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let notice = workspace.inputs.notice(visit.field("id"))?;
    let month = visit.parsed("sample", typed::month).or_else(|| wording::month_of_new(visit));
    let supposed = visit.suppose(&typed_change(visit, &workspace, notice)?);
    preview::show(visit, supposed.map(|it| it.after), &notice.id, month)
}

/// An overview's table is long enough, so all else is folded under it.
fn sections(visit: &Visit, workspace: &Workspace, notice: &Notice) -> Result<Vec<Section>> {
    let look = Section::new(visit, msg!("notices-look"), vec![visit.fields_for(&look(notice))]);
    let sample = month_field(visit, "sample", msg!("notices-sample-month"), None);
    let sample = Section::new(visit, msg!("notices-sample-month"), vec![vec![sample]]);
    let own = [look].into_iter().chain(wording::sections(visit, notice));
    let own = own.chain(later::section(visit, notice));
    let members = members::sections(visit, workspace, notice)?.into_iter();
    let mut sections = match notice.layout {
        Layout::Overview => Vec::from_iter(members.chain(own.map(Section::folded))),
        _ => Vec::from_iter(own.chain(members)),
    };
    sections.push(sample.note(visit, msg!("notices-sample-note")).folded());
    Ok(sections)
}

fn typed_change(visit: &Visit, workspace: &Workspace, notice: &Notice) -> Result<EditNotice> {
    let settings = [look(notice), wording::opening(notice), wording::dated(visit, notice)].concat();
    Ok(EditNotice {
        notice: notice.id.clone(),
        values: visit.edited_entries(&settings),
        paragraphs: wording::new_paragraphs(visit),
        omitted: wording::omitted(visit, notice),
        rows: members::typed_rows(visit, notice),
        sets: later::typed_sets(visit, notice),
        members: members::typed_members(visit, workspace, notice)?,
        joining: members::typed_joining(visit),
    })
}

fn look(notice: &Notice) -> Vec<Setting> {
    let top = notice.top();
    let name = notice.is_named.then_some(&notice.name);
    let mut settings = vec![
        Setting::of(notice::NAME, &top).holding(name).help(msg!("notices-name-help")).optional(),
        Setting::of(notice::AUDIENCE, &top).holding(notice.audience.as_ref()).optional(),
        Setting::of(notice::FROM, &top).holding(Some(japanese::month(notice.period.first))),
    ];
    if let Body::Overview(table) = &notice.body {
        let directions =
            [("", msg!("notices-areas-down")), ("areas", msg!("notices-areas-across"))];
        let direction = Setting::of(overview::ACROSS, &top).among(directions).optional();
        settings.push(direction.holding(table.areas_across.then_some("areas")));
        settings.push(Setting::of(overview::MONTHS, &top).holding(table.months).optional());
    } else {
        let layouts = Layout::SINGLE.map(|layout| (layout.key(), layout.name()));
        let layout = Setting::of(notice::LAYOUT, &top).among(layouts);
        settings.push(layout.holding(Some(notice.layout.key())));
    }
    settings
}
