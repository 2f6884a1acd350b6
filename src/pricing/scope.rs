//! Writing figures into a sheet.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::{
    Branch, Entry, Exact, Expr, Failure, FigureId, Function, Name, Param, Quantity, Rule, Sheet,
    Titled, Variant, amount,
};
use crate::message::msg;
use crate::problem::{Problem, SetInNeed};

/// A derived value shows at most so many decimals. What reads it gets all of it.
const SHOWN_PLACES: i32 = 6;

/// Writes the figures of one branch. Writing an id again returns the first.
pub struct Scope<'s> {
    sheet: &'s mut Sheet,
    branch: Branch,
}

impl Sheet {
    pub fn scope(&mut self, branch: Branch) -> Scope<'_> {
        Scope { sheet: self, branch }
    }

    /// Says of each input that only the prices of `set` lack, and not the `main` ones, who needs it.
    pub fn name_who_needs(&mut self, main: &Branch, set: &Branch, customers: &Arc<SetInNeed>) {
        let prices = self.entries().filter(|entry| !matches!(entry.quantity(), Quantity::Bill(..)));
        let main_prices = prices.filter(|entry| entry.branch == *main);
        let shared = Vec::from_iter(main_prices.filter_map(Entry::gap).cloned());
        let mut own = Vec::new();
        for gap in self.entries().filter(|entry| entry.branch == *set).filter_map(Entry::gap) {
            if gap.asks_for_a_value() && !shared.contains(gap) {
                own.push(gap.clone());
            }
        }
        // A bill on that set has inherited the very same gaps.
        for entry in self.entries.values_mut() {
            if let Err(gap) = &mut entry.value
                && own.iter().any(|own| Arc::ptr_eq(own, gap))
            {
                *gap = Arc::new(Problem::clone(gap).for_set(customers));
            }
        }
    }

    /// Writes the change of each figure that `branch` has in this month and in the last.
    pub fn add_changes(&mut self, branch: &Branch) {
        let last_month = branch.with(Variant::Previous);
        let mut changes = Vec::new();
        for (previous, entry) in self.entries().enumerate() {
            if entry.branch == last_month
                && let Some(now) = self.position(&branch.id(entry.quantity().clone()))
            {
                let name = self.at(now).1.name.clone();
                changes.push((name, Expr::Figure(now) - Expr::Figure(previous)));
            }
        }
        let mut scope = self.scope(branch.with(Variant::Change));
        for (name, difference) in changes {
            scope.derive(name, difference);
        }
    }
}

impl Scope<'_> {
    /// The same tariff and month, in a second set.
    pub fn in_set(&mut self, set: Titled) -> Scope<'_> {
        Scope { branch: Branch { set: Some(set), ..self.branch.clone() }, sheet: self.sheet }
    }

    pub fn find(&self, quantity: Quantity) -> Option<Expr> {
        self.sheet.position(&self.branch.id(quantity)).map(Expr::Figure)
    }

    pub fn evaluate(&self, expr: &Expr) -> Result<Exact, Failure> {
        self.sheet.evaluate(expr)
    }

    pub fn given(&mut self, name: Name, param: &Param) -> Expr {
        self.insert(name, Rule::Given(param.clone()), Ok(param.value), None)
    }

    pub fn quoted(&mut self, name: Name, param: &Param) -> Expr {
        self.insert(name, Rule::Quoted(param.clone()), Ok(param.value), None)
    }

    pub fn missing(&mut self, name: Name, gap: Problem) -> Expr {
        self.insert(name, Rule::Missing, Err(Arc::new(gap)), None)
    }

    pub fn looked_up(&mut self, name: Name, param: Result<&Param, Problem>) -> Expr {
        match param {
            Ok(param) => self.given(name, param),
            Err(gap) => self.missing(name, gap),
        }
    }

    pub fn derive(&mut self, name: Name, expr: Expr) -> Expr {
        self.derive_or(name, expr, |_, id| {
            Problem::of(msg!("figure-overflows", id = id.to_string()))
        })
    }

    /// `explain` words any failure but a gap in an earlier figure, which passes on as it is.
    pub fn derive_or(
        &mut self,
        name: Name,
        expr: Expr,
        explain: impl FnOnce(Failure, FigureId) -> Problem,
    ) -> Expr {
        let (value, uncut) = match self.shown(&expr) {
            Ok((shown, uncut)) => (Ok(shown), uncut),
            Err(Failure::Gap(at)) => (self.sheet.at(at).1.value.clone(), None),
            Err(failure) => {
                let id = self.branch.id(name.quantity.clone());
                (Err(Arc::new(explain(failure, id))), None)
            }
        };
        self.insert(name, Rule::Derived(expr), value, uncut)
    }

    /// The value as it is printed, and the whole of it if that has more decimals.
    fn shown(&self, expr: &Expr) -> Result<(Decimal, Option<Exact>), Failure> {
        let exact = self.sheet.evaluate(expr)?;
        let shown = exact.cut(SHOWN_PLACES).ok_or(Failure::TooLarge)?;
        if exact.compare(&shown.into()).is_ne() {
            return Ok((amount::padded(shown, SHOWN_PLACES.unsigned_abs()), Some(exact)));
        }
        let places = match expr {
            Expr::Round(.., places) => (*places).clamp(0, SHOWN_PLACES).unsigned_abs(),
            _ => 0,
        };
        Ok((amount::padded(shown, places), None))
    }

    /// Writes what the last rounding of `figure` starts from. One that ends in none is returned as it is.
    pub fn unrounded(&mut self, figure: Expr) -> Expr {
        let Expr::Figure(at) = figure else { return figure };
        let Entry { name, rule, .. } = self.sheet.at(at).1;
        let unrounded = match rule {
            Rule::Derived(Expr::Round(inner, ..)) => Expr::clone(inner),
            Rule::Derived(Expr::Call(Function::Multiple(..), arguments)) => arguments[0].clone(),
            _ => return figure,
        };
        let quantity = Quantity::Unrounded(Box::new(name.quantity.clone()));
        self.derive(Name { quantity, ..name.clone() }, unrounded)
    }

    /// Makes `premise` part of what `figure` needs, although its rule does not read it.
    pub fn rests_on(&mut self, figure: &Expr, premise: Option<Expr>) {
        if let Expr::Figure(at) = figure
            && let Some(Expr::Figure(premise)) = premise
        {
            self.sheet.entries[*at].premise = Some(premise);
        }
    }

    /// Takes a figure's value away again if `objection` finds fault with it.
    pub fn vet(
        &mut self,
        figure: &Expr,
        objection: impl FnOnce(&Entry, Decimal) -> Option<Problem>,
    ) {
        let Expr::Figure(at) = figure else { return };
        let entry = &mut self.sheet.entries[*at];
        if let Some(problem) = entry.known().and_then(|value| objection(entry, value)) {
            entry.value = Err(Arc::new(problem));
            entry.uncut = None;
        }
    }

    fn insert(
        &mut self,
        name: Name,
        rule: Rule,
        value: Result<Decimal, Arc<Problem>>,
        uncut: Option<Exact>,
    ) -> Expr {
        let value = value.map(|value| amount::padded(value, name.unit.places()));
        let id = self.branch.id(name.quantity.clone());
        let slot = self.sheet.entries.entry(id.to_string());
        let position = slot.index();
        slot.or_insert(Entry { name, branch: id.branch, rule, value, uncut, premise: None });
        Expr::Figure(position)
    }
}
