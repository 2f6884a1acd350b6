use super::*;
use crate::change::testing::{Sandbox, month};
use crate::inputs::presets::Preset;
use crate::message::Language;
use crate::problem::Problem;

const UPDATE: Update = Update { language: Language::English };

fn headlines(problems: &[Problem]) -> Vec<String> {
    problems.iter().map(|problem| problem.message.english()).collect()
}

#[test]
fn an_update_only_appends_and_only_once() {
    let sandbox = Sandbox::published();
    let before = sandbox.inputs();
    let proposal = sandbox.make(&UPDATE);
    assert_eq!(proposal.touched_editions().count(), 0);
    assert!(proposal.files().any(|file| file == "inputs/fuel-prices.toml"));
    let after = sandbox.inputs();
    assert!(before.iter().all(|(name, text)| after[name].starts_with(text)));
    assert_eq!(sandbox.make(&UPDATE).files().count(), 0);
}

#[test]
fn months_and_years_are_added_around_those_that_are_recorded() {
    let sandbox = Sandbox::retailer();
    sandbox.make(&UPDATE);
    let subsidy = "name = \"支援\"\nvoltages = [\"low\"]\nfrom = \"2026-04\"\nuntil = \"2026-08\"\n\
                   known_until = \"2026-04\"\n\n[[rate]]\nmonths = \"2026-06\"\nlow = 1.00\n";
    sandbox.write("inputs/subsidies/national.toml", subsidy);
    sandbox.write("inputs/levy.toml", "levy = [{ months = \"2019-05..2026-06\", rate = 3.98 }]\n");
    let updated = sandbox.make(&UPDATE).outcome;

    let none = |month| format!("\n[[rate]]\nmonths = \"{month}\"\nnone = true\n");
    let added =
        none("2026-05") + &none("2026-07") + "\n[[rate]]\nmonths = \"2026-08\"\nlow = 3.50\nsource";
    let saved = sandbox.read("inputs/subsidies/national.toml");
    assert!(saved.starts_with(&format!("{subsidy}{added}")), "{saved}");
    assert!(
        sandbox.read("inputs/levy.toml").contains("{ months = \"2026-07..2027-04\", rate = 4.18")
    );
    let differing = headlines(&updated.differing).join("\n");
    for text in [
        "of 2026-04 is recorded as 0, and this release has 1.50",
        "of 2026-06 is recorded as 1.00, and this release has 0",
        "levy of 2026-05..2026-06 is recorded as 3.98, and this release has 4.18",
    ] {
        assert!(differing.contains(text), "{differing}");
    }
}

#[test]
fn a_preset_that_has_moved_on_is_named_and_left_alone() {
    let sandbox = Sandbox::retailer();
    let named = headlines(&sandbox.make(&UPDATE).outcome.presets);
    assert_eq!(named.len(), 1, "{named:?}");
    assert!(named[0].ends_with("from 2026-04 (window_moved_in: (none) → 2026-04)"), "{named:?}");
    let edit = |file: &str, from: &str, to: &str| {
        let file = format!("inputs/tariffs/{file}.toml");
        sandbox.write(&file, sandbox.read(&file).replace(from, to));
    };
    edit("tokyo-regulated-low", "0.183", "0.138");
    edit("kansai-regulated-low", "cap = 40700\n", "");
    edit("tohoku-high", "base_price = 83500", "base_price = 83500\ncap = 99000");
    let capped = sandbox.read("inputs/tariffs/chubu-regulated-low.toml");
    sandbox.write("inputs/tariffs/chubu-free-low.toml", capped.replace("規制料金", "自由料金"));
    edit("tohoku-high", "from = \"2026-04\"", "from = \"2026-03\"");
    let proposal = sandbox.make(&UPDATE);
    let named = headlines(&proposal.outcome.presets).join("\n");
    assert!(named.contains("from 2023-06 (base_units.metered: 0.138 → 0.183)"), "{named}");
    assert!(named.contains("(cap: (none) → 40700)"), "{named}");
    assert!(named.contains("(cap: 99000 → (none))"), "{named}");
    assert!(!named.contains("中部"), "{named}");
    assert!(named.contains("has a newer version, from 2026-04"), "{named}");
    assert_eq!(proposal.files().count(), 0);
}

