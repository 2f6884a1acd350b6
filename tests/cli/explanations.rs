//! Why stated prices differ, in the terminal and in the app.

use std::fmt::Write;

use serde_json::json;

use crate::support::served::Served;
use crate::support::*;

const TARIFF: &str = "inputs/tariffs/own.toml";
const MEANS: &str = "inputs/spot-prices.toml";

/// The mean of each month of 2025, and twice what it exceeds 12.40 by.
const YEAR: [(&str, &str); 12] = [
    ("13.10", "1.40"),
    ("14.25", "3.70"),
    ("11.00", "0.00"),
    ("10.20", "0.00"),
    ("11.90", "0.00"),
    ("12.95", "1.10"),
    ("15.40", "6.00"),
    ("16.05", "7.30"),
    ("13.60", "2.40"),
    ("12.00", "0.00"),
    ("12.75", "0.70"),
    ("14.80", "4.80"),
];

/// A fictional supplier, with the year's right prices in 単価.csv.
fn supplier() -> Ws {
    let ws = Ws::empty();
    ws.write("inputs/settings.toml", "publisher = '架空電力'");
    ws.write(
        TARIFF,
        "name = '架空プラン'\narea = 'tokyo'\nsubsidies = []
[[row]]\nid = 'metered'\nlabel = '1kWhにつき'\nvoltage = 'low'
[[term]]\nid = 'supply'\nlabel = '調達調整単価'\nfrom = '2025-01'
formula = 'ROUND(MAX(mean - upper, 0) * 2, 2)'
[term.values]
mean = { label = '平均市場価格', spot = { window = { months = 1, lag = 0 } } }
upper = { label = '追加基準', value = 12.40 }\n",
    );
    let mut means = String::new();
    let mut table = "料金月,own\n".to_owned();
    let last_days = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    for ((month, last), (mean, price)) in (1..).zip(last_days).zip(YEAR) {
        let month = format!("2025-{month:02}");
        let days = format!("from = {month}-01\nuntil = {month}-{last}\nhours = '00:00-24:00'");
        writeln!(means, "[[mean]]\narea = 'tokyo'\n{days}\nprice = {mean}").unwrap();
        writeln!(table, "{month},{price}").unwrap();
    }
    ws.write(MEANS, means);
    ws.write("単価.csv", table);
    ws
}

