//! The contract that a request names. What is wrong with it is told with the choices.

use std::sync::Arc;

use super::request::Request;
use crate::inputs::{Inputs, TariffFile};
use crate::message::{Message, Said, msg, named};
use crate::pricing::{
    BilledSet, Customer, Month, Param, ParameterSet, Per, Plan, Rates, Row, Tariff,
};
use crate::problem::{Place, Problem};

fn refusal(field: &str, cause: Message, choices: impl IntoIterator<Item = impl Said>) -> Problem {
    let known = Message::joined(choices, ", ");
    Problem::new(cause, msg!("use-one-of", known)).about(field)
}

/// Those that a notice announces, from north to south within each file.
pub fn tariffs(inputs: &Inputs) -> Vec<&Tariff> {
    let monthly = inputs.notices.iter().flat_map(|notice| notice.parts());
    let announced = Vec::from_iter(monthly.map(|part| &part.tariff.id));
    let all = TariffFile::all(inputs).into_iter().flat_map(|file| file.members);
    all.filter(|tariff| announced.contains(&&tariff.id)).collect()
}

pub(super) fn tariff<'a>(inputs: &'a Inputs, id: &str) -> Result<&'a Tariff, Problem> {
    if let Some(tariff) = inputs.tariffs.iter().find(|tariff| tariff.id == id) {
        return Ok(tariff);
    }
    let (cause, choices) = match TariffFile::named(inputs, id) {
        Ok(file) => (msg!("bill-needs-area", id), file.members),
        Err(_) => (msg!("bill-has-no-tariff", id), tariffs(inputs)),
    };
    Err(refusal("tariff", cause, choices.iter().map(|it| named(&it.id, &it.name))))
}

pub(super) fn expect_sold(tariff: &Tariff, month: Month, field: &str) -> Result<(), Problem> {
    if tariff.period.contains(month) {
        return Ok(());
    }
    let name = named(&tariff.id, &tariff.name);
    let problem = match tariff.period.first {
        first if month < first => msg!("bill-before-tariff", name, month, first),
        _ => msg!("bill-after-tariff", name, month, last = tariff.period.last),
    };
    Err(Problem::of(problem).about(field))
}

/// The one that is named, or else the one that its notice opens with.
pub(super) fn row<'a>(
    inputs: &Inputs,
    tariff: &'a Tariff,
    request: &Request,
) -> Result<&'a Row, Problem> {
    let month = request.month;
    let per_kwh = Vec::from_iter(tariff.rows_in(month).filter(|row| row.per_kwh()));
    let choices = || per_kwh.iter().map(|row| row.named());
    let Some(id) = &request.row else {
        let parts = inputs.notices.iter().flat_map(|notice| notice.parts_in(month));
        let mut headlines =
            parts.filter(|it| it.tariff.id == tariff.id).filter_map(|it| it.headline(month));
        let headline = headlines.find_map(|own| per_kwh.iter().find(|row| row.id == own.id));
        let row = headline.or(per_kwh.first()).copied();
        return row.ok_or_else(|| Problem::of(msg!("bill-has-no-kwh-row", month)).about("tariff"));
    };
    match tariff.rows_in(month).find(|row| row.id == *id) {
        Some(row) if row.per_kwh() => Ok(row),
        Some(row) => {
            let plans = plans_with(inputs, row, month).map(|(id, plan)| named(id, &plan.name));
            let plans = Vec::from_iter(plans);
            let rows = Message::joined(choices(), ", ");
            let cause = match plans.is_empty() {
                true => msg!("bill-row-is-flat", row = row.named(), rows),
                false => msg!(
                    "bill-row-needs-plan",
                    row = row.named(),
                    rows,
                    plans = Message::joined(plans, ", ")
                ),
            };
            Err(Problem::of(cause).about("row"))
        }
        None => Err(refusal("row", msg!("no-such-row", id), choices())),
    }
}

