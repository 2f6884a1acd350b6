//! Tables as suppliers' pages and press releases print them, with their published prices.

use super::samples::{one_tariff, presets};
use crate::support::*;

/// How many prices of a table are compared, and how many agree. `|` parts its cells.
fn counts(ws: &Ws, table: &str) -> [u64; 2] {
    ws.write("t.tsv", table.replace('|', "\t"));
    let run = Run::of(&mut ws.command("reconcile t.tsv --json"));
    assert_ne!(run.code, Some(2), "{table}\n{}", run.err);
    ["compared", "agreed"].map(|key| run.json()[key].as_u64().unwrap())
}

/// Both prices of each table agree, and only one does with `wrong` in the place of `right`.
#[track_caller]
fn each_agrees_until_miswritten(ws: &Ws, tables: &[&str], right: &str, wrong: &str) {
    for table in tables {
        assert_eq!(counts(ws, table), [2, 2], "{table}");
        assert_eq!(counts(ws, &table.replace(right, wrong)), [2, 1], "{table}");
    }
}

#[test]
fn tokyos_prices_are_read_in_each_layout_and_last_months_do_not_pass() {
    let ws = one_tariff("tokyo");
    let tables = [
        "2026年2月分\n区分|単価\n低圧|-12.22\n2026年3月分\n区分|単価\n低圧|-12.09",
        "年|2月|3月\n2026年|-12.22|-12.09",
        "年度|2月|3月\n2025|-12.22|-12.09",
        "料金月|2026\n2月|-12.22\n3月|-12.09",
        "2026年3月分 燃料費調整単価\n|3月分|2月分\n低圧|▲12.09|▲12.22",
        "お知らせ\n2026年3月分|2026年2月分\n1kWhにつき|▲12.09|▲12.22",
        "料金月|燃料費調整単価①\n2026-02|-12.22（前月比-4.50）\n2026-03|-12.09（-7.59）\n※（ ）内は値引き前",
        "料金月|燃料費調整単価|再エネ賦課金|合計\n2026-02|-12.22|3.98|-8.24\n2026-03|-12.09|3.98|-8.11",
        "2026年1月ご使用分（2月検針分）\n低圧|-12.22\n\n2026年2月ご使用分（3月検針分）\n低圧|-12.09",
    ];
    each_agrees_until_miswritten(&ws, &tables, "12.09", "12.22");
}

#[test]
fn the_price_of_high_voltage_does_not_pass_for_extra_high() {
    let ws = presets("kyushu-high");
    let tables = [
        "2026年2月分\n|高圧|特別高圧\n燃料費等調整単価|-3.02|-0.71",
        "料金月|契約種別|単価\n202602|高圧電力A|-3.02\n202602|特別高圧電力A|-0.71",
    ];
    each_agrees_until_miswritten(&ws, &tables, "0.71", "3.02");
}

#[test]
fn a_fuel_term_that_is_printed_with_the_subsidy_in_it_agrees() {
    let table = "|2026年3月分\n燃料費調整単価|-3.36\n離島ユニバーサルサービス調整単価|-0.03\n燃料費等調整単価|-3.39";
    assert_eq!(counts(&one_tariff("kyushu"), table), [3, 3]);
}

#[test]
fn the_day_of_a_printout_is_no_billing_month() {
    let ws = one_tariff("tokyo");
    for date in ["出力日,2026/03/02", "2026年3月2日"] {
        ws.write("t.csv", format!("{date}\n区分,単価\n低圧,-12.09"));
        ws.refuses("reconcile t.csv", &["no column or title gives its month"]);
        ws.ok("reconcile t.csv --first-month 2026-03");
    }
}

#[test]
fn a_date_that_shows_as_a_month_of_use_is_one() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let format = rust_xlsxwriter::Format::new().set_num_format(r#"yyyy"年"m"月使用分""#);
    let february = rust_xlsxwriter::ExcelDateTime::from_ymd(2026, 2, 1).unwrap();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["年月", "単価"]).unwrap();
    sheet.write_datetime_with_format(1, 0, february, &format).unwrap();
    sheet.write_number(1, 1, -12.09).unwrap();
    let ws = one_tariff("tokyo");
    ws.write("t.xlsx", book.save_to_buffer().unwrap());
    ws.ok("reconcile t.xlsx").says(&["are of 2026-03"]);
}

#[test]
fn a_list_that_lost_its_signs_is_told_so() {
    let ws = one_tariff("tokyo");
    ws.write("t.csv", "料金月,単価\n2026-02,12.22\n2026-03,12.09");
    ws.exits(1, "reconcile t.csv").says(&["the opposite sign"]);
}

#[test]
fn import_asks_however_a_subsidy_or_tax_is_spoken_of() {
    let ws = presets("typed-price");
    let cases = [
        ("", "\n※政府の支援事業により、4.5円/kWhを差し引いています。", "a subsidy"),
        (",うち国の値引き", ",▲4.50", "a subsidy"),
        ("", "\n※消費税等相当額は含まれておりません。", "tax"),
        (",税区分", ",外税", "tax"),
    ];
    for (heading, rest, topic) in cases {
        ws.write("t.csv", format!("請求月,当月の単価{heading}\n2026-09,▲12.22{rest}"));
        ws.refuses("import t.csv", &[&format!("speaks of {topic}")]);
    }
}

