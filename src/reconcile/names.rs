//! Which tariff, row and set a table's names mean. What they do not settle is a question.

use std::collections::{BTreeSet, HashMap};

use super::table::{Named, Naming, WrittenPrice, without_unit};
use crate::inputs::{Inputs, Monthly, Notice, PriceKey, Statement};
use crate::message::{Message, msg};
use crate::pricing::{Area, Month, ParameterSet, Row, Tariff};
use crate::table::grid::folded;

/// How many names a question offers.
const MAX_OFFERED: usize = 12;

/// A workspace's tariffs and notices, by what a table may call them.
pub struct Names<'a> {
    /// Those that have prices of their own, as against a file of rows or terms for others to include.
    tariffs: Vec<&'a Tariff>,
    by_id: HashMap<&'a str, &'a Tariff>,
    /// By their folded ids and names, and those of their families and notices.
    by_name: HashMap<String, Vec<&'a Tariff>>,
    /// The notices that announce each tariff, by its id.
    notices: HashMap<&'a str, Vec<(&'a Notice, &'a Monthly)>>,
}

/// The names of one price, each in its role.
struct Roles<'a> {
    notice: Option<&'a str>,
    tariff: Option<&'a str>,
    area: Option<&'a str>,
    row: Option<&'a str>,
    set: Option<&'a str>,
}

/// A name as it is compared.
fn plain(name: &str) -> String {
    without_unit(&folded(name)).to_owned()
}

fn area_named(name: &str) -> Option<Area> {
    let name = plain(name);
    let bare = name.trim_end_matches("エリア").trim_end_matches("管内").trim_end_matches("電力");
    Area::supplied().find(|area| [area.key(), area.japanese()].contains(&bare))
}

/// Keeps the candidates that pass `test`, unless none does.
fn narrow<T>(candidates: &mut Vec<T>, test: impl Fn(&T) -> bool) {
    if candidates.iter().any(&test) {
        candidates.retain(test);
    }
}

/// The first few of `choices`, each as its id and name.
fn offered<'a>(choices: impl Iterator<Item = (&'a String, String)>) -> Message {
    let shown = choices.enumerate().take(MAX_OFFERED + 1).map(|(at, (id, name))| {
        if at < MAX_OFFERED { format!("{id} ({name})") } else { "…".into() }
    });
    Message::joined(shown, ", ")
}

fn offered_tariffs(tariffs: &[&Tariff]) -> Message {
    offered(tariffs.iter().map(|tariff| (&tariff.id, tariff.name.clone())))
}

fn offered_rows<'a>(rows: impl IntoIterator<Item = &'a Row>) -> Message {
    offered(rows.into_iter().map(|row| (&row.id, row.title())))
}

impl<'a> Names<'a> {
    pub fn new(inputs: &'a Inputs) -> Self {
        let mut notices: HashMap<&str, Vec<_>> = HashMap::new();
        for notice in &inputs.notices {
            for part in notice.parts() {
                notices.entry(&part.tariff.id).or_default().push((notice, part));
            }
        }
        let all = inputs.tariffs.iter().map(|tariff| &**tariff);
        let tariffs: Vec<&Tariff> =
            all.filter(|tariff| !tariff.rows.is_empty() && !tariff.terms.is_empty()).collect();
        let mut by_name: HashMap<String, Vec<&Tariff>> = HashMap::new();
        for tariff in &tariffs {
            let mut names = vec![&tariff.id, &tariff.name];
            names.extend(tariff.family.iter().flat_map(|family| [&family.id, &family.name]));
            let own = notices.get(tariff.id.as_str()).into_iter().flatten();
            for (notice, _) in own.filter(|(_, part)| !part.is_in_an_overview()) {
                names.extend([&notice.id, &notice.name]);
            }
            for name in BTreeSet::from_iter(names.into_iter().map(|name| plain(name))) {
                by_name.entry(name).or_default().push(tariff);
            }
        }
        let by_id = tariffs.iter().map(|tariff| (tariff.id.as_str(), *tariff)).collect();
        Self { tariffs, by_id, by_name, notices }
    }

