//! A revision notice as it goes out, and afterwards.

use super::supplier::*;
use crate::support::{Run, Ws};

const PUBLISH: &str = "publish 2026-07 --notice new";

fn owes_a_correction(ws: &Ws) -> bool {
    let status = Run::of(&mut ws.command("status"));
    assert_ne!(status.code, Some(2), "{}", status.err);
    (status.out + &status.err).contains("--correct")
}

#[test]
fn prices_that_are_added_later_owe_no_correction() {
    let ws = without_the_cap();
    ws.ok(PUBLISH);
    // Those of 2025-12, which is among the twelve months before the announcement.
    add_crude(&ws, "2025-07..2025-09", 52_000);
    ws.ok("check --strict");
    assert!(!owes_a_correction(&ws));
}

#[test]
fn a_change_that_is_added_later_is_owed_although_it_moves_no_figure() {
    let ws = without_the_cap();
    ws.ok(PUBLISH);
    assert!(!owes_a_correction(&ws));
    // The office does not pay by direct debit.
    ws.append(PLAN, &rates("2026-07", "17.50", ""));
    ws.ok("check --strict");
    assert!(owes_a_correction(&ws));
    ws.refuses(PUBLISH, &["--correct"]);
}

#[test]
fn publishing_warns_of_a_missing_registration_number_or_contact() {
    let warnings = [("registration =", "no registration number"), ("contact =", "no contact")];
    for (key, _) in warnings {
        let ws = without_the_cap();
        ws.edit(SETTINGS, key, "#");
        let run = ws.ok(PUBLISH);
        let printed = run.out + &run.err;
        for (about, warning) in warnings {
            assert_eq!(printed.contains(warning), about == key, "{printed}");
        }
    }
}

#[test]
fn the_text_of_the_mail_has_the_frames_sentences_and_a_link() {
    let ws = without_the_cap();
    ws.append(PLAN, &rates("2026-07", "19.50", DISCOUNT));
    let frame = built(&ws);
    frame.says(&["上限", "50000"]).says(&["17.50", "19.50"]).says(&["+40000円"]);
    ws.ok(PUBLISH);
    let mail = ws.ok("export 2026-07 --format text").out;
    let text = String::from_iter(mail.split_whitespace()).replace(',', "");
    for sentence in &frame.0 {
        assert!(text.contains(sentence), "no `{sentence}` in:\n{mail}");
    }
    assert!(mail.contains("https://example.com/notices/2026-07/new"), "{mail}");
}
