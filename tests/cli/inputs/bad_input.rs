//! Each mistake gets its file, line, cause and remedy, and earlier output stays as it was.

use crate::support::*;

fn built(fixture: &str, month: &str) -> Ws {
    let ws = Ws::fixture(fixture);
    ws.ok(&format!("build {month}"));
    ws
}

/// Each line is `file | text | its replacement | what the error says`, with `⏎` for a line end.
fn each_is_refused(ws: &Ws, command: &str, cases: &str) {
    for case in cases.trim().lines().map(|line| line.replace('⏎', "\n")) {
        let [file, from, to, says] = case.split('|').map(str::trim).collect::<Vec<_>>()[..] else {
            panic!("{case}")
        };
        let (ws, file) = (ws.twin(), format!("inputs/{file}.toml"));
        ws.edit(&file, from, to);
        ws.refuses(command, &[says]);
    }
}

#[test]
fn mistakes_in_the_three_files() {
    let cases = r#"
        tariffs/example-low | base_price | base_prise | example-low.toml:11: unknown key `base_prise`
        tariffs/example-low | cap = | caps = | did you mean `cap`?
        tariffs/example-low | 0.136 | -0.136 | example-low.toml:13: `metered`: -0.136 is negative
        tariffs/example-low | 0.136 | 136 | 136 is out of range
        tariffs/example-low | 0.136 | nan | `nan` is not an amount
        tariffs/example-low | 0.136 | 1e400 | is not an amount
        tariffs/example-low | 0.136 | 0.1360000000000000000000000001 | too many decimals
        tariffs/example-low | 27400 | 79228162514264337593543950335 | example-low.toml:11
        tariffs/example-low | 27400 | 0x6b08 | is not an amount
        tariffs/example-low | 41100 | 4110 | example-low.toml:12: `cap` is not above `base_price`
        tariffs/example-low | metered = 0.136 | meterd = 0.136 | there is no row `meterd`
        tariffs/example-low | metered = 0.136 | | `base_units` has no value for the row `metered`
        tariffs/example-low | "low" | "lov" | did you mean `low`?
        tariffs/example-low | from = "2019-10" | from = "2025-05" | no [[fuel]] covers 2025-04
        tariffs/example-low | from = "2019-10" | from = "2019-10"⏎until = "2025-03" | no [[fuel]] covers 2025-04
        tariffs/example-low | from = "2019-10" | from = "2019-13" | `2019-13` is not a month
        tariffs/example-low | [[row]] | include = ["example-low"]⏎[[row]] | the includes go in a circle
        tariffs/example-low | id = "metered" | id = "bill" | cannot name a row
        tariffs/example-low | 低圧 | 𠮷田 | example-low.toml:1: the bundled font has no glyph for 𠮷 (U+20BB7)
        tariffs/example-low | 低圧 | 低\u0000圧 | unprintable character U+0000
        fuel-prices | 74680 | 74,680 | fuel-prices.toml:3: invalid TOML
        fuel-prices | 74680 | 7468000 | fuel-prices.toml:3: `crude`: 7468000 is out of range
        fuel-prices | 74680 | 74680.5 | too many decimals
        fuel-prices | lng = 97032 | | fuel-prices.toml:1: the window 2024-11..2025-01 has no `lng`
        fuel-prices | 2024-11..2025-01 | 2024-10..2024-12 | no fuel prices for the window 2024-11..2025-01
        fuel-prices | 2025-03-21 | 2024-03-21 | before the window ends
        fuel-prices | source | [[average]]⏎window = "2024/11～2025/1"⏎coal = 20000⏎source | is given twice
        notices/example-low | "example-low" | "exampel-low" | did you mean `example-low`?
        notices/example-low | publisher = "見本電力" | | `publisher` is missing
        notices/example-low | breakdown | brekdown | did you mean `breakdown`?
        notices/example-low | 2019-10 | 2026-01 | is issued for 2026-01 onwards, not for 2025-04
    "#;
    each_is_refused(&built("minimal", ""), "build 2025-04", cases);
}

