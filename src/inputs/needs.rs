//! What the tariffs read: which import prices in which month.

use std::collections::BTreeSet;

use super::{Inputs, ranges};
use crate::message::msg;
use crate::pricing::{Fuel, Month, MonthKind, Period, Subsidy, Tariff, WindowRule};
use crate::problem::Problem;

impl Inputs {
    /// The tariffs of the notices that are issued in a billing month.
    pub fn tariffs_in(&self, month: Month) -> impl Iterator<Item = &Tariff> {
        self.notices
            .iter()
            .filter(move |notice| notice.period.contains(month))
            .flat_map(move |notice| notice.tariffs_in(month))
    }

    /// What a page about all of a month's notices calls it: a month of use, if it is one to them all.
    pub fn month_kind(&self, month: Month) -> MonthKind {
        MonthKind::shared_by(self.tariffs_in(month).map(|tariff| tariff.month_kind))
    }

    pub fn subsidy(&self, id: &str) -> Result<&Subsidy, Problem> {
        let found = self.subsidies.iter().find(|subsidy| subsidy.id == id);
        found.map(AsRef::as_ref).ok_or_else(|| Problem::of(msg!("discount-is-gone")))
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
        Self::window_among(self.tariffs_in(month), month)
    }

    /// The same for those tariffs alone that count in months of one kind.
    pub fn window_for(&self, kind: MonthKind, month: Month) -> Result<Period, Problem> {
        Self::window_among(self.tariffs_in(month).filter(|tariff| tariff.month_kind == kind), month)
    }

    fn window_among<'a>(
        tariffs: impl Iterator<Item = &'a Tariff>,
        month: Month,
    ) -> Result<Period, Problem> {
        let fuels = tariffs.flat_map(|tariff| tariff.fuels(month));
        let windows: BTreeSet<Period> = fuels.map(|(window, _)| window).collect();
        let windows = Vec::from_iter(windows);
        let standard = WindowRule::STANDARD.window(month);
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
