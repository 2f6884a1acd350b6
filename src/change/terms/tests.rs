use rust_decimal::Decimal;

use super::*;
use crate::change::testing::{Sandbox, month};
use crate::inputs::Versioned;
use crate::inputs::edit::Entry;
use crate::inputs::edit::versions::{
    Editing, Energy, FiscalYear, Outline, Recipe, Target, YearlyRate, new_plan_outline,
};
use crate::problem::Place;

const BASE: &str = "inputs/tariffs/base.toml";
const OWN: &str = "inputs/tariffs/own.toml";

/// `base` with these blocks, and `own`, which includes it and has those. Each has a notice.
fn two_tariffs(base: &str, own: &str) -> Sandbox {
    let sandbox = Sandbox::retailer();
    let row = "[[row]]\nid = \"metered\"\nlabel = \"1kWhにつき\"\nvoltage = \"low\"";
    sandbox.write(BASE, format!("name = \"元\"\nsubsidies = []\n\n{row}\n{base}"));
    sandbox.write(OWN, format!("name = \"独自\"\ninclude = [\"base\"]\n{own}"));
    for id in ["base", "own"] {
        let notice = format!("tariff = \"{id}\"\nlayout = \"letter\"\nfrom = \"2026-02\"\n");
        sandbox.write(&format!("inputs/notices/{id}.toml"), notice);
    }
    sandbox
}

fn fixed(from: &str, rest: &str, amount: &str) -> String {
    format!(
        "\n[[fixed]]\nlabel = \"手数料\"\nfrom = \"{from}\"\n{rest}amounts = {{ metered = {amount} }}\n"
    )
}

fn yen(text: &str) -> Decimal {
    text.parse().unwrap()
}

/// Each text as the setting of that key reads it.
fn read(outline: &Outline, typed: &[(&str, &str)]) -> Vec<Entry> {
    let entries = typed.iter().map(|(key, text)| {
        let setting = outline.settings().find(|setting| setting.place.key.as_str() == *key);
        setting.unwrap_or_else(|| panic!("no `{key}`")).read(text).unwrap()
    });
    outline.removals().into_iter().chain(entries).collect()
}

fn entries(sandbox: &Sandbox, of: &Versioned, from: &str, typed: &[(&str, &str)]) -> Vec<Entry> {
    let inputs = &sandbox.workspace().inputs;
    let history = &of.history(inputs).unwrap();
    let stored = history.starting_in(month(from)).ok();
    let version = stored.or(history.revised_in(month(from))).unwrap();
    let editing = Editing { history, version, is_copy: stored.is_none(), energy: None };
    read(&editing.outline(inputs).unwrap(), typed)
}

fn revision(sandbox: &Sandbox, of: &Versioned, from: &str, typed: &[(&str, &str)]) -> AddVersion {
    AddVersion { of: of.clone(), from: month(from), entries: entries(sandbox, of, from, typed) }
}

fn correction(
    sandbox: &Sandbox,
    of: &Versioned,
    from: &str,
    typed: &[(&str, &str)],
) -> CorrectVersion {
    let entries = entries(sandbox, of, from, typed);
    CorrectVersion { of: of.clone(), from: month(from), moved_to: None, entries }
}

fn moving(of: &Versioned, from: &str, to: &str) -> CorrectVersion {
    CorrectVersion {
        of: of.clone(),
        from: month(from),
        moved_to: Some(month(to)),
        entries: Vec::new(),
    }
}

fn cancel(of: &Versioned, from: &str) -> CancelVersion {
    CancelVersion { of: of.clone(), from: month(from) }
}

/// The lines that a diff takes out and puts in.
fn changed_lines(diff: &str) -> Vec<&str> {
    let lines = diff.lines().filter(|line| !line.starts_with("+++") && !line.starts_with("---"));
    lines.filter(|line| line.len() > 1 && line.starts_with(['+', '-'])).collect()
}

#[test]
fn a_revision_leaves_the_end_in_an_included_file_to_the_tariffs_that_are_priced_by_it() {
    let base = fixed("2026-01", "until = \"2026-09\"\n", "1.00");
    let sandbox = two_tariffs(&base, &fixed("2026-10", "", "3.00"));
    let before = sandbox.inputs();
    let own = Versioned::term("own", "fixed");
    sandbox.make(&revision(&sandbox, &own, "2026-06", &[("amounts.metered", "2.00")]));
    assert_eq!(sandbox.inputs()["tariffs/base.toml"], before["tariffs/base.toml"]);
    let prices =
        ["2026-05", "2026-06", "2026-10"].map(|it| sandbox.figure(it, "own", "metered.total"));
    assert_eq!(prices, ["1", "2", "3"].map(yen));
    assert_eq!(sandbox.figure("2026-06", "base", "metered.total"), yen("1"));
    sandbox.make(&cancel(&own, "2026-06"));
    assert_eq!(sandbox.inputs(), before);
}

