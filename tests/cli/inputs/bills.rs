//! Model bills on a second set, and in an overview.

use crate::support::*;

const LETTER: &str = "inputs/notices/biz-kyushu.toml";
const OVERVIEW: &str = "inputs/notices/biz.toml";
const FACTORY: &str = "plan = 'biz'\ncontract = 650\nkwh = 180000\npower_factor = 100";

fn with_factory(more: &str) -> Ws {
    let ws = Ws::retailer();
    let head = "layout = 'letter'\ntariff = 'biz-kyushu'\nfrom = '2025-04'";
    ws.write(LETTER, format!("{head}\n[bill]\n{FACTORY}\n{more}\n"));
    ws
}

fn amount(ws: &Ws, month: &str, notice: &str, id: &str) -> String {
    ws.value(month, notice, id).normalize().to_string()
}

#[test]
fn a_bill_on_a_set_gets_that_sets_subsidy_in_both_months() {
    let main = with_factory("set = 'main'");
    let large = with_factory("set = 'large'");
    // The subsidy is 2.30 in February and March and 0.80 in April, and the set's is a month late.
    assert_eq!(amount(&main, "2026-04", "biz-kyushu", "bill.subsidy"), "-144000");
    assert_eq!(amount(&large, "2026-04", "biz-kyushu", "bill.subsidy"), "-414000");
    let total = |ws: &Ws| ws.value("2026-04", "biz-kyushu", "bill.total");
    assert_eq!((total(&main) - total(&large)).to_string(), "270000");
    assert_eq!(amount(&main, "2026-03", "biz-kyushu", "bill.subsidy.previous"), "-414000");
    assert_eq!(amount(&large, "2026-03", "biz-kyushu", "bill.subsidy.previous"), "0");

    large.ok("publish 2026-03..2026-04 --notice biz-kyushu");
    large.ok("check");
}

#[test]
fn a_large_bill_must_say_whose_prices_it_is_on() {
    let publish = "publish 2026-04 --notice biz-kyushu";
    let ws = with_factory("");
    ws.refuses(publish, &["biz-kyushu.toml:4", "650 kW", "500kW以上", "set = \"large\""]);
    ws.exits(2, &format!("--lang ja {publish}")).says(&["「500kW以上」のお客さま"]);
    ws.edit(LETTER, "650", "500");
    ws.refuses(publish, &["500 kW"]);
    ws.edit(LETTER, "500", "499");
    ws.ok(publish);

    with_factory("set = 'main'").ok(publish);
    with_factory("row = 'extra-high'").ok(publish);
    with_factory("set = 'big'").refuses(publish, &["biz-kyushu.toml:9", "`big`", "main, large"]);
}

#[test]
fn a_case_of_a_revision_is_on_its_set_while_that_holds() {
    let ws = Ws::retailer();
    let file = "inputs/notices/rev2026.toml";
    ws.edit(file, "priced_in = \"2026-03\"", "priced_in = \"2026-02\"");
    ws.edit(file, "power_factor = 100", "power_factor = 100, set = 'large'");
    // The set ends with the old terms. Until then it has January's subsidy, which is none.
    assert_eq!(amount(&ws, "2026-04", "rev2026", "tohoku.office.subsidy@before"), "0");
    assert_eq!(amount(&ws, "2026-04", "rev2026", "tohoku.office.subsidy"), "-46000");
}

#[test]
fn an_overview_has_a_bill_for_each_tariff_and_its_customer_may_change() {
    let ws = with_factory("set = 'large'");
    ws.append(OVERVIEW, &format!("[[bill]]\ntariff = 'biz-kyushu'\n{FACTORY}\nset = 'large'"));
    let office = "plan = 'biz'\ncontract = 100\npower_factor = 100";
    ws.append(OVERVIEW, &format!("[[bill]]\ntariff = 'biz-chugoku'\n{office}\nkwh = 20000"));
    assert_eq!(
        ws.value("2026-04", "biz", "biz-kyushu.bill.total"),
        ws.value("2026-04", "biz-kyushu", "bill.total")
    );
    // 2,142.78 × 100 kW × 0.85, and 15.50 × 20,000 kWh.
    assert_eq!(amount(&ws, "2026-02", "biz", "biz-chugoku.bill.charges"), "492136.3");
    ws.ok("publish 2026-02 --notice biz");

    let later =
        format!("[[bill]]\ntariff = 'biz-chugoku'\nfrom = '2026-03'\n{office}\nkwh = 10000");
    ws.append(OVERVIEW, &later);
    ws.ok("publish 2026-03 --notice biz");
    assert_eq!(amount(&ws, "2026-03", "biz", "biz-chugoku.bill.subsidy"), "-23000");
    ws.ok("check");

    let published = ws.read(OVERVIEW);
    ws.edit(OVERVIEW, "kwh = 10000", "kwh = 11000");
    ws.exits(1, "check").says(&["2026-03/biz", "biz-chugoku.bill"]);
    ws.write(OVERVIEW, published);
    ws.append(OVERVIEW, &format!("[[bill]]\ntariff = 'biz-tohoku'\n{office}\nkwh = 1"));
    Run::of(&mut ws.command("status")).says(&["biz-tohoku.bill.total"]);
}

#[test]
fn an_overviews_bill_names_one_of_its_tariffs() {
    let build = "build 2026-04 --notice biz";
    let ws = Ws::retailer();
    ws.append(OVERVIEW, &format!("[[bill]]\n{FACTORY}"));
    ws.refuses(build, &["biz.toml:6", "`tariff` is missing"]);
    ws.append(OVERVIEW, "tariff = 'biz'");
    ws.refuses(build, &["does not print the tariff `biz`", "biz-tohoku, biz-chugoku"]);
    ws.edit(OVERVIEW, "tariff = 'biz'", "tariff = 'biz-shikoku'");
    ws.refuses("publish 2026-03 --notice biz", &["650 kW"]);
}

#[test]
fn the_sites_calculator_reads_the_prices_of_the_bills_set() {
    let ws = Ws::retailer();
    let set = "id = 'late'\nfrom = '2025-03'\nsubsidy_delay = 1\nlabel = '集合検針'\nmain_label = '個別検針'";
    ws.append("inputs/tariffs/kansai-regulated-low.toml", &format!("[[set]]\n{set}"));
    ws.append("inputs/notices/kansai.toml", "set = 'late'");
    ws.ok("publish 2026-04 --notice kansai");
    // March's 4.50 on each of 260 kWh.
    assert_eq!(amount(&ws, "2026-04", "kansai", "bill.subsidy"), "-1170");
    ws.shows("published/history/kansai.html", &["試算は「集合検針」のご契約のものです"]);
    let page = ws.read("output/published/history/kansai.html");
    for part in ["data-suffix=\"@late\"", "/metered.total@late\"", "/first-15kwh.total@late\""] {
        assert!(page.contains(part), "{part}");
    }
    ws.ok("check");

    ws.ok("template site/calculator.html");
    ws.edit("templates/site/calculator.html", "{{ calculator.set_suffix }}", "");
    ws.exits(2, "rebuild").says(&["site/calculator.html", "is on a second set"]);
}
