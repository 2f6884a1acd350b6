//! What the verdict of `reconcile` covers, the billing check, and prices that are not those to bill.

use serde_json::json;

use crate::support::fictional::{row_and_fuel_term, with_two_months_of_prices};
use crate::support::served::Served;
use crate::support::*;

const STATED: &str = "inputs/stated-prices.toml";
const EAST: &str = "inputs/tariffs/east.toml";
const WEST: &str = "inputs/tariffs/west.toml";
const FIXED: &str =
    "[[fixed]]\nlabel = \"加算\"\nfrom = \"2025-04\"\namounts = { metered = 0.05 }\n";

/// The fuel term of `east` is 1.40 in 2026-04 and 1.74 in 2026-05, and that of `west` −0.20 and 0.14.
fn supplier() -> Ws {
    let ws = with_two_months_of_prices();
    for (id, name, base_price) in [("east", "東プラン", 42_000), ("west", "西プラン", 50_000)]
    {
        let tariff = format!("name = \"{name}\"\n{}", row_and_fuel_term(base_price));
        ws.write(format!("inputs/tariffs/{id}.toml"), tariff);
        notice(&ws, id, id, "");
    }
    ws
}

/// Their averages are 53,050 → 53,100 and 53,900 yen.
fn add_june_and_july(ws: &Ws) {
    ws.append(
        PRICES,
        "[[average]]\nwindow = \"2026-01..2026-03\"\ncrude = 64000\nlng = 85000\ncoal = 25000\n\
         [[average]]\nwindow = \"2026-02..2026-04\"\ncrude = 65000\nlng = 86000\ncoal = 26000\n",
    );
}

fn notice(ws: &Ws, id: &str, tariff: &str, more: &str) {
    let text = format!("tariff = \"{tariff}\"\nlayout = \"breakdown\"\nfrom = \"2026-04\"\n{more}");
    ws.write(format!("inputs/notices/{id}.toml"), text);
}

/// `east` adds a fixed 0.05, and takes off 1.30 in 2026-03, 0.70 in 2026-04 and 0.50 in 2026-05.
/// Its totals are 0.75 and 1.29.
fn with_three_parts() -> Ws {
    let ws = supplier();
    ws.write(
        "inputs/subsidies/relief.toml",
        "name = \"割引\"\nvoltages = [\"low\"]\nfrom = \"2026-03\"\nuntil = \"2026-05\"\n\
         [[rate]]\nmonths = \"2026-03\"\nlow = 1.30\n\
         [[rate]]\nmonths = \"2026-04\"\nlow = 0.70\n\
         [[rate]]\nmonths = \"2026-05\"\nlow = 0.50\n",
    );
    ws.edit(EAST, "[[row]]", "subsidies = [\"relief\"]\n[[row]]");
    ws.edit(WEST, "[[row]]", "subsidies = []\n[[row]]");
    ws.append(EAST, FIXED);
    ws
}

/// Records prices of `east` for 2026-04 and 2026-05.
fn state(ws: &Ws, keys: &str, [april, may]: [&str; 2]) {
    let head = "[[prices]]\ntariff = \"east\"\nrow = \"metered\"";
    ws.write(
        STATED,
        format!("{head}\n{keys}\n[prices.months]\n2026-04 = {april}\n2026-05 = {may}\n"),
    );
}

#[track_caller]
fn checked(ws: &Ws, table: &str, month: &str, code: i32) -> Run {
    ws.write("単価.csv", table);
    ws.exits(code, &format!("reconcile 単価.csv --month {month}"))
}

#[track_caller]
fn passes_with_its_export(ws: &Ws, month: &str) -> Run {
    ws.ok(&format!("export {month} --format csv --out 単価.csv"));
    ws.ok(&format!("reconcile 単価.csv --month {month}")).says(&["The table passes"])
}

