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
    ws.shows(PAGE, &["円/kWh なし うち定額調整単価 なし 1.25円/kWh", "!特別高圧 1kWhにつき"]);
    assert!(ws.figures("draft/2026-04/new").contains_key("high.extra-high.fuel"));
}

fn retailers_frame(edit: impl Fn(&Ws), texts: &[&str]) {
    let ws = Ws::retailer();
    edit(&ws);
    ws.ok("build 2026-04 --notice rev2026");
    ws.shows("draft/2026-04/rev2026/index.html", texts);
}

#[test]
fn each_part_of_a_mixed_notice_says_its_own_month() {
    let edit = |ws: &Ws| {
        ws.edit("inputs/tariffs/spot.toml", "levy = true", "levy = true\nmonths_of_use = true")
    };
    let texts = [
        "（東北エリア）（2026年4月分の電気料金から）",
        "（東京エリア）（2026年4月使用分の電気料金から）",
    ];
    retailers_frame(edit, &texts);
}

#[test]
fn a_yearly_rate_is_compared_although_another_is_not_known() {
    let edit = |ws: &Ws| {
        for (id, label, per, values) in [
            ("wheeling", "託送相当額", "per = 'kW'", "'2025-04..2026-03' = 10"),
            ("fund", "基金単価", "", "'2025-04..2026-03' = 1.00\n'2026-04..2027-03' = 3.00"),
        ] {
            let head = format!("[[term]]\nid = '{id}'\nlabel = '{label}'\nfrom = '2025-04'\n{per}");
            let rate =
                format!("formula = 'rate'\nvalues.rate = {{ label = '単価', series = '{id}' }}");
            ws.append("inputs/tariffs/biz.toml", &format!("{head}\n{rate}"));
            ws.write(
                format!("inputs/series/{id}.toml"),
                format!("name = '{label}'\n[values]\n{values}"),
            );
        }
    };
    // 20,000 kWh × (9.90 − 9.50 + 2.00), and 100 kW × 66.00.
    let texts = [
        "1.00円/kWhから3.00円/kWhに引き上げます",
        "託送相当額の単価は、別にお知らせします",
        "+54,600円",
    ];
    retailers_frame(edit, &texts);
}

#[test]
fn tiers_whose_limits_move_are_named_by_their_kwh() {
    let edit = |ws: &Ws| {
        let plan = "inputs/plans/biz-tohoku.toml";
        ws.edit(
            plan,
            "{ price = 30.50 }",
            "{ up_to = 120, price = 20 }, { up_to = 300, price = 25 }, { price = 28 }",
        );
        ws.edit(plan, "{ price = 21.00 }", "{ up_to = 300, price = 25 }, { price = 28 }");
    };
    retailers_frame(
        edit,
        &["120kWhまでの電力量料金単価を、20.00円/kWhから25.00円/kWhに", "!から28.00円"],
    );
}

#[test]
fn the_mail_has_the_frame_although_an_old_template_printed_none() {
    let ws = Ws::retailer();
    let old = repository("tests/fixtures/templates-0.3/templates/revision.xml");
    ws.write("templates/revision.xml", std::fs::read(old).unwrap());
    ws.ok("publish 2026-04 --notice rev2026 --force").says(&["so the notice lacks it"]);
    ws.ok("export 2026-04 --format text").says(&["88.00円/kWから154.00円/kW"]);
    ws.edit("inputs/tariffs/tohoku-high.toml", "subsidy_delay = 1", "subsidy_delay = 2");
    ws.edit(
        "inputs/tariffs/tohoku-high.toml",
        "market_delay = -1",
        "market_delay = -1\nsubsidy_delay = 1",
    );
    ws.ok("status 2026-04").says(&["no longer give"]);
}
