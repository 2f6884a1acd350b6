//! What `status` lists, and that `publish` agrees.

use sha2::{Digest, Sha256};

use crate::support::*;

const JUNE: &str = "output/published/2025-06/low";

fn published(months: &str) -> Ws {
    let ws = Ws::fixture("fictional").with_history();
    ws.ok(&format!("publish {months}"));
    ws
}

#[track_caller]
fn does_not_list(ws: &Ws, text: &str) {
    let listed = ws.ok("status").out;
    assert!(!listed.contains(text), "`{text}` in:\n{listed}");
}

#[test]
fn with_nothing_published_the_calendar_names_the_month() {
    let ws = Ws::fixture("fictional");
    let status = Run::of(ws.command("status").env("NENCHO_TODAY", "2025-05-10"));
    status.exits(0).says(&["Due: 2025-06", "low ready to review", "nencho publish 2025-06"]);
}

#[test]
fn a_new_notice_owes_the_latest_month_and_none_before() {
    let ws = published("2025-05..2025-06");
    ws.ok("status").says(&["Due: 2025-07"]);
    ws.write("inputs/notices/second.toml", ws.read("inputs/notices/low.toml"));
    ws.ok("status").says(&["Due: 2025-06", "- 2025-06 second: to be published"]);
    does_not_list(&ws, "2025-05 second");
}

#[test]
fn a_month_that_waits_for_input_has_no_table_and_says_each_thing_once() {
    let run = Ws::retailer().ok("status 2026-12");
    let said = run.out + &run.err;
    assert_eq!(said.matches("no mean spot prices").count(), 1, "{said}");
    assert_eq!(said.matches("no fuel prices").count(), 1, "{said}");
    assert!(!said.contains("  -  ") && !said.contains("total"), "{said}");
}

#[test]
fn a_skipped_month_is_owed() {
    let ws = published("2025-05 --notice low");
    ws.ok("publish 2025-07");
    ws.ok("status").says(&["Due: 2025-08", "- 2025-06 low: to be published"]);
}

#[test]
fn a_withdrawn_month_is_owed_until_it_is_published_or_accepted() {
    let ws = published("2025-06..2025-07");
    let withdraw = "withdraw 2025-06 --notice low --reason 誤り";
    ws.ok(withdraw);
    ws.ok("status").says(&[
        "Due: 2025-08",
        "2025-06 low: withdrawn on",
        "accept 2025-06 --notice low",
    ]);
    ws.refuses("accept 2025-06 --reason 対象なし", &["--notice"]);
    ws.ok("accept 2025-06 --notice low --reason 対象なし").says(&["stays withdrawn"]);
    does_not_list(&ws, "2025-06 low");
    ws.ok("publish 2025-06").says(&["stays withdrawn; name it with --notice"]);
    assert!(!ws.root.join(JUNE).join("notice.pdf").exists());
    assert!(!ws.ok("status 2025-06").out.contains("ready"));
    ws.ok("publish 2025-06 --notice low");
    ws.ok(withdraw);
    ws.ok("status").says(&["2025-06 low: withdrawn on"]);
    ws.ok("publish 2025-06");
    does_not_list(&ws, "2025-06 low");
    ws.ok("check --strict");
}

#[test]
fn an_edition_that_the_inputs_no_longer_give_is_owed() {
    let ws = Ws::fixture("minimal");
    ws.ok("publish 2025-04");
    ws.edit(TARIFF, "0.136", "0.163");
    ws.ok("status").says(&["2025-04 example-low", "no longer give this edition"]);
    ws.ok("publish 2025-04 --correct 基準単価の誤り");
    does_not_list(&ws, "no longer give");
}

#[test]
fn what_publish_refuses_is_not_ready() {
    let ws = Ws::empty();
    ws.ok("init . --preset kyushu --name 架空電力");
    ws.ok("add 2026-07 --crude 70000 --lng 85000 --coal 19000");
    let says = ["would be published on an unconfirmed value"];
    ws.refuses("publish 2026-07", &says);
    let status = ws.ok("status 2026-07").says(&says).says(&["cannot be published yet"]);
    assert!(!status.out.contains("ready") && !status.out.contains("Next:"));

    let ws = Ws::fixture("minimal");
    ws.edit(TARIFF, "0.136", "1.36");
    ws.refuses("publish 2025-04", &["publish with --force"]);
    ws.ok("status 2025-04").says(&["cannot be published yet", "publish with --force"]);
}

