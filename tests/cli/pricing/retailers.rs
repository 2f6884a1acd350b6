//! Figures that retailers and utilities published under formulas of their own.

use crate::support::*;

const CASES: [&str; 4] = ["loss-rate", "taxed-mean", "before-tax", "rounded-once"];

fn assert_published(ws: &Ws) {
    let figures = data::<5>("retail-figures.csv")
        .into_iter()
        .filter(|[case, ..]| CASES.contains(&case.as_str()));
    let mut count = 0;
    for [case, month, area, id, value] in figures {
        let (notice, id) = (format!("{case}-{area}"), id.replace("mean", "procurement.mean"));
        assert_eq!(ws.value(&month, &notice, &id), value.parse().unwrap(), "{month} {notice} {id}");
        ws.ok(&format!("build {month} --notice {notice}"));
        let printed = &ws.figures(&format!("draft/{month}/{notice}"))[&id];
        assert_eq!(printed.parse::<nencho::Decimal>(), value.parse(), "{month} {notice} {id}");
        count += 1;
    }
    assert_eq!(count, 58);
}

#[test]
fn the_retailers_figures_follow_from_their_inputs() {
    assert_published(&Ws::fixture("retailers"));
}

#[test]
#[ignore = "needs the exchange's real files"]
fn upstream_spot_files_give_the_retailers_means() {
    let ws = Ws::fixture("retailers");
    ws.write("inputs/spot-prices.toml", "");
    let years =
        ["2022", "2023", "2025"].map(|year| upstream(&format!("jepx/spot_summary_{year}.csv")));
    Run::of(ws.command("import").args(years)).exits(0);
    assert_published(&ws);
}

#[test]
fn twenty_five_months_of_chugoku_follow_from_its_published_averages() {
    let (ws, months) = (Ws::examples(), data::<5>("chugoku-25-months.csv"));
    ws.ok("build --all --notice chugoku").says(&["Built 25 drafts"]);
    for [month, fuel, island, block, metered] in months {
        let expected = format!(
            "average.fuel={fuel} average.island={island} first-15kwh.total={block} metered.total={metered}"
        );
        ws.prints(&format!("draft/{month}/chugoku"), &expected);
    }
    ws.shows("draft/2026-02/chugoku/index.html", &["平均燃料価格は公表された値です", "!換算係数"]);
}
