//! Why a headline price moved, for templates.

use rust_decimal::Decimal;
use serde::Serialize;

use super::priced::Priced;
use crate::pricing::{Cause, FigureId, Quantity, RowFigure, Variant, cause_order};

#[derive(Serialize)]
pub struct CauseView {
    /// Its part in the change.
    id: FigureId,
    /// Its key, such as `fuel-prices`.
    cause: String,
    name: String,
}

impl Priced<'_> {
    /// The causes that moved the headline row's total, or `None` if its change is not known.
    pub fn causes(&self) -> Option<Vec<CauseView>> {
        let revision = Quantity::Cause(Cause::Revision);
        self.sheet.get(&self.id(revision.clone())).filter(|entry| *entry.quantity() == revision)?;
        Some(
            cause_order(self.basis.tariff)
                .into_iter()
                .filter_map(|cause| self.cause(cause))
                .collect(),
        )
    }

    fn cause(&self, cause: Cause) -> Option<CauseView> {
        let id = self.id(Quantity::Cause(cause.clone()));
        let amount = self.sheet.value(&id).filter(|amount| !amount.is_zero())?;
        let wording =
            if cause == Cause::Subsidy { self.subsidy_wording(amount) } else { cause.key() };
        let name = self.labels.cause(self.basis.tariff, self.basis.month - 1, wording);
        Some(CauseView { id, cause: cause.key().into(), name })
    }

    fn subsidy_wording(&self, change: Decimal) -> &'static str {
        let subsidy = self.id(self.headline.quantity(RowFigure::Subsidy));
        let is_paid = |variant| {
            self.sheet.value(&subsidy.with(variant)).is_some_and(|amount| !amount.is_zero())
        };
        match (is_paid(Variant::Previous), is_paid(Variant::Current)) {
            (false, _) => "subsidy-started",
            (true, false) => "subsidy-ended",
            (true, true) if change.is_sign_positive() => "subsidy-shrank",
            (true, true) => "subsidy-grew",
        }
    }

    /// Whether last month's price stood on another basis, so that the two do not simply compare.
    pub fn is_revised(&self) -> bool {
        let moved = self.value(Quantity::Cause(Cause::Revision));
        self.basis.tariff.is_revised_in(self.basis.month)
            && moved.is_some_and(|amount| !amount.is_zero())
    }
}
