//! What `check` found.

use serde::Serialize;

use super::corrections::LaterCorrection;
use crate::archive::index::{INDEX_FILE, fingerprint};
use crate::archive::{Archive, store};
use crate::message::{Message, msg};
use crate::problem::Problem;
use crate::render::readback::Fault;

/// A fault in one published file.
pub struct Mismatch {
    /// From the workspace's root.
    pub file: String,
    pub fault: Fault,
}

/// A current edition that was forced past a guard.
#[derive(Serialize)]
pub struct ForcedEdition {
    /// Its address, as `MONTH/NOTICE`.
    pub edition: String,
    /// What the guard said.
    pub message: String,
    /// Whether it needed no `--force` of its own, since the month before had passed the same guard.
    pub inherited: bool,
}

#[derive(Default)]
pub struct Report {
    pub editions: usize,
    pub recomputed: usize,
    /// Figures that are compared with the inputs, since nothing derives them.
    pub quoted: usize,
    /// Figures repeated from earlier editions, and compared with those.
    pub archived: usize,
    pub mismatches: Vec<Mismatch>,
    /// The current editions that a later correction of the statistics would move.
    pub later: Vec<LaterCorrection>,
    /// Withdrawn editions, whose files are compared with their records alone.
    pub withdrawn: usize,
    pub forced: Vec<ForcedEdition>,
    /// The files of replaced editions that were lost or altered, as their reissues record.
    pub superseded_damage: Vec<String>,
    /// The approvals that editions were published under, and whose records are gone or altered.
    pub lost_approvals: Vec<Problem>,
    /// Set if git would not keep the archive.
    pub ignored: Option<Problem>,
}

impl Report {
    /// The corrections whose editions are neither reissued nor accepted.
    pub fn undecided(&self) -> impl Iterator<Item = &LaterCorrection> {
        self.later.iter().filter(|later| later.stands.is_none())
    }

    pub fn passes(&self, strict: bool) -> bool {
        let is_undecided = self.undecided().next().is_some();
        let proves_nothing = self.editions == 0 && self.ignored.is_some();
        let fails_if_strict = is_undecided || proves_nothing || !self.lost_approvals.is_empty();
        self.mismatches.is_empty() && !(strict && fails_if_strict)
    }

    /// `path` is from the published folder.
    pub(super) fn note(&mut self, path: &str, faults: impl IntoIterator<Item = Fault>) {
        for fault in faults {
            self.mismatches.push(Mismatch { file: store::place(path).file.to_string(), fault });
        }
    }

    /// Notes a fault of the file as a whole.
    pub(super) fn note_message(&mut self, path: &str, message: Message) {
        self.note(path, [Fault::plain(message)]);
    }

    pub(super) fn note_problem(&mut self, problem: Problem) {
        let place = problem.place.unwrap_or_else(|| store::place(INDEX_FILE));
        let fault = Fault {
            line: Some(place.line).filter(|line| *line > 0),
            ..Fault::plain(problem.message)
        };
        self.mismatches.push(Mismatch { file: place.file.to_string(), fault });
    }

    /// A file's bytes, noting if it is missing or does not have the recorded hash.
    pub(super) fn file(
        &mut self,
        archive: &Archive,
        path: &str,
        sha256: Option<&str>,
    ) -> Option<Vec<u8>> {
        if !archive.locate(path).exists() {
            self.note_message(path, msg!("is-missing"));
            return None;
        }
        let bytes = archive.read(path).map_err(|problem| self.note_problem(problem)).ok()?;
        if sha256 != Some(&fingerprint(path, &bytes)) {
            self.note_message(path, msg!("hash-differs"));
        }
        Some(bytes)
    }

    pub(super) fn absorb(&mut self, other: Self) {
        self.editions += other.editions;
        self.recomputed += other.recomputed;
        self.quoted += other.quoted;
        self.archived += other.archived;
        self.mismatches.extend(other.mismatches);
        self.later.extend(other.later);
        self.withdrawn += other.withdrawn;
        self.forced.extend(other.forced);
        self.lost_approvals.extend(other.lost_approvals);
        self.superseded_damage.extend(other.superseded_damage);
    }
}
