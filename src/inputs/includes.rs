//! The includes through which tariffs share rows and terms.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use indexmap::IndexMap;

use super::folder::{Folder, Named};
use super::tariff::WrittenTariff;
use super::{tariff, term_order};
use crate::message::msg;
use crate::pricing::*;
use crate::problem::{Problem, suggest};

const MAX_DEPTH: usize = 16;

/// The files that make up a tariff, by id: each after those that it includes, and its own last.
type Chain<'a> = IndexMap<&'a str, &'a WrittenTariff>;

/// What an include may have in place of the tariff's area.
pub const AREA: &str = "{area}";

/// All that the files of `tariffs/` make.
pub struct Tariffs {
    pub by_id: Named<Arc<Tariff>>,
    /// The ids of the tariffs that each file with `areas` makes, in its order.
    pub families: BTreeMap<String, Vec<String>>,
    /// What keeps an included tariff from standing on its own.
    pub flaws: BTreeMap<String, Vec<Problem>>,
}

pub fn read_all(
    folder: &mut Folder,
    subsidies: &Named<Arc<Subsidy>>,
    days_off: &Named<Arc<DaysOff>>,
) -> Tariffs {
    let files =
        folder.each("tariffs", &tariff::keys(), |_, file| tariff::read(file, subsidies, days_off));
    let mut assembly = Assembly {
        files: &files,
        made: Tariffs {
            by_id: Named { kind: files.kind, items: BTreeMap::new() },
            families: BTreeMap::new(),
            flaws: BTreeMap::new(),
        },
        included: BTreeSet::new(),
        rows_for: BTreeMap::new(),
        problems: &mut folder.problems,
    };
    for id in files.items.keys() {
        if assembly.add_file(id).is_none() {
            assembly.made.by_id.items.insert(id.clone(), None);
        }
    }
    assembly.finish()
}

/// The tariffs while they are put together from their files.
struct Assembly<'a, 'p> {
    files: &'a Named<WrittenTariff>,
    made: Tariffs,
    /// The files that another includes.
    included: BTreeSet<&'a str>,
    /// Each file's by-row values may name the rows of any tariff that includes the file.
    rows_for: BTreeMap<&'a str, BTreeSet<String>>,
    problems: &'p mut Vec<Problem>,
}

