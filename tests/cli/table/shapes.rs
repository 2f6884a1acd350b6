//! Known prices in tables of random shape. Each is read rightly, asked about or listed as left out.
//!
//! No two prices are equal, so one that agrees was read for its own tariff, row and month.

use serde_json::{Value, json};

use crate::support::dice::Dice;
use crate::support::*;

/// A fictional supplier's price: its tariff, row and the names that a table may give it.
struct Class {
    tariff: &'static str,
    row: &'static str,
    names: [[&'static str; 2]; 3],
    /// In sen, for 2026-01, and how much each month adds.
    first: i32,
    step: i32,
}

/// The average is 50,000 yen for 2026-01 and rises by 1,000 a month. The base prices are 53,000
/// and 40,000, and the base units 0.21, 3.15, 0.11 and 0.07.
const CLASSES: [Class; 4] = [
    Class {
        tariff: "east",
        row: "metered",
        names: [["東プラン", "1kWhにつき"], ["関東エリア", "15kWhをこえる1kWhにつき"], ["E", "11"]],
        first: -63,
        step: 21,
    },
    Class {
        tariff: "east",
        row: "block",
        names: [
            ["東プラン", "最初の15kWhまで"],
            ["関東エリア", "1契約につき最初の15kWhまで"],
            ["E", "12"],
        ],
        first: -945,
        step: 315,
    },
    Class {
        tariff: "west",
        row: "high",
        names: [["西プラン", "高圧 1kWhにつき"], ["関西電力管内", "高圧"], ["W", "13"]],
        first: 110,
        step: 11,
    },
    Class {
        tariff: "west",
        row: "extra-high",
        names: [["西プラン", "特別高圧 1kWhにつき"], ["関西電力管内", "特別高圧"], ["W", "14"]],
        first: 70,
        step: 7,
    },
];
/// The months of 2026. Both of east's prices are 0 in April, so that is not among them.
const MONTHS: [i32; 4] = [2, 3, 5, 6];
const CODES: usize = 2;
const ANSWERS: &str = "--means E=east --means W=west --means 11=metered --means 12=block \
                       --means 13=high --means 14=extra-high";

fn workspace() -> Ws {
    let ws = Ws::empty();
    ws.write("inputs/settings.toml", "publisher = \"架空電力\"");
    let january: nencho::Month = "2026-01".parse().unwrap();
    let average = |at: i32| {
        let window = format!("{}..{}", january + at - 5, january + at - 3);
        format!("[[average]]\nwindow = \"{window}\"\ncrude = {}\n", 50_000 + 1_000 * at)
    };
    ws.write(PRICES, String::from_iter((0..6).map(average)));
    let row = |id, label, more| format!("[[row]]\nid = \"{id}\"\nlabel = \"{label}\"\n{more}\n");
    let fuel = |base, units| {
        format!(
            "[[fuel]]\nfrom = \"2025-04\"\nweights = {{ crude = 1, lng = 0, coal = 0 }}\n\
             base_price = {base}\nbase_units = {{ {units} }}\n"
        )
    };
    let east = [
        "name = \"東プラン\"\narea = \"tokyo\"\n".into(),
        row("block", "最初の15kWhまで", "voltage = \"low\"\ndeemed_kwh = 15"),
        row("metered", "1kWhにつき", "voltage = \"low\""),
        fuel(53_000, "metered = 0.21, block = 3.15"),
    ];
    let west = [
        "name = \"西プラン\"\narea = \"kansai\"\n".into(),
        row("high", "高圧 1kWhにつき", "voltage = \"high\""),
        row("extra-high", "特別高圧 1kWhにつき", "voltage = \"extra-high\""),
        fuel(40_000, "high = 0.11, extra-high = 0.07"),
    ];
    ws.write("inputs/tariffs/east.toml", east.concat());
    ws.write("inputs/tariffs/west.toml", west.concat());
    ws
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    List,
    Grid,
    /// A list for each tariff, under its name.
    Sections,
    /// A grid for each tariff, with a gap between them.
    SideBySide,
}

#[derive(Debug)]
struct Shape {
    layout: Layout,
    is_turned: bool,
    naming: usize,
    dating: usize,
    spelling: usize,
    has_differences: bool,
    has_remarks: bool,
    has_title: bool,
    has_note: bool,
    has_gaps: bool,
    saved_as: usize,
    /// The class and month of a price that is one sen off, and of one that is not given.
    wrong: Option<(usize, i32)>,
    absent: Option<(usize, i32)>,
}

type Cells = Vec<Vec<String>>;

fn texts<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(String::from).into()
}

impl Shape {
    fn drawn(dice: &mut Dice) -> Self {
        let [
            is_turned,
            has_differences,
            has_remarks,
            has_title,
            has_note,
            has_gaps,
            is_wrong,
            lacks,
        ] = [(); 8].map(|()| dice.pick(&[false, true]));
        let layout = dice.pick(&[Layout::List, Layout::Grid, Layout::Sections, Layout::SideBySide]);
        Self {
            layout,
            is_turned: is_turned && matches!(layout, Layout::List | Layout::Grid),
            // Codes in a title or over a column of numbers could be anything, so only lists have them.
            naming: if layout == Layout::List {
                dice.pick(&[0, 1, CODES])
            } else {
                dice.pick(&[0, 1])
            },
            dating: dice.pick(&[0, 1, 2, 3, 4, 5]),
            spelling: dice.pick(&[0, 1, 2, 3, 4, 5, 6]),
            has_differences,
            has_remarks,
            has_title,
            has_note,
            has_gaps,
            saved_as: dice.pick(&[0, 1, 2]),
            wrong: is_wrong.then(|| (dice.pick(&[0, 1, 2, 3]), dice.pick(&MONTHS[..2]))),
            absent: lacks.then(|| (dice.pick(&[0, 1, 2, 3]), dice.pick(&MONTHS[2..]))),
        }
    }

