//! Whether two versions of a term price a row alike. Their wording, their sources and where they
//! are written do not count.

use std::mem::discriminant;

use super::{
    Band, ByRow, Definition, Expr, Formula, FuelAverage, FuelFormula, MarketFormula, Method,
    OwnFormula, Param, Reference, Row, SpotRule, TermVersion,
};

impl TermVersion {
    pub fn prices_alike(&self, other: &Self, row: &Row) -> bool {
        let replaces_alike =
            pairwise(&self.replaces, &other.replaces, |(one, _), (other, _)| one == other);
        replaces_alike
            && match (&self.method, &other.method) {
                (Method::Fuel(one), Method::Fuel(other)) => fuel(one, other, row),
                (Method::Market(one), Method::Market(other)) => market(one, other, row),
                (Method::Formula(one), Method::Formula(other)) => formula(one, other, row),
                (Method::Fixed(one), Method::Fixed(other)) => by_row(one, other, row),
                (Method::Tax(one), Method::Tax(other)) => {
                    number(&one.percent, &other.percent)
                        && one.rounding == other.rounding
                        && one.subsidy_rounding == other.subsidy_rounding
                }
                _ => false,
            }
    }
}

fn pairwise<T>(one: &[T], other: &[T], is_alike: impl Fn(&T, &T) -> bool) -> bool {
    one.len() == other.len() && one.iter().zip(other).all(|(one, other)| is_alike(one, other))
}

fn number(one: &Param, other: &Param) -> bool {
    one.value == other.value
}

fn by_row(one: &ByRow, other: &ByRow, row: &Row) -> bool {
    let value = |table: &ByRow| table.values.get(&row.id).map(|param| param.value);
    value(one) == value(other)
}

fn fuel(one: &FuelFormula, other: &FuelFormula, row: &Row) -> bool {
    let averages_alike = match (&one.average, &other.average) {
        (FuelAverage::Weighted(_), FuelAverage::Weighted(_)) => {
            let values = |formula: &FuelFormula| {
                Vec::from_iter(formula.weights().map(|(fuel, weight)| (fuel, weight.value)))
            };
            values(one) == values(other)
        }
        (FuelAverage::Published(one), FuelAverage::Published(other)) => one.id == other.id,
        _ => false,
    };
    averages_alike
        && one.window == other.window
        && number(&one.base_price, &other.base_price)
        && one.cap_of(row) == other.cap_of(row)
        && by_row(&one.base_units, &other.base_units, row)
}

fn market(one: &MarketFormula, other: &MarketFormula, row: &Row) -> bool {
    let references_alike = match (&one.reference, &other.reference) {
        (Reference::Base(one), Reference::Base(other)) => number(one, other),
        (Reference::DeadBand { lower, upper }, Reference::DeadBand { lower: low, upper: up }) => {
            number(lower, low) && number(upper, up)
        }
        _ => false,
    };
    let seasons_alike = pairwise(&one.seasons, &other.seasons, |one, other| {
        one.months == other.months && by_row(&one.value, &other.value, row)
    });
    references_alike
        && seasons_alike
        && pairwise(&one.bands, &other.bands, band)
        && by_row(&one.coefficients, &other.coefficients, row)
}

fn band(one: &Band, other: &Band) -> bool {
    number(&one.weight, &other.weight) && spot(&one.spot, &other.spot)
}

fn spot(one: &SpotRule, other: &SpotRule) -> bool {
    *one == SpotRule { place: one.place.clone(), ..other.clone() }
}

fn formula(one: &OwnFormula, other: &OwnFormula, row: &Row) -> bool {
    let formulas_alike = |old: &Formula, new: &Formula| {
        arithmetic(&old.expr, &new.expr) && keys(old, one) == keys(new, other)
    };
    let values_alike = one.values.iter().all(|(name, value)| {
        let namesake = other.values.get(name);
        namesake
            .is_some_and(|it| definition(&value.definition, &it.definition, row, &formulas_alike))
    });
    values_alike && formulas_alike(&one.formula, &other.formula)
}

/// A division and a rounding to a multiple know where they are written, which does not count.
fn arithmetic(one: &Expr, other: &Expr) -> bool {
    use Expr::*;
    let is_same_step = match (one, other) {
        (Binary(one, ..), Binary(other, ..)) => one.sign() == other.sign(),
        (Call(one, _), Call(other, _)) => one.name() == other.name(),
        (Round(_, rounding, places), Round(_, other, others)) => {
            (rounding, places) == (other, others)
        }
        (Figure(_) | Number(_), _) => one == other,
        _ => discriminant(one) == discriminant(other),
    };
    is_same_step
        && pairwise(&one.children(), &other.children(), |one, other| arithmetic(one, other))
}

/// The names that it reads, with each value under its key, though it may be written by its label.
fn keys<'a>(formula: &'a Formula, term: &'a OwnFormula) -> Vec<&'a String> {
    let keys = formula.names.iter().map(|(name, _)| {
        let labelled = term.values.iter().find(|(_, value)| value.label == *name);
        labelled.map_or(name, |(key, _)| key)
    });
    keys.collect()
}

fn definition(
    one: &Definition,
    other: &Definition,
    row: &Row,
    formulas_alike: &impl Fn(&Formula, &Formula) -> bool,
) -> bool {
    use Definition::*;
    let alike = |one, other| definition(one, other, row, formulas_alike);
    match (one, other) {
        (ByRow(_, rows), other) => rows.get(&row.id).is_some_and(|own| alike(own, other)),
        (one, ByRow(_, rows)) => rows.get(&row.id).is_some_and(|own| alike(one, own)),
        (Number(one), Number(other)) | (Percent(one), Percent(other)) => number(one, other),
        (Formula(one), Formula(other)) => formulas_alike(one, other),
        (Spot(one), Spot(other)) => spot(one, other),
        (Series(one), Series(other)) => one.id == other.id,
        _ => one == other,
    }
}
