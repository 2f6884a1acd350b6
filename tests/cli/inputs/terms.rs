//! A supplier's own terms, through every command.

use crate::manual::all_recipes;
use crate::support::*;

const LOSS: &str = "inputs/tariffs/loss.toml";
const FORMULA: &str = "ROUND(MAX(mean - upper, 0) / (1 - loss) * 1.1, 2)";

/// The recipe with a capacity charge, alone and with a model bill.
pub fn with_capacity() -> Ws {
    let ws = all_recipes();
    for name in files(&ws.root)
        .into_keys()
        .filter(|name| name.starts_with("inputs/notices/") && !name.ends_with("/capacity.toml"))
    {
        std::fs::remove_file(ws.root.join(name)).unwrap();
    }
    ws.edit("inputs/tariffs/common.toml", "area", "levy = true\narea");
    ws.write("inputs/levy.toml", "[[levy]]\nmonths = \"2025-05..2026-04\"\nrate = 3.98");
    let rates = "basic = { per = \"10A\", price = 300.00 }\ntiers = [{ up_to = 120, price = 20.00 }, { price = 25.00 }]";
    ws.write(
        "inputs/plans/home.toml",
        format!("name = \"家庭用\"\n[[rates]]\nfrom = \"2026-01\"\n{rates}"),
    );
    ws.append("inputs/notices/capacity.toml", "[bill]\nplan = \"home\"\ncontract = 30\nkwh = 251");
    ws
}

#[test]
fn a_bad_formula_is_pointed_at() {
    let start = all_recipes();
    let (deep, long) =
        (format!("{}mean{}", "(".repeat(21), ")".repeat(21)), "1 + ".repeat(300) + FORMULA);
    let cases = [
        ("upper, 0)", "upper, 0", "`ROUND(MAX(` is never closed", "ROUND"),
        ("1.1, 2)", "1.1, 2))", "`,2))` closes none", ")"),
        ("mean - upper", "mean - * upper", "needs a number, a name or `(` here, not `*`", "*"),
        ("* 1.1", "^ 1.1", "not `^`", "^"),
        ("mean - upper", "mean - uper", "unknown name `uper`", "uper"),
        ("* 1.1", "* 税率", "unknown name `税率`", "税率"),
        ("MAX(", "MXA(", "did you mean `MAX`?", "MXA"),
        (", 2)\"", ")\"", "ROUND cannot take 1 argument", "ROUND"),
        ("* 1.1, 2", "* 1,100, 2", "a number has no commas", "ROUND"),
        ("upper, 0)", "upper, MIN(mean - 41,100))", "write 41100", "41,100"),
        ("upper, 0)", "upper, IF(mean > 1, 1,000.5))", "write 1000.5", "1,000.5"),
        ("1.1, 2", "1.1, loss", "must be a whole number", "loss"),
        ("MAX(mean - upper, 0)", "IF(7 < mean < upper, 1, 0)", "write AND(", "<"),
        ("ROUNDDOWN(price, 2)", "price - mean", "circle: mean → mean", "mean"),
        ("(1 - loss) *", "(1 - 1) * loss *", "divides by zero", "(1 - 1)"),
        ("0.069", "1", "divides by zero", "(1 - loss)"),
        (
            FORMULA,
            "(mean - upper) / (1 - loss)",
            "comes to 1.106337…, with more than four decimals",
            "(mean - upper) / (1 - loss)",
        ),
        (FORMULA, "(mean - upper) * loss", "comes to 0.07107, with more", "(mean - upper) * loss"),
        ("ROUNDDOWN(price, 2)", "FLOOR(price, -1)", "negative multiple", "-1"),
        ("ROUNDDOWN(price, 2)", &deep, "past the limit of 20", "("),
    ];
    for (from, to, says, spot) in cases {
        let ws = start.twin();
        ws.edit(LOSS, from, to);
        let err =
            ws.refuses("build 2026-04 --notice loss", &["inputs/tariffs/loss.toml:", says]).err;
        let lines: Vec<&str> = err.lines().filter_map(|line| line.strip_prefix("  | ")).collect();
        let marked: String =
            lines[0].chars().skip(lines[1].find('^').unwrap()).take(spot.chars().count()).collect();
        assert_eq!(marked, spot, "{err}");
    }
    let others = [
        (FORMULA, long.as_str(), "past the limit of 1000"),
        (" / (1 - loss)", "", "loss.toml:16: no formula uses the value `loss`"),
        ("value = 11.60", "value = 11.60, series = \"x\"", "needs exactly one of"),
        ("value = 0.069", "by_row = { meterd = 0.069 }", "there is no row `meterd`"),
        ("value = 0.069", "series = \"los\"", "there is no inputs/series/los.toml"),
        ("\"procurement\"", "\"total\"", "cannot name a term"),
        ("spot = {", "spot = { area = \"okinawa\",", "no spot prices for 沖縄"),
        ("from = \"2026-03\"", "from = \"2026-05\"", "no [[term]] covers 2026-04"),
        ("from = ", "replaces = [\"fuel\"]\nfrom = ", "not an earlier term"),
    ];
    for (from, to, says) in others {
        let ws = start.twin();
        ws.edit(LOSS, from, to);
        ws.refuses("build 2026-04 --notice loss", &[says]);
    }
}

