//! The one tariff, row and set that fit all that a price's labels name.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::mentions::{Mention, Name};
use super::names::{Known, Names, Role, narrow};
use crate::pricing::{Month, MonthKind, ParameterSet, Row, Tariff};

/// A tariff and one of its rows, by their positions.
type Candidate = (usize, usize);

pub struct Fit<'a> {
    pub known: &'a Known<'a>,
    pub row: &'a Row,
    pub set: Option<&'a ParameterSet>,
    /// In the tariff's own kind of month.
    pub month: Month,
    /// The labels whose names were overruled by nearer ones.
    pub overruled: Vec<usize>,
}

/// Why the labels do not settle a price.
pub enum Misfit<'a> {
    /// No price fits this label and those before it.
    Nothing(usize),
    Tariffs(Vec<&'a Tariff>),
    Rows(&'a Tariff, Vec<&'a Row>),
}

/// What is left of the candidates, whatever the month.
#[derive(Default)]
struct Narrowed {
    candidates: Vec<Candidate>,
    overruled: Vec<usize>,
    /// The label that left none.
    conflict: Option<usize>,
}

pub struct Fitting<'a> {
    names: &'a Names<'a>,
    /// A table repeats its labels for every month.
    narrowed: HashMap<Vec<Mention>, Rc<Narrowed>>,
}

impl<'a> Fitting<'a> {
    pub fn new(names: &'a Names) -> Self {
        Self { names, narrowed: HashMap::new() }
    }

    /// `counted` is what the table says that its month counts, and `notice` the one that it names.
    pub fn fit(
        &mut self,
        mentions: &[Mention],
        notice: Option<&str>,
        (month, counted): (Month, Option<MonthKind>),
    ) -> Result<Fit<'a>, Misfit<'a>> {
        let narrowed = self.narrowed(mentions);
        if let Some(label) = narrowed.conflict {
            return Err(Misfit::Nothing(label));
        }
        let mentions = mentions.iter().filter(|it| !narrowed.overruled.contains(&it.label));
        let mentions = Vec::from_iter(mentions);
        let at = self.tariff(&narrowed.candidates, &mentions, notice)?;
        let known = &self.names.tariffs[at];
        let own_month = |kind: MonthKind| known.tariff.month_kind.month_of(kind.billed(month));
        let month = counted.map_or(month, own_month);
        let rows = narrowed.candidates.iter().filter(|(tariff, _)| *tariff == at);
        let row = row_among(rows.map(|(_, row)| *row).collect(), known, &mentions, notice, month)?;
        let set = set_of(known, &mentions, month)?;
        Ok(Fit { known, row, set, month, overruled: narrowed.overruled.clone() })
    }

    /// Those that the names leave possible.
    pub fn tariffs(&mut self, mentions: &[Mention]) -> Vec<&'a Tariff> {
        let mut tariffs = Vec::from_iter(self.narrowed(mentions).candidates.iter().map(|it| it.0));
        tariffs.dedup();
        tariffs.into_iter().map(|at| self.names.tariffs[at].tariff).collect()
    }

    fn narrowed(&mut self, mentions: &[Mention]) -> Rc<Narrowed> {
        if let Some(narrowed) = self.narrowed.get(mentions) {
            return narrowed.clone();
        }
        let narrowed = Rc::new(self.narrow_by(mentions));
        self.narrowed.insert(mentions.to_vec(), narrowed.clone());
        narrowed
    }

    fn narrow_by(&self, mentions: &[Mention]) -> Narrowed {
        let tariffs = self.names.tariffs.iter().enumerate();
        let all =
            tariffs.flat_map(|(at, known)| (0..known.tariff.rows.len()).map(move |row| (at, row)));
        let mut narrowed = Narrowed { candidates: all.collect(), ..Narrowed::default() };
        for (at, mention) in mentions.iter().enumerate() {
            let fitting = self.those_fitting(&narrowed.candidates, mention);
            if !fitting.is_empty() {
                narrowed.candidates = fitting;
            } else if gives_way(mention, &mentions[..at]) {
                narrowed.overruled.push(mention.label);
            } else {
                narrowed.conflict = Some(mention.label);
                break;
            }
        }
        narrowed
    }

    /// By all of a label's names. Failing that, a title lists alternatives, and an answer stands alone.
    fn those_fitting(&self, candidates: &[Candidate], mention: &Mention) -> Vec<Candidate> {
        let names = &mention.names;
        if mention.is_denied && mention.has(Role::picks_a_price) {
            return Vec::new();
        }
        let fits = |name: &Name, (tariff, row): Candidate| {
            self.names.fits((&name.text, name.role), &self.names.tariffs[tariff], row)
        };
        let those = |test: &dyn Fn(&Name, Candidate) -> bool| {
            let passes = |candidate: &Candidate| names.iter().all(|name| test(name, *candidate));
            Vec::from_iter(candidates.iter().copied().filter(passes))
        };
        let by_all = those(&fits);
        if !by_all.is_empty() {
            by_all
        } else if names.iter().any(|name| name.is_answer) {
            those(&|name, candidate| !name.is_answer || fits(name, candidate))
        } else if mention.is_binding {
            Vec::new()
        } else {
            those(&|name, candidate| {
                names.iter().any(|it| it.role == name.role && fits(it, candidate))
            })
        }
    }

    fn tariff(
        &self,
        candidates: &[Candidate],
        mentions: &[&Mention],
        notice: Option<&str>,
    ) -> Result<usize, Misfit<'a>> {
        let all = &self.names.tariffs;
        let mut tariffs = Vec::from_iter(candidates.iter().map(|(tariff, _)| *tariff));
        tariffs.dedup();
        // A tariff that names no area may be sold in any, but no area picks it out.
        let by_area = mentions.iter().find(|mention| mention.has(|role| role == Role::Area));
        let is_named = mentions.iter().any(|mention| mention.has(|role| role == Role::Tariff));
        if let Some(mention) = by_area.filter(|_| !is_named && all.len() > 1) {
            tariffs.retain(|at| all[*at].tariff.area.is_some());
            if tariffs.is_empty() {
                return Err(Misfit::Nothing(mention.label));
            }
            let names = Vec::from_iter(mention.named(Role::Area).filter(|_| mention.is_binding));
            narrow(&mut tariffs, |at| names.iter().any(|name| all[*at].is_called(name)));
        }
        if let Some(notice) = notice {
            narrow(&mut tariffs, |at| all[*at].is_announced_in(notice));
        }
        match tariffs[..] {
            [only] => Ok(only),
            _ => Err(Misfit::Tariffs(tariffs.iter().map(|at| all[*at].tariff).collect())),
        }
    }
}

