//! `export`: its amounts against the editions, and its sentences against the notices.

use std::collections::BTreeMap;

use nencho::Decimal;

use crate::support::*;

mod draft;
mod narrowed;

type Line = BTreeMap<String, String>;

fn table(ws: &Ws, words: &str) -> Vec<Line> {
    let text = ws.ok(&format!("export {words} --format csv")).out;
    let text = text.strip_prefix('\u{feff}').expect("Excel needs a BOM");
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

/// Asserts cells, given as `heading=text heading=text`.
#[track_caller]
fn has(line: &Line, cells: &str) {
    for (heading, text) in cells.split(' ').map(|cell| cell.split_once('=').unwrap()) {
        assert_eq!(line[heading], text, "{heading} in {line:?}");
    }
}

/// Asserts that the text and the fragment say each of `texts`, and none that starts with `!`.
#[track_caller]
fn tells(ws: &Ws, words: &str, texts: &[&str]) {
    for format in ["text", "html"] {
        let out = ws.ok(&format!("export {words} --format {format}")).out;
        let out = String::from_iter(out.split(['<', '>']).step_by(2));
        for text in texts {
            let is_said = out.contains(text.trim_start_matches('!'));
            assert!(is_said != text.starts_with('!'), "`{text}` in:\n{out}");
        }
    }
}

fn plain(printed: &str) -> String {
    printed.replace(['▲', '−'], "-").replace(',', "")
}

/// Holds every price of all three formats against the records. Returns how many there are.
fn read_back(ws: &Ws, month: &str) -> usize {
    let lines = table(ws, month);
    for of_notice in lines.chunk_by(|one, other| one["お知らせ"] == other["お知らせ"]) {
        let notice = &of_notice[0]["お知らせ"];
        let record = ws.read(&format!("output/published/{month}/{notice}/edition.json"));
        let record: serde_json::Value = serde_json::from_str(&record).unwrap();
        let values = &record["listing"]["values"];
        for line in of_notice {
            let tariff = match record["listing"]["headline"].is_null() {
                true => format!("{}.", line["料金メニューID"]),
                false => String::new(),
            };
            let id = format!("{tariff}{}.total@{}", line["区分ID"], line["対象ID"]);
            let total = values[id.trim_end_matches('@')].as_str().unwrap_or_default();
            assert_eq!(line["適用単価"], total, "{line:?}");
            assert_eq!(line["版"], record["edition"].to_string());
            if !total.is_empty() {
                adds_up(line);
            }
        }
        let export = |format| ws.ok(&format!("export {month} --notice {notice} --format {format}"));
        let html = export("html").out;
        let text = export("text").out;
        let figures = html.split("data-figure=\"").skip(1).map(|figure| {
            (figure.split('"').next().unwrap(), figure.split(['>', '<']).nth(1).unwrap())
        });
        for (id, printed) in figures {
            let own = record["figures"].as_array().unwrap().iter().find(|it| it["id"] == id);
            let recorded = match id.strip_suffix(".superseded") {
                Some(corrected) => &record["replaced"][corrected],
                None => own.map_or(&values[id], |figure| &figure["value"]),
            };
            assert_eq!(*recorded, plain(printed).trim_start_matches('+'), "{id}");
            assert!(text.contains(printed), "{id} in {text}");
        }
        // Each price to bill stands in both, under its row.
        for line in of_notice.iter().filter(|line| !line["適用単価"].is_empty()) {
            let price = format!("：{}円", line["適用単価"]);
            let is_of_row = |item: &str| item.starts_with(&format!("・{}", line["区分"]));
            assert!(text.lines().any(|it| is_of_row(it) && plain(it).contains(&price)), "{line:?}");
            assert!(plain(&html).contains(&format!(">{}</strong>", line["適用単価"])), "{line:?}");
        }
    }
    lines.len()
}

/// The terms come to 割引前, and that with the subsidy to 適用単価.
fn adds_up(line: &Line) {
    let amount = |heading: &str| line[heading].parse::<Decimal>().unwrap_or_default();
    let others = ["割引単価", "割引前", "適用単価", "版"];
    let terms = line.keys().filter(|key| !others.contains(&key.as_str()) && !key.contains("/kW"));
    assert_eq!(terms.map(|term| amount(term)).sum::<Decimal>(), amount("割引前"), "{line:?}");
    assert_eq!(amount("割引前") + amount("割引単価"), amount("適用単価"), "{line:?}");
}

fn fictional() -> Ws {
    let ws = Ws::fixture("fictional");
    ws.ok("publish 2025-06..2025-07");
    ws
}

#[test]
fn the_prices_and_names_are_the_editions_whatever_the_inputs_say() {
    let ws = fictional();
    ws.write("inputs/tariffs/high.toml", "broken");
    assert_eq!(read_back(&ws, "2025-07"), 6);
    let head = "\u{feff}料金月,使用月,お知らせ,料金メニュー,料金メニューID,エリア,区分,区分ID,対象,対象ID,\
                燃料費調整単価,離島ユニバーサルサービス調整単価,市場価格調整単価,固定の加算・割引単価,割引単価,\
                割引前,適用単価,単位,版,見本\n";
    ws.ok("export 2025-07 --format csv").says(&[head]);
    let lines = table(&ws, "2025-07");
    has(&lines[0], "料金月=2025年7月分 使用月= 対象= 適用単価=-1.47 割引前=-0.27 見本=");
    has(&lines[1], "対象=500kW以上 対象ID=large");
    has(&lines[5], "お知らせ=night 料金メニュー=低圧 料金メニューID=low");

    let july = [
        "500kW未満の「高圧 1kWhにつき」の燃料費等調整単価は、−1.47円",
        "負担軽減割引の適用開始 −0.50円",
        "高圧 1kWhにつき（500kW以上）",
        "!参考値",
        "!▲",
    ];
    tells(&ws, "2025-07 --notice high", &july);
    tells(&ws, "2025-07 --notice revision", &["次のとおり見直します", "!前月との差"]);
    ws.refuses("export 2025-07 --notice revision --format csv", &["no price to bill"]);
}

#[test]
fn editions_of_the_releases_are_exported_with_what_their_records_tell() {
    let ws = Ws::fixture("format-1");
    assert_eq!(read_back(&ws, "2025-07"), 3);
    has(&table(&ws, "2025-07")[2], "料金メニュー=低圧 料金メニューID= 適用単価=-1535.83 版=2");
    let corrected = [
        "【訂正】2025年7月分",
        "2025年6月20日に訂正しました：貿易統計",
        "前月との差は▲3.05円です。",
    ];
    tells(&ws, "2025-07 --notice low", &corrected);

    let ws = Ws::fixture("release-0.2");
    assert_eq!(read_back(&ws, "2026-06") + read_back(&ws, "2026-07"), 9);
    tells(&ws, "2026-06", &["!前月"]);
    tells(&ws, "2026-07 --notice all", &["割引 ▲2.00円", "算定の基準を見直しました"]);
    ws.ok("export 2026-07 --format csv").says(&["warning", "`spot` was withdrawn on 2026-12-21"]);
    ws.refuses("export 2026-07 --format text --notice spot", &["was withdrawn"]);
}

#[test]
fn an_old_record_names_its_sets_in_the_labels_of_its_figures() {
    let ws = Ws::examples();
    for (name, bytes) in files(&repository("output/published")) {
        ws.write(format!("output/published/{name}"), bytes);
    }
    assert!(read_back(&ws, "2019-10") > 0 && read_back(&ws, "2025-04") > 20);
    let high = "2025-04 --notice kyushu-islands-high";
    has(table(&ws, high).last().unwrap(), "対象=500kW以上 見本=見本");
    tells(
        &ws,
        high,
        &["【見本】", "公式なお知らせではありません", "（500kW未満）", "（500kW以上）"],
    );
    assert!(table(&ws, "2025-04").iter().all(|line| line["見本"] == "見本"));
}

#[test]
fn tax_months_of_use_charges_per_kw_and_overviews() {
    let ws = crate::manual::all_recipes();
    let overview =
        "layout = \"overview\"\nfrom = \"2026-03\"\ntariffs = [\"capacity\", \"two-sets\"]";
    ws.write("inputs/notices/all.toml", overview);
    ws.ok("publish 2026-03 --notice untaxed --notice capacity --notice all");
    assert_eq!(read_back(&ws, "2026-03"), 4);
    let lines = table(&ws, "2026-03");
    has(&lines[0], "お知らせ=all 料金メニューID=capacity エリア=東京エリア");
    assert!(
        lines[0].iter().any(|(heading, cell)| heading.ends_with("（円/kW）") && cell == "88.00")
    );
    has(&lines[3], "料金月=2026年4月分 使用月=2026年3月使用分 調達調整単価=-5.95 適用単価=-6.55");
    let taxed = ["2026年3月使用分", "（税込）は、▲6.55円", "税抜では▲5.95円", "▲はマイナス"];
    tells(&ws, "2026-03 --notice untaxed", &taxed);
    tells(&ws, "2026-03 --notice all", &["ほかに", "88.00円", "検針日別", "!検針日が"]);

    ws.ok("publish 2026-04 --notice all");
    assert_eq!(read_back(&ws, "2026-04"), 3);
    has(&table(&ws, "2026-04")[2], "料金メニュー=検針日別 対象=検針日が1日 適用単価=-1.14");
    tells(&ws, "2026-04", &["（検針日が2日以降）", "（検針日が1日）", "▲1.14円", "!参考値"]);
}

#[test]
fn a_tariff_that_joins_an_overview_is_not_compared_with_last_month() {
    let ws = crate::manual::all_recipes();
    ws.write(
        "inputs/notices/all.toml",
        "layout = \"overview\"\nfrom = \"2026-03\"\n\
         tariffs = [\"loss\", { tariff = \"band\", from = \"2026-04\" }]",
    );
    ws.ok("publish 2026-03 --notice all");
    ws.ok("publish 2026-04 --notice all");
    // The prices go from 0.00 to 1.22, and from −1.14 to 5.17.
    tells(
        &ws,
        "2026-04",
        &["前月との差 +1.22円", "5.17円", "!6.31", "調達費連動は、今月分から掲載"],
    );
}

#[test]
fn a_total_that_awaits_a_term_is_no_price_to_bill() {
    let ws = Ws::fixture("fictional");
    let notice = "tariff = \"high\"\nlayout = \"breakdown\"\nfrom = \"2025-07\"";
    ws.write("inputs/notices/early.toml", format!("{notice}\nannounced_later = [\"market\"]"));
    ws.ok("publish 2025-07 --notice early");
    has(&table(&ws, "2025-07")[0], "燃料費調整単価=-0.23 市場価格調整単価= 割引前= 適用単価=");
    let said = [
        "（市場価格調整単価を除く）は、−1.87円",
        "高圧 1kWhにつき（500kW未満）",
        "決まりしだい別にお知らせします",
        "前月の参考値との差",
        "今月分から始まります",
    ];
    tells(&ws, "2025-07", &said);
}

#[test]
fn only_a_whole_published_edition_is_exported() {
    let ws = Ws::fixture("fictional");
    let export = "export 2025-07 --format csv --out prices.csv";
    ws.ok("publish 2025-06 --notice low");
    ws.refuses(export, &["nothing is published for 2025-07"]);
    ws.ok("publish 2025-07 --notice low");
    ws.refuses(&format!("{export} --notice lwo"), &["`lwo` is not published", "month: low"]);
    ws.ok("withdraw 2025-07 --notice low --reason 誤掲載のため");
    ws.refuses(export, &["`low` was withdrawn"]);
    ws.ok("publish 2025-07 --notice low");
    tells(&ws, "2025-07", &["【再掲載】", "に取り下げました。理由：誤掲載のため"]);

    for (file, cause) in [("edition.json", "edition.json"), ("index.html", "index.html")] {
        let damaged = ws.twin();
        damaged.edit(&format!("output/published/2025-07/low/{file}"), "36.75", "36.57");
        damaged.exits(2, export).says(&[cause]);
        assert!(!damaged.root.join("prices.csv").exists());
    }
}

#[test]
fn text_stays_text_and_shift_jis_names_what_it_lacks() {
    let ws = Ws::fixture("fictional");
    let name = "=1+1,\"<script>{{ x }}髙〜é";
    ws.edit("inputs/tariffs/low.toml", "name = \"低圧\"", &format!("name = '{name}'"));
    let term = "[[fixed]]\nid = \"green\"\nlabel = \"適用単価\"\nfrom = \"2025-06\"";
    ws.append(
        "inputs/tariffs/low.toml",
        &format!("{term}\nrows = [\"metered\"]\namounts = {{ metered = 0.40 }}"),
    );
    ws.ok("publish 2025-06 --notice low --notice high");
    let line = &table(&ws, "2025-06 --notice low")[1];
    assert_eq!(line["料金メニュー"], format!("'{name}"));
    has(line, "適用単価（green）=0.40");
    ws.ok("export 2025-06 --format text").says(&[name]);
    let html = ws.ok("export 2025-06 --format html").says(&["&lt;script&gt;{{ x }}"]).out;
    assert!(
        ["<script", "<style", "<link", "<body", "class="].iter().all(|tag| !html.contains(tag))
    );

    ws.refuses("export 2025-06 --format csv --shift-jis --out a.csv", &["`é` (U+00E9)", "髙〜é"]);
    let export = "export 2025-06 --format csv --notice high";
    ws.ok(&format!("{export} --shift-jis --out ."));
    let saved = std::fs::read(ws.root.join("2025-06-high.csv")).unwrap();
    assert_eq!(saved, shift_jis(ws.ok(export).out.trim_start_matches('\u{feff}')));
    ws.ok(&format!("{export} --out a.csv"));
    assert_eq!(ws.read("a.csv"), ws.ok(export).out);
}

#[test]
fn each_area_has_its_own_change_beside_a_shared_reason() {
    let ws = Ws::empty();
    ws.write("inputs/settings.toml", "publisher = \"架空電力\"");
    let series = "name = \"費用\"\n[values]\n\"2026-03\" = 1.00\n\"2026-04\" = 1.10";
    ws.write("inputs/series/cost.toml", series);
    ws.write(
        "inputs/tariffs/own.toml",
        r#"name = "独自"
areas = ["tokyo", "chubu", "kansai"]
subsidies = []
row = [{ id = "metered", label = "1kWhにつき", voltage = "low" }]
[[term]]
id = "procurement"
label = "調達単価"
from = "2026-03"
formula = "ROUND(cost * share, 2)"
values.cost = { label = "費用", series = "cost" }
values.share = { label = "係数", by_area = { tokyo = 1, chubu = 2, kansai = 3 } }"#,
    );
    let notice = "layout = \"overview\"\nfrom = \"2026-04\"\ntariffs = [\"own\"]";
    ws.write("inputs/notices/all.toml", notice);
    ws.write("inputs/notices/short.toml", format!("{notice}\nomit = [\"causes\"]"));
    ws.ok("publish 2026-04");
    let reasons = ["調達単価が上がったため", "差 +0.10円", "差 +0.20円", "差 +0.30円"];
    tells(&ws, "2026-04 --notice all", &reasons);
    tells(&ws, "2026-04 --notice short", &["+0.20円", "!ため"]);
    ws.ok("check");
}

#[test]
fn nothing_is_saved_among_the_inputs_or_the_editions() {
    let ws = Ws::fixture("fictional");
    ws.ok("publish 2025-07 --notice low");
    let export = "export 2025-07 --format html --out";
    for path in [
        "inputs/settings.toml",
        "output/../inputs/new/prices.html",
        "output/published",
        "output/published/2025-07/low/index.html",
    ] {
        ws.refuses(&format!("{export} {path}"), &["is part of the workspace"]);
    }
    ws.ok(&format!("{export} output"));
    ws.ok("check");
}

#[test]
fn nothing_is_saved_where_templates_or_editions_will_be_kept() {
    let ws = Ws::fixture("release-0.3");
    assert!(!ws.root.join("templates").exists() && !ws.root.join("output/withdrawn").exists());
    let before = files(&ws.root);
    let export = "export 2026-04 --format html --out";
    let refused = ["is part of the workspace"];
    for path in
        ["templates", "templates/x.html", "new/../templates/x.html", "output/withdrawn/x.html"]
    {
        ws.refuses(&format!("{export} {path}"), &refused);
    }
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("templates/x.html", ws.root.join("link.html")).unwrap();
        ws.exits(2, &format!("{export} link.html")).says(&refused);
        std::fs::remove_file(ws.root.join("link.html")).unwrap();
    }
    assert!(files(&ws.root) == before);
    ws.ok(&format!("{export} templates-of-mine/x.html"));
}

