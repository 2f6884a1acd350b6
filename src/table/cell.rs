//! One cell as a reader sees it: a number, a month or words.

use std::collections::BTreeSet;

use rust_decimal::Decimal;

use super::dates::{self, Year};
use super::file::grid::{Grid, Position, column_letters, folded};
use super::sentences;
use super::{sen, words};
use crate::pricing::spelling;
use crate::problem::Place;

/// How much of a cell's text is looked at.
const MAX_CHARS: usize = 200;
/// From here on, a whole number is no year.
const BEYOND_YEARS: u32 = 2_200;

#[derive(Clone)]
pub struct Cell {
    /// Narrowed, and in lower case.
    pub text: String,
    /// Without white space too, for words.
    pub word: String,
    /// The first cell of its merged range, or itself.
    pub origin: Position,
    /// In yen if it is written in 円 and 銭, and otherwise as it stands.
    pub amount: Option<Decimal>,
    /// Whether it is plainly a month or window, as a bare `4` is not.
    pub is_month: bool,
    pub is_year: bool,
    /// Whether it stands alone on its line of the sheet, and heads no numbers.
    pub is_title: bool,
    pub is_rounded: bool,
    pub is_uncalculated: bool,
    /// Whether it is a date whose format does not show the year.
    pub hides_year: bool,
}

pub static EMPTY: Cell = Cell {
    text: String::new(),
    word: String::new(),
    origin: (0, 0),
    amount: None,
    is_month: false,
    is_year: false,
    is_title: false,
    is_rounded: false,
    is_uncalculated: false,
    hides_year: false,
};

/// How many cells hold text, where a merged range counts once.
pub fn count_distinct<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> usize {
    let filled = cells.into_iter().filter(|cell| !cell.is_empty());
    BTreeSet::from_iter(filled.map(|cell| cell.origin)).len()
}

impl Cell {
    pub fn at(grid: &Grid, origin: Position) -> Self {
        let layout = &grid.layout;
        let shown = layout.shown.get(&origin);
        let is_uncalculated = layout.uncalculated.contains(&origin);
        let raw = match shown {
            Some(number) => number.to_string(),
            None if is_uncalculated => String::new(),
            None => stored(grid, origin),
        };
        if raw.is_empty() {
            return Self { origin, is_uncalculated, ..EMPTY.clone() };
        }
        let raw = match layout.format_words.get(&origin) {
            Some(format_words) => with_format_words(raw, &folded(format_words)),
            None => raw,
        };
        let text = spelling::narrow(&raw).to_lowercase();
        let word = folded(&raw);
        let amount = amount_in(&text);
        Self {
            is_month: is_month(&text, amount),
            is_year: amount.is_none_or(is_like_a_year) && Year::parse(&word, false).is_some(),
            is_title: false,
            is_rounded: shown.is_some(),
            is_uncalculated,
            hides_year: layout.yearless.contains(&origin),
            text,
            word,
            origin,
            amount,
        }
    }

    /// Words that stand in no cell.
    pub fn of_text(text: &str) -> Self {
        Self { text: spelling::narrow(text).to_lowercase(), word: folded(text), ..EMPTY.clone() }
    }

    pub fn is_empty(&self) -> bool {
        self.word.is_empty()
    }

    pub fn is_text_or_year(&self) -> bool {
        self.amount.is_none() || self.is_year
    }

    pub fn is_zero(&self) -> bool {
        self.amount.is_some_and(|amount| amount.is_zero())
    }

    /// Whether it is meant as a number, be it one that cannot be read: `(1.23)`, `1.4O`, `68 900`.
    pub fn is_number(&self) -> bool {
        let is_meant = self.amount.is_some() || self.is_uncalculated || self.is_garbled();
        is_meant && !self.is_month && !self.is_title
    }

    /// Whether it is a number that no heading would be, as a year or a code might.
    pub fn is_figure(&self) -> bool {
        let is_code = |amount: Decimal| amount.scale() == 0 && !amount.is_sign_negative();
        let is_small_code = |amount: Decimal| is_code(amount) && amount < BEYOND_YEARS.into();
        self.is_number() && !self.amount.is_some_and(is_small_code)
    }

    /// Whether it stands where a price is still to come, or is empty.
    pub fn is_placeholder(&self) -> bool {
        !self.is_uncalculated && words::is_placeholder(words::unmarked(&self.word).0)
    }

