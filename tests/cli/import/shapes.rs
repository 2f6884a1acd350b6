//! Known prices in random combinations of shapes: read right or asked about, and never wrong.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rust_xlsxwriter::{Format, Workbook};

use super::sheets::{PRICES_BY_MONTH, recorded, without_prices};
use crate::support::*;

#[derive(Debug)]
struct Shape {
    months: usize,
    beside: usize,
    grouped_by_fuel: bool,
    future: usize,
    blocks: usize,
    numbers: usize,
    across: bool,
    newest_first: bool,
    merged: bool,
    title: bool,
    as_text: bool,
    other_sheets: bool,
}

/// Above this, the kinds of month column that must be asked about, each with its answer.
const SETTLED: usize = 9;
const ANSWERS: [&str; 3] = ["billing", "use", "window-end"];

fn shapes() -> impl Strategy<Value = Shape> {
    (0..SETTLED + 3, 0..6_usize, 0..7_usize, 0..3_usize, 0..3_usize, any::<[bool; 7]>()).prop_map(
        |(months, beside, future, blocks, numbers, flags)| {
            let [grouped_by_fuel, across, newest_first, merged, title, as_text, other_sheets] =
                flags;
            Shape {
                months,
                beside,
                grouped_by_fuel,
                future,
                blocks,
                numbers,
                across,
                newest_first,
                merged,
                title,
                as_text,
                other_sheets,
            }
        },
    )
}

/// The year and number of the month `at` months after 2025-11.
fn month(at: i32) -> (i32, i32) {
    (2025 + (at + 10).div_euclid(12), (at + 10).rem_euclid(12) + 1)
}

impl Shape {
    /// The headings of the month's columns, and their cells for a row that may be its block's first.
    fn month_cells(&self, at: i32, is_first: bool) -> (Vec<&str>, Vec<String>) {
        let ((year, number), (first_year, first), (last_year, last)) =
            (month(at), month(at - 5), month(at - 3));
        let (whole, fiscal) =
            (|(year, number)| format!("{year}年{number}月"), year - i32::from(number < 4));
        let opens_year = is_first || number == if self.newest_first { 3 } else { 4 };
        match self.months {
            0 => (vec!["適用月"], vec![whole(month(at))]),
            1 => (
                vec!["料金月"],
                vec![format!(
                    "令和{}年{number}月検針分{}",
                    year - 2018,
                    if at == 5 { "※" } else { "" }
                )],
            ),
            2 => (vec!["適用年", "適用月"], vec![year.to_string(), number.to_string()]),
            3 => (
                vec!["年度", "請求月"],
                vec![
                    if opens_year { format!("{fiscal}年度") } else { String::new() },
                    format!("{number}月分"),
                ],
            ),
            4 => (
                vec!["適用月"],
                vec![if is_first { whole(month(at)) } else { format!("{number}月") }],
            ),
            5 => (
                vec!["算定期間", "", ""],
                vec![whole(month(at - 5)), "～".into(), whole(month(at - 3))],
            ),
            6 => (
                vec!["自", "至"],
                vec![format!("{first_year}/{first}/1"), format!("{last_year}年{last}月末日")],
            ),
            7 => (
                vec!["適用月", "算定期間"],
                vec![format!("{year}/{number}"), format!("{first}～{last}月")],
            ),
            8 => (vec!["使用月", "適用月"], vec![whole(month(at - 1)), whole(month(at))]),
            9 => (vec!["年月"], vec![whole(month(at))]),
            10 => (vec!["使用月分"], vec![whole(month(at - 1))]),
            _ => (vec!["貿易統計（月分）"], vec![whole(month(at - 3)) + "分"]),
        }
    }

    /// Two rows of headings, and a row for each month. A hidden row starts with `!`.
    fn block(&self, months: &[i32], fuels: [usize; 3]) -> Vec<Vec<String>> {
        let other = ["", "単月", "前年同月", "前月差", "ドル建て", "換算係数"][self.beside];
        let kinds: &[&str] = if other.is_empty() { &[""] } else { &[other, "3か月平均"] };
        let mut columns: Vec<(usize, &str)> =
            fuels.iter().flat_map(|fuel| kinds.iter().map(|kind| (*fuel, *kind))).collect();
        if !self.grouped_by_fuel {
            columns.sort_by_key(|(_, kind)| *kind != other);
        }
        let headings = self.month_cells(0, true).0;
        let mut rows = vec![
            vec![String::new(); headings.len()],
            Vec::from_iter(headings.into_iter().map(String::from)),
        ];
        let mut upper = "";
        for (fuel, kind) in &columns {
            let name = ["原油(円/kl)", "ＬＮＧ", "平均石炭価格"][*fuel];
            let (above, below) = if self.grouped_by_fuel && !kind.is_empty() {
                (name, *kind)
            } else {
                (*kind, name)
            };
            rows[0].push(
                if std::mem::replace(&mut upper, above) == above { "" } else { above }.into(),
            );
            rows[1].push(below.into());
        }
        rows[1].push("区分".into());
        rows[0].push(if upper.is_empty() { "" } else { "状況" }.into());
        for (rank, at) in months.iter().enumerate() {
            let (mut row, known) =
                (self.month_cells(*at, rank == 0).1, PRICES_BY_MONTH.get(*at as usize));
            row.extend(columns.iter().map(|(fuel, kind)| {
                let price = known.map_or(PRICES_BY_MONTH[5][*fuel] + 400, |prices| prices[*fuel])
                    + if *kind == other && !other.is_empty() { 700 } else { 0 };
                match (known, self.future, self.numbers) {
                    (None, 1..=3, _) => ["0", "未定", "#DIV/0!"][self.future - 1].into(),
                    (.., 1) => format!("{},{:03}円", price / 1_000, price % 1_000),
                    (.., 2) if !self.as_text => format!("{}.6", price - 1),
                    _ => price.to_string(),
                }
            }));
            row.push(
                if known.is_some() {
                    ""
                } else {
                    ["", "", "", "", "見込み", "見通し", "!"][self.future]
                }
                .into(),
            );
            rows.push(row);
        }
        rows
    }

