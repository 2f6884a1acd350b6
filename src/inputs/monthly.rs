//! One tariff as a notice announces it month by month.

use std::sync::Arc;

use super::fields::{Table, Value};
use super::keys::{self, dated, monthly};
use super::references::{References, row_among, rows};
use super::{customer, versions};
use crate::message::msg;
use crate::pricing::{
    Branch, Customer, FigureId, Month, OwnFormula, Period, Quantity, Row, Schedule, Tariff, Term,
    Version, name_in_formulas,
};
use crate::problem::suggest;

/// One tariff within a notice: the whole of most notices, or a part of an overview.
pub struct Monthly {
    pub tariff: Arc<Tariff>,
    /// Where its figures stand: under its tariff's id in an overview.
    pub branch: Branch,
    /// The months in which the notice has it, if it joins or leaves.
    pub period: Period,
    /// Whether the table of prices gives each row's change.
    pub changes: bool,
    /// The rows to print, in order.
    pub rows: Vec<String>,
    pub headline: Option<String>,
    pub bills: Schedule<Customer>,
    /// The terms that a later notice announces. `tariff` is without them.
    pub announced_later: Vec<Term>,
}

impl Monthly {
    /// The terms of `announced_later`, but for those that no printed price has in `month`.
    pub fn later_terms_in(&self, month: Month) -> Vec<&Term> {
        let rows = self.rows_in(month);
        let mut months = vec![month];
        months.extend(self.tariff.sets_in(month).filter_map(|set| set.parameters_of));
        let terms = self.announced_later.iter();
        terms.filter(|term| months.iter().any(|month| term.may_apply(*month, &rows))).collect()
    }

    pub fn id(&self, quantity: Quantity) -> FigureId {
        self.branch.id(quantity)
    }

    pub fn is_in_an_overview(&self) -> bool {
        self.branch.part.is_some()
    }

    /// A row's title, with the tariff's name where there are several tariffs.
    pub fn title(&self, row: &Row) -> String {
        if self.is_in_an_overview() {
            format!("{} {}", self.tariff.name, row.title())
        } else {
            row.title()
        }
    }

    pub fn rows_in(&self, month: Month) -> Vec<&Row> {
        self.rows
            .iter()
            .filter_map(|id| self.tariff.row(id))
            .filter(|row| row.period.contains(month))
            .collect()
    }

    /// The row whose price opens the notice: the one chosen, the bill's, or the first per kWh.
    pub fn headline(&self, month: Month) -> Option<&Row> {
        let rows = self.rows_in(month);
        let chosen =
            self.headline.as_ref().or(self.bills.terms(month).map(|customer| &customer.row));
        let named = rows.iter().find(|row| Some(&row.id) == chosen);
        named.or(rows.iter().find(|row| row.per_kwh())).or(rows.first()).copied()
    }
}

pub fn read(file: &Table, known: &References) -> Option<Monthly> {
    let reference = file.need(monthly::TARIFF)?;
    let (tariff, announced_later) = without_later_terms(file, known.tariff(file, reference)?)?;
    if tariff.terms.iter().all(Term::per_kw) {
        return reference.reject(msg!("tariff-without-terms"));
    }
    let rows = rows(file, &tariff)?;
    let bills = bills(file, known, &tariff, &rows);
    let headline = file.get(monthly::HEADLINE).and_then(|value| row_among(&value, &rows));
    Some(Monthly {
        period: tariff.period,
        tariff,
        branch: Branch::default(),
        changes: file.flag(monthly::CHANGES).unwrap_or(false),
        rows,
        headline,
        bills,
        announced_later,
    })
}

/// The `[[bill]]` blocks: the model bill's customer, month by month.
fn bills(file: &Table, known: &References, tariff: &Tariff, rows: &[String]) -> Schedule<Customer> {
    let mut bills = Vec::new();
    for block in file.blocks(monthly::BILL, &[keys::customer::ALL, dated::ALL].concat()) {
        let customer = customer::read(&block, known.plans, Some(tariff), rows);
        if let Some(period) = block.period()
            && customer.is_some()
        {
            bills.push(Version { period, place: block.place(), terms: customer });
        }
    }
    versions::schedule(file, "bill", bills).ongoing()
}

/// The tariff less the terms of `announced_later`, and those terms.
fn without_later_terms(file: &Table, whole: &Arc<Tariff>) -> Option<(Arc<Tariff>, Vec<Term>)> {
    let Some(list) = file.get(monthly::ANNOUNCED_LATER) else {
        return Some((whole.clone(), Vec::new()));
    };
    let ids: Vec<String> = list.items().iter().map(Value::text).collect::<Option<_>>()?;
    if let Some(id) = ids.iter().find(|id| whole.term(id).is_none()) {
        return list.refuse(
            msg!("no-such-term", id),
            suggest(id, whole.terms.iter().map(|term| term.id.as_str())),
        );
    }
    let (later, terms): (Vec<Term>, Vec<Term>) =
        whole.terms.iter().cloned().partition(|term| ids.contains(&term.id));
    if ids.iter().any(|id| is_read_by(&terms, id)) || file.get(monthly::BILL).is_some() {
        return list.reject(msg!("later-term-is-needed"));
    }
    Some((Arc::new(Tariff { terms, ..Tariff::clone(whole) }), later))
}

/// Whether a formula of `terms` reads the term `id`.
fn is_read_by(terms: &[Term], id: &str) -> bool {
    let wanted = name_in_formulas(id);
    terms
        .iter()
        .flat_map(|term| term.versions.versions())
        .flat_map(|version| &version.terms)
        .flat_map(|version| version.method.own_formula())
        .flat_map(OwnFormula::outside_names)
        .any(|(_, (name, _))| *name == wanted)
}
