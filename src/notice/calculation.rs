//! Every figure that one notice could print in one month, whatever its template.

use std::collections::BTreeSet;

use chrono::{Days, NaiveDate};

use crate::inputs::{Body, Inputs, MAX_MONTHS, Monthly, Notice};
use crate::pricing::{Basis, Facts, Fuel, Month, Name, Row, Sheet, Tariff, Variant, revision};

/// Which corrections to the averages count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dates {
    pub as_of: NaiveDate,
    /// For last month's figures. Customers were billed on last month's edition, so a correction
    /// that came after it must not change what this month is compared with.
    pub previous_as_of: NaiveDate,
    /// Likewise for the months before that which an overview prints, latest first.
    pub earlier_as_of: [NaiveDate; MAX_MONTHS - 2],
}

impl Dates {
    pub fn new(
        as_of: NaiveDate,
        previous_as_of: NaiveDate,
        earlier: impl IntoIterator<Item = NaiveDate>,
    ) -> Self {
        let mut earlier = earlier.into_iter();
        Self {
            as_of,
            previous_as_of,
            earlier_as_of: std::array::from_fn(|_| earlier.next().unwrap_or(as_of)),
        }
    }
}

/// A correction to this month's averages, for the footnote.
pub struct Footnote {
    pub on: NaiveDate,
    /// Each corrected fuel, and the id stem of its `.old` and `.new` price.
    pub prices: Vec<(Fuel, String)>,
    pub moved_unit_prices: bool,
}

pub struct Calculation<'a> {
    pub facts: &'a Facts,
    pub notice: &'a Notice,
    pub month: Month,
    pub dates: Dates,
    pub sheet: Sheet,
    pub footnotes: Vec<Footnote>,
}

impl<'a> Calculation<'a> {
    pub fn new(inputs: &'a Inputs, notice: &'a Notice, month: Month, dates: Dates) -> Self {
        let mut this = Self {
            facts: &inputs.facts,
            notice,
            month,
            dates,
            sheet: Sheet::default(),
            footnotes: Vec::new(),
        };
        match &notice.body {
            Body::Monthly(_) | Body::Overview(_) => {
                notice.parts().iter().for_each(|part| this.add_part(part));
            }
            Body::Revision(body) => {
                for part in &body.parts {
                    let basis = part.tariff.as_ref().map(|tariff| this.basis(tariff));
                    revision(
                        &mut this.sheet,
                        (&part.id, &part.title),
                        month,
                        basis,
                        &part.cases,
                        body.percent_decimals,
                    );
                }
            }
        }
        this
    }

    fn add_part(&mut self, part: &'a Monthly) {
        let (facts, month, dates) = (self.facts, self.month, self.dates);
        let basis = |month, as_of| Basis::new(facts, &part.tariff, month, as_of);
        all_sets(&mut self.sheet, part, &basis(month, dates.as_of));
        price(
            &mut self.sheet,
            Variant::Previous,
            part,
            &basis(month - 1, dates.previous_as_of),
            month,
        );
        self.sheet.add_changes(&part.prefix, &part.tariff.name);
        for (earlier, as_of) in self.notice.earlier_months(month).zip(dates.earlier_as_of) {
            price(&mut self.sheet, Variant::Earlier(earlier), part, &basis(earlier, as_of), month);
        }
        super::causes::add(&mut self.sheet, part, &basis(month, dates.as_of));
        self.add_footnotes(part);
    }

    /// How the notice prices one of its tariffs.
    pub fn basis(&self, tariff: &'a Tariff) -> Basis<'a> {
        Basis {
            month: self.notice.priced_in(self.month),
            ..Basis::new(self.facts, tariff, self.month, self.dates.as_of)
        }
    }

    pub fn headline(&self) -> Option<&'a Row> {
        self.notice.monthly()?.headline(self.month)
    }

