//! One edition: its record against today's inputs, and its files against both.

use std::collections::HashMap;

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::report::Report;
use crate::archive::edition::{FILE, FORMAT};
use crate::archive::{Archive, Edition, IndexEntry, store};
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::notice::{Figure, Origin};
use crate::pricing::{Entry, Quantity, RowFigure, Sheet, WrittenId};
use crate::remedy::Remedy;
use crate::render::readback::Fault;
use crate::render::{NOTICE_FILES, readback};

/// What an edition's figures should be, by id.
type Expected<'a> = HashMap<&'a str, Decimal>;

/// Reads the record in `folder`, and notes if it is not the one that the index lists.
pub fn load(
    report: &mut Report,
    archive: &Archive,
    entry: &IndexEntry,
    folder: &str,
) -> Option<Edition> {
    if !archive.locate(folder).exists() {
        report.note_message(folder, msg!("edition-is-gone", date = entry.date));
        return None;
    }
    let path = format!("{folder}/{FILE}");
    let bytes = report.file(archive, &path, Some(&entry.sha256))?;
    let edition: Edition =
        store::parse(&bytes, &path).map_err(|problem| report.note_problem(problem)).ok()?;
    let is_as_listed = edition.notice == entry.notice
        && edition.month == entry.month
        && edition.edition == entry.edition
        && edition.date == entry.date;
    if !is_as_listed || !is_in_sequence(archive, entry) || edition.format > FORMAT {
        report.note_message(&path, msg!("not-the-listed-edition"));
    }
    Some(edition)
}

/// Whether it is a first edition, or the index has the one before it.
fn is_in_sequence(archive: &Archive, entry: &IndexEntry) -> bool {
    let published = archive.editions(&entry.notice, entry.month).iter();
    let withdrawals = archive.withdrawals(&entry.notice, entry.month);
    let mut of_the_month = published.chain(withdrawals.map(|withdrawal| &withdrawal.entry));
    entry.edition == 1 || of_the_month.any(|other| other.edition + 1 == entry.edition)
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
    let mut faults = Vec::new();
    let mut expected = Expected::new();
    if let Ok(notice) = inputs.notice(&edition.notice) {
        let sheet = edition.recalculated(inputs, notice).sheet;
        expected = recompute(&sheet, edition, siblings, &mut faults);
    } else {
        faults.push(Fault::plain(msg!("notice-file-is-gone", notice = edition.notice)));
    }
    for figure in &edition.figures {
        match figure.origin {
            Origin::Computed => report.recomputed += 1,
            Origin::Quoted => report.quoted += 1,
            Origin::Archived => {
                report.archived += 1;
                let earlier = archived(figure, edition, siblings);
                let same = earlier.iter().find(|value| **value == figure.value);
                if let Some(value) = same.or(earlier.last()) {
                    expected.insert(&figure.id, *value);
                } else {
                    faults.push(fault_of(&figure.id, msg!("not-in-earlier-edition")));
                }
            }
        }
    }
    faults.extend(wrong_values(edition, &expected));

    let folder = archive.path(entry);
    report.note(&format!("{folder}/{FILE}"), faults);
    files(&mut report, archive, &folder, edition, &expected);
    report
}

/// The values of a current edition's record that its `recomputed` month does not have.
pub fn outdated_values(edition: &Edition, recomputed: &Sheet) -> Vec<Fault> {
    let mut faults = Vec::new();
    let expected = recompute(recomputed, edition, &[], &mut faults);
    faults.extend(wrong_values(edition, &expected));
    faults
}

/// What to do about an edition whose inputs were edited. Only a stated value has versions.
pub fn remedy_for_edits(edition: &Edition, recomputed: &Sheet) -> Remedy {
    let month = edition.month;
    let mut edited = Vec::from_iter(&edition.inputs);
    edited.retain(|input| recomputed.named_value(&input.id) != Some(input.value));
    if !edited.is_empty() && edited.iter().all(|input| input.observed) {
        msg!("undo-or-reissue", month).into()
    } else {
        Remedy::ReviseOrReissue { month }
    }
}

fn fault_of(figure: &str, message: Message) -> Fault {
    Fault { figure: Some(figure.into()), ..Fault::plain(message) }
}

/// The record's printed and listed values that are not as expected.
fn wrong_values(edition: &Edition, expected: &Expected) -> Vec<Fault> {
    let mut faults = Vec::new();
    for figure in &edition.figures {
        faults.extend(wrong_value(&figure.id, figure.value, expected));
    }
    for (id, value) in &edition.listing.values {
        let is_also_printed = |figure: &Figure| figure.id == *id && figure.value == *value;
        if !edition.figures.iter().any(is_also_printed) {
            faults.extend(wrong_value(id, *value, expected));
        }
    }
    faults
}

