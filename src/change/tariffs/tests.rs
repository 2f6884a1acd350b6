use rust_decimal::Decimal;

use super::*;
use crate::change::Change;
use crate::change::notices::{Announcement, EditNotice, RowChoice};
use crate::change::testing::{Sandbox, month};
use crate::inputs::edit::Entry;
use crate::inputs::edit::versions::Recipe;
use crate::message::Language;
use crate::pricing::{Area, Month, MonthKind, Voltage};

/// A made-up tariff, whose price is 1.80 ÷ (1 − loss).
const OWN: &str = r#"name = "架空プラン"
areas = ["tokyo", "chubu"] # 販売中
subsidies = []
levy = false

[[row]]
id = "metered"
label = "1kWhにつき"
voltage = "low"

[[term]]
id = "extra"
label = "加算"
from = "2026-01"
formula = "ROUND(base / (1 - loss), 2)"

[term.values]
base = { label = "基準", value = 1.80, unit = "円/kWh" }
loss = { label = "損失率", by_area = { tokyo="10%", chubu="25%" } }
"#;
const OWN_FILE: &str = "inputs/tariffs/own.toml";
const FEE: &str = "[[fixed]]\nlabel = '手数料'\nfrom = '2026-01'\namounts = { metered = 0.10 }\n";

fn area(key: &str) -> Area {
    Area::supplied().find(|area| area.key() == key).unwrap()
}

fn amount(text: &str) -> Decimal {
    text.parse().unwrap()
}

/// The retailer, with `text` as the tariff `own`, and an overview of that.
fn with_own(text: &str) -> Sandbox {
    let sandbox = Sandbox::retailer();
    sandbox.write(OWN_FILE, text);
    let notice = "layout = \"overview\"\nfrom = \"2026-01\"\ntariffs = [\"own\"]\n";
    sandbox.write("inputs/notices/own.toml", notice);
    sandbox
}

/// The lines that a diff adds and removes.
fn changed(diff: &str) -> Vec<&str> {
    let lines = diff.lines().filter(|line| line.starts_with(['+', '-']));
    lines.filter(|line| !line.starts_with("---")).collect()
}

/// The entries for those needs whose names end so.
fn typed(needs: &[Need], values: &[(&str, &str)]) -> Vec<Entry> {
    let entries = values.iter().map(|(ending, text)| {
        let need = needs.iter().find(|need| need.setting.name().ends_with(ending));
        need.unwrap_or_else(|| panic!("no need for {ending}")).setting.read(text).unwrap()
    });
    entries.collect()
}

/// Makes a change, and then its inverse, which must restore the files.
#[track_caller]
fn undoes<C: Change, I: Change>(sandbox: &Sandbox, change: &C, inverse: impl Fn(C::Outcome) -> I) {
    let before = sandbox.inputs();
    let outcome = sandbox.make(change).outcome;
    assert!(sandbox.inputs() != before, "nothing was changed");
    sandbox.make(&inverse(outcome));
    let mut after = sandbox.inputs();
    for (name, text) in before {
        assert_eq!(after.remove(&name), Some(text), "{name}");
    }
    assert_eq!(after, Default::default());
}

fn end(tariff: &str, extent: Extent, last: Option<&str>) -> EndTariff {
    EndTariff { tariff: tariff.into(), extent, last: last.map(month) }
}

fn add_area(sandbox: &Sandbox, tariff: &str, key: &str, values: &[(&str, &str)]) -> AddArea {
    let change = AddArea {
        tariff: tariff.into(),
        area: area(key),
        instead_of: None,
        from: month("2026-03"),
        overview: None,
        values: Vec::new(),
        language: Language::Japanese,
    };
    AddArea { values: typed(&change.needs(&sandbox.workspace()).unwrap(), values), ..change }
}

fn remove_area(tariff: &str, key: &str) -> RemoveArea {
    RemoveArea { tariff: tariff.into(), area: area(key) }
}

fn details(label: &str, from: &str) -> RowDetails {
    let from = Some(month(from));
    RowDetails { label: label.into(), voltage: Voltage::Low, deemed_kwh: None, from }
}

