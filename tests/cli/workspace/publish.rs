//! Editions.

use crate::support::*;

const FOLDER: &str = "output/published/2025-04/example-low";

fn published() -> Ws {
    let ws = Ws::fixture("minimal");
    ws.ok("publish 2025-04 --as-of 2025-03-20");
    ws
}

#[test]
fn an_edition_records_its_date_figures_inputs_and_hashes() {
    let ws = published();
    let edition: serde_json::Value =
        serde_json::from_str(&ws.read(&format!("{FOLDER}/edition.json"))).unwrap();
    assert_eq!((&edition["format"], &edition["date"]), (&1.into(), &"2025-03-20".into()));
    let coal = edition["inputs"]
        .as_array()
        .unwrap()
        .iter()
        .find(|input| input["id"] == "price.coal")
        .unwrap();
    assert_eq!(
        (&coal["value"], &coal["file"], &coal["line"]),
        (&"23360".into(), &PRICES.into(), &5.into())
    );
    assert_eq!(edition["files"].as_object().unwrap().len(), 3);
}

#[test]
fn publishing_the_same_thing_again_does_nothing() {
    let ws = published();
    let before = files(&ws.root.join("output"));
    ws.ok("publish 2025-04 --as-of 2025-03-20").says(&["nothing changed"]);
    ws.ok("publish 2025-04 --as-of 2025-03-19 --correct 念のため").says(&["nothing changed"]);
    ws.write("templates/style.css", "body { color: navy }");
    ws.ok("publish 2025-04 --as-of 2025-03-20").says(&["nothing changed"]);
    ws.ok("publish 2025-04 --as-of 2025-03-20 --correct 配色").says(&["nothing changed"]);
    assert!(files(&ws.root.join("output")) == before);
    ws.ok("publish 2025-04 --as-of 2025-03-20 --correct 配色 --notice example-low")
        .says(&["edition 2"]);
}

#[test]
fn a_reissue_needs_a_reason_and_keeps_the_earlier_edition_whole() {
    let ws = published();
    let first = files(&ws.root.join(FOLDER));
    ws.write("output/published/CNAME", "the team's own file");
    ws.refuses("publish 2025-04", &["is published already", "--correct REASON"]);
    ws.refuses("publish 2025-04 --as-of 2099-01-01 --correct 訂正", &["still to come"]);
    ws.ok("publish 2025-04 --as-of 2025-03-21 --correct 石炭価格の訂正")
        .says(&["reissued", "edition 2"]);
    ws.refuses(
        "publish 2025-04 --as-of 2025-03-20 --correct 戻す",
        &["before the edition of 2025-03-21"],
    );
    assert!(files(&ws.root.join(FOLDER).join("edition-1")) == first);
    assert!(
        unspanned(&ws.read(&format!("{FOLDER}/index.html")))
            .contains("2025年3月21日に訂正しました：石炭価格の訂正")
    );
    ws.prints("published/2025-04/example-low", "price.coal=23355 price.coal.superseded=23360");

    // A typo in the tariff, repaired: the earlier editions no longer recompute, and need not.
    ws.edit(TARIFF, "0.136", "0.163");
    ws.exits(1, "check");
    ws.ok("publish 2025-04 --correct 基準単価の誤り");
    ws.prints(
        "published/2025-04/example-low",
        "metered.fuel=2.23 metered.fuel-unit.superseded=0.136",
    );
    ws.ok("check --strict").says(&["Checked 3 editions"]);
    assert!(files(&ws.root.join(FOLDER).join("edition-1")) == first);
    assert_eq!(ws.read("output/published/CNAME"), "the team's own file");
}

#[test]
fn one_bad_notice_stops_them_all() {
    let ws = Ws::fixture("fictional");
    ws.ok("publish 2025-06");
    ws.edit(
        "inputs/tariffs/high.toml",
        "[[fixed]]",
        "[[fixed]]\nunconfirmed = \"heard on the phone\"",
    );
    ws.refuses(
        "publish 2025-07",
        &["high.toml:40: `high` would be published on an unconfirmed value: heard on the phone"],
    );
    ws.refuses("publish 2025-07 --correct 訂正", &["nothing to correct"]);
    ws.edit("inputs/settings.toml", "minus", "sample = true\nminus");
    // A sample cannot follow real editions.
    std::fs::remove_dir_all(ws.root.join("output")).unwrap();
    ws.ok("publish 2025-07").says(&["Issued 4 editions", "heard on the phone"]);
}

#[test]
fn a_template_that_prints_a_stale_number_is_caught() {
    let cases = [
        (
            "parts/headline.xml",
            "<n id=\"{{ total_id }}\"/>",
            "2.09",
            "headline.xml:LINE: index.html of `example-low`: a template prints the amount 2.09",
        ),
        ("parts/notes.xml", "</item>", "基準は27,500円です。</item>", "notes.xml:LINE:"),
        (
            "page.html",
            "</main>",
            "<b data-figure=\"metered.total\">2.09</b></main>",
            "does not belong here: published 2.09",
        ),
        (
            "notice.typ",
            "#let figure-of(it) = ",
            "#let figure-of(it) = it.digits\n#let unused(it) = ",
            "is missing from its place",
        ),
        (
            "notice.typ",
            "{ it.digits } else",
            "{ it.digits.replace(\"1.86\", \"1.68\") } else",
            "published 1.68, recomputed 1.86",
        ),
        (
            "notice.typ",
            "#blocks(doc.blocks)",
            "#blocks(doc.blocks)\n\n前月は2.09円",
            "prints the amount 2.09",
        ),
        (
            "site/index.xml",
            "<n id=\"{{ tariff.total }}\"/>",
            "2.09",
            "index.html: the amount 2.09 is not a figure",
        ),
    ];
    for (name, from, to, says) in cases {
        let ws = Ws::fixture("minimal");
        ws.ok(&format!("template {name}"));
        let file = format!("templates/{name}");
        let line = 1 + ws.read(&file).lines().take_while(|line| !line.contains(from)).count();
        ws.edit(&file, from, to);
        ws.refuses("publish 2025-04", &[&says.replace("LINE", &line.to_string())]);
    }
}

