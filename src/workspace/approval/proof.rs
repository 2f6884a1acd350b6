//! A notice as it would be issued but for its date, and how it differs from one that was approved.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rust_decimal::Decimal;

use crate::archive::Edition;
use crate::archive::edition::Input;
use crate::check::approvals::Content;
use crate::disk;
use crate::message::{Message, msg, named};
use crate::notice::Templates;
use crate::pricing::amount::Printed;
use crate::problem::Result;
use crate::render::readback::Reading;
use crate::workspace::draft::Draft;

/// How many prices, inputs or sentences are named before the rest are counted.
const MAX_NAMED: usize = 5;

/// A shorter text is a table's label, which says little when it is quoted alone.
const SHORTEST_SENTENCE: usize = 8;

pub struct Proof {
    pub content: Content,
    record: Edition,
    sentences: Vec<String>,
}

impl Proof {
    /// `draft` has no date.
    pub(super) fn of(draft: &Draft, templates: &Templates) -> Result<Self> {
        let record = draft.record();
        let reading = draft.reading()?;
        let mut sentences = reading.wording.clone();
        sentences.retain(|sentence| sentence.chars().count() >= SHORTEST_SENTENCE);
        let of_sentences = sentences.iter().map(|sentence| mark(sentence));
        let content = Content {
            figures: hash_of_figures(&record, &reading),
            words: hash_of_words(&record, &reading, templates),
            prices: prices_and_bills(draft),
            marks: record.inputs.iter().map(mark_of_input).chain(of_sentences).collect(),
        };
        Ok(Self { content, record, sentences })
    }

    /// One line for each thing that has moved. There is at least one if anything has.
    pub(super) fn moved_since(&self, approved: &Content) -> Vec<Message> {
        let mut moved = Vec::new();
        if self.content.figures != approved.figures {
            moved.extend(at_most_a_few(self.moved_prices(approved)));
            moved.extend(at_most_a_few(self.moved_inputs(approved)));
            if moved.is_empty() {
                moved.push(msg!("other-figures-moved"));
            }
        }
        if self.content.words != approved.words {
            let sentences = self.new_sentences(approved);
            if sentences.is_empty() {
                moved.push(msg!("words-moved"));
            }
            moved.extend(at_most_a_few(sentences));
        }
        moved
    }

    fn moved_prices(&self, approved: &Content) -> Vec<Message> {
        let mut moved = Vec::new();
        for (id, new) in &self.content.prices {
            let (price, now) = (self.name_of(id), Printed::price(*new, "▲"));
            match approved.prices.get(id) {
                Some(old) if old == new => {}
                Some(old) => {
                    let then = Printed::price(*old, "▲");
                    moved.push(msg!("approved-price-moved", price, then, now));
                }
                None => moved.push(msg!("unapproved-price", price, now)),
            }
        }
        let gone = approved.prices.keys().filter(|id| !self.content.prices.contains_key(*id));
        moved.extend(gone.map(|id| msg!("approved-price-is-gone", id)));
        moved
    }

    fn moved_inputs(&self, approved: &Content) -> Vec<Message> {
        let inputs = self.record.inputs.iter();
        let moved = inputs.filter(|input| !approved.marks.contains(&mark_of_input(input)));
        // One value of a file feeds this month and the last, and each of a tariff's areas.
        let mut told = BTreeSet::new();
        moved
            .filter(|input| told.insert((&input.place.file, input.place.line, input.value)))
            .map(|Input { id, label, value, .. }| {
                msg!("unapproved-input", input = named(id, label), value)
            })
            .collect()
    }

    fn new_sentences(&self, approved: &Content) -> Vec<Message> {
        let mut told = BTreeSet::new();
        let sentences = self.sentences.iter().filter(|sentence| told.insert(*sentence));
        let new = sentences.filter(|sentence| !approved.marks.contains(&mark(sentence)));
        new.map(|text| msg!("unapproved-sentence", sentence = text.replace('#', "○"))).collect()
    }

    fn name_of(&self, id: &str) -> Message {
        let figure = self.record.figures.iter().find(|figure| figure.id == id);
        named(id, figure.map_or(id, |figure| &figure.label))
    }
}

/// The values that the edition would record, and the digits that its page would show.
fn hash_of_figures(record: &Edition, reading: &Reading) -> String {
    let recorded = record.values().into_iter().map(|(id, value)| format!("{id}={value}"));
    let mut lines = Vec::from_iter(BTreeSet::from_iter(recorded));
    lines.extend(reading.figures.iter().map(|seen| seen.text.clone()));
    disk::sha256(lines.join("\n").as_bytes())
}

/// The page's text without its spacing and markup, which are its look, and the labels of `figures.csv`.
fn hash_of_words(record: &Edition, reading: &Reading, templates: &Templates) -> String {
    let mut words: String = reading.prose.iter().flat_map(|run| run.split_whitespace()).collect();
    let labels = BTreeSet::from_iter(record.figures.iter().map(|figure| figure.label.as_str()));
    words.extend(labels);
    words.extend(words_of_the_look(templates));
    disk::sha256(words.as_bytes())
}

/// These two can print words that the page's text lacks. Their code is ASCII, and Japanese is not.
fn words_of_the_look(templates: &Templates) -> BTreeSet<&str> {
    let sources = ["notice.typ", "style.css"].map(|name| templates.source(name));
    sources.into_iter().flat_map(|source| source.split(|c: char| c.is_ascii())).collect()
}

fn prices_and_bills(draft: &Draft) -> IndexMap<String, Decimal> {
    let accounts = &draft.composed.accounts;
    let prices = accounts.classes.iter().filter_map(|account| account.facts.price.as_ref());
    let bills = accounts.bills.iter().map(|bill| &bill.total);
    prices.chain(bills).map(|amount| (amount.id.clone(), amount.value)).collect()
}

fn mark_of_input(input: &Input) -> String {
    mark(&format!("{}={}", input.id, input.value.normalize()))
}

/// Two texts seldom share one, and then only a line of explanation is lost.
fn mark(text: &str) -> String {
    disk::sha256(text.as_bytes())[..5].to_owned()
}

fn at_most_a_few(mut lines: Vec<Message>) -> Vec<Message> {
    if lines.len() > MAX_NAMED + 1 {
        let count = lines.split_off(MAX_NAMED).len();
        lines.push(msg!("and-more-moved", count));
    }
    lines
}
