//! An area joins a tariff from a month, with the values that the formulas need there.

use serde::Serialize;
use toml_edit::{InlineTable, Item};

use super::announcement::{self, Subject};
use super::arrivals::Arrivals;
use super::dated_list::DatedList;
use super::file::{self, Link, TariffFile, area_heading};
use super::needed::{NeededValue, NeededValues, first_month, first_month_field};
use super::utilities;
use crate::app::field::{Choice, Control, Field};
use crate::app::reply::Reply;
use crate::app::terms::holders::Holders;
use crate::app::visit::Visit;
use crate::inputs::Inputs;
use crate::inputs::edit::{self, Edit};
use crate::message::msg;
use crate::pricing::{Area, Definition, Month};
use crate::problem::{Place, Problem, Result};
use crate::workspace::Workspace;

#[derive(Serialize)]
struct Page {
    tariff: Link,
    fields: Vec<Field>,
    needed: Vec<NeededValues>,
    /// The overviews that have all its areas, and so get the new one.
    overviews: Vec<Link>,
}

/// The areas in which a file could be sold too. One without `areas` is bound to its own.
fn open_areas(visit: &Visit, file: &TariffFile) -> Result<Vec<Area>> {
    let list = DatedList::areas(&visit.root, &file.place())?;
    Ok(Area::supplied().filter(|area| !list.is_empty() && !list.has(area.key())).collect())
}

pub fn add(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let file = TariffFile::named(&workspace.inputs, visit.field("id"))?;
    let open = open_areas(visit, &file)?;
    let area = open.iter().copied().find(|area| area.key() == visit.field("area"));
    let from = first_month(visit).unwrap_or(workspace.opening_month());
    let mut needed = needed_values(visit, &workspace.inputs, &file, from)?;
    let overviews = Overviews::of(visit, &workspace.inputs, &file, from)?;
    if visit.form.is_post {
        match area {
            None => visit.object("area", Problem::of(msg!("field-is-needed"))),
            Some(area) => {
                let joining = Joining { area, from, overviews: &overviews };
                if joining.save(visit, &workspace, &file, &mut needed) {
                    return file::saved(visit, file.id);
                }
            }
        }
    }
    let first = first_month_field(visit, &workspace, msg!("tariffs-first-month"));
    let mut fields = vec![area_field(visit, &open), first];
    if overviews.listing.is_empty() {
        fields.push(announcement::field(visit, &workspace.inputs));
    }
    let page = Page {
        tariff: file.link(),
        fields,
        needed: NeededValues::grouped(visit, &needed),
        overviews: overviews.listing,
    };
    visit.page("tariffs/area", page)
}

struct Joining<'a> {
    area: Area,
    from: Month,
    overviews: &'a Overviews,
}

impl Joining<'_> {
    /// Only the area tells which rows come with it, so `needed` gains their values here.
    fn save(
        &self,
        visit: &Visit,
        workspace: &Workspace,
        file: &TariffFile,
        needed: &mut Vec<NeededValue>,
    ) -> bool {
        let mut edits = self.edits(visit, workspace, file, needed);
        let Some(after) = visit.preview(&edits) else { return false };
        let arrivals = Arrivals::between(&workspace.inputs, &after.inputs, self.from);
        for problem in arrivals.objections(visit) {
            visit.object("", problem);
        }
        for value in arrivals.needed_values(file) {
            edits.extend(value.row.as_ref().and_then(|row| value.edit(visit, row)));
            needed.push(value);
        }
        let mut consequences = arrivals.consequences(file);
        let left = self.overviews.left.iter().filter(|it| it.id != visit.field("overview"));
        consequences.extend(left.map(|it| msg!("tariffs-area-not-in-overview", name = it.name)));
        visit.save_saying(&edits, consequences)
    }

    fn edits(
        &self,
        visit: &Visit,
        workspace: &Workspace,
        file: &TariffFile,
        needed: &[NeededValue],
    ) -> Vec<Edit> {
        let key = self.area.key();
        let mut edits = Vec::new();
        for value in needed.iter().filter(|value| value.differs(visit)) {
            // Another tariff may be priced by an entry that is there, in earlier months too.
            if let Ok(Some(_)) = edit::item_at(&visit.root, &value.table.under(key)) {
                if visit.has(&value.name()) {
                    visit.object(&value.name(), Problem::of(msg!("tariffs-area-has-value")));
                }
                continue;
            }
            edits.extend(spread_over_areas(visit, file, &value.table));
            edits.extend(value.edit(visit, key));
        }
        let others = visit.attempt(|| {
            let mut edits = utilities::files_for_area(visit, &file.place(), self.area)?;
            edits.push(DatedList::areas(&visit.root, &file.place())?.join(key, self.from));
            if self.overviews.listing.is_empty() {
                let subject = Subject::Tariff(format!("{}-{key}", file.id));
                edits.push(announcement::edit(visit, workspace, &subject, self.from)?);
            }
            Ok(edits)
        });
        edits.extend(others.into_iter().flatten());
        edits
    }
}

