//! A workspace's `inputs/` as a whole.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::changes::Changes;
use super::folder::Folder;
use super::notice::{Body, Notice};
use super::references::References;
use super::settings::Brand;
use super::{facts, notice, plan, ranges, settings, subsidy, tariff};
use crate::disk::Lock;
use crate::pricing::{Facts, FuelFormula, Month, Period, Subsidy, Tariff, WindowRule};
use crate::problem::{Error, Place, Problem, Result, suggest};

/// A workspace's `inputs/`, read and validated.
pub struct Inputs {
    pub root: PathBuf,
    pub facts: Facts,
    pub subsidies: Vec<Arc<Subsidy>>,
    pub tariffs: Vec<Arc<Tariff>>,
    pub notices: Vec<Notice>,
    /// What `settings.toml` alone says, for pages that belong to no one notice.
    pub brand: Brand,
}

impl Inputs {
    pub fn load(root: &Path) -> Result<Self> {
        Self::load_with(root, &Changes::default())
    }

    /// Loads the workspace as it would be after `changes`.
    pub fn load_with(root: &Path, changes: &Changes) -> Result<Self> {
        Self::expect_at(root)?;
        let mut folder = Folder::new(root, changes);
        let brand = settings::read(&mut folder);
        let facts = facts::read(&mut folder);
        let subsidies = folder.each("subsidies", subsidy::KEYS, subsidy::read);
        let plans = folder.each("plans", plan::KEYS, |_, table| plan::read(table));
        let tariffs = tariff::read_all(&mut folder, &subsidies);
        let known = References { root, brand: &brand, tariffs: &tariffs, plans: &plans };
        let notices =
            folder.each("notices", &notice::keys(), |id, table| notice::read(id, table, &known));
        Error::unless_empty(folder.finish())?;
        let (subsidies, tariffs, notices) = (subsidies.items(), tariffs.items(), notices.items());
        Ok(Self { root: root.to_owned(), facts, subsidies, tariffs, notices, brand })
    }

    /// Fails unless `root` is a workspace, so that nothing is created in the wrong folder.
    pub fn expect_at(root: &Path) -> Result<()> {
        if root.join("inputs").is_dir() {
            return Ok(());
        }
        let hint = "select a workspace with `-C DIR`, or start one with `nencho init DIR`";
        Err(Place::file(root.display().to_string())
            .problem("there is no `inputs` folder here", hint)
            .into())
    }

    /// Waits for the right to change the workspace at `root`.
    pub fn lock(root: &Path) -> Result<Lock> {
        Self::expect_at(root)?;
        Ok(Lock::acquire(root)?)
    }

    pub fn notice(&self, id: &str) -> Result<&Notice, Problem> {
        self.notices.iter().find(|notice| notice.id == id).ok_or_else(|| {
            let known = self.notices.iter().map(|notice| notice.id.as_str());
            Problem::new(format!("there is no notice `{id}` in inputs/notices"), suggest(id, known))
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
            let hint = "add a file such as inputs/notices/low.toml";
            return Err(Place::file("inputs/notices").problem("there is no notice", hint).into());
        }
        Ok(issued)
    }

    /// The months in which `notice` is issued and the fuel prices for it are recorded.
    pub fn priced_months(&self, notice: &Notice) -> BTreeSet<Month> {
        if let Body::Revision(_) = notice.body {
            return BTreeSet::from([notice.period.first]);
        }
        let lags = 0..=ranges::MAX_LAG;
        let candidates =
            self.facts.averages.keys().flat_map(|w| lags.clone().map(|lag| w.last + lag));
        let candidates: BTreeSet<Month> =
            candidates.filter(|m| notice.period.contains(*m)).collect();
        let priced = |month: &Month| {
            notice.tariffs().all(|tariff| {
                let mut windows = tariff.windows(*month).map(|(window, _)| window).peekable();
                // A month that no version covers is kept, so that building it reports the gap.
                let standard = crate::pricing::WindowRule::STANDARD.window(*month);
                let recorded = |window| self.facts.averages.contains_key(&window);
                if windows.peek().is_none() { recorded(standard) } else { windows.all(recorded) }
            })
        };
        candidates.into_iter().filter(priced).collect()
    }

    /// The latest month that has fuel prices for all the selected notices issued in it.
    pub fn latest_month(&self, ids: &[String]) -> Result<Month> {
        let notices = self.select(ids)?;
        let priced: Vec<_> = notices.iter().map(|notice| self.priced_months(notice)).collect();
        let complete = |month: &&Month| {
            notices
                .iter()
                .zip(&priced)
                .all(|(n, own)| own.contains(month) || !n.period.contains(**month))
        };
        let months = || priced.iter().flatten();
        months().filter(complete).max().or(months().max()).copied().ok_or_else(|| {
            let hint = "add a notice in inputs/notices, and run `nencho add MONTH --crude N --lng N --coal N`";
            Place::file(crate::pricing::FUEL_PRICES_FILE).problem("no notice has fuel prices for any month", hint).into()
        })
    }
}

impl Inputs {
    /// The formulas of a billing month's notices, each with its window.
    pub fn formulas_of(&self, month: Month) -> Vec<(Period, &FuelFormula)> {
        let issued = self.notices.iter().filter(|notice| notice.period.contains(month));
        issued
            .flat_map(|notice| notice.tariffs())
            .flat_map(|tariff| tariff.windows(month))
            .collect()
    }

    /// The window that a billing month's prices are for. Where tariffs differ, the usual one.
    pub fn window_of(&self, month: Month) -> Result<Period, Problem> {
        let windows: BTreeSet<Period> =
            self.formulas_of(month).into_iter().map(|(window, _)| window).collect();
        let (windows, standard) = (Vec::from_iter(windows), WindowRule::STANDARD.window(month));
        match windows[..] {
            [only] => Ok(only),
            _ if windows.is_empty() || windows.contains(&standard) => Ok(standard),
            _ => Err(Problem::new(
                format!(
                    "the tariffs use several windows for {month}, such as {} and {}",
                    windows[0], windows[1]
                ),
                "name the window: `add --window`, or a 算定期間 column",
            )),
        }
    }
}