#[test]
fn a_revision_takes_over_the_end_in_its_own_file_and_gives_it_back() {
    let stated = "until = '2026-09' # 試行\nsource = \"約款\"\n";
    let sandbox = two_tariffs(&fixed("2026-01", stated, "1.00"), "");
    let before = sandbox.inputs();
    let base = Versioned::term("base", "fixed");
    let diff =
        sandbox.diff_of(&revision(&sandbox, &base, "2026-06", &[("amounts.metered", "2.00")]));
    let expected = [
        "-until = '2026-09' # 試行",
        "+[[fixed]]",
        "+label = \"手数料\"",
        "+from = \"2026-06\"",
        "+until = '2026-09' # 試行",
        "+amounts = { metered = 2.00 }",
    ];
    assert_eq!(changed_lines(&diff), expected);
    sandbox.make(&cancel(&base, "2026-06"));
    assert_eq!(sandbox.inputs(), before);
}

#[test]
fn a_revision_says_whose_own_values_it_replaces() {
    let sandbox = two_tariffs(&fixed("2026-01", "", "1.00"), &fixed("2026-03", "", "3.00"));
    let base = Versioned::term("base", "fixed");
    let told = |from| {
        let proposal = sandbox.workspace().suppose(&revision(&sandbox, &base, from, &[])).unwrap();
        Vec::from_iter(proposal.consequences.iter().map(|said| said.english()))
    };
    assert_eq!(told("2026-02"), [""; 0]);
    assert_eq!(
        told("2026-06"),
        ["From 2026-06, this also replaces the values that 独自 would have had."]
    );
}

#[test]
fn a_revision_before_a_scheduled_one_copies_the_values_that_it_follows() {
    let sandbox = Sandbox::retailer();
    let before = sandbox.inputs();
    let spot = Versioned::term("spot", "procurement");
    let diff =
        sandbox.diff_of(&revision(&sandbox, &spot, "2026-02", &[("values.lower.value", "7")]));
    let added = changed_lines(&diff).join("\n");
    assert!(added.contains("value = 7,") && added.contains("value = 12.00"), "{added}");

    let plan = Versioned::Plan("biz-tohoku".into());
    let diff = sandbox.diff_of(&revision(&sandbox, &plan, "2026-02", &[("basic.price", "2100")]));
    let told = sandbox.workspace().suppose(&revision(&sandbox, &plan, "2026-03", &[])).unwrap();
    assert!(told.consequences[0].english().contains("from 2026-04 keeps its own values"));
    let expected = [
        "+[[rates]]",
        "+from = \"2026-02\"",
        "+basic = { per = \"kW\", price = 2100, power_factor_base = 85 }",
        "+tiers = [{ price = 30.50 }]",
    ];
    assert_eq!(changed_lines(&diff), expected);
    sandbox.refuses(&revision(&sandbox, &plan, "2026-04", &[]), "from 2026-04 already");
    sandbox.make(&cancel(&plan, "2026-02"));
    sandbox.make(&cancel(&spot, "2026-02"));
    assert_eq!(sandbox.inputs(), before);
    sandbox.refuses(&cancel(&Versioned::Plan("kansai-a".into()), "2024-04"), "only rates");
}

#[test]
fn an_end_and_its_taking_back_leave_a_stated_end_alone() {
    let sandbox = two_tariffs(&fixed("2026-01", "until = \"2026-09\"\n", "1.00"), "");
    sandbox.write(BASE, sandbox.read(BASE) + &fixed("2026-01", "id = \"other\"\n", "0.50"));
    let before = sandbox.inputs();
    let base = Versioned::term("base", "fixed");
    let end = |last| EndTerm { of: base.clone(), last: month(last) };
    sandbox.refuses(&end("2025-12"), "there is a version from 2026-01");
    sandbox.refuses(&end("2026-10"), "only up to 2026-09");
    for (last, next) in [("2026-05", "2026-06"), ("2026-09", "2026-10")] {
        sandbox.make(&end(last));
        let prices = [last, next, "2027-01"].map(|it| sandbox.figure(it, "base", "metered.total"));
        assert_eq!(prices, ["1.5", "0.5", "0.5"].map(yen));
        sandbox.make(&cancel(&base, next));
        assert_eq!(sandbox.inputs(), before);
    }
}

