//! The model bill.

use super::{
    Basis, Consumption, Customer, Expr, FUEL, Month, Name, Param, Per, Rates, Row, Scope, Season,
    Term, Unit,
};
use crate::message::msg;
use crate::problem::Problem;

impl Customer {
    /// Writes the bill as `ID.total` and its lines, after the unit prices of the same scope.
    /// The rates are those of `rates_of`, in the season of `month`.
    pub fn bill(
        &self,
        scope: &mut Scope,
        basis: Option<&Basis>,
        month: Month,
        rates_of: Month,
        id: &str,
    ) -> Expr {
        let mut bill =
            Bill { scope, basis: basis.filter(|_| self.adjusted), month, customer: self, id };
        let rates = self.plan.rates.required(rates_of).and_then(|rates| {
            rates.ok_or_else(|| self.place.problem(msg!("plan-has-no-rates"), msg!("add-rates")))
        });
        let total = match rates.and_then(|rates| bill.lines(rates)) {
            Ok(total) => total,
            Err(gap) => bill.scope.missing(bill.name("total", Unit::Yen), gap),
        };
        bill.derive("total-man", Unit::TenThousandYen, (&total / 10_000).round(0));
        total
    }
}

struct Bill<'a, 's> {
    scope: &'a mut Scope<'s>,
    /// `None` for a bill without the adjustment.
    basis: Option<&'a Basis<'a>>,
    month: Month,
    customer: &'a Customer,
    id: &'a str,
}

