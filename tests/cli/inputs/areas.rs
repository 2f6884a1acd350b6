//! One tariff for many areas.

use crate::support::*;

const SPOT: &str = "inputs/tariffs/spot.toml";
const ALL: &str = "inputs/notices/all.toml";

/// A made-up retailer in two areas, with the means for the bills of March to May 2026.
fn two_areas() -> Ws {
    let ws = Ws::empty();
    ws.write("inputs/settings.toml", "publisher = \"架空電力\"");
    ws.write(ALL, "layout = \"overview\"\nfrom = \"2026-03\"\ntariffs = [\"spot\"]");
    ws.write(
        SPOT,
        r#"name = "市場連動プラン"
areas = ["tokyo", "kansai"]
row = [{ id = "metered", label = "1kWhにつき", voltage = "low" }]

[[term]]
id = "procurement"
label = "電源調達調整単価"
from = "2026-01"
formula = "ROUND(MAX(平均市場価格 - 追加基準, 0) / (1 - 損失率) * 1.1, 2)"

[term.values]
mean  = { label = "平均市場価格", spot = { window = { months = 1, lag = 2 } } }
upper = { label = "追加基準", by_area = { tokyo = 11.60, kansai = 9.80 } }
loss  = { label = "損失率", by_area = { tokyo = "6.9%", kansai = "7.8%" } }
"#,
    );
    let mut means = String::new();
    for (area, price) in [("tokyo", "12.63"), ("kansai", "11.00"), ("kyushu", "10.00")] {
        for (first, last) in [("01-01", "01-31"), ("02-01", "02-28"), ("03-01", "03-31")] {
            means +=
                &format!("[[mean]]\narea = \"{area}\"\nfrom = 2026-{first}\nuntil = 2026-{last}\n");
            means += &format!("hours = \"00:00-24:00\"\nprice = {price}\n");
        }
    }
    ws.write("inputs/spot-prices.toml", means);
    ws
}

#[test]
fn two_files_price_each_area_and_prove_it() {
    let ws = two_areas();
    ws.ok("publish 2026-03..2026-04");
    // 1.03 ÷ 0.931 × 1.1 = 1.2169…, and 1.20 ÷ 0.922 × 1.1 = 1.4316….
    let prices = "spot-tokyo.metered.total=1.22 spot-kansai.metered.total=1.43";
    ws.prints(
        "published/2026-04/all",
        &format!("{prices} spot-kansai.procurement.loss.percent=7.8"),
    );
    assert_eq!(ws.value("2026-04", "all", "spot-kansai.procurement.loss").to_string(), "0.078");
    ws.shows("published/2026-04/all/index.html", &["6.9%", "!損失率%", "市場連動プラン"]);
    ws.ok("explain 2026-04 all spot-kansai.metered.total").says(&["(1 - 7.8%)"]);
    ws.ok("build 2026-04 --workbook");
    ws.ok("diff 2026-04");
    ws.ok("check --strict");
}

