//! Handing a month's published prices over. It reads the archive, and none of the inputs.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use crate::archive::{Archive, recovery};
use crate::disk;
use crate::export::{Format, Issued, shift_jis};
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::pricing::Month;
use crate::problem::{Error, Problem, Result};

/// What the other commands read, so that a stray file there breaks them.
const KEPT: [&str; 7] = [
    "inputs",
    "templates",
    "output/published",
    "output/withdrawn",
    "output/decisions.toml",
    "output/.gitattributes",
    "output/.work",
];

pub struct Request<'a> {
    pub month: Month,
    /// Empty for all that are published.
    pub notices: &'a [String],
    pub format: Format,
    pub shift_jis: bool,
}

/// A file to save or to send.
pub struct Export {
    pub bytes: Vec<u8>,
    pub file_name: String,
    pub kind: Format,
    /// The month's withdrawn notices, whose prices the file lacks.
    pub warnings: Vec<Problem>,
}

pub fn export(root: &Path, request: &Request) -> Result<Export> {
    Inputs::expect_at(root)?;
    Archive::read_steadily(root, |archive| export_from(root, archive, request))
}

fn export_from(root: &Path, archive: &Archive, request: &Request) -> Result<Export> {
    let Request { month, format, .. } = *request;
    let mut ids = BTreeSet::from_iter(request.notices.iter().map(String::as_str));
    let mut warnings = Vec::new();
    if ids.is_empty() {
        ids = published(archive, month);
        warnings = withdrawals(archive, month);
    }
    if ids.is_empty() {
        Error::unless_empty(warnings)?;
        return Err(Problem::of(msg!("month-is-not-published", month)).into());
    }
    let notices: Vec<Issued> = Error::gather(ids.iter().map(|id| read(archive, id, month)))?;
    if format == Format::Csv && !notices.iter().any(Issued::has_prices) {
        return Err(Problem::of(msg!("no-prices-to-export", month)).into());
    }
    let text = format.write(&notices, root)?;
    Ok(Export {
        bytes: if request.shift_jis { shift_jis(&text)? } else { text.into_bytes() },
        file_name: file_name(request),
        kind: format,
        warnings,
    })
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
    let subject = match request.notices {
        [only] => only.as_str(),
        _ => "prices",
    };
    format!("{}-{subject}.{}", request.month, request.format.extension())
}
