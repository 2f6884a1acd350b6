//! Which rows of its tariffs a notice prints.

use indexmap::IndexSet;

use crate::change::staging::Staging;
use crate::inputs::edit::{Edit, words_of};
use crate::inputs::keys::{monthly, recurring};
use crate::inputs::{Monthly, Notice};
use crate::message::msg;
use crate::pricing::{Row, Tariff};
use crate::problem::{Place, Problem, Result};

/// Whether a notice is to print one row of one tariff.
#[derive(Clone)]
pub struct RowChoice {
    pub tariff: String,
    pub row: String,
    pub is_printed: bool,
}

/// A row of one of a notice's tariffs.
type RowOf<'a> = (&'a Tariff, &'a Row);

/// The rows that `choices` does not name stay as they are.
pub(super) fn choose(staging: &mut Staging, notice: &Notice, choices: &[RowChoice]) -> Result<()> {
    if choices.is_empty() {
        return Ok(());
    }
    let mut printed = Vec::new();
    let mut unprinted = Vec::new();
    for part in notice.parts() {
        let (wanted, unwanted): (Vec<&Row>, Vec<&Row>) =
            part.tariff.rows.iter().partition(|row| is_wanted(part, row, choices));
        expect_printable(part, &wanted, &unwanted)?;
        printed.extend(wanted.into_iter().map(|row| (&*part.tariff, row)));
        unprinted.extend(unwanted.into_iter().map(|row| (&*part.tariff, row)));
    }
    let top = notice.top();
    let is_printed = |id: &str| printed.iter().any(|(_, row)| row.id == id);
    retain_words(staging, top.under(monthly::HEADLINE), is_printed)?;
    let mut listed = words_of(staging.item_at(&top.under(monthly::ROWS))?);
    if listed.is_empty() {
        return leave_out(staging, notice, &printed, &unprinted);
    }
    // A file that lists its rows keeps their order, and gets new ones at the end.
    listed.retain(|id| is_printed(id));
    listed.extend(printed.iter().map(|(_, row)| row.id.clone()));
    staging.apply(Edit::words(top.under(monthly::ROWS), IndexSet::<String>::from_iter(listed)))?;
    staging.apply(Edit::Remove(top.under(recurring::WITHOUT)))
}

fn is_wanted(part: &Monthly, row: &Row, choices: &[RowChoice]) -> bool {
    let choice = choices.iter().rfind(|it| it.tariff == part.tariff.id && it.row == row.id);
    choice.map_or(part.rows.contains(&row.id), |choice| choice.is_printed)
}

fn expect_printable(part: &Monthly, wanted: &[&Row], unwanted: &[&Row]) -> Result<(), Problem> {
    if wanted.is_empty() {
        return Err(Problem::of(msg!("notices-choose-a-row", name = part.tariff.name)));
    }
    let mut customers = part.bills.versions().iter().flat_map(|bill| &bill.terms);
    match customers.find_map(|customer| unwanted.iter().find(|row| row.id == customer.row)) {
        Some(row) => Err(Problem::of(msg!("notices-row-of-bill", row = row.title()))),
        None => Ok(()),
    }
}

/// The entries of `without` that still hold stay as they are written.
fn leave_out(
    staging: &mut Staging,
    notice: &Notice,
    printed: &[RowOf],
    unprinted: &[RowOf],
) -> Result<()> {
    let without = notice.top().under(recurring::WITHOUT);
    let hides = |name: &String, (tariff, row): &RowOf| tariff.names_of(&row.id).contains(name);
    let hides_too_much = |name: &String| printed.iter().any(|row| hides(name, row));
    let mut names = words_of(staging.item_at(&without)?);
    names.retain(|name| !hides_too_much(name));
    for own @ (tariff, row) in unprinted {
        if !names.iter().any(|name| hides(name, own)) {
            let mut fitting = tariff.names_of(&row.id);
            // In an overview, the row's id alone would hide the rows of tariffs that join later.
            fitting.retain(|name| notice.monthly().is_some() || *name != row.id);
            names.extend(fitting.into_iter().rfind(|name| !hides_too_much(name)));
        }
    }
    staging.apply(Edit::words(without, names))
}

/// Takes out of a notice the names of the rows that it is about to lose.
pub fn forget_rows(
    staging: &mut Staging,
    notice: &Notice,
    is_lost: impl Fn(&Tariff, &Row) -> bool,
) -> Result<()> {
    let mut lists = vec![(notice.top(), Vec::from_iter(notice.tariffs()))];
    for part in notice.revision().iter().flat_map(|revision| &revision.parts) {
        lists.push((part.place.clone(), part.members.iter().map(|it| &*it.tariff).collect()));
    }
    for (place, tariffs) in lists {
        let mut names = Vec::new();
        for tariff in tariffs {
            let staying = tariff.rows.iter().filter(|row| !is_lost(tariff, row));
            names.extend(staying.flat_map(|row| tariff.names_of(&row.id)));
        }
        for key in [monthly::ROWS, recurring::WITHOUT, monthly::HEADLINE] {
            retain_words(staging, place.under(key), |word| names.iter().any(|name| name == word))?;
        }
    }
    Ok(())
}

pub(super) fn retain_words(
    staging: &mut Staging,
    place: Place,
    keep: impl Fn(&str) -> bool,
) -> Result<()> {
    let words = words_of(staging.item_at(&place)?);
    if words.iter().all(|word| keep(word)) {
        return Ok(());
    }
    staging.apply(Edit::words(place, words.into_iter().filter(|word| keep(word))))
}
