//! What the team calls one tariff: a file, which makes a tariff for each of its areas.

use indexmap::IndexMap;

use super::load::Inputs;
use super::notice::{Layout, Notice};
use crate::message::{Message, Time, msg};
use crate::pricing::{Area, Month, MonthKind, Period, Row, Tariff, Term};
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
            file.members.sort_by_key(|member| Area::north_to_south(member.area));
        }
        let mut files = Vec::from_iter(files.into_values());
        files.sort_by_key(|file| (Area::north_to_south(file.members[0].area), file.id));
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

    /// Whether it is in no notice, and gives others their rows or terms.
    pub fn is_only_included(&self, inputs: &'a Inputs) -> bool {
        let mut announced = inputs.notices.iter().flat_map(Notice::tariffs);
        announced.all(|tariff| !self.has(tariff)) && !self.includers(inputs).is_empty()
    }

    /// The monthly notices that announce it in any month.
    pub fn notices(&self, inputs: &'a Inputs) -> Vec<&'a Notice> {
        let notices = inputs.notices.iter();
        notices.filter(|notice| notice.parts().iter().any(|part| self.has(&part.tariff))).collect()
    }

    /// The last month in which it is announced or, without a notice, sold.
    pub fn last_month(&self, inputs: &Inputs) -> Month {
        let announced = self.members.iter().flat_map(|member| inputs.announced_months(member));
        announced.map(|months| months.last).max().unwrap_or(self.sold_until())
    }

    /// The last month in which any of its areas is sold.
    pub fn sold_until(&self) -> Month {
        self.members.iter().map(|member| member.period.last).max().unwrap_or(Month::OPEN)
    }

    pub fn month_kind(&self) -> MonthKind {
        self.members[0].month_kind
    }

    /// As it calls that month.
    pub fn month_name(&self, month: Month) -> Message {
        Message::Time(Time::Month(month, self.month_kind()))
    }

    /// Whether the file itself lists its areas, so that one can join or leave.
    pub fn lists_areas(&self) -> bool {
        self.members[0].family.as_ref().is_some_and(|family| family.areas_of == self.id)
    }

    pub fn areas(&self) -> Vec<Area> {
        self.members.iter().filter_map(|member| member.area).collect()
    }
}

impl Inputs {
    /// The tariffs that have a price to announce, from north to south.
    pub fn announceable(&self) -> impl Iterator<Item = &Tariff> {
        let tariffs = TariffFile::all(self).into_iter().flat_map(|file| file.members);
        tariffs.filter(|tariff| !tariff.rows.is_empty() && !tariff.terms.iter().all(Term::per_kw))
    }

    /// Each run of months in which a monthly notice has a tariff.
    pub fn announced_months(&self, tariff: &Tariff) -> Vec<Period> {
        let mut runs = Vec::new();
        for notice in &self.notices {
            let parts = notice.parts().iter().filter(|part| part.tariff.id == tariff.id);
            runs.extend(parts.filter_map(|part| part.period.overlap(notice.period)));
        }
        runs
    }

    /// The tariffs that have a row, in their own file or through an include.
    pub fn tariffs_with(&self, row: &Row) -> Vec<&Tariff> {
        let has_it = |it: &&Tariff| it.row(&row.id).is_some_and(|own| own.place == row.place);
        self.tariffs.iter().map(|tariff| &**tariff).filter(has_it).collect()
    }

    /// The overviews that a tariff could still join.
    pub fn running_overviews(&self) -> impl Iterator<Item = &Notice> {
        let overviews = self.notices.iter().filter(|notice| notice.layout == Layout::Overview);
        overviews.filter(|notice| notice.period.last >= Month::of(self.today))
    }
}

fn not_found() -> Problem {
    Problem::of(msg!("tariffs-not-found"))
}
