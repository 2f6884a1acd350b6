//! 料金の照会: what a month's price means for the customer on the phone. It only reads.

use rust_decimal::Decimal;
use serde::Serialize;

use super::field::{Choice, Control, Field};
use super::form::{choice, month_field, tick_field};
use super::reply::Reply;
use super::screen::Screen;
use super::visit::{Visit, printed};
use crate::inputs::keys::{Key, customer};
use crate::inputs::typed;
use crate::message::{Message, msg};
use crate::notice::inquiry::Amounts;
use crate::pricing::{BilledSet, Month, ParameterSet, Row, Tariff};
use crate::problem::Result;
use crate::workspace::Workspace;
use crate::workspace::bill::{Kwh, Report, Request, bill, tariffs};

pub const SCREENS: &[Screen] = &[Screen::page("bill", show)];

/// The field that names a tariff, a row and a set, with this between them.
const CLASS: &str = "tariff";
const BETWEEN: &str = "/";
/// What `against` holds for the same month of last year.
const YEAR_AGO: &str = "year-ago";

#[derive(Serialize)]
struct Page {
    class: Vec<Field>,
    now: Vec<Field>,
    against: Vec<Field>,
    /// It is empty if there is no plan.
    plan: Vec<Field>,
    answer: Option<AnswerView>,
    /// Nothing is saved here, so what is wrong needs no word of that.
    only_reads: bool,
}

#[derive(Serialize)]
struct AnswerView {
    class: String,
    sentences: Vec<String>,
    notes: Vec<String>,
    /// This month, and then the one that it is compared with.
    months: Vec<MonthView>,
    causes: Vec<(String, String)>,
    change: Option<String>,
}

#[derive(Serialize)]
struct MonthView {
    name: String,
    kwh: String,
    price: String,
    adjustment: String,
    total: Option<String>,
}

fn show(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let request = visit.has(CLASS).then(|| typed_request(visit)).flatten();
    let report = request.and_then(|request| visit.attempt(|| bill(&workspace, &request)));
    let month = visit.month().unwrap_or_else(|| latest_published(&workspace));
    let against = [("", msg!("inquiry-last-month")), (YEAR_AGO, msg!("inquiry-year-ago"))];
    let against = against.map(|(value, label)| choice(visit, value, label));
    let kwh = |name, label| Field {
        unit: Some("kWh".into()),
        ..visit.form_field(name, label, Control::Text, "")
    };
    let page = Page {
        class: vec![select(visit, CLASS, msg!("inquiry-class"), classes(visit, &workspace))],
        now: vec![
            month_field(visit, "month", msg!("inquiry-month"), Some(month)),
            kwh("kwh", msg!("inquiry-kwh")),
        ],
        against: vec![
            select(visit, "against", msg!("inquiry-against"), against.into()),
            kwh("against_kwh", msg!("inquiry-against-kwh")),
        ],
        plan: plan_fields(visit, &workspace),
        answer: report.map(|report| AnswerView::of(visit, &workspace, report)),
        only_reads: true,
    };
    visit.page("bill", page)
}

fn typed_request(visit: &Visit) -> Option<Request> {
    let given = |name| visit.has(name).then(|| visit.field(name).to_owned());
    let number = |key: Key| visit.parsed(key.name, |text| typed::amount(text, key.range()));
    let mut class = visit.field(CLASS).split(BETWEEN).map(String::from);
    let month = visit.needed("month", typed::month);
    let kwh = visit.needed("kwh", Kwh::parse);
    Some(Request {
        against_kwh: visit.parsed("against_kwh", Kwh::parse),
        contract: number(customer::CONTRACT),
        contract_kw: number(customer::CONTRACT_KW),
        power_factor: number(customer::POWER_FACTOR),
        direct_debit: visit.has(customer::DIRECT_DEBIT.name),
        plan: given("plan"),
        tariff: class.next()?,
        row: class.next(),
        set: class.next(),
        against: (visit.field("against") == YEAR_AGO).then_some(month? - 12),
        month: month?,
        kwh: kwh?,
    })
}

