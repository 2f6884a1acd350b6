//! A tariff's terms and their versions in the app. `tests/browser/terms.js` drives them in Chromium.

use std::process::Command;

use crate::support::form::Form;
use crate::support::served::Served;
use crate::support::*;

const TODAY: &str = "2027-02-10";
const SPOT: &str = "inputs/tariffs/spot.toml";
const AREAS: [&str; 9] =
    ["hokkaido", "tohoku", "tokyo", "chubu", "hokuriku", "kansai", "chugoku", "shikoku", "kyushu"];

/// Tokyo's presets, with the same import prices for 2027-03 and 2027-04, and a made-up tariff in
/// nine areas whose spot prices are all 15.00.
fn retailer() -> Ws {
    let ws = Ws::empty();
    ws.ok("init . --preset tokyo --name 架空電力");
    for window in ["2026-10..2026-12", "2026-11..2027-01"] {
        let prices = "crude = 70000\nlng = 85000\ncoal = 19000";
        ws.append(PRICES, &format!("\n[[average]]\nwindow = \"{window}\"\n{prices}\n"));
    }
    let means = AREAS.map(|area| {
        let january = "from = 2027-01-01\nuntil = 2027-01-31\nhours = \"00:00-24:00\"";
        format!("[[mean]]\narea = \"{area}\"\n{january}\nprice = 15.00\n")
    });
    ws.write("inputs/spot-prices.toml", means.concat());
    let row = r#"row = [{ id = "metered", label = "1kWhにつき", voltage = "low" }]"#;
    let fixed =
        "[[fixed]]\nlabel = \"需給管理単価\"\nfrom = \"2027-01\"\namounts = { metered = 0.55 }";
    ws.write(
        SPOT,
        format!("name = \"市場連動\"\nareas = {AREAS:?}\nsubsidies = []\n{row}\n\n{fixed}\n"),
    );
    for area in ["tokyo", "kyushu"] {
        let notice = format!("tariff = \"spot-{area}\"\nlayout = \"letter\"\nfrom = \"2027-01\"");
        ws.write(format!("inputs/notices/spot-{area}.toml"), notice);
    }
    ws
}

const START: &str = "適用を始める月";
const SAVE: &str = "保存する";

fn serve(ws: &Ws) -> Served {
    Served::start_on(ws, TODAY, "--lang ja")
}

fn total(ws: &Ws, month: &str, notice: &str) -> String {
    ws.value(month, notice, "metered.total").to_string()
}

#[test]
fn a_term_is_added_ended_resumed_and_deleted() {
    let ws = retailer();
    let original = ws.read(SPOT);
    let app = serve(&ws);
    let totals = || ["2027-02", "2027-03", "2027-04"].map(|month| total(&ws, month, "spot-tokyo"));
    let form = app.form("new-term?tariff=spot&recipe=addition", SAVE).set(START, "2027年3月");
    let form = form.set("お知らせに載せる名前", "手数料");
    form.submit().is(422, &["new/amounts.metered-error"]);
    form.set("単価（1kWhにつき）", "0.30").submit().is(303, &[]);
    assert_eq!(totals(), ["0.55", "0.85", "0.85"]);

    let end = app.form("end-term?tariff=spot&term=fixed", "終了する");
    end.clone()
        .set("最後に適用する月", "2026-12")
        .submit()
        .is(422, &["last-error", "2027年1月分からの内容"]);
    end.set("最後に適用する月", "2027-03").submit().is(303, &[]);
    assert_eq!(totals(), ["0.55", "0.85", "0.30"]);
    app.form("version?tariff=spot&term=fixed&from=2027-04", "終了を取り消す").submit().is(303, &[]);
    let deletion = app.get("cancel-version?tariff=spot&term=addition&from=2027-03");
    let deletion = deletion.is(200, &["項目そのものがなくなります"]);
    app.form_in(&deletion, "削除する").submit().is(303, &[]);
    assert_eq!(ws.read(SPOT), original);
}

