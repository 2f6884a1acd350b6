//! What each class of customers is told, where the features of one retailer meet.

use super::wording::workspace;
use crate::support::*;

#[track_caller]
fn reads(ws: &Ws, month: &str, notice: &str, texts: &[&str]) {
    ws.ok(&format!("build {month} --notice {notice}"));
    ws.shows(&format!("draft/{month}/{notice}/index.html"), texts);
}

/// A version of a term that reads the price of LNG.
fn own_term(from: &str, formula: &str) -> String {
    format!(
        "[[term]]\nid = 'cost'\nlabel = '調達費'\nfrom = '{from}'\nformula = 'ROUND({formula}, 2)'\n\
         values.lng = {{ label = '価格', fuel = 'lng' }}"
    )
}

#[test]
fn a_sets_note_and_subsidy_name_the_areas_that_have_that_set() {
    let texts = [
        "中国・四国・九州エリア：契約電力が500kW以上の高圧のお客さまと、検針日が1日の",
        "中国・四国・九州エリアの高圧（500kW以上）では、国の電気・ガス料金支援\
         （2026年3月分～2026年5月分）により、2026年4月分は1kWhあたり2.30円",
        "中国・四国・九州エリアの高圧（500kW未満）と東北エリアの高圧では、国の電気・ガス料金支援による割引が、\
         今月から1kWhあたり0.80円に減ります（前月は2.30円）",
        "東北 高圧（検針日が2日以降） ▲0.52 +11.74 算定方法の見直し ▲0.80 154.00（+66.00）",
        "特別高圧 ▲6.93 +0.06 燃料価格の変動",
        "燃料費調整単価と市場価格調整単価には上限がありません",
        "!特別高圧（500kW",
    ];
    reads(&Ws::retailer(), "2026-04", "biz", &texts);
}

#[test]
fn a_revision_is_told_to_all_whose_terms_it_changes() {
    let ws = Ws::retailer();
    reads(
        &ws,
        "2026-04",
        "spot",
        &["今月から調整単価の算定の基準を見直しました", "!エリアは、今月から"],
    );
    assert!(ws.value("2026-04", "spot", "spot-kyushu.cause.revision").is_zero());
    reads(&ws, "2026-04", "biz", &["東北エリアは、今月から調整単価の算定の基準を見直しました"]);
}

#[test]
fn a_version_that_is_only_written_otherwise_is_no_revision() {
    let ws = workspace("breakdown", "");
    let again = "[[fuel]]\nfrom = '2026-02'\nweights = { lng = 1.0 }\nbase_price = 50000\n\
                 base_units = { metered = 0.2 }\nsource = '新しい約款'";
    ws.append("inputs/tariffs/t.toml", again);
    ws.append("inputs/tariffs/t.toml", &own_term("2025-01", "lng/10000"));
    ws.append("inputs/tariffs/t.toml", &own_term("2026-02", "価格 / 10000.0"));
    reads(&ws, "2026-02", "n", &["!見直しました"]);
}

#[test]
fn a_cap_that_has_ended_is_said_to_have_and_is_credited_with_nothing() {
    let ws = workspace("breakdown", "");
    ws.edit("inputs/tariffs/t.toml", "base_price = 50000", "base_price = 50000\ncap = 60000");
    let uncapped = "[[fuel]]\nfrom = '2026-02'\nweights = { lng = 1 }\nbase_price = 50000\n\
                    base_units = { metered = 0.200 }";
    ws.append("inputs/tariffs/t.toml", uncapped);
    // LNG goes from 61,000 to 62,000. January's cap held back 1,000 × 0.2 ÷ 1,000.
    let texts = [
        "燃料価格の変動 +0.20円、調整上限の廃止 +0.20円）",
        "今月から燃料費調整単価の上限を廃止しました",
        "!調整上限の影響",
    ];
    reads(&ws, "2026-02", "n", &texts);
    ws.ok("diff 2026-02").says(&["cap abolished"]);
}

