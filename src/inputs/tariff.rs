//! `tariffs/ID.toml`: what one file says.

use std::sync::Arc;

use super::areas::{self, ServedArea};
use super::fields::Table;
use super::folder::Named;
use super::keys::tariff;
use super::terms::TermBlock;
use super::{rows, spot_rules, terms, versions};
use crate::message::msg;
use crate::pricing::*;
use crate::problem::Place;

const MAX_ROWS: usize = 500;

pub fn keys() -> Vec<&'static str> {
    tariff::ALL.iter().map(|key| key.name).chain(terms::kinds()).collect()
}

/// One file, before it is merged with those that it includes. What is `None` is left to them.
pub struct WrittenTariff {
    pub name: String,
    pub area: Option<Area>,
    pub areas: Option<Vec<ServedArea>>,
    /// Its last month, which no file that includes it takes over.
    pub until: Option<(Month, Place)>,
    pub seen_until: Option<SeenUntil>,
    pub total_label: Option<String>,
    pub month_kind: Option<MonthKind>,
    pub includes: Vec<(String, Place)>,
    pub subsidies: Option<Vec<Arc<Subsidy>>>,
    pub levy: Option<bool>,
    pub capped: Option<bool>,
    pub rows: Vec<Row>,
    pub terms: Vec<TermBlock>,
    pub sets: Vec<ParameterSet>,
}

pub fn read(
    file: &Table,
    subsidies: &Named<Arc<Subsidy>>,
    days_off: &Named<Arc<DaysOff>>,
) -> Option<WrittenTariff> {
    let name = file.need_text(tariff::NAME);
    let includes = file.get(tariff::INCLUDE).map(terms::ids_with_places).unwrap_or_default();
    let chosen = chosen_subsidies(file, subsidies);
    if file.items(tariff::ROW).len() > MAX_ROWS {
        return file.refuse(msg!("too-many-rows", max_rows = MAX_ROWS), msg!("split-tariff"));
    }
    Some(WrittenTariff {
        includes,
        subsidies: file.get(tariff::SUBSIDIES).map(|_| chosen),
        levy: file.flag(tariff::LEVY),
        capped: file.flag(tariff::CAPPED),
        area: file.get(tariff::AREA).and_then(spot_rules::area),
        areas: areas::read(file),
        until: file.get(tariff::UNTIL).and_then(|last| Some((last.edge()?, last.place()))),
        seen_until: versions::seen_until(file),
        total_label: file.text(tariff::TOTAL_LABEL),
        month_kind: file.flag(tariff::MONTHS_OF_USE).map(MonthKind::from_flag),
        rows: versions::with_ids(file.blocks(tariff::ROW, &rows::row_keys()))
            .into_iter()
            .filter_map(|(id, block)| rows::row(id, &block))
            .collect(),
        terms: terms::read(file, days_off),
        sets: versions::with_ids(file.blocks(tariff::SET, &rows::set_keys()))
            .into_iter()
            .filter_map(|(id, block)| rows::set(id, &block))
            .collect(),
        name: name?,
    })
}

fn chosen_subsidies(file: &Table, subsidies: &Named<Arc<Subsidy>>) -> Vec<Arc<Subsidy>> {
    let mut chosen: Vec<Arc<Subsidy>> = Vec::new();
    for item in file.items(tariff::SUBSIDIES) {
        let subsidy = subsidies.resolve(item);
        if subsidy.is_some_and(|subsidy| chosen.iter().any(|other| other.id == subsidy.id)) {
            item.refuse::<()>(msg!("subsidy-is-listed-twice"), msg!("list-once"));
        }
        chosen.extend(subsidy.cloned());
    }
    chosen
}
