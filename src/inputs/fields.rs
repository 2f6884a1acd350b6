//! Typed access to a TOML file. Readers note each problem and carry on, so one run reports them all.

use std::cell::RefCell;
use std::sync::Arc;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::keys::Key;
use super::keys::dated;
use super::odd_day::OddDay;
use super::ranges::Range;
use super::text::narrow_syntax;
use crate::message::{Message, Said, msg};
use crate::pricing::{Month, Period, spelling};
use crate::problem::{KeyPath, Place, Problem, suggest};

/// The most characters that one text may have.
const MAX_TEXT: usize = 2_000;
const MAX_ID: usize = 64;
const MAX_SYNTAX_ERRORS: usize = 20;

/// Parses `text` and hands its top table to `read`. Problems go to `problems`.
pub fn read_toml<T>(
    name: &str,
    text: &str,
    keys: &[impl AsRef<str>],
    problems: &mut Vec<Problem>,
    read: impl FnOnce(&Table) -> Option<T>,
) -> Option<T> {
    let text = narrow_syntax(text);
    let file = File::new(name, &text);
    let (entries, errors) = DeTable::parse_recoverable(&text);
    if !errors.is_empty() {
        problems.extend(file.syntax_problems(&errors));
        return None;
    }
    let id = file.add_table(KeyPath::default());
    let top = Table { file: &file, entries: entries.get_ref(), start: 0, id };
    let result = read(&top.only(keys));
    let mut found = file.problems.into_inner();
    if found.is_empty() {
        return result;
    }
    found.sort_by_key(|problem| problem.place.as_ref().map(|place| place.line));
    problems.extend(found);
    None
}

/// The file that is being read, and what has been found wrong with it.
struct File {
    name: Arc<str>,
    /// The offset of each line's end.
    line_ends: Vec<usize>,
    /// The key of each table that has been opened. They are held here so that a table can be `Copy`.
    table_keys: RefCell<Vec<KeyPath>>,
    problems: RefCell<Vec<Problem>>,
    odd_days: RefCell<Vec<OddDay>>,
}

/// A table's position in [`File::table_keys`].
#[derive(Clone, Copy)]
struct TableId(usize);

impl File {
    fn new(name: &str, text: &str) -> Self {
        Self {
            name: name.into(),
            line_ends: text.match_indices('\n').map(|(at, _)| at).collect(),
            table_keys: RefCell::default(),
            problems: RefCell::default(),
            odd_days: RefCell::default(),
        }
    }

    fn add_table(&self, key: KeyPath) -> TableId {
        let mut keys = self.table_keys.borrow_mut();
        keys.push(key);
        TableId(keys.len() - 1)
    }

    fn key_of(&self, table: TableId) -> KeyPath {
        self.table_keys.borrow()[table.0].clone()
    }

    fn place(&self, offset: usize, key: KeyPath) -> Place {
        let line = 1 + self.line_ends.partition_point(|end| *end < offset);
        Place { file: self.name.clone(), line, key }
    }

    /// One problem for each line, since a line's later errors follow from its first.
    fn syntax_problems(&self, errors: &[toml::de::Error]) -> Vec<Problem> {
        let mut problems = Vec::new();
        for error in errors.iter().take(MAX_SYNTAX_ERRORS) {
            let place = self.place(error.span().map_or(0, |span| span.start), KeyPath::default());
            let message = msg!("invalid-toml", cause = error.message());
            problems.push(place.problem(message, msg!("toml-syntax-hint")));
        }
        problems.dedup_by(|later, first| later.place == first.place);
        problems
    }

    /// Notes a problem, and gives the `None` for the reader to return.
    fn refuse<T>(&self, place: Place, message: impl Said, hint: Message) -> Option<T> {
        self.problems.borrow_mut().push(place.problem(message, hint));
        None
    }
}

/// The top of a file, a `[[block]]` or an inline table.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    file: &'a File,
    entries: &'a DeTable<'a>,
    /// Its offset in the file.
    start: usize,
    id: TableId,
}

