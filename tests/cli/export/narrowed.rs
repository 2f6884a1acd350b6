//! One tariff, several months and slips, for a supplier whose prices can be worked out at a glance.

use super::{has, table, tells};
use crate::support::*;

const SETTINGS: &str = r#"publisher = "架空電力"
contact = ["お客さまセンター 0120-000-000"]
site_url = "https://example.com/n/""#;

const TARIFF: &str = r#"name = "独自プラン"
areas = ["tokyo", "chubu", "kansai"]
subsidies = ["aid"]
levy = true
row = [{ id = "metered", label = "1kWhにつき", voltage = "low" }]
[[term]]
id = "procurement"
label = "調達単価"
from = "2026-02"
formula = "ROUND(cost * share, 2)"
values.cost = { label = "費用", series = "cost" }
values.share = { label = "係数", by_area = { tokyo = 1, chubu = 2, kansai = -3 } }"#;

const SUBSIDY: &str = r#"name = "架空の料金支援"
voltages = ["low"]
from = "2026-04"
known_until = "2026-12"
[[rate]]
months = "2026-04"
low = 0.50"#;

const OVERVIEW: &str = r#"layout = "overview"
name = "全エリアの単価"
from = "2026-03"
tariffs = ["own"]"#;

/// The cost is 1.00 in March and 1.10 in April, when 0.50 is taken off. Tokyo has a notice of its own too.
fn supplier(tariff: &str) -> Ws {
    let ws = Ws::empty();
    ws.write("inputs/settings.toml", SETTINGS);
    let costs = "name = \"費用\"\n[values]\n2026-02 = 1.00\n2026-03 = 1.00\n2026-04 = 1.10";
    ws.write("inputs/series/cost.toml", costs);
    ws.write("inputs/levy.toml", "[[levy]]\nmonths = \"2025-05..2026-04\"\nrate = 3.98");
    ws.write("inputs/subsidies/aid.toml", SUBSIDY);
    ws.write("inputs/tariffs/own.toml", tariff);
    ws.write("inputs/notices/all.toml", OVERVIEW);
    let tokyo = "layout = \"breakdown\"\nfrom = \"2026-03\"\ntariff = \"own-tokyo\"";
    ws.write("inputs/notices/tokyo.toml", tokyo);
    ws.ok("publish 2026-03..2026-04 --force");
    ws
}

#[test]
fn a_tariff_has_its_months_in_one_table_and_each_price_once() {
    let ws = supplier(TARIFF);
    let lines = table(&ws, "2026-03..2026-04 --tariff own-tokyo");
    assert_eq!(lines.len(), 2);
    has(&lines[0], "料金月=2026年3月分 お知らせ=tokyo 適用単価=1.00");
    has(&lines[1], "料金月=2026年4月分 適用単価=0.60");
    assert_eq!(table(&ws, "2026-04 --tariff own").len(), 3);
    assert_eq!(table(&ws, "2026-04").len(), 4);

    ws.ok("export 2026-01..2026-05 --tariff own-chubu --format csv --out .")
        .says(&["nothing for 2026-01..2026-02", "nothing for 2026-05"]);
    assert_eq!(ws.read("2026-01_2026-05-own-chubu.csv").lines().count(), 3);
    ws.refuses("export 2026-04 --tariff own-kyushu --format csv", &["own-chubu, own-kansai"]);
    ws.refuses("export 2025-01..2025-12 --format csv", &["nothing is published"]);
    ws.refuses("export 2026-03..2026-04 --notice al --format csv", &["`al` is not published"]);
}

#[test]
fn an_areas_mail_speaks_of_that_area_alone() {
    let ws = supplier(TARIFF);
    ws.edit("inputs/tariffs/own.toml", "chubu = 2", "chubu = 4");
    ws.ok("publish 2026-03..2026-04 --notice all --force --correct 係数の誤り");
    ws.write("inputs/settings.toml", "broken");
    let kansai = [
        "2026年4月分 独自プラン（関西エリア）",
        "▲3.80円/kWhです。前月との差は▲0.80円です。",
        "※架空の料金支援",
        "消費税等相当額を含みます",
        "賦課金（3.98円/kWh）",
        "0120-000-000",
        "https://example.com/n/2026-04/all/#kansai",
        "「全エリアの単価」のお知らせ全体について",
        "!訂正前",
        "!東京",
        "!中部",
        "!上がり",
    ];
    tells(&ws, "2026-04 --tariff own-kansai", &kansai);
    tells(&ws, "2026-04 --tariff own-chubu", &["3.90円", "今回の訂正前は 1.70円"]);
}

