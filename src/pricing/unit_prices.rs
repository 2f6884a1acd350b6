//! The unit prices of every row of a tariff in one month.

use super::own_term::Owner;
use super::{
    Basis, Expr, FUEL, Method, Name, Quantity, Row, RowFigure, Scope, TAX, Tax, Term, TermFigure,
    TermVersion, Unit, Usage,
};

impl Basis<'_> {
    pub fn unit_prices(&self, scope: &mut Scope) {
        let tariff = self.tariff;
        let rows: Vec<&Row> = tariff.rows_in(self.rows_of).collect();
        let ids: Vec<&str> = tariff.terms.iter().map(|term| term.id.as_str()).collect();
        for (at, term) in tariff.terms.iter().enumerate() {
            match tariff.version(term, self.parameters_of) {
                Ok(Some(version)) => self.price_term(scope, term, version, &ids[..at], &rows),
                Ok(None) => {}
                Err(gap) => {
                    for row in &rows {
                        scope.missing(term.price_name(row, self.parameters_of), gap.clone());
                    }
                }
            }
        }
        for row in rows {
            self.price_totals(scope, row);
        }
        if tariff.levy == Some(true) {
            let rate = self.facts.levy(self.billing_month());
            scope.looked_up(Name::new(Quantity::Levy, Unit::PerKwh), rate);
        }
    }

    fn price_term(
        &self,
        scope: &mut Scope,
        term: &Term,
        version: &TermVersion,
        earlier: &[&str],
        rows: &[&Row],
    ) {
        let rows: Vec<&Row> = rows.iter().copied().filter(|row| version.covers(row)).collect();
        let observed = self.observed_by(term);
        let name = |row| term.price_name(row, self.parameters_of);
        match &version.method {
            Method::Fuel(formula) => {
                formula.price(scope, &observed, &term.id, self.has_own_prices(&term.id), &rows)
            }
            Method::Market(formula) => formula.price(scope, &observed, &rows),
            Method::Fixed(amounts) => {
                for row in rows {
                    scope.looked_up(name(row), amounts.get(row));
                }
            }
            Method::Formula(formula) => {
                let owner = Owner { id: &term.id, label: version.label.as_deref(), earlier };
                for row in rows {
                    formula.price(scope, &observed, &owner, row, name(row));
                }
            }
            Method::Tax(tax) => {
                for row in rows {
                    self.price_tax(scope, tax, row, name(row));
                }
            }
        }
    }

    /// The tax is what the rounded price with tax exceeds the sum of the terms by.
    fn price_tax(&self, scope: &mut Scope, tax: &Tax, row: &Row, name: Name) {
        let untaxed = Expr::sum(self.counted(scope, row));
        let untaxed = scope.derive(row.name(RowFigure::Untaxed), untaxed);
        let taxed = (&untaxed * tax_factor(scope, tax)).rounded(tax.rounding, 2);
        let taxed = scope.derive(row.name(RowFigure::Taxed), taxed);
        scope.derive(name, taxed - untaxed);
    }

    fn price_totals(&self, scope: &mut Scope, row: &Row) {
        let subsidy = self.price_subsidies(scope, row, None);
        let terms = self.counted(scope, row);
        if let Some(fuel) = scope.find(row.quantity(RowFigure::term(FUEL))) {
            scope.derive(row.name(RowFigure::FuelNet), plus([fuel], subsidy.clone()));
        }
        let title = self.tariff.own_title(self.parameters_of);
        let name = |figure| row.name(figure).labelled(title);
        scope.derive(name(RowFigure::BeforeSubsidy), Expr::sum(terms.clone()));
        scope.derive(name(RowFigure::Total), plus(terms, subsidy));
        if let Some(tax) = self.tax()
            && let Some(untaxed) = scope.find(row.quantity(RowFigure::Untaxed))
        {
            let subsidy = self.price_subsidies(scope, row, Some(tax));
            scope.derive(name(RowFigure::BeforeTax), plus([untaxed], subsidy));
        }
    }

    /// The prices so far that are part of a row's total.
    fn counted(&self, scope: &Scope, row: &Row) -> Vec<Expr> {
        let terms = self.tariff.terms.iter();
        terms
            .filter(|term| self.tariff.counts(term, row, self.parameters_of))
            .filter_map(|term| scope.find(row.quantity(term.figure())))
            .collect()
    }

    /// Writes the sum of each subsidy's own rounded amount, which is negative. With `less`, the
    /// rates are first taken without that tax.
    fn price_subsidies(&self, scope: &mut Scope, row: &Row, less: Option<&Tax>) -> Option<Expr> {
        if self.tariff.subsidies.is_empty() {
            return None;
        }
        let named = |name| if less.is_some() { without_tax(name) } else { name };
        let mut amounts = Vec::new();
        for subsidy in &self.tariff.subsidies {
            let Some(rate) = subsidy.rate(self.subsidy_month(), row.voltage).transpose() else {
                continue;
            };
            let rate_name =
                Name::new(subsidy.quantity(row.voltage), Unit::PerKwh).about(&subsidy.name);
            let mut rate = scope.looked_up(rate_name.clone(), rate);
            if let Some(tax) = less {
                let quotient = rate / tax_factor(scope, tax);
                rate = scope.derive(named(rate_name), quotient.rounded(tax.subsidy_rounding, 2));
            }
            let amount = self.subsidy_amount(scope, row, rate);
            let subject = format!("{} {}", row.title(), subsidy.name);
            let name = row.name(RowFigure::OneSubsidy(subsidy.id.clone())).about(subject);
            amounts.push(scope.derive(named(name), -amount));
        }
        Some(scope.derive(named(row.name(RowFigure::Subsidy)), Expr::sum(amounts)))
    }

    fn subsidy_amount(&self, scope: &mut Scope, row: &Row, rate: Expr) -> Expr {
        if let Usage::HalfOf(id) = &row.usage
            && let Some(whole) = self.tariff.row(id)
        {
            return (self.subsidy_amount(scope, whole, rate) / 2).round(2);
        }
        match row.deemed_kwh(scope) {
            Some(kwh) => (rate * kwh).round(2),
            None => rate.round(2),
        }
    }
}

fn plus(prices: impl IntoIterator<Item = Expr>, subsidy: Option<Expr>) -> Expr {
    Expr::sum(prices.into_iter().chain(subsidy))
}

fn without_tax(name: Name) -> Name {
    Name { quantity: Quantity::WithoutTax(Box::new(name.quantity)), ..name }
}

/// What a price without tax is multiplied by.
fn tax_factor(scope: &mut Scope, tax: &Tax) -> Expr {
    let name = |figure, unit| Name::new(Quantity::of_term(TAX, figure), unit);
    let percent = scope.given(name(TermFigure::Rate, Unit::Percent), &tax.percent);
    scope.derive(name(TermFigure::Factor, Unit::Plain), percent / 100 + 1)
}
