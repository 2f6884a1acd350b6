//! Giving a notice its last month, or taking that back.

use super::names;
use crate::app::form::{FormPage, Section, month_field};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::inputs::edit::{Edit, item_at};
use crate::inputs::{Layout, typed};
use crate::message::msg;
use crate::problem::Result;

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    if !visit.has("notice") {
        return visit.go("notices");
    }
    let notice = workspace.inputs.notice(visit.field("notice"))?;
    if notice.layout == Layout::Revision {
        return visit.go(&names::address(notice));
    }
    let name = &notice.name;
    let place = names::top(notice).under("until");
    let stored = item_at(&visit.root, &place)?.and_then(|item| typed::month(item.as_str()?).ok());
    let address = format!("end?notice={}", encoded(&notice.id));
    let mut page =
        FormPage::new(visit, msg!("notices-end-of", name), address, msg!("notices-go-on"));
    if visit.form.is_post {
        let until = match stored {
            Some(_) => visit.parsed("until", typed::month),
            None => visit.needed("until", typed::month),
        };
        let (edit, said) = match until {
            Some(last) => (
                Edit::Set(place, last.to_string().into()),
                msg!("notices-will-end", name, last = visit.month_name(last)),
            ),
            None => (Edit::Remove(place), msg!("notices-will-go-on", name)),
        };
        if visit.save_saying(&[edit], vec![said]) {
            return visit.go("notices?done=saved");
        }
    }
    let mut until = month_field(visit, "until", msg!("notices-last-month"), stored);
    until.help = stored.map(|_| visit.say(msg!("notices-last-month-help")));
    page.sections.push(Section::new(visit, visit.months_name(notice.period), vec![vec![until]]));
    page.show(visit)
}
