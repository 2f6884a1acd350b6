//! What the pages call areas, voltages and runs of months.

use crate::message::{Message, Time, msg};
use crate::pricing::{Area, Month, MonthKind, Period, Voltage};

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
