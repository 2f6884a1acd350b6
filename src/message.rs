//! Text for the user, held as an id and its arguments until a front end knows the language.
//!
//! Each message stands once per language in `locales/`, in Fluent. Its remedy is its `.hint`.

use std::borrow::Cow;
use std::fmt::Display;
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::{Arc, LazyLock};

use chrono::NaiveDate;
use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use rust_decimal::Decimal;

use crate::month::{BillingMonth, Month, MonthKind, Period};

macro_rules! locales {
    ($($file:literal),* $(,)?) => {
        [
            concat!($(include_str!(concat!("../locales/en/", $file, ".ftl"))),*),
            concat!($(include_str!(concat!("../locales/ja/", $file, ".ftl"))),*),
        ]
    };
}

const SOURCES: [&str; 2] = locales![
    "app",
    "app-archive",
    "app-month",
    "app-notices",
    "app-shell",
    "app-start",
    "app-tables",
    "app-tariffs",
    "app-terms",
    "app-subsidies",
    "approval",
    "archive",
    "change",
    "check",
    "cli",
    "common",
    "diff",
    "explanations",
    "facts",
    "help",
    "import",
    "inputs",
    "keys",
    "notice",
    "plain",
    "presets",
    "pricing",
    "remedies",
    "render",
    "site",
    "stated",
    "tables",
    "verdict",
    "workspace"
];

/// `msg!("id", name, other = value)`. An argument is anything [`Said`], or else anything that displays.
macro_rules! msg {
    ($id:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        #[allow(unused_imports)]
        use $crate::message::{Displayed as _, Said as _, Typed as _};
        let args = vec![$((stringify!($name), msg!(@argument $name $($value)?))),*];
        $crate::message::Message::Localised { id: $id, hint: false, args: args.into() }
    }};
    (@argument $name:ident) => { (&$crate::message::Argument(&$name)).message() };
    (@argument $name:ident $value:expr) => { (&$crate::message::Argument(&$value)).message() };
}
pub(crate) use msg;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    English,
    Japanese,
}

impl Language {
    pub const ALL: [Self; 2] = [Self::English, Self::Japanese];

    pub fn key(self) -> &'static str {
        ["en", "ja"][self as usize]
    }

    /// `ja`, `ja-JP`, `en_US.UTF-8`.
    pub fn parse(tag: &str) -> Option<Self> {
        let code = tag.split(['-', '_', '.']).next()?.to_ascii_lowercase();
        Self::ALL.into_iter().find(|language| language.key() == code)
    }

    /// All its messages, in Fluent.
    pub fn source(self) -> &'static str {
        SOURCES[self as usize]
    }

    fn catalogue(self) -> &'static Catalogue {
        static CATALOGUES: [LazyLock<Catalogue>; 2] = [
            LazyLock::new(|| Catalogue::new(Language::English, Language::English.source())),
            LazyLock::new(|| Catalogue::new(Language::Japanese, Language::Japanese.source())),
        ];
        &CATALOGUES[self as usize]
    }

    /// A message or its hint; `None` if there is no such thing.
    pub fn format(self, id: &str, hint: bool, args: &[(&str, Message)]) -> Option<String> {
        self.catalogue().format(id, hint, args, |value| value.text(self))
    }
}

/// The messages of one language.
pub struct Catalogue(FluentBundle<FluentResource>);

impl Catalogue {
    pub fn new(language: Language, source: &str) -> Self {
        let id: unic_langid::LanguageIdentifier =
            language.key().parse().expect("a language's code");
        let mut bundle = FluentBundle::new_concurrent(vec![id]);
        // The marks that isolate right-to-left text show as boxes in a Windows console.
        bundle.set_use_isolating(false);
        let resource = FluentResource::try_new(source.into());
        bundle.add_resource(resource.expect("sound Fluent")).expect("each id once");
        Self(bundle)
    }

    /// A message or its hint, with each argument as `word` gives it.
    pub fn format(
        &self,
        id: &str,
        hint: bool,
        args: &[(&str, Message)],
        word: impl Fn(&Message) -> String,
    ) -> Option<String> {
        let message = self.0.get_message(id)?;
        let pattern =
            if hint { message.get_attribute("hint")?.value() } else { message.value()? };
        let mut values = FluentArgs::new();
        for (name, value) in args {
            let text = word(value);
            // Only `count` is a number, for plurals. Fluent's numbers are floats, and amounts are not.
            match text.parse::<usize>().ok().filter(|_| *name == "count") {
                Some(count) => values.set(*name, count),
                None => values.set(*name, text),
            }
        }
        Some(self.0.format_pattern(pattern, Some(&values), &mut Vec::new()).into_owned())
    }
}

