//! Prices that were taken from another month, window or area.

use super::candidate::{Alternatives, Candidate, Change, Kind};
use super::suspect::{Applied, Suspect};
use crate::message::{Message, Said, id_or_label, msg};
use crate::pricing::{Area, Definition, FuelAverage, Method, WindowRule};

pub(super) fn other_months() -> Vec<Alternatives> {
    vec![other_month(-1, msg!("if-month-before")), other_month(1, msg!("if-month-after"))]
}

fn other_month(later: i32, condition: Message) -> Alternatives {
    vec![Candidate::new(Kind::Month, Change::Month(later), condition, msg!("check-months"))]
}

pub(super) fn other_windows(suspect: &Suspect) -> Vec<Alternatives> {
    [1, -1].map(|earlier| candidates(suspect, Move::Earlier(earlier))).into()
}

pub(super) fn other_areas(suspect: &Suspect) -> Vec<Alternatives> {
    let traded = Area::all().into_iter().filter(|area| area.is_traded());
    traded.map(|area| candidates(suspect, Move::To(area))).collect()
}

pub(super) fn area_name(area: Area) -> Message {
    id_or_label(area.key(), area.japanese())
}

/// Where else a term may take its prices from.
#[derive(Clone, Copy)]
enum Move {
    /// By so many months.
    Earlier(i32),
    To(Area),
}

/// The move in each term, in each value of a formula that has several, and in all terms together.
fn candidates(suspect: &Suspect, step: Move) -> Alternatives {
    let moves = |applied: &&Applied| step.apply(&mut applied.version.method.clone(), None);
    let terms: Vec<&Applied> = suspect.terms.iter().filter(moves).collect();
    let mut all = Vec::new();
    for applied in &terms {
        all.extend(within(applied, step, None, &applied.name));
        let values = moving_values(applied, step);
        for (key, label) in values.iter().filter(|_| values.len() > 1) {
            all.extend(within(applied, step, Some(key), &label.said()));
        }
    }
    if terms.len() > 1 {
        let change = Change::tariff(move |tariff| {
            for (_, version) in tariff.terms.iter_mut().flat_map(|term| term.versions.terms_mut()) {
                step.apply(&mut version.method, None);
            }
        });
        let advice = msg!("change-key-throughout", key = step.key());
        all.push(step.candidate(change, &msg!("every-term"), advice).at(terms[0].place));
    }
    all
}

fn within(applied: &Applied, step: Move, value: Option<&str>, name: &Message) -> Alternatives {
    let mut candidates = Vec::new();
    for versions in &applied.choices {
        let value = value.map(str::to_owned);
        let change = versions.change(move |version| {
            step.apply(&mut version.method, value.as_deref());
        });
        candidates
            .push(step.candidate(change, name, versions.advice(step.key())).at(applied.place));
    }
    candidates
}

/// The key and label of each value of a formula that the move changes.
fn moving_values<'a>(applied: &Applied<'a>, step: Move) -> Vec<(&'a str, &'a str)> {
    let values = applied.version.method.own_formula().into_iter().flat_map(|own| &own.values);
    let moving = values.filter(|(_, value)| step.apply_to_value(&mut value.definition.clone()));
    moving.map(|(key, value)| (key.as_str(), value.label.as_str())).collect()
}

impl Move {
    fn key(self) -> &'static str {
        match self {
            Self::Earlier(_) => "window.lag",
            Self::To(_) => "area",
        }
    }

    fn candidate(self, change: Change, name: &Message, advice: Message) -> Candidate {
        match self {
            Self::Earlier(1) => {
                Candidate::new(Kind::Window, change, msg!("if-window-earlier", name), advice)
            }
            Self::Earlier(_) => {
                Candidate::new(Kind::Window, change, msg!("if-window-later", name), advice)
            }
            Self::To(area) => {
                let condition = msg!("if-area", name, area = area_name(area));
                Candidate {
                    area: Some(area),
                    ..Candidate::new(Kind::Area, change, condition, advice)
                }
            }
        }
    }

    /// Whether it changed anything. In a formula, `only` limits it to one value.
    fn apply(self, method: &mut Method, only: Option<&str>) -> bool {
        let mut has_moved = false;
        match method {
            Method::Fuel(fuel) if matches!(fuel.average, FuelAverage::Weighted(_)) => {
                has_moved = self.apply_to(&mut fuel.window, None);
            }
            Method::Market(market) => {
                for spot in market.bands.iter_mut().map(|band| &mut band.spot) {
                    has_moved |= self.apply_to(&mut spot.window.rule, spot.area.as_mut());
                }
            }
            Method::Formula(own) => {
                for (key, value) in &mut own.values {
                    if only.is_none_or(|only| only == key) {
                        has_moved |= self.apply_to_value(&mut value.definition);
                    }
                }
            }
            Method::Fuel(_) | Method::Fixed(_) | Method::Tax(_) => {}
        }
        has_moved
    }

    fn apply_to_value(self, definition: &mut Definition) -> bool {
        match definition {
            Definition::Fuel(_, window) => self.apply_to(window, None),
            Definition::Spot(spot) => self.apply_to(&mut spot.window.rule, spot.area.as_mut()),
            _ => false,
        }
    }

    fn apply_to(self, window: &mut WindowRule, area: Option<&mut Area>) -> bool {
        match self {
            Self::Earlier(months) => {
                window.lag += months;
                true
            }
            Self::To(other) => area.is_some_and(|area| std::mem::replace(area, other) != other),
        }
    }
}
