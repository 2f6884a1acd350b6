//! What a PDF looks like on paper: the size of its text, where its lines end, and its pages.

use std::process::Command;

use hayro_syntax::Pdf;
use hayro_syntax::object::Number;

use super::classes::{row, with_rows};
use crate::support::*;

/// The drafts' PDFs, by their paths under `output`.
fn pdfs(ws: &Ws) -> Vec<(String, Vec<u8>)> {
    let all = files(&ws.root.join("output")).into_iter();
    Vec::from_iter(all.filter(|(name, _)| name.starts_with("draft/") && name.ends_with(".pdf")))
}

/// Every layout, with a chart, gauges, sets and a table of many months.
fn drafts_of_every_kind() -> [Ws; 3] {
    let examples = Ws::examples();
    examples.ok("publish 2025-01..2025-03 --notice chugoku");
    examples.ok("build 2025-04");
    let retailer = Ws::fixture("release-0.3");
    retailer.ok("build 2026-04");
    [examples, retailer, too_wide_for_a4()]
}

/// Twenty amounts in a row, of which ten fit the paper.
fn too_wide_for_a4() -> Ws {
    let ws = Ws::fixture("minimal");
    let head = String::from_iter((1..=20).map(|column| format!("<th>第{column}欄</th>")));
    let amounts = r#"<td><n id="metered.total" unit="円/kWh"/></td>"#.repeat(20);
    ws.lay_out(&format!(
        "<table><head><th>区分</th>{head}</head><tr><th>1kWhにつき</th>{amounts}</tr></table>"
    ));
    ws.ok("build 2025-04");
    ws
}

/// The size in points of each font that is chosen. It fails if any text could be scaled afterwards.
fn text_sizes(pdf: Vec<u8>) -> Vec<f64> {
    let mut sizes = Vec::new();
    for page in Pdf::new(pdf).unwrap().pages().iter() {
        let mut operations = page.operations();
        while let Some(operation) = operations.next() {
            let numbers = operation.operands().filter_map(|it| it.clone().into_number());
            let numbers = Vec::from_iter(numbers.map(|number: Number| number.as_f64().abs()));
            match &operation.operator[..] {
                b"Tf" => sizes.push(numbers[0]),
                b"cm" | b"Tm" => assert_eq!(numbers[..4], [1.0, 0.0, 0.0, 1.0]),
                _ => {}
            }
        }
    }
    sizes
}

/// The lines of each page as Poppler reads them, without spaces.
fn pages(ws: &Ws, name: &str) -> Vec<Vec<String>> {
    let path = ws.root.join("output").join(name);
    let text = tool(Command::new("pdftotext").arg("-layout").arg(path).arg("-"));
    let lines = |page: &str| Vec::from_iter(page.lines().map(|line| line.replace(' ', "")));
    text.split_terminator('\u{c}').map(lines).collect()
}

#[test]
fn no_text_is_smaller_than_eight_points() {
    for (name, pdf) in drafts_of_every_kind().iter().flat_map(pdfs) {
        let smallest = text_sizes(pdf).into_iter().reduce(f64::min);
        assert_eq!(smallest, Some(8.0), "{name}");
    }
}

#[test]
fn a_table_too_wide_for_the_paper_is_divided_and_repeats_its_labels() {
    let ws = too_wide_for_a4();
    let page = ws.text("draft/2025-04/example-low/index.html");
    let tables = Vec::from_iter(page.split("区分").skip(1));
    assert!(tables.len() > 1 && tables.iter().all(|table| table.contains("1kWhにつき")), "{page}");
    assert!((1..=20).all(|column| page.matches(&format!("第{column}欄")).count() == 1), "{page}");
    assert_eq!(page.matches("円/kWh").count(), 20);
    let html = ws.read("output/draft/2025-04/example-low/index.html");
    assert!(html.contains(r#"<table class="stacked">"#) && html.contains(r#"data-label="第20欄""#));
    ws.ok("publish 2025-04");
    ws.ok("check --strict");
}

#[test]
#[ignore = "needs poppler on the PATH"]
fn no_line_ends_within_an_amount_a_date_or_a_label() {
    let ws = Ws::fixture("minimal");
    // Each paragraph is one character longer, so that a line would end at every place in turn.
    let sentence = r#"2026年4月分は「1kWhにつき」で<n id="metered.total" unit="円/kWh"/>です。"#;
    let paragraphs = (25..60).map(|count| format!("<p>{}{sentence}</p>", "あ".repeat(count)));
    ws.lay_out(&paragraphs.collect::<String>());
    ws.ok("build 2025-04");
    let price = ws.figures("draft/2025-04/example-low")["metered.total"].replace('-', "▲");
    let lines = pages(&ws, "draft/2025-04/example-low/notice.pdf").concat();
    for whole in ["2026年4月分", "1kWhにつき", &format!("{price}円/kWh")] {
        let found = lines.iter().filter(|line| line.contains(whole)).count();
        assert_eq!(found, 35, "{whole} in {lines:#?}");
    }
    assert!(!lines.iter().any(|line| line.starts_with(['。', '」']) || line.ends_with('「')));
}

#[test]
#[ignore = "needs poppler on the PATH"]
fn each_page_with_a_triangle_explains_it() {
    let mut later_pages = 0;
    for ws in drafts_of_every_kind() {
        for (name, _) in pdfs(&ws) {
            for (at, page) in pages(&ws, &name).iter().map(|lines| lines.concat()).enumerate() {
                assert_eq!(page.contains('▲'), page.contains("▲はマイナス"), "{name}, page {at}");
                later_pages += usize::from(at > 0 && page.matches('▲').count() > 1);
            }
        }
    }
    assert!(later_pages > 0);
}

#[test]
#[ignore = "needs poppler on the PATH"]
fn an_areas_classes_stay_on_one_page() {
    let area = |area: usize| {
        let classes = (1..7).map(|_| row("", &format!("{area}番の区分")));
        row(&format!("{area}番の地域"), &format!("{area}番の区分")) + &classes.collect::<String>()
    };
    let ws = with_rows(&String::from_iter((10..30).map(area)));
    ws.ok("build 2025-04");
    let pages = pages(&ws, "draft/2025-04/example-low/notice.pdf");
    assert!(pages.len() > 2);
    for page in pages.iter().map(|lines| lines.concat()) {
        assert_eq!(
            page.matches("番の区分").count(),
            7 * page.matches("番の地域").count(),
            "{page}"
        );
    }
}