#[test]
fn a_percentage_is_the_same_value_as_its_plain_number() {
    let ws = two_areas();
    ws.ok("publish 2026-03");
    ws.edit(SPOT, r#""7.8%""#, "0.078");
    ws.ok("check --strict");
    ws.ok("publish 2026-04");
    ws.edit(SPOT, "0.078", r#""7.80%""#);
    ws.ok("check --strict");
    // 1.20 ÷ 0.9219 × 1.1 is 1.43 still, so only the rate itself shows the edit.
    ws.edit(SPOT, r#""7.80%""#, "0.0781");
    ws.exits(1, "check").says(&["spot-kansai.procurement.loss.percent", "7.81"]);
}

#[test]
fn a_correction_names_a_rate_that_gains_or_loses_its_percent_sign() {
    let ws = two_areas();
    ws.ok("publish 2026-03");
    let corrections =
        [(r#""7.8%""#, "0.087", "損失率 0.078 0.087"), ("0.087", r#""9%""#, "損失率 0.087 0.09")];
    for (old, new, line) in corrections {
        ws.edit(SPOT, old, new);
        ws.ok("publish 2026-03 --correct 損失率の誤り");
        ws.shows("published/2026-03/all/index.html", &[line]);
        ws.ok("check --strict");
    }
}

#[test]
fn an_area_joins_and_leaves_and_earlier_months_stay() {
    let ws = two_areas();
    ws.ok("publish 2026-03");
    let areas = r#"{ area = "kansai", until = "2026-04" }, { area = "kyushu", from = "2026-04" }]"#;
    ws.edit(SPOT, r#""kansai"]"#, areas);
    ws.edit(SPOT, "kansai = 9.80", "kansai = 9.80, kyushu = 9.00");
    ws.edit(SPOT, r#"kansai = "7.8%""#, r#"kansai = "7.8%", kyushu = "12%""#);
    ws.ok("publish 2026-03..2026-05").says(&["unchanged"]);
    // 1.00 ÷ 0.88 × 1.1
    ws.prints(
        "published/2026-04/all",
        "spot-kansai.metered.total=1.43 spot-kyushu.metered.total=1.25",
    );
    ws.shows("published/2026-05/all/index.html", &["九州", "!関西"]);
    ws.ok("check --strict");
}

#[test]
fn a_tariff_joins_an_overview_from_a_month() {
    let ws = two_areas();
    ws.edit(ALL, r#"["spot"]"#, r#"["spot-tokyo"]"#);
    ws.ok("publish 2026-03");
    ws.edit(
        ALL,
        r#"["spot-tokyo"]"#,
        r#"["spot-tokyo", { tariff = "spot-kansai", from = "2026-04" }]"#,
    );
    ws.ok("publish 2026-03..2026-04").says(&["unchanged"]);
    ws.prints("published/2026-04/all", "spot-kansai.metered.total=1.43");
    ws.ok("check --strict");
}

#[test]
fn an_include_takes_each_areas_own_file() {
    let ws = Ws::empty();
    ws.ok("init . --preset tokyo --preset kansai");
    ws.write(
        "inputs/tariffs/plan.toml",
        "name = \"標準\"\nareas = [\"kansai\", \"tokyo\"]\ninclude = [\"{area}-free-low\"]",
    );
    ws.write(ALL, "layout = \"overview\"\nfrom = \"2026-01\"\ntariffs = [\"plan\"]");
    for area in ["tokyo", "kansai"] {
        let alone = ws.value("2026-02", &format!("{area}-free-low"), "metered.total");
        assert_eq!(ws.value("2026-02", "all", &format!("plan-{area}.metered.total")), alone);
    }
    ws.edit("inputs/tariffs/plan.toml", "\"tokyo\"", "\"chubu\"");
    ws.refuses("build", &["plan.toml:3", "inputs/tariffs/chubu-free-low.toml"]);
}

#[test]
fn a_label_may_have_brackets_and_a_key_still_serves() {
    let ws = two_areas();
    ws.edit(SPOT, "1 - 損失率", "1 - 損失率（低圧）");
    ws.edit(SPOT, "\"損失率\"", "\"損失率（低圧）\"");
    ws.edit(SPOT, "- 追加基準", "- upper");
    assert_eq!(ws.value("2026-04", "all", "spot-tokyo.metered.total").to_string(), "1.22");
}

#[test]
fn what_is_missing_or_ambiguous_is_refused_with_its_place() {
    let cases = [
        (
            SPOT,
            ", kansai = 9.80",
            "",
            "spot.toml:13: `by_area` of 追加基準 has no entry for kansai",
        ),
        (SPOT, "kansai = 9.80", "kansei = 9.80", "spot.toml:13"),
        (
            SPOT,
            "\"追加基準\"",
            "\"損失率\"",
            "spot.toml:9: `損失率` is the label of several values: upper, loss",
        ),
        (SPOT, "areas = [\"tokyo\", \"kansai\"]", "", "`by_area` needs the tariff's area"),
        (SPOT, "\"kansai\"]", "\"tokyo\"]", "spot.toml:2: `tokyo` is listed twice"),
        (
            ALL,
            "\"overview\"\nfrom = \"2026-03\"\ntariffs = [\"spot\"]",
            "\"letter\"\nfrom = \"2026-03\"\ntariff = \"spot\"",
            "spot-tokyo, spot-kansai",
        ),
        (ALL, "[\"spot\"]", "[{ tariff = \"spot\", from = \"2026-04\" }]", "no tariff in 2026-03"),
    ];
    for (file, from, to, message) in cases {
        let ws = two_areas();
        ws.edit(file, from, to);
        ws.refuses("build 2026-04", &[message]);
    }
}

#[test]
fn an_area_has_no_price_for_the_months_before_it_joined() {
    let ws = two_areas();
    ws.edit(SPOT, r#""kansai"]"#, r#"{ area = "kansai", from = "2026-04" }]"#);
    for keys in ["", "\nmonths = 3"] {
        let ws = ws.twin();
        ws.append(ALL, keys);
        ws.ok("publish 2026-03..2026-05");
        let april = ws.figures("published/2026-04/all");
        assert!(april.contains_key("spot-tokyo.metered.total.previous"));
        assert!(!april.contains_key("spot-kansai.metered.total.previous"));
        assert!(!april.contains_key("spot-kansai.metered.total.change"));
        let may = ws.figures("published/2026-05/all");
        assert!(may.contains_key("spot-kansai.metered.total.previous"));
        assert!(!may.contains_key("spot-kansai.metered.total.in-2026-03"));
        ws.ok("build 2026-04 --workbook");
        ws.ok("diff 2026-04");
        ws.ok("check --strict");
    }
}

#[test]
fn a_tariff_that_joins_later_does_not_rename_the_earlier_months() {
    let ws = two_areas();
    let joining = r#"["spot-tokyo", { tariff = "night", from = "2026-09" }]"#;
    ws.write("inputs/tariffs/night.toml", "name = \"夜間\"\ninclude = [\"spot\"]");
    ws.edit(ALL, r#"["spot"]"#, joining);
    ws.ok("publish 2026-03");
    ws.ok("diff 2026-04");
    ws.shows("draft/2026-04/review.html", &["!単価の一覧"]);
    assert!(!ws.read("output/published/feed.xml").contains("単価の一覧"));
    ws.ok("build 2026-03 --workbook");
    let book = std::fs::File::open(ws.root.join("output/draft/2026-03/all/workbook.xlsx")).unwrap();
    let mut book = zip::ZipArchive::new(book).unwrap();
    let texts = std::io::read_to_string(book.by_name("xl/sharedStrings.xml").unwrap()).unwrap();
    assert!(texts.contains("2026年3月分 市場連動プラン（東京エリア） 入力"));
}

#[test]
fn a_label_does_not_hide_an_earlier_term() {
    let ws = two_areas();
    ws.append(
        SPOT,
        r#"
[[term]]
id = "half"
label = "半額"
from = "2026-01"
formula = "ROUND(procurement * share, 2)"
values.share = { label = "procurement", value = 0.5 }
"#,
    );
    assert_eq!(ws.value("2026-04", "all", "spot-tokyo.metered.half").to_string(), "0.61");
}
