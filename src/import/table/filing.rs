//! Where the values of a bill are filed. That depends on the tariffs that read them: to one that
//! counts in months of use, the bill of April is the month of March.

use super::wanted::{Quantity, Wanted};
use crate::inputs::Notice;
use crate::message::{Said, msg};
use crate::pricing::{BillingMonth, Month, MonthKind, Need, Period, Tariff};
use crate::problem::{Place, Problem};
use crate::table::{Question, Stop};

/// Where a value goes for the tariffs that count in one kind of month.
type Filing<T> = (MonthKind, T);

impl Wanted<'_> {
    /// Whether any notice's tariff counts in months of use.
    pub fn has_months_of_use(&self) -> bool {
        self.inputs.notices.iter().any(|notice| notice.month_kind() == MonthKind::Use)
    }

    /// Whether such a tariff reads a fuel or a series, for that bill.
    pub fn is_read_by_month_of_use(&self, quantity: &Quantity, bill: BillingMonth) -> bool {
        let kinds = self.kinds_reading(bill, |need| match quantity {
            Quantity::Fuel(_) => matches!(need, Need::Fuel(..)),
            Quantity::Series(id) => *need == Need::Series(id),
        });
        kinds.contains(&MonthKind::Use)
    }

    /// The month under which a series holds its value for a bill.
    pub fn month_of_series(
        &self,
        id: &str,
        bill: BillingMonth,
        place: &Place,
    ) -> Result<Month, Stop> {
        let kinds = self.kinds_reading(bill, |need| *need == Need::Series(id));
        let months: Vec<_> = kinds.into_iter().map(|kind| (kind, kind.month_of(bill))).collect();
        self.settle(&months, bill, place)
    }

    /// The window of a bill's import prices.
    pub fn window_of_bill(&self, bill: BillingMonth, place: &Place) -> Result<Period, Stop> {
        let windows = self.windows(bill).map_err(|problem| problem.at(place.clone()))?;
        self.settle(&windows, bill, place)
    }

    /// The same without asking, where it only orders rows or lends them a year.
    pub fn likely_window(&self, bill: BillingMonth) -> Result<Period, Problem> {
        let windows = self.windows(bill)?;
        Ok(self.answered(&windows).unwrap_or(windows[0].1))
    }

    /// Whether any tariff takes a bill's import prices from this window.
    pub fn is_window_of(&self, bill: BillingMonth, window: Period) -> bool {
        MonthKind::ALL.into_iter().any(|kind| {
            let month = kind.month_of(bill);
            let tariffs = self.inputs.tariffs_in(month).filter(|tariff| tariff.month_kind == kind);
            tariffs.flat_map(|tariff| tariff.fuels(month)).any(|(used, _)| used == window)
        })
    }

    fn windows(&self, bill: BillingMonth) -> Result<Vec<Filing<Period>>, Problem> {
        let kinds = self.kinds_reading(bill, |need| matches!(need, Need::Fuel(..)));
        let window = |kind| Ok((kind, self.inputs.window_for(kind, kind.month_of(bill))?));
        kinds.into_iter().map(window).collect()
    }

    /// The kinds of month of the tariffs that read a value for this bill; or else of those that
    /// read it at any time; or else the workspace's. It is never empty.
    fn kinds_reading(
        &self,
        bill: BillingMonth,
        is_value: impl Fn(&Need) -> bool,
    ) -> Vec<MonthKind> {
        let tariffs = || self.inputs.notices.iter().flat_map(Notice::tariffs);
        let mut for_this_bill = Vec::new();
        let mut at_any_time = Vec::new();
        for kind in MonthKind::ALL {
            let month = kind.month_of(bill);
            let is_of_kind = |tariff: &&Tariff| tariff.month_kind == kind;
            let in_force = self.inputs.tariffs_in(month).filter(is_of_kind);
            if in_force.flat_map(|tariff| tariff.all_needs(month)).any(|need| is_value(&need)) {
                for_this_bill.push(kind);
            } else if tariffs().filter(is_of_kind).any(|it| ever_reads(it, month, &is_value)) {
                at_any_time.push(kind);
            }
        }
        let usual = MonthKind::shared_by(tariffs().map(|tariff| tariff.month_kind));
        let found = [for_this_bill, at_any_time].into_iter().find(|kinds| !kinds.is_empty());
        found.unwrap_or(vec![usual])
    }

    fn answered<T: Copy>(&self, filings: &[Filing<T>]) -> Option<T> {
        let filing = filings.iter().find(|(kind, _)| Some(*kind) == self.answers.for_tariffs);
        filing.map(|(_, target)| *target)
    }

    /// Where all tariffs agree that a value goes, or where the user has said.
    fn settle<T: Copy + PartialEq + Said>(
        &self,
        filings: &[Filing<T>],
        BillingMonth(month): BillingMonth,
        place: &Place,
    ) -> Result<T, Stop> {
        let (_, first) = filings[0];
        if filings.iter().all(|(_, target)| *target == first) {
            return Ok(first);
        }
        self.answered(filings).ok_or_else(|| {
            let choices = filings.iter().map(|(kind, target)| {
                let meaning = match kind {
                    MonthKind::Billing => msg!("for-billing-tariffs", target = *target),
                    MonthKind::Use => msg!("for-use-tariffs", target = *target),
                };
                (kind.key().to_owned(), meaning)
            });
            let question = msg!("tariffs-count-differently", month);
            Question::stop(place.clone(), question, "for-tariffs", choices.collect())
        })
    }
}

/// Whether any version of any of a tariff's terms reads a value.
fn ever_reads(tariff: &Tariff, month: Month, is_value: impl Fn(&Need) -> bool) -> bool {
    let versions = tariff.terms.iter().flat_map(|term| term.versions.versions());
    let terms = versions.flat_map(|version| &version.terms);
    terms.flat_map(|term| term.method.needs(month, month)).any(|need| is_value(&need))
}
