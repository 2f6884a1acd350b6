//! Every customer is told the truth, and all of it, for seeded random tariffs in every layout.
//!
//! `generator` makes up a `supplier`, and `inputs` writes it down. What each `customer` pays, and
//! each model `bill`, is worked out without the program. `reader` and `mail` read what is published,
//! its `sentences` and the `lines` of its tables become statements, each with a `scope`, and
//! `checks` holds those against the customers.

mod bill;
mod checks;
mod customer;
mod generator;
mod inputs;
mod lines;
mod mail;
mod month;
mod reader;
mod scope;
mod sentences;
mod statement;
mod supplier;

use std::ops::Range;

use crate::support::Ws;
use checks::{Audit, Claim, Findings, Medium};
use generator::Dice;
use month::Month;
use reader::Page;
use supplier::{FIRST, LAST, Notice, Supplier};

/// How often each kind of claim must be met, so that a reworded sentence cannot slip past unread.
const SEVERAL: usize = 3;
const USUAL_SEEDS: Range<u8> = 0..3;

#[test]
fn each_customer_is_told_what_is_true_and_all_that_changed() {
    let mut findings = Findings::default();
    for seed in seeds() {
        publish_and_audit(&Dice::seeded(seed).supplier(), &mut findings);
    }
    let mut rare = if seeds() == USUAL_SEEDS { Claim::all() } else { Vec::new() };
    rare.retain(|claim| findings.times_met(*claim) < SEVERAL);
    let mut faults = Vec::from_iter(findings.faults);
    faults.extend(rare.iter().map(|claim| format!("too few of {claim:?}")));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn seeds() -> Range<u8> {
    let Ok(range) = std::env::var("NENCHO_SEEDS") else { return USUAL_SEEDS };
    let (first, end) = range.split_once("..").expect("NENCHO_SEEDS is a range such as 1..40");
    first.parse().unwrap()..end.parse().unwrap()
}

fn publish_and_audit(supplier: &Supplier, findings: &mut Findings) {
    let ws = Ws::empty();
    inputs::write(&ws, supplier);
    // Random prices jump as slips do.
    ws.ok(&format!("publish {FIRST}..{LAST} --force"));
    for month in FIRST.through(LAST) {
        audit_month(&ws, supplier, None, month, findings);
    }

    let corrected = supplier.corrected();
    inputs::write(&ws, &corrected);
    ws.ok(&format!("publish {LAST} --force --correct 入力の誤り"));
    audit_month(&ws, &corrected, Some(supplier), LAST, findings);
}

fn audit_month(
    ws: &Ws,
    supplier: &Supplier,
    mistaken: Option<&Supplier>,
    month: Month,
    findings: &mut Findings,
) {
    for notice in &supplier.notices {
        for medium in [Medium::Notice, Medium::Fragment, Medium::Mail] {
            let page = &read(ws, notice, month, medium);
            Audit { supplier, mistaken, notice, month, medium, page, findings }.run();
        }
    }
}

fn read(ws: &Ws, notice: &Notice, month: Month, medium: Medium) -> Page {
    let id = &notice.id;
    let export = |format| ws.ok(&format!("export {month} --notice {id} --format {format}")).out;
    match medium {
        Medium::Notice => {
            Page::read(&ws.read(&format!("output/published/{month}/{id}/index.html")))
        }
        Medium::Fragment => Page::read(&export("html")),
        Medium::Mail => mail::read(&export("text")),
    }
}
