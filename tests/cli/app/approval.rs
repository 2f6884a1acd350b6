//! Approving through the app's real forms, and what the pages then say.
//!
//! The tariff's price is (41,100 − 27,400) ÷ 1,000 × its unit: 1.86 at 0.136, and 2.23 at 0.163.

use super::review::addresses;
use crate::support::served::{Answer, Served};
use crate::support::*;

const REVIEW: &str = "review?month=2025-04";
const MONTH: &str = "month?month=2025-04";
const APPROVALS: &str = "output/approvals.toml";
const PAGE: &str = "output/published/2025-04/example-low/index.html";
const APPROVED: &str = "2025年3月25日に山田さんが承認しました";

fn started(ws: &Ws) -> Served {
    Served::start_on(ws, "2025-03-25", "--lang ja")
}

fn press(app: &Served, button: &str) -> Answer {
    app.form(REVIEW, button).press(button)
}

fn approve(app: &Served, page: &Answer, by: &str) -> Answer {
    app.form_in(page, "承認する").set("承認する人の名前", by).press("承認する")
}

fn publish(app: &Served) {
    app.form_in(&press(app, "公表へ進む"), "公表する").submit().is(303, &["done=published"]);
}

fn require_approval(app: &Served, is_on: bool) {
    app.form("settings", "保存する")
        .tick("承認のないお知らせは公表しない", is_on)
        .submit()
        .is(303, &[]);
}

#[test]
fn an_approval_is_recorded_for_the_code_shown_and_follows_the_edition() {
    let ws = Ws::fixture("minimal");
    let app = started(&ws);
    assert!(!app.get(MONTH).text.contains("承認"));
    let page = press(&app, "承認へ進む");
    approve(&app, &page, " ").is(422, &["id=\"by-error\""]);
    assert!(!ws.root.join(APPROVALS).exists());

    let code = page.value("code");
    app.get(&addresses(&page, "draft/2025-04/summary.html")[0]).is(200, &[&code, "1.86"]);
    press(&app, "確認票をダウンロード").is(200, &["%PDF-", "review.pdf"]);
    press(&app, "確認票を詳細まで見る").is(200, &[&code]);
    app.follow(&approve(&app, &page, "山田")).is(200, &["承認を記録しました", APPROVED, &code]);
    assert!(ws.read(APPROVALS).contains(&format!("code = \"{code}\"")));
    app.get(MONTH).is(200, &[APPROVED]);

    publish(&app);
    app.get("archive").is(200, &[&format!("第1版は、{APPROVED}"), &code]);
    assert!(!app.get(MONTH).text.contains("承認"));
    ws.ok("withdraw 2025-04 --notice example-low --reason 時期の誤り");
    app.get("archive").is(200, &[&format!("第1版は、{APPROVED}")]);
}

#[test]
fn a_page_that_went_stale_is_refused_and_keeps_the_name() {
    let ws = Ws::fixture("minimal");
    let app = started(&ws);
    let stale = press(&app, "承認へ進む");
    ws.edit(TARIFF, "0.136", "0.163");
    let refused = approve(&app, &stale, "<山田>");
    let refused =
        refused.is(422, &["この画面を表示した後に内容が変わった", "value=\"&lt;山田&gt;\""]);
    assert!(!ws.root.join(APPROVALS).exists());
    assert_ne!(refused.value("code"), stale.value("code"));

    let approved = app.form_in(&refused, "承認する").submit();
    app.follow(&approved).is(200, &["&lt;山田&gt;さんが承認しました"]);
}

#[test]
fn a_change_after_the_approval_is_named_and_stops_publishing_until_it_is_approved() {
    let ws = Ws::fixture("minimal");
    let app = started(&ws);
    approve(&app, &press(&app, "承認へ進む"), "山田").is(303, &[]);
    ws.edit(TARIFF, "0.136", "0.163");
    let moved = ["山田さんが承認したあと、内容が変わりました", "1.86から2.23"];
    app.get(MONTH).is(200, &moved);
    let stamp = app.get(REVIEW).is(200, &moved).value("stamp");
    app.post("publish", &format!("month=2025-04&stamp={stamp}&force=on")).is(422, &moved);

    let stopped = press(&app, "公表へ進む").is(200, &moved);
    assert!(app.forms_in(&stopped).is_empty() && !ws.root.join(PAGE).exists());
    let again = app.get(&addresses(&stopped, "approve?")[0]).is(200, &moved);
    approve(&app, &again, "佐藤").is(303, &[]);
    publish(&app);
    assert!(!app.get("archive").is(200, &["佐藤さん"]).text.contains("山田"));
}

#[test]
fn the_settings_turn_the_requirement_on_and_off() {
    let ws = Ws::fixture("minimal");
    let app = started(&ws);
    require_approval(&app, true);
    assert!(ws.read("inputs/settings.toml").contains("approval = true"));
    for page in [app.get(MONTH), app.get(REVIEW), press(&app, "公表へ進む")] {
        assert!(!page.is(200, &["公表には承認が必要です"]).text.contains(">公表する<"));
    }
    require_approval(&app, false);
    publish(&app);
}

#[test]
fn a_correction_is_approved_with_its_reason_which_is_not_typed_again() {
    let ws = Ws::fixture("minimal");
    let app = started(&ws);
    approve(&app, &press(&app, "承認へ進む"), "山田").is(303, &[]);
    publish(&app);
    ws.edit(TARIFF, "0.136", "0.163");
    press(&app, "承認へ進む").is(422, &["id=\"reason-error\""]);
    app.get("approve?month=2025-04").is(422, &["id=\"reason-error\""]);

    let review = app.form(REVIEW, "訂正の理由").set("訂正の理由", "基準単価の誤り");
    let page = review.press("承認へ進む").is(200, &["「基準単価の誤り」"]);
    let summary = app.get(&addresses(&page, "draft/2025-04/summary.html")[0]);
    summary.is(200, &["基準単価の誤り", &page.value("code")]);
    approve(&app, &page, "佐藤").is(303, &[]);
    app.get(MONTH).is(200, &["佐藤さんが承認しました"]);
    let reworded = app.form(REVIEW, "訂正の理由").set("訂正の理由", "別の理由");
    reworded.press("公表へ進む").is(200, &["承認を受けるまで、公表できません"]);

    publish(&app);
    assert!(ws.read(PAGE).contains("基準単価の誤り"));
    app.get("archive")
        .is(200, &[&format!("第1版は、{APPROVED}"), "第2版は、2025年3月25日に佐藤さん"]);

    // A further correction does not inherit that reason.
    ws.edit(TARIFF, "0.163", "0.164");
    assert_eq!(app.form(REVIEW, "訂正の理由").value("訂正の理由"), "");
}

#[test]
fn a_damaged_record_of_approvals_does_not_close_the_months_page() {
    let ws = Ws::fixture("minimal");
    ws.write(APPROVALS, "[[approval]\n");
    started(&ws).get(MONTH).is(200, &["保存して確認へ", "approvals.toml"]);
}
