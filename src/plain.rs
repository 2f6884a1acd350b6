//! Messages for readers who know neither the files nor the command line: the app's, and the review sheet's.
//!
//! The catalogue says which words to use: `plain-ID` stands in for the message `ID`, and what
//! `locales/terminal-only.txt` lists is left out. An argument's type says how to word it: a time is
//! spelt out, a thing that is [`named`](crate::message::named) goes by its name, and the user's own
//! text stays as it is. Nothing looks at the finished text.

use std::sync::LazyLock;

use crate::message::{Catalogue, Language, Message, Said, Time, msg};
use crate::month::{Month, Period};
use crate::notice::japanese;
use crate::problem::Problem;

const TERMINAL_ONLY: &str = include_str!("../locales/terminal-only.txt");

impl Message {
    /// As plainly as it can be said. It is empty if all of it is for the terminal.
    pub fn plain(&self, language: Language) -> String {
        match self {
            Self::Localised { id, hint, args } => localised(id, *hint, args, language),
            Self::Named(named) => named.name.plain(language),
            Self::Time(time) => in_words(*time, language),
            Self::Code(_) => String::new(),
            Self::Joined(parts, separator) => joined(parts, separator, language),
            Self::Plain(_) | Self::Each(_) => self.text(language),
        }
    }
}

impl Problem {
    /// A cause is never hidden: the terminal's words are better than none.
    pub fn cause_in_plain_words(&self, language: Language) -> String {
        let plain = self.message.plain(language);
        if plain.is_empty() { self.message.text(language) } else { plain }
    }
}

fn localised(id: &str, hint: bool, args: &[(&str, Message)], language: Language) -> String {
    if is_for_the_terminal(id, hint) {
        return String::new();
    }
    let format = |id: &str| catalogue(language).format(id, hint, args, |it| it.plain(language));
    format(&format!("plain-{id}")).or_else(|| format(id)).unwrap_or_default()
}

fn is_for_the_terminal(id: &str, hint: bool) -> bool {
    let ending = if hint { ".hint" } else { "" };
    TERMINAL_ONLY.lines().any(|line| line.strip_prefix(id) == Some(ending))
}

fn joined(parts: &[Message], separator: &str, language: Language) -> String {
    let is_list = separator == ", " && language == Language::Japanese;
    let parts = parts.iter().filter(|part| !matches!(part, Message::Code(_)));
    let parts = Vec::from_iter(parts.map(|part| part.plain(language)));
    parts.join(if is_list { "、" } else { separator })
}

fn in_words(time: Time, language: Language) -> String {
    let calendar = |month| Period::single(month).said();
    let range = |first: Message, last: Message| msg!("word-range", first, last).plain(language);
    match (time, language) {
        (Time::Period(Period { first, last: Month::OPEN }), _) => {
            msg!("onwards", first = calendar(first)).plain(language)
        }
        (Time::Period(Period { first, last }), _) if first != last => {
            range(calendar(first), calendar(last))
        }
        (Time::Days(first, last), _) => range(first.said(), last.said()),
        (_, Language::English) => Message::Time(time).text(language),
        (Time::Period(single), Language::Japanese) => japanese::month(single.first),
        (Time::Month(month, kind), Language::Japanese) => japanese::tariff_month(month, kind),
        (Time::Day(day), Language::Japanese) => japanese::date(day),
    }
}

/// The messages of a language, set for arguments that are words and not ids.
fn catalogue(language: Language) -> &'static Catalogue {
    fn load(language: Language) -> Catalogue {
        let lines = language.source().lines().map(|line| reset(line, language));
        Catalogue::new(language, &Vec::from_iter(lines).join("\n"))
    }
    static CATALOGUES: [LazyLock<Catalogue>; 2] =
        [LazyLock::new(|| load(Language::English)), LazyLock::new(|| load(Language::Japanese))];
    &CATALOGUES[language as usize]
}

fn reset(line: &str, language: Language) -> String {
    match language {
        Language::English => with_quotes(line, '“', '”'),
        Language::Japanese => closed_up(&with_quotes(line, '「', '」')),
    }
}