/// Whether a label that fits nothing is overruled by those `nearer`.
fn gives_way(mention: &Mention, nearer: &[Mention]) -> bool {
    // A section may name by its row what the title names by its voltage.
    let is_alike = |other: &Mention, role: Role| {
        other.is_title && role.picks_a_row() && other.has(Role::picks_a_row)
    };
    let is_named = |role| nearer.iter().any(|it| it.has(|own| own == role) || is_alike(it, role));
    let mut roles = mention.names.iter().map(|name| name.role).filter(|role| role.picks_a_price());
    let is_tariff_named = nearer.iter().any(|other| other.has(Role::picks_a_tariff));
    // An answer is remembered for a table's headings, which another tariff's table may have too.
    let is_answer = |name: &Name| name.is_answer && name.role.picks_a_tariff();
    let is_answered = nearer.iter().flat_map(|other| &other.names).any(is_answer);
    let names_another = is_answered && mention.is_sure && mention.has(|role| role == Role::Tariff);
    !mention.is_binding
        && !names_another
        && (roles.all(is_named) || (is_tariff_named && !mention.is_sure && !mention.is_denied))
}

/// Where no row is named, it is the one that opens the notice.
fn row_among<'a>(
    mut rows: Vec<usize>,
    known: &Known<'a>,
    mentions: &[&Mention],
    notice: Option<&str>,
    month: Month,
) -> Result<&'a Row, Misfit<'a>> {
    let all = &known.tariff.rows;
    let named = |role| mentions.iter().flat_map(move |mention| mention.named(role));
    narrow(&mut rows, |row| all[*row].period.contains(month));
    for name in named(Role::Row).chain(named(Role::Voltage)) {
        narrow(&mut rows, |row| known.is_exactly(*row, name));
    }
    let is_row_named = mentions.iter().any(|it| it.is_binding && it.has(|role| role == Role::Row));
    if !is_row_named && rows.len() > 1 {
        let names = Vec::from_iter(notice.into_iter().chain(named(Role::Tariff)));
        let headlines = known.headlines(&names, month);
        narrow(&mut rows, |row| headlines.contains(all[*row].id.as_str()));
        if headlines.len() == 1 {
            narrow(&mut rows, |row| all[*row].per_kwh());
        }
    }
    match rows[..] {
        [only] => Ok(&all[only]),
        _ => Err(Misfit::Rows(known.tariff, rows.iter().map(|row| &all[*row]).collect())),
    }
}

/// By the nearest label that names one set. `None` for the main prices.
fn set_of<'a>(
    known: &Known<'a>,
    mentions: &[&Mention],
    month: Month,
) -> Result<Option<&'a ParameterSet>, Misfit<'a>> {
    for mention in mentions {
        let names = Vec::from_iter(BTreeSet::from_iter(mention.named(Role::Set)));
        let mut sets = Vec::from_iter(names.iter().flat_map(|name| known.sets_named(name)));
        narrow(&mut sets, |set| set.period.contains(month));
        match (&names[..], &sets[..]) {
            ([], _) => {}
            ([_], [] | [_]) => return Ok(sets.pop()),
            _ if mention.is_binding => return Err(Misfit::Nothing(mention.label)),
            _ => {}
        }
    }
    Ok(None)
}
