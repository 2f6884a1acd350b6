//! What needs the crate's insides: forging files together with their hashes, and dying mid-publish.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use chrono::NaiveDate;
use rust_decimal::Decimal;
use tempfile::TempDir;

use super::Workspace;
use super::check::check;
use super::publish::{Request, publish};
use crate::archive::index::{INDEX_FILE, fingerprint};
use crate::archive::{Archive, edition, json};
use crate::check::Mismatch;
use crate::message::Message;
use crate::notice::{Absent, Composed, EditionNotes, Figure, Templates};
use crate::problem::{Problem, Result};
use crate::progress::Progress;
use crate::render::pdf::{Choice, Engine};
use crate::render::{CSV_FILE, HTML_FILE, PDF_FILE};

const NOTICE: &str = "kyushu-free-low";
const TODAY: NaiveDate = NaiveDate::from_ymd_opt(2026, 12, 1).unwrap();

/// Calls its function before the given step.
struct AtStep(AtomicUsize, fn() -> Problem);

impl Progress for AtStep {
    fn proceed(&self) -> Result<(), Problem> {
        if self.0.fetch_sub(1, Ordering::SeqCst) == 0 { Err(self.1()) } else { Ok(()) }
    }
}

fn unwatched() -> AtStep {
    AtStep(usize::MAX.into(), || unreachable!())
}

fn files(root: &Path) -> BTreeMap<String, Vec<u8>> {
    let found = walkdir::WalkDir::new(root)
        .into_iter()
        .flatten()
        .filter(|entry| entry.file_type().is_file());
    found
        .map(|file| {
            (
                file.path().strip_prefix(root).unwrap().display().to_string(),
                fs::read(file.path()).unwrap(),
            )
        })
        .collect()
}

fn copy(from: &Path, to: &Path) {
    files(from)
        .into_iter()
        .for_each(|(name, bytes)| crate::disk::write(&to.join(name), bytes).unwrap());
}

fn issue(
    root: &Path,
    month: &str,
    as_of: &str,
    correct: Option<&str>,
    progress: &dyn Progress,
) -> Result<()> {
    let notices = [NOTICE.into(), "okinawa-low-legacy".into()];
    let request = Request {
        months: crate::pricing::Period::single(month.parse()?),
        force: false,
        notices: &notices,
        as_of: as_of.parse().ok(),
        correct,
        engine: Some(Choice::Builtin),
    };
    publish(root, TODAY, &request, progress).map(drop)
}

fn published() -> TempDir {
    let root = TempDir::new().unwrap();
    copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("inputs"), &root.path().join("inputs"));
    issue(root.path(), "2026-02", "2026-01-05", None, &unwatched()).unwrap();
    root
}

/// Replaces a published file, updates every hash to fit, and checks.
fn check_forged(root: &Path, name: &str, bytes: &[u8]) -> Vec<Mismatch> {
    let mut archive = Archive::open(root).unwrap();
    let at = archive.index.editions.iter().position(|entry| entry.notice == NOTICE).unwrap();
    let entry = archive.index.editions[at].clone();
    let mut edition = archive.edition(&entry).unwrap();
    let folder = archive.folder.join(entry.address());
    edition.files.insert(name.into(), fingerprint(name, bytes));
    let record = json::to_lines(&edition);
    archive.index.editions[at].sha256 = crate::disk::sha256(&record);
    fs::write(folder.join(name), bytes).unwrap();
    fs::write(folder.join(edition::FILE), record).unwrap();
    fs::write(archive.folder.join(INDEX_FILE), archive.index_bytes()).unwrap();
    check(root, TODAY, &unwatched()).unwrap().mismatches
}

/// Each figure off by one in its last place, a lost sign, and two figures swapped.
fn forgeries_of(honest: &Composed) -> Vec<Vec<(&str, Decimal)>> {
    let value = |id: &str| honest.figures[id].value;
    let mut forgeries: Vec<Vec<(&str, Decimal)>> = honest
        .figures
        .iter()
        .map(|(id, figure)| {
            vec![(id.as_str(), figure.value + Decimal::new(1, figure.value.scale()))]
        })
        .collect();
    assert!(forgeries.len() > 40);
    forgeries.push(vec![("night-a.total", value("night-a.total").abs())]);
    forgeries.push(vec![
        ("night-a.fuel", value("night-a.subsidy")),
        ("night-a.subsidy", value("night-a.fuel")),
    ]);
    forgeries
}

