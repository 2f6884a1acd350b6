//! The numbers: against published figures, and against arithmetic done by hand.

use std::process::Command;

use crate::support::*;

/// Each published figure's notice folder, id and value, from the utilities' own documents.
fn published() -> Vec<(String, String, String)> {
    let mut reader =
        csv::Reader::from_path(repository("tests/data/published-figures.csv")).unwrap();
    let rows = reader.deserialize::<(String, String, String, String)>().map(Result::unwrap);
    let figures: Vec<_> =
        rows.map(|(notice, month, id, value)| (format!("{month}/{notice}"), id, value)).collect();
    assert_eq!(figures.len(), 493);
    figures
}

/// The Okinawa letters were written before the coal price was corrected.
fn issue_examples(ws: &Ws) {
    ws.ok("publish 2019-10");
    ws.ok("publish 2026-02");
    ws.ok("publish 2025-04 --notice kyushu-islands-low");
    let letters = ["high", "low", "high-legacy", "low-legacy"]
        .map(|which| format!("--notice okinawa-{which}"));
    ws.ok(&format!("publish 2025-04 --as-of 2025-03-20 {}", letters.join(" ")));
    ws.ok("publish 2025-04 --notice kyushu-islands-high --notice kyushu-revision-2025");
}

/// A value as a page prints it.
fn printed(value: &str) -> String {
    let (whole, decimals) = value.trim_start_matches('-').split_at(
        value.trim_start_matches('-').find('.').unwrap_or(value.trim_start_matches('-').len()),
    );
    let grouped = if whole.len() > 3 {
        format!("{},{}", &whole[..whole.len() - 3], &whole[whole.len() - 3..])
    } else {
        whole.into()
    };
    format!("{}{grouped}{decimals}", if value.starts_with('-') { "▲" } else { "" })
}

#[test]
fn all_493_published_figures_are_computed_and_printed() {
    let ws = Ws::examples();
    issue_examples(&ws);
    for (folder, id, value) in published() {
        ws.prints(&format!("published/{folder}"), &format!("{id}={value}"));
        let page = ws
            .read(&format!("output/published/{folder}/index.html"))
            .replace("<span role=\"img\" aria-label=\"マイナス\">▲</span>", "▲");
        let element = format!("data-figure=\"{id}\">{}<", printed(&value));
        assert!(page.replace(">+", ">").contains(&element), "{folder}: {element}");
    }
    // This reads each figure of the CSV back out of the PDF's glyphs.
    ws.ok("check").says(&["Checked 18 editions", "10 quoted"]);
    ws.prints(
        "published/2025-04/kyushu-revision-2025",
        "islands-high.high.fuel@before=2.11 islands-high.high.fuel=-0.28 islands-high.high.market=0.94
         last-resort.high.market@before=0.00 last-resort.high.market=0.94 islands-low.metered-other.fuel=2.20
         islands-low.time-of-use.difference=452 islands-low.time-of-use.percent=2.7 islands-high.business.percent=4.2",
    );
    ws.prints(
        "published/2025-04/kyushu-islands-high",
        "high.subsidy=-0.70 high.subsidy@large=-1.30 extra-high.subsidy=0.00",
    );
}

#[test]
#[ignore = "needs pdftotext"]
fn another_pdf_reader_finds_every_published_figure() {
    let ws = Ws::examples();
    issue_examples(&ws);
    for figures in published().chunk_by(|one, other| one.0 == other.0) {
        let pdf = ws.root.join("output/published").join(&figures[0].0).join("notice.pdf");
        let text = tool(Command::new("pdftotext").arg("-raw").arg(pdf).arg("-"));
        let numbers: Vec<&str> =
            text.split(|c: char| !c.is_ascii_digit() && !"▲,.".contains(c)).collect();
        for (folder, id, value) in figures {
            assert!(numbers.contains(&printed(value).as_str()), "{folder}: {id} {value}");
        }
    }
}

#[test]
fn a_correction_moves_the_legacy_prices_and_its_footnote_says_so() {
    let ws = Ws::examples();
    ws.ok("build 2025-04");
    ws.prints(
        "draft/2025-04/okinawa-high-legacy",
        "average.fuel=44300 high.fuel=5.86 extra-high.fuel=5.74",
    );
    ws.prints("draft/2025-04/okinawa-low-legacy", "first-10kwh.fuel=60.61 metered.fuel=6.07");
    let page = |notice| ws.text(&format!("draft/2025-04/{notice}/index.html"));
    assert!(page("okinawa-low-legacy").contains("単価に影響する"));
    assert!(
        page("kyushu-islands-low").contains("2025年3月21日の貿易統計の訂正")
            && page("kyushu-islands-low").contains("この訂正では変わりません")
    );
    ws.ok("build 2025-04 --as-of 令和7年3月20日 --notice kyushu-islands-low");
    assert!(!page("kyushu-islands-low").contains("訂正"));
}

