//! A new tariff that starts as the copy of another.

use serde::Serialize;

use super::announcement::{self, Subject};
use super::by_row;
use super::dated_list::DatedList;
use super::file::{self, Link, TariffFile};
use super::needed::{first_month, first_month_field};
use crate::app::field::{Control, Field};
use crate::app::ids;
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::text::Text;
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::{Place, Problem, Result};
use crate::workspace::Workspace;

#[derive(Serialize)]
struct Page {
    tariff: Link,
    fields: [Field; 3],
    /// The files that the original includes, which the copy shares with it.
    shared: Vec<Link>,
    /// Whether the original has an end that the copy will not have.
    drops_end: bool,
}

pub fn copy(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let inputs = &workspace.inputs;
    let original = TariffFile::named(inputs, visit.field("id"))?;
    if let Some(from) = first_month(visit)
        && let Some(name) = visit.needed("name", |text| file::new_name(inputs, text))
    {
        let id = ids::for_tariff(&workspace, original.id);
        let edits = edits(visit, &workspace, &original, &id, name, from)?;
        if visit.save(&edits) {
            return file::saved(visit, &id);
        }
    }
    let shared = TariffFile::all(inputs).into_iter().filter(|other| original.draws_on(other));
    let page = Page {
        tariff: original.link(),
        fields: [
            visit.form_field("name", msg!("tariffs-name-of-copy"), Control::Text, ""),
            announcement::field(visit, inputs),
            first_month_field(visit, &workspace, msg!("tariffs-announced-from")),
        ],
        shared: shared.map(|other| other.link()).collect(),
        drops_end: has_its_own_end(visit, &original)?,
    };
    visit.page("tariffs/copy", page)
}

fn edits(
    visit: &Visit,
    workspace: &Workspace,
    original: &TariffFile,
    id: &str,
    name: String,
    from: Month,
) -> Result<Vec<Edit>> {
    let text = Text::read(&visit.root, &original.place().file)?;
    let text = text.ok_or_else(|| Problem::of(msg!("tariffs-not-found")))?.content;
    let file = format!("inputs/tariffs/{id}.toml");
    let subject = match original.members[0].family {
        Some(_) => Subject::of_areas(id, &original.areas()),
        None => Subject::Tariff(id.into()),
    };
    let copy = Place::file(file.clone());
    let mut edits = vec![Edit::Create { file, text }, Edit::Set(copy.under("name"), name.into())];
    edits.extend(without_its_end(visit, original, &copy)?);
    edits.extend(without_rows_of_others(original, &copy));
    edits.push(announcement::edit(visit, workspace, &subject, from)?);
    Ok(edits)
}

/// A file that takes its areas from another shares their ends with it, and so does its copy.
fn has_its_own_end(visit: &Visit, original: &TariffFile) -> Result<bool> {
    let has_areas = !DatedList::areas(&visit.root, &original.place())?.is_empty();
    Ok(has_areas && original.sold_until() != Month::OPEN)
}

/// A copy often succeeds a tariff that ends. An area that left before the rest stays out.
fn without_its_end(visit: &Visit, original: &TariffFile, copy: &Place) -> Result<Vec<Edit>> {
    let areas = DatedList::areas(&visit.root, &original.place())?.copied_to(copy);
    let end = original.sold_until();
    let last_sold = original.members.iter().filter(|member| member.period.last == end);
    Ok(last_sold.filter_map(|member| areas.leave(member.area?.key(), Month::OPEN)).collect())
}

/// The original may hold values for the rows of a tariff that includes it, as none does the copy.
fn without_rows_of_others(original: &TariffFile, copy: &Place) -> Vec<Edit> {
    let orphans = by_row::orphans(&original.members, &original.members).into_iter();
    let own = orphans.filter(|entry| original.holds(entry));
    own.map(|entry| Edit::Remove(copy.under(entry.key.as_str()))).collect()
}
