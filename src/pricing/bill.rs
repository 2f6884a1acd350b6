//! The model bill.

use super::BillFigure::*;
use super::{
    Basis, BillFigure, Consumption, Customer, EnergyFigure, Expr, FUEL, Month, Name, Param,
    ParameterSet, Per, Quantity, Rates, Row, RowFigure, Scope, Season, Term, TimeOfUse, tier_label,
};
use crate::message::msg;
use crate::problem::Problem;

impl Customer {
    /// Writes the bill as `ID.total` and its lines, after the unit prices of the same scope.
    /// The rates and the set are those of `rates_of`, in the season of `month`.
    pub fn bill(
        &self,
        scope: &mut Scope,
        basis: Option<&Basis>,
        month: Month,
        rates_of: Month,
        id: &str,
    ) -> Expr {
        let basis = basis.filter(|_| self.adjusted);
        let set = self.set_in(rates_of);
        let of_set = basis.zip(set).map(|(basis, set)| price_set(scope, basis, set));
        let basis = of_set.as_ref().or(basis);
        let mut bill = Bill { scope, basis, set, month, customer: self, id };
        let total = match self.rates(rates_of).and_then(|rates| bill.lines(rates)) {
            Ok(total) => total,
            Err(gap) => bill.scope.missing(bill.name(Total), gap),
        };
        bill.derive(TotalInTenThousands, (&total / 10_000).round(0));
        total
    }

    fn rates(&self, month: Month) -> Result<&Rates, Problem> {
        let rates = self.plan.rates.required(month)?;
        rates.ok_or_else(|| self.place.problem(msg!("plan-has-no-rates"), msg!("add-rates")))
    }
}

/// Writes the unit prices of a second set, for the bill to read.
fn price_set<'a>(scope: &mut Scope, main: &Basis<'a>, set: &ParameterSet) -> Basis<'a> {
    let basis = main.under(set);
    basis.unit_prices(&mut scope.in_set(set.titled()));
    basis
}

/// A bill as it is being written.
struct Bill<'a, 's> {
    scope: &'a mut Scope<'s>,
    /// `None` for a bill without the adjustment.
    basis: Option<&'a Basis<'a>>,
    /// The second set whose unit prices it reads.
    set: Option<&'a ParameterSet>,
    month: Month,
    customer: &'a Customer,
    id: &'a str,
}

/// The customer's whole use, and the charge of each tier or time of use.
struct EnergyCharges {
    kwh: Expr,
    charges: Vec<Expr>,
}

/// A row that adjusts the bill, and the kWh that it is multiplied by. A minimum charge's block has none.
struct RowUse<'a> {
    row: &'a Row,
    kwh: Option<Expr>,
}

