//! `*` and `?` in a file's name, which Windows shells leave to the program.

use std::path::{Path, PathBuf};

use wildmatch::WildMatch;

use crate::message::msg;
use crate::problem::{Place, Problem};

/// The files that `path` stands for, in the order of their names.
pub fn expand(path: &Path) -> Result<Vec<PathBuf>, Problem> {
    let name = path.file_name().and_then(|name| name.to_str()).unwrap_or_default();
    if path.exists() || !name.contains(['*', '?']) {
        return Ok(vec![path.to_owned()]);
    }
    let pattern = WildMatch::new_case_insensitive(name);
    let folder = Path::new(".").join(path).with_file_name("");
    let mut found = Vec::new();
    // A folder that cannot be read has no matches.
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        let Ok(name) = entry.file_name().into_string() else { continue };
        // Excel keeps a hidden `~$` file beside each open workbook.
        let is_hidden = name.starts_with("~$") || name.starts_with('.');
        let file = path.with_file_name(&name);
        if pattern.matches(&name) && !is_hidden && file.is_file() {
            found.push(file);
        }
    }
    found.sort();
    if found.is_empty() {
        return Err(Place::file(path.display().to_string())
            .problem(msg!("no-matching-file"), msg!("check-folder-and-spelling")));
    }
    Ok(found)
}
