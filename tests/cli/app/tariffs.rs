//! The app's pages of tariffs. `tests/browser/tariffs.js` drives them in Chromium.

use std::process::Command;

use crate::support::served::{Answer, Served};
use crate::support::*;

const OVERVIEW: &str = "inputs/notices/overview.toml";

/// A made-up tariff of one area, whose addition is the same everywhere.
const OWN: &str = r#"name = "架空プラン"
areas = ["tokyo"] # 販売中
subsidies = []
levy = false

[[row]]
id = "metered"
label = "1kWhにつき"
voltage = "low"

[[term]]
id = "extra"
label = "加算"
from = "2026-01"
formula = "ROUND(base / (1 - loss), 2)"

[term.values]
base = { label = "基準", value = 1.80 }
loss = { label = "損失率", by_area = { tokyo = "10%" } }
"#;

fn kansai() -> (Ws, Served) {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --overview --name 架空電力");
    let app = Served::start(&ws, "--lang en");
    (ws, app)
}

fn send(app: &Served, path: &str, fields: &str) -> Answer {
    let stamp = app.get("tariff?id=kansai-free-low").value("stamp");
    app.post(path, &format!("stamp={stamp}&{fields}"))
}

#[test]
fn a_joining_area_gets_its_own_values_and_a_notice() {
    let (ws, app) = kansai();
    ws.write("inputs/tariffs/own.toml", OWN);
    ws.write(
        "inputs/notices/own.toml",
        "tariff = \"own-tokyo\"\nlayout = \"breakdown\"\nfrom = \"2026-01\"",
    );
    let values = "inputs/tariffs/own.toml/term.0.values";
    let joining = format!("area=kyushu&from=2026-03&{values}.base.by_area=2.40");
    send(&app, "new-area?id=own", &joining).is(422, &["this is needed"]);
    assert_eq!(ws.read("inputs/tariffs/own.toml"), OWN);
    send(&app, "new-area?id=own", &format!("{joining}&{values}.loss.by_area=20")).is(303, &[]);
    // 1.80 ÷ 0.9, and 2.40 ÷ 0.8.
    assert_eq!(ws.value("2026-03", "own", "metered.total").to_string(), "2.00");
    assert_eq!(ws.value("2026-03", "own-kyushu", "metered.total").to_string(), "3.00");
    assert!(ws.read("inputs/tariffs/own.toml").contains("# 販売中"));
}

