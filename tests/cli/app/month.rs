//! 今月 and the review. `tests/browser/month.js` drives them in Chromium.

use std::io::Cursor;
use std::process::Command;

use calamine::{Reader, Xlsx};

use super::review::addresses;
use crate::support::served::Served;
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
fn a_drafts_workbook_and_csv_are_marked_inside_and_in_their_names() {
    let ws = kansai();
    let app = Served::start(&ws, "");
    let download = |file| {
        // 下書き, as a header spells it.
        let name = format!("''%E4%B8%8B%E6%9B%B8%E3%81%8D_2026-03_kansai-free-low_{file}");
        app.get(&format!("draft/2026-03/kansai-free-low/{file}?download=on")).is(200, &[&name]).body
    };
    let sheets = Xlsx::new(Cursor::new(download("workbook.xlsx"))).unwrap().worksheets();
    assert_eq!(sheets.len(), 3);
    assert!(sheets.iter().all(|(_, cells)| cells[(0, 0)].to_string().starts_with("【下書き】")));

    let csv = String::from_utf8(download("figures.csv")).unwrap();
    assert!(csv.lines().skip(1).all(|line| line.contains("【下書き】")));
    ws.ok("publish 2026-03");
    let published = ws.read("output/published/2026-03/kansai-free-low/figures.csv");
    assert_eq!(csv.replace("【下書き】", ""), published);
}

/// Two rows in two areas at a fixed price, with a charge per kW.
const FLAT: &str = r#"name = "定額"
areas = ["tokyo", "kansai"]
subsidies = []

[[row]]
id = "low"
label = "低圧"
voltage = "low"

[[row]]
id = "high"
label = "高圧"
voltage = "high"

[[term]]
id = "flat"
label = "調整単価"
from = "2026-01"
formula = "rate"
values.rate = { label = "単価", by_row = { low = 1.50, high = 1.20 } }

[[term]]
id = "capacity"
label = "容量拠出金"
from = "2026-01"
per = "kW"
formula = "monthly"
values.monthly = { label = "月額", value = 100.00 }
"#;

/// With March of an overview of these tariffs published.
fn flat_overview(tariffs: &str) -> Ws {
    let ws = kansai();
    ws.write("inputs/tariffs/flat.toml", FLAT);
    let notice = format!("layout = \"overview\"\nfrom = \"2026-03\"\ntariffs = [{tariffs}]\n");
    ws.write("inputs/notices/all.toml", notice);
    ws.ok("publish 2026-03 --notice all");
    ws
}

/// The summary that the review leads with.
fn summary(ws: &Ws, month: &str) -> String {
    let app = Served::start(ws, "");
    let review = app.get(&format!("review?month={month}&only=all")).is(200, &[]);
    let frames = addresses(&review, &format!("draft/{month}/summary.html"));
    app.get(&frames[0]).is(200, &[]).text
}

/// Each line of its tables, with `|` after each cell.
fn lines_of(summary: &str) -> Vec<String> {
    let rows = summary.split("<tr").skip(1).map(|row| row.split("</tr>").next().unwrap());
    let without_tags = |row: &str| {
        let row = row.replace("</t", "|</t");
        row.split('<').map(|piece| piece.rsplit('>').next().unwrap().trim()).collect()
    };
    rows.map(without_tags).collect()
}

#[track_caller]
fn assert_one_line_has(lines: &[String], texts: &[&str]) {
    let found = lines.iter().filter(|line| texts.iter().all(|text| line.contains(text)));
    assert_eq!(found.count(), 1, "{texts:?} in {lines:#?}");
}

