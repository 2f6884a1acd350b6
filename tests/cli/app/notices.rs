//! The app's notices, model bills and plans. `tests/browser/notices.js` drives them in Chromium.

use std::process::Command;

use crate::support::served::Served;
use crate::support::*;

/// March's crude rounds to 68,900, which gives (68,900 − 60,000) × 0.2 ÷ 1,000 = 1.78.
const TARIFF: &str = r#"name = "標準"
areas = ["tokyo", "kansai", "kyushu"]
subsidies = []
levy = true

[[row]]
id = "metered"
label = "1kWhにつき"
voltage = "low"

[[row]]
id = "block"
label = "最初の15kWhまで"
voltage = "low"
deemed_kwh = 15

[[fuel]]
from = "2026-01"
weights = { crude = 1 }
base_price = 60000
base_units = { metered = 0.2, block = 3 }

[[fuel]]
from = "2026-04"
weights = { crude = 1 }
base_price = 65000
base_units = { metered = 0.2, block = 3 }
"#;

const NOTICE: &str = "inputs/notices/own.toml";

fn three_areas() -> Ws {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --name 架空電力");
    ws.write("inputs/tariffs/flat.toml", TARIFF);
    ws
}

/// The fields as a page sends them once each has been typed into.
fn typed(app: &Served, fields: &str) -> String {
    let names = fields.split('&').map(|field| field.split('=').next().unwrap());
    let before: String = names.map(|name| format!("&was.{name}=")).collect();
    format!("stamp={}&{fields}{before}", app.get("new-notice").value("stamp"))
}

#[test]
#[ignore = "needs Chromium, and Node.js with tests/browser/package.json installed on NODE_PATH"]
fn notices_are_made_worded_revised_and_ended_in_the_browser() {
    let ws = three_areas();
    let app = Served::start_on(&ws, "2026-02-26", "");
    tool(Command::new("node").arg(repository("tests/browser/notices.js")).arg(&app.address));
    ws.ok("add 2026-04 --crude 70000 --lng 85000 --coal 19000");
    for (month, areas) in [("2026-03", ["tokyo", "kyushu"]), ("2026-04", ["tokyo", "kansai"])] {
        ws.ok(&format!("build {month}"));
        let figures = ws.figures(&format!("draft/{month}/overview"));
        for area in ["tokyo", "kansai", "kyushu"] {
            let is_printed = figures.keys().any(|id| id.contains(&format!("flat-{area}")));
            assert_eq!(is_printed, areas.contains(&area), "{area} in {month}");
        }
    }
    // 1,800 + 200 × 35 + 300 × 16.50 + 500 × (1.00 + 3.98) − 55.
    ws.prints("draft/2026-04/flat-tokyo", "metered.total=1.00 bill.total=16185");
    assert!(ws.read("inputs/notices/flat-tokyo.toml").contains("until = \"2026-06\""));
}

#[test]
fn a_model_bill_may_go_by_power_factor_by_contract_or_by_a_minimum_charge() {
    let ws = three_areas();
    ws.write(NOTICE, "tariff = \"flat-tokyo\"\nlayout = \"comparison\"\nfrom = \"2026-03\"\n");
    let app = Served::start(&ws, "--lang en");
    let kinds = [
        // 10 × 2,000 × 0.85 + 100 × (20 + 1.78 + 3.98).
        (
            "plan",
            "rates/basic.per=kW&rates/basic.price=2000&rates/basic.power_factor_base=85",
            "&bill/contract=10&bill/power_factor=100",
            19576,
        ),
        // 700 + 100 × (20 + 1.78 + 3.98).
        ("plan-2", "rates/basic.per=contract&rates/basic.price=700", "", 3276),
        // 500 + 85 × (20 + 1.78) + 26.70 + 398, rounded down.
        (
            "plan-3",
            "rates/minimum.kwh=15&rates/minimum.price=500&rates/minimum.row=block",
            "",
            2776,
        ),
    ];
    for (id, rates, customer, total) in kinds {
        let plan = format!("name={id}&from=2026-02&rates/tiers.0.price=20&{rates}");
        app.post("plan", &typed(&app, &plan)).is(303, &[]);
        let bill = format!("notice=own&plan={id}&from=2026-03&bill/kwh=100{customer}");
        app.post("model-bill", &typed(&app, &bill)).is(303, &[]);
        ws.ok("build 2026-03");
        ws.prints("draft/2026-03/own", &format!("bill.total={total}"));
    }
}