    /// The price by ids, or the question that its names raise.
    pub fn statement(&self, price: &WrittenPrice) -> Result<Statement, Message> {
        let roles = self.roles(&price.naming)?;
        let tariff = self.tariff(&roles)?;
        let month = match price.month_kind {
            Some(kind) => tariff.month_kind.month_of(kind.billed(price.month)),
            None => price.month,
        };
        let row = match roles.row {
            Some(name) => row_named(tariff, name, month)?,
            None => self.headline(tariff, roles.notice.or(roles.tariff), month)?,
        };
        let key = PriceKey {
            tariff: tariff.id.clone(),
            row: row.id.clone(),
            set: roles.set.map_or(Ok(None), |name| set_named(tariff, name, month))?,
            term: None,
            before_subsidy: price.naming.before_subsidy,
            before_tax: false,
        };
        Ok(Statement { key, month, value: price.value, or_term: None, place: price.place.clone() })
    }

    /// An id outranks a name. Labels without a heading run from the tariff to the set.
    fn roles<'n>(&self, naming: &'n Naming) -> Result<Roles<'n>, Message> {
        let headed = |named| naming.headed.get(&named).map(String::as_str);
        let mut roles = Roles {
            notice: headed(Named::Notice),
            tariff: headed(Named::TariffId).or(headed(Named::Tariff)),
            area: headed(Named::Area),
            row: headed(Named::RowId).or(headed(Named::Row)),
            set: headed(Named::SetId).or(headed(Named::Set)),
        };
        for label in &naming.unheaded {
            let is_unplaced = roles.tariff.is_none() && roles.area.is_none();
            let role = if roles.tariff.is_none() && self.by_name.contains_key(&plain(label)) {
                &mut roles.tariff
            } else if roles.area.is_none() && area_named(label).is_some() {
                &mut roles.area
            } else if is_unplaced && self.tariffs.len() != 1 {
                &mut roles.tariff
            } else if roles.row.is_none() {
                &mut roles.row
            } else if roles.set.is_none() {
                &mut roles.set
            } else {
                return Err(msg!("stated-label-unknown", name = label));
            };
            *role = Some(label.as_str());
        }
        if roles.tariff.is_none() && roles.area.is_none() {
            roles.tariff = roles.notice;
        }
        Ok(roles)
    }

    fn tariff(&self, roles: &Roles) -> Result<&'a Tariff, Message> {
        let mut fitting = match roles.tariff {
            Some(name) => self.tariffs_named(name),
            None => self.tariffs.clone(),
        };
        if let Some(name) = roles.area {
            let area = area_named(name).ok_or_else(|| msg!("stated-area-unknown", name))?;
            // A tariff that names no area may be sold in any, but no area picks it out.
            let fits_any = roles.tariff.is_some() || self.tariffs.len() == 1;
            fitting.retain(|tariff| tariff.area.map_or(fits_any, |own| own == area));
        }
        if let Some(id) = roles.notice {
            let is_in_it =
                |tariff: &&Tariff| self.notices_of(tariff).iter().any(|(it, _)| it.id == id);
            narrow(&mut fitting, is_in_it);
        }
        let name = Vec::from_iter(roles.tariff.into_iter().chain(roles.area)).join(" ");
        match fitting[..] {
            [tariff] => Ok(tariff),
            _ if name.is_empty() => {
                Err(msg!("stated-tariff-unnamed", known = offered_tariffs(&self.tariffs)))
            }
            [] => Err(msg!("stated-tariff-unknown", name, known = offered_tariffs(&self.tariffs))),
            _ => Err(msg!("stated-tariff-ambiguous", name, known = offered_tariffs(&fitting))),
        }
    }

    fn tariffs_named(&self, name: &str) -> Vec<&'a Tariff> {
        if let Some(tariff) = self.by_id.get(name) {
            return vec![*tariff];
        }
        if let Some(named) = self.by_name.get(&plain(name)) {
            return named.clone();
        }
        let Some(area) = area_named(name) else { return Vec::new() };
        self.tariffs.iter().copied().filter(|tariff| tariff.area == Some(area)).collect()
    }

    fn notices_of(&self, tariff: &Tariff) -> &[(&'a Notice, &'a Monthly)] {
        self.notices.get(tariff.id.as_str()).map_or(&[], Vec::as_slice)
    }

    /// The row that opens the tariff's notices, or that would open one. `name` may be a notice's.
    fn headline(
        &self,
        tariff: &'a Tariff,
        name: Option<&str>,
        month: Month,
    ) -> Result<&'a Row, Message> {
        let mut notices = self.notices_of(tariff).to_vec();
        if let Some(name) = name.filter(|name| *name != tariff.id) {
            narrow(&mut notices, |(notice, _)| {
                notice.id == name || plain(&notice.name) == plain(name)
            });
        }
        narrow(&mut notices, |(notice, _)| notice.period.contains(month));
        narrow(&mut notices, |(_, part)| !part.is_in_an_overview());
        let mut rows: Vec<&Row> =
            notices.iter().filter_map(|(_, part)| part.headline(month)).collect();
        rows.sort_by_key(|row| &row.id);
        rows.dedup_by_key(|row| row.id.clone());
        match rows[..] {
            [row] => Ok(row),
            [] => {
                let per_kwh = tariff.rows_in(month).find(|row| row.per_kwh());
                Ok(per_kwh.or(tariff.rows_in(month).next()).unwrap_or(&tariff.rows[0]))
            }
            _ => Err(msg!("stated-row-unnamed", tariff = tariff.id, known = offered_rows(rows))),
        }
    }
}

