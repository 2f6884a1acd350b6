//! The way out of each mistake, and two years of a supplier that makes them all.

use std::fs;
use std::process::Command;

use crate::support::*;

fn git(ws: &Ws, words: &str) -> bool {
    let identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
    Command::new("git")
        .current_dir(&ws.root)
        .args(identity)
        .args(words.split(' '))
        .output()
        .unwrap()
        .status
        .success()
}

fn feed(ws: &Ws, tag: &str) -> Vec<String> {
    ws.read("output/published/feed.xml")
        .split(&format!("<{tag}>"))
        .skip(1)
        .map(|rest| rest.split('<').next().unwrap().into())
        .collect()
}

fn day(ahead: u64) -> nencho::NaiveDate {
    TODAY.parse::<chrono::NaiveDate>().unwrap() + chrono::Days::new(ahead)
}

#[test]
fn a_withdrawn_notice_leaves_a_page_stays_provable_and_can_be_issued_again() {
    let ws = Ws::fixture("format-1");
    ws.refuses(
        "withdraw 2025-09 --notice low --reason 誤り",
        &["nothing is published for 2025-09"],
    );
    ws.ok("withdraw 2025-07 --notice low --notice revision --reason 約款の適用前のため");
    let served = files(&ws.root.join("output/published"));
    assert!(
        served
            .keys()
            .filter(|name| name.starts_with("2025-07/"))
            .eq(["2025-07/low/index.html", "2025-07/revision/index.html"])
    );
    ws.shows(
        "published/2025-07/low/index.html",
        &["に取り下げました。理由：約款の適用前のため", "!円/kWh"],
    );
    assert!(
        ["index.html", "feed.xml", "history/low.html", "data/prices/low.csv"]
            .iter()
            .all(|name| !String::from_utf8_lossy(&served[*name]).contains("2025-07"))
    );
    fs::remove_file(ws.root.join("inputs/notices/revision.toml")).unwrap();
    ws.ok("check --strict").says(&["Checked 3 withdrawn editions", "Checked 3 editions"]);
    let forged = ws.twin();
    forged.edit("output/withdrawn/2025-07/low/edition-2/figures.csv", "-2.45", "-2.54");
    forged.exits(1, "check").says(&["output/withdrawn/2025-07/low/edition-2/figures.csv"]);
    ws.ok("publish 2025-07 --notice low")
        .says(&["published output/published/2025-07/low edition 3"]);
    ws.shows("published/2025-07/low/index.html", &["!訂正しました"]);
    ws.ok("rebuild");
    ws.ok("check --strict").says(&["Checked 3 withdrawn editions", "Checked 4 editions"]);

    let only = Ws::fixture("minimal");
    only.ok("publish 2025-04");
    only.ok("withdraw 2025-04 --notice example-low --reason 誤り");
    assert!(!only.root.join("output/published/history/example-low.html").exists());
    only.ok("check --strict");
}

#[test]
#[ignore = "needs git"]
fn two_branches_merge_through_rebuild() {
    let ws = Ws::fixture("fictional");
    ws.write(".gitattributes", "* text eol=crlf\n");
    ws.ok("publish 2025-06 --notice low");
    let commit = || assert!(git(&ws, "add -A") && git(&ws, "commit -qm work"));
    assert!(git(&ws, "init -qb main"));
    commit();
    for (switch, notice) in [("checkout -qb other", "high"), ("checkout -q main", "low")] {
        assert!(git(&ws, switch));
        ws.ok(&format!("publish 2025-07 --notice {notice}"));
        commit();
    }
    assert!(!git(&ws, "merge other"));
    ws.exits(1, "check").says(&["conflict markers"]);
    ws.refuses("publish 2025-07", &["nencho rebuild"]);
    let one_sided = ws.twin();
    assert!(git(&one_sided, "checkout --ours output/published/archive.json"));
    one_sided.ok("rebuild").says(&["checked and listed 2025-07/high"]);
    ws.ok("rebuild").says(&["from 3 editions"]);
    assert!(files(&ws.root.join("output")) == files(&one_sided.root.join("output")));
    commit();
    assert!(git(&ws, "clone -q . clone"));
    ws.ok("-C clone check --strict").says(&["Checked 3 editions"]);
}

