//! Months, dates and amounts as people and spreadsheets write them.
//! An error is the cause alone; the caller knows the place.

use std::str::FromStr;

use chrono::{Datelike, Days, NaiveDate};
use rust_decimal::Decimal;
use serde::{Deserialize, Deserializer};

use super::{Month, Period};
use crate::message::{Message, msg};
use crate::problem::{Error, Problem};

pub fn month_hint() -> Message {
    msg!("month-hint")
}

const MONTH_NAMES: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
/// Each era's names, and the year before its first.
const ERAS: [(&str, i32); 6] =
    [("令和", 2018), ("㋿", 2018), ("r", 2018), ("平成", 1988), ("㍻", 1988), ("h", 1988)];

/// The ASCII twin of a full-width character. Not NFKC, which would turn a footnote ① into a digit.
pub fn narrow_char(c: char) -> char {
    match c {
        '！'..='～' => char::from((c as u32 - 0xFEE0) as u8),
        '\u{3000}' | '\u{a0}' | '\u{202f}' => ' ',
        '−' | '‐' | '‑' | '–' | '—' | '―' => '-',
        '〜' | '∼' | '⁓' | '〰' => '~',
        '￥' => '¥',
        _ => c,
    }
}

pub fn narrow(text: &str) -> String {
    let invisible = |c: &char| matches!(c, '\u{200b}' | '\u{feff}');
    text.chars().filter(|c| !invisible(c)).map(narrow_char).collect::<String>().trim().to_owned()
}

/// A month, or the month of a date.
pub fn month(text: &str) -> Result<Month, Message> {
    calendar(text).map(|(month, _)| month)
}

pub fn date(text: &str) -> Result<NaiveDate, Message> {
    calendar(text)?.1.ok_or_else(|| msg!("has-no-day", text))
}

/// One month or a range: `2025-09..2025-11`, `2025年9月～11月`, `2025/9-2025/11`.
pub fn period(text: &str) -> Result<Period, Message> {
    let plain = narrow(text);
    let plain = plain.trim_end_matches("平均").trim_end_matches("まで");
    let marked = ["..", "~", "から", " to "].iter().find_map(|mark| plain.split_once(mark));
    let Some((first, last)) = marked.or_else(|| split_at_hyphen(plain)) else {
        return month(plain).map(Period::single);
    };
    let first = month(first)?;
    let last = match whole(last.trim().trim_end_matches(['月', '分'])) {
        // A month without a year is the next one of that number.
        Some(number @ 1..=12) => first + (number as i32 - first.number() as i32).rem_euclid(12),
        _ => month(last)?,
    };
    if last < first {
        return Err(msg!("ends-before-starts", text));
    }
    Ok(Period { first, last })
}

/// A hyphen also joins year and month, so it marks a range only between two whole months.
fn split_at_hyphen(text: &str) -> Option<(&str, &str)> {
    let mut halves = text.match_indices('-').map(|(at, _)| (&text[..at], &text[at + 1..]));
    halves
        .find(|(first, last)| month(first).is_ok() && (month(last).is_ok() || last.ends_with('月')))
}

/// A number of digits alone, without a sign.
fn whole(text: &str) -> Option<u32> {
    if all_digits(text) { text.parse().ok() } else { None }
}

fn all_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn calendar(text: &str) -> Result<(Month, Option<NaiveDate>), Message> {
    let plain = narrow(text).to_lowercase();
    let unreadable = || msg!("bad-month", text = text.trim());
    let Parts { year, month: number, day } = match parts(without_time(&plain)) {
        Ok(parts) => parts,
        Err(Unclear::Unreadable) => return Err(unreadable()),
        Err(Unclear::Ambiguous(cause)) => {
            return Err(msg!("is-ambiguous", text = text.trim(), cause));
        }
    };
    let month = Month::new(year, number).ok_or_else(unreadable)?;
    let date = day.map(|day| NaiveDate::from_ymd_opt(year, number, day).ok_or_else(unreadable));
    Ok((month, date.transpose()?))
}

/// Spreadsheets append midnight to dates.
fn without_time(text: &str) -> &str {
    let clock = |time: &str| time.contains(':') && time.chars().all(|c| "0:.z".contains(c));
    text.rsplit_once([' ', 't']).filter(|(_, time)| clock(time)).map_or(text, |(date, _)| date)
}