#[test]
fn mistakes_in_the_optional_files() {
    let cases = r##"
        subsidies/country | known_until = "2025-12" | | does not say how far it is known
        subsidies/country | high = 1.20 | | `high` is missing
        subsidies/country | 2023-02..2023-09 | 2023-02..2025-07 | this [[rate]] overlaps the one at inputs/subsidies/country.toml:6 in 2025-07
        subsidies/prefecture | low = 0.75 | low = 0.75⏎high = 1 | a `high` rate does not belong here
        levy | 2026-04 | 2025-06 | the levy for 2025-07 is not known
        spot-prices | 2025-05-31 | 2025-05-30 | no mean spot price for tokyo 2025-05-01..2025-05-31 08:00-22:00
        spot-prices | price = 12.00 | price = 12.00⏎slots = 840⏎sum = 11000 | `price` is not `sum` over
        tariffs/low | deemed_kwh = 600.5 | | the row `floodlight` is not labelled per kWh
        tariffs/low | deemed_kwh = 600.5 | half_of = "lamp" | `half_of` names `lamp`
        tariffs/low | levy = true | | a bill needs the levy
        tariffs/low | "prefecture" | "country" | listed twice
        tariffs/high | weight = 0.3 | weight = 0.03 | weights add up to 0.73
        tariffs/high | [7.00, 12.00] | [12.00, 7.00] | not two rising prices
        tariffs/high | [[island]] | [[island]]⏎until = "2025-06" | no [[island]] covers 2025-07
        tariffs/high | 08:00-22:00 | 08:15-22:00 | not a run of half hours
        plans/minimum | up_to = 120 | up_to = 10 | the tiers do not cover every kWh once
        notices/night | day = 200 | dai = 200 | this bill needs `kwh = { day = N, night = N }`
        notices/high | power_factor = 100 | | this bill needs `power_factor`
        notices/revision | power_factor = 100, | | this bill needs `power_factor`
        notices/revision | layout | tariff = "low"⏎layout | the `revision` layout takes no `tariff`
        settings | "#f2b705" | "red;}" | is not a colour
        settings | logo.svg | levy.toml | is not a picture
        settings | https: | javascript: | is not a web address
    "##;
    each_is_refused(&built("fictional", "2025-07"), "build 2025-07", cases);
}

#[test]
fn every_error_is_reported_at_once() {
    let ws = built("minimal", "");
    ws.append(TARIFF, "[[fuel]]\nfrom = \"2019-10\"\nweights = { coal = 1 }\nbase_price = 20000\nbase_units = { metered = 0.1 }");
    ws.edit(PRICES, "74680", "-1");
    ws.edit(PRICES, "source", "sauce");
    ws.edit(NOTICE, "from", "form");
    ws.write("inputs/subsidy.toml", "");
    ws.write("inputs/notices/second.toml.txt", "");
    let overlap =
        "example-low.toml:16: this [[fuel]] overlaps the one at inputs/tariffs/example-low.toml:8";
    ws.refuses(
        "build",
        &[
            overlap,
            "fuel-prices.toml:3",
            "3 | crude = -1",
            "`sauce`",
            "`form`",
            "subsidy.toml",
            "second.toml.txt",
        ],
    );
}

#[test]
fn a_month_beyond_the_known_subsidies_is_not_taken_for_none() {
    let ws = Ws::examples();
    ws.ok("add 2027-04 --crude 70000 --lng 85000 --coal 19000");
    ws.refuses(
        "build 2027-04 --notice kyushu-free-low",
        &["national.toml:7: the subsidy `national` is not known for 2027-04", "--subsidy"],
    );
}

#[test]
fn one_failing_month_keeps_the_drafts_of_the_others_too() {
    let ws = built("minimal", "");
    ws.edit(TARIFF, "0.136", "0.137");
    ws.refuses("build 2025-04..2025-05", &["2024-12..2025-02"]);
    Ws::empty().refuses("build", &["there is no `inputs` folder", "nencho init"]);
}

