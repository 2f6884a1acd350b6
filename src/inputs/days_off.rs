//! `days-off/ID.toml`: the days on which a time band does not apply.

use std::sync::Arc;

use super::fields::Table;
use crate::pricing::{DaysOff, Period};

pub const KEYS: &[&str] = &["name", "from", "known_until", "days", "source"];

pub fn read(file: &Table) -> Option<Arc<DaysOff>> {
    let name = file.need_text("name");
    let days = file.need("days");
    let from = file.need("from");
    let until = file.need("known_until");
    Some(Arc::new(DaysOff {
        days: days?.items().iter().filter_map(|day| day.date()).collect(),
        known: Period { first: from?.month()?, last: until?.month()? },
        place: until?.place(),
        name: name?,
    }))
}
