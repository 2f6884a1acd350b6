//! Recording a month.

use crate::support::*;

const MAY: &str = "add 2025-05 --crude 75000 --lng 96000 --coal 20000";

#[test]
fn it_names_the_window_prints_the_prices_and_keeps_the_file_as_it_was() {
    let ws = Ws::fixture("minimal");
    let original = format!("# 燃料価格\n{}# 末尾のメモ\n", ws.read(PRICES)).replace('\n', "\r\n");
    ws.write(PRICES, shift_jis(&original));
    let before = files(&ws.root);
    // 397.5 + 17,865.6 + 21,514 = 39,777.1, and 12,400 × 0.136 ÷ 1,000 = 1.6864.
    let says = ["the window 2024-12..2025-02", "example-low metered 1.69 -0.17"];
    ws.ok(&format!("{MAY} --dry-run")).says(&says);
    assert!(files(&ws.root) == before);
    ws.ok("add 令和7年5月分 --crude ７５，０００ --lng 96,000円 --coal 20000").says(&says);
    let added = "\r\n[[average]]\r\nwindow = \"2024-12..2025-02\"\r\ncrude = 75000\r\nlng = 96000\r\ncoal = 20000\r\n";
    assert_eq!(files(&ws.root)[PRICES], shift_jis(&(original + added)));
    ws.ok(MAY).says(&["known already", "Nothing changed"]);
}

#[test]
fn another_value_for_a_known_window_is_a_dated_correction() {
    let ws = Ws::fixture("minimal");
    ws.refuses(
        "add 2025-04 --coal 20000",
        &["already has coal 23,355, not 20,000", "--corrected-on"],
    );
    // 395.8 + 18,057.7 + 21,514 rounds to 40,000, and 12,600 × 0.136 ÷ 1,000 = 1.7136.
    ws.ok("add 2025-04 --coal 20000 --dry-run").says(&["metered 1.71"]);
    ws.ok("add 2025-04 --coal 23360").says(&["from before a correction", "Nothing changed"]);
    ws.refuses("add 2025-04 --coal 20000 --corrected-on 2025-03-01", &["after 2025-03-21"]);
    ws.refuses(&format!("{MAY} --corrected-on 2025-05-01"), &["nothing to correct"]);
    ws.ok("add 2025-04 --crude 74680 --coal 20000 --corrected-on R7.4.1");
    assert!(
        ws.read(PRICES)
            .contains("[{ on = 2025-03-21, coal = 23355 }, { on = 2025-04-01, coal = 20000 }]")
    );
}

#[test]
fn a_mistyped_price_is_replaced_where_it_stands_and_makes_no_correction() {
    let inline = "corrections = [{ on = 2025-03-21, coal = 23355 }]";
    let two_blocks = "[[average.corrections]]\non = \"R7.3.25\"\ncoal = 23355   # 確報\n[[average.corrections]]\non = 2025-03-21\ncoal = 23350";
    for corrections in [inline, "corrections = { on = 2025-03-21, coal = 23355 }", two_blocks] {
        let ws = Ws::fixture("minimal");
        ws.edit(PRICES, inline, corrections);
        let before = ws.read(PRICES);
        ws.refuses("add 2025-04 --crude 74860", &["mistyped, add --replace"]);
        ws.refuses("add 2025-04 --crude 746800 --replace", &["extra or missing digit"]);
        ws.ok("add 2025-04 --crude 74860 --coal 23535 --replace")
            .says(&["replaces what was recorded"]);
        assert_eq!(ws.read(PRICES), before.replace("74680", "74860").replace("23355", "23535"));
    }
}

#[test]
fn slips_are_refused_unless_forced() {
    let ws = Ws::fixture("minimal");
    let cases = [
        ("750000 96000 23000", "extra or missing digit"),
        ("75000 96000 2300", "extra or missing digit"),
        ("75000 9600 23000", "digit"),
        ("23000 96000 75000", "swapped"),
        ("96000 75000 23000", "crude and LNG look swapped"),
        ("74680 97032 23355", "the prices of 2024-11..2025-01 again"),
        ("74680 97032 23360", "again"),
        ("75000 96000 32300", "+38%"),
        ("47000 96000 23000", "-37%"),
    ];
    let command = |prices: &str| {
        ["crude", "lng", "coal"]
            .iter()
            .zip(prices.split(' '))
            .fold("add 2025-05".to_owned(), |all, (fuel, price)| format!("{all} --{fuel} {price}"))
    };
    for (prices, says) in cases {
        ws.refuses(&command(prices), &[says, "--force"]);
        ws.twin().ok(&format!("{} --force", command(prices)));
    }
    // The largest real moves, −29% and +25%, pass.
    ws.twin().ok(&command("53023 96000 29193"));
    ws.refuses("add 2025-05 --crude 75000 --coal 23000", &["add --lng N"]);
    ws.refuses("add 2025-05 --crude -75000", &["negative"]);
}

