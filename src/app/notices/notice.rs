//! One notice of every month, beside its preview.

use super::members::Members;
use super::{names, preview, rows, wording};
use crate::app::form::{FormPage, Link, Section, choice, month_field};
use crate::app::reply::{Reply, encoded};
use crate::app::setting::{self, Kind, Setting};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::ranges::Range;
use crate::inputs::{Body, Layout, MAX_MONTHS, Notice, Overview, typed};
use crate::message::msg;
use crate::problem::Result;
use crate::workspace::Workspace;

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let notice = workspace.inputs.notice(visit.field("id"))?;
    if notice.layout == Layout::Revision {
        return visit.go(&names::address(notice));
    }
    let mut page = FormPage::new(visit, &notice.name, names::address(notice), msg!("page-save"));
    if visit.form.is_post {
        let edits = edits(visit, &workspace, notice)?;
        if edits.is_empty() && visit.is_sound() {
            return visit.go(&page.address);
        }
        if visit.save(&edits) {
            return visit.go(&format!("{}&done=saved", page.address));
        }
    }
    let id = encoded(&notice.id);
    if notice.monthly().is_some() {
        page.actions.push(Link::new(
            visit,
            msg!("page-model-bill"),
            format!("model-bill?notice={id}"),
        ));
    }
    page.actions.push(Link::new(visit, msg!("notices-end"), format!("end?notice={id}")));
    page.actions.push(Link::deleting(visit, msg!("delete-link"), "notice", &notice.id));
    page.sections = sections(visit, &workspace, notice)?;
    page.preview = Some(format!("notice-preview?id={id}"));
    page.file_text = crate::app::form::file_text(visit, &notice.place.file)?;
    page.show(visit)
}

pub fn preview(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let notice = workspace.inputs.notice(visit.field("id"))?;
    let edits = edits(visit, &workspace, notice)?;
    let month = visit.parsed("sample", typed::month).or_else(|| wording::month_of_new(visit));
    preview::show(visit, &notice.id, &edits, month)
}

fn sections(visit: &Visit, workspace: &Workspace, notice: &Notice) -> Result<Vec<Section>> {
    let mut sections = Vec::new();
    if let Some(members) = Members::of(workspace, notice)? {
        sections.extend(members.sections(visit));
    }
    let look = setting::fields(&look(visit, notice), visit);
    sections.push(Section::new(visit, msg!("notices-look"), vec![look]));
    sections.extend(wording::sections(visit, notice));
    sections.extend(rows::sections(visit, notice));
    let sample = month_field(visit, "sample", msg!("notices-sample-month"), None);
    let sample = Section::new(visit, msg!("page-notices-preview"), vec![vec![sample]]);
    sections.push(sample.note(visit, msg!("notices-sample-note")));
    Ok(sections)
}

fn edits(visit: &Visit, workspace: &Workspace, notice: &Notice) -> Result<Vec<Edit>> {
    let mut edits = setting::edits(&look(visit, notice), visit);
    edits.extend(wording::edits(visit, notice));
    edits.extend(rows::edits(visit, notice)?);
    if let Some(members) = Members::of(workspace, notice)? {
        edits.extend(members.edit(visit));
    }
    Ok(edits)
}

fn look(visit: &Visit, notice: &Notice) -> Vec<Setting> {
    let top = names::top(notice);
    let audience = notice.audience.as_deref().unwrap_or_default();
    let mut settings = vec![
        Setting::new(top.under("name"), msg!("notices-name"), Kind::Text, &notice.name).optional(),
        Setting::new(top.under("audience"), msg!("notices-audience"), Kind::Text, audience)
            .optional(),
    ];
    match &notice.body {
        Body::Overview(overview) => settings.extend(table_of_overview(visit, notice, overview)),
        _ => {
            let layouts =
                names::SINGLE_LAYOUTS.map(|own| choice(visit, own.key(), names::layout(own)));
            let kind = Kind::Choice(layouts.into());
            settings.push(Setting::new(
                top.under("layout"),
                msg!("notices-layout"),
                kind,
                notice.layout.key(),
            ));
        }
    }
    settings
}

fn table_of_overview(visit: &Visit, notice: &Notice, overview: &Overview) -> [Setting; 2] {
    let top = names::top(notice);
    let directions = Kind::Choice(vec![
        choice(visit, "", msg!("notices-areas-down")),
        choice(visit, "areas", msg!("notices-areas-across")),
    ]);
    let direction = if overview.areas_across { "areas" } else { "" };
    let range = Kind::Number(Range::new(1, MAX_MONTHS as i64, 0));
    let months = overview.months.map(|count| count.to_string()).unwrap_or_default();
    [
        Setting::new(top.under("across"), msg!("notices-direction"), directions, direction)
            .optional(),
        Setting::new(top.under("months"), msg!("notices-months"), range, months)
            .help(msg!("notices-months-help", most = MAX_MONTHS))
            .optional(),
    ]
}
