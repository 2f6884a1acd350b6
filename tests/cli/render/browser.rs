//! Real Chromium over the site and every layout. `tests/browser/audit.js` does the driving.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::*;

/// The calculator on a notice's history page, with the library's bill on both sides of each edge.
fn calculator(ws: &Ws, month: &str, notice: &str, model_kwh: &str, published: &str) -> Value {
    let (file, scratch) = (format!("inputs/notices/{notice}.toml"), ws.twin());
    let usages = [0, 1, 14, 15, 16, 119, 120, 121, 299, 300, 301, 1_234, 99_999];
    let cases = usages.into_iter().zip([10, 15, 20, 30, 40, 50, 60].into_iter().cycle()).map(
        |(kwh, amperes)| {
            let text =
                ws.read(&file).replace(&format!("kwh = {model_kwh}"), &format!("kwh = {kwh}"));
            scratch.write(
                &file,
                text.replace("contract = 40", "contract = 30")
                    .replace("contract = 30", &format!("contract = {amperes}")),
            );
            let figures = nencho::Workspace::open(&scratch.root)
                .unwrap()
                .figures(month.parse().unwrap(), notice, None)
                .unwrap();
            let lines = [
                "basic",
                "minimum",
                "tier-1",
                "tier-2",
                "tier-3",
                "adjustment",
                "capacity",
                "subtotal",
                "levy",
                "total",
            ];
            let lines: Value = lines
                .into_iter()
                .filter_map(|line| {
                    Some((line, figures.get(&format!("bill.{line}")).ok()?.to_string()))
                })
                .collect();
            json!({ "amperes": amperes, "kwh": kwh, "lines": lines })
        },
    );
    json!({ "page": ws.root.join(format!("output/published/history/{notice}.html")), "total": published, "cases": Value::from_iter(cases) })
}

#[test]
#[ignore = "needs Chromium, and Node.js with tests/browser/package.json installed on NODE_PATH"]
fn pages_are_accessible_fit_a_phone_link_soundly_and_calculate_exactly() {
    let (april, february, awkward) = (Ws::examples(), Ws::examples(), crate::site::three_years());
    april.ok("publish 2025-04");
    april.ok("build 2025-04 --workbook");
    april.ok("diff 2025-04");
    february.ok("publish 2026-02");
    let rows = (0..60).map(|n| format!("[[row]]\nid = \"r{n}\"\ngroup = \"第{}群\"\nlabel = \"1灯につき\"\nvoltage = \"low\"\ndeemed_kwh = 900\n", n / 12));
    let units: String = (0..60).map(|n| format!("r{n} = {n}.5\n")).collect();
    let fuel = "[[fuel]]\nfrom = \"2025-01\"\nweights = { crude = 1 }\nbase_price = 99000\n[fuel.base_units]";
    awkward.write(
        "inputs/tariffs/sixty.toml",
        format!(
            "name = \"六十区分\"\nsubsidies = [\"country\"]\n{}{fuel}\n{units}",
            rows.collect::<String>()
        ),
    );
    awkward.write(
        "inputs/notices/sixty.toml",
        "tariff = \"sixty\"\nlayout = \"comparison\"\nfrom = \"2025-07\"",
    );
    awkward.ok("publish 2025-07");
    let (recipes, capacity) = (crate::manual::all_recipes(), crate::inputs::terms::with_capacity());
    [&recipes, &capacity].iter().for_each(|ws| drop(ws.ok("publish 2026-04")));
    let overviews = crate::notice::overview::of_every_shape();
    let job = json!({
        "folders": [overviews.root.join("output/published"), repository("output/published"), april.root.join("output/draft"), awkward.root.join("output/published"), recipes.root.join("output/published")],
        // The links of these are followed, but they are too alike to audit each.
        "alike": "/(2022-..|2023-..|2024-..)/low/|/202(4-..|5-..|6-0.)/chugoku/|history/(overview|one|nationwide)\\.(?!time-bands|kyushu)",
        "calculators": [
            calculator(&april, "2025-04", "kyushu-islands-low", "250", "7223"),
            calculator(&february, "2026-02", "kyushu-regulated-low", "250", "6341"),
            calculator(&february, "2026-02", "kyushu-free-low", "500", "13212"),
            calculator(&capacity, "2026-04", "capacity", "251", "8403"),
            calculator(&awkward, "2025-07", "low", "260", "6320"),
        ],
    });
    april.write("job.json", job.to_string());
    let report = tool(
        Command::new("node")
            .arg(repository("tests/browser/audit.js"))
            .arg(april.root.join("job.json")),
    );
    assert!(report.contains("pages audited, 65 bills compared"), "{report}");
}

#[test]
#[ignore = "needs Chromium, and Node.js with tests/browser/package.json installed on NODE_PATH"]
fn an_exported_fragment_fits_a_foreign_page_and_leaves_it_alone() {
    let ws = Ws::fixture("fictional");
    ws.ok("publish 2025-07");
    ws.ok("export 2025-07 --format html --out fragment.html");
    let script = repository("tests/browser/fragment.js");
    let report = tool(Command::new("node").arg(script).arg(ws.root.join("fragment.html")));
    assert_eq!(report.trim(), "6 prices seen");
}