fn row_named<'a>(tariff: &'a Tariff, name: &str, month: Month) -> Result<&'a Row, Message> {
    if let Some(row) = tariff.row(name) {
        return Ok(row);
    }
    let wanted = plain(name);
    let mut fitting: Vec<&Row> = tariff.rows.iter().filter(|row| goes_by(row, &wanted)).collect();
    narrow(&mut fitting, |row| row.period.contains(month));
    narrow(&mut fitting, |row| plain(&row.title()) == wanted);
    let id = &tariff.id;
    match fitting[..] {
        [row] => Ok(row),
        [] => {
            Err(msg!("stated-row-unknown", name, tariff = id, known = offered_rows(&tariff.rows)))
        }
        _ => Err(msg!("stated-row-ambiguous", name, tariff = id, known = offered_rows(fitting))),
    }
}

fn goes_by(row: &Row, wanted: &str) -> bool {
    let title = row.title();
    let mut names = [&row.id, &row.label, &title].into_iter().chain(&row.group);
    names.any(|name| plain(name) == wanted)
}

/// The id of a second set, or `None` for a name of the main prices.
fn set_named(tariff: &Tariff, name: &str, month: Month) -> Result<Option<String>, Message> {
    let is_wanted = |other: &String| plain(other) == plain(name);
    let mut fitting: Vec<&ParameterSet> =
        tariff.sets.iter().filter(|set| is_wanted(&set.id) || is_wanted(&set.label)).collect();
    narrow(&mut fitting, |set| set.period.contains(month));
    let all_main = ParameterSet::main_customers(&Vec::from_iter(tariff.sets_in(month)));
    let mut main_labels = tariff.sets.iter().map(|set| &set.main_label).chain(&all_main);
    match fitting[..] {
        [set] => Ok(Some(set.id.clone())),
        [] if main_labels.any(is_wanted) => Ok(None),
        _ => {
            let known = offered(tariff.sets.iter().map(|set| (&set.id, set.label.clone())));
            Err(msg!("stated-set-unknown", name, tariff = tariff.id, known))
        }
    }
}
