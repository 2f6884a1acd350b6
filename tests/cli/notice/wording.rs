//! A notice's `title`, `greeting`, `[[message]]` and `omit`.

use crate::support::*;

const NOTICE: &str = "inputs/notices/n.toml";
const LAYOUTS: [&str; 4] = ["comparison", "breakdown", "letter", "overview"];
const OWN_WORDS: &str = r#"title = "単価 <速報> & ご案内"
greeting = ["毎度ありがとうございます。", "手数料は1,234円です。"]
message = [{ months = "2026-03", text = "窓口を移転します。" }]"#;
const OMIT_ALL: &str = r#"omit = ["causes", "working", "history"]"#;

/// A made-up tariff whose price is (LNG − 50,000) × 0.2 ÷ 1,000: 2.20 in 2026-01, and 0.20 more each month.
pub fn workspace(layout: &str, keys: &str) -> Ws {
    let ws = Ws::empty();
    ws.write("inputs/settings.toml", "publisher = \"架空電力\"");
    let windows = ["2025-07..09", "2025-08..10", "2025-09..11", "2025-10..12", "2025-11..01"];
    let averages = (60..).zip(windows).map(|(thousands, window)| {
        format!("[[average]]\nwindow = \"{window}\"\ncrude = 70000\nlng = {thousands}000\ncoal = 20000\n")
    });
    ws.write("inputs/fuel-prices.toml", String::from_iter(averages));
    let tariff = r#"name = "従量電灯"
row = [{ id = "metered", label = "1kWhにつき", voltage = "low" }]

[[fuel]]
from = "2025-01"
weights = { lng = 1 }
base_price = 50000
base_units = { metered = 0.200 }
"#;
    ws.write("inputs/tariffs/t.toml", tariff);
    let tariff = if layout == "overview" { "tariffs" } else { "tariff" };
    ws.write(
        NOTICE,
        format!("layout = \"{layout}\"\n{tariff} = \"t\"\nfrom = \"2026-01\"\n{keys}"),
    );
    ws
}

#[test]
fn every_layout_prints_the_suppliers_words_and_a_message_only_in_its_months() {
    for layout in LAYOUTS {
        let ws = workspace(layout, OWN_WORDS);
        ws.ok("publish 2026-02");
        ws.ok("diff 2026-03 --detail").says(&["窓口を移転します。"]);
        ws.ok("publish 2026-03");
        ws.ok("check --strict");
        let february = [
            "毎度ありがとうございます。手数料は1,234円です。",
            "!窓口",
            "!単価のお知らせ",
            "!敬具",
        ];
        ws.shows("published/2026-02/n/index.html", &february);
        ws.shows("published/2026-03/n/index.html", &["1,234円です。窓口を移転します。"]);
        let page = ws.read("output/published/2026-03/n/index.html");
        let (head, _) = page.split_once("</title>").unwrap();
        assert!(head.contains("単価 &lt;速報&gt; &amp; ご案内"), "{head}");
    }
}

#[test]
fn a_letter_answers_its_greeting_once() {
    for greeting in ["拝啓　ご案内します。", "拝啓　ご案内します。敬具"] {
        let ws = workspace("letter", &format!("greeting = \"{greeting}\""));
        ws.ok("build 2026-02");
        ws.shows("draft/2026-02/n/index.html", &["拝啓ご案内します。敬具記", "!日頃より"]);
    }
}

#[test]
fn a_later_message_leaves_a_published_month_standing() {
    let ws = workspace("breakdown", "");
    ws.ok("publish 2026-02");
    ws.append(NOTICE, "[[message]]\nmonths = \"2026-03\"\ntext = \"窓口を移転します。\"");
    ws.ok("publish 2026-02").says(&["unchanged"]);
    ws.ok("check --strict");
    ws.edit(NOTICE, "\"2026-03\"", "[\"2026-02\", \"2026-04\"]");
    ws.refuses("publish 2026-02", &["--correct"]);
}

#[test]
fn a_message_that_gives_last_months_price_is_stopped() {
    let message = r#"message = [{ months = "2026-02..03", text = "今月は2.40円です。" }]"#;
    let ws = workspace("breakdown", message);
    ws.ok("publish 2026-02");
    ws.refuses("publish 2026-03", &["a note says 2.40"]);
}

#[test]
fn with_everything_omitted_the_prices_and_their_notes_remain() {
    for layout in LAYOUTS {
        let ws = workspace(layout, OMIT_ALL);
        for month in 1..=4 {
            ws.ok(&format!("publish 2026-0{month}"));
        }
        ws.ok("check --strict");
        ws.shows("published/2026-01/n/index.html", &["同じ方法で計算した参考値です"]);
        let texts = [
            "2.80円",
            "消費税等相当額を含みます",
            "!上がりました",
            "!燃料価格",
            "!算定",
            "!単価の推移",
        ];
        ws.shows("published/2026-04/n/index.html", &texts);

        ws.edit(NOTICE, OMIT_ALL, "omit = \"working\"");
        ws.ok("build 2026-04");
        ws.shows("draft/2026-04/n/index.html", &["上がりました", "!算定"]);
        let has_chart = ws.text("draft/2026-04/n/index.html").contains("単価の推移");
        assert_eq!(has_chart, layout != "overview");
    }
}

#[test]
fn keys_that_could_have_no_effect_are_refused() {
    workspace("letter", "omit = [\"cause\"]").refuses("build 2026-02", &["n.toml:4", "causes"]);
    workspace("letter", "message = [{ months = \"2025-03\", text = \"休業します。\" }]")
        .refuses("build 2026-02", &["n.toml:4", "would never be printed"]);
    workspace("letter", "message = [{ months = \"2026-03\" }]")
        .refuses("build 2026-02", &["`text` is missing"]);
}

#[test]
fn a_revision_takes_a_title_and_a_greeting_only() {
    let ws = Ws::examples();
    let file = "inputs/notices/kyushu-revision-2025.toml";
    let build = "build 2025-04 --notice kyushu-revision-2025";
    ws.write(
        file,
        format!("title = \"料金の改定\"\ngreeting = \"謹んでご案内します。\"\n{}", ws.read(file)),
    );
    ws.ok(build);
    let texts = ["料金の改定", "謹んでご案内します。", "!電気料金等の見直し概要"];
    ws.shows("draft/2025-04/kyushu-revision-2025/index.html", &texts);
    ws.write(file, format!("{OMIT_ALL}\n{}", ws.read(file)));
    ws.refuses(build, &["the `revision` layout takes no `omit`"]);
}

#[test]
fn a_copied_template_that_ignores_a_key_is_named() {
    for layout in LAYOUTS {
        let ws = workspace(layout, &format!("{OWN_WORDS}\n{OMIT_ALL}"));
        assert!(!ws.ok("build 2026-03").err.contains("does not read"));
        for name in [&format!("{layout}.xml"), "parts/headline.xml"] {
            let old = repository("tests/fixtures/templates-0.2/templates").join(name);
            ws.write(format!("templates/{name}"), std::fs::read(old).unwrap());
        }
        let file = format!("templates/{layout}.xml");
        let warnings = [&file, "`title`", "`greeting`", "`[[message]]`", "causes", "working"];
        ws.ok("build 2026-03").says(&warnings);
        ws.ok("publish 2026-03").says(&warnings);
    }
}
