//! The model cases of a revision, and what it does to them.

use super::{CaseFigure, Customer, Expr, Name, Param, Quantity, Scope, Side, Unit};
use crate::problem::Place;

/// Amounts from a document whose rates we do not have.
#[derive(Clone, Debug)]
pub struct Quoted {
    pub before: Param,
    pub after: Param,
    /// Given when the amounts are in 万円: they are rounded, so nothing follows from them.
    pub rounded: Option<(Param, Param)>,
    pub contract: String,
    pub usage: String,
}

#[derive(Clone, Debug)]
pub enum CaseAmounts {
    Computed(Box<Customer>),
    Quoted(Box<Quoted>),
}

/// A model case of a revision.
#[derive(Clone, Debug)]
pub struct Case {
    pub id: String,
    pub label: String,
    pub place: Place,
    /// The id of the tariff that it is on, unless its part has none.
    pub tariff: Option<String>,
    pub amounts: CaseAmounts,
}

impl Case {
    /// `None` if its amounts are quoted.
    pub fn customer(&self) -> Option<&Customer> {
        if let CaseAmounts::Computed(customer) = &self.amounts { Some(customer) } else { None }
    }

    pub fn quantity(&self, figure: CaseFigure) -> Quantity {
        Quantity::Case(self.id.clone(), figure)
    }

    pub fn name(&self, figure: CaseFigure) -> Name {
        use CaseFigure::*;
        let unit = match figure {
            Total | Difference | Year | YearDifference => Unit::Yen,
            TotalInTenThousands | DifferenceInTenThousands => Unit::TenThousandYen,
            Percent | YearPercent => Unit::Percent,
        };
        Name::new(self.quantity(figure), unit).about(&self.label)
    }

    /// Writes one side's bill, as the source gives it.
    pub(super) fn quote(&self, scope: &mut Scope, quoted: &Quoted, side: Side) -> Expr {
        let is_rounded = quoted.rounded.is_some();
        let total = if is_rounded { CaseFigure::TotalInTenThousands } else { CaseFigure::Total };
        scope.quoted(self.name(total), side.of([&quoted.before, &quoted.after]))
    }

    /// Writes what the revision does to a year's bills, from their sums before and after.
    pub fn price_year(&self, scope: &mut Scope, [old, new]: [Expr; 2], percent_decimals: i32) {
        let difference = scope.derive(self.name(CaseFigure::YearDifference), new - &old);
        let percent = (difference * 100 / old).round(percent_decimals);
        scope.derive(self.name(CaseFigure::YearPercent), percent);
    }

    /// Writes what the revision does to a month's bill, from the bills before and after.
    pub fn price_effect(&self, scope: &mut Scope, [old, new]: [Expr; 2], percent_decimals: i32) {
        let in_ten_thousands = self.name(CaseFigure::DifferenceInTenThousands);
        let percent = self.name(CaseFigure::Percent);
        if let CaseAmounts::Quoted(quoted) = &self.amounts
            && let Some((quoted_difference, quoted_percent)) = &quoted.rounded
        {
            scope.quoted(in_ten_thousands, quoted_difference);
            scope.quoted(percent, quoted_percent);
        } else {
            let difference = scope.derive(self.name(CaseFigure::Difference), new - &old);
            scope.derive(in_ten_thousands, (&difference / 10_000).round(0));
            scope.derive(percent, (difference * 100 / old).round(percent_decimals));
        }
    }
}
