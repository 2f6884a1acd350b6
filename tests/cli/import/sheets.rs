//! The spreadsheets that teams really keep.

use std::process::{Command, Stdio};

use crate::support::*;

/// The billing months from 2025-11, and the prices that every sample holds for them.
pub const PRICES_BY_MONTH: [[u32; 3]; 6] = [
    [67_100, 84_200, 17_600],
    [67_900, 83_600, 17_750],
    [68_400, 83_100, 17_900],
    [68_900, 82_600, 18_100],
    [69_300, 83_900, 18_400],
    [70_100, 85_100, 19_050],
];

pub fn without_prices() -> Ws {
    let ws = Ws::fixture("minimal");
    ws.write(PRICES, "");
    ws
}

/// The file of fuel prices that holds the samples' months from the `first`.
pub fn recorded(first: usize) -> String {
    let november: nencho::Month = "2025-11".parse().unwrap();
    let block = |(at, [crude, lng, coal]): (i32, [u32; 3])| {
        format!(
            "[[average]]\nwindow = \"{}..{}\"\ncrude = {crude}\nlng = {lng}\ncoal = {coal}\n",
            november + at - 5,
            november + at - 3
        )
    };
    (0..).zip(PRICES_BY_MONTH).skip(first).map(block).collect::<Vec<_>>().join("\n")
}

fn with_sample(name: &str) -> Ws {
    let ws = without_prices();
    ws.write(name, std::fs::read(repository("tests/data/sheets").join(name)).unwrap());
    ws
}

fn assert_sample(ws: &Ws, file: &str, expected: &str) {
    let answer = match file.split('.').next().unwrap() {
        "month-of-statistics" => "window-end",
        "month-of-use" => "use",
        "window-headed-as-month" => "window",
        "formulas-never-calculated" if file.ends_with("xlsx") => {
            return drop(ws.refuses(
                &format!("import {file}"),
                &["B2 is a formula with no stored value", "save it"],
            ));
        }
        "bare-year-and-month" | "bare-year-month" => "billing",
        _ => "",
    };
    if !answer.is_empty() {
        assert_eq!(expected, "ask");
        ws.refuses(&format!("import {file}"), &[&format!("--month-means {answer} ")]);
    }
    ws.ok(&format!(
        "import {file} {}",
        if answer.is_empty() { String::new() } else { format!("--month-means {answer}") }
    ))
    .says(&["months from", "crude from"]);
    assert_eq!(ws.read(PRICES), recorded(if expected == "last-two" { 4 } else { 0 }), "{file}");
}

#[test]
fn every_sample_gives_its_expected_result() {
    let samples = data::<2>("sheets/expected.csv");
    assert_eq!(samples.len(), 32);
    samples.iter().for_each(|[file, expected]| assert_sample(&with_sample(file), file, expected));
}

#[test]
#[ignore = "needs LibreOffice"]
fn every_sample_reads_the_same_as_xls_and_ods() {
    let samples: Vec<_> = data::<2>("sheets/expected.csv")
        .into_iter()
        .filter(|[file, _]| file.ends_with("xlsx"))
        .collect();
    let converted = Ws::empty();
    for kind in ["xls", "ods"] {
        let files = samples.iter().map(|[file, _]| repository("tests/data/sheets").join(file));
        convert(&converted, kind, files);
        for [file, expected] in &samples {
            let (ws, file) = (without_prices(), file.replace("xlsx", kind));
            ws.write(&file, std::fs::read(converted.root.join("out").join(&file)).unwrap());
            assert_sample(&ws, &file, expected);
        }
    }
}

