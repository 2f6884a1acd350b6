//! Questions on a table's words, and answers that are given once.

use super::samples::presets;
use crate::support::*;

const WORDS: &str = "inputs/table-words.toml";
/// Kyushu's and Tokyo's published prices of 2026-03.
const CODES: &str = "請求年月,料金メニュー,単価\n202603,L01,-3.39\n202603,L02,-12.09\n";

fn with_table(names: &str, table: &str) -> Ws {
    let ws = presets(names);
    ws.write("t.csv", table);
    ws
}

#[test]
fn codes_are_answered_once_and_remembered_for_the_same_headings() {
    let ws = with_table("kyushu tokyo", CODES);
    ws.refuses("reconcile t.csv", &["'L01=kyushu-free-low'", "`L02` (B3)"]);
    let one = "reconcile t.csv --means L01=kyushu-free-low";
    ws.refuses(one, &["The 1 compared price agrees, but 1 price waits", "`L02`"]);
    ws.exits(2, &format!("{one} --remember"));
    ws.exits(1, "reconcile t.csv --means ｌ０２=kyushu-free-low --remember")
        .says(&["is stated both as -3.39 and as -12.09"]);
    ws.edit(WORDS, "L01 = \"kyushu-free-low\"", "L01 = \"kyushu-free-low\" # 従量");
    ws.ok("reconcile t.csv --means L02=tokyo-free-low --remember");
    let file = ws.read(WORDS);
    assert!(file.contains("# 従量") && file.matches("-low").count() == 2, "{file}");

    ws.write("t.csv", "単価,請求年月,料金メニュー\n-3.47,202602,L01\n-12.22,202602,L02\n");
    ws.ok("reconcile t.csv").says(&["All 2 compared prices agree", "toml: L01=kyushu-free-low"]);
    ws.write("t.csv", CODES.replace("単価", "適用単価"));
    ws.refuses("reconcile t.csv", &["`L01`"]);
}

#[test]
fn an_answer_must_name_something_and_a_stale_one_is_asked_again() {
    let ws = with_table("kyushu tokyo", CODES);
    ws.refuses("reconcile t.csv --means L01=kyushu-fre-low", &["did you mean `kyushu-free-low`"]);
    ws.refuses("reconcile t.csv --means L01", &["L01=standard"]);
    ws.ok("reconcile t.csv --means L01=kyushu-free-low --means L02=tokyo-free-low --remember");
    ws.edit(WORDS, "tokyo-free-low", "gone");
    ws.refuses("reconcile t.csv", &["`L02` (B3) fits no price"]);
}

#[test]
fn what_alone_tells_two_prices_apart_is_a_question() {
    let head = "料金月,適用単価";
    let cases = [
        (format!("{head},種別\n2026-02,-3.02,甲\n2026-02,-3.02,乙"), "`種別` (C1)"),
        (format!("■甲\n{head}\n2026-02,-3.02\n■乙\n{head}\n2026-02,-3.02"), "`■乙` (A4)"),
        (format!("{head}\n甲\n2026-02,-3.02\n乙\n2026-02,-3.02"), "`乙` (A4)"),
    ];
    for (table, words) in cases {
        with_table("kyushu-high", &table).refuses("reconcile t.csv", &["tells them apart", words]);
    }
    // 九州電力送配電's prices of 2026-02.
    let ws = with_table("kyushu-high", &format!("{head},電圧\n2026-02,-3.02,1\n2026-02,-0.71,2"));
    ws.refuses("reconcile t.csv --means 電圧=row", &["'電圧:2=extra-high'"]);
    ws.ok("reconcile t.csv --means 電圧=row --means 電圧:1=high --means 電圧:2=extra-high");
}

#[test]
fn an_answer_keeps_what_the_words_plainly_say() {
    let ws =
        with_table("kyushu-high kyushu", "料金月,高圧Ｂ,特別高圧Ｂ(銭・新)\n2026-02,-3.02,-71");
    let answers = "--means 高圧B=kyushu-high --means 特別高圧B(銭・新)=kyushu-high";
    ws.ok(&format!("reconcile t.csv {answers}")).says(&["All 2 compared prices agree"]);
}