/// Text for the user, in no language yet.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Message {
    /// A message of `locales/`, or its hint.
    Localised {
        id: &'static str,
        hint: bool,
        args: Arc<Vec<(&'static str, Message)>>,
    },
    /// The same in every language: a name, an amount, or the user's own words.
    Plain(String),
    /// A key, a path, a command or a flag that only the terminal's reader can use.
    Code(String),
    Time(Time),
    /// Several messages, and what stands between them.
    Joined(Vec<Message>, &'static str),
    /// A text for each language that comes from elsewhere, as a figure's id and its label.
    Each(Arc<[String; 2]>),
    Named(Arc<Named>),
}

/// The terminal writes a time as the files do, and a plain message spells it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Time {
    /// A tariff's month. A bare [`Month`] is that of a bill.
    Month(Month, MonthKind),
    /// Months of the calendar.
    Period(Period),
    Day(NaiveDate),
    /// The first day and the last.
    Days(NaiveDate, NaiveDate),
}

impl Time {
    fn text(self, language: Language) -> String {
        match self {
            Self::Month(month, _) => month.to_string(),
            Self::Period(Period { first, last: Month::OPEN }) => {
                msg!("onwards", first).text(language)
            }
            Self::Period(period) => period.to_string(),
            Self::Day(day) => day.to_string(),
            Self::Days(first, last) => format!("{first}..{last}"),
        }
    }
}

/// Something of the inputs. The terminal calls it by its id, and a plain message by its name.
#[derive(Debug)]
pub struct Named {
    id: Message,
    pub name: Message,
}

/// The id alone says which thing is meant, so that a problem is reported once under any name.
impl PartialEq for Named {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Named {}

impl Hash for Named {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

pub fn named(id: impl Said, name: impl Said) -> Message {
    Message::Named(Arc::new(Named { id: id.said(), name: name.said() }))
}

/// The id for readers of English, and the notice's own label for readers of Japanese.
pub fn id_or_label(id: &str, label: &str) -> Message {
    Message::Each(Arc::new([id.into(), label.into()]))
}

impl Message {
    pub fn joined(parts: impl IntoIterator<Item = impl Said>, separator: &'static str) -> Self {
        Self::Joined(parts.into_iter().map(|part| part.said()).collect(), separator)
    }

    /// The remedy that goes with this message.
    pub fn hint(&self) -> Self {
        match self {
            Self::Localised { id, args, .. } => {
                Self::Localised { id, hint: true, args: args.clone() }
            }
            _ => Self::Plain(String::new()),
        }
    }

    pub fn has_hint(&self) -> bool {
        let Self::Localised { id, .. } = self else { return false };
        let message = Language::English.catalogue().0.get_message(id);
        message.is_some_and(|message| message.get_attribute("hint").is_some())
    }

    pub fn text(&self, language: Language) -> String {
        match self {
            Self::Localised { id, hint, args } => {
                language.format(id, *hint, args).unwrap_or_default()
            }
            Self::Plain(text) | Self::Code(text) => text.clone(),
            Self::Time(time) => time.text(language),
            Self::Named(named) => named.id.text(language),
            Self::Each(texts) => texts[language as usize].clone(),
            Self::Joined(parts, separator) => {
                parts.iter().map(|part| part.text(language)).collect::<Vec<_>>().join(separator)
            }
        }
    }

    /// For JSON and records, which never vary with the language.
    pub fn english(&self) -> String {
        self.text(Language::English)
    }
}

impl serde::Serialize for Message {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.english())
    }
}

/// What can stand in a message. `Message` has no `Display`, so that none is fixed in English by accident.
pub trait Said {
    fn said(&self) -> Message;
}

impl<T: Said + ?Sized> Said for &T {
    fn said(&self) -> Message {
        T::said(self)
    }
}

impl Said for Message {
    fn said(&self) -> Message {
        self.clone()
    }
}

macro_rules! said_as_displayed {
    ($($kind:ty),*) => {$(
        impl Said for $kind {
            fn said(&self) -> Message {
                Message::Plain(self.to_string())
            }
        }
    )*};
}
said_as_displayed!(str, String, Arc<str>, Cow<'_, str>, char, i32, u32, i64, u64, usize, Decimal);

macro_rules! said_as_time {
    ($($kind:ty: $time:expr;)*) => {$(
        impl Said for $kind {
            fn said(&self) -> Message {
                Message::Time($time(self.clone()))
            }
        }
    )*};
}
said_as_time! {
    Month: |month| Time::Month(month, MonthKind::Billing);
    BillingMonth: |BillingMonth(month)| Time::Month(month, MonthKind::Billing);
    Period: Time::Period;
    NaiveDate: Time::Day;
    RangeInclusive<NaiveDate>: |days: Self| Time::Days(*days.start(), *days.end());
}

/// An argument of [`msg!`]. Method lookup finds [`Typed`] first, and [`Displayed`] where that does
/// not apply, as for the error of another crate.
pub struct Argument<'a, T: ?Sized>(pub &'a T);