#[test]
fn it_says_what_it_used_and_what_it_left_out() {
    let cases: [(&str, &[&str]); 6] = [
        (
            "single-month-and-average.xlsx",
            &[
                "[燃料価格] A1:G8",
                "months from column A `適用月`, taken as billing months",
                "crude from column C `原油 3か月平均`",
                "left out column B `原油 単月`: a single month's",
            ],
        ),
        ("forecast-rows.xlsx", &["left out row 8 – row 9: marked as a forecast"]),
        ("hidden-row.xlsx", &["left out row 8: hidden"]),
        ("months-across.xlsx", &["A2:G5", "coal from row 5"]),
        ("averages-and-spot-sheets.xlsx", &["[JEPX] as the exchange's spot prices of 2026-04-01"]),
        ("cover-sheet.xlsx", &["left out cover-sheet.xlsx[表紙]: no table of prices"]),
    ];
    cases
        .iter()
        .for_each(|(file, says)| drop(with_sample(file).ok(&format!("import {file}")).says(says)));
}

/// Each case is a table in CSV, the flags that it needs, and what is said without them.
#[test]
fn what_is_unsettled_is_asked_and_its_answer_gives_the_right_prices() {
    let (march, april) = ("69300,83900,18400", "70100,85100,19050");
    let cases = [
        (
            format!("適用月,原油,原油(改定後),LNG,石炭\n2026-03,1,{march}\n2026-04,2,{april}"),
            "--column crude=C",
            "--column crude=C",
        ),
        (
            format!("適用月,ア,イ,ウ\n2026-03,{march}\n2026-04,{april}"),
            "--column crude=ア --column lng=C --column coal=d",
            "--column crude=C",
        ),
        (
            format!("適用月,原油,LNG,石炭\n3月,{march}\n4月,{april}"),
            "--first-month 2026-03",
            "--first-month",
        ),
        (
            format!("算定期間,原油,LNG,石炭\n10～12月,{march}\n11～1月,{april}"),
            "--first-month 2025-10",
            "--first-month",
        ),
        (
            format!("開始月,原油,LNG,石炭\n2025-10,{march}\n2025-11,{april}"),
            "--month-means window-start",
            "--month-means window-start",
        ),
        (
            format!("適用月,原油,LNG,石炭\n2026年2月使用分,{march}\n2026年3月使用分,{april}"),
            "--month-means use",
            "--month-means use",
        ),
        (
            format!(
                "適用月,原油,LNG,石炭\n2026-03,{march}\n2026-04,{april}\n2026-05,71000,86000,19500\n※5月以降は見込み"
            ),
            "--months 2026-03..2026-04",
            "which billing months are actual",
        ),
        (
            format!(
                ",,単月,,,3か月平均,\n適用月,原油,LNG,石炭,原油,LNG,石炭\n2026-03,70000,80000,18000,{march}\n2026-04,71000,81000,19000,{april}"
            ),
            "--column crude=E --column lng=F --column coal=G",
            "do not line up",
        ),
    ];
    for (table, flags, says) in cases {
        let ws = without_prices();
        ws.write("table", &table);
        ws.refuses("import table", &[says]);
        ws.ok(&format!("import table {flags}"));
        assert_eq!(ws.read(PRICES), recorded(4), "{table}");
    }
}

#[test]
fn other_shapes_read_without_a_question() {
    let (march, april) = ("69300,83900,18400", "70100,85100,19050");
    let tables = [
        format!("適用月,原油,LNG,石炭\n2026-03,{march}\n適用月,石炭,原油,LNG\n2026-04,19050,70100,85100"),
        format!("算定期間,,原油,LNG,石炭\n自,至,,,\n2025/10/1,2025/12/31,{march}\n2025/11/1,2026/1/31,{april}"),
        format!("算定期間,原油,LNG,石炭\n2025年10月1日～12月31日,{march}\n11月1日～1月末日,{april}"),
        format!(",前年同月,,,3か月平均,,\n適用月,原油,LNG,石炭,原油,LNG,石炭\n2026-03,73953,93855,23171,{march}\n2026-04,74680,97032,23355,{april}"),
        format!(",2025年度,,,2026年度,,\n適用月,原油,LNG,石炭,原油,LNG,石炭\n4月,,,,{april}\n5月\n6月\n7月\n8月\n9月\n10月\n11月\n12月\n1月\n2月\n3月,{march},,,"),
        format!("適用月,原油,LNG,石炭\n令和7年度\n3月分,{march}\n令和8年度\n4月分,{april}\n見通し\n5月分,71000,86000,19500"),
        format!("適用月,公表日,原油,LNG,石炭\n2026-05※2,,71000,86000,19500\n2026-04,2026-02-26,{april}\n2026-03,2026-01-29,{march}\n※2 見込み"),
        format!("使用月,請求月,原油,LNG,石炭\n2026-02,2026-03,{march}\n2026-03,2026-04,{april}\n2026-04,2026-05,0,0,0"),
        "2026年3月分 2026年4月分\n平均原油価格 69,300 円 70,100 円\n平均LNG価格 83,900 円 85,100 円\n平均石炭価格 18,400 円 19,050 円".into(),
        "| 適用月 | 原油 | LNG | 石炭 |\n|---|---|---|---|\n| 2026年3月 | 69,300 | 83,900 | 18,400 |\n| 2026年4月 | 70,100 | 85,100 | 19,050 |".into(),
    ];
    for table in tables {
        let ws = without_prices();
        ws.write("table", &table);
        let input = Stdio::from(std::fs::File::open(ws.root.join("table")).unwrap());
        let run = Run::of(ws.command("import -").stdin(input));
        assert_eq!(ws.read(PRICES), recorded(4), "{table}\n{}{}", run.out, run.err);
    }
}

