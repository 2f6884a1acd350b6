//! Messages for readers who know neither the files nor the command line: the app's, and the review sheet's.
//!
//! `plain-ID` in the locales stands in for the message `ID`. Whichever is used, months are spelt out,
//! and a thing that is [`named`](crate::message::named) goes by its name and not by its id.

use chrono::NaiveDate;

use crate::message::{Language, Message, Said, msg};
use crate::month::Month;
use crate::notice::japanese;

/// The arguments that hold what the user wrote, which is quoted as it stands.
const TYPED: [&str; 5] = ["text", "heading", "title", "note", "word"];
/// The arguments whose months are those of a bill, and not of the calendar.
const BILLED: [&str; 11] = [
    "month", "months", "seen", "first", "last", "next", "quoting", "due", "life", "target",
    "billed",
];

impl Message {
    /// As plainly as it can be said.
    pub fn plain(&self, language: Language) -> String {
        match self {
            Self::Localised { id, hint, args } => localised(id, *hint, args, language),
            Self::Named(named) => named.name.plain(language),
            Self::Joined(parts, separator) => {
                let is_list = *separator == ", " && language == Language::Japanese;
                let parts = parts.iter().map(|part| argument("", part, language));
                Vec::from_iter(parts).join(if is_list { "、" } else { separator })
            }
            Self::Plain(_) | Self::Each(_) => self.text(language),
        }
    }

    /// `None` if even its plain form speaks of files or commands.
    pub fn without_jargon(&self, language: Language) -> Option<String> {
        Some(self.plain(language)).filter(|text| !has_jargon(text))
    }
}

fn localised(id: &str, hint: bool, args: &[(&str, Message)], language: Language) -> String {
    let mut said = Vec::new();
    for (name, value) in args {
        said.push((*name, argument(name, value, language).said()));
    }
    let own = language.format(&format!("plain-{id}"), hint, &said);
    let mut text = own.or_else(|| language.format(id, hint, &said)).unwrap_or_default();
    for ((name, value), (_, words)) in args.iter().zip(&said) {
        let words = words.text(language);
        // An id stays between backticks, by which `has_jargon` finds it.
        if TYPED.contains(name) || matches!(value, Message::Named(_)) || !words.is_ascii() {
            let quoted = msg!("word-quoted", text = words).text(language);
            text = close_up(&text.replace(&format!("`{words}`"), &quoted), &quoted);
        }
        if !words.is_ascii() {
            text = close_up(&text, &words);
        }
    }
    text
}

fn argument(name: &str, value: &Message, language: Language) -> String {
    match value {
        Message::Plain(text) if !TYPED.contains(&name) => {
            time_in_words(text, BILLED.contains(&name), language).unwrap_or(text.clone())
        }
        _ => value.plain(language),
    }
}

/// A month, a day or a run of either, from the way in which it displays.
fn time_in_words(text: &str, is_billed: bool, language: Language) -> Option<String> {
    let in_words = |end| time_in_words(end, is_billed, language);
    if let Some(first) = text.strip_suffix(" onwards") {
        return Some(msg!("onwards", first = in_words(first)?).text(language));
    }
    if let Some((first, last)) = text.split_once("..") {
        let range = msg!("word-range", first = in_words(first)?, last = in_words(last)?);
        return Some(range.text(language));
    }
    let is_month = text.len() == "2026-04".len();
    let day = if is_month { format!("{text}-01") } else { text.into() };
    let day = day.parse::<NaiveDate>().ok().filter(|parsed| parsed.to_string() == day)?;
    Some(match language {
        Language::English => text.into(),
        Language::Japanese if !is_month => japanese::date(day),
        Language::Japanese if is_billed => japanese::billing_month(Month::of(day)),
        Language::Japanese => japanese::month(Month::of(day)),
    })
}

/// Japanese sets an id off from its particles by spaces, which Japanese words do without.
fn close_up(text: &str, words: &str) -> String {
    let mut text = text.to_owned();
    for particle in "のはがをにでともかへらりや、。".chars() {
        text = text.replace(&format!("{words} {particle}"), &format!("{words}{particle}"));
        text = text.replace(&format!("{particle} {words}"), &format!("{particle}{words}"));
    }
    text
}

