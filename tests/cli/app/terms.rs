//! A tariff's terms and their versions in the app. `tests/browser/terms.js` drives them in Chromium.

use std::process::Command;

use crate::support::served::Served;
use crate::support::*;

const TODAY: &str = "2027-02-10";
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
        "inputs/tariffs/spot.toml",
        format!("name = \"市場連動\"\nareas = {AREAS:?}\nsubsidies = []\n{row}\n\n{fixed}\n"),
    );
    for area in ["tokyo", "kyushu"] {
        let notice = format!("tariff = \"spot-{area}\"\nlayout = \"letter\"\nfrom = \"2027-01\"");
        ws.write(format!("inputs/notices/spot-{area}.toml"), notice);
    }
    ws
}

/// Sends a form from the page at `address`, as that page stands.
fn send(app: &Served, address: &str, fields: &str) -> crate::support::served::Answer {
    let stamp = app.get(address).value("stamp");
    app.post(address, &format!("stamp={stamp}&{fields}"))
}

#[test]
fn a_discount_ends_by_itself_and_any_term_can_be_ended_and_resumed() {
    let ws = retailer();
    let app = Served::start_on(&ws, TODAY, "--lang en");
    let totals = || {
        let months = ["2027-02", "2027-03", "2027-04", "2027-05"];
        months.map(|month| ws.value(month, "spot-tokyo", "metered.total").to_string())
    };
    let discount = "new-term?tariff=spot&recipe=discount";
    let typed = "start=2027-03&new/fixed.0.label=Spring&new/last-month=2027-04";
    send(&app, discount, typed).is(422, &["this is needed"]);
    send(&app, discount, &format!("{typed}&new/fixed.0.amounts.metered=0.30")).is(303, &[]);
    assert_eq!(totals(), ["0.55", "0.25", "0.25", "0.55"]);

    let end = "end-term?tariff=spot&term=fixed";
    send(&app, end, "last=2026-12").is(422, &["there is a version from 2027-01"]);
    send(&app, end, "last=2027-03").is(303, &[]);
    assert_eq!(ws.value("2027-04", "spot-tokyo", "metered.total").to_string(), "-0.30");
    send(&app, "cancel-version?tariff=spot&term=fixed&from=2027-04", "").is(303, &[]);
    send(&app, "cancel-version?tariff=spot&term=campaign&from=2027-03", "").is(303, &[]);
    assert_eq!(totals(), ["0.55"; 4]);
}

#[test]
fn a_new_term_suits_the_rows_and_terms_of_a_tariff_that_includes_its_own() {
    let ws = retailer();
    let block =
        "[[row]]\nid = 'block'\nlabel = '最初の15kWhまで'\nvoltage = 'low'\ndeemed_kwh = 15";
    let discount = "[[fixed]]\nid = 'campaign'\nlabel = '割引'\nfrom = '2027-01'\namounts = { metered = -1.50 }";
    let includer = format!("name = 'B'\ninclude = ['spot']\n{block}\n{discount}");
    ws.write("inputs/tariffs/b.toml", includer);
    ws.write(
        "inputs/notices/b.toml",
        "tariff = 'b-tokyo'\nlayout = 'letter'\nfrom = '2027-01'\nrows = ['metered']",
    );
    let app = Served::start_on(&ws, TODAY, "--lang en");
    app.get("new-term?tariff=spot&recipe=monthly-price").is(200, &["毎月の単価 * 区分の電力量"]);

    let page = "new-term?tariff=spot&recipe=discount";
    let typed = "start=2027-03&new/fixed.0.label=Spring&new/last-month=2027-03&new/fixed.0.amounts.metered=0.20";
    send(&app, page, typed).is(422, &["this is needed"]);
    send(&app, page, &format!("{typed}&new/fixed.0.amounts.block=3.00")).is(303, &[]);
    // 0.55 − 1.50 − 0.20, and then without the 0.20.
    assert_eq!(ws.value("2027-03", "b", "metered.total").to_string(), "-1.15");
    assert_eq!(ws.value("2027-04", "b", "metered.total").to_string(), "-0.95");
}

