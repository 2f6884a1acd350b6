//! Months that a notice quotes, months of use, and the months that a recording changes.

use crate::support::served::Served;
use crate::support::*;

const WRONG_FEBRUARY: &str = "add 2026-02 --subsidy low=4,high=2 --replace";
const APRIL: &str = "add 2026-04 --crude 70000 --lng 85000 --coal 19000";

/// Adds a tariff and its notice, whose price is the series `own` less the subsidy.
fn add_tariff(ws: &Ws, id: &str, months_of_use: bool) {
    let tariff = format!(
        r#"name = "{id}"
subsidies = ["national"]
months_of_use = {months_of_use}
levy = true

[[row]]
id = "metered"
label = "1kWhにつき"
voltage = "low"

[[term]]
id = "own"
label = "調達調整単価"
from = "2025-01"
formula = "ROUND(price + lng * 0, 2)"
values.price = {{ label = "調達単価", series = "own" }}
values.lng = {{ label = "LNG価格", fuel = "lng" }}
"#
    );
    ws.write(format!("inputs/tariffs/{id}.toml"), tariff);
    ws.write(
        format!("inputs/notices/{id}.toml"),
        format!("layout = \"letter\"\ntariff = \"{id}\"\nfrom = \"2026-01\"\n"),
    );
}

fn without_notices(preset: &str) -> Ws {
    let ws = Ws::empty();
    ws.ok(&format!("init . --preset {preset} --name 架空電力"));
    std::fs::remove_dir_all(ws.root.join("inputs/notices")).unwrap();
    ws
}

fn by_month_of_use() -> Ws {
    let ws = without_notices("kansai");
    add_tariff(&ws, "used", true);
    ws.write("inputs/series/own.toml", "name = \"調達単価\"\n[values]\n\"2025-12..2026-03\" = 6\n");
    ws
}

fn three_months_across() -> Ws {
    let ws = without_notices("kansai");
    let notice = "layout = \"overview\"\nname = \"一覧\"\ntariffs = [\"kansai-free-low\"]\nmonths = 3\nfrom = \"2025-10\"\n";
    ws.write("inputs/notices/all.toml", notice);
    ws.ok(APRIL);
    ws.ok("publish 2026-02..2026-03");
    ws
}

#[test]
fn every_month_across_is_held_against_its_own_edition() {
    let ws = three_months_across();
    ws.ok(WRONG_FEBRUARY)
        .says(&["2026-02..2026-03 is published, and this change calls for a correction: all"]);
    ws.refuses(
        "publish 2026-04 --force",
        &["2026-02 `all` was published with", "2026-04 would misquote it"],
    );
    ws.ok("publish 2026-02..2026-03 --correct 割引単価を訂正しました");
    ws.ok("publish 2026-04");
}

#[test]
fn a_withdrawn_month_is_not_quoted_with_a_price_that_nobody_was_told() {
    let ws = three_months_across();
    ws.ok("withdraw 2026-02 --notice all --reason 誤りがありました");
    ws.ok(WRONG_FEBRUARY)
        .says(&["This changes 2026-02, which is not published: all", "2026-03 is published"]);
    ws.refuses("publish 2026-04", &["was withdrawn", "publish 2026-02 again first"]);
    ws.ok("publish 2026-02");
    ws.ok("publish 2026-04");
}

#[test]
fn a_recording_names_every_month_that_it_reaches() {
    let ws = without_notices("kyushu-high");
    ws.write(
        "inputs/notices/high.toml",
        "layout = \"letter\"\ntariff = \"kyushu-high\"\nsample = true\nfrom = \"2026-03\"\n",
    );
    Run::of(ws.command("publish 2026-03").env("NENCHO_TODAY", "2026-02-26")).exits(0);
    // The largest customers get March's subsidy in April.
    ws.ok("add 2026-03 --subsidy low=4.5,high=2 --replace --dry-run")
        .says(&["2026-03 is published", "This changes 2026-04, which is not published: high"]);
    let of_others = ws.ok("add 2026-03 --subsidy low=4,high=2.3 --replace");
    assert!(!of_others.out.contains("published"), "{}", of_others.out);

    let prices = "add 2026-03 --crude 70000 --lng 85000 --coal 19000";
    ws.ok(&format!("{prices} --replace --dry-run")).says(&["publish 2026-03 --correct"]);
    ws.ok(&format!("{prices} --corrected-on 2026-03-10 --dry-run"))
        .says(&["reissue it or let it stand: high"]);
    ws.ok("add 2026-03 --subsidy low=4,high=2 --replace");
    ws.ok("add 2026-03 --subsidy low=4,high=2.3 --replace").says(&["brings 2026-03 back"]);
}

