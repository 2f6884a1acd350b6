//! Adds up the spot prices of an area, window and band of hours.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::file::{Slot, SpotFile};
use crate::inputs::ranges::SPOT_PRICE;
use crate::message::{Message, Said, msg};
use crate::pricing::{Area, Month, SpotKey, amount, spelling};
use crate::problem::{Place, Problem};

/// How far some files cover a mean's half hours.
pub enum Coverage {
    Whole(Total),
    /// The days that lie outside the files, as ranges.
    Lacks(Message),
    /// Within the files' days, some half hours have no one price.
    Gap(Gap),
}

pub struct Gap {
    /// The first file that has any of the mean's days.
    pub file: Arc<str>,
    /// Which days are at fault, and how.
    pub faults: Message,
}

/// The prices of all a mean's half hours, added up.
pub struct Total {
    pub sum: Decimal,
    pub slots: usize,
    /// The first file that has any of them.
    pub file: Arc<str>,
    /// The SHA-256 of each such file.
    pub hashes: BTreeSet<String>,
}

impl Total {
    /// Rounded half up to `places` decimals.
    pub fn mean(&self, places: u32) -> Decimal {
        let mean = amount::round(self.sum / Decimal::from(self.slots), places as i32);
        amount::padded(mean.unwrap_or_default(), 2)
    }
}

/// What the files hold for `key`. A refusal names `month` as the billing month that needs it.
pub fn total(files: &[SpotFile], key: &SpotKey, month: Month) -> Result<Coverage, Problem> {
    let files: Vec<&SpotFile> = files.iter().filter(|file| file.touches(key)).collect();
    let slots = key.slots().count();
    if slots == 0 {
        return Err(Problem::of(msg!("band-is-empty", month, key)));
    }
    let is_covered = |slot: &Slot| files.iter().any(|file| file.span().contains(slot));
    let lacking: BTreeSet<NaiveDate> =
        key.slots().filter(|slot| !is_covered(slot)).map(|(day, _)| day).collect();
    if !lacking.is_empty() {
        return Ok(Coverage::Lacks(day_ranges(lacking)));
    }
    if let Some(file) = files.iter().find(|file| !file.columns.contains_key(&key.area)) {
        return Err(Place::file(file.name.clone()).refuse(msg!("no-area-column", month, key)));
    }
    let file = files[0].name.clone();
    let sum = match sum(&files, key) {
        Ok(sum) => sum,
        Err(faults) => return Ok(Coverage::Gap(Gap { file, faults })),
    };
    let hashes = files.iter().map(|file| file.sha256.clone()).collect();
    Ok(Coverage::Whole(Total { sum, slots, file, hashes }))
}

/// Why a half hour has no price.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fault {
    Blank,
    Conflicting,
    Missing,
    Unreadable,
}

impl Said for Fault {
    fn said(&self) -> Message {
        match self {
            Self::Blank => msg!("spot-blank"),
            Self::Conflicting => msg!("spot-conflicting"),
            Self::Missing => msg!("spot-missing"),
            Self::Unreadable => msg!("spot-unreadable"),
        }
    }
}

/// The sum over the slots, or which days are at fault and how.
fn sum(files: &[&SpotFile], key: &SpotKey) -> Result<Decimal, Message> {
    let mut sum = Decimal::ZERO;
    let mut faults = BTreeMap::<Fault, BTreeSet<NaiveDate>>::new();
    for slot in key.slots() {
        match agreed_price(files, slot, key.area) {
            Ok(price) => sum += price,
            Err(fault) => {
                faults.entry(fault).or_default().insert(slot.0);
            }
        }
    }
    if faults.is_empty() {
        return Ok(sum);
    }
    let listed =
        faults.into_iter().map(|(fault, days)| msg!("spot-fault", days = day_ranges(days), fault));
    Err(Message::joined(listed, "; "))
}

/// The price that every line for the half hour gives.
fn agreed_price(files: &[&SpotFile], slot: Slot, area: Area) -> Result<Decimal, Fault> {
    let mut cells = files.iter().flat_map(|file| file.cells(slot, area));
    let first = price(cells.next().ok_or(Fault::Missing)?)?;
    for cell in cells {
        if price(cell)? != first {
            return Err(Fault::Conflicting);
        }
    }
    Ok(first)
}

fn price(cell: &str) -> Result<Decimal, Fault> {
    let cell = cell.trim();
    if cell.is_empty() {
        return Err(Fault::Blank);
    }
    spelling::amount(cell).and_then(|price| SPOT_PRICE.admit(price)).map_err(|_| Fault::Unreadable)
}

/// Days as ranges: `2018-09-07..2018-09-26, 2018-10-01`.
fn day_ranges(days: BTreeSet<NaiveDate>) -> Message {
    let days = Vec::from_iter(days);
    let runs = days.chunk_by(|day, next| day.succ_opt() == Some(*next));
    let ranges = runs.map(|run| match run {
        [first, .., last] => (*first..=*last).said(),
        _ => run[0].said(),
    });
    Message::joined(ranges, ", ")
}
