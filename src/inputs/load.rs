//! A workspace's `inputs/` as a whole.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use chrono::NaiveDate;

use super::changes::Changes;
use super::folder::Folder;
use super::notice::{Body, Notice};
use super::references::References;
use super::settings::Brand;
use super::{days_off, facts, includes, notice, plan, ranges, settings, subsidy};
use crate::disk::Lock;
use crate::message::msg;
use crate::pricing::{
    Facts, Fuel, Method, Month, MonthKind, Need, Period, Subsidy, Tariff, WindowRule,
};
use crate::problem::{Error, Place, Problem, Result, suggest};

/// A workspace's `inputs/`, read and validated.
pub struct Inputs {
    pub root: PathBuf,
    /// The day on which they are read, as the front end gives it.
    pub today: NaiveDate,
    pub facts: Facts,
    pub subsidies: Vec<Arc<Subsidy>>,
    pub tariffs: Vec<Arc<Tariff>>,
    pub notices: Vec<Notice>,
    /// What `settings.toml` alone says, for pages that belong to no one notice.
    pub brand: Brand,
    text: String,
}

impl Inputs {
    pub fn load(root: &Path, today: NaiveDate) -> Result<Self> {
        Self::load_with(root, today, &Changes::default())
    }

    /// The inputs as they would be after `changes`.
    pub fn after(&self, changes: &Changes) -> Result<Self> {
        Self::load_with(&self.root, self.today, changes)
    }

    fn load_with(root: &Path, today: NaiveDate, changes: &Changes) -> Result<Self> {
        Self::expect_at(root)?;
        let mut folder = Folder::new(root, changes);
        let brand = settings::read(&mut folder);
        let facts = facts::read(&mut folder);
        let subsidies = folder.each("subsidies", subsidy::KEYS, subsidy::read);
        let plans = folder.each("plans", plan::KEYS, |_, table| plan::read(table));
        let days_off = folder.each("days-off", days_off::KEYS, |_, table| days_off::read(table));
        let (tariffs, flaws) = includes::read_all(&mut folder, &subsidies, &days_off);
        let known =
            References { root, brand: &brand, tariffs: &tariffs, flaws: &flaws, plans: &plans };
        let notices =
            folder.each("notices", &notice::keys(), |id, table| notice::read(id, table, &known));
        let text = std::mem::take(&mut folder.text);
        Error::unless_empty(folder.finish())?;
        let (subsidies, tariffs, notices) = (subsidies.items(), tariffs.items(), notices.items());
        Ok(Self { root: root.to_owned(), today, facts, subsidies, tariffs, notices, brand, text })
    }