#[test]
fn a_campaign_is_entered_among_the_discounts() {
    let ws = retailer();
    let app = serve(&ws);
    app.get("new-term?tariff=spot").is(200, &["/subsidy\">期間限定の割引"]);
    app.get("new-term?tariff=spot&recipe=discount").is(303, &["/subsidy\r\n"]);
}

#[test]
fn a_new_term_suits_the_rows_and_terms_of_a_tariff_that_includes_its_own() {
    let ws = retailer();
    let block =
        "[[row]]\nid = 'block'\nlabel = '最初の15kWhまで'\nvoltage = 'low'\ndeemed_kwh = 15";
    let own = "[[fixed]]\nid = 'addition'\nlabel = '加算'\nfrom = '2027-01'\namounts = { metered = 1.50 }";
    ws.write("inputs/tariffs/b.toml", format!("name = 'B'\ninclude = ['spot']\n{block}\n{own}"));
    ws.write(
        "inputs/notices/b.toml",
        "tariff = 'b-tokyo'\nlayout = 'letter'\nfrom = '2027-01'\nrows = ['metered']",
    );
    let app = serve(&ws);
    app.get("new-term?tariff=spot&recipe=monthly-price")
        .is(200, &["毎月の単価 * 区分の電力量", "「B」と共通"]);

    let form = app.form("new-term?tariff=spot&recipe=addition", SAVE).set(START, "2027-03");
    let form = form.set("お知らせに載せる名前", "手数料").set("単価（1kWhにつき）", "0.20");
    form.submit().is(422, &["new/amounts.block-error"]);
    form.set("単価（最初の15kWhまで）", "3.00").submit().is(303, &[]);
    // 0.55 + 1.50, and then with the 0.20.
    assert_eq!([total(&ws, "2027-02", "b"), total(&ws, "2027-03", "b")], ["2.05", "2.25"]);
}

#[test]
fn a_revision_shows_the_values_that_it_follows_before_it_saves_them() {
    let ws = retailer();
    let scheduled = "label = '新単価'\nfrom = '2027-10'\namounts = { metered = 0.90 }";
    ws.append(SPOT, &format!("\n[[fixed]]\n{scheduled}\n"));
    let app = serve(&ws);
    let month = app.form("version?tariff=spot&term=fixed", "次へ");
    assert_eq!(month.labels(), [START, "次へ"]);
    let page =
        month.set(START, "2027-06").submit().is(200, &["2027年10月分からは、入力済みの別の内容"]);
    let mut form = app.form_in(&page, SAVE);
    assert_eq!(form.value("単価（1kWhにつき）"), "0.55");

    let page = form.set(START, "2027-12").set("根拠", "新約款").submit().is(422, &["start-error"]);
    let mut form = app.form_in(&page, SAVE);
    assert_eq!([form.value("単価（1kWhにつき）"), form.value("根拠")], ["0.90", "新約款"]);
    form.submit().is(303, &[]);
    assert_eq!(total(&ws, "2027-12", "spot-tokyo"), "0.90");

    let version = app.form("version?tariff=spot&term=fixed&from=2027-10", SAVE);
    version.submit().is(303, &["done=unchanged"]);
    version.set(START, "2027年8月").submit().is(303, &["done=saved"]);
    assert_eq!(total(&ws, "2027-08", "spot-tokyo"), "0.90");
}