#[test]
fn all_agree_is_said_only_when_nothing_is_lacking() {
    let ws = supplier();
    ws.ok("publish 2026-04..2026-05");
    ws.write("単価.csv", "料金月,east,west\n2026-04,1.40,-0.20\n2026-05,1.74,0.14");
    ws.ok("reconcile 単価.csv").says(&[
        "All 4 compared prices agree.",
        "are of 2026-04..2026-05. They cover 4 of the 4 published",
    ]);

    let lacking = [
        ("料金月,east\n2026-04,1.40\n2026-05,1.74", "2 published prices are missing"),
        (
            "料金月,east,west\n2026-04,1.40,-0.20\n2026-06,2.20,0.60",
            "2 prices could not be compared",
        ),
        (
            "料金月,料金メニュー,適用単価\n2026-04,east,1.40\n2026-04,west,-0.20\n2026-05,east,",
            "1 part of the table was left out",
        ),
    ];
    for (table, gap) in lacking {
        ws.write("単価.csv", table);
        let run = ws.ok("reconcile 単価.csv").says(&["The 2 compared prices agree, but", gap]);
        assert!(!run.out.contains("All "), "{}", run.out);
    }
}

#[test]
fn a_missing_price_is_listed_once_although_two_notices_print_it() {
    let ws = supplier();
    notice(&ws, "west-again", "west", "name = \"西プラン（再掲）\"");
    ws.ok("publish 2026-04..2026-05");
    ws.write("単価.csv", "料金月,east\n2026-05,1.74");
    ws.ok("reconcile 単価.csv").says(&["cover 1 of the 2", "2026-05: every price of west"]);
    let missing = json!([{
        "month": "2026-05", "billing_month": "2026-05", "tariff": "west", "row": "metered",
        "set": null, "price": "0.14",
    }]);
    assert_eq!(ws.ok("reconcile 単価.csv --json").json()["missing"], missing);
}

#[test]
fn the_billing_check_fails_for_another_month_half_a_list_and_a_wrong_sen() {
    let ws = supplier();
    ws.ok("publish 2026-04..2026-05");
    let april = "料金月,east,west\n2026-04,1.40,-0.20";
    checked(&ws, april, "2026-04", 0).says(&["passes for 2026-04: it has all 2"]);
    checked(&ws, april, "2026-05", 1)
        .says(&["does not pass for 2026-05: it has none of the 2", "are of 2026-04."]);
    checked(&ws, "料金月,east\n2026-05,1.74", "2026-05", 1).says(&["it lacks 1 of the 2"]);
    assert_eq!(ws.exits(1, "reconcile 単価.csv --month 2026-05 --json").json()["passed"], false);
    checked(&ws, "料金月,east,west\n2026-05,1.74,0.15", "2026-05", 1)
        .says(&["not every price agrees"]);
    checked(&ws, "料金月,east\n2026-06,2.20", "2026-05", 1).says(&["it has none of the 2"]);
    let before = "料金月,料金メニュー,割引前\n2026-05,east,1.74\n2026-05,west,0.14";
    checked(&ws, before, "2026-05", 1).says(&["it has none of the 2"]);
    checked(&ws, april, "2026-06", 2).says(&["no price to bill is published for 2026-06"]);
}

#[test]
fn recorded_prices_do_not_pass_for_an_empty_list() {
    let ws = supplier();
    ws.ok("publish 2026-04");
    ws.write("単価.csv", "料金月,east,west\n2026-04,1.40,-0.20");
    ws.ok("reconcile 単価.csv --record");
    checked(&ws, "料金月,料金メニュー,適用単価\n2026-04,east,", "2026-04", 2);
    ws.exits(2, "reconcile --month 2026-04");
}

#[test]
fn an_export_passes_with_months_of_use_and_a_list_of_one_bill_lacks_nothing() {
    let ws = supplier();
    ws.edit(WEST, "[[row]]", "months_of_use = true\n[[row]]");
    ws.edit(WEST, "base_price", "window = { months = 3, lag = 3 }\nbase_price");
    ws.ok("publish 2026-04..2026-05");
    passes_with_its_export(&ws, "2026-04");
    ws.ok("reconcile 単価.csv").says(&["cover 2 of the 2"]);

    ws.write("単価.csv", "料金月,east,west\n2026-05,1.74,-0.20");
    ws.ok("reconcile 単価.csv").says(&["All 2", "of 2026-05, use in 2026-04"]);
    let report = ws.exits(1, "reconcile 単価.csv --month 2026-05 --json").json();
    let missing = &report["missing"][0];
    assert_eq!([&missing["month"], &missing["billing_month"]], ["2026-05", "2026-06"]);
    ws.write("前月.csv", "料金月,east\n2026-04,1.40");
    ws.ok("reconcile 前月.csv 単価.csv --month 2026-04");
}

