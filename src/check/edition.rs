//! One edition: its record against today's inputs, and its files against both.

use std::collections::HashMap;

use rust_decimal::Decimal;

use super::report::Report;
use crate::archive::edition::{FILE, FORMAT};
use crate::archive::{Archive, Edition, IndexEntry, store};
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::notice::{Calculation, Figure, Origin};
use crate::pricing::{Quantity, RowFigure, WrittenId};
use crate::render::readback::Fault;
use crate::render::{NOTICE_FILES, readback};

pub fn load(
    report: &mut Report,
    archive: &Archive,
    entry: &IndexEntry,
    folder: &str,
) -> Option<Edition> {
    if !archive.locate(folder).exists() {
        report.note(folder, [Fault::plain(msg!("edition-is-gone", date = entry.date))]);
        return None;
    }
    let path = format!("{folder}/{FILE}");
    let bytes = report.file(archive, &path, Some(&entry.sha256))?;
    let edition: Edition =
        store::parse(&bytes, &path).map_err(|problem| report.note_problem(problem)).ok()?;
    let is_first_or_follows = entry.edition == 1
        || archive
            .editions(&entry.notice, entry.month)
            .iter()
            .chain(
                archive.withdrawals(&entry.notice, entry.month).map(|withdrawal| &withdrawal.entry),
            )
            .any(|other| other.edition + 1 == entry.edition);
    let as_listed = (&edition.notice, edition.month, edition.edition, edition.date)
        == (&entry.notice, entry.month, entry.edition, entry.date);
    if !as_listed || !is_first_or_follows || edition.format > FORMAT {
        report.note(&path, [Fault::plain(msg!("not-the-listed-edition"))]);
    }
    Some(edition)
}

/// `siblings` are all the editions of the same notice.
pub fn check(
    inputs: &Inputs,
    archive: &Archive,
    entry: &IndexEntry,
    edition: &Edition,
    siblings: &[&Edition],
) -> Report {
    let mut report = Report { editions: 1, ..Report::default() };
    let folder = archive.path(entry);
    let record = format!("{folder}/{FILE}");
    let mut expected = recompute(inputs, edition, siblings, |fault| report.note(&record, [fault]));
    for figure in &edition.figures {
        match figure.origin {
            Origin::Computed => report.recomputed += 1,
            Origin::Quoted => report.quoted += 1,
            Origin::Archived => {
                report.archived += 1;
                let earlier = archived(figure, edition, siblings);
                let value = earlier.iter().find(|value| **value == figure.value).or(earlier.last());
                match value {
                    Some(value) => drop(expected.insert(&figure.id, *value)),
                    None => report.note(
                        &record,
                        [Fault {
                            figure: Some(figure.id.clone()),
                            ..Fault::plain(msg!("not-in-earlier-edition"))
                        }],
                    ),
                }
            }
        }
    }
    let listed =
        edition.listing.values.iter().filter(|(id, value)| {
            !edition.figures.iter().any(|f| f.id == **id && f.value == **value)
        });
    for (id, value) in
        edition.figures.iter().map(|figure| (&figure.id, &figure.value)).chain(listed)
    {
        let wanted = expected.get(id.as_str()).filter(|wanted| *wanted != value);
        report.note(
            &record,
            wanted.and_then(|wanted| Fault::unless_equal(id, &value.to_string(), *wanted)),
        );
    }
    files(&mut report, archive, &folder, edition, &expected);
    report
}

/// Compares an edition's files with their hashes, and their figures with `expected` or else the record.
pub fn files(
    report: &mut Report,
    archive: &Archive,
    folder: &str,
    edition: &Edition,
    expected: &HashMap<&str, Decimal>,
) {
    let Some(order) = edition.in_reading_order() else {
        return report.note(&format!("{folder}/{FILE}"), [Fault::plain(msg!("has-damaged-order"))]);
    };
    for name in NOTICE_FILES {
        let path = format!("{folder}/{name}");
        let Some(bytes) = report.file(archive, &path, edition.files.get(name).map(String::as_str))
        else {
            continue;
        };
        let expected =
            |figure: &Figure| expected.get(figure.id.as_str()).copied().unwrap_or(figure.value);
        report.note(
            &path,
            readback::compare(&readback::read(name, &bytes), &edition.figures, &order, &expected),
        );
    }
}

/// What each of the edition's own values should be.
fn recompute<'a>(
    inputs: &Inputs,
    edition: &'a Edition,
    siblings: &[&Edition],
    mut note: impl FnMut(Fault),
) -> HashMap<&'a str, Decimal> {
    let Ok(notice) = inputs.notice(&edition.notice) else {
        note(Fault::plain(msg!("notice-file-is-gone", notice = edition.notice)));
        return HashMap::new();
    };
    let sheet = Calculation::new(inputs, notice, edition.month, edition.dates()).sheet;
    // A reissue usually follows a repair of the inputs, after which the old edition cannot
    // recompute. Its values are then right if they are the ones that the reissue says it replaced.
    let successor = siblings
        .iter()
        .find(|other| other.month == edition.month && other.edition == edition.edition + 1);
    let inherited = successor.map(|successor| (successor, successor.values()));
    let acknowledged = |id: &str| {
        inherited
            .as_ref()
            .and_then(|(successor, values)| successor.replaced.get(id).or(values.get(id)).copied())
    };
    let (mut expected, mut causes) =
        (HashMap::new(), indexmap::IndexMap::<Message, Vec<&str>>::new());
    for (id, value) in edition.values() {
        match (acknowledged(id) == Some(value), sheet.named(id).map(|entry| &entry.value)) {
            (true, _) => drop(expected.insert(id, value)),
            (_, Some(Ok(recomputed))) => drop(expected.insert(id, *recomputed)),
            (_, Some(Err(gap))) => causes.entry(gap.message.clone()).or_default().push(id),
            (_, None) => causes.entry(msg!("figure-is-gone")).or_default().push(id),
        }
    }
    for (cause, ids) in causes {
        let message = match ids.len() - 1 {
            0 => msg!("not-recomputable", cause),
            others => msg!("several-not-recomputable", others, cause),
        };
        note(Fault { figure: Some(ids[0].into()), ..Fault::plain(message) });
    }
    expected
}

/// The values that earlier editions give for a figure repeated from them.
fn archived(figure: &Figure, edition: &Edition, siblings: &[&Edition]) -> Vec<Decimal> {
    if let Some(id) = WrittenId(&figure.id).before_it_was_superseded() {
        let before = siblings
            .iter()
            .filter(|other| other.month == edition.month && other.edition + 1 == edition.edition);
        return before
            .flat_map(|other| other.own_figures())
            .filter(|old| old.id == id)
            .map(|old| old.value)
            .collect();
    }
    let mut values = Vec::new();
    for other in siblings.iter().filter(|other| (1..=12).contains(&(edition.month - other.month))) {
        for charted in [RowFigure::Total, RowFigure::BeforeSubsidy] {
            if Quantity::History(other.month, charted.clone()).to_string() == figure.id {
                values.extend(other.listing.headline_value(&charted.to_string()));
            }
        }
    }
    values
}
