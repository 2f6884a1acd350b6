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
    assert_eq!(headlines(&sandbox.make(&UPDATE).outcome.presets), [""; 0]);
    let edit = |file: &str, from: &str, to: &str| {
        let file = format!("inputs/tariffs/{file}.toml");
        sandbox.write(&file, sandbox.read(&file).replace(from, to));
    };
    edit("tokyo-regulated-low", "0.183", "0.138");
    edit("tohoku-high", "from = \"2026-04\"", "from = \"2026-03\"");
    let proposal = sandbox.make(&UPDATE);
    let named = headlines(&proposal.outcome.presets).join("\n");
    assert!(named.contains("from 2023-06 (base_units.metered: 0.138 → 0.183)"), "{named}");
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
