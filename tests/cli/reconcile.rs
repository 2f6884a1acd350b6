//! Stated prices, held against the editions and the inputs.

use crate::support::fictional::{row_and_fuel_term, with_two_months_of_prices};
use crate::support::*;

const STATED: &str = "inputs/stated-prices.toml";
const LIST: &str = "料金月,料金メニュー,区分,適用単価\n";

/// 中国電力's 25 months as a list.
fn chugoku_list() -> String {
    let mut list = LIST.to_owned();
    for [month, _, _, block, metered] in data::<5>("chugoku-25-months.csv") {
        list += &format!("{month},chugoku,最初の15kWhまで,{block}\n{month},chugoku,,{metered}\n");
    }
    list
}

/// No notices. 東京 has 1.40 in 2026-04 and 1.74 in 2026-05, and 関西 −0.20 and 0.14.
fn two_areas() -> Ws {
    let ws = with_two_months_of_prices();
    ws.write("inputs/tariffs/east.toml", tariff("東プラン", "tokyo", 42_000));
    ws.write("inputs/tariffs/west.toml", tariff("西プラン", "kansai", 50_000));
    ws
}

fn tariff(name: &str, area: &str, base_price: u32) -> String {
    format!("name = \"{name}\"\narea = \"{area}\"\n{}", row_and_fuel_term(base_price))
}

fn with_east_published() -> Ws {
    let ws = two_areas();
    let notice = "tariff = \"east\"\nlayout = \"breakdown\"\nfrom = \"2026-04\"";
    ws.write("inputs/notices/east.toml", notice);
    ws.ok("publish 2026-04");
    ws
}

#[track_caller]
fn agrees(ws: &Ws, table: impl AsRef<[u8]>, count: usize) {
    ws.write("単価.csv", table);
    let report = ws.ok("reconcile 単価.csv --json").json();
    assert_eq!(report["agreed"], count, "{report}");
    assert_eq!(report["not_compared"], serde_json::json!([]));
}

#[track_caller]
fn refuses(ws: &Ws, table: &str, texts: &[&str]) {
    ws.write("単価.csv", table);
    ws.refuses("reconcile 単価.csv --record", texts);
}

#[test]
fn chugokus_twenty_five_months_agree_and_one_wrong_sen_does_not() {
    let ws = Ws::examples();
    agrees(&ws, chugoku_list(), 50);

    ws.write("単価.csv", chugoku_list().replacen("-10.69", "-10.68", 1));
    ws.exits(1, "reconcile 単価.csv").says(&[
        "49 of 50 compared prices agree, and 1 differs.",
        "2024-11 chugoku metered -10.68 -10.69 +0.01 the inputs",
        "chugoku: No single change explains",
    ]);
    let report = ws.exits(1, "reconcile 単価.csv --json").json();
    let keys = ["month", "tariff", "row", "stated", "computed"];
    let difference = keys.map(|key| report["differences"][0][key].as_str().unwrap());
    assert_eq!(difference, ["2024-11", "chugoku", "metered", "-10.68", "-10.69"]);
    assert_eq!(report["explanations"], serde_json::json!([]));
    ws.exits(1, "reconcile 単価.csv --lang ja")
        .says(&["49件が一致し、1件が一致しません", "1kWhにつき"]);
}

#[test]
fn the_retailers_published_prices_agree() {
    let mut list = "月,料金メニュー,区分,適用単価\n".to_owned();
    for [case, month, area, id, value] in data::<5>("retail-figures.csv") {
        if let Some(row) = id.strip_suffix(".total")
            && !["legacy", "high"].contains(&case.as_str())
        {
            list += &format!("{month},{case}-{area},{row},{value}\n");
        }
    }
    let count = list.lines().count() - 1;
    assert!(count > 10, "{list}");
    agrees(&Ws::fixture("retailers"), list, count);
}

