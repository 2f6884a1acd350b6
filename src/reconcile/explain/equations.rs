//! The stated prices as equations in one unknown number.

use super::bounds::{Bounds, Ranges, UNKNOWN};
use super::candidate::{Change, Figure, Rewrite};
use super::sample::{Batch, Sample, id_of, priced};
use crate::pricing::{Basis, Exact, Expr, Rule, Sheet};

pub(super) struct Equations(Vec<System>);

/// Those of one sheet.
struct System {
    /// By position. Those that the unknown does not reach keep their values.
    figures: Vec<Option<Bounds>>,
    /// The rules of the others, in the sheet's order.
    rules: Vec<(usize, Expr)>,
    /// The position of each price, and what is stated for it.
    stated: Vec<(usize, Exact)>,
}

/// How the prices stand while the unknown is within some bounds.
pub(super) struct Count {
    /// So many differ for every number there.
    pub missed: usize,
    /// Whether all the others agree for every number there.
    pub is_settled: bool,
}

impl Equations {
    /// `change` puts `UNKNOWN` in the place of the number.
    pub fn new(sample: &Sample, change: &Change) -> Self {
        let edited = sample.tariff_under(change);
        let systems = sample.batches.iter().map(|batch| {
            let basis = sample.basis(batch);
            match change {
                Change::Rules(rewrite) => System::new(batch, &batch.sheet, basis, rewrite),
                _ => {
                    let sheet = priced(Basis { tariff: &edited, ..basis });
                    System::new(batch, &sheet, basis, &|_| None)
                }
            }
        });
        Self(systems.collect())
    }

    /// `None` as soon as more than `allowed` prices are certain to differ.
    pub fn count(&mut self, unknown: &Bounds, allowed: usize) -> Option<Count> {
        let mut count = Count { missed: 0, is_settled: true };
        for system in &mut self.0 {
            system.evaluate(unknown);
            for (at, stated) in &system.stated {
                match &system.figures[*at] {
                    Some(price) if price.holds(stated) => count.is_settled &= price.is_point(),
                    None if !unknown.is_point() => count.is_settled = false,
                    _ => count.missed += 1,
                }
            }
            if count.missed > allowed {
                return None;
            }
        }
        Some(count)
    }
}

impl System {
    fn new(batch: &Batch, sheet: &Sheet, basis: Basis, rewrite: &Rewrite) -> Self {
        let needed = sheet.needed_by(batch.prices.iter().map(|price| id_of(price)));
        let mut figures = vec![None; needed.last().map_or(0, |at| at + 1)];
        let mut rules: Vec<(usize, Expr)> = Vec::new();
        for at in needed {
            let entry = sheet.at(at).1;
            match (&rewrite(&Figure { entry, sheet, basis }), &entry.rule) {
                (Some(rule), _) | (None, Rule::Derived(rule)) if is_reached(rule, &rules) => {
                    rules.push((at, rule.clone()));
                }
                _ => figures[at] = entry.exact().map(Bounds::point),
            }
        }
        let prices = batch.prices.iter();
        let stated =
            prices.filter_map(|price| Some((sheet.position(&id_of(price))?, price.value.into())));
        Self { figures, rules, stated: stated.collect() }
    }

    fn evaluate(&mut self, unknown: &Bounds) {
        for (at, rule) in &self.rules {
            self.figures[*at] = Ranges { unknown, figures: &self.figures }.of(rule);
        }
    }
}

/// Whether a rule reads the unknown, or one of the figures that it has `reached`.
fn is_reached(rule: &Expr, reached: &[(usize, Expr)]) -> bool {
    match rule {
        Expr::Number(number) => *number == UNKNOWN,
        Expr::Figure(at) => reached.iter().any(|(other, _)| other == at),
        _ => rule.children().into_iter().any(|part| is_reached(part, reached)),
    }
}
