//! What the utilities' own notices explain, and how much paper it takes.

use crate::support::*;

const BILL: &str = "inputs/notices/biz-kyushu.toml";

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
fn keys_tie_a_bills_formula_to_its_lines() {
    let texts = [
        "電気料金 ＝（ア）基本料金 ＋（イ）電力量料金 ±（ウ）燃料費等調整額 －（エ）口座振替割引額 ＋（オ）再エネ賦課金",
        "（ア）基本料金 10Aにつき316.24円 948.72円",
        "（イ）電力量料金 5,320.50円",
        "（エ）口座振替割引額 ▲55.00円",
        "小計（ア）～（エ）の合計、円未満切り捨て 5,346円",
        "小計 ＋（オ）6,341円",
    ];
    says(&Ws::examples(), "2026-02", "kyushu-regulated-low", &texts);
    let per_kw = ["＋（エ）容量拠出金相当額 ＋（オ）", "（エ）容量拠出金相当額 209.00円 × 100kW"];
    says(&Ws::retailer(), "2026-04", "biz-kyushu", &per_kw);
}

/// April's subsidy is 0.80, and the set gets March's 2.30 instead.
#[test]
fn a_bill_on_a_set_names_it_and_shows_its_prices() {
    let ws = Ws::retailer();
    let main = ["電気料金です（500kW未満）", "▲0.80円 × 20,000kWh ＝ ▲16,000.00円"];
    says(&ws, "2026-04", "biz-kyushu", &main);

    ws.append(BILL, "set = 'large'");
    let large = ["電気料金です（500kW以上）", "割引額 ▲2.30円 × 20,000kWh ＝ ▲46,000.00円"];
    says(&ws, "2026-04", "biz-kyushu", &large);
    let price = ws.value("2026-04", "biz-kyushu", "high.total@large").abs();
    says(&ws, "2026-04", "biz-kyushu", &[&format!("燃料費等調整額 ▲{price}円 × 20,000kWh")]);

    let old = repository("tests/fixtures/templates-0.3/templates/parts/bill.xml");
    ws.write("templates/parts/bill.xml", std::fs::read(old).unwrap());
    ws.ok("build 2026-04 --notice biz-kyushu").says(&["templates/parts/bill.xml", "`set`"]);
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
