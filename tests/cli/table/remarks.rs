//! Words in brackets, notes and titles that bear on a price, among others that do not.
//!
//! Tokyo's published prices are −12.22 for 2026-02 and −12.09 for 2026-03.

use super::samples::{one_tariff, presets};
use crate::support::*;

const SERIES: &str = "請求月,当月の単価";

/// Runs a command on a table, which is saved as t.csv.
#[track_caller]
fn on(ws: &Ws, command: &str, table: &str, code: i32) -> Run {
    ws.write("t.csv", table);
    ws.exits(code, &format!("{command} t.csv"))
}

#[test]
fn a_label_keeps_what_it_says_beside_a_clause_on_the_number_in_brackets() {
    // −3.02 is the price of 高圧, and 特別高圧 has −0.71.
    let table = "料金月,特別高圧（カッコ内は前月）\n2026-02,▲3.02（▲0.70）";
    on(&presets("kyushu-high"), "reconcile", table, 1).says(&["extra-high -3.02 -0.71"]);

    let ws = one_tariff("tokyo");
    let table = |note| format!("料金月,単価\n2026-03,▲12.09（▲7.59）\n※{note}");
    on(&ws, "reconcile", &table("（ ）内は、値引き前（税抜）の単価です。"), 0);
    on(&ws, "reconcile", &table("単価は税抜です。（ ）内は値引き前の単価です。"), 2);
    on(&ws, "reconcile", &table("（ ）内は前月、単価は税抜です。"), 2);

    let table = format!("{SERIES}\n2026-06,35\n（単位：銭/kWh、カッコ内は前月）");
    on(&presets("typed-price"), "import", &table, 0).says(&["typed-price 0.35"]);
}

#[test]
fn a_denial_counts_only_for_what_it_is_said_of() {
    let (tokyo, series) = (one_tariff("tokyo"), presets("typed-price"));
    let included = [
        "単価には国の支援による値引きを含み、再エネ賦課金は含みません。",
        "値引き単価は単価に含めて表示し、再エネ賦課金は別途申し受けます。",
    ];
    for note in included {
        on(&series, "import", &format!("{SERIES}\n2026-06,-3.40\n※{note}"), 2)
            .says(&["=after-subsidy'"]);
        on(&tokyo, "reconcile", &format!("料金月,単価\n2026-03,-12.09\n※{note}"), 0);
    }
    on(&series, "import", &format!("{SERIES}\n2026-06,1.10\n※値引きと賦課金は含みません。"), 0);
    on(&tokyo, "reconcile", "料金月,単価\n2026-03,-12.09\n※別途消費税を申し受けます。", 2)
        .says(&["=before-tax'"]);
}

#[test]
fn words_in_a_cell_count_although_a_second_number_stands_among_them() {
    let (tokyo, series) = (one_tariff("tokyo"), presets("typed-price"));
    on(&tokyo, "reconcile", "料金月,単価\n2026-03,▲12.09（値引き前▲7.59円）", 0);
    on(&tokyo, "reconcile", "料金月,単価\n2026-03,▲12.09（税抜・前月比+0.13）", 2);
    for cell in ["▲3.40（値引き4.50円を含む）", "0.35（減算）（0.30）"] {
        on(&series, "import", &format!("{SERIES}\n2026-06,{cell}"), 2).says(&["(B2)"]);
    }
}

#[test]
fn a_word_of_origin_does_not_excuse_the_rest_of_a_note() {
    let ws = one_tariff("tokyo");
    let notes = [
        ("速報値です（1月28日公表）。", 0),
        ("4月1日に▲12.50円へ訂正しました。", 2),
        ("離島のお客さまの単価です（1月28日公表）。", 2),
    ];
    for (note, code) in notes {
        on(&ws, "reconcile", &format!("料金月,単価\n2026-03,-12.09※1\n※1 {note}"), code);
    }
    let table = format!("{SERIES}\n2026-06,0.35※\n※補正予算による値引きは含みません。");
    on(&presets("typed-price"), "import", &table, 0).says(&["typed-price 0.35"]);
}

#[test]
fn a_remembered_answer_does_not_overrule_a_title_that_names_another_tariff() {
    let ws = presets("kyushu tokyo");
    let answered = "reconcile --means 単価=tokyo-free-low --remember";
    on(&ws, answered, "東京エリア\n料金月,単価\n2026-03,-12.09", 0);
    on(&ws, "reconcile", "九州エリア 低圧（自由料金）\n料金月,単価\n2026-03,-3.39", 2)
        .says(&["(A1) fits no price"]);
}

