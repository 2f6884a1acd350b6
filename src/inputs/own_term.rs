//! A `[[term]]`'s formula and its `[term.values]`.

use std::collections::BTreeMap;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use super::fields::{Table, Value};
use super::folder::Named;
use super::keys::provenance::{SOURCE, UNCONFIRMED};
use super::keys::{definition, formula_term, named_value, spot_scope, spot_times};
use super::provenance::Provenance;
use super::value_names::ValueNames;
use super::{series, shorthand, spot_rules};
use crate::message::{Message, msg, named};
use crate::pricing::{
    Area, DEEMED_KWH, DaysOff, Definition, Formula, Fuel, NamedValue, OwnFormula, STEP, SpotRule,
    is_name, name_in_formulas, spelling,
};
use crate::problem::{Problem, suggest};

const MAX_VALUES: usize = 64;

/// A term's values, by their names in formulas.
type Values = IndexMap<String, NamedValue>;

pub fn read(
    block: &Table,
    provenance: &Provenance,
    days_off: &Named<Arc<DaysOff>>,
) -> Option<OwnFormula> {
    let text = block.need(formula_term::FORMULA);
    let mut entries = Vec::new();
    if let Some(values) = block.get(formula_term::VALUES) {
        entries.extend(values.map()?.values());
    }
    if entries.len() > MAX_VALUES {
        return block.reject(msg!("too-many-values", limit = MAX_VALUES));
    }
    // In the file's order, but for "all other time", which needs the other bands first.
    entries.sort_by_key(|entry| (is_other_time(entry), entry.place().line));
    let names = ValueNames::of(&entries);
    let formula = text.and_then(|text| names.parse(block, text));
    let values = values(&entries, &provenance.within(formula_term::VALUES.name), &names, days_off)?;
    let formula = formula?;
    let mut used = Values::new();
    if let Err(problem) = reach(&formula, &values, &mut Vec::new(), &mut used) {
        block.report(vec![problem]);
        return None;
    }
    let term = OwnFormula { values: used, unconfirmed: provenance.doubt(text?), formula };
    let has_other_time = entries.iter().any(is_other_time);
    for ((name, value), entry) in values.iter().zip(&entries) {
        // Bands that only mark out "all other time" are in use too.
        let marks_out = has_other_time && matches!(value.definition, Definition::Spot(_));
        if !term.values.contains_key(name) && !marks_out {
            block.report(vec![unused_value(&term, name, &values, entry)]);
        }
    }
    Some(term)
}

/// Whether the value is the spot price of the time that other bands leave.
fn is_other_time(entry: &Value) -> bool {
    entry.child(definition::SPOT).and_then(|spot| spot.child(spot_times::OTHER_THAN)).is_some()
}

/// One value for each of `entries`, in their order; `None` if any has a problem.
fn values(
    entries: &[Value],
    provenance: &Provenance,
    names: &ValueNames,
    days_off: &Named<Arc<DaysOff>>,
) -> Option<Values> {
    let mut values = Values::new();
    for entry in entries {
        let id = entry.key;
        let name = name_in_formulas(id);
        let reserved = ["previous", "change", "formula", DEEMED_KWH].contains(&name.as_str())
            || id.starts_with(STEP);
        if !is_name(id) || reserved || values.contains_key(&name) {
            entry.reject::<()>(msg!("not-a-value-name", id));
        } else if let Some(value) = value(*entry, &provenance.within(id), names, &values, days_off)
        {
            values.insert(name, value);
        }
    }
    (values.len() == entries.len()).then_some(values)
}

/// The problem of a value that no formula reads.
fn unused_value(term: &OwnFormula, name: &str, values: &Values, entry: &Value) -> Problem {
    let mut others = Vec::new();
    for (formula, (other, span)) in term.outside_names() {
        // A misspelt name leaves a value unused, and is the better thing to point at.
        if !other.is_ascii() {
            return formula.refuse(*span, unknown_label(other, values));
        }
        if strsim::damerau_levenshtein(other, name) <= 2 || name.starts_with(&format!("{other}_")) {
            return formula.refuse(*span, unknown_name(other, [name]));
        }
        others.push(other.as_str());
    }
    let id = named(entry.key, &values[name].label);
    if others.is_empty() {
        entry.place().refuse(msg!("unused-value", id))
    } else {
        entry.place().refuse(msg!("unused-value-and-others", id, others = others.join(", ")))
    }
}

/// For a name that is not in ASCII, and so can be no term's id.
pub fn unknown_label(name: &str, values: &Values) -> Message {
    let keys = values.keys().filter(|key| !key.is_ascii());
    let labels = values.values().map(|value| &value.label);
    unknown_name(name, IndexSet::<&str>::from_iter(keys.chain(labels).map(String::as_str)))
}

pub fn unknown_name<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Message {
    msg!("unknown-name", name, near = suggest(name, known))
}