impl<'a> Bill<'a, '_> {
    fn name(&self, what: &str, unit: Unit) -> Name {
        Name::new(format!("{}.{what}", self.id), unit)
            .one_of(format!("bill.{what}"), &self.customer.plan.name)
    }

    /// A figure of one tier or time of use.
    fn item(&self, item: &str, kind: &str, label: &str, what: &str, unit: Unit) -> Name {
        let subject = format!("{} {label}", self.customer.plan.name);
        self.name(&format!("{item}{what}"), unit)
            .one_of(format!("bill.{kind}{what}"), subject.trim_end())
    }

    fn given(&mut self, what: &str, unit: Unit, param: &Param) -> Expr {
        self.scope.given(self.name(what, unit), param)
    }

    fn derive(&mut self, what: &str, unit: Unit, expr: Expr) -> Expr {
        self.scope.derive(self.name(what, unit), expr)
    }

    fn lacks(&self, key: &str, rates: &Rates) -> Problem {
        let message = msg!("bill-needs-key", place = rates.place, key);
        self.customer.place.problem(message, msg!("add-key-to-block", key))
    }

    fn lines(&mut self, rates: &Rates) -> Result<Expr, Problem> {
        let mut charges = Vec::from_iter(self.basic(rates)?);
        let included = rates.minimum.as_ref().map(|minimum| {
            charges.push(self.given("minimum", Unit::Sen, &minimum.price));
            self.given("minimum-kwh", Unit::Kwh, &minimum.kwh)
        });
        let (kwh, energy) = if rates.times.is_empty() {
            self.tiers(rates, included.clone())?
        } else {
            self.times(rates)?
        };
        charges.push(self.derive("energy", Unit::Sen, Expr::sum(energy)));
        let mut charges = Expr::sum(charges);
        if let Some(discount) = &rates.direct_debit {
            let discount = self.given("direct-debit", Unit::Sen, discount);
            if self.customer.direct_debit {
                charges = charges + self.derive("discount", Unit::Sen, -discount);
            }
        }
        let charges = self.derive("charges", Unit::Sen, charges);
        let mut all = vec![charges];
        if let Some(basis) = self.basis {
            all.push(self.adjustments(basis, rates, &kwh, included.clone())?);
            all.extend(self.charges_per_kw(basis, rates)?);
        }
        let subtotal = self.derive("subtotal", Unit::Yen, Expr::sum(all).cut());
        let levy = self.scope.find("levy").filter(|_| self.customer.levied).map(|rate| {
            // Under a minimum charge the whole block pays it, however little is used.
            let kwh = included.map_or(kwh.clone(), |included| {
                self.derive("levy-kwh", Unit::Kwh, kwh.max(included))
            });
            self.derive("levy", Unit::Yen, (rate * kwh).cut())
        });
        Ok(self.derive("total", Unit::Yen, Expr::sum([subtotal].into_iter().chain(levy))))
    }

    fn basic(&mut self, rates: &Rates) -> Result<Option<Expr>, Problem> {
        let Some(basic) = &rates.basic else { return Ok(None) };
        let customer = self.customer;
        let mut charge = self.given("basic-rate", Unit::Sen, &basic.price);
        if basic.per != Per::Contract {
            let size = customer.contract.as_ref().ok_or_else(|| self.lacks("contract", rates))?;
            charge = charge * self.given("contract", Unit::Plain, size);
        }
        if basic.per == Per::TenAmperes {
            charge = charge / 10;
        }
        if let Some(base) = &basic.power_factor_base {
            let factor =
                customer.power_factor.as_ref().ok_or_else(|| self.lacks("power_factor", rates))?;
            let base = self.given("power-factor-base", Unit::Percent, base);
            charge =
                charge * (base + 100 - self.given("power-factor", Unit::Percent, factor)) / 100;
        }
        Ok(Some(self.derive("basic", Unit::Sen, charge)))
    }

    /// The total kWh, and each tier's charge.
    fn tiers(
        &mut self,
        rates: &Rates,
        mut floor: Option<Expr>,
    ) -> Result<(Expr, Vec<Expr>), Problem> {
        let Consumption::Total(kwh) = &self.customer.consumption else {
            return Err(self.lacks("kwh = N", rates));
        };
        let kwh = self.given("kwh", Unit::Kwh, kwh);
        let mut charges = Vec::new();
        for (number, tier) in (1..).zip(&rates.tiers) {
            let item = format!("tier-{number}");
            let [limit, rate, used, charge] = [
                (".limit", Unit::Kwh),
                (".rate", Unit::PerKwh),
                (".kwh", Unit::Kwh),
                ("", Unit::Sen),
            ]
            .map(|(what, unit)| self.item(&item, "tier", &format!("第{number}段階"), what, unit));
            let limit = tier.up_to.as_ref().map(|up_to| self.scope.given(limit, up_to));
            let reach = limit.clone().map_or(kwh.clone(), |limit| kwh.clone().min(limit));
            let used = self
                .scope
                .derive(used, floor.map_or(reach.clone(), |floor| (reach - floor).max(0)));
            let rate = self.scope.given(rate, &tier.price);
            charges.push(self.scope.derive(charge, rate * used));
            floor = limit;
        }
        Ok((kwh, charges))
    }

    /// The total kWh, and each time of use's charge.
    fn times(&mut self, rates: &Rates) -> Result<(Expr, Vec<Expr>), Problem> {
        let ids: Vec<String> = rates.times.iter().map(|time| format!("{} = N", time.id)).collect();
        let mismatch = self.lacks(&format!("kwh = {{ {} }}", ids.join(", ")), rates);
        let (mut usage, mut charges) = (Vec::new(), Vec::new());
        for time in &rates.times {
            let kwh = match &self.customer.consumption {
                Consumption::Total(kwh) if ids.len() == 1 => Some(kwh),
                Consumption::ByTime(by_time) if by_time.len() == ids.len() => by_time.get(&time.id),
                _ => None,
            };
            let [rate, used, charge] =
                [(".rate", Unit::PerKwh), (".kwh", Unit::Kwh), ("", Unit::Sen)].map(
                    |(what, unit)| {
                        self.item(&format!("time-{}", time.id), "time", &time.label, what, unit)
                    },
                );
            let price = Season::of(&time.seasons, self.month).map_or(&time.price, |s| &s.value);
            let rate = self.scope.given(rate, price);
            let used = self.scope.given(used, kwh.ok_or_else(|| mismatch.clone())?);
            charges.push(self.scope.derive(charge, rate * &used));
            usage.push(used);
        }
        Ok((self.derive("kwh", Unit::Kwh, Expr::sum(usage)), charges))
    }

    fn row(&self, basis: &Basis<'a>, id: &str) -> Result<&'a Row, Problem> {
        let month = basis.rows_of;
        basis
            .tariff
            .rows_in(month)
            .find(|row| row.id == id)
            .ok_or_else(|| self.customer.place.refuse(msg!("bill-needs-row", id, month)))
    }

    /// The name of a term's line.
    fn line(&self, basis: &Basis, term: &Term) -> Name {
        let name = self.name(&term.id, Unit::Sen);
        term.label(basis.parameters_of)
            .map_or(name.clone(), |label| name.labelled("bill.term", label))
    }

    /// Writes each term's amount and returns the whole adjustment.
    fn adjustments(
        &mut self,
        basis: &Basis<'a>,
        rates: &Rates,
        kwh: &Expr,
        included: Option<Expr>,
    ) -> Result<Expr, Problem> {
        let Basis { tariff, parameters_of, .. } = *basis;
        // Each row that adjusts the bill, with its kWh; a minimum charge's block has none.
        let mut uses = Vec::new();
        if rates.times.iter().any(|time| time.row.is_some()) {
            for time in &rates.times {
                let row = self.row(basis, time.row.as_ref().unwrap_or(&self.customer.row))?;
                uses.push((row, self.scope.find(&format!("{}.time-{}.kwh", self.id, time.id))));
            }
        } else {
            let metered = included.map_or(kwh.clone(), |included| {
                self.derive("metered-kwh", Unit::Kwh, (kwh - included).max(0))
            });
            uses.push((self.row(basis, &self.customer.row)?, Some(metered)));
        }
        if let Some(minimum) = &rates.minimum {
            let row = minimum
                .row
                .as_ref()
                .ok_or_else(|| rates.place.refuse(msg!("minimum-needs-row")))?;
            uses.push((self.row(basis, row)?, None));
        }
        let mut lines: Vec<(&str, Name, Option<&Term>)> = tariff
            .terms
            .iter()
            .map(|term| (term.id.as_str(), self.line(basis, term), Some(term)))
            .collect();
        lines.push(("subsidy", self.name("subsidy", Unit::Sen), None));
        lines.extend(
            ["fuel-uncapped", "fuel-net"]
                .map(|what| (what, self.name(what, Unit::Sen), tariff.term(FUEL))),
        );
        let total = self.name("adjustment", Unit::Sen);
        lines.push((
            "total",
            tariff
                .own_title(parameters_of)
                .map_or(total.clone(), |title| total.labelled("bill.term", title)),
            None,
        ));
        let mut last = None;
        for (what, name, term) in lines {
            let counted = uses
                .iter()
                .filter(|(row, _)| term.is_none_or(|term| tariff.counts(term, row, parameters_of)));
            let parts = counted.filter_map(|(row, kwh)| {
                let price = self.scope.find(&format!("{}.{what}", row.id))?;
                Some(kwh.as_ref().map_or(price.clone(), |kwh| price * kwh))
            });
            last =
                parts.reduce(|sum, part| sum + part).map(|amount| self.scope.derive(name, amount));
        }
        Ok(Expr::sum(last))
    }

    /// Writes a line for each term that is charged per kW, and returns their sum.
    fn charges_per_kw(&mut self, basis: &Basis, rates: &Rates) -> Result<Option<Expr>, Problem> {
        let (customer, mut lines) = (self.customer, Vec::new());
        for term in basis.tariff.terms.iter().filter(|term| term.per_kw()) {
            let Some(price) = self.scope.find(&format!("{}.{}", customer.row, term.id)) else {
                continue;
            };
            let size = self.scope.find(&format!("{}.contract", self.id));
            let kw =
                match (&customer.contract_kw, size, rates.basic.as_ref().map(|basic| basic.per)) {
                    (Some(kw), ..) => self.given("contract-kw", Unit::Plain, kw),
                    (None, Some(size), Some(Per::TenAmperes)) => {
                        self.derive("contract-kw", Unit::Plain, size / 10)
                    }
                    (None, Some(size), _) => self.derive("contract-kw", Unit::Plain, size),
                    (None, None, _) => return Err(self.lacks("contract_kw", rates)),
                };
            lines.push(self.scope.derive(self.line(basis, term), price * kw));
        }
        Ok((!lines.is_empty()).then(|| self.derive("per-kw", Unit::Sen, Expr::sum(lines))))
    }
}
