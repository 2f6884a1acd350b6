//! The subsidies of a month, for templates.

use serde::Serialize;

use super::priced::Priced;
use crate::notice::japanese;
use crate::pricing::{Basis, FigureId, Month, ParameterSet, Period, Subsidy, Voltage};

#[derive(Serialize)]
pub struct SubsidyView<'a> {
    pub id: &'a str,
    name: &'a str,
    url: &'a Option<String>,
    /// The unbroken run of months in which it pays.
    months: Option<String>,
    rates: Vec<RateView<'a>>,
}

#[derive(Serialize)]
struct RateView<'a> {
    id: FigureId,
    voltage: &'a str,
    /// Whom it is for, where a second set gets it late.
    set: Option<&'a str>,
}

impl SubsidyView<'_> {
    /// Takes in the rates that another tariff has of the same subsidy.
    pub fn merge(&mut self, other: Self) {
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
}

impl<'a> Priced<'a> {
    /// Each subsidy that pays, with its rates in the main set and in those that run late.
    pub fn subsidies(&self) -> Vec<SubsidyView<'a>> {
        let mut late: Vec<&ParameterSet> = self.printed_sets();
        late.retain(|set| set.subsidy_delay > 0);
        let mut views = Vec::new();
        for subsidy in &self.basis.tariff.subsidies {
            let mut rates = self.rates(subsidy, late.last().map(|set| set.main_label.as_str()));
            for set in &late {
                rates.extend(self.in_set(set).rates(subsidy, Some(&set.label)));
            }
            if !rates.is_empty() {
                views.push(SubsidyView {
                    id: &subsidy.id,
                    name: &subsidy.name,
                    url: &subsidy.url,
                    months: self.run_of(subsidy),
                    rates,
                });
            }
        }
        views
    }

    fn rates(&self, subsidy: &Subsidy, set: Option<&'a str>) -> Vec<RateView<'a>> {
        Voltage::ALL
            .into_iter()
            .filter(|voltage| self.rows.iter().any(|row| row.voltage == *voltage))
            .filter(|voltage| subsidy.may_pay(self.basis.subsidy_month(), *voltage))
            .map(|voltage| RateView {
                id: self.id(subsidy.quantity(voltage)),
                voltage: self.labels.get("voltage", voltage.key()),
                set,
            })
            .collect()
    }

    fn run_of(&self, subsidy: &Subsidy) -> Option<String> {
        let basis = self.basis;
        let pays = |month: &Month| {
            subsidy.rates_on(Basis { month: *month, ..basis }.subsidy_month()).is_some()
        };
        let first = (0..).map(|back| basis.month - back).take_while(pays).last()?;
        let last = (0..).map(|ahead| basis.month + ahead).take_while(pays).last()?;
        let name = |month| japanese::tariff_month(month, basis.tariff.month_kind);
        Some(japanese::period(Period { first, last }, name))
    }
}
