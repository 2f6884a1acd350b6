//! A tariff's parameters and the subsidy and levy, against their kind.

use rust_decimal::Decimal;

use super::slip::{Slip, factor, number};
use crate::message::msg;
use crate::pricing::{Basis, Fuel, FuelFormula, Method, Reference, Row, Usage, Voltage};

/// The heat of a tonne of LNG and of coal, against a kl of crude. A real set of weights converts by
/// heat, so that weight × heat adds up to 1.
const HEAT: [&str; 3] = ["1", "1.43", "0.6817"];

pub fn slips(basis: &Basis, rows: &[&Row]) -> Vec<Slip> {
    let mut slips = Vec::new();
    for (term, version) in basis.tariff.in_force(basis.parameters_of) {
        let rows: Vec<&Row> = rows.iter().copied().filter(|row| version.covers(row)).collect();
        match &version.method {
            Method::Fuel(formula) => {
                let before = term
                    .versions
                    .terms(basis.parameters_of - 1)
                    .and_then(|version| version.method.fuel_formula());
                slips.extend(
                    fuel(&term.id, formula, &rows).into_iter().chain(weights(formula, before)),
                );
            }
            Method::Market(market) => {
                let tables =
                    market.seasons.iter().map(|season| &season.value).chain([&market.coefficients]);
                let coefficients = tables.flat_map(|table| {
                    rows.iter()
                        .filter(|row| row.per_kwh())
                        .filter_map(|row| table.values.get(&row.id))
                });
                slips.extend(coefficients.filter_map(|param| {
                    Slip::unless_within("coefficients", param, param.value, ["0", "1.3"])
                }));
                if let Reference::Base(base) = &market.reference {
                    slips.extend(Slip::unless_within("base_price", base, base.value, ["0", "50"]));
                }
            }
            Method::Tax(tax) => slips.extend(Slip::unless_within(
                "rate",
                &tax.percent,
                tax.percent.value,
                ["5", "25"],
            )),
            Method::Fixed(_) | Method::Formula(_) => {}
        }
    }
    slips.extend(subsidies(basis).chain(levy(basis)));
    slips
}

fn fuel(id: &str, formula: &FuelFormula, rows: &[&Row]) -> Vec<Slip> {
    let base = &formula.base_price;
    let mut slips =
        Vec::from_iter(Slip::unless_within("base_price", base, base.value, ["15000", "130000"]));
    if let Some(cap) = formula.cap.as_ref().filter(|cap| {
        slips.is_empty()
            && cap.value > base.value * Decimal::from(3)
            && rows.iter().any(|row| formula.caps(row))
    }) {
        slips.push(Slip::of("cap", cap, msg!("cap-too-high", cap = cap.value)));
    }
    let unit =
        |row: &Row| formula.base_units.values.get(&row.id).filter(|unit| !unit.value.is_zero());
    let usual = if formula.cap_is_optional { ["0.04", "0.6"] } else { ["0", "0.1"] };
    for (row, own) in rows.iter().filter_map(|row| Some((row, unit(row)?))) {
        let what = format!("{}.{id}-unit", row.id);
        match &row.usage {
            Usage::PerKwh => slips.extend(Slip::unless_within(&what, own, own.value, usual)),
            Usage::Deemed(kwh) => {
                let metered = rows
                    .iter()
                    .filter(|other| other.per_kwh() && other.voltage == row.voltage)
                    .find_map(|other| unit(other));
                let expected = metered
                    .filter(|metered| {
                        Slip::unless_within("", metered, metered.value, usual).is_none()
                    })
                    .map(|metered| metered.value * kwh.value);
                if let Some(expected) =
                    expected.filter(|expected| factor(*expected, own.value) > Some(4.into()))
                {
                    slips.push(Slip::of(
                        &what,
                        own,
                        msg!(
                            "block-unit-unlike",
                            what,
                            value = own.value,
                            kwh = kwh.value,
                            expected = expected.normalize()
                        ),
                    ));
                }
            }
            Usage::HalfOf(_) | Usage::Unknown => {}
        }
    }
    slips
}

/// Weights that would convert by heat, or be the last version's, but for a swap or a decimal point.
fn weights(formula: &FuelFormula, before: Option<&FuelFormula>) -> Option<Slip> {
    let of = |formula: &FuelFormula| {
        Fuel::ALL.map(|fuel| {
            formula
                .weights()
                .find(|(own, _)| *own == fuel)
                .map_or(Decimal::ZERO, |(_, weight)| weight.value)
        })
    };
    let (given, (_, first)) = (of(formula), formula.weights().next()?);
    let heat = |weights: [Decimal; 3]| {
        weights.iter().zip(HEAT).map(|(weight, heat)| weight * number(heat)).sum::<Decimal>()
    };
    let is_real = |weights| (number("0.99")..=number("1.015")).contains(&heat(weights));
    let off = (heat(given) - Decimal::ONE).abs();
    let slip = |cause| Some(Slip::new(format!("weights={given:?}"), &first.place, cause));
    let shifted = |at: &usize| {
        [number("0.1"), Decimal::TEN].iter().any(|shift| {
            is_real(std::array::from_fn(
                |own| if own == *at { given[own] * shift } else { given[own] },
            ))
        })
    };
    if let Some(at) = (0..3)
        .find(shifted)
        .filter(|at| off > number("0.04") && (given[*at].scale() >= 4 || off > number("0.5")))
    {
        return slip(msg!("weight-shifted", fuel = Fuel::ALL[at].name(), weight = given[at]));
    }
    for (one, other) in [(1, 2), (0, 1), (0, 2)].into_iter().filter(|(one, other)| {
        given[*one] != given[*other] && !(given[*one] * given[*other]).is_zero()
    }) {
        let mut swapped = given;
        swapped.swap(one, other);
        if (off > number("0.03") && is_real(swapped))
            || (!is_real(given) && before.map(of) == Some(swapped))
        {
            return slip(msg!(
                "weights-swapped",
                one = Fuel::ALL[one].name(),
                other = Fuel::ALL[other].name()
            ));
        }
    }
    if off > Decimal::ONE { slip(msg!("weights-too-large")) } else { None }
}

fn subsidies<'a>(basis: &Basis<'a>) -> impl Iterator<Item = Slip> {
    let month = basis.subsidy_month();
    basis.tariff.subsidies.iter().filter_map(move |subsidy| {
        let rates = subsidy.rates_on(month)?;
        let what = |voltage: &Voltage| format!("subsidy.{}.{}", subsidy.id, voltage.key());
        rates
            .iter()
            .find_map(|(voltage, rate)| {
                Slip::unless_within(&what(voltage), rate, rate.value, ["0", "10"])
            })
            .or_else(|| {
                let (low, high) = (rates.get(&Voltage::Low)?, rates.get(&Voltage::High)?);
                (!low.value.is_zero() && high.value > low.value).then(|| {
                    Slip::of(
                        &what(&Voltage::High),
                        high,
                        msg!(
                            "subsidies-swapped",
                            id = subsidy.id,
                            high = high.value,
                            low = low.value
                        ),
                    )
                })
            })
    })
}

fn levy(basis: &Basis) -> Option<Slip> {
    let rate =
        basis.facts.levy(basis.billing_month()).ok().filter(|_| basis.tariff.levy == Some(true))?;
    Slip::unless_within("levy", rate, rate.value, ["0", "8"])
}
