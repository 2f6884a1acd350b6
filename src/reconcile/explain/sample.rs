//! Some stated prices, and whether they agree under a change.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;

use super::StatedPrice;
use super::candidate::{Change, Figure, Rewrite};
use super::means::Means;
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::pricing::{
    Basis, Branch, Entry, Exact, Expr, Facts, FigureId, Function, Month, Need, Quantity, RowFigure,
    Rule, Sheet, SpotKey, Tariff, Usage,
};
use crate::problem::Problem;
use crate::remedy::Remedy;

pub(super) enum Verdict {
    Agrees,
    Differs,
    /// None differs and so many agree, but the others cannot be computed.
    Lacks {
        cause: Message,
        agreed: usize,
    },
}

/// Stated prices, beside what the tariff gives for them as it stands.
pub(super) struct Sample<'a> {
    facts: &'a Facts,
    today: NaiveDate,
    /// With only the rows that the prices need.
    tariff: Tariff,
    pub batches: Vec<Batch<'a>>,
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
        let mut sample =
            Self { facts: &inputs.facts, today: inputs.today, tariff, batches: Vec::new() };
        for ((month, set), prices) in grouped {
            let sheet = priced(basis(sample.facts, &sample.tariff, month, set, sample.today));
            let needed = sheet.needed_by(prices.iter().flat_map(|price| totals(&price.row)));
            sample.batches.push(Batch { month, set, prices, sheet, needed });
        }
        sample
    }

    pub fn basis(&self, batch: &Batch) -> Basis<'_> {
        basis(self.facts, &self.tariff, batch.month, batch.set, self.today)
    }

    pub fn first_differing(&self) -> Option<&'a StatedPrice> {
        self.batches.iter().find_map(|batch| {
            let computed = |price| batch.sheet.value(&id_of(price));
            let mut prices = batch.prices.iter().copied();
            prices.find(|price| computed(price).is_some_and(|value| value != price.value))
        })
    }

    pub fn under(&self, change: &Change, means: &mut Means) -> Verdict {
        match change {
            Change::Month(later) => self.priced_anew(&self.tariff, *later, means),
            Change::Tariff(edit) => {
                let mut tariff = self.tariff.clone();
                edit(&mut tariff);
                self.priced_anew(&tariff, 0, means)
            }
            Change::Rules(rewrite) => {
                let agrees = |batch: &Batch| batch.agrees_under(rewrite, self.basis(batch));
                if self.batches.iter().all(agrees) { Verdict::Agrees } else { Verdict::Differs }
            }
        }
    }

    /// Whether the change makes an amount behind the first price so small that it rounds to zero.
    pub fn rounds_away(&self, change: &Change) -> bool {
        let batch = &self.batches[0];
        let basis = self.basis(batch);
        match change {
            Change::Month(_) => false,
            Change::Tariff(edit) => {
                let mut tariff = self.tariff.clone();
                edit(&mut tariff);
                let sheet = priced(Basis { tariff: &tariff, ..basis });
                batch.loses_a_figure(&sheet, &|at| sheet.at(at).1.exact())
            }
            Change::Rules(rewrite) => {
                let values = batch.values_under(rewrite, basis);
                batch.loses_a_figure(&batch.sheet, &|at| values[at].clone())
            }
        }
    }

    fn priced_anew(&self, tariff: &Tariff, months_later: i32, means: &mut Means) -> Verdict {
        let mut agreed = 0;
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
                    Some(Ok(value)) if *value == price.value => agreed += 1,
                    Some(Err(gap)) if is_want_of_data(gap) => {
                        lack.get_or_insert_with(|| gap.message.clone());
                    }
                    _ => return Verdict::Differs,
                }
            }
        }
        lack.map_or(Verdict::Agrees, |cause| Verdict::Lacks { cause, agreed })
    }
}

impl Batch<'_> {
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

    fn agrees_under(&self, rewrite: &Rewrite, basis: Basis) -> bool {
        let values = self.values_under(rewrite, basis);
        self.prices.iter().all(|price| {
            let value = self.sheet.position(&id_of(price)).and_then(|at| values[at].as_ref());
            value.is_some_and(|value| value.compare(&price.value.into()).is_eq())
        })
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

fn priced(basis: Basis) -> Sheet {
    let mut sheet = Sheet::default();
    basis.unit_prices(&mut sheet.scope(Branch::default()));
    sheet
}

pub(super) fn row_figure(row: &str, figure: RowFigure) -> FigureId {
    Branch::default().id(Quantity::of_row(row, figure))
}

fn id_of(price: &StatedPrice) -> FigureId {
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