    /// Whether the files give these very words, as a string or a line of one.
    pub fn say(&self, words: &str) -> bool {
        let bounds = ['"', '\'', '\n'];
        self.text.match_indices(words).any(|(at, _)| {
            self.text[..at].ends_with(bounds) && self.text[at + words.len()..].starts_with(bounds)
        })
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
        Ok(Lock::acquire(root)?)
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

    /// The months in which `notice` is issued and the prices for it are recorded.
    pub fn priced_months(&self, notice: &Notice) -> BTreeSet<Month> {
        if let Body::Revision(_) = notice.body {
            return BTreeSet::from([notice.period.first]);
        }
        let (facts, next) = (&self.facts, Month::of(self.today) + 1);
        let spot = facts.spot_means.keys().map(|key| Month::of(key.last));
        let recorded = facts.averages.keys().map(|window| window.last).chain(spot).max();
        let typed = facts
            .series
            .values()
            .flat_map(|series| series.values.versions())
            .map(|version| version.period.first)
            .max();
        let priced = |month: &Month| {
            notice.tariffs().all(|tariff| {
                let has = |need: &Need| facts.has(need, *month);
                if tariff.in_force(*month).next().is_none() {
                    // A month that no version covers is kept, so that building it reports the gap.
                    return has(&Need::Fuel(WindowRule::STANDARD.window(*month), Fuel::Crude));
                }
                // Likewise one that has its fuel prices, and lacks only those of its `[[market]]`.
                let by_fuel = !tariff.fuels(*month).is_empty();
                let terms = tariff.in_force(*month).filter(|(_, version)| {
                    !by_fuel || !matches!(version.method, Method::Market(_))
                });
                let methods: Vec<&Method> = terms.map(|(_, version)| &version.method).collect();
                // A mean whose days off are not known cannot have been recorded.
                if methods
                    .iter()
                    .flat_map(|method| method.spot_rules())
                    .any(|rule| rule.key(*month).is_err())
                {
                    return false;
                }
                let needs: Vec<Need> =
                    methods.iter().flat_map(|method| method.needs(*month, *month)).collect();
                // A value that is set for years ahead does not make those years due.
                let observed = needs.iter().any(|need| !matches!(need, Need::Series(_)));
                needs.iter().all(has) && (observed || *month <= next || Some(*month) <= typed)
            })
        };
        let last = next
            .max(recorded.map_or(next, |last| last + ranges::MAX_LAG))
            .max(typed.unwrap_or(next));
        Period { first: notice.period.first, last: last.min(notice.period.last) }
            .months()
            .filter(priced)
            .collect()
    }

    /// The latest month that has the prices for all the selected notices issued in it.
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
        // A lone month on unconfirmed prices, as a new workspace has one, is nobody's next month.
        let is_due = |month: &&Month| {
            let prices = self.fuels_of(**month).into_iter().filter_map(|(window, fuel)| {
                self.facts.averages.get(&window)?.price(fuel, NaiveDate::MAX)
            });
            Vec::from_iter(prices).iter().all(|price| price.unconfirmed.is_none())
                || months().any(|other| *other + 1 == **month)
        };
        months()
            .filter(complete)
            .filter(is_due)
            .max()
            .or(months().filter(complete).max())
            .or(months().max())
            .copied()
            .ok_or_else(|| {
                let first = notices
                    .iter()
                    .map(|notice| notice.period.first)
                    .min()
                    .unwrap_or(Month::of(self.today));
                Problem::of(msg!("nothing-priced", first)).into()
            })
    }
}

impl Inputs {
    /// The tariffs of the notices that are issued in a billing month.
    pub fn tariffs_in(&self, month: Month) -> impl Iterator<Item = &Tariff> {
        self.notices
            .iter()
            .filter(move |notice| notice.period.contains(month))
            .flat_map(Notice::tariffs)
    }

    /// Whether any tariff of a month counts in months of that kind.
    pub fn counts_in(&self, kind: MonthKind, month: Month) -> bool {
        self.tariffs_in(month).any(|tariff| tariff.month_kind == kind)
    }

    /// Each series that a tariff reads or that has a file, with what each calls it.
    pub fn series_names(&self) -> impl Iterator<Item = (&str, &str)> {
        let versions = self
            .tariffs
            .iter()
            .flat_map(|tariff| &tariff.terms)
            .flat_map(|term| term.versions.versions());
        let read =
            versions.flat_map(|version| &version.terms).flat_map(|version| version.method.series());
        read.chain(self.facts.series.iter().map(|(id, series)| (id.as_str(), series.name.as_str())))
    }

    pub fn series_labels(&self) -> BTreeMap<&str, &str> {
        self.series_names().collect()
    }

    /// Whether any billing month takes import prices from this window.
    pub fn uses_window(&self, window: Period) -> bool {
        (0..=ranges::MAX_LAG)
            .any(|lag| self.fuels_of(window.last + lag).iter().any(|(used, _)| *used == window))
    }

    /// The import prices that a billing month needs.
    pub fn fuels_of(&self, month: Month) -> BTreeSet<(Period, Fuel)> {
        self.tariffs_in(month).flat_map(|tariff| tariff.fuels(month)).collect()
    }

    /// The window that a billing month's prices are for. Where tariffs differ, the usual one.
    pub fn window_of(&self, month: Month) -> Result<Period, Problem> {
        let windows: BTreeSet<Period> =
            self.fuels_of(month).into_iter().map(|(window, _)| window).collect();
        let (windows, standard) = (Vec::from_iter(windows), WindowRule::STANDARD.window(month));
        match windows[..] {
            [only] => Ok(only),
            _ if windows.is_empty() || windows.contains(&standard) => Ok(standard),
            _ => Err(Problem::new(
                msg!("tariffs-use-several-windows", one = windows[0], other = windows[1], month),
                msg!("name-the-window"),
            )),
        }
    }
}
