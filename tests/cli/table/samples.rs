//! Tables shaped like billing systems' lists and suppliers' own pages.

use crate::support::*;

const SERIES: &str = "inputs/series/typed-price.toml";

fn with(ws: Ws, file: &str) -> Ws {
    ws.write(file, std::fs::read(repository("tests/data/tables").join(file)).unwrap());
    ws
}

pub fn presets(names: &str) -> Ws {
    let ws = Ws::empty();
    ws.ok(&format!("init . --preset {}", names.replace(' ', " --preset ")));
    ws
}

/// A workspace with only the regulated tariff of an area.
pub fn one_tariff(area: &str) -> Ws {
    let ws = presets(area);
    for folder in ["tariffs", "notices"] {
        std::fs::remove_file(ws.root.join(format!("inputs/{folder}/{area}-free-low.toml")))
            .unwrap();
    }
    ws
}

/// The month, tariff, row and stated value of each price that differs.
fn differences(ws: Ws, file: &str) -> Vec<String> {
    let report = with(ws, file).exits(1, &format!("reconcile {file} --json")).json();
    let keys = ["month", "tariff", "row", "stated"];
    let line = |it: &serde_json::Value| keys.map(|key| it[key].as_str().unwrap()).join(" ");
    report["differences"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn a_voltage_in_a_column_or_a_title_picks_the_row() {
    for file in ["voltage-column.csv", "titled-sections.csv"] {
        let differing = differences(presets("kyushu-high"), file);
        assert_eq!(differing, ["2026-02 kyushu-high extra-high -3.02"], "{file}");
    }
}

#[test]
fn a_wrong_price_is_found_wherever_it_stands() {
    let cases: [(&str, &[&str]); 5] = [
        (
            "grid-spaced-sign.csv",
            &["2026-02 kyushu-free-low metered -9.99", "2026-03 kyushu-free-low metered -9.99"],
        ),
        (
            "grid-above-list.csv",
            &["2026-02 tokyo-free-low metered -9.99", "2026-02 tokyo-regulated-low metered -9.99"],
        ),
        ("side-by-side.csv", &["2026-02 tokyo-free-low metered -12.09"]),
        ("note-names-a-year.tsv", &["2026-03 kyushu-free-low metered -9.99"]),
        ("heading-before-subsidy.csv", &["2026-03 kyushu-free-low metered -3.39"]),
    ];
    let ws = presets("kyushu tokyo");
    for (file, expected) in cases {
        assert_eq!(differences(ws.twin(), file), expected, "{file}");
    }
}

#[test]
fn what_is_not_compared_is_listed_with_its_cells() {
    let cases = [
        ("grid-unregistered.csv", "C2: no price is given"),
        ("line-without-number.csv", "A3, C3: no price stands under its heading"),
        ("hidden-sheet.xlsx", "[b]: the sheet is hidden"),
    ];
    let ws = presets("kyushu tokyo");
    for (file, why) in cases {
        with(ws.twin(), file).ok(&format!("reconcile {file}")).says(&["agrees, but 1 part", why]);
    }
}

#[test]
fn a_price_without_tax_is_asked_about() {
    let ws = with(presets("kyushu"), "cell-without-tax.csv");
    ws.refuses("reconcile cell-without-tax.csv", &["`税抜` (C2)", "--means '税抜=before-tax'"]);
    // −3.39 ÷ 1.1 is −3.08.
    ws.exits(1, "reconcile cell-without-tax.csv --means 税抜=before-tax").says(&["-3.39 -3.08"]);
}

#[test]
fn ordinary_tables_need_no_answer() {
    let cases = [
        (presets("kyushu tokyo"), "sen-caption.csv", 2),
        (presets("tokyo-legacy hokkaido-legacy"), "area-lines.tsv", 4),
        (one_tariff("kyushu"), "fuel-line.tsv", 2),
        (one_tariff("tokyo"), "difference-column.tsv", 2),
        (one_tariff("tokyo"), "before-and-after.tsv", 4),
    ];
    for (ws, file, count) in cases {
        let report = with(ws, file).ok(&format!("reconcile {file} --json")).json();
        assert_eq!([&report["compared"], &report["agreed"]], [count, count], "{file}");
        assert_eq!(report["explanations"], serde_json::json!([]), "{file}");
    }
}

#[test]
fn another_areas_prices_are_not_taken_for_the_only_tariffs() {
    let ws = with(presets("tokyo-legacy"), "area-lines.tsv");
    let says = ["The 2 compared prices agree, but 2 prices wait", "`北海道電力管内` (A2)"];
    ws.refuses("reconcile area-lines.tsv --record", &says);
    ws.ok("reconcile area-lines.tsv --record --means 北海道電力管内=ignore").says(&["B3:C3"]);
    assert!(ws.read("inputs/stated-prices.toml").ends_with("2026-02 = -2.04\n2026-03 = -1.90\n"));
}

#[test]
fn chugokus_own_page_agrees_after_two_answers() {
    let ws = with(Ws::examples(), "chugoku-history.xlsx");
    let others = "シンプルコース・深夜電力Ｂ等左記以外";
    let offers = ["'スマートコース=chugoku'".into(), format!("'{others}=chugoku'")];
    ws.refuses("reconcile chugoku-history.xlsx", &[&offers[0], &offers[1]]);
    let answers = format!("--means スマートコース=chugoku --means {others}=chugoku");
    let report = ws.ok(&format!("reconcile chugoku-history.xlsx {answers} --json")).json();
    assert_eq!(report["agreed"], 3 * 25);
}

fn series(file: &str, name: &str) -> Ws {
    let ws = with(presets("typed-price"), file);
    ws.write(SERIES, format!("name = \"{name}\"\n[values]\n"));
    ws
}

#[test]
fn a_series_keeps_its_sign_and_its_month() {
    let cases = [
        ("series-deducted.csv", "当月の単価", "\"2026-09\" = -0.35\n"),
        ("series-sign-column.csv", "当月の単価", "\"2026-08\" = 0.30\n\"2026-09\" = -0.35\n"),
        ("series-with-tax.csv", "当月の単価", "\"2026-09\" = 0.35\n"),
        ("series-beside-window.tsv", "燃料費調整単価", "\"2026-04\" = -8.93\n"),
    ];
    for (file, name, values) in cases {
        let ws = series(file, name);
        ws.ok(&format!("import {file}"));
        assert_eq!(ws.read(SERIES).split_once("[values]\n").unwrap().1, values, "{file}");
    }
}

#[test]
fn a_subsidy_that_is_in_a_series_is_not_taken_twice() {
    let ws = series("series-after-subsidy.tsv", "燃料費調整単価");
    ws.refuses("import series-after-subsidy.tsv", &["(A5) speaks of a subsidy", "=after-subsidy'"]);
    ws.ok("import series-after-subsidy.tsv --means 注1=after-subsidy");
    let totals = ["2026-01", "2026-02", "2026-03"]
        .map(|month| ws.value(month, "typed-price", "metered.total").to_string());
    assert_eq!(totals, ["-7.72", "-12.22", "-12.09"]);
}
