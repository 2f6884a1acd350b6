//! A term that the supplier states as a formula over named values.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::{
    Area, Expr, Formula, Fuel, Name, Nature, Observed, Param, Quantity, Row, RowFigure, Scope,
    SeriesRef, Span, SpotMean, SpotRule, TermFigure, Unit, WindowRule, name_in_formulas, steps,
};
use crate::message::{Message, msg};
use crate::problem::Place;

/// What a formula calls the row's deemed kWh, which is 1 for a row that is priced per kWh.
pub const DEEMED_KWH: &str = "deemed_kwh";
/// What a formula adds to an earlier term's name, to read its price before rounding.
pub const UNROUNDED: &str = "_unrounded";
/// A price has at most so many decimals.
const PRICE_PLACES: u32 = 4;

/// Where a named value gets its number.
#[derive(Clone, Debug, PartialEq)]
pub enum Definition {
    Number(Param),
    /// A number in per cent: 6.9 for 6.9%. It is printed so, and a formula reads a hundredth of it.
    Percent(Param),
    Formula(Formula),
    ByRow(Place, BTreeMap<String, Definition>),
    /// A tariff of an area has that area's entry in its place. What is left lacks one.
    ByArea(Place, BTreeMap<Area, Definition>),
    Fuel(Fuel, WindowRule),
    Spot(SpotRule),
    Series(SeriesRef),
}

impl Definition {
    /// Whether it, or any of its entries, is written in per cent.
    pub fn is_percent(&self) -> bool {
        match self {
            Self::Percent(_) => true,
            Self::ByRow(_, rows) => rows.values().any(Self::is_percent),
            Self::ByArea(_, areas) => areas.values().any(Self::is_percent),
            _ => false,
        }
    }

    /// Whether the supplier sets the number, so that nothing is observed or worked out.
    fn is_set(&self) -> bool {
        match self {
            Self::Number(_) | Self::Series(_) => true,
            Self::ByRow(_, rows) => rows.values().all(Self::is_set),
            _ => false,
        }
    }

    pub fn formulas(&self) -> Vec<&Formula> {
        match self {
            Self::Formula(formula) => vec![formula],
            Self::ByRow(_, rows) => rows.values().flat_map(Self::formulas).collect(),
            Self::ByArea(_, areas) => areas.values().flat_map(Self::formulas).collect(),
            _ => Vec::new(),
        }
    }

    /// Takes the entry for `area`, and gives that area to a spot price or a series that leaves it open.
    pub(super) fn localise(&mut self, area: Area) {
        match self {
            Self::Spot(rule) => rule.area = rule.area.or(Some(area)),
            Self::Series(series) => series.localise(area),
            Self::ByArea(_, areas) if areas.contains_key(&area) => *self = areas[&area].clone(),
            _ => {}
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct NamedValue {
    pub id: String,
    pub label: String,
    pub unit: Option<String>,
    pub definition: Definition,
}

#[derive(Clone, Debug, PartialEq)]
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
    pub label: Option<&'a str>,
    /// The ids of the terms before it.
    pub earlier: &'a [&'a str],
}

impl OwnFormula {
    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.values.values().flat_map(|value| value.definition.formulas()).chain([&self.formula])
    }

    /// Whether the price is just a number that the supplier sets.
    pub fn is_a_rate(&self) -> bool {
        match self.formula.expr {
            Expr::Number(_) => true,
            Expr::Figure(at) => {
                let (name, _) = &self.formula.names[at];
                self.values.get(name).is_some_and(|value| value.definition.is_set())
            }
            _ => false,
        }
    }

    /// The names that are none of its values, and so must be earlier terms.
    pub fn outside_names(&self) -> impl Iterator<Item = (&Formula, &(String, Span))> {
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
            let name = value.name(owner.id, varying.contains(key.as_str()).then_some(row));
            // A value that all rows share was written for the first of them.
            let shared = pricing.written(&name.quantity);
            let figure = shared.unwrap_or_else(|| pricing.value(name, &value.definition));
            pricing.values.insert(key, figure);
        }
        // The formula's own numbers are no inputs, so its mark needs a figure to hang on.
        let doubt = self.unconfirmed.as_ref().map(|mark| {
            let name = Name::new(Quantity::of_term(owner.id, TermFigure::Formula), Unit::Plain);
            pricing.scope.given(name.labelled(owner.label), mark)
        });
        let figure = pricing.formula(price, &self.formula);
        scope.rests_on(&figure, doubt);
        scope.vet(&figure, |entry, value| {
            let flaw = unfit_as_a_price(row, value, entry.uncut.is_some())?;
            Some(self.formula.refuse(self.formula.whole(), flaw))
        });
    }
}

fn unfit_as_a_price(row: &Row, value: Decimal, is_cut: bool) -> Option<Message> {
    if value.abs() >= 10_000_000.into() {
        return Some(msg!("price-too-large", row = row.named(), value));
    }
    let is_unrounded = is_cut || value.normalize().scale() > PRICE_PLACES;
    let value = format!("{value}{}", if is_cut { "…" } else { "" });
    is_unrounded.then(|| msg!("price-not-rounded", row = row.named(), value))
}

