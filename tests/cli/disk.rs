//! A workspace among other people's files, links and runs.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::time::{Duration, SystemTime};

use crate::support::*;

const ADDRESS: &str = "output/published/2025-06/low";
const PUBLISH: &str = "publish 2025-06 --notice low --as-of 2025-05-01";

fn published() -> Ws {
    let ws = Ws::fixture("fictional");
    ws.ok(PUBLISH);
    ws
}

fn correct(ws: &Ws) {
    let notice = "inputs/notices/low.toml";
    ws.write(notice, format!("notes = [\"追記です。\"]\n{}", ws.read(notice)));
    ws.ok(&format!("{PUBLISH} --correct 追記のため"));
}

#[test]
fn a_corrected_file_is_newer_even_than_one_from_a_clock_that_runs_ahead() {
    let ws = published();
    let csv = ws.root.join(ADDRESS).join("figures.csv");
    let time = || fs::metadata(&csv).unwrap().modified().unwrap();
    let ahead = SystemTime::now() + Duration::from_secs(3600);
    File::options().write(true).open(&csv).unwrap().set_modified(ahead).unwrap();
    let before = time();
    correct(&ws);
    assert_eq!(time(), before + Duration::from_secs(2));
}

#[test]
fn withdraw_keeps_a_users_files_and_leaves_no_empty_edition() {
    let ws = published();
    correct(&ws);
    let plain = ws.twin();
    let own = ["memo.txt", "edition-1/memo.txt", "edition-2/scans/memo.txt"];
    own.iter().for_each(|name| ws.write(format!("{ADDRESS}/{name}"), "控え"));
    for ws in [&ws, &plain] {
        ws.ok("withdraw 2025-06 --notice low --reason 誤り");
        assert!(!ws.root.join(ADDRESS).join("edition-1/notice.pdf").exists());
        ws.ok("check");
    }
    assert!(own.iter().all(|name| ws.read(&format!("{ADDRESS}/{name}")) == "控え"));
    assert!(!plain.root.join(ADDRESS).join("edition-1").exists());
}

#[cfg(unix)]
#[test]
fn add_writes_through_a_link_and_keeps_the_mode() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    for is_hard in [false, true] {
        let ws = Ws::examples();
        let input = ws.root.join(PRICES);
        let shared = ws.root.join("shared.toml");
        fs::rename(&input, &shared).unwrap();
        fs::set_permissions(&shared, fs::Permissions::from_mode(0o660)).unwrap();
        if is_hard {
            fs::hard_link(&shared, &input).unwrap();
        } else {
            symlink("../shared.toml", &input).unwrap();
        }
        let names = Vec::from_iter(files(&ws.root).into_keys());

        ws.ok("add 2019-06 --crude 70123 --lng 85000 --coal 18000 --force");
        assert!(ws.read("shared.toml").contains("70123"));
        assert_eq!(ws.read(PRICES), ws.read("shared.toml"));
        assert_eq!(input.is_symlink(), !is_hard);
        assert_eq!(fs::metadata(&input).unwrap().permissions().mode() & 0o777, 0o660);
        assert_eq!(Vec::from_iter(files(&ws.root).into_keys()), names);
    }
}

#[test]
fn a_run_says_that_it_waits_and_goes_on_when_the_other_ends() {
    let ws = Ws::fixture("fictional");
    ws.write("output/.work/lock", "");
    let other_run = File::open(ws.root.join("output/.work/lock")).unwrap();
    other_run.lock().unwrap();
    let mut child =
        ws.command(PUBLISH).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(lines.next().unwrap().unwrap().starts_with("waiting for another run"));
    assert!(!ws.root.join(ADDRESS).exists());
    drop(other_run);
    assert!(child.wait().unwrap().success() && ws.root.join(ADDRESS).exists());
}

#[test]
fn init_names_the_current_folder() {
    Ws::empty().ok("init .").says(&["料金 チーム:"]);
}

#[test]
fn a_stray_file_in_the_published_folder_does_not_outrank_the_archive_set_aside() {
    let ws = Ws::fixture("release-0.2");
    let output = ws.root.join("output");
    let june = files(&output.join("published/2026-06/spot"));
    std::fs::rename(output.join("published"), output.join("published.previous")).unwrap();
    ws.write("output/published/desktop.ini", "kept");
    ws.write("output/published/data/own.txt", "kept");
    ws.ok("rebuild");
    assert_eq!(files(&output.join("published/2026-06/spot")), june);
    assert_eq!(ws.read("output/published/desktop.ini"), "kept");
    assert_eq!(ws.read("output/published/data/own.txt"), "kept");
}

#[test]
fn a_users_own_copies_of_the_archive_outlast_every_command_that_replaces_it() {
    let ws = published();
    let archive = files(&ws.root.join("output/published"));
    let copies = ["output/published.backup", "output/published.previous"];
    for copy in copies {
        archive.iter().for_each(|(name, bytes)| ws.write(format!("{copy}/{name}"), bytes));
    }
    ws.write("output/published.backup.txt", "5月の控え");
    correct(&ws);
    assert!(ws.root.join(ADDRESS).join("edition-1").exists());
    ws.ok("withdraw 2025-06 --notice low --reason 誤り");
    ws.ok("rebuild");
    assert!(copies.iter().all(|copy| files(&ws.root.join(copy)) == archive));
    assert_eq!(ws.read("output/published.backup.txt"), "5月の控え");
}

#[test]
fn the_site_does_not_take_the_place_of_a_users_own_page() {
    let ws = Ws::fixture("fictional");
    ws.write("output/published/index.html", "自社のページ");
    ws.refuses(PUBLISH, &["output/published/index.html", "move the file away"]);
    assert_eq!(ws.read("output/published/index.html"), "自社のページ");
}

#[test]
fn a_run_that_was_killed_on_this_computer_does_not_hold_up_the_next() {
    let ws = Ws::examples();
    let claim = ws.root.join("output/.work/claim");
    let mut killed = ws.command("build --all").stdout(Stdio::null()).spawn().unwrap();
    while !fs::read_to_string(&claim).is_ok_and(|text| text.contains('\n')) {
        assert!(killed.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(5));
    }
    killed.kill().and_then(|()| killed.wait()).unwrap();
    assert!(claim.exists());
    let next = ws.ok("add 2019-06 --crude 70123 --lng 85000 --coal 18000 --force");
    assert!(!next.err.contains("waiting for another run"));
}