#[test]
fn ending_or_cancelling_a_version_moves_no_other_end() {
    let ws = retailer();
    let original = ws.read("inputs/tariffs/spot.toml");
    let version = "[[fixed]]\nlabel = '需給管理単価'\nfrom = '2027-03'\nuntil = '2027-06' # 試行\namounts = { metered = 0.70 }";
    ws.write("inputs/tariffs/b.toml", format!("name = 'B'\ninclude = ['spot']\n{version}"));
    let app = Served::start_on(&ws, TODAY, "--lang en");
    let end = "end-term?tariff=b&term=fixed";
    send(&app, end, "last=2027-12").is(422, &["only up to 2027-06"]);
    send(&app, end, "last=2027-04").is(303, &[]);
    assert!(ws.read("inputs/tariffs/b.toml").contains("until = \"2027-04\" # 試行"));
    let cancel = "cancel-version?tariff=b&term=fixed";
    send(&app, &format!("{cancel}&from=2027-05"), "").is(303, &[]);
    ws.write("inputs/notices/b.toml", "tariff = 'b-tokyo'\nlayout = 'letter'\nfrom = '2027-01'");
    assert_eq!(ws.value("2027-05", "b", "metered.total").to_string(), "0.70");

    ws.write("inputs/tariffs/b.toml", format!("name = 'B'\ninclude = ['spot']\n{version}"));
    send(&app, &format!("{cancel}&from=2027-03"), "").is(303, &[]);
    assert_eq!(ws.read("inputs/tariffs/spot.toml"), original);
}

#[test]
fn a_fiscal_year_that_is_lacking_is_entered_in_its_grid() {
    let ws = retailer();
    let app = Served::start_on(&ws, TODAY, "--lang en");
    let typed = "start=2027-01&new/term.0.label=Capacity&new/term.0.formula=年度の単価";
    send(&app, "new-term?tariff=spot&recipe=capacity", typed).is(303, &[]);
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
    let typed = format!("start=2026-03&{file}/fuel.0.base_units.metered=0.170");
    let agreed = send(&app, address, &typed).is(200, &["has published (2026-03)"]).value("agreed");
    assert_eq!(ws.read(file), before);
    send(&app, address, &format!("{typed}&agreed={agreed}")).is(303, &[]);
    assert!(ws.read(file).contains("metered = 0.170"));
    send(&app, address, &typed).is(422, &["there is a version from 2026-03 already"]);
}

#[test]
fn a_market_term_takes_its_hours_and_window_as_the_terms_of_supply_write_them() {
    let ws = Ws::empty();
    ws.ok("init . --preset kyushu-high --name 架空電力");
    let app = Served::start(&ws, "--lang en");
    let address = "version?tariff=kyushu-high&term=market&from=2025-04";
    let file = "inputs/tariffs/kyushu-high.toml";
    let hours = format!("{file}/market.0.bands.1.hours");
    assert_eq!(app.get(address).value(&hours), "06:00～18:00");
    send(&app, address, &format!("{hours}=8:15-16:00")).is(422, &["no run of hours"]);
    send(&app, address, &format!("{hours}=8:00～16:00&{file}/market.0.window=4～2")).is(303, &[]);
    let text = ws.read(file);
    assert!(text.contains("hours = \"08:00-16:00\""), "{text}");
    assert!(text.contains("window = { months = 3, lag = 2, ends_on = 20 }"), "{text}");
}

/// Adds a capacity charge whose rate in fiscal 2026 is 80 in the first area, 81 in the next, and so on.
fn add_capacity_charge(app: &Served, tariff: &str) {
    let rates = AREAS.iter().zip(80..).map(|(area, rate)| format!("&new/rates.{area}.2026={rate}"));
    let term = "start=2027-01&new/term.0.label=容量拠出金&new/term.0.formula=年度の単価";
    let address = format!("new-term?tariff={tariff}&recipe=capacity");
    send(app, &address, &format!("{term}{}", String::from_iter(rates))).is(303, &[]);
}

