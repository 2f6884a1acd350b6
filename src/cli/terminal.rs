//! Results on standard output; warnings and errors on standard error.

use std::io::{Write, stderr, stdout};
use std::path::Path;

use unicode_width::UnicodeWidthStr;

use crate::disk::shown;
use crate::inputs::text::Text;
use crate::message::{Language, Message, Said, msg};
use crate::problem::{Place, Problem};
use crate::workspace::Warnings;

/// The most problems shown at once. A file in the wrong format can have one on every row.
const MAX_SHOWN: usize = 200;

/// Prints a line. A closed pipe, as with `| head`, is no error.
pub fn say(line: impl Said) {
    let _ = writeln!(stdout(), "{}", text(line));
}

pub fn aside(line: impl Said) {
    let _ = writeln!(stderr(), "{}", text(line));
}

/// `None` where nothing says which.
static LANGUAGE: std::sync::OnceLock<Option<Language>> = std::sync::OnceLock::new();

/// `--lang`, else `NENCHO_LANG`, else the system's for a person. A script's pipe gets English.
pub fn choose_language(asked: Option<Language>, for_a_person: bool) {
    let variable = || Language::parse(&std::env::var("NENCHO_LANG").ok()?);
    let system = || Language::parse(&sys_locale::get_locale().filter(|_| for_a_person)?);
    LANGUAGE.get_or_init(|| asked.or_else(variable).or_else(system));
}

pub fn language() -> Language {
    chosen_language().unwrap_or(Language::English)
}

pub fn chosen_language() -> Option<Language> {
    LANGUAGE.get().copied().flatten()
}

/// In the user's language.
pub fn text(message: impl Said) -> String {
    message.said().text(language())
}

/// In ASCII, since a PowerShell pipe decodes it by the console's code page.
pub fn json(value: &impl serde::Serialize) {
    let text = serde_json::to_string_pretty(value).expect("reports are plain data");
    let escaped = |unit: u16| {
        u8::try_from(unit)
            .ok()
            .filter(u8::is_ascii)
            .map_or_else(|| format!("\\u{unit:04x}"), |byte| char::from(byte).into())
    };
    say(text.encode_utf16().map(escaped).collect::<String>());
}

/// Prints rows in aligned columns; `alignment` has an `l` or an `r` for each.
pub fn table(indent: &str, alignment: &str, rows: &[Vec<String>]) {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..alignment.len()).map(width).collect();
    for row in rows {
        let cells = row.iter().zip(alignment.chars()).zip(&widths).map(|((cell, side), width)| {
            let padding = " ".repeat(width - cell.width());
            if side == 'r' { padding + cell } else { cell.clone() + &padding }
        });
        say(format!("{indent}{}", cells.collect::<Vec<_>>().join("  ").trim_end()));
    }
}

/// A table under `head`, whose columns are separated by `|`.
pub fn headed_table(
    indent: &str,
    alignment: &str,
    head: Message,
    rows: impl IntoIterator<Item = Vec<String>>,
) {
    let head = text(head).split('|').map(Into::into).collect();
    table(indent, alignment, &Vec::from_iter([head].into_iter().chain(rows)));
}

pub fn errors(root: &Path, problems: &[Problem]) {
    for problem in problems.iter().take(MAX_SHOWN) {
        let place = problem.place.as_ref();
        show(
            msg!("error-line", problem = problem.headline()),
            place.and_then(|place| excerpt(root, place)),
            problem,
        );
        annotate(
            root,
            "error",
            place,
            &format!("{} ({})", text(problem.message.clone()), text(problem.remedy.in_commands())),
        );
    }
    if problems.len() > MAX_SHOWN {
        aside(msg!("and-more-errors", count = problems.len() - MAX_SHOWN));
    }
}

fn show(heading: Message, excerpt: Option<String>, problem: &Problem) {
    let pointer =
        problem.pointer.as_deref().map(|[line, marks]| format!("\n  | {line}\n  | {marks}"));
    let excerpt = pointer.or(excerpt);
    aside(format!(
        "{}{}\n  {}",
        text(heading),
        excerpt.unwrap_or_default(),
        text(problem.hint_line())
    ));
}

/// The line that a problem points at, if it is one that the user wrote.
fn excerpt(root: &Path, place: &Place) -> Option<String> {
    let own = ["inputs/", "templates/"].iter().any(|folder| place.file.starts_with(folder));
    let text = Text::read(root, &place.file).ok().filter(|_| own)??;
    let line: String = text
        .content
        .lines()
        .nth(place.line.checked_sub(1)?)?
        .trim()
        .chars()
        .filter(|c| !c.is_control())
        .take(120)
        .collect();
    Some(format!("\n  {} | {line}", place.line))
}

pub fn warn(problem: &Problem) {
    show(msg!("warning-line", problem = problem.headline()), None, problem);
}

pub fn warnings(warnings: &Warnings) {
    warnings.problems.iter().take(MAX_SHOWN).for_each(warn);
    let mut lines: Vec<String> = (warnings.unconfirmed.params())
        .map(|param| {
            format!("\n  {}: {}", param.place, param.unconfirmed.as_deref().unwrap_or_default())
        })
        .collect();
    lines.sort();
    if !lines.is_empty() {
        let hint = msg!("confirm-each-value");
        warn(&Problem::new(msg!("unconfirmed-values-were-used", lines = lines.concat()), hint));
    }
}

/// In GitHub Actions, pins a message to its file and line.
pub fn annotate(root: &Path, level: &str, place: Option<&Place>, message: &str) {
    if std::env::var_os("GITHUB_ACTIONS").is_none_or(|value| value != "true") {
        return;
    }
    let escape = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let properties = place.map(|place| {
        let file = escape(&shown(&root.join(&*place.file)))
            .replace('\\', "/")
            .replace(':', "%3A")
            .replace(',', "%2C");
        format!(" file={file},line={}", place.line.max(1))
    });
    aside(format!("::{level}{}::{}", properties.unwrap_or_default(), escape(message)));
}
