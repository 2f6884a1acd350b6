//! The app's pages of tariffs. `tests/browser/tariffs.js` drives them in Chromium.

use std::process::Command;

use crate::support::served::{Answer, Served};
use crate::support::*;

const OVERVIEW: &str = "inputs/notices/overview.toml";
const OWN_FILE: &str = "inputs/tariffs/own.toml";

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

/// The same, with the tariff `own` and a notice of it.
fn with_own() -> (Ws, Served) {
    let (ws, app) = kansai();
    ws.write(OWN_FILE, OWN);
    let notice = "tariff = \"own-tokyo\"\nlayout = \"breakdown\"\nfrom = \"2026-01\"";
    ws.write("inputs/notices/own.toml", notice);
    (ws, app)
}

fn delete(app: &Served, subject: &str) -> Answer {
    app.form(&format!("delete?{subject}"), "Delete").submit()
}

#[test]
fn a_tariff_is_made_in_two_steps_and_deleted_with_its_notice() {
    let (ws, app) = kansai();
    let before = files(&ws.root.join("inputs"));
    let first = app.form("new-tariff", "Next");
    first.submit().is(422, &["this is needed", "no area is chosen", "no formula is chosen"]);
    let first = first.set("name", "標準").tick("東京 area", true).tick("voltage", true);
    let second = first.clone().tick("without a cap", true).submit().is(200, &[]);
    let made = app.form_in(&second, "Add it").set("from", "2026-03").submit();
    app.follow(&made).is(200, &["標準"]);
    // (44,600 − 86,100) × 0.183 ÷ 1,000 − 4.50.
    assert_eq!(ws.value("2026-03", "free-low", "metered.total").to_string(), "-12.09");
    app.get("delete?kind=tariff&id=free-low").is(200, &["goes, with its wording", "be undone"]);
    app.post("delete?kind=tariff&id=free-low", "stamp=stale").is(422, &[]);
    delete(&app, "kind=tariff&id=free-low").is(303, &["tariffs?done=deleted"]);
    assert!(before == files(&ws.root.join("inputs")));

    let second =
        app.get("new-tariff?outlined=on&name=定額&area=tokyo&voltage=low&formula=addition");
    let form = app.form_in(&second, "Add it").set("from", "2026-05").set("1kWhにつき", "1.50");
    let form = form.set("new/label", "加算");
    form.clone().set("term-from", "2026-06").submit().is(422, &["after the first month"]);
    form.submit().is(303, &["id=addition"]);
    assert_eq!(ws.value("2026-05", "addition", "metered.total").to_string(), "1.50");
}

#[test]
fn an_area_is_added_with_its_values_put_right_and_removed() {
    let (ws, app) = with_own();
    app.get("new-area?id=own").is(200, &["area=kyushu"]);
    let form = app.form("new-area?id=own&area=kyushu", "Add it").set("from", "2026-03");
    form.submit().is(422, &["this is needed"]);
    assert_eq!(ws.read(OWN_FILE), OWN);
    form.set("損失率", "20").submit().is(303, &[]);
    // 1.80 ÷ 0.8.
    assert_eq!(ws.value("2026-03", "own-kyushu", "metered.total").to_string(), "2.25");
    app.form("area?id=own&area=kyushu", "from").set("from", "2026-02").submit().is(303, &[]);
    assert_eq!(ws.value("2026-02", "own-kyushu", "metered.total").to_string(), "2.25");

    let mut form = app.form("new-area?id=own&instead-of=kyushu&area=chubu", "Add it");
    assert_eq!(form.value("from"), "2026年2月");
    let question = form.set("損失率", "25").submit().is(200, &["九州 area leaves"]);
    app.agree(&question).is(303, &[]);
    // 1.80 ÷ 0.75.
    assert_eq!(ws.value("2026-02", "own-chubu", "metered.total").to_string(), "2.40");
    delete(&app, "kind=area&id=own&area=chubu").is(303, &["tariff?id=own&done=deleted"]);
    assert_eq!(ws.read(OWN_FILE), OWN);
}

#[test]
fn a_block_is_refused_until_the_formula_multiplies_by_its_kwh() {
    let (ws, app) = with_own();
    app.get("new-row?id=own").is(200, &["do not multiply by"]);
    let block = |kwh| {
        let form = app.form("new-row?id=own", "label").set("from", "2026-03");
        form.set("label", "最初の15kWhまで").set("deemed_kwh", kwh).submit()
    };
    for kwh in ["", "15"] {
        block(kwh).is(422, &["the price of one kWh"]);
    }
    assert_eq!(ws.read(OWN_FILE), OWN);
    ws.edit(OWN_FILE, "2)\"", "2) * deemed_kwh\"");
    block("15").is(303, &[]);
    // 1.80 ÷ 0.9 × 15.
    assert_eq!(ws.value("2026-03", "own", "row-2.total").to_string(), "30.00");
}

#[test]
fn a_row_is_added_renamed_and_removed() {
    let (ws, app) = kansai();
    let before = files(&ws.root.join("inputs"));
    let page = app.get("new-row?id=kansai-regulated-low").is(200, &["get the row too"]);
    let form = app.form_in(&page, "label").set("label", "夜問").set("from", "2026-03");
    form.submit().is(422, &["this is needed"]);
    form.set("Base unit", "0.2").submit().is(303, &[]);
    let row = "id=kansai-regulated-low&row=row-2";
    let renamed = app.form(&format!("row?{row}"), "label").set("label", "夜間").submit();
    app.follow(&renamed).is(200, &["夜間"]);
    delete(&app, &format!("kind=row&{row}")).is(303, &["done=deleted"]);
    assert!(before == files(&ws.root.join("inputs")));
}

