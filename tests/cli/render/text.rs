//! Users' text stays text in every output.

use calamine::Reader;

use crate::support::*;

#[test]
fn markup_and_formulas_in_names_stay_text() {
    const NASTY: &str = "=1+1 <script>alert(1)</script> #panic() $x$ {{ 1 }} & \"q\" 1,234.56円";
    let ws = Ws::fixture("minimal");
    ws.edit(
        NOTICE,
        "\"見本電力\"",
        &format!("'{NASTY}'\nnotes = ['{NASTY}']\ncontact = '{NASTY}'"),
    );
    ws.edit(TARIFF, "\"低圧\"", &format!("'{NASTY}'"));
    ws.edit(TARIFF, "\"1kWhにつき\"", &format!("'{NASTY}'"));
    ws.ok("build --workbook");
    ws.ok("publish 2025-04 --as-of 2025-03-20");
    ws.ok("diff 2025-04 --against 2025-04");
    Run::of(ws.command("publish 2025-04 --correct").arg(NASTY)).exits(0);
    ws.ok("check --strict");
    for (name, bytes) in files(&ws.root.join("output")) {
        let text = String::from_utf8_lossy(&bytes);
        match name.rsplit('.').next() {
            // The page behind a replaced edition's link names no one.
            _ if name == "published/2025-04/index.html" => {}
            Some("html" | "xml") => assert!(
                !text.contains("<script>alert") && text.contains("&lt;script&gt;alert(1)&lt;"),
                "{name}"
            ),
            Some("csv") => {
                let cells: Vec<_> =
                    csv::Reader::from_reader(&bytes[..]).records().map(Result::unwrap).collect();
                assert!(cells.iter().flatten().all(|cell| !cell.starts_with('=')), "{name}");
                assert!(
                    cells.iter().flatten().any(|cell| cell.starts_with(&format!("'{NASTY}"))),
                    "{name}"
                );
            }
            _ => {}
        }
    }
    roxmltree::Document::parse(&ws.read("output/published/feed.xml")).unwrap();
    let mut workbook: calamine::Xlsx<_> =
        calamine::open_workbook(ws.root.join("output/draft/2025-04/example-low/workbook.xlsx"))
            .unwrap();
    assert_eq!(workbook.worksheet_range("単価表").unwrap().get_value((5, 0)).unwrap(), NASTY);
    for sheet in workbook.sheet_names() {
        assert!(
            workbook
                .worksheet_formula(&sheet)
                .unwrap()
                .cells()
                .all(|(.., formula)| !formula.contains("script"))
        );
    }
}

#[test]
fn a_name_with_quotes_and_braces_survives_init() {
    let ws = Ws::empty();
    Run::of(ws.command("init . --name").arg("\"A\\B\" {sample} 'C'")).exits(0);
    ws.ok("build");
    assert!(
        ws.read("output/draft/2026-03/example-low/index.html")
            .contains("&quot;A\\B&quot; {sample} &#39;C&#39;")
    );
}
