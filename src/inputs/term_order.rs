//! A tariff's terms as one list, and whether each fits into it.

use indexmap::IndexMap;

use super::terms::TermBlock;
use super::{own_term, terms};
use crate::message::msg;
use crate::pricing::{
    Area, DEEMED_KWH, Definition, FUEL, Month, Row, Schedule, SeriesRef, Tariff, Term, TermVersion,
    UNROUNDED, Version, name_in_formulas,
};
use crate::problem::Problem;

/// Ids that other figures, causes or columns of the billing data have.
const TAKEN: &str = "total subsidy before-subsidy fuel-net fuel-uncapped fuel-unit island-unit market-coefficient deemed-kwh deemed_kwh \
    bill correction history cause levy previous change fuel-prices cap season revision rounding \
    month edition date row label voltage unit set basic basic-rate contract contract-kw per-kw kwh metered-kwh minimum minimum-kwh \
    power-factor power-factor-base energy charges adjustment direct-debit discount subtotal total-man";
/// Ids that are taken only where the tariff has a block of that kind.
const TAKEN_BESIDE: [(&str, &[&str]); 4] = [
    ("fuel", &["price", "average"]),
    ("island", &["price", "average"]),
    ("market", &["spot", "average"]),
    ("tax", &["before-tax", "taxed", "untaxed"]),
];
const MAX_TERMS: usize = 16;

/// A term while its versions are being collected.
struct Collected {
    kind: &'static str,
    versions: Vec<Version<TermVersion>>,
}

/// The blocks' versions by term: the usual terms first, then formulas as they stand, then tax.
pub fn terms(
    mut blocks: Vec<TermBlock>,
    area: Option<Area>,
    rows: &[Row],
    problems: &mut Vec<Problem>,
) -> Vec<Term> {
    blocks.sort_by_key(|block| terms::kinds().position(|kind| kind == block.kind));
    let mut by_id: IndexMap<&str, Collected> = IndexMap::new();
    for TermBlock { id, kind, version } in &blocks {
        // The last release let a row be called `fixed`.
        if is_taken(id, &blocks) || (id != kind && rows.iter().any(|row| row.id == *id)) {
            problems.push(version.place.refuse(msg!("term-id-taken", id)));
        }
        let term = by_id.entry(id).or_insert(Collected { kind, versions: Vec::new() });
        let mut version = version.clone();
        if let Some(terms) = &mut version.terms {
            if let Some(area) = area {
                terms.method.localise(area);
            }
            let mut earlier = term.versions.iter().flat_map(|other| &other.terms);
            if earlier.any(|other| other.per_kw != terms.per_kw) {
                problems.push(version.place.refuse(msg!("per-changes", id)));
            }
        }
        term.versions.push(version);
    }
    if let Some(surplus) = by_id.values().nth(MAX_TERMS) {
        problems.push(surplus.versions[0].place.refuse(msg!("too-many-terms", limit = MAX_TERMS)));
    }
    let mut terms = Vec::new();
    for (id, Collected { kind, mut versions }) in by_id {
        cut_short(&mut versions);
        let schedule = Schedule::new(kind, versions, problems);
        let versions = if kind == FUEL { schedule.ongoing() } else { schedule };
        terms.push(Term { id: id.into(), versions });
    }
    terms
}

/// A version yields, whatever its `until`, to the term's end and to a version in a file that
/// includes its own. So neither needs to change it. `versions` are in the order of their files.
fn cut_short(versions: &mut [Version<TermVersion>]) {
    for at in 0..versions.len() {
        let Version { period, place, .. } = &versions[at];
        let overriding = versions.iter().enumerate().filter(|(position, other)| {
            other.terms.is_none() || (*position > at && other.place.file != place.file)
        });
        let starts = overriding.map(|(_, other)| other.period.first);
        let start = starts.filter(|start| period.first < *start && *start <= period.last).min();
        if let Some(start) = start.filter(|_| period.last != Month::OPEN) {
            versions[at].period.last = start - 1;
        }
    }
}

/// Whether something other than a term goes by `id` in a tariff of these blocks.
fn is_taken(id: &str, blocks: &[TermBlock]) -> bool {
    let has_block = |kind: &str| blocks.iter().any(|block| block.kind == kind);
    TAKEN.split_whitespace().any(|taken| taken == id)
        || TAKEN_BESIDE.iter().any(|(kind, ids)| ids.contains(&id) && has_block(kind))
        || ["subsidy-", "tier-", "time-"].iter().any(|start| id.starts_with(start))
}

/// What the terms name that the tariff does not have. A file that others include may leave that to them.
pub fn flaws(tariff: &Tariff) -> Vec<Problem> {
    let mut flaws = Vec::new();
    for (at, term) in tariff.terms.iter().enumerate() {
        let earlier: Vec<String> =
            tariff.terms[..at].iter().map(|term| name_in_formulas(&term.id)).collect();
        for version in term.versions.versions() {
            let Some(terms) = &version.terms else { continue };
            flaws.extend(flaws_of(terms, &earlier));
            // An area that joins later needs no value in the versions before that.
            if version.period.overlap(tariff.period).is_some() {
                flaws.extend(values_without_the_area(terms, tariff.area));
            }
        }
    }
    flaws
}

fn values_without_the_area(version: &TermVersion, area: Option<Area>) -> Vec<Problem> {
    let mut flaws = Vec::new();
    for (series, _) in version.method.series() {
        if series.lacks_its_area() {
            flaws.push(series.place.refuse(msg!("needs-an-area", what = SeriesRef::AREA)));
        }
    }
    for value in version.method.own_formula().iter().flat_map(|formula| formula.values.values()) {
        if let Definition::ByArea(place, _) = &value.definition {
            flaws.push(place.refuse(match area {
                Some(area) => msg!("by-area-lacks", label = value.label, area = area.key()),
                None => msg!("needs-an-area", what = "by_area"),
            }));
        }
    }
    flaws
}

/// The flaws of one version, which may name the `earlier` terms.
fn flaws_of(version: &TermVersion, earlier: &[String]) -> Vec<Problem> {
    let mut flaws: Vec<Problem> =
        version.method.spot_rules().iter().filter_map(|rule| rule.area().err()).collect();
    for (id, place) in &version.replaces {
        if version.per_kw || !earlier.contains(&name_in_formulas(id)) {
            flaws.push(place.refuse(msg!("replaces-no-term", id)));
        }
    }
    let Some(term) = version.method.own_formula() else { return flaws };
    let unrounded = earlier.iter().map(|name| format!("{name}{UNROUNDED}"));
    let prices: Vec<String> = earlier.iter().cloned().chain(unrounded).collect();
    for (formula, (name, span)) in term.outside_names() {
        if !prices.contains(name) {
            let known = term.values.keys().chain(&prices).map(String::as_str).chain([DEEMED_KWH]);
            let cause = if name.is_ascii() || term.values.is_empty() {
                own_term::unknown_name(name, known)
            } else {
                own_term::unknown_label(name, &term.values)
            };
            flaws.push(formula.refuse(*span, cause));
        }
    }
    flaws
}
