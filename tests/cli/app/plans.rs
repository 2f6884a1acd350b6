//! The plans of model bills in the app.

use crate::support::form::Form;
use crate::support::served::Served;
use crate::support::*;

const SAVE: &str = "保存する";
const PLAN: &str = "inputs/plans/plan.toml";

/// A tariff that adds 1.00 to each kWh, and has no levy.
fn supplier() -> Ws {
    let ws = Ws::empty();
    ws.write("inputs/settings.toml", "publisher = '架空電力'\n");
    let row = "row = [{ id = 'metered', label = '1kWhにつき', voltage = 'low' }]";
    let fixed = "[[fixed]]\nlabel = '調整単価'\nfrom = '2026-01'\namounts = { metered = 1.00 }";
    let tariff = format!("name = '標準'\nsubsidies = []\nlevy = false\n{row}\n{fixed}\n");
    ws.write("inputs/tariffs/flat.toml", tariff);
    ws.write(
        "inputs/notices/own.toml",
        "tariff = 'flat'\nlayout = 'breakdown'\nfrom = '2026-03'\n",
    );
    ws
}

fn new_plan<'a>(app: &'a Served, address: &str) -> Form<'a> {
    let form = app.form(address, SAVE).set("料金プランの名前", "標準プラン");
    form.set("この料金を適用する最初の月", "2026年2月")
}

fn add_bill(ws: &Ws, kwh: &str) {
    ws.append("inputs/notices/own.toml", &format!("bill = {{ plan = 'plan', kwh = {kwh} }}\n"));
}

fn bill(ws: &Ws, month: &str) -> String {
    ws.value(month, "own", "bill.total").to_string()
}

#[test]
fn a_flat_rate_with_a_summer_rate_takes_two_prices_and_prints_no_band() {
    let ws = supplier();
    let app = Served::start(&ws, "--lang ja");
    let form = new_plan(&app, "plan?energy=flat");
    form.submit().is(422, &["rates/tiers.0.price-error"]);
    form.set("電力量料金の単価", "20").set("季節の単価", "25").submit().is(303, &[]);
    add_bill(&ws, "100");
    assert_eq!([bill(&ws, "2026-06"), bill(&ws, "2026-07")], ["2100", "2600"]);
    for (month, season) in [("2026-06", "その他季"), ("2026-07", "夏季")] {
        ws.ok(&format!("build {month}"));
        ws.shows(&format!("draft/{month}/own/index.html"), &[season, "!第1段階"]);
    }
}

#[test]
fn tiers_are_revised_corrected_and_deleted_as_the_versions_of_a_term_are() {
    let ws = supplier();
    let app = Served::start(&ws, "--lang ja");
    let form = new_plan(&app, "plan").set("第1段階の上限", "120").set("第1段階の単価", "20");
    form.submit().is(422, &["段階の区切り"]);
    form.set("第2段階の単価", "30").submit().is(303, &[]);
    add_bill(&ws, "300");
    let original = ws.read(PLAN);

    let revision = app.form("plan?id=plan", SAVE).set("この料金を適用する最初の月", "2026-05");
    revision.set("第2段階の上限", "200").set("第3段階の単価", "40").submit().is(303, &[]);
    // 120 × 20 + 180 × 30 + 300, and 120 × 20 + 80 × 30 + 100 × 40 + 300.
    assert_eq!([bill(&ws, "2026-04"), bill(&ws, "2026-05")], ["8100", "9100"]);

    let address = "plan?id=plan&version=2026-05";
    let form = app.form(address, SAVE).set("第2段階の上限", "").set("第2段階の単価", "");
    form.submit().is(303, &[]);
    // 120 × 20 + 180 × 40 + 300.
    assert_eq!(bill(&ws, "2026-05"), "9900");
    let flat = app.form(&format!("{address}&energy=flat"), SAVE);
    flat.set("電力量料金の単価", "22").submit().is(303, &[]);
    assert_eq!(bill(&ws, "2026-07"), "6900");

    app.get(address).is(200, &["cancel-version?id=plan&amp;version=2026-05"]);
    let deletion = app.form("cancel-version?id=plan&version=2026-05", "削除する");
    deletion.submit().is(303, &["/plans?done=saved"]);
    assert_eq!(ws.read(PLAN), original);
}

#[test]
fn time_bands_take_a_name_and_a_price_each_and_a_plan_can_be_renamed() {
    let ws = supplier();
    let app = Served::start(&ws, "--lang ja");
    let form = new_plan(&app, "plan?energy=times").set("時間帯1の名前", "昼間");
    let form = form.set("時間帯1の単価", "30").set("時間帯2の名前", "夜間");
    form.submit().is(422, &["rates/times.1.price-error"]);
    form.set("時間帯2の単価", "15").submit().is(303, &[]);
    add_bill(&ws, "{ time-1 = 200, time-2 = 100 }");

    let form = app.form("plan?id=plan&version=2026-02", SAVE).set("昼間・季節1の名前", "夏季");
    form.set("昼間・季節1の月", "7～9").set("昼間・季節1の単価", "35").submit().is(303, &[]);
    assert_eq!([bill(&ws, "2026-06"), bill(&ws, "2026-09")], ["7800", "8800"]);

    let renamed = app.form("plan-name?id=plan", SAVE).set("料金プランの名前", "夜トク").submit();
    app.follow(&renamed).is(200, &["夜トクの料金を改定する"]);
}
