//! Slips that must not be published, and real months that must be.

use crate::support::*;

const KYUSHU: &str = "inputs/tariffs/kyushu-regulated-low.toml";
const PUBLISH: &str = "publish 2026-04 --notice kyushu-free-low";

/// A named supplier on the Kyushu preset, with a model bill and April's prices.
fn supplier() -> Ws {
    let ws = Ws::empty();
    ws.ok("init . --preset kyushu --name 架空電力");
    ws.write("inputs/plans/home.toml", "name = \"家庭用\"\n[[rates]]\nfrom = \"2023-06\"\nbasic = { per = \"10A\", price = 300 }\ntiers = [{ price = 20 }]");
    ws.append(
        "inputs/notices/kyushu-free-low.toml",
        "[bill]\nplan = \"home\"\ncontract = 30\nkwh = 250",
    );
    ws.ok("add 2026-04 --crude 70000 --lng 85000 --coal 19000");
    ws
}

#[test]
fn each_slip_is_warned_of_stopped_and_can_be_forced_once() {
    let start = supplier();
    let (subsidy, april) = ("inputs/subsidies/national.toml", "low = 1.50\nhigh = 0.80");
    let cases = [
        (KYUSHU, "0.136", "1.36", "`metered.fuel-unit` is 1.36"),
        (KYUSHU, "0.136", "13.6", "`metered.fuel-unit` is 13.6"),
        (KYUSHU, "0.136", "0.0136", "`metered.fuel-unit` is 0.0136"),
        (KYUSHU, "0.003", "0.3", "`metered.island-unit` is 0.3"),
        (
            KYUSHU,
            "lng = 0.1861, coal = 1.0757",
            "lng = 1.0757, coal = 0.1861",
            "weights of lng and coal look swapped",
        ),
        (KYUSHU, "0.1861", "1.861", "the weight of lng, 1.861"),
        (KYUSHU, "0.0053", "0.0530", "the weight of crude"),
        (KYUSHU, "27400\ncap = 41100", "274000", "`base_price` is 274000"),
        (KYUSHU, "27400", "2740", "`base_price` is 2740"),
        (PRICES, "coal = 19000", "coal = 190000", "a digit is extra or missing"),
        (PRICES, "lng = 85000", "lng = 58000", "a move of -31%"),
        (
            PRICES,
            "70000\nlng = 85000\ncoal = 19000",
            "68874\nlng = 83931\ncoal = 18419",
            "prices of 2025-10..2025-12 again",
        ),
        (subsidy, april, "low = 35\nhigh = 0.80", "`subsidy.national.low` is 35"),
        (subsidy, april, "low = 0.80\nhigh = 1.50", "they look swapped"),
        ("inputs/levy.toml", "3.98", "39.8", "`levy` is 39.8"),
        (
            "inputs/plans/home.toml",
            "{ price = 20 }]",
            "{ price = 20 }]\n[[rates]]\nfrom = \"2026-04\"\ntiers = [{ price = 200 }]",
            "goes from 20.00 to 200",
        ),
        (
            KYUSHU,
            "[[island]]",
            "[[fixed]]\nfrom = \"2026-04\"\nlabel = \"割引\"\namounts = { metered = -30 }\n[[island]]",
            "comes to -",
        ),
        (
            KYUSHU,
            "[[island]]",
            "[[fixed]]\nfrom = \"2026-04\"\nlabel = \"加算\"\namounts = { metered = 55 }\n[[island]]",
            "more than electricity itself",
        ),
        // March's total is 1.14 − 0.03 − 4.50.
        (
            "inputs/settings.toml",
            "# notes = [",
            "notes = [\"今月の単価は▲３．３９円です。\", ",
            "last month's `metered.total`",
        ),
    ];
    assert_eq!(start.twin().ok(PUBLISH).err, "");
    for (file, from, to, says) in cases {
        let ws = start.twin();
        ws.edit(file, from, to);
        ws.ok("build 2026-04 --notice kyushu-free-low").says(&["warning", says]);
        ws.ok("diff 2026-04 --notice kyushu-free-low").says(&[says]);
        ws.shows("draft/2026-04/review.html", &["入力の誤りの疑い"]);
        let sheet = ws.read("output/draft/2026-04/review.html");
        let doubts =
            sheet.split("入力の誤りの疑い").skip(1).filter_map(|rest| rest.split("</p>").next());
        for doubt in doubts {
            let jargon = ["`", "inputs/", "..", "nencho"];
            assert!(!jargon.iter().any(|mark| doubt.contains(mark)), "{doubt}");
        }
        ws.refuses(PUBLISH, &[says, "--force"]);
        ws.ok(&format!("{PUBLISH} --force"));
        ws.ok("check --strict").says(&["was published with --force", says]);
        if file == KYUSHU && !to.contains("[[") {
            ws.ok("add 2026-05 --crude 70500 --lng 85500 --coal 19100");
            ws.ok("publish 2026-05 --notice kyushu-free-low");
            let checked =
                ws.ok("check").says(&["2026-04/kyushu-free-low was published with --force"]);
            assert!(!checked.out.contains("2026-05/kyushu-free-low was published with --force"));
        }
    }
}

