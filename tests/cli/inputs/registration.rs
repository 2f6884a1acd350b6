//! The supplier's 小売電気事業者登録番号.

use crate::support::served::Served;
use crate::support::*;

const LINE: &str = "架空電力株式会社（小売電気事業者登録番号 A9999）";

#[test]
fn the_number_is_entered_in_the_app_and_printed_on_notices_and_the_site() {
    let ws = Ws::retailer();
    ws.ok("publish 2026-01 --notice kansai");
    ws.shows("published/2026-01/kansai/index.html", &["!登録番号"]);
    let app = Served::start(&ws, "--lang ja");
    app.form("settings", "保存する").set("小売電気事業者登録番号", "A9999").submit().is(303, &[]);

    ws.ok("publish 2026-02 --notice kansai --notice home");
    for page in ["2026-02/kansai/index", "2026-02/home/index", "index", "history/kansai"] {
        ws.shows(&format!("published/{page}.html"), &[LINE]);
    }
    // January's notice owes no correction for it.
    ws.ok("check");
}

#[test]
fn a_notice_of_another_publisher_does_not_inherit_the_number() {
    let ws = Ws::retailer();
    let notice = "inputs/notices/home.toml";
    ws.edit("inputs/settings.toml", "publisher", "registration = 'A9999'\npublisher");
    ws.append(notice, "publisher = '架空でんき'");
    ws.ok("build 2026-02 --notice home");
    ws.shows("draft/2026-02/home/index.html", &["!A9999"]);
    ws.append(notice, "registration = 'A9998'");
    ws.ok("build 2026-02 --notice home");
    ws.shows("draft/2026-02/home/index.html", &["架空でんき（小売電気事業者登録番号 A9998）"]);
}
