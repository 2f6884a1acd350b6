//! The app's first run, and 約款との照合.

use std::process::Command;

use crate::support::served::{Answer, Served};
use crate::support::*;

const NOTHING_TO_CHECK: &str = "照合が必要な値はありません";

/// A form that ticks every card of a page, and says that the terms hold until March 2028.
fn ticking_all(page: &Answer) -> String {
    let mut form = format!("stamp={}&month={}", page.value("stamp"), page.value("month"));
    for rest in page.text.split("name=\"confirmed\" value=\"").skip(1) {
        let card = rest.split('"').next().unwrap().replace("&#x2F;", "/");
        form += &format!("&confirmed={card}");
        if card.ends_with("seen_until") {
            form += &format!("&{card}=2028-03&was.{card}=");
        }
    }
    form
}

#[test]
#[ignore = "needs Chromium, and Node.js with tests/browser/package.json installed on NODE_PATH"]
fn three_areas_get_a_first_notice_within_six_screens() {
    let ws = Ws::empty();
    let app = Served::start_on(&ws, "2026-02-26", "");
    tool(Command::new("node").arg(repository("tests/browser/start.js")).arg(&app.address));

    // Less the subsidy of 4.50. 東京: (44,600 − 86,100) × 0.200 ÷ 1,000 = −8.30.
    // 関西, uncapped: (43,500 − 27,100) × 0.165 ÷ 1,000 = 2.71.
    // 九州: (35,800 − 27,400) × 0.136 ÷ 1,000 = 1.14, and (68,900 − 79,300) × 0.003 ÷ 1,000 = −0.03.
    let notice = ws.read("output/published/2026-03/overview/index.html");
    for price in ["12.80", "1.79", "3.39"] {
        assert!(notice.contains(price), "{price}");
    }
    assert!(!notice.contains("見本") && !notice.contains("規制料金"));
    assert_eq!(files(&ws.root.join("inputs/tariffs")).len(), 4);
    assert!(ws.read("inputs/tariffs/tokyo-free-low.toml").contains("seen_until = \"2027-09\""));
    let overview = ws.read("inputs/notices/overview.toml");
    assert!(
        overview.contains("\n  { tariff = \"chubu-free-low\", from = \"2026-04\" },\n"),
        "{overview}"
    );
    ws.ok("check").says(&["All match"]);
}

#[test]
fn a_name_alone_starts_a_workspace_without_tariffs() {
    let ws = Ws::empty();
    let app = Served::start(&ws, "");
    app.post("start", "publisher=Kakuu&folder=.").is(422, &["何も選ばれていません"]);
    assert!(!ws.root.join("inputs").exists());

    app.post("start", "publisher=Kakuu&folder=.&own=on").is(303, &["new-tariff"]);
    assert!(ws.read("inputs/settings.toml").contains("Kakuu"));
    assert!(!ws.root.join("inputs/tariffs").exists());
    app.get("confirm").is(200, &[NOTHING_TO_CHECK]);
    app.post("start", "publisher=Other&folder=.&own=on").is(422, &["すでに作業フォルダー"]);

    let add = || {
        let stamp = app.get("start").value("stamp");
        app.post(
            "add-presets",
            &format!("stamp={stamp}&preset=kansai-free&notices=one+each&from=2026-03"),
        )
    };
    add().is(303, &["added-presets"]);
    add().is(422, &["すでにお知らせに載っています"]);
    ws.ok("build 2026-03");
}

#[test]
fn one_visit_clears_a_month_and_those_after_it_and_asks_only_of_the_voltages_sold() {
    let ws = Ws::empty();
    ws.ok("init . --preset tokyo --name 架空電力");
    ws.edit("inputs/tariffs/tokyo-regulated-low.toml", "cap = 129200", "cap = \"129,200\"");
    let app = Served::start_on(&ws, "2026-12-24", "");

    // The import prices are still lacking. December's subsidy is behind last month's figures.
    let page = app
        .get("confirm")
        .is(200, &["value=\"129200\"", "2026年12月分", "2027年2月分～2027年3月分"]);
    assert_eq!(page.value("month"), "2027-01");
    assert!(!page.text.contains("（高圧）"));
    app.post("confirm", &ticking_all(&page)).is(303, &["month?month=2027-01"]);

    for month in ["2027-01", "2027-02", "2027-03"] {
        app.get(&format!("confirm?month={month}")).is(200, &[NOTHING_TO_CHECK]);
    }
    let subsidy = ws.read("inputs/subsidies/national.toml");
    assert_eq!(subsidy.matches("\nconfirmed = [\"low\"]").count(), 6, "{subsidy}");
    ws.ok("add 2026-12 --crude 69000 --lng 85000 --coal 19000");
    ws.ok("add 2027-01 --crude 69500 --lng 85400 --coal 19100");
    Run::of(ws.command("publish 2027-01").env("NENCHO_TODAY", "2026-12-24")).exits(0);
}

