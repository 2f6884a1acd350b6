//! The figures that a correction changes.

use serde::Serialize;

use super::columns::PriceColumns;
use super::priced::Priced;
use crate::notice::calculation::Calculation;
use crate::notice::figure::Figure;
use crate::notice::labels::Labels;
use crate::pricing::{
    BillFigure, CaseFigure, Entry, ParameterSet, Quantity, RowFigure, Unit, Variant,
};

#[derive(Serialize)]
pub struct Replaced<'a> {
    id: &'a str,
    label: String,
    unit: &'a str,
}

impl<'a> Replaced<'a> {
    pub fn of(old: &'a Figure) -> Self {
        Self { id: &old.id, label: old.label.clone(), unit: &old.unit }
    }
}

/// Why a customer is told of a change, in the order of telling.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Concern {
    BilledPrice,
    ModelBill,
    Input,
}

/// Of the `replaced` figures, the billed prices, the model bills and the inputs.
pub fn key_changes<'a>(
    replaced: &'a [Figure],
    calculation: &Calculation,
    labels: &Labels,
) -> Vec<Replaced<'a>> {
    let mut told: Vec<(Concern, &Entry, &Figure)> = Vec::new();
    for old in replaced {
        let Some(entry) = calculation.sheet.named(&old.id) else { continue };
        let Some(concern) = concern(entry) else { continue };
        let is_repeated = concern == Concern::Input
            && told.iter().any(|(_, other, _)| is_one_input(entry, other));
        if !is_repeated {
            told.push((concern, entry, old));
        }
    }
    told.sort_by_key(|(concern, ..)| *concern);
    told.into_iter()
        .map(|(_, entry, old)| Replaced {
            label: label(entry, calculation, labels).unwrap_or_else(|| old.label.clone()),
            ..Replaced::of(old)
        })
        .collect()
}

/// What a customer calls a figure, where its recorded label might mislead.
fn label(entry: &Entry, calculation: &Calculation, labels: &Labels) -> Option<String> {
    // These are the same for all the tariffs of an overview, so none is named.
    if matches!(entry.quantity(), Quantity::ImportPrice { .. } | Quantity::Levy) {
        return Some(labels.name(entry) + &labels.variant(entry));
    }
    if !is_billed_price(entry) {
        return None;
    }
    let mut parts = calculation.notice.parts_in(calculation.month);
    let part = parts.find(|part| part.branch.part == entry.branch.part)?;
    let priced = Priced::of(calculation, part, labels).ok()?;
    let mut label = labels.figure(entry);
    if priced.basis.tariff.own_title(calculation.month).is_none() {
        let has_subsidies = !priced.subsidies().is_empty();
        let columns = PriceColumns::new(&priced, &priced.printed_sets(), has_subsidies);
        label = label.replace(labels.get("figure", "row.total"), &columns.total_name);
    }
    if let Some(customers) = main_customers(entry, &priced) {
        label += &format!("（{customers}）");
    }
    Some(label)
}

/// Whom a main price is for, where a second set has that price too.
fn main_customers(entry: &Entry, priced: &Priced) -> Option<String> {
    let mut sets = priced.printed_sets();
    sets.retain(|set| priced.in_set(set).has(entry.quantity().clone()));
    ParameterSet::main_customers(&sets).filter(|_| entry.branch.set.is_none())
}

fn concern(entry: &Entry) -> Option<Concern> {
    let is_of_its_month = matches!(entry.branch.variant, Variant::Current | Variant::Before);
    if entry.branch.variant == Variant::Change {
        None
    } else if is_of_its_month && is_billed_price(entry) {
        Some(Concern::BilledPrice)
    } else if is_of_its_month && is_model_bill(entry.quantity()) {
        Some(Concern::ModelBill)
    } else if entry.param().is_some() || entry.is_observed() {
        Some(Concern::Input)
    } else {
        None
    }
}

fn is_billed_price(entry: &Entry) -> bool {
    match entry.quantity() {
        Quantity::Row(_, RowFigure::Total) => true,
        // A charge per kW is billed beside the total.
        Quantity::Row(_, RowFigure::Term(_)) => entry.name.unit == Unit::PerKw,
        _ => false,
    }
}

fn is_model_bill(quantity: &Quantity) -> bool {
    matches!(
        quantity,
        Quantity::Bill(_, BillFigure::Total | BillFigure::TotalInTenThousands)
            | Quantity::Case(_, CaseFigure::Total | CaseFigure::TotalInTenThousands)
    )
}

/// Whether two figures repeat one input, as the tariffs of an overview do with an import price.
fn is_one_input(one: &Entry, other: &Entry) -> bool {
    let params = one.param().zip(other.param());
    one.quantity() == other.quantity()
        && params.is_some_and(|(one, other)| one.place == other.place && one.value == other.value)
}
