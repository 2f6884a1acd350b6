//! Ticking values off in the terminal.

use crate::support::*;

const TOKYO: &str = "inputs/tariffs/tokyo-regulated-low.toml";

#[test]
fn what_is_listed_is_shown_and_ticked_off_until_a_real_notice_can_go_out() {
    let ws = Ws::empty();
    ws.ok("init . --preset tokyo --name 架空電力");
    let before = files(&ws.root);
    let listed =
        ["tokyo-regulated-low 東京", "until 2026-10", "national:2027-01", "fuel-prices:2026-01"];
    ws.ok("confirm").says(&listed);
    assert!(files(&ws.root) == before);
    ws.refuses("confirm tokio", &["`tokio`", "tokyo-regulated-low, fuel-prices:"]);
    ws.refuses("confirm national --until 2027-03", &["tariff or a plan"]);
    ws.refuses("publish 2026-03", &["unconfirmed", "nencho confirm"]);

    ws.ok("confirm tokyo-free-low --until 2027-09").says(&["129200", "0.183", "until 2027-09"]);
    assert!(ws.read(TOKYO).contains("seen_until = \"2027-09\"   # "));
    ws.ok("publish 2026-03");
    ws.ok("confirm national:2027-01").says(&["1.00"]);
    assert!(!ws.ok("confirm").says(&["national:2026-12"]).out.contains("national:2027-01"));
    ws.ok("confirm national fuel-prices").says(&["4.50", "65969"]);
    ws.ok("confirm").says(&["Nothing is unconfirmed"]);
    ws.ok("confirm national tokyo-regulated-low").says(&["Nothing changed"]);
    // Nobody has looked at the rates of high voltage.
    assert_eq!(ws.read("inputs/subsidies/national.toml").matches("\nunconfirmed").count(), 6);
}

#[test]
fn a_month_that_has_passed_moves_on_to_the_next_march() {
    let ws = Ws::empty();
    ws.ok("init . --preset tokyo --name 架空電力");
    ws.ok("confirm tokyo-regulated-low").says(&["until 2027-03"]);
    assert!(ws.read(TOKYO).contains("seen_until = \"2027-03\""));
}

#[test]
fn every_tariff_that_a_month_is_said_of_is_shown() {
    let ws = Ws::retailer();
    let tokyos_cap = "129200";
    ws.edit("inputs/tariffs/tokyo-free-low.toml", "capped = false", "");
    assert!(!ws.ok("confirm home-kansai").says(&["27100"]).out.contains(tokyos_cap));
    let shown = ["27100", "hold until 2027-03 with it", "home-hokkaido", "home-kyushu", tokyos_cap];
    ws.ok("confirm home-kansai --until 2027-03").says(&shown);
    ws.ok("confirm tohoku-high --until 2027-03").says(&["biz-tohoku", "容量拠出金相当額"]);
}
