//! An area joins a tariff, with the values that the formulas need there, or is put right.

use indexmap::IndexSet;

use super::needs::{self, Need, Needs};
use super::removal::Removal;
use super::{unscaled, utilities};
use crate::change::notices::Announcement;
use crate::change::staging::{Change, Staging};
use crate::inputs::edit::{DatedList, Edit, Entry, Listed, month_at};
use crate::inputs::keys::{dated, tariff};
use crate::inputs::{Inputs, Notice, TariffFile};
use crate::message::{Language, msg};
use crate::pricing::{Area, Month, Period, Row, Tariff};
use crate::problem::{Error, Problem, Result};
use crate::workspace::Workspace;

pub struct AddArea {
    pub tariff: String,
    pub area: Area,
    /// An area that was chosen by mistake, and is removed.
    pub instead_of: Option<Area>,
    pub from: Month,
    /// The id of the overview that it joins, unless one has all the tariff's areas anyway.
    /// Without either, it gets a notice of its own.
    pub overview: Option<String>,
    /// For its [`Self::needs`].
    pub values: Vec<Entry>,
    /// That of the comments in the utility's files, if they have to be made.
    pub language: Language,
}

impl Change for AddArea {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        self.list(staging)?.meet(staging, &self.values)?;
        let list = DatedList::areas(TariffFile::place_of(&self.tariff));
        list.edit(&staging.before.inputs.root, &mut staging.files, |items| {
            items.retain(|item| *item != self.placeholder());
            items.push(Listed::new(self.area.key(), Some(self.from)));
        })?;
        let inputs = staging.inputs()?;
        let arrivals = tariffs_sharing(&inputs, &self.tariff, self.area)?;
        for tariff in &arrivals {
            let rows = rows_of_its_own(&inputs, tariff, self.from).into_iter();
            Error::gather(rows.map(|row| unscaled::expect_own_price(&[tariff], row, self.from)))?;
        }
        for name in names_besides(&arrivals, &self.tariff) {
            staging.tell(msg!("tariffs-area-also-in", name));
        }
        self.announce(staging)?;
        match self.instead_of {
            Some(wrong) => remove(staging, &staging.inputs()?, &self.tariff, wrong),
            None => Ok(()),
        }
    }
}

impl AddArea {
    /// The areas in which a file could be sold too. One without `areas` is bound to its own.
    pub fn open_areas(file: &TariffFile) -> Vec<Area> {
        Area::supplied().filter(|area| file.lists_areas() && !file.areas().contains(area)).collect()
    }

    pub fn needs(&self, workspace: &Workspace) -> Result<Vec<Need>> {
        Ok(self.list(&mut Staging::on(workspace))?.into_list())
    }

    /// The running overviews that have all the tariff's areas, and so get the new one.
    pub fn overviews<'a>(&self, inputs: &'a Inputs) -> Result<Vec<&'a Notice>> {
        self.overviews_where(inputs, |item| item.until.is_none_or(|last| last >= self.from))
    }

    /// The running overviews whose latest item for the whole tariff meets a condition.
    fn overviews_where<'a>(
        &self,
        inputs: &'a Inputs,
        condition: impl Fn(&Listed) -> bool,
    ) -> Result<Vec<&'a Notice>> {
        let mut found = Vec::new();
        for overview in inputs.running_overviews() {
            let items = DatedList::tariffs(overview.top()).read(&inputs.root)?;
            if items.iter().rfind(|item| item.name == self.tariff).is_some_and(&condition) {
                found.push(overview);
            }
        }
        Ok(found)
    }

    /// The inputs refuse an area that lacks a value. So it is listed for a month before any
    /// version, which shows its terms and rows, and thus what it needs.
    fn list(&self, staging: &mut Staging) -> Result<Needs> {
        let inputs = &staging.before.inputs;
        let file = TariffFile::named(inputs, &self.tariff)?;
        if !Self::open_areas(&file).contains(&self.area) {
            return Err(Problem::of(msg!("tariffs-area-is-not-open")).into());
        }
        expect_sold_in(inputs, &file, self.from)?;
        let list = DatedList::areas(file.place());
        list.edit(&inputs.root, &mut staging.files, |items| items.push(self.placeholder()))?;
        utilities::provide(staging, file.id, self.area, self.language)?;
        let listed = staging.inputs()?;
        Ok(needs_of(&listed, &tariffs_sharing(&listed, file.id, self.area)?, self.from))
    }

    /// The area, as if it had left before anything began.
    fn placeholder(&self) -> Listed {
        Listed { name: self.area.key().into(), from: None, until: Month::new(1980, 1) }
    }

    fn announce(&self, staging: &mut Staging) -> Result<()> {
        let inputs = &staging.before.inputs;
        let has_left = |item: &Listed| item.until.is_some_and(|last| last < self.from);
        for left in self.overviews_where(inputs, has_left)? {
            if self.overview.as_ref() != Some(&left.id) {
                staging.tell(msg!("tariffs-area-not-in-overview", name = left.name));
            }
        }
        if !self.overviews(inputs)?.is_empty() {
            return Ok(());
        }
        let id = format!("{}-{}", self.tariff, self.area.key());
        let announcement = Announcement { overview: self.overview.clone(), from: self.from };
        announcement.make(staging, &id, std::slice::from_ref(&id))
    }
}

/// Corrects an area's first month.
pub struct StartArea {
    pub tariff: String,
    pub area: Area,
    /// `None` if the tariff has always been sold there.
    pub from: Option<Month>,
    /// For its [`Self::needs`].
    pub values: Vec<Entry>,
}