#[test]
fn a_preset_joins_an_overview_with_the_values_that_it_needs() {
    let sandbox = Sandbox::published();
    sandbox.write("inputs/spot-prices.toml", "");
    let change = AddPresets {
        presets: Vec::from_iter(Preset::named("kansai-high")),
        areas: Vec::new(),
        listing: Listing::Overview("biz".into()),
        from: Some(month("2026-05")),
        language: Language::Japanese,
    };
    sandbox.make(&change);
    let list = "tariffs = [\"biz\", { tariff = \"kansai-high\", from = \"2026-05\" }]";
    assert!(sandbox.read("inputs/notices/biz.toml").contains(list));
    assert!(sandbox.read("inputs/spot-prices.toml").contains("area = \"kansai\""));
    sandbox.refuses(&change, "already");
}

const PRICES: &str = "inputs/fuel-prices.toml";
const NATIONAL: &str = "inputs/subsidies/national.toml";

/// The retailer with one more window, and with this block in place of its rates from 2026-08 on.
fn with_partial_blocks(prices: &str, rates: &str) -> Sandbox {
    let sandbox = Sandbox::retailer();
    let window = format!("\n[[average]]\nwindow = \"2026-01..2026-03\"\n{prices}\n");
    sandbox.write(PRICES, sandbox.read(PRICES) + &window);
    let national = sandbox.read(NATIONAL);
    let (earlier, _) = national.split_once("months = \"2026-08").unwrap();
    sandbox.write(NATIONAL, format!("{earlier}{rates}\nunknown = [\"high\"]\n"));
    sandbox
}

#[test]
fn a_lacking_fuel_or_voltage_is_added_and_alone_is_unconfirmed() {
    let sandbox = with_partial_blocks("crude = 65969", "months = \"2026-09..2026-10\"\nlow = 4.50");
    let updated = sandbox.make(&UPDATE).outcome;
    let prices = "crude = 65969\nlng = 87003\ncoal = 19176\nunconfirmed = \"these averages are \
                  second hand, and were not seen in a publication\"\nconfirmed = [\"crude\"]\n";
    assert!(sandbox.read(PRICES).contains(prices), "{}", sandbox.read(PRICES));
    let rates = "months = \"2026-09\"\nlow = 4.50\nhigh = 2.30\nsource = \"中国電力\"\nunconfirmed = \
                 \"the high-voltage rates for 2026-08..2026-10 were seen only second hand\"\n\
                 confirmed = [\"low\"]\n\n[[rate]]\nmonths = \"2026-10\"\nlow = 4.50\nunknown = [\"high\"]\n";
    assert!(sandbox.read(NATIONAL).contains(rates), "{}", sandbox.read(NATIONAL));

    // October's low-voltage rate is not the release's.
    let left_out = headlines(&updated.left_out);
    assert!(matches!(&left_out[..], [one] if one.ends_with("release has 1.80")), "{left_out:?}");
    assert_eq!(sandbox.make(&UPDATE).files().count(), 0);
}

#[test]
fn a_recorded_doubt_stays_and_does_not_spread() {
    let sandbox = with_partial_blocks("crude = 65969", "months = \"2026-09\"\nlow = 4.50");
    let sure = "crude = 68874\nlng = 83931\ncoal = 18419\n";
    let doubted = "crude = 68874\nunconfirmed = \"又聞き\"\n";
    sandbox.write(PRICES, sandbox.read(PRICES).replace(sure, doubted));
    sandbox.make(&UPDATE);
    let inputs = sandbox.workspace().inputs;
    let mut averages = inputs.facts.averages.iter();
    let (_, average) = averages.find(|(it, _)| it.to_string() == "2025-10..2025-12").unwrap();
    let doubts = Vec::from_iter(average.prices.values().map(|it| it.unconfirmed.as_deref()));
    assert_eq!(doubts, [Some("又聞き"), None, None]);
}

#[test]
fn a_gap_that_cannot_be_filled_is_named() {
    for prices in ["crude = 65970", "crude = 65969\nsource = \"社内資料\""] {
        let sandbox = with_partial_blocks(prices, "months = \"2026-09\"\nnone = true");
        let left_out = headlines(&sandbox.make(&UPDATE).outcome.left_out).join("\n");
        for value in ["87,003", "19,176", "2.30"] {
            let text = format!("is not recorded, and this release has {value}");
            assert!(left_out.contains(&text), "{left_out}");
        }
        assert!(!sandbox.read(PRICES).contains("87003"));
    }
}
