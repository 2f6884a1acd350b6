//! `stated-prices.toml`: prices from a second source, kept for `reconcile`.

use std::collections::BTreeSet;
use std::sync::Arc;

use rust_decimal::Decimal;

use super::fields::{Table, Value};
use super::folder::{Folder, Named};
use super::keys::stated_file;
use super::keys::stated_prices::{
    self, BEFORE_SUBSIDY, BEFORE_TAX, MONTHS, OR_TERM, ROW, SET, TARIFF, TERM,
};
use crate::message::msg;
use crate::pricing::{Month, RowFigure, Tariff, spelling};
use crate::problem::{Place, suggest};

pub const STATED_PRICES_FILE: &str = "inputs/stated-prices.toml";

/// Which of a month's prices is meant, by ids.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PriceKey {
    pub tariff: String,
    pub row: String,
    pub set: Option<String>,
    /// The id of a term, if the price is that term of the row and not its total.
    pub term: Option<String>,
    /// Otherwise the subsidy is in the price, also in that of a term.
    pub before_subsidy: bool,
    pub before_tax: bool,
}

impl PriceKey {
    pub fn is_to_bill(&self) -> bool {
        self.term.is_none() && !self.before_subsidy && !self.before_tax
    }

    /// For a price that is not a term's.
    pub fn figure(&self) -> RowFigure {
        if self.before_subsidy { RowFigure::BeforeSubsidy } else { RowFigure::Total }
    }
}

/// A price as a past notice or a billing system has it.
#[derive(Clone, Debug)]
pub struct Statement {
    pub key: PriceKey,
    /// In the tariff's own kind of month.
    pub month: Month,
    pub value: Decimal,
    /// The id of the term whose name heads the price. Suppliers also call the total so.
    pub or_term: Option<String>,
    pub place: Place,
}

pub fn read(folder: &mut Folder, tariffs: &Named<Arc<Tariff>>) -> Vec<Statement> {
    let statements = folder.file(STATED_PRICES_FILE, stated_file::ALL, |file| {
        let mut seen = BTreeSet::new();
        let blocks = file.blocks(stated_file::PRICES, stated_prices::ALL);
        let prices = blocks.iter().filter_map(|block| prices(block, tariffs, &mut seen));
        Some(prices.flatten().collect())
    });
    statements.unwrap_or_default()
}

fn prices(
    block: &Table,
    tariffs: &Named<Arc<Tariff>>,
    seen: &mut BTreeSet<(PriceKey, Month)>,
) -> Option<Vec<Statement>> {
    let key = key(block, tariffs.resolve(block.need(TARIFF)?)?)?;
    let or_term = block.text(OR_TERM);
    let mut statements = Vec::new();
    for item in block.need(MONTHS)?.map()?.values() {
        let Some(statement) = statement(&key, or_term.clone(), item) else { continue };
        if !seen.insert((key.clone(), statement.month)) {
            item.reject::<()>(msg!("stated-month-twice", month = statement.month));
        }
        statements.push(statement);
    }
    Some(statements)
}

fn key(block: &Table, tariff: &Tariff) -> Option<PriceKey> {
    let rows = tariff.rows.iter().map(|row| row.id.as_str()).collect();
    let sets = tariff.sets.iter().map(|set| set.id.as_str()).collect();
    Some(PriceKey {
        tariff: tariff.id.clone(),
        row: id_among(block.need(ROW)?, rows)?,
        set: match block.get(SET) {
            Some(set) => Some(id_among(set, sets)?),
            None => None,
        },
        // A term that the tariff has lost is not compared, and does not stop the inputs loading.
        term: block.text(TERM),
        before_subsidy: block.flag(BEFORE_SUBSIDY).unwrap_or(false),
        before_tax: block.flag(BEFORE_TAX).unwrap_or(false),
    })
}

fn id_among(value: Value, known: Vec<&str>) -> Option<String> {
    let word = value.text()?;
    if known.contains(&word.as_str()) {
        return Some(word);
    }
    value.refuse(msg!("unknown-choice", key = value.key, word), suggest(&word, known))
}

fn statement(key: &PriceKey, or_term: Option<String>, item: Value) -> Option<Statement> {
    let month = match spelling::month(item.key) {
        Ok(month) => month,
        Err(cause) => return item.refuse(cause, spelling::month_hint()),
    };
    let value = item.number(MONTHS.range())?;
    Some(Statement { key: key.clone(), month, value, or_term, place: item.place() })
}
