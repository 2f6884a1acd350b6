//! What went wrong, where, and what to do about it.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use unicode_width::UnicodeWidthStr;

use crate::message::{Message, Said, msg};
use crate::remedy::Remedy;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// A file, named from the workspace root with `/`, and a line in it (0 for the whole file).
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Place {
    pub file: Arc<str>,
    pub line: usize,
    #[serde(skip)]
    pub key: KeyPath,
}

/// What a problem is about, as keys and positions joined by dots: `fuel.0.weights.coal`.
///
/// Editions do not store it, and a place read from one must equal the same place in the inputs.
/// So it has no part in equality, order or hash.
#[derive(Clone, Debug, Default)]
pub(crate) struct KeyPath(Option<Arc<str>>);

impl KeyPath {
    pub fn new(path: &str) -> Self {
        Self(Some(path.into()))
    }

    /// The key one step further in.
    pub fn join(&self, step: impl fmt::Display) -> Self {
        match &self.0 {
            Some(path) => Self::new(&format!("{path}.{step}")),
            None => Self::new(&step.to_string()),
        }
    }

    pub fn as_str(&self) -> &str {
        self.0.as_deref().unwrap_or_default()
    }

    pub fn steps(&self) -> Vec<&str> {
        self.0.iter().flat_map(|path| path.split('.')).collect()
    }

    /// As a user finds it in the file: `fuel.weights.coal`.
    pub fn without_positions(&self) -> String {
        let steps = self.0.iter().flat_map(|path| path.split('.'));
        Vec::from_iter(steps.filter(|step| step.parse::<usize>().is_err())).join(".")
    }

    /// Whether these steps are among its own, whole and in a row.
    pub fn passes_through(&self, steps: &str) -> bool {
        self.0.as_ref().is_some_and(|path| format!(".{path}.").contains(&format!(".{steps}.")))
    }
}

impl PartialEq for KeyPath {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for KeyPath {}

impl PartialOrd for KeyPath {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for KeyPath {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl Hash for KeyPath {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Place {
    pub fn new(file: impl Into<Arc<str>>, line: usize) -> Self {
        Self { file: file.into(), line, key: KeyPath::default() }
    }

    pub fn file(file: impl Into<Arc<str>>) -> Self {
        Self::new(file, 0)
    }

    /// The place of a key within the file, block or table that is here.
    pub fn under(&self, key: impl fmt::Display) -> Self {
        Self { key: self.key.join(key), ..self.clone() }
    }

    /// The file and then the key. Unlike `==`, it tells apart the entries of one line.
    pub(crate) fn address(&self) -> String {
        format!("{}/{}", self.file, self.key.as_str())
    }

    /// The table or list that holds what stands here.
    pub(crate) fn parent(&self) -> Self {
        let key = self.key.as_str().rsplit_once('.').map(|(parent, _)| KeyPath::new(parent));
        Self { key: key.unwrap_or_default(), ..self.clone() }
    }

    pub fn problem(&self, message: impl Said, remedy: impl Into<Remedy>) -> Problem {
        Problem::new(message, remedy).at(self.clone())
    }

    /// A problem here, with the message's own hint.
    pub fn refuse(&self, message: Message) -> Problem {
        Problem::of(message).at(self.clone())
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            0 => write!(f, "{}", self.file),
            line => write!(f, "{}:{line}", self.file),
        }
    }
}

impl Said for Place {
    fn said(&self) -> Message {
        self.to_string().said()
    }
}

/// One error or warning: a lower-case cause and a separate remedy.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Problem {
    pub place: Option<Place>,
    pub message: Message,
    /// Boxed, to keep every `Result` with a problem small.
    pub remedy: Box<Remedy>,
    /// A line of the user's text, and under it a line that marks the fault.
    pub pointer: Option<Arc<[String; 2]>>,
    /// A value that was given to be recorded, and so has no place in a file yet:
    /// `coal`, `levy`, `subsidy.ID.low` or `value.ID`.
    pub given: KeyPath,
    /// Set if it is about an input that a tariff's main prices do without.
    pub needed_by: Option<Arc<SetInNeed>>,
}

/// A second set that lacks an input. Its notice can go out if it announces that set later.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct SetInNeed {
    /// Its tariff and its label.
    pub customers: Message,
    /// What `announced_later` would call it.
    pub name: String,
}

impl Problem {
    pub fn new(message: impl Said, remedy: impl Into<Remedy>) -> Self {
        Self {
            place: None,
            message: message.said(),
            remedy: Box::new(remedy.into()),
            pointer: None,
            given: KeyPath::default(),
            needed_by: None,
        }
    }

    /// A message with its own hint.
    pub fn of(message: Message) -> Self {
        Self::new(message.clone(), message.hint())
    }