impl Change for StartArea {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        self.write(staging)?.meet(staging, &self.values)
    }
}

impl StartArea {
    /// What the earlier versions lack, if the area is to start sooner.
    pub fn needs(&self, workspace: &Workspace) -> Result<Vec<Need>> {
        Ok(self.write(&mut Staging::on(workspace))?.into_list())
    }

    fn write(&self, staging: &mut Staging) -> Result<Needs> {
        let inputs = &staging.before.inputs;
        let file = TariffFile::named(inputs, &self.tariff)?;
        let old = file.member(self.area)?;
        let first = self.from.unwrap_or(Period::ALWAYS.first);
        if first > old.period.last {
            return Err(starts_after(old.period.last).into());
        }
        let list = DatedList::areas(file.place());
        list.edit_item(&inputs.root, &mut staging.files, self.area.key(), |it| {
            it.from = self.from
        })?;
        if let Some(from) = self.from {
            move_announcements(staging, old, from)?;
        }
        if self.from >= old.period.start() {
            return Ok(Needs::default());
        }
        let mut needs = needs_of(inputs, &tariffs_sharing(inputs, &self.tariff, self.area)?, first);
        needs.keep_only_gaps();
        Ok(needs)
    }
}

/// The notice or the overview's item that started with an area goes on starting with it.
fn move_announcements(staging: &mut Staging, area: &Tariff, from: Month) -> Result<()> {
    let inputs = &staging.before.inputs;
    let start = area.period.start();
    for notice in &inputs.notices {
        let place = notice.top().under(dated::FROM);
        let is_its_own = notice.monthly().is_some_and(|part| part.tariff.id == area.id);
        if is_its_own && month_at(&inputs.root, &place)? == start {
            staging.apply(Edit::month(place, Some(from)))?;
        }
        DatedList::tariffs(notice.top()).edit(&inputs.root, &mut staging.files, |items| {
            let dated = items.iter_mut().filter(|it| it.from.is_some() && it.from == start);
            dated.filter(|item| item.name == area.id).for_each(|item| item.from = Some(from));
        })?;
    }
    Ok(())
}

pub struct RemoveArea {
    pub tariff: String,
    pub area: Area,
}

impl Change for RemoveArea {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        remove(staging, &staging.before.inputs, &self.tariff, self.area)
    }
}

/// `inputs` are as the staging has them.
fn remove(staging: &mut Staging, inputs: &Inputs, id: &str, area: Area) -> Result<()> {
    let file = TariffFile::named(inputs, id)?;
    let going = tariffs_sharing(inputs, id, area)?;
    if file.members.len() == 1 {
        return Err(Problem::of(msg!("delete-area-is-the-only")).into());
    }
    staging.tell(msg!("delete-area-goes", name = file.name, area = area.japanese()));
    for name in names_besides(&going, id) {
        staging.tell(msg!("delete-also-from", name));
    }
    Removal::of_tariffs(inputs, going.clone()).make(staging)?;
    needs::forget_area(staging, inputs, &going, area)?;
    let list = DatedList::areas(file.place());
    Ok(list
        .edit(&inputs.root, &mut staging.files, |items| items.retain(|it| it.name != area.key()))?)
}

/// A file's tariff for an area, and that of each file which takes its areas from this one.
fn tariffs_sharing<'a>(inputs: &'a Inputs, id: &str, area: Area) -> Result<Vec<&'a Tariff>> {
    let all = inputs.tariffs.iter().map(|tariff| &**tariff).filter(|it| it.area == Some(area));
    let shares = |it: &&Tariff| it.family.as_ref().is_some_and(|family| family.areas_of == id);
    let tariffs = Vec::from_iter(all.filter(shares));
    if tariffs.is_empty() {
        return Err(Problem::of(msg!("tariffs-not-found")).into());
    }
    Ok(tariffs)
}

fn names_besides<'a>(tariffs: &[&'a Tariff], file: &str) -> IndexSet<&'a str> {
    tariffs.iter().filter(|it| it.file_id() != file).map(|it| it.family_name()).collect()
}

fn needs_of(inputs: &Inputs, tariffs: &[&Tariff], from: Month) -> Needs {
    let mut needs = Needs::default();
    for tariff in tariffs {
        needs.of_area(inputs, tariff, from);
        // A row that other areas have too needs its entry in this area's utility's tables.
        for row in tariff.rows.iter().filter(|row| row.period.last >= from) {
            needs.of_row(inputs, tariff, row, from);
        }
    }
    needs
}

/// The rows that an area's utility brings, and that no other area of its file has.
fn rows_of_its_own<'a>(inputs: &Inputs, tariff: &'a Tariff, from: Month) -> Vec<&'a Row> {
    let same_file = || inputs.tariffs.iter().filter(|it| it.file_id() == tariff.file_id());
    let is_shared =
        |row: &Row| same_file().any(|it| it.id != tariff.id && it.row(&row.id).is_some());
    tariff.rows.iter().filter(|row| row.period.last >= from && !is_shared(row)).collect()
}

fn expect_sold_in(inputs: &Inputs, file: &TariffFile, month: Month) -> Result<(), Problem> {
    let end = month_at(&inputs.root, &file.place().under(tariff::UNTIL))?;
    end.filter(|last| *last < month).map_or(Ok(()), |last| Err(starts_after(last)))
}

fn starts_after(last: Month) -> Problem {
    Problem::of(msg!("tariffs-starts-after-end", last)).about(dated::FROM.name)
}
