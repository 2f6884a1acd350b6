//! The 検算 workbook, really recalculated.

use std::collections::BTreeMap;

use calamine::{DataType, Reader, Xlsx};
use nencho::Decimal;

use crate::support::*;

/// Each figure's calculated value, and whether the workbook says that it agrees.
type Results = BTreeMap<String, (Decimal, bool)>;

fn recalculate(workbooks: &[Vec<u8>]) -> Vec<Results> {
    let ws = Ws::empty();
    let names: Vec<String> = (0..workbooks.len()).map(|number| format!("{number}.xlsx")).collect();
    names.iter().zip(workbooks).for_each(|(name, bytes)| ws.write(name, bytes));
    convert(&ws, "xlsx", &names);
    let read = |name: &String| {
        let mut workbook: Xlsx<_> =
            calamine::open_workbook(ws.root.join("out").join(name)).unwrap();
        let sheet = workbook.worksheet_range("検算").unwrap();
        let rows = sheet.rows().skip(5).map(|row| {
            (
                row[5].to_string(),
                (
                    Decimal::from_str_exact(&format!("{:.12}", row[1].as_f64().unwrap())).unwrap(),
                    row[3] == *"一致",
                ),
            )
        });
        let results: Results = rows.collect();
        assert_eq!(
            sheet[(2, 0)] == *"検算の結果：すべて一致",
            results.values().all(|(_, agrees)| *agrees)
        );
        results
    };
    names.iter().map(read).collect()
}

fn assert_values(results: &Results, ws: &Ws, folder: &str) {
    for (id, value) in ws.figures(folder) {
        // A notice shows six decimals of a value that has more, and a double blurs the twelfth.
        let shown = results[&id].0.round_dp(11).trunc_with_scale(6);
        assert_eq!(shown, value.parse().unwrap(), "{folder} {id}");
    }
}

/// Recalculates each of the `count` workbooks among the drafts.
fn assert_agreement(ws: &Ws, count: usize) {
    let (folders, workbooks): (Vec<String>, Vec<_>) = files(&ws.root.join("output"))
        .into_iter()
        .filter_map(|(name, bytes)| Some((name.strip_suffix("/workbook.xlsx")?.to_owned(), bytes)))
        .unzip();
    assert_eq!(folders.len(), count);
    for (folder, results) in folders.iter().zip(recalculate(&workbooks)) {
        assert_values(&results, ws, folder);
        let differing: Vec<_> = results.iter().filter(|(_, (_, agrees))| !agrees).collect();
        assert!(differing.is_empty(), "{folder} {differing:?}");
    }
}

/// Rows whose prices all end in half a sen, 1,100 yen above the base in one month and below it in
/// the next. The first average is a tie too, and the bill's levy is whole only in decimal.
fn ties() -> Ws {
    let ws = Ws::fixture("minimal");
    let rows: String = (0..200)
        .map(|n| format!("[[row]]\nid = \"r{n}\"\nlabel = \"{n}\"\nvoltage = \"low\"\n"))
        .collect();
    let units: String = (0..200).map(|n| format!("r{n} = {}.{}50\n", n / 10, n % 10)).collect();
    let fuel = "[[fuel]]\nfrom = \"2019-10\"\nweights = { crude = 0.57, coal = 0.3025 }\nbase_price = 39200\n[fuel.base_units]";
    ws.write(TARIFF, format!("name = \"端数\"\nlevy = true\n{rows}{fuel}\n{units}"));
    let average = |window, crude| {
        format!("[[average]]\nwindow = \"{window}\"\ncrude = {crude}\ncoal = 20000\n")
    };
    ws.write(PRICES, average("2024-11..2025-01", 60_000) + &average("2024-12..2025-02", 56_200));
    ws.write("inputs/levy.toml", "[[levy]]\nmonths = \"2025-01..2025-12\"\nrate = 1.15");
    ws.write(
        "inputs/plans/flat.toml",
        "name = \"一律\"\n[[rates]]\nfrom = \"2019-10\"\ntiers = [{ price = 20.01 }]",
    );
    ws.append(NOTICE, "[bill]\nplan = \"flat\"\nkwh = 100");
    ws
}

#[test]
fn every_figure_is_a_formula_and_no_verdict_is_stored() {
    let ws = ties();
    ws.ok("build --all --workbook");
    // 34,200 + 6,050 = 40,250; then 1,100 × 0.450 = 495, and 100 × 1.15 = 115.
    ws.prints("draft/2025-04/example-low", "average.fuel=40300 r4.fuel=0.50 bill.levy=115");
    ws.prints("draft/2025-05/example-low", "average.fuel=38100 r4.fuel=-0.50");
    let path = ws.root.join("output/draft/2025-04/example-low/workbook.xlsx");
    let mut workbook: Xlsx<_> = calamine::open_workbook(&path).unwrap();
    let (values, formulas) =
        (workbook.worksheet_range("検算").unwrap(), workbook.worksheet_formula("検算").unwrap());
    for id in ws.figures("draft/2025-04/example-low").keys() {
        let row = values.rows().position(|row| row[5] == **id).unwrap();
        assert!(
            !formulas.get_value((row as u32, 1)).unwrap().is_empty()
                && values[(row, 3)].to_string().is_empty(),
            "{id}"
        );
    }
    assert_eq!(
        workbook.worksheet_range("単価表").unwrap()[(9, 1)].to_string(),
        "0.5",
        "stored for Protected View"
    );
    // Windows keeps a deleted file for as long as it is open.
    drop(workbook);
    ws.ok("build 2025-04");
    assert!(!path.exists(), "a workbook of older figures is removed");
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_agrees_with_every_figure() {
    for (ws, count) in [(Ws::examples(), 55), (Ws::fixture("fictional"), 7), (ties(), 2)] {
        ws.ok("build --all --workbook");
        assert_agreement(&ws, count);
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn changing_the_coal_cell_gives_nenchos_figures_for_that_price() {
    // Over the cap in one; through both parameter sets in the other.
    for (month, notice, old, new) in [
        ("2026-02", "kyushu-regulated-low", "18082", "25000"),
        ("2019-10", "kyushu-islands-low", "12038", "13579"),
    ] {
        let (ws, folder) = (Ws::examples(), format!("draft/{month}/{notice}"));
        ws.ok(&format!("build {month} --notice {notice} --workbook"));
        let changed = rezip(
            &files(&ws.root)[&format!("output/{folder}/workbook.xlsx")],
            "xl/worksheets/sheet1.xml",
            |xml| {
                assert_eq!(xml.matches(&format!("<v>{old}</v>")).count(), 1);
                xml.replace(&format!("<v>{old}</v>"), &format!("<v>{new}</v>"))
            },
        );
        let results = &recalculate(&[changed])[0];
        assert!(!results["metered.fuel"].1 && results["metered.island"].1);
        ws.edit(PRICES, old, new);
        ws.ok(&format!("build {month} --notice {notice}"));
        assert_values(results, &ws, &folder);
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_agrees_with_random_formulas_and_every_recipe() {
    let (random, recipes) =
        (crate::pricing::fractions::random_formulas(500).0, crate::manual::all_recipes());
    for (ws, month, count) in [
        (random, "2025-04", 1),
        (recipes, "2026-04", 10),
        (crate::inputs::terms::with_capacity(), "2026-04", 1),
        (Ws::fixture("retailers"), "--all", 27),
    ] {
        ws.ok(&format!("build {month} --workbook"));
        assert_agreement(&ws, count);
    }
}
