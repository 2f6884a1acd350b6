//! The tariffs of an overview, one for each area, whether or not its list names them by their file.

use super::{bills, later, rows};
use crate::change::staging::Staging;
use crate::inputs::edit::{DatedList, Listed};
use crate::inputs::{Inputs, Notice};
use crate::message::msg;
use crate::pricing::Tariff;
use crate::problem::{Problem, Result};

/// Each tariff that an overview lists, by its id. One that left and came back is there twice.
pub fn members(inputs: &Inputs, overview: &Notice) -> Result<Vec<Listed>> {
    let mut members = Vec::new();
    for item in DatedList::tariffs(overview.top()).read(&inputs.root)? {
        members.extend(expanded(inputs, &item));
    }
    Ok(members)
}

/// The tariffs that could join: those that are not listed, or that leave before they end.
pub fn candidates<'a>(inputs: &'a Inputs, overview: &Notice) -> Vec<&'a Tariff> {
    let stays = |tariff: &Tariff| {
        let mut parts = overview.parts().iter();
        parts.any(|part| part.tariff.id == tariff.id && part.period.last == tariff.period.last)
    };
    inputs.announceable().filter(|tariff| !stays(tariff)).collect()
}

/// Without `wanted`, the members stay as they are.
pub(super) fn set(
    staging: &mut Staging,
    overview: &Notice,
    wanted: Option<Vec<Listed>>,
    joining: Option<Listed>,
) -> Result<()> {
    let inputs = &staging.before.inputs;
    let mut wanted = wanted.map_or_else(|| members(inputs, overview), Ok)?;
    for member in &wanted {
        let first = member.from.unwrap_or(overview.period.first);
        if member.until.is_some_and(|last| last < first) {
            return Err(Problem::of(msg!("tariffs-ends-before-start", month = first)).into());
        }
    }
    if let Some(joining) = joining {
        join(inputs, overview, &mut wanted, joining)?;
    }
    if wanted.is_empty() {
        return Err(Problem::of(msg!("notices-choose-tariff")).into());
    }
    let list = DatedList::tariffs(overview.top());
    let items = gathered(inputs, &wanted, &list.read(&inputs.root)?);
    list.edit(&inputs.root, &mut staging.files, |old| *old = items)?;
    let is_lost = |tariff: &Tariff| wanted.iter().all(|it| it.name != tariff.id);
    forget_tariffs(staging, overview, is_lost)?;
    rows::forget_rows(staging, overview, |tariff, _| is_lost(tariff))
}

/// Takes out of an overview the bills and the later sets of the tariffs that it is about to lose.
pub fn forget_tariffs(
    staging: &mut Staging,
    overview: &Notice,
    is_lost: impl Fn(&Tariff) -> bool,
) -> Result<()> {
    bills::forget_bills(staging, overview, &is_lost)?;
    later::forget_sets(staging, overview, &is_lost)
}

/// An area takes its place among the others of its file, and any other tariff comes last.
fn join(inputs: &Inputs, overview: &Notice, members: &mut Vec<Listed>, new: Listed) -> Result<()> {
    let tariff = inputs.announceable().find(|tariff| tariff.id == new.name);
    let tariff = tariff.ok_or_else(|| Problem::of(msg!("notices-choose-tariff")))?;
    let first = overview.period.first.max(tariff.period.first);
    let from = new.from.unwrap_or(first);
    let is_listed_then = members
        .iter()
        .any(|other| other.name == new.name && other.until.is_none_or(|last| from <= last));
    if is_listed_then || !overview.period.contains(from) || !tariff.period.contains(from) {
        let problem = Problem::of(msg!("notices-cannot-join", name = tariff.name));
        return Err(problem.about("joins-in").into());
    }
    let family = expanded(inputs, &Listed::new(tariff.file_id(), None));
    let rank = |member: &Listed| family.iter().position(|own| own.name == member.name);
    let later_sibling = members.iter().position(|other| rank(other) > rank(&new));
    let last_sibling = members.iter().rposition(|other| rank(other).is_some());
    let at = later_sibling.or(last_sibling.map(|at| at + 1)).unwrap_or(members.len());
    members.insert(at, Listed { from: (from > first).then_some(from), ..new });
    Ok(())
}

/// The tariffs that an item names, in the order of their file's `areas`.
fn expanded(inputs: &Inputs, item: &Listed) -> Vec<Listed> {
    let ids = inputs.families.get(&item.name).cloned().unwrap_or(vec![item.name.clone()]);
    ids.into_iter().map(|name| Listed { name, ..item.clone() }).collect()
}

/// Areas that have come to share their months are named by their file, so that later ones join too.
fn gathered(inputs: &Inputs, mut members: &[Listed], written: &[Listed]) -> Vec<Listed> {
    let mut items = Vec::new();
    while let Some(first) = members.first() {
        let tariff = inputs.tariffs.iter().find(|tariff| tariff.id == first.name);
        let file = tariff.map_or(first.name.as_str(), |tariff| tariff.file_id());
        let whole = Listed { name: file.into(), ..first.clone() };
        let areas = expanded(inputs, &whole);
        let stays_apart = areas.iter().all(|area| written.contains(area));
        let is_whole = members.starts_with(&areas) && !stays_apart;
        let (item, count) = if is_whole { (whole, areas.len()) } else { (first.clone(), 1) };
        items.push(item);
        members = &members[count..];
    }
    items
}
