//! What holds for every change, tried with plain values.

use super::settings::{ChangeSettings, LogoChange, NewLogo};
use super::testing::Sandbox;
use super::values::SetValues;
use crate::inputs::SETTINGS_FILE;
use crate::inputs::edit::Entry;
use crate::problem::Place;

const SPOT: &str = "inputs/tariffs/spot.toml";

/// Gives a key a value, which is written as TOML. An empty one takes the key away.
fn set(file: &str, key: &str, value: &str) -> SetValues {
    SetValues(vec![Entry { place: Place::file(file).under(key), value: value.parse().ok() }])
}

fn doubts(sandbox: &Sandbox, change: &SetValues) -> Vec<String> {
    let proposal = sandbox.workspace().propose(change).unwrap_or_else(|error| panic!("{error}"));
    proposal.doubts.iter().map(|doubt| doubt.message.english()).collect()
}

#[test]
fn a_text_that_the_font_lacks_is_refused_but_not_in_a_source() {
    let sandbox = Sandbox::retailer();
    sandbox.refuses(&set(SETTINGS_FILE, "contact", "['窓口', '𠮷田']"), "no glyph for 𠮷");
    sandbox.refuses(&set(SPOT, "term.1.values.price.label", "'😀'"), "no glyph for 😀");
    sandbox.make(&set(SPOT, "term.1.source", "'𠮷田'"));
}

#[test]
fn a_fault_that_the_files_had_already_stops_no_other_change() {
    let sandbox = Sandbox::retailer();
    sandbox.write(SPOT, sandbox.read(SPOT).replace("6.9%", "100%").replace("市場連動", "𠮷"));
    sandbox.make(&set(SPOT, "term.1.values.upper.value", "10.50"));
    sandbox.make(&set(SPOT, "term.1.values.loss.by_area.tokyo", "'6.9%'"));
}

#[test]
fn a_loss_rate_of_100_per_cent_is_refused_also_where_no_price_is_known_and_in_a_branch_not_taken() {
    let sandbox = Sandbox::retailer();
    let total_loss = set(SPOT, "term.1.values.loss.by_area.kyushu", "'100%'");
    let cause = "“損失率”, the formula divides by zero";
    sandbox.refuses(&total_loss, cause);
    sandbox.make(&set(SPOT, "term.1.from", "'2035-04'"));
    sandbox.refuses(&total_loss, cause);
    let formula = "'IF(mean > upper + lower + 99, ROUND(mean / (1 - loss), 2), 0)'";
    sandbox.make(&set(SPOT, "term.1.formula", formula));
    sandbox.refuses(&total_loss, cause);
    sandbox.make(&set(
        SPOT,
        "term.1.formula",
        "'IF(loss = 1, 0, ROUND((mean + upper - lower) / (1 - loss), 2))'",
    ));
    sandbox.make(&total_loss);
}

#[test]
fn a_formula_that_does_not_round_is_refused_before_its_month_has_prices() {
    let sandbox = Sandbox::retailer();
    sandbox.make(&set(SPOT, "term.1.from", "'2027-10'"));
    sandbox.refuses(&set(SPOT, "term.1.formula", "'(mean - upper + lower) / (1 - loss)'"), "round");
}

#[test]
fn a_bill_that_cannot_be_priced_is_refused_and_a_plan_that_breaks_one_is_questioned() {
    let sandbox = Sandbox::retailer();
    sandbox.refuses(&set("inputs/notices/biz-kyushu.toml", "bill.contract", ""), "`contract`");
    let per_kva =
        set("inputs/plans/kansai-a.toml", "rates.0.basic", "{ per = 'kVA', price = 400 }");
    let doubts = doubts(&sandbox, &per_kva);
    assert!(doubts[0].contains("could no longer be priced in 2025-03"), "{doubts:?}");
}

