//! Tables whose headings say more than a name, or whose parts disagree.

use super::sheets::{recorded, without_prices};
use crate::support::*;

const SERIES: &str = "inputs/series/typed-price.toml";

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(repository("tests/data/misread").join(name)).unwrap()
}

/// A workspace whose series 当月の単価 is in 円/kWh, with a file named `table`.
fn typed_price(table: impl AsRef<[u8]>) -> Ws {
    let ws = Ws::empty();
    ws.ok("init . --preset typed-price");
    ws.write("table", table);
    ws
}

fn june(heading: &str, cell: &str) -> Vec<u8> {
    format!("適用月,{heading}\n2026年6月分,{cell}").into()
}

#[track_caller]
fn assert_june(ws: &Ws, value: &str) {
    let series = ws.read(SERIES);
    assert!(series.contains(&format!("\"2026-06\" = {value}\n")), "not {value}:\n{series}");
}

#[test]
fn sen_are_recorded_as_yen() {
    let cases = [
        (sample("sen-head.csv"), "0.06"),
        (sample("yen-sen.csv"), "-1.06"),
        (june("当月の単価【銭】", "▲106"), "-1.06"),
        (june("当月の単価(銭/kWh)", "6銭"), "0.06"),
        (june("当月の単価(円/kWh)※1", "１円６銭"), "1.06"),
        (june("当月の単価", "13銭6厘"), "0.136"),
        (june("当月の単価,単位", "6,銭"), "0.06"),
        (june("単位,当月の単価", "円/kWh,0.35"), "0.35"),
        (june("当月の単価,", "6,銭/kWh"), "0.06"),
        (june("当月の単価", "6\n※単位は銭/kWh"), "0.06"),
        (june("当月の単価", "0.35\n※銭未満は四捨五入"), "0.35"),
        ("(単位:銭/kWh)\n適用月,当月の単価\n2026年6月分,6".into(), "0.06"),
        ("適用月,当月の単価\n,銭/kWh\n2026年6月分,6".into(), "0.06"),
        ("適用月,単位,2026年6月分\n当月の単価,銭/kWh,6".into(), "0.06"),
    ];
    for (table, value) in cases {
        let ws = typed_price(table);
        let account = ws.ok("import table").out;
        assert!(!account.contains("names the month"), "{account}");
        assert_june(&ws, value);
    }
}

#[test]
fn a_series_column_of_something_else_is_left_out() {
    let cases = [
        (sample("series-forecast.csv"), "marked as a forecast"),
        (june("当月の単価※見込み", "0.35"), "marked as a forecast"),
        (june("当月の単価(前年同月)", "0.35"), "an earlier period's"),
        (june("当月の単価(前月差)", "0.35"), "not a price"),
    ];
    for (table, why) in cases {
        typed_price(table).refuses("import table", &[why]);
    }
    let ws = typed_price(june("当月の単価(見込み),当月の単価(実績)", "0.35,0.41"));
    ws.ok("import table");
    assert_june(&ws, "0.41");
}

#[test]
fn a_series_heading_that_says_more_is_asked_about() {
    let remarks = ["税抜", "円/kW", "円/MWh", "千円", "円銭", "高圧", "3か月平均"];
    let mut tables = remarks.map(|it| june(&format!("当月の単価({it})"), "0.35")).to_vec();
    tables.push("単価表(税抜)\n適用月,当月の単価\n2026年6月分,0.35".into());
    for table in tables {
        let ws = typed_price(table);
        ws.refuses("import table", &["says more than that", "--column typed-price=B"]);
        ws.ok("import table --column typed-price=B");
        assert_june(&ws, "0.35");
    }
}

#[test]
fn a_value_whose_unit_is_in_doubt_is_refused() {
    let cases = [
        (june("当月の単価(銭/kWh)", "0.06円"), "its heading says 銭"),
        (june("当月の単価(円/kWh),単位", "6,銭"), "unit of this value in doubt"),
        (june("当月の単価,単位", "6,円/MWh"), "unit of this value in doubt"),
        (june("当月の単価,手数料", "6,3\n※単位は銭"), "unit of this value in doubt"),
        (june("当月の単価", "6\n※6月からは銭で表示"), "unit of this value in doubt"),
        (june("当月の単価", "6(銭)"), "another unit or basis"),
        (june("当月の単価", "1円106銭"), "1円106銭"),
        (june("当月の単価※1", "0.35\n※1 見込み"), "which billing months are actual"),
    ];
    for (table, says) in cases {
        typed_price(table).refuses("import table", &[says]);
    }
    let ws = typed_price(sample("sen-head.csv"));
    ws.edit(SERIES, "name =", "unit = \"%\"\nname =");
    ws.refuses("import table", &["not known to be in yen"]);
}

fn fuel_table(table: impl AsRef<[u8]>) -> Ws {
    let ws = without_prices();
    ws.write("table", table);
    ws
}

