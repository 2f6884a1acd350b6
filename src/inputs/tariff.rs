//! `tariffs/ID.toml`, and the includes through which tariffs share rows and terms.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::fields::Table;
use super::folder::{Folder, Named};
use super::{ranges, terms, versions};
use crate::pricing::*;
use crate::problem::{Place, Problem, suggest};

const KEYS: &[&str] = &[
    "name",
    "include",
    "subsidies",
    "levy",
    "capped",
    "row",
    "fuel",
    "island",
    "market",
    "fixed",
    "set",
];
const ROW_KEYS: &[&str] = &[
    "id",
    "label",
    "group",
    "note",
    "voltage",
    "capped",
    "deemed_kwh",
    "half_of",
    "from",
    "until",
    "source",
    "unconfirmed",
];
const SET_KEYS: &[&str] =
    &["id", "label", "main_label", "note", "from", "until", "parameters_of", "subsidy_delay"];
/// Words that start other figure ids.
const RESERVED: [&str; 11] = [
    "average",
    "bill",
    "correction",
    "fuel",
    "history",
    "island",
    "levy",
    "market",
    "price",
    "spot",
    "subsidy",
];
const MAX_ROWS: usize = 500;

/// What one file says.
struct TariffFile {
    name: String,
    includes: Vec<(String, Place)>,
    subsidies: Option<Vec<Arc<Subsidy>>>,
    levy: Option<bool>,
    capped: Option<bool>,
    rows: Vec<Row>,
    fuel: Vec<Version<FuelFormula>>,
    island: Vec<Version<FuelFormula>>,
    market: Vec<Version<MarketFormula>>,
    fixed: Vec<Version<FixedTerm>>,
    sets: Vec<ParameterSet>,
}

pub fn read_all(folder: &mut Folder, subsidies: &Named<Arc<Subsidy>>) -> Named<Arc<Tariff>> {
    let files = folder.each("tariffs", KEYS, |_, file| read(file, subsidies));
    let problems = &mut folder.problems;
    let mut items = BTreeMap::new();
    // Each file's by-row values may name the rows of any tariff that includes the file.
    let mut rows_for: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
    for id in files.items.keys() {
        let mut chain = Vec::new();
        let tariff = include(&files, id, &mut Vec::new(), &mut chain, problems)
            .map(|()| merge(&chain, problems));
        if let Some(tariff) = &tariff {
            for (id, _) in chain {
                rows_for
                    .entry(id)
                    .or_default()
                    .extend(tariff.rows.iter().map(|row| row.id.clone()));
            }
        }
        items.insert(id.clone(), tariff.map(Arc::new));
    }
    if items.values().all(Option::is_some) {
        for (id, rows) in rows_for {
            problems.extend(files.items[id].iter().flat_map(|file| unknown_rows(file, &rows)));
        }
    }
    Named { kind: files.kind, items }
}

fn read(file: &Table, subsidies: &Named<Arc<Subsidy>>) -> Option<TariffFile> {
    let name = file.need_text("name");
    let includes = file
        .items("include")
        .iter()
        .filter_map(|item| Some((item.text()?, item.place())))
        .collect();
    let mut chosen: Vec<Arc<Subsidy>> = Vec::new();
    for item in file.items("subsidies") {
        let subsidy = subsidies.resolve(item);
        if subsidy.is_some_and(|subsidy| chosen.iter().any(|other| other.id == subsidy.id)) {
            item.refuse::<()>("this subsidy is listed twice", "list it once");
        }
        chosen.extend(subsidy.cloned());
    }
    if file.items("row").len() > MAX_ROWS {
        return file
            .refuse(format!("the tariff has more than the limit of {MAX_ROWS} rows"), "split it");
    }
    Some(TariffFile {
        includes,
        subsidies: file.get("subsidies").map(|_| chosen),
        levy: file.flag("levy"),
        capped: file.flag("capped"),
        rows: versions::with_ids(file.blocks("row", ROW_KEYS))
            .into_iter()
            .filter_map(row)
            .collect(),
        fuel: versions::versions(file, "fuel", terms::FUEL_KEYS, terms::fuel),
        island: versions::versions(file, "island", terms::FUEL_KEYS, terms::fuel),
        market: versions::versions(file, "market", terms::MARKET_KEYS, terms::market),
        fixed: versions::versions(file, "fixed", terms::FIXED_KEYS, terms::fixed),
        sets: versions::with_ids(file.blocks("set", SET_KEYS))
            .into_iter()
            .filter_map(set)
            .collect(),
        name: name?,
    })
}

fn row((id, block): (Option<String>, Table)) -> Option<Row> {
    let (label, period) = (block.need_text("label"), block.period());
    let voltage =
        block.need("voltage").and_then(|voltage| voltage.choice(&Voltage::ALL, Voltage::key));
    let (group, note, capped) =
        (block.text("group"), block.text("note"), block.flag("capped").unwrap_or(true));
    let usage = match (
        block.provenance().get(&block, "deemed_kwh", ranges::DEEMED_KWH),
        block.text("half_of"),
    ) {
        (Some(_), Some(_)) => {
            return block.refuse("the row has both `deemed_kwh` and `half_of`", "remove one");
        }
        (Some(kwh), None) if kwh.value == 1.into() => Usage::PerKwh,
        (Some(kwh), None) => Usage::Deemed(kwh),
        (None, Some(whole)) => Usage::HalfOf(whole),
        (None, None) if is_flat_rate(label.as_ref()?) => Usage::Unknown,
        (None, None) => Usage::PerKwh,
    };
    let id = id?;
    if RESERVED.contains(&id.as_str()) {
        return block.refuse(
            format!("`{id}` starts other figure ids and cannot name a row"),
            "rename the row",
        );
    }
    Some(Row {
        id,
        label: label?,
        group,
        note,
        voltage: voltage?,
        capped,
        usage,
        period: period?,
        place: block.place(),
    })
}

