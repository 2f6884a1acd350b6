//! Second sets in the app: the one that a model bill is on, and those that are announced later.

use crate::inputs::later::in_february;
use crate::support::served::Served;
use crate::support::*;

const SAVE: &str = "保存する";
const OVERVIEW: &str = "inputs/notices/biz.toml";

#[test]
fn an_overviews_bill_is_added_on_a_set_corrected_and_deleted() {
    let ws = Ws::retailer();
    let original = ws.read(OVERVIEW);
    let app = Served::start(&ws, "--lang ja");
    let address = "model-bill?notice=biz&tariff=biz-kyushu";
    app.get("notice?id=biz").is(200, &["model-bill?notice=biz"]);
    app.get("model-bill?notice=biz").is(200, &["notice=biz&amp;tariff=biz-kyushu"]);
    app.get(address).is(200, &["tariff=biz-kyushu&amp;plan=biz"]);

    let form = app.form(&format!("{address}&plan=biz"), SAVE).set("ご契約の大きさ", "650");
    let form = form.set("力率", "100").set("1か月のご使用量", "180000");
    form.submit().is(200, &["まだ保存していません", "「500kW以上」のお客さま"]);
    form.set("適用する単価", "500kW以上").submit().is(303, &[]);
    // March's subsidy of 2.30, and then April's 0.80.
    let subsidy = || ws.value("2026-04", "biz", "biz-kyushu.bill.subsidy").to_string();
    assert_eq!(subsidy(), "-414000.00");
    app.get("bill-preview?notice=biz&tariff=biz-kyushu").is(200, &["ビジネスプラン"]);
    app.form(address, SAVE).set("適用する単価", "通常の単価（500kW未満）").submit().is(303, &[]);
    assert_eq!(subsidy(), "-144000.00");

    let deletion = "delete?kind=bill&id=biz&tariff=biz-kyushu";
    app.get(address).is(200, &[&deletion.replace('&', "&amp;")]);
    app.form(deletion, "削除する").submit().is(303, &[]);
    assert_eq!(ws.read(OVERVIEW), original);
}

#[test]
fn a_set_whose_mean_is_missing_is_ticked_to_be_announced_later() {
    let ws = in_february();
    let original = ws.read(OVERVIEW);
    let app = Served::start_on(&ws, "2026-02-27", "--lang ja");
    app.get("month?month=2026-04").is(200, &["「検針日が1日」のお客さま"]);

    let tick =
        |is_on| app.form("notice?id=biz", SAVE).tick("later.biz-tohoku.first-day", is_on).submit();
    tick(true).is(303, &[]);
    assert!(ws.read(OVERVIEW).contains(r#"announced_later = ["biz-tohoku.first-day"]"#));
    ws.ok("build 2026-04 --notice biz");
    tick(false).is(303, &[]);
    assert_eq!(ws.read(OVERVIEW), original);
}
