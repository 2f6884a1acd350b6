//! The tariffs that a joining area makes, with the rows that its utility's file brings.

use indexmap::IndexMap;

use super::file::TariffFile;
use super::needed::NeededValue;
use super::{by_row, unscaled};
use crate::app::terms::holders::names_besides;
use crate::app::visit::Visit;
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::pricing::{Month, Row, Tariff, Usage};
use crate::problem::Problem;

pub struct Arrivals<'a> {
    before: &'a Inputs,
    after: &'a Inputs,
    from: Month,
    /// The file's own, and one for each file that takes its areas from it.
    tariffs: Vec<&'a Tariff>,
}

impl<'a> Arrivals<'a> {
    pub fn between(before: &'a Inputs, after: &'a Inputs, from: Month) -> Self {
        let files = TariffFile::all(before);
        let all = after.tariffs.iter().map(|tariff| &**tariff);
        let tariffs = all.filter(|tariff| joins_one_of(&files, tariff)).collect();
        Self { before, after, from, tariffs }
    }

    /// The entries that the terms lack for the new rows.
    pub fn needed_values(&self, file: &TariffFile) -> Vec<NeededValue> {
        let mut by_name = IndexMap::new();
        for tariff in &self.tariffs {
            // Half a row is priced from the whole one.
            let mut rows = self.new_rows(tariff);
            rows.retain(|row| !matches!(row.usage, Usage::HalfOf(_)));
            for row in rows {
                let values = self.lacking(file, tariff, row).into_iter();
                by_name.extend(values.map(|value| (value.name(), value)));
            }
        }
        by_name.into_values().collect()
    }

    fn lacking(&self, file: &TariffFile, tariff: &Tariff, row: &Row) -> Vec<NeededValue> {
        let mut values = Vec::new();
        for (term, version) in tariff.versions_from(self.from) {
            let Some(terms) = version.terms.as_ref().filter(|it| it.rows.is_none()) else {
                continue;
            };
            let heading = NeededValue::heading(file, term, version);
            values.extend(by_row::lacking(&terms.method, &row.id, &heading));
        }
        values.into_iter().map(|value| value.of_row(row)).collect()
    }

    /// Why the area cannot join: a formula would give a new row the price of one kWh.
    pub fn objections(&self, visit: &Visit) -> Vec<Problem> {
        let mut objections = Vec::new();
        for tariff in &self.tariffs {
            let formulas =
                unscaled::formulas(visit, self.after, self.from, |it| it.id == tariff.id);
            objections.extend(unscaled::objections(&formulas, &self.new_rows(tariff)));
        }
        objections
    }

    /// A sentence on each other file that gets the area.
    pub fn consequences(&self, file: &TariffFile) -> Vec<Message> {
        let names = names_besides(self.tariffs.iter().copied(), file.id);
        names.into_iter().map(|name| msg!("tariffs-area-also-in", name)).collect()
    }

    /// Those that no other area of its file has.
    fn new_rows(&self, tariff: &'a Tariff) -> Vec<&'a Row> {
        let siblings = || self.before.tariffs.iter().filter(|it| it.file_id() == tariff.file_id());
        let rows = tariff.rows.iter().filter(|row| row.period.last >= self.from);
        rows.filter(|row| siblings().all(|sibling| sibling.row(&row.id).is_none())).collect()
    }
}

/// A utility's file that is made for the area is new as a whole, and so joins none.
fn joins_one_of(files: &[TariffFile], tariff: &Tariff) -> bool {
    files.iter().any(|file| file.id == tariff.file_id() && !file.has(tariff))
}