#[test]
fn a_damaged_edition_is_not_unchanged_and_can_be_reissued() {
    let ws = published("2025-06 --notice low");
    let pdf = std::fs::read(ws.root.join(JUNE).join("notice.pdf")).unwrap();
    let page = ws.read(&format!("{JUNE}/index.html"));
    std::fs::remove_file(ws.root.join(JUNE).join("notice.pdf")).unwrap();
    ws.append(&format!("{JUNE}/index.html"), "<p>追記</p>");
    let says = ["index.html: this file was altered", "notice.pdf: this published file is missing"];
    ws.ok("status").says(&says);
    ws.refuses("publish 2025-06 --notice low", &says);

    ws.ok("publish 2025-06 --correct ファイルの再発行").says(&["reissued", "folder edition-1"]);
    assert!(ws.root.join(JUNE).join("notice.pdf").exists());
    let noted = ["edition-1/index.html was lost or altered", "edition-1/notice.pdf was lost"];
    ws.ok("check --strict").says(&noted);
    ws.ok("rebuild");
    ws.append(&format!("{JUNE}/edition-1/index.html"), "<p>さらに追記</p>");
    ws.exits(1, "check").says(&["edition-1/index.html"]);
    assert!(!ws.refuses("rebuild", &["was altered"]).err.contains("deleted"));
    ws.write(format!("{JUNE}/edition-1/notice.pdf"), pdf);
    ws.write(format!("{JUNE}/edition-1/index.html"), page);
    ws.ok("check --strict");
}

fn sha256(text: &str) -> String {
    Sha256::digest(text).iter().map(|byte| format!("{byte:02x}")).collect()
}

const SENTENCE: &str = "窓口は平日のみ開いています。";

fn add_sentence(ws: &Ws) {
    ws.edit("templates/parts/notes.xml", "</item>", &format!("{SENTENCE}</item>"));
}

#[test]
fn a_sentence_in_ones_own_template_corrects_an_edition_of_an_earlier_release() {
    let ws = Ws::fixture("release-0.2");
    let index: serde_json::Value =
        serde_json::from_str(&ws.read("output/published/archive.json")).unwrap();
    let months = index["editions"].as_array().unwrap().iter().map(|entry| entry["month"].as_str());
    let correct = format!("publish {} --correct 案内の追加", months.flatten().max().unwrap());
    ws.ok("template parts/notes.xml");
    ws.append("templates/parts/notes.xml", "{# 社内向けの覚え書き #}");
    ws.ok(&correct).says(&["nothing changed"]);
    add_sentence(&ws);
    ws.ok(&correct).says(&["reissued"]);
}

#[test]
fn an_edition_tells_its_own_templates_from_the_built_in_ones() {
    let ws = Ws::fixture("fictional");
    ws.ok("template parts/notes.xml");
    add_sentence(&ws);
    ws.ok("publish 2025-06 --notice low");
    // As if another release had published it.
    let record = format!("{JUNE}/edition.json");
    let old_hash = sha256(&ws.read(&record));
    let edition: serde_json::Value = serde_json::from_str(&ws.read(&record)).unwrap();
    ws.edit(&record, edition["templates"].as_str().unwrap(), "another");
    ws.edit(&record, edition["content"].as_str().unwrap(), "another");
    ws.edit("output/published/archive.json", &old_hash, &sha256(&ws.read(&record)));

    ws.ok("publish 2025-06 --correct 案内の削除").says(&["nothing changed"]);
    ws.edit("templates/parts/notes.xml", SENTENCE, "");
    ws.ok("publish 2025-06 --correct 案内の削除").says(&["reissued"]);
}