fn select(visit: &Visit, name: &str, label: Message, options: Vec<Choice>) -> Field {
    Field { options, ..visit.form_field(name, label, Control::Choice, "") }
}

/// The latest month of a monthly notice, which is the one that customers ask about.
fn latest_published(workspace: &Workspace) -> Month {
    let monthly = workspace.inputs.notices.iter().filter(|notice| notice.revision().is_none());
    let latest = monthly.filter_map(|it| workspace.archive.published_months(&it.id).pop()).max();
    latest.unwrap_or_else(|| workspace.opening_month())
}

/// Each row that is priced per kWh, on the main prices and in each set.
fn classes(visit: &Visit, workspace: &Workspace) -> Vec<Choice> {
    let mut choices = Vec::new();
    for tariff in tariffs(&workspace.inputs) {
        let rows = Vec::from_iter(tariff.rows.iter().filter(|row| row.per_kwh()));
        for row in &rows {
            let title = if rows.len() > 1 { format!(" {}", row.title()) } else { String::new() };
            for (set, whose) in sets(tariff, row) {
                let value = [tariff.id.as_str(), &row.id, set].join(BETWEEN);
                choices.push(choice(visit, value, format!("{}{title}{whose}", tariff.name)));
            }
        }
    }
    choices
}

/// Each one's id, and whom it is for in brackets.
fn sets<'a>(tariff: &'a Tariff, row: &Row) -> Vec<(&'a str, String)> {
    let apart = Vec::from_iter(tariff.sets.iter().filter(|set| tariff.sets_apart(set, row)));
    let main = ParameterSet::main_customers(&apart);
    let mut sets = vec![(BilledSet::MAIN, main.map(|it| format!("（{it}）")).unwrap_or_default())];
    sets.extend(apart.into_iter().map(|set| (set.id.as_str(), format!("（{}）", set.label))));
    sets
}

fn plan_fields(visit: &Visit, workspace: &Workspace) -> Vec<Field> {
    let plans = &workspace.inputs.plans;
    if plans.is_empty() {
        return Vec::new();
    }
    let mut options = vec![choice(visit, "", msg!("inquiry-no-plan"))];
    options.extend(plans.iter().map(|(id, plan)| choice(visit, id, &plan.name)));
    let number = |key: Key, label, unit: &str| Field {
        unit: Some(unit.into()),
        ..visit.form_field(key.name, label, Control::Number, "")
    };
    vec![
        select(visit, "plan", customer::PLAN.label(), options),
        number(customer::CONTRACT, customer::CONTRACT.label(), "A / kVA / kW"),
        number(customer::POWER_FACTOR, customer::POWER_FACTOR.label(), "%"),
        number(customer::CONTRACT_KW, msg!("inquiry-kilowatts"), "kW"),
        tick_field(visit, customer::DIRECT_DEBIT.name, customer::DIRECT_DEBIT.label(), false),
    ]
}

impl AnswerView {
    fn of(visit: &Visit, workspace: &Workspace, report: Report) -> Self {
        let answer = &report.answer;
        let plain = |value: Decimal| printed(value, false);
        let month = |amounts: &Amounts| MonthView {
            name: visit.tariff_month_name(&workspace.inputs, amounts.month),
            kwh: plain(amounts.kwh),
            price: plain(amounts.price),
            adjustment: plain(amounts.adjustment),
            total: amounts.total.map(plain),
        };
        Self {
            notes: report.notes.iter().map(|note| visit.say(note)).collect(),
            months: [&answer.now].into_iter().chain(&answer.against).map(month).collect(),
            causes: answer
                .causes
                .iter()
                .map(|it| (it.label.clone(), printed(it.amount, true)))
                .collect(),
            change: answer.change.map(|change| printed(change, true)),
            class: report.class,
            sentences: report.sentences,
        }
    }
}
