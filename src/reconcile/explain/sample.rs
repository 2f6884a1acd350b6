//! Some stated prices, and whether they agree under a change.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::StatedPrice;
use super::candidate::{Change, Figure, Rewrite};
use super::means::Means;
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::pricing::{
    Basis, Branch, Entry, Exact, Expr, Facts, FigureId, Function, Month, Nature, Need, Quantity,
    RowFigure, Rule, Sheet, SpotKey, Tariff, Usage, amount,
};
use crate::problem::Problem;
use crate::remedy::Remedy;

pub(super) enum Verdict<'a> {
    /// All agree but these, which are no more than is allowed.
    Leaves(Vec<&'a StatedPrice>),
    Differs,
    /// Too few differ to rule it out and so many are put right, but the others cannot be computed.
    Lacks {
        cause: Message,
        mended: usize,
    },
}

/// Stated prices, beside what the tariff gives for them as it stands.
pub(super) struct Sample<'a> {
    facts: &'a Facts,
    today: NaiveDate,
    /// With only the rows that the prices need.
    tariff: Tariff,
    pub batches: Vec<Batch<'a>>,
    /// The prices that differ, each with how far.
    pub differences: Vec<(&'a StatedPrice, Decimal)>,
}

/// The prices that one sheet holds: those of one month and set.
pub(super) struct Batch<'a> {
    month: Month,
    set: Option<&'a str>,
    pub prices: Vec<&'a StatedPrice>,
    pub sheet: Sheet,
    /// The positions of the figures behind its rows' totals.
    pub needed: Vec<usize>,
}

impl<'a> Sample<'a> {
    pub fn new(
        inputs: &'a Inputs,
        tariff: &Tariff,
        stated: impl IntoIterator<Item = &'a StatedPrice>,
    ) -> Self {
        let mut grouped = BTreeMap::<_, Vec<_>>::new();
        let mut rows = BTreeSet::new();
        for price in stated {
            grouped.entry((price.month, price.set.as_deref())).or_default().push(price);
            rows.insert(price.row.as_str());
        }
        let tariff = with_only(tariff, &rows);
        let Inputs { facts, today, .. } = inputs;
        let batches = Vec::from_iter(grouped.into_iter().map(|((month, set), prices)| {
            let sheet = priced(basis(facts, &tariff, month, set, *today));
            let needed = sheet.needed_by(prices.iter().flat_map(|price| totals(&price.row)));
            Batch { month, set, prices, sheet, needed }
        }));
        let differences = batches.iter().flat_map(Batch::differences).collect();
        Self { facts, today: *today, tariff, batches, differences }
    }

    pub fn len(&self) -> usize {
        self.batches.iter().map(|batch| batch.prices.len()).sum()
    }

    /// All that the prices are computed from.
    pub fn figures(&self) -> impl Iterator<Item = &Entry> {
        self.batches.iter().flat_map(|batch| batch.needed.iter().map(|at| batch.sheet.at(*at).1))
    }

    /// All that one of them is computed from.
    pub fn behind(&self, price: &StatedPrice) -> impl Iterator<Item = &Entry> {
        let own = |batch: &&Batch| batch.month == price.month && batch.set == price.set.as_deref();
        self.batches.iter().find(own).into_iter().flat_map(|Batch { sheet, .. }| {
            sheet.needed_by([id_of(price)]).into_iter().map(|at| sheet.at(at).1)
        })
    }

    pub fn has_estimates(&self) -> bool {
        self.figures().any(is_estimate)
    }

