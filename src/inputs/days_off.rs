//! `days-off/ID.toml`: the days on which a time band does not apply.

use std::sync::Arc;

use super::fields::Table;
use super::keys::days_off_file::{self, DAYS, FROM, KNOWN_UNTIL, NAME};
use super::keys::{Key, provenance};
use crate::pricing::{DaysOff, Period};

pub fn keys() -> Vec<Key> {
    [days_off_file::ALL, &[provenance::SOURCE]].concat()
}

pub fn read(file: &Table) -> Option<Arc<DaysOff>> {
    let name = file.need_text(NAME);
    let days = file.need(DAYS);
    let from = file.need(FROM);
    let until = file.need(KNOWN_UNTIL);
    Some(Arc::new(DaysOff {
        days: days?.items().iter().filter_map(|day| day.date()).collect(),
        known: Period { first: from?.month()?, last: until?.month()? },
        place: until?.place(),
        name: name?,
    }))
}