#[test]
fn single_months_and_other_markets_are_refused_for_what_they_are() {
    let ws = without_prices();
    let cases = [
        (
            "適用月,原油(単月),LNG(単月),石炭(単月)\n2026-03,69300,83900,18400",
            "a single month's price, not an average",
        ),
        (
            "単月の通関価格\n適用月,原油,LNG,石炭\n2026-03,69300,83900,18400",
            "marks this table as forecasts, single months",
        ),
        (
            "算定期間,原油,LNG,石炭\n2025/10/21～2026/1/20,69300,83900,18400",
            "not a run of whole months",
        ),
        (
            "年月日,時刻コード,始値(円/kWh),高値(円/kWh),平均(円/kWh)\n2026/01/01,1,10,11,10.5",
            "the intraday market's results",
        ),
        ("受渡日,DA-24(円/kWh),TTV(kWh)\n2026/01/01,10,1", "has no half-hourly エリアプライス"),
    ];
    for (table, says) in cases {
        ws.write("table", table);
        ws.refuses("import table", &[says]);
    }
}

#[test]
fn a_series_comes_in_the_same_way() {
    let ws = crate::manual::recipes().0;
    ws.write("table", "適用月,2026年4月,2026年5月,2026年6月,2026年7月\n平均調達単価(円/kWh),12.34,0,▲0.50,0\nshare,0.75,0.8,0.8,0");
    ws.ok("import table").says(&[
        "cost from row 2",
        "2026-04: cost 12.34 (known already)",
        "2026-06: cost -0.50 (new)",
        "column E: 0 at the end",
    ]);
    assert_eq!(
        ["2026-05", "2026-06"].map(|month| ws.value(month, "typed", "metered.total").to_string()),
        ["-8.00", "-8.40"]
    );
    ws.write("table", "適用月\t平均調達単価\n2026-05\t9.99");
    ws.refuses("import table", &["table:2: `cost` is already 0", "--replace"]);
    ws.ok("import table --replace");
}

/// An `.ods` whose one table has these rows.
fn ods(rows: &str) -> Vec<u8> {
    use std::io::Write;
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    zip.start_file("content.xml", zip::write::SimpleFileOptions::default()).unwrap();
    write!(zip, "<d><t:table t:name=\"s\">{rows}</t:table></d>").unwrap();
    zip.finish().unwrap().into_inner()
}

