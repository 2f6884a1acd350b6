//! The sentences around the prices and the model bill are printed only where they hold.

use crate::support::*;

const COUNTRY: &str = "inputs/subsidies/country.toml";
const HIGH: &str = "inputs/tariffs/high.toml";
const LOW: &str = "inputs/tariffs/low.toml";

/// Builds one notice, and asserts its texts as `Ws::shows` does.
#[track_caller]
fn reads(ws: &Ws, month: &str, notice: &str, texts: &[&str]) {
    ws.ok(&format!("build {month} --notice {notice}"));
    ws.shows(&format!("draft/{month}/{notice}/index.html"), texts);
}

fn add_notice(ws: &Ws, id: &str, keys: &str) {
    ws.write(format!("inputs/notices/{id}.toml"), format!("from = \"2025-06\"\n{keys}"));
}

#[test]
fn a_subsidy_has_only_the_ends_that_are_known() {
    let ws = Ws::fixture("fictional");
    add_notice(
        &ws,
        "all",
        "name = \"全契約\"\nlayout = \"overview\"\ntariffs = [\"low\", \"high\"]",
    );
    ws.edit(COUNTRY, "known_until = \"2025-12\"", "known_until = \"2025-05\"");
    ws.edit(COUNTRY, "2025-07..2025-09", "2025-06..2025-07");
    reads(&ws, "2025-07", "low", &["電気料金支援（2025年6月分から）により"]);
    for (notice, large) in [("high", "500kW以上のご契約"), ("all", "高圧（500kW以上）")]
    {
        let late = format!("{large}では、架空国の電気料金支援（2025年7月分から）により");
        reads(&ws, "2025-07", notice, &["（2025年6月分から）により", &late]);
    }
    ws.ok("add 2025-08 --subsidy country:none");
    let late = "高圧（500kW以上）では、架空国の電気料金支援（2025年7月分～2025年8月分）";
    reads(
        &ws,
        "2025-07",
        "all",
        &["低圧では、架空国の電気料金支援（2025年6月分～2025年7月分）", late],
    );
    ws.edit(COUNTRY, "known_until = \"2025-05\"", "known_until = \"2025-03\"");
    reads(&ws, "2025-07", "low", &["電気料金支援（2025年7月分まで）により"]);
}

#[test]
fn a_subsidy_that_ends_sooner_at_one_voltage_is_not_promised_for_longer() {
    let ws = Ws::fixture("fictional");
    add_notice(
        &ws,
        "all",
        "name = \"全契約\"\nlayout = \"overview\"\ntariffs = [\"low\", \"high\"]",
    );
    let low_alone = "[[rate]]\nmonths = \"2025-10..2025-11\"\nlow = 2.50\nhigh = 0";
    ws.write(COUNTRY, format!("{}\n{low_alone}", ws.read(COUNTRY)));
    ws.edit(COUNTRY, "2025-07..2025-09", "2025-06..2025-09");
    let small = "）では、架空国の電気料金支援（2025年6月分～2025年9月分）";
    let large = "）では、架空国の電気料金支援（2025年7月分～2025年10月分）";
    reads(&ws, "2025-07", "high", &[&small.replace("）では", "のご契約では"), "!11月分"]);
    let low = "低圧では、架空国の電気料金支援（2025年6月分～2025年11月分）";
    reads(
        &ws,
        "2025-07",
        "all",
        &[low, &format!("500kW未満{small}"), &format!("500kW以上{large}")],
    );
}

#[test]
fn a_subsidy_is_not_promised_to_those_who_get_none() {
    let ws = Ws::fixture("fictional");
    let plain = ws.read(LOW).replace("低圧", "自由料金").replace(", \"prefecture\"", "");
    ws.write("inputs/tariffs/free.toml", plain);
    add_notice(
        &ws,
        "all",
        "name = \"全契約\"\nlayout = \"overview\"\ntariffs = [\"low\", \"free\", \"high\"]",
    );
    ws.edit(COUNTRY, "high = 1.20", "high = 0.00");
    let texts = [
        "「低圧」では、架空県の上乗せ支援",
        "低圧では、架空国の電気料金支援",
        "!低圧では、架空県",
        "!1kWhあたり0.00円",
    ];
    reads(&ws, "2025-07", "all", &texts);
}

#[test]
fn a_later_term_is_promised_only_while_it_applies_and_leaves_a_subtotal() {
    let ws = Ws::fixture("fictional");
    for layout in ["letter", "comparison"] {
        let keys =
            format!("tariff = \"high\"\nlayout = \"{layout}\"\nannounced_later = [\"fixed\"]");
        add_notice(&ws, layout, &keys);
        reads(&ws, "2025-06", layout, &["!負担軽減割引", "!小計"]);
        let texts = [
            "それを加えた単価",
            "小計500kW以上",
            "!適用単価）",
            "!決まりましたので",
            "!上の表の単価",
        ];
        reads(&ws, "2025-07", layout, &texts);
    }
    ws.ok("publish 2025-06 --notice letter");
    let data = ws.read("output/published/data/prices/letter.csv");
    assert!(data.contains(&ws.value("2025-06", "high", "high.total").to_string()), "{data}");
}