fn add_row(sandbox: &Sandbox, tariff: &str, label: &str, values: &[(&str, &str)]) -> AddRow {
    let details = details(label, "2026-03");
    let change = AddRow { tariff: tariff.into(), details, values: Vec::new() };
    AddRow { values: typed(&change.outlook(&sandbox.workspace()).unwrap().needs, values), ..change }
}

fn remove_row(tariff: &str, row: &str) -> RemoveRow {
    RemoveRow { tariff: tariff.into(), row: row.into() }
}

fn untick(notice: &str, tariff: &str, row: &str) -> EditNotice {
    let rows = vec![RowChoice { tariff: tariff.into(), row: row.into(), is_printed: false }];
    EditNotice { notice: notice.into(), rows, ..EditNotice::default() }
}

fn create(pricing: Pricing, areas: &[&str], overview: Option<&str>) -> CreateTariff {
    CreateTariff {
        outline: TariffOutline {
            name: "新プラン".into(),
            areas: areas.iter().map(|key| area(key)).collect(),
            voltages: vec![Voltage::Low],
            pricing,
            language: Language::Japanese,
        },
        announcement: Announcement { overview: overview.map(Into::into), from: month("2026-03") },
        term_from: None,
        entries: Vec::new(),
    }
}

fn copy(tariff: &str) -> CopyTariff {
    let announcement = Announcement { overview: None, from: month("2026-04") };
    CopyTariff { tariff: tariff.into(), name: "写し".into(), announcement }
}

#[test]
fn taking_back_a_tariffs_end_leaves_an_areas_own() {
    let sandbox = Sandbox::published();
    sandbox.make(&end("home", Extent::Area(area("chubu")), Some("2026-09")));
    for last in ["2026-06", "2026-09", "2026-12"] {
        let ending = end("home", Extent::Whole, Some(last));
        undoes(&sandbox, &ending, |()| end("home", Extent::Whole, None));
    }
    let diff = sandbox.diff_of(&end("home", Extent::Whole, Some("2026-12")));
    assert_eq!(changed(&diff), ["+++ tariffs/home.toml", "+until = \"2026-12\""]);
    let inputs = sandbox.workspace().inputs;
    let areas_in = |text| inputs.notice("home").unwrap().parts_in(month(text)).count();
    assert_eq!([areas_in("2026-09"), areas_in("2026-10")], [9, 8]);
    assert_eq!(inputs.notice("kansai").unwrap().period.last, month("2026-12"));
}

#[test]
fn an_end_does_not_reach_a_tariff_that_includes_this_one() {
    let sandbox = with_own(OWN);
    sandbox.write("inputs/tariffs/other.toml", "name = 'B'\ninclude = ['own']\n");
    sandbox.make(&end("own", Extent::Whole, Some("2026-06")));
    sandbox.make(&end("kansai-free-low", Extent::Whole, Some("2026-06")));
    let inputs = sandbox.workspace().inputs;
    let last = |id| inputs.tariffs.iter().find(|tariff| tariff.id == id).unwrap().period.last;
    assert_eq!(last("own-tokyo"), month("2026-06"));
    assert_eq!([last("other-tokyo"), last("home-kansai")], [Month::OPEN; 2]);
}

#[test]
fn an_end_spares_what_is_published_and_what_is_yet_to_start() {
    let sandbox = Sandbox::published();
    sandbox.refuses(&end("spot", Extent::Whole, Some("2026-03")), "2026-04, which is published");
    sandbox.refuses(&end("home", Extent::Whole, Some("2025-09")), "cannot end before 2025-10");
    sandbox.refuses(&end("spot", Extent::Row("metered".into()), Some("2026-08")), "without a row");
    sandbox.refuses(&end("spot", Extent::Whole, None), "nothing here has an end");
    sandbox.make(&end("biz", Extent::Whole, Some("2026-04")));
    let late = AddArea { from: month("2026-05"), ..add_area(&sandbox, "biz", "tokyo", &[]) };
    sandbox.refuses(&late, "after its end in 2026-04");
    let text = sandbox.read("inputs/tariffs/home.toml") + "until = \"2025-09\"\n";
    sandbox.write("inputs/tariffs/home.toml", text);
    let error = crate::inputs::Inputs::load(sandbox.root(), month("2026-04").day(1)).err().unwrap();
    assert!(error.to_string().contains("home.toml:4: the tariff ends before"), "{error}");
}