/// Puts quotes in place of the backticks around an argument that stands alone between them.
fn with_quotes(line: &str, opening: char, closing: char) -> String {
    let is_one_argument = |span: &str| {
        let name = span.strip_prefix("{$").and_then(|rest| rest.strip_suffix('}'));
        name.is_some_and(|name| !name.contains('}'))
    };
    let spans = line.split('`').enumerate().map(|(position, span)| match position % 2 {
        0 => span.to_owned(),
        _ if is_one_argument(span) => format!("{opening}{span}{closing}"),
        _ => format!("`{span}`"),
    });
    spans.collect()
}

/// Japanese sets an id off by spaces, which its own words do without.
fn closed_up(line: &str) -> String {
    let is_japanese = |c: char| !c.is_ascii();
    let characters = Vec::from_iter(line.chars());
    let is_gap = |at: usize| match characters.get(at.wrapping_sub(1)..at + 2) {
        Some(&[before, ' ', after]) => {
            (matches!(before, '}' | '」') && is_japanese(after))
                || (is_japanese(before) && matches!(after, '{' | '「'))
        }
        _ => false,
    };
    (0..characters.len()).filter(|at| !is_gap(*at)).map(|at| characters[at]).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::path::Path;

    use super::*;
    use crate::inputs::keys;
    use crate::message::named;
    use crate::month::MonthKind;

    fn in_japanese(message: Message) -> String {
        Problem::of(message).cause_in_plain_words(Language::Japanese)
    }

    #[test]
    fn a_time_is_spelt_out_by_its_type_whatever_the_argument_is_called() {
        let april = Month::new(2026, 4).unwrap();
        let cases = [
            (april.said(), "2026年4月分", "2026-04"),
            (Message::Time(Time::Month(april, MonthKind::Use)), "2026年4月使用分", "2026-04"),
            (
                Period { first: april, last: april + 2 }.said(),
                "2026年4月～2026年6月",
                "2026-04..2026-06",
            ),
            (Period { first: april, last: Month::OPEN }.said(), "2026年4月以降", "2026-04以降"),
            (april.day(9).said(), "2026年4月9日", "2026-04-09"),
            (
                (april.day(1)..=april.day(30)).said(),
                "2026年4月1日～2026年4月30日",
                "2026-04-01..2026-04-30",
            ),
        ];
        for (text, plain, in_the_terminal) in cases {
            assert_eq!(text.text(Language::Japanese), in_the_terminal);
            assert_eq!(in_japanese(msg!("word-quoted", text)), format!("「{plain}」"));
        }
        let month = &april;
        assert_eq!(
            in_japanese(msg!("levy-unknown", month)),
            "2026年4月分の再エネ賦課金が未入力です"
        );
    }

    #[test]
    fn the_users_own_text_stays_as_it_is_and_hides_nothing() {
        for name in ["loss_rate", "2026-04", "a..b --c `d` inputs/e.toml", "損失 の git"] {
            let expected = format!("「{name}」という名前の値はありません");
            assert_eq!(in_japanese(msg!("unknown-name", name, near = "")), expected);
        }
        assert_eq!(
            in_japanese(msg!("has-no-day", text = "2026-04")),
            "「2026-04」に日がありません"
        );
    }

    #[test]
    fn a_missing_bracket_is_named_with_where_it_belongs() {
        let place = crate::problem::Place::file("inputs/tariffs/low.toml");
        let problem = crate::pricing::Formula::parse("cost / (1 - loss_rate 2", place, &[]);
        assert_eq!(
            problem.unwrap_err().cause_in_plain_words(Language::Japanese),
            "式が正しくありません。「2」のところに、閉じかっこ「)」が必要です"
        );
    }

    #[test]
    fn the_terminal_has_the_id_or_the_key_and_the_app_its_name() {
        let absurd = msg!("price-is-absurd", id = named("low.fuel", "低圧"), value = 99);
        assert!(absurd.text(Language::Japanese).starts_with("`low.fuel` が"));
        assert_eq!(in_japanese(absurd), "「低圧」が99円/kWhになり、電気料金そのものより高額です");

        let missing = msg!("key-is-missing", key = keys::dated::FROM);
        assert_eq!(missing.english(), "`from` is missing");
        assert_eq!(in_japanese(missing), "「最初の月」が入力されていません");
    }

    #[test]
    fn what_is_for_the_terminal_is_left_out_unless_it_is_the_cause() {
        let flag = Message::Code("--months".into());
        assert_eq!(in_japanese(Message::joined([flag.clone(), "範囲外".said()], ": ")), "範囲外");
        assert_eq!(in_japanese(flag), "--months");
        assert_eq!(msg!("add-key", key = "cap").plain(Language::Japanese), "");
    }

    fn ids(language: Language) -> impl Iterator<Item = &'static str> {
        let lines = language.source().lines().filter(|line| line.starts_with(char::is_alphabetic));
        lines.filter_map(|line| line.split(' ').next())
    }

    /// The ids of the messages that only the command line's own files name.
    fn of_the_command_line() -> BTreeSet<String> {
        let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
        let (mut inside, mut outside) = (BTreeSet::new(), BTreeSet::new());
        let files = walkdir::WalkDir::new(&src).into_iter().map(Result::unwrap);
        for file in files.filter(|file| file.file_type().is_file()) {
            let source = std::fs::read_to_string(file.path()).unwrap();
            let calls = source.split(concat!("msg", "!(")).skip(1);
            let named = calls.filter_map(|call| call.split('"').nth(1)).map(str::to_owned);
            let is_inside = file.path().starts_with(src.join("cli"));
            if is_inside { inside.extend(named) } else { outside.extend(named) }
        }
        &inside - &outside
    }

    /// The first thing in a message's own words that belongs to the files or the terminal.
    fn jargon_in(text: &str) -> Option<&str> {
        const MARKS: [&str; 15] = [
            "`",
            "--",
            "..",
            "[[",
            " = \"",
            ".toml",
            ".json",
            "inputs/",
            "output/",
            "templates/",
            "TOML",
            "this block",
            "edit the file",
            "ブロック",
            "メモ帳",
        ];
        let is_key = |word: &str| word.contains('_') && word.starts_with(char::is_lowercase);
        // An argument that is not given prints as its name, after a dollar sign.
        let mut words = text.split(|c: char| !c.is_ascii_alphanumeric() && !"_$".contains(c));
        let mark = MARKS.into_iter().find(|mark| text.contains(mark));
        mark.or_else(|| words.find(|word| is_key(word) || *word == "git"))
    }

    #[test]
    fn every_message_that_the_app_can_show_is_plain_in_both_languages() {
        // No screen can mend a file that does not load.
        const NEED_AN_EDITOR: [&str; 2] = ["toml-syntax-hint", "page-problems-remedy"];
        let of_the_command_line = of_the_command_line();
        let is_shown = |id: &&str| {
            let is_comment = id.starts_with("preset-") && !id.starts_with("preset-doubt-");
            let is_elsewhere = id.starts_with("help-") || of_the_command_line.contains(*id);
            !(is_comment || is_elsewhere || NEED_AN_EDITOR.contains(id))
        };
        let mut faults = Vec::new();
        for language in Language::ALL {
            let shown = ids(language).filter(|id| !id.starts_with("plain-")).filter(is_shown);
            for (id, hint) in shown.flat_map(|id| [(id, false), (id, true)]) {
                let text = localised(id, hint, &[], language);
                faults.extend(jargon_in(&text).map(|mark| format!("{id} has {mark}: {text}")));
            }
        }
        let advice = "give each a form in plain.ftl, or list a hint in terminal-only.txt";
        assert!(faults.is_empty(), "{advice}\n{}", faults.join("\n"));
        assert_eq!(jargon_in(&msg!("record-anyway").english()), Some("--"));
    }

    #[test]
    fn only_messages_that_exist_are_listed_as_the_terminals() {
        for line in TERMINAL_ONLY.lines().filter(|line| line.starts_with(char::is_alphabetic)) {
            let (id, hint) = line.strip_suffix(".hint").map_or((line, false), |id| (id, true));
            assert!(Language::English.format(id, hint, &[]).is_some(), "{line}");
        }
    }
}
