//! One number that is wrong: by a slip of the hand, or in any way at all.

use indexmap::IndexSet;
use rust_decimal::Decimal;

use super::bounds::UNKNOWN;
use super::candidate::{Alternatives, Candidate, Lead, Proposal};
use super::equations::Equations;
use super::numbers::Number;
use super::sample::Sample;
use super::solver::{Grid, Numbers, narrowed};
use crate::message::msg;
use crate::pricing::{amount, step_of};

/// How many places a decimal point may have moved. The solver looks no further either.
const FURTHEST: i32 = 4;

/// The number with its decimal point moved, or two neighbouring digits swapped.
pub(super) fn slipped(number: &Number) -> Alternatives {
    let slips = slips(number.old).into_iter();
    slips.flat_map(|new| number.ways.iter().map(move |way| way(new))).collect()
}

/// The number as other tariffs' prices would have it.
pub(super) fn led(number: &Number, leads: &[Lead]) -> Alternatives {
    let mut candidates = Vec::new();
    for lead in leads.iter().filter(|lead| lead.proposal.old == number.old) {
        let changes = number.ways.iter().map(|way| way(lead.proposal.new));
        let followers = changes.filter(|candidate| lead.is_followed_by(candidate));
        candidates.extend(followers.map(|it| Candidate { follows_a_lead: true, ..it }));
    }
    candidates
}

/// The other numbers that leave at most `allowed` prices differing: one for each way to change it.
pub(super) fn solved(number: &Number, sample: &Sample, allowed: usize) -> Alternatives {
    let Some(grid) = grid(number) else { return Vec::new() };
    let solutions = number.ways.iter().filter_map(|way| {
        let runs = grid.solve(&mut Equations::new(sample, &way(UNKNOWN).change), allowed);
        let choices = runs.into_iter().map(|run| (representative(&grid, &run), run));
        let (new, run) = choices.min_by_key(|(new, _)| (new.scale(), (new - grid.old).abs()))?;
        let new = amount::padded(new, number.places);
        Some(with_range(way(new), number, &grid, &run))
    });
    solutions.collect()
}

fn grid(number: &Number) -> Option<Grid> {
    let old = number.range.admit(number.old).ok()?;
    let reach = old.abs().ceil().max(Decimal::ONE) * step_of(-FURTHEST);
    let (least, most) = number.range.ends();
    // A number may have been cut short, as 12 for 12.45.
    let places = (number.places + 2).max(4).min(number.range.places());
    Some(Grid { old, within: least.max(-reach)..=most.min(reach), places })
}

/// The roundest number of a run. Of one that has no end, it is the nearest, or else zero.
fn representative(grid: &Grid, run: &Numbers) -> Decimal {
    let is_endless = run.end() == grid.within.end() || run.start() == grid.within.start();
    let keeps_its_places = is_endless && !run.contains(&Decimal::ZERO);
    let coarsest = if keeps_its_places { grid.old.scale() as i32 } else { -FURTHEST };
    let mut rounder = (coarsest..grid.places as i32).map(|places| narrowed(run, places));
    let roundest = rounder.find(|numbers| !numbers.is_empty()).unwrap_or(run.clone());
    grid.old.clamp(*roundest.start(), *roundest.end()).normalize()
}

/// Says so, if other numbers with as many decimals fit as well.
fn with_range(mut candidate: Candidate, number: &Number, grid: &Grid, run: &Numbers) -> Candidate {
    let Some(Proposal { new, range, .. }) = &mut candidate.proposal else { return candidate };
    let alike = narrowed(run, new.scale() as i32);
    let ends = [alike.start(), alike.end()].map(|end| amount::padded(end.normalize(), new.scale()));
    if ends[0] == ends[1] {
        return candidate;
    }
    *range = Some(ends);
    let [low, high] = ends.map(|end| number.spelt(end));
    let numbers = if run.end() == grid.within.end() {
        msg!("numbers-from", low)
    } else if run.start() == grid.within.start() {
        msg!("numbers-up-to", high)
    } else {
        msg!("numbers-between", low, high)
    };
    Candidate { advice: msg!("others-fit-too", numbers, advice = candidate.advice), ..candidate }
}

/// The numbers that `value` may be a slip for, the nearest first.
fn slips(value: Decimal) -> IndexSet<Decimal> {
    let places = (1..=FURTHEST).flat_map(|places| [places, -places]);
    let moved = places.filter_map(|places| value.checked_mul(step_of(places)));
    let moved = moved.map(|moved| moved.normalize());
    swapped(value).into_iter().chain(moved).filter(|slip| *slip != value).collect()
}

fn swapped(value: Decimal) -> Vec<Decimal> {
    let text: Vec<char> = value.to_string().chars().collect();
    let digits: Vec<usize> = (0..text.len()).filter(|at| text[*at].is_ascii_digit()).collect();
    let swaps = digits.windows(2).filter_map(|pair| {
        let mut text = text.clone();
        text.swap(pair[0], pair[1]);
        String::from_iter(text).parse().ok()
    });
    swaps.collect()
}