#[test]
fn steps_that_square_each_other_are_refused_and_an_unused_branch_may_divide_by_zero() {
    let ws = all_recipes();
    let squares: String = (1..60)
        .map(|n| format!("v{n} = {{ label = \"{n}\", formula = \"v{0} * v{0}\" }}\n", n - 1))
        .collect();
    let huge = ws.twin();
    huge.edit(LOSS, "loss  = { label = \"損失率\", value = 0.069 }", &format!("v0 = {{ label = \"0\", formula = \"1 / 3\" }}\n{squares}loss = {{ label = \"率\", formula = \"v59\" }}"));
    huge.refuses("build 2026-04 --notice loss", &["has too many digits"]);
    ws.edit(LOSS, FORMULA, "IF(loss = 0.069, mean - upper, ROUND(1 / (loss - 0.069), 2))");
    ws.ok("build 2026-04 --notice loss --workbook");
    ws.prints("draft/2026-04/loss", "metered.total=1.03");
}

#[test]
fn a_charge_per_kw_is_a_line_of_the_bill_the_causes_and_the_data() {
    let ws = with_capacity();
    ws.ok("publish 2026-03");
    // The price goes from 0.55 to 1.47, and 30 A pay 3 × 88 and then 3 × 154.
    ws.ok("diff 2026-04 --detail").says(&[
        "spring -0.30\n procurement +1.22",
        "spring -75.30\n procurement +306.22\n capacity +198.00\n rounding -0.92",
    ]);
    ws.ok("publish 2026-04");
    // 900 + 2,400 + 131 × 25 + 251 × 1.47 + 462 = 7,405.97, and 998 of levy.
    ws.prints(
        "published/2026-04/capacity",
        "bill.contract-kw=3 bill.capacity=462.00 bill.adjustment=368.97 bill.total=8403",
    );
    let data = ws.read("output/published/data/prices/capacity.csv");
    assert!(
        data.contains(",subsidy,total,balancing,procurement,capacity,spring\n")
            && data.ends_with(",0.00,1.47,0.55,1.22,154.00,-0.30\n"),
        "{data}"
    );
    for page in ["2026-04/capacity/index.html", "history/capacity.html", "index.html"] {
        ws.shows(&format!("published/{page}"), &["!燃料"]);
    }
    assert!(
        ["feed.xml", "2026-04/capacity/figures.csv"]
            .iter()
            .all(|name| !ws.read(&format!("output/published/{name}")).contains("燃料"))
    );
    ws.ok("check --strict");
    ws.edit("inputs/series/capacity.toml", "154.00", "145.00");
    ws.exits(1, "check").says(&["notice.pdf: page 1: metered.capacity does not recompute: published 154.00, recomputed 145.00"]);

    ws.edit("inputs/plans/home.toml", "\"10A\"", "\"contract\"");
    ws.refuses("build 2026-04", &["this bill needs `contract_kw`"]);
    ws.edit("inputs/notices/capacity.toml", "contract = 30", "contract_kw = 2.5");
    assert_eq!(ws.value("2026-04", "capacity", "bill.capacity").to_string(), "362.50");
}

