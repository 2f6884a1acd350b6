//! A workspace's `inputs/` as a whole.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use chrono::NaiveDate;

use super::changes::Changes;
use super::folder::Folder;
use super::keys::{plan_file, subsidy_file};
use super::notice::Notice;
use super::references::References;
use super::settings::Brand;
use super::stated::{self, Statement};
use super::table_words::{self, TableWords};
use super::{OddDay, StrayCopy, days_off, facts, includes, notice, plan, settings, subsidy};
use crate::disk::{Lock, journal};
use crate::message::msg;
use crate::pricing::{Facts, Month, Plan, Subsidy, Tariff};
use crate::problem::{Error, Place, Problem, Result, suggest};

/// A workspace's `inputs/`, read and validated.
pub struct Inputs {
    pub root: PathBuf,
    /// The day on which they are read, as the front end gives it.
    pub today: NaiveDate,
    pub facts: Facts,
    pub subsidies: Vec<Arc<Subsidy>>,
    pub tariffs: Vec<Arc<Tariff>>,
    /// The ids of the tariffs that each file with `areas` makes, in its order.
    pub families: BTreeMap<String, Vec<String>>,
    /// Each with its id.
    pub plans: Vec<(String, Arc<Plan>)>,
    pub notices: Vec<Notice>,
    /// Prices from a second source. No figure depends on them.
    pub stated: Vec<Statement>,
    pub table_words: Vec<TableWords>,
    /// What `settings.toml` alone says, for pages that belong to no one notice.
    pub brand: Brand,
    /// What was read without complaint, but may not be meant. The guards question these.
    pub odd_days: Vec<OddDay>,
    pub copies: Vec<StrayCopy>,
}

impl Inputs {
    pub fn load(root: &Path, today: NaiveDate) -> Result<Self> {
        if journal::is_open(root) {
            // Whoever gets the lock finds the change finished, or takes it back.
            drop(Self::lock(root)?);
        }
        Self::load_with(root, today, &Changes::default())
    }

    /// The inputs as they would be after `changes`.
    pub fn after(&self, changes: &Changes) -> Result<Self> {
        Self::load_with(&self.root, self.today, changes)
    }

    /// The inputs on disk, with `changes` laid over them.
    pub fn load_with(root: &Path, today: NaiveDate, changes: &Changes) -> Result<Self> {
        Self::expect_at(root)?;
        let mut folder = Folder::new(root, changes);
        let brand = settings::read(&mut folder);
        let facts = facts::read(&mut folder);
        let subsidies = folder.each("subsidies", subsidy_file::ALL, subsidy::read);
        let plans = folder.each("plans", plan_file::ALL, |_, table| plan::read(table));
        let days_off = folder.each("days-off", &days_off::keys(), |_, table| days_off::read(table));
        let tariffs = includes::read_all(&mut folder, &subsidies, &days_off);
        let known = References { root, brand: &brand, tariffs: &tariffs, plans: &plans };
        let notices =
            folder.each("notices", &notice::keys(), |id, table| notice::read(id, table, &known));
        let stated = stated::read(&mut folder, &tariffs.by_id);
        let table_words = table_words::read(&mut folder);
        let odd_days = std::mem::take(&mut folder.odd_days);
        let copies = std::mem::take(&mut folder.copies);
        Error::unless_empty(folder.finish())?;
        let subsidies = subsidies.items();
        let families = tariffs.families;
        let tariffs = tariffs.by_id.items();
        let plans = plans.items.into_iter().filter_map(|(id, plan)| Some((id, plan?))).collect();
        let notices = notices.items();
        Ok(Self {
            root: root.to_owned(),
            today,
            facts,
            subsidies,
            tariffs,
            families,
            plans,
            notices,
            stated,
            table_words,
            brand,
            odd_days,
            copies,
        })
    }

    /// What `settings.toml` says, whatever state the other inputs are in. `None` if it has a fault.
    pub fn settings_alone(root: &Path) -> Option<Brand> {
        let changes = Changes::default();
        let mut folder = Folder::new(root, &changes);
        let brand = settings::read(&mut folder);
        folder.problems.is_empty().then_some(brand)
    }

    /// Fails unless `root` is a workspace, so that nothing is created in the wrong folder.
    pub fn expect_at(root: &Path) -> Result<()> {
        if root.join("inputs").is_dir() {
            return Ok(());
        }
        let hint = msg!("select-workspace");
        Err(Place::file(root.display().to_string()).problem(msg!("not-a-workspace"), hint).into())
    }

    /// Waits for the right to change the workspace at `root`.
    pub fn lock(root: &Path) -> Result<Lock> {
        Self::expect_at(root)?;
        let lock = Lock::acquire(root)?;
        journal::take_back(root)?;
        Ok(lock)
    }

    pub fn notice(&self, id: &str) -> Result<&Notice, Problem> {
        self.notices.iter().find(|notice| notice.id == id).ok_or_else(|| {
            let known = self.notices.iter().map(|notice| notice.id.as_str());
            Problem::new(msg!("no-such-notice", id), suggest(id, known))
        })
    }

    /// The notices named by `ids`, or all of them if there is no id.
    pub fn select(&self, ids: &[String]) -> Result<Vec<&Notice>> {
        Error::gather(ids.iter().map(|id| Ok(self.notice(id)?)))?;
        Ok(self
            .notices
            .iter()
            .filter(|notice| ids.is_empty() || ids.contains(&notice.id))
            .collect())
    }

    /// The selected notices that are issued in `month`. One that is named must be.
    pub fn issued_in(&self, month: Month, ids: &[String]) -> Result<Vec<&Notice>> {
        let (issued, idle): (Vec<_>, Vec<_>) =
            self.select(ids)?.into_iter().partition(|notice| notice.period.contains(month));
        if !ids.is_empty() || issued.is_empty() {
            Error::unless_empty(idle.iter().map(|notice| notice.not_issued_in(month)))?;
        }
        if issued.is_empty() {
            let hint = msg!("add-notice-file");
            return Err(Place::file("inputs/notices").problem(msg!("no-notices"), hint).into());
        }
        Ok(issued)
    }
}
