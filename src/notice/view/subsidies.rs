//! The subsidies of a month, for templates.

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

/// The unbroken months in which a subsidy pays, as far as they are known.
struct Run<'a> {
    /// The label of the set that gets it late, or `None` for the main set.
    set: Option<&'a str>,
    months: String,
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
            if self.runs.iter().all(|known| known.set != run.set) {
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

fn in_words(runs: &[Run]) -> Option<String> {
    let phrases = runs.iter().map(|run| match run.set {
        Some(set) => format!("{set}は{}", run.months),
        None => run.months.clone(),
    });
    phrases.reduce(|all, next| format!("{all}、{next}"))
}

impl<'a> Priced<'a> {
    /// Each subsidy that pays, with its rates in the main set and in those that run late.
    pub fn subsidies(&self) -> Vec<SubsidyView<'a>> {
        let mut late: Vec<&ParameterSet> = self.printed_sets();
        late.retain(|set| set.subsidy_delay > 0);
        let mut views = Vec::new();
        for subsidy in &self.basis.tariff.subsidies {
            let mut rates = self.rates(subsidy, ParameterSet::main_customers(&late).as_deref());
            let mut runs = Vec::from_iter(self.run_of(subsidy, None));
            for set in &late {
                runs.extend(self.in_set(set).run_of(subsidy, Some(&set.label)));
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
        Voltage::ALL
            .into_iter()
            .filter(|voltage| self.rows.iter().any(|row| row.voltage == *voltage))
            .filter(|voltage| subsidy.may_pay(self.basis.subsidy_month(), *voltage))
            .map(|voltage| RateView {
                id: self.id(subsidy.quantity(voltage)),
                voltage: self.labels.get("voltage", voltage.key()),
                set: set.map(String::from),
            })
            .collect()
    }

    fn run_of(&self, subsidy: &Subsidy, set: Option<&'a str>) -> Option<Run<'a>> {
        let basis = self.basis;
        let bill = |month| Basis { month, ..basis }.subsidy_month();
        let pays = |month: &Month| subsidy.pays_on(bill(*month));
        let first = (0..).map(|back| basis.month - back).take_while(pays).last()?;
        let last = (0..).map(|ahead| basis.month + ahead).take_while(pays).last()?;
        // A month that is not yet entered may pay too, so the run is not known to stop at it.
        let months = japanese::known_period(
            subsidy.is_known(bill(first - 1)).then_some(first),
            subsidy.is_known(bill(last + 1)).then_some(last),
            |month| japanese::tariff_month(month, basis.tariff.month_kind),
        )?;
        Some(Run { set, months })
    }
}
