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
        ["この単価に代えて、電源調整単価をご請求に使います", "!上回れば加算", "!下限はありません"];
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
fn a_yearly_charge_per_kw_is_not_called_a_monthly_setting() {
    let texts = ["1kWあたりの月額です", "この月に適用する値", "!月ごとに定める値"];
    says(&all_recipes(), "2026-04", "capacity", &texts);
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
