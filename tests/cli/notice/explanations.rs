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

/// The figures are those of 九州電力送配電's notice of April 2025 and 九州電力's of February 2026.
#[test]
fn the_difference_from_the_base_is_a_step_of_its_own() {
    let ws = Ws::examples();
    let at_the_cap = [
        "調整上限燃料価格 41,100円 － 基準燃料価格 27,400円 ＝ 基準との差 13,700円",
        "基準との差 13,700円 × 基準単価 0.136円 ÷ 1,000 ＝ 燃料費調整単価 1.86円/kWh",
    ];
    says(&ws, "2025-04", "kyushu-islands-low", &at_the_cap);
    says(&ws, "2026-02", "kyushu-regulated-low", &["差 7,800円 ×", "差 ▲10,500円 ×"]);
}

#[test]
fn a_table_tells_which_window_serves_which_month() {
    let lines = "2025年3月分 2024年10月～2024年12月 2025年4月分 2024年11月～2025年1月";
    says(&Ws::examples(), "2025-04", "kyushu-islands-low", &[lines]);
}

#[test]
fn last_months_window_is_that_of_last_months_version() {
    let ws = super::wording::workspace("breakdown", "");
    let newer =
        "[[fuel]]\nfrom = '2026-02'\nwindow = { months = 3, lag = 2 }\nweights = { lng = 1 }";
    let prices = "base_price = 50000\nbase_units = { metered = 0.200 }";
    ws.append("inputs/tariffs/t.toml", &format!("{newer}\n{prices}"));
    says(&ws, "2026-02", "n", &["1月分 2025年8月～2025年10月 2026年2月分 2025年10月～2025年12月"]);

    ws.edit("inputs/tariffs/t.toml", "2025-01", "2026-01");
    says(&ws, "2026-01", "n", &["!単価を適用する月"]);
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
    ws.refuses("build 2026-04 --notice biz-kyushu", &["templates/parts/bill.xml", "`set`"]);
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

#[test]
fn a_plain_letter_fits_one_page() {
    let ws = Ws::examples();
    let contact = "contact = ['お客さまセンター 0120-000-000', '受付時間 平日9時～17時']";
    ws.append("inputs/settings.toml", contact);
    for notice in ["okinawa-high", "okinawa-low", "okinawa-high-legacy", "okinawa-low-legacy"] {
        assert_eq!(pages(&ws, "2025-04", notice), 1, "{notice}");
    }
    // As in エネット's letter.
    let texts = [
        "0.0065 0.1632 1.1152 42,400円/kl",
        "0.263円 ÷ 1,000",
        "基準単価は0.257円",
        "2024年5月分～2025年4月分",
        "3.49円/kWh",
    ];
    says(&ws, "2025-04", "okinawa-high", &texts);
}
