//! What the site needs of one notice's editions, kept between runs so that `publish` need not read
//! every record. It is only a copy: without it, or with a damaged one, the records are read.

use std::collections::HashMap;

use super::edition::Summary;
use super::index::IndexEntry;
use super::store::Archive;
use crate::disk;
use crate::problem::Problem;

impl Archive {
    /// The summaries of `entries`, which are all one notice's. With `afresh`, each is from its record.
    pub fn summaries(&self, entries: &[IndexEntry], afresh: bool) -> Result<Vec<Summary>, Problem> {
        let Some(first) = entries.first() else { return Ok(Vec::new()) };
        let path = self.locate(&format!(
            "../.work/summaries-{}/{}",
            env!("CARGO_PKG_VERSION"),
            first.notice
        ));
        let text = std::fs::read_to_string(&path).ok().filter(|_| !afresh).unwrap_or_default();
        let kept: HashMap<&str, &str> =
            text.lines().filter_map(|line| line.split_once(' ')).collect();
        let mut added = String::new();
        let summary = |entry: &IndexEntry| {
            let copy = kept.get(entry.sha256.as_str()).and_then(|rest| rest.split_once(' '));
            let sound = copy.filter(|(hash, json)| *hash == disk::sha256(json.as_bytes()));
            if let Some(summary) = sound.and_then(|(_, json)| serde_json::from_str(json).ok()) {
                return Ok(summary);
            }
            let summary = self.summary(entry)?;
            let json = serde_json::to_string(&summary).expect("a summary is plain data");
            added += &format!("\n{} {} {json}", entry.sha256, disk::sha256(json.as_bytes()));
            Ok(summary)
        };
        let summaries = entries.iter().map(summary).collect();
        // A copy that cannot be written only costs time.
        let _ = disk::create_parent(&path).map(|_| {
            let file = std::fs::File::options()
                .create(true)
                .write(true)
                .append(!afresh)
                .truncate(afresh)
                .open(&path);
            file.and_then(|mut file| std::io::Write::write_all(&mut file, added.as_bytes()))
        });
        summaries
    }
}
