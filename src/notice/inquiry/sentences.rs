//! An answer as sentences to read aloud.

use std::collections::HashMap;

use rust_decimal::Decimal;
use serde::Serialize;

use super::answer::{Amounts, Answer};
use super::question::{AskedMonth, Inquiry};
use crate::notice::document::Document;
use crate::notice::inline::Absent;
use crate::notice::japanese;
use crate::notice::templates::Templates;
use crate::problem::Result;

/// A sign cannot be read aloud.
const MINUS: &str = "マイナス";

/// What `answer.xml` can read. Each amount is the id of a figure.
#[derive(Serialize)]
struct Context<'a> {
    now: MonthView,
    against: Option<MonthView>,
    /// What the adjustment is called on a bill, and the plan's name if there is one.
    adjustment_name: &'a str,
    plan: Option<&'a str>,
    has_levy: bool,
    /// The kWh of a minimum charge, where the tariff has one.
    block: Option<String>,
    change: Option<Move>,
    causes: Vec<CauseView<'a>>,
    charges: Vec<ChargeView<'a>>,
}

#[derive(Serialize)]
struct MonthView {
    name: String,
    is_published: bool,
    /// Whether its price takes something off the bill.
    is_negative: bool,
    kwh: String,
    price: String,
    adjustment: String,
    total: Option<String>,
}

#[derive(Serialize)]
struct CauseView<'a> {
    key: &'a str,
    label: &'a str,
    #[serde(flatten)]
    moved: Move,
}

/// A change or one of its causes: how much, without a sign, and which way.
#[derive(Serialize)]
struct Move {
    size: String,
    direction: i8,
}

#[derive(Serialize)]
struct ChargeView<'a> {
    name: &'a str,
    rate: String,
    earlier_rate: Option<String>,
    amount: Option<String>,
}

/// Gives each amount an id.
#[derive(Default)]
struct Figures(HashMap<String, Decimal>);

impl Inquiry<'_> {
    /// A paragraph for each sentence.
    pub fn sentences(&self, answer: &Answer, templates: &Templates) -> Result<Document> {
        let mut figures = Figures::default();
        let mut month = |(asked, amounts)| self.month_view(asked, amounts, &mut figures);
        let now = month((&self.now, &answer.now));
        let against = self.against.as_ref().zip(answer.against.as_ref()).map(month);
        let context = Context {
            now,
            against,
            adjustment_name: &answer.adjustment_name,
            plan: self.customer.as_ref().map(|customer| customer.plan.name.as_str()),
            has_levy: answer.has_levy,
            block: answer.block.map(|kwh| figures.add(kwh)),
            change: answer.change.map(|change| figures.moved(change)),
            causes: Vec::from_iter(answer.causes.iter().map(|part| CauseView {
                key: &part.cause,
                label: &part.label,
                moved: figures.moved(part.amount),
            })),
            charges: Vec::from_iter(answer.charges.iter().map(|charge| ChargeView {
                name: &charge.name,
                rate: figures.yen(charge.rate),
                earlier_rate: charge.earlier_rate.map(|rate| figures.yen(rate)),
                amount: charge.amount.map(|amount| figures.yen(amount)),
            })),
        };
        let context = serde_json::to_value(context).expect("a context has only text as keys");
        let lookup = |id: &str| figures.0.get(id).copied().ok_or(Absent::Unknown);
        templates.document("answer.xml", &context, MINUS, &lookup)
    }

    fn month_view(
        &self,
        asked: &AskedMonth,
        amounts: &Amounts,
        figures: &mut Figures,
    ) -> MonthView {
        MonthView {
            name: japanese::tariff_month(asked.month, self.tariff.month_kind),
            is_published: asked.published.is_some(),
            is_negative: amounts.price < Decimal::ZERO,
            kwh: figures.add(amounts.kwh),
            price: figures.add(amounts.price),
            adjustment: figures.yen(amounts.adjustment),
            total: amounts.total.map(|total| figures.add(total)),
        }
    }
}

impl Figures {
    fn add(&mut self, value: Decimal) -> String {
        let id = self.0.len().to_string();
        self.0.insert(id.clone(), value);
        id
    }

    /// Nobody reads two zeros of sen aloud.
    fn yen(&mut self, amount: Decimal) -> String {
        self.add(if amount.is_integer() { amount.normalize() } else { amount })
    }

    fn moved(&mut self, amount: Decimal) -> Move {
        let direction = amount.cmp(&Decimal::ZERO) as i8;
        Move { size: self.yen(amount.abs()), direction }
    }
}
