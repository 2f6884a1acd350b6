//! `export --draft`, against what is exported once the month is published.

use super::{Line, table};
use crate::support::served::Served;
use crate::support::*;

fn unmarked(mut lines: Vec<Line>) -> Vec<Line> {
    for line in &mut lines {
        assert_eq!(line.insert("見本".into(), String::new()).unwrap(), "下書き");
    }
    lines
}

#[test]
fn a_draft_has_the_lines_that_are_then_published_and_writes_nothing() {
    let ws = Ws::retailer();
    let before = files(&ws.root);
    let draft = table(&ws, "2026-03 --draft");
    assert_eq!(ws.ok("export 2026-03 --draft").out.lines().count(), draft.len() + 1);
    assert!(files(&ws.root) == before);
    ws.ok("publish 2026-03");
    assert_eq!(unmarked(draft), table(&ws, "2026-03"));
}

#[test]
fn the_draft_of_a_correction_has_the_next_number_beside_the_editions_that_stand() {
    let ws = Ws::retailer();
    ws.ok("publish 2026-03");
    ws.edit("inputs/tariffs/kansai-regulated-low.toml", "metered = 0.165", "metered = 0.156");
    let draft = table(&ws, "2026-03 --draft");
    ws.ok("publish 2026-03 --correct 基準単価の誤り --force");
    assert_eq!(unmarked(draft), table(&ws, "2026-03"));
}

#[test]
fn every_line_of_a_text_says_that_it_is_a_draft() {
    let ws = Ws::retailer();
    for format in ["text", "slip"] {
        let text = ws.ok(&format!("export 2026-04 --draft --format {format}")).out;
        let lines = Vec::from_iter(text.lines().filter(|line| !line.is_empty()));
        assert!(lines.len() > 20);
        assert_eq!(lines.iter().find(|line| !line.contains("下書き")), None);
    }
}

#[test]
fn the_app_offers_the_draft_before_anything_is_published() {
    let ws = Ws::retailer();
    let served = Served::start(&ws, "");
    served.get("hand-over?month=2026-03").is(200, &["id=\"draft\"", "value=\"2026-03\""]);
    served.get("export?month=2026-03&draft=on").is(200, &["-1.79", "下書き"]);
}

#[test]
fn an_error_in_a_notices_file_does_not_stop_the_export_of_an_edition() {
    let ws = Ws::fixture("release-0.3");
    let words = ["csv", "text", "html", "slip"].map(|it| format!("export 2026-04 --format {it}"));
    let whole = words.each_ref().map(|words| ws.ok(words).out);
    ws.append("inputs/notices/kansai.toml", "kwh = ");
    assert_eq!(words.each_ref().map(|words| ws.ok(words).out), whole);
    ws.refuses("export 2026-04 --draft", &["inputs/notices/kansai.toml"]);
}
