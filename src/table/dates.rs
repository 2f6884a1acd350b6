//! Months, windows and years as tables write them, often only in part.

use chrono::Datelike;

use crate::message::{Message, msg};
use crate::pricing::{Month, Period, spelling};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

    pub fn number(self) -> i32 {
        let (Self::Calendar(number) | Self::Fiscal(number)) = self;
        number
    }

    /// A column headed 年 often holds fiscal years, so either reading will do there.
    pub fn may_hold(self, month: Month) -> bool {
        [self, Self::Fiscal(self.number())]
            .iter()
            .any(|year| year.month(month.number()) == Some(month))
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
        let mut years = Vec::new();
        for (at, sign) in title.match_indices('年') {
            let after = &title[at + sign.len()..];
            if !after.starts_with(|c: char| c.is_ascii_digit() || "~-".contains(c)) {
                years.extend(Self::ending(&title[..at], after.starts_with('度')));
            }
        }
        match years[..] {
            [year] => Some(year),
            _ => Self::parse(title, false).filter(|_| title.starts_with("fy")),
        }
    }

    /// The year that a text ends with, in four characters at most: `2025`, `令和10`.
    fn ending(text: &str, fiscal: bool) -> Option<Self> {
        let too_early = text.chars().count().saturating_sub(4);
        text.char_indices()
            .skip(too_early)
            .find_map(|(start, _)| Self::parse(&text[start..], fiscal))
    }
}

/// A month, with as much as its cell says.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub year: Option<Year>,
    pub number: u32,
    pub day: Option<u32>,
}

impl Point {
    pub fn month(self) -> Option<Month> {
        self.year?.month(self.number)
    }
}

/// A month or a window, with as much as its cell says.
#[derive(Clone, Copy, Debug)]
pub struct When {
    pub first: Point,
    /// The end of a window.
    pub last: Option<Point>,
}

impl When {
    /// The first month of a window whose end gives its year.
    pub fn first_by_its_end(self) -> Option<Month> {
        Some(self.last?.month()? - self.months_on())
    }

    pub fn without_years(self) -> Self {
        let last = self.last.map(|last| Point { year: None, ..last });
        Self { first: Point { year: None, ..self.first }, last }
    }

    pub fn in_year_of(mut self, first: Month) -> Self {
        self.first.year = Some(Year::Calendar(first.year()));
        self
    }

    /// Its months, once the first is known. `None` if it ends before that.
    pub fn starting(self, first: Month) -> Option<Period> {
        let last = match self.last {
            Some(Point { year: Some(year), number, .. }) => year.month(number)?,
            _ => first + self.months_on(),
        };
        (last >= first).then_some(Period { first, last })
    }

    /// The numbers of its months, if it has three.
    pub fn three_months(self) -> Option<[u32; 3]> {
        (self.months_on() == 2)
            .then(|| [0, 1, 2].map(|step| (self.first.number + step - 1) % 12 + 1))
    }

    /// How far its end is from its start, by the months' numbers alone.
    fn months_on(self) -> i32 {
        let last = self.last.unwrap_or(self.first);
        (last.number as i32 - self.first.number as i32).rem_euclid(12)
    }
}

/// Words after a month that add nothing to which month it is.
const ENDINGS: &str = "分 度 料金 請求 ご 検針 適用 使用 利用 の 実績 平均 まで より 迄 から";

fn point(text: &str) -> Result<Point, Message> {
    let unreadable = msg!("bad-month", text = text.trim());
    // Text that is copied from a PDF has spaces between any two characters.
    let closed_up = if text.contains('月') && !text.contains(':') {
        text.replace(' ', "")
    } else {
        text.into()
    };
    let mut text = closed_up.trim().trim_start_matches(['自', '至']).trim();
    while let Some(shorter) = ENDINGS.split(' ').find_map(|ending| text.strip_suffix(ending)) {
        text = shorter.trim_end();
    }
    if let Some(point) = without_year(text).or_else(|| in_fiscal_year(text)) {
        return Ok(point);
    }
    // The second month of `2025年8月-10月` is no day.
    if text.matches('月').count() > 1 {
        return Err(unreadable);
    }
    let text = text.trim_end_matches('日').strip_suffix('末').unwrap_or(text);
    let month = spelling::month(text)?;
    let day = spelling::date(text).ok().map(|date| date.day());
    Ok(Point { year: Some(Year::Calendar(month.year())), number: month.number(), day })
}

