//! The exchange's spot files.

use nencho::NaiveDate;

use crate::support::*;

const MEANS: &str = "inputs/spot-prices.toml";

/// Made-up prices: a tenth of the time code. The day's mean is 2.45, and that of codes 13–36 too.
fn spot_file(first: &str, last: &str) -> String {
    let days = first
        .parse::<NaiveDate>()
        .unwrap()
        .iter_days()
        .take_while(|day| *day <= last.parse().unwrap());
    let rows = days.flat_map(|day| {
        (1..=48).map(move |code| {
            format!("{},{code},99,{}.{}0,1\r\n", day.format("%Y/%m/%d"), code / 10, code % 10)
        })
    });
    format!(
        "受渡日,時刻コード,回避可能原価九州(円/kWh),エリアプライス九州(円/kWh),量\r\n{}",
        rows.collect::<String>()
    )
}

#[test]
fn a_window_may_span_two_files_and_importing_twice_changes_nothing() {
    let ws = Ws::examples();
    ws.write("2024.csv", shift_jis(&spot_file("2025-02-21", "2025-03-31")));
    ws.write("2025.csv", spot_file("2025-04-01", "2025-04-25"));
    let says = [
        "2025-05 kyushu 2025-02-21..2025-03-20 00:00-24:00 2.45 recorded",
        "not ready: the files lack 2025-04-01..2025-04-20",
    ];
    ws.ok("import 2024.csv").says(&says);
    ws.ok("import 2025.csv 2024.csv").says(&["2025-03-21..2025-04-20 06:00-18:00 2.45 recorded"]);
    // 31 days of 24 slots, which add up to 58.80 a day.
    let means = ws.read(MEANS);
    assert!(means.contains("slots = 744\nsum = 1822.80\nsha256 = [\""), "{means}");
    ws.ok("import 2024.csv 2025.csv").says(&["Nothing changed"]);
    ws.ok("add 2025-05 --crude 75000 --lng 96000 --coal 23000");
    ws.ok("build 2025-05 --notice kyushu-islands-high");
    // (2.45 − 8.22) × 0.284 = −1.63868
    ws.prints("draft/2025-05/kyushu-islands-high", "average.market=2.45 high.market=-1.64");
}

#[test]
fn gaps_and_conflicts_are_named_by_date_and_never_averaged_over() {
    let (ws, clean) = (Ws::examples(), spot_file("2025-02-21", "2025-03-20"));
    let cases = [
        ("2025/03/02,20,99,2.00,1\r\n", "", "missing on 2025-03-02"),
        ("2025/03/03,20,99,2.00", "2025/03/03,20,99,", "blank on 2025-03-03"),
        ("2025/03/04,20,99,2.00", "2025/03/04,20,99,#N/A", "unreadable on 2025-03-04"),
        (
            "2025/03/05,20,",
            "2025/03/05,20,99,7.00,1\r\n2025/03/05,20,",
            "conflicting on 2025-03-05",
        ),
        ("2025/03/06,20,", "2025/03/06,49,", "spot.csv:645: the time code"),
        ("2025/03/20,48,99,4.80,1\r\n", "2025/03/20,48,99,4", "the row is cut short"),
    ];
    for (from, to, says) in cases {
        ws.write("spot.csv", clean.replacen(from, to, 1));
        ws.refuses("import spot.csv", &[says]);
    }
    ws.write("spot.csv", spot_file("2025-01-21", "2025-02-20"));
    ws.refuses(
        "import spot.csv",
        &["spot-prices.toml:8: ", "is recorded as 12.21, but spot.csv gives 2.45"],
    );
}

#[test]
#[ignore = "needs the exchange's real files"]
fn upstream_spot_file_of_2024_gives_the_published_means() {
    for typed in [true, false] {
        let ws = Ws::examples();
        if !typed {
            ws.write(MEANS, "");
        }
        let imported = || ws.read(MEANS).matches("slots = ").count();
        let before = imported();
        Run::of(ws.command("import").arg(upstream("jepx/spot_summary_2024.csv"))).exits(0);
        ws.ok("build 2025-04 --notice kyushu-islands-high");
        ws.prints(
            "draft/2025-04/kyushu-islands-high",
            "spot.all-day=12.21 spot.daytime=10.95 average.market=11.53 high.market=0.94",
        );
        assert_eq!(imported() - before, 6);
    }
}

