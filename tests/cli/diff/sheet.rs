//! The summary that opens the review sheet, on paper and in a terminal.

use std::process::Command;

use crate::notice::snapshots::{holds, plain_text};
use crate::support::*;

const APRIL: &str = "draft/2025-04/review.html";

fn code(ws: &Ws, words: &str) -> String {
    ws.ok(&format!("diff {words} --json")).json()["code"].as_str().unwrap().into()
}

/// The first part of a month's sheet, with a line for each line of a table.
fn first_part(ws: &Ws, month: &str) -> String {
    let text = plain_text(&ws.read(&format!("output/draft/{month}/review.html")));
    text.split_once("詳細：").unwrap().0.replace('\u{a0}', " ")
}

#[test]
fn the_first_part_of_a_busy_month() {
    let ws = Ws::retailer();
    let code = code(&ws, "2026-04");
    holds("review", &first_part(&ws, "2026-04").replace(&code, "CODE"));
}

#[test]
fn the_terminal_has_each_price_and_input_once_and_ends_with_the_command() {
    let ws = Ws::retailer();
    let code = code(&ws, "2026-04");
    // Kansai's average goes from 43,500 to 44,400, over a base of 27,100 at 0.165: from 2.71 to 2.85.
    // The subsidy goes from 4.50 to 1.50.
    let run = ws.ok("diff 2026-04").says(&[
        "home-kansai metered -1.79 1.35 +3.14 国の支援の縮小",
        "per kW 132.00 209.00 +77.00",
        "低圧 1.50 (4.50)",
    ]);
    for once in ["home-kansai metered", "biz-kyushu high@large", "67489 (68874)"] {
        assert_eq!(run.out.matches(once).count(), 1, "{once} in\n{}", run.out);
    }
    assert_eq!(run.err.matches("check its `window`").count(), 1);
    assert!(run.out.lines().count() <= 65, "{}", run.out);
    assert!(run.out.ends_with(&format!("nencho approve 2026-04 --code {code} --by NAME\n")));
    assert!(ws.read("output/draft/index.html").contains("2026-04/review.pdf"));
}

#[test]
#[ignore = "needs pdftotext"]
fn the_first_part_takes_two_pages_and_every_page_has_the_code() {
    let ws = Ws::retailer();
    let first: nencho::Month = "2025-04".parse().unwrap();
    for month in (0..13).map(|later| first + later) {
        let code = code(&ws, &month.to_string());
        let pdf = ws.root.join(format!("output/draft/{month}/review.pdf"));
        let text = tool(Command::new("pdftotext").arg("-layout").arg(pdf).arg("-"));
        let pages = Vec::from_iter(text.split_terminator('\u{c}'));
        let first_of_details = pages.iter().position(|page| page.contains("詳細："));
        assert!(matches!(first_of_details, Some(1 | 2)), "{month}:\n{text}");
        assert!(pages.iter().all(|page| page.contains(&code)), "{month}:\n{text}");
    }
}

#[test]
fn a_first_month_shows_its_prices_and_inputs() {
    let ws = Ws::fixture("minimal");
    ws.ok("diff 2025-04");
    // The average is over the cap, so the price is (41,100 − 27,400) × 0.136 ÷ 1,000.
    ws.shows(
        APRIL,
        &["1kWhにつき － 1.86 －", "平均原油価格 74,680円/kl", "貿易統計：財務省貿易統計"],
    );
}