#[test]
fn a_tariff_that_includes_the_changed_one_keeps_what_it_has() {
    let sandbox = Sandbox::retailer();
    let before = sandbox.inputs();
    let edit = |subsidies: &[&str], levy, month_kind| EditTariff {
        tariff: "kansai-regulated-low".into(),
        name: None,
        subsidies: Some(subsidies.iter().map(|id| id.to_string()).collect()),
        levy: Some(levy),
        month_kind: Some(month_kind),
    };
    let expected = [
        "+++ tariffs/kansai-free-low.toml",
        "+subsidies = [\"national\"]",
        "+levy = true",
        "+months_of_use = false",
        "+++ tariffs/kansai-regulated-low.toml",
        "-subsidies = [\"national\"]",
        "-levy = true",
        "+subsidies = []",
        "+levy = false",
        "+months_of_use = true",
    ];
    assert_eq!(changed(&sandbox.diff_of(&edit(&[], false, MonthKind::Use))), expected);
    sandbox.make(&edit(&["national"], true, MonthKind::Billing));
    assert_eq!(sandbox.inputs(), before);
}

#[test]
fn a_tariff_states_a_key_only_while_it_would_inherit_another_value() {
    let sandbox = Sandbox::retailer();
    let subsidies = |ids: Vec<String>| EditTariff {
        tariff: "home".into(),
        subsidies: Some(ids),
        ..EditTariff::default()
    };
    undoes(&sandbox, &subsidies(Vec::new()), |()| subsidies(vec!["national".into()]));
    let name = Some("市場連動プラン".into());
    let renaming = EditTariff { tariff: "home".into(), name, ..EditTariff::default() };
    sandbox.refuses(&renaming, "another tariff has this name");
}

#[test]
fn an_area_comes_and_goes_with_its_values() {
    let sandbox = with_own(OWN);
    sandbox.refuses(&add_area(&sandbox, "own", "kyushu", &[]), "this is needed");
    let values = [("base.by_area.kyushu", "2.40"), ("loss.by_area.kyushu", "20")];
    undoes(&sandbox, &add_area(&sandbox, "own", "kyushu", &values), |()| {
        // 2.40 ÷ 0.8, and 1.80 ÷ 0.9.
        assert_eq!(sandbox.figure("2026-03", "own", "own-kyushu.metered.total"), amount("3.00"));
        assert_eq!(sandbox.figure("2026-03", "own", "own-tokyo.metered.total"), amount("2.00"));
        remove_area("own", "kyushu")
    });
}

#[test]
fn an_area_comes_and_goes_with_its_utilitys_files() {
    let sandbox = Sandbox::published();
    let in_may = |change| AddArea { from: month("2026-05"), ..change };
    undoes(&sandbox, &in_may(add_area(&sandbox, "biz", "okinawa", &[])), |()| {
        assert!(sandbox.inputs().contains_key("tariffs/okinawa-high.toml"));
        remove_area("biz", "okinawa")
    });
    sandbox.refuses(&remove_area("home", "chubu"), "has published it for 2026-02");
    let unoffered = AddArea { area: area("hokuriku"), ..add_area(&sandbox, "biz", "tokyo", &[]) };
    sandbox.refuses(&unoffered, "not on offer");
}

#[test]
fn an_area_comes_and_goes_with_its_announcement_and_in_the_files_that_share_it() {
    let sandbox = with_own(OWN);
    sandbox.write("inputs/tariffs/other.toml", "name = 'B'\ninclude = ['own']\n");
    let apart = "layout = 'overview'\nfrom = '2026-01'\ntariffs = ['own-tokyo']\n";
    sandbox.write("inputs/notices/own.toml", apart);
    for overview in [None, Some("own".to_owned())] {
        let joining = add_area(&sandbox, "own", "kyushu", &[("loss.by_area.kyushu", "20")]);
        undoes(&sandbox, &AddArea { overview: overview.clone(), ..joining }, |()| {
            let start = |from| StartArea {
                tariff: "own".into(),
                area: area("kyushu"),
                from: Some(month(from)),
                values: Vec::new(),
            };
            sandbox.make(&start("2026-02"));
            let inputs = sandbox.workspace().inputs;
            let kyushu = inputs.tariffs.iter().find(|tariff| tariff.id == "own-kyushu").unwrap();
            assert_eq!(inputs.announced_months(kyushu)[0].first, month("2026-02"));
            assert!(inputs.tariffs.iter().any(|tariff| tariff.id == "other-kyushu"));
            remove_area("own", "kyushu")
        });
    }
}

