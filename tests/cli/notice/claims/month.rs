//! Months, counted without the program's calendar.

use std::fmt;
use std::ops::{Add, Sub};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Month(i64);

impl Month {
    pub const fn new(year: i64, number: i64) -> Self {
        Self(year * 12 + number - 1)
    }

    pub fn number(self) -> i64 {
        self.0 % 12 + 1
    }

    pub fn through(self, last: Self) -> impl Iterator<Item = Self> {
        (self.0..=last.0).map(Self)
    }

    /// The day on which it ends, outside a leap year.
    pub fn last_day(self) -> i64 {
        match self.number() {
            2 => 28,
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        }
    }

    /// The months that a Japanese text names. One without a year takes the year before it.
    pub fn named_in(text: &str) -> Vec<Self> {
        let mut months = Vec::new();
        let mut year = None;
        for piece in text.split_inclusive(|letter: char| !letter.is_ascii_digit()) {
            if let Some(Ok(number)) = piece.strip_suffix('年').map(str::parse) {
                year = Some(number);
            } else if let Some(Ok(number)) = piece.strip_suffix('月').map(str::parse) {
                months.extend(year.map(|year| Self::new(year, number)));
            }
        }
        months
    }
}

impl Add<i64> for Month {
    type Output = Self;

    fn add(self, months: i64) -> Self {
        Self(self.0 + months)
    }
}

impl Sub<i64> for Month {
    type Output = Self;

    fn sub(self, months: i64) -> Self {
        Self(self.0 - months)
    }
}

impl fmt::Debug for Month {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{self}")
    }
}

impl fmt::Display for Month {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}-{:02}", self.0 / 12, self.number())
    }
}
