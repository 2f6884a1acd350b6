//! The numbers behind a price that a team has entered, and the ways to change each.

use indexmap::IndexSet;
use rust_decimal::Decimal;

use super::candidate::{Candidate, Change, Kind, Proposal};
use super::formulas::{self, Written};
use super::sample::{Sample, is_market_price};
use super::suspect::Suspect;
use crate::inputs::ranges::{self, Range};
use crate::message::msg;
use crate::pricing::{Entry, Expr, Param, Unit};

pub(super) struct Number<'a> {
    pub old: Decimal,
    /// How many decimals it is shown with.
    pub places: u32,
    /// What its key may hold.
    pub range: Range,
    is_percent: bool,
    /// The smallest change first.
    pub ways: Vec<Way<'a>>,
}

/// Puts another number in its place.
type Way<'a> = Box<dyn Fn(Decimal) -> Candidate + 'a>;

impl Number<'_> {
    pub fn spelt(&self, value: Decimal) -> String {
        spelt(value, self.is_percent)
    }
}

fn spelt(value: Decimal, is_percent: bool) -> String {
    format!("{value}{}", if is_percent { "%" } else { "" })
}

pub(super) fn behind<'a>(suspect: &'a Suspect, sample: &Sample) -> Vec<Number<'a>> {
    let entered = suspect.figures().filter(|entry| !is_market_price(entry));
    let mut all = Vec::from_iter(entered.filter_map(|entry| parameter(suspect, sample, entry)));
    for written in formulas::behind(suspect) {
        let numbers = written.parts(constant);
        for old in IndexSet::<Decimal>::from_iter(numbers.iter().copied()) {
            let count = numbers.iter().filter(|other| **other == old).count();
            all.push(in_formula(&written, old, count));
        }
    }
    all
}

/// In the block that the suspect reads, or in each block that has the same value for it.
fn parameter<'a>(suspect: &Suspect, sample: &Sample, entry: &'a Entry) -> Option<Number<'a>> {
    let param = entry.param()?;
    let old = param.value;
    let is_percent = entry.name.unit == Unit::Percent;
    let way = |is_throughout: bool| -> Way<'a> {
        let name = suspect.name_of(entry);
        let key = param.place.key.without_positions();
        let advice = if is_throughout {
            msg!("change-key-throughout", key)
        } else {
            msg!("change-key", key)
        };
        Box::new(move |new| {
            let [old_text, new_text] = [old, new].map(|value| spelt(value, is_percent));
            let condition = msg!("if-value", name, old = old_text, new = new_text);
            let change = replaced(entry, param, is_throughout, new);
            let candidate = Candidate::new(Kind::Value, change, condition, advice.clone());
            candidate.at(&param.place).proposing(Proposal::new(old, new, None))
        })
    };
    let mut ways = vec![way(false)];
    let namesakes = sample.figures().filter(|other| other.quantity() == entry.quantity());
    let mut blocks = namesakes.filter_map(Entry::param);
    if blocks.any(|other| other.value == old && other.place != param.place) {
        ways.push(way(true));
    }
    Some(Number {
        old,
        places: entry.known()?.scale(),
        range: range_of(entry, param),
        is_percent,
        ways,
    })
}

fn replaced(entry: &Entry, param: &Param, is_throughout: bool, new: Decimal) -> Change {
    let quantity = entry.quantity().clone();
    let param = param.clone();
    Change::rules(move |figure| {
        let given = figure.entry.param().filter(|_| *figure.entry.quantity() == quantity)?;
        let is_reached = is_throughout || given.place == param.place;
        (is_reached && given.value == param.value).then_some(Expr::Number(new))
    })
}

/// What the reader of the inputs would accept in its place.
fn range_of(entry: &Entry, param: &Param) -> Range {
    let key = param.place.key.without_positions();
    match Vec::from_iter(key.split('.'))[..] {
        ["fuel" | "island", "base_price" | "cap", ..] => ranges::FUEL_PRICE,
        ["fuel" | "island", "base_units", ..] => ranges::BASE_UNIT,
        ["market", "base_price" | "dead_band", ..] => ranges::SPOT_PRICE,
        ["fuel" | "island", "weights", ..] | ["market", ..] => ranges::WEIGHT,
        ["fixed", ..] => ranges::FIXED,
        ["tax", ..] => ranges::PERCENT,
        ["rate", ..] => ranges::RATE,
        _ if entry.name.unit == Unit::Kwh => ranges::DEEMED_KWH,
        _ => ranges::VALUE,
    }
}

/// Wherever the number stands in the formula, or in one of its `count` places.
fn in_formula<'a>(written: &Written<'a>, old: Decimal, count: usize) -> Number<'a> {
    let occurrences = (0..count).filter(|_| count > 1).map(Some);
    let mut ways: Vec<Way> = Vec::new();
    for nth in [None].into_iter().chain(occurrences) {
        for versions in written.choices() {
            let written = written.clone();
            ways.push(Box::new(move |new| {
                let name = &written.name;
                let condition = match nth {
                    None => msg!("if-number", name, old, new),
                    Some(nth) => msg!("if-nth-number", name, nth = nth + 1, old, new),
                };
                let replace =
                    move |part: &Expr| (constant(part)? == old).then_some(Expr::Number(new));
                let candidate = written.candidate(Kind::Value, condition, versions, nth, replace);
                candidate.proposing(Proposal::new(old, new, nth))
            }));
        }
    }
    Number { old, places: old.scale(), range: ranges::VALUE, is_percent: false, ways }
}

fn constant(part: &Expr) -> Option<Decimal> {
    if let Expr::Number(number) = part { Some(*number) } else { None }
}
