//! How the price that a key names follows from a row's figures.

use rust_decimal::Decimal;

use crate::inputs::PriceKey;
use crate::pricing::{Basis, BillingMonth, RowFigure, amount};

/// How the tax comes off a month's prices.
#[derive(Clone, Copy)]
pub enum Taxing {
    /// A `[[tax]]` adds it, so the tariff has its own prices without tax.
    Added,
    /// The prices include so many per cent.
    Included(u32),
}

impl Taxing {
    /// Electricity kept the old rate for the first bill after each rise.
    pub fn of(basis: &Basis) -> Self {
        if basis.tax().is_some() {
            return Self::Added;
        }
        let BillingMonth(month) = basis.billing_month();
        match (month.year(), month.number()) {
            billed if billed >= (2019, 11) => Self::Included(10),
            billed if billed >= (2014, 5) => Self::Included(8),
            _ => Self::Included(5),
        }
    }
}

/// One kind of price, which an edition and the inputs give alike.
#[derive(Clone, Copy)]
pub struct Measure<'a> {
    pub key: &'a PriceKey,
    pub taxing: Taxing,
}

impl Measure<'_> {
    /// `figure` gives a figure of the key's row, and a subsidy of zero where there is none.
    pub fn take<E>(self, figure: impl Fn(RowFigure) -> Result<Decimal, E>) -> Result<Decimal, E> {
        match self.taxing {
            _ if !self.key.before_tax => self.as_published(figure),
            Taxing::Added => self.before_tax_is_added(figure),
            Taxing::Included(percent) => Ok(without_tax(self.as_published(figure)?, percent)),
        }
    }

    /// The rate that the price is divided by, if it is.
    pub fn percent_taken_off(self) -> Option<u32> {
        match self.taxing {
            Taxing::Included(percent) if self.key.before_tax => Some(percent),
            _ => None,
        }
    }

    fn as_published<E>(
        self,
        figure: impl Fn(RowFigure) -> Result<Decimal, E>,
    ) -> Result<Decimal, E> {
        let Some(term) = &self.key.term else { return figure(self.key.figure()) };
        let alone = figure(RowFigure::term(term))?;
        if self.key.before_subsidy {
            return Ok(alone);
        }
        Ok(alone + figure(RowFigure::Subsidy)?)
    }

    fn before_tax_is_added<E>(
        self,
        figure: impl Fn(RowFigure) -> Result<Decimal, E>,
    ) -> Result<Decimal, E> {
        let alone = figure(self.key.term.as_deref().map_or(RowFigure::Untaxed, RowFigure::term))?;
        if self.key.before_subsidy {
            return Ok(alone);
        }
        let subsidy = figure(RowFigure::BeforeTax)? - figure(RowFigure::Untaxed)?;
        Ok(alone + subsidy)
    }
}

/// Rounded half up to the sen.
fn without_tax(price: Decimal, percent: u32) -> Decimal {
    let factor = Decimal::new(100 + i64::from(percent), 2);
    let rounded = amount::round(price / factor, 2).expect("rounding to decimals cannot overflow");
    amount::padded(rounded, 2)
}
