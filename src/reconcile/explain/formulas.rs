//! Changes within the formulas that a team has written.

use super::candidate::{Alternatives, Candidate, Kind, Versions};
use super::suspect::{Applied, Suspect};
use crate::message::{Message, Said};
use crate::pricing::{Definition, Expr, Formula, Method, Operator, OwnFormula, Span, TermVersion};

/// One formula behind the suspect: a term's own, or that of one of its values.
#[derive(Clone)]
pub(super) struct Written<'a> {
    pub name: Message,
    pub formula: &'a Formula,
    pub owner: &'a OwnFormula,
    applied: &'a Applied<'a>,
    address: Address,
}

/// How to find a formula again, in any version of its term.
#[derive(Clone)]
struct Address {
    value: Option<String>,
    row: String,
}

impl Address {
    fn find<'a>(&self, version: &'a mut TermVersion) -> Option<&'a mut Formula> {
        let Method::Formula(own) = &mut version.method else { return None };
        let Some(value) = &self.value else { return Some(&mut own.formula) };
        let definition = match &mut own.values.get_mut(value)?.definition {
            Definition::ByRow(_, rows) => rows.get_mut(&self.row)?,
            definition => definition,
        };
        if let Definition::Formula(formula) = definition { Some(formula) } else { None }
    }
}

pub(super) fn behind<'a>(suspect: &'a Suspect) -> Vec<Written<'a>> {
    let mut all = Vec::new();
    for applied in &suspect.terms {
        let Some(owner) = applied.version.method.own_formula() else { continue };
        let address = Address { value: None, row: suspect.row.into() };
        let name = applied.name.clone();
        all.push(Written { name, formula: &owner.formula, owner, applied, address });
        for (key, value) in &owner.values {
            let definition = match &value.definition {
                Definition::ByRow(_, rows) => rows.get(suspect.row),
                definition => Some(definition),
            };
            if let Some(Definition::Formula(formula)) = definition {
                let address = Address { value: Some(key.clone()), row: suspect.row.into() };
                all.push(Written { name: value.label.said(), formula, owner, applied, address });
            }
        }
    }
    all
}

impl<'a> Written<'a> {
    pub fn choices(&self) -> &'a [Versions] {
        &self.applied.choices
    }

    /// What `pick` gives for each part of the formula, in the order of the text.
    pub fn parts<T>(&self, pick: impl Fn(&Expr) -> Option<T>) -> Vec<T> {
        let mut parts = Vec::new();
        visit(&mut self.formula.expr.clone(), &mut |part| parts.extend(pick(part)));
        parts
    }

    /// Replaces the `nth` of the parts that `replace` has something for, or else all of them.
    pub fn candidates(
        &self,
        kind: Kind,
        condition: &Message,
        nth: Option<usize>,
        replace: impl Fn(&Expr) -> Option<Expr> + Clone + 'static,
    ) -> Alternatives {
        let in_versions =
            |versions| self.candidate(kind, condition.clone(), versions, nth, replace.clone());
        self.choices().iter().map(in_versions).collect()
    }

    /// The same in only these versions.
    pub fn candidate(
        &self,
        kind: Kind,
        condition: Message,
        versions: &Versions,
        nth: Option<usize>,
        replace: impl Fn(&Expr) -> Option<Expr> + 'static,
    ) -> Candidate {
        let address = self.address.clone();
        let change = versions.change(move |version| {
            if let Some(formula) = address.find(version) {
                replace_parts(&mut formula.expr, nth, &replace);
            }
        });
        let place = &self.formula.place;
        let advice = versions.advice(&place.key.without_positions());
        Candidate::new(kind, change, condition, advice).at(place)
    }
}

fn replace_parts(expr: &mut Expr, nth: Option<usize>, replace: &impl Fn(&Expr) -> Option<Expr>) {
    let mut seen = 0;
    visit(expr, &mut |part| {
        let Some(replacement) = replace(part) else { return };
        if nth.is_none_or(|nth| nth == seen) {
            *part = replacement;
        }
        seen += 1;
    });
}

fn visit(expr: &mut Expr, visitor: &mut impl FnMut(&mut Expr)) {
    visitor(expr);
    match expr {
        Expr::Figure(_) | Expr::Number(_) => {}
        // The 100 that a % sign divides by stands nowhere in the text.
        Expr::Binary(Operator::Divide(span), left, _) if *span == Span::default() => {
            visit(left, visitor);
        }
        Expr::Binary(_, left, right) => {
            visit(left, visitor);
            visit(right, visitor);
        }
        Expr::Negate(inner) | Expr::Percent(inner) | Expr::Round(inner, ..) | Expr::Zero(inner) => {
            visit(inner, visitor);
        }
        Expr::Call(_, arguments) => arguments.iter_mut().for_each(|part| visit(part, visitor)),
    }
}
