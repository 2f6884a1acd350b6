//! The site of a nine-area retailer, as each kind of customer finds their price on it.

use crate::support::served::Served;
use crate::support::*;

const FRONT: &str = "output/published/index.html";

/// The retailer, with a model bill on an ampere plan for Tokyo in its overview of households.
pub fn with_a_bill_in_the_overview() -> Ws {
    let ws = Ws::retailer();
    ws.write(
        "inputs/plans/tokyo-b.toml",
        "name = 'おうちプランB'\n[[rates]]\nfrom = '2025-01'\n\
         basic = { per = '10A', price = 311.75 }\n\
         tiers = [{ up_to = 120, price = 29.80 }, { up_to = 300, price = 36.40 }, { price = 40.49 }]",
    );
    let bill = "\n[[bill]]\ntariff = 'home-tokyo'\nplan = 'tokyo-b'\ncontract = 40\nkwh = 260";
    ws.append("inputs/notices/home.toml", bill);
    ws
}

/// The HTML of a page from the section with one id up to that with another.
fn between(page: &str, first: &str, next: &str) -> String {
    let (_, rest) = page.split_once(&format!("id=\"{first}\"")).unwrap();
    unspanned(rest.split_once(&format!("id=\"{next}\"")).unwrap().0)
}

#[test]
fn the_front_page_has_each_tariff_once_under_its_area() {
    let ws = Ws::retailer();
    ws.ok("publish 2026-03 --notice home --notice kansai");
    let front = ws.read(FRONT);
    assert!(front.contains("<a href=\"#kansai\">関西エリア</a>"));
    assert_eq!(front.matches("metered.total\"").count(), 9);
    // Of the two notices that print Kansai's tariff, one has the bill calculator.
    let kansai = between(&front, "kansai", "chugoku");
    assert!(kansai.contains("history/kansai.html") && !front.contains("home.home-kansai"));
    assert!(front.contains("href=\"2026-03/home/index.html#kyushu\""));

    // The other's page and files stay where they were.
    let data = ws.read("output/published/data/index.html");
    for path in ["history/home.home-kansai.html", "prices/home.home-kansai.csv"] {
        assert!(data.contains(path), "{path}");
    }
    ws.shows("published/history/home.home-kansai.html", &["▲1.79", "!month, edition, date"]);
    ws.shows("published/data/index.html", &["month, edition, date"]);
    ws.edit("output/published/data/index.html", "適用単価", "割引前");
    ws.exits(1, "check").says(&["data/index.html"]);
}

#[test]
fn a_tariff_that_has_left_its_overview_stays_reachable() {
    let ws = Ws::retailer();
    ws.edit("inputs/tariffs/home.toml", "\"tokyo\"", "{ area = 'tokyo', until = '2026-02' }");
    ws.ok("publish 2026-02..2026-03 --notice home");
    let ended = "更新を終えたお知らせおうちプラン（東京エリア）（2026年2月分まで）";
    ws.shows("published/index.html", &[ended, "!東京エリアの最新の単価"]);
    assert!(ws.read(FRONT).contains("history/home.home-tokyo.html"));
    assert!(ws.read("output/published/data/index.json").contains("home.home-tokyo.csv"));
    ws.shows("published/history/home.home-tokyo.html", &["更新は、2026年2月分まで"]);
    ws.shows("published/history/home.home-kansai.html", &["!更新は"]);
    ws.ok("check");
}

#[test]
fn a_correction_can_take_a_tariff_out_of_an_overview() {
    let ws = Ws::retailer();
    ws.ok("publish 2026-02..2026-03 --notice home");
    ws.edit("inputs/tariffs/home.toml", "\"tokyo\"", "{ area = 'tokyo', until = '2026-02' }");
    ws.ok("publish 2026-03 --notice home --correct 東京エリアの掲載誤り");
    ws.shows("published/history/home.home-tokyo.html", &["2026年2月分", "!2026年3月分"]);
    ws.ok("check");
}