#[test]
fn rebuild_blesses_nothing_altered_or_deleted() {
    let start = Ws::fixture("format-1");
    let path = |name: &str| format!("output/published/{name}");
    for index_is_lost in [false, true] {
        let fresh = || {
            let ws = start.twin();
            index_is_lost.then(|| fs::remove_file(ws.root.join(path("archive.json"))).unwrap());
            ws
        };
        for folder in ["2025-05/low", "2025-07/low/edition-1", "2025-07/revision"] {
            let ws = fresh();
            fs::remove_dir_all(ws.root.join(path(folder))).unwrap();
            ws.refuses("rebuild", &[folder, "has been deleted"]);
        }
        for (name, from, to) in [
            ("2025-06/low/index.html", "敬具", "敬白"),
            ("2025-06/low/edition.json", "\"0.60\"", "\"0.61\""),
        ] {
            let ws = fresh();
            ws.edit(&path(name), from, to);
            ws.refuses("rebuild", &["2025-06/low"]);
        }
        let ws = fresh();
        ws.ok("rebuild");
        ws.ok("check --strict").says(&["Checked 6 editions"]);
    }
}

#[test]
fn a_new_name_reaches_the_site_and_leaves_the_feeds_ids() {
    let ws = Ws::fixture("fictional");
    ws.ok("publish 2025-06");
    let (ids, updated) = (feed(&ws, "id"), feed(&ws, "updated"));
    ws.edit("inputs/settings.toml", "publisher = ", "publisher = \"新社名\"\n# ");
    ws.ok("rebuild");
    ws.shows("published/index.html", &["新社名", "!コンソーシアム"]);
    assert_eq!(feed(&ws, "id"), ids);
    ws.ok("publish 2025-06 --notice low --correct 社名の変更");
    assert!(feed(&ws, "updated")[0] > updated[0] && feed(&ws, "updated")[1..] != updated[1..]);
    ws.ok("check --strict");
}

#[test]
fn a_real_notice_owes_nothing_to_a_sample() {
    let ws = Ws::fixture("fictional").with_history();
    ws.edit("inputs/settings.toml", "minus", "sample = true\nminus");
    ws.ok("publish 2024-01..2024-05").says(&["Issued 5 editions"]);
    ws.edit("inputs/settings.toml", "sample = true", "");
    ws.ok("diff 2024-06").says(&["recomputed, since it was not published"]);
    ws.ok("publish 2024-05..2024-06").says(&["published output/published/2024-05/low edition 2"]);
    ws.shows("published/2024-06/low/index.html", &["!単価の推移"]);
    ws.shows("published/2024-05/low/index.html", &["!訂正", "!見本"]);
    for name in ["data/prices/low.csv", "data/prices/low.json", "history/low.html", "feed.xml"] {
        let text = ws.read(&format!("output/published/{name}"));
        assert!(text.contains("2024-05") && !text.contains("2024-04"), "{name}");
    }
    ws.ok("check --strict");
}

#[test]
fn ci_is_set_up_where_it_runs_and_an_ignored_archive_is_not_passed() {
    let ws = Ws::empty();
    ws.write(".git/HEAD", "");
    ws.write(".gitignore", "output/\n");
    ws.ok("init 料金/2026 --preset kyushu --name 架空電力")
        .says(&["the line `output/` keeps output/published out of git"]);
    assert!(
        ws.read(".github/workflows/nencho-料金-2026.yml")
            .contains("working-directory: \"料金/2026\"")
    );
    ws.exits(1, "-C 料金/2026 check --strict").says(&["nothing to check"]);
    ws.write(".gitignore", "*.pdf\n");
    ws.ok("-C 料金/2026 publish 2026-03").says(&["the line `*.pdf`"]);
    ws.write(".gitignore", "*.pdf\n!**/published/**\n");
    assert_eq!(ws.ok("-C 料金/2026 check --strict").err, "");
    assert!(!ws.ok("init 料金/2026 --preset kansai").out.contains("見本"));
}

#[cfg(unix)]
#[test]
fn the_archives_modes_survive() {
    use std::os::unix::fs::PermissionsExt;
    let ws = Ws::fixture("format-1");
    let paths = [("", 0o2775), ("2025-06", 0o750), ("history", 0o770), ("feed.xml", 0o664)]
        .map(|(name, mode)| (ws.root.join("output/published").join(name), mode));
    paths.iter().for_each(|(path, mode)| {
        fs::set_permissions(path, fs::Permissions::from_mode(*mode)).unwrap()
    });
    ws.ok("publish 2025-08");
    paths.iter().for_each(|(path, mode)| {
        assert_eq!(fs::metadata(path).unwrap().permissions().mode() & 0o7777, *mode)
    });
}

