//! The proof in CI. Forged files with fitting hashes are tested in `src/workspace/tests.rs`.

use std::fs;

use crate::support::*;

#[test]
fn the_frozen_format_1_workspace_opens_checks_and_carries_on() {
    let ws = Ws::fixture("format-1");
    let before = files(&ws.root);
    ws.ok("check --strict").says(&["Checked 6 editions", "it stands: ", "All match."]);
    assert!(files(&ws.root) == before && !ws.root.join("output/.work").exists());
    ws.ok("diff 2025-08").says(&["against 2025-07, as published on 2025-06-20 (edition 2)"]);
    ws.ok("publish 2025-08");
    ws.ok("check --strict").says(&["Checked 7 editions"]);
    let after = files(&ws.root);
    assert!(
        before
            .iter()
            .filter(|(name, _)| name.starts_with("output/published/20"))
            .all(|(name, bytes)| after[name] == *bytes)
    );
}

#[test]
fn a_windows_checkout_and_a_broken_template_change_nothing() {
    let ws = Ws::fixture("format-1");
    for (name, bytes) in files(&ws.root).into_iter().filter(|(name, _)| !name.ends_with(".pdf")) {
        ws.write(name, String::from_utf8(bytes).unwrap().replace('\n', "\r\n"));
    }
    ws.write("templates/breakdown.xml", "{{ broken");
    ws.ok("check --strict");
}

#[test]
fn a_changed_input_is_reported_at_every_place_with_the_difference() {
    let ws = Ws::fixture("minimal");
    ws.ok("check").says(&["Nothing is published yet."]);
    ws.ok("publish 2025-04");
    ws.edit(TARIFF, "0.136", "0.137");
    ws.exits(1, "check").says(&["notice.pdf: page 1: metered.fuel does not recompute: published 1.86, recomputed 1.88, difference -0.02"]);
    let json = ws.exits(1, "check --json").json();
    let totals: Vec<_> = json["mismatches"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|found| found["figure"] == "metered.total")
        .collect();
    assert_eq!(
        (&json["ok"], totals.len()),
        (&false.into(), 6),
        "the record, the CSV, and two places on each page"
    );
    assert!(totals.iter().all(|found| found["difference"] == "-0.02"));
    let run = Run::of(ws.command("check").env("GITHUB_ACTIONS", "true")).exits(1);
    run.says(&["::error file=output/published/2025-04/example-low/figures.csv,line=2::metered.total does not recompute"]);
}

#[test]
fn missing_altered_and_deleted_things_are_found() {
    let start = Ws::fixture("format-1");
    let all = files(&start.root.join("output/published"));
    assert!(all.len() > 25);
    for (name, bytes) in &all {
        let (ws, path) = (start.twin(), format!("output/published/{name}"));
        fs::remove_file(ws.root.join(&path)).unwrap();
        ws.exits(1, "check").says(&[&path, "is missing"]);
        ws.write(&path, &bytes[..bytes.len() / 2]);
        ws.exits(1, "check").says(&[&path]);
    }
    let ws = start.twin();
    fs::remove_dir_all(ws.root.join("output/published/2025-06")).unwrap();
    ws.exits(1, "check").says(&["2025-06/low: was published on 2025-04-28 and has been deleted"]);
    ws.refuses("publish 2025-08", &["restore the published file from git"]);
    let ws = start.twin();
    ws.edit("output/published/2025-06/low/edition.json", "\"0.60\"", "\"0.61\"");
    ws.refuses("publish 2025-08", &["the record was altered"]);
    let ws = start.twin();
    fs::remove_file(ws.root.join("inputs/notices/low.toml")).unwrap();
    ws.exits(1, "check").says(&["inputs/notices/low.toml is gone"]);
    start.write("output/published/2025-09/low/figures.csv", "");
    start
        .exits(1, "check")
        .says(&["2025-09/low: holds an edition that archive.json does not list"]);
}

#[test]
fn a_newer_format_asks_for_an_upgrade() {
    let ws = Ws::fixture("format-1");
    ws.edit("output/published/archive.json", "\"format\":1", "\"format\":2");
    ws.refuses("check", &["this is format 2", "upgrade nencho"]);
}

#[test]
fn five_yen_of_coal_fails_strict_until_each_edition_is_reissued_or_stands() {
    let ws = Ws::examples();
    ws.ok("publish 2025-04 --as-of 2025-03-20 --notice kyushu-islands-low --notice okinawa-high-legacy --notice okinawa-low-legacy");
    ws.ok("check").says(&["kyushu-islands-low (edition 1 of 2025-03-20): a later correction would move 2 figures, and no unit price"]);
    let moved = [
        "high.fuel 5.89 5.86 -0.03",
        "extra-high.fuel 5.77 5.74 -0.03",
        "first-10kwh.fuel 60.93 60.61 -0.32",
        "metered.fuel 6.10 6.07 -0.03",
    ];
    ws.exits(1, "check --strict").says(&moved);
    ws.ok(
        "publish 2025-04 --as-of 2025-03-21 --notice kyushu-islands-low --correct 石炭価格の訂正",
    );
    ws.ok("accept 2025-04 --notice okinawa-high-legacy --reason 請求済みのため");
    ws.exits(1, "check --strict").says(&["1 awaits a decision"]);
    ws.ok("accept 2025-04 --reason 同上");
    ws.ok("check --strict").says(&["it stands: 請求済みのため", "it stands: 同上"]);
    ws.refuses(
        "accept 2025-04 --notice kyushu-islands-low --reason 不要",
        &["no later correction"],
    );

    // Next month is compared with what customers were billed, not with the corrected price.
    ws.ok("add 2025-05 --crude 75000 --lng 96000 --coal 23000");
    ws.ok("publish 2025-05 --notice okinawa-high-legacy");
    ws.prints("published/2025-05/okinawa-high-legacy", "high.total.previous=5.19");
    ws.ok("check --strict");
    ws.ok("add 2025-04 --coal 23100 --corrected-on 2025-06-01");
    ws.exits(1, "check --strict").says(&["3 await a decision"]);
}

#[test]
fn a_correction_on_the_day_of_publication_is_settled_by_a_reissue() {
    let ws = Ws::fixture("minimal");
    ws.ok("publish 2025-04 --as-of 2025-03-25");
    ws.ok("add 2025-04 --crude 74700 --corrected-on 2025-03-25");
    ws.exits(1, "check").says(&["price.crude"]);
    ws.ok("publish 2025-04 --as-of 2025-03-25 --correct 同日の訂正");
    ws.ok("check --strict");
}

#[test]
fn the_suppliers_words_count_after_an_upgrade_however_the_file_spells_them() {
    let ws = Ws::fixture("format-1");
    ws.edit("inputs/settings.toml", "220円", r"\u003330円");
    ws.refuses("publish 2025-07 --notice low", &["differs from it now"]);
}

#[test]
fn an_upgrades_wording_is_no_correction_and_the_suppliers_own_is() {
    let ws = Ws::fixture("format-1");
    ws.ok("publish 2025-06").says(&["unchanged output/published/2025-06/low"]);
    let unchanged = ["low edition 2", "revision edition 1"]
        .map(|end| format!("unchanged output/published/2025-07/{end}"));
    ws.ok("publish 2025-07").says(&[&unchanged[0], &unchanged[1]]);
    ws.ok("publish 2025-07 --correct 念のため").says(&["nothing changed"]);
    ws.edit("inputs/settings.toml", "220円", "330円");
    ws.refuses("publish 2025-07 --notice low", &["differs from it now"]);
}
