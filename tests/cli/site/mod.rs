//! The published folder as a website.

mod calculators;
mod customers;

use serde_json::Value;

use crate::support::*;

/// 36 months of the fictional supplier, less three, with one correction.
pub fn three_years() -> Ws {
    let ws = Ws::fixture("fictional").with_history();
    let first: nencho::Month = "2022-07".parse().unwrap();
    for month in (0..36).filter(|n| ![10, 11, 30].contains(n)).map(|n| first + n) {
        ws.ok(&format!("publish {month} --notice low --as-of {}-01", month - 1));
    }
    ws.ok("add 2025-03 --coal 20400 --corrected-on 2025-02-20");
    ws.ok("publish 2025-03 --as-of 2025-02-20 --correct 貿易統計の訂正");
    ws
}

#[test]
fn three_years_of_history_with_gaps_and_a_correction() {
    let ws = three_years();
    ws.ok("check").says(&[
        "Checked 34 editions",
        "2025-04 low (edition 1 of 2025-03-01): a later correction would move",
    ]);
    let history = unspanned(&ws.read("output/published/history/low.html"));
    assert!(
        history.contains("2023年5月分～2023年6月分</th>") && history.contains("2025年1月分</th>")
    );
    // Each of the three classes has a section, and the first is the headline row's.
    let sections = Vec::from_iter(history.split("<section id=\"class.").skip(1));
    assert_eq!(sections.len(), 3);
    let metered = sections[0];
    assert_eq!(metered.matches("公表なし").count(), 2);
    // 33 points in three runs make 30 segments, and the legend has one more.
    assert_eq!(
        (
            metered.matches("<circle class=\"accent\"").count(),
            metered.matches("<line class=\"accent\"").count()
        ),
        (33, 31)
    );
    assert!(history.contains(
        "2025年3月分を訂正：貿易統計の訂正（<a href=\"../2025-03/low/edition-1/index.html\">"
    ));

    let json: Value =
        serde_json::from_str(&ws.read("output/published/data/prices/low.json")).unwrap();
    let metered: Vec<&Value> =
        json["prices"].as_array().unwrap().iter().filter(|line| line["row"] == "metered").collect();
    assert_eq!(metered.len(), 33);
    let table = ws.read("output/published/data/prices/low.csv");
    // The 8th month has 0.02 × 8 − 0.20 and 3.00 of subsidy. The 32nd has 0.44, corrected to 0.48.
    assert!(table.contains(
        "\n2023-03,1,2023-02-01,metered,1kWhにつき,low,円/kWh,,-0.04,0.00,0.00,0.00,-3.00,-3.04\n"
    ));
    assert!(table.contains(
        "\n2025-03,2,2025-02-20,metered,1kWhにつき,low,円/kWh,,0.48,0.00,0.00,0.00,0.00,0.48\n"
    ));
    assert_eq!(
        (&metered[8]["fuel"], &metered[8]["subsidy"], &metered[8]["set"]),
        (&"-0.04".into(), &"-3.00".into(), &Value::Null)
    );

    let front = ws.read("output/published/index.html");
    assert!(
        front.contains("\"low/2025-06/metered.total\">0.60<")
            && front.contains("\"low/2025-06/metered.total.change\">+0.12<")
    );
    let feed = ws.read("output/published/feed.xml");
    let feed = roxmltree::Document::parse(&feed).unwrap();
    assert_eq!(
        feed.descendants()
            .filter(|node| node.has_tag_name(("http://www.w3.org/2005/Atom", "entry")))
            .count(),
        33
    );

    // A notice charts the twelve months before it as they stood when it was issued.
    let charted = |month: &str| {
        ws.figures(&format!("published/{month}/low"))
            .keys()
            .filter(|id| id.starts_with("history."))
            .count()
    };
    assert_eq!(
        [charted("2022-09"), charted("2022-10"), charted("2024-12"), charted("2025-06")],
        [0, 3, 12, 11]
    );
    ws.prints("published/2025-06/low", "history.2025-03.total=0.44");
}

#[test]
fn check_reads_the_sites_numbers_too() {
    let start = Ws::fixture("format-1");
    let cases = [
        (
            "index.html",
            ">−</span>2.45<",
            "></span>2.45<",
            "published 2.45, recomputed -2.45, difference +4.90",
        ),
        (
            "history/low.html",
            "bill.tier-1.rate\">20.00<",
            "bill.tier-1.rate\">21.00<",
            "bill.tier-1.rate does not recompute",
        ),
        (
            "history/low.html",
            "data-figure=\"low/2025-06/metered.fuel\"",
            "",
            "figures that were moved, added or removed",
        ),
        ("feed.xml", "metered.total\">0.60<", "metered.total\">0.06<", "published 0.06"),
        (
            "data/prices/low.csv",
            ",0.60\n",
            ",-0.60\n",
            "2025-06/metered.total differs from the edition",
        ),
        (
            "data/prices/low.json",
            "\"total\":\"0.60\"",
            "\"total\":\"6.0\"",
            "published 6.0, recomputed 0.60",
        ),
    ];
    for (name, from, to, says) in cases {
        let ws = start.twin();
        ws.edit(&format!("output/published/{name}"), from, to);
        ws.exits(1, "check").says(&[says]);
    }
}

#[test]
fn unknown_components_are_empty_in_the_data_and_a_second_set_has_its_own_lines() {
    let ws = Ws::examples();
    ws.ok("publish 2019-10");
    let table = ws.read("output/published/data/prices/kyushu-islands-low.csv");
    assert!(table.contains(",円/kWh,new-contract,-0.57,-0.01,0.00,0.00,0.00,-0.58\n"));
    assert!(table.contains("1契約につき,low,円,,-56.25,,,,0.00,\n"));
}

#[test]
fn the_way_to_a_replaced_edition_and_the_way_back_both_say_that_it_is_replaced() {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --name 架空電力");
    ws.ok("publish 2026-03");
    ws.append("inputs/notices/kansai-free-low.toml", "title = \"新しい表題\"\n");
    ws.ok("publish 2026-03 --correct 表題の誤り");

    let mut links = 0;
    for bytes in files(&ws.root.join("output/published")).values() {
        for after in String::from_utf8_lossy(bytes).split("/edition-1/index.html\"").skip(1) {
            assert!(after.split("</a>").next().unwrap().ends_with("訂正前の第1版"));
            links += 1;
        }
    }
    assert_eq!(links, 1);
    let old = ws.read("output/published/2026-03/kansai-free-low/edition-1/index.html");
    assert!(old.contains("href=\"../../index.html\""));
    ws.shows("published/2026-03/index.html", &["その内容は最新ではありません"]);
}