#[test]
fn two_years_of_a_supplier_that_makes_every_mistake() {
    let ws = Ws::fixture("fictional").with_history();
    let (tariff, notice) = ("inputs/tariffs/low.toml", "inputs/notices/low.toml");
    let other = |id: &str, months: &str| {
        ws.write(
            format!("inputs/notices/{id}.toml"),
            format!("name = \"{id}プラン\"\ntariff = \"low\"\nlayout = \"breakdown\"\n{months}"),
        )
    };
    // A trial month, and then a past year in one command, which one bad month stops whole.
    ws.edit("inputs/settings.toml", "minus", "sample = true\nminus");
    ws.ok("publish 2023-06");
    ws.edit("inputs/settings.toml", "sample = true", "");
    other("old", "from = \"2023-07\"\nuntil = \"2024-06\"");
    ws.edit(PRICES, "lng = 84000", "lng = 840000");
    ws.refuses("publish 2023-07..2024-06", &["2023-06..2023-08: lng 840,000"]);
    ws.edit(PRICES, "lng = 840000", "lng = 84000");
    ws.ok("publish 2023-07..2024-06").says(&["Issued 24 editions"]);

    // A subsidy comes after July has gone out, and a notice is added before July is corrected.
    ws.ok("publish 2024-07");
    ws.shows("published/index.html", &["更新を終えたお知らせoldプラン（2024年6月分まで）"]);
    ws.ok("add 2024-07..2024-09 --subsidy country:low=2,high=1");
    other("new", "from = \"2024-01\"");
    ws.refuses("publish 2024-08", &["publish 2024-07 --correct"]);
    ws.ok("publish 2024-07 --correct 割引の追加")
        .says(&["left out output/published/2024-07/new", "Issued 1 edition."]);

    // The wrong notice goes up and comes down; a slip is caught; an odd value is right after all.
    ws.ok("publish 2024-08");
    ws.ok("withdraw 2024-08 --notice new --reason 提供開始前のため");
    other("new", "from = \"2024-10\"");
    ws.ok("add 2024-09 --subsidy country:low=12,high=1 --replace");
    ws.refuses("publish 2024-09", &["is 12.00"]);
    ws.ok("publish 2024-09 --force");

    // An edit in place is turned into a version, which a revision announces ahead.
    ws.edit(tariff, "base_price = 50000", "base_price = 51000");
    ws.refuses("publish 2024-10", &["would misquote it"]);
    ws.edit(tariff, "base_price = 51000", "base_price = 50000");
    let units = "base_units = { block = 3.000, metered = 0.200, floodlight = 99.000 }";
    ws.append(tariff, &format!("[[fuel]]\nfrom = \"2025-01\"\nweights = {{ crude = 0.1, lng = 0.4, coal = 0.5 }}\nbase_price = 51000\n{units}"));
    ws.write("inputs/notices/2025.toml", "name = \"見直し\"\nlayout = \"revision\"\nfrom = \"2025-01\"\npriced_in = \"2024-10\"\n[[part]]\nid = \"low\"\ntitle = \"低圧\"\ntariff = \"low\"");
    ws.ok("publish 2025-01 --notice 2025");
    ws.edit(notice, "[bill]", "[[bill]]\nuntil = \"2024-11\"\nplan = \"minimum\"\nkwh = 260\n[[bill]]\nfrom = \"2024-12\"");
    ws.write(notice, ws.read(notice).trim_end().trim_end_matches("260").to_owned() + "10");
    ws.ok("publish 2024-10..2025-03");
    ws.prints("published/2024-12/low", "bill.kwh=10 bill.levy=45");

    // A new name, a lost index, and a month that is dated ahead and then corrected.
    ws.edit("inputs/settings.toml", "publisher = ", "publisher = \"新社名\"\n# ");
    fs::remove_file(ws.root.join("output/published/archive.json")).unwrap();
    ws.ok("rebuild");
    ws.refuses(&format!("publish 2025-04 --as-of {}", day(30)), &["over 14 days ahead"]);
    ws.ok(&format!("publish 2025-04..2025-05 --as-of {}", day(3)));
    ws.ok("add 2025-05 --subsidy country:low=1,high=0.5");
    ws.ok("publish 2025-05 --correct 割引の追加").says(&["Issued 2 editions"]);
    ws.ok("check --strict").says(&[
        "Checked 1 withdrawn edition",
        "Checked 48 editions",
        "All match.",
    ]);
}
