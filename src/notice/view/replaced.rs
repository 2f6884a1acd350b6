//! The figures that a correction changes.

use serde::Serialize;

use super::priced::Priced;
use crate::notice::account::{Accounts, Class};
use crate::notice::calculation::Calculation;
use crate::notice::figure::{Figure, Regrouped};
use crate::notice::labels::Labels;
use crate::pricing::{
    BillFigure, Branch, CaseFigure, Entry, Quantity, RowFigure, Titled, Unit, Variant,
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

/// A price or a bill of the customers whose second set a correction adds or removes.
#[derive(Serialize)]
pub struct RegroupedView<'a> {
    /// The old value is `OLD_ID.superseded`.
    old_id: &'a str,
    id: &'a str,
    label: String,
    unit: &'a str,
}

impl<'a> RegroupedView<'a> {
    pub fn list(all: &'a [Regrouped], calculation: &Calculation, labels: &Labels) -> Vec<Self> {
        all.iter().filter_map(|change| Self::of(change, calculation, labels)).collect()
    }

    fn of(change: &'a Regrouped, calculation: &Calculation, labels: &Labels) -> Option<Self> {
        let Regrouped { old, new_id } = change;
        let entry = calculation.sheet.named(new_id)?;
        concern(entry).filter(|concern| *concern != Concern::Input)?;
        // The side that has the set names its customers.
        let mut label =
            if entry.branch.set.is_some() { labels.figure(entry) } else { old.label.clone() };
        if let Some(priced) = priced(entry, calculation, labels) {
            label = with_printed_total_name(label, &priced, calculation, labels);
        }
        Some(Self { old_id: &old.id, id: new_id, label, unit: &old.unit })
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
    accounts: &Accounts,
    labels: &Labels,
) -> Vec<Replaced<'a>> {
    let mut told: Vec<(Concern, &Entry, &Figure)> = Vec::new();
    for old in replaced {
        let Some(entry) = calculation.sheet.named(&old.id) else { continue };
        let as_input = calculation.sheet.input_of(entry).map(|_| Concern::Input);
        let Some(concern) = concern(entry).or(as_input) else { continue };
        let is_repeated = concern == Concern::Input
            && told.iter().any(|(_, other, _)| is_one_input(entry, other));
        if !is_repeated {
            told.push((concern, entry, old));
        }
    }
    told.retain(|(_, entry, old)| !repeats_the_main_price(entry, old, replaced, accounts));
    told.sort_by_key(|(concern, ..)| *concern);
    let changes = told.iter().map(|(_, entry, old)| {
        let label = label(entry, calculation, labels).unwrap_or_else(|| old.label.clone());
        let others = told.iter().map(|(_, other, _)| *other);
        let whose = main_customers(entry, others, calculation, accounts);
        let whose = whose.map(|whose| format!("（{whose}）")).unwrap_or_default();
        Replaced { label: label + &whose, ..Replaced::of(old) }
    });
    changes.collect()
}

/// The class whose price a figure is.
fn class_of<'a>(entry: &Entry, accounts: &'a Accounts) -> Option<&'a Class> {
    let set = entry.branch.set.as_ref().map(|set| &*set.id);
    accounts.classes.iter().map(|account| &account.class).find(|class| {
        entry.branch.part.as_ref().is_none_or(|part| *part.id == class.tariff)
            && entry.quantity().row() == Some(&class.row)
            && class.set.as_deref() == set
    })
}

/// Whether it is a set's price of a row in which that set is no class, and was none before.
fn repeats_the_main_price(
    entry: &Entry,
    old: &Figure,
    replaced: &[Figure],
    accounts: &Accounts,
) -> bool {
    let main =
        Branch { set: None, ..entry.branch.clone() }.id(entry.quantity().clone()).to_string();
    entry.branch.set.is_some()
        && is_billed_price(entry)
        && class_of(entry, accounts).is_none()
        && replaced.iter().any(|other| other.id == main && other.value == old.value)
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
    let priced = priced(entry, calculation, labels)?;
    Some(with_printed_total_name(labels.figure(entry), &priced, calculation, labels))
}

/// The tariff that a figure belongs to.
fn priced<'a>(
    entry: &Entry,
    calculation: &'a Calculation<'a>,
    labels: &'a Labels,
) -> Option<Priced<'a>> {
    let mut parts = calculation.notice.parts_in(calculation.month);
    let part = parts.find(|part| part.branch.part == entry.branch.part)?;
    Priced::of(calculation, part, labels).ok()
}

/// A label that calls the total as the notice's table does.
fn with_printed_total_name(
    label: String,
    priced: &Priced,
    calculation: &Calculation,
    labels: &Labels,
) -> String {
    if priced.basis.tariff.own_title(calculation.month).is_some() {
        return label;
    }
    label.replace(labels.get("figure", "row.total"), &priced.total_name())
}

/// Whom a main price is for, where a second set has another, or had one that is among those `told`.
fn main_customers<'e>(
    entry: &Entry,
    mut told: impl Iterator<Item = &'e Entry>,
    calculation: &Calculation,
    accounts: &Accounts,
) -> Option<String> {
    let class =
        class_of(entry, accounts).filter(|it| it.set.is_none() && is_billed_price(entry))?;
    let in_a_set = told.find_map(|other| {
        let is_alike =
            other.branch.part == entry.branch.part && other.quantity() == entry.quantity();
        other.branch.set.as_ref().filter(|_| is_alike)
    });
    let tariff = calculation.notice.tariffs().find(|tariff| tariff.id == class.tariff)?;
    let set = in_a_set.and_then(|told| tariff.sets.iter().find(|set| *set.id == *told.id));
    let mut of_row = accounts.of_tariff(&class.tariff).filter(|other| other.class.row == class.row);
    let pays_it = |other: &Class| {
        let set = other.set.as_ref().map(|set| Titled::new(set, set));
        let own = Branch { set, ..entry.branch.clone() }.id(entry.quantity().clone());
        calculation.sheet.value(&own) == entry.known()
    };
    let is_everyones = set.is_none() && of_row.all(|other| pays_it(&other.class));
    class.whose.clone().or(set.map(|set| set.main_label.clone())).filter(|_| !is_everyones)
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