impl<'a> Assembly<'a, '_> {
    /// Makes the file's tariff, or one for each of its areas.
    fn add_file(&mut self, id: &'a str) -> Option<()> {
        // The files that do not depend on the area say which areas there are.
        let common = self.chain(id, None)?;
        let placed = common.iter().rfind(|(_, file)| file.area.is_some() || file.areas.is_some());
        let Some((lister, areas)) = placed.and_then(|(id, file)| Some((id, file.areas.as_ref()?)))
        else {
            let tariff = self.tariff(id, placed.and_then(|(_, file)| file.area))?;
            self.add(tariff, &common);
            return Some(());
        };
        let mut members = Vec::new();
        for served in areas {
            let whole = self.tariff(id, Some(served.area))?;
            let Some(period) = whole.period.overlap(served.period) else {
                let (_, end) = common[id].until.as_ref()?;
                let area = served.area.key();
                self.problems.push(end.refuse(msg!("area-joins-after-end", area)));
                return None;
            };
            let tariff = for_area(whole, served.area, period, lister);
            if self.files.items.contains_key(&tariff.id) {
                self.problems.push(served.place.refuse(msg!("area-tariff-exists", id = tariff.id)));
            }
            members.push(tariff.id.clone());
            self.add(tariff, &common);
        }
        self.made.families.insert(id.into(), members);
        Some(())
    }

    fn tariff(&mut self, id: &'a str, area: Option<Area>) -> Option<Tariff> {
        let chain = self.chain(id, area)?;
        let tariff = merge(id, area, &chain, self.problems);
        for file in chain.into_keys() {
            self.rows_for
                .entry(file)
                .or_default()
                .extend(tariff.rows.iter().map(|row| row.id.clone()));
        }
        Some(tariff)
    }

    fn add(&mut self, tariff: Tariff, common: &Chain) {
        let mut flaws = term_order::flaws(&tariff);
        if tariff.area.is_none() {
            let includes = common.values().flat_map(|file| &file.includes);
            let by_area = includes.filter(|(included, _)| included.contains(AREA));
            flaws
                .extend(by_area.map(|(_, place)| place.refuse(msg!("needs-an-area", what = AREA))));
        }
        self.made.flaws.insert(tariff.id.clone(), flaws);
        self.made.by_id.items.insert(tariff.id.clone(), Some(Arc::new(tariff)));
    }

    /// Without an `area`, the includes that need one are passed over.
    fn chain(&mut self, id: &'a str, area: Option<Area>) -> Option<Chain<'a>> {
        let mut chain = Chain::new();
        self.include(id, area, &mut Vec::new(), &mut chain)?;
        Some(chain)
    }

    /// Appends the files that `id` includes, and then its own, to `chain`.
    /// `open` has the files whose includes have led here.
    fn include(
        &mut self,
        id: &'a str,
        area: Option<Area>,
        open: &mut Vec<&'a str>,
        chain: &mut Chain<'a>,
    ) -> Option<()> {
        let files = &self.files.items;
        let file = files.get(id)?.as_ref()?;
        open.push(id);
        for (written, place) in &file.includes {
            let other = match area {
                Some(area) => written.replace(AREA, area.key()),
                None if written.contains(AREA) => continue,
                None => written.clone(),
            };
            let Some((other, _)) = files.get_key_value(&other) else {
                let hint = suggest(&other, files.keys().map(String::as_str));
                self.problems.push(place.problem(msg!("no-such-include", other), hint));
                return None;
            };
            self.included.insert(other);
            if open.contains(&other.as_str()) || open.len() > MAX_DEPTH {
                self.problems.push(place.problem(msg!("include-cycle"), msg!("remove-include")));
                return None;
            }
            if !chain.contains_key(other.as_str()) {
                self.include(other, area, open, chain)?;
            }
        }
        open.pop();
        chain.insert(id, file);
        Some(())
    }

    /// Reports what could only be judged once every file's includes were known.
    fn finish(mut self) -> Tariffs {
        let tariffs = &self.made.by_id.items;
        for tariff in tariffs.values().flatten() {
            if !self.included.contains(tariff.file_id()) {
                self.problems.extend(self.made.flaws.remove(&tariff.id).unwrap_or_default());
            }
        }
        if tariffs.values().all(Option::is_some) {
            for (id, rows) in &self.rows_for {
                self.problems
                    .extend(self.files.items[*id].iter().flat_map(|file| unknown_rows(file, rows)));
            }
        }
        self.made
    }
}

/// The tariff of a file with `areas`, under the id and the name of one of them.
fn for_area(tariff: Tariff, area: Area, period: Period, areas_of: &str) -> Tariff {
    Tariff {
        id: format!("{}-{}", tariff.id, area.key()),
        name: format!("{}（{}エリア）", tariff.name, area.japanese()),
        family: Some(Family { id: tariff.id, name: tariff.name, areas_of: areas_of.into() }),
        period,
        ..tariff
    }
}

/// The tariff that a chain makes. What a later file says overrides an earlier one.
fn merge(id: &str, area: Option<Area>, chain: &Chain, problems: &mut Vec<Problem>) -> Tariff {
    let latest_first = || chain.values().rev();
    let last = chain[id].until.as_ref().map_or(Month::OPEN, |(last, _)| *last);
    let rows = merged_rows(chain, problems);
    let blocks = chain.values().flat_map(|file| file.terms.clone()).collect();
    let sets: IndexMap<_, _> =
        chain.values().flat_map(|file| &file.sets).map(|set| (&set.id, set)).collect();
    Tariff {
        id: id.into(),
        name: chain[id].name.clone(),
        area,
        family: None,
        made_from: chain.keys().map(|file| file.to_string()).collect(),
        period: Period { last, ..Period::ALWAYS },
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
fn unknown_rows(file: &WrittenTariff, rows: &BTreeSet<String>) -> Vec<Problem> {
    let mut problems = Vec::new();
    for version in file.terms.iter().flat_map(|block| &block.version.terms) {
        let listed = version.rows.iter().flatten().map(|(id, place)| (id, place.clone()));
        for (id, place) in listed.chain(version.method.named_rows()) {
            if !rows.contains(id) {
                let hint = suggest(id, rows.iter().map(String::as_str));
                problems.push(place.problem(msg!("no-such-row", id), hint));
            }
        }
    }
    problems
}
