//! Why a notice says that its price moved.

use crate::support::*;

/// A made-up market tariff: (mean − 8.00) × 0.200, or × 0.300 in summer.
fn seasonal(more: &str) -> Ws {
    let ws = Ws::empty();
    ws.write("inputs/settings.toml", "publisher = \"架空電力\"");
    ws.write(
        "inputs/notices/spot.toml",
        "tariff = \"spot\"\nlayout = \"breakdown\"\nfrom = \"2026-06\"",
    );
    ws.write(
        "inputs/spot-prices.toml",
        r#"mean = [
  { area = "tokyo", from = 2026-03-01, until = 2026-03-31, hours = "00:00-24:00", price = 15.00 },
  { area = "tokyo", from = 2026-04-01, until = 2026-04-30, hours = "00:00-24:00", price = 14.00 },
  { area = "tokyo", from = 2026-05-01, until = 2026-05-31, hours = "00:00-24:00", price = 13.00 },
  { area = "tokyo", from = 2026-06-01, until = 2026-06-30, hours = "00:00-24:00", price = 13.00 },
]"#,
    );
    let tariff = r#"name = "市場連動"
area = "tokyo"
row = [{ id = "metered", label = "1kWhにつき", voltage = "low" }]

[[market]]
from = "2026-01"
window = { months = 1, lag = 2 }
bands = [{ id = "all", label = "全日", hours = "00:00-24:00", weight = 1 }]
base_price = 8.00
coefficients = { metered = 0.200 }
seasons = [{ label = "夏季", months = [7, 8, 9], coefficients = { metered = 0.300 } }]
"#;
    ws.write("inputs/tariffs/spot.toml", format!("{tariff}\n{more}"));
    ws
}

#[test]
fn a_season_is_no_move_of_the_market() {
    let ws = seasonal("");
    ws.ok("build 2026-07");
    // 6.00 × 0.2 = 1.20, then 5.00 × 0.2 = 1.00, then 5.00 × 0.3 = 1.50.
    ws.prints(
        "draft/2026-07/spot",
        "metered.total.change=0.30 cause.market=-0.20 cause.season=0.50",
    );
    ws.ok("diff 2026-07 --detail").says(&["market -0.20", "season +0.50"]);
}

#[test]
fn a_fixed_term_is_named_when_it_starts_and_ends_and_is_no_revision() {
    let ws = seasonal(
        "[[fixed]]\nfrom = \"2026-07\"\nlabel = \"夏の割引\"\namounts = { metered = -1.00 }\n\
         [[fixed]]\nfrom = \"2026-08\"\nnone = true",
    );
    ws.ok("build 2026-07..2026-08");
    ws.shows("draft/2026-07/spot/index.html", &["夏の割引の適用開始 ▲1.00円", "!見直しました"]);
    ws.shows("draft/2026-08/spot/index.html", &["夏の割引の終了 +1.00円", "!見直しました"]);
    assert!(ws.value("2026-08", "spot", "cause.revision").is_zero());
}

#[test]
fn a_fixed_term_under_a_new_label_is_told_by_both() {
    for (amount, cause) in
        [("0.50", "夏の割引から設備加算への変更 +1.50円"), ("0", "夏の割引の終了 +1.00円")]
    {
        let ws = seasonal(&format!(
            "[[fixed]]\nfrom = \"2026-07\"\nlabel = \"夏の割引\"\namounts = {{ metered = -1.00 }}\n\
             [[fixed]]\nfrom = \"2026-08\"\nlabel = \"設備加算\"\namounts = {{ metered = {amount} }}"
        ));
        ws.ok("build 2026-08");
        ws.shows("draft/2026-08/spot/index.html", &[cause]);
    }
}

#[test]
fn the_main_working_is_for_those_who_are_in_none_of_the_sets() {
    let ws = seasonal(
        "[[set]]\nid = \"first\"\nfrom = \"2026-06\"\nmarket_delay = 1\n\
         label = \"1日検針\"\nmain_label = \"分散検針\"\n\
         [[set]]\nid = \"old\"\nfrom = \"2026-07\"\nparameters_of = \"2026-06\"\n\
         label = \"旧約款\"\nmain_label = \"新約款\"",
    );
    ws.ok("build 2026-07");
    let texts = ["「分散検針、新約款」の場合", "!「分散検針」の場合"];
    ws.shows("draft/2026-07/spot/index.html", &texts);
}

#[test]
fn each_set_has_its_own_last_month_change_and_reason() {
    for (overview, notice, prefix) in
        [("--overview", "overview", "shikoku-high."), ("", "shikoku-high", "")]
    {
        let ws = Ws::empty();
        ws.ok(&format!("init . --preset shikoku-high {overview}"));
        ws.ok("add 2026-05 --crude 66500 --lng 87500 --coal 19800");
        ws.ok("publish 2026-05..2026-06");
        // April's subsidy of 0.80 reached the large contracts in May.
        let large =
            format!("{prefix}high.total@large.change=0.67 {prefix}cause.subsidy@large=0.80");
        let folder = format!("published/2026-06/{notice}");
        ws.prints(&folder, &format!("{prefix}high.total.change=-0.13 {large}"));
        ws.shows(&format!("{folder}/index.html"), &["500kW以上", "国の支援の終了 +0.80円"]);
        ws.ok("check --strict");
    }
}

#[test]
fn a_set_that_has_ended_is_still_told_its_own_change() {
    let ws = seasonal(
        "[[set]]\nid = \"first\"\nfrom = \"2026-06\"\nuntil = \"2026-06\"\nmarket_delay = 1\n\
         label = \"1日検針\"\nmain_label = \"分散検針\"",
    );
    ws.ok("build 2026-07..2026-08");
    // They paid 7.00 × 0.2 = 1.40 in June, and pay the main 1.50 in July.
    ws.prints("draft/2026-07/spot", "metered.total@first=1.50 metered.total@first.change=0.10");
    ws.shows("draft/2026-08/spot/index.html", &["!1日検針"]);
}

#[test]
fn a_month_from_before_the_notice_began_is_not_printed_as_billed() {
    let ws = seasonal("");
    ws.write(
        "inputs/notices/all.toml",
        "tariffs = [\"spot\"]\nlayout = \"overview\"\nfrom = \"2026-06\"\nmonths = 3",
    );
    ws.ok("build 2026-06..2026-07");
    ws.shows("draft/2026-06/spot/index.html", &["2026年5月分の参考値は1.40"]);
    ws.shows("draft/2026-07/spot/index.html", &["2026年6月分は1.20", "!参考値"]);
    assert!(!ws.figures("draft/2026-07/all").contains_key("spot.metered.total.in-2026-05"));
}

#[test]
fn the_tax_is_said_to_follow_the_term_that_moved() {
    let ws = seasonal("");
    let tariff = r#"name = "調達連動"
area = "tokyo"
row = [{ id = "metered", label = "1kWhにつき", voltage = "low" }]
tax = [{ from = "2026-01", rate = 10, rounding = "FLOOR" }]

[[term]]
id = "procurement"
label = "調達調整単価"
from = "2026-01"
formula = "ROUND(price - 10.00, 2)"
values.price = { label = "平均価格", spot = { window = { months = 1, lag = 2 } } }
"#;
    ws.write("inputs/tariffs/spot.toml", tariff);
    ws.ok("build 2026-07");
    // The mean falls from 14.00 to 13.00.
    let sentence = "市場価格が下がったため、単価は前月より下がりました\
                    （市場価格の変動 ▲1.00円、それに伴う消費税等相当額 ▲0.10円）";
    ws.shows("draft/2026-07/spot/index.html", &[sentence]);
}
