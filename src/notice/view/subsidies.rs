//! The subsidies of a month, for templates.

use serde_json::{Value, json};

use super::working::Worked;
use crate::notice::japanese;
use crate::pricing::{Basis, Month, ParameterSet, Period, Row, Subsidy, Voltage};

/// Whether a programme pays, or may pay, on one of `rows` under `basis`.
pub fn any_paid(basis: &Basis, rows: &[&Row]) -> bool {
    let pays = |subsidy: &Subsidy, row: &Row| {
        !matches!(subsidy.rate(basis.subsidy_month(), row.voltage), Ok(None))
    };
    basis.tariff.subsidies.iter().any(|subsidy| rows.iter().any(|row| pays(subsidy, row)))
}

impl Worked<'_> {
    /// Each programme that pays, with its rates in the main set and in those of `sets` that run late.
    pub fn subsidies(&self, rows: &[&Row], sets: &[&ParameterSet]) -> Vec<Value> {
        let basis = self.basis;
        let late: Vec<&ParameterSet> =
            sets.iter().copied().filter(|set| set.subsidy_delay > 0).collect();
        let main = (String::new(), basis.subsidy_month(), late.last().map(|set| &set.main_label));
        let others = late.iter().map(|set| {
            (format!("@{}", set.id), basis.under(set).subsidy_month(), Some(&set.label))
        });
        let timings: Vec<_> = [main].into_iter().chain(others).collect();
        let programme = |subsidy: &Subsidy| {
            let mut rates = Vec::new();
            for (suffix, paid_in, label) in &timings {
                let printed = Voltage::ALL
                    .into_iter()
                    .filter(|voltage| rows.iter().any(|row| row.voltage == *voltage));
                rates.extend(printed.filter(|voltage| !matches!(subsidy.rate(*paid_in, *voltage), Ok(None))).map(|voltage| {
                    let id = self.id(&format!("subsidy.{}.{}{suffix}", subsidy.id, voltage.key()));
                    json!({ "id": id, "voltage": self.labels.get("voltage", voltage.key()), "set": label })
                }));
            }
            let paid = |month: &Month| {
                subsidy.rates_on(Basis { month: *month, ..basis }.subsidy_month()).is_some()
            };
            let end =
                |step: i32| (0..).map(|count| basis.month + count * step).take_while(paid).last();
            let write = |month| japanese::tariff_month(month, basis.tariff.month_kind);
            let run = end(-1)
                .zip(end(1))
                .map(|(first, last)| japanese::period(Period { first, last }, write));
            (!rates.is_empty()).then(|| json!({ "id": subsidy.id, "name": subsidy.name, "url": subsidy.url, "months": run, "rates": rates }))
        };
        basis.tariff.subsidies.iter().filter_map(|subsidy| programme(subsidy)).collect()
    }
}