#[test]
fn a_comparison_without_last_month_prints_a_dash_and_warns() {
    let ws = Ws::examples();
    let run = ws
        .ok("build 2025-03..2025-04 --notice kyushu-islands-low")
        .says(&["2025-03 kyushu-islands-low prints － for last month"]);
    assert_eq!(run.err.matches("unconfirmed values were used").count(), 1);
    assert!(!ws.figures("draft/2025-03/kyushu-islands-low").contains_key("metered.fuel.previous"));
    assert!(ws.read("output/draft/2025-03/kyushu-islands-low/index.html").contains("<td>－</td>"));
    assert_eq!(ws.ok("build 2025-04 --notice okinawa-low-legacy").err, "");
}

#[test]
fn three_files_are_a_workspace_in_every_layout() {
    let ws = Ws::fixture("minimal");
    for (from, to) in
        [("breakdown", "breakdown"), ("breakdown", "comparison"), ("comparison", "letter")]
    {
        ws.edit(NOTICE, from, to);
        ws.ok("build").says(&["output/draft/2025-04/example-low"]);
        ws.prints(
            "draft/2025-04/example-low",
            "average.fuel=43600 metered.fuel=1.86 metered.total=1.86",
        );
        let page = ws.read("output/draft/2025-04/example-low/index.html");
        assert!(
            ["離島", "割引", "賦課金", "市場", "計算例", "【見本】", "<script"]
                .iter()
                .all(|word| !page.contains(word)),
            "{to}"
        );
    }
    assert!(
        ws.read("output/draft/2025-04/example-low/figures.csv")
            .starts_with("\u{feff}id,label,value,unit\n")
    );
}

#[test]
fn three_files_also_take_two_fuels_and_an_island_term() {
    let ws = Ws::fixture("minimal");
    ws.edit(PRICES, "lng = 97032", "");
    ws.edit(TARIFF, "crude = 0.0053, lng = 0.1861, coal = 1.0757", "crude = 0.2410, coal = 1.1282");
    ws.edit(TARIFF, "27400\ncap = 41100", "25100");
    ws.edit(TARIFF, "0.136", "0.316");
    ws.append(TARIFF, "[[island]]\nfrom = \"2023-04\"\nweights = { crude = 1.0000, lng = 0.0000 }\nbase_price = 79300\nbase_units = { metered = 0.026 }");
    ws.ok("build --as-of 2025-03-20");
    ws.prints(
        "draft/2025-04/example-low",
        "metered.fuel=6.10 metered.island=-0.12 metered.total=5.98 island.weight.crude=1.0000",
    );
}

#[test]
fn stacked_subsidies_and_a_minimum_charge() {
    let ws = Ws::fixture("fictional");
    ws.ok("build 2025-07 --notice low");
    // 7,200 + 36,400 + 10,500 = 54,100, capped at 54,000 but for the floodlight: 4,100 × 99 ÷ 1,000.
    // Its subsidies are 2.50 × 600.5 = 1,501.25 and 0.75 × 600.5 = 450.375.
    ws.prints(
        "draft/2025-07/low",
        "metered.fuel=0.80 floodlight.fuel=405.90 floodlight.subsidy=-1951.63 block.total=-36.75",
    );
    // 500 + 105 × 20 + 140 × 25.55 − 36.75 − 245 × 2.45, and 260 × 3 of levy.
    ws.prints(
        "draft/2025-07/low",
        "bill.tier-1=2100.00 bill.adjustment=-637.00 bill.subtotal=5540 bill.total=6320",
    );
    assert!(
        ws.read("output/draft/2025-07/low/index.html")
            .contains("aria-label=\"マイナス\">−</span>1,951.63")
    );
}

#[test]
fn a_dead_band_seasons_a_fixed_discount_a_late_subsidy_and_power_factor() {
    let ws = Ws::fixture("fictional");
    ws.ok("build 2025-06..2025-07 --notice high");
    // June: 12.00 × 0.7 + 8.00 × 0.3 = 10.80 is inside the band. July: (13.60 − 12.00) × 0.25.
    ws.prints("draft/2025-06/high", "average.market=10.80 high.market=0.00");
    // May's prices alone: (58,500 − 60,000) × 0.15 = −225. The island term has the usual window and a cap.
    ws.prints(
        "draft/2025-07/high",
        "high.market=0.40 high.fuel=-0.23 high.island=0.06 high.fixed=-0.50 high.subsidy=-1.20
         high.subsidy@large=0.00 high.total=-1.47 high.total@large=-0.27",
    );
    // 2,222.22 × 100 × 0.85 + 300,000 − 29,400, and 60,000 of levy.
    ws.prints("draft/2025-07/high", "bill.basic=188888.70 bill.total=519488 bill.total-man=52");
    ws.edit("inputs/tariffs/high.toml", "[7.00, 12.00]", "[11.00, 12.00]");
    ws.ok("build 2025-06 --notice high");
    ws.prints("draft/2025-06/high", "high.market=-0.04");
}

