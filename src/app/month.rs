//! This month: what is due, what is missing, and the prices as they are typed.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde_json::{Value, json};

use super::reply::Reply;
use super::visit::{Visit, printed};
use crate::inputs::edit::{SeriesValue, SubsidyRates};
use crate::inputs::{Inputs, ranges, typed};
use crate::message::{Said, id_or_label, msg};
use crate::notice::japanese;
use crate::pricing::{BillingMonth, Fuel, Month, Need, Period, Subsidy, Voltage};
use crate::problem::Result;
use crate::workspace::{Headline, Headlines, Recording, Workspace, add};

pub fn headlines(visit: &Visit, headlines: &Headlines) -> Value {
    let line = |line: &Headline| {
        let [total, bill] =
            [line.total, line.bill].map(|moving| moving.value.map(|value| printed(value, false)));
        let [change, bill_change] =
            [line.total, line.bill].map(|moving| moving.change.map(|value| printed(value, true)));
        json!({ "name": line.name, "notice": line.notice, "total": total, "change": change, "bill": bill, "bill_change": bill_change })
    };
    json!({ "lines": Value::from_iter(headlines.lines.iter().map(line)), "gaps": visit.problems(headlines.gaps.iter().map(|gap| &**gap)) })
}

fn subsidies(inputs: &Inputs, month: Month) -> IndexMap<&str, &Subsidy> {
    inputs
        .tariffs_in(month)
        .flat_map(|tariff| &tariff.subsidies)
        .map(|subsidy| (subsidy.id.as_str(), &**subsidy))
        .collect()
}

fn series(inputs: &Inputs, month: Month) -> BTreeSet<&str> {
    let needs = inputs.tariffs_in(month).flat_map(|tariff| tariff.all_needs(month));
    needs.filter_map(|need| if let Need::Series(id) = need { Some(id) } else { None }).collect()
}

/// The month of the bill, which the subsidy and the levy go by.
fn billed_in(inputs: &Inputs, month: Month) -> BillingMonth {
    inputs.month_kind(month).billed(month)
}

