//! The app's pages of what is published, and of subsidies.

use std::process::Command;

use crate::support::served::Served;
use crate::support::*;

fn published(preset: &str) -> Ws {
    let ws = Ws::empty();
    ws.ok(&format!("init . --preset {preset}"));
    ws.ok("publish 2026-03 --as-of 2026-01-29");
    ws
}

fn in_chromium(ws: &Ws, script: &str) {
    let app = Served::start(ws, "");
    tool(Command::new("node").arg(repository("tests/browser").join(script)).arg(&app.address));
}

#[test]
#[ignore = "needs Chromium, and Node.js with tests/browser/package.json installed on NODE_PATH"]
fn a_month_is_handed_over_reconciled_and_withdrawn_in_the_browser() {
    let ws = published("kansai");
    in_chromium(&ws, "archive.js");
    assert!(ws.read("output/decisions.toml").contains("この月はご契約がないため"));
    ws.ok("check --strict");
}

#[test]
#[ignore = "needs Chromium, and Node.js with tests/browser/package.json installed on NODE_PATH"]
fn subsidies_a_campaign_and_the_levy_are_entered_in_the_browser() {
    let ws = published("tokyo");
    in_chromium(&ws, "subsidies.js");
    // The average is 45,400, and (45,400 − 86,100) × 0.183 ÷ 1,000 = −7.45. Off that come the
    // nation's 2.00 from April, the prefecture's 0.50 from May, and in May one tariff's own 1.25.
    let expected = [
        ("2027-04", "-9.45", "-9.45"),
        ("2027-05", "-11.20", "-9.95"),
        ("2027-06", "-9.95", "-9.95"),
    ];
    for (month, regulated, free) in expected {
        ws.ok(&format!("add {month} --crude 70000 --lng 85000 --coal 19000 --force"));
        assert_eq!(ws.value(month, "tokyo-regulated-low", "metered.total").to_string(), regulated);
        assert_eq!(ws.value(month, "tokyo-free-low", "metered.total").to_string(), free);
    }
    assert!(ws.read("inputs/levy.toml").contains("months = \"2027-05..2028-04\"\nrate = 4.55"));
    // High voltage keeps the rate that it had, and where it had none it is not taken for known.
    let national = ws.read("inputs/subsidies/national.toml");
    assert!(national.contains("\"2027-03\"\nlow = 3.00\nhigh = 2.30\nunconfirmed"), "{national}");
    assert!(national.contains("low = 2.00\nunknown = [\"high\"]"), "{national}");
    ws.ok("check --strict");
}

#[test]
fn a_month_that_is_published_again_still_shows_its_withdrawal_and_no_record_is_read() {
    let ws = published("kansai");
    ws.ok("withdraw 2026-03 --notice kansai-free-low --reason premature");
    ws.ok("publish 2026-03 --notice kansai-free-low");
    ws.write("output/published/2026-03/kansai-regulated-low/edition.json", "damaged");
    let app = Served::start(&ws, "--lang en");
    app.get("archive").is(200, &["premature", "then published again", "Edition 1", "Edition 2"]);
    app.get("export?month=2026-03").is(422, &["could not be made"]);
    app.get("export?month=2026-03&notice=kansai-free-low").is(200, &["-1.79"]);
}

#[test]
fn a_price_that_two_notices_print_is_handed_over_once_and_an_overview_tariff_by_tariff() {
    let ws = published("kansai");
    let tariffs = r#"tariffs = ["kansai-free-low", "kansai-regulated-low"]"#;
    ws.write(
        "inputs/notices/all.toml",
        format!("layout = \"overview\"\nfrom = \"2026-03\"\n{tariffs}"),
    );
    ws.ok("publish 2026-03 --notice all");
    let app = Served::start(&ws, "--lang en");
    assert_eq!(app.get("export?month=2026-03").text.matches(",-1.79,").count(), 1);
    let page = app.get("hand-over?month=2026-03&notice=all&tariff=kansai-free-low").text;
    assert!(page.contains("id=\"slips\"") && page.contains("▲1.79") && !page.contains("▲2.26"));
}

#[test]
fn each_decision_to_leave_an_edition_as_it_is_shows_with_its_reason() {
    let ws = published("kansai");
    ws.ok("add 2026-03 --crude 68874 --lng 83931 --coal 18420 --corrected-on 2026-03-20");
    ws.ok("withdraw 2026-03 --notice kansai-regulated-low --reason 時期の誤り");
    ws.ok("accept 2026-03 --notice kansai-free-low --reason 単価に<影響>しないため");
    ws.ok("accept 2026-03 --notice kansai-regulated-low --reason 契約がないため");
    let stands = "第1版をそのままにすると決めました。理由: 単価に&lt;影響&gt;しないため";
    let app = Served::start(&ws, "--lang ja");
    let page = app.get("archive").is(200, &["公表し直さない理由: 契約がないため"]);
    assert_eq!(page.text.matches(stands).count(), 1, "{}", page.text);
}