#[test]
fn import_reads_years_against_months_and_leaves_a_difference_out() {
    let ws = presets("typed-price");
    ws.write("t.csv", "当月の単価\n年度,2月分,3月分,差\n2026,0.10,0.30,0.20");
    let run = ws.ok("import t.csv --month-means billing");
    run.says(&["2027-02: typed-price 0.10", "2027-03: typed-price 0.30", "column D: a difference"]);
}

/// What `import` records for September from a table, or `None` if it asks.
fn imported(ws: &Ws, table: &str) -> Option<String> {
    ws.write("t.csv", table);
    let run = Run::of(&mut ws.command("import t.csv --dry-run"));
    let value = run.out.split("2026-09: typed-price ").nth(1).and_then(|it| it.split(' ').next());
    assert!(value.is_some() || run.err.contains("--means"), "{table}\n{}", run.err);
    value.map(Into::into)
}

#[test]
fn only_words_on_the_price_itself_change_its_sign_or_unit() {
    let ws = presets("typed-price");
    let cases = [
        ("当月の単価,前月比\n2026-09,0.35,▲", Some("0.35")),
        ("当月の単価(-は減算)\n2026-09,0.35", Some("0.35")),
        ("当月の単価※\n2026-09,0.35\n※マイナスは減算", Some("0.35")),
        ("当月の単価\n2026-09,0.35(訂正)", Some("0.35")),
        ("符号,当月の単価\n2026-09,−,0.35", Some("-0.35")),
        ("当月の単価\n2026-09,0.35※マイナス", Some("-0.35")),
        ("当月の単価,確認\n2026-09,0.35,△", None),
        (",当月の単価\n2026-09,-,0.35", None),
        ("加減,当月の単価\n2026-09,減,0.35", Some("-0.35")),
        ("加減,当月の単価\n2026-09,加,0.35", Some("0.35")),
        ("加減,当月の単価\n2026-09,引,0.35", None),
        ("当月の単価\n2026-09,0.35(※税抜)", None),
        ("当月の単価\n2026-09,0.35\n(税抜)", None),
        ("当月の単価\n2026-09,0.35\n※1銭単位(端数は四捨五入)", None),
        ("当月の単価※1\n2026-09,0.35\n※1 改定後の単価(消費税は別途)", None),
    ];
    for (rest, value) in cases {
        assert_eq!(imported(&ws, &format!("請求月,{rest}")).as_deref(), value, "{rest}");
    }
}

#[test]
fn a_title_holds_through_the_sections_under_it() {
    let ws = presets("typed-price");
    for between in ["下期", "下期\n請求月,当月の単価"] {
        let table = format!("(銭/kWh)\n請求月,当月の単価\n2026-08,35\n{between}\n2026-09,45");
        assert_eq!(imported(&ws, &table).as_deref(), Some("0.45"), "{table}");
    }
    let table = "特別高圧\n料金月|適用単価\n下期\n2026-02|-3.02";
    assert_eq!(counts(&presets("kyushu-high"), table), [1, 0]);
}

#[test]
fn a_title_that_only_mentions_a_month_does_not_date_the_prices() {
    let ws = one_tariff("tokyo");
    for titles in ["2026年2月分のお知らせ\n次回は2026年3月", "2026年2月分\n2026年3月発表\n東京支店"]
    {
        assert_eq!(counts(&ws, &format!("{titles}\n区分|単価\n低圧|-12.09")), [1, 0], "{titles}");
    }
    assert_eq!(counts(&ws, "2026年3月分\n料金月|区分|単価\n2026-03|低圧|-12.09"), [1, 1]);
}

#[test]
fn months_and_prices_under_a_title_alone_are_a_table() {
    let ws = one_tariff("tokyo");
    let tables = [
        "燃料費調整単価（円/kWh）\n2026年3月分|-12.09\n2026年2月分|-12.22",
        "燃料費調整単価\n2026年2月分|2026年3月分\n-12.22|-12.09",
    ];
    each_agrees_until_miswritten(&ws, &tables, "12.09", "12.22");
    let ws = presets("tokyo-legacy kyushu-high");
    let sections = "■九州エリア 高圧\n2026年2月分|-3.02\n■九州エリア 特別高圧\n2026年2月分|-0.71";
    assert_eq!(counts(&ws, sections), [2, 2]);
    assert_eq!(counts(&ws, &sections.replace("0.71", "3.02")), [2, 1]);
}

#[test]
fn a_press_releases_everyday_words_raise_no_question() {
    let ws = one_tariff("tokyo");
    let tables = [
        "区分|2026/02|2026/03|2026/04\n低圧|-12.22|-12.09|2月下旬公表予定",
        "区分|今回（2026年3月分）|前回（2026年2月分）\n低圧|-12.09|-12.22",
        "適用月|①燃料費調整単価|②特別措置単価|③適用単価（①＋②）\n2026年3月分|▲7.59|▲4.50|▲12.09",
        "適用月|単価\n2026-02|-12.22※\n2026-03|-12.09※\n※プラスの場合は加算、マイナスの場合は減算します。",
    ];
    each_agrees_until_miswritten(&ws, &tables, "12.09", "12.22");
    let dittos = "請求月|区分|単価\n2026年2月|高圧|-3.02\n〃|特別高圧|-0.71";
    assert_eq!(counts(&presets("kyushu-high"), dittos), [2, 2]);
    let blocks = "料金月|区分|単価\n2026-03|最初の15kWhまで|-33.90\n2026-03|15kWh超|-1.79";
    assert_eq!(counts(&one_tariff("kansai"), blocks)[0], 2);
}
