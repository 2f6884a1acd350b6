//! The unit prices of every row of a tariff in one month.

use super::own_term::Owner;
use super::{Basis, Expr, FUEL, Method, Name, Row, Scope, Tax, Term, TermVersion, Unit, Usage};

impl Basis<'_> {
    pub fn unit_prices(&self, scope: &mut Scope) {
        let (tariff, when) = (self.tariff, self.parameters_of);
        let rows: Vec<&Row> = tariff.rows_in(self.rows_of).collect();
        let ids: Vec<&str> = tariff.terms.iter().map(|term| term.id.as_str()).collect();
        for (at, term) in tariff.terms.iter().enumerate() {
            match tariff.version(term, when) {
                Ok(Some(version)) => self.price_term(scope, term, version, &ids[..at], &rows),
                Ok(None) => {}
                Err(gap) => rows
                    .iter()
                    .for_each(|row| drop(scope.missing(term.figure(row, when), gap.clone()))),
            }
        }
        let total_name = |row, what| self.total_figure(row, what);
        for row in rows {
            let subsidy = self.price_subsidies(scope, row, None);
            let terms = self.counted(scope, row);
            if let Some(fuel) = scope.find(&format!("{}.{FUEL}", row.id)) {
                scope.derive(
                    row.figure("fuel-net"),
                    Expr::sum([fuel].into_iter().chain(subsidy.clone())),
                );
            }
            scope.derive(total_name(row, "before-subsidy"), Expr::sum(terms.clone()));
            scope.derive(total_name(row, "total"), Expr::sum(terms.into_iter().chain(subsidy)));
            if let Some((tax, untaxed)) = self.tax().zip(scope.find(&format!("{}.untaxed", row.id)))
            {
                let subsidy = self.price_subsidies(scope, row, Some(tax));
                scope.derive(
                    total_name(row, "before-tax"),
                    Expr::sum([untaxed].into_iter().chain(subsidy)),
                );
            }
        }
        if tariff.levy == Some(true) {
            scope.looked_up(Name::new("levy", Unit::PerKwh), self.facts.levy(self.billing_month()));
        }
    }

    /// The prices so far that are part of a row's total.
    fn counted(&self, scope: &Scope, row: &Row) -> Vec<Expr> {
        let terms = self
            .tariff
            .terms
            .iter()
            .filter(|term| self.tariff.counts(term, row, self.parameters_of));
        terms.filter_map(|term| scope.find(&format!("{}.{}", row.id, term.id))).collect()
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
        let (observed, name) = (self.observed(), |row| term.figure(row, self.parameters_of));
        match &version.method {
            Method::Fuel(formula) => {
                formula.price(scope, &observed, &term.id, &self.price_stem(&term.id), &rows)
            }
            Method::Market(formula) => formula.price(scope, &observed, &rows),
            Method::Fixed(amounts) => {
                rows.iter().for_each(|row| drop(scope.looked_up(name(row), amounts.get(row))))
            }
            Method::Formula(formula) => {
                let owner = Owner {
                    id: &term.id,
                    label: version.label.as_deref().unwrap_or_default(),
                    earlier,
                };
                rows.iter().for_each(|row| formula.price(scope, &observed, &owner, row, name(row)));
            }
            Method::Tax(tax) => {
                for row in rows {
                    let untaxed =
                        scope.derive(row.figure("untaxed"), Expr::sum(self.counted(scope, row)));
                    let taxed = (&untaxed * with_tax(scope, tax)).rounded(tax.rounding, 2);
                    let taxed = scope.derive(row.figure("taxed"), taxed);
                    scope.derive(name(row), taxed - untaxed);
                }
            }
        }
    }

    /// Writes `ROW.subsidy`, the sum of each programme's own rounded amount, which is negative.
    /// With `less`, it is `ROW.subsidy.before-tax`.
    fn price_subsidies(&self, scope: &mut Scope, row: &Row, less: Option<&Tax>) -> Option<Expr> {
        let untaxed = |name: Name| match less {
            Some(_) => Name {
                id: format!("{}.before-tax", name.id),
                kind: format!("{}.before-tax", name.kind),
                ..name
            },
            None => name,
        };
        let mut parts = Vec::new();
        for subsidy in &self.tariff.subsidies {
            let Some(rate) = subsidy.rate(self.subsidy_month(), row.voltage).transpose() else {
                continue;
            };
            let voltage = row.voltage.key();
            let name = Name::new(format!("subsidy.{}.{voltage}", subsidy.id), Unit::PerKwh)
                .one_of(format!("subsidy.{voltage}"), &subsidy.name);
            let mut rate = scope.looked_up(name.clone(), rate);
            if let Some(tax) = less {
                let quotient = rate / with_tax(scope, tax);
                rate = scope.derive(untaxed(name), quotient.rounded(tax.subsidy_rounding, 2));
            }
            let amount = self.subsidy_amount(scope, row, rate);
            let name = row
                .figure(&format!("subsidy-{}", subsidy.id))
                .one_of("row.subsidy", format!("{} {}", row.title(), subsidy.name));
            parts.push(scope.derive(untaxed(name), -amount));
        }
        (!self.tariff.subsidies.is_empty())
            .then(|| scope.derive(untaxed(row.figure("subsidy")), Expr::sum(parts)))
    }

    fn subsidy_amount(&self, scope: &mut Scope, row: &Row, rate: Expr) -> Expr {
        if let Usage::HalfOf(id) = &row.usage
            && let Some(whole) = self.tariff.row(id)
        {
            return (self.subsidy_amount(scope, whole, rate) / 2).round(2);
        }
        row.deemed_kwh(scope).map_or(rate.clone(), |kwh| rate * kwh).round(2)
    }
}

/// What a price without tax is multiplied by.
fn with_tax(scope: &mut Scope, tax: &Tax) -> Expr {
    let percent = scope.given(Name::new("tax.rate", Unit::Percent), &tax.percent);
    scope.derive(Name::new("tax.factor", Unit::Plain), percent / 100 + 1)
}
