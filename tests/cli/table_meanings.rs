//! Tables whose headings say more than a name, or whose parts disagree.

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
        ("(単位:銭/kWh)\n適用月,当月の単価\n2026年6月分,6".into(), "0.06"),
        ("適用月,当月の単価\n,銭/kWh\n2026年6月分,6".into(), "0.06"),
        ("適用月,単位,2026年6月分\n当月の単価,銭/kWh,6".into(), "0.06"),
    ];
    for (table, value) in cases {
        let ws = typed_price(table);
        ws.ok("import table");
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
