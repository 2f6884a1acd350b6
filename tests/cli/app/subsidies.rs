//! Subsidies, discounts and the levy. `tests/browser/subsidies.js` drives them in Chromium.

use crate::support::served::Served;
use crate::support::*;

const DISCOUNT: &str = "subsidy?id=discount-2026-03";

fn add_campaign(app: &Served) -> crate::support::served::Answer {
    app.form("subsidy?tariff=home", "名称")
        .set("名称", "春の応援割引")
        .set("最初の料金月", "2026年3月")
        .set("最後の料金月", "2026年5月")
        .set("値引き単価（低圧）", "1.25")
        .submit()
}

#[test]
fn a_campaign_is_printed_by_its_name_and_can_be_put_right_and_deleted() {
    let ws = Ws::retailer();
    let before = files(&ws.root.join("inputs"));
    let price = |month| ws.value(month, "kansai", "metered.total");
    let (march, april) = (price("2026-03"), price("2026-04"));
    let app = Served::start(&ws, "");
    app.follow(&add_campaign(&app)).is(200, &["春の応援割引", "対象: おうちプラン"]);
    add_campaign(&app).is(422, &["すでにあります", "aria-describedby=\"name-error\""]);
    assert_eq!((march - price("2026-03")).to_string(), "1.25");
    ws.ok("build 2026-03 --notice kansai --notice home --notice spot");
    for notice in ["kansai", "home"] {
        let texts = ["春の応援割引", "1.25", "2026年3月分～2026年5月分"];
        ws.shows(&format!("draft/2026-03/{notice}/index.html"), &texts);
    }
    ws.shows("draft/2026-03/spot/index.html", &["!春の応援割引"]);

    let form = app.form(DISCOUNT, "名称").set("名称", "春割").set("終了する料金月", "2026年3月");
    let question = form.set("値引き単価（低圧）", "2").submit();
    let question =
        question.is(200, &["2026年4月分～2026年5月分には適用しなくなり", "1.25円で登録済み"]);
    app.follow(&app.agree(&question)).is(200, &["春割"]);
    assert_eq!((march - price("2026-03")).to_string(), "2.00");
    assert_eq!(price("2026-04"), april);

    let question = app.form(DISCOUNT, "削除する").submit().is(200, &["「春割」を単価ごと削除"]);
    app.follow(&app.agree(&question)).is(200, &["削除しました"]);
    assert!(files(&ws.root.join("inputs")) == before);
}

#[test]
fn a_years_levy_is_entered_corrected_and_removed() {
    let ws = Ws::retailer();
    let before = ws.read("inputs/levy.toml");
    let app = Served::start(&ws, "");
    let year = "2027年5月分～2028年4月分";
    let send = |rate| app.form("levy", year).set(year, rate).submit();
    app.follow(&send("4.55")).is(200, &["2028年5月分は未入力です"]);
    app.agree(&send("4.56").is(200, &["4.55円で登録済みです"])).is(303, &[]);
    assert!(ws.read("inputs/levy.toml").ends_with("\"2027-05..2028-04\"\nrate = 4.56\n"));
    app.agree(&send("").is(200, &["（4.56）を削除し"])).is(303, &[]);
    assert_eq!(ws.read("inputs/levy.toml"), before);
}

#[test]
fn only_a_current_real_edition_keeps_a_discount_from_being_deleted() {
    let ws = Ws::retailer();
    let app = Served::start(&ws, "");
    add_campaign(&app).is(303, &[]);
    let delete = || app.form(DISCOUNT, "削除する").submit();
    ws.edit("inputs/notices/home.toml", "layout =", "sample = true\nlayout =");
    ws.ok("publish 2026-03 --notice home");
    delete().is(200, &["単価ごと削除"]);

    ws.ok("publish 2026-03 --notice kansai");
    delete().is(422, &["削除できません"]);
    ws.edit("inputs/subsidies/discount-2026-03.toml", "1.25", "0");
    ws.ok("publish 2026-03 --notice kansai --correct 割引の誤り");
    delete().is(200, &["単価ごと削除"]);
}
