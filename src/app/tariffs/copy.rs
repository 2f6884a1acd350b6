//! A new tariff that starts as the copy of another.

use super::announcement;
use super::wording::{address, form_page, saved, tariff_links};
use crate::app::field::Control;
use crate::app::form::Section;
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::change::tariffs::CopyTariff;
use crate::inputs::{TariffFile, typed};
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Result;

pub fn copy(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let original = TariffFile::named(&workspace.inputs, visit.field("id"))?;
    if visit.form.is_post
        && let Some(announcement) = announcement::typed(visit)
        && let Some(name) = visit.needed("name", typed::text)
        && let Some(made) =
            visit.submit(&CopyTariff { tariff: original.id.into(), name, announcement })
    {
        return saved(visit, &made.outcome);
    }
    let name = visit.form_field("name", msg!("tariffs-name-of-copy"), Control::Text, "");
    let lines = vec![vec![name], announcement::fields(visit, &workspace)];
    let mut section =
        Section::new(visit, original.name, lines).note(visit, msg!("tariffs-copy-note"));
    if original.sold_until() != Month::OPEN {
        section.remarks.push(visit.say(msg!("tariffs-copy-has-no-end")));
    }
    let shared = TariffFile::all(&workspace.inputs).into_iter().filter(|it| original.draws_on(it));
    section.links = tariff_links(visit, shared);
    if !section.links.is_empty() {
        section.remarks.push(visit.say(msg!("tariffs-copy-shares")));
    }
    let heading = msg!("page-tariffs-copy");
    let own = address("copy-tariff", &original);
    let mut page = form_page(visit, &original, heading, own, msg!("tariffs-make-copy"));
    page.sections.push(section);
    page.show(visit)
}