#[test]
fn lists_and_grids_read_alike_either_way_round() {
    let ws = two_areas();
    for table in [
        "料金月,エリア,適用単価（円/kWh）\n2026/4,東京,1.4\n2026/5,東京,1.74\n2026/4,関西,▲0.20\n2026/5,関西,0.14",
        "料金月,2026-04,2026-05,2026-04,2026-05\n料金メニュー,east,east,west,west\n割引前,1.40,1.74,-0.20,0.14",
        "単価の実績\n\n料金月,東プラン,西プラン,備考\n令和8年4月分,１．４０,△0.20,改定\nR8.5,1円74銭,0.14円,\n2026年6月,－,－,\n※税込",
        "単価の実績\n,2026年4月,2026年5月\n東京エリア,1.40,1.74\n関西エリア,▲0.20,0.14\n※税込",
        "2026年度\n料金メニュー,区分,4月,5月\n東プラン,1kWhにつき,1.40,1.74\n西プラン,metered,-0.20,0.14",
        "No.,east,月,west\n1,1.40,2026-04,-0.20\n2,1.74,2026-05,0.14\n,1.57,平均,-0.03",
        ",east,,west,\n月,適用単価,割引前,適用単価,割引前\n202604,1.40,1.40,-0.20,-0.20",
        "月\teast\n2026-04\t1.40\n2026-05\t1.74\n\n月\twest\n2026-04\t-0.20\n2026-05\t0.14",
    ] {
        agrees(&ws, table, 4);
        agrees(&ws, shift_jis(table), 4);
    }
    let workbook = xlsx(&[
        &["燃料費調整単価"],
        &["", "date:2026-04-01", "date:2026-05-01"],
        &["東プラン", "1.4", "1.74"],
        &["西プラン", "-0.2", "0.14"],
    ]);
    agrees(&ws, workbook, 4);
}

#[test]
fn a_name_that_settles_nothing_is_a_question() {
    let ws = two_areas();
    ws.write("inputs/tariffs/green.toml", tariff("緑プラン", "tokyo", 42_000));
    let list = |line: &str| format!("{LIST}{line}");
    let several = ["単価.csv:2: `東京` (B2) fits several tariffs", "'東京=east'", "'東京=green'"];
    refuses(&ws, &list("2026-04,東京,,1.40"), &several);
    refuses(
        &ws,
        &list("2026-04,北プラン,,1.40"),
        &["what does `北プラン` (B2) mean?", "'北プラン=west'"],
    );
    refuses(&ws, &list("2026-04,,,1.40"), &["fits several tariffs; which is meant?"]);
    refuses(&ws, &list("2026-04,east,高圧,1.40"), &["`高圧` (C2) fits no price", "'高圧=metered'"]);
    refuses(
        &ws,
        "料金月,料金メニュー,エリア,適用単価\n2026-04,east,関西,1.40",
        &["`関西` (C2) fits no price"],
    );
    agrees(&ws, ",east,\n月,適用単価,前月比\n2026-04,1.40,0.10\n", 1);
    agrees(&ws, "料金月,料金メニュー,料金メニューID,適用単価\n2026-04,東京,green,1.40", 1);
}

#[test]
fn a_bad_table_is_refused_with_its_line() {
    let ws = two_areas();
    refuses(&ws, &format!("{LIST}2026-04,east,,1.4O"), &["単価.csv:2: ", "1.4O"]);
    refuses(&ws, &format!("{LIST},east,,1.40"), &["単価.csv:2: this price has no month"]);
    refuses(&ws, "月,east,west\n2026-04,1.40,(0.20)", &["単価.csv:2: ", "(0.20)"]);
    refuses(&ws, "月,east\n2026-04,1.40\n2026-05,N/A", &["単価.csv:3: ", "N/A"]);
    refuses(&ws, "月,east\n4月,1.40", &["does not settle the year of `4月`", "--first-month"]);
    refuses(&ws, "月,east\n2026-04,1.40\n2026-13,1.74", &["単価.csv:3: "]);
    refuses(&ws, "名前,住所\n架空,東京", &["no table of stated prices"]);
    refuses(&ws, "月,east\n2026-04,1.40\n2026-04,1.41", &["単価.csv:3: ", "1.40 at 単価.csv:2"]);
    refuses(&ws, &format!("{LIST}{}", "2026-04,east,,1.40\n".repeat(50_001)), &["limit of 50000"]);
    ws.refuses("reconcile", &["no stated prices"]);
}

#[test]
fn a_month_without_inputs_is_listed_with_what_it_lacks() {
    let ws = two_areas();
    ws.write("単価.csv", "料金月,east\n2026-05,1.74\n2026-06,2.20");
    ws.ok("reconcile 単価.csv").says(&[
        "1 price could not be compared",
        "2026-06 east",
        "nencho add",
    ]);
    let report = ws.ok("reconcile 単価.csv --json").json();
    assert_eq!(report["compared"], 1);
    assert_eq!(report["not_compared"][0]["month"], "2026-06");
    assert!(report["not_compared"][0]["lacks"].as_str().unwrap().contains("2026-01..2026-03"));
    refuses(&ws, "料金月,east\n2026-06,2.20", &["none of the stated prices could be compared"]);
}