#[test]
fn runs_at_once_lose_nothing() {
    let ws = Ws::fixture("fictional");
    let commands = ["publish 2025-06", "publish 2025-07", "publish 2025-07", "build 2025-07"];
    let runs = std::thread::scope(|scope| {
        commands.map(|words| scope.spawn(|| ws.ok(words))).map(|run| run.join().unwrap())
    });
    assert_eq!(runs.iter().filter(|run| run.out.contains("nothing changed")).count(), 1);
    ws.ok("check --strict").says(&["Checked 7 editions"]);
}

#[cfg(unix)]
#[test]
fn a_disk_that_takes_no_more_leaves_the_old_archive() {
    let ws = published();
    let before = files(&ws.root.join("output"));
    let mut shell = std::process::Command::new("sh");
    let script = "trap '' XFSZ; ulimit -f 60; exec \"$0\" publish 2025-04 --correct 訂正 --pdf-engine builtin";
    Run::of(shell.current_dir(&ws.root).args(["-c", script, env!("CARGO_BIN_EXE_nencho")]))
        .exits(2)
        .says(&["free some disk space"]);
    assert!(files(&ws.root.join("output")) == before);
}

#[cfg(unix)]
#[test]
fn ctrl_c_stops_a_build_with_nothing_changed() {
    let ws = Ws::fixture("fictional").with_history();
    let child = ws.command("build --all").stderr(std::process::Stdio::piped()).spawn().unwrap();
    let started = || {
        std::fs::read_dir(ws.root.join("output/.work/scratch"))
            .is_ok_and(|mut staged| staged.next().is_some())
    };
    assert!((0..30_000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(1));
        started()
    }));
    tool(std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]));
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(130), &b"stopped; nothing was changed\n"[..])
    );
    assert!(!ws.root.join("output/draft").exists() && !started());
}

#[test]
fn the_site_is_the_same_from_kept_damaged_or_lost_summaries() {
    let sites = [0, 1, 2].map(|kind| {
        let (ws, name) = (
            Ws::fixture("fictional"),
            concat!("output/.work/summaries-", env!("CARGO_PKG_VERSION"), "/low"),
        );
        ws.ok("publish 2025-06 --as-of 2025-05-01");
        let kept = ws.read(name);
        assert!(kept.contains(".total\":\""));
        ws.write(name, [&kept, &kept.replace(".total\":\"", ".total\":\"1"), ""][kind]);
        ws.ok("publish 2025-07 --as-of 2025-06-01");
        files(&ws.root.join("output/published"))
    });
    assert!(sites[0] == sites[1] && sites[0] == sites[2]);
}

#[test]
fn the_spare_links_of_release_0_2_are_cleared_away_and_the_archive_stays_whole() {
    let ws = published();
    let spare = ws.root.join("output/.work/spare");
    std::fs::create_dir_all(spare.join("2025-04")).unwrap();
    let pdf = ws.root.join(FOLDER).join("notice.pdf");
    std::fs::hard_link(pdf, spare.join("2025-04/notice.pdf")).unwrap();

    ws.ok("rebuild");
    assert!(!spare.exists());
    ws.ok("check");
}

#[test]
fn an_edition_is_dated_on_the_day_that_the_front_end_gives() {
    let ws = Ws::fixture("fictional");
    Run::of(ws.command("publish 2025-06").env("NENCHO_TODAY", "2025-05-02")).exits(0);
    assert!(ws.read("output/published/archive.json").contains("\"2025-05-02\""));
}

#[test]
fn a_built_correction_has_its_banner_and_table_and_the_same_bytes_on_every_day() {
    const DRAFT: &str = "draft/2025-04/example-low/index.html";
    let ws = published();
    ws.edit(TARIFF, "0.136", "0.163");
    let [one, other] = ["2025-04-01", "2026-01-01"].map(|today| {
        let mut build = ws.command("build 2025-04 --correct 基準単価の誤り");
        Run::of(build.env("NENCHO_TODAY", today)).exits(0);
        files(&ws.root.join("output/draft"))
    });
    assert!(one == other);
    ws.shows(DRAFT, &["（公表日）に訂正しました：基準単価の誤り", "1.86円/kWh2.23円/kWh"]);
    ws.ok("build 2025-04 --as-of 2025-04-01");
    ws.shows(DRAFT, &["2025年4月1日に訂正しました：（ここに訂正の理由が入ります）"]);
}

#[test]
fn a_reason_that_the_font_lacks_is_refused_and_one_that_is_stored_blocks_nothing() {
    let ws = published();
    ws.refuses("publish 2025-04 --correct 𠮷田の誤り", &["𠮷"]);
    ws.refuses("withdraw 2025-04 --notice example-low --reason 𠮷田の誤り", &["𠮷"]);

    // As release 0.3 left it.
    ws.ok("withdraw 2025-04 --notice example-low --reason 吉田の誤り");
    ws.edit("output/published/archive.json", "吉田", "𠮷田");
    ws.edit("output/withdrawn/2025-04/example-low/edition-1/withdrawal.json", "吉田", "𠮷田");
    ws.ok("publish 2025-04");
    ws.shows("published/2025-04/example-low/index.html", &["理由：〓田の誤り"]);
    ws.ok("check --strict");
}