#[test]
fn an_export_passes_with_overviews_and_sets() {
    let ws = Ws::examples();
    ws.ok("publish 2025-04 --notice kyushu-islands-high");
    passes_with_its_export(&ws, "2025-04");
    let table = ws.read("単価.csv");
    let main = Vec::from_iter(table.lines().filter(|line| !line.contains(",large,")));
    checked(&ws, &main.join("\n"), "2025-04", 1).says(&["@large"]);

    ws.ok("publish 2026-02 --notice nationwide");
    passes_with_its_export(&ws, "2026-02");
}

#[test]
fn a_withdrawn_price_is_not_asked_for_and_the_verdict_says_so() {
    let ws = supplier();
    ws.ok("publish 2026-04");
    ws.ok("withdraw 2026-04 --notice west --reason 誤って掲載したため");
    passes_with_its_export(&ws, "2026-04").says(&["Not every price of west is published"]);
}

#[test]
fn a_total_that_awaits_a_term_is_asked_for_once_it_is_announced() {
    let ws = with_three_parts();
    notice(&ws, "east", "east", "announced_later = [\"fixed\"]");
    ws.ok("publish 2026-04");
    passes_with_its_export(&ws, "2026-04").says(&["Not every price of east is published"]);

    notice(&ws, "east-whole", "east", "name = \"東プラン（確定）\"");
    ws.ok("publish 2026-04");
    ws.exits(1, "reconcile 単価.csv --month 2026-04").says(&["every price of east"]);
    passes_with_its_export(&ws, "2026-04");
}

#[test]
fn a_set_that_is_announced_later_is_not_held_against_the_main_prices() {
    // A month late, its subsidy is 1.30: 1.40 + 0.05 − 1.30.
    let ws = with_three_parts();
    let set = "[[set]]\nid = \"late\"\nfrom = \"2026-04\"\nsubsidy_delay = 1\n\
               main_label = \"通常\"\nlabel = \"1日検針\"";
    ws.append(EAST, set);
    notice(&ws, "east", "east", "announced_later = [\"late\"]");
    ws.ok("publish 2026-04");
    passes_with_its_export(&ws, "2026-04").says(&["Not every price of east is published"]);
    ws.write("単価.csv", "料金月,料金メニュー,対象,適用単価\n2026-04,east,late,0.15");
    ws.ok("reconcile 単価.csv").says(&["is in no published edition"]);

    notice(&ws, "east-late", "east", "name = \"東プラン（1日検針）\"");
    ws.ok("publish 2026-04");
    ws.ok("reconcile 単価.csv").says(&["compared with the published editions"]);
    passes_with_its_export(&ws, "2026-04").says(&["all 3 published prices"]);
}

#[test]
fn a_term_and_a_price_before_tax_agree_with_the_inputs_and_with_an_edition() {
    let ws = with_three_parts();
    // 0.75 ÷ 1.1 = 0.681…, 1.29 ÷ 1.1 = 1.172…; 1.45 ÷ 1.1 = 1.318…, 1.79 ÷ 1.1 = 1.627….
    let kinds = [
        ("term = \"fuel\"\nbefore_subsidy = true", ["1.40", "1.74"]),
        ("term = \"fuel\"", ["0.70", "1.24"]),
        ("term = \"fixed\"\nbefore_subsidy = true", ["0.05", "0.05"]),
        ("before_tax = true", ["0.68", "1.17"]),
        ("before_tax = true\nbefore_subsidy = true", ["1.32", "1.63"]),
        ("before_tax = true\nterm = \"fuel\"", ["0.64", "1.13"]),
    ];
    ws.ok("publish 2026-04 --notice east");
    for (keys, prices) in kinds {
        state(&ws, keys, prices);
        let report = ws.ok("reconcile --json").json();
        assert_eq!([&report["agreed"], &report["against_editions"]], [2, 1], "{keys}");
        assert_eq!(report["missing"][0]["price"], "0.75", "{keys}");
    }
    ws.ok("reconcile").says(&["divided by 1 + 10%, and rounded half up to the sen"]);

    state(&ws, "before_tax = true\nterm = \"fuel\"", ["0.64", "1.12"]);
    ws.exits(1, "reconcile")
        .says(&["after subsidy before tax 1.12 1.13", "No explanation was sought"]);
    let report = ws.exits(1, "reconcile --json").json();
    assert_eq!(report["differences"][0]["term"], "fuel");
    assert_eq!(report["differences"][0]["before_tax"], true);

    state(&ws, "term = \"market\"", ["0.00", "0.00"]);
    ws.exits(2, "reconcile").says(&["has no term `market` in 2026-04"]);
}

