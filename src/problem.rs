//! What went wrong, where, and what to do about it.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// A file, named from the workspace root with `/`, and a line in it (0 for the whole file).
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Place {
    pub file: Arc<str>,
    pub line: usize,
}

impl Place {
    pub fn new(file: impl Into<Arc<str>>, line: usize) -> Self {
        Self { file: file.into(), line }
    }

    pub fn file(file: impl Into<Arc<str>>) -> Self {
        Self::new(file, 0)
    }

    pub fn problem(&self, message: impl Into<String>, hint: impl Into<String>) -> Problem {
        Problem { place: Some(self.clone()), ..Problem::new(message, hint) }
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

/// One error or warning: a lower-case cause and a separate remedy.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Problem {
    pub place: Option<Place>,
    pub message: String,
    pub hint: String,
}

impl Problem {
    pub fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { place: None, message: message.into(), hint: hint.into() }
    }

    pub fn io(action: &str, path: &Path, error: &std::io::Error) -> Self {
        use std::io::ErrorKind::*;
        let hint = match error.kind() {
            NotFound => "check the spelling of the path",
            StorageFull | QuotaExceeded | FileTooLarge => "free some disk space and run again",
            _ => "close any program that has it open, check its permissions, and run again",
        };
        Place::file(path.display().to_string()).problem(format!("cannot {action}: {error}"), hint)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(f, "{place}: ")?;
        }
        write!(f, "{}\n  hint: {}", self.message, self.hint)
    }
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
        let (mut values, mut problems) = (Vec::new(), Vec::new());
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
        let lines: Vec<String> = self.problems.iter().map(Problem::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for Error {}

/// A hint that offers the nearest of `known` to a misspelt `word`, or lists them.
pub(crate) fn suggest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    let nearest = known.iter().map(|k| (strsim::damerau_levenshtein(word, k), k)).min();
    match nearest {
        None => "none is defined yet".into(),
        Some((distance, near)) if distance <= 2 || known.len() > 24 => {
            format!("did you mean `{near}`?")
        }
        Some(_) => format!("use one of: {}", known.join(", ")),
    }
}