/// `4`, `4月`, `4月1日`, `4月末`.
fn without_year(text: &str) -> Option<Point> {
    let (number, day) = text.split_once('月').unwrap_or((text, ""));
    let number = number.trim().parse().ok().filter(|number| (1..=12).contains(number))?;
    let day = match day.trim().trim_end_matches('日') {
        "" | "末" => None,
        day => Some(day.parse().ok()?),
    };
    Some(Point { year: None, number, day })
}

/// `2025年度1月`.
fn in_fiscal_year(text: &str) -> Option<Point> {
    let (year, rest) = text.split_once("年度")?;
    let year = Year::parse(year.trim(), true)?;
    Some(Point { year: Some(year), ..without_year(rest.trim())? })
}

/// A month or a window, with anything in brackets after it left out.
pub fn when(text: &str) -> Result<When, Message> {
    let (text, bracketed) = text.split_once('(').unwrap_or((text, ""));
    let text = text.trim();
    if ["当月", "今月", "今回", "前月", "先月", "前回"].contains(&text.trim_end_matches('分'))
    {
        return when(bracketed.trim_end_matches(')'));
    }
    for mark in ["..", "~", "から", " to ", "至"] {
        if let Some((first, last)) = text.split_once(mark)
            && !first.is_empty()
            && !last.is_empty()
        {
            return window(first, last);
        }
    }
    match point(text) {
        Ok(first) => Ok(When { first, last: None }),
        Err(cause) => unmarked_window(text).ok_or(cause),
    }
}

/// Its end may give its year by the start's: `11月~翌年1月`.
fn window(first: &str, last: &str) -> Result<When, Message> {
    let start = point(first)?;
    let closed_up = last.replace(' ', "");
    let next_year = closed_up.strip_prefix("翌年").or(closed_up.strip_prefix('翌'));
    let relative = next_year.or(closed_up.strip_prefix("同年"));
    let end = point(relative.unwrap_or(last))?;
    if relative.is_some() && next_year.is_some() != (end.number < start.number) {
        return Err(msg!("bad-month", text = last.trim()));
    }
    Ok(When { first: start, last: Some(end) })
}

/// The window of three months that follows a month in brackets: `4月分(11月~1月)`.
pub fn window_in_brackets(text: &str, near: Month) -> Option<Period> {
    let (_, inside) = text.split_once('(')?;
    let when = when(inside.split(')').next()?).ok().filter(|when| when.first.day.is_none())?;
    let first = when.first.month().or(when.first_by_its_end());
    when.starting(first.unwrap_or(nearest(when.first.number, near))).filter(|it| it.length() == 3)
}

/// A hyphen or a space also joins year and month, so it parts a window only between two months.
fn unmarked_window(text: &str) -> Option<When> {
    let is_month =
        |half: &str| half.contains('月') || point(half).is_ok_and(|it| it.year.is_some());
    let halves = text.match_indices(['-', ' ']).map(|(at, _)| (&text[..at], &text[at + 1..]));
    halves.filter(|(_, last)| is_month(last)).find_map(|(first, last)| window(first, last).ok())
}

/// The one month that a title names with its year, unless that is part of a date or of a range.
pub fn month_within(title: &str) -> Option<Month> {
    // Brackets may give the same month by another count, as in `2月使用分(3月検針分)`.
    let title = title.split('(').find(|part| part.contains('月'))?;
    let [(at, sign)] = Vec::from_iter(title.match_indices('月'))[..] else { return None };
    let (before, after) = title.split_at(at + sign.len());
    if after.starts_with(|c: char| c.is_ascii_digit() || "~-".contains(c)) {
        return None;
    }
    before.char_indices().find_map(|(start, _)| point(&before[start..]).ok()?.month())
}

/// Whether it is a date within a month, such as that of a printout. A first may stand for its month.
pub fn is_a_day(text: &str) -> bool {
    when(text).is_ok_and(|when| when.last.is_none() && when.first.day.is_some_and(|day| day > 1))
}

/// The month of that number which is nearest to `near`.
pub fn nearest(number: u32, near: Month) -> Month {
    near + ((number as i32 - near.number() as i32 + 5).rem_euclid(12) - 5)
}
