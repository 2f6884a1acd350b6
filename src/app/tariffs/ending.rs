//! Ending a tariff, or one of its areas or rows. The page says what ends with it, and asks.

use super::wording::{form_page, saved, typed_area};
use crate::app::field::Field;
use crate::app::form::{Section, choice, month_field, query};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::change::tariffs::{EndTariff, Extent};
use crate::inputs::keys::tariff::UNTIL;
use crate::inputs::{TariffFile, typed};
use crate::message::msg;
use crate::problem::{Problem, Result};

const TAKE_BACK: &str = "take-back";

pub fn end(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let file = TariffFile::named(&workspace.inputs, visit.field("id"))?;
    let extent = extent(visit)?;
    let name = extent.name(&file)?;
    let stored = extent.end(&workspace.inputs, &file)?;
    if visit.form.is_post {
        let last = if visit.has(TAKE_BACK) { None } else { visit.needed("last", typed::month) };
        if visit.submit(&EndTariff { tariff: file.id.into(), extent, last }).is_some() {
            return saved(visit, file.id);
        }
    }
    let help = Some(visit.say(UNTIL.label().hint()));
    let last = Field { help, ..month_field(visit, "last", UNTIL.label(), stored) };
    let own = format!("end-tariff?{}", query(visit, &["id", "area", "row"]));
    let mut page =
        form_page(visit, &file, msg!("page-tariffs-set-end"), own, msg!("tariffs-see-effect"));
    page.sections.push(Section::new(visit, name, vec![vec![last]]));
    page.other_button = stored.map(|_| choice(visit, TAKE_BACK, msg!("tariffs-take-back")));
    page.show(visit)
}

fn extent(visit: &Visit) -> Result<Extent, Problem> {
    if visit.has("area") {
        let area = typed_area(visit, "area").map(Extent::Area);
        return area.ok_or_else(|| Problem::of(msg!("tariffs-not-found")));
    }
    Ok(if visit.has("row") { Extent::Row(visit.field("row").into()) } else { Extent::Whole })
}
