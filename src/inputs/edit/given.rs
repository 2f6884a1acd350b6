//! What is given to be recorded, on which terms, and what becomes of it.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use toml_edit::Value;

use crate::inputs::changes::number;
use crate::inputs::keys::provenance::SOURCE;
use crate::message::{Message, Said, msg};
use crate::pricing::amount::{grouped, padded};
use crate::pricing::{ByFuel, Period};
use crate::problem::Place;

/// One window's prices from the command line or a table.
#[derive(Clone, Debug)]
pub struct WindowPrices {
    pub window: Period,
    pub prices: ByFuel<Decimal>,
    /// The row of the table, if they come from one.
    pub place: Option<Place>,
}

/// What to note beside a recorded value, and what may be overruled to record it.
#[derive(Clone, Default)]
pub struct Policy {
    pub source: Option<String>,
    pub unconfirmed: Option<String>,
    /// The day on which the statistics were corrected, if these are the corrected prices.
    pub corrected_on: Option<NaiveDate>,
    /// Accept what looks like a slip.
    pub force: bool,
    /// Nothing will be saved, so a known window may be given other prices. `--dry-run` sets it, and
    /// [`Self::for_rates`] makes it `replace`: a dry run thus accepts a value that the real run
    /// refuses without `--replace`. Users try values out in this way, so it must stay so.
    pub what_if: bool,
    /// A recorded value may be overwritten.
    pub replace: bool,
}

impl Policy {
    /// For all but import prices: a what-if may try another value in place of a recorded one.
    pub fn for_rates(&self) -> Self {
        Self { replace: self.replace || self.what_if, ..self.clone() }
    }

    /// The `source` key for a block, if a source was given.
    pub(super) fn source_pair(&self) -> Option<(&'static str, Value)> {
        self.source.as_ref().map(|source| (SOURCE.name, source.into()))
    }
}

/// A rate, as it is written.
pub(super) fn in_yen_and_sen(rate: Decimal) -> Value {
    number(padded(rate, 2))
}

/// What became of one window's prices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Added,
    Unchanged,
    /// The prices are those from before a recorded correction, which is kept.
    Outdated,
    /// A fuel that was left out is filled in, or unconfirmed prices are replaced.
    Completed,
    Corrected,
    /// A price that was mistyped is overwritten.
    Replaced,
    /// A correction that was recorded by mistake is taken out.
    Undone,
    /// A what-if on a known window.
    Supposed,
}

impl Outcome {
    pub fn verdict(self) -> Message {
        match self {
            Self::Added => msg!("prices-new"),
            Self::Unchanged => msg!("known-already"),
            Self::Outdated => msg!("prices-outdated"),
            Self::Completed => msg!("prices-completed"),
            Self::Corrected => msg!("prices-corrected"),
            Self::Replaced => msg!("prices-replaced"),
            Self::Undone => msg!("prices-undone"),
            Self::Supposed => msg!("prices-supposed"),
        }
    }

    pub fn changes_the_file(self) -> bool {
        !matches!(self, Self::Unchanged | Self::Outdated)
    }
}

impl WindowPrices {
    pub(super) fn is_from_a_table(&self) -> bool {
        self.place.is_some()
    }

    /// Whether it gives a price for each of these fuels.
    pub(super) fn covers(&self, prices: &ByFuel<Decimal>) -> bool {
        prices.keys().all(|fuel| self.prices.contains_key(fuel))
    }

    pub fn describe(&self, outcome: Outcome) -> Message {
        let prices = self
            .prices
            .iter()
            .map(|(fuel, price)| Message::joined([fuel.name(), grouped(*price).said()], " "));
        let verdict = outcome.verdict();
        msg!("window-prices", window = self.window, prices = Message::joined(prices, ", "), verdict)
    }
}
