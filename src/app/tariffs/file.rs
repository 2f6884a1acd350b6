//! What the team calls one tariff: a file, which makes a tariff for each of its areas.

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;

use crate::app::names::{month_name, voltage_name};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::inputs::{Inputs, Notice, typed};
use crate::message::{Message, msg};
use crate::pricing::{Area, Month, MonthKind, Period, Tariff};
use crate::problem::{Place, Problem, Result};

pub struct TariffFile<'a> {
    pub id: &'a str,
    pub name: &'a str,
    /// From north to south. There is one at least.
    pub members: Vec<&'a Tariff>,
}

/// A tariff or a notice, as a page links to it.
#[derive(Serialize)]
pub struct Link {
    pub id: String,
    pub name: String,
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
        let found = Self::all(inputs).into_iter().find(|file| file.id == id);
        found.ok_or_else(|| Problem::of(msg!("tariffs-not-found")))
    }

    pub fn link(&self) -> Link {
        Link { id: encoded(self.id), name: self.name.into() }
    }

    pub fn place(&self) -> Place {
        Place::file(self.members[0].file())
    }

    pub fn holds(&self, place: &Place) -> bool {
        *place.file == self.members[0].file()
    }

    pub fn has(&self, tariff: &Tariff) -> bool {
        self.members.iter().any(|member| member.id == tariff.id)
    }

    /// Whether it includes another file, in any of its areas.
    pub fn draws_on(&self, other: &Self) -> bool {
        self.id != other.id && self.members.iter().any(|member| member.is_made_from(other.id))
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

    pub fn month_name(&self, month: Month) -> Message {
        month_name(month, self.month_kind())
    }

    /// `None` for a period without ends.
    pub fn period_name(&self, period: Period) -> Option<Message> {
        let first = has_a_start(period).then(|| self.month_name(period.first));
        let last = (period.last != Month::OPEN).then(|| self.month_name(period.last));
        match (first, last) {
            (Some(first), Some(last)) => Some(msg!("tariffs-from-until", first, last)),
            (Some(first), None) => Some(msg!("tariffs-from", first)),
            (None, Some(last)) => Some(msg!("tariffs-until", last)),
            (None, None) => None,
        }
    }

    pub fn areas(&self) -> Vec<Area> {
        self.members.iter().filter_map(|member| member.area).collect()
    }

    pub fn area_names(&self) -> Message {
        Message::joined(self.areas().into_iter().map(Area::japanese), "、")
    }

    pub fn voltage_names(&self) -> Message {
        let rows = self.members.iter().flat_map(|member| &member.rows);
        let names: IndexSet<Message> = rows.map(|row| voltage_name(row.voltage)).collect();
        Message::joined(names, "、")
    }
}

impl Link {
    pub fn to_notice(notice: &Notice) -> Self {
        Self { id: encoded(&notice.id), name: notice.name.clone() }
    }
}

/// A block without `from` starts in the earliest year that can be written.
fn has_a_start(period: Period) -> bool {
    period.first.year() > 1980
}

/// 東京エリア, where the name alone would not show that it is an area.
pub fn area_heading(area: Area) -> Message {
    msg!("tariffs-area", area = area.japanese())
}

/// A name that no tariff has, since the name is all that tells two apart.
pub fn new_name(inputs: &Inputs, text: &str) -> Result<String, Problem> {
    let name = typed::text(text)?;
    if TariffFile::all(inputs).iter().any(|file| file.name == name) {
        return Err(Problem::of(msg!("tariffs-name-is-taken")));
    }
    Ok(name)
}

/// Goes to a tariff's page after a save.
pub fn saved(visit: &Visit, id: &str) -> Result<Reply> {
    visit.go(&format!("tariff?id={}&done=saved", encoded(id)))
}
