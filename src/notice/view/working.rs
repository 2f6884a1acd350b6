//! A supplier's formula as steps that a customer can follow, for templates.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use serde_json::{Value, json};

use super::market;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::{
    Basis, Definition, Entry, Expr, Function, NamedValue, Piece, Quantity, Row, RowFigure, Rule,
    Sheet, Term, TermVersion, amount, step_of,
};

/// One calculation of a tariff within a sheet.
#[derive(Clone, Copy)]
pub struct Worked<'a> {
    pub sheet: &'a Sheet,
    pub basis: Basis<'a>,
    pub labels: &'a Labels,
    /// What its ids start and end with.
    pub prefix: &'a str,
    pub suffix: &'a str,
}

impl Worked<'_> {
    pub fn id(&self, id: &str) -> String {
        [self.prefix, id, self.suffix].concat()
    }

    /// Each formula worked through for `example`, or else for the first of `rows` that it applies to.
    pub fn workings(&self, rows: &[&Row], example: &Row) -> Vec<Value> {
        let formulas = self.basis.tariff.in_force(self.basis.parameters_of);
        formulas.filter_map(|(term, version)| self.working(term, version, rows, example)).collect()
    }

    fn working(
        &self,
        term: &Term,
        version: &TermVersion,
        rows: &[&Row],
        example: &Row,
    ) -> Option<Value> {
        let own = version.method.own_formula()?;
        let rows: Vec<&Row> = rows.iter().copied().filter(|row| version.covers(row)).collect();
        let row = *rows
            .iter()
            .find(|row| row.id == example.id)
            .or(rows.iter().find(|row| row.per_kwh()))
            .or(rows.first())?;
        let varying = own.varying();
        let id_of = |name: &str, value: &NamedValue, row: &Row| match varying.contains(name) {
            true => self.id(&format!("{}.{}.{}", row.id, term.id, value.id)),
            false => self.id(&format!("{}.{}", term.id, value.id)),
        };
        let values = own.values.iter().filter_map(|(name, value)| {
            Some((self.sheet.named_position(&id_of(name, value, row))?, value))
        });
        let price = self.sheet.named_position(&self.id(&format!("{}.{}", row.id, term.id)))?;
        let mut steps = Steps {
            worked: self,
            values: values.collect(),
            price,
            given: IndexSet::new(),
            computed: IndexSet::new(),
        };
        steps.visit(price);
        let by_row = own
            .values
            .iter()
            .filter(|(name, _)| varying.contains(name.as_str()) && rows.len() > 1)
            .map(|(name, value)| {
                let cells = rows.iter().filter_map(|row| {
                    Some(steps.figure(self.sheet.named_position(&id_of(name, value, row))?))
                });
                json!({ "label": value.label, "cells": Value::from_iter(cells) })
            });
        // A mean that only another row reads is shown too, since that row's price comes from it.
        let others = steps.values.iter().filter(|(at, value)| {
            matches!(value.definition, Definition::Spot(_))
                && !steps.given.contains(*at)
                && rows.len() > 1
        });
        let given =
            steps.given.iter().chain(others.map(|(at, _)| at)).map(|at| steps.given_value(*at));
        Some(json!({
            "id": term.id,
            "name": version.label,
            "text": version.text,
            "per_kw": version.per_kw,
            "example": (rows.len() > 1).then(|| row.title()),
            "rows": Value::from_iter(rows.iter().map(|row| json!({ "title": row.title(), "price": self.id(&format!("{}.{}", row.id, term.id)), "unit": self.labels.unit(term.price_name(row, self.basis.month).unit) }))),
            "by_row": Value::from_iter(by_row),
            "steps": Value::from_iter(given.chain(steps.computed.iter().map(|at| steps.computed_value(*at)))),
            "any_cut": steps.given.iter().chain(&steps.computed).any(|at| self.sheet.at(*at).1.uncut.is_some()),
        }))
    }
}

struct Steps<'a> {
    worked: &'a Worked<'a>,
    /// The term's named values, by their positions in the sheet.
    values: BTreeMap<usize, &'a NamedValue>,
    price: usize,
    /// What the formula starts from, and then what it works out, each in the order of use.
    given: IndexSet<usize>,
    computed: IndexSet<usize>,
}

