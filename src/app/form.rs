//! A page of one form or of links, made of sections. `form.html` and `list.html` print it.

use serde::Serialize;

use crate::app::field::{Choice, Control, Field};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::inputs::edit::Setting;
use crate::inputs::keys::Key;
use crate::inputs::text::Text;
use crate::inputs::typed;
use crate::message::{Message, Said, msg};
use crate::notice::japanese;
use crate::pricing::Month;
use crate::problem::{Place, Result};

#[derive(Serialize)]
pub struct Link {
    pub label: String,
    pub address: String,
    pub note: Option<String>,
}

impl Link {
    pub fn new(visit: &Visit, label: impl Said, address: impl Into<String>) -> Self {
        Self { label: visit.say(label), address: address.into(), note: None }
    }

    /// To the page that deletes a `notice`, a `bill` or a `plan`.
    pub fn deleting(visit: &Visit, label: Message, kind: &str, id: &str) -> Self {
        Self::new(visit, label, format!("delete?kind={kind}&id={}", encoded(id)))
    }

    /// Away from a form, without saving.
    pub fn back(visit: &Visit, address: String) -> Self {
        Self::new(visit, msg!("page-tariffs-cancel"), address)
    }

    pub fn note(self, note: String) -> Self {
        Self { note: Some(note), ..self }
    }
}

#[derive(Default, Serialize)]
pub struct Section {
    pub title: String,
    pub note: Option<String>,
    /// Each is one line of fields.
    pub lines: Vec<Vec<Field>>,
    pub table: Option<Table>,
    /// Sentences under the fields, of which the last may introduce the links.
    pub remarks: Vec<String>,
    pub links: Vec<Link>,
    pub is_folded: bool,
}

/// Fields in columns, whose headings stand in for their labels.
#[derive(Serialize)]
pub struct Table {
    pub headings: Vec<String>,
    pub lines: Vec<Line>,
}

#[derive(Serialize)]
pub struct Line {
    /// It and its `details` have the first column, and show their labels.
    pub head: Field,
    pub details: Vec<Field>,
    pub cells: Vec<Field>,
}

impl Section {
    pub fn new(visit: &Visit, title: impl Said, lines: Vec<Vec<Field>>) -> Self {
        Self { title: visit.say(title), lines, ..Self::default() }
    }

    pub fn of_links(visit: &Visit, title: impl Said, links: Vec<Link>) -> Self {
        Self { title: visit.say(title), links, ..Self::default() }
    }

    /// It stays open once something is typed there, or is wrong.
    pub fn folded(self) -> Self {
        let is_untouched = |field: &Field| field.value == field.was && field.errors.is_empty();
        Self { is_folded: self.lines.iter().flatten().all(is_untouched), ..self }
    }

    pub fn note(self, visit: &Visit, note: Message) -> Self {
        Self { note: Some(visit.say(note)), ..self }
    }
}

/// A page of links.
#[derive(Serialize)]
pub struct ListPage {
    pub tab_name: &'static str,
    pub heading: String,
    pub actions: Vec<Link>,
    pub sections: Vec<Section>,
}

impl ListPage {
    pub fn show(self, visit: &Visit) -> Result<Reply> {
        visit.page("list", self)
    }
}

/// A page with one form.
#[derive(Serialize)]
pub struct FormPage {
    pub tab_name: &'static str,
    pub heading: String,
    pub actions: Vec<Link>,
    /// Where the form is sent, with what it is about.
    pub address: String,
    pub sections: Vec<Section>,
    pub button: String,
    /// A second button, whose value is the name of the field that it sends.
    pub other_button: Option<Choice>,
    pub back: Option<Link>,
    /// The address of the preview beside the form.
    pub preview: Option<String>,
    /// The file as it stands, for what the form cannot hold.
    pub file_text: Option<String>,
}

impl FormPage {
    pub fn new(visit: &Visit, heading: impl Said, address: String, button: Message) -> Self {
        Self {
            tab_name: "notices",
            heading: visit.say(heading),
            actions: Vec::new(),
            address,
            sections: Vec::new(),
            button: visit.say(button),
            other_button: None,
            back: None,
            preview: None,
            file_text: None,
        }
    }

    pub fn show(self, visit: &Visit) -> Result<Reply> {
        visit.page("form", self)
    }
}

pub fn file_text(visit: &Visit, file: &str) -> Result<Option<String>> {
    Ok(Text::read(&visit.root, file)?.map(|text| text.content))
}

pub fn choice(visit: &Visit, value: impl Into<String>, label: impl Said) -> Choice {
    Choice { value: value.into(), label: visit.say(label) }
}

/// The part of an address that hands these fields on, as far as they were sent.
pub fn query(visit: &Visit, names: &[&str]) -> String {
    let given = names.iter().filter(|name| visit.has(name));
    Vec::from_iter(given.map(|name| format!("{name}={}", encoded(visit.field(name))))).join("&")
}

/// A field that goes by the name of its key alone, for a value that a change takes typed.
pub fn key_field(visit: &Visit, key: Key, stored: impl ToString) -> Field {
    let Field { label, control, unit, help, .. } =
        visit.field_for(&Setting::of(key, &Place::file("")));
    Field { unit, help, ..visit.form_field(key.name, label, control, stored) }
}

pub fn key_month(visit: &Visit, key: Key, month: Option<Month>) -> Field {
    key_field(visit, key, month.map(japanese::month).unwrap_or_default())
}

/// A paragraph for each line. `None` if the field is blank, or wrong.
pub fn typed_paragraphs(visit: &Visit, name: &str) -> Option<Vec<String>> {
    visit.parsed(name, |text| {
        text.lines().filter(|line| !line.trim().is_empty()).map(typed::text).collect()
    })
}

pub fn month_field(visit: &Visit, name: &str, label: impl Said, month: Option<Month>) -> Field {
    visit.form_field(name, label, Control::Month, month.map(japanese::month).unwrap_or_default())
}

pub fn tick_field(visit: &Visit, name: &str, label: impl Said, is_on: bool) -> Field {
    visit.form_field(name, label, Control::Tick, if is_on { "on" } else { "" })
}

/// A box that the user left alone is as the files have it.
pub fn is_ticked(visit: &Visit, name: &str, stored: bool) -> bool {
    if visit.is_edited(name) { visit.has(name) } else { stored }
}
