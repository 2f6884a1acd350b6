//! Revisions that are announced before their month.

use crate::support::*;

fn plan(ws: &Ws, fixed: [&str; 2], tiers: [[&str; 3]; 2]) {
    let version = |from, fixed, [first, second, third]: [&str; 3]| {
        format!(
            "[[rates]]\nfrom = \"{from}\"\n{fixed}\ndirect_debit = 55\ntiers = [{{ up_to = 120, price = {first} }}, {{ up_to = 300, price = {second} }}, {{ price = {third} }}]\n"
        )
    };
    ws.write(
        "inputs/plans/home.toml",
        format!(
            "name = \"従量電灯\"\n{}{}",
            version("2023-06", fixed[0], tiers[0]),
            version("2024-04", fixed[1], tiers[1])
        ),
    );
}

fn revision(ws: &Ws, keys: &str, tariff: &str, bill: &str) {
    let case = format!(
        "[[part.case]]\nid = \"home\"\nlabel = \"従量電灯\"\nbill = {{ plan = \"home\", direct_debit = true, {bill} }}"
    );
    let head =
        "publisher = \"見本電力\"\nname = \"見直し\"\nlayout = \"revision\"\nfrom = \"2024-04\"";
    ws.write(
        "inputs/notices/new.toml",
        format!("{head}\n{keys}\n[[part]]\nid = \"low\"\ntitle = \"低圧\"\n{tariff}\n{case}"),
    );
}

/// 九州電力送配電's figures for 2024-04. The import prices are made up to give March's 1.86 and 0.02.
#[test]
fn both_bills_are_priced_in_an_earlier_month() {
    let ws = Ws::examples();
    plan(
        &ws,
        ["basic = { per = \"10A\", price = 316.24 }"; 2],
        [["18.28", "23.88", "26.88"], ["18.37", "23.97", "26.97"]],
    );
    ws.ok("add 2024-03 --crude 86000 --lng 100000 --coal 26000");
    let (tariff, bill) =
        ("tariff = \"kyushu-low\"\nrows = [\"metered\"]", "contract = 30, kwh = 250");
    revision(&ws, "sample = true", tariff, bill);
    ws.refuses("build 2024-04 --notice new", &["no fuel prices for the window 2023-11..2024-01"]);
    revision(&ws, "sample = true\npriced_in = \"2024-03\"", tariff, bill);
    ws.ok("publish 2024-04 --notice new --as-of 2024-02-06");
    ws.prints("published/2024-04/new", "low.metered.fuel=1.86 low.metered.island=0.02 low.metered.subsidy=-3.50 low.home.total@before=6136 low.home.total=6159");
    ws.shows(
        "published/2024-04/new/index.html",
        &[
            "2024年4月分の電気料金から",
            "2024年3月分の燃料価格などによる試算",
            "!価格で試算した調整単価",
        ],
    );
    ws.ok("check --strict");
}

/// 関西電力's figures.
#[test]
fn a_case_may_leave_out_the_adjustment_and_the_levy() {
    let ws = Ws::fixture("minimal");
    plan(
        &ws,
        ["minimum = { kwh = 15, price = 433.41 }", "minimum = { kwh = 15, price = 522.58 }"],
        [["20.31", "25.71", "28.70"], ["20.21", "25.61", "28.59"]],
    );
    revision(&ws, "", "", "kwh = 260, levy = false");
    ws.refuses("build 2024-04 --notice new", &["`adjustment = false, levy = false`"]);
    revision(
        &ws,
        "percent_decimals = 2\npending_approval = true",
        "",
        "kwh = 260, adjustment = false, levy = false",
    );
    ws.ok("publish 2024-04 --notice new");
    ws.prints("published/2024-04/new", "low.home.total@before=6110 low.home.total=6175 low.home.percent=1.06 low.home.minimum=522.58");
    ws.shows("published/2024-04/new/index.html", &["（申請中）", "調整額と再エネ賦課金を除く"]);
    ws.ok("check --strict");
}

#[test]
fn a_revision_that_changes_nothing_is_questioned() {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --name 架空電力");
    let part = "[[part]]\nid = 'low'\ntitle = '低圧'\ntariff = 'kansai-free-low'";
    let notice = format!("name = '見直し'\nlayout = 'revision'\nfrom = '2026-03'\n{part}");
    ws.write("inputs/notices/new.toml", notice);
    let publish = "publish 2026-03 --notice new";
    ws.refuses(publish, &["no term or plan of it changes in 2026-03", "withdraw"]);
    let fee = "\n[[fixed]]\nlabel = '手数料'\nfrom = '2026-03'\namounts = { first-15kwh = 1.50, metered = 0.10 }\n";
    ws.append("inputs/tariffs/kansai-free-low.toml", fee);
    ws.ok(publish);
}
