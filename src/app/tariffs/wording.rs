//! What the pages of tariffs call things, and how they link to them.

use crate::app::form::{FormPage, Link};
use crate::app::notices;
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::inputs::{Inputs, Notice, TariffFile};
use crate::message::{Message, Said, msg};
use crate::pricing::{Area, Month, Period};
use crate::problem::Result;

/// Of one of the pages about a tariff.
pub fn address(page: &str, file: &TariffFile) -> String {
    format!("{page}?id={}", encoded(file.id))
}

pub fn tariff_links<'a>(
    visit: &Visit,
    files: impl IntoIterator<Item = TariffFile<'a>>,
) -> Vec<Link> {
    files.into_iter().map(|file| Link::new(visit, file.name, address("tariff", &file))).collect()
}

pub fn notice_links(visit: &Visit, notices: Vec<&Notice>) -> Vec<Link> {
    notices.into_iter().map(|it| Link::new(visit, &it.name, notices::address(it))).collect()
}

/// A form that leads back to a tariff's page.
pub fn form_page(
    visit: &Visit,
    file: &TariffFile,
    heading: impl Said,
    own: String,
    button: Message,
) -> FormPage {
    let back = Some(Link::back(visit, address("tariff", file)));
    FormPage { tab_name: "tariffs", back, ..FormPage::new(visit, heading, own, button) }
}

/// Goes to a tariff's page after a save.
pub fn saved(visit: &Visit, id: &str) -> Result<Reply> {
    visit.go(&format!("tariff?id={}&done=saved", encoded(id)))
}

/// `None` for a period without ends.
pub fn period_name(visit: &Visit, file: &TariffFile, period: Period) -> Option<String> {
    let name = |month| file.month_name(month);
    let last = (period.last != Month::OPEN).then(|| name(period.last));
    Some(visit.say(match (period.start().map(name), last) {
        (Some(first), Some(last)) => msg!("tariffs-from-until", first, last),
        (Some(first), None) => msg!("tariffs-from", first),
        (None, Some(last)) => msg!("tariffs-until", last),
        (None, None) => return None,
    }))
}

pub fn end_name(visit: &Visit, inputs: &Inputs, file: &TariffFile) -> Option<String> {
    period_name(visit, file, Period { last: file.last_month(inputs), ..Period::ALWAYS })
}

/// 東京エリア, where the name alone would not show that it is an area.
pub fn area_heading(area: Area) -> Message {
    msg!("tariffs-area", area = area.japanese())
}

pub fn area_names(areas: impl IntoIterator<Item = Area>) -> Message {
    Message::joined(areas.into_iter().map(Area::japanese), "、")
}

/// The area that a field names.
pub fn typed_area(visit: &Visit, field: &str) -> Option<Area> {
    Area::all().iter().copied().find(|area| area.key() == visit.field(field))
}