#[test]
fn the_only_area_is_not_removed_but_can_be_replaced() {
    let sandbox = with_own(&OWN.replace(", \"chubu\"", "").replace(", chubu=\"25%\"", ""));
    sandbox.refuses(&remove_area("own", "tokyo"), "no other area");
    let joining = add_area(&sandbox, "own", "kyushu", &[("loss.by_area.kyushu", "20")]);
    sandbox.make(&AddArea { instead_of: Some(area("tokyo")), from: month("2026-01"), ..joining });
    assert!(!sandbox.read(OWN_FILE).contains("tokyo"), "{}", sandbox.read(OWN_FILE));
    // 1.80 ÷ 0.8.
    assert_eq!(sandbox.figure("2026-01", "own", "own-kyushu.metered.total"), amount("2.25"));
}

#[test]
fn an_area_takes_its_notices_parts_series_and_stated_prices_along() {
    let sandbox = Sandbox::retailer();
    let stated = "[[prices]]\ntariff = 'biz-tohoku'\nrow = 'high'\nmonths = { 2026-02 = 1 }\n";
    sandbox.write("inputs/stated-prices.toml", stated);
    sandbox.make(&untick("biz", "biz-tohoku", "extra-high"));
    sandbox.make(&remove_area("biz", "tohoku"));
    sandbox.make(&remove_area("biz", "kyushu"));
    let files = sandbox.inputs();
    for name in ["stated-prices", "series/capacity-tohoku", "notices/biz-kyushu"] {
        assert!(!files.contains_key(&format!("{name}.toml")), "{name}");
    }
    assert!(!files["notices/biz.toml"].contains("without"));
    let revision = &files["notices/rev2026.toml"];
    assert!(revision.contains("spot-tokyo") && !revision.contains("tohoku"), "{revision}");
}

#[test]
fn a_joining_area_leaves_an_entry_that_is_there() {
    let sandbox = with_own(OWN);
    let other = "name = 'B'\ninclude = ['own']\nareas = ['tokyo']\n";
    sandbox.write("inputs/tariffs/other.toml", other);
    let joining = add_area(&sandbox, "other", "chubu", &[]);
    assert!(joining.needs(&sandbox.workspace()).unwrap().is_empty());
    undoes(&sandbox, &joining, |()| remove_area("other", "chubu"));
}

#[test]
fn the_block_that_an_area_brings_gets_a_price_of_its_own() {
    let head = "name = 'A'\nareas = ['tokyo']\ninclude = ['{area}-regulated-low']\n";
    let uniform = "[[term]]\nid = 'fee'\nlabel = '手数料'\nfrom = '2026-01'\nformula = '2.00'\n";
    let sandbox = with_own(&format!("{head}{uniform}"));
    sandbox.refuses(&add_area(&sandbox, "own", "kansai", &[]), "the price of one kWh");
    sandbox.write(OWN_FILE, format!("{head}{FEE}"));
    undoes(&sandbox, &add_area(&sandbox, "own", "kansai", &[("first-15kwh", "30.00")]), |()| {
        let fee = sandbox.figure("2026-03", "own", "own-kansai.first-15kwh.fixed");
        assert_eq!(fee, amount("30.00"));
        remove_area("own", "kansai")
    });
}

#[test]
fn a_row_goes_with_all_that_names_it() {
    let sandbox = with_own(&format!("{OWN}\n{FEE}"));
    sandbox.refuses(&add_row(&sandbox, "own", "夜間", &[]), "this is needed");
    undoes(&sandbox, &add_row(&sandbox, "own", "夜問", &[("row-2", "0.30")]), |row| {
        // 1.80 ÷ 0.9 + 0.30.
        assert_eq!(sandbox.figure("2026-03", "own", "own-tokyo.row-2.total"), amount("2.30"));
        sandbox.make(&untick("own", "own-chubu", &row));
        let stated = "[[prices]]\ntariff = 'own-tokyo'\nrow = 'row-2'\nmonths = { 2026-03 = 1 }\n";
        sandbox.write("inputs/stated-prices.toml", stated);
        remove_row("own", &row)
    });
}

