//! Arguments that several commands take, in all the spellings that files may use.

use std::str::FromStr;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::terminal;
use crate::inputs::edit::Policy;
use crate::inputs::keys::{customer, levy_year};
use crate::inputs::{FUEL_PRICE, typed};
use crate::message::Message;
use crate::pricing::{Month, Period};
use crate::problem::Problem;
use crate::render::pdf::Choice;
use crate::workspace::bill::Kwh;

/// Clap takes finished text.
fn worded<T>(parsed: Result<T, Problem>) -> Result<T, String> {
    parsed.map_err(|problem| {
        terminal::text(Message::joined([problem.message, problem.remedy.in_commands()], "; "))
    })
}

pub fn month(text: &str) -> Result<Month, String> {
    worded(typed::month(text))
}

pub fn months(text: &str) -> Result<Period, String> {
    worded(typed::months(text))
}

pub fn date(text: &str) -> Result<NaiveDate, String> {
    worded(typed::date(text))
}

pub fn fuel_price(text: &str) -> Result<Decimal, String> {
    worded(typed::amount(text, FUEL_PRICE))
}

pub fn levy(text: &str) -> Result<Decimal, String> {
    worded(typed::amount(if text == "none" { "0" } else { text }, levy_year::RATE.range()))
}

pub fn kwh(text: &str) -> Result<Kwh, String> {
    worded(Kwh::parse(text))
}

pub fn contract(text: &str) -> Result<Decimal, String> {
    worded(typed::amount(text, customer::CONTRACT.range()))
}

pub fn power_factor(text: &str) -> Result<Decimal, String> {
    worded(typed::amount(text, customer::POWER_FACTOR.range()))
}

pub fn text(text: &str) -> Result<String, String> {
    worded(typed::text(text))
}

pub fn parsed<T: FromStr<Err = Message>>(text: &str) -> Result<T, String> {
    text.parse().map_err(terminal::text)
}

#[derive(clap::Args)]
pub struct Selection {
    #[arg(long = "notice", value_name = "ID")]
    pub notices: Vec<String>,
}

#[derive(clap::Args)]
pub struct AsOf {
    #[arg(long, value_name = "DATE", value_parser = date)]
    pub as_of: Option<NaiveDate>,
}

#[derive(clap::Args)]
pub struct Pdf {
    #[arg(long, value_name = "ENGINE")]
    pub pdf_engine: Option<Choice>,
}

/// The flags that `add` and `import` share.
#[derive(clap::Args)]
pub struct RecordingFlags {
    #[arg(long, value_name = "DATE", value_parser = date)]
    corrected_on: Option<NaiveDate>,
    #[arg(long, value_name = "TEXT", value_parser = text)]
    source: Option<String>,
    #[arg(long)]
    force: bool,
    #[arg(long)]
    replace: bool,
    #[arg(long)]
    pub dry_run: bool,
}

impl From<RecordingFlags> for Policy {
    fn from(flags: RecordingFlags) -> Self {
        let RecordingFlags { corrected_on, source, force, replace, dry_run } = flags;
        Self { corrected_on, source, force, replace, what_if: dry_run, unconfirmed: None }
    }
}
