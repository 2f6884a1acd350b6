//! What a notice says beside its figures is true, for seeded random tariffs in every layout.
//!
//! `generator` makes up a `supplier`, whose prices are worked out without the program, and `inputs`
//! writes it down. `reader` reads the built pages, and `checks` holds them against the supplier.

mod checks;
mod generator;
mod inputs;
mod month;
mod reader;
mod supplier;

use crate::support::Ws;
use checks::{Audit, Claim, Findings};
use generator::Dice;
use reader::Page;
use supplier::{FIRST, LAST, Supplier};

/// How often each kind of claim must be met, so that a reworded sentence cannot slip past unread.
const SEVERAL: usize = 3;

#[test]
fn every_claim_of_a_notice_is_true() {
    let mut dice = Dice::seeded();
    let mut findings = Findings::default();
    for months_of_use in [false, true] {
        audit(&dice.supplier(months_of_use), &mut findings);
    }
    assert!(findings.faults.is_empty(), "{}", findings.faults.join("\n"));
    for claim in Claim::ALL {
        assert!(findings.times_met(claim) >= SEVERAL, "too few {claim:?} in {:?}", findings.met);
    }
}

fn audit(supplier: &Supplier, findings: &mut Findings) {
    let ws = Ws::empty();
    inputs::write(&ws, supplier);
    ws.ok(&format!("build {FIRST}..{LAST}"));
    for month in FIRST.through(LAST) {
        for notice in &supplier.notices {
            let html = ws.read(&format!("output/draft/{month}/{}/index.html", notice.id));
            Audit { supplier, notice, month, page: &Page::read(&html), findings }.run();
        }
    }
}