    fn month_headings(&self) -> Vec<String> {
        match self.dating {
            4 => texts(["年", "月"]),
            5 => texts(["年度", "料金月"]),
            _ => texts(["料金月"]),
        }
    }

    fn month(&self, month: i32) -> Vec<String> {
        let fiscal_year = ["2025年度", "", "2026年度", ""][MONTHS.binary_search(&month).unwrap()];
        match self.dating {
            0 => vec![format!("2026-{month:02}")],
            1 => vec![format!("令和8年{month}月分")],
            2 => vec![format!("2026{month:02}")],
            3 => vec![format!("2026年{month}月分{}", if self.has_note { "（注1）" } else { "" })],
            4 => vec!["2026".into(), month.to_string()],
            _ => vec![fiscal_year.into(), format!("{month}月")],
        }
    }

    fn sen(&self, class: usize, month: i32) -> i32 {
        let Class { first, step, .. } = CLASSES[class];
        first + step * (month - 1) + i32::from(self.wrong == Some((class, month)))
    }

    fn price(&self, class: usize, month: i32) -> String {
        let sen = self.sen(class, month);
        let (yen, rest) = (sen.abs() / 100, sen.abs() % 100);
        let sign = |minus| if sen < 0 { minus } else { "" };
        let plain = format!("{}{yen}.{rest:02}", sign("-"));
        match self.spelling {
            _ if self.absent == Some((class, month)) => "未定".into(),
            0 => plain,
            1 => format!("{}{yen}.{rest:02}円/kWh", sign("▲ ")),
            2 => format!("{}{yen}円{rest:02}銭", sign("▲")),
            3 => plain.chars().map(|c| char::from_u32(c as u32 + 0xFEE0).unwrap()).collect(),
            4 => format!("{yen}.{rest:02}（{}）", if sen < 0 { "減算" } else { "加算" }),
            5 => format!("{plain}（税込）"),
            _ => sen.to_string(),
        }
    }

    /// The headings or the cells of the columns that hold no price.
    fn extras(&self, is_heading: bool) -> Vec<String> {
        let all =
            [(self.has_differences, "前月比", "+0.13"), (self.has_remarks, "備考", "確認済み")];
        let given = all.into_iter().filter(|(is_given, ..)| *is_given);
        given.map(|(_, heading, cell)| if is_heading { heading } else { cell }.into()).collect()
    }

    /// `from` is 1 where a title has named the tariff.
    fn list(&self, classes: &[usize], from: usize) -> Cells {
        let names = texts(["料金メニュー", "区分", "適用単価"]);
        let mut lines =
            vec![[self.month_headings(), names[from..].into(), self.extras(true)].concat()];
        for class in classes {
            let names = texts(CLASSES[*class].names[self.naming]);
            for month in MONTHS {
                let price = vec![self.price(*class, month)];
                lines.push(
                    [self.month(month), names[from..].into(), price, self.extras(false)].concat(),
                );
            }
        }
        lines
    }

