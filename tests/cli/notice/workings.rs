//! What a notice says of how each term works holds for the tariff in hand.

use crate::manual::all_recipes;
use crate::support::*;

const HIGH: &str = "inputs/tariffs/high.toml";
const STEPPED: &str = "inputs/tariffs/stepped.toml";

#[track_caller]
fn says(ws: &Ws, month: &str, notice: &str, texts: &[&str]) {
    ws.ok(&format!("build {month} --notice {notice}"));
    ws.shows(&format!("draft/{month}/{notice}/index.html"), texts);
}

/// The high-voltage tariff with a fuel term alone, which has these keys besides its prices.
fn fuel_alone(keys: &str) -> Ws {
    let ws = Ws::fixture("fictional");
    let tariff = ws.read(HIGH);
    let (rows, _) = tariff.split_once("[[fuel]]").unwrap();
    let prices = "from = \"2025-06\"\nbase_price = 60000\nbase_units = { high = 0.150 }";
    ws.write(HIGH, format!("{rows}[[fuel]]\n{prices}\n{keys}\n"));
    ws
}

#[test]
fn only_a_price_that_moves_monthly_is_said_to() {
    let weights = "weights = { crude = 1 }";
    let ordinary =
        ["単価は毎月見直します", "3か月間の", "上限・下限はありません", "6月分の単価は、"];
    says(&fuel_alone(weights), "2025-06", "high", &ordinary);

    let ending = fuel_alone(&format!("{weights}\nuntil = \"2025-06\""));
    says(&ending, "2025-06", "high", &["!毎月見直します"]);

    let quarterly = fuel_alone("average = { series = \"utility\" }");
    let series = "name = \"平均燃料価格\"\n[values]\n\"2025-06..2025-08\" = 61000";
    quarterly.write("inputs/series/utility.toml", series);
    says(&quarterly, "2025-06", "high", &["!毎月見直します", "!3か月間の", "!貿易統計の実績"]);
}

#[test]
fn a_replaced_term_is_not_said_to_be_billed_or_unlimited() {
    let texts =
        ["この単価に代えて、電源調整単価を適用します", "!上回れば加算", "!下限はありません"];
    says(&all_recipes(), "2026-04", "stepped", &texts);
}

#[test]
fn a_term_for_some_rows_names_them() {
    let ws = all_recipes();
    ws.edit(STEPPED, "replaces =", "rows = [\"metered\"]\nreplaces =");
    ws.edit(STEPPED, "metered = 0.200", "metered = 0.200, other = 0.100");
    ws.append(STEPPED, "\n[[row]]\nid = \"other\"\nlabel = \"動力\"\nvoltage = \"low\"");
    let texts = ["対象は「1kWhにつき」です", "「1kWhにつき」では、この単価に代えて"];
    says(&ws, "2026-04", "stepped", &texts);
}

#[test]
fn a_cap_that_spares_a_row_says_so() {
    let ws = fuel_alone("weights = { crude = 1 }\ncap = 65000");
    let capped = "65,000円/klをこえた分は調整しません";
    says(&ws, "2025-06", "high", &[capped, "!上限のある区分では", "調整上限燃料価格65,000円/kl"]);

    ws.edit(HIGH, "high = 0.150", "high = 0.150, free = 0.150");
    ws.append(HIGH, "[[row]]\nid = \"free\"\nlabel = \"自由\"\nvoltage = \"high\"\ncapped = false");
    says(&ws, "2025-06", "high", &[&format!("上限のある区分では、{capped}")]);
}

#[test]
fn a_window_is_claimed_only_for_what_rests_on_it() {
    let texts =
        ["6月分の平均燃料価格は、2025年4月の貿易統計", "!6月分の単価は、2025年4月", "季節ごとに"];
    says(&Ws::fixture("fictional"), "2025-06", "high", &texts);
}

#[test]
fn a_market_window_says_whom_it_is_for_and_what_it_counts_from() {
    let ws = Ws::fixture("fictional");
    ws.edit(HIGH, "subsidy_delay = 1", "parameters_of = \"2025-06\"");
    ws.edit(HIGH, "levy = true", "levy = true\nmonths_of_use = true");
    let texts =
        ["「500kW未満」の場合、2025年6月使用分は", "ご使用月の2か月前の1日から", "!料金の適用月の"];
    says(&ws, "2025-06", "high", &texts);
}

