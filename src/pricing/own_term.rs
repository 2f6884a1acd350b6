//! A term that the supplier states as a formula over named values.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use indexmap::IndexMap;

use super::{
    Expr, Failure, Formula, Fuel, Function, Name, Observed, Operator, Param, Row, Scope, SeriesRef,
    Spot, SpotMean, SpotRule, Unit, WindowRule, name_in_formulas,
};
use crate::message::msg;
use crate::problem::Place;

/// What a formula calls the row's deemed kWh, which is 1 for a row that is priced per kWh.
pub const DEEMED_KWH: &str = "deemed_kwh";
/// A price has at most so many decimals.
const PRICE_PLACES: u32 = 4;

#[derive(Clone, Debug)]
pub enum Definition {
    Number(Param),
    Formula(Formula),
    ByRow(Place, BTreeMap<String, Definition>),
    Fuel(Fuel, WindowRule),
    Spot(SpotRule),
    Series(SeriesRef),
}

impl Definition {
    pub fn formulas(&self) -> Vec<&Formula> {
        match self {
            Self::Formula(formula) => vec![formula],
            Self::ByRow(_, rows) => rows.values().flat_map(Self::formulas).collect(),
            _ => Vec::new(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct NamedValue {
    pub id: String,
    pub label: String,
    pub unit: Option<String>,
    pub definition: Definition,
}

#[derive(Clone, Debug)]
pub struct OwnFormula {
    pub formula: Formula,
    /// By their names in formulas. Each comes after those that it reads.
    pub values: IndexMap<String, NamedValue>,
    /// Why the formula itself is unconfirmed, apart from its values.
    pub unconfirmed: Option<Param>,
}

/// The term that a formula prices.
pub(super) struct Owner<'a> {
    pub id: &'a str,
    pub label: &'a str,
    /// The ids of the terms before it.
    pub earlier: &'a [&'a str],
}

impl OwnFormula {
    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.values.values().flat_map(|value| value.definition.formulas()).chain([&self.formula])
    }

    /// The names that are none of its values, and so must be earlier terms.
    pub fn outside_names(&self) -> impl Iterator<Item = (&Formula, &(String, Spot))> {
        let names = self
            .formulas()
            .flat_map(|formula| formula.names.iter().map(move |name| (formula, name)));
        names.filter(|(_, (name, _))| !self.values.contains_key(name) && name != DEEMED_KWH)
    }

    /// The names of the values that differ from row to row.
    pub fn varying(&self) -> BTreeSet<&str> {
        let mut varying = BTreeSet::new();
        for (name, value) in &self.values {
            if matches!(value.definition, Definition::ByRow(..))
                || value.definition.formulas().iter().any(|formula| self.varies(formula, &varying))
            {
                varying.insert(name.as_str());
            }
        }
        varying
    }

    pub fn varies(&self, formula: &Formula, varying: &BTreeSet<&str>) -> bool {
        formula
            .names
            .iter()
            .any(|(name, _)| varying.contains(name.as_str()) || !self.values.contains_key(name))
    }

    /// Writes a row's price under `price`, after the values that it needs.
    pub(super) fn price(
        &self,
        scope: &mut Scope,
        observed: &Observed,
        owner: &Owner,
        row: &Row,
        price: Name,
    ) {
        let mut pricing = Pricing { scope, observed, owner, row, values: HashMap::new() };
        let varying = self.varying();
        for (key, value) in &self.values {
            // A price shows its sen, as 14.00 and not 14.
            let unit = if value.unit.as_ref().is_some_and(|unit| unit.starts_with("円/kW")) {
                Unit::PerKwh
            } else {
                Unit::Plain
            };
            let name = Name {
                own_unit: value.unit.clone().unwrap_or_default(),
                ..Name::new(format!("{}.{}", owner.id, value.id), unit)
            };
            let name = match varying.contains(key.as_str()) {
                true => {
                    Name { id: format!("{}.{}", row.id, name.id), subject: row.title(), ..name }
                        .labelled("row.value", &value.label)
                }
                false => name.labelled("value", &value.label),
            };
            let figure = pricing
                .scope
                .find(&name.id)
                .unwrap_or_else(|| pricing.value(name, &value.definition));
            pricing.values.insert(key, figure);
        }
        // The formula's own numbers are no inputs, so its mark needs a figure to hang on.
        let doubt = self.unconfirmed.as_ref().map(|one| {
            pricing.scope.given(
                Name::new(format!("{}.formula", owner.id), Unit::Plain)
                    .labelled("formula", owner.label),
                one,
            )
        });
        let figure = pricing.formula(price, &self.formula);
        scope.rests_on(&figure, doubt);
        scope.vet(&figure, |entry, value| {
            let message = if value.abs() >= 10_000_000.into() {
                msg!("price-too-large", row = row.id, value)
            } else if entry.uncut.is_some() || value.normalize().scale() > PRICE_PLACES {
                let value = format!("{value}{}", if entry.uncut.is_some() { "…" } else { "" });
                msg!("price-not-rounded", row = row.id, value)
            } else {
                return None;
            };
            Some(self.formula.refuse(self.formula.whole(), message))
        });
    }
}

/// One row's way through a formula.
struct Pricing<'a, 's> {
    scope: &'a mut Scope<'s>,
    observed: &'a Observed<'a>,
    owner: &'a Owner<'a>,
    row: &'a Row,
    values: HashMap<&'a str, Expr>,
}

impl Pricing<'_, '_> {
    fn value(&mut self, name: Name, definition: &Definition) -> Expr {
        let measured = |kind: &str, unit| Name { kind: kind.into(), unit, ..name.clone() };
        match definition {
            Definition::Number(param) => self.scope.given(name, param),
            Definition::Formula(formula) => self.formula(name, formula),
            Definition::ByRow(place, rows) => match rows.get(&self.row.id) {
                Some(definition) => self.value(name, definition),
                None => {
                    self.scope.missing(name, place.refuse(msg!("by-row-lacks", row = self.row.id)))
                }
            },
            Definition::Fuel(fuel, window) => self.scope.looked_up(
                measured("price.value", fuel.unit()),
                self.observed.fuel(*window, *fuel),
            ),
            Definition::Series(series) => {
                let unit = self
                    .observed
                    .facts
                    .series
                    .get(&series.id)
                    .and_then(|series| series.unit.clone());
                let own_unit = Some(name.own_unit.clone())
                    .filter(|own| !own.is_empty())
                    .or(unit)
                    .unwrap_or_default();
                self.scope.looked_up(
                    Name { own_unit, ..measured("series", Unit::Plain) },
                    self.observed.series(series),
                )
            }
            Definition::Spot(rule) => {
                let mean = measured("spot.mean", Unit::PerKwh);
                match self.observed.spot(rule) {
                    Ok(SpotMean { evidence: Some([sum, slots]), .. }) => {
                        let part = |what: &str, unit| Name {
                            id: format!("{}.{what}", name.id),
                            own_unit: String::new(),
                            ..measured(&format!("spot.{what}"), unit)
                        };
                        let quotient = self.scope.given(part("sum", Unit::PerKwh), sum)
                            / self.scope.given(part("slots", Unit::Plain), slots);
                        self.scope.derive(mean, quotient)
                    }
                    typed => self.scope.looked_up(mean, typed.map(|mean| &mean.price)),
                }
            }
        }
    }

