//! One notice for many tariffs, the presets behind it, and why a price moved.

use nencho::Decimal;

use crate::support::*;

const NOTICE: &str = "inputs/notices/overview.toml";

fn started(presets: &str, flags: &str) -> Ws {
    let ws = Ws::empty();
    ws.ok(&format!("init . --preset {} {flags}", presets.replace(' ', " --preset ")));
    ws
}

/// Published overviews: of every preset, of one tariff, and with 13 months across.
pub fn of_every_shape() -> Ws {
    let list = Ws::empty().ok("init --list").out;
    let mut ids: Vec<&str> =
        list.lines().skip(1).filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(ids.len(), 33);
    // These end before the month that is published.
    ids.retain(|id| !["tokyo-high", "kansai-high"].contains(id));
    let ws = started(&ids.join(" "), "--overview --area tokyo");
    for (id, more) in
        [("one", "\"kyushu-high\"]"), ("across", "\"kansai-free-low\", \"capacity\"]\nmonths = 13")]
    {
        ws.write(
            format!("inputs/notices/{id}.toml"),
            format!("layout = \"overview\"\nfrom = \"2026-03\"\ntariffs = [{more}"),
        );
    }
    ws.ok("publish 2026-03");
    ws
}

#[test]
fn the_legacy_and_high_figures_follow_from_the_presets() {
    let figures = data::<5>("retail-figures.csv");
    let mut count = 0;
    for [case, month, area, id, value] in
        figures.iter().filter(|[case, ..]| case == "legacy" || case == "high")
    {
        let notice = format!("{area}-{}", if case == "high" { "high" } else { "legacy-low" });
        let ws = started(&format!("{area}-{case}"), "");
        assert_eq!(ws.value(month, &notice, id), value.parse().unwrap(), "{month} {notice} {id}");
        count += 1;
    }
    assert_eq!(count, 32);
}

#[test]
fn the_presets_hold_every_known_average_and_doubt_the_second_hand_ones() {
    let prices = started("tokyo", "").read(PRICES);
    for [window, crude, lng, coal, printed_by] in data::<5>("fuel-averages.csv") {
        let block = prices.split("\n\n").find(|block| block.contains(&window)).unwrap();
        assert!(
            [format!("crude = {crude}"), format!("lng = {lng}"), format!("coal = {coal}")]
                .iter()
                .all(|line| block.contains(line)),
            "{block}"
        );
        assert_eq!(
            block.contains("unconfirmed"),
            ["recalled", "second hand"].contains(&printed_by.as_str())
        );
    }
}

#[test]
fn each_kind_of_preset_builds_at_once_and_warns_past_what_was_seen() {
    for preset in [
        "spot-linked",
        "typed-price",
        "capacity",
        "time-bands",
        "hokkaido-high",
        "tohoku-high",
        "chubu-high",
        "kyushu-high",
        "okinawa-legacy",
    ] {
        started(preset, "").ok("build").says(&["draft/2026-03/"]);
    }
    let ws = started("tokyo-legacy", "");
    ws.edit("inputs/tariffs/tokyo-legacy-low.toml", "2026-09", "2026-03");
    assert!(!ws.ok("build 2026-03").err.contains("last seen"));
    ws.ok("build 2026-06")
        .says(&["tokyo-legacy-low.toml:5: these terms were last seen to hold in 2026-03"]);
    ws.edit("inputs/tariffs/tokyo-legacy-low.toml", "2026-03", "2026-06");
    assert!(!ws.ok("build 2026-06").err.contains("last seen"));
    Ws::empty()
        .ok("init . --preset okinawa --preset kyushu")
        .says(&["Okinawa Prefecture", "--overview"]);
}

