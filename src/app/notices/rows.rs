//! Which rows of its tariffs a notice prints.

use indexmap::{IndexMap, IndexSet};
use toml_edit::Value;

use super::names;
use crate::app::field::Field;
use crate::app::form::{Section, is_ticked, tick_field};
use crate::app::visit::Visit;
use crate::inputs::edit::{Edit, item_at};
use crate::inputs::{Monthly, Notice};
use crate::message::msg;
use crate::pricing::Row;
use crate::problem::Result;

/// One row of one tariff, with its box.
struct RowBox<'a> {
    part: &'a Monthly,
    row: &'a Row,
}

impl RowBox<'_> {
    /// As an overview's `without` names it.
    fn id(&self) -> String {
        format!("{}.{}", self.part.tariff.id, self.row.id)
    }

    fn name(&self) -> String {
        format!("row.{}", self.id())
    }

    fn is_printed(&self) -> bool {
        self.part.rows.contains(&self.row.id)
    }

    fn is_wanted(&self, visit: &Visit) -> bool {
        is_ticked(visit, &self.name(), self.is_printed())
    }

    fn field(&self, visit: &Visit) -> Field {
        tick_field(visit, &self.name(), self.row.title(), self.is_printed())
    }
}

fn boxes(part: &Monthly) -> impl Iterator<Item = RowBox<'_>> {
    part.tariff.rows.iter().map(move |row| RowBox { part, row })
}

/// A tariff that left an overview and came back has the same rows both times.
fn distinct_parts(notice: &Notice) -> Vec<&Monthly> {
    let parts: IndexMap<_, _> = notice.parts().iter().map(|part| (&part.tariff.id, part)).collect();
    parts.into_values().collect()
}

pub fn sections(visit: &Visit, notice: &Notice) -> Vec<Section> {
    let mut sections = Vec::new();
    for part in distinct_parts(notice) {
        let fields = boxes(part).map(|row| row.field(visit)).collect();
        let title = msg!("notices-rows-of", name = part.tariff.name);
        let is_folded = part.is_in_an_overview();
        sections.push(Section { is_folded, ..Section::new(visit, title, vec![fields]) });
    }
    sections
}

pub fn edits(visit: &Visit, notice: &Notice) -> Result<Vec<Edit>> {
    let all: Vec<RowBox> = distinct_parts(notice).into_iter().flat_map(boxes).collect();
    if !all.iter().any(|row| visit.is_edited(&row.name())) {
        return Ok(Vec::new());
    }
    let top = names::top(notice);
    let (wanted, unwanted): (Vec<_>, Vec<_>) = all.iter().partition(|row| row.is_wanted(visit));
    if let Some(part) = notice.monthly()
        && item_at(&visit.root, &top.under("rows"))?.is_some()
    {
        let rows = Value::from_iter(in_their_order(part, &wanted));
        return Ok(vec![Edit::Set(top.under("rows"), rows), Edit::Remove(top.under("without"))]);
    }
    let without: IndexSet<String> = unwanted.iter().map(|row| shortest_id(row, &wanted)).collect();
    Ok(vec![if without.is_empty() {
        Edit::Remove(top.under("without"))
    } else {
        Edit::Set(top.under("without"), Value::from_iter(without))
    }])
}

/// A file that lists its rows keeps their order, and gets new ones at the end.
fn in_their_order<'a>(part: &Monthly, wanted: &[&RowBox<'a>]) -> Vec<&'a str> {
    let mut ids: Vec<&str> = wanted.iter().map(|own| own.row.id.as_str()).collect();
    ids.sort_by_key(|id| part.rows.iter().position(|own| own == id).unwrap_or(usize::MAX));
    ids
}

/// A row that no tariff prints needs no tariff in front.
fn shortest_id(unwanted: &RowBox, wanted: &[&RowBox]) -> String {
    if wanted.iter().any(|other| other.row.id == unwanted.row.id) {
        unwanted.id()
    } else {
        unwanted.row.id.clone()
    }
}