#[test]
fn the_cap_of_a_formula_is_found_however_it_is_written() {
    for (formula, said) in [
        ("(価格 - 50000) / 10000", "調達費には上限がありません"),
        ("(MIN(価格, 70000) - 50000) / 10000", "調達費には上限があります"),
        ("IF(価格 > 61500, 1, 0)", "今月は調達費が上限に達しました"),
    ] {
        let ws = workspace("breakdown", "");
        ws.append("inputs/tariffs/t.toml", &own_term("2025-01", formula));
        reads(&ws, "2026-02", "n", &[said]);
    }
}

#[test]
fn whatever_changes_a_bill_is_told() {
    let ws = Ws::retailer();
    let may = [
        "国の電気・ガス料金支援による割引（1kWhあたり1.30円）は、前月分で終了しました",
        "再エネ賦課金が、今月から1kWhあたり3.98円に上がります（前月は3.49円）",
    ];
    reads(&ws, "2025-05", "home", &may);
    let story = "燃料価格は下がりましたが、国の支援が終了したため、単価は前月より上がりました";
    reads(&ws, "2025-05", "kansai", &[may[0], may[1], story, "15kWhをこえる"]);
    let capacity =
        "容量拠出金相当額が、今月から1kWあたり月額209.00円に上がります（前月は132.00円）";
    // 100 kW × (209 − 132)
    reads(&ws, "2026-04", "biz-kyushu", &[capacity, "容量拠出金相当額の変更 +7,700.00円"]);
    // 20,000 kWh × (16.50 − 15.50)
    let summer = "季節別の単価が切り替わったため、モデルケースの電気料金は前月より上がりました";
    reads(&ws, "2025-07", "biz-kyushu", &[summer, "季節別の単価の切り替わり +20,000.00円"]);
}

#[test]
fn the_review_tells_a_subsidy_that_shrinks_from_one_that_starts() {
    let ws = Ws::retailer();
    let flags = |month: &str| -> Vec<String> {
        let diff = ws.ok(&format!("diff {month} --notice biz --json")).json();
        let flags = diff["notices"][0]["flags"].as_array().unwrap().iter();
        flags.map(|flag| format!("{} {}", flag["kind"], flag["subject"]).replace('"', "")).collect()
    };
    let october = flags("2025-10");
    assert!(october.contains(&"subsidy-shrank 国の電気・ガス料金支援：高圧（500kW未満）".into()));
    assert!(october.contains(&"subsidy-grew 国の電気・ガス料金支援：高圧（500kW以上）".into()));
    let april = flags("2026-04");
    assert!(!april.iter().any(|flag| flag.starts_with("subsidy-started")), "{april:?}");
    // From ▲9.66 to 0.27.
    assert_eq!(april[0], "sign-flip 適用単価：東北エリアの特別高圧（検針日が2日以降）");
}

#[test]
fn a_set_that_is_announced_later_is_not_given_the_main_price() {
    let ws = Ws::retailer();
    ws.append("inputs/notices/biz.toml", "announced_later = ['first-day']");
    let texts = [
        "東北エリアの検針日が1日のご契約の単価は、決まりしだい別にお知らせします",
        "高圧（検針日が2日以降） ▲0.52 +11.74 算定方法の見直し ▲0.80",
        "高圧（検針日が1日） 後日",
    ];
    reads(&ws, "2026-04", "biz", &texts);
    ws.edit("inputs/notices/biz.toml", "'first-day'", "'large'");
    reads(&ws, "2026-04", "biz", &["高圧（500kW以上） 後日", "特別高圧 ▲0.33", "!特別高圧（500kW"]);
}

#[test]
fn the_example_retailer_gives_each_model_bill_its_change_and_largest_cause() {
    let ws = Ws::copy_of(&repository("examples/retailer"), "inputs");
    // 20,000 kWh × 1.51 + 100 kW × 66, and 180,000 kWh × 0.60 + 650 kW × 66.
    reads(
        &ws,
        "2026-04",
        "biz",
        &[
            "業務用電力、高圧、650kW、180,000kWh（500kW以上）",
            "+36,800円 国の支援の縮小",
            "+150,900円 市場価格の変動",
        ],
    );
    ws.ok("build 2026-03..2026-04");
}

