//! The files that are given: tables of stated prices, and the exchange's spot results.

use std::collections::HashSet;

use super::names::Names;
use super::table::{self, Found, WrittenPrice};
use crate::import::spot::{self, SpotFile};
use crate::inputs::{Inputs, Statement};
use crate::message::{Message, msg};
use crate::problem::{Error, Place, Result};
use crate::table::Source;
use crate::table::source::{other_readings, sheets};

/// The most prices that one run takes.
const MAX_PRICES: usize = 50_000;

/// What the files hold.
#[derive(Default)]
pub struct Given {
    pub statements: Vec<Statement>,
    pub spot_files: Vec<SpotFile>,
    /// Each sheet or line that gave no price.
    pub left_out: Vec<Message>,
}

pub fn read(inputs: &Inputs, files: &[Source]) -> Result<Given> {
    let mut given = Given::default();
    let tables = Error::gather(files.iter().map(|file| given.tables_of(file)))?;
    let mut written = Vec::new();
    for Found { prices, unpriced, .. } in tables.into_iter().flatten() {
        written.extend(prices);
        given.left_out.extend(unpriced.iter().map(|place| msg!("stated-line-unpriced", place)));
    }
    if let Some(surplus) = written.get(MAX_PRICES) {
        return Err(surplus.place.refuse(msg!("stated-too-many", limit = MAX_PRICES)).into());
    }
    given.statements = look_up(inputs, &written)?;
    Ok(given)
}

impl Given {
    /// A file's tables of stated prices. Its spot prices are put by.
    fn tables_of(&mut self, file: &Source) -> Result<Vec<Found>> {
        let spot_files = spot::files(file)?;
        let has_spot_prices = !spot_files.is_empty();
        self.spot_files.extend(spot_files);
        let mut tables = Vec::new();
        for sheet in sheets(file)? {
            if has_spot_prices && spot::read(&sheet, String::new)?.is_some() {
                continue;
            }
            match table::find(&sheet)? {
                Some(found) => tables.push(found),
                None if sheet.sheet.is_none() || sheet.rows.is_empty() => {}
                None => self.left_out.push(msg!("stated-sheet-left-out", sheet = sheet.name)),
            }
        }
        if tables.is_empty() && !has_spot_prices {
            let other = other_readings(file).find_map(|sheet| table::find(&sheet).ok()?);
            let no_table = || Place::file(file.name.as_str()).refuse(msg!("stated-no-table"));
            tables.push(other.ok_or_else(no_table)?);
        }
        Ok(tables)
    }
}

/// Each question is asked once, where it first arises.
fn look_up(inputs: &Inputs, written: &[WrittenPrice]) -> Result<Vec<Statement>> {
    let names = Names::new(inputs);
    let mut statements = Vec::new();
    let mut questions = Vec::new();
    let mut asked = HashSet::new();
    for price in written {
        match names.statement(price) {
            Ok(statement) => statements.push(statement),
            Err(question) if asked.insert(question.clone()) => {
                questions.push(price.place.refuse(question));
            }
            Err(_) => {}
        }
    }
    Error::unless_empty(questions)?;
    Ok(statements)
}
