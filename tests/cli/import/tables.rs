//! Tables of averages, and the customs statistics.

use crate::support::*;

const CLEAN: &str = "適用月,原油,LNG,石炭\n2026-02,68811,82647,18082\n2026-03,68874,83931,18419\n";

fn with_table(bytes: impl AsRef<[u8]>) -> Ws {
    let ws = Ws::fixture("minimal");
    ws.write("table", bytes);
    ws
}

#[test]
fn every_ordinary_way_of_saving_gives_the_clean_result() {
    let added = "\n[[average]]\nwindow = \"2025-09..2025-11\"\ncrude = 68811\nlng = 82647\ncoal = 18082\n\
                 \n[[average]]\nwindow = \"2025-10..2025-12\"\ncrude = 68874\nlng = 83931\ncoal = 18419\n";
    let dressed = "燃料価格（原油・LNG・石炭）,,,,\r\n\r\n,平均石炭価格（円/ｔ）,平均燃料価格（原油換算）,適 用 月,平均ＬＮＧ価格,平均原油価格,原油 前月差\r\n\
                   ,円/t,,,円/t,円/kl,\r\n,\"18,419円\",35800,令和8年3月,８３９３１,\"68,874\",63\r\n,,,,,,\r\n,18082,35200,2026年2月分,82647,68811,\r\n\
                   ,,,R8.4,,,\r\n,18250,,平均,83289,68842,\r\n※財務省貿易統計による,,,\r\n";
    let saves = [
        CLEAN.into(),
        format!("\u{feff}{CLEAN}").into(),
        shift_jis(dressed),
        utf16(&CLEAN.replace(',', "\t").replace("68811", "68,811")),
        CLEAN.replace(',', ";").replace("2026-02", "Feb-26").replace("2026-03", "2026/3/1").into(),
        "Coal (JPY/t),Window,Crude oil,LNG\n18082,2025年9月～11月,68811,82647\n18419,2025/10-2025/12,68874,83931".into(),
        format!("{CLEAN}2026-02,68811,82647,18082\n").into(),
        xlsx(&[&["燃料価格"], &[], &["", "適用月", "原油", "LNG", "石炭"], &["", "date:2026-02-01", "68811", "82647", "18082"], &["", "202603", "68,874円", "83931", "18419"]]),
    ];
    for (number, bytes) in saves.into_iter().enumerate() {
        let ws = with_table(bytes);
        let before = ws.read(PRICES);
        ws.ok("import table");
        assert_eq!(ws.read(PRICES), before + added, "save {number}");
        ws.ok("import table").says(&["Nothing changed"]);
    }
}

#[test]
fn wildcards_work_without_a_shell_that_expands_them() {
    let clean = with_table(CLEAN);
    clean.ok("import table");
    let (first, second) = CLEAN.split_at(CLEAN.find("2026-03").unwrap());
    for (folder, pattern) in [("", "*.csv"), ("[保存]/", "価格?.csv")] {
        let ws = Ws::fixture("minimal");
        ws.write(format!("{folder}価格1.csv"), first);
        ws.write(format!("{folder}価格2.CSV"), format!("適用月,原油,LNG,石炭\n{second}"));
        ws.write(format!("{folder}~$価格1.csv"), "Excel's owner file");
        ws.refuses(&format!("import {folder}*.xlsx"), &["*.xlsx: no file has such a name"]);
        ws.ok(&format!("import {folder}{pattern}"));
        assert_eq!(ws.read(PRICES), clean.read(PRICES));
    }
}

#[test]
fn what_is_ambiguous_is_named() {
    let cases = [
        ("適用月", "年月", "`年月` is ambiguous"),
        ("適用月", "算定期間", "2026-02 is one month"),
        ("2026-02", "2/1/2026", "table:2: `2/1/2026` is ambiguous"),
        ("2026-02", "", "table:2: the row has prices and no month"),
        ("原油", "原油（$/バレル）", "is not in yen per kl"),
        ("石炭\n", "石炭,一般炭\n", "seem to hold the same thing"),
        ("石炭\n", "炭\n", "needs the price of coal"),
        ("68811", "68,811", "more numbers than the header has columns"),
        ("68811", "68.811", "table:2: crude: 68.811 is out of range"),
        ("82647", "", "table:2: lng is blank"),
        ("82647", "\"82647", "swallows the rows below"),
        ("2026-03", "2026-02", "given twice with different prices"),
        (
            "68874,83931,18419",
            "68811,82647,18082",
            "table:3: 2025-10..2025-12: these are the prices of 2025-09..2025-11 again",
        ),
        ("2026-02", "2025-04", "--corrected-on"),
        (CLEAN, "hello", "found no header"),
    ];
    for (from, to, says) in cases {
        with_table(CLEAN.replacen(from, to, 1)).refuses("import table", &[says]);
    }
    with_table("適用月,算定期間,原油,LNG,石炭\n2026-02,2025-10..2025-12,68811,82647,18082")
        .refuses("import table", &["uses the window 2025-09..2025-11"]);
    with_table(b"\xD0\xCF\x11\xE0").refuses("import table", &["old .xls"]);
    with_table(b"PK\x03\x04 cut short").refuses("import table", &["not a readable .xlsx"]);
}