/// An `.xls` with these records among its globals, and then in each of its 200 sheets.
fn xls(globals: &[(u16, Vec<u8>)], cells: &[(u16, Vec<u8>)]) -> Vec<u8> {
    use std::io::Write;
    let stream = |records: &[(u16, Vec<u8>)]| -> Vec<u8> {
        let all = [&[(0x809, vec![0, 6, 0, 0])], records, &[(0x0a, Vec::new())]].concat();
        all.into_iter()
            .flat_map(|(kind, body)| {
                [&kind.to_le_bytes()[..], &(body.len() as u16).to_le_bytes(), &body].concat()
            })
            .collect()
    };
    let (sheet, start) = (stream(cells), stream(globals).len() + 200 * 13);
    let bounds = (0..200).map(|n| {
        (
            0x85,
            [&((start + n * sheet.len()) as u32).to_le_bytes()[..], &[0, 0, 1, 0, b'a']].concat(),
        )
    });
    let mut file = cfb::CompoundFile::create(std::io::Cursor::new(Vec::new())).unwrap();
    let whole =
        [stream(&globals.iter().cloned().chain(bounds).collect::<Vec<_>>()), sheet.repeat(200)]
            .concat();
    file.create_stream("Workbook").unwrap().write_all(&whole).unwrap();
    file.into_inner().into_inner()
}

#[test]
fn the_limits_hold_for_xls_and_ods_under_a_memory_cap() {
    let repeated = |rows: u32, columns: u32, text: &str| {
        ods(&format!(
            "<t:table-row t:number-rows-repeated=\"{rows}\"><t:table-cell t:number-columns-repeated=\"{columns}\"><p>{text}</p></t:table-cell></t:table-row>"
        ))
    };
    let number = |row: u16, column: u16| {
        (0x27e, [row.to_le_bytes(), column.to_le_bytes(), [0, 0], [6, 0], [0, 0]].concat())
    };
    let long_string =
        (0xfc, [&[1, 0, 0, 0, 255, 255, 255, 255, 0x40, 0x1f, 0][..], &[b'x'; 8_000]].concat());
    let references: Vec<_> = (0..100_u16)
        .map(|row| (0xfd, [row.to_le_bytes(), [0; 2], [0; 2], [0; 2], [0; 2]].concat()))
        .collect();
    let tall = r#"<table-row number-rows-repeated="200000"><table-cell value="1"/></table-row>"#;
    let formatted = r#"<table-row number-rows-repeated="10000">
        <table-cell number-columns-repeated="500" value="1.25"><p>1.3円</p></table-cell></table-row>"#;
    let cases = [
        (repeated(1_000_000, 500, "1"), "limit of 5000000 cells"),
        (repeated(1, 4_000_000_000, "1"), "512 columns"),
        (repeated(100_000, 1, &"x".repeat(60_000)), "limit of 64 MiB of text"),
        (repeated(200_001, 1, "1"), "limit of 200000 rows"),
        (ods(&"<t:table/>".repeat(10_000)), "limit of 10000 sheets"),
        (ods(&format!("{tall}</t:table><t:table>").repeat(6)), "1000000 rows in all"),
        (format!("{}\"\n\"", ",".repeat(60_000)).repeat(540).into(), "a quote opened here"),
        (format!("a{}b", "\n".repeat(2 << 20)).into(), "limit of 200000 rows"),
        (ods(formatted), "1000000 cells whose format"),
        (format!("{}\n{}", ",".repeat(511), "a\n".repeat(200_000)).into(), "limit of 200000 rows"),
        (repeated(4_000_000_000, 4_000_000_000, ""), "found no header"),
        (xls(&[], &[number(0, 0), number(65_535, 255)]), "found no header"),
        (xls(&[], &[number(0, 60_000)]), "512 columns"),
        (xls(&[long_string], &references), "limit of 64 MiB of text"),
        (xls(&[(0x2f, vec![0; 6])], &[]), "has a password"),
    ];
    for (bytes, says) in cases {
        let ws = without_prices();
        ws.write("table", bytes);
        // The data segment, since the allocator reserves far more address space than it uses.
        let mut capped = Command::new("sh");
        capped.current_dir(&ws.root).env("MIMALLOC_ARENA_RESERVE", "0").args([
            "-c",
            "ulimit -d 500000; exec \"$0\" import table",
            env!("CARGO_BIN_EXE_nencho"),
        ]);
        Run::of(&mut if cfg!(target_os = "linux") { capped } else { ws.command("import table") })
            .exits(2)
            .says(&[says]);
    }
}