pub trait Typed {
    fn message(&self) -> Message;
}

impl<T: Said + ?Sized> Typed for Argument<'_, T> {
    fn message(&self) -> Message {
        self.0.said()
    }
}

pub trait Displayed {
    fn message(&self) -> Message;
}

impl<T: Display + ?Sized> Displayed for &Argument<'_, T> {
    fn message(&self) -> Message {
        Message::Plain(self.0.to_string())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;

    /// Each message's id, with `.hint` if it has one, and the arguments that it reads.
    fn catalogue(language: Language) -> BTreeMap<&'static str, BTreeSet<&'static str>> {
        let (mut all, mut id) = (BTreeMap::<_, BTreeSet<_>>::new(), "");
        for line in SOURCES[language as usize].lines() {
            if line.starts_with(char::is_alphabetic) {
                id = line.split(' ').next().unwrap();
            }
            let names = line.split("{$").skip(1).filter_map(|rest| rest.split(['}', ' ']).next());
            let hint = line.trim_start().starts_with(".hint").then_some(".hint");
            all.entry(id).or_default().extend(names.chain(hint).filter(|name| *name != "count"));
        }
        all
    }

    #[test]
    fn every_message_exists_in_both_languages_with_the_same_arguments() {
        let (english, japanese) = (catalogue(Language::English), catalogue(Language::Japanese));
        for id in english.keys().chain(japanese.keys()) {
            assert_eq!(english.get(id), japanese.get(id), "{id}");
            // A plain form may be that of the hint alone.
            let [english, japanese] = Language::ALL.map(|it| it.format(id, false, &[]));
            assert_eq!(english.is_some(), japanese.is_some(), "{id}");
            assert!(english.is_some() || id.starts_with("plain-"), "{id}");
        }
    }

    #[test]
    fn the_code_and_the_catalogue_name_the_same_messages_and_arguments() {
        let (mut unused, all) = (catalogue(Language::English), catalogue(Language::English));
        let files = walkdir::WalkDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/src"))
            .into_iter()
            .flatten();
        unused.remove("onwards");
        for file in
            files.filter(|file| file.file_type().is_file() && file.file_name() != "message.rs")
        {
            let source = std::fs::read_to_string(file.path()).unwrap();
            for (at, opening) in source.match_indices("msg!(") {
                let (rest, mut depth) = (&source[at + opening.len()..], 1);
                let closes = |c| {
                    depth += i32::from(c == '(') - i32::from(c == ')');
                    depth == 0
                };
                let call = &rest[..rest.find(closes).unwrap()];
                let [_, id, given] = call.splitn(3, '"').collect::<Vec<_>>()[..] else {
                    panic!("{call}")
                };
                let words: Vec<&str> =
                    given.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
                let needed = all.get(id).unwrap_or_else(|| panic!("`{id}` is in no locale"));
                assert!(
                    needed.iter().all(|name| *name == ".hint" || words.contains(name)),
                    "{call}"
                );
                unused.remove(id);
            }
        }
        // The help, the presets and the app's pages look their messages up by name, and have tests of their own.
        unused.retain(|id, _| {
            !["help-", "preset-", "page-", "key-", "plain-", "word-kind-"]
                .iter()
                .any(|start| id.starts_with(start))
        });
        assert!(unused.is_empty(), "{unused:?}");
    }

    #[test]
    fn a_plain_form_reads_only_the_arguments_of_its_original() {
        let all = catalogue(Language::English);
        for (id, arguments) in &all {
            let Some(original) = id.strip_prefix("plain-") else { continue };
            let given = all.get(original).unwrap_or_else(|| panic!("`{id}` stands in for nothing"));
            assert!(arguments.is_subset(given), "{id}");
        }
    }

    #[test]
    fn a_message_within_a_message_follows_the_language() {
        let message = msg!("hint-line", hint = msg!("did-you-mean", near = "cap"));
        assert_eq!(message.english(), "hint: did you mean `cap`?");
        assert_eq!(message.text(Language::Japanese), "対処: `cap` の誤りではありませんか。");
    }
}
