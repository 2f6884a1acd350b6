//! The manual's examples, run as they are printed.

use crate::support::*;

/// A page's fenced blocks, each with its language.
fn blocks(page: &str) -> Vec<(String, String)> {
    let text = std::fs::read_to_string(repository(page)).unwrap();
    let fenced = text.split("```").skip(1).step_by(2);
    fenced
        .map(|block| block.split_once('\n').unwrap())
        .map(|(language, body)| (language.into(), body.into()))
        .collect()
}

/// Writes each TOML block that starts with its file's name, and gives each tariff a notice.
/// Then runs each command, whose comment starts with the value that it must explain.
pub fn recipes() -> (Ws, usize) {
    let (ws, mut explained) = (Ws::empty(), 0);
    ws.write("inputs/settings.toml", "publisher = \"架空電力\"");
    for (language, body) in blocks("docs/formulas.md") {
        if language == "toml" {
            let name = body.lines().next().unwrap().strip_prefix("# ").unwrap();
            ws.write(name, &body);
            if let Some(id) = name.strip_prefix("inputs/tariffs/").filter(|id| *id != "common.toml")
            {
                let (id, from) = (
                    id.trim_end_matches(".toml"),
                    if body.contains("days_off") { "2026-04" } else { "2026-03" },
                );
                ws.write(
                    format!("inputs/notices/{id}.toml"),
                    format!("tariff = \"{id}\"\nlayout = \"breakdown\"\nfrom = \"{from}\"\n"),
                );
            }
            continue;
        }
        for line in body.lines() {
            let (command, comment) = line.split_once('#').unwrap_or((line, ""));
            let run = ws.ok(command.strip_prefix("nencho ").unwrap());
            if let Some(value) = comment.split([':', ' ']).nth(1) {
                run.says(&[&format!(
                    "{} = {value} in",
                    command.split_whitespace().last().unwrap()
                )]);
                explained += 1;
            }
        }
    }
    (ws, explained)
}

/// The recipes with the means of their time bands, so that every one builds.
pub fn all_recipes() -> Ws {
    let ws = recipes().0;
    let typed = ws.read("inputs/spot-prices.toml");
    let band = "area = \"tokyo\", from = 2026-02-01, until = 2026-02-28, hours = \"08:00-22:00\", weekdays = \"mon-sat\", days_off = [2026-02-11, 2026-02-23]";
    ws.write(
        "inputs/spot-prices.toml",
        typed.replace(
            "\n]",
            &format!(
                "\n{{ {band}, price = 14.00 }}, {{ {band}, other_time = true, price = 9.50 }}]"
            ),
        ),
    );
    ws
}

#[test]
fn every_recipe_gives_the_value_that_its_page_works_out() {
    assert_eq!(recipes().1, 17);
    // (14.00 − 11.00) × 0.4 and (9.50 − 11.00) × 0.4.
    let ws = all_recipes();
    assert_eq!(
        ["day", "night"]
            .map(|row| ws.value("2026-04", "bands", &format!("{row}.total")).to_string()),
        ["1.20", "-0.60"]
    );
}

#[test]
fn every_recipe_is_published_and_checked_in_every_layout() {
    for layout in ["breakdown", "comparison", "letter"] {
        let ws = all_recipes();
        for name in files(&ws.root).into_keys().filter(|name| name.starts_with("inputs/notices/")) {
            ws.edit(&name, "breakdown", layout);
        }
        ws.ok("publish 2026-03");
        ws.ok("diff 2026-04");
        ws.ok("publish 2026-04");
        ws.ok("check --strict").says(&["Checked 19 editions"]);
        ws.prints(
            "published/2026-04/loss",
            "metered.procurement=1.22 procurement.mean=12.63 procurement.price=12.6384",
        );
        ws.prints(
            "published/2026-04/capacity",
            "metered.capacity=154.00 metered.spring=-0.30 metered.total=1.47",
        );
        ws.shows(
            "published/2026-04/loss/index.html",
            &[
                "電源調達調整単価のお知らせ",
                "!燃料",
                "損失と消費税を見込んで",
                "平均市場価格 ＝ エリアプライスの平均 ＝ 12.63円/kWh（0.01円未満を切り捨て）",
                "（平均市場価格 12.63円 － 追加調整基準 11.60円）÷（1 － 損失率 0.069）× 1.1",
                "電源調達調整単価（0.01円未満を四捨五入）",
            ],
        );
        ws.shows(
            "published/2026-04/untaxed/index.html",
            &[
                "2026年4月使用分",
                "「税抜」とある単価は消費税等相当額を含みません",
                "!単価は消費税等相当額を含みます",
            ],
        );
        ws.shows(
            "published/2026-04/bands/index.html",
            &[
                "月・火・水・木・金・土曜日（約款に定める休日を除く）の08:00～22:00",
                "ほかの時間帯にあたらない",
            ],
        );
    }
}

