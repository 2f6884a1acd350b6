//! One calculation of a tariff, as the views look into it.

use rust_decimal::Decimal;

use crate::inputs::Monthly;
use crate::message::msg;
use crate::notice::calculation::Calculation;
use crate::notice::labels::Labels;
use crate::pricing::{
    Basis, BillFigure, Branch, FigureId, ParameterSet, Period, Quantity, Row, RowFigure, Sheet,
    TermVersion, Variant,
};
use crate::problem::{Error, Problem, Result};

/// A tariff's figures in one branch of a sheet, and the rows that the notice prints of them.
#[derive(Clone)]
pub struct Priced<'a> {
    pub sheet: &'a Sheet,
    pub labels: &'a Labels,
    pub basis: Basis<'a>,
    pub branch: Branch,
    pub rows: Vec<&'a Row>,
    /// The row that opens the notice, and that formulas are worked through for.
    pub headline: &'a Row,
}

impl<'a> Priced<'a> {
    /// It fails without the headline row's prices: there is no notice then, and a template would
    /// only find the consequences.
    pub fn of(calculation: &'a Calculation, part: &'a Monthly, labels: &'a Labels) -> Result<Self> {
        let month = calculation.month;
        let Some(headline) = part.headline(month) else {
            let place = &calculation.notice.place;
            return Err(place
                .problem(msg!("no-row-applies", month), msg!("check-row-periods"))
                .into());
        };
        let priced = Self {
            sheet: &calculation.sheet,
            labels,
            basis: calculation.basis(&part.tariff),
            branch: part.branch.clone(),
            rows: part.rows_in(month),
            headline,
        };
        Error::unless_empty(priced.essential_gaps())?;
        Ok(priced)
    }

    fn essential_gaps(&self) -> Vec<Problem> {
        let terms = self.basis.tariff.terms.iter().map(|term| term.figure());
        let prices = terms.chain([RowFigure::Subsidy]).map(|figure| self.headline.quantity(figure));
        prices
            .chain([Quantity::bill(BillFigure::Total)])
            .filter_map(|quantity| self.sheet.get(&self.id(quantity))?.gap())
            .map(|gap| Problem::clone(gap))
            .collect()
    }

    /// The same rows in a second set.
    pub fn in_set(&self, set: &ParameterSet) -> Self {
        Self {
            basis: self.basis.for_customers_of(set),
            branch: set.branch(&self.branch),
            ..self.clone()
        }
    }

    pub fn id(&self, quantity: Quantity) -> FigureId {
        self.branch.id(quantity)
    }

    pub fn has(&self, quantity: Quantity) -> bool {
        self.sheet.has(&self.id(quantity))
    }

    pub fn value(&self, quantity: Quantity) -> Option<Decimal> {
        self.sheet.value(&self.id(quantity))
    }

    /// The sets whose price of a row differs from the main one in any of `months`, or may do so.
    pub fn sets_apart(&self, row: &Row, months: Period) -> Vec<&'a ParameterSet> {
        let Basis { tariff, month: now, .. } = self.basis;
        let variants = || months.months().map(|month| Variant::of(month, tariff.month_kind, now));
        let is_apart = |set: &&ParameterSet| {
            let in_set = self.in_set(set);
            variants().any(|variant| in_set.total(row, variant) != self.total(row, variant))
        };
        tariff.sets_within(months).filter(is_apart).collect()
    }

    fn total(&self, row: &Row, variant: Variant) -> Option<Decimal> {
        self.sheet.value(&self.id(row.total()).with(variant))
    }

    pub fn rows_covered_by(&self, version: &TermVersion) -> Vec<&'a Row> {
        self.rows.iter().copied().filter(|row| version.covers(row)).collect()
    }

    /// Whether a subsidy pays, or may pay, on a printed row.
    pub fn is_subsidised(&self) -> bool {
        let bill = self.basis.subsidy_month();
        let mut subsidies = self.basis.tariff.subsidies.iter();
        subsidies.any(|subsidy| self.rows.iter().any(|row| subsidy.may_pay(bill, row.voltage)))
    }

    /// The second sets to print. One that only delays subsidies shows while there is any.
    pub fn printed_sets(&self) -> Vec<&'a ParameterSet> {
        let sets = self.basis.tariff.sets_in(self.basis.month);
        sets.filter(|set| {
            set.has_own_terms() || self.is_subsidised() || self.in_set(set).is_subsidised()
        })
        .collect()
    }
}