/// Asserts that these of the samples' six windows are recorded, and no others.
#[track_caller]
fn assert_windows(ws: &Ws, windows: std::ops::Range<usize>) {
    let all = recorded(0);
    let expected: Vec<&str> = all.trim_end().split("\n\n").collect();
    assert_eq!(ws.read(PRICES).trim_end(), expected[windows].join("\n\n"));
}

#[test]
fn a_hidden_year_holds_only_if_the_sheet_agrees() {
    let sheet = "xl/worksheets/sheet1.xml";
    let with_years = sample("year-hidden-by-format.xlsx");
    // Without the years, January stands under the December that follows it.
    let without_years =
        rezip(&with_years, sheet, |xml| xml.replace("<v>2025</v>", "").replace("<v>2026</v>", ""));
    for table in [&with_years, &without_years] {
        let ws = fuel_table(table);
        ws.refuses("import table", &["a year that its format hides", "--first-month"]);
        ws.ok("import table --first-month 2025-11");
        assert_windows(&ws, 0..3);

        let dated_well =
            rezip(table, sheet, |xml| xml.replace("46327", "45962").replace("46357", "45992"));
        let ws = fuel_table(dated_well);
        ws.ok("import table");
        assert_windows(&ws, 0..3);
    }
}

#[test]
fn a_month_must_lie_in_the_year_beside_it() {
    let table = |year| format!("年,適用月,原油,LNG,石炭\n{year},2026年1月,68400,83100,17900");
    fuel_table(table(2024))
        .refuses("import table", &["2026-01, but its column of years says 2024"]);
    for calendar_or_fiscal in [2026, 2025] {
        let ws = fuel_table(table(calendar_or_fiscal));
        ws.ok("import table");
        assert_windows(&ws, 2..3);
    }
}

#[test]
fn a_fuel_in_another_fuels_unit_is_asked_about() {
    let ws = fuel_table("適用月,原油(円/t),LNG(円/t),石炭(円/t)\n2026-01,68400,83100,17900");
    ws.refuses("import table", &["`原油(円/t)`", "--column crude=B"]);
}

fn april(heading: &str, cell: &str) -> Vec<u8> {
    format!("{heading},原油,LNG,石炭\n{cell},70100,85100,19050").into()
}

#[test]
fn windows_are_read_as_notices_print_them() {
    let cases = [
        (sample("next-year.csv"), 5..6),
        (sample("tilde-operator.tsv"), 2..4),
        (sample("spaced.tsv"), 2..3),
        (sample("months-and-mean.tsv"), 2..3),
        (april("算定期間", "令 和 7 年 1 1 月 ～ 翌 1 月"), 5..6),
        (april("算定期間", "2025年11月-1月"), 5..6),
        (april("適用月", "2026年4月分(11月～1月)"), 5..6),
        (april("算定期間", "2025年11月,69000,84000,18000\n2025年11月～1月"), 5..6),
    ];
    for (table, windows) in cases {
        let ws = fuel_table(table);
        ws.ok("import table");
        assert_windows(&ws, windows);
    }
}

#[test]
fn a_window_that_disagrees_with_its_own_cell_is_refused() {
    let cases = [
        (april("算定期間", "2025年1月～翌年3月"), "翌年3月"),
        (april("算定期間", "2025年11月～同年1月"), "同年1月"),
        (april("適用月", "2026年4月分(10月～12月)"), "2025-11..2026-01, not 2025-10..2025-12"),
    ];
    for (table, says) in cases {
        fuel_table(table).refuses("import table", &[says]);
    }
}

#[test]
fn prices_that_cannot_be_read_are_named() {
    let ws = fuel_table("適用月,原油,LNG,石炭\n2026-01,68 400,83 100,17 900");
    ws.refuses("import table", &["table:2", "68 400"]);
}

/// June's value, in a cell with this number format.
fn formatted(number: f64, code: &str) -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    let format = rust_xlsxwriter::Format::new().set_num_format(code);
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["適用月", "当月の単価"]).unwrap();
    sheet.write_string(1, 0, "2026年6月分").unwrap();
    sheet.write_number_with_format(1, 1, number, &format).unwrap();
    book.save_to_buffer().unwrap()
}

#[test]
fn the_words_of_a_number_format_count_as_typed() {
    let cases = [
        (6.0, r#"0"銭""#, "0.06"),
        (-106.0, r#"0"銭/kWh";"▲"0"銭/kWh""#, "-1.06"),
        (6.0, r"General\銭", "0.06"),
        (1.06, r#""▲"0.00"#, "-1.06"),
        (1.06, r#"0.00"円/kWh";"▲"0.00"#, "1.06"),
    ];
    for (number, code, value) in cases {
        let ws = typed_price(formatted(number, code));
        ws.ok("import table");
        assert_june(&ws, value);
    }
    let refused = [(r#"0.00"(見込)""#, "forecast"), (r#"0.00"(税抜)""#, "another unit or basis")];
    for (code, why) in refused {
        typed_price(formatted(0.35, code)).refuses("import table", &[why]);
    }
}
