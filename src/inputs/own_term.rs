//! A `[[term]]`'s formula and its `[term.values]`.

use std::sync::Arc;

use indexmap::IndexMap;

use super::fields::{Table, Value};
use super::folder::Named;
use super::provenance::Provenance;
use super::{ranges, series, shorthand, spot_rules};
use crate::message::{Message, msg};
use crate::pricing::{
    DEEMED_KWH, DaysOff, Definition, Formula, Fuel, NamedValue, OwnFormula, STEP, is_name,
    name_in_formulas, spelling,
};
use crate::problem::{Problem, suggest};

const DEFINITIONS: [&str; 6] = ["value", "by_row", "formula", "fuel", "spot", "series"];
const MAX_VALUES: usize = 64;

pub fn read(
    block: &Table,
    provenance: &Provenance,
    days_off: &Named<Arc<DaysOff>>,
) -> Option<OwnFormula> {
    let text = block.need("formula");
    let (formula, mut entries) = (text.and_then(|text| parse(block, text)), Vec::new());
    if let Some(values) = block.get("values") {
        entries.extend(values.map()?.values());
    }
    if entries.len() > MAX_VALUES {
        return block.reject(msg!("too-many-values", limit = MAX_VALUES));
    }
    // In the file's order, but for "all other time", which needs the other bands first.
    let is_other = |entry: &Value| {
        entry.is_table()
            && entry
                .map()
                .and_then(|table| {
                    table.get("spot").filter(Value::is_table)?.map()?.get("other_than")
                })
                .is_some()
    };
    entries.sort_by_key(|entry| (is_other(entry), entry.place().line));
    let (mut values, mut places) = (IndexMap::new(), Vec::new());
    for entry in &entries {
        let (name, id) = (name_in_formulas(entry.key), entry.key);
        let reserved = ["previous", "change", "formula", DEEMED_KWH].contains(&name.as_str())
            || id.starts_with(STEP);
        if !is_name(id) || reserved || values.contains_key(&name) {
            entry.reject::<()>(msg!("not-a-value-name", id));
        } else if let Some(value) =
            value(*entry, &provenance.within("values").within(id), &values, days_off)
        {
            values.insert(name, value);
            places.push(entry.place());
        }
    }
    let formula = formula.filter(|_| values.len() == entries.len())?;
    let mut order = IndexMap::new();
    if let Err(problem) = reach(&formula, &values, &mut Vec::new(), &mut order) {
        block.report(vec![problem]);
        return None;
    }
    let own = OwnFormula { values: order, unconfirmed: provenance.doubt(text?), formula };
    let outside: Vec<&str> = own.outside_names().map(|(_, (name, _))| name.as_str()).collect();
    // Bands that only mark out "all other time" are in use too.
    let bounds_other = |value: &NamedValue| {
        entries.iter().any(is_other) && matches!(value.definition, Definition::Spot(_))
    };
    for ((name, value), place) in values
        .iter()
        .zip(places)
        .filter(|((name, value), _)| !own.values.contains_key(*name) && !bounds_other(value))
    {
        // A misspelt name leaves a value unused, and is the better thing to point at.
        let misspelt = own.outside_names().find(|(_, (other, _))| {
            strsim::damerau_levenshtein(other, name) <= 2 || name.starts_with(&format!("{other}_"))
        });
        block.report(vec![match misspelt {
            Some((formula, (other, spot))) => {
                formula.refuse(*spot, unknown_name(other, [name.as_str()]))
            }
            None if outside.is_empty() => place.refuse(msg!("unused-value", id = value.id)),
            None => place.refuse(msg!(
                "unused-value-and-others",
                id = value.id,
                others = outside.join(", ")
            )),
        }]);
    }
    Some(own)
}

pub fn unknown_name<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Message {
    msg!("unknown-name", name, near = suggest(name, known))
}

fn parse(table: &Table, text: Value) -> Option<Formula> {
    Formula::parse(text.string()?, text.place()).map_err(|problem| table.report(vec![problem])).ok()
}

/// Puts the values that `formula` reads into `order`, each after those that it reads.
fn reach<'a>(
    formula: &'a Formula,
    values: &'a IndexMap<String, NamedValue>,
    open: &mut Vec<&'a str>,
    order: &mut IndexMap<String, NamedValue>,
) -> Result<(), Problem> {
    for (name, spot) in &formula.names {
        let Some(value) = values.get(name).filter(|_| !order.contains_key(name)) else { continue };
        let start = open.iter().position(|other| other == name);
        open.push(name);
        if let Some(start) = start {
            return Err(
                formula.refuse(*spot, msg!("formula-cycle", cycle = open[start..].join(" → ")))
            );
        }
        value
            .definition
            .formulas()
            .into_iter()
            .try_for_each(|formula| reach(formula, values, open, order))?;
        open.pop();
        order.insert(name.clone(), value.clone());
    }
    Ok(())
}

fn value(
    entry: Value,
    provenance: &Provenance,
    others: &IndexMap<String, NamedValue>,
    days_off: &Named<Arc<DaysOff>>,
) -> Option<NamedValue> {
    let misstated = || msg!("value-definition", id = entry.key, keys = DEFINITIONS.join(", "));
    if !entry.is_table() {
        return entry.reject(misstated());
    }
    let table = entry.table(
        &[&DEFINITIONS[..], &["label", "unit", "window", "source", "unconfirmed"]].concat(),
    )?;
    let (label, provenance) = (table.need_text("label"), provenance.overridden(&table));
    let [stated] = DEFINITIONS.iter().filter_map(|key| table.get(key)).collect::<Vec<_>>()[..]
    else {
        return entry.reject(misstated());
    };
    if let Some(window) = table.get("window").filter(|_| stated.key != "fuel") {
        return window.reject(msg!("window-misplaced"));
    }
    let number = |value| provenance.param(value, ranges::VALUE).map(Definition::Number);
    let definition = match stated.key {
        "value" => number(stated)?,
        "formula" => Definition::Formula(parse(&table, stated)?),
        "by_row" => {
            let row = |value: Value| match value
                .as_str()
                .filter(|text| spelling::amount(text).is_err())
            {
                Some(_) => Some((value.key.to_owned(), Definition::Formula(parse(&table, value)?))),
                None => Some((
                    value.key.to_owned(),
                    provenance.param(value, ranges::VALUE).map(Definition::Number)?,
                )),
            };
            Definition::ByRow(
                stated.place(),
                stated.map()?.values().map(row).collect::<Option<_>>()?,
            )
        }
        "fuel" => {
            Definition::Fuel(stated.choice(&Fuel::ALL, Fuel::key)?, shorthand::fuel_window(&table)?)
        }
        "series" => Definition::Series(series::reference(stated)?),
        _ => {
            let spot = stated.table(&[&["area", "window"], spot_rules::TIME_KEYS].concat())?;
            let band = |id: &str| match &others.get(&name_in_formulas(id))?.definition {
                Definition::Spot(rule) => Some(rule),
                _ => None,
            };
            Definition::Spot(match spot.get("other_than") {
                Some(_) => spot_rules::other_than(&spot, band)?,
                None => spot_rules::within(&spot_rules::whole_window(&spot)?, &spot, days_off)?,
            })
        }
    };
    Some(NamedValue { id: entry.key.into(), label: label?, unit: table.text("unit"), definition })
}