/// Whether a text has a backtick, a flag, a key, a path, a command or a range as the files write it.
fn has_jargon(text: &str) -> bool {
    const MARKS: [&str; 10] =
        ["`", "--", "..", "[[", " = \"", ".toml", ".json", "inputs/", "output/", "templates/"];
    let mut words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let is_key = |word: &str| word.contains('_') && word.starts_with(char::is_lowercase);
    MARKS.iter().any(|mark| text.contains(mark)) || words.any(|word| is_key(word) || word == "git")
}

#[cfg(test)]
mod tests {
    use std::path::Path;
    use std::sync::Arc;

    use super::*;
    use crate::message::named;

    #[test]
    fn months_are_spelt_out_and_things_go_by_their_names() {
        let id = named("low.fuel", "低圧 燃料費調整単価");
        let cases = [
            (msg!("levy-unknown", month = "2027-01"), "2027年1月分の再エネ賦課金が未入力です"),
            (
                msg!("no-fuel-prices", window = "2026-08..2026-10"),
                "2026年8月～2026年10月の貿易統計の平均価格が未入力です",
            ),
            (
                msg!("price-is-absurd", id, value = 99),
                "「低圧 燃料費調整単価」が 99 円/kWh になり、電気料金そのものより高額です",
            ),
            (msg!("has-no-day", text = "2026-04"), "「2026-04」に日がありません"),
            (
                msg!("add-version", what = "fuel", month = "2026-04"),
                "2026年4月分に適用する内容を登録してください。",
            ),
        ];
        for (message, expected) in cases {
            assert_eq!(message.without_jargon(Language::Japanese).as_deref(), Some(expected));
        }
    }

    #[test]
    fn the_terminal_keeps_the_id_and_an_id_without_a_name_is_not_plain() {
        let with_name = msg!("price-is-absurd", id = named("low.fuel", "低圧"), value = 99);
        assert!(with_name.text(Language::Japanese).starts_with("`low.fuel` が"));
        let without = msg!("price-is-absurd", id = "low.fuel", value = 99);
        assert_eq!(without.without_jargon(Language::Japanese), None);
    }

    /// The ids of the messages in a file or folder of `src`.
    fn ids_in(part: &str) -> Vec<&'static str> {
        let files =
            walkdir::WalkDir::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(part));
        let mut ids = Vec::new();
        for file in files.into_iter().map(Result::unwrap).filter(|file| file.file_type().is_file())
        {
            let source: &str = std::fs::read_to_string(file.path()).unwrap().leak();
            let calls = source.split(concat!("msg", "!(")).skip(1);
            ids.extend(calls.filter_map(|call| call.split('"').nth(1)));
        }
        ids
    }

    #[test]
    fn what_guards_prices_forms_and_tables_say_has_a_plain_form() {
        // These tell how to write a flag or a block. The app asks in its own way, or leaves the hint out.
        let for_the_terminal = ["add-rates", "answer-like", "answer-with", "write-fuel-or-series"];
        let parts =
            ["check/guards", "pricing", "import/table", "inputs/typed.rs", "inputs/ranges.rs"];
        let names = "id what row lone text heading note first second max_rows max_columns max_cells max_chars".split(' ');
        let args = Arc::new(Vec::from_iter(names.map(|name| (name, named("id", "名前")))));
        let mut ids = Vec::from_iter(parts.into_iter().flat_map(ids_in));
        assert!(ids.len() > 100);
        ids.retain(|id| {
            let message = Message::Localised { id, hint: false, args: args.clone() };
            let is_plain = |language| message.without_jargon(language).is_some();
            let is_plain_in_both = is_plain(Language::Japanese) && is_plain(Language::English);
            !(for_the_terminal.contains(id) || is_plain_in_both)
        });
        assert_eq!(ids, [""; 0]);
    }
}
