//! Published prices for a billing system, a web page or an e-mail, from the editions' records alone.

mod digest;
mod encoding;
mod fragment;
mod issued;
mod mail;
mod table;

use std::path::Path;

pub use self::encoding::shift_jis;
pub use self::issued::Issued;
pub use self::mail::paragraphs;
use crate::notice::{Document, Templates};
use crate::problem::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Csv,
    Html,
    Text,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Html => "html",
            Self::Text => "txt",
        }
    }

    /// `root` is the workspace, whose templates word the sentences.
    pub fn write(self, notices: &[Issued], root: &Path) -> Result<String> {
        match self {
            Self::Csv => Ok(table::csv(notices)),
            Self::Html => digests(notices, root, fragment::write),
            Self::Text => digests(notices, root, mail::write),
        }
    }
}

/// That of each notice, with an empty line between them.
fn digests(notices: &[Issued], root: &Path, write: fn(&Document) -> String) -> Result<String> {
    let templates = Templates::load(root)?;
    let documents =
        Error::gather(notices.iter().map(|notice| digest::compose(notice, &templates)))?;
    Ok(Vec::from_iter(documents.iter().map(write)).join("\n"))
}
