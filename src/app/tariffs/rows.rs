//! A row is added from a month, with the values that the terms need for it.

use indexmap::IndexMap;
use serde::Serialize;
use toml_edit::{Table, value};

use super::by_row;
use super::file::{self, Link, TariffFile};
use super::needed::{NeededValue, NeededValues, first_month, first_month_field};
use super::unscaled::{self, Unscaled};
use crate::app::field::{Choice, Control, Field};
use crate::app::ids::unused;
use crate::app::names::voltage_name;
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::{Inputs, changes, ranges, typed};
use crate::message::{Message, Said, msg};
use crate::pricing::{Month, Tariff, Voltage};
use crate::problem::Result;
use crate::workspace::{Workspace, change};

#[derive(Serialize)]
struct Page {
    tariff: Link,
    fields: Vec<Field>,
    needed: Vec<NeededValues>,
    /// The versions that name their rows, and so pass the new one by.
    passing: Vec<String>,
    unscaled: Vec<Unscaled>,
    /// The other tariffs that include this one, and so get the row too.
    also_in: Vec<Link>,
}

/// What a new row means for the tariffs that get it.
#[derive(Default)]
struct Needs {
    /// By the names of their fields, since areas share their tables.
    values: IndexMap<String, NeededValue>,
    passing: indexmap::IndexSet<Message>,
    unscaled: Vec<Unscaled>,
    also_in: Vec<Link>,
}

pub fn add(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let file = TariffFile::named(&workspace.inputs, visit.field("id"))?;
    let from = first_month(visit).unwrap_or(workspace.opening_month());
    let id = unused("row", |id| id == "row" || is_taken(&workspace.inputs, id));
    let Needs { values, passing, unscaled, also_in } = Needs::of(visit, &file, &id, from)?;
    let needed = Vec::from_iter(values.into_values());
    if visit.form.is_post {
        let mut edits = vec![Edit::AddBlock(file.place().under("row"), block(visit, &id, from))];
        edits.extend(needed.iter().filter_map(|value| value.edit(visit, &id)));
        expect_own_price(visit, &edits, &id, &unscaled);
        if visit.save(&edits) {
            return file::saved(visit, file.id);
        }
    }
    let page = Page {
        tariff: file.link(),
        fields: fields(visit, &workspace, &file),
        needed: NeededValues::grouped(visit, &needed),
        passing: passing.into_iter().map(|version| visit.say(version)).collect(),
        unscaled,
        also_in,
    };
    visit.page("tariffs/row", page)
}

/// Only the files say whether a row is per kWh, since its label may show that it is not.
fn expect_own_price(visit: &Visit, edits: &[Edit], id: &str, formulas: &[Unscaled]) {
    let Some(after) = visit.preview(edits) else { return };
    let Some(row) = after.inputs.tariffs.iter().find_map(|tariff| tariff.row(id)) else { return };
    for problem in unscaled::objections(formulas, &[row]) {
        visit.object("", problem);
    }
}

/// In any tariff, since files share their tables of values by row.
fn is_taken(inputs: &Inputs, id: &str) -> bool {
    inputs.tariffs.iter().any(|tariff| tariff.row(id).is_some() || tariff.term(id).is_some())
}

fn voltage_field(visit: &Visit, usual: Voltage) -> Field {
    let choices = Voltage::ALL.map(|voltage| Choice {
        value: voltage.key().into(),
        label: visit.say(voltage_name(voltage)),
    });
    Field {
        options: choices.into(),
        ..visit.form_field("voltage", msg!("tariffs-voltage"), Control::Choice, usual.key())
    }
}

fn fields(visit: &Visit, workspace: &Workspace, file: &TariffFile) -> Vec<Field> {
    let usual = file.members[0].rows.first().map_or(Voltage::Low, |row| row.voltage);
    let label = Field {
        help: Some(visit.say(msg!("tariffs-row-label-help"))),
        ..visit.form_field("label", msg!("tariffs-row-label"), Control::Text, "")
    };
    let deemed_kwh = Field {
        unit: Some("kWh".into()),
        help: Some(visit.say(msg!("tariffs-deemed-kwh-help"))),
        ..visit.form_field("deemed_kwh", msg!("tariffs-deemed-kwh"), Control::Number, "")
    };
    let from = first_month_field(visit, workspace, msg!("tariffs-first-month"));
    vec![label, deemed_kwh, voltage_field(visit, usual), from]
}

fn block(visit: &Visit, id: &str, from: Month) -> Table {
    let mut block = changes::block([
        ("id", id.into()),
        ("label", visit.needed("label", typed::text).unwrap_or_default().into()),
        ("voltage", visit.field("voltage").into()),
    ]);
    if let Some(kwh) = visit.parsed("deemed_kwh", |text| typed::amount(text, ranges::DEEMED_KWH)) {
        block["deemed_kwh"] = value(changes::number(kwh));
    }
    block["from"] = value(from.to_string());
    block
}

impl Needs {
    /// A trial row shows which tariffs get it, through however many includes.
    fn of(visit: &Visit, file: &TariffFile, id: &str, from: Month) -> Result<Self> {
        let row = Table::from_iter([("id", id), ("label", id), ("voltage", "low")]);
        let trial = [Edit::AddBlock(file.place().under("row"), row)];
        let inputs = change::preview(&visit.root, visit.today, &trial)?.inputs;
        let files = TariffFile::all(&inputs);
        let unscaled = unscaled::formulas(visit, &inputs, from, |tariff| tariff.row(id).is_some());
        let mut needs = Self { unscaled, ..Self::default() };
        for getter in files.iter().filter(|other| other.members[0].row(id).is_some()) {
            if getter.id != file.id {
                needs.also_in.push(getter.link());
            }
            for member in getter.members.iter().filter(|member| member.period.last >= from) {
                needs.add_terms(file, &files, member, id, from);
            }
        }
        Ok(needs)
    }

    fn add_terms(
        &mut self,
        file: &TariffFile,
        all: &[TariffFile],
        tariff: &Tariff,
        row: &str,
        from: Month,
    ) {
        for (term, version) in tariff.versions_from(from) {
            let Some(terms) = &version.terms else { continue };
            let mut heading = NeededValue::heading(file, term, version);
            let owner = all.iter().find(|owner| owner.holds(&version.place));
            if let Some(owner) = owner.filter(|owner| owner.id != file.id) {
                heading = Message::joined([owner.name.said(), heading], " ");
            }
            if terms.rows.is_some() {
                self.passing.insert(heading);
                continue;
            }
            let values = by_row::lacking(&terms.method, row, &heading).into_iter();
            self.values.extend(values.map(|value| (value.name(), value)));
        }
    }
}