impl NamedValue {
    /// Its figure within `term`. With a `row`, it is a value that differs from row to row.
    pub fn quantity(&self, term: &str, row: Option<&Row>) -> Quantity {
        Quantity::Value {
            row: row.map(|row| row.id.clone()),
            term: term.into(),
            value: self.id.clone(),
        }
    }

    pub(super) fn name(&self, term: &str, row: Option<&Row>) -> Name {
        // A price shows its sen, as 14.00 and not 14.
        let is_price = self.unit.as_ref().is_some_and(|unit| unit.starts_with("円/kW"));
        let unit = if is_price { Unit::PerKwh } else { Unit::Plain };
        let name = Name::new(self.quantity(term, row), unit)
            .about(row.map(Row::title).unwrap_or_default())
            .labelled(Some(&self.label));
        Name { own_unit: self.unit.clone(), ..name }
    }
}

/// One row's way through a formula.
struct Pricing<'a, 's> {
    scope: &'a mut Scope<'s>,
    observed: &'a Observed<'a>,
    owner: &'a Owner<'a>,
    row: &'a Row,
    /// The figures of the values so far, by their names in formulas.
    values: HashMap<&'a str, Expr>,
}

impl Pricing<'_, '_> {
    fn written(&self, value: &Quantity) -> Option<Expr> {
        match self.scope.find(value.in_percent()) {
            Some(percent) => Some(Expr::Percent(Box::new(percent))),
            None => self.scope.find(value.clone()),
        }
    }

    fn value(&mut self, name: Name, definition: &Definition) -> Expr {
        match definition {
            Definition::Number(param) => self.scope.given(name, param),
            Definition::Percent(param) => self.percentage(name, param),
            Definition::Formula(formula) => self.formula(name, formula),
            Definition::ByRow(place, rows) => match rows.get(&self.row.id) {
                Some(definition) => self.value(name, definition),
                None => self
                    .scope
                    .missing(name, place.refuse(msg!("by-row-lacks", row = self.row.named()))),
            },
            Definition::ByArea(place, _) => {
                self.scope.missing(name, place.refuse(msg!("by-area-has-no-entry")))
            }
            Definition::Fuel(fuel, window) => {
                let name = name.measured_in(fuel.unit()).observed(Nature::ImportPrice);
                self.scope.looked_up(name, self.observed.fuel(*window, *fuel))
            }
            Definition::Series(series) => self.series(name, series),
            Definition::Spot(rule) => self.spot_mean(name, rule),
        }
    }

    /// The value's own id gives the plain number, however it is written.
    fn percentage(&mut self, name: Name, percent: &Param) -> Expr {
        let written = name.clone().in_percent();
        let number = Expr::Percent(Box::new(self.scope.given(written, percent)));
        self.scope.derive(Name { unit: Unit::Plain, own_unit: None, ..name }, number.clone());
        number
    }

    fn series(&mut self, name: Name, series: &SeriesRef) -> Expr {
        let mut name = name.measured_in(Unit::Plain).observed(Nature::Series);
        if name.own_unit.is_none() {
            name.own_unit =
                self.observed.facts.series.get(&series.id).and_then(|series| series.unit.clone());
        }
        self.scope.looked_up(name, self.observed.series(series))
    }

    /// An imported mean is its sum divided by its count of slots, so that it stays unrounded.
    fn spot_mean(&mut self, name: Name, rule: &SpotRule) -> Expr {
        let name = name.measured_in(Unit::PerKwh).observed(Nature::SpotPrice);
        let mean = self.observed.spot(rule);
        let Ok(SpotMean { evidence: Some([sum, slots]), .. }) = mean else {
            return self.scope.looked_up(name, mean.map(|typed| &typed.price));
        };
        let of_mean = || Box::new(name.quantity.clone());
        let part = |quantity, unit| Name { quantity, unit, own_unit: None, ..name.clone() };
        let sum = self.scope.given(part(Quantity::SpotSum(of_mean()), Unit::PerKwh), sum);
        let slots = self.scope.given(part(Quantity::SpotSlots(of_mean()), Unit::Plain), slots);
        self.scope.derive(name, sum / slots)
    }

    fn formula(&mut self, name: Name, formula: &Formula) -> Expr {
        let operands = formula.names.iter().map(|(name, _)| self.operand(name)).collect();
        steps::write(self.scope, formula, operands, &name)
    }

    /// A term that does not apply to the row, or in this month, counts as zero.
    fn operand(&mut self, name: &str) -> Expr {
        if let Some(value) = self.values.get(name) {
            return value.clone();
        }
        if name == DEEMED_KWH {
            return self.row.deemed_kwh(self.scope).unwrap_or(1.into());
        }
        if let Some(price) = self.earlier_price(name) {
            return price;
        }
        match name.strip_suffix(UNROUNDED).and_then(|term| self.earlier_price(term)) {
            Some(price) => self.scope.unrounded(price),
            None => Expr::ZERO,
        }
    }

    /// `None` if no earlier term has that name.
    fn earlier_price(&self, name: &str) -> Option<Expr> {
        let id = self.owner.earlier.iter().find(|id| name_in_formulas(id) == name)?;
        Some(self.scope.find(self.row.quantity(RowFigure::term(id))).unwrap_or(Expr::ZERO))
    }
}