#[test]
fn a_start_moves_between_its_neighbours_with_the_end_before_it() {
    let versions = [
        fixed("2026-01", "until = \"2026-05\"\n", "1.00"),
        fixed("2026-06", "", "2.00"),
        fixed("2026-10", "", "3.00"),
    ];
    let sandbox = two_tariffs(&versions.concat(), "");
    let before = sandbox.inputs();
    let base = Versioned::term("base", "fixed");
    sandbox.refuses(&moving(&base, "2026-06", "2026-01"), "pass the version from 2026-01");
    sandbox.refuses(&moving(&base, "2026-06", "2026-11"), "pass the version from 2026-10");
    sandbox.make(&moving(&base, "2026-06", "2026-08"));
    let prices = ["2026-07", "2026-08"].map(|it| sandbox.figure(it, "base", "metered.total"));
    assert_eq!(prices, ["1", "2"].map(yen));
    sandbox.make(&moving(&base, "2026-08", "2026-06"));
    assert_eq!(sandbox.inputs(), before);
}

#[test]
fn the_statement_of_a_moved_window_follows_its_version_and_no_copy() {
    let sandbox = Sandbox::retailer();
    let market = Versioned::term("tohoku-high", "market");
    let ticking = correction(&sandbox, &market, "2026-04", &[("window_moved_in", "on")]);
    assert_eq!(changed_lines(&sandbox.diff_of(&ticking)), ["+window_moved_in = \"2026-04\""]);
    let copy = sandbox.diff_of(&revision(&sandbox, &market, "2026-10", &[]));
    assert!(!changed_lines(&copy).concat().contains("window_moved_in"), "{copy}");
    let moved = sandbox.diff_of(&moving(&market, "2026-04", "2026-05"));
    assert!(moved.contains("+window_moved_in = \"2026-05\""), "{moved}");
    let unticking = correction(&sandbox, &market, "2026-05", &[("window_moved_in", "")]);
    assert_eq!(changed_lines(&sandbox.diff_of(&unticking)), ["-window_moved_in = \"2026-05\""]);
}

#[test]
fn a_copy_stays_superseded_unless_it_starts_after_the_utility_changed_its_terms() {
    let sandbox = two_tariffs(&fixed("2026-01", "superseded_in = \"2027-04\"\n", "1.00"), "");
    let base = Versioned::term("base", "fixed");
    for (from, count) in [("2026-06", 2), ("2027-04", 2)] {
        sandbox.make(&revision(&sandbox, &base, from, &[]));
        assert_eq!(sandbox.read(BASE).matches("superseded_in").count(), count);
    }
}

#[test]
fn items_join_and_leave_a_list_wherever_the_form_had_room_for_them() {
    let sandbox = Sandbox::retailer();
    let typed = [
        ("times.0.label", "昼間"),
        ("times.0.price", "30"),
        ("times.2.label", "夜間"),
        ("times.2.price", "15"),
        ("times.2.seasons.0.label", "冬季"),
        ("times.2.seasons.0.months", "12～2"),
        ("times.2.seasons.0.price", "18"),
    ];
    let entries = read(&new_plan_outline(&sandbox.workspace().inputs, Energy::Times), &typed);
    let id = sandbox
        .make(&CreatePlan { name: "夜トク".into(), from: month("2026-04"), entries })
        .outcome;
    let winter = r#"seasons = [{ label = "冬季", months = [12, 1, 2], price = 18 }]"#;
    let day = r#"{ id = "time-1", label = "昼間", price = 30 }"#;
    let night = r#"id = "time-3", label = "夜間", price = 15"#;
    let head = "name = \"夜トク\"\n\n[[rates]]\nfrom = \"2026-04\"\n";
    let file = format!("inputs/plans/{id}.toml");
    assert_eq!(sandbox.read(&file), format!("{head}times = [{day}, {{ {night}, {winter} }}]\n"));

    let mut removal = correction(&sandbox, &Versioned::Plan(id), "2026-04", &[]);
    removal.entries.push(Entry::removing(&Place::file("rates").under("times.1.seasons.0")));
    sandbox.make(&removal);
    assert_eq!(sandbox.read(&file), format!("{head}times = [{day}, {{ {night} }}]\n"));
}

