//! The input files that a notice's month is made from.

use std::collections::BTreeSet;

use crate::notice::Calculation;
use crate::pricing::{Entry, Tariff};
use crate::problem::Place;

pub fn files(calculation: &Calculation) -> BTreeSet<String> {
    let notice = calculation.notice;
    let given = calculation.sheet.entries().filter_map(Entry::param).map(|param| &param.place);
    let places = given.chain(notice.tariffs().flat_map(places_of)).chain([&notice.place]);
    let tariffs = notice.tariffs().map(|tariff| tariff.file());
    places.map(|place| place.file.to_string()).chain(tariffs).collect()
}

/// Where its rows, terms, days off and subsidies are written.
fn places_of(tariff: &Tariff) -> Vec<&Place> {
    let mut places: Vec<&Place> = tariff.rows.iter().map(|row| &row.place).collect();
    places.extend(tariff.subsidies.iter().map(|subsidy| &subsidy.known_place));
    for version in tariff.terms.iter().flat_map(|term| term.versions.versions()) {
        places.push(&version.place);
        let rules = version.terms.iter().flat_map(|terms| terms.method.spot_rules());
        places.extend(rules.filter_map(|rule| rule.days_off.as_ref()).map(|list| &list.place));
    }
    places
}
