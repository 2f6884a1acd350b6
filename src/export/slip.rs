//! A document as the messages for meter slips or invoices, with a line for each class.

use super::mail::plain;
use crate::message::msg;
use crate::notice::document::{Block, Document, Text};
use crate::problem::{Error, Place, Result};

pub const TEMPLATE: &str = "slip.xml";

/// The most characters of a message.
const LIMIT: usize = 100;

/// Each list holds the wordings of one message. A paragraph is a message with one wording.
pub fn write(document: &Document) -> Result<String> {
    let messages = document.blocks.iter().filter_map(|block| match block {
        Block::List { items, .. } => Some(first_that_fits(items)),
        Block::Paragraph { text, .. } => Some(first_that_fits(std::slice::from_ref(text))),
        _ => None,
    });
    Ok(Error::gather(messages)?.concat())
}

/// None is cut, since the half of an amount or of a condition is false.
fn first_that_fits(wordings: &[Text]) -> Result<String> {
    let mut line = String::new();
    for wording in wordings {
        line = plain(wording, "").trim().to_owned();
        if line.chars().count() <= LIMIT {
            return Ok(line + "\n");
        }
    }
    let too_long = msg!("slip-is-too-long", length = line.chars().count(), limit = LIMIT, line);
    Err(Place::file(format!("templates/{TEMPLATE}")).refuse(too_long).into())
}