#[test]
fn a_shared_value_is_spread_over_the_areas_when_one_is_to_differ() {
    let sandbox = Sandbox::retailer();
    let spot = Versioned::term("spot", "procurement");
    let typed = [
        ("values.upper.value", "10"),
        ("values.upper.by_area.tokyo", "13"),
        ("values.loss.by_area.tokyo", "7.9"),
    ];
    let diff = sandbox.diff_of(&correction(&sandbox, &spot, "2026-04", &typed));
    let [.., upper, loss] = changed_lines(&diff)[..] else { panic!("{diff}") };
    assert!(
        upper.contains("by_area = { hokkaido = 10, tohoku = 10, tokyo = 13, chubu = 10,"),
        "{upper}"
    );
    assert!(loss.contains("tokyo=\"7.9%\""), "{loss}");
}

#[test]
fn deleting_a_term_that_a_recipe_added_restores_the_files() {
    let sandbox = Sandbox::retailer();
    let before = sandbox.inputs();
    let target = Target::of(&sandbox.workspace().inputs, "spot");
    for recipe in Recipe::ALL {
        let outline = recipe.outline(&target, month("2026-04"), None);
        let entries = outline.settings().map(|setting| {
            let usual = match setting.place.key.as_str() {
                "base_price" => "50000",
                "cap" => "",
                key if key.ends_with("ends_on") => "",
                _ => "0.3",
            };
            setting.read(if setting.current.is_empty() { usual } else { &setting.current }).unwrap()
        });
        let from = month("2026-05");
        let adding = AddTerm { target: target.clone(), recipe, from, entries: entries.collect() };
        let id = sandbox.make(&adding).outcome;
        assert_ne!(sandbox.inputs(), before);
        let told = sandbox.make(&cancel(&Versioned::term("spot", &id), "2026-05")).consequences;
        assert_eq!(told.len(), usize::from(recipe == Recipe::Capacity));
        assert_eq!(sandbox.inputs(), before, "{recipe:?}");
    }
}

#[test]
fn a_corrected_rate_keeps_its_source() {
    let sandbox = Sandbox::retailer();
    let file = "inputs/series/capacity-tohoku.toml";
    let head = "name = \"容量\"\n\n[values]\n";
    let line = |months, value| format!("\"{months}\" = {{ value = {value}, source = \"通知\" }}");
    let early = line("2024-04..2026-03", "80");
    sandbox.write(file, format!("{head}{early}\n{} # 確定\n", line("2026-04..2027-03", "90")));
    let rate = |year, value| YearlyRate {
        series: "capacity-tohoku".into(),
        year: FiscalYear::new(year).unwrap(),
        value: Some(yen(value)),
    };
    sandbox.make(&SetYearlyRates(vec![rate(2025, "85"), rate(2026, "95")]));
    let lines =
        [("2024-04..2025-03", "80"), ("2025-04..2026-03", "85"), ("2026-04..2027-03", "95")];
    let lines = lines.map(|(months, value)| line(months, value)).join("\n");
    assert_eq!(sandbox.read(file), format!("{head}{lines} # 確定\n"));
}

#[test]
fn a_plan_is_renamed_at_any_time_and_deleted_unless_a_bill_uses_it() {
    let sandbox = Sandbox::retailer();
    let diff = sandbox.diff_of(&RenamePlan { id: "biz".into(), name: "高圧".into() });
    assert_eq!(changed_lines(&diff), ["-name = \"業務用電力\"", "+name = \"高圧\""]);
    sandbox.refuses(&RenamePlan { id: "kansai-a".into(), name: "高圧".into() }, "has that name");
    for id in ["biz", "biz-tohoku", "kansai-a"] {
        sandbox.refuses(&DeletePlan { id: id.into() }, "has a model bill on it");
    }
    let before = sandbox.inputs();
    sandbox.write("inputs/plans/spare.toml", sandbox.read("inputs/plans/biz.toml"));
    sandbox.make(&DeletePlan { id: "spare".into() });
    assert_eq!(sandbox.inputs(), before);
}

#[test]
fn an_end_that_passes_to_another_version_or_leaves_no_price_is_told() {
    let sandbox = Sandbox::retailer();
    let spot = Versioned::term("spot", "procurement");
    let ending = EndTerm { of: spot.clone(), last: month("2026-04") };
    let told = sandbox.workspace().propose(&ending).unwrap().consequences;
    assert!(matches!(&told[..], [one] if one.english().contains("announced as 0.00")), "{told:?}");

    let file = "inputs/tariffs/spot.toml";
    let start = "from = \"2026-04\"\n";
    sandbox.write(file, sandbox.read(file).replace(start, &format!("{start}until = '2026-09'\n")));
    let told = sandbox.make(&cancel(&spot, "2026-04")).consequences;
    assert!(told[0].english().contains("takes over its last month, 2026-09"), "{told:?}");
}