impl<'a> Bill<'a, '_> {
    fn quantity(&self, figure: BillFigure) -> Quantity {
        Quantity::Bill(self.id.into(), figure)
    }

    fn name(&self, figure: BillFigure) -> Name {
        self.energy_name(figure, "")
    }

    /// The name of a figure of the tier or time of use that is called `label`.
    fn energy_name(&self, figure: BillFigure, label: &str) -> Name {
        self.customer.plan.name_of(self.id, figure, label)
    }

    /// The name of a term's line.
    fn term_name(&self, basis: &Basis, term: &Term) -> Name {
        self.name(Amount(term.figure())).labelled(term.label(basis.parameters_of))
    }

    fn given(&mut self, figure: BillFigure, param: &Param) -> Expr {
        self.scope.given(self.name(figure), param)
    }

    fn derive(&mut self, figure: BillFigure, expr: Expr) -> Expr {
        self.scope.derive(self.name(figure), expr)
    }

    /// A figure of a row, as this customer pays it.
    fn unit_price(&mut self, quantity: Quantity) -> Option<Expr> {
        match self.set {
            Some(set) => self.scope.in_set(set.titled()).find(quantity),
            None => self.scope.find(quantity),
        }
    }

    fn lacks(&self, key: &str, rates: &Rates) -> Problem {
        let message = msg!("bill-needs-key", place = rates.place, key);
        self.customer.place.problem(message, msg!("add-key-to-block", key))
    }

    /// Writes every line, and returns the total.
    fn lines(&mut self, rates: &Rates) -> Result<Expr, Problem> {
        let mut charges = Vec::from_iter(self.basic(rates)?);
        let included = rates.minimum.as_ref().map(|minimum| {
            charges.push(self.given(Minimum, &minimum.price));
            self.given(MinimumKwh, &minimum.kwh)
        });
        let energy = if rates.times.is_empty() {
            self.tiers(rates, included.clone())?
        } else {
            self.times(rates)?
        };
        charges.push(self.derive(Energy, Expr::sum(energy.charges)));
        charges.extend(self.direct_debit(rates));

        let mut amounts = vec![self.derive(Charges, Expr::sum(charges))];
        if let Some(basis) = self.basis {
            let uses = self.row_uses(basis, rates, &energy.kwh, included.clone())?;
            amounts.push(self.adjustment(basis, &uses));
            amounts.extend(self.charges_per_kw(basis, rates)?);
        }
        let subtotal = self.derive(Subtotal, Expr::sum(amounts).cut());
        let levy = self.levy(energy.kwh, included);
        Ok(self.derive(Total, Expr::sum([subtotal].into_iter().chain(levy))))
    }

    fn basic(&mut self, rates: &Rates) -> Result<Option<Expr>, Problem> {
        let Some(basic) = &rates.basic else { return Ok(None) };
        let customer = self.customer;
        let mut charge = self.given(BasicRate, &basic.price);
        if basic.per != Per::Contract {
            let size = customer.contract.as_ref().ok_or_else(|| self.lacks("contract", rates))?;
            charge = charge * self.given(Contract, size);
        }
        if basic.per == Per::TenAmperes {
            charge = charge / 10;
        }
        if let Some(base) = &basic.power_factor_base {
            let factor =
                customer.power_factor.as_ref().ok_or_else(|| self.lacks("power_factor", rates))?;
            let base = self.given(PowerFactorBase, base);
            let factor = self.given(PowerFactor, factor);
            charge = charge * (base + 100 - factor) / 100;
        }
        Ok(Some(self.derive(Basic, charge)))
    }

    /// The first tier starts above `floor`, which a minimum charge covers.
    fn tiers(&mut self, rates: &Rates, mut floor: Option<Expr>) -> Result<EnergyCharges, Problem> {
        let Consumption::Total(kwh) = &self.customer.consumption else {
            return Err(self.lacks("kwh = N", rates));
        };
        let kwh = self.given(Kwh, kwh);
        let mut charges = Vec::new();
        for (number, tier) in (1..).zip(&rates.tiers) {
            let label = tier_label(number);
            let name = |bill: &Self, figure| bill.energy_name(Tier(number, figure), &label);
            let limit = tier
                .up_to
                .as_ref()
                .map(|up_to| self.scope.given(name(self, EnergyFigure::Limit), up_to));
            let mut used = kwh.clone();
            if let Some(limit) = &limit {
                used = used.min(limit.clone());
            }
            if let Some(floor) = floor {
                used = (used - floor).max(0);
            }
            let used = self.scope.derive(name(self, EnergyFigure::Kwh), used);
            let price =
                Season::of(&tier.seasons, self.month).map_or(&tier.price, |season| &season.value);
            let rate = self.scope.given(name(self, EnergyFigure::Rate), price);
            charges.push(self.scope.derive(name(self, EnergyFigure::Charge), rate * used));
            floor = limit;
        }
        Ok(EnergyCharges { kwh, charges })
    }

    fn times(&mut self, rates: &Rates) -> Result<EnergyCharges, Problem> {
        let mut uses = Vec::new();
        let mut charges = Vec::new();
        for time in &rates.times {
            let name =
                |bill: &Self, figure| bill.energy_name(Time(time.id.clone(), figure), &time.label);
            let price =
                Season::of(&time.seasons, self.month).map_or(&time.price, |season| &season.value);
            let rate = self.scope.given(name(self, EnergyFigure::Rate), price);
            let used = self.scope.given(name(self, EnergyFigure::Kwh), self.kwh_at(time, rates)?);
            charges.push(self.scope.derive(name(self, EnergyFigure::Charge), rate * &used));
            uses.push(used);
        }
        Ok(EnergyCharges { kwh: self.derive(Kwh, Expr::sum(uses)), charges })
    }

    fn kwh_at(&self, time: &TimeOfUse, rates: &Rates) -> Result<&'a Param, Problem> {
        let kwh = match &self.customer.consumption {
            Consumption::Total(kwh) if rates.times.len() == 1 => Some(kwh),
            Consumption::ByTime(by_time) if by_time.len() == rates.times.len() => {
                by_time.get(&time.id)
            }
            _ => None,
        };
        kwh.ok_or_else(|| {
            let keys: Vec<String> =
                rates.times.iter().map(|time| format!("{} = N", time.id)).collect();
            self.lacks(&format!("kwh = {{ {} }}", keys.join(", ")), rates)
        })
    }

    /// The discount, which is negative, if the customer takes it.
    fn direct_debit(&mut self, rates: &Rates) -> Option<Expr> {
        let discount = self.given(DirectDebit, rates.direct_debit.as_ref()?);
        self.customer.direct_debit.then(|| self.derive(Discount, -discount))
    }

    fn levy(&mut self, kwh: Expr, included: Option<Expr>) -> Option<Expr> {
        let rate = self.scope.find(Quantity::Levy).filter(|_| self.customer.levied)?;
        let kwh = match included {
            // Under a minimum charge the whole block pays it, however little is used.
            Some(included) => self.derive(LevyKwh, kwh.max(included)),
            None => kwh,
        };
        Some(self.derive(Levy, (rate * kwh).cut()))
    }

    fn row(&self, basis: &Basis<'a>, id: &str) -> Result<&'a Row, Problem> {
        let month = basis.rows_of;
        let row = basis.tariff.rows_in(month).find(|row| row.id == id);
        row.ok_or_else(|| self.customer.place.refuse(msg!("bill-needs-row", id, month)))
    }

    fn row_uses(
        &mut self,
        basis: &Basis<'a>,
        rates: &Rates,
        kwh: &Expr,
        included: Option<Expr>,
    ) -> Result<Vec<RowUse<'a>>, Problem> {
        let mut uses = Vec::new();
        if rates.times.iter().any(|time| time.row.is_some()) {
            for time in &rates.times {
                let row = self.row(basis, time.row.as_ref().unwrap_or(&self.customer.row))?;
                let kwh = self.scope.find(self.quantity(Time(time.id.clone(), EnergyFigure::Kwh)));
                uses.push(RowUse { row, kwh });
            }
        } else {
            let metered = match included {
                Some(included) => self.derive(MeteredKwh, (kwh - included).max(0)),
                None => kwh.clone(),
            };
            uses.push(RowUse { row: self.row(basis, &self.customer.row)?, kwh: Some(metered) });
        }
        if let Some(minimum) = &rates.minimum {
            let row = minimum
                .row
                .as_ref()
                .ok_or_else(|| rates.place.refuse(msg!("minimum-needs-row")))?;
            uses.push(RowUse { row: self.row(basis, row)?, kwh: None });
        }
        Ok(uses)
    }

    /// Writes each term's amount and returns the whole adjustment.
    fn adjustment(&mut self, basis: &Basis, uses: &[RowUse]) -> Expr {
        let tariff = basis.tariff;
        for term in &tariff.terms {
            self.amount(self.term_name(basis, term), term.figure(), counted(basis, term, uses));
        }
        self.amount(self.name(Amount(RowFigure::Subsidy)), RowFigure::Subsidy, uses.iter());
        if let Some(fuel) = tariff.term(FUEL) {
            for figure in [RowFigure::FuelUncapped, RowFigure::FuelNet] {
                self.amount(self.name(Amount(figure.clone())), figure, counted(basis, fuel, uses));
            }
        }
        let name =
            self.name(Amount(RowFigure::Total)).labelled(tariff.own_title(basis.parameters_of));
        Expr::sum(self.amount(name, RowFigure::Total, uses.iter()))
    }

    /// Writes what a figure of the rows comes to, if any of them has it.
    fn amount<'u>(
        &mut self,
        name: Name,
        figure: RowFigure,
        uses: impl Iterator<Item = &'u RowUse<'u>>,
    ) -> Option<Expr> {
        let amounts = uses.filter_map(|RowUse { row, kwh }| {
            let price = self.unit_price(row.quantity(figure.clone()))?;
            Some(kwh.as_ref().map_or(price.clone(), |kwh| price * kwh))
        });
        let sum = amounts.reduce(|sum, amount| sum + amount)?;
        Some(self.scope.derive(name, sum))
    }

    /// Writes a line for each term that is charged per kW, and returns their sum.
    fn charges_per_kw(&mut self, basis: &Basis, rates: &Rates) -> Result<Option<Expr>, Problem> {
        let mut lines = Vec::new();
        for term in basis.tariff.terms.iter().filter(|term| term.per_kw()) {
            if let Some(price) =
                self.unit_price(Quantity::of_row(&self.customer.row, term.figure()))
            {
                let kw = self.contract_kw(rates)?;
                lines.push(self.scope.derive(self.term_name(basis, term), price * kw));
            }
        }
        Ok((!lines.is_empty()).then(|| self.derive(PerKw, Expr::sum(lines))))
    }

    /// 10 A and 1 kVA count as 1 kW.
    fn contract_kw(&mut self, rates: &Rates) -> Result<Expr, Problem> {
        if let Some(kw) = &self.customer.contract_kw {
            return Ok(self.given(ContractKw, kw));
        }
        let size = self
            .scope
            .find(self.quantity(Contract))
            .ok_or_else(|| self.lacks("contract_kw", rates))?;
        let in_amperes = rates.basic.as_ref().is_some_and(|basic| basic.per == Per::TenAmperes);
        Ok(self.derive(ContractKw, if in_amperes { size / 10 } else { size }))
    }
}

/// The uses of the rows whose total has the term in it.
fn counted<'u>(
    basis: &'u Basis,
    term: &'u Term,
    uses: &'u [RowUse],
) -> impl Iterator<Item = &'u RowUse<'u>> {
    uses.iter().filter(move |used| basis.tariff.counts(term, used.row, basis.parameters_of))
}