#[test]
fn a_band_is_printed_as_its_cases_with_this_months_marked() {
    let ws = all_recipes();
    let april = [
        "調達単価 ＝ エリアプライスの平均 × 1.2 ＝ 12.6384 × 1.2 ＝ 15.16608円/kWh",
        "還元基準（6.00円）を下回る場合 調達単価 － 還元基準",
        "還元基準（6.00円）以上で、追加基準（10.00円）以下の場合 0",
        "追加基準（10.00円）を上回る場合【今回】調達単価 － 追加基準",
        "今回 15.16608円/kWh 下回る場合 調整なし 上回る場合",
        "調達単価 15.16608円 － 追加基準 10.00円 ＝ 2026年4月分の単価 5.17円/kWh",
    ];
    says(&ws, "2026-04", "band", &april);
    says(&ws, "2026-03", "band", &["下回る場合【今回】", "!上回る場合【今回】", "▲1.14円/kWh"]);

    let within = [
        "エリアプライスの平均と30.00のうち小さいほう",
        "7.00を下回る場合（算定に使う平均 － 7.00）× 1.1",
        "7.00以上で、13.00以下の場合【今回】0",
    ];
    says(&ws, "2026-04", "ceiling", &within);
}

#[test]
fn a_value_that_this_months_case_does_not_read_is_still_given() {
    let ws = all_recipes();
    let texts =
        ["追加調整基準（11.60円）以下の場合【今回】0", "損失率は0.069です", "4.05円/kWhです"];
    says(&ws, "2026-03", "loss", &texts);
    says(&ws, "2026-04", "loss", &["（1 － 損失率 0.069）× 1.1", "!損失率は"]);
}

#[test]
fn a_row_that_is_priced_per_kwh_is_not_multiplied_by_one() {
    let names = "調達調整単価 ＝ エリアプライスの平均 × 1.2 － 5.00（0.01円未満を四捨五入）";
    says(&all_recipes(), "2026-04", "block", &[names, "!①"]);
}

#[test]
fn a_case_that_would_divide_by_zero_is_printed_without_numbers() {
    let ws = all_recipes();
    let formula = "IF(share = 0.5, 0, ROUND(cost / (share - 0.5), 2))";
    ws.edit("inputs/tariffs/typed.toml", "ROUND((cost - 10.00) * share, 2)", formula);
    let names = "① ＝ 平均調達単価 ÷（反映係数 － 0.5）（0.01未満を四捨五入）";
    says(&ws, "2026-03", "typed", &[names, "反映係数 ＝ 0.5 の場合【今回】0"]);
}

#[test]
fn the_digits_of_a_mean_are_printed_only_where_they_count() {
    let ws = Ws::retailer();
    says(&ws, "2026-04", "spot", &["平均市場価格 ＝ エリアプライスの平均 ＝ 11.13円/kWh", "!…"]);
    ws.edit("inputs/tariffs/spot.toml", "ROUND(price, 2)", "ROUND(price * 1.1, 2)");
    says(&ws, "2026-03", "spot", &["… × 1.1 ＝", "「…」の付いた値は"]);
}

#[test]
fn a_rate_has_no_working_but_keeps_the_suppliers_words() {
    let ws = all_recipes();
    says(&ws, "2026-04", "capacity", &["154.00円/kW", "!容量拠出金相当額の算定", "!年度の単価"]);
    ws.prints("draft/2026-04/capacity", "capacity.rate=154.00");

    ws.edit("inputs/tariffs/capacity.toml", "per =", "text = \"毎年4月に見直します。\"\nper =");
    let texts = ["毎年4月に見直します。", "1kWあたりの月額です", "2026年4月分は、154.00円/kWです"];
    says(&ws, "2026-04", "capacity", &texts);
}

#[test]
fn an_overview_gives_a_rate_per_kwh_a_line_among_its_parameters() {
    let ws = all_recipes();
    ws.edit("inputs/tariffs/typed.toml", "ROUND((cost - 10.00) * share, 2)", "cost * share");
    ws.write("inputs/notices/all.toml", "layout = 'overview'\nfrom = '2026-03'\ntariffs = 'typed'");
    says(&ws, "2026-03", "all", &["調達調整単価の算定"]);
    ws.edit("inputs/tariffs/typed.toml", "cost * share", "cost");
    ws.edit("inputs/tariffs/typed.toml", "share = {", "# share = {");
    says(&ws, "2026-03", "all", &["所定の単価 9.10円", "!調達調整単価の算定"]);
}

#[test]
fn the_figures_keep_every_step_that_0_3_printed() {
    let [recipes, retailer] = [all_recipes(), Ws::retailer()];
    recipes.edit("inputs/notices/capacity.toml", "breakdown", "letter");
    for today in [recipes, retailer] {
        let then = today.twin();
        let old = files(&repository("tests/fixtures/templates-0.3/templates"));
        old.iter().for_each(|(name, text)| then.write(format!("templates/{name}"), text));
        then.ok("build 2026-04");
        today.ok("build 2026-04");
        let drafts = files(&then.root.join("output/draft/2026-04"));
        for notice in drafts.keys().filter_map(|name| name.strip_suffix("/figures.csv")) {
            let folder = format!("draft/2026-04/{notice}");
            let listed = today.figures(&folder);
            let mut lost = then.figures(&folder);
            lost.retain(|id, _| !listed.contains_key(id));
            assert!(lost.is_empty(), "{folder}: {lost:?}");
        }
    }
}

