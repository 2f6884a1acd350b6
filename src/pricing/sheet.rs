//! Every figure of one notice, each with the rule that gave it.

use std::sync::Arc;

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::{Exact, Expr, Failure, Name, Param, Variant, amount};
use crate::message::msg;
use crate::problem::{Problem, suggest};

/// A derived value shows at most so many decimals. What reads it gets all of it.
const SHOWN_PLACES: i32 = 6;

#[derive(Clone, Debug)]
pub enum Rule {
    Given(Param),
    /// Taken from another document, and not derivable here.
    Quoted(Param),
    Derived(Expr),
    Missing,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub name: Name,
    /// The title of the revision's part or the overview's tariff that it belongs to, if any.
    pub part: Arc<str>,
    pub variant: Arc<Variant>,
    pub rule: Rule,
    /// A gap in the inputs is an error only once a figure that needs it is printed.
    pub value: Result<Decimal, Arc<Problem>>,
    /// The whole value, where `value` is cut short.
    pub uncut: Option<Exact>,
    /// An earlier figure that it depends on without reading it.
    premise: Option<usize>,
}

impl Entry {
    /// A price seen in the statistics or on the exchange, as against a term of a tariff.
    pub fn is_observed(&self) -> bool {
        ["price.", "island.price.", "spot", "series", "correction."]
            .iter()
            .any(|start| self.name.kind.starts_with(start))
    }

    pub fn exact(&self) -> Option<Exact> {
        self.uncut.clone().or(self.value.as_ref().ok().map(|value| (*value).into()))
    }

    pub fn param(&self) -> Option<&Param> {
        match &self.rule {
            Rule::Given(param) | Rule::Quoted(param) => Some(param),
            Rule::Derived(_) | Rule::Missing => None,
        }
    }
}

/// Figures by id. Each comes after those it is derived from.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    entries: IndexMap<String, Entry>,
}

impl Sheet {
    pub fn get(&self, id: &str) -> Option<&Entry> {
        self.entries.get(id)
    }

    pub fn at(&self, position: usize) -> (&str, &Entry) {
        let (id, entry) =
            self.entries.get_index(position).expect("expressions point into the sheet");
        (id, entry)
    }

    pub fn value(&self, id: &str) -> Option<Decimal> {
        self.get(id)?.value.as_ref().ok().copied()
    }

    /// The value, or why there is none.
    pub fn require(&self, id: &str) -> Result<Decimal, Problem> {
        let unknown = || {
            Problem::new(
                msg!("notice-has-no-figure", id),
                suggest(id, self.iter().map(|(id, _)| id)),
            )
        };
        self.get(id).ok_or_else(unknown)?.value.clone().map_err(|gap| Problem::clone(&gap))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &Entry)> {
        self.entries.iter().map(|(id, entry)| (id.as_str(), entry))
    }

    pub fn position(&self, id: &str) -> Option<usize> {
        self.entries.get_index_of(id)
    }

    pub fn evaluate(&self, expr: &Expr) -> Result<Exact, Failure> {
        expr.evaluate(&|at| self.entries[at].exact())
    }

    /// The positions of `ids` and of all that they are derived from, in sheet order.
    pub fn needed_by<'a>(&self, ids: impl IntoIterator<Item = &'a str>) -> Vec<usize> {
        let mut needed = vec![false; self.entries.len()];
        ids.into_iter()
            .filter_map(|id| self.entries.get_index_of(id))
            .for_each(|at| needed[at] = true);
        for at in (0..needed.len()).rev() {
            if let (true, Rule::Derived(expr)) = (needed[at], &self.entries[at].rule) {
                let operands = expr.operands().into_iter().chain(self.entries[at].premise);
                operands.for_each(|operand| needed[operand] = true);
            }
        }
        (0..needed.len()).filter(|at| needed[*at]).collect()
    }

    pub fn scope(&mut self, variant: Variant) -> Scope<'_> {
        let suffix = variant.suffix();
        let (prefix, part) = (String::new(), Arc::from(""));
        Scope { sheet: self, prefix, suffix, part, variant: Arc::new(variant) }
    }

    pub fn add_changes(&mut self, prefix: &str, part: &str) {
        let pairs: Vec<(Name, Expr)> = (self.entries.iter().enumerate())
            .filter(|(_, (id, entry))| {
                *entry.variant == Variant::Previous && id.starts_with(prefix)
            })
            .filter_map(|(previous, (_, entry))| {
                let (now, _, current) =
                    self.entries.get_full(&[prefix, &entry.name.id].concat())?;
                Some((current.name.clone(), Expr::Figure(now) - Expr::Figure(previous)))
            })
            .collect();
        let mut scope = self.scope(Variant::Change).under(prefix, part);
        for (name, difference) in pairs {
            scope.derive(name, difference);
        }
    }
}

