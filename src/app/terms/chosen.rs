//! The term that an address names.

use super::holders::{Holders, tariffs_of};
use crate::app::names::{month_name, months_name, term_name};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::inputs::{Inputs, typed};
use crate::message::Message;
use crate::pricing::{Month, Period, Tariff, Term, TermVersion, Version};
use crate::problem::{Place, Result};

pub struct Chosen<'a> {
    /// Of the area that the address names, or else the first that has the term.
    pub tariff: &'a Tariff,
    pub term: &'a Term,
    /// The version that starts in the address's `from`.
    pub version: Option<&'a Version<TermVersion>>,
    /// The part of an address that names the term.
    query: String,
}

/// What the pages about a term say at their top.
#[derive(serde::Serialize)]
pub struct Heading {
    tariff: String,
    tariff_name: String,
    term_name: String,
    /// The part of an address that names the term, and the version if there is one.
    query: String,
    /// The other tariffs that a change reaches.
    shared_with: String,
}

impl<'a> Chosen<'a> {
    /// `None` if there is no such term, or the address leaves open which area's is meant.
    pub fn of(visit: &Visit, inputs: &'a Inputs) -> Option<Self> {
        let area = visit.field("area");
        let mut tariffs = tariffs_of(inputs, visit.field("tariff"));
        tariffs
            .retain(|tariff| area.is_empty() || tariff.area.is_some_and(|own| own.key() == area));
        let mut holding = tariffs
            .into_iter()
            .filter_map(|tariff| Some((tariff, tariff.term(visit.field("term"))?)));
        let (tariff, term) = holding.next()?;
        if holding.any(|(_, other)| blocks(other) != blocks(term)) {
            return None;
        }
        let from = typed::month(visit.field("from")).ok();
        let version =
            term.versions.versions().iter().find(|version| Some(version.period.first) == from);
        let mut query = format!("tariff={}&term={}", tariff.file_id(), term.id);
        if !area.is_empty() {
            query += &format!("&area={area}");
        }
        query.extend(version.map(|version| format!("&from={}", version.period.first)));
        Some(Self { tariff, term, version, query })
    }

    pub fn versions(&self) -> &'a [Version<TermVersion>] {
        self.term.versions.versions()
    }

    /// `block` is the version that the page changes, or adds another beside.
    pub fn heading(&self, visit: &Visit, inputs: &Inputs, block: &Place) -> Heading {
        let file = self.tariff.file_id();
        Heading {
            tariff: file.into(),
            tariff_name: if visit.has("area") {
                &self.tariff.name
            } else {
                self.tariff.family_name()
            }
            .into(),
            term_name: visit.say(term_name(self.term)),
            query: self.query.clone(),
            shared_with: Holders::of(inputs, block).names_besides(file).join("、"),
        }
    }

    pub fn month_name(&self, month: Month) -> Message {
        month_name(month, self.tariff.month_kind)
    }

    pub fn months_name(&self, period: Period) -> Message {
        months_name(period, self.tariff.month_kind)
    }
}

pub fn blocks(term: &Term) -> Vec<&Place> {
    term.versions.versions().iter().map(|version| &version.place).collect()
}

/// Goes to the page of the tariff that the address names, or else to the list of tariffs.
pub fn back_to_tariff(visit: &Visit, inputs: &Inputs, done: Option<&str>) -> Result<Reply> {
    let Some(tariff) = tariffs_of(inputs, visit.field("tariff")).first().copied() else {
        return visit.go("tariffs");
    };
    let done = done.map(|done| format!("&done={done}")).unwrap_or_default();
    visit.go(&format!("tariff?id={}{done}", tariff.file_id()))
}
