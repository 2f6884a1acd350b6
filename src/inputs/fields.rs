//! Typed access to a TOML file. Readers note each problem and carry on, so one run reports them all.

use std::cell::RefCell;
use std::sync::Arc;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::ranges::Range;
use super::text::narrow_syntax;
use crate::message::{Message, Said, msg};
use crate::pricing::{Month, Period, spelling};
use crate::problem::{Place, Problem, suggest};

const MAX_TEXT: usize = 2_000;

/// Parses `text` and hands its top table to `read`. Problems go to `problems`.
pub fn read_toml<T>(
    name: &str,
    text: &str,
    keys: &[&str],
    problems: &mut Vec<Problem>,
    read: impl FnOnce(&Table) -> Option<T>,
) -> Option<T> {
    let text = narrow_syntax(text);
    let line_ends = text.match_indices('\n').map(|(at, _)| at).collect();
    let file = File { name: name.into(), line_ends, problems: RefCell::default() };
    let (table, errors) = DeTable::parse_recoverable(&text);
    let mut last_line = 0;
    for error in errors.iter().take(20) {
        let place = file.place(error.span().map_or(0, |span| span.start));
        if std::mem::replace(&mut last_line, place.line) != place.line {
            let hint = msg!("toml-syntax-hint");
            problems.push(place.problem(msg!("invalid-toml", cause = error.message()), hint));
        }
    }
    if !errors.is_empty() {
        return None;
    }
    let result = read(&Table { file: &file, entries: table.get_ref(), start: 0 }.only(keys));
    let mut found = file.problems.into_inner();
    found.sort_by_key(|problem| problem.place.as_ref().map(|place| place.line));
    let sound = found.is_empty();
    problems.extend(found);
    result.filter(|_| sound)
}

struct File {
    name: Arc<str>,
    line_ends: Vec<usize>,
    problems: RefCell<Vec<Problem>>,
}

impl File {
    fn place(&self, offset: usize) -> Place {
        Place::new(self.name.clone(), 1 + self.line_ends.partition_point(|end| *end < offset))
    }

    fn refuse<T>(&self, offset: usize, message: impl Said, hint: Message) -> Option<T> {
        self.problems.borrow_mut().push(self.place(offset).problem(message, hint));
        None
    }
}

#[derive(Clone, Copy)]
pub struct Table<'a> {
    file: &'a File,
    entries: &'a DeTable<'a>,
    start: usize,
}

impl<'a> Table<'a> {
    fn only(self, keys: &[&str]) -> Self {
        for value in self.values().filter(|value| !keys.contains(&value.key)) {
            value.refuse::<()>(
                msg!("unknown-key", key = value.key),
                suggest(value.key, keys.iter().copied()),
            );
        }
        self
    }

    pub fn place(&self) -> Place {
        self.file.place(self.start)
    }

    pub fn refuse<T>(&self, message: impl Said, hint: Message) -> Option<T> {
        self.file.refuse(self.start, message, hint)
    }

    /// As [`Self::refuse`], with the message's own hint.
    pub fn reject<T>(&self, message: Message) -> Option<T> {
        self.refuse(message.clone(), message.hint())
    }

    pub fn report(&self, problems: Vec<Problem>) {
        self.file.problems.borrow_mut().extend(problems);
    }

    pub fn values(&self) -> impl Iterator<Item = Value<'a>> + use<'a> {
        let file = self.file;
        self.entries.iter().map(move |(key, value)| Value { file, key: key.get_ref(), value })
    }

    pub fn get(&self, key: &str) -> Option<Value<'a>> {
        self.values().find(|value| value.key == key)
    }

    pub fn need(&self, key: &str) -> Option<Value<'a>> {
        self.get(key).or_else(|| self.refuse(msg!("key-is-missing", key), msg!("add-key", key)))
    }

    pub fn text(&self, key: &str) -> Option<String> {
        self.get(key)?.text()
    }

    pub fn need_text(&self, key: &str) -> Option<String> {
        self.need(key)?.text()
    }

    pub fn flag(&self, key: &str) -> Option<bool> {
        let value = self.get(key)?;
        value.value.get_ref().as_bool().or_else(|| value.expected(msg!("expected-boolean")))
    }

    /// The items of an optional list.
    pub fn items(&self, key: &str) -> Vec<Value<'a>> {
        self.get(key).map_or(Vec::new(), |value| value.items())
    }

    /// The `[[key]]` blocks, each checked against `keys`.
    pub fn blocks(&self, key: &str, keys: &[&str]) -> Vec<Table<'a>> {
        self.items(key).iter().filter_map(|item| item.table(keys)).collect()
    }

    /// Paragraphs: one text or a list of them, split at line ends.
    pub fn paragraphs(&self, key: &str) -> Vec<String> {
        let texts: Vec<String> = self.items(key).iter().filter_map(Value::text).collect();
        texts
            .iter()
            .flat_map(|text| text.lines())
            .map(str::trim)
            .filter(|l| !l.is_empty())
            .map(Into::into)
            .collect()
    }

    /// `from` and `until`; either end is open where left out.
    pub fn period(&self) -> Option<Period> {
        let end = |key, open| self.get(key).map_or(Some(open), |value| value.month());
        let (first, last) = (end("from", Month::new(1980, 1)?), end("until", Month::OPEN));
        let period = Period { first: first?, last: last? };
        if period.last < period.first {
            return self.refuse(msg!("until-is-before-from"), msg!("swap-from-and-until"));
        }
        Some(period)
    }

    /// As [`Self::period`], where `from` must be given.
    pub fn dated(&self) -> Option<Period> {
        self.need("from").and(self.period())
    }
}

