//! Annotations, by which GitHub Actions pins a message to its file and line.

use std::path::Path;

use crate::disk::shown;
use crate::problem::Place;

#[derive(Clone, Copy)]
pub enum Level {
    Warning,
    Error,
}

/// The line to print, or `None` outside GitHub Actions.
pub fn annotation(
    root: &Path,
    level: Level,
    place: Option<&Place>,
    message: &str,
) -> Option<String> {
    if std::env::var_os("GITHUB_ACTIONS").is_none_or(|value| value != "true") {
        return None;
    }
    let level = match level {
        Level::Warning => "warning",
        Level::Error => "error",
    };
    let properties = place.map(|place| properties(root, place)).unwrap_or_default();
    Some(format!("::{level}{properties}::{}", escape(message)))
}

fn properties(root: &Path, place: &Place) -> String {
    let path = shown(&root.join(&*place.file)).replace('\\', "/");
    let file = escape(&path).replace(':', "%3A").replace(',', "%2C");
    format!(" file={file},line={}", place.line.max(1))
}

fn escape(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}
