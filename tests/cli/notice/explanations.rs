//! What the utilities' own notices explain, and how much paper it takes.

use crate::support::*;

#[track_caller]
fn says(ws: &Ws, month: &str, notice: &str, texts: &[&str]) {
    ws.ok(&format!("build {month} --notice {notice}"));
    ws.shows(&format!("draft/{month}/{notice}/index.html"), texts);
}

fn pages(ws: &Ws, month: &str, notice: &str) -> usize {
    ws.ok(&format!("build {month} --notice {notice}"));
    let pdf = std::fs::read(ws.root.join(format!("output/draft/{month}/{notice}/notice.pdf")));
    let pdf = String::from_utf8_lossy(&pdf.unwrap()).replace(' ', "");
    let (_, count) = pdf.split_once("/Type/Pages/Count").unwrap();
    count.split_once('/').unwrap().0.parse().unwrap()
}

#[test]
fn an_overview_explains_only_the_adjustments_that_it_has() {
    let ws = Ws::retailer();
    let fuel = "燃料費調整は、火力発電に使う燃料の輸入価格";
    let market = "市場価格調整は、卸電力市場";
    says(&ws, "2026-03", "biz", &[fuel, market, "離島へ電気を", "!後掲の式"]);
    says(&ws, "2026-03", "legacy", &[fuel, &format!("!{market}"), "!離島"]);
    says(&ws, "2026-03", "spot", &["電源調達調整単価は、卸電力市場", "!火力発電"]);

    ws.append("inputs/notices/biz.toml", "omit = 'working'");
    says(&ws, "2026-03", "biz", &["!仕組み"]);
}

#[test]
fn nine_areas_on_one_formula_take_two_pages_and_one_without_the_working() {
    let ws = Ws::retailer();
    assert_eq!(pages(&ws, "2026-04", "spot"), 2);
    ws.append("inputs/notices/spot.toml", "omit = 'working'");
    assert_eq!(pages(&ws, "2026-04", "spot"), 1);
}