#[test]
fn a_revision_works_the_old_formula_and_the_new() {
    let ws = with_capacity();
    let term = "id = \"procurement\"\nlabel = \"電源調達調整単価\"\nfrom = \"2026-04\"\nformula = \"ROUND(price - upper, 2)\"";
    let values = "price = { label = \"平均\", spot = { window = { months = 1, lag = 2 } } }\nupper = { label = \"追加調整基準\", value = 10.00 }";
    ws.append(LOSS, &format!("[[term]]\n{term}\n[term.values]\n{values}"));
    let case = "[[part.case]]\nid = \"home\"\nlabel = \"家庭\"\nbill = { plan = \"home\", contract = 30, kwh = 100 }";
    ws.write("inputs/notices/new.toml", format!("name = \"見直し\"\nlayout = \"revision\"\nfrom = \"2026-04\"\n[[part]]\nid = \"p\"\ntitle = \"低圧\"\ntariff = \"capacity\"\n{case}"));
    ws.ok("publish 2026-04");
    // 2.64 for 1.22, less 0.30, on 100 kWh; and 154.00 for 88.00 on 3 kW.
    ws.prints("published/2026-04/new", "p.metered.procurement@before=1.22 p.metered.procurement=2.64 p.procurement.upper@before=11.60 p.home.difference=310");
    ws.shows(
        "published/2026-04/new/index.html",
        &["見直し前の電源調達調整単価の算定", "見直し後の電源調達調整単価の算定", "!燃料"],
    );
}

#[test]
fn a_series_takes_a_value_once_and_an_unconfirmed_formula_blocks_publishing() {
    let ws = all_recipes();
    assert!(
        ws.read("inputs/series/cost.toml")
            .ends_with("[values]\n\"2026-03\" = 9.10\n\"2026-04\" = 12.34\n")
    );
    ws.ok("add 2026-04 --value cost=12.34").says(&["Nothing changed"]);
    ws.refuses("add 2026-04 --value cost=12.43", &["already 12.34", "--replace"]);
    ws.refuses("add 2026-04 --value cots=1", &["did you mean `cost`?"]);
    ws.refuses("build 2026-05 --notice typed", &["--value cost=N"]);
    ws.ok("add 2026-06 --value capacity=１６０ --replace --source 通知");
    let values = "\"2026-04..2026-05\" = 154.00\n\"2026-06\" = { value = 160, source = \"通知\" }\n\"2026-07..2027-03\" = 154.00\n";
    assert!(ws.read("inputs/series/capacity.toml").ends_with(values));
    ws.ok("build --all --notice typed").says(&["Built 2 drafts"]);
    ws.edit(
        "inputs/tariffs/typed.toml",
        "from = ",
        "unconfirmed = \"from memory\"\nconfirmed = [\"values\"]\nfrom = ",
    );
    ws.refuses("publish 2026-04 --notice typed", &["unconfirmed value: from memory"]);
}

#[test]
fn a_term_for_some_rows_and_a_market_price_that_comes_later() {
    let ws = Ws::fixture("fictional");
    ws.append("inputs/tariffs/low.toml", "[[fixed]]\nid = \"green\"\nlabel = \"環境価値単価\"\nfrom = \"2025-06\"\nrows = [\"metered\"]\namounts = { metered = 0.40 }");
    ws.write("inputs/notices/early.toml", "tariff = \"high\"\nlayout = \"breakdown\"\nfrom = \"2025-07\"\nannounced_later = [\"market\"]");
    let means = ws.read("inputs/spot-prices.toml");
    ws.write("inputs/spot-prices.toml", "");
    ws.ok("publish 2025-07 --notice early --notice low");
    ws.prints("published/2025-07/low", "metered.total=-2.05 block.total=-36.75 bill.green=98.00");
    // The −1.47 of the whole tariff, less its 0.40 of market.
    ws.prints("published/2025-07/early", "high.total=-1.87");
    ws.shows(
        "published/2025-07/early/index.html",
        &["市場価格調整単価は、決まりしだい別にお知らせします"],
    );
    assert!(
        ws.read("output/published/data/prices/early.csv").contains(",-0.23,0.06,,-0.50,-1.20,\n")
    );
    ws.write("inputs/spot-prices.toml", means);
    ws.edit(
        "inputs/tariffs/high.toml",
        "lag = 2 }\nbands",
        "lag = 2 }\ntext = \"当社の文\"\nbands",
    );
    ws.ok("publish 2025-07 --notice high");
    ws.ok("check --strict");
}

