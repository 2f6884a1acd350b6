//! A page of one form or of links, made of sections. `form.html` and `list.html` print it.

use serde::Serialize;

use crate::app::field::{Choice, Control, Field};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::inputs::text::Text;
use crate::message::{Message, Said};
use crate::notice::japanese;
use crate::pricing::Month;
use crate::problem::Result;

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
    pub links: Vec<Link>,
    pub is_folded: bool,
}

impl Section {
    pub fn new(visit: &Visit, title: impl Said, lines: Vec<Vec<Field>>) -> Self {
        Self { title: visit.say(title), lines, ..Self::default() }
    }

    pub fn of_links(visit: &Visit, title: impl Said, links: Vec<Link>) -> Self {
        Self { title: visit.say(title), links, ..Self::default() }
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
