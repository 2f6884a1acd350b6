//! One tariff as a notice announces it month by month.

use std::sync::Arc;

use super::fields::{Table, Value};
use super::keys::{self, Key, dated, monthly, recurring};
use super::later::{self, Announced};
use super::references::{References, row_among, rows};
use super::{customer, versions};
use crate::message::{msg, named};
use crate::pricing::{
    Branch, Customer, FigureId, Month, ParameterSet, Period, Quantity, Row, Schedule, Tariff, Term,
    Version, WrittenId,
};
use crate::problem::SetInNeed;

/// One tariff within a notice: the whole of most notices, or a part of an overview.
pub struct Monthly {
    pub tariff: Arc<Tariff>,
    /// Where its figures stand: under its tariff's id in an overview.
    pub branch: Branch,
    /// Its position in an overview's `tariffs`, which need not be where it is printed.
    pub listed_at: usize,
    /// The months in which the notice has it, if it joins or leaves.
    pub period: Period,
    /// Whether the table of prices gives each row's change.
    pub changes: bool,
    /// The rows to print, in order.
    pub rows: Vec<String>,
    pub headline: Option<String>,
    /// The customer of its model bill, month by month.
    pub bills: Schedule<Customer>,
    /// The terms that a later notice announces. `tariff` is without them.
    pub announced_later: Vec<Term>,
    /// The second sets that a later notice announces. `tariff` is without them too.
    pub later_sets: Vec<ParameterSet>,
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

    /// The sets of `announced_later` that hold in `month`. The main prices are not their customers'.
    pub fn later_sets_in(&self, month: Month) -> impl Iterator<Item = &ParameterSet> {
        self.later_sets.iter().filter(move |set| set.period.contains(month))
    }

    /// The second sets, be they announced now or later.
    pub fn all_sets(&self) -> impl Iterator<Item = &ParameterSet> {
        self.tariff.sets.iter().chain(&self.later_sets)
    }

    /// Those of them that hold in `month`.
    pub fn all_sets_in(&self, month: Month) -> impl Iterator<Item = &ParameterSet> {
        self.all_sets().filter(move |set| set.period.contains(month))
    }

    /// What its notice's `announced_later` calls a set of this tariff, and nothing else.
    pub fn name_of(&self, set: &ParameterSet) -> String {
        let mut terms = self.tariff.terms.iter().chain(&self.announced_later);
        if self.is_in_an_overview() || terms.any(|term| term.id == set.id) {
            return format!("{}.{}", self.tariff.id, set.id);
        }
        set.id.clone()
    }

    /// A set of it, for the error that an input of that set is missing.
    pub fn in_need(&self, set: &ParameterSet) -> Arc<SetInNeed> {
        let tariff = named(&self.tariff.id, &self.tariff.name);
        let customers = msg!("customers-of-set", tariff, label = set.label);
        Arc::new(SetInNeed { customers, name: self.name_of(set) })
    }

    /// Whether the model bill of `month` is for another customer than that of `earlier`.
    pub fn has_new_customer(&self, month: Month, earlier: Month) -> bool {
        let customers = self.bills.terms(month).zip(self.bills.terms(earlier));
        customers.is_some_and(|(now, then)| !now.is_like(then))
    }

    /// Whether the figure with this id is one of its model bill.
    pub fn has_in_its_bill(&self, id: &str) -> bool {
        id.strip_prefix(&self.branch.prefix()).is_some_and(|id| WrittenId(id).is_of_the_bill())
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
    let announced = later::of_tariff(file, known.tariff(file, reference)?)?;
    if announced.tariff.terms.iter().all(Term::per_kw) {
        return reference.reject(msg!("tariff-without-terms"));
    }
    let rows = rows(file, &announced.tariff)?;
    let bills = bills(file, &bill_blocks(file, &[]), known, &announced, &rows);
    let headline = file.get(monthly::HEADLINE).and_then(|value| row_among(&value, &rows));
    Some(Monthly {
        period: announced.tariff.period,
        tariff: announced.tariff,
        branch: Branch::default(),
        listed_at: 0,
        changes: file.flag(monthly::CHANGES).unwrap_or(false),
        rows,
        headline,
        bills,
        announced_later: announced.later_terms,
        later_sets: announced.later_sets,
    })
}

/// A notice's `[[bill]]` blocks, which may have the `extra` keys too.
pub fn bill_blocks<'a>(file: &Table<'a>, extra: &[Key]) -> Vec<Table<'a>> {
    file.blocks(recurring::BILL, &[keys::customer::ALL, dated::ALL, extra].concat())
}

/// The customer of one tariff's model bill, month by month.
pub fn bills(
    file: &Table,
    blocks: &[Table],
    known: &References,
    announced: &Announced,
    rows: &[String],
) -> Schedule<Customer> {
    let mut bills = Vec::new();
    for block in blocks {
        let customer = match later_set_of(block, announced) {
            Some(set) => set.reject(msg!("later-set-is-needed")),
            None => customer::read(block, known.plans, Some(&announced.tariff), rows),
        };
        if let Some(period) = block.period()
            && customer.is_some()
        {
            bills.push(Version { period, place: block.place(), terms: customer });
        }
    }
    versions::schedule(file, "bill", bills).ongoing()
}

/// A bill's `set`, if that is announced later.
fn later_set_of<'a>(bill: &Table<'a>, announced: &Announced) -> Option<Value<'a>> {
    let is_later = |id| announced.later_sets.iter().any(|set| set.id == id);
    bill.get(keys::customer::SET).filter(|set| set.as_str().is_some_and(is_later))
}
