//! CSV that Excel opens correctly: UTF-8 with a BOM, and no text that it would run.

use std::borrow::Cow;

use crate::notice::Figure;

pub const FIGURE_COLUMNS: [&str; 4] = ["id", "label", "value", "unit"];

/// Text that a spreadsheet would take for a formula gets an apostrophe in front.
pub fn inert(text: &str) -> Cow<'_, str> {
    if text.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠', '\t']) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

pub fn table<'a>(
    columns: &[&str],
    rows: impl IntoIterator<Item = impl AsRef<[Cow<'a, str>]>>,
) -> Vec<u8> {
    const INFALLIBLE: &str = "rows of one length can be written to memory";
    let mut writer = csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());
    let head = columns.iter().map(|column| inert(column).into_owned());
    writer.write_record(head).expect(INFALLIBLE);
    for row in rows {
        writer.write_record(row.as_ref().iter().map(|cell| cell.as_bytes())).expect(INFALLIBLE);
    }
    writer.into_inner().expect(INFALLIBLE)
}

pub fn figures<'a>(figures: impl IntoIterator<Item = &'a Figure>) -> Vec<u8> {
    table(&FIGURE_COLUMNS, figures.into_iter().map(figure_row))
}

fn figure_row(figure: &Figure) -> [Cow<'_, str>; 4] {
    [inert(&figure.id), inert(&figure.label), figure.value.to_string().into(), inert(&figure.unit)]
}
