//! `bill`, on the retailer's own figures and arithmetic done by hand.

use nencho::Decimal;
use serde_json::{Value, json};

use crate::support::served::Served;
use crate::support::*;

const TOKYO: &str = "bill 2026-04 --tariff home-tokyo --kwh 260";
const OFFICE: &str = "--tariff biz-kyushu --plan biz --contract 100 --power-factor 100 --kwh 20000";

/// Its editions of 2026-02 to 2026-04 are those of release 0.3.
fn published() -> Ws {
    Ws::fixture("release-0.3")
}

fn asked(ws: &Ws, words: &str) -> Value {
    ws.ok(&format!("{words} --json")).json()
}

fn number(value: &Value) -> Decimal {
    value.as_str().unwrap().parse().unwrap()
}

fn causes(answer: &Value) -> String {
    let all = answer["causes"].as_array().unwrap();
    let sum: Decimal = all.iter().map(|cause| number(&cause["amount"])).sum();
    assert_eq!(sum, number(&answer["change"]), "{answer:#}");
    let each =
        all.iter().map(|it| format!("{}={}", it["cause"].as_str().unwrap(), number(&it["amount"])));
    Vec::from_iter(each).join(" ")
}

#[test]
fn the_adjustment_is_the_price_times_the_use_and_nothing_is_written() {
    let ws = published();
    let before = files(&ws.root);
    let answer = asked(&ws, TOKYO);
    let amounts = ["price", "adjustment", "total", "change"].map(|key| answer[key].clone());
    assert_eq!(json!(amounts), json!(["-8.93", "-2321.80", null, "821.60"]));
    assert_eq!(answer["against"]["adjustment"], "-3143.40");
    // 0.16 and 4.50 − 1.50, on 260 kWh.
    assert_eq!(causes(&answer), "fuel-prices=41.60 subsidy=780.00");
    ws.ok(TOKYO).says(&[
        "マイナス2,321.80円",
        "821.60円高くなっています",
        "国の支援の縮小で780円の増",
    ]);
    assert!(files(&ws.root) == before);
}

#[test]
fn other_use_is_a_cause_at_the_earlier_prices() {
    let answer = asked(&published(), &format!("{TOKYO} --against-kwh ３１０"));
    // 50 kWh fewer at −12.09.
    assert_eq!(causes(&answer), "use=604.50 fuel-prices=41.60 subsidy=780.00");
}

#[test]
fn a_whole_bill_has_the_block_the_season_the_levy_and_the_revision() {
    let ws = published();
    let kansai = asked(&ws, "bill 2026-04 --tariff home-kansai --plan kansai-a --kwh 260");
    assert_eq!(kansai["total"], ws.figures("published/2026-04/kansai")["bill.total"]);

    // The summer rate is 1.00 more, and May's levy 3.98 for 3.49.
    let summer = causes(&asked(&ws, &format!("bill 2025-07 {OFFICE} --against 2025-04")));
    assert!(summer.contains("levy=9800.00 season=20000.00"), "{summer}");
    // 209.00 for 132.00 on 100 kW; and 57.22 × 100 × 0.85 + 0.30 × 20,000.
    let year = causes(&asked(&ws, &format!("bill 2026-04 {OFFICE} --against 2025-04")));
    assert!(year.contains("capacity=7700.00") && year.contains("revision=10863.70"), "{year}");
}

#[test]
fn a_set_has_its_own_prices_and_the_others_are_told_of_it() {
    let ws = published();
    let words = "bill 2026-04 --tariff biz-kyushu --kwh 1000";
    let [main, large] =
        ["", "--set large --contract-kw 600"].map(|it| asked(&ws, &format!("{words} {it}")));
    // March's subsidy of 2.30 for April's 0.80.
    assert_eq!(number(&large["adjustment"]) - number(&main["adjustment"]), (-1500).into());
    assert!(causes(&main).contains("subsidy=1500.00") && !causes(&large).contains("subsidy"));
    assert_eq!(large["charges"][0]["amount"], "125400.00", "209.00 on 600 kW");
    ws.ok(words).says(&[
        "customers of the set large may pay others",
        "月額209円（2026年3月分は132円）かかります",
    ]);
}

#[test]
fn times_of_use_are_given_by_id_or_label() {
    let ws = Ws::fixture("fictional");
    let words = "bill 2025-07 --tariff low --plan night --contract 6 --direct-debit --kwh";
    ws.refuses(&format!("{words} 500"), &["day=100,night=100"]);
    ws.refuses(&format!("{words} day=1,day=2"), &["given twice"]);
    let bill = ws.value("2025-07", "revision", "low.family.total").to_string();
    assert_eq!(asked(&ws, &format!("{words} day=200,night=300"))["total"], bill);
    assert_eq!(asked(&ws, &format!("{words} night=1,300,day=200"))["kwh"], "1500");
}