/// The numbers of a month or a date, which may yet be none of the calendar's.
struct Parts {
    year: i32,
    month: u32,
    day: Option<u32>,
}

/// Why a text gives no [`Parts`].
enum Unclear {
    Unreadable,
    Ambiguous(Message),
}

fn parts(text: &str) -> Result<Parts, Unclear> {
    let text = text.trim_end_matches(['分', '度']);
    let with_era = ERAS.iter().find_map(|(name, era)| Some((text.strip_prefix(name)?, Some(*era))));
    let (rest, era) = with_era.unwrap_or((text, None));
    let rest = rest.replace("元年", "1年");
    let separators = ['-', '/', '.', ',', ' ', '年', '月', '日'];
    let words: Vec<&str> = rest.split(separators).filter(|word| !word.is_empty()).collect();

    let (year, month, day) = match words[..] {
        [digits] if era.is_none() && digits == rest => return parts_of_digits(digits),
        [m, y] if let Some(m) = month_named(m) => (english_year(y, era)?, m, None),
        [y, m] if let Some(m) = month_named(m) => (year(y, era)?, m, None),
        [d, m, y] if let Some(m) = month_named(m) => (english_year(y, era)?, m, Some(number(d)?)),
        [m, d, y] if let Some(m) = month_named(m) => (year(y, era)?, m, Some(number(d)?)),
        [y, "1"] if era.is_none() && rest == format!("{y}.1") => {
            return Err(Unclear::Ambiguous(msg!("october-shortened")));
        }
        [y, m] => (year(y, era)?, number(m)?, None),
        [y, m, d] => (year(y, era)?, number(m)?, Some(number(d)?)),
        _ => return Err(Unclear::Unreadable),
    };
    Ok(Parts { year, month, day })
}

/// `202602`, `20260201`, or Excel's serial number of a day from the year 2000 on.
fn parts_of_digits(digits: &str) -> Result<Parts, Unclear> {
    let n = number(digits)?;
    match digits.len() {
        5 if n >= 36_526 => {
            let epoch = NaiveDate::from_ymd_opt(1899, 12, 30).ok_or(Unclear::Unreadable)?;
            let date = epoch + Days::new(n.into());
            Ok(Parts { year: date.year(), month: date.month(), day: Some(date.day()) })
        }
        6 => Ok(Parts { year: n as i32 / 100, month: n % 100, day: None }),
        8 => Ok(Parts { year: n as i32 / 10_000, month: n / 100 % 100, day: Some(n % 100) }),
        _ => Err(Unclear::Unreadable),
    }
}

fn number(word: &str) -> Result<u32, Unclear> {
    whole(word).filter(|number| *number < 100_000_000).ok_or(Unclear::Unreadable)
}

/// The number of a month, from three or more letters of its English name.
fn month_named(word: &str) -> Option<u32> {
    let at = MONTH_NAMES.iter().position(|name| word.len() >= 3 && name.starts_with(word))?;
    Some(at as u32 + 1)
}

/// `era` is the year before the first of the era that the text names.
fn year(word: &str, era: Option<i32>) -> Result<i32, Unclear> {
    let year = number(word)? as i32;
    match (era, word.len()) {
        (Some(era), 1 | 2) if year >= 1 => Ok(era + year),
        (None, 4) => Ok(year),
        (None, 1 | 2) => Err(Unclear::Ambiguous(msg!("start-with-year"))),
        _ => Err(Unclear::Unreadable),
    }
}

/// After an English month, two digits are a year too: `Feb-26`.
fn english_year(word: &str, era: Option<i32>) -> Result<i32, Unclear> {
    if word.len() == 2 { Ok(2000 + number(word)? as i32) } else { year(word, era) }
}

/// An amount with its digits kept: `68,811円`, `６８８１１`, `▲0.50`, `¥74,680/kl`.
pub fn amount(text: &str) -> Result<Decimal, Message> {
    let plain = narrow(text).to_lowercase();
    let (body, per) = plain.split_once('/').unwrap_or((&plain, "t"));
    let known_unit = ["t", "トン", "kl", "kℓ", "㎘", "kwh"].contains(&per.trim());
    let body = body.trim().trim_end_matches('円').trim_end_matches("yen").trim();
    // Shift_JIS stores the yen sign where ASCII has the backslash.
    let body = body.trim_start_matches(['¥', '\\']).trim();
    let number = printed(body).filter(|_| known_unit);
    number.ok_or_else(|| msg!("bad-amount", text = text.trim()))
}

