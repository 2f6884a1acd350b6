//! Giving a notice its last month, or taking that back.

use super::addresses::address;
use crate::app::form::{FormPage, Link, Section, key_month};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::change::notices::EndNotice;
use crate::inputs::edit::month_at;
use crate::inputs::keys::recurring::UNTIL;
use crate::inputs::typed;
use crate::message::msg;
use crate::problem::Result;

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    if !visit.has("notice") {
        return visit.go("notices");
    }
    let notice = workspace.inputs.notice(visit.field("notice"))?;
    if notice.revision().is_some() {
        return visit.go(&address(notice));
    }
    let stored = month_at(&visit.root, &notice.top().under(UNTIL))?;
    if visit.form.is_post {
        let last = match stored {
            Some(_) => visit.parsed(UNTIL.name, typed::month),
            None => visit.needed(UNTIL.name, typed::month),
        };
        if visit.submit(&EndNotice { notice: notice.id.clone(), last }).is_some() {
            return visit.go("notices?done=saved");
        }
    }
    let mut until = key_month(visit, UNTIL, stored);
    until.help = stored.map(|_| visit.say(msg!("notices-last-month-help")));
    let heading = msg!("notices-end-of", name = notice.name);
    let own = format!("end?notice={}", encoded(&notice.id));
    let mut page = FormPage::new(visit, heading, own, msg!("notices-go-on"));
    page.sections.push(Section::new(visit, visit.months_name(notice.period), vec![vec![until]]));
    page.back = Some(Link::back(visit, address(notice)));
    page.show(visit)
}