#[test]
fn a_published_month_is_held_against_its_edition() {
    let ws = with_east_published();
    ws.write("単価.csv", "料金月,east\n2026-04,1.40\n2026-05,1.74");
    ws.ok("reconcile 単価.csv").says(&[
        "1 price was compared with the published editions of 2026-04",
        "1 price is in no published edition",
    ]);

    // (49,000 − 24,000) × 0.2 ÷ 1,000 is what the inputs give from here on.
    ws.edit("inputs/tariffs/east.toml", "42000", "24000");
    agrees(&ws, "料金月,east\n2026-04,1.40", 1);
    ws.write("単価.csv", "料金月,east\n2026-04,5.00");
    ws.exits(1, "reconcile 単価.csv").says(&[
        "5.00 1.40 +3.60 east, edition 1",
        "today's inputs do not give the published prices of 2026-04",
    ]);
}

#[test]
fn an_edition_that_awaits_only_a_charge_per_kw_has_the_price_to_bill() {
    let ws = two_areas();
    ws.append(
        "inputs/tariffs/east.toml",
        "[[fixed]]\nid = \"size\"\nlabel = \"容量単価\"\nfrom = \"2026-04\"\nper = \"kW\"\n\
         amounts = { metered = 50.00 }",
    );
    ws.write(
        "inputs/notices/east.toml",
        "tariff = \"east\"\nlayout = \"breakdown\"\nfrom = \"2026-04\"\nannounced_later = [\"size\"]",
    );
    ws.ok("publish 2026-04");
    ws.edit("inputs/tariffs/east.toml", "42000", "24000");
    ws.write("単価.csv", "料金月,east\n2026-04,5.00");
    ws.exits(1, "reconcile 単価.csv").says(&["5.00 1.40 +3.60 east, edition 1"]);
}

#[test]
fn a_price_from_before_a_correction_is_named_as_such() {
    // (49,000 − 42,500) × 0.2 ÷ 1,000 is 1.30.
    let ws = with_east_published();
    ws.edit("inputs/tariffs/east.toml", "42000", "42500");
    ws.ok("publish 2026-04 --correct 基準価格の訂正");
    ws.write("単価.csv", "料金月,east\n2026-04,1.40");
    ws.exits(1, "reconcile 単価.csv").says(&["1.40 1.30", "Edition 1 of 2026-04 `east` had 1 of"]);
    let report = ws.exits(1, "reconcile 単価.csv --json").json();
    assert_eq!(report["explanations"][0]["kind"], "edition");
    assert_eq!(report["unexplained"], serde_json::json!([]));

    ws.write("単価.csv", "料金月,east\n2026-04,9.87");
    let report = ws.exits(1, "reconcile 単価.csv --json").json();
    assert_eq!(report["explanations"], serde_json::json!([]));
}

#[test]
fn what_holds_for_several_tariffs_is_said_once() {
    let ws = two_areas();
    ws.write("単価.csv", "料金月,east,west\n2026-04,7.77,7.77\n2026-05,-3.33,-3.33");
    ws.exits(1, "reconcile 単価.csv").says(&["east, west: No single change explains"]);
}

#[test]
fn a_slip_is_explained_with_its_line() {
    let ws = two_areas();
    ws.edit("inputs/tariffs/east.toml", "42000", "24000");
    // A number needs three prices. This average is 52,400 yen.
    let june = "window = \"2026-01..2026-03\"\ncrude = 64000\nlng = 84000\ncoal = 24000";
    ws.append(PRICES, &format!("[[average]]\n{june}\n"));
    let table = "料金月,east,west\n2026-04,1.40,-0.20\n2026-05,1.74,0.14\n2026-06,2.08,0.48";
    ws.write("単価.csv", table);
    ws.exits(1, "reconcile 単価.csv").says(&["base_price", "inputs/tariffs/east.toml:10"]);
    let report = ws.exits(1, "reconcile 単価.csv --json").json();
    let explanation = &report["explanations"][0];
    assert_eq!([&explanation["tariff"], &explanation["kind"]], ["east", "value"]);
    assert_eq!(explanation["supported"], 3);
}

