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
        '〜' => '~',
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
    // A hyphen also joins year and month, so it marks a range only between two whole months.
    let hyphenated = || {
        let mut halves = plain.match_indices('-').map(|(at, _)| (&plain[..at], &plain[at + 1..]));
        halves.find(|(first, last)| {
            month(first).is_ok() && (month(last).is_ok() || last.ends_with('月'))
        })
    };
    let Some((first, last)) = marked.or_else(hyphenated) else {
        return month(plain).map(Period::single);
    };
    let first = month(first)?;
    let last =
        match whole(last.trim().trim_end_matches(['月', '分'])).filter(|n| (1..=12).contains(n)) {
            Some(number) => first + (number as i32 - first.number() as i32).rem_euclid(12),
            None => month(last)?,
        };
    if last < first {
        return Err(msg!("ends-before-starts", text));
    }
    Ok(Period { first, last })
}

fn whole(text: &str) -> Option<u32> {
    text.bytes().all(|b| b.is_ascii_digit()).then(|| text.parse().ok())?
}

fn calendar(text: &str) -> Result<(Month, Option<NaiveDate>), Message> {
    let plain = narrow(text).to_lowercase();
    let unreadable = || msg!("bad-month", text = text.trim());
    let (year, number, day) = parts(without_time(&plain)).map_err(|cause| match cause {
        Some(cause) => msg!("is-ambiguous", text = text.trim(), cause),
        None => unreadable(),
    })?;
    let month = Month::new(year, number).ok_or_else(unreadable)?;
    let date = day.map(|day| NaiveDate::from_ymd_opt(year, number, day).ok_or_else(unreadable));
    Ok((month, date.transpose()?))
}

/// Spreadsheets append midnight to dates.
fn without_time(text: &str) -> &str {
    let clock = |time: &str| time.contains(':') && time.chars().all(|c| "0:.z".contains(c));
    text.rsplit_once([' ', 't']).filter(|(_, time)| clock(time)).map_or(text, |(date, _)| date)
}

/// Year, month and day. An error with a text says what is ambiguous.
fn parts(text: &str) -> Result<(i32, u32, Option<u32>), Option<Message>> {
    let text = text.trim_end_matches(['分', '度']);
    let era = ERAS.iter().find_map(|(name, zero)| Some((text.strip_prefix(name)?, *zero)));
    let rest = era.map_or(text, |(rest, _)| rest).replace("元年", "1年");
    let words: Vec<&str> =
        rest.split(['-', '/', '.', ',', ' ', '年', '月', '日']).filter(|w| !w.is_empty()).collect();
    let number = |word: &str| whole(word).filter(|n| *n < 100_000_000).ok_or(None);
    let named = |word: &str| {
        let matches = |name: &&str| word.len() >= 3 && name.starts_with(word);
        MONTH_NAMES.iter().position(matches).map(|at| at as u32 + 1)
    };
    let year = |word: &str| match (era, word.len(), number(word)? as i32) {
        (Some((_, zero)), 1 | 2, year @ 1..) => Ok(zero + year),
        (None, 4, year) => Ok(year),
        (None, 1 | 2, _) => Err(Some(msg!("start-with-year"))),
        _ => Err(None),
    };
    let english_year = |word: &str| match word.len() {
        2 => number(word).map(|year| 2000 + year as i32),
        _ => year(word),
    };
    match words[..] {
        [digits] if era.is_none() && digits == rest => match (digits.len(), number(digits)?) {
            (5, serial @ 36526..) => {
                let epoch = NaiveDate::from_ymd_opt(1899, 12, 30).ok_or(None)?;
                let date = epoch + Days::new(serial.into());
                Ok((date.year(), date.month(), Some(date.day())))
            }
            (6, n) => Ok((n as i32 / 100, n % 100, None)),
            (8, n) => Ok((n as i32 / 10_000, n / 100 % 100, Some(n % 100))),
            _ => Err(None),
        },
        [m, y] if let Some(m) = named(m) => Ok((english_year(y)?, m, None)),
        [y, m] if let Some(m) = named(m) => Ok((year(y)?, m, None)),
        [d, m, y] if let Some(m) = named(m) => Ok((english_year(y)?, m, Some(number(d)?))),
        [m, d, y] if let Some(m) = named(m) => Ok((year(y)?, m, Some(number(d)?))),
        [y, "1"] if era.is_none() && rest == format!("{y}.1") => {
            Err(Some(msg!("october-shortened")))
        }
        [y, m] => Ok((year(y)?, number(m)?, None)),
        [y, m, d] => Ok((year(y)?, number(m)?, Some(number(d)?))),
        _ => Err(None),
    }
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

/// A number as a notice prints it: one sign at most, and commas only between groups of three.
pub fn printed(text: &str) -> Option<Decimal> {
    let (negative, digits) = match text.strip_prefix(['-', '−', '▲', '△']) {
        Some(digits) => (true, digits),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    };
    let (integer, fraction) = digits.split_once('.').unwrap_or((digits, "0"));
    let all_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let mut groups = integer.split(',');
    let lead = groups.next()?;
    let well_formed = all_digits(lead)
        && all_digits(fraction)
        && groups
            .all(|g| g.len() == 3 && all_digits(g) && lead.len() <= 3 && !lead.starts_with('0'));
    let value = well_formed.then(|| Decimal::from_str_exact(&digits.replace(',', "")).ok())??;
    Some(if negative && !value.is_zero() { -value } else { value })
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
