//! A term's tables of values by row: the entries that a new row lacks, and those that lose their row.

use super::needed::NeededValue;
use crate::inputs::ranges::{self, Range};
use crate::message::{Message, msg};
use crate::pricing::{ByRow, Definition, MarketFormula, Method, OwnFormula, Tariff};
use crate::problem::Place;

/// `heading` names the version whose method it is.
pub fn lacking(method: &Method, row: &str, heading: &Message) -> Vec<NeededValue> {
    let asking = Asking { row, heading };
    let yen = Some(msg!("tariffs-yen"));
    match method {
        Method::Fuel(fuel) => {
            let label = msg!("tariffs-base-unit");
            Vec::from_iter(asking.entry_in(&fuel.base_units, label, yen, ranges::BASE_UNIT))
        }
        Method::Fixed(amounts) => {
            Vec::from_iter(asking.entry_in(amounts, msg!("tariffs-amount"), yen, ranges::FIXED))
        }
        Method::Market(market) => asking.coefficients(market),
        Method::Formula(formula) => asking.values(formula),
        Method::Tax(_) => Vec::new(),
    }
}

/// The entries in the terms of `tariffs` that name a row which no tariff of `staying` would read there.
/// The inputs refuse such an entry.
pub fn orphans(tariffs: &[&Tariff], staying: &[&Tariff]) -> Vec<Place> {
    let terms = tariffs.iter().flat_map(|tariff| &tariff.terms);
    let versions = terms.flat_map(|term| term.versions.versions()).flat_map(|it| &it.terms);
    let entries = versions.flat_map(|terms| terms.method.named_rows());
    entries.filter(|(row, entry)| !is_read(staying, row, entry)).map(|(_, entry)| entry).collect()
}

fn is_read(tariffs: &[&Tariff], row: &str, entry: &Place) -> bool {
    let file = entry.file.trim_start_matches("inputs/tariffs/").trim_end_matches(".toml");
    tariffs.iter().any(|tariff| tariff.is_made_from(file) && tariff.row(row).is_some())
}

struct Asking<'a> {
    row: &'a str,
    heading: &'a Message,
}

impl Asking<'_> {
    fn coefficients(&self, market: &MarketFormula) -> Vec<NeededValue> {
        let usual = (&market.coefficients, msg!("tariffs-coefficient"));
        let seasons = market.seasons.iter().map(|season| {
            (&season.value, msg!("tariffs-season-coefficient", season = season.label))
        });
        let tables = [usual].into_iter().chain(seasons);
        tables
            .filter(|(table, _)| !table.values.is_empty())
            .filter_map(|(table, label)| self.entry_in(table, label, None, ranges::WEIGHT))
            .collect()
    }

    fn values(&self, formula: &OwnFormula) -> Vec<NeededValue> {
        let mut needed = Vec::new();
        for value in formula.values.values() {
            if let Definition::ByRow(table, rows) = &value.definition
                && !rows.contains_key(self.row)
            {
                let heading = self.heading.clone();
                let is_percent = value.definition.is_percent();
                needed.push(NeededValue::of_formula(table.clone(), heading, value, is_percent));
            }
        }
        needed
    }

    fn entry_in(
        &self,
        table: &ByRow,
        label: Message,
        unit: Option<Message>,
        range: Range,
    ) -> Option<NeededValue> {
        (!table.values.contains_key(self.row)).then(|| NeededValue {
            table: table.place.clone(),
            row: None,
            heading: self.heading.clone(),
            label,
            unit,
            range,
            is_percent: false,
            usual: String::new(),
        })
    }
}