#[test]
fn a_formula_is_typed_with_percentages_and_each_fault_says_what_and_where() {
    let ws = retailer();
    let app = serve(&ws);
    let mut form = app.form("new-term?tariff=spot&recipe=threshold", SAVE).set(START, "2027-03");
    for area in AREAS {
        form = form.set(&format!("new/values.upper.by_area.{area}"), "11.60");
        form = form.set(&format!("new/values.loss.by_area.{area}"), "6.9");
    }
    form.set("消費税率", "10%").submit().is(303, &[]);
    // 0.55 + 3.40 ÷ 0.931 × 1.1.
    assert_eq!(total(&ws, "2027-03", "spot-tokyo"), "4.57");
    app.get("tariff?id=spot")
        .is(200, &["MAX(平均市場価格 - 追加基準, 0)", "損失率（%）", "東京 6.9"]);

    let address = "version?tariff=spot&term=procurement&from=2027-03";
    let mut form = app.form(address, SAVE);
    let sound = form.value("算定式");
    let faults = [
        (", 2)", ", 2", "「ROUND(MAX(」で始まるかっこが閉じていません"),
        ("(1 - 損失率)", "(1 - 損失率", "「,」のところに、閉じかっこ「)」が必要です"),
        (", 2)", ", 2))", "「,2))」の最後の「)」に対応する「(」がありません"),
        ("追加基準", "追加基順", "「追加基準」の誤りではありませんか"),
        ("MAX", "MAXX", "MAXX"),
        (" / (1 - 損失率)", "", "値「損失率」を使う式がありません"),
    ];
    for (right, wrong, said) in faults {
        form.clone().set("算定式", &sound.replace(right, wrong)).submit().is(422, &[said]);
    }

    let form = form.set("算定式", &format!("{sound} + 手数料")).set("追加する数値の名前", "手数料");
    form.submit().is(422, &["extra_number.value-error"]);
    form.set("追加する数値の内容", "0.30").submit().is(303, &[]);
    app.form(address, SAVE).set("手数料（九州）", "0.10").submit().is(303, &[]);
    assert_eq!(["spot-tokyo", "spot-kyushu"].map(|it| total(&ws, "2027-03", it)), ["4.87", "4.67"]);

    let form =
        app.form(address, SAVE).set("「手数料」の名前", "").set("追加する毎月の値の名前", "調整額");
    form.set("算定式", &format!("{sound} + 調整額")).submit().is(303, &[]);
    ws.ok("add 2027-03 --value spot-extra-monthly=1");
    assert_eq!(total(&ws, "2027-03", "spot-tokyo"), "5.57");
}

#[test]
fn the_prices_beside_a_form_follow_what_is_typed_and_save_nothing() {
    let ws = retailer();
    let original = ws.read(SPOT);
    let app = serve(&ws);
    let live = "version-prices?tariff=spot&term=fixed";
    app.get("version?tariff=spot&term=fixed")
        .is(200, &["/version-prices?tariff=spot&amp;term=fixed"]);
    let answer = app.post(live, "start=2027-03&term/amounts.metered=0.70");
    assert!(!answer.is(200, &["0.55 →", "0.70"]).text.contains("<form"));
    assert_eq!(ws.read(SPOT), original);
}

#[test]
fn a_fiscal_year_that_is_lacking_is_entered_in_its_grid() {
    let ws = retailer();
    let app = Served::start_on(&ws, TODAY, "--lang en");
    let form = app.form("new-term?tariff=spot&recipe=capacity", "start");
    form.set("start", "2027-01").submit().is(303, &[]);
    let link = "fiscal-years?tariff=spot&amp;term=capacity&amp;year=2027";
    let page = app.get("month?month=2027-04").is(200, &["for the fiscal year 2027", link]).text;
    let field_of = |area: &str| page.find(&format!("spot-capacity-{area}")).unwrap();
    assert!(field_of("tokyo") < field_of("kyushu"));
}

#[test]
fn a_published_month_changes_only_after_the_page_has_said_so() {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --name 架空電力");
    ws.ok("publish 2026-03");
    let app = Served::start(&ws, "--lang en");
    let file = "inputs/tariffs/kansai-regulated-low.toml";
    let before = ws.read(file);
    // The tariff only includes the term.
    let address = "version?tariff=kansai-free-low&term=fuel";
    app.get(address).is(200, &["This term is shared with"]);
    let form = app.form(address, "start").set("start", "2026-03");
    let question = form.set("term/base_units.metered", "0.170").submit().is(200, &["2026-03"]);
    assert_eq!(ws.read(file), before);
    app.agree(&question).is(303, &[]);
    assert!(ws.read(file).contains("metered = 0.170"));
    let again = app.form(&format!("{address}&from=2026-02"), "start").set("start", "2026-03");
    again.submit().is(422, &["there is a version from 2026-03 already"]);
}

