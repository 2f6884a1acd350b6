//! What version 0.2 stored and copied out, in the hands of this version.

use crate::support::*;

fn copy_templates_into(ws: &Ws) {
    for (name, bytes) in files(&repository("tests/fixtures/templates-0.2/templates")) {
        ws.write(format!("templates/{name}"), bytes);
    }
}

/// The fuel price is (38,700 − 27,400) × 0.7 ÷ 1,000, the market price (15.20 − 8.00) × 0.3, and
/// the formula's (15.20 − 11.60) ÷ 0.931 × 1.1. The subsidy takes 2.00, 1.00 and 2.00 off them.
const AUGUST: &str = "low.metered.total=5.91 high.high.total=1.16 spot.metered.total=2.25";

#[test]
fn its_workspace_checks_and_carries_on_without_another_force() {
    let ws = Ws::fixture("release-0.2");
    let before = files(&ws.root);
    ws.ok("check --strict").says(&[
        "Checked 7 editions",
        "Checked 2 withdrawn editions",
        "2026-06/low was published with --force",
        "2026-07/low keeps what --force let through in an earlier month",
    ]);
    ws.ok("publish 2026-06").says(&["unchanged", "Published already"]);
    ws.ok("publish 2026-08");
    ws.prints("published/2026-08/all", AUGUST);
    ws.ok("rebuild");
    ws.ok("check --strict").says(&["Checked 10 editions"]);

    let after = files(&ws.root);
    let is_edition = |name: &str| name.contains("/all/") || name.contains("/low/");
    for (name, bytes) in before.iter().filter(|(name, _)| is_edition(name)) {
        assert!(after[name] == *bytes, "{name}");
    }
}

#[test]
fn its_templates_publish_every_layout() {
    let workspaces = [
        (Ws::examples(), ["2025-04", "2026-02"]),
        (Ws::fixture("fictional"), ["2025-06", "2025-07"]),
    ];
    for (ws, months) in workspaces {
        copy_templates_into(&ws);
        for month in months {
            ws.ok(&format!("build {month}"));
            ws.ok(&format!("diff {month}"));
            ws.ok(&format!("publish {month}"));
        }
        ws.ok("check --strict");
    }
}

#[test]
fn its_templates_publish_an_overview_and_a_formula_onto_its_archive() {
    let ws = Ws::fixture("release-0.2");
    copy_templates_into(&ws);
    ws.ok("diff 2026-08");
    ws.ok("publish 2026-08");
    ws.prints("published/2026-08/all", AUGUST);
    ws.shows("published/2026-08/spot/index.html", &["(1)電源調達調整単価", "4.253490…"]);
    ws.shows("published/2026-07/spot/index.html", &["対象のご契約を誤っていたため"]);
    ws.ok("check --strict");
}

/// A user may have copied out any one template, so a new one must not need what only today's has.
#[test]
fn each_of_its_templates_works_alone_among_todays() {
    let workspaces =
        [(Ws::fixture("fictional"), "2025-07"), (Ws::fixture("release-0.2"), "2026-08")];
    for (name, text) in files(&repository("tests/fixtures/templates-0.2/templates")) {
        for (ws, month) in &workspaces {
            let path = ws.root.join("templates").join(&name);
            ws.write(&path, &text);
            ws.ok(&format!("diff {month}"));
            std::fs::remove_file(path).unwrap();
        }
    }
}

#[test]
fn its_coarser_causes_still_prove_and_call_for_no_reissue() {
    let ws = Ws::fixture("release-0.2");
    ws.ok("check --strict");
    ws.ok("publish 2026-07 --notice all").says(&["unchanged"]);
}

#[test]
fn a_name_that_only_todays_templates_print_calls_for_no_reissue() {
    Ws::fixture("format-1").ok("publish 2025-07 --notice revision").says(&["unchanged"]);
}