    fn grid(&self, classes: &[usize]) -> Cells {
        let name =
            |class: &usize, level: usize| CLASSES[*class].names[self.naming][level].to_owned();
        // As text saves a merged heading, it stands over the first of its columns.
        let upper = classes.iter().map(|it| if it % 2 == 0 { name(it, 0) } else { String::new() });
        let lower = classes.iter().map(|it| name(it, 1));
        let corner = vec![String::new(); self.month_headings().len()];
        let mut lines = vec![
            [corner, upper.collect()].concat(),
            [self.month_headings(), lower.collect(), self.extras(true)].concat(),
        ];
        for month in MONTHS {
            let prices = classes.iter().map(|class| self.price(*class, month));
            lines.push([self.month(month), prices.collect(), self.extras(false)].concat());
        }
        lines
    }

    fn body(&self) -> Cells {
        let title = |class: usize| vec![vec![format!("■{}", CLASSES[class].names[self.naming][0])]];
        match self.layout {
            Layout::List => self.list(&[0, 1, 2, 3], 0),
            Layout::Grid => self.grid(&[0, 1, 2, 3]),
            Layout::Sections => {
                [title(0), self.list(&[0, 1], 1), title(2), self.list(&[2, 3], 1)].concat()
            }
            Layout::SideBySide => {
                let left = padded(self.grid(&[0, 1])).into_iter();
                let joined = |(left, right)| [left, vec![String::new()], right].concat();
                left.zip(self.grid(&[2, 3])).map(joined).collect()
            }
        }
    }

    fn cells(&self) -> Cells {
        let mut lines = padded(self.body());
        if self.is_turned {
            let column = |at: usize| lines.iter().map(|line| line[at].clone()).collect();
            lines = (0..lines[0].len()).map(column).collect();
        }
        if self.has_gaps {
            lines.insert(lines.len() - 1, Vec::new());
        }
        let unit = (self.spelling == 6).then_some("（単位：銭）");
        let titles =
            self.has_title.then_some("架空電力 燃料費等調整単価の推移").into_iter().chain(unit);
        lines.splice(..0, titles.map(|title| texts([title])));
        if self.has_note {
            lines.push(texts(["（注1）消費税等相当額を含みます。"]));
        }
        lines
    }

    fn file(&self) -> Vec<u8> {
        let cells = self.cells();
        let text =
            |separator| Vec::from_iter(cells.iter().map(|it| it.join(separator))).join("\r\n");
        match self.saved_as {
            0 => text(",").into(),
            1 => shift_jis(&text("\t")),
            _ => {
                let lines =
                    cells.iter().map(|line| Vec::from_iter(line.iter().map(String::as_str)));
                let lines = Vec::from_iter(lines);
                xlsx(&Vec::from_iter(lines.iter().map(Vec::as_slice)))
            }
        }
    }

    /// What the report is to say of each price that differs.
    fn differences(&self) -> Vec<Value> {
        let wrong = self.wrong.into_iter().map(|(class, month)| {
            let Class { tariff, row, .. } = CLASSES[class];
            json!([format!("2026-{month:02}"), tariff, row, "0.01"])
        });
        wrong.collect()
    }
}

fn padded(mut lines: Cells) -> Cells {
    let width = lines.iter().map(Vec::len).max().unwrap();
    lines.iter_mut().for_each(|line| line.resize(width, String::new()));
    lines
}

#[test]
fn known_prices_in_random_shapes_are_never_misread() {
    let ws = workspace();
    for seed in 0..=u8::MAX {
        let shape = Shape::drawn(&mut Dice::seeded(seed));
        let table = Vec::from_iter(shape.cells().iter().map(|line| line.join("|"))).join("\n");
        ws.write("table", shape.file());
        let count = 16 - usize::from(shape.absent.is_some());
        let mut run = Run::of(&mut ws.command("reconcile table --json"));
        if shape.naming == CODES {
            assert!(run.code == Some(2) && run.err.contains("'W=west'"), "{table}\n{}", run.err);
            assert_eq!([&run.json()["compared"], &run.json()["waiting"]], [0, count], "{table}");
            run = Run::of(&mut ws.command(&format!("reconcile table --json {ANSWERS}")));
        }
        let case = format!("{shape:?}\n{table}\n{}", run.err);
        assert_eq!(run.code, Some(shape.wrong.is_some().into()), "{case}");
        let report = run.json();
        assert_eq!(report["compared"], count, "{case}");
        let key = |it: &Value| json!([it["month"], it["tariff"], it["row"], it["difference"]]);
        let differences = report["differences"].as_array().unwrap().iter().map(key);
        assert_eq!(Vec::from_iter(differences), shape.differences(), "{case}");
        let has_others = shape.has_differences || shape.has_remarks || shape.absent.is_some();
        let left_out = &report["left_out"];
        assert_eq!(*left_out != json!([]), has_others, "{case}{left_out}");
    }
}