#[test]
fn it_neither_writes_to_the_workspace_nor_waits_for_another_run() {
    let ws = Ws::fixture("release-0.3");
    let export = "export 2026-04 --format csv";
    let prices = ws.ok(export).out;
    assert!(!ws.root.join("output/.work").exists());

    ws.write("output/.work/lock", "");
    let other_run = std::fs::File::open(ws.root.join("output/.work/lock")).unwrap();
    other_run.lock().unwrap();
    assert_eq!(ws.ok(export).out, prices);
}

#[test]
fn an_export_is_of_one_edition_while_corrections_are_published() {
    let ws = Ws::fixture("fictional");
    ws.ok("publish 2025-07 --notice low");
    let notice = "inputs/notices/low.toml";
    let original = ws.read(notice);
    std::thread::scope(|scope| {
        let publisher = scope.spawn(|| {
            for number in 2..5 {
                ws.write(notice, format!("notes = [\"追記{number}\"]\n{original}"));
                ws.ok("publish 2025-07 --notice low --correct 追記のため");
            }
        });
        while !publisher.is_finished() {
            let lines = table(&ws, "2025-07");
            assert!(!lines.is_empty() && lines.iter().all(|line| line["版"] == lines[0]["版"]));
        }
    });
    has(&table(&ws, "2025-07")[0], "版=4");
}
