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
    let gauge = "見直し前：平均市場価格";
    revised(&market("2026-04", "9.45")).shows(
        PAGE,
        &[&format!("!{gauge}"), "!基準市場価格を", "昼間の時間帯（08:00～16:00）を廃止します"],
    );
    revised(&market("2026-04", "11.00")).shows(PAGE, &[gauge]);
}

#[test]
fn the_schedule_holds_the_months_of_the_new_version() {
    let versions = market("2026-04", "11.00") + &market("2026-06", "12.00");
    let ws = revised(&versions);
    ws.edit(
        "inputs/tariffs/chugoku-high.toml",
        "        window = { months = 3, lag = 3 }",
        "window = { months = 1, lag = 4 }",
    );
    let mean = "area = 'chugoku'\nfrom = 2025-11-01\nuntil = 2025-11-30\nhours = '00:00-24:00'";
    ws.append("inputs/spot-prices.toml", &format!("[[mean]]\n{mean}\nprice = 10.00"));
    ws.ok("build 2026-04 --notice new");
    let schedule =
        "2026年4月分は2025年12月1日～2025年12月31日、2026年5月分は2026年1月1日～2026年1月31日の";
    ws.shows(PAGE, &[schedule, "!2026年6月分は"]);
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
    ws.shows(
        PAGE,
        &["高圧では、燃料費調整単価に代えて、定額調整単価を適用します", "年度の単価（高圧）"],
    );
    ws.shows(PAGE, &["円/kWh なし うち定額調整単価 なし 1.25円/kWh", "!特別高圧"]);
    assert!(ws.figures("draft/2026-04/new").contains_key("high.extra-high.fuel"));
}
