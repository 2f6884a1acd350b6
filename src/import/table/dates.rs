//! Months, windows and years as tables write them, often only in part.

use chrono::Datelike;

use crate::message::Message;
use crate::pricing::{Month, spelling};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Year {
    Calendar(i32),
    /// From April.
    Fiscal(i32),
}

impl Year {
    pub fn month(self, number: u32) -> Option<Month> {
        match self {
            Self::Calendar(year) => Month::new(year, number),
            Self::Fiscal(year) => Month::new(year + i32::from(number < 4), number),
        }
    }

    /// `2025`, `2025年`, `令和7年度`, `FY2025`. A bare number is fiscal if its heading says so.
    pub fn parse(text: &str, fiscal: bool) -> Option<Self> {
        let fiscal = fiscal || text.ends_with("年度") || text.starts_with("fy");
        let bare = text.trim_start_matches("fy").trim_end_matches('度').trim_end_matches('年');
        let year = spelling::month(&format!("{bare}年4月"))
            .ok()
            .filter(|_| !bare.contains(['月', '-', '/', '.']))?
            .year();
        Some(if fiscal { Self::Fiscal(year) } else { Self::Calendar(year) })
    }

    /// The one year that a title names, unless that is part of a date.
    pub fn within(title: &str) -> Option<Self> {
        let named = title.match_indices('年').filter(|(at, _)| {
            !title[at + '年'.len_utf8()..]
                .starts_with(|c: char| c.is_ascii_digit() || "~-".contains(c))
        });
        let years: Vec<Self> = named
            .filter_map(|(at, _)| {
                let (before, fiscal) = (&title[..at], title[at..].starts_with("年度"));
                let starts = before.char_indices().rev().take(4).map(|(start, _)| start);
                Vec::from_iter(starts)
                    .into_iter()
                    .rev()
                    .find_map(|start| Self::parse(&before[start..], fiscal))
            })
            .collect();
        if let [year] = years[..] {
            Some(year)
        } else {
            Self::parse(title, false).filter(|_| title.starts_with("fy"))
        }
    }
}

/// A month, with as much as its cell says.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub year: Option<Year>,
    pub number: u32,
    pub day: Option<u32>,
}

#[derive(Clone, Copy, Debug)]
pub struct When {
    pub first: Point,
    /// The end of a window.
    pub last: Option<Point>,
}

/// Words after a month that add nothing to which month it is.
const ENDINGS: &str = "分 度 料金 請求 ご 検針 適用 使用 利用 の 実績 平均 まで より 迄 から";

fn point(text: &str) -> Result<Point, Message> {
    let mut text = text.trim().trim_start_matches(['自', '至']).trim();
    while let Some(shorter) = ENDINGS.split(' ').find_map(|ending| text.strip_suffix(ending)) {
        text = shorter.trim_end();
    }
    let bare = |text: &str| {
        let (number, day) = text.split_once('月').unwrap_or((text, ""));
        let day = match day.trim().trim_end_matches('日') {
            "" | "末" => None,
            day => Some(day.parse().ok()?),
        };
        Some(Point {
            year: None,
            number: number.trim().parse().ok().filter(|number| (1..=12).contains(number))?,
            day,
        })
    };
    let fiscal = || {
        let (year, rest) = text.split_once("年度")?;
        Some(Point { year: Some(Year::parse(year.trim(), true)?), ..bare(rest.trim())? })
    };
    bare(text).or_else(fiscal).map(Ok).unwrap_or_else(|| {
        let text = text.trim_end_matches('日').strip_suffix('末').unwrap_or(text);
        let month = spelling::month(text)?;
        Ok(Point {
            year: Some(Year::Calendar(month.year())),
            number: month.number(),
            day: spelling::date(text).ok().map(|date| date.day()),
        })
    })
}

/// A month or a window, with anything in brackets after it left out.
pub fn when(text: &str) -> Result<When, Message> {
    let text = text.split('(').next().unwrap_or_default().trim();
    let span =
        |(first, last): (&str, &str)| Ok(When { first: point(first)?, last: Some(point(last)?) });
    if let Some(ends) = ["..", "~", "から", " to ", "至"].iter().find_map(|mark| {
        text.split_once(mark).filter(|(first, last)| !first.is_empty() && !last.is_empty())
    }) {
        return span(ends);
    }
    point(text).map(|first| When { first, last: None }).or_else(|cause| {
        // A hyphen or a space also joins year and month, so it parts a window only between two months.
        let splits = text.match_indices(['-', ' ']).map(|(at, _)| (&text[..at], &text[at + 1..]));
        let is_whole =
            |half: &str| point(half).is_ok_and(|point| point.year.is_some()) || half.contains('月');
        splits.filter(|(_, last)| is_whole(last)).find_map(|ends| span(ends).ok()).ok_or(cause)
    })
}

/// The month of that number which is nearest to `near`.
pub fn nearest(number: u32, near: Month) -> Month {
    near + ((number as i32 - near.number() as i32 + 5).rem_euclid(12) - 5)
}
