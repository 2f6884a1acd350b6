//! The months in which a change is tried out: those in which something that it wrote begins,
//! or has just ended.

use std::collections::BTreeSet;

use crate::inputs::{Inputs, Notice};
use crate::notice::Calculation;
use crate::pricing::{Month, Period, Schedule, Tariff, Version};
use crate::workspace::{Effect, Workspace};

/// One notice in one month, after the change.
pub struct Trial<'a> {
    pub notice: &'a Notice,
    pub month: Month,
}

impl Trial<'_> {
    /// `None` if that workspace does not issue the notice then.
    pub fn in_workspace<'w>(&self, workspace: &'w Workspace) -> Option<Calculation<'w>> {
        let notice = workspace.inputs.notice(&self.notice.id).ok()?;
        let is_issued = notice.period.contains(self.month);
        is_issued.then(|| workspace.calculate(notice, self.month, workspace.inputs.today))
    }
}

/// What a change wrote, and what that does.
pub struct Written<'a> {
    pub before: &'a Inputs,
    pub after: &'a Inputs,
    pub files: Vec<&'a str>,
    pub effects: &'a [Effect],
}

impl<'a> Written<'a> {
    pub fn has(&self, file: &str) -> bool {
        self.files.contains(&file)
    }

    pub fn trials(&self) -> Vec<Trial<'a>> {
        let of_rates = self.starts_of_new_rates();
        let mut trials = Vec::new();
        for notice in &self.after.notices {
            let mut months = self.turns_of(notice);
            months.extend(&of_rates);
            let effects = self.effects.iter().filter(|effect| effect.notices.contains(&notice.id));
            months.extend(effects.map(|effect| effect.months.first));
            months.retain(|month| notice.period.contains(*month));
            trials.extend(months.into_iter().map(|month| Trial { notice, month }));
        }
        trials
    }

    /// Every month in which a notice turns, if it or one of its tariffs or plans was written.
    fn turns_of(&self, notice: &Notice) -> BTreeSet<Month> {
        let customers = notice.customers();
        let rates = || customers.iter().flat_map(|(_, customer)| customer.plan.rates.versions());
        let is_reached = self.has(&notice.place.file)
            || notice.tariffs().any(|tariff| self.has_a_file_of(tariff))
            || rates().any(|version| self.has(&version.place.file));
        if !is_reached {
            return BTreeSet::new();
        }
        let mut periods = vec![notice.period];
        periods.extend(rates().map(|version| version.period));
        periods.extend(notice.tariffs().flat_map(periods_of_tariff));
        for part in notice.parts() {
            periods.push(part.period);
            periods.extend(part.bills.versions().iter().map(|bill| bill.period));
        }
        periods.into_iter().flat_map(|period| [period.first, period.last + 1]).collect()
    }

    fn has_a_file_of(&self, tariff: &Tariff) -> bool {
        tariff.made_from.iter().any(|id| self.has(&format!("inputs/tariffs/{id}.toml")))
    }

    /// A levy, a subsidy or a series is often entered before its months can be priced.
    fn starts_of_new_rates(&self) -> BTreeSet<Month> {
        let before = self.before;
        let after = self.after;
        let levy = new_starts(Some(&before.facts.levy), &after.facts.levy, |rate| rate.value);
        let mut starts = BTreeSet::from_iter(levy);
        for (id, series) in &after.facts.series {
            let old = before.facts.series.get(id).map(|old| &old.values);
            starts.extend(new_starts(old, &series.values, |param| param.value));
        }
        for subsidy in &after.subsidies {
            let old = before.subsidies.iter().find(|old| old.id == subsidy.id);
            starts.extend(new_starts(old.map(|old| &old.rates), &subsidy.rates, |rates| {
                Vec::from_iter(rates.iter().map(|(voltage, rate)| (*voltage, rate.value)))
            }));
        }
        starts
    }
}

/// The first months of the versions whose `amounts` were others before.
fn new_starts<T, A: PartialEq>(
    old: Option<&Schedule<T>>,
    new: &Schedule<T>,
    amounts: impl Fn(&T) -> A,
) -> Vec<Month> {
    let is_new = |version: &&Version<T>| {
        let known = old.and_then(|old| old.terms(version.period.first));
        known.map(&amounts) != version.terms.as_ref().map(&amounts)
    };
    new.versions().iter().filter(is_new).map(|version| version.period.first).collect()
}

fn periods_of_tariff(tariff: &Tariff) -> Vec<Period> {
    let versions = tariff.terms.iter().flat_map(|term| term.versions.versions());
    let mut periods = Vec::from_iter(versions.map(|version| version.period));
    periods.extend(tariff.rows.iter().map(|row| row.period));
    periods.extend(tariff.sets.iter().map(|set| set.period));
    periods
}
