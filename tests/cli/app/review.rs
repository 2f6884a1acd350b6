//! Drafts, and publishing through the review's real forms.

use crate::support::served::{Answer, Served};
use crate::support::*;

const REVIEW: &str = "review?month=2025-04";
const PAGE: &str = "output/published/2025-04/example-low/index.html";

fn published() -> Ws {
    let ws = Ws::fixture("minimal");
    ws.ok("publish 2025-04 --as-of 2025-03-25");
    ws
}

/// Without what only a draft or only the site has.
fn body(page: &str) -> &str {
    let from = page.find("に訂正しました").or(page.find("に取り下げました")).unwrap();
    page[from..].split("</main>").next().unwrap()
}

fn text(answer: &Answer) -> &str {
    std::str::from_utf8(&answer.body).unwrap()
}

#[test]
fn the_draft_of_a_correction_is_the_edition_with_the_reason_and_date_just_typed() {
    let ws = published();
    ws.edit(TARIFF, "0.136", "0.163");
    let app = Served::start(&ws, "");
    let untyped = app.form(REVIEW, "訂正の理由").press("下書きHTML");
    untyped.is(200, &["ここに訂正の理由が入ります", "訂正した数値"]);

    let form = app.form(REVIEW, "訂正の理由").set("訂正の理由", "基準単価の誤り");
    let form = form.set("お知らせの日付", "2025-03-28");
    let banner = "2025年3月28日に訂正しました：基準単価の誤り";
    // (41,100 − 27,400) ÷ 1,000 is 13.7, which gives 1.86 at 0.136 and 2.23 at 0.163.
    let table = ["metered.total.superseded\">1.86", "metered.total\">2.23"];
    let draft = form.press("下書きHTML").is(200, &[banner]).is(200, &table);
    let shown = form.press("この理由と日付で表示する").is(200, &["value=\"基準単価の誤り\""]);
    let frame = shown.text.split('"').rfind(|address| address.contains("marked?")).unwrap();
    let frame = frame[frame.find("marked?").unwrap()..].replace("&amp;", "&");
    app.get(&frame).is(200, &[banner]);

    let question = form.press("公表へ進む").is(200, &["reason=%E5%9F%BA"]);
    app.form_in(&question, "公表する").submit().is(303, &["done=published"]);
    assert_eq!(body(text(&draft)), body(&ws.read(PAGE)));
    let of_the_edition = app.get("draft/2025-04/example-low/index.html").is(200, &[banner]);
    assert_eq!(body(text(&of_the_edition)), body(&ws.read(PAGE)));
}

#[test]
fn the_draft_of_a_republished_month_tells_of_the_withdrawal() {
    let ws = published();
    ws.ok("withdraw 2025-04 --notice example-low --reason 時期の誤り");
    let app = Served::start(&ws, "");
    let form = app.form(REVIEW, "お知らせの日付").set("お知らせの日付", "2026-12-25");
    form.press("下書きHTML").is(200, &["に取り下げました。理由：時期の誤り", "2026年12月25日"]);
}

#[test]
fn back_after_publishing_says_that_it_is_published() {
    let ws = Ws::fixture("minimal");
    let app = Served::start(&ws, "");
    let review = app.form(REVIEW, "公表へ進む");
    let question = app.form_in(&review.press("公表へ進む"), "公表する");
    question.submit().is(303, &["done=published"]);
    review.press("公表へ進む").is(200, &["同じ内容で公表済みです"]);
    question.submit().is(303, &["done=unchanged"]);

    ws.edit(TARIFF, "0.136", "0.163");
    question.submit().is(422, &["id=\"failure\""]);
    assert!(!ws.read(PAGE).contains("2.23"));
}

#[test]
fn a_reason_that_cannot_be_printed_is_refused_beside_its_field() {
    let ws = published();
    ws.edit(TARIFF, "0.136", "0.163");
    let before = files(&ws.root);
    let app = Served::start(&ws, "");
    let correction = app.form(REVIEW, "訂正の理由").set("訂正の理由", "𠮷田の誤り");
    for button in ["公表へ進む", "下書きPDF"] {
        correction.press(button).is(422, &["id=\"reason-error\""]);
    }
    let withdrawal = app.form("withdraw?edition=2025-04/example-low", "why");
    withdrawal.set("why", "𠮷田の誤り").submit().is(422, &["id=\"why-error\""]);
    assert!(files(&ws.root) == before);
}