#[test]
fn a_rate_is_in_per_cent_even_where_the_first_area_has_none() {
    let (ws, app) = kansai();
    let areas = r#"[{ area = "hokkaido", until = "2025-12" }, "tokyo"]"#;
    ws.write("inputs/tariffs/own.toml", OWN.replace(r#"["tokyo"]"#, areas));
    let values = "inputs/tariffs/own.toml/term.0.values";
    let typed =
        format!("area=kyushu&from=2026-03&{values}.base.by_area=1.80&{values}.loss.by_area=20");
    send(&app, "new-area?id=own", &typed).is(303, &[]);
    // 1.80 ÷ 0.8.
    assert_eq!(ws.value("2026-03", "own-kyushu", "metered.total").to_string(), "2.25");
}

#[test]
fn the_block_that_an_area_brings_gets_a_price_of_its_own() {
    let (ws, app) = kansai();
    let file = "inputs/tariffs/own.toml";
    let own = "name = 'A'\nareas = ['tokyo']\ninclude = ['{area}-regulated-low']\n";
    ws.write(
        "inputs/tariffs/tokyo-regulated-low.toml",
        OWN.replace("areas = [\"tokyo\"]", "area = 'tokyo'"),
    );
    ws.write(
        file,
        format!("{own}[[term]]\nid = 'fee'\nlabel = '手数料'\nfrom = '2026-01'\nformula = '2.00'"),
    );
    let joining = "area=kansai&from=2026-03";
    let loss = "inputs/tariffs/tokyo-regulated-low.toml/term.0.values.loss.by_area=20";
    send(&app, "new-area?id=own", &format!("{joining}&{loss}")).is(422, &["the price of one kWh"]);

    ws.write(
        file,
        format!(
            "{own}[[fixed]]\nlabel = '手数料'\nfrom = '2026-01'\namounts = {{ metered = 2.00 }}"
        ),
    );
    ws.write("inputs/tariffs/other.toml", "name = 'B'\ninclude = ['own']");
    let amount = format!("{file}/fixed.0.amounts.first-15kwh");
    send(&app, "new-area?id=own", &format!("{joining}&{loss}")).is(422, &[&amount]);
    let typed = format!("{joining}&{loss}&{amount}=30.00");
    let question = send(&app, "new-area?id=own", &typed).is(200, &["B takes its areas"]);
    send(&app, "new-area?id=own", &format!("{typed}&agreed={}", question.value("agreed")))
        .is(303, &[]);
    assert_eq!(ws.value("2026-03", "own-kansai", "first-15kwh.fixed").to_string(), "30.00");
}

#[test]
fn a_joining_area_leaves_a_shared_value_as_it_is() {
    let (ws, app) = kansai();
    let shared = OWN.replace(r#"{ tokyo = "10%" }"#, r#"{ tokyo = "10%", kyushu = "20%" }"#);
    ws.write("inputs/tariffs/own.toml", &shared);
    ws.write("inputs/tariffs/other.toml", "name = 'B'\ninclude = ['own']\nareas = ['tokyo']");
    let joining = "area=kyushu&from=2026-03";
    let loss = "inputs/tariffs/own.toml/term.0.values.loss.by_area=50";
    send(&app, "new-area?id=other", &format!("{joining}&{loss}")).is(422, &["a value already"]);
    send(&app, "new-area?id=other", joining).is(303, &[]);
    assert_eq!(ws.read("inputs/tariffs/own.toml"), shared);
    // 1.80 ÷ 0.8.
    assert_eq!(ws.value("2026-03", "other-kyushu", "metered.total").to_string(), "2.25");
}

#[test]
fn a_block_is_refused_until_the_formula_multiplies_by_its_kwh() {
    let (ws, app) = kansai();
    ws.write("inputs/tariffs/own.toml", OWN);
    let notice = "tariff = \"own-tokyo\"\nlayout = \"breakdown\"\nfrom = \"2026-01\"";
    ws.write("inputs/notices/own.toml", notice);
    let page = "new-row?id=own";
    app.get(page).is(200, &["do not multiply by"]);
    let row = "label=最初の15kWhまで&voltage=low&from=2026-03";
    for kwh in ["", "15"] {
        send(&app, page, &format!("{row}&deemed_kwh={kwh}")).is(422, &["the price of one kWh"]);
    }
    assert_eq!(ws.read("inputs/tariffs/own.toml"), OWN);
    send(&app, page, "label=夜間&voltage=low&from=2026-03").is(303, &[]);
    let formula =
        "inputs/tariffs/own.toml/term.0.formula=ROUND(基準 / (1 - 損失率), 2) * 区分の電力量";
    send(&app, "version?tariff=own&term=extra", &format!("start=2026-03&{formula}")).is(303, &[]);
    send(&app, page, &format!("{row}&deemed_kwh=15")).is(303, &[]);
    // 1.80 ÷ 0.9 × 15.
    assert_eq!(ws.value("2026-03", "own", "row-3.total").to_string(), "30.00");
}

#[test]
fn a_tariff_that_was_never_published_is_deleted_with_what_is_its_own() {
    let (ws, app) = kansai();
    ws.ok("publish 2026-03");
    let before = files(&ws.root.join("inputs"));
    send(&app, "delete?kind=tariff&id=kansai-free-low", "")
        .is(200, &["has published it for 2026-03"]);
    send(&app, "delete?kind=tariff&id=kansai-regulated-low", "").is(200, &["takes rows or terms"]);

    ws.write("inputs/tariffs/own.toml", OWN.replace("value = 1.80", "series = \"own-{area}\""));
    ws.write("inputs/series/own-tokyo.toml", "name = '基準'\n[values]\n'2026-04' = 1.80");
    let joined = r#""kansai-free-low", { tariff = "own", from = "2026-04" }"#;
    ws.edit(OVERVIEW, "\"kansai-free-low\"", joined);
    let notice = "tariff = \"own-tokyo\"\nlayout = \"breakdown\"\nfrom = \"2026-04\"";
    ws.write("inputs/notices/own.toml", notice);
    let page = "delete?kind=tariff&id=own";
    send(&app, page, "").is(200, &["Delete that notice first"]);
    send(&app, "delete?kind=notice&id=own", "").is(303, &["notices?done=deleted"]);
    app.get(page).is(200, &["It leaves the notice", "go too: 基準", "cannot be undone"]);
    app.post(page, "stamp=stale").is(422, &[]);
    assert!(ws.root.join("inputs/tariffs/own.toml").exists());
    send(&app, page, "").is(303, &["tariffs?done=deleted"]);
    assert!(before == files(&ws.root.join("inputs")), "{}", ws.read(OVERVIEW));
    ws.ok("check");
}

#[test]
fn a_tariff_keeps_its_subsidy_when_one_that_it_includes_loses_it() {
    let (ws, app) = kansai();
    send(&app, "tariff?id=kansai-regulated-low", "was.subsidy-national=on").is(303, &[]);
    assert!(ws.read("inputs/tariffs/kansai-regulated-low.toml").contains("subsidies = []"));
    assert_eq!(app.get("tariff?id=kansai-free-low").value("was.subsidy-national"), "on");
}

#[test]
fn a_tariff_keeps_its_levy_and_its_months_when_one_that_it_includes_changes_them() {
    let (ws, app) = kansai();
    ws.write("inputs/tariffs/own.toml", OWN);
    ws.write("inputs/tariffs/other.toml", "name = 'B'\ninclude = ['own']\nareas = ['tokyo']");
    let file = "inputs/tariffs/own.toml";
    send(&app, "tariff?id=own", &format!("{file}/levy=on&{file}/months_of_use=on")).is(303, &[]);
    assert!(
        ws.read(file).contains("levy = true") && ws.read(file).contains("months_of_use = true")
    );
    let other = ws.read("inputs/tariffs/other.toml");
    assert!(other.contains("levy = false") && other.contains("months_of_use = false"), "{other}");
}

#[test]
fn an_end_that_reaches_a_published_month_of_an_including_tariff_says_so() {
    let (ws, app) = kansai();
    let second_row = "[[row]]\nid = 'second'\nlabel = '夜間'\nvoltage = 'low'\n[[term]]";
    ws.write("inputs/tariffs/own.toml", OWN.replace("[[term]]", second_row));
    ws.write("inputs/tariffs/other.toml", "name = 'B'\ninclude = ['own']\nareas = ['tokyo']");
    ws.write(
        "inputs/notices/b.toml",
        "tariff = 'other-tokyo'\nlayout = 'breakdown'\nfrom = '2026-03'",
    );
    ws.ok("publish 2026-03 --notice b");
    let answer = send(&app, "end-tariff?id=own&row=second", "last=2026-02");
    answer.is(422, &["which is published"]);
    ws.ok("check");
}

#[test]
fn recent_prices_are_the_latest_that_are_known() {
    let (_ws, app) = kansai();
    // The statistics end with June, seven months before the month that is due.
    // (45,100 − 27,100) × 0.165 ÷ 1,000.
    app.get("tariff?id=kansai-free-low").is(200, &["2026-06", "2.97"]);
}

#[test]
fn a_change_to_a_published_price_is_asked_about_and_a_new_name_is_not() {
    let (ws, app) = kansai();
    ws.ok("publish 2026-03");
    let (page, name) = ("tariff?id=kansai-free-low", "inputs/tariffs/kansai-free-low.toml/name");
    send(&app, page, &format!("{name}=Renamed")).is(303, &[]);
    ws.ok("check");
    let without_subsidy = "was.subsidy-national=on";
    let question = send(&app, page, without_subsidy).is(200, &["has published (2026-03)"]);
    ws.ok("check");
    send(&app, page, &format!("{without_subsidy}&agreed={}", question.value("agreed")))
        .is(303, &[]);
    ws.exits(1, "check");
}

#[test]
fn an_end_spares_what_is_published_and_can_be_taken_back() {
    let (ws, app) = kansai();
    ws.ok("publish 2026-03");
    let (page, before) = ("end-tariff?id=kansai-free-low", ws.read(OVERVIEW));
    send(&app, page, "last=2026-02").is(422, &["which is published"]);
    let question = send(&app, page, "last=2026-04").is(200, &["without these prices from 2026-05"]);
    let yes = format!("agreed={}", question.value("agreed"));
    // A yes to one month is no yes to another.
    send(&app, page, &format!("last=2026-05&{yes}")).is(200, &["from 2026-06"]);
    assert_eq!(ws.read(OVERVIEW), before);
    send(&app, page, &format!("last=2026-04&{yes}")).is(303, &[]);
    assert!(ws.read(OVERVIEW).contains(r#"{ tariff = "kansai-free-low", until = "2026-04" }"#));
    let question = send(&app, page, "take-back=on").is(200, &["goes on without an end"]);
    send(&app, page, &format!("take-back=on&agreed={}", question.value("agreed"))).is(303, &[]);
    assert!(!ws.read(OVERVIEW).contains("until = "));
}

#[test]
fn an_end_that_a_notice_cannot_follow_is_refused() {
    let (ws, app) = kansai();
    ws.write("inputs/tariffs/own.toml", OWN);
    let leaving = r#""kansai-free-low", { tariff = "own", until = "2026-09" }"#;
    ws.edit(OVERVIEW, "\"kansai-free-low\"", leaving);
    send(&app, "end-tariff?id=own", "last=2027-03").is(422, &["announced only up to 2026-09"]);
    send(&app, "end-tariff?id=own&row=metered", "last=2026-06").is(422, &["without a row"]);
    assert_eq!(ws.read("inputs/tariffs/own.toml"), OWN);
    let second = "[[row]]\nid = 'b'\nlabel = '夜間'\nvoltage = 'low'\nuntil = '2026-08'\n[[term]]";
    ws.write("inputs/tariffs/own.toml", OWN.replace("[[term]]", second));
    send(&app, "end-tariff?id=own&row=metered", "last=2026-06").is(422, &["without a row"]);

    let values = "inputs/tariffs/own.toml/term.0.values";
    let joining = format!("area=kyushu&{values}.base.by_area=1.80&{values}.loss.by_area=20");
    let late = format!("{joining}&from=2026-10");
    send(&app, "new-area?id=own", &late).is(200, &["will not print the area"]);
    send(&app, "new-area?id=own", &format!("{joining}&from=2026-09")).is(303, &[]);
    assert!(!ws.root.join("inputs/notices/own-kyushu.toml").exists());
}

#[test]
fn a_copy_can_succeed_a_tariff_that_ends() {
    let (ws, app) = kansai();
    let ended = r#"[{ area = "tokyo", until = "2026-03" }]"#;
    ws.write("inputs/tariffs/own.toml", OWN.replace(r#"["tokyo"]"#, ended));
    send(&app, "copy-tariff?id=own", "name=後継&from=2026-04").is(303, &["id=own-2"]);
    // 1.80 ÷ 0.9.
    assert_eq!(ws.value("2026-05", "own-2", "metered.total").to_string(), "2.00");
}

#[test]
fn a_value_for_an_includers_row_stops_neither_a_copy_nor_a_deletion() {
    let (ws, app) = kansai();
    let fee =
        "[[fixed]]\nlabel = '手数料'\nfrom = '2026-01'\namounts = { metered = 0.10, b = 0.20 }";
    ws.write(
        "inputs/tariffs/own.toml",
        format!("{}{fee}", OWN.replace("value = 1.80", "by_row = { metered = 1.80, b = 0.20 }")),
    );
    let row = "[[row]]\nid = 'b'\nlabel = '夜間'\nvoltage = 'low'";
    ws.write("inputs/tariffs/other.toml", format!("name = 'B'\ninclude = ['own']\n{row}"));
    send(&app, "copy-tariff?id=own", "name=写し&from=2026-04").is(303, &[]);
    // 1.80 ÷ 0.9 + 0.10.
    assert_eq!(ws.value("2026-04", "own-2", "metered.total").to_string(), "2.10");
    assert!(ws.read("inputs/tariffs/own.toml").contains("b = 0.20"));
    send(&app, "delete?kind=tariff&id=other", "").is(303, &["done=deleted"]);
    assert!(!ws.read("inputs/tariffs/own.toml").contains("b = 0.20"));
}

#[test]
fn every_example_has_its_pages() {
    let ws = Ws::examples();
    let app = Served::start(&ws, "");
    app.get("revise").is(303, &["/tariffs"]);
    let list = app.get("tariffs").is(200, &[]).text;
    let links = list.split("/tariff?id=").skip(1);
    let ids: Vec<&str> = links.map(|rest| rest.split('"').next().unwrap()).collect();
    assert_eq!(ids.len(), files(&ws.root.join("inputs/tariffs")).len());
    for id in ids {
        for page in ["tariff", "new-row"] {
            app.get(&format!("{page}?id={id}")).is(200, &[]);
        }
    }
}

#[test]
#[ignore = "needs Chromium, and Node.js with tests/browser/package.json installed on NODE_PATH"]
fn tariffs_are_made_changed_and_held_against_past_prices_in_the_browser() {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --overview --name 架空電力");
    let app = Served::start_on(&ws, "2026-02-26", "");
    tool(Command::new("node").arg(repository("tests/browser/tariffs.js")).arg(&app.address));
    ws.ok("reconcile").says(&["All 6 compared prices agree"]);
    // 68,874 × 0.0053 + 83,931 × 0.1861 + 18,419 × 1.0757 → 35,800. (35,800 − 27,400) × 0.136 ÷ 1,000.
    assert_eq!(ws.value("2026-03", "overview", "free-low-kyushu.metered.fuel").to_string(), "1.14");
    let nine_areas = ws.read("inputs/tariffs/threshold.toml");
    assert!(nine_areas.contains("kyushu = 18.50") && nine_areas.contains("tokyo = \"7.2%\""));
}
