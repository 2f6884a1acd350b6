//! What a version of a term lays down for one row.

use super::list::Provisions;
use super::stated::{Arithmetic, Times};
use super::{Difference, Item, Stated, Topic};
use crate::pricing::{
    Band, Definition, Formula, FuelAverage, FuelFormula, MarketFormula, Method, Name, NamedValue,
    OwnFormula, Param, Quantity, Reference, Row, RowFigure, SpotRule, Tax, Term, TermFigure,
    TermVersion, Unit,
};

impl Term {
    /// A version is `None` on a side where the row does not have the term.
    pub fn differences<'a>(
        &'a self,
        row: &Row,
        [old, new]: [Option<&'a TermVersion>; 2],
    ) -> Vec<Difference<'a>> {
        if old.map(std::ptr::from_ref) == new.map(std::ptr::from_ref) {
            return Vec::new();
        }
        let list = |version: Option<&'a TermVersion>, other: Option<&'a TermVersion>| {
            let other = other.map(|other| &other.method);
            let mut lister = Lister { term: &self.id, row, other, list: Provisions::default() };
            version.into_iter().for_each(|version| lister.version(version));
            lister.list
        };
        let differences = Difference::between(&list(old, new), &list(new, old));
        let is_told = |difference: &Difference| match (old, new) {
            (_, None) => matches!(difference.topic, Topic::Term | Topic::Amount),
            (None, _) => !difference.topic.is_wording(),
            _ => true,
        };
        let told = differences.into_iter().filter(is_told);
        told.map(|difference| Difference { term: Some(self), ..difference }).collect()
    }

    /// Whether two of its versions price a row alike, whatever their wording.
    pub fn prices_alike(&self, row: &Row, one: &TermVersion, other: &TermVersion) -> bool {
        self.differences(row, [Some(one), Some(other)]).iter().all(|it| it.topic.is_wording())
    }
}

struct Lister<'a, 'r> {
    term: &'a str,
    row: &'r Row,
    /// That of the version that it will be held against.
    other: Option<&'a Method>,
    list: Provisions<'a>,
}