impl<'a> Table<'a> {
    /// Refuses every key but these.
    fn only(self, keys: &[impl AsRef<str>]) -> Self {
        let names = || keys.iter().map(AsRef::as_ref);
        for value in self.values().filter(|value| names().all(|name| name != value.key)) {
            let hint = suggest(value.key, names());
            value.refuse::<()>(msg!("unknown-key", key = value.key), hint);
        }
        self
    }

    pub fn place(&self) -> Place {
        self.file.place(self.start, self.file.key_of(self.id))
    }

    pub fn refuse<T>(&self, message: impl Said, hint: Message) -> Option<T> {
        self.file.refuse(self.place(), message, hint)
    }

    /// As [`Self::refuse`], where one of the table's keys is at fault.
    fn refuse_key<T>(&self, key: &str, message: Message, hint: Message) -> Option<T> {
        let place = self.file.place(self.start, self.file.key_of(self.id).join(key));
        self.file.refuse(place, message, hint)
    }

    /// As [`Self::refuse`], with the message's own hint.
    pub fn reject<T>(&self, message: Message) -> Option<T> {
        self.refuse(message.clone(), message.hint())
    }

    pub fn report(&self, problems: Vec<Problem>) {
        self.file.problems.borrow_mut().extend(problems);
    }

    pub fn values(&self) -> impl Iterator<Item = Value<'a>> + use<'a> {
        let Self { file, id, .. } = *self;
        self.entries.iter().map(move |(key, value)| Value {
            file,
            table: id,
            key: key.get_ref(),
            position: None,
            value,
        })
    }

    pub fn get(&self, key: impl AsRef<str>) -> Option<Value<'a>> {
        self.values().find(|value| value.key == key.as_ref())
    }

    pub fn need(&self, key: impl AsRef<str> + Said) -> Option<Value<'a>> {
        let name = key.as_ref();
        self.get(name)
            .or_else(|| self.refuse_key(name, msg!("key-is-missing", key), msg!("add-key", key)))
    }

    pub fn text(&self, key: impl AsRef<str>) -> Option<String> {
        self.get(key)?.text()
    }

    pub fn need_text(&self, key: impl AsRef<str> + Said) -> Option<String> {
        self.need(key)?.text()
    }

    pub fn flag(&self, key: impl AsRef<str>) -> Option<bool> {
        let value = self.get(key)?;
        value.as_bool().or_else(|| value.expected(msg!("expected-boolean")))
    }

    /// The items of an optional list.
    pub fn items(&self, key: impl AsRef<str>) -> Vec<Value<'a>> {
        self.get(key).map_or(Vec::new(), |value| value.items())
    }

    /// The `[[key]]` blocks, each checked against `keys`.
    pub fn blocks(&self, key: impl AsRef<str>, keys: &[impl AsRef<str>]) -> Vec<Table<'a>> {
        self.items(key).iter().filter_map(|item| item.table(keys)).collect()
    }

    /// Paragraphs: one text or a list of them, split at line ends.
    pub fn paragraphs(&self, key: impl AsRef<str>) -> Vec<String> {
        let texts: Vec<String> = self.items(key).iter().filter_map(Value::text).collect();
        texts
            .iter()
            .flat_map(|text| text.lines())
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .map(Into::into)
            .collect()
    }

    /// `from` and `until`; either end is open where left out.
    pub fn period(&self) -> Option<Period> {
        let first = self.get(dated::FROM).map_or(Month::new(1980, 1), |from| from.edge());
        let last = self.get(dated::UNTIL).map_or(Some(Month::OPEN), |until| until.edge());
        let period = Period { first: first?, last: last? };
        if period.last < period.first {
            return self.refuse_key(
                "until",
                msg!("until-is-before-from"),
                msg!("swap-from-and-until"),
            );
        }
        Some(period)
    }

    /// The days within a month that the file's periods have named so far.
    pub fn take_odd_days(&self) -> Vec<OddDay> {
        self.file.odd_days.take()
    }

    /// As [`Self::period`], where `from` must be given.
    pub fn dated(&self) -> Option<Period> {
        self.need(dated::FROM).and(self.period())
    }
}

