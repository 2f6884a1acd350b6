//! The old and the new terms of a revision, priced alike in all else.

use chrono::NaiveDate;

use super::{
    Basis, BilledSet, Branch, Case, CaseAmounts, Customer, Expr, Facts, Month, MonthKind,
    ParameterSet, Sheet, Side, Tariff, TermSet, Variant,
};

#[derive(Clone, Copy)]
pub struct Trial<'a> {
    pub facts: &'a Facts,
    pub as_of: NaiveDate,
    /// The first month under the new terms.
    pub from: Month,
    /// The month that lends its fuel and spot prices, series, subsidy and levy.
    pub prices_of: Month,
    pub season_of: Month,
    /// The terms to which it lends no series: each side has its own month's rate.
    pub set_rates: TermSet,
    /// Where the figures of the old side and of the new stand.
    pub variants: [Variant; 2],
}

impl<'a> Trial<'a> {
    /// With the prices and in the season of a past month.
    pub fn in_past(self, month: Month, kind: MonthKind) -> Self {
        let variants = Side::BOTH.map(|side| Variant::Past(month, kind, side));
        Self { prices_of: month, season_of: month, variants, ..self }
    }

    /// With the same prices, in the season of another month.
    pub fn in_season_of(self, month: Month) -> Self {
        let variants = Side::BOTH.map(|side| Variant::InSeason(month.number(), side));
        Self { season_of: month, variants, ..self }
    }

    /// The last month under the old terms, or the first under the new.
    pub fn month_of(&self, side: Side) -> Month {
        side.of([self.from - 1, self.from])
    }

    pub fn branch(&self, branch: &Branch, side: Side) -> Branch {
        branch.with(side.of(self.variants))
    }

    /// For the customers of `set`, or for those of the main prices.
    pub fn basis(&self, tariff: &'a Tariff, set: Option<&ParameterSet>, side: Side) -> Basis<'a> {
        let month = self.month_of(side);
        let main = Basis {
            month: self.prices_of,
            parameters_of: month,
            season_of: Some(self.season_of),
            set_rates: Some((self.set_rates, month)),
            ..Basis::new(self.facts, tariff, self.from, self.as_of)
        };
        set.and_then(|set| tariff.set_like(set, month)).map_or(main, |set| main.under(set))
    }

    /// Writes the unit prices of both sides.
    pub fn price(
        &self,
        sheet: &mut Sheet,
        branch: &Branch,
        tariff: &'a Tariff,
        set: Option<&ParameterSet>,
    ) {
        for side in Side::BOTH {
            self.basis(tariff, set, side).unit_prices(&mut sheet.scope(self.branch(branch, side)));
        }
    }

    /// Writes a case's bills before and after, with the unit prices that they read.
    pub fn bills(
        &self,
        sheet: &mut Sheet,
        branch: &Branch,
        tariff: Option<&'a Tariff>,
        case: &Case,
    ) -> [Expr; 2] {
        if let Some(tariff) = tariff {
            self.price(sheet, branch, tariff, None);
        }
        Side::BOTH.map(|side| {
            let mut scope = sheet.scope(self.branch(branch, side));
            match &case.amounts {
                CaseAmounts::Quoted(quoted) => case.quote(&mut scope, quoted, side),
                CaseAmounts::Computed(customer) => {
                    let month = self.month_of(side);
                    let basis = tariff.map(|tariff| self.basis(tariff, None, side));
                    let customer = as_placed_in(month, customer, tariff);
                    customer.bill(&mut scope, basis.as_ref(), self.season_of, month, &case.id)
                }
            }
        })
    }
}

/// A customer stays in a set that goes on under another id.
fn as_placed_in(month: Month, customer: &Customer, tariff: Option<&Tariff>) -> Customer {
    let own = tariff.zip(customer.second_set());
    match own.and_then(|(tariff, set)| tariff.set_like(set, month)) {
        Some(set) => Customer { set: BilledSet::Second(set.clone()), ..customer.clone() },
        None => customer.clone(),
    }
}
