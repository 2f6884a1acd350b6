//! The formats of workbooks: what `import` reads in them, and what it says of those that it cannot read.

use std::io::{Cursor, Write};

use super::sheets::{recorded, without_prices};
use crate::support::*;

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(repository("tests/data/workbooks").join(name)).unwrap()
}

fn with_file(bytes: impl AsRef<[u8]>) -> Ws {
    let ws = without_prices();
    ws.write("book", bytes.as_ref());
    ws
}

fn assert_gives_the_six_windows(bytes: Vec<u8>) {
    let ws = with_file(bytes);
    ws.ok("import book");
    assert_eq!(ws.read(PRICES), recorded(0));
}

/// A sample whose link to its sheet is `target`.
fn linked_to(target: &str) -> Vec<u8> {
    rezip(&sample("workbook2.xlsx"), "xl/_rels/workbook2.xml.rels", |xml| {
        xml.replace("/xl/worksheets/sheet1.xml", target)
    })
}

#[test]
fn the_parts_of_an_xlsx_are_found_by_its_links() {
    assert_gives_the_six_windows(sample("workbook2.xlsx"));
    assert_gives_the_six_windows(sample("part-name-case.xlsx"));
    assert_gives_the_six_windows(linked_to("../xl/./worksheets/sheet1.xml"));
    with_file(linked_to("lost.xml"))
        .refuses("import book", &["not a readable .xlsx", "xl/lost.xml"]);
}

#[test]
fn a_reading_aid_and_an_escaped_line_break_are_no_part_of_a_heading() {
    let book = xlsx(&[&["適用月", "原油", "LNG", "石炭"], &["2026-04", "70100", "85100", "19050"]]);
    let ws = with_file(rezip(&book, "xl/sharedStrings.xml", |xml| {
        xml.replace(
            "<t>原油</t>",
            "<r><t>原_x000D_</t></r><r><t>油</t></r><rPh><t>見込み</t></rPh>",
        )
    }));
    ws.ok("import book");
    assert_eq!(ws.read(PRICES), recorded(5));
}

#[test]
fn a_number_is_taken_as_its_own_section_of_the_format_shows_it() {
    for name in ["format-sections.xlsx", "format-sections.ods"] {
        let ws = Ws::empty();
        ws.ok("init . --preset typed-price");
        ws.write("book", sample(name));
        ws.ok("import book").says(&[
            "2026-04: typed-price -1.23 ",
            "2026-05: typed-price -1.235 ",
            "2026-06: typed-price 0.004 ",
            "2026-09: typed-price 0.46 ",
        ]);
    }
}

#[test]
fn a_text_box_and_a_time_of_day_are_no_part_of_a_cell() {
    assert_gives_the_six_windows(sample("text-box.ods"));
    assert_gives_the_six_windows(sample("date-with-time.ods"));
}

#[test]
fn a_sheet_that_is_too_wide_is_named_and_the_others_are_read() {
    let ws = with_file(sample("wide-other-sheet.xlsx"));
    ws.ok("import book --dry-run").says(&["left out", "512 columns"]);
    ws.ok("import book --sheet 燃料");
    assert_eq!(ws.read(PRICES), recorded(0));
}

fn compound_file(stream: &str, content: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream(stream).unwrap().write_all(content).unwrap();
    file.into_inner().into_inner()
}

fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_with_a_password_is_named_as_such() {
    let manifest = ("META-INF/manifest.xml", "<m:file-entry><m:encryption-data/></m:file-entry>");
    let files = [
        compound_file("EncryptedPackage", b"sealed"),
        compound_file("Workbook", &[9, 8, 4, 0, 0, 6, 5, 0, 0x2f, 0, 2, 0, 1, 0]),
        archive(&[("content.xml", "<<sealed"), manifest]),
        archive(&[("encrypted-package", "sealed"), manifest]),
    ];
    for bytes in files {
        with_file(bytes).refuses("import book", &["has a password", "copy without the password"]);
    }
}

#[test]
fn a_format_that_is_not_read_is_named_with_the_way_out() {
    let link = r#"<Relationship Type="x/officeDocument" Target="xl/workbook.bin"/>"#;
    let cases = [
        (archive(&[("_rels/.rels", link), ("xl/workbook.bin", "")]), ".xlsb"),
        (vec![9, 0, 4, 0, 2, 0, 0x10, 0], "Excel 95 or earlier"),
        (vec![9, 2, 6, 0, 0, 0, 0x10, 0, 0, 0], "Excel 95 or earlier"),
        (vec![9, 4, 6, 0, 0, 0, 0, 1, 0, 0], "Excel 95 or earlier"),
        (compound_file("Book", &[9, 8, 4, 0, 0, 5, 5, 0]), "Excel 95 or earlier"),
        (sample("html-export.xls"), "HTML"),
    ];
    for (bytes, says) in cases {
        with_file(bytes).refuses("import book", &[says, "save it as an Excel Workbook (.xlsx)"]);
    }
}

#[test]
fn a_document_or_a_picture_is_named_as_such() {
    let cases = [
        (b"%PDF-1.7\n%\xe2\xe3".to_vec(), "a PDF"),
        (archive(&[("word/document.xml", "<w:document/>")]), "a Word file"),
        (compound_file("WordDocument", b"\xec\xa5"), "a Word file"),
        (br"{\rtf1\ansi}".to_vec(), "a Word file"),
        (archive(&[("ppt/presentation.xml", "<p:presentation/>")]), "a PowerPoint file"),
        (compound_file("PowerPoint Document", b"\x0f\0"), "a PowerPoint file"),
        (std::fs::read(repository("docs/images/month.png")).unwrap(), "an image (PNG)"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF".to_vec(), "an image (JPEG)"),
        (b"GIF89a\x01\0".to_vec(), "an image (GIF)"),
        (b"II*\0\x08\0\0\0".to_vec(), "an image (TIFF)"),
        (b"MM\0*\0\0\0\x08".to_vec(), "an image (TIFF)"),
        (b"BM\x3a\0\0\0\0\0\0\0\x36".to_vec(), "an image (BMP)"),
        (b"RIFF\x24\0\0\0WEBPVP8 ".to_vec(), "an image (WebP)"),
        (b"\0\0\0\x18ftypheic\0\0\0\0".to_vec(), "an image (HEIC)"),
    ];
    for (bytes, kind) in cases {
        let ws = with_file(bytes);
        for command in ["import book", "reconcile book"] {
            ws.refuses(command, &[&format!("this is {kind}"), "into Excel"]);
        }
    }

    let ws = with_file("BM部の表\n適用月,原油,LNG,石炭\n2026-04,70100,85100,19050\n");
    ws.ok("import book");
    let app = served::Served::start(&ws, "");
    let form = app.form("month", "読み取る").attach("files", "単価.pdf", "%PDF-1.7");
    app.follow(&form.submit()).is(422, &["これはPDFファイルです", "表をExcelにコピー"]);
}

#[test]
fn an_archive_of_too_many_parts_is_refused() {
    let names = Vec::from_iter((0..1_001).map(|number| number.to_string()));
    let parts = Vec::from_iter(names.iter().map(|name| (name.as_str(), "")));
    with_file(archive(&parts)).refuses("import book", &["limit of 1000 parts"]);
}
