//! How an overview lays out many areas.

use crate::support::*;

const TARIFF: &str = "inputs/tariffs/fictional-spot.toml";
const NOTICE: &str = "inputs/notices/fictional-spot.toml";
const DRAFT: &str = "draft/2026-04/fictional-spot";

/// Builds the example of nine areas, and asserts its texts as `Ws::shows` does.
#[track_caller]
fn reads(ws: &Ws, texts: &[&str]) {
    ws.ok("build 2026-04 --notice fictional-spot");
    ws.shows(&format!("{DRAFT}/index.html"), texts);
}

fn with_keys(keys: &str) -> Ws {
    let ws = Ws::examples();
    ws.write(NOTICE, ws.read(NOTICE) + keys);
    ws
}

#[test]
fn a_shared_formula_is_worked_once_and_tabled_by_area() {
    let ws = Ws::examples();
    // 14,955.78 ÷ 1,344 × 1.1 = 12.2405…, and (12.24 − 12.00) ÷ 0.92 = 0.2608….
    let line = "北海道エリア 11.127812… 12.00 9.00 8.0 12.24 0.26";
    reads(&ws, &[line, "の算定（北海道エリアの場合）", "!東北エリアの場合", "!算定の諸元"]);
    let page = ws.text(&format!("{DRAFT}/index.html"));
    assert_eq!(page.matches("上がりました").count(), 2, "{page}");
    let pdf = &files(&ws.root.join("output"))[&format!("{DRAFT}/notice.pdf")];
    let pages = String::from_utf8_lossy(pdf).replace(' ', "");
    assert!(
        ["/Type/Pages/Count1/", "/Type/Pages/Count2/"].iter().any(|count| pages.contains(count))
    );
}

#[test]
fn an_area_with_a_formula_of_its_own_gets_its_own_working() {
    let ws = Ws::examples();
    ws.edit(TARIFF, "by_area.tokyo = 11.50", "by_area.tokyo = \"還元基準 + 3\"");
    reads(&ws, &["（北海道エリアの場合）", "（東京エリアの場合）", "還元基準 ＋ 3"]);
}

#[test]
fn a_column_stands_only_where_it_has_a_figure() {
    let ws = Ws::examples();
    reads(&ws, &["国の支援（反映済み）", "前月差", "!税抜"]);
    ws.edit(TARIFF, "subsidies = [\"national\"]", "");
    reads(&ws, &["!割引", "!国の支援"]);
    ws.ok("build 2026-03 --notice fictional-spot");
    ws.shows("draft/2026-03/fictional-spot/index.html", &["!前月"]);
}

#[test]
fn prices_stand_without_and_with_tax() {
    let ws = Ws::examples();
    ws.edit(TARIFF, "subsidies = [\"national\"]", "");
    ws.write(
        TARIFF,
        ws.read(TARIFF) + "[[tax]]\nfrom = \"2026-03\"\nrate = 10\nrounding = \"FLOOR\"",
    );
    // 0.26 × 1.1 = 0.286
    reads(&ws, &["北海道 0.26 0.28", "円/kWh、税抜", "!算定の諸元"]);
}

#[test]
fn an_area_that_joins_has_no_earlier_month() {
    for keys in ["", "months = 3", "across = \"areas\"", "months = 3\nacross = \"areas\""] {
        let ws = with_keys(keys);
        ws.edit(TARIFF, "\"kyushu\"]", "{ area = \"kyushu\", from = \"2026-04\" }]");
        reads(&ws, &["九州エリアは、今月分から掲載しています"]);
        let page = ws.read(&format!("output/{DRAFT}/index.html"));
        let looks_back = if keys.is_empty() { "change" } else { "previous" };
        assert!(page.contains(&format!("shikoku.metered.total.{looks_back}")), "{keys}");
        for figure in ["metered.total.previous", "metered.total.change", "cause."] {
            assert!(!page.contains(&format!("kyushu.{figure}")), "{keys}: {figure}");
        }
    }
}

#[test]
fn areas_stand_across_if_every_tariff_has_one() {
    let ws = with_keys("across = \"areas\"");
    // 0.26 less the subsidy of 1.50.
    reads(&ws, &["区分 北海道 東北 東京", "割引前 0.26", "適用単価 ▲1.24"]);
    ws.edit(NOTICE, "\"areas\"", "\"months\"");
    ws.refuses("build 2026-04", &[NOTICE, "areas"]);

    let ws = Ws::empty();
    ws.ok("init . --overview --preset tokyo --preset capacity");
    ws.edit("inputs/notices/overview.toml", "# months = 13", "across = \"areas\"");
    ws.refuses("build", &["`capacity` has no area"]);
}

#[test]
fn the_tariffs_of_an_area_stand_under_it() {
    let ws = Ws::empty();
    ws.ok("init . --overview --preset kyushu --preset kansai --preset kyushu-high");
    let tariffs = "tariffs = ['kyushu-regulated-low', 'kansai-free-low', 'kyushu-high']";
    ws.write(
        "inputs/notices/overview.toml",
        format!("layout = 'overview'\nfrom = '2026-03'\n{tariffs}"),
    );
    ws.ok("build 2026-03");
    let page = ws.text("draft/2026-03/overview/index.html");
    let places = ["関西低圧（自由料金）", "九州低圧（規制料金）", "高圧・特別高圧高圧"]
        .map(|name| page.find(name).unwrap());
    assert!(places.is_sorted(), "{page}");
}