#[test]
fn all_rows_go_in_or_none_and_every_bad_one_is_named() {
    let ws = with_table(format!(
        "{CLEAN}\n\n2026-04,x,84000,18500\n2026-05,69000,84100,18600\n2026-13,69100,84200,18700\n"
    ));
    ws.refuses("import table", &["table:6: crude", "table:8: `2026-13`"]);
    let ws = with_table(format!("{CLEAN}2026-04,690000,84000,18500\n2026-05,84100,69000,18600\n"));
    ws.refuses("import table", &["table:4: ", "table:5: ", "--force"]);
    ws.ok("import table --force");
}

#[test]
fn oversized_files_are_refused() {
    with_table(vec![b'x'; 33 << 20]).refuses("import table", &["limit of 32 MiB"]);
    with_table("a\n".repeat(200_001)).refuses("import table", &["limit of 200000 rows"]);
    with_table(",".repeat(1 << 20)).refuses("import table", &["line exceeds the limit of 64 KiB"]);
    with_table(",".repeat(512)).refuses("import table", &["limit of 512 columns"]);
    with_table(format!("{}\n", ",".repeat(499)).repeat(10_001))
        .refuses("import table", &["table:10001", "limit of 5000000 cells"]);
    let small = xlsx(&[&["適用月", "1"]]);
    let sheet = "xl/worksheets/sheet1.xml";
    with_table(rezip(&small, sheet, |xml| xml + &" ".repeat(65 << 20)))
        .refuses("import table", &["limit of 64 MiB"]);
    with_table(rezip(&small, sheet, |xml| xml.replace("r=\"B1\"", "r=\"XFD1048576\"")))
        .refuses("import table", &["512 columns"]);
    let claim = rezip(&small, "xl/sharedStrings.xml", |xml| {
        xml.replace("uniqueCount=\"1\"", "uniqueCount=\"4000000000000\"")
    });
    with_table(claim).exits(2, "import table");
}

/// Made-up statistics in the ministry's layout. Quantities differ by month, so that the right
/// average (74,000, 95,000 and 23,355 in the first window) is not the mean of the monthly prices.
const STATISTICS: &str = "《世界》  【月別】  （輸入）\n品名,原油及び粗油,,液化天然ガス,,石炭,,(一般炭),\n\
    概況品コード,'30301',,'3050103',,'30101',,'3010105',\n,数量,金額,数量,金額,数量,金額,数量,金額\n\
    Years/Months,(単位：KL),(千円),(単位：MT),(千円),(単位：MT),(千円),(単位：MT),(千円)\n\
    2024/11,1000 ,80000 ,1000 ,95000 ,9 ,9 ,1000 ,23355 \n2024/12,3000 ,210000 ,1000 ,95000 ,9 ,9 ,1000 ,23355 \n\
    2025/01,1000 ,80000 ,1000 ,95000 ,9 ,9 ,1000 ,23355 \n2025/02,1000 ,85000 ,1000 ,98000 ,9 ,9 ,1000 ,22290 \n2025/03,-,-,-,-,-,-,-,-\n";

#[test]
fn the_customs_file_checks_and_fills_but_never_replaces() {
    let ws = with_table(shift_jis(STATISTICS));
    let before = ws.read(PRICES);
    let run = ws.ok("import table").says(&[
        "crude 74,680 74,000 +680 +0.92%",
        "fuel-prices.toml:4: lng for 2024-11..2025-01 is +2.14% off",
    ]);
    assert_eq!((run.err.matches("warning").count(), ws.read(PRICES)), (1, before.clone()));
    let in_japanese = ws.twin();
    in_japanese.ok("import table --fill --lang ja");
    assert!(in_japanese.read(PRICES).contains("unconfirmed = \"改訂後の貿易統計からの推計"));
    ws.ok("import table --fill")
        .says(&["2024-12..2025-02: crude 75,000, lng 96,000, coal 23,000 (new), unconfirmed"]);
    assert!(ws.read(PRICES).starts_with(&before));
    ws.refuses("publish 2025-05", &["unconfirmed value: computed from revised customs statistics"]);
    ws.ok("add 2025-05 --crude 75010 --lng 96020 --coal 23030").says(&["filled in"]);
    ws.ok("publish 2025-05");
    ws.prints("published/2025-05/example-low", "price.crude=75010");
}

#[test]
#[ignore = "needs the real customs file"]
fn upstream_customs_file_is_close_and_twenty_years_of_it_hold_no_slip() {
    let ws = Ws::fixture("minimal");
    ws.write(
        "d61ma.csv",
        shift_jis(&std::fs::read_to_string(upstream("customs/d61ma_2025-08-03_utf8.csv")).unwrap()),
    );
    assert_eq!(
        ws.ok("import d61ma.csv")
            .says(&["74,680 74,710 -30", "97,032 97,035 -3", "23,355 23,348 +7"])
            .err,
        ""
    );
    crate::check::guards::with_real_averages(&ws);
    assert_eq!(ws.ok("import d61ma.csv").says(&["-2.65%"]).err, "");
    ws.write(PRICES, "");
    [TARIFF, NOTICE].into_iter().for_each(|file| ws.edit(file, "2019-10", "2005-06"));
    let filled = ws.ok("import d61ma.csv --fill --dry-run").out;
    let rows = filled.lines().filter_map(|line| line.strip_suffix(" (new), unconfirmed"));
    let rows: Vec<String> = rows
        .map(|row| row.replace(": crude ", "\t").replace(", lng ", "\t").replace(", coal ", "\t"))
        .collect();
    assert!(rows.len() > 240);
    ws.write("history.tsv", format!("window\tcrude\tlng\tcoal\n{}", rows.join("\n")));
    ws.ok("import history.tsv");
}
