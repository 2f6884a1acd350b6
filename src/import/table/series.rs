//! The unit of a series' column, and whether its heading says more than that.

use rust_decimal::Decimal;

use super::sen::yen_of_sen;
use super::view::Cell;
use super::words;
use crate::message::{Message, msg};
use crate::pricing::spelling;

/// What a heading may say of a series that states no unit itself.
const USUAL_UNITS: [&str; 5] = ["円/kwh", "円/kw", "円/kl", "円/t", "円"];

/// The unit that a series is recorded in, folded. It is empty if the inputs state none, or several.
pub struct SeriesUnit(pub String);

impl SeriesUnit {
    /// What a heading says besides this unit. Yen and sen count alike, since they are converted.
    pub fn removed_from(&self, heading: &str) -> String {
        let mut rest = heading.replace("yen", "円").replace("jpy", "円");
        if says_sen(&rest) {
            rest = rest.replace('銭', "円");
        }
        let unit = self.0.replace("yen", "円").replace('銭', "円");
        let spellings = match unit.as_str() {
            "" => USUAL_UNITS.to_vec(),
            // Numbers under 円 are not converted to sen.
            _ if self.is_sen() && !says_sen(heading) => Vec::new(),
            unit if unit.starts_with('円') => vec![unit, "円"],
            unit => vec![unit],
        };
        spellings.iter().fold(rest, |rest, unit| rest.replace(unit, " "))
    }

    /// A cell's number in this unit. `is_under_sen` tells whether its heading says 銭.
    pub fn amount(&self, cell: &Cell, is_under_sen: bool) -> Result<Decimal, Message> {
        let amount = cell.amount().map_or_else(|| spelling::amount(&cell.text), Ok)?;
        let (number, remark) = cell.word.split_once('(').unwrap_or((&cell.word, ""));
        if words::alters_an_amount(&self.without_own_spelling(remark)) {
            return Err(msg!("cell-says-more", text = cell.text));
        }
        let yen = if number.contains('銭') {
            amount
        } else if !is_under_sen {
            return Ok(amount);
        } else if number.contains(['円', '¥']) {
            return Err(msg!("yen-under-sen", text = cell.text));
        } else {
            yen_of_sen(amount).ok_or_else(|| msg!("bad-amount", text = cell.text))?
        };
        if self.is_sen() {
            Ok(yen.saturating_mul(Decimal::ONE_HUNDRED).normalize())
        } else if self.0.starts_with('円') || self.0.starts_with("yen") {
            Ok(yen)
        } else {
            Err(msg!("sen-needs-unit", text = cell.text))
        }
    }

    fn without_own_spelling(&self, text: &str) -> String {
        if self.0.is_empty() { text.into() } else { text.replace(&self.0, "") }
    }

    fn is_sen(&self) -> bool {
        self.0.starts_with('銭')
    }
}

/// Whether a heading gives sen, and no yen, as its unit.
pub fn says_sen(heading: &str) -> bool {
    heading.contains('銭') && !heading.contains('円')
}