#[test]
fn a_tariff_that_adds_the_tax_has_its_own_prices_before_tax() {
    // The terms are 1.45 and 1.79. Without tax the subsidies are 0.70 ÷ 1.1 → 0.64 and 0.50 ÷ 1.1 → 0.45.
    let ws = with_three_parts();
    ws.append(EAST, "[[tax]]\nfrom = \"2025-04\"\nrate = 10\nrounding = \"ROUND\"\nsubsidy_rounding = \"ROUND\"\n");
    ws.ok("publish 2026-04 --notice east");
    let kinds = [
        ("", ["0.81", "1.34"]),
        ("before_subsidy = true", ["1.45", "1.79"]),
        ("term = \"fuel\"\nbefore_subsidy = true", ["1.40", "1.74"]),
    ];
    for (keys, prices) in kinds {
        state(&ws, &format!("before_tax = true\n{keys}"), prices);
        let run = ws.ok("reconcile").says(&["1 price was compared with the published editions"]);
        assert!(!run.out.contains("divided"), "{}", run.out);
    }
}

#[test]
fn prices_under_a_terms_name_are_that_term_only_if_all_of_them_fit_it() {
    let ws = with_three_parts();
    ws.ok("publish 2026-04..2026-05 --notice east");
    let heading = "or_term = \"fuel\"";
    state(&ws, heading, ["0.75", "1.29"]);
    ws.ok("reconcile").says(&["All 2 compared prices agree."]);

    for (prices, before_subsidy) in [(["1.40", "1.74"], true), (["0.70", "1.24"], false)] {
        state(&ws, heading, prices);
        ws.ok("reconcile").says(&["only the term “Fuel adjustment”", "not the price to bill"]);
        let report = ws.ok("reconcile --json").json();
        let only = json!([{ "tariff": "east", "term": "fuel", "before_subsidy": before_subsidy, "count": 2 }]);
        assert_eq!(report["terms_only"], only);
        assert_eq!(report["explanations"], json!([]));
        assert_eq!(report["missing"].as_array().unwrap().len(), 2);
    }
    for mixed in [["0.75", "1.24"], ["1.40", "1.24"]] {
        state(&ws, heading, mixed);
        let report = ws.exits(1, "reconcile --json").json();
        assert_eq!(report["terms_only"], json!([]));
        assert_eq!(report["missing"], json!([]));
    }
}

#[test]
fn a_total_replaces_a_recorded_price_that_might_have_been_a_term() {
    let ws = with_three_parts();
    state(&ws, "or_term = \"fuel\"", ["0.70", "1.24"]);
    ws.append(STATED, &ws.read(STATED).replace("or_term", "term"));
    ws.write("単価.csv", "料金月,料金メニュー,適用単価\n2026-04,east,0.75\n2026-05,east,1.29");
    ws.ok("reconcile 単価.csv --record").says(&["0 new, 2 replaced"]);
    ws.ok("reconcile").says(&["All 4 compared prices agree."]);
}

#[test]
fn tariffs_share_a_cause_although_they_state_different_numbers_of_prices() {
    let ws = supplier();
    for tariff in [EAST, WEST] {
        ws.edit(tariff, "metered = 0.2", "metered = 0.02");
    }
    add_june_and_july(&ws);
    let table =
        "月,2026-04,2026-05,2026-06,2026-07\neast,1.40,1.74,2.22,2.38\nwest,-0.20,0.14,0.62,";
    ws.write("単価.csv", table);
    let run = ws.exits(1, "reconcile 単価.csv");
    run.says(&[
        "east, west: If",
        "all their compared prices would agree",
        "east.toml:",
        "west.toml:",
    ]);
}