fn area_field(visit: &Visit, open: &[Area]) -> Field {
    let blank = Choice { value: String::new(), label: String::new() };
    let areas = open
        .iter()
        .map(|area| Choice { value: area.key().into(), label: visit.say(area_heading(*area)) });
    Field {
        options: [blank].into_iter().chain(areas).collect(),
        ..visit.form_field("area", msg!("tariffs-area-to-add"), Control::Choice, "")
    }
}

/// The running overviews that list a file with all its areas.
#[derive(Default)]
struct Overviews {
    /// Those that will print the new area.
    listing: Vec<Link>,
    /// Those that the file will have left by then.
    left: Vec<Link>,
}

impl Overviews {
    fn of(visit: &Visit, inputs: &Inputs, file: &TariffFile, from: Month) -> Result<Self> {
        let mut overviews = Self::default();
        for overview in announcement::running_overviews(inputs) {
            let list = DatedList::tariffs(&visit.root, overview)?;
            if list.has_left(file.id, from) {
                overviews.left.push(Link::to_notice(overview));
            } else if list.has(file.id) {
                overviews.listing.push(Link::to_notice(overview));
            }
        }
        Ok(overviews)
    }
}

/// The numbers of the formulas that hold in `from` or later. One that all areas share is filled in.
fn needed_values(
    visit: &Visit,
    inputs: &Inputs,
    file: &TariffFile,
    from: Month,
) -> Result<Vec<NeededValue>> {
    let mut needed = Vec::new();
    for (term, version) in file.members[0].versions_from(from) {
        let formula = version.terms.as_ref().and_then(|terms| terms.method.own_formula());
        for value in formula.iter().flat_map(|formula| formula.values.values()) {
            // A tariff holds its own area's entry alone, so only the file tells that there are others.
            let table = version.place.under("values").under(&value.id).under("by_area");
            let usual = match &value.definition {
                _ if edit::item_at(&visit.root, &table)?.is_some() => String::new(),
                Definition::Number(number) | Definition::Percent(number)
                    if file.holds(&version.place) =>
                {
                    number.value.to_string()
                }
                _ => continue,
            };
            let is_percent = Holders::of(inputs, &version.place).is_percent(&value.id);
            let heading = NeededValue::heading(file, term, version);
            let blank = NeededValue::of_formula(table, heading, value, is_percent);
            needed.push(NeededValue { usual, ..blank });
        }
    }
    Ok(needed)
}

/// Turns a `value` that all areas share into the `by_area` at `table`, so that one can differ.
fn spread_over_areas(visit: &Visit, file: &TariffFile, table: &Place) -> Vec<Edit> {
    let shared = table.parent().under("value");
    let Ok(Some(Item::Value(value))) = edit::item_at(&visit.root, &shared) else {
        return Vec::new();
    };
    let value = value.decorated(" ", "");
    let entries = file.areas().into_iter().map(|area| (area.key(), value.clone()));
    let by_area = InlineTable::from_iter(entries);
    vec![Edit::Rename(shared, "by_area"), Edit::Set(table.clone(), by_area.into())]
}
