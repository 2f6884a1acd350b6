//! Second sets: the prices that only they read, and model bills that may belong to one.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::observations;
use super::slip::Slip;
use crate::inputs::Monthly;
use crate::message::msg;
use crate::notice::Calculation;
use crate::pricing::{Basis, Customer, Month, ParameterSet, Per, Tariff};

/// From this size on, high-voltage contracts get the state's subsidy a month late.
const LARGE_KW: i32 = 500;

/// As [`observations::slips`], for what the main prices do not read.
pub fn observed_by_sets(part: &Monthly, main: &Basis, date: NaiveDate) -> Vec<Slip> {
    let mut slips = Vec::new();
    for set in part.tariff.sets_in(main.month).filter(|set| set.has_own_terms()) {
        let shared = observations::slips(main, date);
        let mut own = observations::slips(&main.under(set), date);
        own.retain(|slip| !shared.contains(slip));
        let customers = part.in_need(set);
        for slip in own {
            slips.push(Slip { problem: slip.problem.for_set(&customers), ..slip });
        }
    }
    slips
}

/// The model bills of large contracts that do not say whose prices they are on.
pub fn unplaced_bills(calculation: &Calculation) -> Vec<Slip> {
    let month = calculation.month;
    calculation.notice.parts_in(month).filter_map(|part| unplaced_bill(part, month)).collect()
}

fn unplaced_bill(part: &Monthly, month: Month) -> Option<Slip> {
    let customer = part.bills.terms(month).filter(|customer| customer.set.id().is_none())?;
    let kw = kilowatts(customer, month).filter(|kw| *kw >= Decimal::from(LARGE_KW))?;
    let ParameterSet { id, label, .. } =
        part.all_sets_in(month).find(|set| set.subsidy_delay != 0)?;
    if !can_get_a_subsidy(&part.tariff, customer) {
        return None;
    }
    let key = format!("{}bill of {kw} kW names no set", part.branch.prefix());
    let slip = Slip::new(key, &customer.place, msg!("large-bill-names-no-set", kw, label));
    Some(slip.advising(msg!("name-the-bills-set", id)))
}

/// 1 kVA counts as 1 kW.
fn kilowatts(customer: &Customer, month: Month) -> Option<Decimal> {
    let basic = customer.plan.rates.terms(month)?.basic.as_ref();
    let is_in_kw = basic.is_some_and(|basic| matches!(basic.per, Per::Kw | Per::Kva));
    let contract = customer.contract.as_ref().filter(|_| is_in_kw);
    Some(customer.contract_kw.as_ref().or(contract)?.value)
}

fn can_get_a_subsidy(tariff: &Tariff, customer: &Customer) -> bool {
    tariff.row(&customer.row).is_some_and(|row| tariff.can_subsidise(row))
}
