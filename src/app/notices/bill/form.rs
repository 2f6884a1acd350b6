//! The fields that describe a model bill's customer on one plan.

use std::sync::Arc;

use toml_edit::Table;

use super::owner::Bill;
use crate::app::form::choice;
use crate::app::notices::group::{Group, number, text};
use crate::app::setting::{Kind, Setting};
use crate::app::visit::Visit;
use crate::inputs::{changes, ranges};
use crate::message::msg;
use crate::pricing::{Consumption, Per, Plan, Rates, Term};
use crate::problem::Place;
use crate::workspace::Workspace;

/// A bill on the plan that was chosen for it.
pub struct BillForm<'a> {
    pub bill: &'a Bill<'a>,
    pub plan_id: &'a str,
    pub plan: &'a Arc<Plan>,
    pub rates: &'a Rates,
}

pub fn at(key: &str) -> Place {
    Place::file("bill").under(key)
}

impl<'a> BillForm<'a> {
    /// `None` while a plan has yet to be chosen.
    pub fn of(visit: &Visit, workspace: &'a Workspace, bill: &'a Bill) -> Option<Self> {
        let plans = &workspace.inputs.plans;
        let stored = bill.stored.filter(|_| !visit.has("choose"));
        let (plan_id, plan) =
            plans.iter().find(|(id, _)| id == visit.field("plan")).or_else(|| {
                plans
                    .iter()
                    .find(|(_, plan)| stored.is_some_and(|own| Arc::ptr_eq(&own.plan, plan)))
            })?;
        let latest = plan.rates.versions().iter().rev().find_map(|version| version.terms.as_ref());
        Some(Self { bill, plan_id, plan, rates: plan.rates.terms(bill.month).or(latest)? })
    }

    /// The month's kWh, in all or by time of use.
    pub fn uses(&self) -> Group {
        let stored = self.bill.stored.map(|customer| &customer.consumption);
        if self.rates.times.is_empty() {
            let total = if let Some(Consumption::Total(kwh)) = stored { Some(kwh) } else { None };
            return Group(vec![
                number(at("kwh"), msg!("bills-kwh"), ranges::KWH, total).unit("kWh"),
            ]);
        }
        let mut settings = Vec::new();
        for time in &self.rates.times {
            let kwh =
                if let Some(Consumption::ByTime(kwh)) = stored { kwh.get(&time.id) } else { None };
            let label = msg!("bills-kwh-of", name = time.label);
            settings.push(number(at("kwh").under(&time.id), label, ranges::KWH, kwh).unit("kWh"));
        }
        Group(settings)
    }

    /// Only what this plan and this tariff can use.
    pub fn terms(&self, visit: &Visit) -> Group {
        let stored = self.bill.stored;
        let mut settings = self.contract();
        settings.push(self.row(visit));
        if self.rates.direct_debit.is_some() {
            let has_it = stored.is_some_and(|customer| customer.direct_debit);
            let contracts = stored.and_then(|customer| customer.direct_debit_for.as_ref());
            settings.push(Setting::flag(at("direct_debit"), msg!("bills-direct-debit"), has_it));
            settings.push(
                text(at("direct_debit_for"), msg!("bills-direct-debit-for"), contracts).optional(),
            );
        }
        let units = vec![
            choice(visit, "", msg!("plans-yen")),
            choice(visit, "万円", msg!("bills-ten-thousands")),
        ];
        let unit =
            if stored.is_some_and(|customer| customer.in_ten_thousands) { "万円" } else { "" };
        settings.push(
            Setting::new(at("unit"), msg!("bills-unit"), Kind::Choice(units), unit).optional(),
        );
        settings.push(
            text(at("note"), msg!("bills-note"), stored.and_then(|own| own.note.as_ref()))
                .optional(),
        );
        Group(settings)
    }

    fn contract(&self) -> Vec<Setting> {
        let stored = self.bill.stored;
        let basic = self.rates.basic.as_ref();
        let mut settings = Vec::new();
        if let Some(per) = basic.map(|basic| basic.per).filter(|per| *per != Per::Contract) {
            let size = stored.and_then(|customer| customer.contract.as_ref());
            let unit = if per == Per::TenAmperes { "A" } else { per.key() };
            settings.push(
                number(at("contract"), msg!("bills-contract"), ranges::CONTRACT, size).unit(unit),
            );
        } else if self.bill.tariff.terms.iter().any(Term::per_kw) {
            let size = stored.and_then(|customer| customer.contract_kw.as_ref());
            settings.push(
                number(at("contract_kw"), msg!("bills-contract"), ranges::CONTRACT, size)
                    .unit("kW"),
            );
        }
        if basic.is_some_and(|basic| basic.power_factor_base.is_some()) {
            let factor = stored.and_then(|customer| customer.power_factor.as_ref());
            settings.push(
                number(at("power_factor"), msg!("bills-power-factor"), ranges::PERCENT, factor)
                    .unit("%"),
            );
        }
        settings
    }

    fn row(&self, visit: &Visit) -> Setting {
        let rows = self.bill.rows.iter().filter_map(|id| self.bill.tariff.row(id));
        let options =
            rows.filter(|row| row.per_kwh()).map(|row| choice(visit, &row.id, row.title()));
        let stored = self.bill.stored.map_or("", |customer| &customer.row);
        Setting::new(at("row"), msg!("bills-row"), Kind::Choice(options.collect()), stored)
            .optional()
    }

    pub fn typed(&self, visit: &Visit) -> Table {
        let mut block = changes::block([("plan", self.plan_id.into())]);
        let uses = self.uses().typed(visit);
        if self.rates.times.is_empty() {
            block.extend(uses);
        } else {
            block.extend([("kwh", uses)]);
        }
        // A box that is not ticked needs no key.
        block.extend(
            self.terms(visit)
                .typed(visit)
                .into_iter()
                .filter(|(_, value)| value.as_bool() != Some(false)),
        );
        block
    }
}
