//! Adding an area to a tariff, and putting one right.

use super::wording::{address, area_heading, form_page, notice_links, saved, typed_area};
use super::{announcement, needs};
use crate::app::form::{Link, ListPage, Section, key_month, query};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::change::tariffs::{AddArea, StartArea};
use crate::inputs::keys::dated::FROM;
use crate::inputs::{TariffFile, typed};
use crate::message::{Message, msg};
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::Workspace;

/// The field that names an area which was chosen by mistake.
const INSTEAD_OF: &str = "instead-of";

pub fn add(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let inputs = &workspace.inputs;
    let file = TariffFile::named(inputs, visit.field("id"))?;
    let Some(area) = typed_area(visit, "area") else { return choose(visit, &file) };
    let usual = usual_start(visit, &workspace, &file);
    let from = visit.form.is_post.then(|| visit.needed(FROM.name, typed::month)).flatten();
    let mut change = AddArea {
        tariff: file.id.into(),
        area,
        instead_of: typed_area(visit, INSTEAD_OF),
        from: from.unwrap_or(usual),
        overview: announcement::typed_overview(visit),
        values: Vec::new(),
        language: visit.session.language,
    };
    let needs = visit.attempt(|| change.needs(&workspace)).unwrap_or_default();
    if visit.form.is_post {
        change.values = needs::entries(visit, &needs);
        if visit.submit(&change).is_some() {
            return saved(visit, file.id);
        }
    }
    let mut start =
        Section::new(visit, area_heading(area), vec![vec![key_month(visit, FROM, Some(usual))]]);
    start.links = notice_links(visit, change.overviews(inputs)?);
    if start.links.is_empty() {
        start.lines[0].push(announcement::overview_field(visit, inputs));
    } else {
        start = start.note(visit, msg!("tariffs-area-joins"));
    }
    let own = format!("new-area?{}", query(visit, &["id", "area", INSTEAD_OF]));
    let mut page = form_page(visit, &file, heading(visit, &file), own, msg!("page-tariffs-add"));
    page.sections.push(start);
    page.sections.extend(needs::sections(visit, &needs, msg!("tariffs-area-needs")));
    page.show(visit)
}

fn heading(visit: &Visit, file: &TariffFile) -> Message {
    match typed_area(visit, INSTEAD_OF) {
        Some(wrong) => {
            msg!("tariffs-replace-area-of", name = file.name, area = area_heading(wrong))
        }
        None => msg!("tariffs-add-area-to", name = file.name),
    }
}

/// The month that is due or, in place of another area, the month in which that is first announced.
fn usual_start(visit: &Visit, workspace: &Workspace, file: &TariffFile) -> Month {
    let wrong = typed_area(visit, INSTEAD_OF).and_then(|area| file.member(area).ok());
    let starts = wrong.into_iter().flat_map(|wrong| workspace.inputs.announced_months(wrong));
    starts.map(|months| months.first).min().unwrap_or(workspace.opening_month())
}

/// The area comes first, since it decides which values are needed.
fn choose(visit: &Visit, file: &TariffFile) -> Result<Reply> {
    let own = query(visit, &["id", INSTEAD_OF]);
    let links = AddArea::open_areas(file).into_iter().map(|area| {
        Link::new(visit, area_heading(area), format!("new-area?{own}&area={}", area.key()))
    });
    let page = ListPage {
        tab_name: "tariffs",
        heading: visit.say(heading(visit, file)),
        actions: vec![Link::back(visit, address("tariff", file))],
        sections: vec![Section::of_links(visit, msg!("tariffs-choose-area"), links.collect())],
    };
    page.show(visit)
}

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let file = TariffFile::named(&workspace.inputs, visit.field("id"))?;
    let Some(area) = typed_area(visit, "area") else { return visit.go(&address("tariff", &file)) };
    let member = file.member(area)?;
    let mut needs = Vec::new();
    if visit.form.is_post {
        let from = visit.parsed(FROM.name, typed::month);
        let mut change = StartArea { tariff: file.id.into(), area, from, values: Vec::new() };
        needs = visit.attempt(|| change.needs(&workspace)).unwrap_or_default();
        change.values = needs::entries(visit, &needs);
        if visit.submit(&change).is_some() {
            return saved(visit, file.id);
        }
    }
    let own = query(visit, &["id", "area"]);
    let mut from = key_month(visit, FROM, member.period.start());
    from.help = Some(visit.say(msg!("tariffs-from-help")));
    let mut page = form_page(visit, &file, &member.name, format!("area?{own}"), msg!("page-save"));
    let replacing = format!("{}&{INSTEAD_OF}={}", address("new-area", &file), area.key());
    page.actions = vec![
        Link::new(visit, msg!("page-tariffs-set-end"), format!("end-tariff?{own}")),
        Link::new(visit, msg!("tariffs-replace-area"), replacing),
        Link::new(visit, msg!("delete-link"), format!("delete?kind=area&{own}")),
    ];
    page.sections.push(Section::new(visit, area_heading(area), vec![vec![from]]));
    page.sections.extend(needs::sections(visit, &needs, msg!("tariffs-earlier-needs")));
    page.show(visit)
}