#[test]
fn the_page_of_a_deletion_says_what_stands_in_its_way() {
    let (ws, app) = kansai();
    ws.ok("publish 2026-03");
    let page = "delete?kind=tariff&id=kansai-free-low";
    app.get(page).is(200, &["has published it for 2026-03", "notice?id=overview"]);
    app.post(page, &format!("stamp={}", app.get("settings").value("stamp"))).is(200, &[]);
    app.get("delete?kind=tariff&id=kansai-regulated-low").is(200, &["takes rows or terms"]);
    ws.ok("check");
}

#[test]
fn a_tariff_keeps_its_subsidy_and_its_levy_when_one_that_it_includes_loses_them() {
    let (ws, app) = kansai();
    let form = app.form("tariff?id=kansai-regulated-low", "subsidy-national");
    form.tick("subsidy-national", false).tick("levy in its", false).submit().is(303, &[]);
    let regulated = ws.read("inputs/tariffs/kansai-regulated-low.toml");
    assert!(regulated.contains("subsidies = []") && regulated.contains("levy = false"));
    let free = app.get("tariff?id=kansai-free-low");
    assert_eq!(free.value("was.subsidy-national"), "on");
    assert_eq!(free.value("was.inputs/tariffs/kansai-free-low.toml/levy"), "on");
}

#[test]
fn an_end_that_reaches_a_published_month_of_an_including_tariff_says_so() {
    let (ws, app) = kansai();
    let second_row = "[[row]]\nid = 'second'\nlabel = '夜間'\nvoltage = 'low'\n[[term]]";
    ws.write(OWN_FILE, OWN.replace("[[term]]", second_row));
    ws.write("inputs/tariffs/other.toml", "name = 'B'\ninclude = ['own']\nareas = ['tokyo']");
    ws.write(
        "inputs/notices/b.toml",
        "tariff = 'other-tokyo'\nlayout = 'breakdown'\nfrom = '2026-03'",
    );
    ws.ok("publish 2026-03 --notice b");
    let form = app.form("end-tariff?id=own&row=second", "last");
    form.set("last", "2026-02").submit().is(422, &["which is published"]);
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
    let form = || app.form("tariff?id=kansai-free-low", "name");
    form().set("name", "Renamed").submit().is(303, &[]);
    ws.ok("check");
    let question = form().tick("subsidy-national", false).submit().is(200, &["2026-03"]);
    ws.ok("check");
    app.agree(&question).is(303, &[]);
    ws.exits(1, "check");
}

#[test]
fn an_end_spares_what_is_published_and_can_be_taken_back() {
    let (ws, app) = kansai();
    ws.ok("publish 2026-03");
    let (page, before) = ("end-tariff?id=kansai-free-low", files(&ws.root.join("inputs")));
    let ending = |last| app.form(page, "last").set("last", last).submit();
    ending("2026-02").is(422, &["which is published"]);
    let question = ending("2026-04").is(200, &["without these prices from 2026-05"]);
    // A yes to one month is no yes to another.
    let yes = format!("stamp={}&agreed={}", question.value("stamp"), question.value("agreed"));
    app.post(page, &format!("last=2026-05&{yes}")).is(200, &["from 2026-06"]);
    assert!(before == files(&ws.root.join("inputs")));
    app.follow(&app.agree(&question)).is(200, &["until 2026-04"]);
    let question = app.form(page, "last").press("take-back").is(200, &["goes on without an end"]);
    app.agree(&question).is(303, &[]);
    assert!(before == files(&ws.root.join("inputs")));
}

#[test]
fn an_end_that_a_notice_cannot_follow_is_refused() {
    let (ws, app) = kansai();
    ws.write(OWN_FILE, OWN);
    let leaving = r#""kansai-free-low", { tariff = "own", until = "2026-09" }"#;
    ws.edit(OVERVIEW, "\"kansai-free-low\"", leaving);
    let ending = |page, last| app.form(page, "last").set("last", last).submit();
    ending("end-tariff?id=own", "2027-03").is(422, &["announced only up to 2026-09"]);
    assert_eq!(ws.read(OWN_FILE), OWN);
    let second = "[[row]]\nid = 'b'\nlabel = '夜間'\nvoltage = 'low'\nuntil = '2026-08'\n[[term]]";
    ws.write(OWN_FILE, OWN.replace("[[term]]", second));
    ending("end-tariff?id=own&row=metered", "2026-06").is(422, &["without a row"]);

    let joining = app.form("new-area?id=own&area=kyushu", "from").set("損失率", "20");
    joining.clone().set("from", "2026-10").submit().is(200, &["will not print the area"]);
    joining.set("from", "2026-09").submit().is(303, &[]);
    assert!(!ws.root.join("inputs/notices/own-kyushu.toml").exists());
}

#[test]
fn a_copy_gets_a_name_and_a_notice_of_its_own() {
    let (ws, app) = with_own();
    let form = app.form("copy-tariff?id=own", "name").set("from", "2026-04");
    form.clone().set("name", "架空プラン").submit().is(422, &["another tariff has this name"]);
    form.set("name", "後継").submit().is(303, &["id=own-2"]);
    // 1.80 ÷ 0.9.
    assert_eq!(ws.value("2026-05", "own-2", "metered.total").to_string(), "2.00");
}

#[test]
fn pasted_prices_are_compared_and_forgotten() {
    let (ws, app) = with_own();
    let form = app.form("tariff?id=own", "stated");
    let kept = form.set("stated", "料金月\t1kWhにつき\n2026年2月分\t2.00").submit();
    app.form_in(&app.follow(&kept), "forget").press("forget").is(303, &[]);
    assert!(!ws.root.join("inputs/stated-prices.toml").exists());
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
