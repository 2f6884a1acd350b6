//! Drafts, and publishing through the review's real forms.

use std::collections::BTreeSet;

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

/// Each address of the app on a page that starts so.
pub fn addresses(page: &Answer, start: &str) -> Vec<String> {
    let found = page.text.split('"').filter_map(|text| Some(&text[text.find(start)?..]));
    found.map(|address| address.split('#').next().unwrap().replace("&amp;", "&")).collect()
}

/// The ids of the figures that are yellow.
fn marked_figures(page: &Answer) -> BTreeSet<&str> {
    let links = page.text.split("class=\"figure changed\"").skip(1);
    links
        .map(|link| link.split("data-figure=\"").nth(1).unwrap().split('"').next().unwrap())
        .collect()
}

/// What follows each mark of changed words, up to the next tag.
fn marked_words(page: &Answer) -> Vec<&str> {
    let elements = page.text.split(" data-reworded").skip(1);
    elements.map(|element| element.split(['>', '<']).nth(1).unwrap()).collect()
}

#[test]
fn only_billed_prices_inputs_parameters_and_words_are_marked() {
    let ws = published();
    ws.edit(TARIFF, "0.136", "0.163");
    let notice = ws.read(NOTICE);
    ws.write(NOTICE, format!("notes = [\"窓口を移転します。\"]\n{notice}"));
    let app = Served::start(&ws, "");
    let beside = app.form(REVIEW, "前回と並べて見る").press("前回と並べて見る");
    let [old, new] = [0, 1].map(|side| app.get(&addresses(&beside, "marked?")[side]));
    for side in [&old, &new] {
        assert_eq!(marked_figures(side), ["metered.fuel-unit", "metered.total"].into());
    }
    assert_eq!(marked_words(&new), ["窓口を移転します。"]);
    assert!(marked_words(&old).is_empty());
}

#[test]
fn from_month_to_month_what_merely_follows_from_the_inputs_is_not_marked() {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --name 架空電力");
    ws.ok("publish 2026-03");
    ws.ok("add 2026-04 --crude 68874 --lng 83931 --coal 19000 --force");
    let app = Served::start(&ws, "");
    let beside = app.get("side-by-side?month=2026-04&notice=kansai-free-low");
    let beside = beside.is(200, &["2026年3月分", "2026年4月分"]);
    let new = app.get(&addresses(&beside, "marked?")[1]).is(200, &["43,900"]);
    let marked = marked_figures(&new);
    assert!(marked.contains("metered.total") && marked.contains("price.coal"), "{marked:?}");
    let follows =
        |id: &&str| ["average", "change", "previous", "crude"].iter().any(|it| id.contains(it));
    assert!(!marked.iter().any(follows), "{marked:?}");

    let alone = app.get(&addresses(&beside, "side-by-side?")[0]);
    assert_eq!(addresses(&alone, "marked?").len(), 1);
    app.get("side-by-side?month=2026-04").is(422, &[]);
}

#[test]
fn a_date_after_today_is_warned_of_before_publishing() {
    let ws = Ws::fixture("minimal");
    let app = Served::start_on(&ws, "2025-03-25", "--lang ja");
    let ask = |day| app.form(REVIEW, "公表へ進む").set("お知らせの日付", day).press("公表へ進む");
    ask("2025-03-26").is(200, &["（2025年3月26日）は、今日より先です"]);
    assert!(!ask("2025-03-25").is(200, &["公表しますか"]).text.contains("今日より先"));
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
    form.press("この理由と日付で表示する").is(200, &["value=\"基準単価の誤り\""]);
    let beside = form.press("前回と並べて見る");
    app.get(&addresses(&beside, "marked?")[1]).is(200, &[banner]);
    app.get(&addresses(&beside, "review?")[0]).is(200, &["value=\"基準単価の誤り\""]);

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