#[test]
fn a_page_names_its_audience_and_gives_a_new_set_no_price_of_a_year_ago() {
    let ws = Ws::retailer();
    ws.ok("publish 2025-04 --notice biz --force");
    ws.ok("publish 2026-04 --notice biz --notice legacy --force");
    ws.shows("published/history/legacy.tokyo-legacy-low.html", &["2023年5月以前"]);
    let page = ws.read("output/published/history/biz.biz-tohoku.html");
    let year_ago = "biz/2025-04/biz-tohoku.high.total\"";
    let of_the_main_prices = between(&page, "class.high", "class.high@first-day");
    let of_the_set = between(&page, "class.high@first-day", "class.extra-high");
    // Only the table of all months has it, with a caveat.
    assert!(of_the_set.matches(year_ago).count() < of_the_main_prices.matches(year_ago).count());
}

#[test]
fn each_class_has_its_own_prices_reason_and_example() {
    let ws = Ws::retailer();
    ws.ok("publish 2025-04 --notice biz");
    ws.ok("publish 2026-03..2026-04 --notice biz --force");
    let page = ws.read("output/published/history/biz.biz-chugoku.html");
    let large = between(&page, "class.high@large", "class.extra-high");
    for month in ["2026-04", "2026-03", "2025-04"] {
        assert!(large.contains(&format!("biz/{month}/biz-chugoku.high.total@large\"")), "{month}");
    }
    assert!(!large.contains("high.total\""), "{large}");
    for words in ["1年前（2025年4月分）", "cause.market@large", "容量拠出金相当額", "<svg"]
    {
        assert!(large.contains(words), "{words} in {large}");
    }
    // Their subsidy comes a month late, so it has yet to shrink, as the main prices' has.
    assert!(!large.contains("cause.subsidy") && page.contains("cause.subsidy"));
    // Extra-high voltage gets no subsidy, and is told of none.
    let (_, extra_high) = page.split_once("id=\"class.extra-high\"").unwrap();
    assert!(!extra_high.contains("subsidy"));
    // ▲2.33 on 10,000 kWh.
    ws.shows("published/history/biz.biz-chugoku.html", &["1万kWhなら、調整額は▲23,300.00円"]);

    ws.ok("check");
    ws.edit("output/published/history/biz.biz-chugoku.html", "23,300.00", "23,000.00");
    ws.exits(1, "check").says(&["high.total*10000 does not recompute"]);
}

#[test]
fn the_editions_of_an_earlier_release_get_classes_and_reasons_too() {
    let ws = Ws::fixture("release-0.3");
    ws.ok("rebuild");
    // ▲8.93 on 260 kWh, after ▲12.09.
    let told = ["前月との差+3.16", "前月（2026年3月分）▲12.09", "+3.00円", "調整額は▲2,321.80円"];
    ws.shows("published/history/home.home-tokyo.html", &told);
    ws.shows("published/history/biz.biz-chugoku.html", &["500kW未満", "500kW以上", "特別高圧"]);
    ws.ok("check");
}

#[test]
fn an_overviews_model_bill_gets_the_calculator_and_the_app_says_which_plans_do() {
    let ws = with_a_bill_in_the_overview();
    ws.ok("publish 2026-03 --notice home");
    // 1,247 + 120 × 29.80 + 140 × 36.40 − 260 × 12.09 = 6,775.60, and 1,034 of levy.
    let told = ["電気料金は7,809円", "10A15A20A30A40A50A60A"];
    ws.shows("published/history/home.home-tokyo.html", &told);
    ws.shows("published/history/home.home-chubu.html", &["!電気料金の試算"]);
    ws.ok("check");

    // Two plans are for households, and two charge by the kW.
    let plans = Served::start(&ws, "--lang ja").get("plans").text;
    assert_eq!(plans.matches("お客さまが電気料金の全体を試算できます").count(), 2);
    assert_eq!(plans.matches("調整額だけです").count(), 2);
}