#[test]
fn a_market_term_takes_its_hours_and_window_as_the_terms_of_supply_write_them() {
    let ws = Ws::empty();
    ws.ok("init . --preset kyushu-high --name 架空電力");
    let app = Served::start(&ws, "--lang ja");
    let mut form = app.form("version?tariff=kyushu-high&term=market&from=2025-04", SAVE);
    assert_eq!(form.value("昼間の時刻"), "06:00～18:00");
    form.clone().set("昼間の時刻", "8:15-16:00").submit().is(422, &["時間帯として読めません"]);
    form.set("昼間の時刻", "8:00～16:00").set("算定期間", "4～2").submit().is(303, &[]);
    let text = ws.read("inputs/tariffs/kyushu-high.toml");
    assert!(text.contains("hours = \"08:00-16:00\""), "{text}");
    assert!(text.contains("window = { months = 3, lag = 2, ends_on = 20 }"), "{text}");
}

#[test]
fn a_moved_window_is_questioned_unless_its_own_version_says_that_it_is_meant() {
    let ws = Ws::retailer();
    let file = "inputs/tariffs/tohoku-high.toml";
    let preset = Ws::empty();
    preset.ok("init . --preset tohoku-high --name 架空電力");
    ws.write(file, preset.read(file));
    let is_questioned =
        || ws.ok("build 2026-04 --notice biz").err.contains("window_moved_in = \"2026-04\"");
    assert!(!is_questioned());
    // As in a block that was copied by hand from an earlier one.
    ws.edit(file, "window_moved_in = \"2026-04\"", "window_moved_in = \"2025-04\"");
    assert!(is_questioned());

    let app = Served::start(&ws, "--lang ja");
    let tick = "算定期間の変更は約款どおりです";
    assert!(!app.get("version?tariff=tohoku-high&term=market&from=2025-04").text.contains(tick));
    let form = app.form("version?tariff=tohoku-high&term=market&from=2026-04", SAVE);
    form.tick(tick, true).submit().is(303, &[]);
    assert!(!is_questioned());
}

/// Adds a capacity charge whose rate in fiscal 2026 is 80 in the first area, 81 in the next, and so on.
fn add_capacity_charge(app: &Served, tariff: &str) {
    let mut form = app.form(&format!("new-term?tariff={tariff}&recipe=capacity"), "start");
    for (area, rate) in AREAS.iter().zip(80..) {
        form = form.set(&format!("rates/{area}.2026"), &format!("{rate}"));
    }
    form.set("start", "2027-01").set("new/label", "容量拠出金").submit().is(303, &[]);
}

#[test]
fn a_capacity_charge_gets_any_fiscal_year_in_each_area() {
    let ws = retailer();
    let app = serve(&ws);
    add_capacity_charge(&app, "spot");
    let rate = |month, notice| ws.value(month, notice, "metered.capacity").to_string();
    assert_eq!([rate("2027-03", "spot-tokyo"), rate("2027-03", "spot-kyushu")], ["82.00", "88.00"]);
    let page = "fiscal-years?tariff=spot&term=capacity";
    app.get("tariff?id=spot")
        .is(200, &["fiscal-years?tariff=spot", "2026年度（円/kW）", "東京 82"]);
    assert_eq!(app.form(page, SAVE).value("2026年度の単価（東京）"), "82");

    let later = || app.form(&format!("{page}&year=2029"), SAVE);
    let [tokyo, kyushu] = ["2031年度の単価（東京）", "2031年度の単価（九州）"];
    later().set(tokyo, "1x").submit().is(422, &["tokyo.2031-error"]);
    later().set(tokyo, "１５４.５０").set(kyushu, "160.25").submit().is(303, &[]);
    assert_eq!([rate("2031-04", "spot-tokyo"), rate("2032-03", "spot-tokyo")], ["154.50"; 2]);
    later().set(kyushu, "161.25").set(tokyo, "").submit().is(303, &[]);
    assert_eq!(rate("2031-04", "spot-kyushu"), "161.25");
    assert!(!ws.read("inputs/series/spot-capacity-tokyo.toml").contains("2031"));

    ws.ok("add 2027-04 --value spot-capacity-tokyo=99.10");
    let mut partial = app.form_in(&app.get(page).is(200, &["2027年4月分：99.10"]), SAVE);
    assert_eq!(partial.value("2027年度の単価（東京）"), "");
    partial.set("2027年度の単価（東京）", "99.20").submit().is(303, &[]);
    assert_eq!([rate("2027-04", "spot-tokyo"), rate("2028-03", "spot-tokyo")], ["99.20"; 2]);
}

