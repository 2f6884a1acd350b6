//! The whole text of one page of each layout, and of an e-mail, so that no word changes unseen.

use std::fs;

use html5gum::{Token, Tokenizer};
use similar::TextDiff;

use crate::support::*;

const REWRITE: &str = "NENCHO_REWRITE_SNAPSHOTS";
const WITHIN_A_LINE: [&[u8]; 6] = [b"span", b"small", b"a", b"b", b"strong", b"tspan"];

#[test]
fn comparison() {
    holds("comparison", &draft(&Ws::examples(), "2025-04", "kyushu-islands-low"));
}

#[test]
fn breakdown() {
    holds("breakdown", &draft(&Ws::retailer(), "2026-02", "kansai"));
}

#[test]
fn letter() {
    holds("letter", &draft(&Ws::retailer(), "2026-03", "biz-kyushu"));
}

#[test]
fn overview() {
    holds("overview", &draft(&Ws::retailer(), "2026-03", "biz"));
}

#[test]
fn revision() {
    holds("revision", &draft(&Ws::retailer(), "2026-04", "rev2026"));
}

#[test]
fn mail() {
    let ws = Ws::retailer();
    ws.ok("publish 2026-03 --notice biz");
    holds("mail", &ws.ok("export 2026-03 --notice biz --format text").out);
}

#[track_caller]
pub fn holds(name: &str, text: &str) {
    let path = repository(&format!("tests/cli/notice/snapshots/{name}.txt"));
    if std::env::var_os(REWRITE).is_some() {
        fs::write(&path, text).unwrap();
    }
    let kept = fs::read_to_string(&path).unwrap();
    assert!(
        kept == text,
        "{name}.txt differs. If that is meant, run this test with {REWRITE}=1.\n{}",
        TextDiff::from_lines(kept.as_str(), text).unified_diff().context_radius(1)
    );
}

fn draft(ws: &Ws, month: &str, notice: &str) -> String {
    ws.ok(&format!("build {month} --notice {notice}"));
    plain_text(&ws.read(&format!("output/draft/{month}/{notice}/index.html")))
}

/// A line for each paragraph and each line of a table, with bars between the cells.
pub fn plain_text(html: &str) -> String {
    let mut text = String::new();
    for Ok(token) in Tokenizer::new(html.split_once("<body>").unwrap().1) {
        match token {
            Token::String(words) => text += &String::from_utf8_lossy(&words).replace('\n', " "),
            Token::StartTag(tag) if tag.name.as_slice() == b"br" => text += " ",
            Token::EndTag(tag) => text += after_the_end_of(&tag.name),
            _ => {}
        }
    }
    let lines = text.lines().map(|line| line.trim().trim_end_matches(" |"));
    lines.filter(|line| !line.is_empty()).flat_map(|line| [line, "\n"]).collect()
}

fn after_the_end_of(element: &[u8]) -> &'static str {
    match element {
        b"th" | b"td" => " | ",
        // The labels of a drawing.
        b"text" => " ",
        _ if WITHIN_A_LINE.contains(&element) => "",
        _ => "\n",
    }
}
