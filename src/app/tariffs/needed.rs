//! What a new row or area needs: its first month, and an entry in each table of values by row or area.

use indexmap::IndexMap;
use serde::Serialize;
use toml_edit::Value;

use super::file::TariffFile;
use crate::app::field::{Control, Field};
use crate::app::names::{qualified, term_name};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::ranges::{self, Range};
use crate::inputs::{changes, typed};
use crate::message::{Message, Said, msg};
use crate::notice::japanese;
use crate::pricing::{Month, NamedValue, Row, Term, TermVersion, Version};
use crate::problem::{Place, Problem};
use crate::workspace::Workspace;

/// One table that lacks an entry.
pub struct NeededValue {
    pub table: Place,
    /// The row whose entry it is, where a form asks about several.
    pub row: Option<String>,
    /// The term and its version.
    pub heading: Message,
    pub label: Message,
    pub unit: Option<Message>,
    pub range: Range,
    pub is_percent: bool,
    /// What holds unless something else is typed. It is empty if nothing does.
    pub usual: String,
}

/// The fields of one version.
#[derive(Serialize)]
pub struct NeededValues {
    heading: String,
    fields: Vec<Field>,
}

impl NeededValue {
    pub fn of_formula(
        table: Place,
        heading: Message,
        value: &NamedValue,
        is_percent: bool,
    ) -> Self {
        let unit = if is_percent { Some("%") } else { value.unit.as_deref() };
        Self {
            table,
            row: None,
            heading,
            label: value.label.said(),
            unit: unit.map(|unit| unit.said()),
            range: ranges::VALUE,
            is_percent,
            usual: String::new(),
        }
    }

    pub fn heading(file: &TariffFile, term: &Term, version: &Version<TermVersion>) -> Message {
        let period = file.period_name(version.period).unwrap_or("".said());
        msg!("tariffs-version-heading", term = term_name(term), period)
    }

    pub fn of_row(self, row: &Row) -> Self {
        Self { row: Some(row.id.clone()), label: qualified(self.label, row.title()), ..self }
    }

    /// The name of its field.
    pub fn name(&self) -> String {
        let place = self.row.as_ref().map_or(self.table.clone(), |row| self.table.under(row));
        format!("{}/{}", place.file, place.key.as_str())
    }

    /// Whether the table needs an entry, since no usual value was left to stand.
    pub fn differs(&self, visit: &Visit) -> bool {
        self.usual.is_empty() || visit.field(&self.name()) != self.usual
    }

    /// `None` if nothing sound was typed, which is noted beside the field.
    pub fn edit(&self, visit: &Visit, key: &str) -> Option<Edit> {
        let value = visit.needed(&self.name(), |text| self.parse(text))?;
        Some(Edit::Set(self.table.under(key), value))
    }

    fn parse(&self, text: &str) -> Result<Value, Problem> {
        if self.is_percent {
            let percent = typed::amount(text.trim_end_matches(['%', '％']), self.range)?;
            return Ok(format!("{percent}%").into());
        }
        typed::amount(text, self.range).map(changes::number)
    }

    fn field(&self, visit: &Visit) -> Field {
        Field {
            unit: self.unit.clone().map(|unit| visit.say(unit)),
            ..visit.form_field(&self.name(), self.label.clone(), Control::Number, &self.usual)
        }
    }
}

impl NeededValues {
    pub fn grouped(visit: &Visit, needed: &[NeededValue]) -> Vec<Self> {
        let mut groups: IndexMap<String, Vec<Field>> = IndexMap::new();
        for value in needed {
            groups.entry(visit.say(value.heading.clone())).or_default().push(value.field(visit));
        }
        groups.into_iter().map(|(heading, fields)| Self { heading, fields }).collect()
    }
}

/// The month that a form has sent as `from`.
pub fn first_month(visit: &Visit) -> Option<Month> {
    visit.form.is_post.then(|| visit.needed("from", typed::month)).flatten()
}

pub fn first_month_field(visit: &Visit, workspace: &Workspace, label: Message) -> Field {
    let due = japanese::month(workspace.opening_month());
    visit.form_field("from", label, Control::Month, due)
}
