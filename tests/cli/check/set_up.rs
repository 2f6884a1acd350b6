//! Slips in how a workspace is set up: stopped at the first edition, and never in a running one.

use std::fs::File;
use std::time::{Duration, SystemTime};

use crate::support::*;

const LOW: &str = "inputs/tariffs/low.toml";
const SPOT: &str = "inputs/tariffs/spot.toml";
const SUBSIDIES: &str = "subsidies = [\"country\"]";
const JULY: &str = "publish 2026-07 --notice spot";
const AUGUST: &str = "publish 2026-08 --notice low";

/// Published by a release that had none of these guards. The subsidy starts in 2026-07.
fn running() -> Ws {
    Ws::fixture("release-0.2")
}

fn unpublished() -> Ws {
    let ws = running();
    std::fs::remove_dir_all(ws.root.join("output")).unwrap();
    ws
}

/// Publishes as a release without the guard would have: with no record that it was forced.
fn publish_unguarded(ws: &Ws, month: &str, notice: &str) {
    ws.ok(&format!("publish {month} --notice {notice} --force"));
    let path = format!("output/published/{month}/{notice}/edition.json");
    let mut record: serde_json::Value = serde_json::from_str(&ws.read(&path)).unwrap();
    record.as_object_mut().unwrap().remove("forced").unwrap();
    record.as_object_mut().unwrap().remove("own_templates").unwrap();
    ws.write(&path, record.to_string());
    std::fs::remove_file(ws.root.join("output/published/archive.json")).unwrap();
    ws.ok("rebuild");
}

fn new_fuel_version(ws: &Ws, keys: &str) {
    let weights = "weights = { crude = 0.0053, lng = 0.1861, coal = 1.0757 }";
    let prices = "base_price = 27400\nbase_units = { metered = 0.700 }";
    ws.append(LOW, &format!("[[fuel]]\n{keys}\n{weights}\n{prices}"));
}

#[test]
fn a_tariff_must_say_whether_it_takes_the_months_subsidy() {
    let ws = unpublished();
    ws.edit(SPOT, SUBSIDIES, "");
    ws.ok("publish 2026-06 --notice spot");
    ws.refuses(JULY, &[SPOT, "leave out the subsidy `country`", "subsidies = []", "--force"]);

    let meant = running();
    meant.edit(SPOT, SUBSIDIES, "subsidies = []");
    meant.ok(JULY);

    publish_unguarded(&ws, "2026-07", "spot");
    ws.edit("inputs/notices/spot.toml", "letter", "breakdown");
    ws.ok(&format!("{JULY} --correct 訂正"));
    ws.ok("publish 2026-08 --notice spot");
}

#[test]
fn a_subsidy_that_was_recorded_late_is_no_habit() {
    const COUNTRY: &str = "inputs/subsidies/country.toml";
    let ws = unpublished();
    ws.edit(SPOT, SUBSIDIES, "");
    ws.edit(COUNTRY, "2026-07..2026-08", "2026-08");
    ws.ok(JULY);
    ws.edit(COUNTRY, "months = \"2026-08", "months = \"2026-07..2026-08");
    ws.refuses("publish 2026-08 --notice spot", &["leave out the subsidy `country`"]);
}

#[test]
fn an_overview_that_had_the_subsidy_does_not_lose_it_silently() {
    let ws = running();
    ws.edit(SPOT, SUBSIDIES, "");
    ws.refuses("publish 2026-08 --notice all", &["the tariff `spot` has no `subsidies` key"]);
}

#[test]
fn a_percentage_or_a_negative_divisor_is_questioned_once() {
    let cases = [
        ("0.069", "6.9", "if 6.9% is meant, write 0.069"),
        ("(1 - loss)", "(loss - 1)", "divides by a number below zero"),
        ("(1 - loss)", "(1 - 6.9) * (1 + loss)", "divides by a number below zero"),
    ];
    for (from, to, says) in cases {
        let ws = unpublished();
        ws.edit(SPOT, from, to);
        ws.refuses("publish 2026-06 --notice spot", &[says, "--force"]);
        publish_unguarded(&ws, "2026-06", "spot");
        ws.ok(JULY);

        let edited = running();
        edited.edit(SPOT, from, to);
        edited.refuses("publish 2026-06 --notice spot --correct 訂正", &[says]);
    }
}

#[test]
fn a_version_that_moves_a_window_is_questioned() {
    let ws = running();
    new_fuel_version(&ws, "from = \"2026-08\"\nwindow = { months = 3, lag = 4 }");
    ws.refuses(AUGUST, &["prices 2026-08 from 2026-02..2026-04", "would take 2026-03..2026-05"]);
    publish_unguarded(&ws, "2026-08", "low");
    ws.edit("inputs/notices/low.toml", "breakdown", "letter");
    ws.ok(&format!("{AUGUST} --correct 訂正"));

    let ws = running();
    let tariff = ws.read(SPOT);
    let term = &tariff[tariff.find("[[term]]").unwrap()..];
    let renamed = term.replace("2026-05", "2026-07").replace("mean", "price");
    ws.append(SPOT, &renamed.replace("lag = 2", "lag = 3"));
    ws.refuses(JULY, &["from 2026-04-01..2026-04-30", "would take 2026-05-01..2026-05-31"]);
}

#[test]
fn a_day_within_the_month_is_questioned_in_that_month() {
    for from in ["\"2026-08-15\"", "2026-08-15", "\"令和8年8月15日\""] {
        let ws = running();
        new_fuel_version(&ws, &format!("from = {from}"));
        ws.refuses(AUGUST, &["`from` is 2026-08-15", "all of 2026-08", "[[set]]"]);
    }
    let ws = running();
    new_fuel_version(&ws, "from = \"2026-08-01\"\nuntil = \"2026-08-30\"");
    ws.refuses(AUGUST, &["`until` is 2026-08-30"]);
    ws.ok(JULY);
    ws.edit(LOW, "2026-08-30", "2026-08-31");
    ws.edit(LOW, "from = \"2026-07\"", "from = \"2026-07-15\"");
    ws.ok(AUGUST);
}

