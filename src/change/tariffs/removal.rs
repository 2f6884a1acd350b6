//! Taking tariffs or a row out of the inputs, with all that refers to them or is there for them alone.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use super::needs::{self, versions};
use super::utilities;
use crate::change::notices;
use crate::change::staging::Staging;
use crate::inputs::edit::{DatedList, Edit};
use crate::inputs::{Inputs, Layout, Member, Notice, PriceKey, STATED_PRICES_FILE, TariffFile};
use crate::message::{Message, Time, msg};
use crate::pricing::{Customer, Row, Tariff, Usage, series_file};
use crate::problem::{Error, Place, Problem, Result};

pub(super) struct Removal<'a> {
    inputs: &'a Inputs,
    /// Those that go, or that lose the row.
    tariffs: Vec<&'a Tariff>,
    row: Option<&'a Row>,
}

impl<'a> Removal<'a> {
    /// The utilities' formulas that were made for them go too.
    pub fn of_tariffs(inputs: &'a Inputs, mut tariffs: Vec<&'a Tariff>) -> Self {
        tariffs.extend(utilities::made_only_for(inputs, &tariffs));
        Self { inputs, tariffs, row: None }
    }

    pub fn of_row(inputs: &'a Inputs, row: &'a Row) -> Self {
        Self { inputs, tariffs: inputs.tariffs_with(row), row: Some(row) }
    }

    fn reaches(&self, tariff: &str) -> bool {
        self.tariffs.iter().any(|own| own.id == tariff)
    }

    fn takes(&self, tariff: &Tariff) -> bool {
        self.row.is_none() && self.reaches(&tariff.id)
    }

    fn takes_row(&self, tariff: &str, row: &str) -> bool {
        self.reaches(tariff) && self.row.is_none_or(|own| own.id == row)
    }

