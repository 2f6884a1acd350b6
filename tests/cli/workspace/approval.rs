//! `approve`, and what it makes `publish` and `check` do.

use std::fs;

use crate::support::*;

const RECORDS: &str = "output/approvals.toml";
const KANSAI: &str = "inputs/tariffs/kansai-regulated-low.toml";
const MARCH: &str = "2026-03 --notice kansai";
const CORRECTION: &str = "2026-03 --notice kansai --correct 基準単価の誤り";

fn code(ws: &Ws, words: &str) -> String {
    ws.ok(&format!("diff {words} --json")).json()["code"].as_str().unwrap().to_owned()
}

fn approve(ws: &Ws, words: &str) {
    ws.ok(&format!("approve {words} --code {} --by 料金課長", code(ws, words)));
}

fn mistype_the_base_unit(ws: &Ws) {
    ws.edit(KANSAI, "metered = 0.165", "metered = 0.156");
}

fn published_under_approval() -> Ws {
    let ws = Ws::retailer();
    approve(&ws, MARCH);
    ws.ok(&format!("publish {MARCH}"));
    ws
}

#[test]
fn a_change_after_the_approval_stops_publishing_until_it_is_undone_or_approved() {
    let ws = Ws::retailer();
    approve(&ws, "2026-03");
    let undone = ws.twin();
    mistype_the_base_unit(&ws);
    ws.ok("status 2026-03").says(&["approved by 料金課長", "changed since it was approved"]);
    // The average is 43,500 yen: 16.4 × 0.165 = 2.71 and 16.4 × 0.156 = 2.56, less 4.50.
    let moved = ["kansai", "home", "料金課長", "▲1.79", "▲1.94", "0.156", "nencho approve"];
    let run = ws.refuses("publish 2026-03 --force", &moved);
    assert!(!run.err.contains("legacy") && !run.err.contains("biz"), "{}", run.err);

    approve(&ws, "2026-03");
    ws.ok("publish 2026-03");
    undone.ok("publish 2026-03");
    ws.ok("check --strict");
}

#[test]
fn a_changed_sentence_is_quoted_and_a_new_look_or_comment_stops_nothing() {
    let ws = Ws::retailer();
    approve(&ws, MARCH);
    let reworded = ws.twin();
    reworded.append("inputs/settings.toml", "notes = [\"口座振替の割引は終了しました。\"]");
    reworded.refuses(&format!("publish {MARCH}"), &["口座振替の割引は終了しました。"]);
    let moved = ws.twin();
    moved.edit("inputs/settings.toml", "0120-000-000", "0120-000-001");
    moved.refuses(&format!("publish {MARCH}"), &["has changed since"]);

    for (name, words) in
        [("notice.typ", "値下げします"), ("style.css", "h1::after { content: '値下げ' }")]
    {
        let added = ws.twin();
        added.ok(&format!("template {name}"));
        added.append(&format!("templates/{name}"), words);
        added.refuses(&format!("publish {MARCH}"), &["its words differ"]);
    }

    ws.append("inputs/settings.toml", "colour = \"#aa3300\"\n# a comment");
    ws.ok("template style.css");
    ws.append("templates/style.css", "h1 { letter-spacing: 1px }");
    ws.ok(&format!("publish {MARCH} --as-of 2026-02-02"));
}

#[test]
fn a_code_that_is_not_the_present_one_records_nothing() {
    let ws = Ws::retailer();
    let stale = code(&ws, MARCH);
    mistype_the_base_unit(&ws);
    ws.exits(1, &format!("approve {MARCH} --code {stale} --by 料金課長")).says(&[&stale]);
    assert!(!ws.root.join(RECORDS).exists());

    let typed = code(&ws, MARCH).to_lowercase().replace('-', "");
    ws.ok(&format!("approve {MARCH} --code {typed} --by 料金課長"));
    let once = ws.read(RECORDS);
    ws.ok(&format!("approve {MARCH} --code {typed} --by 料金課長"));
    assert_eq!(ws.read(RECORDS), once);
}