/// Puts the values that `formula` reads into `order`, each after those that it reads.
/// `open` has the names that have led here.
fn reach<'a>(
    formula: &'a Formula,
    values: &'a Values,
    open: &mut Vec<&'a str>,
    order: &mut Values,
) -> Result<(), Problem> {
    for (name, span) in &formula.names {
        let Some(value) = values.get(name).filter(|_| !order.contains_key(name)) else { continue };
        let start = open.iter().position(|other| other == name);
        open.push(name);
        if let Some(start) = start {
            return Err(
                formula.refuse(*span, msg!("formula-cycle", cycle = open[start..].join(" → ")))
            );
        }
        for inner in value.definition.formulas() {
            reach(inner, values, open, order)?;
        }
        open.pop();
        order.insert(name.clone(), value.clone());
    }
    Ok(())
}

fn value(
    entry: Value,
    provenance: &Provenance,
    names: &ValueNames,
    others: &Values,
    days_off: &Named<Arc<DaysOff>>,
) -> Option<NamedValue> {
    let misstated =
        || msg!("value-definition", id = entry.key, keys = Message::joined(definition::ALL, ", "));
    if !entry.is_table() {
        return entry.reject(misstated());
    }
    let table =
        entry.table(&[definition::ALL, named_value::ALL, &[SOURCE, UNCONFIRMED]].concat())?;
    let label = table.need_text(named_value::LABEL);
    let provenance = provenance.overridden(&table);
    let [stated] = definition::ALL.iter().filter_map(|key| table.get(key)).collect::<Vec<_>>()[..]
    else {
        return entry.reject(misstated());
    };
    if let Some(window) =
        table.get(named_value::WINDOW).filter(|_| stated.key != definition::FUEL.name)
    {
        return window.reject(msg!("window-misplaced"));
    }
    let definition = match stated.key {
        "value" => number(stated, &provenance)?,
        "formula" => Definition::Formula(names.parse(&table, stated)?),
        "by_row" => by_row(stated, &provenance, names)?,
        "by_area" => by_area(stated, &provenance, names)?,
        "fuel" => {
            Definition::Fuel(stated.choice(&Fuel::ALL, Fuel::key)?, shorthand::fuel_window(&table)?)
        }
        "series" => Definition::Series(series::reference(stated)?),
        _ => Definition::Spot(spot_rule(stated, others, days_off)?),
    };
    Some(NamedValue {
        id: entry.key.into(),
        label: label?,
        unit: table.text(named_value::UNIT),
        definition,
    })
}

fn by_row(stated: Value, provenance: &Provenance, names: &ValueNames) -> Option<Definition> {
    let table = stated.map()?;
    let mut rows = BTreeMap::new();
    for value in table.values() {
        rows.insert(value.key.to_owned(), number_or_formula(&table, value, provenance, names)?);
    }
    Some(Definition::ByRow(stated.place(), rows))
}

fn by_area(stated: Value, provenance: &Provenance, names: &ValueNames) -> Option<Definition> {
    let keys: Vec<&str> = Area::supplied().map(Area::key).collect();
    let table = stated.table(&keys)?;
    let mut areas = BTreeMap::new();
    for area in Area::supplied() {
        if let Some(value) = table.get(area.key()) {
            areas.insert(area, number_or_formula(&table, value, provenance, names)?);
        }
    }
    Some(Definition::ByArea(stated.place(), areas))
}

fn number_or_formula(
    table: &Table,
    value: Value,
    provenance: &Provenance,
    names: &ValueNames,
) -> Option<Definition> {
    let is_number = |text| spelling::amount(text).is_ok() || spelling::percentage(text).is_some();
    match value.as_str() {
        Some(text) if !is_number(text) => names.parse(table, value).map(Definition::Formula),
        _ => number(value, provenance),
    }
}

/// A plain number, or one that is written with %.
fn number(value: Value, provenance: &Provenance) -> Option<Definition> {
    let range = definition::VALUE.range();
    let Some(percent) = value.as_str().and_then(spelling::percentage) else {
        return provenance.param(value, range).map(Definition::Number);
    };
    let percent = value.parsed(|_| range.admit(percent), range.hint())?;
    Some(Definition::Percent(provenance.attributed(value, percent)))
}

fn spot_rule(stated: Value, others: &Values, days_off: &Named<Arc<DaysOff>>) -> Option<SpotRule> {
    let spot = stated.table(&[spot_scope::ALL, spot_times::ALL].concat())?;
    if spot.get(spot_times::OTHER_THAN).is_none() {
        return spot_rules::within(&spot_rules::whole_window(&spot)?, &spot, days_off);
    }
    spot_rules::other_than(&spot, |id| match &others.get(&name_in_formulas(id))?.definition {
        Definition::Spot(rule) => Some(rule),
        _ => None,
    })
}
