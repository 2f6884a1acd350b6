//! Japanese and English.

use crate::support::*;

fn is_japanese(text: &str) -> bool {
    text.chars().any(|c| ('ぁ'..='龠').contains(&c))
}

#[test]
fn the_flag_wins_over_the_variable_and_a_pipe_gets_english() {
    let ws = Ws::fixture("minimal");
    let check = |words: &str, variable: &str| {
        Run::of(ws.command(words).env("NENCHO_LANG", variable).env("LANG", "ja_JP.UTF-8"))
            .exits(0)
            .out
    };
    let outputs = [
        check("check", ""),
        check("check", "ja"),
        check("check --lang en", "ja"),
        check("--lang=ja check", "en"),
    ];
    assert_eq!(outputs.map(|out| is_japanese(&out)), [false, true, false, true]);
    for words in
        ["check --json", "diff 2025-04 --json", "explain 2025-04 example-low metered.total --json"]
    {
        assert_eq!(check(words, "ja"), check(words, "en"));
    }
}

#[test]
fn every_line_of_help_has_a_text_in_both_languages() {
    let ws = Ws::empty();
    let top = ws.ok("--help").out;
    let listed = top
        .lines()
        .filter(|line| line.starts_with("  ") && !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    for command in listed
        .filter(|word| !word.starts_with('-') && !["help", "nencho"].contains(word))
        .chain([""])
    {
        let help = ws.ok(&format!("--lang ja {command} --help")).out;
        let entries = help.replace("\n          ", " ");
        for entry in entries.lines().filter(|line| {
            line.starts_with(['O', 'U', 'A', 'C']) || line.trim_start().starts_with(['-', '<', '['])
        }) {
            assert!(is_japanese(entry), "{command}: {entry}");
        }
    }
    ws.exits(2, "--lang ja biuld").says(&["ありません", "`build`"]);
    ws.exits(2, "--lang ja add 2026-13 --crude 1").says(&["月や日付として読めません"]);
    ws.exits(2, "--lang ja publish").says(&["<MONTH> の指定が必要です"]);
}

#[test]
fn a_japanese_workspace_has_no_english_comment_or_reason() {
    let ws = Ws::empty();
    let ids = ws
        .ok("init --list")
        .out
        .lines()
        .skip(1)
        .map(|line| format!(" --preset {}", line.split(' ').next().unwrap()))
        .collect::<String>();
    for flags in [format!("all{ids}"), "one --preset tokyo --overview".into(), "none".into()] {
        ws.ok(&format!("--lang ja init {flags}"));
    }
    for (name, bytes) in files(&ws.root).into_iter().filter(|(name, _)| name.ends_with(".toml")) {
        for line in String::from_utf8(bytes).unwrap().lines() {
            let prose = line
                .rsplit_once("# ")
                .or(line.split_once("unconfirmed = "))
                .map_or("", |(_, prose)| prose);
            let is_sentence =
                prose.contains(' ') && !prose.contains(" = ") && !prose.trim().starts_with('[');
            assert!(
                !is_sentence || prose.chars().any(|c| ('ぁ'..='ヶ').contains(&c) || c == '（'),
                "{name}: {line}"
            );
        }
    }
    ws.ok("--lang ja -C all explain 2026-02 kansai-free-low metered.fuel")
        .says(&["平均燃料価格と基準の差", "四捨五入"]);
}

#[test]
fn a_japanese_message_calls_fuels_and_areas_by_their_japanese_names() {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --preset spot-linked");
    ws.exits(2, "--lang ja add 2026-03 --coal 18500").says(&["の石炭は"]);
    ws.exits(2, "--lang ja add 2026-04 --crude 70000 --lng 85000").says(&["の石炭の価格も"]);
    ws.ok("--lang ja status 2026-04").says(&["関西 2026-02-01..2026-02-28"]);
}

#[test]
fn a_presets_reason_is_shown_in_the_readers_language() {
    const FILE: &str = "inputs/tariffs/tokyo-legacy-low.toml";
    let reasons =
        [("en", "the legacy formula: recalled"), ("ja", "旧算定式は原典で確認できていません")];
    for [(written, stored), (read, shown)] in [reasons, [reasons[1], reasons[0]]] {
        let ws = Ws::empty();
        ws.ok(&format!("--lang {written} init . --preset tokyo-legacy"));
        ws.ok(&format!("--lang {read} build 2026-03")).says(&[shown]);
        ws.ok(&format!("--lang {read} explain 2026-03 tokyo-legacy-low fuel.base")).says(&[shown]);
        ws.edit("inputs/settings.toml", "sample = true", "sample = false");
        ws.exits(2, &format!("--lang {read} publish 2026-03")).says(&[shown]);
        ws.edit(FILE, stored, "ask the sales team");
        ws.ok(&format!("--lang {read} build 2026-03")).says(&["ask the sales team"]);
    }
}