#[test]
fn an_unknown_subsidy_or_levy_is_pointed_out_and_can_be_recorded() {
    let ws = Ws::empty();
    ws.ok("init . --preset kyushu");
    let says =
        ["subsidy `national` is not known for 2027-06", "--subsidy national:none", "--levy RATE"];
    ws.ok("add 2027-06 --crude 70000 --lng 85000 --coal 19000").says(&says);
    ws.refuses("add 2027-06 --subsidy extra-high=2", &["low, high"]);
    assert_eq!(ws.ok("add 2027-06 --subsidy low=2,high=1 --levy 4.5").err, "");
    ws.ok("build 2027-06");
    ws.prints("draft/2027-06/kyushu-free-low", "metered.subsidy=-2.00");
    assert!(ws.read("inputs/levy.toml").ends_with("months = \"2027-05..2028-04\"\nrate = 4.50\n"));
    ws.refuses("add 2027-06 --subsidy none", &["already recorded otherwise"]);

    // Recording one month says nothing of the months before it.
    ws.ok("add 2027-05 --crude 70100 --lng 85100 --coal 19100").says(&["not known for 2027-05"]);
    ws.ok("add 2027-05 --subsidy none");
    ws.ok("build 2027-05");
    assert!(!ws.figures("draft/2027-05/kyushu-free-low").contains_key("metered.subsidy"));
}

#[test]
fn a_second_window_is_named() {
    let ws = Ws::fixture("fictional");
    ws.ok("add 2025-08 --crude 72500 --lng 91500 --coal 21500")
        .says(&["window 2025-03..2025-05", "no fuel prices for the window 2025-06"]);
    ws.ok("add 2025-08 --window 2025-06 --lng 95000 --coal 23500").says(&["window 2025-06:"]);
    ws.refuses(
        "add 2025-08 --window 2025-07 --lng 95100 --coal 23600",
        &["no tariff uses the window"],
    );
}

#[test]
fn what_is_saved_reads_back_the_same() {
    for source in ["¥70,000", "−5円", "‾", "𠮷", "自社", "ｱｲ"] {
        let ws = Ws::fixture("minimal");
        ws.write(
            PRICES,
            shift_jis(&format!("# 自社\n{}", ws.read(PRICES).replace("財務省貿易統計", "customs"))),
        );
        ws.ok(&format!("{MAY} --source {source}"));
        ws.ok("explain 2025-05 example-low price.coal").says(&[source]);
    }
}

#[test]
fn a_subsidy_is_announced_late_for_several_months_or_put_right() {
    let ws = Ws::empty();
    ws.ok("init . --preset kyushu");
    let subsidies = |months: &[&str]| {
        Vec::from_iter(
            months
                .iter()
                .map(|month| ws.value(month, "kyushu-free-low", "metered.subsidy").to_string()),
        )
    };
    ws.ok("add 2027-01..2027-05 --subsidy none");
    ws.ok("add 2027-02..2027-04 --subsidy low=2,high=1");
    ws.refuses("add 2027-03 --subsidy low=3,high=1", &["already recorded otherwise", "--replace"]);
    ws.ok("add 2027-03 --subsidy low=3,high=1 --replace");
    assert_eq!(
        subsidies(&["2027-01", "2027-02", "2027-03", "2027-04", "2027-05"]),
        ["0.00", "-2.00", "-3.00", "-2.00", "0.00"]
    );
    ws.ok("publish 2026-03");
    ws.ok("add 2026-03 --subsidy low=4,high=2 --replace").says(&["2026-03 is published"]);
    assert_eq!(subsidies(&["2026-02", "2026-03"]), ["-4.50", "-4.00"]);
    ws.refuses("add 2026-06 --levy 4.81", &["already recorded as 4.18", "--replace"]);
    ws.ok("add 2026-06 --levy 4.81 --replace");
    assert_eq!(
        ["2026-04", "2026-05", "2027-04"]
            .map(|month| ws.value(month, "kyushu-free-low", "levy").to_string()),
        ["3.98", "4.81", "4.81"]
    );
    ws.refuses("add 2025-11..2026-01 --crude 70000", &["not the window of the statistics"]);
    ws.refuses("add 2022-01 --subsidy low=2,high=1", &["runs 2023-02 onwards"]);
}

