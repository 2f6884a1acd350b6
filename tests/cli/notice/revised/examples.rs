//! Changes that the priced month's figures would hide, and the kinds of part and case.

use super::frame::holds_in_order;
use super::supplier::*;

#[test]
fn a_summer_rate_is_priced_in_summer_although_february_lends_the_prices() {
    let ws = supplier();
    ws.append(PLAN, &rates("2026-07", "19.50", DISCOUNT));
    // 2.00 × 20,000 kWh, in three months of the year.
    built(&ws).says(&["業務用電力", "夏季", "17.50", "19.50"]).says(&[
        "事務所",
        "470000円",
        "510000円",
        "+40000円",
        "+120000円",
    ]);
    // Nine months of 440,000 yen and three of 470,000.
    ws.prints(DRAFT, "high.office.year@before=5370000 high.office.year=5490000");
}

#[test]
fn a_charge_per_kw_is_compared_with_that_of_the_month_before() {
    let ws = supplier();
    let term = r#"
        [[term]]
        id = "capacity"
        label = "容量拠出金相当額"
        from = "2024-01"
        per = "kW"
        formula = "rate"
        values.rate = { label = "年度の単価", series = "capacity", unit = "円/kW" }"#;
    ws.append(TARIFF, term);
    let series = r#"
        name = "容量拠出金相当額"
        values = { "2024-01..2026-06" = 88.00, "2026-07..2027-03" = 154.00 }"#;
    ws.write("inputs/series/capacity.toml", series);
    built(&ws).says(&["容量拠出金相当額", "88.00", "154.00"]).says(&[
        "事務所",
        "478800円",
        "485400円",
        "+6600円",
    ]);
}

