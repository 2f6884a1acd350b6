//! A month's comparisons as one summary, which says each thing once.
//!
//! It is the first part of the review sheet, and what `diff` prints.

use indexmap::IndexMap;
use serde::Serialize;

use super::billed::{Bill, Charge, Price};
use super::changes::Change;
use super::compare::{Baseline, Comparison};
use super::correction::Correction;
use super::flags::Flag;
use super::observed::{Observation, Origin};
use super::wording::{Edit, Sentence};
use crate::archive::ListedRow;
use crate::message::Language;
use crate::notice::account::{Class, Scope};
use crate::pricing::Month;
use crate::problem::Problem;

#[derive(Serialize)]
pub struct Summary<'a> {
    #[serde(skip)]
    pub baselines: Vec<Compared<'a>>,
    pub corrections: Vec<Told<'a, &'a Correction>>,
    pub doubts: Vec<Told<'a, Doubt<'a>>>,
    pub flags: Vec<Flagged<'a>>,
    pub rows: Vec<Told<'a, RowChange<'a>>>,
    /// Those of each notice that have another value, less the rates among `inputs`.
    pub parameters: Vec<Told<'a, Vec<&'a Change>>>,
    pub inputs: Vec<Inputs<'a>>,
    /// Under the first notice that prints each.
    pub prices: Vec<Told<'a, Vec<&'a Price>>>,
    pub charges: Vec<Charged<'a>>,
    pub bills: Vec<&'a Bill>,
    pub wording: Vec<Told<'a, &'a Sentence>>,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
pub struct NoticeName<'a> {
    pub id: &'a str,
    pub name: &'a str,
}

/// Something, and the notices that it holds for.
#[derive(Serialize)]
pub struct Told<'a, T> {
    pub what: T,
    pub notices: Vec<NoticeName<'a>>,
}

/// The notices that are compared with the same thing.
pub struct Compared<'a> {
    /// That of the first of them.
    pub comparison: &'a Comparison,
    pub notices: Vec<NoticeName<'a>>,
}

/// What a guard says.
#[derive(PartialEq, Serialize)]
pub struct Doubt<'a> {
    #[serde(serialize_with = "in_plain_words")]
    pub problem: &'a Problem,
    /// Whether an edition was published past it already.
    pub overridden: bool,
}

/// One kind of flag about one thing, wherever it is raised.
#[derive(Serialize)]
pub struct Flagged<'a> {
    /// The first such flag.
    pub flag: &'a Flag,
    pub name: &'a str,
    /// The classes that it concerns, which is empty for all of a notice's.
    pub scopes: Vec<Told<'a, &'a str>>,
}

#[derive(Serialize)]
pub struct RowChange<'a> {
    pub change: Edit,
    pub row: &'a ListedRow,
}

/// A charge per kW, and the classes that pay it.
#[derive(Serialize)]
pub struct Charged<'a> {
    #[serde(flatten)]
    pub charge: &'a Charge,
    pub scope: Scope,
}

/// Values that are entered together.
#[derive(Serialize)]
pub struct Inputs<'a> {
    #[serde(flatten)]
    pub origin: &'a Origin,
    pub values: Vec<&'a Observation>,
}

fn in_plain_words<S: serde::Serializer>(problem: &Problem, to: S) -> Result<S::Ok, S::Error> {
    to.serialize_str(&problem.cause_in_plain_words(Language::Japanese))
}

impl<'a> Summary<'a> {
    pub fn of(all: &'a [Comparison]) -> Self {
        let corrections = all.iter().filter_map(|it| {
            Some(Told { what: it.correction.as_ref()?, notices: vec![NoticeName::of(it)] })
        });
        let is_same_sentence =
            |a: &&Sentence, b: &&Sentence| (a.change, &a.text) == (b.change, &b.text);
        let is_same_row =
            |a: &RowChange, b: &RowChange| (a.change, &a.row.label) == (b.change, &b.row.label);
        let prices = prices(all);
        Self {
            baselines: baselines(all),
            corrections: corrections.collect(),
            doubts: once_each(of_each(all, doubts), PartialEq::eq),
            flags: flags(all),
            rows: once_each(of_each(all, row_changes), is_same_row),
            parameters: all.iter().filter_map(parameters).collect(),
            inputs: inputs(all),
            charges: charges(&Vec::from_iter(prices.iter().flat_map(|told| told.what.clone()))),
            prices,
            bills: bills(all),
            wording: once_each(of_each(all, |it| &it.changes.wording), is_same_sentence),
        }
    }
}

impl<'a> NoticeName<'a> {
    fn of(comparison: &'a Comparison) -> Self {
        Self { id: &comparison.notice, name: &comparison.name }
    }
}

/// What `find` finds in each comparison, with its notice.
fn of_each<'a, T, Found: IntoIterator<Item = T>>(
    all: &'a [Comparison],
    find: impl Fn(&'a Comparison) -> Found,
) -> Vec<(T, NoticeName<'a>)> {
    let found = |it| find(it).into_iter().map(move |what| (what, NoticeName::of(it)));
    all.iter().flat_map(found).collect()
}

fn once_each<'a, T>(
    found: Vec<(T, NoticeName<'a>)>,
    is_same: impl Fn(&T, &T) -> bool,
) -> Vec<Told<'a, T>> {
    let mut all: Vec<Told<T>> = Vec::new();
    for (what, notice) in found {
        match all.iter_mut().find(|told| is_same(&told.what, &what)) {
            Some(told) if told.notices.contains(&notice) => {}
            Some(told) => told.notices.push(notice),
            None => all.push(Told { what, notices: vec![notice] }),
        }
    }
    all
}

