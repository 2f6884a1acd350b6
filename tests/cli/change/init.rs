//! From nothing to a first notice.

use crate::support::*;

#[test]
fn each_preset_goes_from_init_to_check() {
    // The 2026-02 fuel price, worked out from 68,811, 82,647 and 18,082: regulated, then free.
    let areas = [
        ("hokkaido", "-7.32 -7.32"),
        ("tohoku", "-8.75 -8.75"),
        ("tokyo", "-7.72 -7.72"),
        ("chubu", "0.77 0.77"),
        ("hokuriku", "-7.95 -7.95"),
        ("kansai", "2.24 2.59"),
        ("chugoku", "-10.09 -10.09"),
        ("shikoku", "-7.13 -7.13"),
        ("kyushu", "1.06 1.06"),
        ("okinawa", "-12.94 -12.94"),
    ];
    for (area, prices) in areas {
        let ws = Ws::empty();
        ws.ok(&format!("init . --preset {area}"));
        ws.ok("build 2026-02");
        for (plan, price) in ["regulated", "free"].into_iter().zip(prices.split(' ')) {
            ws.prints(
                &format!("draft/2026-02/{area}-{plan}-low"),
                &format!("metered.fuel={price} metered.subsidy=-4.50"),
            );
        }
        ws.ok("add 2026-04 --crude 70000 --lng 85000 --coal 19000");
        ws.ok("build").says(&[&format!("2026-04/{area}-free-low")]);
        ws.ok("diff --detail").says(&["subsidy +3.00"]);
        ws.ok("publish 2026-04");
        ws.ok("check --strict").says(&["Checked 2 editions"]);
    }
}

#[test]
fn a_named_supplier_publishes_only_on_confirmed_values() {
    let ws = Ws::empty();
    ws.ok("init . --preset tokyo --preset kyushu --name 架空電力");
    ws.refuses("publish 2026-03", &["inputs/tariffs/tokyo-regulated-low.toml", "unconfirmed"]);
    ws.ok("publish 2026-03 --notice kyushu-regulated-low");
    let page = ws.read("output/published/2026-03/kyushu-regulated-low/index.html");
    assert!(page.contains("架空電力") && !page.contains("見本"));
    assert!(
        ws.read(".github/workflows/nencho.yml").contains("nencho check --strict")
            && ws
                .read(".github/workflows/nencho.yml")
                .contains(concat!("NENCHO_VERSION: \"", env!("CARGO_PKG_VERSION")))
            && ws.read(".gitignore").contains("/output/draft/")
    );
}

#[test]
fn nothing_is_overwritten() {
    let ws = Ws::empty();
    ws.write("team/.gitignore", "mine");
    ws.ok("init team").says(&["kept team/.gitignore"]);
    ws.ok("-C team build");
    ws.refuses("init team", &["nothing is overwritten"]);
    ws.append("team/inputs/fuel-prices.toml", "# mine");
    let before = files(&ws.root);
    ws.ok("init team --preset kansai --name 別名");
    assert!(before.iter().all(|(name, bytes)| files(&ws.root)[name] == *bytes));
    ws.ok("-C team template letter");
    ws.refuses("-C team template letter", &["has this template already"]);
    ws.refuses("-C team template history", &["does not name one template"]);
}

#[test]
fn the_commented_examples_work_once_uncommented() {
    let ws = Ws::empty();
    ws.ok("init .");
    let notice = ws.read(NOTICE);
    let plan: Vec<&str> = notice.lines().filter_map(|line| line.strip_prefix("#   ")).collect();
    ws.write("inputs/plans/standard.toml", plan.join("\n"));
    ws.append(NOTICE, &notice.split_once("uncomment this:").unwrap().1.replace("# ", ""));
    let settings = ["colour", "minus", "contact", "notes", "site_url"]
        .iter()
        .fold(ws.read("inputs/settings.toml"), |text, key| {
            text.replace(&format!("# {key} ="), &format!("{key} ="))
        });
    ws.write("inputs/settings.toml", settings);
    ws.ok("build 2026-02");
    // 900 + 2,400 + 3,250 − 250 × 3.44, and 995 of levy.
    ws.prints("draft/2026-02/example-low", "bill.total=6685");
}

#[test]
fn every_command_has_an_example_and_completes() {
    let ws = Ws::empty();
    let help = ws.ok("--help").out;
    let listed =
        help.split_once("Commands:\n").unwrap().1.lines().take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .filter(|name| *name != "help")
        .collect();
    assert_eq!(commands.len(), 21);
    for command in &commands {
        ws.ok(&format!("{command} --help")).says(&["Example", &format!("\n nencho {command}")]);
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        ws.ok(&format!("completions {shell}")).says(&commands);
    }
}

#[test]
fn a_later_preset_brings_the_values_that_it_needs() {
    let fresh = Ws::empty();
    fresh.ok("init . --preset chubu-high");
    fresh.ok("build 2026-02");

    let ws = Ws::empty();
    ws.ok("init . --preset tokyo-high");
    let means = "inputs/spot-prices.toml";
    let subsidy = "inputs/subsidies/national.toml";
    ws.append(means, "# 自社のメモ");
    ws.write(PRICES, "# 自社\n[[average]]\nwindow = \"2025-10..2025-12\"\ncrude = 70001 # 確認済み\nlng = 85000\ncoal = 19000\n");
    let rates = "name = \"支援\"\nvoltages = [\"low\", \"high\"]\nfrom = \"2023-02\"\nknown_until = \"2025-12\"\n";
    ws.write(subsidy, rates);
    let before = [means, PRICES, subsidy].map(|file| (file, ws.read(file)));
    let run = ws.ok("init . --preset chubu-high").says(&["added to"]);
    assert_eq!(run.err.matches("warning:").count(), 1, "only that its terms end: {}", run.err);
    for (file, text) in before {
        assert!(ws.read(file).starts_with(&text), "{file}");
    }
    ws.ok("build 2026-02 --notice chubu-high");
    for id in ["high.subsidy", "high.total"] {
        assert_eq!(ws.value("2026-02", "chubu-high", id), fresh.value("2026-02", "chubu-high", id));
    }
    assert_eq!(ws.value("2026-03", "chubu-high", "price.coal").to_string(), "19000");
}
