//! Why a price or a bill moved.
//!
//! Each term goes from its old value to its new one by way of the new month's prices under the old
//! month's versions. The first stretch is the market's doing, and each cause is the sum of its
//! stretches. A revision takes the rest, so that the causes add up to the whole change.

use indexmap::IndexMap;

use super::{BillFigure, Cause, Expr, Method, Month, Quantity, Row, RowFigure, Tariff};

/// A point on the way from the old figure to the new.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// The old month, as customers were told it.
    Published,
    /// The old month from today's inputs.
    Recomputed,
    /// The new month's prices under the old month's versions.
    Unrevised,
    Now,
}

/// What moved.
#[derive(Clone, Copy)]
pub enum Moved<'a> {
    Price(&'a Row),
    Bill,
}

impl Moved<'_> {
    pub fn total(self) -> Quantity {
        match self {
            Self::Price(row) => row.total(),
            Self::Bill => Quantity::bill(BillFigure::Total),
        }
    }

    fn component(self, figure: RowFigure) -> Quantity {
        match self {
            Self::Price(row) => row.quantity(figure),
            Self::Bill => Quantity::bill(BillFigure::Amount(figure)),
        }
    }
}

/// Every cause that a tariff's prices can have, in the order in which they are shown.
pub fn cause_order(tariff: &Tariff) -> Vec<Cause> {
    let mut order = vec![Cause::FuelPrices, Cause::Cap];
    order.extend(tariff.terms.iter().map(|term| Cause::Term(term.id.clone())));
    order.extend([Cause::Subsidy, Cause::Levy, Cause::Season, Cause::Revision, Cause::Rounding]);
    order
}

/// Each cause's part in the change. `figure_at` gives a figure at a stage, if there is one.
pub fn causes(
    tariff: &Tariff,
    old_month: Month,
    moved: Moved,
    figure_at: impl Fn(Stage, &Quantity) -> Option<Expr>,
) -> Vec<(Cause, Expr)> {
    use Stage::*;
    let stretches = cause_order(tariff).into_iter().map(|cause| (cause, Vec::new())).collect();
    let mut account = Account { stretches, figure_at };
    for (term, version) in tariff.in_force(old_month) {
        if matches!(moved, Moved::Price(row) if !tariff.counts(term, row, old_month)) {
            continue;
        }
        let price = moved.component(term.figure());
        if matches!(&version.method, Method::Fuel(formula) if formula.cap_is_optional) {
            // The prices explain what would have happened without a cap, and the cap the rest.
            let uncapped = moved.component(RowFigure::FuelUncapped);
            account.add(Cause::FuelPrices, &uncapped, Recomputed, Unrevised);
            account.add(Cause::Cap, &price, Recomputed, Unrevised);
            account.take(Cause::Cap, &uncapped, Recomputed, Unrevised);
        } else {
            account.add(Cause::Term(term.id.clone()), &price, Recomputed, Unrevised);
        }
        account.take(Cause::Revision, &price, Recomputed, Unrevised);
    }
    let subsidy = moved.component(RowFigure::Subsidy);
    account.add(Cause::Subsidy, &subsidy, Published, Now);
    account.take(Cause::Revision, &subsidy, Published, Now);
    match moved {
        Moved::Price(row) => account.add(Cause::Revision, &row.total(), Published, Now),
        Moved::Bill => account.add_rest_of_the_bill(),
    }
    account.sums()
}

/// The stretches that each cause is made of.
struct Account<F> {
    stretches: IndexMap<Cause, Vec<Expr>>,
    figure_at: F,
}

impl<F: Fn(Stage, &Quantity) -> Option<Expr>> Account<F> {
    /// Lays the move of a figure between two stages at the door of `cause`. An absent figure is zero.
    fn add(&mut self, cause: Cause, quantity: &Quantity, from: Stage, to: Stage) {
        let stretch = match ((self.figure_at)(from, quantity), (self.figure_at)(to, quantity)) {
            (Some(from), Some(to)) => Some(to - from),
            (Some(from), None) => Some(-from),
            (None, to) => to,
        };
        self.stretches[&cause].extend(stretch);
    }

    /// Takes such a move off `cause`, since another explains it.
    fn take(&mut self, cause: Cause, quantity: &Quantity, from: Stage, to: Stage) {
        self.add(cause, quantity, to, from);
    }

    fn add_rest_of_the_bill(&mut self) {
        use Stage::*;
        let charges = Quantity::bill(BillFigure::Charges);
        self.add(Cause::Levy, &Quantity::bill(BillFigure::Levy), Published, Now);
        self.add(Cause::Season, &charges, Recomputed, Unrevised);
        self.take(Cause::Revision, &charges, Recomputed, Unrevised);
        // The subtotal is these three, cut to whole yen.
        self.add(Cause::Rounding, &Quantity::bill(BillFigure::Subtotal), Published, Now);
        for line in [BillFigure::Charges, BillFigure::Amount(RowFigure::Total), BillFigure::PerKw] {
            let line = Quantity::bill(line);
            self.add(Cause::Revision, &line, Published, Now);
            self.take(Cause::Rounding, &line, Published, Now);
        }
    }

    fn sums(self) -> Vec<(Cause, Expr)> {
        let present = self.stretches.into_iter().filter(|(_, stretches)| !stretches.is_empty());
        present.map(|(cause, stretches)| (cause, Expr::sum(stretches))).collect()
    }
}
