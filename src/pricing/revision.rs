//! One month priced twice: under the versions that start in it, and under those before.

use super::{
    Basis, Branch, CaseFigure, Customer, Expr, Month, Name, Param, Quantity, Scope, Sheet, Unit,
    Variant,
};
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
    pub amounts: CaseAmounts,
}

/// One part of a revision, as it is priced.
pub struct RevisedPart<'a> {
    pub branch: Branch,
    /// The first month under the new versions.
    pub from: Month,
    /// The tariff under the new versions, unless the part has none.
    pub basis: Option<Basis<'a>>,
    pub cases: &'a [Case],
    pub percent_decimals: i32,
}

impl RevisedPart<'_> {
    /// Writes `PART.FIGURE@before` and `PART.FIGURE`, and what the revision does to each case.
    pub fn price(&self, sheet: &mut Sheet) {
        let old_bills = self.price_side(sheet, Variant::Before);
        let new_bills = self.price_side(sheet, Variant::Current);
        let mut scope = sheet.scope(self.branch.clone());
        for ((case, old), new) in self.cases.iter().zip(old_bills).zip(new_bills) {
            case.price_effect(&mut scope, old, new, self.percent_decimals);
        }
    }

    /// Writes the unit prices before or after the revision, and returns each case's bill.
    fn price_side(&self, sheet: &mut Sheet, side: Variant) -> Vec<Expr> {
        let is_old = side == Variant::Before;
        let versions_of = if is_old { self.from - 1 } else { self.from };
        let basis = self.basis.map(|basis| Basis { parameters_of: versions_of, ..basis });
        let month = basis.map_or(self.from, |basis| basis.month);
        let mut scope = sheet.scope(self.branch.with(side));
        if let Some(basis) = &basis {
            basis.unit_prices(&mut scope);
        }
        let bills = self.cases.iter().map(|case| match &case.amounts {
            CaseAmounts::Computed(customer) => {
                customer.bill(&mut scope, basis.as_ref(), month, versions_of, &case.id)
            }
            CaseAmounts::Quoted(quoted) => {
                let total = if quoted.rounded.is_some() {
                    CaseFigure::TotalInTenThousands
                } else {
                    CaseFigure::Total
                };
                scope.quoted(case.name(total), if is_old { &quoted.before } else { &quoted.after })
            }
        });
        bills.collect()
    }
}

impl Case {
    /// `None` if its amounts are quoted.
    pub fn customer(&self) -> Option<&Customer> {
        if let CaseAmounts::Computed(customer) = &self.amounts { Some(customer) } else { None }
    }

    fn name(&self, figure: CaseFigure) -> Name {
        let unit = match figure {
            CaseFigure::Total | CaseFigure::Difference => Unit::Yen,
            CaseFigure::TotalInTenThousands | CaseFigure::DifferenceInTenThousands => {
                Unit::TenThousandYen
            }
            CaseFigure::Percent => Unit::Percent,
        };
        Name::new(Quantity::Case(self.id.clone(), figure), unit).about(&self.label)
    }

    fn price_effect(&self, scope: &mut Scope, old: Expr, new: Expr, percent_decimals: i32) {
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
