//! The includes through which tariffs share rows and terms.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use indexmap::IndexMap;

use super::folder::{Folder, Named};
use super::tariff::TariffFile;
use super::{tariff, term_order};
use crate::message::msg;
use crate::pricing::*;
use crate::problem::{Problem, suggest};

const MAX_DEPTH: usize = 16;

/// The files that make up a tariff, by id: each after those that it includes, and its own last.
type Chain<'a> = IndexMap<&'a str, &'a TariffFile>;

/// The tariffs, and the flaws that keep an included one from standing on its own.
pub fn read_all(
    folder: &mut Folder,
    subsidies: &Named<Arc<Subsidy>>,
    days_off: &Named<Arc<DaysOff>>,
) -> (Named<Arc<Tariff>>, BTreeMap<String, Vec<Problem>>) {
    let files =
        folder.each("tariffs", &tariff::keys(), |_, file| tariff::read(file, subsidies, days_off));
    let mut flaws = BTreeMap::new();
    let problems = &mut folder.problems;
    let mut items = BTreeMap::new();
    // Each file's by-row values may name the rows of any tariff that includes the file.
    let mut rows_for: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
    for id in files.items.keys() {
        let mut chain = Chain::new();
        if include(&files, id, &mut Vec::new(), &mut chain, problems).is_none() {
            items.insert(id.clone(), None);
            continue;
        }
        let tariff = merge(id, &chain, problems);
        let its_flaws = term_order::flaws(&tariff.terms);
        if is_included(&files, id) {
            flaws.insert(id.clone(), its_flaws);
        } else {
            problems.extend(its_flaws);
        }
        for file in chain.into_keys() {
            let rows = tariff.rows.iter().map(|row| row.id.clone());
            rows_for.entry(file).or_default().extend(rows);
        }
        items.insert(id.clone(), Some(Arc::new(tariff)));
    }
    if items.values().all(Option::is_some) {
        for (id, rows) in rows_for {
            problems.extend(files.items[id].iter().flat_map(|file| unknown_rows(file, &rows)));
        }
    }
    (Named { kind: files.kind, items }, flaws)
}

fn is_included(files: &Named<TariffFile>, id: &str) -> bool {
    let mut includes = files.items.values().flatten().flat_map(|file| &file.includes);
    includes.any(|(included, _)| included == id)
}

/// Appends the files that `id` includes, and then its own, to `chain`.
/// `open` has the files whose includes have led here.
fn include<'a>(
    files: &'a Named<TariffFile>,
    id: &'a str,
    open: &mut Vec<&'a str>,
    chain: &mut Chain<'a>,
    problems: &mut Vec<Problem>,
) -> Option<()> {
    let file = files.items.get(id)?.as_ref()?;
    open.push(id);
    for (other, place) in &file.includes {
        if !files.items.contains_key(other) {
            let hint = suggest(other, files.items.keys().map(String::as_str));
            problems.push(place.problem(msg!("no-such-include", other), hint));
            return None;
        } else if open.contains(&other.as_str()) || open.len() > MAX_DEPTH {
            problems.push(place.problem(msg!("include-cycle"), msg!("remove-include")));
            return None;
        } else if !chain.contains_key(other.as_str()) {
            include(files, other, open, chain, problems)?;
        }
    }
    open.pop();
    chain.insert(id, file);
    Some(())
}

/// The tariff that a chain makes. What a later file says overrides an earlier one.
fn merge(id: &str, chain: &Chain, problems: &mut Vec<Problem>) -> Tariff {
    let latest_first = || chain.values().rev();
    let area = latest_first().find_map(|file| file.area);
    let rows = merged_rows(chain, problems);
    let blocks = chain.values().flat_map(|file| file.terms.clone()).collect();
    let sets: IndexMap<_, _> =
        chain.values().flat_map(|file| &file.sets).map(|set| (&set.id, set)).collect();
    Tariff {
        id: id.into(),
        name: chain[id].name.clone(),
        area,
        seen_until: latest_first().find_map(|file| file.seen_until.clone()),
        total_label: latest_first().find_map(|file| file.total_label.clone()),
        month_kind: latest_first().find_map(|file| file.month_kind).unwrap_or(MonthKind::Billing),
        terms: term_order::terms(blocks, area, &rows, problems),
        rows,
        sets: sets.into_values().cloned().collect(),
        subsidies: latest_first().find_map(|file| file.subsidies.clone()).unwrap_or_default(),
        states_subsidies: latest_first().any(|file| file.subsidies.is_some()),
        levy: latest_first().find_map(|file| file.levy),
    }
}

/// A later row of the same id takes the earlier one's place.
fn merged_rows(chain: &Chain, problems: &mut Vec<Problem>) -> Vec<Row> {
    let rows: IndexMap<_, _> =
        chain.values().flat_map(|file| &file.rows).map(|row| (&row.id, row)).collect();
    for row in rows.values() {
        let Usage::HalfOf(whole) = &row.usage else { continue };
        let usage = rows.get(whole).map(|whole| &whole.usage);
        if !matches!(usage, Some(Usage::Deemed(_) | Usage::PerKwh)) {
            let hint = suggest(whole, rows.keys().map(|id| id.as_str()));
            problems.push(row.place.problem(msg!("bad-half-of", whole), hint));
        }
    }
    let capped = chain.values().rev().find_map(|file| file.capped).unwrap_or(true);
    rows.into_values().map(|row| Row { capped: capped && row.capped, ..row.clone() }).collect()
}

/// A problem for each row that the file's terms name and that is not among `rows`.
fn unknown_rows(file: &TariffFile, rows: &BTreeSet<String>) -> Vec<Problem> {
    let mut problems = Vec::new();
    for version in file.terms.iter().flat_map(|block| &block.version.terms) {
        let listed = version.rows.iter().flatten().map(|(id, place)| (id, place));
        for (id, place) in listed.chain(version.method.named_rows()) {
            if !rows.contains(id) {
                let hint = suggest(id, rows.iter().map(String::as_str));
                problems.push(place.problem(msg!("no-such-row", id), hint));
            }
        }
    }
    problems
}
