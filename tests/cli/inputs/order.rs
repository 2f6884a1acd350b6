//! Areas run from north to south, however the inputs list them.

use crate::support::served::Served;
use crate::support::*;

const AREAS: [&str; 4] = ["東北", "中国", "四国", "九州"];

#[track_caller]
fn runs_southwards(text: &str) {
    let positions = AREAS.map(|area| text.find(area).unwrap_or_else(|| panic!("{area} in {text}")));
    assert!(positions.is_sorted(), "{positions:?} in {text}");
}

#[test]
fn the_notice_the_site_the_export_and_the_app_sort_the_areas() {
    let ws = Ws::retailer();
    let listed = r#""tohoku","chugoku","shikoku","kyushu""#;
    ws.edit("inputs/tariffs/biz.toml", listed, "'kyushu', 'chugoku', 'tohoku', 'shikoku'");
    ws.ok("publish 2026-01 --notice biz");
    runs_southwards(&ws.text("published/2026-01/biz/index.html"));
    runs_southwards(&ws.text("published/index.html"));
    runs_southwards(&ws.ok("export 2026-01 --notice biz --format csv").out);
    let app = Served::start(&ws, "--lang ja");
    runs_southwards(&app.form("notice?id=biz", "保存する").labels().concat());
}

#[test]
fn the_site_sorts_the_areas_of_several_overviews_together() {
    let ws = Ws::retailer();
    ws.ok("publish 2026-01 --notice biz --notice home");
    let front = ws.text("published/index.html");
    let positions = ["北海道", "東北", "東京", "中国"].map(|area| front.find(area).unwrap());
    assert!(positions.is_sorted(), "{front}");
}

#[test]
fn an_edition_stands_whatever_the_order_of_its_tariffs() {
    let ws = Ws::fixture("release-0.3");
    let listed = "['biz-kyushu', 'biz-shikoku', 'biz-tohoku', 'biz-chugoku']";
    ws.edit("inputs/notices/biz.toml", "[\"biz\"]", listed);
    ws.ok("check");
}

#[test]
fn notices_of_one_area_each_are_sorted_in_the_app_and_on_the_review_sheet() {
    let ws = Ws::retailer();
    std::fs::remove_dir_all(ws.root.join("inputs/notices")).unwrap();
    for area in ["chugoku", "kyushu", "shikoku", "tohoku"] {
        let notice = format!("layout = 'letter'\ntariff = 'home-{area}'\nfrom = '2026-01'\n");
        ws.write(format!("inputs/notices/{area}.toml"), notice);
    }
    ws.ok("diff 2026-02");
    // A flag above the prices names only the areas that it concerns.
    let sheet = ws.text("draft/2026-02/review.html");
    let (prices, details) = sheet.split_once("主な理由").unwrap().1.split_once("詳細：").unwrap();
    runs_southwards(prices);
    runs_southwards(details);
    let app = Served::start(&ws, "--lang ja");
    for address in ["notices", "review?month=2026-02"] {
        runs_southwards(&app.get(address).text);
    }
}
