//! What is said of the changes that fit, and of those that could not be tried.

use std::collections::BTreeSet;

use super::search::{Fit, Open};
use super::{StatedPrice, windows};
use crate::message::{Message, msg};
use crate::pricing::{RowFigure, Tariff};
use crate::reconcile::coverage::{in_set, row_name};

/// A sentence names so many of the prices that a change leaves. The JSON has them all.
const MOST_NAMED: usize = 12;

/// `left` are those of the `stated` prices that would still differ.
pub(super) fn explanation(
    fit: &Fit,
    tariff: &Tariff,
    stated: &[StatedPrice],
    left: &[&StatedPrice],
) -> Message {
    let condition = &fit.candidate.condition;
    let outcome = outcome(stated, left.len());
    let mut advice = fit.candidate.advice.clone();
    if !left.is_empty() {
        advice = msg!("still-differing", prices = names(tariff, left), advice);
    }
    match fit.ties.iter().cloned().reduce(|one, other| msg!("one-or-other", one, other)) {
        Some(ties) => msg!("explanation-with-ties", condition, outcome, ties, advice),
        None => msg!("explanation", condition, outcome, advice),
    }
}

fn outcome(stated: &[StatedPrice], left: usize) -> Message {
    let count = stated.len();
    let months = BTreeSet::from_iter(stated.iter().map(|price| price.month)).len();
    match count {
        _ if left > 0 => msg!("most-prices-agree", agreed = count - left, count),
        1 => msg!("the-price-agrees"),
        _ if count == months => msg!("all-months-agree", count),
        _ => msg!("all-prices-agree", count, months),
    }
}

fn names(tariff: &Tariff, prices: &[&StatedPrice]) -> Message {
    let named = prices.iter().take(MOST_NAMED).map(|price| name(tariff, price));
    let prices_named = Message::joined(named, ", ");
    match prices.len().saturating_sub(MOST_NAMED) {
        0 => prices_named,
        count => msg!("prices-and-more", prices = prices_named, count),
    }
}

fn name(tariff: &Tariff, price: &StatedPrice) -> Message {
    let set = price.set.as_deref();
    let title = tariff.row(&price.row).map(|row| row.title()).unwrap_or_default();
    let mut row = row_name(&price.row, set, &in_set(&title, Some(tariff), set));
    if price.figure == RowFigure::BeforeSubsidy {
        row = msg!("stated-before-subsidy", row);
    }
    msg!("price-of-month", month = price.month, row)
}

pub(super) fn untried(open: Vec<Open>) -> Vec<Message> {
    let mut sentences = Vec::new();
    // These are told in one sentence, as there are ten of them.
    let mut areas = Vec::new();
    for Open { candidate, cause, mended } in open {
        let condition = candidate.condition;
        match candidate.area {
            Some(area) if mended == 0 => areas.push(windows::area_name(area)),
            _ if mended == 0 => sentences.push(msg!("untried", condition, cause)),
            _ => sentences.push(msg!("tried-in-part", condition, count = mended, cause)),
        }
    }
    if !areas.is_empty() {
        sentences.push(msg!("untried-areas", areas = Message::joined(areas, ", ")));
    }
    sentences
}