#[test]
fn a_cap_that_does_not_bind_is_missed_in_the_months_when_it_would_have() {
    let ws = without_the_cap();
    compare(&ws, r#""2025-10..2025-11""#);
    built(&ws)
        .says(&["上限", "50000", "廃止"])
        .says(&["上限がなくなります"])
        .says(&["事務所", "470000円", "変わりません"])
        .says(&["2か月", "+2.00円", "2025年10月分"]);
    let price = "high.metered.before-subsidy";
    ws.prints(DRAFT, &format!("{price}.at-2025-10@before=2.00 {price}.at-2025-10=4.00"));
    ws.prints(DRAFT, &format!("{price}.at-2025-11@before=2.00 {price}.at-2025-11=3.00"));
}

#[test]
fn a_new_window_and_the_end_of_a_discount_are_both_named() {
    let ws = supplier();
    ws.append(TARIFF, &fuel("2026-07", &format!("{CAP}\nwindow = {{ months = 1, lag = 2 }}")));
    add_crude(&ws, "2025-12..2025-12", 47_000);
    ws.append(PLAN, &rates("2026-07", "17.50", ""));
    ws.edit(NOTICE, "kwh = 20000", "kwh = 20000, direct_debit = true");
    // 0.40 × 20,000 kWh + 55.
    let frame = built(&ws);
    frame
        .says(&["参照期間", "5か月前～3か月前", "2か月前"])
        .says(&["口座振替割引", "55", "廃止"])
        .says(&["事務所", "469945円", "478000円", "+8055円"]);
    assert_eq!(frame.changes().len(), 2, "{frame:?}");
}

#[test]
fn no_past_month_is_shown_if_none_is_wanted() {
    let ws = without_the_cap();
    compare(&ws, "false");
    let run = ws.ok("build 2026-07");
    assert!(!run.err.contains("past month"), "{}", run.err);
    ws.shows(PAGE, &["上限がなくなります", "!過去"]);
    assert!(!ws.figures(DRAFT).keys().any(|id| id.contains(".at-")));
}

#[test]
fn months_without_prices_are_left_out_and_the_others_named() {
    let ws = without_the_cap();
    built(&ws).says(&["過去3か月"]);
    let figures = ws.figures(DRAFT);
    let months = figures.keys().filter_map(|id| id.strip_prefix("high.metered.before-subsidy.at-"));
    let months = Vec::from_iter(months.filter_map(|month| month.strip_suffix("@before")));
    assert_eq!(months, ["2025-10", "2025-11", "2026-02"]);
    let page = ws.text(PAGE);
    let used = ["2025年10月", "11月", "2026年2月", "の価格で"];
    assert!(page.split('。').any(|sentence| holds_in_order(sentence, &used)), "{page}");
}

#[test]
fn a_case_on_a_set_pays_that_sets_prices() {
    let ws = supplier();
    ws.append(TARIFF, &fuel("2026-07", CAP).replace("40000", "35000"));
    let set = r#"
        [[set]]
        id = "kept"
        from = "2026-07"
        main_label = "新規のご契約"
        label = "継続のご契約"
        parameters_of = "2026-06""#;
    ws.append(TARIFF, set);
    let case = r#"
        [[part.case]]
        id = "loyal"
        label = "継続の工場"
        bill = { plan = "business", contract = 100, kwh = 20000, set = "kept" }"#;
    ws.append(NOTICE, case);
    built(&ws)
        .says(&["新規のご契約", "基準燃料価格", "40000", "35000"])
        .says(&["事務所", "470000円", "490000円"])
        .says(&["継続の工場", "470000円", "変わりません"]);
}

#[test]
fn a_tariff_with_areas_is_one_part() {
    let ws = supplier();
    ws.edit(TARIFF, "levy = false", "levy = false\nareas = ['tokyo', 'kansai']");
    for (from, kansai) in [("2024-01", "0.30"), ("2026-07", "0.80")] {
        let term = format!(
            r#"
            [[term]]
            id = "wheeling"
            label = "託送調整単価"
            from = "{from}"
            formula = "ROUND(cost * 2, 2)"
            values.cost = {{ label = "託送費", by_area = {{ tokyo = 0.20, kansai = {kansai} }} }}"#
        );
        ws.append(TARIFF, &term);
    }
    ws.refuses("build 2026-07", &["high-tokyo, high-kansai"]);
    ws.edit(NOTICE, "kwh = 20000", "kwh = 20000, tariff = 'high-kansai'");
    let frame = built(&ws);
    frame.says(&["関西", "託送費", "0.30", "0.80"]).says(&[
        "事務所",
        "関西",
        "482000円",
        "502000円",
    ]);
    assert_eq!(frame.changes().len(), 1, "{frame:?}");
    assert!(!frame.has(&["東京"]), "{frame:?}");
    ws.prints(DRAFT, "high.high-kansai.metered.before-subsidy=2.60");
    ws.prints(DRAFT, "high.high-kansai.office.difference=20000");
}

#[test]
fn an_area_that_leaves_is_told_so_alone() {
    let ws = supplier();
    let areas = "areas = ['tokyo', { area = 'kansai', until = '2026-06' }]";
    ws.edit(TARIFF, "levy = false", &format!("levy = false\n{areas}"));
    ws.edit(NOTICE, "kwh = 20000", "kwh = 20000, tariff = 'high-tokyo'");
    let frame = built(&ws);
    frame.says(&["関西", "終了"]).says(&["事務所", "470000円", "変わりません"]);
    assert_eq!(frame.changes().len(), 1, "{frame:?}");
}

#[test]
fn a_plan_alone_can_be_announced() {
    let ws = supplier();
    ws.append(PLAN, &rates("2026-07", "19.50", DISCOUNT));
    let notice = ws.read(NOTICE);
    let (head, _) = notice.split_once(r#"tariff = "high""#).unwrap();
    ws.write(NOTICE, format!("{head}plans = ['business']"));
    let frame = built(&ws);
    frame.says(&["対象", "業務用電力"]).says(&["夏季", "17.50", "19.50"]);
    assert_eq!(frame.changes().len(), 1, "{frame:?}");
}
