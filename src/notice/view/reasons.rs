//! Why a headline price moved, for templates.

use std::cmp::Ordering;

use rust_decimal::Decimal;
use serde::Serialize;

use super::priced::Priced;
use crate::pricing::{
    Cause, FUEL, FigureId, Method, ParameterSet, Period, Quantity, Row, RowFigure, Term, Variant,
    cause_order,
};

#[derive(Clone, Serialize)]
pub struct CauseView {
    /// Its part in the change.
    pub id: FigureId,
    /// Its key, such as `fuel-prices`.
    cause: String,
    pub name: String,
}

/// How the headline row moved for the customers of a second set.
#[derive(Serialize)]
pub struct SetChange<'a> {
    /// What its figures' ids end with, before any `.previous` or `.change`.
    suffix: String,
    label: &'a str,
    /// It is null if the set's price of last month is not known.
    causes: Option<Vec<CauseView>>,
}

impl<'a> Priced<'a> {
    /// The causes that moved the headline row's total, or `None` if its change is not known.
    pub fn causes(&self) -> Option<Vec<CauseView>> {
        let revision = Quantity::Cause(Cause::Revision);
        self.sheet.get(&self.id(revision.clone())).filter(|entry| *entry.quantity() == revision)?;
        let mut causes = Vec::new();
        for cause in cause_order(self.basis.tariff) {
            causes.extend(self.cause(cause, causes.is_empty()));
        }
        Some(causes)
    }

    /// Whether last month's price stood on another basis, so that the two do not simply compare.
    pub fn is_revised(&self) -> bool {
        self.value(Quantity::Cause(Cause::Revision)).is_some_and(|amount| !amount.is_zero())
    }

    /// Whether another printed row went another way than the headline row, or for other reasons.
    pub fn rows_move_apart(&self) -> bool {
        let of_headline = self.movement(self.headline);
        let mut known = self.rows.iter().filter_map(|row| self.movement(row));
        known.any(|other| Some(other) != of_headline)
    }

    /// Which way a row's total went, and each thing that can move it. `None` without last month.
    fn movement(&self, row: &Row) -> Option<Vec<Ordering>> {
        let total = self.total(row, Variant::Change)?;
        let change = |figure| self.change(row, figure);
        let held_by_cap = change(RowFigure::FuelUncapped) - change(RowFigure::term(FUEL));
        let mut changes = vec![total, held_by_cap, change(RowFigure::Subsidy)];
        let terms = self.basis.tariff.terms.iter().filter(|term| !term.per_kw());
        changes.extend(terms.map(|term| change(term.figure())));
        Some(changes.iter().map(|change| change.cmp(&Decimal::ZERO)).collect())
    }

    /// A month that lacks the figure counts as zero.
    fn change(&self, row: &Row, figure: RowFigure) -> Decimal {
        let id = self.id(row.quantity(figure));
        let value = |variant| self.sheet.value(&id.with(variant)).unwrap_or_default();
        value(Variant::Current) - value(Variant::Previous)
    }

    /// The sets whose headline price is not the main one, this month or last.
    pub fn set_changes(&self) -> Vec<SetChange<'a>> {
        let sets = self.sets_apart_in_the_headline();
        let changes = sets.into_iter().map(|set| SetChange {
            suffix: set.suffix(),
            label: &set.label,
            causes: self.in_set(set).causes(),
        });
        changes.collect()
    }

    /// Whom the main headline price is for, where it or its change is not everyone's.
    pub fn main_customers(&self) -> Option<String> {
        ParameterSet::main_customers(
            &[self.printed_sets(), self.sets_apart_in_the_headline()].concat(),
        )
    }

    pub fn sets_apart_in_the_headline(&self) -> Vec<&'a ParameterSet> {
        let month = self.basis.month;
        self.sets_apart(self.headline, Period { first: month - 1, last: month })
    }

    /// The sets whose price of a row differs from the main one in any of `months`, or may do so.
    pub fn sets_apart(&self, row: &Row, months: Period) -> Vec<&'a ParameterSet> {
        let sets = self.basis.tariff.sets_within(months);
        sets.filter(|set| {
            let in_set = self.in_set(set);
            let mut variants = months
                .months()
                .map(|month| Variant::of(month, self.basis.tariff.month_kind, self.basis.month));
            variants.any(|variant| in_set.total(row, variant) != self.total(row, variant))
        })
        .collect()
    }

    pub fn total(&self, row: &Row, variant: Variant) -> Option<Decimal> {
        self.sheet.value(&self.id(row.total()).with(variant))
    }

    fn cause(&self, cause: Cause, is_first: bool) -> Option<CauseView> {
        let id = self.id(Quantity::Cause(cause.clone()));
        let amount = self.sheet.value(&id).filter(|amount| !amount.is_zero())?;
        let tariff = self.basis.tariff;
        let name = match &cause {
            Cause::Subsidy => self.labels.get("cause", self.subsidy_wording(amount)).into(),
            Cause::Term(term) => self.term_wording(tariff.term(term)?, is_first),
            _ => self.labels.get("cause", cause.key()).into(),
        };
        Some(CauseView { id, cause: cause.key().into(), name })
    }

    /// Whether a figure of the headline row is other than zero last month, and this month.
    fn applies(&self, figure: RowFigure) -> [bool; 2] {
        let id = self.id(self.headline.quantity(figure));
        [Variant::Previous, Variant::Current].map(|variant| {
            self.sheet.value(&id.with(variant)).is_some_and(|amount| !amount.is_zero())
        })
    }

    fn term_wording(&self, term: &Term, is_first: bool) -> String {
        let month = self.basis.month;
        let name = self.labels.cause(self.basis.tariff, month, &term.id);
        let wording = match term.nearest(month).map(|version| &version.method) {
            Some(Method::Fixed(_)) => return self.fixed_wording(term, name),
            // The tax moves only with the terms before it. Named alone, it would read as a new rate.
            Some(Method::Tax(_)) if !is_first => "tax-followed",
            Some(Method::Tax(_)) => return name,
            _ if term.label(month).is_some() => "term-moved",
            _ => return name,
        };
        self.labels.get("cause", wording).replace("{}", &name)
    }

    fn fixed_wording(&self, term: &Term, name: String) -> String {
        let month = self.basis.month;
        let old_name = self.labels.cause(self.basis.tariff, month - 1, &term.id);
        let wording = |key| self.labels.get("cause", key);
        match self.applies(term.figure()) {
            [false, _] => wording("fixed-started").replace("{}", &name),
            [true, false] => wording("fixed-ended").replace("{}", &old_name),
            [true, true] if old_name == name => wording("fixed-changed").replace("{}", &name),
            [true, true] => {
                wording("fixed-replaced").replace("{old}", &old_name).replace("{}", &name)
            }
        }
    }

    /// Where one subsidy starts or ends beside another, the sum has only changed.
    fn subsidy_wording(&self, change: Decimal) -> &'static str {
        let subsidies = &self.basis.tariff.subsidies;
        let mut each =
            subsidies.iter().map(|subsidy| self.applies(RowFigure::OneSubsidy(subsidy.id.clone())));
        match self.applies(RowFigure::Subsidy) {
            [false, _] => "subsidy-started",
            [true, false] => "subsidy-ended",
            _ if each.any(|[before, now]| before != now) => "subsidy-changed",
            _ if change.is_sign_positive() => "subsidy-shrank",
            _ => "subsidy-grew",
        }
    }
}
