//! One customer's account, from the published editions where they exist. It writes nothing.

mod contract;
mod editions;
mod request;

use serde::Serialize;

pub use self::contract::tariffs;
use self::editions::Found;
pub use self::editions::Source;
pub use self::request::{Kwh, Request};
use super::open::Workspace;
use crate::export;
use crate::message::{Message, msg, named};
use crate::notice::Templates;
use crate::notice::inquiry::{Answer, AskedMonth, Inquiry};
use crate::pricing::Voltage::Low;
use crate::pricing::{Consumption, Month, ParameterSet};
use crate::problem::{Problem, Result};

#[derive(Serialize)]
pub struct Report {
    #[serde(flatten)]
    pub answer: Answer,
    pub tariff: String,
    pub row: String,
    pub set: Option<String>,
    /// The editions that the prices come from. A month that has none is not among them.
    pub editions: Vec<Source>,
    /// In Japanese, for the customer.
    pub sentences: Vec<String>,
    /// For the operator.
    pub notes: Vec<Message>,
    /// The tariff, the row and the set, as customers know them.
    #[serde(skip)]
    pub class: String,
}

/// An inquiry, with what was found out about its months.
struct Asking<'a> {
    workspace: &'a Workspace,
    inquiry: Inquiry<'a>,
    editions: Vec<Source>,
    notes: Vec<Message>,
}

pub fn bill(workspace: &Workspace, request: &Request) -> Result<Report> {
    let templates = Templates::load(&workspace.inputs.root)?;
    let today = workspace.inputs.today;
    let mut asking = Asking::of(workspace, request)?;
    let mut answer = asking.inquiry.answer(&templates.labels, today)?;

    let known = (asking.editions.len(), asking.notes.len());
    let compared =
        asking.compare(request).and_then(|()| asking.inquiry.answer(&templates.labels, today));
    match compared {
        Ok(compared) => answer = compared,
        Err(problem) if request.against.is_some() || request.against_kwh.is_some() => {
            return Err(problem.into());
        }
        // Nobody asked for last month, so its lack is only noted.
        Err(problem) => {
            asking.inquiry.against = None;
            asking.editions.truncate(known.0);
            asking.notes.truncate(known.1);
            asking.notes.push(msg!("bill-has-no-last-month", cause = problem.message));
        }
    }

    let sentences = export::paragraphs(&asking.inquiry.sentences(&answer, &templates)?);
    let Asking { inquiry, editions, mut notes, .. } = asking;
    notes.extend(reservations(&inquiry, &answer, request));
    Ok(Report {
        answer,
        tariff: inquiry.tariff.id.clone(),
        row: inquiry.row.id.clone(),
        set: inquiry.set.map(|set| set.id.clone()),
        editions,
        sentences,
        notes,
        class: class_name(&inquiry),
    })
}

impl<'a> Asking<'a> {
    fn of(workspace: &'a Workspace, request: &Request) -> Result<Self, Problem> {
        let inputs = &workspace.inputs;
        let month = request.month;
        let tariff = contract::tariff(inputs, &request.tariff)?;
        contract::expect_sold(tariff, month, "month")?;
        let row = contract::row(inputs, tariff, request)?;
        let set = contract::set(tariff, request)?;
        let customer = contract::customer(inputs, request, tariff, row, set)?;
        let plan = customer.as_ref().map(|customer| &*customer.plan);
        let consumption = request.kwh.on(plan, month).map_err(|it| it.about("kwh"))?;
        let inquiry = Inquiry {
            facts: &inputs.facts,
            tariff,
            row,
            set,
            customer,
            // At low voltage, a contract's size is as often in amperes or kVA.
            contract_kw: request.contract_kw.or(request.contract.filter(|_| row.voltage != Low)),
            now: AskedMonth { month, consumption: consumption.clone(), published: None },
            against: None,
        };
        let mut this = Self { workspace, inquiry, editions: Vec::new(), notes: Vec::new() };
        this.inquiry.now = this.month(month, consumption)?;
        Ok(this)
    }

    fn compare(&mut self, request: &Request) -> Result<(), Problem> {
        let Inquiry { tariff, row, customer, .. } = &self.inquiry;
        let month = request.against.unwrap_or(request.month - 1);
        if month > request.month {
            let later = msg!("bill-against-later", month, asked = request.month);
            return Err(Problem::of(later).about("against"));
        }
        contract::expect_sold(tariff, month, "against")?;
        if !row.period.contains(month) {
            return Err(Problem::of(msg!("bill-row-is-not-sold", row = row.named(), month))
                .about("against"));
        }
        let plan = customer.as_ref().map(|customer| &*customer.plan);
        let kwh = request.against_kwh.as_ref().unwrap_or(&request.kwh);
        let consumption = kwh.on(plan, month).map_err(|it| it.about("against_kwh"))?;
        self.inquiry.against = Some(self.month(month, consumption)?);
        Ok(())
    }

    fn month(&mut self, month: Month, consumption: Consumption) -> Result<AskedMonth, Problem> {
        let Found { edition, mut notes } = editions::find(self.workspace, &self.inquiry, month)?;
        notes.extend(set_is_absent(&self.inquiry, month));
        notes.retain(|note| !self.notes.contains(note));
        self.notes.extend(notes);
        let (source, published) = edition.unzip();
        self.editions.extend(source.filter(|_| self.editions.iter().all(|it| it.month != month)));
        Ok(AskedMonth { month, consumption, published })
    }
}

/// In a month without their set, its customers are given the main prices, but may have been in another.
fn set_is_absent(inquiry: &Inquiry, month: Month) -> Option<Message> {
    let set = inquiry.set.filter(|set| !set.period.contains(month))?;
    let set = named(&set.id, &set.label);
    let others = Vec::from_iter(inquiry.tariff.sets_in(month).map(|it| named(&it.id, &it.label)));
    Some(match others.is_empty() {
        true => msg!("bill-set-is-absent", set, month),
        false => msg!("bill-set-was-another", set, month, others = Message::joined(others, ", ")),
    })
}

/// What could make the answer wrong for the caller.
fn reservations(inquiry: &Inquiry, answer: &Answer, request: &Request) -> Vec<Message> {
    let mut notes = Vec::from_iter(answer.inputs_differ.then(|| msg!("bill-inputs-differ")));
    if request.set.is_none() {
        let Inquiry { tariff, row, .. } = inquiry;
        let sets = tariff.sets_in(request.month).filter(|set| tariff.sets_apart(set, row));
        notes.extend(sets.map(|set| msg!("bill-has-other-set", set = named(&set.id, &set.label))));
    }
    if let Some(note) = answer.row_note.as_ref().filter(|_| inquiry.customer.is_none()) {
        notes.push(msg!("bill-row-has-note", note));
    }
    notes
}

fn class_name(Inquiry { tariff, row, set, now, .. }: &Inquiry) -> String {
    let sets = Vec::from_iter(tariff.sets_in(now.month).filter(|set| tariff.sets_apart(set, row)));
    let whose = set.map(|set| set.label.clone()).or(ParameterSet::main_customers(&sets));
    let whose = whose.map(|whose| format!("（{whose}）")).unwrap_or_default();
    format!("{} {}{whose}", tariff.name, row.title())
}
