//! Handing prices over. Published ones come from the archive, and need none of the inputs.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};

use super::open::Workspace;
use super::{publish_request, workers};
use crate::archive::{Archive, recovery};
use crate::disk;
use crate::export::{Format, Issued, disagreements, shift_jis, without_repeats};
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::notice::Templates;
use crate::pricing::{Area, Month, Period};
use crate::problem::{Error, Problem, Result};

/// What the other commands read, so that a stray file there breaks them.
const KEPT: [&str; 8] = [
    "inputs",
    "templates",
    "output/published",
    "output/withdrawn",
    "output/approvals.toml",
    "output/decisions.toml",
    "output/.gitattributes",
    "output/.work",
];

pub struct Request<'a> {
    pub months: Period,
    /// Empty for all that are published.
    pub notices: &'a [String],
    /// The id of a tariff, or of a file with `areas`.
    pub tariff: Option<&'a str>,
    /// Whether a price that two notices print stands once, as it always does for a tariff or a slip.
    pub each_price_once: bool,
    pub format: Format,
    pub shift_jis: bool,
}

/// A file to save or to send.
pub struct Export {
    pub bytes: Vec<u8>,
    pub file_name: String,
    pub kind: Format,
    /// The withdrawn notices and the unpublished months, whose prices the file lacks.
    pub warnings: Vec<Problem>,
}

pub fn export(root: &Path, request: &Request) -> Result<Export> {
    Inputs::expect_at(root)?;
    Archive::read_steadily(root, |archive| export_from(root, archive, request))
}

fn export_from(root: &Path, archive: &Archive, request: &Request) -> Result<Export> {
    let mut warnings = Vec::new();
    let notices = match request.months.length() {
        1 => of_one_month(archive, request, &mut warnings)?,
        _ => of_several_months(archive, request, &mut warnings)?,
    };
    written(root, notices, request, warnings)
}

impl Workspace {
    /// The months as they would be once they are published, marked as a draft.
    pub fn export_draft(&self, request: &Request) -> Result<Export> {
        let root = &self.inputs.root;
        let templates = Templates::load(root)?;
        let mut notices = Vec::new();
        for month in request.months.months() {
            notices.extend(self.drafts_of(month, request.notices, &templates)?);
        }
        if notices.is_empty() {
            return Err(Problem::of(msg!("no-drafts-to-export", months = request.months)).into());
        }
        let export = written(root, notices, request, Vec::new())?;
        Ok(Export { file_name: format!("draft-{}", export.file_name), ..export })
    }

    fn drafts_of(
        &self,
        month: Month,
        ids: &[String],
        templates: &Templates,
    ) -> Result<Vec<Issued>> {
        let publishing = publish_request::Request::plain(month);
        let maker = self.edition_maker(templates, &publishing);
        let mut notices = self.to_publish(month, ids)?;
        notices.sort_by_key(|notice| &notice.id);
        let records =
            workers::map(&notices, |notice| maker.record_to_be(&maker.calculate(notice, month)));
        let records = Error::gather(records)?.into_iter().flatten();
        Ok(records.map(|record| Issued::draft(&self.archive, record)).collect::<Result<_, _>>()?)
    }
}

fn written(
    root: &Path,
    notices: Vec<Issued>,
    request: &Request,
    mut warnings: Vec<Problem>,
) -> Result<Export> {
    let Request { months, format, .. } = *request;
    let notices = narrowed(notices, request)?;
    warnings.extend(gaps(&notices, months));
    warnings.extend(disagreements(&notices));
    if format.lists_prices() && !notices.iter().any(Issued::has_prices) {
        return Err(
            Problem::of(msg!("no-prices-to-export", month = notices[0].edition.month)).into()
        );
    }
    let text = format.write(&notices, root)?;
    Ok(Export {
        bytes: if request.shift_jis { shift_jis(&text)? } else { text.into_bytes() },
        file_name: file_name(request),
        kind: format,
        warnings,
    })
}

/// There is at least one notice.
fn of_one_month(
    archive: &Archive,
    request: &Request,
    warnings: &mut Vec<Problem>,
) -> Result<Vec<Issued>> {
    let month = request.months.first;
    let mut ids = BTreeSet::from_iter(request.notices.iter().map(String::as_str));
    if ids.is_empty() {
        ids = published(archive, month);
        warnings.extend(withdrawals(archive, month));
    }
    if ids.is_empty() {
        Error::unless_empty(std::mem::take(warnings))?;
        return Err(Problem::of(msg!("month-is-not-published", month)).into());
    }
    Error::gather(ids.iter().map(|id| read(archive, id, month)))
}

/// There is at least one notice. One that is asked for need not have every month.
fn of_several_months(
    archive: &Archive,
    request: &Request,
    warnings: &mut Vec<Problem>,
) -> Result<Vec<Issued>> {
    let Request { months, notices, .. } = *request;
    let is_asked = |(month, id): &(Month, &String)| {
        months.contains(*month) && (notices.is_empty() || notices.contains(id))
    };
    let editions = archive.index.editions.iter().map(|entry| (entry.month, &entry.notice));
    let found = BTreeSet::from_iter(editions.filter(is_asked));
    let withdrawn = archive.index.withdrawn.iter().map(|it| (it.entry.month, &it.entry.notice));
    let withdrawn = BTreeSet::from_iter(withdrawn.filter(is_asked));
    warnings.extend(withdrawn.into_iter().filter_map(|(month, id)| withdrawal(archive, id, month)));

    let months = months.to_string();
    if let Some(id) = notices.iter().find(|id| found.iter().all(|(_, other)| other != id)) {
        return Err(
            Problem::of(msg!("notice-has-none-of-the-months", id = id.as_str(), months)).into()
        );
    }
    if found.is_empty() {
        return Err(Problem::of(msg!("months-are-not-published", months)).into());
    }
    Error::gather(found.into_iter().map(|(month, id)| read(archive, id, month)))
}