    fn is_garbled(&self) -> bool {
        let digits = self.word.trim_start_matches(['(', '-', '−', '▲', '△', '+', '¥']);
        if !digits.starts_with(|c: char| c.is_ascii_digit()) || self.is_year {
            return false;
        }
        let letters = digits.chars().filter(|c| c.is_alphabetic()).count();
        let decimals = digits.split_once('.').map_or("", |(_, decimals)| decimals);
        let has_sen = decimals.chars().take_while(char::is_ascii_digit).count() == 2;
        // A heading may be numbered (1), or be a class such as 10W.
        let is_label = digits.len() <= 3 || digits.ends_with(['w', 'a', 'v', '月', '年', '日']);
        has_sen || digits.ends_with(['円', '銭']) || (letters <= 1 && !is_label)
    }

    /// The words that follow a number or a month in brackets or after a mark, such as 税抜.
    pub fn remark(&self) -> &str {
        let start = self.word.find(['(', '※', '*', '注', '†']).filter(|start| *start > 0);
        let Some(start) = start.filter(|_| self.amount.is_some() || self.is_month) else {
            return "";
        };
        let remark = words::without_footnote_mark(&self.word[start..]);
        remark.trim_start_matches('(').trim_end_matches(')')
    }

    /// Whether a second number follows its own in brackets, as in `▲12.09(▲7.59)`.
    pub fn has_second_number(&self) -> bool {
        let is_decimal = |three: &[u8]| matches!(three, [b'0'..=b'9', b'.', b'0'..=b'9']);
        self.amount.is_some()
            && self.word.contains('(')
            && self.remark().as_bytes().windows(3).any(is_decimal)
    }

    /// Whether its remark gives other numbers with their names, and says nothing of its own.
    pub fn has_only_a_second_number(&self) -> bool {
        let ends_in_a_number = |clause: &str| {
            let bare = clause.trim_end_matches("/kwh").trim_end_matches(['円', '銭']);
            bare.is_empty() || bare.ends_with(|c: char| c.is_ascii_digit())
        };
        self.has_second_number()
            && !sentences::names_the_net_price(self.remark())
            && self.remark().split(['(', ')', '・', '、']).all(ends_in_a_number)
    }

    /// Its text in its own case and width, on one line.
    pub fn written(&self, grid: &Grid) -> String {
        let is_tab = self.origin == EMPTY.origin && !self.is_empty();
        let text = if is_tab { grid.sheet.clone() } else { Some(stored(grid, self.origin)) };
        let text = text.unwrap_or_default().replace(char::is_control, " ");
        Vec::from_iter(text.split_whitespace()).join(" ")
    }

    pub fn address(&self) -> String {
        address(self.origin)
    }

    pub fn place(&self, grid: &Grid) -> Place {
        Place::new(grid.name.clone(), self.origin.0)
    }
}

/// `B3`.
pub fn address((row, column): Position) -> String {
    format!("{}{row}", column_letters(column))
}

fn stored(grid: &Grid, (row, column): Position) -> String {
    let at = grid.rows.binary_search_by_key(&row, |line| line.number);
    at.map_or("", |at| grid.rows[at].cell(column)).chars().take(MAX_CHARS).collect()
}

fn amount_in(text: &str) -> Option<Decimal> {
    let number = words::unmarked(text).0.split('(').next()?;
    if number.contains('銭') {
        return sen::yen_and_sen(&number.replace(' ', ""));
    }
    // A notice may set the sign apart from its digits.
    match number.strip_prefix(['-', '▲', '△']) {
        Some(digits) => spelling::amount(&format!("-{}", digits.trim_start())).ok(),
        None => spelling::amount(number.strip_prefix("+ ").unwrap_or(number)).ok(),
    }
}

fn is_like_a_year(amount: Decimal) -> bool {
    amount.scale() == 0 && amount > Decimal::ONE_THOUSAND && amount < BEYOND_YEARS.into()
}

/// Of bare numbers, only `202604` and `20260401` are months.
fn is_month(text: &str, amount: Option<Decimal>) -> bool {
    let is_run_together = [6, 8].contains(&text.len()) && text.bytes().all(|c| c.is_ascii_digit());
    (amount.is_none() || is_run_together) && dates::when(words::unmarked(text).0).is_ok()
}

/// A number as if those words of its format were typed that change what it means.
fn with_format_words(number: String, format_words: &str) -> String {
    const MINUS: [char; 2] = ['▲', '△'];
    let is_zero = number.chars().all(|c| "0.".contains(c));
    let lacks_sign = format_words.contains(MINUS) && !number.starts_with('-') && !is_zero;
    let sign = if lacks_sign { "-" } else { "" };
    let remark = format_words.replace(MINUS, "").replace('-', "");
    if let Ok(month) = spelling::month(&number)
        && remark.ends_with('分')
    {
        format!("{}年{}月{remark}", month.year(), month.number())
    } else if remark.contains('銭') {
        format!("{sign}{number}{remark}")
    } else if words::qualifies_a_number(&remark) {
        format!("{sign}{number}({})", remark.trim_matches(['(', ')']))
    } else {
        format!("{sign}{number}")
    }
}
