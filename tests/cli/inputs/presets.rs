//! The presets against published prices, their known ends, and the starters' made-up values.

use crate::support::*;

fn started(flags: &str) -> Ws {
    let ws = Ws::empty();
    ws.ok(&format!("init . {flags}"));
    ws
}

/// Takes the marks off a tariff, as someone does who has checked it.
fn confirm(ws: &Ws, tariff: &str) {
    let file = format!("inputs/tariffs/{tariff}.toml");
    let text = ws.read(&file);
    let kept = text.lines().filter(|line| !line.starts_with("unconfirmed"));
    ws.write(&file, Vec::from_iter(kept).join("\n"));
}

#[test]
fn the_presets_give_the_published_prices() {
    let tohoku =
        "high.fuel=0.40 extra-high.fuel=0.39 high.market=-0.09 extra-high.total@first-day=0.11";
    let tokyo = "high.total=-1.04 high.total.change=-1.94 extra-high.total=2.38";
    for (preset, month, notice, prices) in [
        ("hokkaido-high", "2026-06", "hokkaido-high", "high.total=-2.38 extra-high.total=-2.32"),
        ("tohoku-high", "2026-06", "tohoku-high", tohoku),
        ("tokyo-high", "2023-05", "tokyo-high", tokyo),
        ("okinawa", "2023-07", "okinawa-regulated-low", "metered.total=-14.25"),
    ] {
        let ws = started(&format!("--preset {preset}"));
        ws.ok(&format!("build {month}"));
        ws.prints(&format!("draft/{month}/{notice}"), prices);
    }
}

#[test]
fn tokyos_high_voltage_keeps_its_terms_and_rounds_their_sum_once() {
    let ws = started("--preset tokyo-high");
    ws.ok("build 2023-05 --workbook");
    let value = |id| ws.value("2023-05", "tokyo-high", id);
    let fuel = (value("average.fuel") - nencho::Decimal::from(64_900)) * value("high.fuel-unit");
    assert_eq!(value("high.fuel.step-unrounded") * nencho::Decimal::from(1000), fuel);
    assert_eq!(value("high.rounding-difference").abs().to_string(), "0.01");
    let columns = ["high.fuel", "high.market", "high.rounding-difference", "high.subsidy"];
    assert_eq!(columns.map(value).into_iter().sum::<nencho::Decimal>().to_string(), "-1.04");
    assert!(ws.figures("draft/2023-05/tokyo-high").contains_key("cause.market"));
    ws.shows("draft/2023-05/tokyo-high/index.html", &["燃料費調整単価（端数処理前）"]);
}

#[test]
fn a_build_that_ended_terms_hold_back_says_so() {
    let ws = started("--preset kansai-high --preset tokyo");
    ws.ok("build").says(&["took 2025-03", "kansai-high has no terms from 2025-04", "--notice"]);
    ws.ok("diff").says(&["took 2025-03"]);
    assert!(!ws.ok("build 2025-03").err.contains("took"));
    ws.ok("build --notice tokyo-free-low").says(&["draft/2026-"]);
}

#[test]
fn terms_that_the_utility_changed_end_there() {
    for (preset, since, last_priced) in [
        ("tokyo-high", "2024-04", "2023-07"),
        ("kansai-high", "2025-04", "2025-03"),
        ("chubu-high", "2026-04", "2026-03"),
    ] {
        let ws = Ws::empty();
        ws.ok(&format!("init . --preset {preset}")).says(&["the utility changed", since]);
        ws.ok("build").says(&[&format!("draft/{last_priced}/")]);
        for month in [since, "2026-06"] {
            let next = format!("from = \"{since}\"");
            ws.refuses(&format!("build {month}"), &["changed its terms", &next, "`superseded_in`"]);
        }
    }
}

#[test]
fn an_end_is_lifted_by_deleting_it_or_by_a_next_version() {
    let file = "inputs/tariffs/kansai-high.toml";
    let frozen = started("--preset kansai-high");
    for (hours, price) in [("00:00-24:00", "11.82"), ("08:00-16:00", "11.82")] {
        let days = "from = 2026-01-01\nuntil = 2026-03-31";
        let mean = format!(
            "\n[[mean]]\narea = \"kansai\"\n{days}\nhours = \"{hours}\"\nprice = {price}\n"
        );
        frozen.append("inputs/spot-prices.toml", &mean);
    }
    let revised = frozen.twin();
    frozen.edit(file, "superseded_in", "# superseded_in");
    // (11.82 − 10.82) × 0.292
    assert_eq!(frozen.value("2026-06", "kansai-high", "high.market").to_string(), "0.29");

    let text = revised.read(file);
    let block = &text[text.find("[[market]]").unwrap()..text.find("[[set]]").unwrap()];
    revised.append(file, &block.replace("2024-04", "2025-04").replace("0.292", "0.400"));
    assert_eq!(revised.value("2026-06", "kansai-high", "high.market").to_string(), "0.40");
}

