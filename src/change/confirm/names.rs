//! The ids that a user types. One needs its folder only where two folders have it.

use indexmap::IndexSet;

use super::card::Card;
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::problem::Problem;

/// All that can be named, each with its folder. It may have been confirmed already.
pub struct Names(IndexSet<String>);

impl Names {
    pub fn of(inputs: &Inputs, cards: &[Card]) -> Self {
        let tariffs = inputs.tariffs.iter().flat_map(|tariff| [tariff.file_id(), &tariff.id]);
        let mut paths = IndexSet::from_iter(tariffs.map(|id| format!("tariffs/{id}")));
        paths.extend(inputs.plans.iter().map(|(id, _)| format!("plans/{id}")));
        paths.extend(inputs.subsidies.iter().map(|it| format!("subsidies/{}", it.id)));
        paths.extend(inputs.facts.series.keys().map(|id| format!("series/{id}")));
        paths.extend(["fuel-prices", "spot-prices", "levy"].map(String::from));
        paths.extend(cards.iter().map(|card| file_and_part(&card.id).0.to_owned()));
        Self(paths)
    }

    /// An id without its folder, unless it needs it.
    pub fn shortest<'a>(&self, id: &'a str) -> &'a str {
        let short = without_folder(id);
        if self.meanings(short) == [id] { short } else { id }
    }

    /// A typed id with its folder. The choices are the cards that are `open`, while there are any.
    pub fn in_full(&self, id: &str, open: &[Card]) -> Result<String, Problem> {
        let mut meanings = self.meanings(id);
        meanings.retain(|it| self.0.contains(it) || open.iter().any(|card| card.answers_to(it)));
        let (cause, choices) = match &meanings[..] {
            [only] => return Ok(only.clone()),
            [] => (msg!("confirm-unknown-id", id), self.choices(open)),
            several => (msg!("confirm-ambiguous-id", id), Message::joined(several, ", ")),
        };
        Err(Problem::new(cause, msg!("use-one-of", known = choices)))
    }

    fn meanings(&self, id: &str) -> Vec<String> {
        let (file, part) = file_and_part(id);
        if self.0.contains(file) {
            return vec![id.to_owned()];
        }
        let paths = self.0.iter().filter(|path| without_folder(path) == file);
        paths.map(|path| format!("{path}{part}")).collect()
    }

    fn choices(&self, open: &[Card]) -> Message {
        let ids: IndexSet<&String> = match open {
            [] => self.0.iter().collect(),
            cards => cards.iter().map(|card| &card.id).collect(),
        };
        Message::joined(ids.into_iter().map(|id| self.shortest(id)), ", ")
    }
}

/// The part keeps its colon.
fn file_and_part(id: &str) -> (&str, &str) {
    id.split_at(id.find(':').unwrap_or(id.len()))
}

fn without_folder(id: &str) -> &str {
    id.split_once('/').map_or(id, |(_, rest)| rest)
}