#[test]
fn a_fiscal_year_that_is_published_is_asked_about_and_a_later_one_is_not() {
    let ws = retailer();
    let app = serve(&ws);
    add_capacity_charge(&app, "spot");
    let mut publish = ws.command("publish 2027-03 --notice spot-tokyo");
    assert!(publish.env("NENCHO_TODAY", TODAY).status().unwrap().success());
    let form = || app.form("fiscal-years?tariff=spot&term=capacity", SAVE);
    form()
        .set("2027年度の単価（東京）", "90")
        .set("2026年度の単価（九州）", "90")
        .submit()
        .is(303, &[]);
    form().set("2026年度の単価（東京）", "90").submit().is(200, &["agreed", "2027年3月分"]);
    assert_eq!(form().value("2026年度の単価（東京）"), "82");
}

#[test]
fn series_of_the_same_name_are_told_apart_by_their_tariffs() {
    let ws = retailer();
    let other = ws.read(SPOT).replace("市場連動", "夜間");
    ws.write("inputs/tariffs/night.toml", other);
    let notice = "tariff = \"night-tokyo\"\nlayout = \"letter\"\nfrom = \"2027-01\"";
    ws.write("inputs/notices/night.toml", notice);
    let app = Served::start_on(&ws, TODAY, "--lang en");
    add_capacity_charge(&app, "spot");
    add_capacity_charge(&app, "night");
    let names = ["容量拠出金（東京）（市場連動）", "容量拠出金（東京）（夜間）"];
    app.get("month?month=2027-04").is(200, &names);

    ws.write("rates.csv", "検針月,容量拠出金（東京）\n2027年4月分,91.50\n");
    ws.exits(2, "import rates.csv").says(&names);
    ws.write("rates.csv", format!("検針月,{}\n2027年4月分,91.50,92.50\n", names.join(",")));
    ws.ok("import rates.csv");
    assert_eq!(ws.value("2027-04", "spot-tokyo", "metered.capacity").to_string(), "91.50");
    assert_eq!(ws.value("2027-04", "night", "metered.capacity").to_string(), "92.50");
}

#[test]
fn a_market_term_gains_and_loses_bands_and_seasons() {
    let ws = Ws::empty();
    ws.ok("init . --preset kyushu-high --name 架空電力");
    let days = "area = \"kyushu\"\nfrom = 2025-11-21\nuntil = 2025-12-20";
    let mean = format!("\n[[mean]]\n{days}\nhours = \"18:00-22:00\"\nprice = 18.22\n");
    ws.append("inputs/spot-prices.toml", &mean);
    let app = Served::start(&ws, "--lang ja");
    let price = || ws.value("2026-02", "kyushu-high", "high.market").to_string();
    let address = "version?tariff=kyushu-high&term=market&from=2026-02";
    let with_band = |form| {
        fill(form, "bands.2", &[("label", "夕方"), ("hours", "18:00～22:00"), ("weight", "1")])
    };
    let mut without = app.form(address, SAVE);
    with_band(without.clone()).submit().is(422, &["合成係数の合計が2"]);
    for band in ["bands.0", "bands.1"] {
        without = fill(without, band, &[("label", ""), ("hours", ""), ("weight", "")]);
    }
    without.submit().is(422, &["時間帯が1つ以上必要です"]);
    with_band(without).submit().is(303, &[]);
    // (18.22 − 8.22) × 0.284.
    assert_eq!(price(), "2.84");

    for (item, months, high) in [("seasons.0", "7～9", "0.4"), ("seasons.1", "1、2", "0.5")] {
        let typed = [("label", high), ("months", months), ("coefficients.high", high)];
        let form = fill(app.form(address, SAVE), item, &typed);
        form.submit().is(422, &["coefficients.extra-high-error"]);
        fill(form, item, &[("coefficients.extra-high", "0.3")]).submit().is(303, &[]);
    }
    for expected in ["5.00", "2.84"] {
        let blank = ["label", "months", "coefficients.high", "coefficients.extra-high"];
        fill(app.form(address, SAVE), "seasons.0", &blank.map(|key| (key, "")))
            .submit()
            .is(303, &[]);
        assert_eq!(price(), expected);
    }
    let text = ws.read("inputs/tariffs/kyushu-high.toml");
    // The earlier version keeps its bands.
    assert!(!text.contains("seasons") && text.contains("06:00-18:00"), "{text}");
}