#[test]
fn an_edition_that_has_lost_a_file_can_be_withdrawn() {
    let ws = published("2025-06 --notice low");
    std::fs::remove_file(ws.root.join(JUNE).join("notice.pdf")).unwrap();
    ws.ok("publish 2025-06 --notice low --correct 再掲");
    ws.ok("withdraw 2025-06 --notice low --reason 誤り");
    assert!(!ws.root.join(JUNE).join("notice.pdf").exists());
    ws.ok("check --strict").says(&["notice.pdf was lost"]);
}

#[test]
fn build_and_diff_say_when_they_take_a_published_month_and_a_later_one_is_due() {
    const SAYS: &str = "took 2026-06, which is published already; 2026-07 is due";
    let ws = Ws::empty();
    let run = |words| Run::of(ws.command(words).env("NENCHO_TODAY", "2026-04-28")).exits(0);
    run("init . --preset typed-price");
    run("add 2026-05 --value typed-price=0.1 --replace");
    run("add 2026-06 --value typed-price=0.2 --replace");
    assert!(!run("diff").err.contains("is due"));
    run("publish 2026-06");
    run("build").says(&[SAYS, "nencho build 2026-07"]);
    run("diff").says(&[SAYS]);
    assert!(!run("diff 2026-06").err.contains("is due"));
}

#[test]
fn a_sample_does_not_settle_a_month_of_a_real_notice() {
    let ws = published("2025-06 --notice low");
    ws.append("inputs/settings.toml", "sample = true");
    ws.refuses("publish 2025-07", &["would leave a sample", "sample = false"]);
    ws.ok("status 2025-07").says(&["low cannot be published yet", "would leave a sample"]);
}

#[test]
fn an_edition_whose_notice_has_ended_or_is_gone_is_listed() {
    const FILE: &str = "inputs/notices/low.toml";
    let ws = published("2025-05..2025-06");
    ws.edit(FILE, "layout", "until = \"2025-05\"\nlayout");
    ws.ok("status").says(&["leave out 2025-06", "nencho withdraw 2025-06 --notice low"]);
    ws.ok("withdraw 2025-06 --notice low --reason 終了");
    does_not_list(&ws, "2025-06 low");
    std::fs::rename(ws.root.join(FILE), ws.root.join("inputs/notices/other.toml")).unwrap();
    ws.ok("status").says(&["2025-05 low: inputs/notices/low.toml", "its file is gone"]);
}

#[test]
fn an_edited_observation_is_not_to_be_made_a_version() {
    let ws = Ws::empty();
    ws.ok("init . --preset typed-price");
    ws.ok("add 2026-05 --value typed-price=0.1 --replace");
    ws.ok("add 2026-06 --value typed-price=0.2 --replace");
    ws.ok("publish 2026-06");
    ws.ok("add 2026-06 --value typed-price=0.3 --replace");
    ws.ok("add 2026-07 --value typed-price=0.3 --replace");
    ws.ok("status").says(&["put the recorded value back"]);
    does_not_list(&ws, "later `from`");
}

#[test]
fn months_that_the_calendar_has_reached_are_overdue() {
    let ws = published("2025-06");
    let status = |today| Run::of(ws.command("status").env("NENCHO_TODAY", today)).exits(0);
    status("2025-10-15").says(&["Due: 2025-07", "- 2025-08..2025-10: overdue as well"]);
    assert!(!status("2025-07-15").out.contains("overdue"));
    ws.refuses(
        "withdraw 2025-07 --notice low --reason 誤り",
        &["nothing is published for 2025-07"],
    );
}

#[test]
fn a_new_telephone_number_is_owed_to_no_month_and_can_be_reissued() {
    let ws = Ws::fixture("minimal");
    ws.ok("publish 2025-04");
    ws.write("inputs/settings.toml", "contact = [\"0120-111-222\"]");
    does_not_list(&ws, "- 2025-04");
    ws.refuses("publish 2025-04", &["only in names, contact details", "needs no correction"]);
    ws.ok("publish 2025-04 --correct 電話番号の変更").says(&["reissued"]);
    ws.ok("publish 2025-04").says(&["unchanged"]);
}