#[test]
fn the_market_term_is_in_every_layout_and_in_diff_explain_and_check() {
    for layout in ["breakdown", "comparison", "letter"] {
        let ws = Ws::fixture("fictional");
        ws.edit("inputs/notices/high.toml", "breakdown", layout);
        ws.ok("publish 2025-06 --notice high");
        ws.ok("publish 2025-07 --notice high");
        ws.prints("published/2025-07/high", "spot.day=15.55 average.market=13.60 high.market=0.40 high.fixed=-0.50 high.total@large=-0.27");
        // The mean lies 1.60 above the band: × 0.2 out of season, and × 0.25 in summer.
        ws.ok("diff 2025-07 --notice high --detail").says(&["market +0.32", "season +0.08"]);
        ws.ok("explain 2025-07 high high.market")
            .says(&["spot.night 9.05 inputs/spot-prices.toml:27"]);
        ws.edit("inputs/spot-prices.toml", "15.55", "15.95");
        ws.exits(1, "check")
            .says(&["high.market does not recompute: published 0.40, recomputed 0.47"]);
    }
}

#[test]
fn times_of_use_and_computed_revision_cases() {
    let ws = Ws::fixture("fictional");
    ws.ok("build 2025-07");
    // 6 × 300 + 200 × 35 + 300 × 16.50 − 500 × 2.45 − 55, and 1,500 of levy.
    ws.prints("draft/2025-07/night", "bill.basic=1800.00 bill.time-day=7000.00 bill.total=13970");
    // The night rate rises by 1.50 on 300 kWh; the office's 510,599 becomes 519,488.
    ws.prints(
        "draft/2025-07/revision",
        "low.family.total@before=13520 low.family.difference=450 low.family.percent=3.3
         high.office.total-man@before=51 high.office.difference-man=1 high.office.percent=1.7",
    );
}

#[test]
fn explain_shows_each_rounding_and_where_each_input_stands() {
    let ws = Ws::examples();
    let command = "explain 2026-02 kyushu-regulated-low temp-power-half-kw.subsidy";
    ws.ok(command).says(&[
        "= -14.81",
        "29.6055 before rounding, 29.61 after",
        "14.805 before rounding, 14.81 after",
        "資源エネルギー庁",
        "unconfirmed",
    ]);
    let json = ws.ok(&format!("{command} --json")).json();
    assert_eq!(json["value"], "-14.81");
    let input = json["steps"]
        .as_array()
        .unwrap()
        .iter()
        .find(|step| step["id"] == "temp-power-per-kw.deemed-kwh")
        .unwrap();
    let line = input["line"].as_u64().unwrap() as usize;
    assert_eq!(
        ws.read(input["file"].as_str().unwrap()).lines().nth(line - 1),
        Some("deemed_kwh = 6.579")
    );
    ws.refuses(
        "explain 2026-02 kyushu-regulated-low metered.totl",
        &["did you mean `metered.total`"],
    );
}

#[test]
fn the_library_gives_the_same_figures_and_errors() {
    let workspace = nencho::Workspace::open(repository("")).unwrap();
    let month = "R7.4".parse().unwrap();
    let price = |as_of: &str| {
        workspace
            .figures(month, "okinawa-high-legacy", as_of.parse().ok())?
            .get("high.fuel")
            .map(|v| v.to_string())
    };
    assert_eq!([price("2025-03-20").unwrap(), price("").unwrap()], ["5.89", "5.86"]);
    assert_eq!(workspace.notices(month).count(), 8);
    let gap = workspace
        .figures(month + 1, "okinawa-low", None)
        .unwrap()
        .get("metered.total")
        .unwrap_err();
    assert!(gap.to_string().contains("no fuel prices for the window 2024-12..2025-02"));
}

#[test]
fn under_a_minimum_charge_the_whole_block_pays_the_levy() {
    let ws = Ws::fixture("fictional");
    ws.edit("inputs/levy.toml", "3.00", "3.98");
    for (from, to, levy) in [("260", "10", "59"), ("10", "0", "59"), ("0", "16", "63")] {
        ws.edit("inputs/notices/low.toml", &format!("kwh = {from}"), &format!("kwh = {to}"));
        assert_eq!(ws.value("2025-07", "low", "bill.levy").to_string(), levy);
    }
}

#[test]
fn a_revision_announces_no_cap_that_binds_no_row() {
    let ws = Ws::fixture("minimal");
    let weights = "weights = { crude = 0.0053, lng = 0.1861, coal = 1.0757 }";
    ws.append(TARIFF, &format!("[[fuel]]\nfrom = \"2025-04\"\n{weights}\nbase_price = 36000\ncap = 54000\nbase_units = {{ metered = 0.136 }}"));
    let part = "[[part]]\nid = \"low\"\ntitle = \"低圧\"\ntariff = \"example-low\"";
    ws.write("inputs/notices/new.toml", format!("publisher = \"見本電力\"\nname = \"見直し\"\nlayout = \"revision\"\nfrom = \"2025-04\"\n{part}"));
    ws.ok("build 2025-04");
    ws.prints("draft/2025-04/new", "low.fuel.cap@before=41100 low.fuel.cap=54000");
    ws.edit(TARIFF, "[[row]]", "capped = false\n[[row]]");
    ws.ok("build 2025-04");
    ws.shows(
        "draft/2025-04/new/index.html",
        &["36,000", "見直しの前後とも上限がありません", "!54,000", "!41,100"],
    );
}