#[test]
fn a_discount_per_kw_is_not_called_a_charge() {
    let ws = Ws::fixture("fictional");
    let term = "[[fixed]]\nid = \"size\"\nlabel = \"容量単価\"\nfrom = \"2025-06\"\nper = \"kW\"";
    ws.append(HIGH, &format!("{term}\namounts = {{ high = 50.00 }}"));
    reads(&ws, "2025-07", "high", &["あたりの月額で、別に申し受けます"]);
    ws.edit(HIGH, "high = 50.00", "high = -50.00");
    reads(&ws, "2025-07", "high", &["別に適用します", "!別に申し受けます"]);
    add_notice(
        &ws,
        "early",
        "tariff = \"high\"\nlayout = \"breakdown\"\nannounced_later = [\"size\"]",
    );
    reads(&ws, "2025-07", "early", &["それも反映します", "!小計"]);
}

#[test]
fn only_other_unit_prices_are_a_revision_of_the_plan() {
    let ws = Ws::fixture("fictional");
    reads(&ws, "2025-07", "night", &["料金単価を見直しました"]);
    ws.edit("inputs/plans/night.toml", "16.50", "15.00");
    reads(&ws, "2025-07", "night", &["!料金単価を見直しました"]);
}

#[test]
fn prices_without_tax_are_marked_beside_a_set_and_on_the_bill() {
    let ws = Ws::fixture("fictional");
    ws.append(HIGH, "[[tax]]\nfrom = \"2025-06\"\nrate = 10\nrounding = \"ROUND\"");
    ws.edit(HIGH, "subsidy_delay = 1", "parameters_of = \"2025-06\"");
    let texts =
        ["燃料費調整単価500kW以上・税抜", "燃料費調整額（税抜）", "「税抜」とある内訳を除き"];
    reads(&ws, "2025-07", "high", &texts);
    // On one line, the two are too wide for their column, which would break 税込 in half.
    let page = unspanned(&ws.read("output/draft/2025-07/high/index.html"));
    assert!(page.contains("500kW未満・</small><br><small>税込"), "{page}");
}

#[test]
fn the_bill_describes_its_minimum_charge_and_the_levy_has_no_invented_end() {
    let ws = Ws::fixture("fictional");
    let texts = ["（15kWh超120kWhまで）", "最初の15kWhまでの額と", "2022年5月分～2026年4月分"];
    reads(&ws, "2025-07", "low", &texts);
    ws.edit("inputs/levy.toml", "2026-04", "2025-07");
    reads(&ws, "2025-07", "low", &["2022年5月分から"]);
}

#[test]
fn the_month_before_a_notice_began_is_not_said_to_have_applied() {
    let ws = Ws::fixture("fictional").with_history();
    reads(&ws, "2025-06", "night", &["2025年5月分参考値", "!2025年5月分に適用"]);
    reads(&ws, "2025-07", "night", &["2025年6月分に適用", "!参考値"]);
}

#[test]
fn a_total_without_fuel_is_not_named_after_it() {
    let ws = Ws::fixture("fictional");
    add_notice(
        &ws,
        "rest",
        "tariff = \"high\"\nlayout = \"breakdown\"\nannounced_later = [\"fuel\", \"market\"]",
    );
    reads(&ws, "2025-06", "rest", &["!燃料費調整単価のお知らせ"]);
}

#[test]
fn a_model_bills_change_mentions_a_new_levy() {
    let ws = Ws::fixture("fictional");
    reads(&ws, "2025-07", "low", &["!再エネ賦課金が"]);
    ws.edit("inputs/levy.toml", "2022-05..2026-04", "2022-05..2025-06");
    ws.append("inputs/levy.toml", "[[levy]]\nmonths = \"2025-07..2026-04\"\nrate = 3.20");
    let sentence = "再エネ賦課金が、今月から1kWhあたり3.20円に上がります（前月は3.00円）";
    // 260 kWh × 0.20
    reads(&ws, "2025-07", "low", &[sentence, "再エネ賦課金 +52.00円"]);
}

#[test]
fn a_revisions_case_names_its_row_and_its_subsidy() {
    let ws = Ws::fixture("fictional");
    reads(&ws, "2025-07", "revision", &["口座振替、支援による割引を含む", "!区分は「"]);
    let second_row = "[[row]]\nid = \"extra\"\nlabel = \"特別高圧\"\nvoltage = \"extra-high\"";
    ws.append(HIGH, second_row);
    for unit in ["0.150", "0.005", "0.200", "0.250", "-0.50"] {
        ws.edit(HIGH, &format!("high = {unit}"), &format!("high = {unit}, extra = {unit}"));
    }
    ws.edit(HIGH, "[\"country\"]", "[]");
    reads(&ws, "2025-07", "revision", &["区分は「高圧 1kWhにつき」", "!」、支援による割引"]);
}
