//! What notices and the site say after a correction or a withdrawal, and of months of use.

use crate::support::{PRICES, TARIFF, Ws, repository};

const APRIL: &str = "published/2025-04/example-low";
const APRIL_PAGE: &str = "published/2025-04/example-low/index.html";

/// Runs a command on a chosen day.
fn on(day: &str, ws: &Ws, words: &str) {
    crate::support::Run::of(ws.command(words).env("NENCHO_TODAY", day)).exits(0);
}

/// The ids of the figures whose old value an edition prints.
fn superseded(ws: &Ws, folder: &str) -> Vec<String> {
    let figures = ws.figures(folder);
    figures.keys().filter_map(|id| id.strip_suffix(".superseded")).map(Into::into).collect()
}

#[test]
fn a_month_that_is_published_again_tells_of_its_withdrawal() {
    let ws = Ws::fixture("minimal");
    on("2025-03-01", &ws, "publish 2025-04");
    ws.edit(TARIFF, "0.136", "0.137");
    on("2025-03-02", &ws, "publish 2025-04 --correct 最初の訂正");
    on("2025-03-03", &ws, "withdraw 2025-04 --notice example-low --reason 単価<A&B>の誤り");
    ws.edit(TARIFF, "0.137", "0.163");
    on("2025-03-04", &ws, "publish 2025-04");

    let told = "2025年3月3日に取り下げました";
    assert_eq!(ws.text(APRIL_PAGE).matches(told).count(), 1);
    ws.shows(APRIL_PAGE, &["理由：単価&lt;A&amp;B&gt;の誤り", "!訂正しました"]);
    let feed = ws.read("output/published/feed.xml");
    assert!(feed.contains("【再掲載】"), "{feed}");
    assert!(feed.contains(&format!("{told}（理由：単価&lt;A&amp;B&gt;の誤り）")), "{feed}");
    let history = ["（再掲載）", "2025年3月3日2025年4月分を取り下げ：単価"];
    ws.shows("published/history/example-low.html", &history);

    // The note is no change to the notice, and outlasts a correction.
    on("2025-03-05", &ws, "publish 2025-04");
    ws.edit(TARIFF, "0.163", "0.164");
    on("2025-03-06", &ws, "publish 2025-04 --correct 次の訂正");
    ws.shows(APRIL_PAGE, &[told, "2025年3月6日に訂正しました"]);
    ws.ok("check");
}

#[test]
fn the_site_marks_a_withdrawn_month() {
    let ws = Ws::fixture("fictional").with_history();
    ws.ok("publish 2025-01..2025-04 --notice low");
    ws.ok("withdraw 2025-02 --notice low --reason 誤り");
    ws.shows("published/index.html", &["!取り下げ"]);
    ws.shows("published/history/low.html", &["2025年2月分取り下げ", "!公表なし"]);
    ws.ok("withdraw 2025-04 --notice low --reason 誤り");
    ws.shows("published/index.html", &["2025年4月分のお知らせは、", "に取り下げました"]);
    let calculation = "最低料金、電力量料金、調整額の合計";
    ws.shows("published/history/low.html", &["2025年4月分を取り下げ：誤り", calculation]);
}

#[test]
fn a_correction_tells_the_billed_prices_the_bill_and_the_wrong_input() {
    let ws = Ws::fixture("fictional").with_history();
    ws.ok("publish 2025-05 --notice low");
    let copied_out = ws.twin();
    let closing = repository("tests/fixtures/templates-0.2/templates/parts/closing.xml");
    copied_out.write("templates/parts/closing.xml", std::fs::read(closing).unwrap());
    for ws in [&ws, &copied_out] {
        ws.edit(PRICES, "lng = 88500", "lng = 85800");
        ws.ok("publish 2025-05 --notice low --correct LNG価格の誤り");
        ws.ok("check --strict");
    }

    let folder = "published/2025-05/low";
    assert_eq!(
        superseded(&ws, folder),
        ["bill.total", "block.total", "floodlight.total", "metered.total", "price.lng"]
    );
    ws.prints(folder, "price.lng=85800 price.lng.superseded=88500");
    let record = ws.read(&format!("output/{folder}/edition.json"));
    let record: serde_json::Value = serde_json::from_str(&record).unwrap();
    // 49,000 + 100 × 34
    assert_eq!(record["replaced"]["average.fuel"], "52400");
    copied_out.prints(folder, "average.fuel.superseded=52400");
}

#[test]
fn a_correction_of_a_parameter_names_it_once() {
    let ws = Ws::fixture("minimal");
    ws.ok("publish 2025-04");
    ws.edit(TARIFF, "0.136", "0.163");
    ws.ok("publish 2025-04 --correct 基準単価の誤り");
    assert_eq!(superseded(&ws, APRIL), ["metered.fuel-unit", "metered.total"]);
}

#[test]
fn billing_data_by_month_of_use_gives_both_months() {
    let ws = Ws::fixture("fictional").with_history();
    let tariff = "inputs/tariffs/low.toml";
    ws.write(tariff, format!("months_of_use = true\n{}", ws.read(tariff)));
    ws.ok("publish 2024-12 --notice low");
    let path = "output/published/data/prices/low.csv";
    let csv = ws.read(path);
    let lines: Vec<&str> = csv.lines().collect();
    assert!(lines[0].ends_with(",subsidy,total,billing-month,month-of-use"), "{csv}");
    assert!(lines[1].starts_with("2024-12,") && lines[1].ends_with(",2025-01,2024-12"), "{csv}");
    let json = ws.read("output/published/data/prices/low.json");
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["prices"][0]["billing-month"], "2025-01");
    ws.ok("check --strict");

    ws.edit(path, ",2025-01,", ",2025-02,");
    ws.exits(1, "check").says(&["billing-month"]);

    // Without the two columns, as in release 0.2, only the hash tells that the file was changed.
    let older = lines.iter().map(|line| line.rsplitn(3, ',').last().unwrap().to_owned() + "\r\n");
    ws.write(path, older.collect::<String>());
    let report = ws.exits(1, "check --json").json();
    assert_eq!(report["mismatches"].as_array().unwrap().len(), 1, "{report}");
}
