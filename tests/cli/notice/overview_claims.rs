//! An overview says only what holds for its tariffs.

use crate::support::*;

const PAGE: &str = "draft/2026-03/overview/index.html";

fn built(presets: &str) -> Ws {
    let ws = Ws::empty();
    ws.ok(&format!("init . --overview --preset {}", presets.replace(' ', " --preset ")));
    ws.ok("build 2026-03");
    ws
}

#[test]
fn only_the_rules_that_price_a_row_are_explained() {
    built("tokyo-legacy kansai-legacy")
        .shows(PAGE, &["燃料費調整の単価は", "!離島", "!上限をこえ"]);
    built("kyushu").shows(PAGE, &["燃料費調整と離島調整の単価は", "上限のある区分では"]);
    built("chugoku-high").shows(PAGE, &["市場価格調整の平均価格", "!基準に幅"]);
}

#[test]
fn every_capped_row_shows_its_cap() {
    // (40,700 − 27,100) × 0.165 ÷ 1,000
    built("kansai").shows(PAGE, &["27,100 上限 40,700 0.165 2.24円"]);
}

#[test]
fn rows_keep_the_words_that_tell_them_apart() {
    let ws = built("tokyo-legacy");
    let row = |id, label, note| {
        format!(
            "[[row]]\nid = \"{id}\"\nlabel = \"{label}\"\nnote = \"{note}\"\nvoltage = \"low\"\n"
        )
    };
    let rows = [
        row("day", "1kWhにつき（昼）", "通年"),
        row("east", "1kWhにつき（夜）", "東"),
        row("west", "1kWhにつき（夜）", "西"),
    ];
    let terms = r#"
        [[fixed]]
        from = "2026-01"
        label = "調達費"
        amounts = { day = 1.00, east = 2.00, west = 3.00 }
        [[tax]]
        from = "2026-01"
        rate = 10
        rounding = "FLOOR"
        [[fuel]]
        from = "2026-01"
        weights = { crude = 0.1970, lng = 0.4435, coal = 0.2512 }
        base_price = 44200
        base_units = { day = 0.2, east = 0.2, west = 0.2 }"#;
    ws.write(
        "inputs/tariffs/own.toml",
        format!("name = \"独自\"\nlevy = false\n{}{terms}", rows.concat()),
    );
    ws.edit("inputs/notices/overview.toml", "tariffs = [", "tariffs = [\"own\", ");
    ws.ok("build 2026-03");
    ws.shows(
        PAGE,
        &[
            "調達費 1kWhにつき（昼） 所定の単価 1.00円 税抜",
            "調達費 1kWhにつき（夜）（東） 所定の単価 2.00円 税抜",
            "調達費 1kWhにつき（夜）（西） 所定の単価 3.00円 税抜",
            "この表の単価は税込です",
            "!単価は消費税等相当額を含みます",
            "!割引後の税抜単価",
            "では、このほかに、再生可能エネルギー",
        ],
    );
}

#[test]
fn a_reason_names_its_row_where_another_moved_otherwise() {
    const TARIFF: &str = "inputs/tariffs/t.toml";
    const FEBRUARY: &str = "draft/2026-02/n/index.html";
    let ws = super::wording::workspace("overview", "");
    let rows = r#"[
  { id = "metered", label = "上限なし", voltage = "low", capped = false },
  { id = "capped", label = "上限あり", voltage = "low", capped = true },
]"#;
    ws.edit(TARIFF, r#"[{ id = "metered", label = "1kWhにつき", voltage = "low" }]"#, rows);
    ws.edit(TARIFF, "{ metered = 0.200 }", "{ metered = 0.200, capped = 0.200 }\ncap = 75000");
    let rise = "label = '調達費'\nfrom = '2026-02'\namounts = { metered = 0.50, capped = 0.50 }";
    ws.append(TARIFF, &format!("[[fixed]]\n{rise}"));
    ws.write("inputs/tariffs/u.toml", ws.read(TARIFF).replace("従量電灯", "低圧電力"));
    ws.edit("inputs/notices/n.toml", r#"tariffs = "t""#, r#"tariffs = ["t", "u"]"#);
    ws.ok("build 2026-02");
    ws.shows(FEBRUARY, &["理由どのご契約も、"]);

    // LNG goes from 61,000 to 62,000. Both rows rise, but the capped one by the 0.50 alone.
    ws.edit(TARIFF, "cap = 75000", "cap = 60000");
    ws.ok("build 2026-02");
    ws.shows(
        FEBRUARY,
        &[
            "「上限なし」と「低圧電力」では、燃料価格が上がり、",
            "「従量電灯」の「上限あり」では、調整上限",
            "!どのご契約も",
        ],
    );

    ws.edit("inputs/tariffs/u.toml", "上限なし", "動力");
    ws.ok("build 2026-02");
    ws.shows(FEBRUARY, &["「上限なし」と「低圧電力」では、燃料価格が上がり、"]);
}