impl<'a> Lister<'a, '_> {
    fn version(&mut self, version: &'a TermVersion) {
        let TermVersion {
            label,
            text,
            replaces,
            per_kw,
            method,
            // Whether it has the row is known already, and the rest is for the team alone.
            rows: _,
            superseded: _,
            window_moved_in: _,
            as_written: _,
        } = version;
        self.list.add(Topic::Term, Stated::Applies);
        self.list.add(Topic::Name, Stated::Text(label.clone().unwrap_or_default()));
        for (id, _) in replaces {
            self.list.add_for(&Item::new(id, ""), Topic::Replaces, Stated::Term(id));
        }
        match method {
            Method::Fuel(formula) => self.fuel(formula),
            Method::Market(formula) => self.market(formula),
            Method::Formula(formula) => self.formula(formula),
            Method::Tax(tax) => self.tax(tax),
            Method::Fixed(amounts) => {
                let unit = if *per_kw { Unit::PerKw } else { self.row.unit() };
                let name = self.row.name(RowFigure::term(self.term)).measured_in(unit);
                let amount = amounts.values.get(&self.row.id);
                let amount = Stated::number_if_known(name.labelled(label.as_deref()), amount);
                self.list.add(Topic::Amount, amount);
            }
        }
        if !text.is_empty() {
            self.list.add(Topic::Description, Stated::Text(text.concat()));
        }
    }

    /// A number that all the term's rows share.
    fn shared(&self, figure: TermFigure, unit: Unit, param: &Param) -> Stated<'a> {
        Stated::number(Name::new(Quantity::of_term(self.term, figure), unit), param)
    }

    fn fuel(&mut self, formula: &'a FuelFormula) {
        let FuelFormula { window, average, base_price, cap, base_units, cap_is_optional: _ } =
            formula;
        match average {
            FuelAverage::Weighted(weights) => {
                self.list.add(Topic::FuelWindow, Stated::Months(*window));
                for (fuel, weight) in weights.iter().filter(|(_, it)| !it.value.is_zero()) {
                    let weight = self.shared(TermFigure::Weight(*fuel), Unit::Plain, weight);
                    self.list.add_for(&Item::new(fuel.key(), ""), Topic::Weight, weight);
                }
            }
            FuelAverage::Published(series) => {
                self.list.add(Topic::PublishedAverage, Stated::Series(&series.id));
            }
        }
        self.list.add(Topic::Base, self.shared(TermFigure::Base, Unit::PerKl, base_price));
        if let Some(cap) = cap.as_ref().filter(|_| formula.caps(self.row)) {
            self.list.add(Topic::Cap, self.shared(TermFigure::Cap, Unit::PerKl, cap));
        }
        let name = self.row.name(RowFigure::BaseUnit(self.term.into()));
        let unit = Stated::number_if_known(name, base_units.values.get(&self.row.id));
        self.list.add(Topic::BaseUnit, unit);
    }

    fn market(&mut self, formula: &'a MarketFormula) {
        let MarketFormula { bands, reference, coefficients, seasons } = formula;
        let labels = |bands: &'a [Band]| Vec::from_iter(bands.iter().map(|band| &*band.label));
        let others = match self.other {
            Some(Method::Market(other)) => labels(&other.bands),
            _ => Vec::new(),
        };
        for Band { id, label, spot, weight } in bands {
            let item = Item::known_as(id, label, &labels(bands), &others);
            self.spot(&Item::default(), &item, spot);
            self.list.add_for(&item, Topic::Name, Stated::Text(label.clone()));
            let name = Name::new(Quantity::BandWeight(id.clone()), Unit::Plain).about(label);
            self.list.add_for(&item, Topic::BandWeight, Stated::number(name, weight));
        }
        match reference {
            Reference::Base(base) => {
                self.list.add(Topic::Base, self.shared(TermFigure::Base, Unit::PerKwh, base));
            }
            Reference::DeadBand { lower, upper } => {
                for (figure, edge) in [(TermFigure::Lower, lower), (TermFigure::Upper, upper)] {
                    let edge = self.shared(figure, Unit::PerKwh, edge);
                    self.list.add_for(&Item::new(figure.to_string(), ""), Topic::DeadBand, edge);
                }
            }
        }
        let row = self.row;
        let name = row.name(RowFigure::MarketCoefficient).measured_in(Unit::Plain);
        let by_season = (coefficients, &seasons[..]);
        self.list.add_seasonal(&Item::default(), Topic::Coefficient, &name, by_season, |table| {
            table.values.get(&row.id)
        });
    }

    /// The area and the window are those of `whole`, and the hours those of `part`.
    fn spot(&mut self, whole: &Item, part: &Item, rule: &'a SpotRule) {
        let SpotRule { area, window, place: _, hours: _, weekdays: _, days_off: _, other_time: _ } =
            rule;
        self.list.add_for(whole, Topic::SpotArea, area.map_or(Stated::Unknown, Stated::Area));
        self.list.add_for(whole, Topic::SpotWindow, Stated::Days(*window));
        self.list.add_for(part, Topic::SpotTimes, Stated::Times(Times(rule)));
    }

    fn tax(&mut self, Tax { percent, rounding, subsidy_rounding }: &'a Tax) {
        self.list.add(Topic::TaxRate, self.shared(TermFigure::Rate, Unit::Percent, percent));
        self.list.add(Topic::TaxRounding, Stated::Rounding(*rounding));
        self.list.add(Topic::SubsidyRounding, Stated::Rounding(*subsidy_rounding));
    }

    fn formula(&mut self, own: &'a OwnFormula) {
        let OwnFormula { formula, values, unconfirmed: _ } = own;
        self.list.add(Topic::Formula, self.arithmetic(formula, own));
        let varying = own.varying();
        for (key, value) in values {
            let NamedValue { label, unit, definition, id: _ } = value;
            let item = self.item_of(key, own);
            let name = value.name(self.term, varying.contains(key.as_str()).then_some(self.row));
            self.list.add_for(&item, Topic::Name, Stated::Text(label.clone()));
            self.definition(&item, name, definition, own);
            self.list.add_for(
                &item,
                Topic::ValueUnit,
                Stated::Text(unit.clone().unwrap_or_default()),
            );
        }
    }

    fn definition(&mut self, item: &Item, name: Name, it: &'a Definition, own: &'a OwnFormula) {
        let stated = match it {
            Definition::Number(param) => Stated::number(name, param),
            Definition::Percent(param) => Stated::number(name.in_percent(), param),
            Definition::Formula(formula) => self.arithmetic(formula, own),
            Definition::ByRow(_, rows) => match rows.get(&self.row.id) {
                Some(of_row) => return self.definition(item, name, of_row, own),
                None => Stated::Unknown,
            },
            Definition::ByArea(..) => Stated::Unknown,
            Definition::Series(series) => Stated::Series(&series.id),
            Definition::Fuel(fuel, window) => {
                self.list.add_for(item, Topic::FuelWindow, Stated::Months(*window));
                Stated::ImportPrice(*fuel)
            }
            Definition::Spot(rule) => {
                self.spot(item, item, rule);
                Stated::SpotMean
            }
        };
        self.list.add_for(item, Topic::Value, stated);
    }

    fn arithmetic(&self, formula: &'a Formula, own: &OwnFormula) -> Stated<'a> {
        let operands = formula.names.iter().map(|(name, _)| self.item_of(name, own).key);
        Stated::Formula(Arithmetic { formula, operands: operands.collect() })
    }

    /// What a name in a formula stands for: a value, by its key or its label, or something outside.
    fn item_of(&self, name: &str, own: &OwnFormula) -> Item {
        let labelled = || own.values.values().find(|value| value.label == name);
        let Some(value) = own.values.get(name).or_else(labelled) else { return Item::called(name) };
        let others = self.other.and_then(Method::own_formula).map(labels).unwrap_or_default();
        Item::known_as(&value.id, &value.label, &labels(own), &others)
    }
}

fn labels(formula: &OwnFormula) -> Vec<&str> {
    formula.values.values().map(|value| value.label.as_str()).collect()
}
