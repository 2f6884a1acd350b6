//! Every figure of one notice, each with the rule that gave it.

use std::sync::Arc;

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::{Branch, Exact, Expr, Failure, FigureId, Name, Nature, Param, Quantity, WrittenId};
use crate::message::msg;
use crate::problem::{Problem, suggest};

/// How a figure gets its value.
#[derive(Clone, Debug)]
pub enum Rule {
    Given(Param),
    /// Taken from another document, and not derivable here.
    Quoted(Param),
    Derived(Expr),
    Missing,
}

/// One figure of a sheet.
#[derive(Clone, Debug)]
pub struct Entry {
    pub name: Name,
    pub branch: Branch,
    pub rule: Rule,
    /// A gap in the inputs is an error only once a figure that needs it is printed.
    pub value: Result<Decimal, Arc<Problem>>,
    /// The whole value, where `value` is cut short.
    pub uncut: Option<Exact>,
    /// An earlier figure that it depends on without reading it.
    pub(super) premise: Option<usize>,
}

impl Entry {
    pub fn id(&self) -> FigureId {
        self.branch.id(self.name.quantity.clone())
    }

    pub fn quantity(&self) -> &Quantity {
        &self.name.quantity
    }

    /// A price seen in the statistics or on the exchange, as against a term of a tariff.
    pub fn is_observed(&self) -> bool {
        self.name.nature != Nature::Stated
    }

    /// The value, unless the inputs lack something for it.
    pub fn known(&self) -> Option<Decimal> {
        self.value.as_ref().ok().copied()
    }

    /// What the inputs lack for it.
    pub fn gap(&self) -> Option<&Arc<Problem>> {
        self.value.as_ref().err()
    }

    pub fn exact(&self) -> Option<Exact> {
        self.uncut.clone().or(self.known().map(Into::into))
    }

    pub fn param(&self) -> Option<&Param> {
        match &self.rule {
            Rule::Given(param) | Rule::Quoted(param) => Some(param),
            Rule::Derived(_) | Rule::Missing => None,
        }
    }

    /// The positions of the figures that it is derived from.
    fn needs(&self) -> Vec<usize> {
        match &self.rule {
            Rule::Derived(expr) => expr.operands().into_iter().chain(self.premise).collect(),
            _ => Vec::new(),
        }
    }
}

/// Figures by id. Each comes after those it is derived from.
///
/// The keys are the ids as text, since that is how templates and editions ask for them.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    pub(super) entries: IndexMap<String, Entry>,
}

impl Sheet {
    pub fn get(&self, id: &FigureId) -> Option<&Entry> {
        self.named(&id.to_string())
    }

    pub fn has(&self, id: &FigureId) -> bool {
        self.get(id).is_some()
    }

    pub fn value(&self, id: &FigureId) -> Option<Decimal> {
        self.get(id)?.known()
    }

    pub fn position(&self, id: &FigureId) -> Option<usize> {
        self.named_position(&id.to_string())
    }

    /// By an id that a template, an edition or a user wrote.
    pub fn named(&self, id: &str) -> Option<&Entry> {
        self.entries.get(id)
    }

    /// A formula's value has one in per cent too, however the inputs spell it today.
    pub fn named_value(&self, id: &str) -> Option<Decimal> {
        match self.named(id) {
            Some(entry) => entry.known(),
            None => self.in_percent(id),
        }
    }

    /// The input that a figure states. A value that is written with % has it under its `.percent`.
    pub fn input_of<'a>(&'a self, entry: &'a Entry) -> Option<&'a Param> {
        let in_percent = || self.get(&entry.branch.id(entry.quantity().in_percent()))?.param();
        entry.param().or_else(in_percent)
    }

    /// What `VALUE.percent` stands for, where that value is not written with %.
    fn in_percent(&self, id: &str) -> Option<Decimal> {
        let plain = self.named(&WrittenId(id).as_a_plain_number()?)?;
        if !matches!(plain.quantity(), Quantity::Value { .. }) {
            return None;
        }
        Some(plain.known()?.checked_mul(Decimal::ONE_HUNDRED)?.normalize())
    }

    pub fn named_position(&self, id: &str) -> Option<usize> {
        self.entries.get_index_of(id)
    }

    /// The value of a figure that a user asked for, or why there is none.
    pub fn require(&self, id: &str) -> Result<Decimal, Problem> {
        let Some(entry) = self.named(id) else {
            let known = self.entries.keys().map(String::as_str);
            return Err(Problem::new(msg!("notice-has-no-figure", id), suggest(id, known)));
        };
        entry.value.clone().map_err(|gap| Problem::clone(&gap))
    }

    /// The id as text, and the figure, that an [`Expr::Figure`] points to.
    pub fn at(&self, position: usize) -> (&str, &Entry) {
        let (id, entry) =
            self.entries.get_index(position).expect("expressions point into the sheet");
        (id, entry)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &Entry)> {
        self.entries.iter().map(|(id, entry)| (id.as_str(), entry))
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.entries.values()
    }

    pub fn evaluate(&self, expr: &Expr) -> Result<Exact, Failure> {
        expr.evaluate(&|at| self.entries[at].exact())
    }

    /// The positions of the figures `ids` and of all that they are derived from, in sheet order.
    pub fn needed_by(&self, ids: impl IntoIterator<Item = impl ToString>) -> Vec<usize> {
        let mut needed = vec![false; self.entries.len()];
        for at in ids.into_iter().filter_map(|id| self.named_position(&id.to_string())) {
            needed[at] = true;
        }
        // A figure reads only earlier ones, so one pass backwards finds them all.
        for at in (0..needed.len()).rev() {
            if needed[at] {
                self.entries[at].needs().into_iter().for_each(|operand| needed[operand] = true);
            }
        }
        (0..needed.len()).filter(|at| needed[*at]).collect()
    }
}