/// Types into the fields of one item of a list.
fn fill<'a>(form: Form<'a>, item: &str, typed: &[(&str, &str)]) -> Form<'a> {
    typed.iter().fold(form, |form, (key, text)| form.set(&format!("term/{item}.{key}"), text))
}

#[test]
fn every_term_of_the_manuals_recipes_can_be_copied_into_a_new_version() {
    let ws = crate::manual::all_recipes();
    let app = Served::start_on(&ws, "2030-01-10", "--lang en");
    let terms = [
        ("loss", "procurement"),
        ("stepped", "fuel"),
        ("stepped", "linked"),
        ("typed", "procurement"),
        ("capacity", "capacity"),
        ("capacity", "spring"),
        ("block", "procurement"),
        ("bands", "procurement"),
        ("untaxed", "tax"),
    ];
    for (tariff, term) in terms {
        let address = format!("version?tariff={tariff}&term={term}");
        app.form(&address, "start").set("start", "2030-04").submit().is(303, &[]);
        app.get(&format!("{address}&from=2030-04")).is(200, &[": from 2030-04"]);
    }
    let mut form = app.form("version?tariff=stepped&term=linked&from=2026-03", "start");
    assert_eq!(form.value("term/formula"), "ROUND(燃料費調整単価 * 調整率, 2)");
    form.set("term/formula", "ROUND(燃料費調整単価 * 調整率 * 2, 2)").submit().is(303, &[]);
    // 1.30 × 1.5 × 2.
    assert_eq!(ws.value("2026-04", "stepped", "metered.total").to_string(), "3.90");
}

#[test]
#[ignore = "needs Chromium, and Node.js with tests/browser/package.json installed on NODE_PATH"]
fn a_revision_and_a_formula_by_area_are_entered_in_the_browser() {
    let ws = retailer();
    let app = Served::start_on(&ws, TODAY, "");
    tool(Command::new("node").arg(repository("tests/browser/terms.js")).arg(&app.address));
    let expected = [
        // (45,400 − 86,100) × 0.183 ÷ 1,000, and from April (45,400 − 50,000) × 0.183 ÷ 1,000.
        ("2027-03", "tokyo-free-low", "metered.fuel", "-7.45"),
        ("2027-04", "tokyo-free-low", "metered.fuel", "-0.84"),
        // 0.55 + 3.40 ÷ 0.931 × 1.1 + 0.30, and 0.55 + 7.00 ÷ 0.914 × 1.1 + 0.10.
        ("2027-03", "spot-tokyo", "metered.total", "4.87"),
        ("2027-03", "spot-kyushu", "metered.total", "9.07"),
        ("2027-03", "spot-tokyo", "metered.capacity", "82.00"),
        ("2028-04", "spot-kyushu", "metered.capacity", "208.00"),
    ];
    for (month, notice, figure, value) in expected {
        assert_eq!(ws.value(month, notice, figure).to_string(), value, "{month} {notice} {figure}");
    }
    assert_eq!(ws.read("inputs/tariffs/tokyo-regulated-low.toml").matches("[[fuel]]").count(), 2);
}