    fn formula(&mut self, name: Name, formula: &Formula) -> Expr {
        let operands: Vec<Expr> =
            formula.names.iter().map(|(name, _)| self.operand(name)).collect();
        let mut steps = Steps { scope: self.scope, formula, operands, result: &name, count: 0 };
        let expr = steps.one(&formula.expr);
        steps.write(name.clone(), expr)
    }

    /// A term that does not apply to the row, or in this month, counts as zero.
    fn operand(&mut self, name: &str) -> Expr {
        if let Some(value) = self.values.get(name) {
            return value.clone();
        }
        if name == DEEMED_KWH {
            return self.row.deemed_kwh(self.scope).unwrap_or(1.into());
        }
        let term = self.owner.earlier.iter().find(|id| name_in_formulas(id) == name);
        term.and_then(|id| self.scope.find(&format!("{}.{id}", self.row.id))).unwrap_or(Expr::ZERO)
    }
}

/// Takes a formula apart into figures that each do one thing, so that a customer can follow them.
struct Steps<'a, 's> {
    scope: &'a mut Scope<'s>,
    formula: &'a Formula,
    operands: Vec<Expr>,
    result: &'a Name,
    count: usize,
}

impl Steps<'_, '_> {
    /// Plain arithmetic, one rounding of a figure, or one function of plain arithmetic.
    fn one(&mut self, expr: &Expr) -> Expr {
        match expr {
            _ if expr.is_condition() => self.condition(expr),
            Expr::Round(inner, rounding, places) => self.figure(inner).rounded(*rounding, *places),
            Expr::Call(function, arguments) => {
                let argument = |(at, argument): (usize, &Expr)| match (function, at, argument) {
                    (Function::Multiple(..), 0, _) => self.figure(argument),
                    (Function::If, 0, _) => self.condition(argument),
                    // A run of cases stays one step.
                    (Function::If, 2, Expr::Call(Function::If, _)) => self.one(argument),
                    _ => self.arithmetic(argument),
                };
                Expr::Call(*function, arguments.iter().enumerate().map(argument).collect())
            }
            _ => self.arithmetic(expr),
        }
    }

    fn condition(&mut self, expr: &Expr) -> Expr {
        match expr {
            Expr::Binary(operator @ Operator::Compare(_), left, right) => {
                self.arithmetic(left).binary(*operator, self.arithmetic(right))
            }
            Expr::Call(function, arguments) if expr.is_condition() => Expr::Call(
                *function,
                arguments.iter().map(|argument| self.condition(argument)).collect(),
            ),
            _ => self.arithmetic(expr).binary(Operator::Compare([true, false, true]), 0),
        }
    }

    fn arithmetic(&mut self, expr: &Expr) -> Expr {
        match expr {
            Expr::Negate(inner) => -self.arithmetic(inner),
            Expr::Binary(operator, left, right) if !expr.is_condition() => {
                self.arithmetic(left).binary(*operator, self.arithmetic(right))
            }
            _ => self.figure(expr),
        }
    }

    fn figure(&mut self, expr: &Expr) -> Expr {
        match expr {
            Expr::Figure(at) => self.operands[*at].clone(),
            Expr::Number(_) => expr.clone(),
            _ => {
                let expr = self.one(expr);
                self.count += 1;
                let name =
                    Name::new(format!("{}{STEP}{}", self.result.id, self.count), Unit::Plain);
                self.write(
                    name.one_of("", &self.result.subject).labelled("step", &self.result.own_label),
                    expr,
                )
            }
        }
    }

    fn write(&mut self, name: Name, expr: Expr) -> Expr {
        let formula = self.formula;
        self.scope.derive_or(name, expr, |failure, id| match failure {
            Failure::DivisionByZero(spot) => formula.refuse(spot, msg!("division-by-zero", id)),
            Failure::NegativeMultiple(spot) => formula.refuse(spot, msg!("negative-multiple", id)),
            Failure::TooLarge | Failure::Gap(_) => {
                formula.refuse(formula.whole(), msg!("too-many-digits", id))
            }
        })
    }
}

/// What the id of an unnamed step holds, before its number.
pub const STEP: &str = ".step-";