#[derive(Clone, Copy)]
pub struct Value<'a> {
    file: &'a File,
    pub key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Value<'a> {
    pub fn place(&self) -> Place {
        self.file.place(self.value.span().start)
    }

    pub fn refuse<T>(&self, message: impl Said, hint: Message) -> Option<T> {
        self.file.refuse(self.value.span().start, message, hint)
    }

    /// As [`Self::refuse`], with the message's own hint.
    pub fn reject<T>(&self, message: Message) -> Option<T> {
        self.refuse(message.clone(), message.hint())
    }

    fn expected<T>(&self, what: Message) -> Option<T> {
        let found = self.value.get_ref().type_str();
        self.refuse(msg!("wrong-type", key = self.key, found), msg!("write-expected", what))
    }

    pub fn is_table(&self) -> bool {
        self.value.get_ref().is_table()
    }

    /// A table with keys of the user's choosing.
    pub fn map(&self) -> Option<Table<'a>> {
        let entries =
            self.value.get_ref().as_table().or_else(|| self.expected(msg!("expected-table")))?;
        Some(Table { file: self.file, entries, start: self.value.span().start })
    }

    pub fn table(&self, keys: &[&str]) -> Option<Table<'a>> {
        Some(self.map()?.only(keys))
    }

    /// A list's items. A single value counts as a list of one.
    pub fn items(&self) -> Vec<Self> {
        match self.value.get_ref().as_array() {
            Some(array) => array.iter().map(|value| Self { value, ..*self }).collect(),
            None => vec![*self],
        }
    }

    pub fn as_str(&self) -> Option<&'a str> {
        self.value.get_ref().as_str()
    }

    /// A text as it stands, of any length.
    pub fn string(&self) -> Option<&'a str> {
        self.as_str().or_else(|| self.expected(msg!("expected-text")))
    }

    pub fn text(&self) -> Option<String> {
        let text = self.string()?.trim();
        match super::text::unprintable(text, MAX_TEXT) {
            Some(cause) => {
                self.refuse(msg!("flawed-key", key = self.key, cause), msg!("retype-text"))
            }
            None => Some(text.to_owned()),
        }
    }

    /// A name for use in figure ids.
    pub fn id(&self) -> Option<String> {
        let id = self.text()?;
        if id.len() <= 64 && id.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c)) {
            return Some(id);
        }
        self.refuse(msg!("bad-id", id), msg!("id-hint"))
    }

    pub fn choice<T: Copy>(&self, options: &[T], key: impl Fn(T) -> &'static str) -> Option<T> {
        let word = self.text()?;
        options.iter().copied().find(|option| key(*option) == word).or_else(|| {
            self.refuse(
                msg!("unknown-choice", key = self.key, word),
                suggest(&word, options.iter().map(|o| key(*o))),
            )
        })
    }

    /// Parses a scalar's own text, so that a number never passes through a float.
    pub fn parsed<T>(
        &self,
        parse: impl Fn(&str) -> Result<T, Message>,
        hint: Message,
    ) -> Option<T> {
        let source = match self.value.get_ref() {
            DeValue::String(text) => text.to_string(),
            DeValue::Integer(number) => number.to_string(),
            DeValue::Float(number) => number.as_str().to_owned(),
            DeValue::Datetime(date) => date.to_string(),
            _ => return self.expected(msg!("expected-single-value")),
        };
        parse(&source).map_or_else(
            |cause| {
                self.refuse(Message::joined([format!("`{}`", self.key).said(), cause], ": "), hint)
            },
            Some,
        )
    }

    pub fn number(&self, range: Range) -> Option<Decimal> {
        self.parsed(|text| range.admit(spelling::amount(text)?), range.hint())
    }

    pub fn count(&self, min: i32, max: i32) -> Option<i32> {
        self.number(Range::new(min.into(), max.into(), 0))?.try_into().ok()
    }

    pub fn month(&self) -> Option<Month> {
        self.parsed(spelling::month, spelling::month_hint())
    }

    pub fn months(&self) -> Option<Period> {
        self.parsed(spelling::period, msg!("period-key-hint"))
    }

    pub fn date(&self) -> Option<NaiveDate> {
        self.parsed(spelling::date, msg!("date-hint"))
    }
}