#[test]
fn a_second_hand_subsidy_is_published_once_it_is_entered() {
    let ws = started("--preset okinawa --name 架空電力");
    confirm(&ws, "okinawa-regulated-low");
    for (month, prices, rates) in [
        ("2026-12", "--crude 68000 --lng 85000 --coal 19000", "none"),
        ("2027-01", "--crude 69000 --lng 86000 --coal 19500", "low=1.00,high=0.50"),
    ] {
        ws.ok(&format!("add {month} {prices}"));
        ws.refuses(&format!("publish {month}"), &["national.toml", "second hand"]);
        ws.ok(&format!("add {month} --subsidy {rates}"));
        ws.ok(&format!("publish {month}"));
    }
    ws.prints("published/2027-01/okinawa-free-low", "metered.subsidy=-1.00");
    ws.shows("published/2027-01/okinawa-free-low/index.html", &["!沖縄県"]);
}

#[test]
fn a_made_up_series_is_not_published_until_it_is_entered() {
    for (starter, value) in [("capacity", "90.00"), ("typed-price", "0.95")] {
        let ws = started(&format!("--preset {starter} --name 架空電力"));
        confirm(&ws, starter);
        ws.refuses("publish 2026-03", &[&format!("series/{starter}.toml"), "example numbers"]);
        ws.ok(&format!("add 2026-02..2026-03 --value {starter}={value}"));
        ws.ok("publish 2026-03");
    }
}

#[test]
fn starters_take_the_areas_that_were_chosen() {
    let file = "inputs/tariffs/spot-linked.toml";
    let later = started("--preset kyushu");
    later.ok("init . --preset spot-linked");
    for ws in [
        later,
        started("--preset spot-linked --preset kyushu --preset okinawa"),
        started("--preset spot-linked --preset tokyo --area kyushu"),
    ] {
        assert!(ws.read(file).contains("area = \"kyushu\""));
        ws.ok("build 2026-03");
    }

    let ws = started("--preset spot-linked --preset time-bands --area shikoku,hokuriku");
    assert!(ws.read(file).contains("by_area = { hokuriku = 7.00, shikoku = 7.00 }"));
    ws.ok("build").says(&["2026-03/spot-linked", "2026-03/time-bands"]);
    ws.shows("draft/2026-03/spot-linked/index.html", &["北陸", "四国", "!東京"]);

    let ws = Ws::empty();
    ws.ok("init . --preset spot-linked --name 架空電力").says(&["Tokyo's as an example", "--area"]);
    ws.refuses("publish 2026-03", &["no area was chosen"]);
}

#[test]
fn the_tax_recipe_gives_the_published_prices_without_tax() {
    let manual = std::fs::read_to_string(repository("docs/formulas.md")).unwrap();
    let recipe = manual.split_once("\n[[tax]]").unwrap().1.split_once("```").unwrap().0;
    let ws = Ws::fixture("retailers");
    let head = "name = \"税抜\"\nsubsidies = [\"national\"]\nmonths_of_use = true\n[[tax]]";
    ws.write(
        "inputs/tariffs/before-tax.toml",
        head.to_owned() + &recipe.replace("2026-03", "2026-02"),
    );
    let figures = data::<5>("retail-figures.csv");
    let of_au = Vec::from_iter(figures.iter().filter(|[case, ..]| case == "before-tax"));
    assert_eq!(of_au.len(), 16);
    for [case, month, area, id, value] in of_au {
        assert_eq!(
            ws.value(month, &format!("{case}-{area}"), id).to_string(),
            *value,
            "{area} {id}"
        );
    }
}

#[test]
fn the_price_per_kwh_says_where_it_starts_under_a_minimum_charge() {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --preset shikoku --preset tokyo");
    ws.ok("build 2026-03");
    for (area, words) in
        [("kansai", "15kWhをこえる"), ("shikoku", "11kWhをこえる"), ("tokyo", "!kWhをこえる")]
    {
        ws.shows(&format!("draft/2026-03/{area}-free-low/index.html"), &[words]);
    }
}