#[test]
fn a_conflict_copy_is_not_published_as_a_notice() {
    let ws = running();
    let notice = ws.read("inputs/notices/spot.toml");
    ws.write("inputs/notices/spot-DESKTOP-AB12CD.toml", &notice);
    ws.refuses(
        "publish 2026-07 --notice spot-DESKTOP-AB12CD",
        &["as another notice", "delete the copy"],
    );
    publish_unguarded(&ws, "2026-07", "spot-DESKTOP-AB12CD");
    ws.ok("publish 2026-08 --notice spot-DESKTOP-AB12CD");

    ws.write("inputs/notices/spot (1).toml", &notice);
    ws.refuses(JULY, &["a copy of inputs/notices/spot.toml"]);
}

#[test]
fn a_new_conflict_copy_of_a_file_in_use_is_questioned() {
    let day = Duration::from_secs(24 * 60 * 60);
    for original in [LOW, "inputs/subsidies/country.toml", "inputs/plans/home.toml"] {
        let ws = running();
        let copy = original.replace(".toml", "_conflict-20260303-101010.toml");
        ws.write(&copy, ws.read(original));
        let file = File::options().write(true).open(ws.root.join(&copy)).unwrap();
        file.set_modified(SystemTime::now() + day).unwrap();
        ws.refuses(AUGUST, &[&copy, "would not reach the notice"]);
        file.set_modified(SystemTime::now() - day).unwrap();
        ws.ok(AUGUST);
    }
}

#[test]
fn int_rounds_down_and_trunc_towards_zero() {
    let ws = unpublished();
    let formula = "ROUND(MAX(mean - upper, 0) / (1 - loss) * 1.1, 2)";
    ws.edit(SPOT, formula, "INT(-upper) + TRUNC(-upper) + TRUNC(-loss, 2) + 0 * INT(mean)");
    ws.edit("inputs/notices/spot.toml", "letter", "breakdown");
    ws.ok("publish 2026-06 --notice spot");
    // −12 − 11 − 0.06
    ws.prints("published/2026-06/spot", "metered.procurement=-23.06");
    ws.shows(
        "published/2026-06/spot/index.html",
        &["値が小さくなるほうへ1単位に丸め", "0.01未満を切り捨て"],
    );
    ws.ok("check --strict");
}

const DAYS_OFF: &str = "inputs/days-off/closed.toml";

/// A price that is the mean of the working days two months before. The list is known for 2026.
fn with_days_off(days: &str) -> Ws {
    let ws = Ws::empty();
    ws.write("inputs/settings.toml", "publisher = '架空電力'");
    ws.write("inputs/notices/day.toml", "tariff = 'day'\nlayout = 'breakdown'\nfrom = '2026-03'");
    ws.write(
        "inputs/tariffs/day.toml",
        "name = '昼間'
        area = 'tokyo'
        row = [{ id = 'day', label = '1kWhにつき', voltage = 'high' }]
        [[term]]
        id = 'market'
        label = '市場価格調整単価'
        from = '2026-03'
        formula = 'ROUND(mean - 11, 2)'
        values.mean = { label = '平均', spot = { days_off = 'closed', window = { months = 1, lag = 2 } } }",
    );
    let known = "name = '休日'\nfrom = '2026-01'\nknown_until = '2026-12'";
    ws.write(DAYS_OFF, format!("{known}\ndays = [{days}]"));
    let first: nencho::NaiveDate = "2026-01-01".parse().unwrap();
    let mut file = String::from("受渡日,時刻コード,エリアプライス東京(円/kWh)");
    for day in first.iter_days().take(243) {
        file.extend((1..=48).map(|code| format!("\n{day},{code},12.00")));
    }
    ws.write("spot.csv", file);
    ws.ok("import spot.csv");
    ws
}

#[test]
fn a_list_of_days_off_needs_a_day_in_each_month_with_a_public_holiday_that_is_read() {
    let ws = with_days_off("2026-01-01, 2026-02-11, 2026-03-20, 2026-04-29");
    ws.ok("publish 2026-06");
    let says = ["closed.toml:3", "no day off in 2026-05-01..2026-05-31", "--force"];
    ws.refuses("publish 2026-07", &says);

    ws.edit(DAYS_OFF, "04-29", "04-29, 2026-05-04, 2026-05-05, 2026-05-06");
    ws.ok("import spot.csv");
    // The second reads June.
    ws.ok("publish 2026-07..2026-08");
    ws.refuses("publish 2026-09", &["no day off in 2026-07-01..2026-07-31"]);
}

#[test]
fn an_edition_without_days_off_stands_and_excuses_no_other_month() {
    let ws = with_days_off("2026-01-01, 2026-02-11, 2026-03-20");
    publish_unguarded(&ws, "2026-06", "day");
    ws.ok("check");
    ws.edit("inputs/notices/day.toml", "breakdown", "letter");
    ws.ok("publish 2026-06 --correct 訂正");
    ws.refuses("publish 2026-07", &["no day off in 2026-05-01"]);
}

#[test]
fn a_list_that_leaves_holidays_out_as_a_rule_is_not_questioned_every_month() {
    let ws = with_days_off("2026-01-01, 2026-01-02, 2026-12-31");
    ws.refuses("publish 2026-06", &["no day off in 2026-04-01"]);
    ws.ok("publish 2026-06 --force");
    ws.ok("publish 2026-07");
}
