//! Change any one key of seeded terms, and the frame names that change and no other, with the effect
//! that independent arithmetic gives. `NENCHO_SEEDS=1..9` tries other numbers.

mod arithmetic;
mod closure;
mod expected;
mod facts;
mod mutation;
mod mutations;
mod terms;

use std::ops::Range;

use nencho::Workspace;
use rayon::prelude::*;

use self::expected::Expected;
use self::facts::Facts;
use self::mutation::Mutation;
use self::terms::FROM;
use super::frame::Frame;
use crate::support::Ws;
use crate::support::dice::Dice;

#[test]
fn a_change_of_any_key_is_named_and_priced() {
    seeds().for_each(|seed| audit(&mutations::changes(), seed));
}

#[test]
fn terms_that_are_only_restated_claim_no_change() {
    seeds().for_each(|seed| audit(&mutations::restatements(), seed));
}

fn seeds() -> Range<u8> {
    let Ok(range) = std::env::var("NENCHO_SEEDS") else { return 0..1 };
    let (first, end) = range.split_once("..").expect("NENCHO_SEEDS is a range such as 1..40");
    first.parse().unwrap()..end.parse().unwrap()
}

/// Builds a notice for each mutation, all in one workspace.
fn audit(mutations: &[Mutation], seed: u8) {
    let ws = Ws::empty();
    let mut dice = Dice::seeded(seed);
    let mut facts = Facts::new(Dice::seeded(!seed));
    let mut notices = Vec::new();
    for (number, mutation) in mutations.iter().enumerate() {
        let id = format!("n{number}");
        let sides = mutation.sides(&mut dice);
        sides.write(&ws, &id);
        notices.push((id, mutation, Expected::of(mutation, &sides, &mut facts)));
    }
    facts.write(&ws);
    ws.ok(&format!("build {FROM}"));

    let workspace = Workspace::open(&ws.root).unwrap();
    let reports = notices.par_iter().map(|(id, mutation, expected)| {
        let frame = Frame::of(&ws, &format!("draft/{FROM}/{id}"));
        let figures = workspace.figures(FROM.parse().unwrap(), id, None).unwrap();
        let faults = expected.faults(&frame, |figure| figures.get(figure).ok());
        String::from_iter(faults.iter().map(|fault| format!("{}: {fault}\n", mutation.title())))
    });
    let report: String = reports.collect();
    assert!(report.is_empty(), "with the seed {seed}:\n{report}");
}
