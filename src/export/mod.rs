//! Published prices for a billing system, a web page, an e-mail or a slip, from the editions' records.

mod digest;
mod draft_mark;
mod encoding;
mod fragment;
mod issued;
mod mail;
mod repeats;
mod slip;
mod table;

use std::collections::BTreeSet;
use std::path::Path;

use self::digest::Digest;
pub use self::encoding::shift_jis;
pub use self::issued::Issued;
pub use self::mail::paragraphs;
pub use self::repeats::{disagreements, without_repeats};
use crate::inputs::Inputs;
use crate::notice::{Document, Templates};
use crate::problem::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Csv,
    Html,
    Text,
    Slip,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Html => "html",
            Self::Text | Self::Slip => "txt",
        }
    }

    /// `root` is the workspace, whose templates word the sentences.
    pub fn write(self, notices: &[Issued], root: &Path) -> Result<String> {
        match self {
            Self::Csv => Ok(table::csv(notices)),
            Self::Html => digests(notices, root, fragment::write),
            Self::Text => digests(notices, root, mail::write),
            Self::Slip => slips(notices, root),
        }
    }

    /// Whether it has a line for each price, and so nothing to say of a revision.
    pub fn lists_prices(self) -> bool {
        matches!(self, Self::Csv | Self::Slip)
    }
}

/// That of each notice, with an empty line between them.
fn digests(notices: &[Issued], root: &Path, write: fn(&Document) -> String) -> Result<String> {
    let templates = Templates::load(root)?;
    let settings = Inputs::settings_alone(root);
    let documents =
        Error::gather(notices.iter().map(|notice| {
            Digest::of(notice, settings.as_ref()).document("export.xml", &templates)
        }))?;
    Ok(Vec::from_iter(documents.iter().map(write)).join("\n"))
}

fn slips(notices: &[Issued], root: &Path) -> Result<String> {
    let templates = Templates::load(root)?;
    let tariffs = BTreeSet::from_iter(notices.iter().flat_map(Issued::tariff_ids));
    let slips = Error::gather(notices.iter().map(|notice| {
        let digest = Digest::of(notice, None).for_slips(tariffs.len() == 1);
        slip::write(&digest.document(slip::TEMPLATE, &templates)?)
    }))?;
    Ok(slips.concat())
}
