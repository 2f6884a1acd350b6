//! The entries that a row or an area needs in the terms' tables of values.

use indexmap::IndexMap;

use crate::change::staging::Staging;
use crate::inputs::edit::versions::{By, TargetRow, ValueTable, spread_over_areas, value_tables};
use crate::inputs::edit::{Edit, Entry, Setting, bare_text, words_of};
use crate::inputs::keys::definition;
use crate::inputs::{Holders, Inputs, TariffFile};
use crate::message::{Message, Time, msg};
use crate::pricing::{Area, Month, Period, Row, Tariff, Term, TermVersion, Usage, Version};
use crate::problem::{Error, Place, Problem, Result};

/// One entry that a table lacks.
pub struct Need {
    /// The term and the version whose table it is.
    pub version: Message,
    /// It holds a value if all areas share that, which then serves unless another is entered.
    pub setting: Setting,
    /// The areas that keep the shared value.
    sharing: Vec<Area>,
}

/// By the names of their settings, since areas share their tables.
#[derive(Default)]
pub(super) struct Needs(IndexMap<String, Need>);

pub(super) fn version_name(
    tariff: &Tariff,
    term: &Term,
    version: &Version<TermVersion>,
) -> Message {
    let first = Message::Time(Time::Month(version.period.first, tariff.month_kind));
    msg!("tariffs-version-heading", term = term.name(), first)
}

fn tables(inputs: &Inputs, version: &Version<TermVersion>, by: By) -> Vec<ValueTable> {
    value_tables(inputs, version).into_iter().filter(|table| table.by == by).collect()
}

impl Needs {
    /// Adds what the versions that hold in `from` or later lack for a row.
    pub fn of_row(&mut self, inputs: &Inputs, tariff: &Tariff, row: &Row, from: Month) {
        // Half a row is priced from the whole one.
        if matches!(row.usage, Usage::HalfOf(_)) {
            return;
        }
        for (term, version) in tariff.versions_from(from) {
            let is_covered = version.terms.iter().any(|terms| terms.covers(row));
            for table in tables(inputs, version, By::Row) {
                if is_covered && version.period.overlaps(row.period) && !table.has(&row.id) {
                    let setting = table.for_row(&TargetRow::from(row));
                    self.add(version_name(tariff, term, version), setting, Vec::new());
                }
            }
        }
    }

    /// The same for a tariff's area. An entry that is there may price other tariffs, and stays.
    pub fn of_area(&mut self, inputs: &Inputs, tariff: &Tariff, from: Month) {
        let Some(area) = tariff.area else { return };
        for (term, version) in tariff.versions_from(from) {
            let is_own = TariffFile::id_of(&version.place) == tariff.file_id();
            let holders = Holders::of(inputs, &version.place);
            let is_new = holders.0.iter().filter(|it| it.area == Some(area)).count() == 1;
            for table in tables(inputs, version, By::Area) {
                if table.has(area.key()) || (table.shared.is_some() && !(is_own && is_new)) {
                    continue;
                }
                let setting = table.for_area(area).holding(table.shared.as_ref());
                let sharing = holders.areas().into_iter().filter(|other| *other != area);
                self.add(version_name(tariff, term, version), setting, sharing.collect());
            }
        }
    }

    fn add(&mut self, version: Message, setting: Setting, sharing: Vec<Area>) {
        self.0.insert(setting.name(), Need { version, setting, sharing });
    }

    /// Drops those that a shared value meets.
    pub fn keep_only_gaps(&mut self) {
        self.0.retain(|_, need| need.setting.current.is_empty());
    }

    pub fn into_list(self) -> Vec<Need> {
        self.0.into_values().collect()
    }

    /// Writes the entry of each, and fails for those that have none.
    pub fn meet(self, staging: &mut Staging, entries: &[Entry]) -> Result<()> {
        let root = &staging.before.inputs.root;
        let mut unmet = Vec::new();
        for (name, Need { setting, sharing, .. }) in self.0 {
            let given = entries.iter().find(|it| it.value.is_some() && it.place.address() == name);
            let is_shared = !setting.current.is_empty();
            match given {
                Some(entry) if is_shared => {
                    spread_over_areas(root, &mut staging.files, &entry.place.parent(), &sharing)?;
                    staging.apply(entry.edit())?;
                }
                Some(entry) => staging.apply(entry.edit())?,
                None if is_shared => {}
                None => unmet.push(Problem::of(msg!("field-is-needed")).about(&name)),
            }
        }
        Error::unless_empty(unmet)
    }
}

/// Every version under which something applies.
pub(super) fn versions(
    tariff: &Tariff,
) -> impl Iterator<Item = (&Term, &Version<TermVersion>, &TermVersion)> {
    let all = tariff.versions_from(Period::ALWAYS.first);
    all.filter_map(|(term, version)| Some((term, version, version.terms.as_ref()?)))
}

/// Takes rows out of the terms of `tariffs`. `lost_at` says where a row that is named at a place
/// must be taken out, if it must.
pub(super) fn forget_rows<'a>(
    staging: &mut Staging,
    tariffs: impl Iterator<Item = &'a Tariff>,
    lost_at: impl Fn(&str, &Place) -> Option<Place>,
) -> Result<()> {
    for (_, _, terms) in tariffs.flat_map(versions) {
        let entries = terms.method.named_rows().into_iter();
        let lost = entries.filter_map(|(row, entry)| lost_at(row, &entry));
        staging.apply_all(lost.map(Edit::Remove))?;
        for (row, item) in terms.rows.iter().flatten() {
            let Some(list) = lost_at(row, &item.parent()) else { continue };
            let others = words_of(staging.item_at(&list)?).into_iter().filter(|own| own != row);
            staging.apply(Edit::words(list, others))?;
        }
    }
    Ok(())
}

/// Takes an area out of the tables that only the `going` tariffs read for it.
pub(super) fn forget_area(
    staging: &mut Staging,
    inputs: &Inputs,
    going: &[&Tariff],
    area: Area,
) -> Result<()> {
    for (_, version, _) in going.iter().flat_map(|tariff| versions(tariff)) {
        let mut staying = Holders::of(inputs, &version.place).0;
        staying.retain(|holder| going.iter().all(|own| own.id != holder.id));
        if staging.files.deletes(&version.place.file)
            || staying.iter().any(|it| it.area == Some(area))
        {
            continue;
        }
        for table in tables(inputs, version, By::Area).iter().filter(|it| it.has(area.key())) {
            forget_entry(staging, table.place(), area)?;
        }
    }
    Ok(())
}

/// If it was the only area to differ, the others share one value again.
fn forget_entry(staging: &mut Staging, table: &Place, area: Area) -> Result<()> {
    let Some(written) = staging.item_at(table)? else { return Ok(()) };
    let entries = written.as_inline_table().into_iter().flatten();
    let (own, others): (Vec<_>, Vec<_>) = entries.partition(|(key, _)| *key == area.key());
    if let ([(_, own)], [(_, shared), rest @ ..]) = (&own[..], &others[..])
        && !rest.is_empty()
        && rest.iter().all(|(_, other)| bare_text(other) == bare_text(shared))
        && bare_text(own) != bare_text(shared)
    {
        staging.apply(Edit::Set(table.clone(), (*shared).clone()))?;
        return staging.apply(Edit::Rename(table.clone(), definition::VALUE.name));
    }
    staging.apply(Edit::Remove(table.under(area.key())))
}
