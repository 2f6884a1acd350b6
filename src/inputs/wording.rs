//! What a notice's own file adds to its page, and what it leaves out.

use super::fields::Table;
use crate::message::msg;
use crate::pricing::{Month, Period};
use crate::problem::Place;

pub const KEYS: &[&str] = &["title", "greeting"];
/// The keys that only a notice of every month takes.
pub const MONTHLY_KEYS: &[&str] = &["message", "omit"];

pub struct Wording {
    /// In place of the layout's own.
    pub title: Option<String>,
    /// The paragraphs that open the notice in every month.
    pub greeting: Vec<String>,
    pub messages: Vec<DatedMessage>,
    omitted: Vec<Omissible>,
}

/// A `[[message]]`: paragraphs for some months only.
pub struct DatedMessage {
    pub place: Place,
    pub months: Vec<Period>,
    pub paragraphs: Vec<String>,
}

/// A part of a notice that `omit` can leave out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Omissible {
    Causes,
    Working,
    History,
}

impl Omissible {
    pub const ALL: [Self; 3] = [Self::Causes, Self::Working, Self::History];

    pub fn key(self) -> &'static str {
        match self {
            Self::Causes => "causes",
            Self::Working => "working",
            Self::History => "history",
        }
    }
}

impl Wording {
    /// The paragraphs of the messages for `month`, in the file's order.
    pub fn messages_in(&self, month: Month) -> impl Iterator<Item = &String> {
        self.messages
            .iter()
            .filter(move |message| message.months.iter().any(|period| period.contains(month)))
            .flat_map(|message| &message.paragraphs)
    }

    /// The title and every paragraph that the notice of `month` prints.
    pub fn texts_in(&self, month: Month) -> impl Iterator<Item = &String> {
        self.title.iter().chain(&self.greeting).chain(self.messages_in(month))
    }

    pub fn omits(&self, part: Omissible) -> bool {
        self.omitted.contains(&part)
    }
}

/// `issued` is the notice's own months, if they could be read.
pub fn read(file: &Table, issued: Option<Period>) -> Wording {
    let blocks = file.blocks("message", &["months", "text"]);
    let omitted = file.items("omit").into_iter();
    Wording {
        title: file.text("title").filter(|title| !title.is_empty()),
        greeting: file.paragraphs("greeting"),
        messages: blocks.iter().filter_map(|block| message(block, issued)).collect(),
        omitted: omitted.filter_map(|item| item.choice(&Omissible::ALL, Omissible::key)).collect(),
    }
}

fn message(block: &Table, issued: Option<Period>) -> Option<DatedMessage> {
    block.need("text");
    let paragraphs = block.paragraphs("text");
    let stated = block.need("months")?;
    let months: Vec<Period> =
        stated.items().iter().map(|item| item.months()).collect::<Option<_>>()?;
    let issued = issued?;
    if months.iter().all(|period| period.overlap(issued).is_none()) {
        return stated.reject(msg!("message-is-never-printed", period = issued));
    }
    Some(DatedMessage { place: block.place(), months, paragraphs })
}