#[test]
fn a_term_before_tax_is_marked() {
    let ws = all_recipes();
    says(&ws, "2026-04", "loss", &["!税抜"]);
    let tax = "\n[[tax]]\nfrom = \"2026-03\"\nrate = 10\nrounding = \"ROUNDUP\"";
    ws.append("inputs/tariffs/band.toml", tax);
    says(&ws, "2026-03", "band", &["この単価は税抜です", "符号を除いて0.01円未満を切り上げ"]);
}

#[test]
fn a_negative_multiple_turns_the_rounding_round() {
    let ws = all_recipes();
    // FLOOR(−4.05, −2) is −4.
    ws.edit("inputs/tariffs/loss.toml", "ROUNDDOWN(price, 2)", "FLOOR(-price, -2)");
    says(&ws, "2026-03", "loss", &["値が大きくなるほうへ", "!値が小さくなる"]);
}

#[test]
fn a_correction_is_said_to_matter_only_if_a_billed_price_moves() {
    let ws = fuel_alone("weights = { crude = 1 }");
    let correction = "crude = 70000\ncorrections = [{ on = 2025-05-01, crude = 71000 }]";
    ws.edit(PRICES, "crude = 70000", correction);
    says(&ws, "2025-06", "high", &["この訂正は単価に影響する"]);

    let limited = "[[term]]\nid = \"limited\"\nlabel = \"調整単価\"\nfrom = \"2025-06\"";
    ws.append(HIGH, &format!("{limited}\nreplaces = [\"fuel\"]\nformula = \"MIN(fuel, 1)\""));
    says(&ws, "2025-06", "high", &["この訂正では変わりません"]);

    ws.edit(PRICES, "crude = 71000", "crude = 70000");
    says(&ws, "2025-06", "high", &["!貿易統計の訂正"]);
}

#[test]
fn a_set_under_other_versions_prints_its_own_parameters() {
    const NEWER: &str = r#"
[[fuel]]
from = "2026-02"
window = { months = 3, lag = 4 }
weights = { coal = 3 }
base_price = 52000
base_units = { metered = 0.100 }

[[term]]
id = "own"
label = "調達費"
from = "2025-01"
formula = "ROUND(cost * 2, 2)"
values.cost = { label = "原価", value = 0.37 }

[[term]]
id = "own"
label = "調達費"
from = "2026-02"
formula = "ROUND(cost * 2, 2)"
values.cost = { label = "原価", value = 0.41 }

[[tax]]
from = "2025-01"
rate = 8
rounding = "ROUND"

[[tax]]
from = "2026-02"
rate = 10
rounding = "ROUND"

[[set]]
id = "old"
from = "2026-02"
parameters_of = "2026-01"
main_label = "新規のご契約"
label = "継続のご契約""#;
    for layout in ["comparison", "breakdown", "letter", "overview"] {
        let ws = super::wording::workspace(layout, "");
        ws.append("inputs/tariffs/t.toml", NEWER);
        ws.ok("publish 2026-02 --force");
        // (62,000 − 50,000) × 0.200 ÷ 1,000
        let fuel = "LNG 62,000 × 1 2025年9月～2025年11月 62,000 50,000 0.200 2.40円";
        ws.shows("published/2026-02/n/index.html", &[fuel, "税抜の合計に1.08を掛け"]);
        let prefix = if layout == "overview" { "t." } else { "" };
        for figure in ["fuel.base=52000", "own.cost=0.41", "own.cost@old=0.37"] {
            ws.prints("published/2026-02/n", &format!("{prefix}{figure}"));
        }
        ws.ok("check");
    }
}

#[test]
fn an_overview_prints_the_means_of_a_delayed_set() {
    let ws = Ws::fixture("fictional");
    ws.edit(HIGH, "subsidy_delay = 1", "market_delay = 1");
    ws.write("inputs/notices/all.toml", "layout = 'overview'\nfrom = '2025-07'\ntariffs = 'high'");
    // 12.00 × 0.7 + 8.00 × 0.3
    says(
        &ws,
        "2025-07",
        "all",
        &["高圧（500kW以上） 市場価格調整 昼間 12.00 × 0.7", "4月30日 10.80"],
    );
}
