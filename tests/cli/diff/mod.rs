//! The monthly review.

mod sheet;

use nencho::Decimal;
use serde_json::Value;

use crate::support::*;

fn list<'a>(value: &'a Value, key: &str) -> Vec<&'a str> {
    value.as_array().unwrap().iter().map(|item| item[key].as_str().unwrap()).collect()
}

/// Each movement's parts as `cause=amount`, once they are seen to add up.
fn causes(notice: &Value) -> Vec<String> {
    let amount = |value: &Value| value.as_str().unwrap().parse::<Decimal>().unwrap();
    let describe = |movement: &Value| {
        let parts = movement["parts"].as_array().unwrap();
        assert_eq!(
            parts.iter().map(|part| amount(&part["amount"])).sum::<Decimal>(),
            amount(&movement["new"]) - amount(&movement["old"])
        );
        parts
            .iter()
            .map(|part| format!("{}={}", part["cause"].as_str().unwrap(), amount(&part["amount"])))
            .collect::<Vec<_>>()
            .join(" ")
    };
    notice["movements"].as_array().unwrap().iter().map(describe).collect()
}

fn diff(ws: &Ws, words: &str) -> Value {
    let run = ws.ok(&format!("diff {words} --json"));
    assert!(run.out.is_ascii());
    run.json()["notices"][0].take()
}

#[test]
fn the_cap_absorbs_the_rise_and_the_subsidy_shrinks() {
    let ws = Ws::examples();
    let words = "2025-04 --notice kyushu-islands-low";
    ws.ok(&format!("diff {words} --detail")).says(&[
        "recomputed, since it was not published",
        "night-a.fuel 210.06 220.97 +10.91",
        "! sign flip",
        "(国の電気・ガス料金支援)",
    ]);
    ws.ok("publish 2025-03");
    let notice = diff(&ws, words);
    assert_eq!(notice["baseline"]["kind"], "published");
    // Uncapped, the price goes from 2.09 to 2.20. The subsidy goes from 2.50 to 1.30. The bill has 250 kWh.
    let expected = [
        "fuel-prices=0.11 cap=-0.11 island=0.01 subsidy=1.20",
        "fuel-prices=27.50 cap=-27.50 island=2.50 subsidy=300.00 rounding=-0.50",
    ];
    assert_eq!(causes(&notice), expected);
    assert_eq!(list(&notice["parameters"], "id"), ["subsidy.national.low"]);
    let review = ws.read("output/draft/2025-04/review.html");
    assert!(
        review.contains("承認")
            && review.contains("調整上限")
            && review.contains("単価の符号が変わります")
    );
    assert!(ws.read("output/draft/index.html").contains("2025-04/review.html"));
}

#[test]
fn a_revision_is_told_apart_from_the_market() {
    // 2.00 becomes 2.11 under the old terms, which the revision turns into −0.28 and 0.94 of market.
    let notice = diff(&Ws::examples(), "2025-04 --notice kyushu-islands-high");
    assert_eq!(causes(&notice), ["fuel-prices=0.11 island=0.01 subsidy=0.60 revision=-1.45"]);
    // 500 kWh: 0.22 uncapped, 0.02 of it capped; 5.00 of summer on 200 kWh; 1.50 more on 300 kWh.
    let notice = diff(&Ws::fixture("fictional"), "2025-07 --notice night");
    assert_eq!(
        causes(&notice)[1],
        "fuel-prices=110.00 cap=-10.00 subsidy=-1625.00 season=1000.00 revision=450.00"
    );
    assert_eq!(
        list(&notice["flags"], "kind"),
        ["sign-flip", "cap-reached", "subsidy-started", "subsidy-started"]
    );
    let back = diff(&Ws::fixture("fictional"), "2025-06 --against 2025-07 --notice night");
    assert_eq!(
        list(&back["flags"], "kind"),
        ["sign-flip", "cap-left", "subsidy-ended", "subsidy-ended"]
    );
}

#[test]
fn the_parts_add_up_between_any_two_months() {
    let ws = Ws::examples();
    let months = ["2019-09", "2019-10", "2025-03", "2025-04", "2026-02", "2026-03"];
    for (month, against) in months.iter().flat_map(|month| months.map(|against| (month, against))) {
        let json = ws.ok(&format!("diff {month} --against {against} --json")).json();
        assert!(json["notices"].as_array().unwrap().iter().flat_map(causes).count() >= 2);
    }
    // 250 kWh at 3.98 against 3.49 is 995 against 872.
    let notice = diff(&ws, "2026-02 --against 2019-10 --notice kyushu-islands-low");
    assert_eq!(list(&notice["rows_added"], "id"), ["metered-other"]);
    assert!(
        causes(&diff(&ws, "2026-02 --against 2025-04 --notice kyushu-islands-low"))[1]
            .contains("levy=123.00")
    );
}

#[test]
fn wording_changes_show_and_dates_that_moved_on_do_not() {
    let ws = Ws::fixture("fictional").with_history();
    ws.ok("publish 2024-12");
    assert_eq!(diff(&ws, "2025-01")["wording"], serde_json::json!([]));
    ws.edit("inputs/settings.toml", "220円", "330円");
    ws.ok("template letter");
    ws.edit("templates/letter.xml", ">敬具<", ">敬白<");
    let notice = diff(&ws, "2025-01");
    assert_eq!(
        list(&notice["wording"], "text"),
        [
            "敬具",
            "請求書の再発行には220円を申し受けます。",
            "敬白",
            "請求書の再発行には330円を申し受けます。"
        ]
    );
}

#[test]
fn against_its_own_month_it_shows_what_a_reissue_would_change() {
    let ws = Ws::fixture("minimal");
    ws.ok("diff").says(&["nothing to compare 2025-04 with in 2025-03"]);
    ws.refuses("diff --against 2025-01", &["no fuel prices"]);
    ws.ok("publish 2025-04 --as-of 2025-03-20");
    ws.ok("diff --against 2025-04 --as-of 2025-03-20 --detail").says(&["no change"]);
    assert_eq!(list(&diff(&ws, "--against 2025-04")["figures"], "id")[0], "price.coal");
    ws.edit(TARIFF, "0.136", "0.137");
    assert_eq!(causes(&diff(&ws, "--against 2025-04")), ["revision=0.02"]);
}

#[test]
fn a_new_model_usage_has_one_basis_in_the_review_and_the_notice() {
    let ws = Ws::fixture("fictional");
    ws.edit("inputs/notices/low.toml", "[bill]", "[[bill]]\nuntil = \"2025-06\"\nplan = \"minimum\"\nkwh = 300\n[[bill]]\nfrom = \"2025-07\"");
    ws.ok("publish 2025-06 --notice low");
    ws.ok("build 2025-07 --notice low");
    // 260 kWh in June: 500 + 2,100 + 3,577 + 9 + 245 × 0.60, and 780 of levy, make 7,113.
    ws.prints("draft/2025-07/low", "bill.total=6320 bill.total.change=-793");
    ws.shows("draft/2025-07/low/index.html", &["今月からモデルケースを改めました"]);
    let notice = diff(&ws, "2025-07 --notice low");
    assert_eq!(
        (&notice["movements"][1]["old"], &notice["movements"][1]["difference"]),
        (&"7113".into(), &"-793".into())
    );
    assert_eq!(causes(&notice)[1], "fuel-prices=57.20 cap=-5.20 subsidy=-845.00");
    assert!(
        list(&notice["flags"], "kind").contains(&"model-changed")
            && !list(&notice["figures"], "id").contains(&"bill.total")
    );
}
