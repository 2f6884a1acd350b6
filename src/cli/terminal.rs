//! Results on standard output; warnings and errors on standard error.

use std::io::{ErrorKind, Write, stderr, stdout};
use std::path::Path;

use super::github::{self, Level};
use crate::inputs::doubt;
use crate::inputs::text::Text;
use crate::message::{Language, Message, Said, msg};
use crate::pricing::with_lacking_means_as_one;
use crate::problem::{Place, Problem};
use crate::workspace::Warnings;

/// The most problems shown at once. A file in the wrong format can have one on every row.
const MAX_SHOWN: usize = 200;

/// Prints a line. A closed pipe, as with `| head`, is no error.
pub fn say(line: impl Said) {
    let _ = writeln!(stdout(), "{}", text(line));
}

/// Prints a file as it is. A full disk must not pass for a whole file.
pub fn bytes(bytes: &[u8]) -> Result<(), Problem> {
    let mut out = stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Problem::of(msg!("output-failed", error = error.to_string())))
        }
        _ => Ok(()),
    }
}

/// Prints a line that is no part of the result.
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

/// With the keys in alphabetical order, and in ASCII, since a PowerShell pipe decodes it by the
/// console's code page.
pub fn json(report: &impl serde::Serialize) {
    let sorted = serde_json::to_value(report).expect("reports are plain data");
    let mut ascii = String::new();
    for unit in format!("{sorted:#}").encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => ascii.push(byte.into()),
            _ => ascii.push_str(&format!("\\u{unit:04x}")),
        }
    }
    say(ascii);
}

pub fn errors(root: &Path, problems: &[Problem]) {
    let problems = with_lacking_means_as_one(problems);
    for problem in problems.iter().take(MAX_SHOWN) {
        let place = problem.place.as_ref();
        let excerpt = place.and_then(|place| excerpt(root, place));
        show(msg!("error-line", problem = problem.headline()), excerpt, problem);

        let cause = text(problem.message.clone());
        let remedy = text(problem.hint());
        annotate(root, Level::Error, place, format!("{cause} ({remedy})"));
    }
    if problems.len() > MAX_SHOWN {
        aside(msg!("and-more-errors", count = problems.len() - MAX_SHOWN));
    }
}

fn show(heading: Message, excerpt: Option<String>, problem: &Problem) {
    let excerpt = match problem.pointer.as_deref() {
        Some([line, marks]) => format!("\n  | {line}\n  | {marks}"),
        None => excerpt.unwrap_or_default(),
    };
    aside(format!("{}{excerpt}\n  {}", text(heading), text(problem.hint_line())));
}

/// The line that a problem points at, if it is one that the user wrote.
fn excerpt(root: &Path, place: &Place) -> Option<String> {
    if !["inputs/", "templates/"].iter().any(|folder| place.file.starts_with(folder)) {
        return None;
    }
    let file = Text::read(root, &place.file).ok()??;
    let line = file.content.lines().nth(place.line.checked_sub(1)?)?;
    let printable: String = line.trim().chars().filter(|c| !c.is_control()).take(120).collect();
    Some(format!("\n  {} | {printable}", place.line))
}

pub fn warn(problem: &Problem) {
    show(msg!("warning-line", problem = problem.headline()), None, problem);
}

pub fn warnings(warnings: &Warnings) {
    warnings.problems.iter().take(MAX_SHOWN).for_each(warn);
    let mut lines = Vec::new();
    for param in warnings.unconfirmed.params() {
        let why = text(doubt(param.unconfirmed.as_deref().unwrap_or_default()));
        lines.push(format!("\n  {}: {why}", param.place));
    }
    lines.sort();
    if !lines.is_empty() {
        let hint = msg!("confirm-each-value");
        warn(&Problem::new(msg!("unconfirmed-values-were-used", lines = lines.concat()), hint));
    }
}

/// On GitHub Actions, pins a message to its file and line.
pub fn annotate(root: &Path, level: Level, place: Option<&Place>, message: impl Said) {
    if let Some(line) = github::annotation(root, level, place, &text(message)) {
        aside(line);
    }
}