#[test]
fn a_wrong_threshold_is_found_beside_a_stray_price() {
    let ws = supplier();
    ws.edit(TARIFF, "12.40", "11.60");
    let sentence = "were 12.40 instead of 11.60, the prices of all 12 months would agree";
    ws.exits(1, "reconcile 単価.csv").says(&[sentence, "own.toml:15"]);

    ws.edit("単価.csv", "2025-01,1.40", "2025-01,1.42");
    let near =
        "12件のうち11件が一致します。それでも一致しないのは、2025-01の「1kWhにつき」の単価です。";
    ws.exits(1, "reconcile 単価.csv --lang ja").says(&[near]);
    let report = ws.exits(1, "reconcile 単価.csv --json").json();
    let [found] = &report["explanations"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!((&found["kind"], &found["supported"]), (&json!("value"), &json!(11)));
    assert_eq!(found["number"], json!({ "old": "11.60", "new": "12.40", "range": null }));
    assert_eq!(found["leaves"][0]["month"], "2025-01");
}

#[test]
fn an_estimate_is_named_before_any_explanation() {
    let ws = supplier();
    ws.edit(MEANS, "price = 14.25", "price = 14.35\nunconfirmed = '速報値'");
    let estimate = "The prices of 2025-02 rest on import or spot prices";
    ws.exits(1, "reconcile 単価.csv").says(&[estimate, "no evidence against the tariff"]);

    ws.edit(TARIFF, "12.40", "11.60");
    let report = ws.exits(1, "reconcile 単価.csv --record --json").json();
    assert_eq!(report["unconfirmed"][0]["file"], MEANS);
    assert_eq!(report["explanations"][0]["number"]["new"], "12.40");
    let terminal = ws.exits(1, "reconcile --lang ja").out;
    let page = Served::start(&ws, "").get("tariff?id=own").text;
    for text in [terminal, page] {
        assert!(text.find("速報値").unwrap() < text.find("ではなく12.40").unwrap(), "{text}");
    }
}

#[test]
fn the_link_opens_the_field_with_the_proposed_value() {
    let formula = "ROUND(MAX(平均市場価格 - 追加基準, 0) * 2, 2)";
    for (edits, field, proposed) in [
        (("12.40", "11.60"), "term/values.upper.value", "12.40"),
        (("* 2,", "* 3,"), "term/formula", formula),
    ] {
        let ws = supplier();
        ws.edit(TARIFF, edits.0, edits.1);
        ws.exits(1, "reconcile 単価.csv --record");
        let entered = ws.read(TARIFF);
        let app = Served::start(&ws, "");
        let page = app.get("tariff?id=own").text.replace("&amp;", "&").replace("&#x2F;", "/");
        let link = page.split('"').find(|text| text.contains("&propose=")).unwrap();
        let (address, target) = link[link.find("version?").unwrap()..].split_once('#').unwrap();
        assert_eq!(target, field);

        let editor = app.get(address).is(200, &["まだ保存していません", "data-proposed"]);
        assert!(!editor.text.contains("cancel-version"));
        let mut form = app.form_in(&editor, field);
        assert_eq!(form.value(field), proposed);
        assert_eq!(ws.read(TARIFF), entered);
        form.submit().is(303, &[]);
        ws.ok("reconcile");
    }
}

#[test]
fn a_tariff_with_too_few_prices_is_tried_with_the_number_that_another_bears_out() {
    let ws = supplier();
    ws.write("inputs/tariffs/small.toml", "name = '小口プラン'\narea = 'tokyo'\ninclude = ['own']");
    ws.edit(TARIFF, "12.40", "11.60");
    let explained = |price: &str, files: &str| {
        ws.write("小口.csv", format!("料金月,small\n2025-01,{price}"));
        let report = ws.exits(1, &format!("reconcile {files} --json")).json();
        let found = report["explanations"].as_array().unwrap().iter();
        Vec::from_iter(found.map(|it| format!("{} {}", it["tariff"], it["number"]["new"])))
    };
    let [own, small] = [r#""own" "12.40""#, r#""small" "12.40""#];
    assert_eq!(explained("1.40", "単価.csv 小口.csv"), [own, small]);
    assert_eq!(explained("1.46", "単価.csv 小口.csv"), [own]);
    assert!(explained("1.40", "小口.csv").is_empty());
}

#[test]
fn what_could_not_be_tried_is_told_only_while_nothing_fits_exactly() {
    let ws = supplier();
    ws.edit(TARIFF, "12.40", "11.60");
    let exact = ws.exits(1, "reconcile 単価.csv");
    assert!(!exact.out.contains("could not be tried"), "{}", exact.out);
    ws.edit("単価.csv", "2025-01,1.40", "2025-01,1.42");
    ws.exits(1, "reconcile 単価.csv").says(&["other areas could not be tried"]);
}

#[test]
fn a_wrong_delay_is_placed_at_its_set_and_named_in_the_apps_words() {
    let ws = supplier();
    let set = "[[set]]\nid = 'late'\nfrom = '2025-01'\nlabel = '大口'\nmain_label = '通常'\nmarket_delay = 1";
    ws.append(TARIFF, set);
    let line = 1 + ws.read(TARIFF).lines().position(|line| line == "[[set]]").unwrap();
    ws.write(
        "大口.csv",
        "料金月,対象,単価\n2025-02,late,3.70\n2025-03,late,0.00\n2025-07,late,6.00",
    );
    let place = format!("own.toml:{line}");
    ws.exits(1, "reconcile 大口.csv --record").says(&["had no `market_delay`", &place]);
    let page = Served::start(&ws, "").get("tariff?id=own");
    page.is(200, &["「大口」の「市場価格の期間が早まる月数」をなくす"]);
}

/// The retailer's published prices, against inputs with one slip in its market-linked plan.
fn causes_of_a_slip(right: &str, wrong: &str) -> Vec<String> {
    let ws = Ws::retailer();
    ws.ok("export 2025-04..2026-03 --draft --tariff spot --out 単価.csv");
    let file = "inputs/tariffs/spot.toml";
    ws.write(file, ws.read(file).replacen(right, wrong, 1));
    let report = ws.exits(1, "reconcile 単価.csv --json").json();
    assert_eq!(report["unexplained"], json!([]));
    let found = report["explanations"].as_array().unwrap().iter();
    let mut numbers = Vec::from_iter(found.map(|it| it["number"]["new"].to_string()));
    numbers.dedup();
    numbers
}

#[test]
fn a_slip_that_areas_share_has_one_explanation() {
    assert_eq!(causes_of_a_slip("* 1.1,", "* 1.08,"), [r#""1.10""#]);
    // Five areas fall below this threshold, each in one month.
    assert_eq!(causes_of_a_slip("value = 8.00", "value = 7.00"), [r#""8.00""#]);
}