#[test]
fn a_correction_that_reaches_a_published_month_is_asked_about() {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --name 架空電力");
    ws.ok("publish 2026-03");
    let app = Served::start_on(&ws, "2026-02-26", "");
    let page = app.get("confirm?month=2026-03&all=on");
    let field = "inputs/tariffs/kansai-regulated-low.toml/fuel.0.base_price";
    let form = format!("stamp={}&month=2026-03&all=on&{field}=28000", page.value("stamp"));

    let question = app.post("confirm", &form).is(200, &["2026年3月分は公表済みです"]);
    ws.ok("check");
    app.post("confirm", &format!("{form}&agreed={}", question.value("agreed"))).is(303, &[]);
    ws.exits(1, "check");
}

#[test]
fn typing_is_not_kept_over_a_value_that_someone_else_has_changed() {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --name 架空電力");
    let app = Served::start(&ws, "");
    let stamp = app.get("settings").value("stamp");
    ws.edit("inputs/settings.toml", "架空電力", "架空でんき");
    let name = "inputs/settings.toml/publisher";
    let notes = "inputs/settings.toml/notes";
    let form = format!("stamp={stamp}&{name}=Mine&was.{name}=架空電力&{notes}=Kept&was.{notes}=");

    let page = app.post("settings", &form).is(422, &["架空でんき", "Kept"]);
    assert!(!page.text.contains("Mine"));
}

#[test]
fn hours_series_and_ranged_values_are_shown_and_can_be_corrected() {
    let ws = Ws::empty();
    ws.ok("init . --preset time-bands --preset capacity --preset typed-price --area kyushu --name 架空電力");
    let app = Served::start_on(&ws, "2026-02-26", "");
    // The workspace was made in English.
    app.get("confirm").is(200, &["例として置いた数値で"]);
    let ranged = "inputs/series/capacity.toml/values.2025-04..2026-03.value";

    let page =
        app.get("confirm").is(200, &["朝の平均", ".spot.hours\"", "2025年4月分～2026年3月分"]);
    let form = format!("{}&{ranged}=95.50&was.{ranged}=90.00", ticking_all(&page));
    app.post("confirm", &form).is(303, &[]);

    assert!(
        ws.read("inputs/series/capacity.toml").contains("\"2025-04..2026-03\" = { value = 95.50")
    );
    app.get("confirm").is(200, &[NOTHING_TO_CHECK]);
    Run::of(ws.command("publish 2026-03").env("NENCHO_TODAY", "2026-02-26")).exits(0);
}

#[test]
fn the_real_forms_start_a_workspace_tick_its_terms_off_and_add_a_preset() {
    let ws = Ws::empty();
    let app = Served::start_on(&ws, "2026-02-26", "");
    let form = app.form("start", "publisher").set("publisher", "架空電力").set("folder", ".");
    let page = app.follow(&form.tick("東京エリア 低圧（自由料金）", true).submit());
    let form = app.form_in(&page, "confirmed").set("何月分まで", "2026年1月");
    form.submit().is(422, &["チェックが付いていません"]);
    form.clone().tick("confirmed", true).submit().is(422, &["より前の月です"]);
    form.tick("confirmed", true).set("何月分まで", "2027年9月").submit().is(303, &["done=saved"]);
    let tariff = ws.read("inputs/tariffs/tokyo-free-low.toml");
    assert!(tariff.contains("seen_until = \"2027-09\"") && !tariff.contains("\nunconfirmed"));

    let form = app.form("start", "from").tick("関西エリア 低圧（自由料金）", true);
    app.follow(&form.set("from", "2026年4月").submit()).is(200, &["2026年4月分からお知らせ"]);
}
