//! The figures of an inquiry. The month that it compares with stands in the sheet as last month.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::question::{AskedMonth, Inquiry};
use crate::notice::causes::Comparison;
use crate::pricing::{
    BILL, Basis, Branch, CauseRules, Customer, Entry, FUEL, FigureId, Name, Param, Quantity,
    RowFigure, Sheet, Variant,
};

/// The id of the earlier month's bill with that month's own use. `BILL` has this month's.
pub(super) const AS_USED: &str = "as-used";

/// A published figure that the inputs no longer give.
type Override = (Branch, Name, Decimal);

impl<'a> Inquiry<'a> {
    /// The sheet, and whether the inputs alone would have given other prices than were published.
    pub(super) fn price(&self, today: NaiveDate) -> (Sheet, bool) {
        let mut from_inputs = Sheet::default();
        self.unit_prices(&mut from_inputs, today);
        let overrides = Vec::from_iter(
            from_inputs.entries().filter_map(|it| self.override_of(it, &from_inputs)),
        );

        // A figure that is written first stays, so everything else is built on the published prices.
        let mut sheet = Sheet::default();
        for (branch, name, value) in &overrides {
            sheet.scope(branch.clone()).given(name.clone(), &Param::unplaced(*value));
        }
        self.unit_prices(&mut sheet, today);
        self.bills(&mut sheet, today);
        self.explain(&mut sheet, today);
        (sheet, !overrides.is_empty())
    }

    /// As of its edition, since that is what was billed.
    pub(super) fn basis(&self, asked: &AskedMonth, today: NaiveDate) -> Basis<'a> {
        let as_of = asked.published.as_ref().map_or(today, |published| published.date);
        Basis::new(self.facts, self.tariff, asked.month, as_of)
    }

    /// Where the customer's own prices stand.
    pub(super) fn branch(&self) -> Branch {
        self.set.map_or_else(Branch::default, |set| set.branch(&Branch::default()))
    }

    fn months(&self) -> impl Iterator<Item = (Variant, &AskedMonth)> {
        let earlier = self.against.iter().map(|asked| (Variant::Previous, asked));
        [(Variant::Current, &self.now)].into_iter().chain(earlier)
    }

    fn unit_prices(&self, sheet: &mut Sheet, today: NaiveDate) {
        for (variant, asked) in self.months() {
            let basis = self.basis(asked, today);
            basis.unit_prices(&mut sheet.scope(Branch::default().with(variant)));
            if let Some(set) = self.set {
                basis
                    .for_customers_of(set)
                    .unit_prices(&mut sheet.scope(self.branch().with(variant)));
            }
        }
    }

    fn bills(&self, sheet: &mut Sheet, today: NaiveDate) {
        let Some(customer) = &self.customer else { return };
        for (variant, asked) in self.months() {
            let (basis, month) = (self.basis(asked, today), asked.month);
            let mut scope = sheet.scope(Branch::default().with(variant));
            customer.bill(&mut scope, Some(&basis), month, month, BILL);
            let as_used = Customer { consumption: asked.consumption.clone(), ..customer.clone() };
            as_used.bill(&mut scope, Some(&basis), month, month, AS_USED);
        }
    }

    fn explain(&self, sheet: &mut Sheet, today: NaiveDate) {
        let Some(against) = &self.against else { return };
        let [previous, now] = [against, &self.now].map(|asked| self.basis(asked, today));
        let main = Branch::default();
        let rules = CauseRules::LATEST;
        let comparison = Comparison { branch: &main, headline: self.row, previous, now, rules };
        sheet.add_changes(&main);
        comparison.explain_prices(sheet, &[self.row]);
        if let Some(set) = self.set {
            let [previous, now] = [previous, now].map(|basis| basis.for_customers_of(set));
            let branch = self.branch();
            sheet.add_changes(&branch);
            Comparison { branch: &branch, previous, now, ..comparison }
                .explain_prices(sheet, &[self.row]);
        }
        if let Some(customer) = &self.customer {
            comparison.explain_bill(sheet, customer);
        }
    }

    fn override_of(&self, entry: &Entry, from_inputs: &Sheet) -> Option<Override> {
        let published = match entry.quantity() {
            Quantity::Levy
            | Quantity::Row(_, RowFigure::Term(_) | RowFigure::Subsidy | RowFigure::Total) => {
                self.published_value(&entry.id())?
            }
            // While no cap binds it follows the fuel price, or the gap would be laid at the cap's door.
            Quantity::Row(row, RowFigure::FuelUncapped) => {
                let fuel = entry.branch.id(Quantity::of_row(row, RowFigure::term(FUEL)));
                self.published_value(&fuel).filter(|_| from_inputs.value(&fuel) == entry.known())?
            }
            _ => return None,
        };
        (entry.known() != Some(published))
            .then(|| (entry.branch.clone(), entry.name.clone(), published))
    }

    /// In a month that does not have the set, its customers pay the main prices.
    fn published_value(&self, id: &FigureId) -> Option<Decimal> {
        let (_, asked) = self.months().find(|(variant, _)| *variant == id.branch.variant)?;
        let holds = self.set.is_some_and(|set| set.period.contains(asked.month));
        let branch = Branch { set: id.branch.set.clone().filter(|_| holds), ..Branch::default() };
        asked.published.as_ref()?.values.get(&branch.id(id.quantity.clone()).to_string()).copied()
    }
}