fn baselines(all: &[Comparison]) -> Vec<Compared<'_>> {
    fn key(comparison: &Comparison) -> (Month, Option<&Baseline>) {
        let exists = |baseline: &&Baseline| !matches!(baseline, Baseline::None { .. });
        (comparison.against, Some(&comparison.baseline).filter(exists))
    }
    let alike = once_each(of_each(all, Some), |a, b| key(a) == key(b)).into_iter();
    alike.map(|told| Compared { comparison: told.what, notices: told.notices }).collect()
}

fn doubts(comparison: &Comparison) -> Vec<Doubt<'_>> {
    let open = comparison.warnings.iter().map(|problem| Doubt { problem, overridden: false });
    let past = comparison.overridden.iter().map(|problem| Doubt { problem, overridden: true });
    open.chain(past).collect()
}

fn row_changes(Comparison { changes, .. }: &Comparison) -> Vec<RowChange<'_>> {
    let added = changes.rows_added.iter().map(|row| RowChange { change: Edit::Added, row });
    let removed = changes.rows_removed.iter().map(|row| RowChange { change: Edit::Removed, row });
    added.chain(removed).collect()
}

fn flags(all: &[Comparison]) -> Vec<Flagged<'_>> {
    let mut alike: IndexMap<_, Vec<_>> = IndexMap::new();
    for (flag, notice) in of_each(all, |it| &it.changes.flags) {
        alike.entry((flag.kind, &flag.about)).or_default().push((flag, notice));
    }
    let flagged = alike.into_values().map(|raised| {
        let (flag, _) = raised[0];
        let scopes = raised.into_iter().map(|(flag, notice)| (flag.scope.as_str(), notice));
        Flagged { flag, name: &flag.about, scopes: once_each(scopes.collect(), PartialEq::eq) }
    });
    flagged.collect()
}

fn parameters(comparison: &Comparison) -> Option<Told<'_, Vec<&Change>>> {
    let is_rate = |id: &str| id.split(['.', '@']).any(|piece| ["subsidy", "levy"].contains(&piece));
    let changes = comparison.changes.parameters.iter();
    let what = Vec::from_iter(changes.filter(|it| it.difference.is_some() && !is_rate(&it.id)));
    (!what.is_empty()).then(|| Told { what, notices: vec![NoticeName::of(comparison)] })
}

fn inputs(all: &[Comparison]) -> Vec<Inputs<'_>> {
    let mut groups: Vec<Inputs> = Vec::new();
    for value in all.iter().flat_map(|comparison| &comparison.inputs) {
        let Some(group) = groups.iter_mut().find(|group| *group.origin == value.origin) else {
            groups.push(Inputs { origin: &value.origin, values: vec![value] });
            continue;
        };
        match group.values.iter_mut().find(|it| it.name == value.name && it.new == value.new) {
            // A tariff that is new this month has no earlier value, where another may.
            Some(same) if same.old.is_none() => *same = value,
            Some(_) => {}
            None => group.values.push(value),
        }
    }
    groups.sort_by_key(|group| group.origin.kind);
    groups
}

/// The notices with the most prices come first, so that an overview keeps all its lines.
fn prices(all: &[Comparison]) -> Vec<Told<'_, Vec<&Price>>> {
    let mut by_size = Vec::from_iter(all.iter().enumerate());
    by_size.sort_by_key(|(_, comparison)| std::cmp::Reverse(comparison.prices.len()));
    let mut seen: Vec<&Price> = Vec::new();
    let mut tables = Vec::new();
    for (position, comparison) in by_size {
        let is_new = |price: &&Price| !seen.iter().any(|other| is_same_price(price, other));
        let own = Vec::from_iter(comparison.prices.iter().filter(is_new));
        seen.extend(&own);
        if !own.is_empty() {
            tables.push((position, Told { what: own, notices: vec![NoticeName::of(comparison)] }));
        }
    }
    tables.sort_by_key(|(position, _)| *position);
    tables.into_iter().map(|(_, table)| table).collect()
}

/// One of two notices may be corrected and the other new, and then their earlier prices differ.
fn is_same_price(one: &Price, other: &Price) -> bool {
    let (a, b) = (&one.class, &other.class);
    (&a.tariff, &a.row, &a.set) == (&b.tariff, &b.row, &b.set)
        && (one.moved.old, one.moved.new) == (other.moved.old, other.moved.new)
}

fn charges<'a>(prices: &[&'a Price]) -> Vec<Charged<'a>> {
    let mut all: Vec<Charged> = Vec::new();
    for charge in prices.iter().flat_map(|price| &price.charges) {
        if all.iter().any(|known| known.charge == charge) {
            continue;
        }
        let classes = |pays: bool| -> Vec<&Class> {
            let payers = prices.iter().filter(|price| price.charges.contains(charge) == pays);
            payers.map(|price| &price.class).collect()
        };
        all.push(Charged { charge, scope: Scope::of(&classes(true), &classes(false)) });
    }
    all
}

fn bills(all: &[Comparison]) -> Vec<&Bill> {
    let is_same =
        |a: &&Bill, b: &&Bill| (&a.tariff, &a.plan, &a.moved) == (&b.tariff, &b.plan, &b.moved);
    let bills = once_each(of_each(all, |it| &it.bills), is_same);
    bills.into_iter().map(|told| told.what).collect()
}
