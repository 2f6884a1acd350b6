//! The subsidies of a month, for templates.

use indexmap::IndexSet;
use serde::Serialize;

use super::priced::Priced;
use crate::notice::japanese;
use crate::pricing::{Basis, FigureId, Month, ParameterSet, Subsidy, Voltage};

#[derive(Serialize)]
pub struct SubsidyView<'a> {
    pub id: &'a str,
    name: &'a str,
    url: &'a Option<String>,
    /// Its `runs` in words.
    months: Option<String>,
    #[serde(skip)]
    runs: Vec<Run<'a>>,
    rates: Vec<RateView<'a>>,
    /// The tariffs of an overview that do not get it, though a rate names their voltage.
    not_for: Vec<&'a str>,
}

/// The unbroken months in which a subsidy pays at one voltage.
struct Run<'a> {
    voltage: &'a str,
    /// The label of the set that gets it late, or `None` for the main set.
    set: Option<&'a str>,
    /// `None` if neither end is known.
    months: Option<String>,
}

#[derive(Serialize)]
struct RateView<'a> {
    id: FigureId,
    voltage: &'a str,
    /// Whom it is for, where a second set gets it late.
    set: Option<String>,
}

impl<'a> SubsidyView<'a> {
    /// Takes in the months and rates that another tariff has of the same subsidy.
    pub fn merge(&mut self, other: Self) {
        for run in other.runs {
            if self.runs.iter().all(|known| known.set != run.set || known.voltage != run.voltage) {
                self.runs.push(run);
            }
        }
        self.runs.sort_by_key(|run| run.set.is_some());
        self.months = in_words(&self.runs);
        for rate in other.rates {
            if !self
                .rates
                .iter()
                .any(|known| known.voltage == rate.voltage && known.set == rate.set)
            {
                self.rates.push(rate);
            }
        }
    }

    /// Names a tariff whose customers would take one of the rates for theirs, if it has none.
    pub fn except(&mut self, part: &Priced<'a>) {
        let tariff = part.basis.tariff;
        let is_listed = tariff.subsidies.iter().any(|subsidy| subsidy.id == self.id);
        let mut voltages =
            part.rows.iter().map(|row| part.labels.get("voltage", row.voltage.key()));
        if !is_listed && voltages.any(|name| self.rates.iter().any(|rate| rate.voltage == name)) {
            self.not_for.push(&tariff.name);
        }
    }
}

/// Voltages are named only where they have months of their own.
fn in_words(runs: &[Run]) -> Option<String> {
    let by_voltage = runs
        .iter()
        .any(|one| runs.iter().any(|other| one.set == other.set && one.months != other.months));
    let phrases: IndexSet<String> = runs.iter().filter_map(|run| run.phrase(by_voltage)).collect();
    phrases.into_iter().reduce(|all, next| format!("{all}、{next}"))
}

impl Run<'_> {
    fn phrase(&self, by_voltage: bool) -> Option<String> {
        let months = self.months.as_ref()?;
        let voltage = self.voltage;
        Some(match (by_voltage, self.set) {
            (false, None) => months.clone(),
            (false, Some(set)) => format!("{set}は{months}"),
            (true, None) => format!("{voltage}は{months}"),
            (true, Some(set)) => format!("{voltage}の{set}は{months}"),
        })
    }
}

impl<'a> Priced<'a> {
    /// Each subsidy that pays, with its rates in the main set and in those that run late.
    pub fn subsidies(&self) -> Vec<SubsidyView<'a>> {
        let mut late: Vec<&ParameterSet> = self.printed_sets();
        late.retain(|set| set.subsidy_delay > 0);
        let mut views = Vec::new();
        for subsidy in &self.basis.tariff.subsidies {
            let mut rates = self.rates(subsidy, ParameterSet::main_customers(&late).as_deref());
            let mut runs = self.runs(subsidy, None);
            for set in &late {
                runs.extend(self.in_set(set).runs(subsidy, Some(&set.label)));
                rates.extend(self.in_set(set).rates(subsidy, Some(&set.label)));
            }
            if !rates.is_empty() {
                views.push(SubsidyView {
                    id: &subsidy.id,
                    name: &subsidy.name,
                    url: &subsidy.url,
                    months: in_words(&runs),
                    runs,
                    rates,
                    not_for: Vec::new(),
                });
            }
        }
        views
    }

    fn rates(&self, subsidy: &Subsidy, set: Option<&str>) -> Vec<RateView<'a>> {
        self.voltages()
            .filter(|voltage| subsidy.may_pay(self.basis.subsidy_month(), *voltage))
            .map(|voltage| RateView {
                id: self.id(subsidy.quantity(voltage)),
                voltage: self.labels.get("voltage", voltage.key()),
                set: set.map(String::from),
            })
            .collect()
    }

    /// Those of the printed rows.
    fn voltages(&self) -> impl Iterator<Item = Voltage> {
        Voltage::ALL
            .into_iter()
            .filter(|voltage| self.rows.iter().any(|row| row.voltage == *voltage))
    }

    fn runs(&self, subsidy: &Subsidy, set: Option<&'a str>) -> Vec<Run<'a>> {
        self.voltages().filter_map(|voltage| self.run(subsidy, voltage, set)).collect()
    }

    fn run(&self, subsidy: &Subsidy, voltage: Voltage, set: Option<&'a str>) -> Option<Run<'a>> {
        let basis = self.basis;
        let bill = |month| Basis { month, ..basis }.subsidy_month();
        let pays = |month: &Month| subsidy.pays_on(bill(*month), voltage);
        let first = (0..).map(|back| basis.month - back).take_while(pays).last()?;
        let last = (0..).map(|ahead| basis.month + ahead).take_while(pays).last()?;
        // A month that is not yet entered may pay too, so the run is not known to stop at it.
        let months = japanese::known_period(
            subsidy.is_known_at(bill(first - 1), voltage).then_some(first),
            subsidy.is_known_at(bill(last + 1), voltage).then_some(last),
            |month| japanese::tariff_month(month, basis.tariff.month_kind),
        );
        Some(Run { voltage: self.labels.get("voltage", voltage.key()), set, months })
    }
}