const PLAN: &str = r#"name = "従量"

[[rates]]
from = "2026-02"
basic = { per = "10A", price = 300 }
tiers = [{ up_to = 100, price = 20 }, { up_to = 200, price = 25 }, { price = 30 }]
"#;

#[test]
fn a_model_bill_is_previewed_in_the_latest_month_that_has_prices() {
    let ws = three_areas();
    ws.write("inputs/plans/plan.toml", PLAN.replace("2026-02", "2026-04"));
    let app = Served::start_on(&ws, "2026-04-20", "--lang en");
    let bill = "notice=own&plan=plan&from=2026-05&bill/contract=30&bill/kwh=250";
    // April and May have no prices. In March: 900 + 2,000 + 2,500 + 1,500 + 250 × (1.78 + 3.98).
    let march = ["2026年3月分", "8,340"];
    for first in ["2026-01", "2026-05"] {
        let notice = format!("tariff = 'flat-tokyo'\nlayout = 'comparison'\nfrom = '{first}'\n");
        ws.write(NOTICE, &notice);
        app.post("bill-preview", &typed(&app, bill)).is(200, &march);
        assert_eq!(ws.read(NOTICE), notice);
        app.post("model-bill", &typed(&app, bill)).is(303, &[]);
        app.get("bill-preview?notice=own").is(200, &march);
    }
}

#[test]
fn an_overview_takes_a_model_bill_only_for_one_of_its_tariffs() {
    let ws = three_areas();
    ws.write("inputs/plans/plan.toml", PLAN);
    ws.write(NOTICE, "tariffs = ['flat']\nlayout = 'overview'\nfrom = '2026-03'\n");
    let app = Served::start(&ws, "--lang en");
    app.get("model-bill?notice=own").is(200, &["notice=own&amp;tariff=flat-tokyo"]);
    app.get("plans").is(200, &["model-bill?notice=own"]);
    ws.append(NOTICE, "bill = { plan = 'plan', contract = 30, kwh = 250 }\n");
    ws.exits(2, "build 2026-03").says(&["`tariff` is missing"]);
}

#[test]
fn bills_plans_and_notices_are_deleted_unless_something_rests_on_them() {
    let ws = three_areas();
    for id in ["plan", "other"] {
        ws.write(format!("inputs/plans/{id}.toml"), PLAN);
    }
    let bill = "[bill]\nplan = 'plan'\ncontract = 30\nkwh = 250\n";
    let notice = format!("tariff = 'flat-tokyo'\nlayout = 'comparison'\nfrom = '2026-03'\n{bill}");
    ws.write(NOTICE, &notice);
    ws.ok("publish 2026-03");
    ws.write("inputs/notices/spare.toml", &notice);
    let part = "[[part]]\nid = 'flat'\ntitle = '標準'\ntariff = 'flat-tokyo'";
    let revision = format!("name = '改定'\nlayout = 'revision'\nfrom = '2026-04'\n{part}");
    ws.write("inputs/notices/revision.toml", revision);
    ws.append("inputs/settings.toml", "\norder = ['revision', 'own']\n");
    let app = Served::start(&ws, "--lang en");
    let delete = |kind, id| app.post("delete", &typed(&app, &format!("kind={kind}&id={id}")));
    delete("notice", "own").is(200, &["has been published for 2026-03"]);
    delete("bill", "own").is(200, &["has been published for 2026-03"]);

    let april = "notice=own&plan=other&from=2026-04&bill/contract=40&bill/kwh=300";
    app.post("model-bill", &typed(&app, april)).is(303, &[]);
    delete("plan", "other").is(200, &["It cannot be deleted", "notice?id=own"]);
    app.get("delete?kind=bill&id=own").is(200, &["from 2026-04 goes", "before it stays"]);
    let deleted = [("bill", "own"), ("plan", "other"), ("bill", "spare"), ("notice", "revision")];
    for (kind, id) in deleted {
        delete(kind, id).is(303, &["done=deleted"]);
    }
    assert!(ws.read(NOTICE).contains("kwh = 250") && !ws.read(NOTICE).contains("other"));
    assert!(!ws.read("inputs/notices/spare.toml").contains("bill"));
    for file in ["inputs/plans/other.toml", "inputs/notices/revision.toml"] {
        assert!(!ws.root.join(file).exists(), "{file}");
    }
    delete("notice", "spare").is(303, &[]);
    ws.ok("check");
}