#[test]
fn the_bills_month_follows_the_month_of_use() {
    let ws = two_areas();
    ws.edit("inputs/tariffs/east.toml", "area", "months_of_use = true\narea");
    ws.edit(
        "inputs/tariffs/east.toml",
        "base_price",
        "window = { months = 3, lag = 2 }\nbase_price",
    );
    agrees(&ws, "料金月,east,west\n2026-04,1.40,-0.20", 2);
    agrees(&ws, "使用月,east,west\n2026-03,1.40,-0.20", 2);
    agrees(&ws, "月,east,west\n2026-04,1.74,-0.20", 2);
    ws.write("単価.csv", "料金月,east\n2026-04,1.41");
    ws.exits(1, "reconcile 単価.csv").says(&["2026-03 use (billed 2026-04)"]);
}

#[test]
fn recording_again_updates_the_file_and_keeps_its_comments() {
    let ws = two_areas();
    ws.write("単価.csv", "料金月,east\n2026-05,1.47");
    ws.exits(1, "reconcile 単価.csv --record").says(&["1 new, 0 replaced"]);
    ws.exits(1, "reconcile").says(&["1.47 1.74"]);
    ws.edit(STATED, "1.47", "1.47 # 5月のお知らせ");

    ws.write("単価.csv", "料金月,east,west\n2026-04,1.40,-0.20\n2026-05,1.74,");
    ws.ok("reconcile 単価.csv --record").says(&["2 new, 1 replaced, 0 unchanged"]);
    let file = ws.read(STATED);
    assert!(file.starts_with("# Prices as past notices"), "{file}");
    assert!(file.contains("2026-04 = 1.40\n2026-05 = 1.74 # 5月のお知らせ\n"), "{file}");
    ws.ok("reconcile 単価.csv --record").says(&["0 new, 0 replaced, 3 unchanged"]);
    assert_eq!(ws.read(STATED), file);
    ws.ok("reconcile").says(&["All 3 compared prices agree"]);

    ws.edit(STATED, "\"metered\"", "\"meterd\"");
    ws.refuses("reconcile", &["stated-prices.toml:7: ", "did you mean `metered`?"]);
}

#[test]
fn an_exported_month_agrees_in_every_row_and_set() {
    let ws = Ws::examples();
    ws.ok("publish 2025-04 --notice kyushu-islands-high --notice chugoku");
    ws.ok("publish 2026-02 --notice nationwide");
    for month in ["2025-04", "2026-02"] {
        ws.ok(&format!("export {month} --format csv --out 単価.csv"));
        let table = ws.read("単価.csv");
        let count = table.lines().count() - 1;
        assert_eq!(table.contains(",large,"), month == "2025-04");
        let report = ws.ok("reconcile 単価.csv --json").json();
        assert_eq!([&report["agreed"], &report["against_editions"]], [count, count]);
    }
}

#[test]
fn a_second_set_goes_by_its_label() {
    // The subsidy of the bill of 2026-04 is 0.70 yen, and that of the month before 1.30.
    let ws = two_areas();
    let subsidy = "name = \"割引\"\nvoltages = [\"low\"]\nfrom = \"2026-03\"\nuntil = \"2026-04\"\n\
                   [[rate]]\nmonths = \"2026-03\"\nlow = 1.30\n\
                   [[rate]]\nmonths = \"2026-04\"\nlow = 0.70";
    ws.write("inputs/subsidies/relief.toml", subsidy);
    ws.edit("inputs/tariffs/east.toml", "area", "subsidies = [\"relief\"]\narea");
    ws.append(
        "inputs/tariffs/east.toml",
        "[[set]]\nid = \"late\"\nfrom = \"2026-04\"\nsubsidy_delay = 1\n\
         main_label = \"通常\"\nlabel = \"1日検針\"",
    );
    agrees(&ws, "料金メニュー,対象,2026-04\neast,,0.70\neast,1日検針,0.10\neast,通常,0.70", 3);
    agrees(&ws, "料金月,料金メニュー,対象,割引前\n2026-04,east,late,1.40", 1);
    refuses(
        &ws,
        "料金月,料金メニュー,対象,割引前\n2026-04,east,大口,1.40",
        &["'大口=late' 1日検針"],
    );

    ws.edit("inputs/tariffs/east.toml", "subsidy_delay = 1", "subsidy_delay = 2");
    ws.write("単価.csv", "料金メニュー,対象,2026-04\neast,,0.70\neast,1日検針,0.10");
    ws.exits(1, "reconcile 単価.csv").says(&["If the set 1日検針 had `subsidy_delay = 1`, all 2"]);
}