#[test]
#[ignore = "needs the exchange's real files"]
fn upstream_spot_files_read_as_a_plain_split_of_them_does() {
    let ws = Ws::fixture("minimal");
    let band = "bands = [{ id = \"all\", label = \"全日\", hours = \"00:00-24:00\", weight = 1 }]";
    ws.append(TARIFF, &format!("[[market]]\nfrom = \"2018-01\"\narea = \"kyushu\"\nwindow = {{ months = 1, lag = 2 }}\n{band}\nbase_price = 8"));
    let import = |name: &str, more: &str| {
        Run::of(
            ws.command(&format!("import --dry-run {more}"))
                .arg(upstream(&format!("jepx/{name}.csv"))),
        )
    };
    let files = [
        ("spot_2019_old_layout", 4),
        ("spot_summary_2018", 12),
        ("spot_summary_2024", 12),
        ("spot_summary_2024_resaved_calendar_year", 12),
    ];
    for (name, whole_months) in files {
        let bytes = std::fs::read(upstream(&format!("jepx/{name}.csv"))).unwrap();
        let mut sums = std::collections::BTreeMap::<String, (i64, i64)>::new();
        for line in
            String::from_utf8_lossy(&bytes).lines().skip(1).filter(|line| !line.starts_with(','))
        {
            let cells: Vec<&str> = line.split(',').collect();
            let (yen, sen) = cells[14].split_once('.').unwrap_or((cells[14], ""));
            let sum = sums
                .entry(
                    NaiveDate::parse_from_str(cells[0], "%Y/%m/%d")
                        .unwrap()
                        .format("%Y-%m")
                        .to_string(),
                )
                .or_default();
            *sum = (sum.0 + format!("{yen}{sen:0<2}").parse::<i64>().unwrap(), sum.1 + 1);
        }
        let out = import(name, "").exits(0).out;
        let recorded: Vec<Vec<&str>> = out
            .lines()
            .filter(|line| line.ends_with("recorded"))
            .map(|line| line.split_whitespace().collect())
            .collect();
        assert_eq!(recorded.len(), whole_months, "{name}\n{out}");
        for words in recorded {
            let (sum, count) = sums[&words[2][..7]];
            assert_eq!(
                words[4].replace('.', "").parse(),
                Ok((2 * sum + count) / (2 * count)),
                "{name} {words:?}"
            );
        }
    }
    import("spot_summary_2026_to_0419", "")
        .exits(0)
        .says(&["not ready: the files lack 2026-04-20..2026-04-30"]);
    ws.edit(TARIFF, "kyushu", "hokkaido");
    import("spot_summary_2018", "").exits(0).says(&["left out: prices are blank on 2018-09-07"]);
    import("spot_summary_2018", "--months 2018-11..2019-05")
        .exits(2)
        .says(&["2018-11 needs hokkaido", "blank on 2018-09-07..2018-09-26"]);
    import("spot_summary_2018", "--months 2018-12..2019-05").exits(0).says(&["recorded"]);
}

#[test]
fn a_gap_in_a_mean_that_no_notice_lacks_is_reported_and_the_others_are_recorded() {
    let ws = Ws::examples();
    let file = spot_file("2025-02-21", "2025-04-20");
    ws.write("spot.csv", file.replace("2025/04/02,20,99,2.00,1\r\n", ""));
    let refusal = ["2025-06 needs kyushu 2025-03-21..2025-04-20", "missing on 2025-04-02"];
    ws.refuses("import spot.csv", &refusal);

    ws.edit("inputs/notices/kyushu-islands-high.toml", "\nfrom =", "\nuntil = '2025-05'\nfrom =");
    ws.refuses("import spot.csv --months 2025-05..2025-06", &refusal);
    ws.ok("import spot.csv").says(&[
        "2025-02-21..2025-03-20 00:00-24:00 2.45 recorded",
        "2025-03-21..2025-04-20 00:00-24:00 - left out: prices are missing on 2025-04-02",
    ]);
    assert!(!ws.read(MEANS).contains("2025-04-20"));
}
