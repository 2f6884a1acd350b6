//! Every figure of one notice, each with the rule that gave it.

use std::sync::Arc;

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::{Expr, amount};
use crate::problem::{Place, Problem, suggest};

/// A number from the inputs, with where it stands and how far it can be trusted.
#[derive(Clone, Debug)]
pub struct Param {
    pub value: Decimal,
    pub place: Place,
    pub source: Option<Arc<str>>,
    pub unconfirmed: Option<Arc<str>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    PerKwh,
    /// Yen, printed down to the sen.
    Sen,
    Yen,
    TenThousandYen,
    PerKl,
    PerTonne,
    Kwh,
    Percent,
    Plain,
}

impl Unit {
    pub fn key(self) -> &'static str {
        match self {
            Self::PerKwh => "per-kwh",
            Self::Sen | Self::Yen => "yen",
            Self::TenThousandYen => "ten-thousand-yen",
            Self::PerKl => "per-kl",
            Self::PerTonne => "per-tonne",
            Self::Kwh => "kwh",
            Self::Percent => "percent",
            Self::Plain => "plain",
        }
    }

    fn places(self) -> u32 {
        if matches!(self, Self::PerKwh | Self::Sen) { 2 } else { 0 }
    }
}

/// Which of a notice's parallel calculations a figure belongs to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Variant {
    Main,
    Previous,
    Change,
    /// The old side of a revision.
    Before,
    Set {
        id: String,
        label: String,
    },
}

impl Variant {
    pub fn suffix(&self) -> String {
        match self {
            Self::Main => String::new(),
            Self::Previous => ".previous".into(),
            Self::Change => ".change".into(),
            Self::Before => "@before".into(),
            Self::Set { id, .. } => format!("@{id}"),
        }
    }
}

/// What a figure is: its id within a scope, the key of its label, and what it is about.
#[derive(Clone, Debug)]
pub struct Name {
    pub id: String,
    pub kind: String,
    pub subject: String,
    pub unit: Unit,
}

impl Name {
    pub fn new(id: impl Into<String>, unit: Unit) -> Self {
        let id = id.into();
        Self { kind: id.clone(), id, subject: String::new(), unit }
    }

    /// One of several figures that share a label, told apart by `subject`.
    pub fn one_of(self, kind: impl Into<String>, subject: impl Into<String>) -> Self {
        Self { kind: kind.into(), subject: subject.into(), ..self }
    }
}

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
    /// The title of the revision part that it belongs to, if any.
    pub part: Arc<str>,
    pub variant: Arc<Variant>,
    pub rule: Rule,
    /// A gap in the inputs is an error only once a figure that needs it is printed.
    pub value: Result<Decimal, Arc<Problem>>,
}

impl Entry {
    /// A price seen in the statistics or on the exchange, as against a term of a tariff.
    pub fn is_observed(&self) -> bool {
        ["price.", "island.price.", "spot", "correction."]
            .iter()
            .any(|start| self.name.kind.starts_with(start))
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
                format!("this notice has no figure `{id}`"),
                suggest(id, self.iter().map(|(id, _)| id)),
            )
        };
        self.get(id).ok_or_else(unknown)?.value.clone().map_err(|gap| Problem::clone(&gap))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &Entry)> {
        self.entries.iter().map(|(id, entry)| (id.as_str(), entry))
    }

    pub fn evaluate(&self, expr: &Expr) -> Option<Decimal> {
        expr.evaluate(&|at| self.entries[at].value.as_ref().ok().copied())
    }

    /// The positions of `ids` and of all that they are derived from, in sheet order.
    pub fn needed_by<'a>(&self, ids: impl IntoIterator<Item = &'a str>) -> Vec<usize> {
        let mut needed = vec![false; self.entries.len()];
        ids.into_iter()
            .filter_map(|id| self.entries.get_index_of(id))
            .for_each(|at| needed[at] = true);
        for at in (0..needed.len()).rev() {
            if let (true, Rule::Derived(expr)) = (needed[at], &self.entries[at].rule) {
                expr.operands().into_iter().for_each(|operand| needed[operand] = true);
            }
        }
        (0..needed.len()).filter(|at| needed[*at]).collect()
    }

    pub fn scope(&mut self, variant: Variant) -> Scope<'_> {
        let suffix = variant.suffix();
        let (prefix, part) = (String::new(), Arc::from(""));
        Scope { sheet: self, prefix, suffix, part, variant: Arc::new(variant) }
    }

    /// Adds `ID.change` for every figure that has an `ID.previous`.
    pub fn add_changes(&mut self) {
        let pairs: Vec<(Name, Expr)> = (self.entries.values().enumerate())
            .filter(|(_, entry)| *entry.variant == Variant::Previous)
            .filter_map(|(previous, entry)| {
                let (now, _, current) = self.entries.get_full(&entry.name.id)?;
                Some((current.name.clone(), Expr::Figure(now) - Expr::Figure(previous)))
            })
            .collect();
        let mut scope = self.scope(Variant::Change);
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
        Self { prefix: format!("{id}."), part: title.into(), ..self }
    }

    fn full_id(&self, id: &str) -> String {
        [&self.prefix, id, &self.suffix].concat()
    }

    pub fn find(&self, id: &str) -> Option<Expr> {
        self.sheet.entries.get_index_of(&self.full_id(id)).map(Expr::Figure)
    }

    pub fn evaluate(&self, expr: &Expr) -> Option<Decimal> {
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
        let places = match expr {
            Expr::Round(_, places) => places.max(0).unsigned_abs(),
            _ => 0,
        };
        let value = self.sheet.evaluate(&expr).map(|v| amount::padded(v.normalize(), places));
        let value = value.ok_or_else(|| {
            let gap =
                expr.operands().into_iter().find_map(|at| self.sheet.at(at).1.value.clone().err());
            gap.unwrap_or_else(|| {
                let message = format!("`{}` overflows or divides by zero", self.full_id(&name.id));
                Arc::new(Problem::new(message, "check the size of the inputs that it comes from"))
            })
        });
        self.insert(name, Rule::Derived(expr), value)
    }

    fn insert(&mut self, name: Name, rule: Rule, value: Result<Decimal, Arc<Problem>>) -> Expr {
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
        });
        Expr::Figure(position)
    }
}