/// The 6.9 of `6.9%`, or `None` if the text is no number with a per cent sign.
pub fn percentage(text: &str) -> Option<Decimal> {
    amount(text.trim().strip_suffix(['%', '％'])?).ok()
}

/// A number as a notice prints it: one sign at most, and commas only between groups of three.
pub fn printed(text: &str) -> Option<Decimal> {
    let (negative, digits) = match text.strip_prefix(['-', '−', '▲', '△']) {
        Some(digits) => (true, digits),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    };
    let (integer, fraction) = digits.split_once('.').unwrap_or((digits, "0"));
    if !is_well_grouped(integer) || !all_digits(fraction) {
        return None;
    }
    let value = Decimal::from_str_exact(&digits.replace(',', "")).ok()?;
    Some(if negative && !value.is_zero() { -value } else { value })
}

/// Whether it is digits, with commas nowhere or at every thousand.
fn is_well_grouped(integer: &str) -> bool {
    let Some((lead, thousands)) = integer.split_once(',') else { return all_digits(integer) };
    let leads_well = all_digits(lead) && lead.len() <= 3 && !lead.starts_with('0');
    leads_well && thousands.split(',').all(|group| group.len() == 3 && all_digits(group))
}

impl FromStr for Month {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self, Error> {
        month(text).map_err(|cause| Problem::new(cause, month_hint()).into())
    }
}

impl<'de> Deserialize<'de> for Month {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        month(&String::deserialize(deserializer)?)
            .map_err(|cause| serde::de::Error::custom(cause.english()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_month_agrees() {
        for text in [
            "2026-02",
            "2026年2月分",
            "令和8年2月",
            "R8.2",
            "2026/2/1",
            "Feb-26",
            "46054",
            "202602",
            "２０２６年０２月",
            "February 2026",
            "2026-02-01 00:00:00",
            "1-Feb-26",
            " 2026.2 ",
        ] {
            assert_eq!(month(text).map(|m| m.to_string()), Ok("2026-02".into()), "{text}");
        }
        assert_eq!(month("令和元年10月").unwrap().to_string(), "2019-10");
        assert_eq!(month("H31.4").unwrap().to_string(), "2019-04");
    }

    #[test]
    fn an_ambiguous_month_says_why() {
        for text in ["2/1/2026", "26-Feb", "26/2", "2026.1"] {
            assert!(month(text).unwrap_err().english().contains("ambiguous"), "{text}");
        }
        for text in ["", "2026-13", "2026/2/30", "R0.1", "2026", "2025年度", "9999-01"] {
            assert!(month(text).is_err(), "{text}");
        }
    }

    #[test]
    fn every_spelling_of_a_window_agrees() {
        for text in [
            "2024-11..2025-01",
            "2024年11月～2025年1月",
            "2024年11月〜1月",
            "2024/11-2025/1",
            "2024-11 - 2025-01",
            "R6.11~R7.1",
            "Nov-24 to Jan-25",
            "2024年11月-1月",
        ] {
            assert_eq!(period(text).unwrap().to_string(), "2024-11..2025-01", "{text}");
        }
        assert_eq!(period("2025-01-21").unwrap().to_string(), "2025-01");
        assert!(period("2025-03..2025-01").is_err());
    }

    #[test]
    fn amounts_keep_their_digits_and_refuse_guesses() {
        for text in ["68811", "68,811円", "６８，８１１", "¥68,811", "\\68,811", "68,811 円/kL"]
        {
            assert_eq!(amount(text).unwrap().to_string(), "68811", "{text}");
        }
        assert_eq!(amount("▲0.530").unwrap().to_string(), "-0.530");
        for text in ["68,81", "0,136", "6.88e4", "68811①", "68.8千円", "68/kg", "", "--1", "1_0"]
        {
            assert!(amount(text).is_err(), "{text}");
        }
    }
}
