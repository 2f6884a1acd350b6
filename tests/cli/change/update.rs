//! Catching up with what a release knows.

use crate::support::served::Served;
use crate::support::*;

/// A workspace from before the levy of 2026 and the prices of March's bill were known.
fn behind() -> Ws {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --name 架空電力");
    let cut = |file: &str, at: &str| ws.write(file, ws.read(file).split(at).next().unwrap());
    cut(PRICES, "\n[[average]]\nwindow = \"2025-10..2025-12\"");
    cut("inputs/levy.toml", "\n[[levy]]\nmonths = \"2026-05");
    ws
}

#[test]
fn it_brings_a_workspace_to_where_a_new_one_starts() {
    let fresh = Ws::empty();
    fresh.ok("init . --preset kansai --name 架空電力");
    let ws = behind();
    let before = files(&ws.root);
    let says = ["2 in all: 2025-10..2025-12, 2026-01..2026-03", "levy: 2026-05..2027-04"];
    ws.ok("update --dry-run").says(&says).says(&["nothing was written"]);
    assert!(files(&ws.root) == before);
    ws.ok("update").says(&says);
    assert!(files(&ws.root.join("inputs")) == files(&fresh.root.join("inputs")));
    ws.ok("update").says(&["Nothing changed"]);
}

#[test]
fn a_new_workspace_of_every_preset_has_nothing_to_be_told() {
    let ws = Ws::empty();
    let list = ws.ok("init --list").out;
    let ids = list.lines().skip(1).filter_map(|line| line.split(' ').next());
    ws.ok(&format!("init . {}", String::from_iter(ids.map(|id| format!(" --preset {id}")))));
    assert_eq!(ws.ok("update").out.lines().count(), 2);
}

#[test]
fn the_editions_of_earlier_releases_stand_after_it() {
    for release in ["format-1", "release-0.2"] {
        let ws = Ws::fixture(release);
        let tariffs = files(&ws.root.join("inputs/tariffs"));
        ws.ok("update").says(&["Wrote inputs/fuel-prices.toml", "and this release has"]);
        ws.ok("update").says(&["Nothing changed"]);
        ws.ok("check").says(&["All match"]);
        assert!(files(&ws.root.join("inputs/tariffs")) == tariffs);
    }
}

#[test]
fn it_does_not_say_that_nothing_is_lacking_while_a_gap_is_open() {
    let ws = Ws::empty();
    ws.ok("init . --preset kansai --name 架空電力");
    ws.edit(PRICES, "crude = 65969\nlng = 87003\n", "crude = 65970\n");
    assert!(!ws.ok("update").says(&["for you to enter", "87,003"]).out.contains("has all"));
    let page = Served::start(&ws, "").get("update").is(200, &["入力が必要な値", "87,003"]);
    assert!(!page.text.contains("すべて登録済み"));
}

#[test]
fn the_app_offers_it_while_there_is_something_to_add() {
    let ws = behind();
    ws.edit("inputs/levy.toml", "3.98", "3.89");
    let app = Served::start(&ws, "");
    app.get("month").is(200, &["追加できる値を見る"]);
    let says =
        ["再エネ賦課金：2026年5月分～2027年4月分", "3.89 で登録されていますが、付属の値は 3.98"];
    let page = app.get("update").is(200, &says);
    let month = app.follow(&app.form_in(&page, "追加する").submit());
    assert!(!month.is(200, &["保存しました"]).text.contains("追加できる値を見る"));
    assert!(ws.read("inputs/levy.toml").contains("4.18"));
}