#[test]
fn an_area_leaves_a_published_month_only_after_a_question() {
    let ws = three_areas();
    let head = "tariffs = [\"flat\"] # 全エリア\n";
    ws.write(NOTICE, format!("{head}layout = \"overview\"\nfrom = \"2026-03\"\n"));
    ws.ok("publish 2026-03");
    let app = Served::start(&ws, "--lang en");
    let form = || app.form("notice?id=own", "joining");
    form().set("Last month of 標準（九州", "2026-03").submit().is(303, &[]);
    let list = r#"["flat-tokyo", "flat-kansai", { tariff = "flat-kyushu", until = "2026-03" }] # 全エリア"#;
    assert!(ws.read(NOTICE).contains(list), "{}", ws.read(NOTICE));

    let question = form().tick("関西 area", false).submit().is(200, &["2026-03"]);
    assert!(ws.read(NOTICE).contains(list));
    app.agree(&question).is(303, &[]);
    assert!(!ws.read(NOTICE).contains("kansai"));

    let rejoining = form().set("joining", "flat-kansai").set("joins-in", "2026-03");
    rejoining.set("Last month of 標準（九州", "").submit().is(303, &[]);
    assert!(ws.read(NOTICE).starts_with(head), "{}", ws.read(NOTICE));
    ws.ok("check");
}

#[test]
fn a_notice_is_made_worded_and_ended() {
    let ws = three_areas();
    let app = Served::start_on(&ws, "2026-02-26", "--lang en");
    let form = app.form("new-notice", "from").set("from", "2026-03");
    form.submit().is(422, &["No tariff is chosen"]);
    let question = form.tick("tariff.flat-tokyo", true).submit().is(200, &["from 2026-03"]);
    let page = app.follow(&app.agree(&question));
    let form = app.form_in(&page, "Greeting").set("Greeting", "いつもありがとうございます。");
    let form = form.set("paragraph-month", "2026-03").set("New paragraph", "窓口を移転します。");
    form.tick("最初の15kWhまで", false).tick("print.working", false).submit().is(303, &[]);
    let preview = app.get("notice-preview?id=flat-tokyo");
    let preview = preview.is(200, &["いつもありがとう", "窓口を移転します。", "1.78"]);
    assert!(!preview.text.contains("26.70") && !preview.text.contains("60,000"));

    let ending = app.form("end?notice=flat-tokyo", "until");
    ending.clone().set("until", "2026-02").submit().is(422, &["cannot end before 2026-03"]);
    app.agree(&ending.set("until", "令和8年6月").submit()).is(303, &[]);
    assert!(ws.read("inputs/notices/flat-tokyo.toml").contains("until = \"2026-06\""));
}

#[test]
fn an_earlier_bill_is_corrected_and_deleted_from_its_page() {
    let ws = Ws::retailer();
    let before = ws.read("inputs/notices/biz-kyushu.toml");
    let app = Served::start_on(&ws, "2026-04-10", "--lang en");
    let page = "model-bill?notice=biz-kyushu";
    for (from, kwh) in [("2026-02", "30000"), ("2026-04", "40000")] {
        app.form(page, "from").set("from", from).set("bill/kwh", kwh).submit().is(303, &[]);
    }
    app.get(page).is(200, &["bill=2025-04", "bill=2026-02", "bill=2026-04"]);
    let mut form = app.form(&format!("{page}&bill=2026-02"), "from");
    assert_eq!(form.value("bill/kwh"), "30000");
    form.set("from", "2026-03").set("bill/kwh", "35000").submit().is(303, &[]);
    for (month, kwh) in [("2026-02", "20000"), ("2026-03", "35000"), ("2026-04", "40000")] {
        assert_eq!(ws.value(month, "biz-kyushu", "bill.kwh").to_string(), kwh);
    }
    for first in ["2026-03", "2026-04"] {
        let page = format!("delete?kind=bill&id=biz-kyushu&bill={first}");
        app.form(&page, "Delete").submit().is(303, &[]);
    }
    assert_eq!(ws.read("inputs/notices/biz-kyushu.toml"), before);
}