#[test]
fn a_row_in_an_included_file_gets_the_values_of_those_that_include_it() {
    let sandbox = with_own(OWN);
    sandbox.write("inputs/tariffs/other.toml", format!("name = 'B'\ninclude = ['own']\n{FEE}"));
    let adding = add_row(&sandbox, "own", "夜間", &[("other.toml/fixed.0.amounts.row-2", "1")]);
    undoes(&sandbox, &adding, |row| remove_row("own", &row));
}

#[test]
fn a_row_is_renamed_and_gets_the_earlier_values_when_it_starts_sooner() {
    let later = FEE.replace("2026-01", "2026-03");
    let sandbox = with_own(&format!("{OWN}\n{FEE}\n{later}"));
    sandbox.make(&add_row(&sandbox, "own", "夜問", &[("fixed.1.amounts.row-2", "0.30")]));
    let correct = |label, from| CorrectRow {
        tariff: "own".into(),
        row: "row-2".into(),
        details: details(label, from),
        values: Vec::new(),
    };
    let diff = sandbox.diff_of(&correct("夜間", "2026-03"));
    assert_eq!(changed(&diff), ["+++ tariffs/own.toml", "-label = \"夜問\"", "+label = \"夜間\""]);
    sandbox.refuses(&correct("1kWhにつき", "2026-03"), "another row has this name");
    sandbox.refuses(&correct("最初の15kWhまで", "2026-03"), "the price of one kWh");
    let sooner = correct("夜間", "2026-02");
    sandbox.refuses(&sooner, "this is needed");
    let values = typed(&sooner.needs(&sandbox.workspace()).unwrap(), &[("0.amounts.row-2", "0.2")]);
    sandbox.make(&CorrectRow { values, ..sooner });
    // 1.80 ÷ 0.9 + 0.20.
    assert_eq!(sandbox.figure("2026-02", "own", "own-tokyo.row-2.total"), amount("2.20"));
}

#[test]
fn a_row_stays_while_something_rests_on_it() {
    let published = Sandbox::published();
    published.refuses(&remove_row("shikoku-high", "high"), "has published it for 2026-02");
    let sandbox = Sandbox::retailer();
    sandbox.refuses(&remove_row("spot", "metered"), "no other row");
    sandbox.refuses(&remove_row("kansai-regulated-low", "first-15kwh"), "adjusted by this row");
    sandbox.make(&untick("biz", "biz-shikoku", "extra-high"));
    sandbox.refuses(&remove_row("shikoku-high", "high"), "would be left without a row");
    let second = "[[row]]\nid = 'b'\nlabel = '夜間'\nvoltage = 'low'\n";
    let only_for_it =
        "[[term]]\nid = 'n'\nlabel = '夜'\nfrom = '2026-01'\nformula = '1'\nrows = ['b']";
    sandbox.write(OWN_FILE, format!("{OWN}{second}{only_for_it}"));
    sandbox.refuses(&remove_row("own", "b"), "applies only to rows that would go");
}

#[test]
fn a_new_tariff_is_deleted_with_all_that_it_brought() {
    let sandbox = Sandbox::retailer();
    let delete = |tariff| DeleteTariff { tariff };
    let utility = Pricing::Utility(UtilityFormula::Legacy);
    undoes(&sandbox, &create(utility, &["kansai", "okinawa"], None), delete);
    undoes(&sandbox, &create(utility, &["kansai"], Some("legacy")), |id| {
        let rows = sandbox.workspace().inputs.notice("legacy").unwrap().parts()[2].rows.clone();
        sandbox.make(&untick("legacy", "legacy-low-kansai", &rows[0]));
        delete(id)
    });
    let mut monthly = create(Pricing::Own(Recipe::MonthlyPrice), &["tokyo"], None);
    let target = monthly.outline.target(&sandbox.workspace());
    let outline = Recipe::MonthlyPrice.outline(&target, month("2026-04"), None);
    monthly.entries = outline.settings().map(|it| it.read(&it.current).unwrap()).collect();
    undoes(&sandbox, &monthly, delete);
    undoes(&sandbox, &copy("biz"), delete);
    sandbox.refuses(&CreateTariff { term_from: Some(month("2026-04")), ..monthly }, "is after");
    sandbox.refuses(&create(Pricing::Utility(UtilityFormula::High), &["tokyo"], None), "voltage");
}