impl<'a> Steps<'a> {
    fn entry(&self, at: usize) -> &'a Entry {
        self.worked.sheet.at(at).1
    }

    /// The rule of a figure that this formula works out, as against one that it is given.
    fn rule(&self, at: usize) -> Option<&'a Expr> {
        let Entry { rule: Rule::Derived(expr), name, .. } = self.entry(at) else { return None };
        (at == self.price || name.is_within_a_formula()).then_some(expr)
    }

    fn visit(&mut self, at: usize) {
        match self.rule(at) {
            Some(_) if self.computed.contains(&at) => {}
            Some(expr) => {
                expr.operands().into_iter().for_each(|operand| self.visit(operand));
                self.computed.insert(at);
            }
            None => drop(self.given.insert(at)),
        }
    }

    /// An unnamed step goes by its number.
    fn label(&self, at: usize) -> String {
        let mut unnamed = self
            .computed
            .iter()
            .filter(|at| matches!(self.entry(**at).quantity(), Quantity::Step(..)));
        match unnamed.position(|other| *other == at) {
            Some(rank) => ('①'..='⑳').nth(rank).map_or(format!("〔{}〕", rank + 1), String::from),
            None => self.worked.labels.bare(&self.entry(at).name),
        }
    }

    fn figure(&self, at: usize) -> Value {
        let (id, entry) = self.worked.sheet.at(at);
        json!({
            "id": id,
            "text": self.label(at),
            "unit": self.worked.labels.unit_of(&entry.name),
            "cut": entry.uncut.is_some(),
            "negative": entry.value.as_ref().is_ok_and(|value| value.is_sign_negative()),
        })
    }

    fn given_value(&self, at: usize) -> Value {
        let (Worked { basis, labels, .. }, mut step) = (self.worked, self.figure(at));
        step["kind"] = "given".into();
        match self.values.get(&at).map(|value| &value.definition) {
            Some(Definition::Spot(rule)) => {
                (step["kind"], step["spot"]) =
                    ("spot".into(), market::spot(rule, basis.observed().market_month, labels))
            }
            Some(Definition::Fuel(_, window)) => {
                (step["kind"], step["window"]) = (
                    "fuel".into(),
                    japanese::period(window.window(basis.month), japanese::month).into(),
                )
            }
            Some(Definition::Series(_)) => step["kind"] = "series".into(),
            None if !matches!(
                self.entry(at).quantity(),
                Quantity::Row(_, RowFigure::DeemedKwh)
            ) =>
            {
                step["kind"] = "term".into()
            }
            _ => {}
        }
        step
    }

    fn computed_value(&self, at: usize) -> Value {
        let mut step = self.figure(at);
        let Some(expr) = self.rule(at) else { return step };
        let (kind, parts): (&str, Vec<&Expr>) = match expr {
            _ if expr.is_condition() => ("test", vec![expr]),
            Expr::Round(inner, rounding, places) => {
                step["step"] = amount::grouped(step_of(*places)).into();
                (rounding.key(), vec![inner])
            }
            Expr::Call(Function::If, _) => {
                step["cases"] = self.cases(expr).into();
                ("IF", Vec::new())
            }
            Expr::Call(function, arguments) => (function.name(), arguments.iter().collect()),
            _ => ("arithmetic", vec![expr]),
        };
        step["plain"] = parts
            .iter()
            .all(|part| part.operands().is_empty() || matches!(part, Expr::Figure(_)))
            .into();
        (step["kind"], step["parts"]) =
            (kind.into(), parts.into_iter().map(|part| self.tokens(part)).collect());
        step
    }

    /// A run of `IF`s as each case's condition and result, the last without a condition.
    fn cases(&self, mut expr: &Expr) -> Vec<Value> {
        let (mut cases, mut settled) = (Vec::new(), false);
        while let Expr::Call(Function::If, arguments) = expr {
            let holds =
                self.worked.sheet.evaluate(&arguments[0]).is_ok_and(|truth| !truth.is_zero());
            cases.push(json!({ "when": self.tokens(&arguments[0]), "then": self.tokens(&arguments[1]), "applies": holds && !settled }));
            (settled, expr) = (settled || holds, arguments.get(2).unwrap_or(&Expr::ZERO));
        }
        cases.push(json!({ "when": null, "then": self.tokens(expr), "applies": !settled }));
        cases
    }

    /// Figures, and the signs and numbers between them.
    fn tokens(&self, expr: &Expr) -> Vec<Value> {
        let text = |text: &str| vec![json!({ "text": text, "id": null })];
        let piece = |piece| match piece {
            Piece::Atom(Expr::Figure(at)) => vec![self.figure(*at)],
            Piece::Atom(Expr::Number(number)) => text(&amount::grouped(*number)),
            Piece::Atom(Expr::Call(function, arguments)) => {
                let part = |inner: &Expr| match inner {
                    Expr::Call(..) => [text("（"), self.tokens(inner), text("）")].concat(),
                    _ => self.tokens(inner),
                };
                let word = self.worked.labels.get("word", &function.name().to_lowercase());
                arguments.iter().map(part).collect::<Vec<_>>().join(&text(&format!(" {word} "))[..])
            }
            Piece::Atom(_) => Vec::new(),
            Piece::Operator(operator) => {
                text(&format!(" {} ", self.worked.labels.get("sign", operator.sign())))
            }
            Piece::Minus => text("－"),
            Piece::Open => text("（"),
            Piece::Close => text("）"),
        };
        expr.pieces().into_iter().flat_map(piece).collect()
    }
}
