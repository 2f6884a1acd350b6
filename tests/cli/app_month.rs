//! 今月 and the review. `tests/browser/month.js` drives them in Chromium.

use std::process::Command;

use crate::served::Served;
use crate::support::*;

const APRIL: &str = "add 2026-04 --crude 70000 --lng 85000 --coal 19000";

fn kansai() -> Ws {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --name 架空電力");
    ws
}

#[test]
fn it_opens_on_the_month_that_is_due_and_lists_what_is_owed() {
    let ws = kansai();
    ws.ok("publish 2026-03");
    let app = Served::start(&ws, "");
    let missing = "2026年4月分に使う貿易統計の平均価格（2025年11月～2026年1月）が未入力です";
    let unpublished = "2026年4月分のお知らせが未公表です";
    app.get("").is(200, &[missing, unpublished]);
    ws.ok(APRIL);
    assert!(!app.get("").is(200, &[unpublished]).text.contains(missing));
}

#[test]
fn a_draft_is_made_when_it_is_asked_for_with_its_mark_and_date() {
    let ws = kansai();
    let app = Served::start(&ws, "");
    let page = app.get("review?month=2026-03&only=kansai-free-low").is(200, &[]).text;
    assert!(page.split('"').all(|address| address.matches("?month=").count() < 2));
    app.get("draft/2026-03/kansai-free-low/index.html?date=2026-01-30")
        .is(200, &["【下書き", "2026年1月30日"]);
    app.get("draft/2026-03/kansai-free-low/notice.pdf").is(200, &["%PDF-", "下書き"]);
    assert!(!ws.root.join("output/draft").exists());
}

#[test]
fn publishing_says_what_it_will_do_before_it_does_it() {
    let ws = kansai();
    let app = Served::start(&ws, "");
    let stamp = app.get("review?month=2026-03").value("stamp");
    let form = format!("stamp={stamp}&month=2026-03&date=2026-01-30");
    app.get(&format!("publishing?{form}")).is(200, &["公表しますか", "2026年1月30日"]);
    assert!(!ws.root.join("output/published").exists());
    app.post("publish", &form).is(303, &[]);
    let page = ws.read("output/published/2026-03/kansai-free-low/index.html");
    assert!(page.contains("2026年1月30日") && !page.contains("下書き"));
}

#[test]
fn the_page_after_a_save_names_the_notices_that_changed_once() {
    let ws = kansai();
    let app = Served::start(&ws, "");
    app.post("month", "month=2026-04&crude=70000&lng=85000&coal=19000").is(303, &["done=saved"]);
    let changed = "2026年4月分のお知らせ（未公表）に反映しました：関西";
    app.get("review?month=2026-04&done=saved").is(200, &[changed]);
    assert!(!app.get("review?month=2026-04&done=saved").text.contains(changed));
}

#[test]
fn a_retailer_of_low_voltage_is_asked_for_that_subsidy_alone() {
    let ws = kansai();
    let app = Served::start(&ws, "");
    assert!(!app.get("month?month=2027-06").is(200, &["（低圧）"]).text.contains("高圧"));
    app.post("month", "month=2027-06&subsidy.national.low=2").is(303, &[]);
    assert!(ws.read("inputs/subsidies/national.toml").contains("low = 2.00\nunknown = [\"high\"]"));
}

#[test]
#[ignore = "needs Chromium, and Node.js with tests/browser/package.json installed on NODE_PATH"]
fn a_corrected_statistic_and_a_typo_stay_owed_until_they_are_settled() {
    let ws = kansai();
    ws.ok("publish 2026-03 --as-of 2026-01-29");
    let app = Served::start(&ws, "");
    tool(Command::new("node").arg(repository("tests/browser/month.js")).arg(&app.address));
    ws.ok("check --strict").says(&["All match"]);
    // 70,000 × 0.0140 + 85,000 × 0.3483 + 20,000 × 0.7227 is 45,000 to the hundred,
    // and (45,000 − 27,100) × 0.165 ÷ 1,000 is 2.95.
    ws.prints("published/2026-04/kansai-free-low", "metered.fuel=2.95");
}