    /// Marks some characters of `text`.
    pub fn pointing(self, text: &str, span: std::ops::Range<usize>) -> Self {
        const CONTEXT: usize = 60;
        let first_shown = span.start.saturating_sub(CONTEXT);
        let marked_end = span.end.min(span.start + CONTEXT);
        let line = excerpt(text, first_shown, marked_end + CONTEXT);
        let indent = " ".repeat(excerpt(text, first_shown, span.start).width());
        let marks = "^".repeat(excerpt(text, span.start, marked_end).width().max(1));
        Self { pointer: Some(Arc::new([line, indent + &marks])), ..self }
    }

    pub fn at(self, place: impl Into<Option<Place>>) -> Self {
        Self { place: place.into(), ..self }
    }

    /// Says which of the values that were given to be recorded is at fault.
    pub fn about(self, given: &str) -> Self {
        Self { given: KeyPath::new(given), ..self }
    }

    /// Whether the value at fault, given or in a file, has this key or lies under it.
    pub fn is_about(&self, key: &str) -> bool {
        self.given.passes_through(key)
            || self.place.as_ref().is_some_and(|place| place.key.passes_through(key))
    }

    /// Names the customers who need the input that is missing, or in doubt.
    pub fn for_set(self, set: &Arc<SetInNeed>) -> Self {
        let message = msg!("needed-by-set", cause = self.message, customers = set.customers);
        Self { message, needed_by: Some(set.clone()), ..self }
    }

    pub fn asks_for_a_value(&self) -> bool {
        matches!(
            *self.remedy,
            Remedy::RecordFuelPrices { .. }
                | Remedy::RecordSpotMean(_)
                | Remedy::RecordSeriesValue { .. }
                | Remedy::StartSeries { .. }
                | Remedy::RecordSubsidy { .. }
                | Remedy::RecordLevy { .. }
        )
    }

    pub fn with_remedy(self, remedy: impl Into<Remedy>) -> Self {
        Self { remedy: Box::new(remedy.into()), needed_by: None, ..self }
    }

    pub fn io(action: impl Said, path: &Path, error: &std::io::Error) -> Self {
        use std::io::ErrorKind::*;
        let hint = match error.kind() {
            NotFound => msg!("check-the-path"),
            StorageFull | QuotaExceeded | FileTooLarge => msg!("free-disk-space"),
            _ => msg!("close-and-retry"),
        };
        let error = match error.kind() {
            NotFound => msg!("io-not-found", error),
            PermissionDenied | ReadOnlyFilesystem => msg!("io-denied", error),
            _ => error.to_string().said(),
        };
        Place::file(path.display().to_string()).problem(msg!("io-failed", action, error), hint)
    }

    /// The place and the cause, on one line.
    pub fn headline(&self) -> Message {
        Message::joined(self.place.iter().map(Said::said).chain([self.message.clone()]), ": ")
    }

    /// The remedy in words, with the other way out if there is one.
    pub fn hint(&self) -> Message {
        let remedy = self.remedy.in_commands();
        match &self.needed_by {
            Some(set) => msg!("or-announce-set-later", remedy, name = set.name),
            None => remedy,
        }
    }

    pub fn hint_line(&self) -> Message {
        msg!("hint-line", hint = self.hint())
    }
}

/// The characters of `text` between two positions, on one line.
fn excerpt(text: &str, from: usize, to: usize) -> String {
    text.chars().take(to).skip(from).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// Everything that is wrong with the input. It displays each cause with its file, line and remedy.
#[derive(Clone, Debug)]
pub struct Error {
    pub(crate) problems: Vec<Problem>,
}

impl Error {
    /// Fails with every distinct problem, if there is one.
    pub(crate) fn unless_empty(problems: impl IntoIterator<Item = Problem>) -> Result<()> {
        let distinct: indexmap::IndexSet<Problem> = problems.into_iter().collect();
        if distinct.is_empty() { Ok(()) } else { Err(Self { problems: Vec::from_iter(distinct) }) }
    }

    /// All the values, or the problems of all the failures.
    pub(crate) fn gather<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
        let mut values = Vec::new();
        let mut problems = Vec::new();
        for result in results {
            match result {
                Ok(value) => values.push(value),
                Err(error) => problems.extend(error.problems),
            }
        }
        Self::unless_empty(problems).map(|()| values)
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self { problems: vec![problem] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let lines: Vec<String> = self
            .problems
            .iter()
            .map(|problem| {
                Message::joined([problem.headline(), problem.hint_line()], "\n  ").english()
            })
            .collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for Error {}

/// A hint that offers the nearest of `known` to a misspelt `word`, or lists them.
pub(crate) fn suggest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Message {
    let known: Vec<&str> = known.into_iter().collect();
    let nearest = known.iter().map(|k| (strsim::damerau_levenshtein(word, k), k)).min();
    match nearest {
        None => msg!("none-defined"),
        Some((distance, near)) if distance <= 2 || known.len() > 24 => msg!("did-you-mean", near),
        Some(_) => msg!("use-one-of", known = known.join(", ")),
    }
}