    fn staying(&self) -> impl Iterator<Item = &'a Tariff> {
        self.inputs.tariffs.iter().map(|tariff| &**tariff).filter(|tariff| !self.takes(tariff))
    }

    /// The caller takes the row or the area itself out of its file. A file that is left without
    /// a tariff is deleted.
    pub fn make(&self, staging: &mut Staging) -> Result<()> {
        let obstacles = self.inputs.notices.iter().filter_map(|it| self.obstacle_in(staging, it));
        Error::unless_empty(obstacles.chain(self.obstacles_in_tariffs()))?;
        for notice in &self.inputs.notices {
            self.leave(staging, notice)?;
        }
        if forget_stated(staging, self.inputs, |key| self.takes_row(&key.tariff, &key.row))? {
            staging.tell(msg!("delete-stated-prices"));
        }
        needs::forget_rows(staging, self.staying(), |row, place| {
            self.is_orphan(row, place).then(|| place.clone())
        })?;
        self.delete_series(staging)?;
        self.delete_files(staging)
    }

    fn obstacle_in(&self, staging: &Staging, notice: &Notice) -> Option<Problem> {
        let name = &notice.name;
        let is_printed_in = |month: &_| {
            let mut printed = notice.printed_rows(*month).into_iter();
            printed.any(|(own, rows)| rows.iter().any(|row| self.takes_row(&own.id, &row.id)))
        };
        let mut issued = staging.before.archive.months_ever_published(&notice.id).into_iter();
        let reason = if let Some(month) = issued.find(is_printed_in) {
            let month = Message::Time(Time::Month(month, notice.month_kind()));
            msg!("delete-tariff-is-published", name, month)
        } else if notice.customers().into_iter().any(|(on, customer)| self.prices(on, customer)) {
            msg!("delete-row-is-billed", name)
        } else if self.leaves_without_rows(notice) {
            msg!("delete-row-is-the-last-printed", name)
        } else {
            return None;
        };
        Some(notice.place.refuse(reason))
    }

    /// Whether the row adjusts a part of a customer's bill.
    fn prices(&self, tariff: Option<&Tariff>, customer: &Customer) -> bool {
        let Some(tariff) = tariff.filter(|tariff| !self.takes(tariff)) else { return false };
        let mut rows = vec![&customer.row];
        for rates in customer.plan.rates.versions().iter().flat_map(|version| &version.terms) {
            rows.extend(rates.minimum.iter().flat_map(|minimum| &minimum.row));
            rows.extend(rates.times.iter().flat_map(|time| &time.row));
        }
        rows.into_iter().any(|row| self.takes_row(&tariff.id, row))
    }

    fn leaves_without_rows(&self, notice: &Notice) -> bool {
        let monthly = notice.parts().iter().map(|part| (&part.tariff, &part.rows));
        let revised = notice.revision().into_iter().flat_map(|revision| revision.members());
        let revised = revised.map(|member| (&member.tariff, &member.rows));
        let mut staying = monthly.chain(revised).filter(|(tariff, _)| !self.takes(tariff));
        staying.any(|(tariff, rows)| rows.iter().all(|row| self.takes_row(&tariff.id, row)))
    }

    fn obstacles_in_tariffs(&self) -> Vec<Problem> {
        let mut obstacles = Vec::new();
        for tariff in self.staying() {
            for row in &tariff.rows {
                if matches!(&row.usage, Usage::HalfOf(whole) if self.takes_row(&tariff.id, whole)) {
                    obstacles
                        .push(row.place.refuse(msg!("delete-row-has-half", row = row.title())));
                }
            }
            for (term, version, terms) in versions(tariff) {
                let is_orphan = |(row, place): &(String, Place)| self.is_orphan(row, place);
                if terms.rows.as_ref().is_some_and(|rows| rows.iter().all(is_orphan)) {
                    let reason = msg!("delete-row-has-term", name = term.name());
                    obstacles.push(version.place.refuse(reason));
                }
            }
        }
        obstacles
    }

    /// A notice that has other tariffs goes on without these. Any other goes with them.
    fn leave(&self, staging: &mut Staging, notice: &Notice) -> Result<()> {
        let parts = notice.revision().map_or(&[][..], |revision| &revision.parts);
        let has_more = parts.iter().any(|part| part.members.is_empty());
        if !has_more && notice.tariffs().all(|tariff| self.takes(tariff)) {
            return notices::delete_file(staging, notice);
        }
        if notice.tariffs().any(|tariff| self.takes(tariff)) {
            staging.tell(msg!("delete-leaves-overview", name = notice.name));
        }
        notices::forget_rows(staging, notice, |tariff, row| self.takes_row(&tariff.id, &row.id))?;
        // From the last, since removing a block moves those after it.
        for part in parts.iter().rev() {
            let is_taken = |member: &Member| self.takes(&member.tariff);
            if !part.members.is_empty() && part.members.iter().all(is_taken) {
                staging.apply(Edit::Remove(part.place.clone()))?;
                continue;
            }
            for case in
                part.cases.iter().rev().filter(|it| part.member_of(it).is_some_and(is_taken))
            {
                staging.tell(msg!("delete-case-goes", name = case.label));
                staging.apply(Edit::Remove(case.place.clone()))?;
            }
        }
        if notice.layout != Layout::Overview {
            return Ok(());
        }
        notices::forget_tariffs(staging, notice, |tariff| self.takes(tariff))?;
        let stays = |name: &str| self.staying().any(|it| it.id == name || it.file_id() == name);
        let root = &self.inputs.root;
        Ok(DatedList::tariffs(notice.top()).edit(root, &mut staging.files, |items| {
            items.retain(|item| stays(&item.name));
        })?)
    }

    /// Whether no tariff would be left to read what a file says of a row. The inputs refuse that.
    fn is_orphan(&self, row: &str, entry: &Place) -> bool {
        let readers = self.staying().filter(|it| it.is_made_from(TariffFile::id_of(entry)));
        let mut with_row = readers.filter(|tariff| tariff.row(row).is_some());
        with_row.all(|tariff| self.takes_row(&tariff.id, row))
    }

    /// The series that no other tariff reads.
    fn delete_series(&self, staging: &mut Staging) -> Result<()> {
        let mut names = IndexSet::new();
        for (id, series) in &self.inputs.facts.series {
            let mut readers = self.inputs.tariffs_reading(id).peekable();
            if readers.peek().is_some() && readers.all(|reader| self.takes(reader)) {
                names.insert(&series.name);
                staging.apply(Edit::Delete { file: series_file(id) })?;
            }
        }
        if !names.is_empty() {
            staging.tell(msg!("delete-series", names = Message::joined(names, ", ")));
        }
        Ok(())
    }

    fn delete_files(&self, staging: &mut Staging) -> Result<()> {
        let mut emptied = TariffFile::all(self.inputs);
        emptied.retain(|file| file.members.iter().all(|member| self.takes(member)));
        let files = emptied.iter().map(|file| file.place().file.to_string());
        let subsidies = utilities::subsidies_only_of(self.inputs, |tariff| self.takes(tariff));
        staging.apply_all(files.chain(subsidies).map(|file| Edit::Delete { file }))
    }
}

/// Removes some stated prices, and their file if it has no others. Whether there were any.
pub(super) fn forget_stated(
    staging: &mut Staging,
    inputs: &Inputs,
    goes: impl Fn(&PriceKey) -> bool,
) -> Result<bool> {
    let going = Vec::from_iter(inputs.stated.iter().filter(|stated| goes(&stated.key)));
    if going.is_empty() {
        return Ok(false);
    }
    if going.len() == inputs.stated.len() {
        staging.apply(Edit::Delete { file: STATED_PRICES_FILE.into() })?;
        return Ok(true);
    }
    let position = |place: &Place| place.key.steps().get(1)?.parse::<usize>().ok();
    let blocks = BTreeSet::from_iter(going.iter().filter_map(|stated| position(&stated.place)));
    let list = Place::file(STATED_PRICES_FILE).under("prices");
    // From the last, since removing a block moves those after it.
    staging.apply_all(blocks.into_iter().rev().map(|at| Edit::Remove(list.under(at))))?;
    Ok(true)
}
