//! Every notice: those that run, those that announce a revision, and those that have ended.

use super::addresses::address;
use crate::app::form::{Link, ListPage, Section};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::inputs::{Layout, Notice};
use crate::message::msg;
use crate::problem::Result;

pub fn show(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let due = workspace.opening_month();
    let mut running = Section::of_links(visit, msg!("notices-running"), Vec::new());
    let mut revisions = Section::of_links(visit, msg!("notices-layout-revision"), Vec::new());
    let mut ended = Section::of_links(visit, msg!("notices-ended"), Vec::new());
    let mut notices = Vec::from_iter(&workspace.inputs.notices);
    notices.sort_by_key(|notice| notice.north_to_south());
    for notice in notices {
        let section = match notice.layout {
            Layout::Revision => &mut revisions,
            _ if notice.period.last < due => &mut ended,
            _ => &mut running,
        };
        section.links.push(link(visit, notice));
    }
    let sections = [running, revisions, ended].into_iter();
    let page = ListPage {
        tab_name: "notices",
        heading: visit.say(msg!("page-tab-notices")),
        actions: vec![
            Link::new(visit, msg!("notices-new"), "new-notice"),
            Link::new(visit, msg!("notices-new-revision"), "revision-notice"),
            Link::new(visit, msg!("plans-heading"), "plans"),
        ],
        sections: sections.filter(|section| !section.links.is_empty()).collect(),
    };
    page.show(visit)
}

fn link(visit: &Visit, notice: &Notice) -> Link {
    let layout = notice.layout.name();
    let note = msg!("notices-summary", layout, months = visit.months_name(notice.period));
    Link::new(visit, &notice.name, address(notice)).note(visit.say(note))
}