#[test]
fn a_revision_notice_is_made_worded_and_given_a_case() {
    let ws = three_areas();
    ws.write("inputs/plans/plan.toml", PLAN);
    let app = Served::start_on(&ws, "2026-02-26", "--lang en");
    let form = app.form("revision-notice?tariff=flat&from=2026-04", "revised");
    let question = form.set("Summary", "基準を改めます。").submit().is(200, &["prices of 2026-03"]);
    let page = app.follow(&app.agree(&question));
    app.form_in(&page, "Title").set("Title", "見直しのご案内").submit().is(303, &[]);
    app.get("model-bill?notice=revision-2026-04&part=flat").is(200, &["tariff=flat-kansai"]);
    let page = "model-bill?notice=revision-2026-04&part=flat&tariff=flat-tokyo&plan=plan";
    let form = app.form(page, "label").set("bill/contract", "30").set("bill/kwh", "100");
    form.submit().is(303, &[]);
    // 900 + 2,000 + 100 × (1.78 + 3.98), and 100 × 1.00 less.
    let texts = ["見直しのご案内", "基準を改めます。", "3,476", "3,376"];
    app.get("revision-preview?id=revision-2026-04").is(200, &texts);
    let page = "delete?kind=case&id=revision-2026-04&part=flat&case=case";
    app.form(page, "Delete").submit().is(303, &[]);
    assert!(!ws.read("inputs/notices/revision-2026-04.toml").contains("case"));
}

#[test]
fn a_month_proposes_its_parts_and_previews_them() {
    let ws = Ws::retailer();
    let app = Served::start_on(&ws, "2026-01-26", "--lang en");
    let parts =
        ["■ビジネスプラン", "■市場連動プラン", "■業務用電力（東北）", "モデルケース「業務用電力」"];
    let preview =
        unspanned(str::from_utf8(&app.get("revision-preview?from=2026-04").body).unwrap());
    assert!(parts.iter().all(|part| preview.contains(part)), "{preview}");
    app.agree(&app.form("revision-notice?tariff=&from=2026-04", "revised").submit());
    app.form("delete?kind=part&id=revision-2026-04&part=spot", "Delete").submit().is(303, &[]);
    let file = ws.read("inputs/notices/revision-2026-04.toml");
    assert!(file.contains("plans = [\"biz-tohoku\"]") && !file.contains("spot"), "{file}");
}

#[test]
fn a_plan_alone_is_announced_where_no_notice_has_a_bill() {
    let ws = Ws::retailer();
    ws.append(
        "inputs/plans/biz-tohoku.toml",
        "[[rates]]\nfrom = '2026-10'\ntiers = [{ price = 22 }]\nbasic = { per = 'kW', price = 2000, power_factor_base = 85 }",
    );
    let app = Served::start_on(&ws, "2026-04-26", "--lang en");
    app.agree(&app.form("revision-notice?tariff=plan.biz-tohoku&from=2026-10", "revised").submit());
    let page = "model-bill?notice=revision-2026-10&part=biz-tohoku&plan=biz-tohoku";
    let form = app.form(page, "label").set("bill/kwh", "1000");
    form.set("bill/contract", "10").set("bill/power_factor", "85").submit().is(303, &[]);
    ws.ok("build 2026-10 --notice revision-2026-10");
    // 10 × 2,031.70 + 1,000 × 21.00, and then 10 × 2,000 + 1,000 × 22.00.
    let texts = [
        "1kWあたりの基本料金単価を、2,031.70円から2,000.00円に引き下げます",
        "41,317円から42,000円",
    ];
    ws.shows("draft/2026-10/revision-2026-10/index.html", &texts);
}

#[test]
fn the_archive_shows_the_date_that_a_revision_prints() {
    let ws = Ws::retailer();
    ws.ok("publish 2026-04 --notice rev2026 --force --as-of 2026-02-25");
    ws.shows("published/2026-04/rev2026/index.html", &["2026年1月30日"]);
    let app = Served::start_on(&ws, "2026-02-26", "--lang ja");
    let page = app.get("archive").is(200, &["2026年1月30日"]);
    assert!(!str::from_utf8(&page.body).unwrap().contains("2月25日"));
}