#[test]
fn a_broken_template_is_named_with_its_line() {
    let start = built("minimal", "");
    let cases = [
        ("breakdown.xml", "{{ total_name }}", "{{ total_name }"),
        ("breakdown.xml", "{{ total_name }}", "{{ totl_name }}"),
        ("breakdown.xml", "{{ total_name }}", "{{ total_name | shout_it }}"),
        ("parts/notes.xml", "</item>", "</itme>"),
        ("parts/notes.xml", "</item>", "<blink/></item>"),
        ("parts/scheme.xml", "<n id=\"{{ scheme.id }}.base\"", "<n id=\"{{ scheme.id }}.bse\""),
        ("notice.typ", "#let head = doc.header", "#let head = doc.headr"),
        ("labels.toml", "\"row.fuel\" =", "\"row.fule\" ="),
        ("page.html", "{{ header.title }}", "{{ header.titl }}"),
        ("drafts.xml", "{{ month.name }}", "{{ month.nme }}"),
    ];
    for (name, from, to) in cases {
        let (ws, file) = (start.twin(), format!("templates/{name}"));
        ws.ok(&format!("template {name}"));
        ws.edit(&file, from, to);
        let line = 1 + ws.read(&file).lines().position(|line| line.contains(to)).unwrap();
        ws.refuses("build", &[&format!("{file}:{line}: ")]);
    }
    start.write("templates/leter.xml", "");
    start.refuses("build", &["templates/leter.xml", "did you mean `letter.xml`?"]);
}

#[test]
fn inputs_saved_the_windows_way_read_the_same() {
    let clean = built("minimal", "");
    let saves: [fn(&str) -> Vec<u8>; 5] = [
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        shift_jis,
        utf16,
        |text| {
            text.replace("= 74680", "＝　７４６８０")
                .replace("23360", "\"23,360円\"")
                .replace("2019-10", "令和元年10月")
                .into()
        },
    ];
    for save in saves {
        let ws = Ws::fixture("minimal");
        [PRICES, TARIFF, NOTICE].into_iter().for_each(|file| ws.write(file, save(&ws.read(file))));
        ws.ok("build");
        assert!(files(&ws.root.join("output")) == files(&clean.root.join("output")));
    }
    clean.write(NOTICE, encoding_rs::EUC_JP.encode(&clean.read(NOTICE)).0);
    clean.refuses("build", &["example-low.toml:1: the text encoding is not"]);
}

#[test]
fn huge_and_deeply_nested_inputs_are_refused() {
    let ws = Ws::fixture("minimal");
    ws.write(PRICES, format!("average = {}{}", "[".repeat(100_000), "]".repeat(100_000)));
    ws.refuses("build", &["fuel-prices.toml:1: invalid TOML"]);
    ws.write(PRICES, format!("{}b = 1", "a.".repeat(100_000)));
    ws.refuses("build", &["fuel-prices.toml:1"]);
    ws.write(PRICES, "#".repeat(5 << 20));
    ws.refuses("build", &["larger than the limit of 4 MiB"]);
}

#[test]
fn the_real_cause_is_named_for_a_logo_and_an_ended_term() {
    let ws = Ws::fixture("fictional");
    ws.edit(
        "inputs/tariffs/high.toml",
        "[[fixed]]\nfrom = \"2025-07\"",
        "[[fixed]]\nfrom = \"2025-06\"\nuntil = \"2025-06\"",
    );
    ws.refuses(
        "build 2025-07",
        &["this one ends with 2025-06", "`from = \"2025-07\"` and `none = true`"],
    );
    ws.append("inputs/tariffs/high.toml", "[[fixed]]\nfrom = \"2025-07\"\nnone = true");
    ws.ok("build 2025-07");
    ws.write("inputs/Press.JPG", std::fs::read(repository("tests/data/cmyk.jpg")).unwrap());
    ws.edit("inputs/settings.toml", "logo.svg", "press.jpg");
    if !ws.root.join("inputs/press.jpg").exists() {
        ws.refuses("build 2025-07", &["the file is called Press.JPG"]);
    }
    ws.edit("inputs/settings.toml", "press.jpg", "Press.JPG");
    ws.refuses("build 2025-07", &["inputs/Press.JPG: the logo is a CMYK JPEG", "RGB"]);
}
