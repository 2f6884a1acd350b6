//! A throwaway workspace on which to try changes, without a front end.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use tempfile::TempDir;

use super::proposal::Proposal;
use super::staging::Change;
use crate::disk;
use crate::inputs::Inputs;
use crate::pricing::Month;
use crate::problem::{Problem, Result};
use crate::progress::Progress;
use crate::workspace::Workspace;

pub struct Sandbox(TempDir);

pub struct Unwatched;

impl Progress for Unwatched {
    fn proceed(&self) -> Result<(), Problem> {
        Ok(())
    }
}

pub fn month(text: &str) -> Month {
    text.parse().unwrap()
}

fn files(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let found = walkdir::WalkDir::new(folder).into_iter().flatten();
    let files = found.filter(|entry| entry.file_type().is_file()).map(|file| file.into_path());
    files.map(|path| (disk::name_within(folder, &path).unwrap(), fs::read(path).unwrap())).collect()
}

impl Sandbox {
    /// A day between the bills of April and May 2026.
    pub const TODAY: NaiveDate = NaiveDate::from_ymd_opt(2026, 4, 10).unwrap();

    /// The nine-area retailer, with 2026-02 to 2026-04 published.
    pub fn published() -> Self {
        Self::of_fixture(|name| name != "README.md")
    }

    /// The same retailer, with nothing published.
    pub fn retailer() -> Self {
        Self::of_fixture(|name| name.starts_with("inputs/"))
    }

    fn of_fixture(is_wanted: fn(&str) -> bool) -> Self {
        let fixture = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/release-0.3");
        Self::copy_of(&fixture, is_wanted)
    }

    pub fn twin(&self) -> Self {
        Self::copy_of(self.root(), |_| true)
    }

    fn copy_of(folder: &Path, is_wanted: fn(&str) -> bool) -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        for (name, bytes) in files(folder).iter().filter(|(name, _)| is_wanted(name)) {
            sandbox.write(name, bytes);
        }
        sandbox
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn workspace(&self) -> Workspace {
        Workspace::open(self.root(), Self::TODAY).unwrap_or_else(|error| panic!("{error}"))
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.root().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.root().join(name)).unwrap()
    }

    /// Every input file, by its name.
    pub fn inputs(&self) -> BTreeMap<String, String> {
        let files = files(&self.root().join("inputs")).into_iter();
        files.map(|(name, bytes)| (name, String::from_utf8_lossy(&bytes).into())).collect()
    }

    /// Proposes and commits.
    pub fn try_to<C: Change>(&self, change: &C) -> Result<Proposal<C::Outcome>> {
        let lock = Inputs::lock(self.root())?;
        let proposal = self.workspace().propose(change)?;
        proposal.commit(&lock)?;
        Ok(proposal)
    }

    #[track_caller]
    pub fn make<C: Change>(&self, change: &C) -> Proposal<C::Outcome> {
        match self.try_to(change) {
            Ok(proposal) => proposal,
            Err(error) => panic!("{error}"),
        }
    }

    /// Makes a change, and returns what it did to the inputs as a unified diff, for a snapshot.
    #[track_caller]
    pub fn diff_of(&self, change: &impl Change) -> String {
        let before = self.inputs();
        self.make(change);
        let after = self.inputs();
        let mut diff = String::new();
        for name in std::collections::BTreeSet::from_iter(before.keys().chain(after.keys())) {
            let [old, new] =
                [&before, &after].map(|side| side.get(name).map_or("", String::as_str));
            let lines = similar::TextDiff::from_lines(old, new);
            diff += &lines.unified_diff().context_radius(2).header(name, name).to_string();
        }
        diff
    }

    /// Asserts that a change is refused for this cause, in English.
    #[track_caller]
    pub fn refuses(&self, change: &impl Change, cause: &str) {
        let Err(error) = self.try_to(change) else { panic!("it was not refused") };
        assert!(error.to_string().contains(cause), "no `{cause}` in:\n{error}");
    }

    #[track_caller]
    pub fn figure(&self, month_text: &str, notice: &str, id: &str) -> Decimal {
        let workspace = self.workspace();
        let notice = workspace.inputs.notice(notice).unwrap();
        let calculation = workspace.calculate(notice, month(month_text), workspace.inputs.today);
        calculation.sheet.require(id).unwrap()
    }
}
