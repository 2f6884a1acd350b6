//! Values that are typed as a tariff's 約款 writes them: percentages, windows, hours and days.

use toml_edit::{InlineTable, Value};

use crate::app::field::Control;
use crate::app::setting::Kind;
use crate::inputs::ranges::{self, Range};
use crate::inputs::{changes, typed};
use crate::message::msg;
use crate::pricing::{Hours, Weekdays, WindowRule, spelling};
use crate::problem::Problem;

const DAYS: [(&str, &str); 7] = [
    ("mon", "月"),
    ("tue", "火"),
    ("wed", "水"),
    ("thu", "木"),
    ("fri", "金"),
    ("sat", "土"),
    ("sun", "日"),
];

/// A number, or a percentage if it is typed with its sign.
pub fn number() -> Kind {
    Kind::Notation(Control::Number, Box::new(read_number))
}

fn read_number(text: &str) -> Result<Value, Problem> {
    match spelling::percentage(text) {
        Some(percent) => Ok(format!("{percent}%").into()),
        None => typed::amount(text, ranges::VALUE).map(changes::number),
    }
}

pub fn percentage() -> Kind {
    Kind::Notation(Control::Number, Box::new(read_percentage))
}

/// A bare 6.9 or 0.069 could each mean 6.9%, so the sign is needed.
fn read_percentage(text: &str) -> Result<Value, Problem> {
    match spelling::percentage(text) {
        Some(_) => read_number(text),
        None => Err(Problem::of(msg!("term-needs-percent-sign", text))),
    }
}

/// How many months before the bill a window starts and ends: `5～3`, or `2` for one month.
pub fn window_text(window: WindowRule) -> String {
    match window.months {
        1 => window.lag.to_string(),
        months => format!("{}～{}", window.lag + months - 1, window.lag),
    }
}

/// `ends_on` is the day that the window keeps, if it has one.
pub fn window(ends_on: Option<u32>) -> Kind {
    Kind::Notation(Control::Month, Box::new(move |text| window_table(text, ends_on)))
}

fn window_table(text: &str, ends_on: Option<u32>) -> Result<Value, Problem> {
    let rule = read_window(text).ok_or_else(|| Problem::of(msg!("term-bad-window", text)))?;
    let mut table = InlineTable::new();
    table.insert("months", i64::from(rule.months).into());
    table.insert("lag", i64::from(rule.lag).into());
    table.extend(ends_on.map(|day| ("ends_on", i64::from(day))));
    Ok(table.into())
}

fn read_window(text: &str) -> Option<WindowRule> {
    let text = spelling::narrow(text);
    let (one, other) = text.split_once(['~', '-']).unwrap_or((&text, &text));
    let one = i32::from(one.trim().parse::<u8>().ok()?);
    let other = i32::from(other.trim().parse::<u8>().ok()?);
    Some(WindowRule { months: (one - other).abs() + 1, lag: one.min(other) })
}

pub fn hours() -> Kind {
    Kind::Notation(Control::Month, Box::new(read_hours))
}

fn read_hours(text: &str) -> Result<Value, Problem> {
    match text.replace('、', ",").parse::<Hours>() {
        Ok(hours) => Ok(hours.to_string().into()),
        Err(_) => Err(Problem::of(msg!("term-bad-hours", text))),
    }
}

/// Empty for every day.
pub fn weekdays_text(weekdays: Weekdays) -> String {
    if weekdays == Weekdays::ALL {
        return String::new();
    }
    let chosen = DAYS.iter().filter(|(key, _)| weekdays.keys().any(|day| day == *key));
    chosen.map(|(_, kanji)| *kanji).collect::<Vec<_>>().join("、")
}

pub fn weekdays() -> Kind {
    Kind::Notation(Control::Month, Box::new(read_weekdays))
}

fn read_weekdays(text: &str) -> Result<Value, Problem> {
    match text.parse::<Weekdays>() {
        Ok(_) => Ok(text.into()),
        Err(_) => Err(Problem::of(msg!("term-bad-weekdays", text))),
    }
}

/// A season's months, as in `7、8、9`.
pub fn months_of_the_year() -> Kind {
    Kind::Notation(Control::Month, Box::new(read_months))
}

fn read_months(text: &str) -> Result<Value, Problem> {
    let mut months = Vec::new();
    for word in spelling::narrow(text).split([',', '、']) {
        let month = typed::amount(word.trim().trim_end_matches('月'), Range::new(1, 12, 0))?;
        months.push(changes::number(month));
    }
    Ok(Value::from_iter(months))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_is_typed_as_the_months_before_the_bill() {
        assert_eq!(window_text(WindowRule::STANDARD), "5～3");
        for text in ["5～3", "３〜５", "5 - 3"] {
            assert_eq!(read_window(text), Some(WindowRule::STANDARD), "{text}");
        }
        assert_eq!(read_window("2"), Some(WindowRule { months: 1, lag: 2 }));
        assert_eq!(read_window("5～"), None);
    }
}