#[test]
fn a_tariff_stays_while_something_rests_on_it() {
    let sandbox = Sandbox::published();
    let delete = |id: &str| DeleteTariff { tariff: id.into() };
    sandbox.refuses(&delete("spot"), "has published it for 2026-02");
    sandbox.refuses(&delete("kansai-free-low"), "takes rows or terms");
}

#[test]
fn a_copy_can_succeed_a_tariff_that_ends() {
    let by_areas = r#"[{ area = "tokyo", until = "2026-03" }]"#;
    for ended in [by_areas, "[\"tokyo\"]\nuntil = \"2026-03\""] {
        let sandbox = with_own(&OWN.replace(r#"["tokyo", "chubu"]"#, ended));
        sandbox.make(&copy("own"));
        // 1.80 ÷ 0.9.
        assert_eq!(sandbox.figure("2026-05", "own-2", "metered.total"), amount("2.00"));
    }
}

#[test]
fn a_value_for_an_includers_row_stops_neither_a_copy_nor_a_deletion() {
    let fee = FEE.replace("0.10", "0.10, b = 0.20") + "rows = ['metered', 'b']\n";
    let sandbox = with_own(&format!("{OWN}\n{fee}"));
    let row = "[[row]]\nid = 'b'\nlabel = '夜間'\nvoltage = 'low'";
    sandbox.write("inputs/tariffs/other.toml", format!("name = 'B'\ninclude = ['own']\n{row}"));
    sandbox.make(&copy("own"));
    // 1.80 ÷ 0.9 + 0.10.
    assert_eq!(sandbox.figure("2026-04", "own-2", "own-2-tokyo.metered.total"), amount("2.10"));
    assert!(sandbox.read(OWN_FILE).contains("b = 0.20"));
    sandbox.make(&DeleteTariff { tariff: "other".into() });
    assert!(sandbox.read(OWN_FILE).ends_with("{ metered = 0.10 }\nrows = [\"metered\"]\n"));
}

#[test]
fn a_new_area_needs_a_base_unit_for_a_row_of_the_tariffs_own() {
    let sandbox =
        with_own("name = '架空プラン'\nareas = ['tokyo']\ninclude = ['{area}-free-low']\n");
    let mut row =
        AddRow { tariff: "own".into(), details: details("動力", "2026-05"), values: vec![] };
    let needs = row.outlook(&sandbox.workspace()).unwrap().needs;
    row.values = needs.iter().map(|need| need.setting.read("0.2").unwrap()).collect();
    let id = sandbox.make(&row).outcome;
    let joining = AddArea {
        tariff: "own".into(),
        area: area("chubu"),
        instead_of: None,
        from: month("2026-06"),
        overview: None,
        values: Vec::new(),
        language: Language::Japanese,
    };
    let needs = joining.needs(&sandbox.workspace()).unwrap();
    let names = Vec::from_iter(needs.iter().map(|need| need.setting.name()));
    assert_eq!(names, [format!("inputs/tariffs/chubu-regulated-low.toml/fuel.0.base_units.{id}")]);
}

#[test]
fn a_row_cannot_be_moved_into_the_months_of_its_namesake() {
    let sandbox = with_own(OWN);
    let add =
        |from| AddRow { tariff: "own".into(), details: details("動力", from), values: vec![] };
    let first = sandbox.make(&add("2026-05")).outcome;
    sandbox.make(&end("own", Extent::Row(first), Some("2026-06")));
    let row = sandbox.make(&add("2026-07")).outcome;
    let details = details("動力", "2026-05");
    let sooner = CorrectRow { tariff: "own".into(), row, details, values: Vec::new() };
    assert!(sandbox.try_to(&sooner).is_err());
}