/// A lamp or block whose `deemed_kwh` was forgotten must not get one kWh's subsidy.
fn is_flat_rate(label: &str) -> bool {
    let label = spelling::narrow(label).replace(' ', "").to_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| label.contains(word));
    has(&["につき", "ごと", "まで", "契約電力"])
        && !has(&["1kwhにつき", "1kwhあたり", "1キロワット時につき"])
}

fn set((id, block): (Option<String>, Table)) -> Option<ParameterSet> {
    let (label, main_label, period) =
        (block.need_text("label"), block.need_text("main_label"), block.dated());
    if block.get("parameters_of").or(block.get("subsidy_delay")).is_none() {
        return block.refuse(
            "the set does not differ from the main one",
            "add `parameters_of` or `subsidy_delay`",
        );
    }
    if id.as_deref() == Some("before") {
        return block.refuse("`before` names the old side of a revision", "rename the set");
    }
    Some(ParameterSet {
        note: block.text("note"),
        parameters_of: block.get("parameters_of").and_then(|month| month.month()),
        subsidy_delay: block.get("subsidy_delay").map_or(Some(0), |delay| delay.count(1, 3))?,
        id: id?,
        period: period?,
        label: label?,
        main_label: main_label?,
    })
}

/// Appends the files that `id` includes, and then its own, to `chain`.
fn include<'a>(
    files: &'a Named<TariffFile>,
    id: &'a str,
    open: &mut Vec<&'a str>,
    chain: &mut Vec<(&'a str, &'a TariffFile)>,
    problems: &mut Vec<Problem>,
) -> Option<()> {
    let file = files.items.get(id)?.as_ref()?;
    open.push(id);
    for (other, place) in &file.includes {
        if !files.items.contains_key(other) {
            let hint = suggest(other, files.items.keys().map(String::as_str));
            problems.push(place.problem(format!("there is no inputs/tariffs/{other}.toml"), hint));
            return None;
        } else if open.contains(&other.as_str()) || open.len() > 16 {
            problems.push(place.problem(
                "the includes go in a circle, or more than 16 deep",
                "remove this include",
            ));
            return None;
        } else if chain.iter().all(|(seen, _)| seen != other) {
            include(files, other, open, chain, problems)?;
        }
    }
    open.pop();
    chain.push((id, file));
    Some(())
}

fn merge(chain: &[(&str, &TariffFile)], problems: &mut Vec<Problem>) -> Tariff {
    let files = || chain.iter().map(|(_, file)| *file);
    // A later row or set of the same id takes the earlier one's place.
    let rows: indexmap::IndexMap<_, _> =
        files().flat_map(|file| &file.rows).map(|row| (&row.id, row)).collect();
    let sets: indexmap::IndexMap<_, _> =
        files().flat_map(|file| &file.sets).map(|set| (&set.id, set)).collect();
    for row in rows.values() {
        if let Usage::HalfOf(whole) = &row.usage
            && !rows
                .get(whole)
                .is_some_and(|whole| matches!(whole.usage, Usage::Deemed(_) | Usage::PerKwh))
        {
            let message =
                format!("`half_of` names `{whole}`, which is not a row with `deemed_kwh`");
            problems.push(
                row.place.problem(message, suggest(whole, rows.keys().map(|id| id.as_str()))),
            );
        }
    }
    let capped = files().rev().find_map(|file| file.capped).unwrap_or(true);
    Tariff {
        name: files().next_back().map(|file| file.name.clone()).unwrap_or_default(),
        rows: rows
            .into_values()
            .map(|row| Row { capped: capped && row.capped, ..row.clone() })
            .collect(),
        fuel: Schedule::new("fuel", files().flat_map(|file| file.fuel.clone()).collect(), problems),
        island: Schedule::new(
            "island",
            files().flat_map(|file| file.island.clone()).collect(),
            problems,
        ),
        market: Schedule::new(
            "market",
            files().flat_map(|file| file.market.clone()).collect(),
            problems,
        ),
        fixed: Schedule::new(
            "fixed",
            files().flat_map(|file| file.fixed.clone()).collect(),
            problems,
        ),
        sets: sets.into_values().cloned().collect(),
        subsidies: files().rev().find_map(|file| file.subsidies.clone()).unwrap_or_default(),
        levy: files().rev().find_map(|file| file.levy),
    }
}

fn unknown_rows(file: &TariffFile, rows: &BTreeSet<String>) -> Vec<Problem> {
    let formulas = file.fuel.iter().chain(&file.island).flat_map(|version| &version.terms);
    let markets = file.market.iter().flat_map(|version| &version.terms);
    let tables = (formulas.map(|formula| &formula.base_units))
        .chain(markets.flat_map(|market| {
            market.seasons.iter().map(|s| &s.value).chain([&market.coefficients])
        }))
        .chain(file.fixed.iter().flat_map(|version| &version.terms).map(|fixed| &fixed.amounts));
    let unknown = tables.flat_map(|table| &table.values).filter(|(id, _)| !rows.contains(*id));
    let known = || rows.iter().map(String::as_str);
    unknown
        .map(|(id, param)| {
            param.place.problem(format!("there is no row `{id}`"), suggest(id, known()))
        })
        .collect()
}