#[test]
fn bands_by_weekday_are_imported_and_billed_each_at_its_price() {
    let ws = crate::manual::recipes().0;
    ws.write("inputs/spot-prices.toml", "");
    // The day of the month as the price. February 2026 has four Sundays, 1 to 22, and two days off.
    let rows =
        (1..=28).flat_map(|day| (1..=48).map(move |code| format!("2026/02/{day},{code},{day}\n")));
    ws.write(
        "spot.csv",
        format!("受渡日,時刻コード,エリアプライス東京(円/kWh)\n{}", rows.collect::<String>()),
    );
    ws.ok("import spot.csv --months 2026-04")
        .says(&["08:00-22:00 mon,tue,wed,thu,fri,sat without 2 days off 14.82"]);
    // 406 − 46 − 34 = 326 over 22 days; and (406 × 48 − 326 × 28) ÷ (1,344 − 616) = 14.2307…
    assert_eq!(
        ["daytime", "other"]
            .map(|id| ws.value("2026-04", "bands", &format!("procurement.{id}")).to_string()),
        ["14.818181", "14.230769"]
    );
    ws.ok("import spot.csv --months 2026-04").says(&["Nothing changed"]);
    let times = ["day", "night"]
        .map(|id| format!("{{ id = \"{id}\", label = \"{id}\", price = 20.00, row = \"{id}\" }}"));
    ws.write(
        "inputs/plans/times.toml",
        format!(
            "name = \"時間帯別\"\n[[rates]]\nfrom = \"2026-01\"\ntimes = [{}]",
            times.join(", ")
        ),
    );
    ws.edit("inputs/tariffs/bands.toml", "area", "levy = false\narea");
    ws.append(
        "inputs/notices/bands.toml",
        "[bill]\nplan = \"times\"\nkwh = { day = 100, night = 10 }",
    );
    ws.ok("build 2026-04 --notice bands");
    ws.prints("draft/2026-04/bands", "day.total=1.53 night.total=1.29 bill.adjustment=165.90");
    ws.refuses("build 2026-06 --notice bands", &["the days off of 2026-04 are not known"]);
}

#[test]
fn a_window_that_ends_in_the_billing_month_is_worded_so() {
    let ws = Ws::fixture("fictional");
    ws.edit("inputs/tariffs/high.toml", "lag = 2 }\nbands", "lag = 0 }\nbands");
    ws.write("inputs/spot-prices.toml", ws.read("inputs/spot-prices.toml").replace("04-", "06-"));
    ws.ok("build 2025-06 --notice high");
    ws.shows("draft/2025-06/high/index.html", &["料金の適用月の1日から末日までの価格", "!0か月"]);
}

#[test]
fn the_last_releases_templates_still_publish_old_tariffs_and_new() {
    let copy_into = |ws: &Ws| {
        files(&repository("tests/fixtures/templates-0.1"))
            .iter()
            .for_each(|(name, bytes)| ws.write(name, bytes))
    };
    for (ws, months) in [
        (Ws::examples(), ["2025-04", "2026-02"]),
        (Ws::fixture("fictional"), ["2025-06", "2025-07"]),
    ] {
        copy_into(&ws);
        for month in months {
            ws.ok(&format!("build {month} --workbook"));
            ws.ok(&format!("diff {month}"));
            ws.ok(&format!("publish {month}"));
        }
        ws.ok("check --strict");
    }
    let ws = with_capacity();
    copy_into(&ws);
    ws.refuses("build 2026-04", &["parts/bill.xml", "without its line `bill.capacity`"]);
    std::fs::remove_file(ws.root.join("templates/parts/bill.xml")).unwrap();
    ws.refuses("publish 2026-04", &["leaves the charges per kW out of the calculator"]);
}

#[test]
fn a_formula_reads_an_earlier_term_before_its_rounding() {
    let ws = Ws::empty();
    ws.write("inputs/settings.toml", "publisher = \"架空電力\"");
    ws.write(
        "inputs/notices/own.toml",
        "layout = \"breakdown\"\nfrom = \"2026-03\"\ntariff = \"own\"",
    );
    let cases = [
        ("ROUND(1 / 3, 2)", "", "1.00"),
        ("FLOOR(0.37, 0.1)", "", "1.11"),
        ("ROUND(1 / 3, 2) + 1", "", "3.99"),
        ("ROUND(1 / 3, 2)", "values.first_unrounded = { label = \"指定値\", value = 2 }", "6.00"),
    ];
    for (first, values, tripled) in cases {
        let tariff = format!(
            r#"name = "独自"
row = [{{ id = "metered", label = "1kWhにつき", voltage = "low" }}]
[[term]]
id = "first"
label = "第一"
from = "2026-01"
formula = "{first}"
[[term]]
id = "second"
label = "第二"
from = "2026-01"
formula = "ROUNDDOWN(first_unrounded * 3, 2)"
{values}"#
        );
        ws.write("inputs/tariffs/own.toml", tariff);
        assert_eq!(ws.value("2026-03", "own", "metered.second").to_string(), tripled, "{first}");
    }
    ws.edit("inputs/tariffs/own.toml", "* 3", "* second_unrounded");
    ws.refuses("build 2026-03", &["own.toml:12", "second_unrounded"]);
}