#[test]
fn an_old_edition_takes_its_contact_from_the_settings_if_they_can_be_read() {
    let ws = Ws::fixture("release-0.3");
    let settings = ws.read("inputs/settings.toml");
    let publisher = settings.lines().find(|line| line.starts_with("publisher")).unwrap();
    ws.write("inputs/settings.toml", format!("{publisher}\ncontact = [\"窓口 0120-111-222\"]"));
    ws.write("inputs/tariffs/stray.toml", "broken");
    tells(&ws, "2026-04", &["0120-111-222"]);
    ws.append("inputs/settings.toml", "broken");
    tells(&ws, "2026-04", &["!0120-111-222"]);
}

#[test]
fn a_slip_has_a_line_for_each_class_which_is_reworded_and_never_cut() {
    let slips = supplier(TARIFF).ok("export 2026-04 --format slip").out;
    assert_eq!(slips.lines().count(), 3);
    for (line, price) in slips.lines().zip(["は0.60円", "は1.70円", "は▲3.80円"]) {
        assert!(line.contains(price) && line.contains("架空の料金支援による割引▲0.50円"), "{line}");
        assert!(line.chars().count() <= 100, "{line}");
    }

    let ws = supplier(&TARIFF.replace("独自プラン", &"長い名前".repeat(15)));
    ws.refuses("export 2026-04 --format slip", &["100 are the most", "slip.xml"]);
    let slip = ws.ok("export 2026-04 --format slip --tariff own-chubu").out;
    assert!(
        slip.contains("1.70円") && slip.contains("架空の料金支援") && !slip.contains("長い名前")
    );

    ws.ok("template slip.xml");
    ws.edit("templates/slip.xml", "{{ tariff.own_name }}", "{{ it.class.area }}");
    ws.ok("export 2026-04 --format slip").says(&["2026年4月分 中部エリア 1kWhにつき："]);
}

#[test]
fn each_area_of_an_overview_has_an_anchor_and_its_price_in_the_feed() {
    let ws = supplier(TARIFF);
    ws.write("inputs/notices/across.toml", format!("{OVERVIEW}\nacross = \"areas\""));
    ws.write("inputs/notices/months.toml", format!("{OVERVIEW}\nmonths = 2"));
    ws.ok("publish 2026-03 --notice across --notice months --force");
    let feed = ws.read("output/published/feed.xml");
    for (area, price) in [("tokyo", "1.00"), ("chubu", "2.00"), ("kansai", "▲3.00")] {
        for notice in ["all", "across", "months"] {
            let page = ws.read(&format!("output/published/2026-03/{notice}/index.html"));
            assert_eq!(page.matches(&format!(" id=\"{area}\"")).count(), 1, "{notice} {area}");
        }
        assert!(
            feed.contains(&format!("all/2026-03/own-{area}.metered.total\">{price}<")),
            "{feed}"
        );
    }
    ws.ok("check");
}

#[test]
fn two_notices_that_disagree_on_a_price_are_warned_of() {
    let ws = Ws::fixture("release-0.3");
    let slips = "export 2026-04 --tariff home-kansai --format slip";
    assert_eq!(ws.ok(slips).err, "");
    ws.edit("inputs/subsidies/national.toml", "low = 1.50", "low = 1.60");
    ws.ok("publish 2026-04 --notice home --correct 割引単価の誤り --force");
    ws.ok(slips).says(&["give `home-kansai` different prices"]);
    ws.ok("bill 2026-04 --tariff home-kansai --kwh 1")
        .says(&["1.25", "still gives this price as 1.35"]);
}
