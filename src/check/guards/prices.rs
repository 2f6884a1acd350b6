//! Each term's prices against their kind, last month's, and what last month's versions would give.

use rust_decimal::Decimal;

use super::slip::Slip;
use crate::message::{Message, msg};
use crate::notice::named_figure;
use crate::pricing::{
    Basis, Branch, Entry, FigureId, Fuel, Method, Quantity, Row, RowFigure, Sheet, Term,
    TermFigure, Usage,
};
use crate::problem::Place;

/// A tariff's unit prices, computed three times.
struct Sheets {
    current: Sheet,
    previous: Sheet,
    /// This month's, under last month's versions.
    unrevised: Sheet,
}

/// A term's price per kWh in the row where it is furthest from zero. It stands for all the rows.
struct Price<'a> {
    term: &'a Term,
    method: &'a Method,
    /// Of the term's version.
    place: &'a Place,
    row: &'a Row,
    entry: &'a Entry,
    value: Decimal,
}

pub fn slips(basis: &Basis, rows: &[&Row]) -> Vec<Slip> {
    let unrevised = Basis { parameters_of: basis.parameters_of - 1, ..*basis };
    let previous = Basis { month: basis.month - 1, ..unrevised };
    let sheets = Sheets {
        current: unit_prices(basis),
        previous: unit_prices(&previous),
        unrevised: unit_prices(&unrevised),
    };
    let mut slips = Vec::new();
    for term in basis.tariff.terms.iter().filter(|term| !term.per_kw()) {
        let Some(price) = Price::largest(basis, term, rows, &sheets.current) else { continue };
        let slip = absurd(&price)
            .or_else(|| leap(&price, &sheets.previous))
            .or_else(|| lone_parameter(&price, &sheets))
            .or_else(|| block_priced_per_kwh(&price, rows, &sheets.current));
        slips.extend(slip);
    }
    slips
}

fn unit_prices(basis: &Basis) -> Sheet {
    let mut sheet = Sheet::default();
    basis.unit_prices(&mut sheet.scope(Branch::default()));
    sheet
}

fn price_id(row: &Row, term: &Term) -> FigureId {
    Quantity::of_row(&row.id, RowFigure::term(&term.id)).into()
}

impl<'a> Price<'a> {
    fn largest(basis: &Basis, term: &'a Term, rows: &[&'a Row], sheet: &'a Sheet) -> Option<Self> {
        let version = term.versions.version(basis.parameters_of)?;
        let method = &version.terms.as_ref()?.method;
        let (row, value) = rows
            .iter()
            .filter(|row| row.per_kwh())
            .filter_map(|row| Some((*row, sheet.value(&price_id(row, term))?)))
            .max_by_key(|(_, value)| value.abs())?;
        let entry = sheet.get(&price_id(row, term))?;
        Some(Self { term, method, place: &version.place, row, entry, value })
    }

    fn id(&self) -> FigureId {
        price_id(self.row, self.term)
    }

    fn slip(&self, cause: Message) -> Slip {
        Slip::new(format!("{}={}", self.id(), self.value), self.place, cause)
    }
}

fn absurd(price: &Price) -> Option<Slip> {
    let value = price.value;
    if value.abs() <= Decimal::from(50) {
        return None;
    }
    let id = price.id().to_string();
    // Questioned once for each power of ten, and not at every month's new price.
    let digits = value.abs().trunc().to_string().len();
    let key = format!("{id} has {digits} digits");
    Some(Slip::new(
        key,
        price.place,
        msg!("price-is-absurd", id = named_figure(price.entry), value),
    ))
}

fn leap(price: &Price, previous: &Sheet) -> Option<Slip> {
    let value = price.value;
    let before = previous.value(&price.id())?;
    if (value - before).abs() <= Decimal::from(25) {
        return None;
    }
    Some(price.slip(msg!("price-leaps", id = named_figure(price.entry), before, value)))
}

/// A new version in which one parameter alone moves the price by yen. A real revision moves the
/// base price together with the weights or the base units.
fn lone_parameter(price: &Price, sheets: &Sheets) -> Option<Slip> {
    if !matches!(price.method, Method::Fuel(_)) {
        return None;
    }
    let value = price.value;
    let before = sheets.unrevised.value(&price.id())?;
    if (value - before).abs() <= Decimal::from(3) {
        return None;
    }
    let mut changed = fuel_parameters(price.term, price.row);
    changed.retain(|id| sheets.current.value(id) != sheets.unrevised.value(id));
    let [lone] = changed.as_slice() else { return None };
    let lone = named_figure(sheets.current.get(lone).or(sheets.unrevised.get(lone))?);
    let id = named_figure(price.entry);
    Some(price.slip(msg!("lone-parameter", lone, id, before, value)))
}

fn fuel_parameters(term: &Term, row: &Row) -> Vec<FigureId> {
    let base_price = Quantity::of_term(&term.id, TermFigure::Base);
    let base_unit = Quantity::of_row(&row.id, RowFigure::BaseUnit(term.id.clone()));
    let weights = Fuel::ALL.map(|fuel| Quantity::of_term(&term.id, TermFigure::Weight(fuel)));
    [base_price, base_unit].into_iter().chain(weights).map(FigureId::from).collect()
}

/// A user's formula that gives a block of several kWh the price of one.
fn block_priced_per_kwh(price: &Price, rows: &[&Row], current: &Sheet) -> Option<Slip> {
    let value = price.value;
    if price.method.own_formula().is_none() || value.is_zero() {
        return None;
    }
    let mut blocks = rows.iter().filter(|row| is_block(row));
    let block = blocks.find(|row| current.value(&price_id(row, price.term)) == Some(value))?;
    Some(price.slip(msg!("block-priced-per-kwh", block = block.named(), value)))
}

fn is_block(row: &Row) -> bool {
    matches!(&row.usage, Usage::Deemed(kwh) if kwh.value >= Decimal::TWO)
}