    /// The prices of `month` under the versions of `parameters_of`, with this month's customer.
    pub fn repriced(&self, month: Month, parameters_of: Month, as_of: NaiveDate) -> Sheet {
        let mut sheet = Sheet::default();
        for monthly in self.notice.parts() {
            let basis =
                Basis { parameters_of, ..Basis::new(self.facts, &monthly.tariff, month, as_of) };
            price(&mut sheet, Variant::Main, monthly, &basis, self.month);
        }
        sheet
    }

    /// Whether the model bill is for another customer than in `month`.
    pub fn has_new_customer_since(&self, month: Month) -> bool {
        let customers = self
            .notice
            .monthly()
            .and_then(|monthly| monthly.bills.terms(self.month).zip(monthly.bills.terms(month)));
        customers.is_some_and(|(now, then)| !now.is_like(then))
    }

    fn add_footnotes(&mut self, monthly: &Monthly) {
        let fuels = monthly.tariff.fuels(self.month);
        for window in BTreeSet::from_iter(fuels.iter().map(|(window, _)| *window)) {
            let Some(average) = self.facts.averages.get(&window) else { continue };
            let used = |fuel: &Fuel| fuels.contains(&(window, *fuel));
            for correction in
                average.corrections.iter().filter(|correction| correction.on <= self.dates.as_of)
            {
                let (on, eve) = (correction.on, correction.on - Days::new(1));
                let mut scope = self.sheet.scope(Variant::Main);
                let mut prices = Vec::new();
                for (fuel, new) in correction.prices.iter().filter(|(fuel, _)| used(fuel)) {
                    let stem = format!(
                        "correction.{}-{}.{on}.{}",
                        window.first,
                        window.length(),
                        fuel.key()
                    );
                    for (side, price) in
                        [("old", average.price(*fuel, eve).unwrap_or(new)), ("new", new)]
                    {
                        let kind = format!("correction.{}.{side}", fuel.key());
                        scope.given(
                            Name::new(format!("{stem}.{side}"), fuel.unit())
                                .one_of(kind, super::japanese::date(on)),
                            price,
                        );
                    }
                    prices.push((*fuel, stem));
                }
                if !prices.is_empty() {
                    let [before, after] = [eve, on].map(|as_of| {
                        let mut sheet = Sheet::default();
                        all_sets(
                            &mut sheet,
                            monthly,
                            &Basis::new(self.facts, &monthly.tariff, self.month, as_of),
                        );
                        sheet
                    });
                    let printed = |id: &str| {
                        id[monthly.prefix.len()..].split_once('.').is_some_and(|(row, what)| {
                            monthly.rows.iter().any(|own| own == row)
                                && !what.starts_with("fuel-uncapped")
                                && !what.contains('.')
                        })
                    };
                    let moved_unit_prices = after
                        .iter()
                        .any(|(id, _)| printed(id) && before.value(id) != after.value(id));
                    match self.footnotes.iter_mut().find(|note| note.prices == prices) {
                        Some(shared) => shared.moved_unit_prices |= moved_unit_prices,
                        None => self.footnotes.push(Footnote { on, prices, moved_unit_prices }),
                    }
                }
            }
        }
    }
}

fn all_sets(sheet: &mut Sheet, monthly: &Monthly, basis: &Basis) {
    price(sheet, Variant::Main, monthly, basis, basis.month);
    for set in monthly.tariff.sets_in(basis.month) {
        let variant = Variant::Set { id: set.id.clone(), label: set.label.clone() };
        basis
            .under(set)
            .unit_prices(&mut sheet.scope(variant).under(&monthly.prefix, &monthly.tariff.name));
    }
}

/// The unit prices, and the bill of the customer that the notice imagines in `customer_of`.
fn price(
    sheet: &mut Sheet,
    variant: Variant,
    monthly: &Monthly,
    basis: &Basis,
    customer_of: Month,
) {
    let mut scope = sheet.scope(variant).under(&monthly.prefix, &monthly.tariff.name);
    basis.unit_prices(&mut scope);
    if let Some(customer) = monthly.bills.terms(customer_of) {
        customer.bill(&mut scope, Some(basis), basis.month, basis.parameters_of, "bill");
    }
}