#[test]
fn a_capacity_charge_gets_any_fiscal_year_in_each_area() {
    let ws = retailer();
    let app = Served::start_on(&ws, TODAY, "--lang en");
    add_capacity_charge(&app, "spot");
    let rate = |month, notice| ws.value(month, notice, "metered.capacity").to_string();
    assert_eq!([rate("2027-03", "spot-tokyo"), rate("2027-03", "spot-kyushu")], ["82.00", "88.00"]);
    let page = "fiscal-years?tariff=spot&term=capacity";
    app.get("tariff?id=spot").is(200, &["fiscal-years?tariff=spot"]);
    assert_eq!(app.get(page).value("rates/0.tokyo.2026"), "82");

    let later = format!("{page}&year=2029");
    send(&app, &later, "rates/0.tokyo.2031=1x").is(422, &["rates/0.tokyo.2031-error"]);
    send(&app, &later, "rates/0.tokyo.2031=１５４.５０&rates/0.kyushu.2031=160.25").is(303, &[]);
    assert_eq!([rate("2031-04", "spot-tokyo"), rate("2032-03", "spot-tokyo")], ["154.50"; 2]);
    send(&app, &later, "rates/0.kyushu.2031=161.25&was.rates/0.tokyo.2031=154.50").is(303, &[]);
    assert_eq!(rate("2031-04", "spot-kyushu"), "161.25");
    assert!(!ws.read("inputs/series/spot-capacity-tokyo.toml").contains("2031"));

    ws.ok("add 2027-04 --value spot-capacity-tokyo=99.10");
    let partial = app.get(page).is(200, &["tokyo, 2027-04: 99.10"]);
    assert_eq!(partial.value("rates/0.tokyo.2027"), "");
    send(&app, page, "rates/0.tokyo.2027=99.20").is(303, &[]);
    assert_eq!([rate("2027-04", "spot-tokyo"), rate("2028-03", "spot-tokyo")], ["99.20"; 2]);
}

#[test]
fn a_fiscal_year_that_is_published_is_asked_about_and_a_later_one_is_not() {
    let ws = retailer();
    let app = Served::start_on(&ws, TODAY, "--lang en");
    add_capacity_charge(&app, "spot");
    let mut publish = ws.command("publish 2027-03 --notice spot-tokyo");
    assert!(publish.env("NENCHO_TODAY", TODAY).status().unwrap().success());
    let page = "fiscal-years?tariff=spot&term=capacity";
    send(&app, page, "rates/0.tokyo.2027=90&rates/0.kyushu.2026=90").is(303, &[]);
    send(&app, page, "rates/0.tokyo.2026=90").is(200, &["has published (2027-03)"]);
    assert_eq!(app.get(page).value("rates/0.tokyo.2026"), "82");
}

#[test]
fn series_of_the_same_name_are_told_apart_by_their_tariffs() {
    let ws = retailer();
    let other = ws.read("inputs/tariffs/spot.toml").replace("市場連動", "夜間");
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
    let app = Served::start(&ws, "--lang en");
    let price = || ws.value("2026-02", "kyushu-high", "high.market").to_string();
    let file = "inputs/tariffs/kyushu-high.toml";
    let revision = "version?tariff=kyushu-high&term=market";
    let band = "start=2026-02&new-band/label=夕方&new-band/hours=18:00～22:00&new-band/weight=1";
    let removed = format!("{file}/market.0.bands.0.remove=on&{file}/market.0.bands.1.remove=on");
    send(&app, revision, band).is(422, &["add up"]);
    send(&app, revision, &format!("start=2026-02&{removed}")).is(422, &["one band at least"]);
    send(&app, revision, &format!("{band}&{removed}")).is(303, &[]);
    // (18.22 − 8.22) × 0.284.
    assert_eq!(price(), "2.84");

    let version = format!("{revision}&from=2026-02");
    for (months, high) in [("7、8", "0.4"), ("1、2", "0.5")] {
        let season = format!("new-season/label=季節{high}&new-season/months={months}");
        let season = format!("{season}&new-season/coefficients.high={high}");
        send(&app, &version, &season).is(422, &["this is needed"]);
        send(&app, &version, &format!("{season}&new-season/coefficients.extra-high=0.3"))
            .is(303, &[]);
    }
    for expected in ["5.00", "2.84"] {
        send(&app, &version, &format!("{file}/market.1.seasons.0.remove=on")).is(303, &[]);
        assert_eq!(price(), expected);
    }
    assert!(!ws.read(file).contains("seasons"));
    // The earlier version keeps its bands.
    assert!(ws.read(file).contains("06:00-18:00"));
}

#[test]
fn every_term_of_the_manuals_recipes_can_be_copied_into_a_new_version() {
    let ws = crate::manual::all_recipes();
    let app = Served::start(&ws, "--lang en");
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
        send(&app, &address, "start=2030-04").is(303, &[]);
        app.get(&format!("{address}&from=2030-04")).is(200, &[": from 2030-04"]);
    }
    app.get("version?tariff=stepped&term=linked").is(200, &["ROUND(燃料費調整単価 * 調整率, 2)"]);
    let formula =
        "inputs/tariffs/stepped.toml/term.0.formula=ROUND(燃料費調整単価 * 調整率 * 2, 2)";
    send(&app, "version?tariff=stepped&term=linked&from=2026-03", formula).is(303, &[]);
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