/// The value of a key, or one item of a list.
#[derive(Clone, Copy)]
pub struct Value<'a> {
    file: &'a File,
    /// The table that has the key.
    table: TableId,
    pub key: &'a str,
    /// Where an item stands in its list, from 0.
    position: Option<usize>,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Value<'a> {
    /// Its key from the top of the file.
    fn full_key(&self) -> KeyPath {
        let key = self.file.key_of(self.table).join(self.key);
        match self.position {
            Some(position) => key.join(position),
            None => key,
        }
    }

    pub fn place(&self) -> Place {
        self.file.place(self.value.span().start, self.full_key())
    }

    pub fn refuse<T>(&self, message: impl Said, hint: Message) -> Option<T> {
        self.file.refuse(self.place(), message, hint)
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

    /// What it has under `key`. That it is no table is not reported.
    pub fn child(&self, key: impl AsRef<str>) -> Option<Self> {
        if self.is_table() { self.map()?.get(key) } else { None }
    }

    /// A table with keys of the user's choosing.
    pub fn map(&self) -> Option<Table<'a>> {
        let entries =
            self.value.get_ref().as_table().or_else(|| self.expected(msg!("expected-table")))?;
        let id = self.file.add_table(self.full_key());
        Some(Table { file: self.file, entries, start: self.value.span().start, id })
    }

    pub fn table(&self, keys: &[impl AsRef<str>]) -> Option<Table<'a>> {
        Some(self.map()?.only(keys))
    }

    /// A list's items. A single value counts as a list of one.
    pub fn items(&self) -> Vec<Self> {
        let Some(array) = self.value.get_ref().as_array() else {
            return vec![*self];
        };
        let items = array.iter().enumerate();
        items.map(|(at, value)| Self { value, position: Some(at), ..*self }).collect()
    }

    pub fn as_str(&self) -> Option<&'a str> {
        self.value.get_ref().as_str()
    }

    pub fn as_bool(&self) -> Option<bool> {
        self.value.get_ref().as_bool()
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
        if id.len() <= MAX_ID && id.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c)) {
            return Some(id);
        }
        self.refuse(msg!("bad-id", id), msg!("id-hint"))
    }

    /// The one of `options` whose `key` is written here.
    pub fn choice<T: Copy>(&self, options: &[T], key: impl Fn(T) -> &'static str) -> Option<T> {
        let word = self.text()?;
        if let Some(chosen) = options.iter().find(|option| key(**option) == word) {
            return Some(*chosen);
        }
        let hint = suggest(&word, options.iter().copied().map(key));
        self.refuse(msg!("unknown-choice", key = self.key, word), hint)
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
        match parse(&source) {
            Ok(parsed) => Some(parsed),
            Err(cause) => {
                let key = Message::Code(format!("`{}`", self.key));
                self.refuse(Message::joined([key, cause], ": "), hint)
            }
        }
    }

    pub fn number(&self, range: Range) -> Option<Decimal> {
        self.parsed(|text| range.admit(spelling::amount(text)?), range.hint())
    }

    pub fn count(&self, min: i32, max: i32) -> Option<i32> {
        self.number(Range::new(min.into(), max.into(), 0))?.try_into().ok()
    }

    /// A whole number, in the range that is declared for `key`.
    pub fn count_of(&self, key: Key) -> Option<i32> {
        self.number(key.range())?.try_into().ok()
    }

    pub fn month(&self) -> Option<Month> {
        self.parsed(spelling::month, spelling::month_hint())
    }

    /// The month of a `from` or an `until`. A day within the month is noted for the guards.
    pub fn edge(&self) -> Option<Month> {
        let month = self.month()?;
        let day = self.parsed(|text| Ok(spelling::date(text).ok()), spelling::month_hint())?;
        let odd_day = day.and_then(|day| OddDay::of(self.key, day, self.place()));
        self.file.odd_days.borrow_mut().extend(odd_day);
        Some(month)
    }

    pub fn months(&self) -> Option<Period> {
        self.parsed(spelling::period, msg!("period-key-hint"))
    }

    pub fn date(&self) -> Option<NaiveDate> {
        self.parsed(spelling::date, msg!("date-hint"))
    }
}
