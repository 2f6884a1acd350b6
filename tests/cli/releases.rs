//! What versions 0.2 and 0.3 stored and copied out, in the hands of this version.

use std::collections::BTreeMap;

use crate::support::*;

const RELEASES: [&str; 2] = ["0.2", "0.3"];

fn templates_of(release: &str) -> BTreeMap<String, Vec<u8>> {
    files(&repository(&format!("tests/fixtures/templates-{release}/templates")))
}

fn copy_templates_into(ws: &Ws, release: &str) {
    for (name, bytes) in templates_of(release) {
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
    for release in RELEASES {
        let workspaces = [
            (Ws::examples(), ["2025-04", "2026-02"]),
            (Ws::fixture("fictional"), ["2025-06", "2025-07"]),
        ];
        for (ws, months) in workspaces {
            copy_templates_into(&ws, release);
            for month in months {
                ws.ok(&format!("build {month}"));
                ws.ok(&format!("diff {month}"));
                ws.ok(&format!("publish {month}"));
            }
            ws.ok("check --strict");
        }
    }
}

#[test]
fn its_templates_publish_an_overview_and_a_formula_onto_its_archive() {
    let ws = Ws::fixture("release-0.2");
    copy_templates_into(&ws, "0.2");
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
    for (name, text) in RELEASES.into_iter().flat_map(templates_of) {
        // One that is still the built-in one replaces nothing.
        if std::fs::read(repository("templates").join(&name)).is_ok_and(|today| today == text) {
            continue;
        }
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

#[test]
fn an_upgrade_alone_owes_no_correction() {
    for release in ["format-1", "release-0.2", "release-0.3"] {
        let status = Ws::fixture(release).ok("status").out;
        assert!(!status.contains("no longer give"), "{release}:\n{status}");
    }
}

#[test]
fn the_retailer_of_0_3_checks_and_carries_on() {
    let ws = Ws::fixture("release-0.3");
    let before = files(&ws.root.join("output/published"));
    ws.ok("check --strict").says(&["Checked 19 editions"]);
    ws.ok("publish 2026-02..2026-04 --correct 念のため").says(&["nothing changed"]);
    ws.ok("add 2026-05 --crude 70000 --lng 85000 --coal 19000");
    ws.ok("publish 2026-05 --notice home --notice kansai");
    // The average is 44,300, and (44,300 − 27,100) × 0.165 ÷ 1,000 = 2.84. May has no subsidy.
    let may = "home-kansai.metered.before-subsidy=2.84 home-kansai.metered.total=2.84";
    ws.prints("published/2026-05/home", may);
    ws.shows("published/2026-05/home/index.html", &["!割引前"]);
    ws.ok("rebuild");
    ws.ok("check --strict").says(&["Checked 21 editions"]);

    let after = files(&ws.root.join("output/published"));
    for (name, bytes) in before.iter().filter(|(name, _)| name.starts_with("2026-")) {
        assert!(after[name] == *bytes, "{name}");
    }
    ws.edit("output/published/2026-05/home/figures.csv", ",2.84,", ",2.48,");
    ws.exits(1, "check").says(&["2026-05/home/figures.csv"]);
}

#[test]
fn the_templates_of_0_3_publish_onto_its_archive() {
    let ws = Ws::fixture("release-0.3");
    copy_templates_into(&ws, "0.3");
    ws.ok("publish 2026-03").says(&["Published already"]);
    // That release told April's revision to only two of the nine areas of `spot`, and its
    // revision notice left out the new capacity charge.
    let reworded = ["2026-04/spot", "2026-04/rev2026", "it needs no correction"];
    let april = ws.refuses("publish 2026-04", &reworded);
    assert_eq!(april.err.matches("error:").count(), 2, "{}", april.err);
    ws.ok("publish 2026-01 --notice spot --notice biz --force");
    ws.ok("check --strict").says(&["Checked 21 editions"]);
}

#[test]
fn an_overviews_figures_keep_every_id_that_0_2_printed() {
    let workspaces = [
        (Ws::retailer(), "2026-01", ["home", "biz", "legacy", "spot"].as_slice()),
        (Ws::retailer(), "2026-04", &["home", "legacy", "spot"]),
    ];
    for (today, month, notices) in workspaces {
        let then = today.twin();
        copy_templates_into(&then, "0.2");
        let build = format!("build {month} --notice {}", notices.join(" --notice "));
        then.ok(&build);
        today.ok(&build);
        for folder in notices.iter().map(|notice| format!("draft/{month}/{notice}")) {
            let page = then.read(&format!("output/{folder}/index.html"));
            let ids = page.split("data-figure=\"").skip(1).filter_map(|it| it.split('"').next());
            let listed = today.figures(&folder);
            let lost = Vec::from_iter(ids.filter(|id| !listed.contains_key(*id)));
            assert!(lost.is_empty() && listed.len() > 10, "{folder}: {lost:?}");
        }
    }
}