/// With the tariff that is asked for, and without repeats where those are not wanted.
fn narrowed(mut notices: Vec<Issued>, request: &Request) -> Result<Vec<Issued>> {
    if let Some(id) = request.tariff {
        let known = BTreeSet::from_iter(notices.iter().flat_map(Issued::tariff_ids));
        let wanted = match known.contains(id) {
            true => vec![id.to_owned()],
            false => Area::supplied().map(|area| format!("{id}-{}", area.key())).collect(),
        };
        let is_wanted = |tariff: &str| wanted.iter().any(|id| id == tariff);
        notices = notices.into_iter().filter_map(|notice| notice.narrowed(is_wanted)).collect();
        if notices.is_empty() {
            let months = request.months.to_string();
            let published = Message::joined(known.iter().map(String::as_str), ", ");
            return Err(Problem::of(msg!("tariff-is-not-exported", id, months, published)).into());
        }
    }
    if !(request.each_price_once || request.tariff.is_some() || request.format == Format::Slip) {
        return Ok(notices);
    }
    let mut by_month: BTreeMap<Month, Vec<Issued>> = BTreeMap::new();
    for notice in notices {
        by_month.entry(notice.edition.month).or_default().push(notice);
    }
    Ok(by_month.into_values().flat_map(without_repeats).collect())
}

/// A warning for each run of months that the export has nothing of.
fn gaps(notices: &[Issued], months: Period) -> Vec<Problem> {
    let mut gaps = vec![months];
    for notice in notices {
        let exported = Period::single(notice.edition.month);
        gaps = gaps.into_iter().flat_map(|gap| gap.without(exported)).collect();
    }
    let warning = |gap: &Period| msg!("months-are-not-exported", months = gap.to_string());
    gaps.iter().map(warning).map(Problem::of).collect()
}

/// Refuses to save an export over an input or an edition, or where they are or will be kept.
pub fn expect_free(root: &Path, path: &Path) -> Result<(), Problem> {
    let target = resolved(path);
    let mut kept = KEPT.iter().chain(&recovery::RESERVED).map(|name| resolved(&root.join(name)));
    if kept.any(|kept| target.starts_with(kept)) {
        return Err(Problem::of(msg!("export-into-workspace", path = disk::shown(path))));
    }
    Ok(())
}

/// Where a file would come to lie, through links and through folders that do not exist yet.
/// It is in lower case on the systems that do not tell capitals apart.
fn resolved(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let mut place = followed(&absolute, MOST_LINKS);
    if cfg!(any(windows, target_os = "macos")) {
        place.as_mut_os_string().make_ascii_lowercase();
    }
    place
}

fn followed(path: &Path, links_left: usize) -> PathBuf {
    let mut place = PathBuf::new();
    for step in path.components() {
        if step == Component::ParentDir {
            place.pop();
            continue;
        }
        let next = place.join(step);
        place = match (next.canonicalize(), next.read_link()) {
            (Ok(real), _) if next.has_root() => real,
            (_, Ok(target)) if links_left > 0 => followed(&place.join(target), links_left - 1),
            _ => next,
        };
    }
    place
}

fn published(archive: &Archive, month: Month) -> BTreeSet<&str> {
    let of_month = archive.index.editions.iter().filter(|entry| entry.month == month);
    of_month.map(|entry| entry.notice.as_str()).collect()
}

/// The notice's current edition, if it is whole.
fn read(archive: &Archive, id: &str, month: Month) -> Result<Issued> {
    let Some(entry) = archive.current(id, month) else {
        let published = Message::joined(published(archive, month), ", ");
        let unpublished = Problem::of(msg!("notice-is-not-published", id, month, published));
        return Err(withdrawal(archive, id, month).unwrap_or(unpublished).into());
    };
    let notice = Issued::read(archive, entry)?;
    Error::unless_empty(archive.damaged_files(&notice.edition))?;
    Ok(notice)
}

fn withdrawals(archive: &Archive, month: Month) -> Vec<Problem> {
    let ids = archive.index.withdrawn.iter().map(|withdrawal| &withdrawal.entry.notice);
    BTreeSet::from_iter(ids).into_iter().filter_map(|id| withdrawal(archive, id, month)).collect()
}

fn withdrawal(archive: &Archive, id: &str, month: Month) -> Option<Problem> {
    let date = archive.standing_withdrawal(id, month)?.withdrawn_on;
    Some(Problem::of(msg!("withdrawn-is-not-exported", id, month, date)))
}

fn file_name(request: &Request) -> String {
    let subject = match (request.tariff, request.notices) {
        (Some(tariff), _) => tariff,
        (None, [only]) => only.as_str(),
        _ => "prices",
    };
    let months = request.months.to_string().replace("..", "_");
    let kind = if request.format == Format::Slip { "-slip" } else { "" };
    format!("{months}-{subject}{kind}.{}", request.format.extension())
}
