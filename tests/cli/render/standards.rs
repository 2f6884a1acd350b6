//! The PDFs against the standards that they declare, and as a screen reader gets them.

use std::process::Command;

use crate::support::*;

fn verapdf(ws: &Ws, names: &[String]) -> String {
    tool(
        Command::new("java")
            .arg(repository("tests/verapdf/Validate.java"))
            .args(names)
            .current_dir(ws.root.join("output")),
    )
}

#[test]
#[ignore = "needs Java, with veraPDF on the CLASSPATH"]
fn verapdf_passes_every_layout_and_fails_a_broken_file() {
    let examples = Ws::examples();
    examples.ok("build 2025-04");
    for ws in [&examples, &crate::notice::overview::of_every_shape()] {
        let pdfs: Vec<String> = files(&ws.root.join("output"))
            .into_keys()
            .filter(|name| name.ends_with(".pdf"))
            .collect();
        let report = verapdf(ws, &pdfs);
        assert!(pdfs.len() >= 3 && report.matches("pass ").count() == 2 * pdfs.len(), "{report}");
    }
    let mut pdf =
        files(&examples.root.join("output"))["draft/2025-04/okinawa-low/notice.pdf"].clone();
    let at = pdf.windows(11).position(|bytes| bytes == b"Marked true").unwrap();
    pdf[at..at + 11].copy_from_slice(b"Marker true");
    examples.write("output/broken.pdf", pdf);
    assert_eq!(verapdf(&examples, &["broken.pdf".into()]).matches("FAIL ").count(), 2);
}

#[test]
fn amounts_are_tagged_as_text_with_a_spoken_sign_and_links_are_live() {
    let ws = Ws::empty();
    ws.ok("init . --preset tokyo");
    ws.edit("inputs/settings.toml", "# site_url", "site_url");
    ws.ok("build 2026-02");
    let pdf =
        String::from_utf8_lossy(&files(&ws.root)["output/draft/2026-02/tokyo-free-low/notice.pdf"])
            .replace(' ', "");
    // マイナス, as UTF-16.
    for mark in [
        "/S/Quote",
        "/Alt<FEFF30DE30A430CA30B9>",
        "/URI(https://denkigas",
        "/URI(https://www.example.co.jp/nencho/)",
    ] {
        assert!(pdf.contains(mark), "{mark}");
    }
    assert!(!pdf.contains("/S/Formula"));
}