/// Writes figures into a sheet under one prefix and suffix. Writing an id again returns the first.
pub struct Scope<'s> {
    sheet: &'s mut Sheet,
    prefix: String,
    suffix: String,
    part: Arc<str>,
    variant: Arc<Variant>,
}

impl Scope<'_> {
    pub fn in_part(self, id: &str, title: &str) -> Self {
        self.under(&format!("{id}."), title)
    }

    /// An empty `prefix` is that of a notice's only tariff, whose figures need no `title`.
    pub fn under(self, prefix: &str, title: &str) -> Self {
        Self {
            prefix: prefix.into(),
            part: if prefix.is_empty() { "" } else { title }.into(),
            ..self
        }
    }

    fn full_id(&self, id: &str) -> String {
        [&self.prefix, id, &self.suffix].concat()
    }

    pub fn find(&self, id: &str) -> Option<Expr> {
        self.sheet.entries.get_index_of(&self.full_id(id)).map(Expr::Figure)
    }

    pub fn evaluate(&self, expr: &Expr) -> Result<Exact, Failure> {
        self.sheet.evaluate(expr)
    }

    pub fn given(&mut self, name: Name, param: &Param) -> Expr {
        self.insert(name, Rule::Given(param.clone()), Ok(param.value))
    }

    pub fn quoted(&mut self, name: Name, param: &Param) -> Expr {
        self.insert(name, Rule::Quoted(param.clone()), Ok(param.value))
    }

    pub fn missing(&mut self, name: Name, gap: Problem) -> Expr {
        self.insert(name, Rule::Missing, Err(Arc::new(gap)))
    }

    pub fn looked_up(&mut self, name: Name, param: Result<&Param, Problem>) -> Expr {
        match param {
            Ok(param) => self.given(name, param),
            Err(gap) => self.missing(name, gap),
        }
    }

    pub fn derive(&mut self, name: Name, expr: Expr) -> Expr {
        self.derive_or(name, expr, |_, id| Problem::of(msg!("figure-overflows", id)))
    }

    /// `explain` words any failure but a gap in an earlier figure, which passes on as it is.
    pub fn derive_or(
        &mut self,
        name: Name,
        expr: Expr,
        explain: impl FnOnce(Failure, String) -> Problem,
    ) -> Expr {
        let places = match expr {
            Expr::Round(.., places) => places.clamp(0, SHOWN_PLACES).unsigned_abs(),
            _ => 0,
        };
        let shown = |exact: Exact| Ok((exact.cut(SHOWN_PLACES).ok_or(Failure::TooLarge)?, exact));
        let (value, uncut) = match self.sheet.evaluate(&expr).and_then(shown) {
            Ok((shown, exact)) if exact.compare(&shown.into()).is_eq() => {
                (Ok(amount::padded(shown, places)), None)
            }
            Ok((shown, exact)) => {
                (Ok(amount::padded(shown, SHOWN_PLACES.unsigned_abs())), Some(exact))
            }
            Err(Failure::Gap(at)) => (self.sheet.at(at).1.value.clone(), None),
            Err(failure) => (Err(Arc::new(explain(failure, self.full_id(&name.id)))), None),
        };
        self.insert_cut(name, Rule::Derived(expr), value, uncut)
    }

    /// Makes `premise` part of what `figure` needs, although its rule does not read it.
    pub fn rests_on(&mut self, figure: &Expr, premise: Option<Expr>) {
        if let (Expr::Figure(at), Some(Expr::Figure(premise))) = (figure, premise) {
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
        if let Some(problem) = entry.value.as_ref().ok().and_then(|value| objection(entry, *value))
        {
            (entry.value, entry.uncut) = (Err(Arc::new(problem)), None);
        }
    }

    fn insert(&mut self, name: Name, rule: Rule, value: Result<Decimal, Arc<Problem>>) -> Expr {
        self.insert_cut(name, rule, value, None)
    }

    fn insert_cut(
        &mut self,
        name: Name,
        rule: Rule,
        value: Result<Decimal, Arc<Problem>>,
        uncut: Option<Exact>,
    ) -> Expr {
        let value = value.map(|value| amount::padded(value, name.unit.places()));
        let id = self.full_id(&name.id);
        let slot = self.sheet.entries.entry(id);
        let position = slot.index();
        slot.or_insert(Entry {
            name,
            part: self.part.clone(),
            variant: self.variant.clone(),
            rule,
            value,
            uncut,
            premise: None,
        });
        Expr::Figure(position)
    }
}
