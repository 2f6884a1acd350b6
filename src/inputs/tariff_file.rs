//! What the team calls one tariff: a file, which makes a tariff for each of its areas.

use indexmap::IndexMap;

use super::load::Inputs;
use super::notice::Notice;
use crate::message::msg;
use crate::pricing::{Area, Month, MonthKind, Row, Tariff};
use crate::problem::{Place, Problem};

#[derive(Clone)]
pub struct TariffFile<'a> {
    pub id: &'a str,
    pub name: &'a str,
    /// From north to south. There is one at least.
    pub members: Vec<&'a Tariff>,
}

impl<'a> TariffFile<'a> {
    pub fn all(inputs: &'a Inputs) -> Vec<Self> {
        let mut files = IndexMap::new();
        for tariff in &inputs.tariffs {
            let id = tariff.file_id();
            let name = tariff.family_name();
            let file = files.entry(id).or_insert(Self { id, name, members: Vec::new() });
            file.members.push(tariff);
            file.members.sort_by_key(|member| member.area);
        }
        let mut files = Vec::from_iter(files.into_values());
        files.sort_by_key(|file| (file.members[0].area, file.id));
        files
    }

    pub fn named(inputs: &'a Inputs, id: &str) -> Result<Self, Problem> {
        Self::all(inputs).into_iter().find(|file| file.id == id).ok_or_else(not_found)
    }

    /// The top of the file that has this id, or will have it.
    pub fn place_of(id: &str) -> Place {
        Place::file(format!("inputs/tariffs/{id}.toml"))
    }

    /// The id of the file in which a term or a row stands.
    pub fn id_of(place: &Place) -> &str {
        place.file.trim_start_matches("inputs/tariffs/").trim_end_matches(".toml")
    }

    pub fn place(&self) -> Place {
        Self::place_of(self.id)
    }

    pub fn holds(&self, place: &Place) -> bool {
        *place.file == self.members[0].file()
    }

    pub fn has(&self, tariff: &Tariff) -> bool {
        self.members.iter().any(|member| member.id == tariff.id)
    }

    pub fn member(&self, area: Area) -> Result<&'a Tariff, Problem> {
        let mut members = self.members.iter().copied();
        members.find(|member| member.area == Some(area)).ok_or_else(not_found)
    }

    /// A row that stands in this file, and not in one that it includes.
    pub fn own_row(&self, id: &str) -> Result<&'a Row, Problem> {
        self.members[0].row(id).filter(|row| self.holds(&row.place)).ok_or_else(not_found)
    }

    /// Whether it includes another file, in any of its areas.
    pub fn draws_on(&self, other: &Self) -> bool {
        self.id != other.id && self.members.iter().any(|member| member.is_made_from(other.id))
    }

    /// The files that include it.
    pub fn includers(&self, inputs: &'a Inputs) -> Vec<Self> {
        Self::all(inputs).into_iter().filter(|other| other.draws_on(self)).collect()
    }

    /// The monthly notices that announce it in any month.
    pub fn notices(&self, inputs: &'a Inputs) -> Vec<&'a Notice> {
        let notices = inputs.notices.iter();
        notices.filter(|notice| notice.parts().iter().any(|part| self.has(&part.tariff))).collect()
    }

    /// The last month in which it is announced or, without a notice, sold.
    pub fn last_month(&self, inputs: &Inputs) -> Month {
        let mut ends = Vec::new();
        for notice in &inputs.notices {
            let parts = notice.parts().iter().filter(|part| self.has(&part.tariff));
            ends.extend(parts.map(|part| part.period.last.min(notice.period.last)));
        }
        ends.into_iter().max().unwrap_or(self.sold_until())
    }

    /// The last month in which any of its areas is sold.
    pub fn sold_until(&self) -> Month {
        self.members.iter().map(|member| member.period.last).max().unwrap_or(Month::OPEN)
    }

    pub fn month_kind(&self) -> MonthKind {
        self.members[0].month_kind
    }

    pub fn areas(&self) -> Vec<Area> {
        self.members.iter().filter_map(|member| member.area).collect()
    }
}

fn not_found() -> Problem {
    Problem::of(msg!("tariffs-not-found"))
}