#[test]
fn the_command_and_the_app_say_which_month_of_use_they_change() {
    let ws = by_month_of_use();
    ws.ok("publish 2026-02");
    ws.ok("add 2026-03 --subsidy low=4,high=2 --replace")
        .says(&["2026-02 is published, and this change calls for a correction: used"]);
    // The bills of May to April are for April to March.
    ws.ok("add 2026-06 --levy 4.81 --replace")
        .says(&["This changes 2026-04..2027-03, which is not published: used"]);

    let app = Served::start(&ws, "--lang en");
    let stamp = app.get("month?month=2026-03").value("stamp");
    let form = format!("month=2026-03&subsidy.national.low=1&replace=on&stamp={stamp}");
    let effect = "2026-03, which is not published: used";
    app.post("what-if", &form).is(200, &[effect]);
    app.post("month", &form).is(303, &[]);
    app.get("review?month=2026-03&done=saved").is(200, &[effect]);
    assert!(!app.get("month?month=2026-03&done=saved").text.contains(effect));
}

#[test]
fn a_bill_is_imported_under_its_month_of_use() {
    let ws = by_month_of_use();
    ws.write("bills.csv", "請求月,原油,LNG,石炭,調達単価\n2026-05,70000,85000,19000,7.25\n");
    ws.ok("import bills.csv").says(&["2025-11..2026-01", "This changes 2026-04, which"]);
    assert_eq!(ws.value("2026-04", "used", "metered.own").to_string(), "7.25");

    ws.write("unclear.csv", "適用月,調達単価\n2026-05,7.50\n");
    ws.refuses("import unclear.csv", &["--month-means billing", "--month-means use"]);
    ws.ok("import unclear.csv --month-means use");
    assert!(ws.read("inputs/series/own.toml").contains("\"2026-05\" = 7.5"));
}

#[test]
fn import_asks_where_tariffs_of_both_kinds_read_a_value() {
    let ws = by_month_of_use();
    add_tariff(&ws, "billed", false);
    ws.write("series.csv", "請求月,調達単価\n2026-05,7.25\n");
    ws.refuses("import series.csv", &["--for-tariffs billing", "filed under 2026-04"]);
    ws.ok("import series.csv --for-tariffs use");
    assert!(ws.read("inputs/series/own.toml").contains("\"2026-04\" = 7.25"));

    ws.write("fuels.csv", "請求月,原油,LNG,石炭\n2026-05,70000,85000,19000\n");
    ws.refuses("import fuels.csv", &["2025-12..2026-02", "2025-11..2026-01"]);
    ws.write(
        "fuels.csv",
        "請求月,算定期間,原油,LNG,石炭\n2026-05,2025-11..2026-01,70000,85000,19000\n",
    );
    ws.ok("import fuels.csv").says(&["This changes 2026-04, which is not published: billed, used"]);
}

#[test]
fn labels_and_pages_call_a_month_of_use_by_its_name() {
    let ws = by_month_of_use();
    ws.write("inputs/notices/all.toml", "layout = \"overview\"\nname = \"一覧\"\ntariffs = [\"used\"]\nmonths = 3\nfrom = \"2026-01\"\n");
    ws.ok("add 2026-01 --crude 70000 --lng 85000 --coal 19000");
    ws.ok("build 2026-03");
    ws.ok("diff 2026-03");
    assert!(ws.read("output/draft/2026-03/all/figures.csv").contains("（2026年1月使用分）"));
    ws.shows("draft/index.html", &["2026年3月使用分", "!2026年3月分"]);
    ws.shows("draft/2026-03/review.html", &["2026年3月使用分", "2026年2月使用分"]);
}
