use rust_decimal::Decimal;

use super::*;
use crate::change::testing::{Sandbox, month};
use crate::import::Findings;
use crate::inputs::edit::{Policy, SoldRates};
use crate::message::Language;
use crate::pricing::{BillingMonth, Fuel, Period, Voltage, spelling};
use crate::table::Source;

const NATIONAL: &str = "inputs/subsidies/national.toml";

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn months(text: &str) -> Period {
    spelling::period(text).unwrap()
}

fn set(values: &[(&Fact, &str)]) -> SetFacts {
    SetFacts {
        values: values.iter().map(|(fact, value)| ((*fact).clone(), number(value))).collect(),
        removed: Vec::new(),
        policy: Policy { replace: true, force: true, ..Policy::default() },
    }
}

fn remove(facts: &[Fact]) -> SetFacts {
    SetFacts { removed: facts.to_vec(), ..SetFacts::default() }
}

fn rate(voltage: Voltage, bill: &str) -> Fact {
    Fact::SubsidyRate { subsidy: "national".into(), voltage, bill: BillingMonth(month(bill)) }
}

fn capacity(in_month: &str) -> Fact {
    Fact::SeriesValue { series: "capacity-tohoku".into(), month: month(in_month) }
}

/// The lines that a diff adds and takes away.
fn changed_lines(diff: &str) -> String {
    let is_changed = |line: &&str| line.starts_with(['+', '-']) && !line.ends_with(".toml");
    Vec::from_iter(diff.lines().filter(is_changed)).join("\n")
}

#[test]
fn a_month_that_is_entered_and_removed_leaves_no_trace() {
    let sandbox = Sandbox::retailer();
    let before = sandbox.inputs();
    let facts = Fact::all_in(&sandbox.workspace().inputs, month("2027-06"));
    let value = |fact: &Fact| if matches!(fact, Fact::ImportPrice { .. }) { "70000" } else { "3" };
    sandbox.make(&set(&Vec::from_iter(facts.iter().map(|fact| (fact, value(fact))))));
    let inputs = sandbox.workspace().inputs;
    assert!(facts.iter().all(|fact| fact.recorded(&inputs) == Some(number(value(fact)))));
    // (3 − 8) ÷ (1 − 0.069) × 1.1 is −5.91, less the subsidy of 3.
    assert_eq!(sandbox.figure("2027-06", "spot", "spot-tokyo.metered.total"), number("-8.91"));

    assert_eq!(sandbox.make(&remove(&facts)).consequences.len(), facts.len());
    assert_eq!(sandbox.inputs(), before);
}

#[test]
fn a_correction_that_is_taken_back_leaves_no_trace() {
    let sandbox = Sandbox::retailer();
    let before = sandbox.inputs();
    let inputs = sandbox.workspace().inputs;
    let coal = Fact::ImportPrice { window: months("2025-10..2025-12"), fuel: Fuel::Coal };
    let facts = [
        coal,
        rate(Voltage::Low, "2026-02"),
        rate(Voltage::High, "2026-03"),
        rate(Voltage::Low, "2023-05"),
        capacity("2026-04"),
        capacity("2026-07"),
        Fact::Levy(BillingMonth(month("2026-01"))),
    ];
    for fact in facts {
        let old = fact.recorded(&inputs).unwrap();
        sandbox.make(&set(&[(&fact, &(old + Decimal::ONE).to_string())]));
        assert_eq!(fact.recorded(&sandbox.workspace().inputs), Some(old + Decimal::ONE));
        sandbox.make(&set(&[(&fact, &old.to_string())]));
        assert_eq!(sandbox.inputs(), before, "{fact:?}");
    }
}

#[test]
fn a_corrected_rate_keeps_its_source_and_comments_unless_it_gets_a_source() {
    let sandbox = Sandbox::retailer();
    let levy = "# 告示\n[[levy]]\nmonths = \"2026-05..2027-04\"\nrate = 4.18 # 税込\nsource = \"経産省\"\n";
    sandbox.write("inputs/levy.toml", levy);
    let series =
        "name = \"単価\"\n[values]\n\"2026-04\" = { value = 1, source = \"通知\" } # 確定\n";
    sandbox.write("inputs/series/capacity-tohoku.toml", series);
    let facts = [Fact::Levy(BillingMonth(month("2026-06"))), capacity("2026-04")];
    let mut change = set(&[(&facts[0], "4.81"), (&facts[1], "2")]);
    sandbox.make(&change);
    assert_eq!(sandbox.read("inputs/levy.toml"), levy.replace("4.18", "4.81"));
    assert_eq!(sandbox.read("inputs/series/capacity-tohoku.toml"), series.replace("= 1", "= 2"));

    sandbox.make(&set(&[(&rate(Voltage::Low, "2026-03"), "4")]));
    let block = "months = \"2026-03\"\nlow = 4.00\nhigh = 2.30\nsource = \"資源エネルギー庁\"\n";
    assert!(sandbox.read(NATIONAL).contains(block));

    change.values[0].1 = number("4.20");
    change.policy.source = Some("官報".into());
    sandbox.make(&change);
    let corrected = levy.replace("4.18", "4.20").replace("経産省", "官報");
    assert_eq!(sandbox.read("inputs/levy.toml"), corrected);
}