#[test]
fn a_note_that_a_price_refers_to_is_understood_or_asked_about() {
    let table = |note: &str| format!("料金月,kyushu-free-low\n2026年3月分※1,-3.39\n※1 {note}");
    for note in ["国の支援による値引きを含みます。", "出典は当社のお知らせ"]
    {
        with_table("kyushu", &table(note)).ok("reconcile t.csv");
    }
    for note in ["国の支援による値引きは含みません。", "税抜の金額です", "離島のお客さまの単価"]
    {
        let ws = with_table("kyushu", &table(note));
        ws.refuses("reconcile t.csv", &["(A3)"]);
        ws.ok("reconcile t.csv --means ※1=ignore");
    }
}

#[test]
fn import_remembers_headings_too() {
    let ws = with_table("typed-price", "年月,調達\n2026-06,0.35");
    ws.refuses("import t.csv --means 調達=typed-price", &["--means '年月=month'"]);
    let answers = "--means 調達=typed-price --means 年月=month --remember";
    ws.ok(&format!("import t.csv {answers} --dry-run"));
    assert!(!ws.root.join(WORDS).exists());
    ws.ok(&format!("import t.csv {answers}"));
    ws.write("t.csv", "年月,調達\n2026-07,▲0.10");
    ws.ok("import t.csv").says(&["2026-07: typed-price -0.10 (new)"]);
}

#[test]
fn import_lists_the_numbers_that_it_does_not_take() {
    let table = "請求月,当月の単価,手数料\n2026-06,0.35,3\n\n,,,,1.25";
    let run = with_table("typed-price", table).ok("import t.csv");
    run.says(&["C2: the column `手数料` was not read", "E4: "]);
}

#[test]
fn a_large_grid_is_refused_for_the_limit_that_it_passes() {
    let grid = |lines: usize| {
        let line = format!("2026-03{}\n", ",1".repeat(200));
        format!("料金月{}\n{}", ",kyushu-free-low".repeat(200), line.repeat(lines))
    };
    with_table("kyushu", &grid(300)).refuses("reconcile t.csv", &["limit of 50000 prices"]);
    with_table("kyushu", &grid(6_000)).refuses("reconcile t.csv", &["limit of 1000000 cells"]);
}

#[test]
fn a_terms_name_heads_the_term_only_beside_the_total_or_another_term() {
    // Kyushu's prices of 2026-03: the fuel term 1.14, the island term −0.03, and 4.50 of subsidy.
    let tables = [
        ("燃料費調整単価,離島ユニバーサルサービス調整単価,合計", "1.14,-0.03,-3.39"),
        ("燃料費調整単価,値引き前,", "-3.39,1.11,"),
        ("値引き前,適用単価,", "1.11,-3.39,"),
    ];
    for (headings, prices) in tables {
        let table = format!("燃料費調整単価（自由料金）\n料金月,{headings}\n2026-03,{prices}");
        with_table("kyushu", &table).ok("reconcile t.csv").says(&["All "]);
    }
}

#[test]
fn a_deduction_that_is_only_hinted_at_is_asked_about() {
    let tables = [
        "請求月,当月の単価,備考\n2026-06,0.35,減算となります",
        "減算\n請求月,当月の単価\n2026-06,0.35",
    ];
    for table in tables {
        let ws = with_table("typed-price", table);
        ws.refuses("import t.csv", &["=minus'"]);
        ws.ok("import t.csv --means 減算=minus").says(&["typed-price -0.35"]);
    }
}

#[test]
fn a_bad_cell_is_named_although_spaces_would_part_the_file_too() {
    let list = "料金月,料金メニュー,区分,適用単価\n\
                2026年2月分,九州エリア 低圧（自由料金）,従量制 1kWhにつき,-3.47\n\
                2026年3月分,九州エリア 低圧（自由料金）,従量制 1kWhにつき,BAD";
    for separator in [",", "\t"] {
        for bad in ["#N/A", "3.39-"] {
            let ws = with_table("kyushu", &list.replace(',', separator).replace("BAD", bad));
            ws.refuses("reconcile t.csv", &["t.csv:3", bad]);
        }
    }
}