#[test]
fn an_overview_goes_through_every_command() {
    let ws = started("okinawa-legacy kyushu-high kansai capacity", "--overview");
    ws.ok("publish 2026-02..2026-03");
    // Kansai is at its cap in both months; the 2026-02 prices are the published 2.24 and 2.59.
    ws.prints("published/2026-03/overview", "kansai-regulated-low.metered.before-subsidy=2.24 kansai-regulated-low.metered.total=-2.26 \
        kansai-free-low.metered.total.previous=-1.91 kansai-free-low.metered.total.change=0.12 kansai-free-low.cause.fuel-prices=0.12 \
        kansai-regulated-low.cause.cap=-0.12 kansai-regulated-low.first-15kwh.total=-33.84 capacity.metered.capacity=90.00");
    // 500 kW and over gets its 2.30 a month later.
    let [small, large] = ["", "@large"].map(|set| {
        ws.figures("published/2026-02/overview")[&format!("kyushu-high.high.total{set}")]
            .parse::<Decimal>()
            .unwrap()
    });
    assert_eq!((large - small).to_string(), "2.30");
    ws.ok("diff 2026-03 --detail")
        .says(&["kansai-free-low.metered.total goes from -1.91 to -1.79", "fuel prices +0.12"]);
    ws.ok("explain 2026-03 overview kansai-free-low.cause.fuel-prices").says(&["0.12"]);
    ws.ok("build 2026-03 --workbook");
    ws.ok("check --strict");
    ws.ok("publish 2026-03").says(&["nothing"]);

    let front = ws.text("published/index.html");
    let places = ["関西エリア", "九州エリア", "沖縄エリア", "その他", "エリア別の単価"]
        .map(|name| front.find(name).unwrap());
    assert!(places.is_sorted(), "{front}");
    ws.shows("published/history/overview.kansai-free-low.html", &["▲1.91", "▲1.79"]);
    let data = "output/published/data/prices/overview.kansai-free-low.csv";
    assert!(ws.read(data).contains("2.59,0.00,0.00,0.00,-4.50,-1.91"));
    ws.edit(data, "-1.91", "-1.92");
    ws.exits(1, "check").says(&["2026-02/metered.total"]);
    ws.ok("rebuild");
    ws.edit("inputs/tariffs/okinawa-legacy-low.toml", "0.316", "0.319");
    ws.exits(1, "check").says(&["okinawa-legacy-low.metered.total"]);
}

#[test]
fn months_across_keep_the_prices_that_were_billed() {
    let ws = started("kansai-legacy", "--overview");
    ws.edit(NOTICE, "# months", "months");
    ws.ok("publish 2026-02 --as-of 2025-12-25");
    // (43,500 − 27,100) × 0.165 ÷ 1,000 − 4.50 in 2026-03, and the published 2.59 − 4.50 in 2026-02.
    ws.ok("add 2026-02 --crude 68811 --lng 84647 --coal 18082 --corrected-on 2026-01-15");
    ws.ok("add 2026-04 --crude 70000 --lng 85000 --coal 19000");
    ws.ok("publish 2026-04 --as-of 2026-02-25");
    ws.prints("published/2026-04/overview", "kansai-legacy-low.metered.total.in-2026-02=-1.91 kansai-legacy-low.metered.total.previous=-1.79");
    assert!(
        ws.figures("published/2026-04/overview")
            .contains_key("kansai-legacy-low.metered.total.in-2025-04")
    );
    ws.ok("check");
}

#[test]
fn an_overview_that_cannot_be_printed_says_why() {
    for (from, to, says) in [
        ("\"tokyo-free-low\"", "\"tokyo-regulated-low\"", "is listed twice"),
        ("\"tokyo-free-low\"", "\"tokyo-fre-low\"", "tokyo-free-low"),
        ("# months = 13", "months = 14", "13"),
        ("# months = 13", "without = [\"tokyo-free-low.metered\"]", "has no row to print"),
        ("# months = 13", "tariff = \"tokyo-free-low\"", "takes no `tariff`"),
    ] {
        let ws = started("tokyo", "--overview");
        ws.edit(NOTICE, from, to);
        ws.refuses("build", &[NOTICE, says]);
    }
}

#[test]
fn the_causes_add_up_and_are_those_of_diff() {
    let ws = Ws::examples();
    for (month, notice, row) in [
        ("2025-04", "kyushu-islands-low", "metered"),
        ("2025-04", "kyushu-islands-high", "high"),
        ("2026-04", "chugoku", "metered"),
    ] {
        ws.ok(&format!("build {month} --notice {notice}"));
        let figures = ws.figures(&format!("draft/{month}/{notice}"));
        let causes: Vec<(String, Decimal)> = figures
            .iter()
            .filter(|(id, _)| !id.contains('@'))
            .filter_map(|(id, value)| {
                Some((id.strip_prefix("cause.")?.into(), value.parse().unwrap()))
            })
            .collect();
        assert_eq!(
            causes.iter().map(|(_, amount)| amount).sum::<Decimal>().to_string(),
            figures[&format!("{row}.total.change")]
        );
        let diff = ws.ok(&format!("diff {month} --notice {notice} --detail"));
        causes.iter().fold(diff, |diff, (cause, amount)| {
            diff.says(&[&format!("{} {amount:+}", cause.replace('-', " "))])
        });
    }
    // The subsidy went from 2.50 to 1.30.
    ws.prints("draft/2025-04/kyushu-islands-low", "cause.subsidy=1.20 metered.total.change=1.21");
    ws.shows(
        "draft/2025-04/kyushu-islands-low/index.html",
        &["国の支援の縮小 +1.20円", "適用単価", "!算定の基準を見直し"],
    );
    ws.shows("draft/2025-04/kyushu-islands-high/index.html", &["算定の基準を見直し"]);
    ws.prints("draft/2026-04/chugoku", "first-15kwh.fuel-unit=3.185");
    assert!(ws.figures("draft/2026-04/chugoku").contains_key("first-15kwh.total.change"));
}