/// Each page's commands, in a workspace as the README starts it. One that is meant to fail says `exits 1`.
/// `CODE` stands for the code that `diff` printed last.
#[test]
fn every_command_of_the_manual_runs() {
    let pages = files(&repository("docs")).into_keys().filter(|name| {
        name.ends_with(".md")
            && !["formulas.md", "moving-in.md", "months-of-use.md"].contains(&name.as_str())
    });
    let mut count = 0;
    for page in pages.map(|name| format!("docs/{name}")).chain(["README.md".into()]) {
        let (ws, mut folder) = (Ws::empty(), ".".to_owned());
        ws.ok("init . --preset kyushu --name 見本電力");
        ws.write(
            "燃料価格.xlsx",
            xlsx(&[&["適用月", "原油", "LNG", "石炭"], &["2026年4月", "70000", "85000", "19000"]]),
        );
        let scripts = blocks(&page)
            .into_iter()
            .filter(|(language, _)| language == "sh")
            .map(|(_, body)| body);
        let mut code = String::new();
        for line in String::from_iter(scripts).lines() {
            folder = line.strip_prefix("cd ").map_or(folder, String::from);
            let (command, comment) = line.split_once(" #").unwrap_or((line, ""));
            let Some(words) = command.strip_prefix("nencho ") else { continue };
            count += 1;
            if words == "serve" {
                crate::support::served::Served::start(&ws, "").get("").is(200, &[]);
                continue;
            }
            let words = format!("-C {folder} {}", words.replace(" --open", "").replace('"', ""));
            let words = words.replace("--code CODE", &format!("--code {code}"));
            let value = comment
                .trim()
                .split_once(':')
                .map(|(value, _)| value)
                .filter(|_| words.contains("explain"));
            let status = i32::from(comment.contains("exits 1"));
            let run = ws.exits(status, &words).says(&Vec::from_iter(value));
            if let Some((_, rest)) = run.out.split_once("--code ") {
                code = rest.split_whitespace().next().unwrap().to_owned();
            }
        }
    }
    assert!(count > 35, "{count}");
}

/// From an empty folder. A block that starts with a file's name is that file, and a `text` block is
/// part of what the command before it printed. Returns the last command's run.
fn follow(page: &str) -> Run {
    let ws = Ws::empty();
    let mut last_run = None;
    for (language, body) in blocks(page) {
        match language.as_str() {
            "sh" => {
                for line in body.lines() {
                    let (command, comment) = line.split_once(" #").unwrap_or((line, ""));
                    let status = i32::from(comment.contains("exits 1"));
                    last_run = Some(ws.exits(status, command.strip_prefix("nencho ").unwrap()));
                }
            }
            "text" => {
                let squeeze = |line: &str| Vec::from_iter(line.split_whitespace()).join(" ");
                for line in body.lines().map(squeeze) {
                    last_run = last_run.map(|run| run.says(&[&line]));
                }
            }
            _ => {
                let (name, content) = body.split_once('\n').unwrap();
                ws.write(name.strip_prefix("# ").unwrap(), content);
            }
        }
    }
    last_run.unwrap()
}

#[test]
fn moving_in_ends_with_past_prices_that_agree() {
    follow("docs/moving-in.md").says(&["All 3 compared prices agree"]);
}

#[test]
fn the_price_of_a_month_of_use_is_handed_over_for_the_next_months_bill() {
    // 2.16 for fuel, less April's subsidy of 1.50.
    follow("docs/months-of-use.md").says(&["2026年4月分,2026年3月使用分", "-1.50,2.16,0.66"]);
}