    /// The first differing prices, less those that have the same entered numbers as an earlier one.
    pub fn suspects(&self, count: usize) -> Vec<&'a StatedPrice> {
        let mut seen = BTreeSet::new();
        let differing = self.differences.iter().map(|(price, _)| *price);
        let distinct = differing.filter(|price| {
            let entered = self.behind(price).filter(|entry| !entry.is_observed());
            let places = entered.filter_map(Entry::param).map(|param| &param.place);
            seen.insert((&price.row, &price.set, Vec::from_iter(places)))
        });
        distinct.take(count).collect()
    }

    pub fn basis(&self, batch: &Batch) -> Basis<'_> {
        basis(self.facts, &self.tariff, batch.month, batch.set, self.today)
    }

    pub fn tariff_under(&self, change: &Change) -> Cow<'_, Tariff> {
        let mut tariff = Cow::Borrowed(&self.tariff);
        if let Change::Tariff(edit) = change {
            edit(tariff.to_mut());
        }
        tariff
    }

    /// It stops once more than `allowed` prices differ.
    pub fn under(&self, change: &Change, allowed: usize, means: &mut Means) -> Verdict<'a> {
        match change {
            Change::Month(later) => self.priced_anew(&self.tariff, *later, allowed, means),
            Change::Tariff(_) => self.priced_anew(&self.tariff_under(change), 0, allowed, means),
            Change::Rules(rewrite) => {
                let batches = self.batches.iter();
                let left = batches.flat_map(|batch| batch.left_by(rewrite, self.basis(batch)));
                let left = Vec::from_iter(left.take(allowed + 1));
                if left.len() > allowed { Verdict::Differs } else { Verdict::Leaves(left) }
            }
        }
    }

    /// Whether the change makes an amount behind the first price so small that it rounds to zero.
    pub fn rounds_away(&self, change: &Change) -> bool {
        let batch = &self.batches[0];
        let basis = self.basis(batch);
        match change {
            Change::Month(_) => false,
            Change::Tariff(_) => {
                let sheet = priced(Basis { tariff: &self.tariff_under(change), ..basis });
                batch.loses_a_figure(&sheet, &|at| sheet.at(at).1.exact())
            }
            Change::Rules(rewrite) => {
                let values = batch.values_under(rewrite, basis);
                batch.loses_a_figure(&batch.sheet, &|at| values[at].clone())
            }
        }
    }

    fn priced_anew(
        &self,
        tariff: &Tariff,
        months_later: i32,
        allowed: usize,
        means: &mut Means,
    ) -> Verdict<'a> {
        let mut left = Vec::new();
        let mut mended = 0;
        let mut lack = None;
        for batch in &self.batches {
            let month = batch.month + months_later;
            let basis = basis(self.facts, tariff, month, batch.set, self.today);
            if let Some(key) = batch.spot_keys(basis).iter().find(|key| !means.supply(key, month)) {
                lack.get_or_insert_with(|| msg!("no-spot-mean", key));
                continue;
            }
            let sheet = priced(Basis { facts: &means.facts, ..basis });
            for price in &batch.prices {
                match sheet.get(&id_of(price)).map(|entry| &entry.value) {
                    Some(Ok(value)) if *value == price.value => {
                        mended += usize::from(batch.sheet.value(&id_of(price)) != Some(*value));
                    }
                    Some(Err(gap)) if is_want_of_data(gap) => {
                        lack.get_or_insert_with(|| gap.message.clone());
                    }
                    _ => left.push(*price),
                }
            }
            if left.len() > allowed {
                return Verdict::Differs;
            }
        }
        lack.map_or(Verdict::Leaves(left), |cause| Verdict::Lacks { cause, mended })
    }
}

impl<'a> Batch<'a> {
    fn differences(&self) -> impl Iterator<Item = (&'a StatedPrice, Decimal)> {
        self.prices.iter().filter_map(|price| {
            let computed = self.sheet.value(&id_of(price)).filter(|value| *value != price.value)?;
            Some((*price, amount::difference(price.value, computed)))
        })
    }

    /// The means that its prices need.
    fn spot_keys(&self, basis: Basis) -> Vec<SpotKey> {
        let rows =
            Vec::from_iter(self.prices.iter().filter_map(|price| basis.tariff.row(&price.row)));
        let needs = basis
            .tariff
            .in_force(basis.parameters_of)
            .filter(|(_, version)| !version.per_kw && rows.iter().any(|row| version.covers(row)))
            .flat_map(|(_, version)| {
                version.method.needs(basis.month, basis.observed().market_month)
            });
        needs.filter_map(|need| if let Need::Spot(key) = need { Some(key) } else { None }).collect()
    }