#[test]
fn a_window_must_have_ended_by_the_notices_date() {
    let ws = supplier();
    ws.refuses(
        &format!("{PUBLISH} --as-of 2026-01-15"),
        &["2025-11..2026-01 has not ended on 2026-01-15"],
    );
    ws.ok("add 2099-04 --crude 70100 --lng 85100 --coal 19100 --subsidy none --levy 4");
    ws.refuses("publish 2099-04", &["2098-11..2099-01 has not ended"]);
}

#[test]
fn an_edit_in_place_needs_a_new_version_or_last_months_correction() {
    let ws = supplier();
    ws.ok("publish 2026-03");
    ws.edit(KYUSHU, "27400", "27900");
    let says = [
        "kyushu-regulated-low.toml:",
        "2026-03 `kyushu-free-low` was published with metered.total = -3.39",
        "publish 2026-03 --correct",
    ];
    ws.ok("build 2026-04").says(&says);
    ws.refuses(&format!("{PUBLISH} --force"), &says);
    ws.ok("publish 2026-03 --correct 基準燃料価格の誤り");
    ws.ok(PUBLISH);
    ws.ok("check --strict");
}

#[test]
fn slips_in_a_new_version_a_series_and_a_formula_are_seen() {
    let ws = supplier();
    ws.append(KYUSHU, "[[fuel]]\nfrom = \"2026-04\"\nweights = { crude = 0.0053, lng = 0.1861, coal = 1.0757 }\nbase_price = 72400\nbase_units = { metered = 0.136 }");
    ws.refuses(PUBLISH, &["changes only `fuel.base`"]);
    let ws = crate::manual::all_recipes();
    ws.ok("add 2026-04 --value cost=123.4 --value capacity=1540 --replace");
    ws.edit("inputs/tariffs/block.toml", " * deemed_kwh", "");
    ws.refuses(
        "publish 2026-04",
        &["goes from 9.10 to 123.4", "goes from 88.00 to 1540", "multiply by deemed_kwh"],
    );
}

/// The published averages of 2009 to 2026, with the 2022 spike and the 7-yen subsidy among them.
pub fn with_real_averages(ws: &Ws) -> Vec<nencho::Month> {
    let averages = data::<5>("fuel-averages.csv");
    let block = |[window, crude, lng, coal, _]: &[String; 5]| {
        format!("[[average]]\nwindow = \"{window}\"\ncrude = {crude}\nlng = {lng}\ncoal = {coal}\n")
    };
    ws.write(PRICES, averages.iter().map(block).collect::<String>());
    averages.iter().map(|[window, ..]| window[..7].parse::<nencho::Month>().unwrap() + 5).collect()
}

#[test]
fn no_real_month_trips_a_guard() {
    // Tohoku and Okinawa moved furthest when their legacy formulas ended with 2023-05.
    let legacy = [
        ("tohoku", "crude = 0.1152, lng = 0.2714, coal = 0.7386", 31_400, "metered = 0.221"),
        (
            "okinawa",
            "crude = 0.2410, coal = 1.1282",
            25_100,
            "metered = 0.316, first-10kwh = 3.157",
        ),
    ];
    for (area, weights, base, units) in legacy {
        let ws = Ws::empty();
        ws.ok(&format!("init . --preset {area}"));
        ws.append(&format!("inputs/tariffs/{area}-regulated-low.toml"), &format!("[[fuel]]\nfrom = \"2009-01\"\nweights = {{ {weights} }}\nbase_price = {base}\nbase_units = {{ {units} }}"));
        ws.edit(
            &format!("inputs/notices/{area}-free-low.toml"),
            "\nfrom = \"2023-06\"",
            "\nfrom = \"2009-01\"",
        );
        let months = with_real_averages(&ws);
        let run = ws
            .ok(&format!("build --all --notice {area}-free-low"))
            .says(&[&format!("Built {} drafts", months.len())]);
        assert!(!run.err.contains("--force"), "{}", run.err);
    }
    let retailers = Ws::fixture("retailers");
    for tariff in ["loss-rate-tokyo", "taxed-mean"] {
        let file = format!("inputs/tariffs/{tariff}.toml");
        retailers.write(&file, format!("subsidies = []\n{}", retailers.read(&file)));
    }
    for ws in [Ws::examples(), retailers] {
        let run = ws.ok("build --all");
        assert!(!run.err.contains("--force"), "{}", run.err);
    }
}