fn text(value: Option<Decimal>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

pub fn show(visit: &Visit) -> Result<Reply> {
    let workspace = Workspace::open(&visit.root, visit.today)?;
    let inputs = &workspace.inputs;
    let status =
        workspace.status(Some(visit.month().unwrap_or_else(|| workspace.opening_month())))?;
    let (month, facts, needed) = (status.month, &inputs.facts, inputs.fuels_of(status.month));
    let (windows, billed) =
        (BTreeSet::from_iter(needed.iter().map(|(window, _)| *window)), billed_in(inputs, month));
    let window = typed::months(visit.field("window"))
        .ok()
        .or(inputs.window_of(month).ok())
        .filter(|window| windows.contains(window))
        .or(windows.first().copied());
    let fuel = |(window, fuel): (Period, Fuel)| {
        let label = [msg!("label-crude"), msg!("label-lng"), msg!("label-coal")];
        visit.input(
            fuel.key(),
            label[fuel as usize].clone(),
            text(facts.price(window, fuel, visit.today).ok().map(|price| price.value)),
        )
    };
    let value = |id: &str| {
        let known = facts.series.get(id).and_then(|series| series.values.terms(month));
        visit.input(
            &format!("value.{id}"),
            inputs.series_labels().get(id).unwrap_or(&id),
            text(known.map(|known| known.value)),
        )
    };
    let (programmes, next) = (subsidies(inputs, month), Month::of(visit.today) + 1);
    let rates = |subsidy: &Subsidy| {
        let rate = |voltage: &Voltage| {
            let known = subsidy
                .rate(billed, *voltage)
                .ok()
                .map(|rate| rate.map_or(Decimal::ZERO, |rate| rate.value));
            let name = visit
                .session
                .language
                .format(&format!("key-{}", voltage.key()), false, &[])
                .unwrap_or_default();
            visit.input(
                &format!("subsidy.{}.{}", subsidy.id, voltage.key()),
                if programmes.len() > 1 {
                    format!("{} {name}", subsidy.name).said()
                } else {
                    msg!("label-subsidy", name)
                },
                text(known),
            )
        };
        Vec::from_iter(subsidy.voltages.iter().map(rate))
    };
    let levy = inputs.tariffs_in(month).any(|tariff| tariff.levy == Some(true));
    let levy = levy.then(|| {
        visit.input(
            "levy",
            msg!("label-levy"),
            text(facts.levy(billed).ok().map(|rate| rate.value)),
        )
    });
    let window_name = |window: &Period| json!({ "id": window.to_string(), "name": visit.say(id_or_label(&window.to_string(), &japanese::period(*window, japanese::month))) });
    visit.page("month", json!({
        "month": month, "month_name": visit.tariff_month_name(inputs, month), "earlier": month - 1, "later": month + 1, "billed_name": visit.month_name(billed.0),
        "window": window.as_ref().map(window_name), "windows": Value::from_iter(windows.iter().map(window_name)),
        "fuels": Value::from_iter(needed.iter().copied().filter(|(own, _)| Some(*own) == window).map(fuel)),
        "values": Value::from_iter(series(inputs, month).into_iter().map(value)),
        "rates": Value::from_iter(programmes.values().copied().flat_map(rates).chain(levy)),
        "corrected_on": corrected_on(visit),
        "prices": headlines(visit, &status.headlines),
        "notices": Value::from_iter(status.notices.iter().map(|due| json!({ "name": due.name, "state": visit.say(due.state()), "published": due.edition.is_some(), "priced": due.is_priced }))),
        "unconfirmed": status.warnings.unconfirmed.params().count(),
        "warnings": visit.problems(&status.warnings.problems),
        "undecided": status.undecided(),
        // A new workspace opens on the last month that its presets have prices for.
        "upcoming": (workspace.archive.index.editions.is_empty() && month < next - 1).then(|| json!({ "id": next, "name": visit.tariff_month_name(inputs, next) })),
    }))
}

pub fn corrected_on(visit: &Visit) -> Value {
    visit.input("corrected_on", msg!("label-corrected-on"), "")
}

/// How to record. Only what overwrites a value needs the files to be as the user saw them.
pub fn recording(visit: &Visit, dry_run: bool) -> Recording {
    let (replace, force) = (visit.has("replace"), visit.has("force"));
    let seen = (replace && !dry_run).then(|| visit.field("stamp").into());
    Recording {
        corrected_on: visit.parsed("corrected_on", typed::date),
        source: None,
        force,
        replace,
        dry_run,
        seen,
    }
}

fn request(visit: &Visit, dry_run: bool) -> Result<add::Request> {
    let (inputs, month) =
        (Inputs::load(&visit.root, visit.today)?, typed::month(visit.field("month"))?);
    let amount = |name: &str, range| visit.parsed(name, |text| typed::amount(text, range));
    let edited = |name: &str, range| visit.is_edited(name).then(|| amount(name, range))?;
    let any_price = Fuel::ALL.iter().any(|fuel| visit.is_edited(fuel.key()));
    let prices = Fuel::ALL
        .into_iter()
        .filter(|_| any_price)
        .filter_map(|fuel| Some((fuel, amount(fuel.key(), ranges::FUEL_PRICE)?)));
    let values = series(&inputs, month).into_iter().filter_map(|id| {
        Some(SeriesValue { id: id.into(), value: edited(&format!("value.{id}"), ranges::VALUE)? })
    });
    let rates =
        |subsidy: &Subsidy| {
            let names =
                Vec::from_iter(subsidy.voltages.iter().map(|voltage| {
                    (*voltage, format!("subsidy.{}.{}", subsidy.id, voltage.key()))
                }));
            names.iter().any(|(_, name)| visit.is_edited(name)).then_some(())?;
            let given = |name: &str| {
                if dry_run {
                    amount(name, ranges::RATE)
                } else {
                    visit.needed(name, |text| typed::amount(text, ranges::RATE))
                }
            };
            let rates =
                Vec::from_iter(names.iter().map(|(voltage, name)| Some((*voltage, given(name)?))))
                    .into_iter()
                    .collect::<Option<BTreeMap<_, _>>>()?;
            Some(SubsidyRates {
                id: Some(subsidy.id.clone()),
                rates: if rates.values().all(Decimal::is_zero) { BTreeMap::new() } else { rates },
            })
        };
    let request = add::Request {
        months: Period::single(month),
        rates_in: Some(billed_in(&inputs, month)),
        prices: prices.collect(),
        window: typed::months(visit.field("window")).ok(),
        subsidies: subsidies(&inputs, month).into_values().filter_map(rates).collect(),
        levy: edited("levy", ranges::RATE),
        values: values.collect(),
        recording: recording(visit, dry_run),
    };
    Ok(request)
}

pub fn what_if(visit: &Visit) -> Result<Reply> {
    let request = request(visit, true)?;
    let report = visit.attempt(|| add::add(&visit.root, visit.today, &request));
    let effects = report.as_ref().map(|report| visit.effects(&report.effects));
    visit.page("prices", json!({ "effects": effects, "prices": report.map(|report| headlines(visit, &report.headlines)), "objections": visit.objections() }))
}

pub fn save(visit: &Visit) -> Result<Reply> {
    let request = request(visit, false)?;
    let month = request.months.first;
    let Some(report) = visit.attempt(|| add::add(&visit.root, visit.today, &request)) else {
        return show(visit);
    };
    visit.session.announce(report.effects);
    if request.recording.corrected_on.is_some() {
        visit.go("archive?check=on&done=saved")
    } else if report.headlines.gaps.is_empty() {
        visit.go(&format!("review?month={month}"))
    } else {
        visit.go(&format!("month?month={month}&done=saved"))
    }
}
