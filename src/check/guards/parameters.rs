//! A tariff's parameters and the subsidy and levy, against their kind.

use rust_decimal::Decimal;

use super::slip::{Bounds, Slip, factor, unusual};
use super::weights;
use crate::message::{Message, msg, named};
use crate::pricing::{
    Basis, FuelFormula, MarketFormula, Method, Param, Quantity, Reference, Row, RowFigure, Subsidy,
    Usage, Voltage,
};

const FUEL_BASE_PRICE: Bounds = Bounds { least: "15000", most: "130000" };
const FUEL_BASE_UNIT: Bounds = Bounds { least: "0.04", most: "0.6" };
const ISLAND_BASE_UNIT: Bounds = Bounds { least: "0", most: "0.1" };
const MARKET_BASE_PRICE: Bounds = Bounds { least: "0", most: "50" };
const MARKET_COEFFICIENT: Bounds = Bounds { least: "0", most: "1.3" };
const TAX_PERCENT: Bounds = Bounds { least: "5", most: "25" };
const SUBSIDY_RATE: Bounds = Bounds { least: "0", most: "10" };
const LEVY_RATE: Bounds = Bounds { least: "0", most: "8" };

pub fn slips(basis: &Basis, rows: &[&Row]) -> Vec<Slip> {
    let mut slips = Vec::new();
    for (term, version) in basis.tariff.in_force(basis.parameters_of) {
        let rows: Vec<&Row> = rows.iter().copied().filter(|row| version.covers(row)).collect();
        match &version.method {
            Method::Fuel(formula) => {
                slips.extend(fuel_term(&term.id, formula, &rows));
                let last_month = term.versions.terms(basis.parameters_of - 1);
                let before = last_month.and_then(|version| version.method.fuel_formula());
                slips.extend(weights::slip(formula, before));
            }
            Method::Market(formula) => slips.extend(market_term(formula, &rows)),
            Method::Tax(tax) => slips.extend(unusual(
                named("rate", msg!("word-tax-rate")),
                &tax.percent,
                TAX_PERCENT,
            )),
            Method::Fixed(_) | Method::Formula(_) => {}
        }
    }
    for subsidy in &basis.tariff.subsidies {
        slips.extend(unusual_subsidy(basis, subsidy).or_else(|| swapped_subsidies(basis, subsidy)));
    }
    slips.extend(unusual_levy(basis));
    slips
}

fn fuel_term(term: &str, formula: &FuelFormula, rows: &[&Row]) -> Vec<Slip> {
    let what = named("base_price", msg!("word-base-fuel-price"));
    let base_price = unusual(what, &formula.base_price, FUEL_BASE_PRICE);
    let mut slips = Vec::from_iter(base_price.or_else(|| cap_too_high(formula, rows)));
    for row in rows {
        let Some(unit) = base_unit(formula, row) else { continue };
        let id = Quantity::of_row(&row.id, RowFigure::BaseUnit(term.into()));
        let what = named(id.to_string(), msg!("word-base-unit", row = row.title()));
        match &row.usage {
            Usage::PerKwh => slips.extend(unusual(what, unit, usual_base_units(formula))),
            Usage::Deemed(kwh) => {
                if let Some(per_kwh) = sound_unit_per_kwh(formula, rows, row) {
                    slips.extend(block_unit_out_of_proportion(what, unit, kwh.value, per_kwh));
                }
            }
            Usage::HalfOf(_) | Usage::Unknown => {}
        }
    }
    slips
}

fn cap_too_high(formula: &FuelFormula, rows: &[&Row]) -> Option<Slip> {
    let cap = formula.cap.as_ref()?;
    let is_too_high = cap.value > formula.base_price.value * Decimal::from(3);
    let applies = rows.iter().any(|row| formula.caps(row));
    (is_too_high && applies).then(|| Slip::of("cap", cap, msg!("cap-too-high", cap = cap.value)))
}

/// A row's 基準単価, unless it is zero.
fn base_unit<'a>(formula: &'a FuelFormula, row: &Row) -> Option<&'a Param> {
    formula.base_units.values.get(&row.id).filter(|unit| !unit.value.is_zero())
}

fn usual_base_units(formula: &FuelFormula) -> Bounds {
    if formula.cap_is_optional { FUEL_BASE_UNIT } else { ISLAND_BASE_UNIT }
}

/// The 基準単価 per kWh at a block's voltage, unless that is in doubt itself.
fn sound_unit_per_kwh(formula: &FuelFormula, rows: &[&Row], block: &Row) -> Option<Decimal> {
    let mut metered = rows.iter().filter(|row| row.per_kwh() && row.voltage == block.voltage);
    let unit = metered.find_map(|row| base_unit(formula, row))?.value;
    usual_base_units(formula).contain(unit).then_some(unit)
}

/// A block's 基準単価 that is far from its kWh times the one per kWh.
fn block_unit_out_of_proportion(
    what: Message,
    unit: &Param,
    kwh: Decimal,
    per_kwh: Decimal,
) -> Option<Slip> {
    let value = unit.value;
    let expected = per_kwh * kwh;
    if factor(expected, value)? <= Decimal::from(4) {
        return None;
    }
    let cause = msg!("block-unit-unlike", what, value, kwh, expected = expected.normalize());
    Some(Slip::of(&what.english(), unit, cause))
}

fn market_term(formula: &MarketFormula, rows: &[&Row]) -> Vec<Slip> {
    let mut slips = Vec::new();
    let seasonal = formula.seasons.iter().map(|season| &season.value);
    for coefficients in seasonal.chain([&formula.coefficients]) {
        for row in rows.iter().filter(|row| row.per_kwh()) {
            if let Some(coefficient) = coefficients.values.get(&row.id) {
                let what = named("coefficients", msg!("word-market-coefficient"));
                slips.extend(unusual(what, coefficient, MARKET_COEFFICIENT));
            }
        }
    }
    if let Reference::Base(base) = &formula.reference {
        let what = named("base_price", msg!("word-base-market-price"));
        slips.extend(unusual(what, base, MARKET_BASE_PRICE));
    }
    slips
}

fn unusual_subsidy(basis: &Basis, subsidy: &Subsidy) -> Option<Slip> {
    let rates = subsidy.rates_on(basis.subsidy_month())?;
    rates.iter().find_map(|(voltage, rate)| {
        let what = named(rate_id(subsidy, *voltage), subsidy.rate_in_words(*voltage));
        unusual(what, rate, SUBSIDY_RATE)
    })
}

/// A subsidy that pays more at high voltage than at low.
fn swapped_subsidies(basis: &Basis, subsidy: &Subsidy) -> Option<Slip> {
    let rates = subsidy.rates_on(basis.subsidy_month())?;
    let low = rates.get(&Voltage::Low)?;
    let high = rates.get(&Voltage::High)?;
    if low.value.is_zero() || high.value <= low.value {
        return None;
    }
    let cause = msg!("subsidies-swapped", id = subsidy.named(), high = high.value, low = low.value);
    Some(Slip::of(&rate_id(subsidy, Voltage::High), high, cause))
}

fn rate_id(subsidy: &Subsidy, voltage: Voltage) -> String {
    Quantity::SubsidyRate { subsidy: subsidy.id.clone(), voltage }.to_string()
}

fn unusual_levy(basis: &Basis) -> Option<Slip> {
    if basis.tariff.levy != Some(true) {
        return None;
    }
    let rate = basis.facts.levy(basis.billing_month()).ok()?;
    unusual(named("levy", msg!("word-levy")), rate, LEVY_RATE)
}