#[test]
fn check_catches_each_changed_figure_in_each_format_even_with_fitting_hashes() {
    let folder = published();
    let root = folder.path();
    let workspace = Workspace::open(root, TODAY).unwrap();
    let templates = Templates::load(root).unwrap();
    let notice = workspace.inputs.notice(NOTICE).unwrap();
    let date = "2026-01-05".parse().unwrap();
    let calculation = workspace.calculate(notice, "2026-02".parse().unwrap(), date);
    let honest = calculation
        .compose(&templates, &EditionNotes { date: Some(date), ..EditionNotes::default() })
        .unwrap();
    let lock = crate::disk::Lock::acquire(root).unwrap();
    let engine = Engine::new(root, &lock, Some(Choice::Builtin)).unwrap();
    let render = |changes: &[(&str, Decimal)]| {
        let changed: BTreeMap<&str, Decimal> = changes.iter().copied().collect();
        let value = |id: &str| changed.get(id).copied().or(calculation.sheet.named_value(id));
        let document = templates
            .document("breakdown.xml", &honest.context, "▲", &|id| {
                value(id).ok_or(Absent::Unknown)
            })
            .unwrap();
        let figures = honest.figures.iter().map(|(id, figure)| {
            (id.clone(), Figure { value: value(id).unwrap(), ..figure.clone() })
        });
        let forged = Composed {
            accounts: Default::default(),
            document,
            figures: figures.collect(),
            context: honest.context.clone(),
        };
        crate::render::notice(&forged, &notice.brand, &templates, &engine, date).unwrap()
    };
    let value = |id: &str| honest.figures[id].value;
    let forgeries = forgeries_of(&honest);
    let originals = render(&[]);
    assert_eq!(
        originals.iter().map(|(name, _)| *name).collect::<Vec<_>>(),
        [HTML_FILE, PDF_FILE, CSV_FILE]
    );
    for changes in &forgeries {
        let times_printed = honest
            .document
            .figure_ids()
            .iter()
            .filter(|id| changes.iter().any(|(own, _)| own == *id))
            .count();
        for ((name, forged), (_, original)) in render(changes).into_iter().zip(&originals) {
            let found = check_forged(root, name, &forged);
            assert_eq!(
                found.len(),
                if name == CSV_FILE { changes.len() } else { times_printed },
                "{changes:?} in {name}"
            );
            for Mismatch { file, fault } in found {
                let (id, printed) = changes
                    .iter()
                    .find(|(id, _)| fault.figure.as_deref() == Some(id))
                    .expect("only the forged figures");
                assert!(file.ends_with(name) && fault.line.or(fault.page).is_some(), "{file}");
                assert_eq!(fault.difference(), Some(printed - value(id)));
            }
            assert!(check_forged(root, name, original).is_empty());
        }
    }
}

fn swapped(text: &str, one: &str, other: &str) -> String {
    text.replace(one, "\0").replace(other, one).replace('\0', other)
}

#[test]
fn check_catches_cells_swapped_with_their_ids_a_lost_mark_and_swapped_labels() {
    let workspace = published();
    let folder = workspace.path().join("output/published/2026-02").join(NOTICE);
    let page = fs::read_to_string(folder.join(HTML_FILE)).unwrap();
    let table = fs::read_to_string(folder.join(CSV_FILE)).unwrap();
    let forgeries = [
        (HTML_FILE, swapped(&page, "\"night-a.fuel\">106.39", "\"bill.tier-2\">4,314.60"), 2),
        (HTML_FILE, page.replacen("data-figure=\"night-a.fuel\"", "", 1), 1),
        (CSV_FILE, swapped(&table, "平均原油価格", "平均石炭価格"), 2),
    ];
    for (name, forged, count) in forgeries {
        let found = check_forged(workspace.path(), name, forged.as_bytes());
        assert_eq!(found.iter().filter(|mismatch| mismatch.file.ends_with(name)).count(), count);
    }
}

