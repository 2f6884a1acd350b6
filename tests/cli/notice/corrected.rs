//! What a reissued notice calls the figures that it corrects.

use super::wording::workspace;
use crate::support::*;

/// Publishes a month, changes an import price, reissues it, and gives the table of corrected figures.
fn corrected_table(ws: &Ws, month: &str, notice: &str, [old, new]: [&str; 2]) -> String {
    ws.ok(&format!("publish {month} --notice {notice}"));
    ws.edit("inputs/fuel-prices.toml", old, new);
    ws.ok(&format!("publish {month} --notice {notice} --correct 価格の誤り"));
    ws.ok("check");
    let text = ws.text(&format!("published/{month}/{notice}/index.html"));
    text.split_once("項目訂正前訂正後").unwrap().1.to_owned()
}

#[test]
fn an_import_price_is_listed_without_its_change_or_a_tariff() {
    for layout in ["comparison", "overview"] {
        let table = corrected_table(&workspace(layout, ""), "2026-02", "n", ["62000", "62500"]);
        assert!(table.contains("円/kWh平均液化天然ガス価格62,000"), "{table}");
        assert!(!table.contains("前月差"), "{table}");
    }
}

#[test]
fn a_main_price_names_its_customers_beside_a_second_set() {
    let ws = workspace("breakdown", "");
    let set = r#"[[set]]
id = "large"
from = "2026-01"
parameters_of = "2025-01"
main_label = "500kW未満"
label = "500kW以上"
"#;
    ws.append("inputs/tariffs/t.toml", set);
    let alike = corrected_table(&ws.twin(), "2026-02", "n", ["62000", "62500"]);
    assert!(alike.contains("単価2.40") && !alike.contains("500kW"), "{alike}");

    ws.append(
        "inputs/tariffs/t.toml",
        "[[fixed]]\nlabel = '加算'\nfrom = '2026-01'\namounts = { metered = 0.50 }",
    );
    let table = corrected_table(&ws, "2026-02", "n", ["62000", "62500"]);
    assert!(table.contains("単価（500kW未満）2.90"), "{table}");
    assert!(table.contains("単価（500kW以上）2.40"), "{table}");
}

#[test]
fn the_fuel_term_alone_has_one_name_in_the_notice_and_on_the_site() {
    for layout in ["breakdown", "overview"] {
        let ws = workspace(layout, "");
        let table = corrected_table(&ws, "2026-02", "n", ["62000", "62500"]);
        assert!(table.contains("燃料費調整単価2.40"), "{table}");
        for (name, bytes) in files(&ws.root.join("output/published")) {
            if name.ends_with(".html") || name.ends_with(".xml") {
                assert!(!String::from_utf8(bytes).unwrap().contains("燃料費等調整単価"), "{name}");
            }
        }
    }
}

#[test]
fn a_set_that_is_added_or_removed_shows_its_customers_their_change() {
    const FILE: &str = "inputs/tariffs/t.toml";
    const SET: &str = r#"[[set]]
id = "large"
from = "2026-01"
parameters_of = "2025-01"
main_label = "500kW未満"
label = "500kW以上"
"#;
    // LNG at 62,000 gives 2.40 on the old base price of 50,000, and 2.00 on the new one.
    const VERSION: &str = r#"[[fuel]]
from = "2025-06"
weights = { lng = 1 }
base_price = 52000
base_units = { metered = 0.200 }
"#;
    for layout in ["breakdown", "overview"] {
        let ws = workspace(layout, "");
        ws.append(FILE, VERSION);
        ws.ok("publish 2026-02");
        ws.append(FILE, SET);
        ws.ok("publish 2026-02 --correct 区分の追加");
        let page = "published/2026-02/n/index.html";
        ws.shows(page, &["訂正した数値", "燃料費調整単価（500kW以上）2.00円/kWh2.40円/kWh"]);
        ws.edit(FILE, SET, "");
        ws.ok("publish 2026-02 --correct 区分の削除");
        ws.shows(page, &["燃料費調整単価（500kW以上）2.40円/kWh2.00円/kWh"]);
        ws.ok("check --strict");
    }
}

#[test]
fn a_mean_that_only_a_delayed_set_reads_is_named() {
    const MEANS: &str = "inputs/spot-prices.toml";
    let ws = Ws::fixture("fictional");
    ws.edit("inputs/tariffs/high.toml", "subsidy_delay = 1", "market_delay = 1");
    ws.ok("publish 2025-07 --notice high");
    // April's mean is the set's for July. The main prices take May's.
    for [old, new] in [["12.00", "16.00"], ["16.00", "17.00"]] {
        ws.edit(MEANS, &format!("price = {old}"), &format!("price = {new}"));
        ws.ok("publish 2025-07 --notice high --correct 市場価格の誤り");
        let line = format!("（500kW以上）{old}円/kWh{new}円/kWh");
        let page = ws.text("published/2025-07/high/index.html");
        assert_eq!(page.matches(&line).count(), 1, "{page}");
        ws.ok("check --strict");
    }
}