    fn table(&self) -> Vec<Vec<String>> {
        let has_future =
            self.future > 0 && !(self.future == 6 && (self.as_text || self.blocks > 0));
        let mut months: Vec<i32> = (0..6 + i32::from(has_future)).collect();
        if self.newest_first {
            months.reverse();
        }
        let (one, other) = months.split_at(if self.blocks == 0 { months.len() } else { 4 });
        let (mut rows, second) = (self.block(one, [0, 1, 2]), self.block(other, [2, 0, 1]));
        match self.blocks {
            1 => rows.extend([Vec::new()].into_iter().chain(second)),
            2 => rows
                .iter_mut()
                .zip(second)
                .for_each(|(row, more)| row.extend([String::new()].into_iter().chain(more))),
            _ => {}
        }
        let width = rows.iter().map(Vec::len).max().unwrap();
        rows.iter_mut().for_each(|row| row.resize(width, String::new()));
        rows
    }

    fn file(&self) -> Vec<u8> {
        let (table, top) = (self.table(), if self.title { 2 } else { 0 });
        let at = |row: usize, column: usize| {
            if self.across {
                ((column + top) as u32, row as u16)
            } else {
                ((row + top) as u32, column as u16)
            }
        };
        let cells = table.iter().enumerate().flat_map(|(row, cells)| {
            cells.iter().enumerate().map(move |(column, text)| (row, column, text))
        });
        if self.as_text {
            let mut lines = vec![vec![""; 40]; 40];
            cells.for_each(|(row, column, text)| {
                lines[at(row, column).0 as usize][at(row, column).1 as usize] = text
            });
            if self.title {
                lines[0][0] = "燃料価格の推移";
            }
            return shift_jis(
                &lines
                    .iter()
                    .map(|line| line.join("\t").trim_end_matches('\t').to_owned())
                    .collect::<Vec<_>>()
                    .join("\r\n"),
            );
        }
        let (mut book, whole) = (Workbook::new(), Format::new().set_num_format("#,##0"));
        if self.other_sheets {
            let decoy =
                [["適用月", "原油", "LNG", "石炭"], ["2026年5月", "71000", "86000", "19500"]];
            book.add_worksheet().set_name("見通し").unwrap().write_row_matrix(0, 0, decoy).unwrap();
            book.add_worksheet().write_string(0, 0, "原油の輸入価格についてのメモ").unwrap();
        }
        let sheet = book.add_worksheet();
        if self.title {
            sheet.write_string(0, 0, "燃料価格の推移").unwrap();
        }
        for (row, column, text) in cells.filter(|(.., text)| !text.is_empty()) {
            let (down, across) = at(row, column);
            let span = table[row][column + 1..]
                .iter()
                .zip(&table[(row + 1).min(table.len() - 1)][column + 1..])
                .take_while(|(beside, below)| beside.is_empty() && !below.is_empty())
                .count();
            match (text.as_str(), text.parse::<f64>()) {
                ("!", _) if self.across => sheet.set_column_hidden(across),
                ("!", _) => sheet.set_row_hidden(down),
                (_, Ok(number)) if number > 3_000.0 => {
                    sheet.write_number_with_format(down, across, number, &whole)
                }
                (_, Ok(number)) => sheet.write_number(down, across, number),
                _ if self.merged && row == 0 && span > 0 => sheet.merge_range(
                    down,
                    across,
                    at(row, column + span).0,
                    at(row, column + span).1,
                    text,
                    &Format::new(),
                ),
                _ => sheet.write_string(down, across, text),
            }
            .unwrap();
        }
        book.save_to_buffer().unwrap()
    }
}

#[test]
fn known_prices_in_random_shapes_are_read_right_or_asked_about() {
    let (mut runner, ws) = (TestRunner::deterministic(), without_prices());
    for _ in 0..300 {
        let shape = shapes().new_tree(&mut runner).unwrap().current();
        ws.write("table", shape.file());
        ws.write(PRICES, "");
        let mut run = Run::of(&mut ws.command("import table"));
        let case = |run: &Run| {
            format!(
                "{shape:?}\n{}\n{}{}",
                shape.table().iter().map(|row| row.join("|")).collect::<Vec<_>>().join("\n"),
                run.out,
                run.err
            )
        };
        if let Some(answer) =
            shape.months.checked_sub(SETTLED).map(|at| format!("--month-means {}", ANSWERS[at]))
        {
            assert!(
                run.code == Some(2) && run.err.contains(&answer) && ws.read(PRICES).is_empty(),
                "{}",
                case(&run)
            );
            run = Run::of(&mut ws.command(&format!("import table {answer}")));
        }
        assert!(ws.read(PRICES) == recorded(0), "{}", case(&run));
    }
}