#[test]
fn a_value_that_a_guard_would_question_is_questioned_once() {
    let sandbox = Sandbox::retailer();
    let last = sandbox.workspace().inputs.facts.levy.versions().len() - 1;
    let levy =
        |rate| doubts(&sandbox, &set("inputs/levy.toml", &format!("levy.{last}.rate"), rate));
    assert!(matches!(&levy("43.5")[..], [doubt] if doubt.contains("43.5")), "{:?}", levy("43.5"));
    assert_eq!(levy("4.35"), [""; 0]);
}

#[test]
fn a_change_that_changes_nothing_writes_nothing() {
    let proposal = Sandbox::retailer().make(&set(SPOT, "term.1.values.upper.value", "11.00"));
    assert_eq!(proposal.files().count(), 0);
}

#[test]
fn a_file_that_could_not_be_read_back_is_not_written() {
    let sandbox = Sandbox::retailer();
    let settings = sandbox.read(SETTINGS_FILE);
    sandbox.write(
        SETTINGS_FILE,
        format!("#{}\n{settings}", "-".repeat((4 << 20) - settings.len() - 2)),
    );
    sandbox.refuses(
        &set(
            SETTINGS_FILE,
            "contact",
            "'窓口の電話番号は、近く変わります。くわしくは検針票をご覧ください'",
        ),
        "4 MiB",
    );
}

#[cfg(feature = "builtin-pdf")]
#[test]
fn a_logo_must_go_into_a_pdf_and_leaves_no_file_behind() {
    let sandbox = Sandbox::retailer();
    let refusal = |bytes: &[u8]| NewLogo::proved(sandbox.root(), bytes).err().unwrap().to_string();
    let cmyk = include_bytes!("../../tests/data/cmyk.jpg");
    assert!(refusal(cmyk).contains("CMYK"));
    assert!(refusal(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR cut short").contains("logo"));
    assert!(refusal(b"<svg width=").contains("logo"));

    let before = sandbox.inputs();
    let svg = br#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>"#;
    let logo = LogoChange::Replace(NewLogo::proved(sandbox.root(), svg).unwrap());
    sandbox.make(&ChangeSettings { entries: Vec::new(), logo });
    assert_eq!(sandbox.workspace().inputs.brand.logo.unwrap().bytes, svg);
    sandbox.make(&ChangeSettings { entries: Vec::new(), logo: LogoChange::Remove });
    assert_eq!(sandbox.inputs(), before);
}

#[test]
fn an_end_that_breaks_a_month_without_prices_is_questioned() {
    let sandbox = Sandbox::retailer();
    let cases = [
        ("inputs/tariffs/kansai-regulated-low.toml", "row.0.until", "needs the row `first-15kwh`"),
        ("inputs/plans/kansai-a.toml", "rates.0.until", "could no longer be priced in 2026-10"),
        (SPOT, "term.1.until", "2026-10"),
    ];
    for (file, key, expected) in cases {
        let doubts = doubts(&sandbox, &set(file, key, "'2026-09'"));
        assert!(doubts.iter().any(|doubt| doubt.contains(expected)), "{key}: {doubts:?}");
    }
}

#[test]
fn a_new_bill_is_refused_for_a_fault_that_the_old_one_had_too() {
    let sandbox = Sandbox::retailer();
    let file = "inputs/notices/biz-kyushu.toml";
    sandbox.write(file, sandbox.read(file).replace("contract = 100\n", ""));
    let bills = "[{ plan = 'biz', kwh = 1 }, { plan = 'biz', kwh = 2, from = '2026-08' }]";
    sandbox.refuses(&set(file, "bill", bills), "`contract`");
}

#[test]
fn a_broken_tariff_is_not_also_reported_as_missing_by_the_notices_of_its_areas() {
    let error = Sandbox::retailer().try_to(&set(SPOT, "term.1.formula", "'ROUND((mean'")).err();
    assert_eq!(error.unwrap().problems.len(), 1);
}
