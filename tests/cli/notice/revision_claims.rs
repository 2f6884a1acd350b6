//! A revision notice announces only what changes.

use crate::support::*;

const PAGE: &str = "draft/2026-04/new/index.html";

/// A revision from 2026-04, priced in 2026-03, of Chugoku's high-voltage terms with `blocks` added.
fn revised(blocks: &str) -> Ws {
    let ws = Ws::empty();
    ws.ok("init . --preset chugoku-high");
    ws.append("inputs/tariffs/chugoku-high.toml", blocks);
    let notice = r#"
        publisher = "見本電力"
        name = "見直し"
        layout = "revision"
        from = "2026-04"
        priced_in = "2026-03"
        [[part]]
        id = "high"
        title = "高圧"
        tariff = "chugoku-high""#;
    ws.write("inputs/notices/new.toml", notice);
    ws.ok("build 2026-04 --notice new");
    ws
}

fn market(from: &str, base_price: &str) -> String {
    format!(
        r#"
        [[market]]
        from = "{from}"
        window = {{ months = 3, lag = 3 }}
        bands = [{{ id = "all-day", label = "全日", hours = "00:00-24:00", weight = 1 }}]
        base_price = {base_price}
        coefficients = {{ high = 0.3, extra-high = 0.3 }}
        "#
    )
}

#[test]
fn a_range_is_called_revised_only_if_it_moves() {
    revised(&market("2026-04", "9.45")).shows(
        PAGE,
        &["!調整する範囲の見直し", "!基準燃料価格は", "この表は「500kW未満」の場合です"],
    );
    revised(&market("2026-04", "11.00")).shows(PAGE, &["調整する範囲の見直し"]);
}

#[test]
fn the_schedule_holds_the_months_of_the_new_version() {
    let ws = revised(&(market("2026-04", "11.00") + &market("2026-06", "12.00")));
    ws.shows(PAGE, &["参照する期間 2026年4月分 2025年11月1日", "2026年5月分", "!2026年6月分"]);
}

#[test]
fn prices_without_tax_are_called_so() {
    let ws = revised("\n[[tax]]\nfrom = \"2026-04\"\nrate = 10\nrounding = \"FLOOR\"\n");
    ws.shows(
        PAGE,
        &["!単価は消費税等相当額を含み", "見直し後の調整単価の内訳と、その算定に使う単価は税抜"],
    );
}

#[test]
fn a_replaced_term_is_dropped_only_from_the_rows_that_lose_it() {
    let ws = revised(
        r#"
        [[term]]
        id = "flat"
        label = "定額調整単価"
        from = "2026-04"
        rows = ["high"]
        replaces = ["fuel"]
        formula = "rate"
        values.rate = { label = "年度の単価", value = 1.25 }
        "#,
    );
    ws.shows(PAGE, &["年度の単価（定額調整単価）"]);
    let figures = ws.figures("draft/2026-04/new");
    assert!(figures.contains_key("high.extra-high.fuel"));
    assert!(!figures.contains_key("high.high.fuel"));
}
