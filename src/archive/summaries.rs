//! What the site needs of one notice's editions, kept between runs so that `publish` need not read
//! every record. It is only a copy: without it, or with a damaged one, the records are read.
//!
//! Each line holds a record's hash, the hash of its summary, and the summary as JSON.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use super::edition::Summary;
use super::index::IndexEntry;
use super::store::Archive;
use crate::disk;
use crate::problem::Problem;

impl Archive {
    /// The summaries of `entries`, which are all one notice's, with no values but their prices.
    /// With `afresh`, each is from its record.
    pub fn summaries(&self, entries: &[IndexEntry], afresh: bool) -> Result<Vec<Summary>, Problem> {
        let Some(first) = entries.first() else { return Ok(Vec::new()) };
        let version = env!("CARGO_PKG_VERSION");
        let path = self.locate(&format!("../.work/summaries-{version}/{}", first.notice));
        let text =
            if afresh { String::new() } else { fs::read_to_string(&path).unwrap_or_default() };
        let copies: HashMap<&str, &str> =
            text.lines().filter_map(|line| line.split_once(' ')).collect();

        let mut new_lines = String::new();
        let summaries = self.copied_or_read(entries, &copies, &mut new_lines);
        // A copy that cannot be written only costs time.
        if disk::create_parent(&path).is_ok() {
            let _ = if afresh { fs::write(&path, new_lines) } else { append(&path, &new_lines) };
        }
        summaries
    }

    /// Adds a line to `new_lines` for each summary that had to be read from its record.
    fn copied_or_read(
        &self,
        entries: &[IndexEntry],
        copies: &HashMap<&str, &str>,
        new_lines: &mut String,
    ) -> Result<Vec<Summary>, Problem> {
        let mut summaries = Vec::new();
        for entry in entries {
            if let Some(copy) = copies.get(entry.sha256.as_str()).and_then(|copy| intact(copy)) {
                summaries.push(copy);
            } else {
                let mut summary = self.summary(entry)?;
                summary.listing.keep_only_prices();
                new_lines.push_str(&line(entry, &summary));
                summaries.push(summary);
            }
        }
        Ok(summaries)
    }
}

/// The summary in what follows a line's first hash, unless it is damaged.
fn intact(copy: &str) -> Option<Summary> {
    let (hash, json) = copy.split_once(' ')?;
    if hash != disk::sha256(json.as_bytes()) {
        return None;
    }
    serde_json::from_str(json).ok()
}

/// It starts with its line break, so that it never joins a line that a killed run left unfinished.
fn line(entry: &IndexEntry, summary: &Summary) -> String {
    let json = serde_json::to_string(summary).expect("a summary is plain data");
    format!("\n{} {} {json}", entry.sha256, disk::sha256(json.as_bytes()))
}

fn append(path: &Path, text: &str) -> io::Result<()> {
    File::options().create(true).append(true).open(path)?.write_all(text.as_bytes())
}