#[test]
fn a_column_of_signs_counts_in_codes_and_in_other_words() {
    let ws = presets("typed-price");
    let table = |heading, [plus, minus]: [&str; 2]| {
        format!("請求月,{heading},当月の単価\n2026-06,{plus},0.35\n2026-07,{minus},0.40")
    };
    let codes = table("符号", ["0", "1"]);
    on(&ws, "import --dry-run", &codes, 2).says(&["(B2)"]);
    on(&ws, "import --dry-run --means 符号:0=price --means 符号:1=minus", &codes, 0)
        .says(&["typed-price 0.35", "typed-price -0.40"]);
    on(&ws, "import --dry-run", &table("区分", ["増額", "減額"]), 0).says(&["typed-price -0.40"]);
    on(&ws, "import --dry-run", &table("加減算区分", ["加", "減"]), 2).says(&["=minus'"]);
}

#[test]
fn a_title_or_a_note_can_make_the_months_those_of_use() {
    let ws = one_tariff("tokyo");
    let prices = "年月,単価\n2026-01,-12.22\n2026-02,-12.09";
    on(&ws, "reconcile", prices, 1);
    on(&ws, "reconcile", &format!("燃料費調整単価（ご使用月別）\n{prices}"), 0).says(&["All 2"]);
    on(&ws, "reconcile", &format!("{prices}\n※年月は電気のご使用月です。"), 0).says(&["All 2"]);
    on(&ws, "reconcile", &format!("ご使用月別\n{}", prices.replace("年月", "請求月")), 1);
}

#[test]
fn everyday_wordings_need_no_answer() {
    let ws = one_tariff("tokyo");
    let tables = [
        "料金月,単価（消費税等相当額込）\n2026年3月分,▲12.09\n2026年2月分,▲12.22",
        "料金月,単価（税込10%）\n2026年3月分,▲12.09\n2026年2月分,▲12.22",
        "料金月 単価\n2026年3月分 ▲ 12.09\n2026年2月分 ▲ 12.22",
        "料金月,単価\n2026年3月分（当月）,▲12.09\n2026年2月分（前月）,▲12.22",
        "区分,2026年3月分,2026年2月分（前月）\n低圧,▲12.09,▲12.22",
    ];
    for table in tables {
        on(&ws, "reconcile", table, 0).says(&["All 2 compared prices agree"]);
    }
}

#[test]
fn the_question_on_the_months_of_a_series_offers_no_windows() {
    let run = on(&presets("typed-price"), "import", "年,月,当月の単価\n2026,6,0.35", 2);
    let run = run.says(&["that of the bill, or that of use", "--month-means use"]);
    assert!(!run.err.contains("window"), "{}", run.err);
}

#[test]
fn beside_a_price_after_the_subsidy_the_fuel_term_is_that_before_it() {
    let ws = one_tariff("tokyo");
    for total in ["実質単価", "差引", "差引単価", "燃料費調整単価（補助金適用後）"]
    {
        let table = |prices| format!("適用月,燃料費調整単価,値引き単価,{total}\n2026-03,{prices}");
        on(&ws, "reconcile", &table("-7.59,-4.50,-12.09"), 0)
            .says(&["The 2 compared prices agree"]);
        on(&ws, "reconcile", &table("-12.09,-4.50,-16.59"), 1).says(&["-16.59 -12.09"]);
    }
}

#[test]
fn a_price_that_the_subsidy_is_still_to_come_off_is_not_the_price_to_bill() {
    let ws = one_tariff("tokyo");
    let table = |rest| format!("料金月,単価\n2026-03,{rest}");
    on(&ws, "reconcile", &table("-12.09\n※上記単価からさらに4.5円/kWhを値引きします。"), 2);
    on(&ws, "reconcile", &table("-12.09（値引き後 -16.59）"), 2);
    on(&ws, "reconcile", &table("-12.09（-16.59）\n※（ ）内は値引き後の単価です。"), 1)
        .says(&["before subsidy -12.09 -7.59"]);
}

#[test]
fn import_takes_no_refund_for_a_charge_and_no_unsettled_value() {
    let ws = presets("typed-price");
    let table = format!("{SERIES},区分\n2026-06,1.20,還元\n2026-07,0.40,追加");
    on(&ws, "import --dry-run", &table, 0).says(&["typed-price -1.20", "typed-price 0.40"]);
    for unsettled in ["2026年7月分,1.40,未確定", "2026年7月分（予定）,1.40,"] {
        let table = format!("{SERIES},状態\n2026年6月分,1.20,確定\n{unsettled}");
        let run = on(&ws, "import --dry-run", &table, 0).says(&["typed-price 1.20", "forecast"]);
        assert!(!run.out.contains("1.40"), "{}", run.out);
    }
}