fn wrong_value(id: &str, value: Decimal, expected: &Expected) -> Option<Fault> {
    let wanted = expected.get(id).filter(|wanted| **wanted != value)?;
    Fault::unless_equal(id, &value.to_string(), *wanted)
}

/// Compares an edition's files with their hashes, and their figures with `expected` or else the record.
pub fn files(
    report: &mut Report,
    archive: &Archive,
    folder: &str,
    edition: &Edition,
    expected: &Expected,
) {
    let Some(order) = edition.in_reading_order() else {
        report.note_message(&format!("{folder}/{FILE}"), msg!("has-damaged-order"));
        return;
    };
    let value_of = |figure: &Figure| *expected.get(figure.id.as_str()).unwrap_or(&figure.value);
    for name in NOTICE_FILES {
        let path = format!("{folder}/{name}");
        if archive.is_superseded_damage(edition, folder, name) {
            report.superseded_damage.push(store::place(&path).file.to_string());
            continue;
        }
        let sha256 = edition.files.get(name).map(String::as_str);
        if let Some(bytes) = report.file(archive, &path, sha256) {
            let reading = readback::read(name, &bytes);
            report.note(&path, readback::compare(&reading, &edition.figures, &order, &value_of));
        }
    }
}

/// What each of the edition's own values should be. Those that cannot be computed go to `faults`.
fn recompute<'a>(
    sheet: &Sheet,
    edition: &'a Edition,
    siblings: &[&Edition],
    faults: &mut Vec<Fault>,
) -> Expected<'a> {
    let mut expected = Expected::new();
    let acknowledged = acknowledged_by_reissue(edition, siblings);
    let mut ids_by_cause: IndexMap<Message, Vec<&str>> = IndexMap::new();
    for (id, value) in edition.values() {
        if acknowledged.get(id) == Some(&value) {
            expected.insert(id, value);
            continue;
        }
        // A tariff that no longer has any subsidy still gets nothing off.
        let is_nothing = WrittenId(id).is_of_subsidies() && sheet.named(id).is_none();
        let nothing = (is_nothing && value.is_zero()).then_some(value);
        if let Some(recomputed) = sheet.named_value(id).or(nothing) {
            expected.insert(id, recomputed);
            continue;
        }
        let gap = sheet.named(id).and_then(Entry::gap);
        let cause = gap.map_or(msg!("figure-is-gone"), |gap| gap.message.clone());
        ids_by_cause.entry(cause).or_default().push(id);
    }
    for (cause, ids) in ids_by_cause {
        let message = match ids.len() - 1 {
            0 => msg!("not-recomputable", cause),
            others => msg!("several-not-recomputable", others, cause),
        };
        faults.push(fault_of(ids[0], message));
    }
    expected
}

/// The values that the next edition, if there is one, says that this one had.
///
/// A reissue usually follows a repair of the inputs, after which the old edition cannot recompute.
/// Its values are then right if they are the ones that the reissue kept or says it replaced.
fn acknowledged_by_reissue<'a>(
    edition: &Edition,
    siblings: &[&'a Edition],
) -> IndexMap<&'a str, Decimal> {
    let Some(reissue) = siblings.iter().find(|other| is_reissue_of(other, edition)) else {
        return IndexMap::new();
    };
    let mut values = reissue.values();
    values.extend(reissue.replaced.iter().map(|(id, value)| (id.as_str(), *value)));
    values
}

fn is_reissue_of(later: &Edition, earlier: &Edition) -> bool {
    later.month == earlier.month && later.edition == earlier.edition + 1
}

/// The values that earlier editions give for a figure repeated from them.
fn archived(figure: &Figure, edition: &Edition, siblings: &[&Edition]) -> Vec<Decimal> {
    if let Some(id) = WrittenId(&figure.id).before_it_was_superseded() {
        let replaced = siblings.iter().filter(|other| is_reissue_of(edition, other));
        return replaced.filter_map(|other| printed_or_read(other, id)).collect();
    }
    let mut values = Vec::new();
    for other in siblings.iter().filter(|other| (1..=12).contains(&(edition.month - other.month))) {
        for charted in [RowFigure::Total, RowFigure::BeforeSubsidy] {
            if Quantity::History(other.month, charted.clone()).to_string() == figure.id {
                values.extend(other.listing.headline_value(&charted));
            }
        }
    }
    values
}

/// The value of a figure that an edition printed, or of an input that it only read.
fn printed_or_read(edition: &Edition, id: &str) -> Option<Decimal> {
    let printed = edition.own_figures().map(|figure| (figure.id.clone(), figure.value));
    let read = edition.inputs.iter().map(|input| (input.id.clone(), input.value));
    let respelled = edition.inputs.iter().filter_map(|input| input.as_a_plain_number());
    printed.chain(read).chain(respelled).find(|(other, _)| other == id).map(|(_, value)| value)
}