#[test]
fn the_setting_refuses_what_has_no_approval_and_earlier_editions_stay_valid() {
    let ws = Ws::retailer();
    ws.ok("publish 2026-02");
    ws.append("inputs/settings.toml", "approval = true");
    ws.ok("check --strict");
    ws.ok("publish 2026-02");

    // One notice is signed off on the whole month's sheet.
    let whole = code(&ws, "2026-03");
    ws.ok(&format!("approve {MARCH} --code {whole} --by 料金課長"));
    let run = ws.refuses("publish 2026-03 --force", &["nobody has approved", "home", "legacy"]);
    assert!(!run.err.contains("kansai"), "{}", run.err);
    ws.ok(&format!("publish {MARCH}"));
}

#[test]
fn a_correction_is_approved_with_its_reason_and_erases_no_record() {
    let ws = published_under_approval();
    let first = ws.read(RECORDS);
    ws.exits(1, &format!("approve {MARCH} --code 0000-0000 --by 部長"))
        .says(&["nothing to approve"]);
    mistype_the_base_unit(&ws);
    ws.refuses(&format!("publish {CORRECTION} --force"), &["the next edition needs its own"]);
    let unexplained = code(&ws, MARCH);
    ws.refuses(&format!("approve {MARCH} --code {unexplained} --by 部長"), &["--correct"]);
    let explained = code(&ws, CORRECTION);
    ws.exits(1, &format!("approve {MARCH} --code {explained} --by 部長")).says(&["--correct"]);

    approve(&ws, CORRECTION);
    ws.refuses(&format!("publish {MARCH} --correct 別の理由 --force"), &["reason"]);
    ws.ok(&format!("publish {CORRECTION} --force"));
    ws.ok(&format!("withdraw {MARCH} --reason 再確認のため"));
    assert!(ws.read(RECORDS).starts_with(&first));
    assert_eq!(ws.read(RECORDS).matches("[[approval]]").count(), 2);
    ws.ok("check --strict");
    ws.refuses(&format!("publish {MARCH} --force"), &["the next edition needs its own"]);
    ws.ok(&format!("diff {MARCH}"));
    ws.shows("draft/2026-03/review.html", &["その理由が載ります：再確認のため"]);
    fs::remove_file(ws.root.join(RECORDS)).unwrap();
    ws.exits(1, "check --strict").says(&["edition 1", "edition 2"]);
}

#[test]
fn a_strict_check_fails_where_the_record_is_gone_or_altered() {
    let ws = published_under_approval();
    let whole = ws.read(RECORDS);
    let altered = [
        (String::new(), "is gone"),
        (whole.replace("-1.79", "-1.94"), "other content"),
        (whole.replace("words = \"", "words = \"0"), "other content"),
        (whole.replace("料金課長", "部長"), "another person"),
        (format!("<<<<<<< HEAD\n{whole}"), RECORDS),
    ];
    for (text, cause) in altered {
        ws.write(RECORDS, text);
        ws.exits(1, "check --strict").says(&[cause]);
        ws.ok("check").says(&[cause]);
    }
    ws.write(RECORDS, shift_jis(&whole.replace('\n', "\r\n")));
    ws.ok("check --strict");
}

#[test]
fn a_notice_that_goes_out_unapproved_beside_approved_ones_is_warned_of() {
    let ws = published_under_approval();
    ws.ok("publish 2026-03 --notice legacy").says(&["legacy was published", "without an approval"]);
}

#[test]
fn the_command_that_diff_prints_has_the_flags_that_the_code_depends_on() {
    let ws = Ws::retailer();
    ws.ok("add 2026-03 --coal 19419 --corrected-on 2026-02-15 --force");
    let printed = ws.ok(&format!("diff {MARCH} --as-of 2026-02-10")).out;
    ws.ok(printed.rsplit_once("nencho ").unwrap().1);
}

#[test]
fn the_site_does_not_name_who_approved() {
    let ws = published_under_approval();
    for (name, bytes) in files(&ws.root.join("output/published")) {
        assert!(!String::from_utf8_lossy(&bytes).contains("料金課長"), "{name}");
    }
}

#[test]
fn a_sync_tools_copy_of_the_records_stops_publishing() {
    let ws = Ws::retailer();
    approve(&ws, MARCH);
    let copy = "output/approvals (conflicted copy 2026-03-03).toml";
    fs::rename(ws.root.join(RECORDS), ws.root.join(copy)).unwrap();
    ws.refuses(&format!("publish {MARCH}"), &[copy, "second copy"]);
}
