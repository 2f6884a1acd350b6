//! The term or the plan that an address names.

use super::editor::Editor;
use crate::app::form::Link;
use crate::app::names::months_name;
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::inputs::{Dated, History, Holders, Inputs, Subject, TariffFile, Versioned, typed};
use crate::message::{Message, Said, msg};
use crate::pricing::{Area, Month, Period};
use crate::problem::{Place, Result};

pub struct Chosen<'a> {
    pub of: Versioned,
    pub history: History<'a>,
    inputs: &'a Inputs,
}

impl<'a> Chosen<'a> {
    /// `None` if there is no such thing, or the address leaves open which area's term is meant.
    pub fn of(visit: &Visit, inputs: &'a Inputs) -> Option<Self> {
        let of = if visit.has("id") {
            Versioned::Plan(visit.field("id").into())
        } else {
            Versioned::Term {
                tariff: visit.field("tariff").into(),
                area: Area::supplied().find(|area| area.key() == visit.field("area")),
                term: visit.field("term").into(),
            }
        };
        Some(Self { history: of.history(inputs).ok()?, of, inputs })
    }

    /// The version that the address names by its first month.
    pub fn version(&self, visit: &Visit) -> Option<&Dated> {
        let month = typed::month(visit.field(version_key(&self.of))).ok()?;
        self.history.starting_in(month).ok()
    }

    pub fn name(&self) -> Message {
        match self.history.subject {
            Subject::Term(_, term) => term.name(),
            Subject::Plan(plan) => plan.name.said(),
        }
    }

    pub fn months_name(&self, period: Period) -> Message {
        months_name(period, self.history.month_kind())
    }

    /// A page about it that is sent to `address`, and writes to the file of `block`.
    pub fn editor(
        &self,
        visit: &Visit,
        heading: Message,
        address: String,
        block: &Place,
    ) -> Editor {
        let Subject::Term(tariff, _) = self.history.subject else {
            return Editor::new(
                visit,
                heading,
                address,
                Link::new(visit, msg!("plans-heading"), "plans"),
            );
        };
        let name = if visit.has("area") { &tariff.name } else { tariff.family_name() };
        let back = Link::new(visit, name, tariff_address(tariff.file_id()));
        let others = Holders::of(self.inputs, block).names_besides(tariff.file_id());
        Editor::new(visit, heading, address, back).shared_with(visit, &others)
    }
}

fn version_key(of: &Versioned) -> &'static str {
    match of {
        Versioned::Term { .. } => "from",
        Versioned::Plan(_) => "version",
    }
}

/// What follows the `?` in the address of a page about it, or about its version from `first`.
pub fn query(of: &Versioned, first: Option<Month>) -> String {
    let mut query = match of {
        Versioned::Term { tariff, area, term } => {
            let area = area.map(|area| format!("&area={}", area.key())).unwrap_or_default();
            format!("tariff={}&term={term}{area}", encoded(tariff))
        }
        Versioned::Plan(id) => format!("id={}", encoded(id)),
    };
    query.extend(first.map(|first| format!("&{}={first}", version_key(of))));
    query
}

pub fn tariff_address(id: &str) -> String {
    format!("tariff?id={}", encoded(id))
}

/// Goes to the page that lists what the address names, which says what was `done`.
pub fn go_back(visit: &Visit, inputs: &Inputs, done: Option<&str>) -> Result<Reply> {
    let page = match TariffFile::named(inputs, visit.field("tariff")) {
        Ok(file) => tariff_address(file.id),
        Err(_) if visit.has("id") => "plans".into(),
        Err(_) => "tariffs".into(),
    };
    let joint = if page.contains('?') { '&' } else { '?' };
    visit.go(&done.map_or(page.clone(), |done| format!("{page}{joint}done={done}")))
}