    /// The prices that differ under other rules.
    fn left_by(&self, rewrite: &Rewrite, basis: Basis) -> Vec<&'a StatedPrice> {
        let values = self.values_under(rewrite, basis);
        let agrees = |price: &StatedPrice| {
            let value = self.sheet.position(&id_of(price)).and_then(|at| values[at].as_ref());
            value.is_some_and(|value| value.compare(&price.value.into()).is_eq())
        };
        self.prices.iter().copied().filter(|price| !agrees(price)).collect()
    }

    /// Evaluates the sheet's own rules again, but for those that `rewrite` replaces.
    fn values_under(&self, rewrite: &Rewrite, basis: Basis) -> Vec<Option<Exact>> {
        let sheet = &self.sheet;
        let mut values: Vec<Option<Exact>> = vec![None; self.needed.last().map_or(0, |at| at + 1)];
        for &at in &self.needed {
            let entry: &Entry = sheet.at(at).1;
            values[at] = match (&rewrite(&Figure { entry, sheet, basis }), &entry.rule) {
                (Some(rule), _) | (None, Rule::Derived(rule)) => {
                    rule.evaluate(&|at| values[at].clone()).ok()
                }
                (None, _) => entry.exact(),
            };
        }
        values
    }

    /// Whether a figure of `changed`, which has these `values`, is zero only by its rounding, and
    /// is not zero as the tariff stands.
    fn loses_a_figure(&self, changed: &Sheet, values: &dyn Fn(usize) -> Option<Exact>) -> bool {
        let is_zero = |expr: &Expr| expr.evaluate(&values).is_ok_and(|value| value.is_zero());
        self.needed.iter().any(|at| {
            let (id, before) = self.sheet.at(*at);
            let Some(Rule::Derived(rule)) = changed.named(id).map(|entry| &entry.rule) else {
                return false;
            };
            before.known().is_some_and(|value| !value.is_zero())
                && is_zero(rule)
                && unrounded(unsigned(rule)).is_some_and(|amount| !is_zero(amount))
        })
    }
}

/// A price from the statistics or the exchange, which no team decides.
pub(super) fn is_market_price(entry: &Entry) -> bool {
    matches!(entry.name.nature, Nature::ImportPrice | Nature::SpotPrice)
}

/// Such a price that is marked unconfirmed, as those of `import --fill` are.
pub(super) fn is_estimate(entry: &Entry) -> bool {
    is_market_price(entry) && entry.param().is_some_and(|param| param.unconfirmed.is_some())
}

/// A subsidy is rounded first, and gets its sign then.
pub(super) fn unsigned(rule: &Expr) -> &Expr {
    if let Expr::Negate(amount) = rule { amount } else { rule }
}

/// What an expression rounds, if rounding is its last step.
pub(super) fn unrounded(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Round(amount, ..) => Some(amount),
        Expr::Call(Function::Multiple(..), arguments) => arguments.first(),
        _ => None,
    }
}

/// A row whose subsidy is half of another's keeps that one too.
fn with_only(tariff: &Tariff, rows: &BTreeSet<&str>) -> Tariff {
    let mut kept = rows.clone();
    for id in rows {
        let mut row = tariff.row(id);
        while let Some(Usage::HalfOf(whole)) = row.map(|row| &row.usage)
            && kept.insert(whole)
        {
            row = tariff.row(whole);
        }
    }
    let mut narrowed = tariff.clone();
    narrowed.rows.retain(|row| kept.contains(row.id.as_str()));
    narrowed
}

fn basis<'a>(
    facts: &'a Facts,
    tariff: &'a Tariff,
    month: Month,
    set: Option<&str>,
    today: NaiveDate,
) -> Basis<'a> {
    let main = Basis::new(facts, tariff, month, today);
    let set = tariff.sets.iter().find(|other| Some(other.id.as_str()) == set);
    set.map_or(main, |set| main.for_customers_of(set))
}

pub(super) fn priced(basis: Basis) -> Sheet {
    let mut sheet = Sheet::default();
    basis.unit_prices(&mut sheet.scope(Branch::default()));
    sheet
}

pub(super) fn row_figure(row: &str, figure: RowFigure) -> FigureId {
    Branch::default().id(Quantity::of_row(row, figure))
}

pub(super) fn id_of(price: &StatedPrice) -> FigureId {
    row_figure(&price.row, price.figure.clone())
}

fn totals(row: &str) -> [FigureId; 3] {
    [RowFigure::BeforeSubsidy, RowFigure::Total, RowFigure::BeforeTax]
        .map(|figure| row_figure(row, figure))
}

/// As against a change that leaves the tariff with no price, as by a division by zero.
fn is_want_of_data(gap: &Problem) -> bool {
    matches!(
        *gap.remedy,
        Remedy::RecordFuelPrices { .. }
            | Remedy::RecordSpotMean(_)
            | Remedy::RecordSeriesValue { .. }
            | Remedy::RecordSubsidy { .. }
    )
}