#[test]
fn published_prices_stand_until_they_are_corrected() {
    let ws = published();
    ws.edit("inputs/tariffs/tokyo-regulated-low.toml", "base_price = 86100", "base_price = 85100");
    ws.ok(TOKYO).says(&["the published ones are used"]);
    assert_eq!(causes(&asked(&ws, TOKYO)), "fuel-prices=41.60 subsidy=780.00");

    ws.ok("publish 2026-02..2026-04 --notice home --force --correct 基準の誤り");
    // 1,000 yen less of base price, at 0.183.
    ws.ok(TOKYO).says(&["-8.75", "was corrected on", "基準の誤り"]);
    ws.ok("withdraw 2026-04 --notice home --reason 誤掲載");
    ws.ok(TOKYO).says(&["was withdrawn on", "公表していない単価による試算"]);
    ws.ok("bill 2026-02 --tariff home-tokyo --kwh 1")
        .says(&["no edition has this price for 2026-01"]);
}

#[test]
fn inputs_that_were_edited_since_give_no_false_cause() {
    let ws = published();
    ws.edit("inputs/subsidies/national.toml", "low = 1.50", "low = 5.00");
    let said = ws.ok(TOKYO).says(&["支援による割引の変更で780円の増"]).out;
    assert!(!said.contains("拡大"), "{said}");

    // How much of April's change is the revision depends on the fuel prices.
    let ws = published();
    let tohoku = "bill 2026-04 --tariff biz-tohoku --kwh 10000";
    assert!(causes(&asked(&ws, tohoku)).contains("revision="));
    ws.edit("inputs/fuel-prices.toml", "lng = 85943", "lng = 75943");
    let edited = causes(&asked(&ws, tohoku));
    assert!(edited.contains("other=") && !edited.contains("fuel-prices"), "{edited}");

    let ws = published();
    ws.edit("inputs/plans/kansai-a.toml", "20.21", "21.21");
    ws.ok("bill 2026-04 --tariff home-kansai --kwh 260 --plan kansai-a")
        .says(&["may not be the published ones"]);
}

#[test]
fn what_may_not_hold_for_the_caller_is_said() {
    let ws = published();
    ws.ok("bill 2026-04 --tariff home-kansai --kwh 10").says(&["最初の15kWhまでが別の単価"]);
    ws.ok("bill 2026-04 --tariff biz-tohoku --set first-day --kwh 10000 --against 2026-02")
        .says(&["2026-02 does not have the set first-day", "then in large"]);
    ws.ok("bill 2026-04 --tariff biz-tohoku --kwh 10000").says(&["一致しないことがあります"]);
    ws.ok(&format!("{TOKYO} --against-kwh 400")).says(&["差し引く額も大きく"]);
    // A late subsidy divides the customers of high voltage, and not those of extra-high.
    ws.ok("bill 2026-04 --tariff biz-kyushu --row high --kwh 1")
        .says(&["500kW未満", "the set large"]);
    let undivided = ws.ok("bill 2026-04 --tariff biz-kyushu --row extra-high --kwh 1").out;
    assert!(!undivided.contains("500kW") && !undivided.contains("large"), "{undivided}");
    ws.refuses("bill 2026-03 --against 2026-04 --tariff home-tokyo --kwh 260", &["is after"]);
}

#[test]
fn bad_input_gets_the_choices() {
    let ws = published();
    let refuses =
        |words: &str, texts: &[&str]| drop(ws.refuses(&format!("bill {words} --kwh 260"), texts));
    refuses("2026-04 --tariff tokio", &["no tariff `tokio`", "home-tokyo", "spot-kyushu"]);
    refuses("2026-04 --tariff biz", &["biz-tohoku, biz-chugoku"]);
    refuses(
        "2026-04 --tariff home-kansai --row first-15kwh",
        &["only a plan can bill", "kansai-a"],
    );
    refuses("2026-04 --tariff biz-kyushu --row low", &["high, extra-high"]);
    refuses("2026-04 --tariff biz-kyushu --set big", &["main, large"]);
    refuses("2026-04 --tariff biz-kyushu --plan biz", &["--contract, in kW"]);
    refuses("2026-04 --tariff home-tokyo --plan kansai-a", &["needs a row"]);
    refuses("2025-09 --tariff home-hokuriku", &["choose 2025-10 or a later month"]);
    refuses("2025-10 --tariff home-hokuriku --against 2025-09", &["choose 2025-10"]);
    let first = asked(&ws, "bill 2025-10 --tariff home-hokuriku --kwh 260");
    assert!(first["against"].is_null() && first["change"].is_null());
}

#[test]
fn the_app_gives_the_same_answer_and_puts_a_fault_beside_its_field() {
    let ws = published();
    let app = Served::start_on(&ws, "2026-03-26", "--lang ja");
    app.get("bill")
        .is(200, &["2026年4月", "ビジネスプラン（九州エリア） 高圧 1kWhにつき（500kW以上）"]);
    let form = "bill?tariff=home-tokyo/metered/main&month=2026-04&was.kwh=&kwh=260";
    app.get(form).is(200, &["国の支援の縮小で780円の増", "▲3,143.40"]);
    app.get(&format!("{form}&against=year-ago")).is(200, &["2025年4月分", "公表されていない"]);
    app.get(&format!("{form}&plan=biz&was.contract=")).is(422, &["contract-error", "kWで入力"]);
}
