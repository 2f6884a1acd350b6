//! No key of a tariff or plan can be added without words for its change.

use std::collections::BTreeSet;
use std::fs;

use super::mutations;
use crate::support::repository;

/// The keys that lay down nothing between a supplier and a customer.
const NO_TERM: [(&str, &str); 15] = [
    ("any_term.superseded_in", "a reminder for the team"),
    ("any_term.window_moved_in", "it answers a guard"),
    ("plan_file.seen_until", "a reminder for the team"),
    ("tariff.seen_until", "a reminder for the team"),
    ("tariff.include", "it says in which file the terms stand"),
    ("named_term.id", "it says which term a version is of"),
    ("market_band.id", "customers know a band by its label"),
    ("time_of_use.id", "customers know a time by its label"),
    ("row.id", "customers know a row by its label"),
    ("set.id", "customers know a set by its label"),
    ("set.label", "it says which set this is, so another label is another set"),
    ("set.main_label", "it only names the customers outside the set"),
    ("set.note", "it puts the set's other keys into words"),
    ("season.label", "it only names the season's months"),
    ("row.note", "it explains the row's label"),
];

/// The keys that cannot have one value before a month and another from then on.
const NO_MONTHS: [(&str, &str); 4] = [
    ("named_term.per", "all the versions of a term must agree in it"),
    ("plan_file.name", "it is stated once for all versions"),
    (
        "tariff.name tariff.area tariff.areas tariff.total_label tariff.months_of_use \
         tariff.subsidies tariff.levy tariff.capped",
        "they are stated once for all versions, and an area that leaves is a tariff that ends",
    ),
    (
        "row.label row.group row.voltage row.capped row.deemed_kwh row.half_of",
        "a row has no versions: it ends, and another starts",
    ),
];

#[test]
fn every_key_is_mutated_or_has_a_reason_not_to_be() {
    let changes = mutations::changes();
    let mutated = keys(changes.iter().map(|mutation| mutation.keys));
    let excused = keys(NO_TERM.iter().chain(&NO_MONTHS).map(|(keys, _)| *keys));
    let declared = BTreeSet::from_iter(["terms", "tariffs"].into_iter().flat_map(declared_in));
    let known = &mutated | &excused;
    let none = BTreeSet::new();
    assert_eq!(&declared - &known, none, "add a mutation of these keys, or a reason");
    assert_eq!(&known - &declared, none, "these keys are not declared");
    assert_eq!(&mutated & &excused, none, "these keys need no reason");
}

fn keys<'a>(lists: impl Iterator<Item = &'a str>) -> BTreeSet<String> {
    lists.flat_map(str::split_whitespace).map(String::from).collect()
}

/// Reads `group { NAME = "key": … }` as `group.key`.
fn declared_in(module: &str) -> Vec<String> {
    let source = fs::read_to_string(repository(&format!("src/inputs/keys/{module}.rs"))).unwrap();
    let mut group = "";
    let mut keys = Vec::new();
    for line in source.lines().map(str::trim).filter(|line| !line.starts_with("//")) {
        if let Some(name) = line.strip_suffix(" {") {
            group = name;
        } else if let Some((_, rest)) = line.split_once(" = \"") {
            keys.push(format!("{group}.{}", rest.split_once('"').unwrap().0));
        }
    }
    keys
}