#[test]
fn a_subsidy_has_no_first_month_for_a_class_whose_customers_had_several() {
    let texts = [
        "東北エリアでは、「500kW以上」を分けて単価を定める取扱いは、前月分で終了しました",
        "東北エリアの高圧では、国の電気・ガス料金支援（2026年4月分まで）により",
        "九州エリアの高圧（500kW未満）では、国の電気・ガス料金支援（2026年2月分～2026年4月分）により",
    ];
    reads(&Ws::retailer(), "2026-04", "biz", &texts);
}

#[test]
fn a_corrected_charge_is_not_said_to_be_one_sets_alone() {
    let ws = Ws::retailer();
    ws.ok("publish 2026-04 --notice biz-kyushu");
    ws.edit("inputs/series/capacity-kyushu.toml", "209.00", "219.00");
    ws.ok("publish 2026-04 --notice biz-kyushu --correct 誤記");
    let page = "published/2026-04/biz-kyushu/index.html";
    ws.shows(page, &["容量拠出金相当額 209.00円/kW 219.00円/kW", "!容量拠出金相当額（500kW未満）"]);
}

#[test]
fn every_tariff_of_an_overview_lists_the_inputs_that_the_page_prints_once() {
    let ws = Ws::retailer();
    ws.ok("build 2026-04 --notice home");
    ws.prints("draft/2026-04/home", "home-kyushu.levy=3.98 home-kyushu.price.lng=85943");
}

#[test]
fn a_new_tax_rate_and_a_shrinking_discount_are_not_said_to_fall_or_rise() {
    let ws = workspace("breakdown", "");
    let tax = |from, rate| format!("[[tax]]\nfrom = '{from}'\nrate = {rate}\nrounding = 'ROUND'\n");
    let discount = |from, rate| {
        format!(
            "[[term]]\nid = 'long'\nlabel = '長期割引'\nfrom = '{from}'\nper = 'kW'\nformula = '{rate}'\n"
        )
    };
    let blocks =
        [tax("2025-01", 8), tax("2026-02", 10), discount("2025-01", -50), discount("2026-02", -20)];
    ws.append("inputs/tariffs/t.toml", &blocks.concat());
    let texts =
        ["消費税率の変更があったため", "長期割引が、今月から1kWあたり月額▲20.00円に変わります"];
    reads(&ws, "2026-02", "n", &texts);
}

#[test]
fn a_cap_that_is_raised_or_goes_with_its_term_is_told() {
    let ws = workspace("breakdown", "");
    ws.append("inputs/tariffs/t.toml", &own_term("2025-01", "MIN(価格, 60000) / 10000"));
    ws.append("inputs/tariffs/t.toml", &own_term("2026-02", "MIN(価格, 90000) / 10000"));
    reads(&ws, "2026-02", "n", &["今月から調達費の上限を引き上げました"]);

    let ws = workspace("breakdown", "");
    ws.edit("inputs/tariffs/t.toml", "base_price = 50000", "base_price = 50000\ncap = 60000");
    ws.append("inputs/tariffs/t.toml", "[[fuel]]\nfrom = '2026-02'\nnone = true");
    ws.append("inputs/tariffs/t.toml", &own_term("2026-02", "価格 / 10000"));
    let texts = ["今月から燃料費調整単価の上限を廃止しました", "調達費には上限がありません"];
    reads(&ws, "2026-02", "n", &texts);
}

#[test]
fn a_discount_that_ends_is_told_although_the_causes_are_omitted() {
    let ws = workspace("breakdown", "omit = ['causes']");
    let discount = "[[fixed]]\nlabel = '冬の割引'\nfrom = '2025-12'\namounts = { metered = -2.00 }\n\
                    [[fixed]]\nfrom = '2026-02'\nnone = true";
    ws.append("inputs/tariffs/t.toml", discount);
    reads(
        &ws,
        "2026-02",
        "n",
        &["今月の単価は、冬の割引の終了を反映しています", "!燃料価格の変動 +"],
    );
}