#[test]
fn a_range_that_is_split_or_replaced_keeps_its_comments() {
    let ws = Ws::empty();
    ws.ok("init . --preset typed-price");
    let series = "inputs/series/typed-price.toml";
    let head = "name = \"単価\"\n[values]\n";
    let tail = "# 下期\n\"2030-07..2030-12\" = 2 # 予定\n";
    ws.write(series, format!("{head}# 上期\n\"2030-01..2030-06\" = 1\n{tail}"));
    ws.ok("add 2030-03 --value typed-price=3 --replace");
    let split = "# 上期\n\"2030-01..2030-02\" = 1\n\"2030-03\" = 3\n\"2030-04..2030-06\" = 1\n";
    assert_eq!(ws.read(series), format!("{head}{split}{tail}"));
    ws.ok("add 2030-01..2030-12 --value typed-price=4 --replace");
    assert_eq!(
        ws.read(series),
        format!("{head}# 上期\n# 下期\n# 予定\n\"2030-01..2030-12\" = 4\n")
    );

    let blocks = |kind: &str, rates: &str| {
        format!(
            "# c1\n[[{kind}]] # c2\nmonths = \"2030-05..2032-04\" # c3\n# c4\n{rates} # c5\n\n\
             # c6\n[[{kind}]]\nmonths = \"2032-05..2033-04\" # c7\n# c8\n{rates} # c9\n# c0"
        )
    };
    let levy = ["2030-06 --levy 4", "2032-06 --levy 4", "2031-06 --levy 4"];
    let subsidy = [
        "2030-08 --subsidy none",
        "2032-05..2033-04 --subsidy none",
        "2030-01..2033-12 --subsidy low=1,high=1",
    ];
    for (file, text, commands) in [
        ("inputs/levy.toml", blocks("levy", "rate = 3"), levy),
        ("inputs/subsidies/national.toml", blocks("rate", "low = 2\nhigh = 1"), subsidy),
    ] {
        ws.append(file, &text);
        for command in commands {
            ws.ok(&format!("add {command} --replace")).says(&[file]);
            let saved = ws.read(file);
            assert!((0..10).all(|n| saved.contains(&format!("# c{n}"))), "{command}:\n{saved}");
        }
    }
}

#[test]
fn a_mistaken_correction_is_undone_by_the_price_from_before_it() {
    let inline = "corrections = [{ on = 2025-03-21, coal = 23355 }]";
    let block = "[[average.corrections]]\non = 2025-03-21\ncoal = 23355";
    for corrections in [inline, "corrections = { on = 2025-03-21, coal = 23355 }", block] {
        let ws = Ws::fixture("minimal");
        ws.edit(PRICES, inline, &format!("{corrections} # 確報"));
        ws.ok("add 2025-04 --crude 74000 --coal 23000 --corrected-on 2025-04-01");
        ws.ok("add 2025-04 --coal 23355").says(&["--replace", "Nothing changed"]);
        ws.ok("add 2025-04 --coal 23355 --replace").says(&["undoes the recorded correction"]);
        assert!(ws.read(PRICES).contains("74000") && !ws.read(PRICES).contains("23000"));
        ws.ok("add 2025-04 --crude 74680 --replace");
        assert!(ws.read(PRICES).contains("2025-03-21") && !ws.read(PRICES).contains("2025-04-01"));
        ws.ok("add 2025-04 --coal 23360 --replace");
        assert!(ws.read(PRICES).contains("# 確報") && !ws.read(PRICES).contains("corrections"));
        assert_eq!(ws.value("2025-04", "example-low", "price.coal").to_string(), "23360");
    }
}

#[test]
fn a_voltage_that_is_left_out_of_a_subsidy_keeps_its_rate_or_stays_unknown() {
    let ws = Ws::fixture("fictional");
    ws.ok("add 2025-07 --subsidy country:none --replace");
    ws.ok("add 2025-07 --subsidy country:low=2.4");
    ws.refuses("build 2025-07", &["is not known for 2025-07", "country:high=RATE"]);
    ws.ok("add 2025-07 --subsidy country:high=1.2");
    ws.refuses("add 2025-07 --subsidy country:low=2", &["already recorded otherwise"]);
    ws.ok("add 2025-09..2025-10 --subsidy country:low=2 --replace");
    ws.ok("add 2026-01 --subsidy country:low=0");
    let file = ws.read("inputs/subsidies/country.toml");
    assert!(file.contains("\"2025-09\"\nlow = 2.00\nhigh = 1.20\n"), "{file}");
    assert!(file.contains("\"2025-10\"\nlow = 2.00\nunknown = [\"high\"]\n"), "{file}");
    assert!(file.contains("\"2026-01\"\nnone = true\nunknown = [\"high\"]\n"), "{file}");
}
