//! What the pages call terms, areas, voltages and runs of months.

use crate::message::{Message, Said, Time, msg};
use crate::pricing::{Area, Month, MonthKind, Period, Term, Voltage};

pub fn term_name(term: &Term) -> Message {
    term.name()
}

/// A value's name with what it belongs to: 基準単価（1kWhにつき）.
pub fn qualified(name: impl Said, owner: impl Said) -> Message {
    msg!("term-qualified", name, owner)
}

pub fn area_name(area: Area) -> Message {
    area.name()
}

pub fn voltage_name(voltage: Voltage) -> Message {
    match voltage {
        Voltage::Low => msg!("key-low"),
        Voltage::High => msg!("key-high"),
        Voltage::ExtraHigh => msg!("key-extra-high"),
    }
}

pub fn month_name(month: Month, kind: MonthKind) -> Message {
    Message::Time(Time::Month(month, kind))
}

pub fn months_name(period: Period, kind: MonthKind) -> Message {
    period.in_words(kind)
}
