//! The columns of a month's table of prices, for templates.

use rust_decimal::Decimal;
use serde::Serialize;

use super::priced::Priced;
use super::terms::{SetView, TermView};
use crate::pricing::{Basis, FUEL, Method, Month, ParameterSet, Term};

#[derive(Serialize)]
pub struct PriceColumns<'a> {
    pub total_name: String,
    total: Column<'a>,
    /// What the total is the sum of. The subsidies come last, in a month that has any.
    terms: Vec<Column<'a>>,
    /// Monthly charges on the contract size, which stand outside the total.
    per_kw_terms: Vec<Column<'a>>,
    /// Whether the first term is the usual fuel term, stated with tax.
    leads_with_fuel: bool,
}

/// A term in the table of prices.
#[derive(Serialize)]
struct Column<'a> {
    #[serde(flatten)]
    term: TermView<'a>,
    /// The main set, and each other in which the term can differ.
    columns: Vec<SetView>,
    /// The ids of the rows in which a later term is billed in its place.
    #[serde(skip_serializing_if = "Option::is_none")]
    replaced_in: Option<Vec<&'a str>>,
    /// For a term: whether every printed row has a price above zero, in every set.
    charged_to_all: bool,
}

impl<'a> PriceColumns<'a> {
    pub fn new(priced: &Priced<'a>, sets: &[&'a ParameterSet], has_subsidies: bool) -> Self {
        let Basis { tariff, month, .. } = priced.basis;
        let printed = tariff.terms.iter().filter(|term| is_printed(priced, sets, term));
        let (per_kw, per_kwh): (Vec<&Term>, Vec<&Term>) = printed.partition(|term| term.per_kw());
        let mut terms: Vec<Column> =
            per_kwh.iter().map(|term| Column::of_term(priced, sets, term)).collect();
        if has_subsidies {
            let subsidy = TermView::subsidy(priced.labels);
            terms.push(Column::new(subsidy, sets, |set| set.subsidy_delay > 0));
        }
        let is_fuel_alone = matches!(&terms[..], [only] if only.term.id == FUEL);
        let total = TermView::total(tariff, month, is_fuel_alone, priced.labels);
        Self {
            total_name: total.name.clone(),
            total: Column::new(total, sets, |_| true),
            terms,
            per_kw_terms: per_kw.iter().map(|term| Column::of_term(priced, sets, term)).collect(),
            leads_with_fuel: priced.basis.tax().is_none()
                && per_kwh
                    .first()
                    .is_some_and(|term| term.id == FUEL && term.label(month).is_none()),
        }
    }
}

impl<'a> Column<'a> {
    fn new(
        term: TermView<'a>,
        sets: &[&'a ParameterSet],
        differs: impl Fn(&ParameterSet) -> bool,
    ) -> Self {
        let differing: Vec<&ParameterSet> =
            sets.iter().copied().filter(|set| differs(set)).collect();
        Self { term, columns: SetView::list(&differing), replaced_in: None, charged_to_all: false }
    }

    fn of_term(priced: &Priced<'a>, sets: &[&'a ParameterSet], term: &'a Term) -> Self {
        let month = priced.basis.month;
        let replaced =
            priced.rows.iter().filter(|row| !priced.basis.tariff.bills(term, row, month));
        Self {
            replaced_in: Some(replaced.map(|row| row.id.as_str()).collect()),
            charged_to_all: is_charged_to_all(priced, term)
                && sets.iter().all(|set| is_charged_to_all(&priced.in_set(set), term)),
            ..Self::new(TermView::new(term, month, priced.labels), sets, |set| {
                can_differ(term, set, month)
            })
        }
    }
}

/// Whether a set can have another price of the term than the main one.
fn can_differ(term: &Term, set: &ParameterSet, month: Month) -> bool {
    let method = term.nearest(month).map(|version| &version.method);
    let follows_spot = !matches!(method, Some(Method::Fuel(_) | Method::Fixed(_)));
    set.parameters_of.is_some() || (set.market_delay != 0 && follows_spot)
}

/// Whether a printed row is billed the term, in any set.
fn is_printed(priced: &Priced, sets: &[&ParameterSet], term: &Term) -> bool {
    let mut billed =
        priced.rows.iter().filter(|row| priced.basis.tariff.bills(term, row, priced.basis.month));
    billed.any(|row| {
        let price = || row.quantity(term.figure());
        priced.has(price()) || sets.iter().any(|set| priced.in_set(set).has(price()))
    })
}

fn is_charged_to_all(priced: &Priced, term: &Term) -> bool {
    let mut prices = priced.rows.iter().map(|row| priced.value(row.quantity(term.figure())));
    prices.all(|price| price.is_some_and(|price| price > Decimal::ZERO))
}

impl Priced<'_> {
    /// What the table of prices calls the price to bill.
    pub fn total_name(&self) -> String {
        PriceColumns::new(self, &self.printed_sets(), !self.subsidies().is_empty()).total_name
    }
}