/// The plans whose minimum charge is adjusted by that row.
fn plans_with<'a>(
    inputs: &'a Inputs,
    row: &Row,
    month: Month,
) -> impl Iterator<Item = &'a (String, Arc<Plan>)> {
    inputs.plans.iter().filter(move |(_, plan)| {
        let minimum = plan.rates.terms(month).and_then(|rates| rates.minimum.as_ref());
        minimum.is_some_and(|minimum| minimum.row.as_ref() == Some(&row.id))
    })
}

pub(super) fn set<'a>(
    tariff: &'a Tariff,
    request: &Request,
) -> Result<Option<&'a ParameterSet>, Problem> {
    let Some(id) = &request.set else { return Ok(None) };
    let set = tariff.sets.iter().find(|set| set.id == *id);
    if set.is_some() || id == BilledSet::MAIN {
        return Ok(set);
    }
    let sets = tariff.sets.iter().map(|set| named(&set.id, &set.label));
    Err(refusal("set", msg!("no-such-set", id), [BilledSet::MAIN.said()].into_iter().chain(sets)))
}

/// `None` without a plan.
pub(super) fn customer(
    inputs: &Inputs,
    request: &Request,
    tariff: &Tariff,
    row: &Row,
    set: Option<&ParameterSet>,
) -> Result<Option<Customer>, Problem> {
    let Some(id) = &request.plan else { return Ok(None) };
    let Some((_, plan)) = inputs.plans.iter().find(|(own, _)| own == id) else {
        let plans = inputs.plans.iter().map(|(id, plan)| named(id, &plan.name));
        return Err(refusal("plan", msg!("bill-has-no-plan", id), plans));
    };
    let month = request.month;
    let Some(rates) = plan.rates.terms(month) else {
        return Err(Problem::of(msg!("bills-no-rates", name = plan.name, month)).about("plan"));
    };
    expect_whole(request, rates, tariff)?;
    Ok(Some(Customer {
        place: Place::file(format!("inputs/plans/{id}.toml")),
        plan: plan.clone(),
        row: row.id.clone(),
        set: set.cloned().map_or(BilledSet::Main, BilledSet::Second),
        contract: request.contract.map(Param::unplaced),
        contract_kw: request.contract_kw.map(Param::unplaced),
        consumption: request.kwh.on(Some(plan), month).map_err(|it| it.about("kwh"))?,
        power_factor: request.power_factor.map(Param::unplaced),
        direct_debit: request.direct_debit,
        direct_debit_for: None,
        note: None,
        adjusted: true,
        levied: true,
        in_ten_thousands: false,
    }))
}

/// Fails unless the request has all that the rates ask of a customer, and the tariff all their rows.
fn expect_whole(request: &Request, rates: &Rates, tariff: &Tariff) -> Result<(), Problem> {
    let basic = rates.basic.as_ref();
    let per = basic.map(|basic| basic.per).filter(|per| *per != Per::Contract);
    let lack = |field, cause| Err(Problem::of(cause).about(field));
    if let Some(per) = per.filter(|_| request.contract.is_none()) {
        return lack(
            "contract",
            msg!("bill-needs-contract", unit = per.key().trim_start_matches("10")),
        );
    }
    if basic.is_some_and(|it| it.power_factor_base.is_some()) && request.power_factor.is_none() {
        return lack("power_factor", msg!("bill-needs-power-factor"));
    }
    let has_charges = tariff.in_force(request.month).any(|(term, _)| term.per_kw());
    if has_charges && per.is_none() && request.contract_kw.is_none() {
        return lack("contract_kw", msg!("bill-needs-kilowatts"));
    }
    let of_times = rates.times.iter().flat_map(|time| &time.row);
    let mut rows = rates.minimum.iter().flat_map(|minimum| &minimum.row).chain(of_times);
    match rows.find(|id| tariff.row(id).is_none()) {
        Some(_) => lack("plan", msg!("bill-plan-misfits", name = named(&tariff.id, &tariff.name))),
        None => Ok(()),
    }
}
