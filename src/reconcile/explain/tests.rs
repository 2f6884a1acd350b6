//! Plants slips in the text of made-up tariffs, and looks for them in the prices that result.

use std::fmt::Write;

use chrono::NaiveDate;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rust_decimal::Decimal;
use tempfile::TempDir;

use super::{Clues, Explained, Kind, StatedPrice, explain};
use crate::import::spot;
use crate::inputs::Inputs;
use crate::message::Language;
use crate::pricing::{Basis, Branch, Month, Quantity, RowFigure, Sheet, renumbered};
use crate::table::Source;

const TODAY: NaiveDate = NaiveDate::from_ymd_opt(2026, 12, 1).unwrap();
const ROWS: [&str; 2] = ["metered", "block"];
const FORMULA: &str = "ROUND((MIN(mean, limit) - 8.25) / (1 - loss) * share * 1.1, 2)";

/// Each kind, with the text that is right and the text that a team entered in its place.
const SLIPS: &[(Kind, &str, &str)] = &[
    (Kind::Window, "months = 3, lag = 3", "months = 3, lag = 4"),
    (Kind::Window, "months = 1, lag = 2", "months = 1, lag = 1"),
    (Kind::Subsidy, "subsidies = ['state']", "subsidies = []"),
    (Kind::Subsidy, "subsidies = ['state']", "subsidies = ['state', 'copy']"),
    (Kind::Subsidy, "months = '2025-03..2025-05'", "months = '2025-04..2025-06'"),
    (Kind::Subsidy, "voltage = 'low'", "voltage = 'high'"),
    (Kind::Cap, "capped = true", "capped = false"),
    (Kind::Area, "'tokyo'\nsubsidies", "'kansai'\nsubsidies"),
    (Kind::Rounding, "ROUND((", "ROUNDDOWN(("),
    (Kind::Tax, " * 1.1, 2)", ", 2)"),
    (Kind::Tax, "# more", "[[tax]]\nfrom = '2024-01'\nrate = 10\nrounding = 'ROUND'"),
    (Kind::Term, "# more", FIXED),
    (Kind::Value, "value = 0.069", "value = 0.69"),
    (Kind::Value, "value = '45%'", "value = '54%'"),
    (Kind::Value, "8.25", "8.52"),
    (Kind::Value, "base_price = 27400", "base_price = 24700"),
    (Kind::Value, "low = 3.50", "low = 3.05"),
    (Kind::Value, "deemed_kwh = 15", "deemed_kwh = 51"),
];
/// The numbers of the inputs, each after some of the text that precedes it.
const NUMBERS: [(&str, &str); 9] = [
    ("lng = ", "0.1861"),
    ("base_price = ", "27400"),
    ("cap = ", "41100"),
    ("value = ", "0.069"),
    ("value = '", "45"),
    ("- ", "8.25"),
    ("* ", "1.1"),
    ("low = ", "3.50"),
    ("deemed_kwh = ", "15"),
];
const FIXED: &str =
    "[[fixed]]\nlabel = '加算'\nfrom = '2024-01'\namounts = { metered = 0.37, block = 5.55 }";

