//! The two PDF engines.

use std::process::Command;

use crate::support::*;

#[test]
fn a_draft_has_the_same_bytes_on_every_run() {
    let [one, other] = ["Asia/Tokyo", "America/Los_Angeles"].map(|zone| {
        let ws = Ws::fixture("fictional");
        Run::of(ws.command("build 2025-07 --workbook").env("TZ", zone)).exits(0);
        files(&ws.root.join("output"))
    });
    assert!(one == other);
    let pdf = String::from_utf8_lossy(&one["draft/2025-07/low/notice.pdf"]).into_owned();
    for mark in [
        "<pdfaid:part>2<",
        "<pdfaid:conformance>A<",
        "<pdfuaid:part>1<",
        "/StructTreeRoot",
        "BIZUDGothic-Bold",
        "LiberationSans-Bold",
        "/FontFile2",
    ] {
        assert!(pdf.contains(mark), "{mark}");
    }
}

#[test]
fn a_missing_typst_is_an_error_only_when_it_is_asked_for() {
    let ws = Ws::fixture("minimal");
    Run::of(ws.command("build").env("NENCHO_TYPST", "no-such-typst"))
        .exits(2)
        .says(&["NENCHO_TYPST names `no-such-typst`", "hint:"]);
    Run::of(ws.command("build --pdf-engine cli").env("PATH", ""))
        .exits(2)
        .says(&["`typst` is not on the PATH", "hint:"]);
    Run::of(ws.command("publish 2025-04").env("PATH", "")).exits(0);
    Run::of(ws.command("check").env("NENCHO_TYPST", "no-such-typst")).exits(0);
}

/// `build` with a shell script in place of Typst.
#[cfg(unix)]
fn build_with_typst(ws: &Ws, version: &str, compile: &str) -> Command {
    ws.write(
        "script",
        format!("#!/bin/sh\n[ \"$1\" = --version ] && exec echo 'typst {version}'\n{compile}\n"),
    );
    // Copied by another process: a file that this one has had open may still be too busy to run.
    tool(Command::new("install").args(["script", "typst"]).current_dir(&ws.root));
    let mut command = ws.command("build");
    command.env("NENCHO_TYPST", "./typst");
    command
}

#[cfg(unix)]
#[test]
fn a_wrong_failing_or_hanging_typst_leaves_the_drafts_alone() {
    let ws = Ws::fixture("minimal");
    ws.ok("build");
    let before = files(&ws.root.join("output"));
    let cases = [
        ("0.13.1", "exit 0", "this is not Typst 0.15.x"),
        ("0.15.1", "exit 0", "Typst wrote no PDF"),
        (
            "0.15.1",
            "echo 'notice.typ:7:2: warning: unknown font' >&2",
            "templates/notice.typ:7: Typst: unknown font",
        ),
        ("0.15.1", "exec sleep 30", "did not finish within 2 seconds"),
    ];
    for (version, compile, says) in cases {
        Run::of(build_with_typst(&ws, version, compile).env("NENCHO_TYPST_TIMEOUT", "2"))
            .exits(2)
            .says(&[says, "hint:"]);
        assert!(files(&ws.root.join("output")) == before);
    }
}

#[cfg(unix)]
#[test]
fn the_next_run_clears_what_a_killed_one_gave_to_typst() {
    let ws = Ws::fixture("minimal");
    let left_over = || files(&ws.root.join("output/.work/scratch"));
    Run::of(&mut build_with_typst(&ws, "0.15.1", "kill -KILL $PPID"));
    assert!(left_over().keys().any(|name| name.ends_with("notice.typ")));
    ws.ok("build");
    assert!(left_over().is_empty());
}

#[test]
#[ignore = "needs typst 0.15 and poppler on the PATH"]
fn both_engines_give_the_same_pages_and_text() {
    for (start, months) in [(Ws::examples(), "--all"), (Ws::fixture("fictional"), "2025-07")] {
        let [cli, builtin] = ["cli", "builtin"].map(|engine| {
            let ws = start.twin();
            ws.ok(&format!("build {months} --pdf-engine {engine}"));
            ws
        });
        let drafts = files(&cli.root.join("output"));
        let pdfs: Vec<&String> = drafts.keys().filter(|name| name.ends_with(".pdf")).collect();
        assert!(pdfs.len() >= 4);
        for name in pdfs {
            let [one, other] = [&cli, &builtin].map(|ws| {
                let path = ws.root.join("output").join(name);
                let picture = Command::new("pdftoppm")
                    .args(["-r", "40", "-gray"])
                    .arg(&path)
                    .output()
                    .unwrap();
                assert!(picture.status.success(), "pdftoppm {name}: {}", picture.status);
                let info = tool(Command::new("pdfinfo").arg(&path));
                assert!(
                    info.contains("(A4)")
                        && info
                            .lines()
                            .any(|line| line.starts_with("Tagged:") && line.ends_with("yes")),
                    "{info}"
                );
                (tool(Command::new("pdftotext").arg("-layout").arg(&path).arg("-")), picture.stdout)
            });
            assert!(one.0.contains("単価") && !one.1.is_empty(), "{name}");
            assert_eq!(one.0, other.0, "{name}");
            assert!(one.1 == other.1, "the pages of {name} differ");
        }
    }
}

#[test]
#[ignore = "needs typst 0.15 on the PATH"]
fn the_real_command_line_publishes_and_reports_template_errors() {
    let ws = Ws::fixture("fictional");
    ws.ok("publish 2025-07 --pdf-engine cli");
    ws.ok("check --strict");
    ws.write(
        "templates/notice.typ",
        "\n#set document(title: \"x\")\n#set text(font: \"No Such Font\")",
    );
    ws.refuses(
        "build 2025-07 --pdf-engine cli",
        &["templates/notice.typ:3: Typst: unknown font family"],
    );
}

#[cfg(unix)]
#[test]
fn another_typst_on_the_path_is_left_alone() {
    let ws = Ws::fixture("minimal");
    drop(build_with_typst(&ws, "0.13.1", "exit 1"));
    Run::of(ws.command("build").env("PATH", &ws.root)).exits(0);
    Run::of(ws.command("build --pdf-engine cli").env("PATH", &ws.root))
        .exits(2)
        .says(&["not Typst 0.15.x"]);
}

#[test]
fn the_built_in_typst_is_given_up_on_at_the_limit() {
    let ws = Ws::fixture("minimal");
    ws.write(
        "templates/notice.typ",
        "#let all = range(9999)\n#for a in all { for b in all { for c in all {} } }",
    );
    Run::of(ws.command("publish 2025-04").env("NENCHO_TYPST_TIMEOUT", "1"))
        .exits(2)
        .says(&["did not finish within 1 second", "hint:"]);
    assert!(!ws.root.join("output/published").exists());
}
