//! What a reissued notice calls the figures that it corrects.

use crate::support::*;
use crate::wording::workspace;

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
    let table = corrected_table(&ws, "2026-02", "n", ["62000", "62500"]);
    assert!(table.contains("単価（500kW未満）2.40"), "{table}");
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