#[test]
fn a_removed_rate_is_unknown_and_not_taken_for_none() {
    let sandbox = Sandbox::retailer();
    let [low, high] = [Voltage::Low, Voltage::High].map(|voltage| rate(voltage, "2026-04"));
    sandbox.make(&remove(std::slice::from_ref(&low)));
    let inputs = sandbox.workspace().inputs;
    assert_eq!([low.recorded(&inputs), high.recorded(&inputs)], [None, Some(number("0.80"))]);
    sandbox.make(&remove(std::slice::from_ref(&high)));
    let inputs = sandbox.workspace().inputs;
    assert_eq!([low.recorded(&inputs), high.recorded(&inputs)], [None, None]);
}

#[test]
fn one_price_goes_with_its_corrections_from_a_list_of_inline_tables() {
    let sandbox = Sandbox::retailer();
    let text = |coal: &str, correction: &str| {
        let first = format!("window = \"2025-10..2025-12\", crude = 68874, lng = 83931{coal}");
        format!("average = [\n  {{ {first}{correction} }}, # 三月分\n]\n")
    };
    let correction = ", corrections = [{ on = 2026-03-01, coal = 18500 }]";
    sandbox.write("inputs/fuel-prices.toml", text(", coal = 18419", correction));
    let coal = Fact::ImportPrice { window: months("2025-10..2025-12"), fuel: Fuel::Coal };
    sandbox.make(&remove(std::slice::from_ref(&coal)));
    assert_eq!(sandbox.read("inputs/fuel-prices.toml"), text("", ""));
    sandbox.make(&set(&[(&coal, "18419")]));
    assert_eq!(sandbox.read("inputs/fuel-prices.toml"), text(", coal = 18419", ""));
}

/// Every half hour of March 2026 at 10.00 in every area.
fn march_file() -> Source {
    let areas = ["北海道", "東北", "東京", "中部", "北陸", "関西", "中国", "四国", "九州"];
    let mut text = String::from("受渡日,時刻コード");
    text.extend(areas.map(|area| format!(",エリアプライス{area}(円/kWh)")));
    for (day, code) in (1..=31).flat_map(|day| (1..=48).map(move |code| (day, code))) {
        text += &format!("\n2026/03/{day:02},{code}{}", ",10.00".repeat(areas.len()));
    }
    Source { name: "spot.csv".into(), bytes: (text + "\n").into() }
}

#[test]
fn a_mean_is_corrected_by_hand_or_by_importing_again() {
    let sandbox = Sandbox::retailer();
    sandbox.write("inputs/spot-prices.toml", "");
    let import = |replace| Import {
        findings: Findings::of(&[march_file()], &sandbox.workspace().inputs, &Default::default())
            .unwrap_or_else(|_| panic!("it is a spot file")),
        months: None,
        needed: crate::import::spot::Needed::ByNotices,
        fill: false,
        remember: false,
        keep_recorded: false,
        policy: Policy { replace, ..Policy::default() },
        language: Language::English,
    };
    sandbox.make(&import(false));
    let imported = sandbox.inputs();
    let key = sandbox.workspace().inputs.facts.spot_means.into_keys().next().unwrap();
    let mean = Fact::SpotMean(key);
    let typed = set(&[(&mean, "12.34")]);
    sandbox
        .refuses(&SetFacts { policy: Policy::default(), ..set(&[(&mean, "12.34")]) }, "as 10.00");

    let diff = changed_lines(&sandbox.diff_of(&typed));
    assert!(
        diff.starts_with("-price = 10.00\n+price = 12.34\n-slots = 1488\n-sum = 14880.00\n-sha")
    );
    sandbox.refuses(&import(false), "add --replace");
    sandbox.make(&import(true));
    assert_eq!(sandbox.inputs(), imported);
}

#[test]
fn a_file_that_loses_its_last_value_is_gone_for_the_proposal_too() {
    let sandbox = Sandbox::retailer();
    sandbox.write("inputs/levy.toml", "[[levy]]\nmonths = \"2026-05..2027-04\"\nrate = 4.18\n");
    let levy = Fact::Levy(BillingMonth(month("2026-06")));
    let proposal = sandbox.make(&remove(std::slice::from_ref(&levy)));
    assert_eq!(levy.recorded(&proposal.after.inputs), None);
    assert!(!sandbox.inputs().contains_key("levy.toml"));
}

#[test]
fn stated_prices_that_would_overfill_their_file_get_a_remedy_that_works() {
    let sandbox = Sandbox::retailer();
    sandbox.write("inputs/stated-prices.toml", format!("# {}\n", "x".repeat((4 << 20) - 20)));
    let table =
        Source { name: "past.csv".into(), bytes: "料金月,単価\n2026-03,1.00\n".into() };
    let tariffs = vec!["spot-tokyo".into()];
    let change = RecordPastPrices {
        tariffs,
        files: vec![table],
        answers: Default::default(),
        remember: false,
        language: Language::English,
    };
    sandbox.refuses(&change, "compare without --record");
    std::fs::remove_file(sandbox.root().join("inputs/stated-prices.toml")).unwrap();
    assert_eq!(sandbox.make(&change).after.inputs.stated.len(), 1);
}

