//! nencho's own prices for those that are stated of one tariff.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::measure::{Measure, Taxing};
use super::published::{Published, PublishedPrice};
use crate::inputs::{Inputs, Statement};
use crate::message::msg;
use crate::pricing::{Basis, Branch, Month, ParameterSet, Quantity, RowFigure, Sheet, Tariff};
use crate::problem::Problem;

pub struct Counterparts<'a> {
    inputs: &'a Inputs,
    tariff: &'a Tariff,
    published: &'a Published<'a>,
    /// The inputs' prices, by month and second set.
    sheets: BTreeMap<(Month, Option<&'a str>), Sheet>,
}

/// What a stated price is held against.
pub struct Counterpart<'a> {
    pub published: Option<PublishedPrice<'a>>,
    /// The price that today's inputs give, or what they lack for it.
    pub computed: Result<Decimal, Problem>,
    /// The second set that it is priced under. A month without the set has the main prices.
    pub set: Option<&'a ParameterSet>,
    /// The rate of tax that both were divided by.
    pub percent_taken_off: Option<u32>,
}

impl Counterpart<'_> {
    /// The edition's, or else the inputs'.
    pub fn value(&self) -> Result<Decimal, &Problem> {
        match &self.published {
            Some(price) => Ok(price.value),
            None => self.computed.as_ref().copied(),
        }
    }
}

impl<'a> Counterparts<'a> {
    pub fn new(inputs: &'a Inputs, tariff: &'a Tariff, published: &'a Published<'a>) -> Self {
        Self { inputs, tariff, published, sheets: BTreeMap::new() }
    }

    pub fn of(&mut self, stated: &Statement) -> Counterpart<'a> {
        let Statement { key, month, .. } = stated;
        let set = self.tariff.sets_in(*month).find(|set| Some(&set.id) == key.set.as_ref());
        let main = Basis::new(&self.inputs.facts, self.tariff, *month, self.inputs.today);
        let basis = set.map_or(main, |set| main.under(set));
        let measure = Measure { key, taxing: Taxing::of(&basis) };
        let sheet = self.sheets.entry((*month, set.map(|set| set.id.as_str())));
        let sheet = sheet.or_insert_with(|| priced(basis));
        Counterpart {
            published: self.published.price(measure, *month, stated.value),
            computed: measure.take(|wanted| figure(sheet, stated, wanted)),
            set,
            percent_taken_off: measure.percent_taken_off(),
        }
    }
}

fn priced(basis: Basis) -> Sheet {
    let mut sheet = Sheet::default();
    basis.unit_prices(&mut sheet.scope(Branch::default()));
    sheet
}

fn figure(sheet: &Sheet, stated: &Statement, wanted: RowFigure) -> Result<Decimal, Problem> {
    let Statement { key, month, .. } = stated;
    let entry = |figure| sheet.get(&Quantity::of_row(&key.row, figure).into());
    if let Some(entry) = entry(wanted.clone()) {
        return entry.value.clone().map_err(|gap| Problem::clone(&gap));
    }
    let lack = match wanted {
        _ if entry(RowFigure::Total).is_none() => {
            msg!("stated-row-not-in-month", row = key.row, month)
        }
        RowFigure::Subsidy => return Ok(Decimal::ZERO),
        RowFigure::Term(term) => msg!("verdict-term-not-in-month", row = key.row, term, month),
        _ => msg!("verdict-row-is-untaxed", row = key.row, month),
    };
    Err(Problem::of(lack))
}
