//! What a notice's own file adds to its page, and what it leaves out.

use super::fields::Table;
use super::keys::{dated_message, notice, recurring};
use crate::message::{Message, msg};
use crate::pricing::{Month, Period};
use crate::problem::Place;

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

    pub fn name(self) -> Message {
        match self {
            Self::Causes => msg!("notices-part-causes"),
            Self::Working => msg!("notices-part-working"),
            Self::History => msg!("notices-part-history"),
        }
    }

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
    let blocks = file.blocks(recurring::MESSAGE, dated_message::ALL);
    let omitted = file.items(recurring::OMIT).into_iter();
    Wording {
        title: file.text(notice::TITLE).filter(|title| !title.is_empty()),
        greeting: file.paragraphs(notice::GREETING),
        messages: blocks.iter().filter_map(|block| message(block, issued)).collect(),
        omitted: omitted.filter_map(|item| item.choice(&Omissible::ALL, Omissible::key)).collect(),
    }
}

fn message(block: &Table, issued: Option<Period>) -> Option<DatedMessage> {
    block.need(dated_message::TEXT);
    let paragraphs = block.paragraphs(dated_message::TEXT);
    let stated = block.need(dated_message::MONTHS)?;
    let months: Vec<Period> =
        stated.items().iter().map(|item| item.months()).collect::<Option<_>>()?;
    let issued = issued?;
    if months.iter().all(|period| period.overlap(issued).is_none()) {
        return stated.reject(msg!("message-is-never-printed", period = issued));
    }
    Some(DatedMessage { place: block.place(), months, paragraphs })
}