/// Runs the test `name` again as a process that dies at each step of `change` in turn.
fn survives_every_step(
    name: &str,
    start: impl Fn() -> TempDir,
    change: impl Fn(&Path, &dyn Progress) -> Result<()>,
) -> usize {
    if let Some(root) = std::env::var_os("DYING_IN")
        && let Ok(step) = std::env::var("DYING_AT")
    {
        // `exit` runs no destructor, so nothing is tidied up, as after a kill.
        change(
            root.as_ref(),
            &AtStep(step.parse::<usize>().unwrap().into(), || std::process::exit(9)),
        )
        .unwrap();
        std::process::exit(0);
    }
    let start = start();

    let archive = |root: &Path| files(&root.join("output/published"));
    let old = archive(start.path());
    let mut outcomes = Vec::new();
    for step in 0.. {
        let workspace = TempDir::new().unwrap();
        let root = workspace.path();
        copy(start.path(), root);
        let mut child = std::process::Command::new(std::env::current_exe().unwrap());
        let status = child
            .arg(name)
            .env("DYING_IN", root)
            .env("DYING_AT", step.to_string())
            .output()
            .unwrap()
            .status;
        if !status.success() {
            assert_eq!(status.code(), Some(9));
            assert!(archive(root) == old, "killed at step {step}");
            assert!(
                change(
                    root,
                    &AtStep(step.into(), || Problem::of(Message::Plain("disk full".into())))
                )
                .is_err()
            );
            assert!(archive(root) == old, "failed at step {step}");
            change(root, &unwatched()).unwrap();
        }
        outcomes.push(archive(root));
        if status.success() {
            assert!(check(root, TODAY, &unwatched()).unwrap().mismatches.is_empty());
            break;
        }
    }

    assert!(outcomes.iter().all(|new| *new == outcomes[0] && *new != old));
    outcomes.len()
}

fn corrected() -> TempDir {
    let start = published();
    let prices = start.path().join("inputs/fuel-prices.toml");
    let corrected = "coal = 18082\ncorrections = [{ on = 2026-01-20, coal = 18300 }]";
    fs::write(&prices, fs::read_to_string(&prices).unwrap().replace("coal = 18082", corrected))
        .unwrap();
    start
}

fn reissue(root: &Path, progress: &dyn Progress) -> Result<()> {
    issue(root, "2026-02", "2026-01-20", Some("統計の訂正"), progress)
}

#[test]
fn publish_killed_or_failing_at_any_step_leaves_the_old_archive_and_can_be_rerun() {
    assert!(survives_every_step("publish_killed_or_failing", corrected, reissue) > 25);
}

fn withdraw(root: &Path, progress: &dyn Progress) -> Result<()> {
    // Whatever a killed run has copied aside, the edition still counts as published.
    assert!(crate::archive::salvage::salvage(root)?.archive.index.withdrawn.is_empty());
    let request = super::withdraw::Request {
        month: "2026-02".parse()?,
        notices: &[NOTICE.into()],
        reason: "誤り",
    };
    super::withdraw::withdraw(root, TODAY, &request, progress).map(drop)
}

#[test]
fn withdraw_killed_or_failing_at_any_step_leaves_the_notice_up() {
    assert!(survives_every_step("withdraw_killed_or_failing", published, withdraw) > 12);
}

fn without_index() -> TempDir {
    let start = published();
    fs::remove_file(start.path().join("output/published").join(INDEX_FILE)).unwrap();
    start
}

fn rebuild(root: &Path, progress: &dyn Progress) -> Result<()> {
    super::rebuild::rebuild(root, TODAY, progress).map(drop)
}

#[test]
fn rebuild_killed_or_failing_at_any_step_leaves_the_old_site() {
    assert!(survives_every_step("rebuild_killed_or_failing", without_index, rebuild) > 12);
}

#[test]
fn a_kill_between_the_two_renames_that_windows_needs_loses_nothing() {
    let workspace = published();
    let root = workspace.path();
    let [live, aside] =
        ["published", "published.nencho-previous"].map(|name| root.join("output").join(name));
    let old = files(&live);
    fs::rename(&live, &aside).unwrap();
    let report = check(root, TODAY, &unwatched()).unwrap();
    assert_eq!((report.editions, report.mismatches.len()), (2, 0));
    issue(root, "2026-02", "2026-01-05", None, &unwatched()).unwrap();
    assert!(files(&live) == old && !aside.exists());
}
