//! The table of classes, in which an area stands once.

use crate::support::*;

const PAGE: &str = "output/draft/2025-04/example-low/index.html";

/// A workspace whose notice is nothing but a table of classes with these rows.
pub fn with_rows(rows: &str) -> Ws {
    let ws = Ws::fixture("minimal");
    ws.lay_out(&format!(
        r#"<table style="classes" widths="1 3 2 3" split="true">
          <head><th>エリア</th><th>区分</th><th>適用<br/>単価<small>円/kWh</small></th><th>主な理由</th></head>
          {rows}
        </table>"#
    ));
    ws
}

/// A row that opens an area or, if `area` is empty, continues one.
pub fn row(area: &str, class: &str) -> String {
    let style = if area.is_empty() { "continued" } else { "" };
    let price = r#"<td><n id="metered.total"/></td>"#;
    format!(r#"<tr style="{style}"><th>{area}</th><th>{class}</th>{price}<td>燃料価格</td></tr>"#)
}

#[test]
fn an_area_spans_its_classes_and_each_value_knows_its_column() {
    let ws = with_rows(&[row("東北", "高圧"), row("", "特別高圧"), row("中国", "高圧")].concat());
    ws.ok("publish 2025-04");
    ws.ok("check --strict");
    ws.ok("build 2025-04");
    let page = ws.read(PAGE);
    let areas = Vec::from_iter(page.split("<tbody>").skip(1));
    assert_eq!(areas.len(), 2);
    assert!(areas[0].contains(r#"rowspan="2""#) && areas[0].contains("特別高圧"), "{page}");
    assert!(areas[1].contains(r#"rowspan="1""#) && areas[1].contains("中国"), "{page}");
    assert_eq!(page.matches(r#"<td data-label="適用単価 円/kWh">"#).count(), 3);
    assert_eq!(page.matches(r#"<td data-label="主な理由" class="left">"#).count(), 3);
}

#[test]
fn a_row_cannot_continue_nothing_or_name_an_area_of_its_own() {
    let named = row("", "特別高圧").replace("<th></th>", "<th>中国</th>");
    for rows in [row("", "高圧"), row("東北", "高圧") + &named] {
        with_rows(&rows).refuses("build 2025-04", &["templates/", "needs a row above it"]);
    }
}
