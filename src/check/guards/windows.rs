//! A new version of a term that takes its prices from other months or days than the last did.

use super::past::Past;
use super::slip::Slip;
use crate::message::{Message, Said, msg, named};
use crate::pricing::{
    Basis, Definition, Entry, FuelAverage, Method, Month, Period, Row, SpotWindow, Term, WindowRule,
};

#[derive(Clone, Copy, PartialEq)]
enum Window {
    Fuel(WindowRule),
    Spot(SpotWindow),
}

impl Window {
    fn is_of_a_kind_with(self, other: Self) -> bool {
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
    }

    fn in_month(self, month: Month) -> Message {
        match self {
            Self::Fuel(rule) => rule.window(month).said(),
            Self::Spot(window) => {
                let (first, last) = window.days(month);
                (first..=last).said()
            }
        }
    }
}

/// A window that a version reads, with the name of its value. A built-in term's has no name.
struct Reading<'a> {
    name: Option<&'a str>,
    window: Window,
}

pub fn slips(basis: &Basis, rows: &[&Row], past: &Past) -> Vec<Slip> {
    let month = basis.parameters_of;
    let last_published = month - past.months_since_last();
    let mut slips = Vec::new();
    for (term, terms) in basis.tariff.in_force(month) {
        let Some(version) = term.versions.version(month) else { continue };
        let known = meant_since(term, Period { first: last_published, last: month });
        let Some(earlier) = term.versions.terms(known.unwrap_or(last_published)) else { continue };
        let Some((old, new)) = moved(&readings(&earlier.method), &readings(&terms.method)) else {
            continue;
        };
        if !rows.iter().any(|row| terms.covers(row)) {
            continue;
        }
        let before = old.in_month(month);
        let now = new.in_month(month);
        let key = format!("{}.{} reads {}", basis.tariff.id, term.id, now.english());
        let tariff = named(&basis.tariff.id, &basis.tariff.name);
        let id = named(&term.id, term.name());
        let cause = msg!("window-moves", id, tariff, month, before, now);
        let advice = msg!("window-is-meant-hint", first = version.period.first);
        let is_habit = past.is_published_with(Entry::is_observed);
        slips.push(Slip::new(key, &version.place, cause).advising(advice).habit_if(is_habit));
    }
    slips
}

/// The start of the last version within `months` that says that its new window is meant.
fn meant_since(term: &Term, months: Period) -> Option<Month> {
    let says_so = |start: &Month| {
        let version = term.versions.version(*start).filter(|it| it.period.first == *start);
        version.and_then(|version| version.terms.as_ref()?.window_moved_in) == Some(*start)
    };
    months.months().rev().find(says_so)
}

fn readings(method: &Method) -> Vec<Reading<'_>> {
    let unnamed = |window| Reading { name: None, window };
    match method {
        Method::Fuel(formula) if matches!(formula.average, FuelAverage::Weighted(_)) => {
            vec![unnamed(Window::Fuel(formula.window))]
        }
        Method::Market(market) => {
            market.bands.iter().map(|band| unnamed(Window::Spot(band.spot.window))).collect()
        }
        Method::Formula(formula) => {
            let values = formula.values.iter();
            values.filter_map(|(name, value)| named_reading(name, &value.definition)).collect()
        }
        _ => Vec::new(),
    }
}

fn named_reading<'a>(name: &'a str, definition: &Definition) -> Option<Reading<'a>> {
    let window = match definition {
        Definition::Fuel(_, rule) => Window::Fuel(*rule),
        Definition::Spot(rule) => Window::Spot(rule.window),
        _ => return None,
    };
    Some(Reading { name: Some(name), window })
}

/// The first old window that is replaced, and the new one in its place.
fn moved(before: &[Reading], now: &[Reading]) -> Option<(Window, Window)> {
    before.iter().find_map(|old| {
        let new = successor(old, now)?.window;
        (new != old.window).then_some((old.window, new))
    })
}

/// The reading of the same name. One that was renamed is known by its window, or else by its kind.
fn successor<'a>(old: &Reading, now: &'a [Reading<'a>]) -> Option<&'a Reading<'a>> {
    let of_its_kind = || now.iter().filter(|new| new.window.is_of_a_kind_with(old.window));
    of_its_kind()
        .find(|new| new.name == old.name)
        .or_else(|| of_its_kind().find(|new| new.window == old.window))
        .or_else(|| of_its_kind().next())
}