#[test]
fn the_hand_over_page_asks_for_every_price_of_its_month() {
    let ws = supplier();
    ws.ok("publish 2026-04..2026-05");
    let app = Served::start(&ws, "");
    let pasted = |page, cells| app.follow(&app.form(page, "pasted").set("pasted", cells).submit());
    let april = "料金月\teast\twest\n2026-04\t1.40\t-0.20";
    pasted("hand-over?month=2026-04", april).is(200, &["box good", "2026年4月分の照合は合格です"]);
    pasted("hand-over", april).is(200, &["box error", "2026年5月分の照合は不合格です"]);
    pasted("hand-over", "料金月\teast\n2026-05\t1.74")
        .is(200, &["2件のうち、1件が表にありません", "西プランのすべての単価"]);
}

#[test]
fn a_tariffs_page_names_a_shared_cause_once_and_folds_the_differences_away() {
    let ws = supplier();
    ws.edit(EAST, "[[row]]", "areas = [\"tokyo\", \"chubu\"]\n[[row]]");
    ws.edit(EAST, "42000", "24000");
    std::fs::remove_file(ws.root.join("inputs/notices/east.toml")).unwrap();
    add_june_and_july(&ws);
    let app = Served::start(&ws, "");
    let cells = "料金月\t東京\t中部\n2026-04\t1.40\t1.40\n2026-05\t1.74\t1.74\n2026-06\t2.22\t2.22";
    let kept = app.form("tariff?id=east", "stated").set("stated", cells).submit();
    let page = app
        .follow(&kept)
        .is(200, &["6件は、いずれも一致しません", "<b>東京エリア、中部エリア</b>"])
        .text;
    assert_eq!(page.matches("この値を直す").count(), 1);
    assert!(page.contains("<details class=\"differences\">"));
}

#[test]
fn the_price_that_a_list_says_it_bills_is_the_one_that_is_checked() {
    let ws = supplier();
    ws.ok("publish 2026-04 --notice east");
    for other in ["単価", "適用単価"] {
        let list =
            |billed| format!("料金月,料金メニュー,{other},請求単価\n2026-04,east,1.40,{billed}");
        checked(&ws, &list("1.40"), "2026-04", 0);
        checked(&ws, &list("1.74"), "2026-04", 1).says(&["1.74 1.40"]);
    }
}

#[test]
fn the_verdict_says_when_the_inputs_no_longer_give_an_edition_that_agrees() {
    let ws = supplier();
    ws.ok("publish 2026-04");
    ws.write("単価.csv", "料金月,east,west\n2026-04,1.40,-0.20");
    assert_eq!(ws.ok("reconcile 単価.csv --json").json()["inputs_differ"], json!([]));
    ws.edit(EAST, "metered = 0.2", "metered = 0.3");
    ws.ok("reconcile 単価.csv").says(&["no longer give the published prices of 2026-04"]);
    assert_eq!(ws.ok("reconcile 単価.csv --json").json()["inputs_differ"], json!(["2026-04"]));
}

#[test]
fn the_billing_check_names_the_charges_per_kw_that_it_does_not_compare() {
    let ws = supplier();
    let charge = "[[term]]\nid = 'capacity'\nlabel = '容量拠出金相当額'\nfrom = '2026-05'\n\
                  per = 'kW'\nformula = 'rate'\nvalues.rate = { label = '年度の単価', value = 120 }";
    ws.append(WEST, charge);
    ws.ok("publish 2026-04..2026-05");
    let april = passes_with_its_export(&ws, "2026-04");
    assert!(!april.out.contains("charges per kW"), "{}", april.out);
    passes_with_its_export(&ws, "2026-05").says(&["The charges per kW of west were not checked"]);
}

#[test]
fn a_question_offers_the_announced_tariffs_first() {
    let ws = supplier();
    ws.write(
        "inputs/tariffs/base.toml",
        format!("name = '元の算定式'\n{}", row_and_fuel_term(40_000)),
    );
    ws.write("単価.csv", "料金月,料金メニュー,単価\n2026-04,L01,1.40");
    let asked = ws.exits(2, "reconcile 単価.csv").err;
    let offered_at = |id| asked.find(&format!("L01={id}")).expect(&asked);
    assert!(offered_at("west") < offered_at("base"), "{asked}");
}

#[test]
fn the_japanese_verdict_counts_no_agreement_where_there_is_none() {
    let ws = supplier();
    ws.write("単価.csv", "料金月,east,west\n2026-04,1.41,-0.21");
    ws.exits(1, "reconcile 単価.csv --lang ja").says(&["単価2件は、いずれも一致しません"]);
}