/// A made-up supplier's files, by their names in `inputs/`.
#[derive(Clone, Debug)]
struct Files(Vec<(&'static str, String)>);

impl Files {
    /// `noise` varies the prices and parameters. With `is_revised`, each term has two versions.
    fn new(noise: &[u32], is_revised: bool) -> Self {
        let subsidy =
            "name = '架空の支援'\nvoltages = ['low']\nfrom = '2024-01'\nknown_until = '2026-12'
            [[rate]]\nmonths = '2025-03..2025-05'\nlow = 3.50\n";
        Self(vec![
            ("settings.toml", "publisher = '架空電力'".into()),
            ("subsidies/state.toml", subsidy.into()),
            ("subsidies/copy.toml", subsidy.into()),
            ("fuel-prices.toml", fuel_prices(noise)),
            ("spot-prices.toml", spot_means(noise)),
            ("tariffs/menu.toml", tariff(noise, is_revised)),
        ])
    }

    /// In the first `count` places of each file.
    fn with(&self, old: &str, new: &str, count: usize) -> Self {
        assert!(self.0.iter().any(|(_, text)| text.contains(old)), "{old}");
        Self(self.0.iter().map(|(name, text)| (*name, text.replacen(old, new, count))).collect())
    }

    fn load(&self) -> Inputs {
        let root = TempDir::new().unwrap();
        for (name, text) in &self.0 {
            let path = root.path().join("inputs").join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        Inputs::load(root.path(), TODAY).unwrap()
    }

    /// The prices of 2025, each under the month `earlier` before its own.
    fn prices(&self, rows: &[&str], earlier: i32) -> Vec<StatedPrice> {
        let inputs = self.load();
        let mut prices = Vec::new();
        for month in (0..12).map(month) {
            let mut sheet = Sheet::default();
            let basis = Basis::new(&inputs.facts, &inputs.tariffs[0], month + earlier, TODAY);
            basis.unit_prices(&mut sheet.scope(Branch::default()));
            for &row in rows {
                let figure = RowFigure::Total;
                let value =
                    sheet.require(&Quantity::of_row(row, figure.clone()).to_string()).unwrap();
                prices.push(StatedPrice { month, row: row.into(), set: None, figure, value });
            }
        }
        prices
    }

    fn explain(&self, stated: &[StatedPrice]) -> Explained {
        let inputs = self.load();
        explain(&inputs, &inputs.tariffs[0], stated, Clues::default())
    }
}

fn month(number: i32) -> Month {
    Month::new(2025, 1).unwrap() + number
}

fn fuel_prices(noise: &[u32]) -> String {
    let mut text = String::new();
    for (number, noise) in (-6..12).zip(noise) {
        // Every other window lies above the cap.
        let coal = 15_000 + 25_000 * (number & 1) + *noise as i32;
        let window = format!("{}..{}", month(number - 2), month(number));
        writeln!(
            text,
            "[[average]]\nwindow = '{window}'\ncrude = 70000\nlng = 85000\ncoal = {coal}"
        )
        .unwrap();
    }
    text
}

fn spot_means(noise: &[u32]) -> String {
    let mut text = String::new();
    for (area, least) in [("tokyo", 11), ("kansai", 6)] {
        for (month, noise) in (-5..13).map(month).zip(noise) {
            let days = format!("from = {}\nuntil = {}", month.day(1), month.day(31));
            let price = format!("{}.{:02}", least + noise % 9, noise % 100);
            let mean = format!("area = '{area}'\n{days}\nhours = '00:00-24:00'\nprice = {price}");
            writeln!(text, "[[mean]]\n{mean}").unwrap();
        }
    }
    text
}

fn tariff(noise: &[u32], is_revised: bool) -> String {
    let mut text = "name = '架空プラン'\narea = 'tokyo'\nsubsidies = ['state']\ncapped = true
        [[row]]\nid = 'metered'\nlabel = '1kWhにつき'\nvoltage = 'low'
        [[row]]\nid = 'block'\nlabel = '最初の15kWhまで'\nvoltage = 'low'\ndeemed_kwh = 15\n# more\n"
        .to_owned();
    let starts = ["2024-01", "2025-07"].into_iter().take(1 + usize::from(is_revised));
    for (from, noise) in starts.zip(noise) {
        let unit = 101 + noise % 199;
        writeln!(
            text,
            "[[fuel]]\nfrom = '{from}'\nwindow = {{ months = 3, lag = 3 }}
            weights = {{ crude = 0.0053, lng = 0.1861, coal = 0.{} }}\nbase_price = 27400\ncap = 41100
            base_units = {{ metered = 0.{unit}, block = 3.{unit} }}
            [[term]]\nid = 'supply'\nlabel = '調達調整単価'\nfrom = '{from}'\nformula = '{FORMULA}'
            [term.values]
            mean = {{ label = '平均市場価格', spot = {{ window = {{ months = 1, lag = 2 }} }} }}
            limit = {{ label = '上限', value = 30 }}
            loss = {{ label = '損失率', value = 0.069 }}
            share = {{ label = '調達比率', value = '45%' }}",
            7000 + noise % 2000
        )
        .unwrap();
    }
    text
}

fn usual() -> Files {
    Files::new(&Vec::from_iter((1..19).map(|at| at * at * 37 % 4999)), false)
}

fn kinds(found: &Explained) -> Vec<Kind> {
    found.explanations.iter().map(|explanation| explanation.kind).collect()
}

fn supplier() -> impl Strategy<Value = Files> {
    let noise = prop::collection::vec(0..5000_u32, 18);
    (noise, any::<bool>()).prop_map(|(noise, is_revised)| Files::new(&noise, is_revised))
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        max_shrink_iters: 0,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn a_slip_of_each_kind_is_found(right in supplier()) {
        let stated = right.prices(&ROWS, 0);
        for (kind, old, new) in SLIPS {
            // Tax is tried on a term as a whole, and the other slips in one version too.
            for count in if *kind == Kind::Tax { 2..=2 } else { 1..=2 } {
                let found = right.with(old, new, count).explain(&stated);
                prop_assert!(kinds(&found).contains(kind), "{new} in {count}: {found:?}");
                prop_assert!(found.explanations.iter().all(|found| found.supported == 24));
            }
        }
        for earlier in [-1, 1] {
            prop_assert!(kinds(&right.explain(&right.prices(&ROWS, earlier))).contains(&Kind::Month));
        }
    }

    #[test]
    fn any_wrong_number_is_found(right in supplier(), percent in 70..94_i64) {
        let stated = right.prices(&ROWS, 0);
        for (before, number) in NUMBERS {
            let value: Decimal = number.parse().unwrap();
            let wrong = (value * Decimal::new(percent, 2)).trunc_with_scale(value.scale()).to_string();
            let entered = right.with(&format!("{before}{number}"), &format!("{before}{wrong}"), 2);
            let found = entered.explain(&stated);
            prop_assert!(proposes(&found, &wrong, number), "{wrong} for {number}: {found:?}");
            prop_assert!(found.explanations.iter().all(|found| found.supported == 24));
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Some or all of the prices are off, by up to a few sen or by many.
    #[test]
    fn noise_gets_no_explanation(
        right in supplier(),
        rows in 1..=2_usize,
        most in prop::sample::select(&[1, 3, 40]),
        one_in in 1..=3,
        noise in prop::collection::vec((0..6, 0..120_i64, any::<bool>()), 24),
    ) {
        let mut stated = right.prices(&ROWS[..rows], 0);
        for (price, (lot, size, is_up)) in stated.iter_mut().zip(noise) {
            if lot % one_in == 0 {
                price.value += Decimal::new((1 + size % most) * if is_up { 1 } else { -1 }, 2);
            }
        }
        let found = right.explain(&stated);
        prop_assert!(found.explanations.is_empty(), "{found:?}");
    }
}

#[test]
fn an_explanation_names_the_label_the_count_and_the_key() {
    let found = usual().with("0.069", "0.69", 1).explain(&usual().prices(&["metered"], 0));
    let [explanation] = &found.explanations[..] else { panic!("{found:?}") };
    assert_eq!(
        explanation.message.text(Language::Japanese),
        "損失率を0.69ではなく0.069にすると、12か月分すべてが一致します。該当する項目は `term.values.loss.value` です。"
    );
    assert_eq!(&*explanation.place.as_ref().unwrap().file, "inputs/tariffs/menu.toml");
}

/// Adds so many sen to the prices at these positions.
fn with_strays(mut stated: Vec<StatedPrice>, strays: &[usize], sen: i64) -> Vec<StatedPrice> {
    strays.iter().for_each(|at| stated[*at].value += Decimal::new(sen, 2));
    stated
}

#[test]
fn a_near_fit_leaves_one_price_in_five_and_names_them() {
    let right = usual().prices(&ROWS, 0);
    let slips = [
        (Kind::Value, "0.069", "0.69"),
        (Kind::Value, "- 8.25", "- 7.90"),
        (Kind::Area, "'tokyo'\nsubsidies", "'kansai'\nsubsidies"),
        (Kind::Rounding, "ROUND((", "ROUNDDOWN(("),
    ];
    for (kind, old, new) in slips {
        let entered = usual().with(old, new, 1);
        let stated = with_strays(right.clone(), &[0, 7, 12, 23], 2);
        let found = entered.explain(&stated);
        let [near] = &found.explanations[..] else { panic!("{new}: {found:?}") };
        assert_eq!((near.kind, near.supported), (kind, 20));
        assert_eq!(near.left, [0, 7, 12, 23].map(|at| stated[at].clone()));
        let message = near.message.english();
        assert!(message.contains("20 of the 24") && message.contains("2025-12"), "{message}");
        assert_eq!(kinds(&entered.explain(&with_strays(stated, &[15], 2))), [], "{new}");
    }
}

#[test]
fn a_near_fit_mends_more_than_it_leaves() {
    // The subsidy is that of three months.
    let entered = usual().with("subsidies = ['state']", "subsidies = []", 1);
    let mut stated = usual().prices(&ROWS, 0);
    stated.retain(|price| price.row == "metered" || !(month(2)..month(5)).contains(&price.month));
    let stated = with_strays(stated, &[0, 20], 2);
    assert!(kinds(&entered.explain(&stated)).contains(&Kind::Subsidy));
    assert_eq!(kinds(&entered.explain(&with_strays(stated, &[19], 2))), []);
}

#[test]
fn a_few_single_sen_bear_out_no_near_fit() {
    let right = usual().prices(&["metered"], 0);
    let mut stated = usual().with("ROUND((", "ROUNDUP((", 1).prices(&["metered"], 0);
    let tipped = Vec::from_iter((0..12).filter(|at| stated[*at] != right[*at]));
    assert_eq!(kinds(&usual().explain(&stated)), [Kind::Rounding]);
    // One of the months that it tips is put back, so that it mends four and spoils one.
    assert_eq!(tipped.len(), 5);
    stated[tipped[0]] = right[tipped[0]].clone();
    assert_eq!(kinds(&usual().explain(&stated)), []);
}

#[test]
fn a_number_rests_on_three_prices() {
    let stated = usual().prices(&["metered"], 0);
    for wrong in ["24700", "29900"] {
        let entered = usual().with("27400", wrong, 1);
        assert_eq!(kinds(&entered.explain(&stated[..2])), []);
        assert!(kinds(&entered.explain(&stated[..3])).contains(&Kind::Value));
    }
    // The other ten months agree with any rate.
    let two_months = usual().with("months = '2025-03..2025-05'", "months = '2025-03..2025-04'", 1);
    let stated = two_months.prices(&["metered"], 0);
    assert_eq!(kinds(&two_months.with("3.50", "2.80", 1).explain(&stated)), []);
}

/// Whether a finding proposes `right` in the place of `wrong`, or a range that holds it.
fn proposes(found: &Explained, wrong: &str, right: &str) -> bool {
    let [wrong, right] = [wrong, right].map(|text| text.parse::<Decimal>().unwrap());
    found.explanations.iter().filter_map(|found| found.proposal).any(|proposal| {
        let [low, high] = proposal.range.unwrap_or([proposal.new; 2]);
        proposal.old == wrong && (low..=high).contains(&right)
    })
}

#[test]
fn a_number_is_found_in_a_formula_that_is_not_monotone() {
    for formula in [
        "IF(mean > limit, mean - limit, 0)",
        "ABS(mean - limit)",
        "IF(AND(mean >= limit, mean < limit + 3), mean - limit, 1)",
        "(mean - limit) * (mean - limit)",
        "FLOOR(mean - limit, 0.05)",
        "mean / (limit - 12) - mean",
    ] {
        let right =
            usual().with("MIN(mean, limit) - 8.25", formula, 1).with("= 30 ", "= 12.40 ", 1);
        let found = right.with("12.40 ", "11.60 ", 1).explain(&right.prices(&["metered"], 0));
        assert!(proposes(&found, "11.60", "12.40"), "{formula}: {found:?}");
    }
}

#[test]
fn a_factor_does_not_stand_in_for_another_by_changing_its_sign() {
    // A loss of −0.1 would do for 1.1 in the place of 1.3.
    let found = usual().with("* 1.1", "* 1.3", 1).explain(&usual().prices(&["metered"], 0));
    assert!(proposes(&found, "1.3", "1.1"), "{found:?}");
    assert!(found.explanations.iter().all(|found| !found.message.english().contains("損失率")));
}

#[test]
fn a_proposal_goes_into_a_formula_but_not_into_its_decimals() {
    let formula = "ROUND(MAX(a, 2) * 2.0, 2) + b2";
    let changed = |old: i32, nth| renumbered(formula, old.into(), 7.into(), nth);
    assert_eq!(changed(2, None).unwrap(), "ROUND(MAX(a, 7) * 7, 2) + b2");
    assert_eq!(changed(2, Some(1)).unwrap(), "ROUND(MAX(a, 2) * 7, 2) + b2");
    assert_eq!([changed(2, Some(2)), changed(3, None)], [None, None]);
}

#[test]
fn the_range_that_fits_is_told() {
    // At 0.138 yen for 1,000, the average may move by some tens of yen before a sen does.
    let found = usual().with("27400", "29900", 1).explain(&usual().prices(&["metered"], 0)[..4]);
    let fuel = found.explanations.iter().find(|found| found.message.english().contains("29900"));
    let [low, high] = fuel.unwrap().proposal.unwrap().range.unwrap();
    assert!(fuel.unwrap().message.english().contains(&format!("from {low} to {high}")));
    let agrees = |base: Decimal| {
        let prices = usual().with("27400", &base.to_string(), 1).prices(&["metered"], 0);
        prices[..4] == usual().prices(&["metered"], 0)[..4]
    };
    assert_eq!(
        [low - Decimal::ONE, low, high, high + Decimal::ONE].map(agrees),
        [false, true, true, false]
    );
}

#[test]
fn an_estimates_error_is_not_blamed_on_a_weight() {
    let stated = usual().prices(&ROWS, 0);
    let estimate = "crude = 70000\nlng = 87000\nunconfirmed = '推計'";
    // January is capped, so of these windows only February's moves a price.
    let estimated = usual().with("crude = 70000\nlng = 85000", estimate, 5);
    let found = estimated.explain(&stated);
    assert!(found.only_estimates_differ && found.explanations.is_empty(), "{found:?}");
    assert!(found.doubts[0].message.english().contains("2025-02 rest on import or spot prices"));

    let found = estimated.with("- 8.25", "- 7.90", 1).explain(&stated);
    assert!(proposes(&found, "7.90", "8.25") && !found.doubts.is_empty(), "{found:?}");
    let everywhere = usual().with("crude = 70000\nlng = 85000", estimate, usize::MAX);
    assert_eq!(kinds(&everywhere.explain(&stated)), []);
}

#[test]
fn slips_in_the_other_source_are_found_too() {
    let fuel =
        "[[term]]\nid = 'sum'\nlabel = '合計'\nfrom = '2024-01'\nreplaces = ['fuel', 'supply']";
    let taxed = format!("{fuel}\nformula = 'ROUND((fuel + supply) * 1.1, 2)'\n");
    let mut with_tax = usual();
    with_tax.0.last_mut().unwrap().1 += &taxed;
    for (kind, source) in
        [(Kind::Tax, usual().with(" * 1.1, 2)", ", 2)", 1)), (Kind::Tax, with_tax)]
    {
        assert_eq!(kinds(&usual().explain(&source.prices(&ROWS, 0))), [kind]);
    }
    let twice = usual().explain(&usual().with("3.50", "7.00", 1).prices(&ROWS, 0));
    assert!(twice.explanations.iter().any(|found| found.message.english().contains("off twice")));
    let uncapped = usual().with("cap = 41100", "", 1).prices(&ROWS, 0);
    // A cap of 411000 would not bind either, nor would a limit of 41.
    assert_eq!(kinds(&usual().explain(&uncapped)), [Kind::Cap, Kind::Value]);
    let limited = usual().with("value = 30", "value = 14", 1);
    assert_eq!(kinds(&limited.explain(&usual().prices(&ROWS, 0))), [Kind::Cap, Kind::Value]);
}

#[test]
fn built_in_roundings_are_tried_another_way_and_together() {
    let values = "[term.values]
        crude = { label = '原油', fuel = 'crude' }
        lng = { label = 'LNG', fuel = 'lng' }
        coal = { label = '石炭', fuel = 'coal' }
        mean = { label = '平均', spot = { window = { months = 1, lag = 2 } } }";
    let fuel = "(MIN(ROUND(crude * 0.0053 + lng * 0.1861 + coal * 0.7037, -2), 41100) - 27400) * 0.138 / 1000";
    let supply = "(mean - 8.25) / (1 - 0.069) * 0.45 * 1.1";
    for (formula, words) in [
        (format!("ROUND({fuel} + {supply}, 2)"), "only once"),
        (format!("ROUNDDOWN({fuel}, 2) + ROUND({supply}, 2)"), "`[[fuel]]` were rounded down"),
    ] {
        let mut source = usual();
        source.0.last_mut().unwrap().1 += &format!(
            "[[term]]\nid = 'sum'\nlabel = '合計'\nfrom = '2024-01'\nreplaces = ['fuel', 'supply']
            formula = '{formula} + 0 * (fuel + supply)'\n{values}"
        );
        let found = usual().explain(&source.prices(&["metered"], 0));
        assert_eq!(kinds(&found), [Kind::Rounding], "{formula}");
        assert!(found.explanations[0].message.english().contains(words), "{found:?}");
    }
}

#[test]
fn a_spot_file_gives_the_means_that_the_inputs_lack() {
    let mut text = "受渡日,時刻コード,システムプライス(円/kWh)\n".to_owned();
    for day in 1..=30 {
        (1..=48).for_each(|code| writeln!(text, "2024/11/{day:02},{code},9.50").unwrap());
    }
    let files = spot::files(&Source { name: "spot.csv".into(), bytes: text.into() }).unwrap();
    let stated =
        &usual().with("MIN(mean, limit)", "MIN(mean, limit, 9.50)", 1).prices(&ROWS, 0)[..2];
    let inputs = usual().load();

    let without = explain(&inputs, &inputs.tariffs[0], stated, Clues::default());
    assert!(!kinds(&without).contains(&Kind::Area));
    assert!(without.untried.iter().any(|message| message.english().contains("system, hokkaido")));

    let with =
        explain(&inputs, &inputs.tariffs[0], stated, Clues { spot_files: &files, leads: &[] });
    assert!(kinds(&with).contains(&Kind::Area));
    assert!(with.untried.iter().all(|message| !message.english().contains("system")));
}

/// The English of each explanation that `entered` gets for the prices of `right`.
fn explanations(entered: &Files, right: &Files) -> Vec<String> {
    let found = entered.explain(&right.prices(&["metered"], 0));
    found.explanations.iter().map(|found| found.message.english()).collect()
}

#[test]
fn a_value_that_rounds_an_amount_to_zero_is_no_second_explanation() {
    let unsubsidised = usual().with("subsidies = ['state']", "subsidies = []", 1);
    let without_term = usual().with(FORMULA, &format!("0 * {FORMULA}"), 1);
    for (right, kind) in [(unsubsidised, Kind::Subsidy), (without_term, Kind::Term)] {
        assert_eq!(kinds(&usual().explain(&right.prices(&["metered"], 0))), [kind]);
    }
}

#[test]
fn roundings_that_fit_alike_are_all_named() {
    let down = usual().with("ROUND((", "ROUNDDOWN((", 1);
    let [above_zero] = &explanations(&usual(), &down)[..] else { panic!() };
    assert!(above_zero.contains("(ROUNDDOWN)") && above_zero.contains("(FLOOR)"), "{above_zero}");

    // The means lie on both sides of 15.25.
    let [entered, down] = [usual(), down].map(|files| files.with("8.25", "15.25", 1));
    let [both_signs] = &explanations(&entered, &down)[..] else { panic!() };
    assert!(both_signs.contains("(ROUNDDOWN)") && !both_signs.contains("FLOOR"), "{both_signs}");
}

#[test]
fn a_row_of_another_voltage_is_found_by_its_subsidy() {
    let low = usual().with("['low']", "['low', 'high']", 1).with("3.50", "3.50\nhigh = 1.80", 1);
    let high = low.with("voltage = 'low'", "voltage = 'high'", 1);
    let [found] = &explanations(&low, &high)[..] else { panic!() };
    assert!(found.contains("were of high voltage instead of low voltage"), "{found}");
}

#[test]
fn a_rounding_that_a_formula_lacks_or_has_too_many_is_found() {
    // Each mean gets a third decimal, and the share is large enough to show it.
    let raw = usual().with("value = '45%'", "value = 3", 1);
    let raw = raw.with("\n[[mean]]", "4\n[[mean]]", usize::MAX);
    let rounded = raw.with("MIN(mean,", "MIN(ROUND(mean, 2),", 1);
    let found = explanations(&raw, &rounded);
    assert!(found[0].contains("平均市場価格 were rounded half up to the sen"), "{found:?}");
    let found = explanations(&rounded, &raw);
    assert!(
        found[0].contains("number 2 in the formula of 調達調整単価 were left out"),
        "{found:?}"
    );
}

#[test]
fn a_slip_in_a_threshold_is_found() {
    let right = usual().with("MIN(mean, limit) - 8.25", "IF(mean > limit, mean - limit, 0)", 1);
    let right = right.with("value = 30", "value = 13.50", 1);
    for slip in ["15.30", "135.0", "1.35"] {
        let found =
            explanations(&right.with("value = 13.50", &format!("value = {slip}"), 1), &right);
        assert!(found.iter().any(|found| found.contains("上限 were 13.5")), "{slip}: {found:?}");
    }
}