#[test]
fn a_correction_is_held_against_its_own_edition_and_shows_what_customers_are_told() {
    let ws = Ws::fixture("minimal");
    ws.ok("publish 2025-04");
    assert!(ws.ok("diff 2025-04 --json").json()["code"].is_null());
    ws.edit(TARIFF, "0.136", "0.137");
    ws.ok("diff 2025-04").says(&["nencho diff 2025-04 --correct REASON"]);

    let code = code(&ws, "2025-04 --correct 基準単価の誤り");
    // 13,700 × 0.137 ÷ 1,000 is 1.8769.
    ws.ok("diff 2025-04 --correct 基準単価の誤り").says(&[
        "2025-04 against 2025-04, as published",
        "metered 1.86 1.88 +0.02",
        "metered.fuel-unit from 0.136 to 0.137",
        "--by NAME --correct \"基準単価の誤り\"",
    ]);
    ws.shows(APRIL, &["理由：基準単価の誤り", "訂正前 1.86円/kWh → 訂正後 1.88円/kWh", &code]);
    ws.ok(&format!("approve 2025-04 --code {code} --by 山田 --correct 基準単価の誤り"));
}

#[test]
fn a_guard_that_was_overridden_stays_on_the_sheet() {
    let ws = Ws::retailer();
    ws.ok("publish 2026-04 --notice biz --force");
    ws.ok("diff 2026-04 --notice biz").says(&["overridden before", "check its `window`"]);
    ws.shows("draft/2026-04/review.html", &["確認済みとして公表した警告", "!入力の誤りの疑い"]);
}

#[test]
fn a_cap_that_only_a_set_has_is_flagged_for_that_set() {
    let ws = Ws::fixture("minimal");
    ws.edit(TARIFF, "from = \"2019-10\"", "from = \"2019-10\"\nuntil = \"2024-12\"");
    ws.append(
        TARIFF,
        "[[fuel]]\nfrom = '2025-01'\nweights = { crude = 0.0053, lng = 0.1861, coal = 1.0757 }\n\
         base_price = 27400\nbase_units = { metered = 0.136 }\n\
         [[set]]\nid = 'old'\nfrom = '2025-01'\nlabel = '旧約款'\nmain_label = '新約款'\n\
         parameters_of = '2024-12'",
    );
    // March's average is 39,900, under the old terms' cap of 41,100, and April's is 43,600.
    ws.append(
        PRICES,
        "[[average]]\nwindow = '2024-10..2024-12'\ncrude = 74000\nlng = 91000\ncoal = 21000",
    );
    let json = ws.ok("diff 2025-04 --json").json();
    let flags = json["notices"][0]["flags"].as_array().unwrap();
    assert_eq!(flags.len(), 1, "{flags:?}");
    assert_eq!(flags[0]["kind"], "cap-reached");
    assert_eq!(flags[0]["subject"], "燃料費調整単価：旧約款のご契約");
    // At 0.136, 12,500 gives 1.70, 16,200 gives 2.20, and the cap's 13,700 gives 1.86.
    ws.shows(APRIL, &["（旧約款） +0.16 燃料価格の変動 +0.50、調整上限の影響 ▲0.34"]);
}

#[test]
fn a_sheet_that_was_copied_out_of_an_earlier_release_carries_the_code() {
    let ws = Ws::fixture("minimal");
    let old =
        std::fs::read(repository("tests/fixtures/templates-0.3/templates/review.xml")).unwrap();
    ws.write("templates/review.xml", old);
    let code = code(&ws, "2025-04");
    ws.shows(APRIL, &[&format!("確認コード {code}"), "承認（氏名・日付）"]);
}

#[test]
fn a_source_that_the_font_cannot_print_does_not_stop_the_pdf() {
    let ws = Ws::fixture("minimal");
    ws.edit(PRICES, "財務省貿易統計", "統計📈");
    ws.ok("diff 2025-04").says(&["review.pdf"]);
    ws.shows(APRIL, &["統計📈"]);
}

#[test]
fn a_revision_notice_shows_its_model_bill_first_and_its_frame_in_the_details() {
    let ws = Ws::retailer();
    ws.ok("diff 2026-04 --notice rev2026");
    let sheet = ws.text("draft/2026-04/review.html");
    let (first, details) = sheet.split_once("詳細：").unwrap();
    // 20,000 kWh × (9.90 − 9.50), and 100 kW × 66.
    assert!(first.contains("625,894640,494+14,600"), "{first}");
    assert!(details.contains("30.50円/kWhから21.00円/kWh"), "{details}");
}
