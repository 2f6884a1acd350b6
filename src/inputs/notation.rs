//! Values that are typed as a tariff's 約款 writes them: percentages, windows, hours, days and seasons.

use toml_edit::{InlineTable, Value};

use super::{changes, ranges, typed};
use crate::message::msg;
use crate::pricing::{Hours, Weekdays, WindowRule, is_one_name, spelling};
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
pub fn number(text: &str) -> Result<Value, Problem> {
    match spelling::percentage(text) {
        Some(_) => percentage(text),
        None => count_of_percent(text),
    }
}

/// For a field that has % as its unit, where the sign may be left out.
pub fn percentage(text: &str) -> Result<Value, Problem> {
    Ok(format!("{}%", typed::amount(without_sign(text), ranges::VALUE)?).into())
}

/// The same for a value that its formula divides by 100 itself.
pub fn count_of_percent(text: &str) -> Result<Value, Problem> {
    typed::amount(without_sign(text), ranges::VALUE).map(changes::number)
}

fn without_sign(text: &str) -> &str {
    text.strip_suffix(['%', '％']).unwrap_or(text)
}

/// The months of a revision's `compare`, or なし for none.
pub fn months(text: &str) -> Result<Value, Problem> {
    if [NO_MONTHS, "none"].contains(&text) {
        return Ok(false.into());
    }
    Ok(typed::months(text)?.to_string().into())
}

pub const NO_MONTHS: &str = "なし";

/// A label that a formula can name.
pub fn value_name(text: &str) -> Result<Value, Problem> {
    let label = typed::text(text)?;
    if !is_one_name(&label) {
        return Err(Problem::of(msg!("term-bad-name", label)));
    }
    Ok(label.into())
}

/// How many months before the bill a window starts and ends: `5～3`, or `2` for one month.
pub fn window_text(window: WindowRule) -> String {
    match window.months {
        1 => window.lag.to_string(),
        months => format!("{}～{}", window.lag + months - 1, window.lag),
    }
}

pub fn window(text: &str) -> Result<Value, Problem> {
    let rule = read_window(text).ok_or_else(|| Problem::of(msg!("term-bad-window", text)))?;
    let pairs = [("months", i64::from(rule.months)), ("lag", i64::from(rule.lag))];
    Ok(InlineTable::from_iter(pairs).into())
}

fn read_window(text: &str) -> Option<WindowRule> {
    let (one, other) = ends(&spelling::narrow(text))?;
    let rule = WindowRule { months: (one - other).abs() + 1, lag: one.min(other) };
    (rule.months <= 12 && rule.lag <= ranges::MAX_LAG).then_some(rule)
}

/// Of `7~9`, or twice the number of `7`.
fn ends(run: &str) -> Option<(i32, i32)> {
    let (first, last) = run.split_once(['~', '-']).unwrap_or((run, run));
    let number = |end: &str| end.trim().parse::<u8>().ok().map(i32::from);
    Some((number(first)?, number(last)?))
}

pub fn hours(text: &str) -> Result<Value, Problem> {
    match text.replace('、', ",").parse::<Hours>() {
        Ok(hours) => Ok(hours.to_string().into()),
        Err(_) => Err(Problem::of(msg!("term-bad-hours", text))),
    }
}

/// `None` for every day.
pub fn weekdays_text(weekdays: Weekdays) -> Option<String> {
    let chosen = DAYS.iter().filter(|(key, _)| weekdays.keys().any(|day| day == *key));
    let kanji = Vec::from_iter(chosen.map(|(_, kanji)| *kanji));
    (weekdays != Weekdays::ALL).then(|| kanji.join("、"))
}

pub fn weekdays(text: &str) -> Result<Value, Problem> {
    match text.parse::<Weekdays>() {
        Ok(_) => Ok(text.into()),
        Err(_) => Err(Problem::of(msg!("term-bad-weekdays", text))),
    }
}

pub fn months_text(months: &[u32]) -> String {
    Vec::from_iter(months.iter().map(u32::to_string)).join("、")
}

/// A season's months, as in `7、8、9` or `12月～2月`.
pub fn months_of_the_year(text: &str) -> Result<Value, Problem> {
    let months = read_months(text).ok_or_else(|| Problem::of(msg!("term-bad-months", text)))?;
    Ok(Value::from_iter(months.into_iter().map(i64::from)))
}

fn read_months(text: &str) -> Option<Vec<i32>> {
    let text = spelling::narrow(text).replace(['月', '分'], "");
    let text = Vec::from_iter(text.split(['~', '-']).map(str::trim)).join("~");
    let mut months = Vec::new();
    for run in text.split([',', '、', '・', ' ']).filter(|run| !run.is_empty()) {
        let (first, last) = ends(run)?;
        if ![first, last].iter().all(|end| (1..=12).contains(end)) {
            return None;
        }
        let length = (last - first).rem_euclid(12);
        months.extend((0..=length).map(|step| (first + step - 1) % 12 + 1));
    }
    (!months.is_empty()).then_some(months)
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
        for unread in ["5～", "13", "14～2"] {
            assert_eq!(read_window(unread), None, "{unread}");
        }
    }

    #[test]
    fn a_season_is_a_list_or_a_run_that_may_cross_the_new_year() {
        for summer in ["７、８、９", "7～9", "7月 ～ 9月", "7 8 9"] {
            assert_eq!(read_months(summer), Some(vec![7, 8, 9]), "{summer}");
        }
        assert_eq!(read_months("12月～2月, 7"), Some(vec![12, 1, 2, 7]));
        for unread in ["夏", "13", "0", "7～", "、"] {
            assert_eq!(read_months(unread), None, "{unread}");
        }
    }

    #[test]
    fn the_unit_of_a_field_decides_what_a_per_cent_sign_means() {
        let written = |read: fn(&str) -> Result<Value, Problem>| {
            ["7.9", "7.9％"].map(|text| read(text).unwrap().to_string())
        };
        assert_eq!(written(percentage), ["\"7.9%\""; 2]);
        assert_eq!(written(count_of_percent), ["7.9"; 2]);
        assert_eq!(written(number), ["7.9", "\"7.9%\""]);
    }
}