#[test]
fn the_review_of_a_correction_shows_every_billed_price_that_changes() {
    let ws = flat_overview(r#""flat-tokyo""#);
    assert_one_line_has(&lines_of(&summary(&ws, "2026-03")), &["高圧", "|1.20|1.20|"]);
    ws.edit("inputs/tariffs/flat.toml", "100.00", "110.00");
    ws.edit("inputs/tariffs/flat.toml", "1.20", "1.25");
    let lines = lines_of(&summary(&ws, "2026-03"));
    assert_one_line_has(&lines, &["容量拠出金", "|100.00|110.00|+10.00|"]);
    assert_one_line_has(&lines, &["高圧", "|1.20|1.25|+0.05|"]);
    assert_one_line_has(&lines, &["低圧", "|1.50|1.50|"]);
}

#[test]
fn the_review_shows_an_area_that_joins_and_one_that_leaves() {
    let ws = flat_overview(
        r#"{ tariff = "flat-tokyo", until = "2026-03" }, { tariff = "flat-kansai", from = "2026-04" }"#,
    );
    let summary = summary(&ws, "2026-04");
    let lines = lines_of(&summary);
    assert_one_line_has(&lines, &["関西", "低圧", "|－|1.50|－|"]);
    assert_one_line_has(&lines, &["容量拠出金", "|－|100.00|－|"]);
    let items = Vec::from_iter(summary.split("<li>").map(String::from));
    assert_one_line_has(&items, &["区分の削除", "東京", "高圧"]);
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

#[test]
fn blanking_a_field_removes_its_value_once_that_is_agreed_to() {
    let ws = kansai();
    let before = ws.read(PRICES);
    let app = Served::start(&ws, "");
    let send = |[crude, lng, coal]: [&str; 3]| {
        let form = app.form("month?month=2026-04", "石炭");
        form.set("原油", crude).set("LNG", lng).set("石炭", coal).submit()
    };
    send(["70000", "85000", "19000"]).is(303, &["review"]);
    let question = send(["70000", "85000", ""]).is(200, &["石炭の平均価格（19,000）を削除し"]);
    assert!(ws.read(PRICES).contains("19000"));
    app.follow(&app.agree(&question))
        .is(200, &["貿易統計の平均価格（2025年11月～2026年1月）が未入力"]);
    app.agree(&send(["", "", ""])).is(303, &[]);
    assert_eq!(ws.read(PRICES), before);
}

/// The exchange's file for some days of 2026, with every price at 10.00.
fn spot_file(first: &str, last: &str) -> String {
    let areas = ["北海道", "東北", "東京", "中部", "北陸", "関西", "中国", "四国", "九州"];
    let mut text = String::from("受渡日,時刻コード");
    text.extend(areas.map(|area| format!(",エリアプライス{area}(円/kWh)")));
    let [first, last]: [nencho::NaiveDate; 2] = [first, last].map(|day| day.parse().unwrap());
    for day in first.iter_days().take_while(|day| *day <= last) {
        let prices = ",10.00".repeat(areas.len());
        text.extend((1..=48).map(|code| format!("\n{},{code}{prices}", day.format("%Y/%m/%d"))));
    }
    text + "\n"
}

#[test]
fn a_missing_spot_file_is_one_warning_and_its_import_says_whether_the_month_is_served() {
    let ws = Ws::retailer();
    let warned = ws.ok("add 2026-11 --crude 70000 --lng 85000 --coal 19000").err;
    assert_eq!(warned.matches("spot price").count(), 1, "{warned}");
    assert!(
        warned.contains("2026-06-01 to 2026-10-20 in hokkaido, tohoku,")
            && warned.contains("year 2026")
    );
    assert_eq!(ws.ok("status 2026-11").out.matches("spot price").count(), 1);
    assert_eq!(ws.exits(2, "build 2026-11").err.matches("spot price").count(), 1);
    let app = Served::start(&ws, "");
    let page = app.get("month?month=2026-11").text;
    assert_eq!(page.matches("まだ取り込んでいません").count(), 1);

    let import = |last| {
        let form = app.form("month?month=2026-11", "読み取る");
        app.follow(&form.attach("files", "spot.csv", spot_file("2026-05-01", last)).submit())
    };
    import("2026-09-30").is(200, &["2026年11月分に使うスポット価格はそろいません", "ほかの月の"]);
    let page = import("2026-10-20").is(200, &["2026年11月分に使うスポット価格がすべてそろいます"]);
    app.form_in(&page, "保存する").submit().is(303, &[]);

    let tokyo = "東京 2026年9月1日～2026年9月30日";
    let form = || app.form("month?month=2026-11", tokyo);
    form().set(tokyo, "12").submit().is(422, &["10.00で登録済みです"]);
    form().set(tokyo, "12").tick("replace", true).submit().is(303, &[]);
    // (12 − 11) ÷ (1 − 0.069) × 1.1.
    assert_eq!(ws.value("2026-11", "spot", "spot-tokyo.metered.total").to_string(), "1.18");
    app.agree(&form().set(tokyo, "").submit()).is(303, &[]);
    assert_eq!(form().value(tokyo), "");
}

#[test]
fn an_import_passes_over_another_months_gap_and_offers_to_replace_a_recorded_mean() {
    let ws = Ws::retailer();
    let app = Served::start(&ws, "");
    let import = |file: &str| {
        let form = app.form("month?month=2026-11", "読み取る");
        app.follow(&form.attach("files", "spot.csv", file).submit())
    };
    let whole = spot_file("2026-05-01", "2026-10-20");
    let blank = |day: &str| whole.replace(&format!("{day},1,10.00"), &format!("{day},1,"));
    import(&blank("2026/09/10")).is(422, &["2026年9月10日の価格が空欄です"]);
    let page = import(&blank("2026/05/10"));
    let page =
        page.is(200, &["すべてそろいます", "登録しないもの", "2026年5月10日の価格が空欄です"]);
    app.form_in(&page, "保存する").submit().is(303, &[]);

    let total = || ws.value("2026-11", "spot", "spot-tokyo.metered.total").to_string();
    let page = import(&whole.replace("10.00", "12.00")).is(200, &["登録済みの値は10.00"]);
    let replace = "ファイルの値に置き換える";
    let page = app.form_in(&page, replace).press(replace).is(200, &["登録済みの10.00を上書き"]);
    // Nothing is saved yet, and 10 is within the band without adjustment.
    assert_eq!(total(), "0.00");
    app.form_in(&page, "保存する").submit().is(303, &[]);
    // (12 − 11) ÷ (1 − 0.069) × 1.1.
    assert_eq!(total(), "1.18");
}

#[test]
fn a_price_that_is_copied_into_the_future_is_warned_of_in_both_front_ends() {
    let ws = Ws::empty();
    ws.ok("init . --preset typed-price --name 架空電力");
    let table = |rows: &str| format!("適用月,当月の単価\n{}", rows.replace(' ', "\n"));
    let copied = table("2026-11,1.10 2026-12,1.30 2027-01,1.30 2027-02,1.30");
    ws.write("copied.csv", &copied);
    let warning = ["copied.csv:4", "is 1.30 in every month of 2026-12..2027-02"];
    ws.ok("import copied.csv --dry-run").says(&warning);
    ws.write("past.csv", table("2026-09,1.10 2026-10,1.30 2026-11,1.30 2026-12,1.30"));
    assert!(!ws.ok("import past.csv --dry-run").err.contains("every month"));

    let app = Served::start(&ws, "");
    let form = app.form("month", "読み取る").attach("files", "copied.csv", copied);
    app.follow(&form.submit()).is(200, &["どの月も 1.30 です", "保存せずに"]);
}
