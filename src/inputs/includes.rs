//! The includes through which tariffs share rows and terms.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::folder::{Folder, Named};
use super::tariff::TariffFile;
use super::{tariff, term_order};
use crate::message::msg;
use crate::pricing::*;
use crate::problem::{Place, Problem, suggest};

/// The tariffs, and the flaws that keep an included one from standing on its own.
pub fn read_all(
    folder: &mut Folder,
    subsidies: &Named<Arc<Subsidy>>,
    days_off: &Named<Arc<DaysOff>>,
) -> (Named<Arc<Tariff>>, BTreeMap<String, Vec<Problem>>) {
    let files =
        folder.each("tariffs", &tariff::keys(), |_, file| tariff::read(file, subsidies, days_off));
    let included = |id: &String| {
        files.items.values().flatten().flat_map(|file| &file.includes).any(|(other, _)| other == id)
    };
    let mut flaws = BTreeMap::new();
    let problems = &mut folder.problems;
    let mut items = BTreeMap::new();
    // Each file's by-row values may name the rows of any tariff that includes the file.
    let mut rows_for: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
    for id in files.items.keys() {
        let mut chain = Vec::new();
        let tariff = include(&files, id, &mut Vec::new(), &mut chain, problems)
            .map(|()| merge(&chain, problems));
        if let Some(tariff) = &tariff {
            let own = term_order::flaws(&tariff.terms);
            if included(id) {
                drop(flaws.insert(id.clone(), own))
            } else {
                problems.extend(own)
            }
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
    (Named { kind: files.kind, items }, flaws)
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
            problems.push(place.problem(msg!("no-such-include", other), hint));
            return None;
        } else if open.contains(&other.as_str()) || open.len() > 16 {
            problems.push(place.problem(msg!("include-cycle"), msg!("remove-include")));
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
            let message = msg!("bad-half-of", whole);
            problems.push(
                row.place.problem(message, suggest(whole, rows.keys().map(|id| id.as_str()))),
            );
        }
    }
    let capped = files().rev().find_map(|file| file.capped).unwrap_or(true);
    let rows: Vec<Row> =
        rows.into_values().map(|row| Row { capped: capped && row.capped, ..row.clone() }).collect();
    let (area, (id, own)) = (files().rev().find_map(|file| file.area), chain[chain.len() - 1]);
    Tariff {
        id: id.into(),
        name: own.name.clone(),
        area,
        seen_until: files().rev().find_map(|file| file.seen_until.clone()),
        total_label: files().rev().find_map(|file| file.total_label.clone()),
        month_kind: files().rev().find_map(|file| file.month_kind).unwrap_or(MonthKind::Billing),
        terms: term_order::terms(
            files().flat_map(|file| file.terms.clone()).collect(),
            area,
            &rows,
            problems,
        ),
        rows,
        sets: sets.into_values().cloned().collect(),
        subsidies: files().rev().find_map(|file| file.subsidies.clone()).unwrap_or_default(),
        levy: files().rev().find_map(|file| file.levy),
    }
}

fn unknown_rows(file: &TariffFile, rows: &BTreeSet<String>) -> Vec<Problem> {
    let named = file.terms.iter().flat_map(|block| &block.version.terms).flat_map(|version| {
        version
            .rows
            .iter()
            .flatten()
            .map(|(id, place)| (id, place))
            .chain(version.method.named_rows())
    });
    let unknown = |(id, place): (&String, &Place)| {
        (!rows.contains(id)).then(|| {
            place.problem(msg!("no-such-row", id), suggest(id, rows.iter().map(String::as_str)))
        })
    };
    named.filter_map(unknown).collect()
}