fn campaign(name: &str, period: &str, tariffs: &[&str]) -> AddDiscount {
    let rates = [(Voltage::Low, number("1.25"))].into();
    AddDiscount {
        name: name.into(),
        rates: SoldRates { months: months(period), rates, source: None },
        tariffs: tariffs.iter().map(|id| id.to_string()).collect(),
    }
}

#[test]
fn a_second_discount_for_the_same_months_and_tariff_is_asked_about() {
    let sandbox = Sandbox::retailer();
    sandbox.make(&campaign("春の割引", "2026-03..2026-04", &["home"]));
    let told = |period, tariff| {
        let second = campaign("春キャンペーン", period, &[tariff]);
        sandbox.workspace().suppose(&second).unwrap().consequences
    };
    assert!(
        told("2026-03..2026-04", "home")[0].english().starts_with("“春の割引” is for the same")
    );
    assert!(told("2026-03..2026-04", "spot").is_empty());
    assert!(told("2026-05..2026-06", "home").is_empty());
}

#[test]
fn a_discount_reaches_only_its_tariffs_and_is_deleted_without_a_trace() {
    let sandbox = Sandbox::retailer();
    let before = sandbox.inputs();
    let price = |notice, id| sandbox.figure("2026-03", notice, id);
    let prices = || [price("kansai", "metered.total"), price("spot", "spot-tokyo.metered.total")];
    let [home, spot] = prices();
    for (tariff, off) in
        [("home", ["1.25", "0"]), ("spot", ["0", "1.25"]), ("kansai-regulated-low", ["0", "0"])]
    {
        let id = sandbox.make(&campaign("春の割引", "2026-03..2026-04", &[tariff])).outcome;
        assert_eq!(prices(), [home - number(off[0]), spot - number(off[1])], "{tariff}");
        sandbox.make(&DeleteDiscount { id });
        assert_eq!(sandbox.inputs(), before, "{tariff}");
    }
}

#[test]
fn a_discount_is_renamed_corrected_shortened_and_moved() {
    let sandbox = Sandbox::retailer();
    let id = sandbox.make(&campaign("春の割弘", "2027-05..2027-08", &["home"])).outcome;
    let created = sandbox.inputs();
    let revision = || ReviseDiscount { id: id.clone(), ..ReviseDiscount::default() };
    let life = |period| ReviseDiscount { life: Some(months(period)), ..revision() };

    let diff = sandbox.diff_of(&life("2027-05..2027-06"));
    let expected = "-until = \"2027-08\"\n+until = \"2027-06\"\n\
                    -months = \"2027-05..2027-08\"\n+months = \"2027-05..2027-06\"";
    assert_eq!(changed_lines(&diff), expected);
    assert_eq!(sandbox.make(&life("2028-05..2028-06")).consequences.len(), 2);
    sandbox.make(&life("2027-05..2027-08"));
    assert_eq!(sandbox.inputs(), created);

    let rates = [(Voltage::Low, number("1.5"))].into();
    let rates = Some(SoldRates { months: months("2027-05..2027-08"), rates, source: None });
    let diff =
        sandbox.diff_of(&ReviseDiscount { name: Some("春の割引".into()), rates, ..revision() });
    let expected = "-name = \"春の割弘\"\n+name = \"春の割引\"\n-low = 1.25\n+low = 1.50";
    assert_eq!(changed_lines(&diff), expected);
}

#[test]
fn what_a_discount_cannot_be_is_refused() {
    let sandbox = Sandbox::published();
    let id = sandbox.make(&campaign("Web 割", "2026-05", &["home"])).outcome;
    sandbox.refuses(&campaign("Ｗｅｂ割", "2026-07", &["spot"]), "already a subsidy or discount");
    sandbox.refuses(&campaign("別", "2026-07", &["biz"]), "no rate for the voltage");
    sandbox.refuses(&campaign("別", "2026-07", &[]), "no tariff is chosen");
    sandbox.refuses(&campaign("別", "2026-07..2036-07", &["home"]), "not a period");
    let name = Some("国の電気・ガス料金支援".into());
    sandbox.refuses(&ReviseDiscount { id: id.clone(), name, ..Default::default() }, "already a");
    sandbox.refuses(&DeleteDiscount { id: "national".into() }, "published for 2026-02");
    assert_eq!(sandbox.make(&DeleteDiscount { id }).touched_editions().count(), 0);
}

#[test]
fn a_discount_that_no_edition_prints_is_deleted_though_its_month_is_published() {
    let sandbox = Sandbox::published();
    let before = sandbox.inputs();
    let id = sandbox.make(&campaign("誤登録", "2026-04", &["home"])).outcome;
    sandbox.make(&DeleteDiscount { id });
    assert_eq!(sandbox.inputs(), before);
}
