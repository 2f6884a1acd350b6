//! Which folder a workspace goes into.

use std::env;
use std::path::{Path, PathBuf};

use crate::app::visit::Visit;
use crate::inputs::Inputs;

const DATA_FOLDER: &str = "nencho-data";

pub fn is_workspace(folder: &Path) -> bool {
    Inputs::expect_at(folder).is_ok()
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> {
    folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path())
}

pub fn workspaces_in(folder: &Path) -> Vec<String> {
    let workspaces = entries(folder).filter(|path| is_workspace(path));
    workspaces.map(|path| path.display().to_string()).collect()
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.'))
}

/// For a new workspace. It is empty where only the user can say.
pub fn suggested(root: &Path) -> PathBuf {
    if is_workspace(root) {
        PathBuf::new()
    } else if was_started_inside_zip(root) {
        documents().map(|folder| folder.join(DATA_FOLDER)).unwrap_or_default()
    } else if entries(root).all(|path| is_hidden(&path)) {
        root.to_owned()
    } else {
        // Started by a double-click, the program's own folder is no place to scatter files in.
        root.join(DATA_FOLDER)
    }
}

/// Explorer unpacks such a program into a folder that it later deletes, and starts it there or in
/// the system's folder.
fn was_started_inside_zip(root: &Path) -> bool {
    let Ok(root) = std::path::absolute(root) else { return false };
    let is_systems =
        env::var_os("SystemRoot").is_some_and(|system| lies_in(&root, system.as_ref()));
    is_systems
        || env::current_exe().is_ok_and(|program| is_unpacked_in(&root, &program, &env::temp_dir()))
}

/// Whether `program` lies in `root` only for the moment. The temporary folder can go by a short
/// name such as `USER~1`, so the zip's own name in the path counts too.
fn is_unpacked_in(root: &Path, program: &Path, temporary: &Path) -> bool {
    let names_zip = root.to_string_lossy().to_lowercase().contains(".zip");
    lies_in(program, root) && (names_zip || lies_in(root, temporary))
}

/// Whatever the case of the letters, as on Windows.
fn lies_in(path: &Path, folder: &Path) -> bool {
    let [path, folder] = [path, folder].map(|path| path.as_os_str().to_ascii_lowercase());
    Path::new(&path).starts_with(folder)
}

fn documents() -> Option<PathBuf> {
    let home = env::home_dir()?;
    let documents = home.join("Documents");
    Some(if documents.is_dir() { documents } else { home })
}

/// Explorer copies a path within quotes.
pub fn typed(visit: &Visit, field: &str) -> Option<PathBuf> {
    visit.needed(field, |text| Ok(visit.root.join(text.trim_matches('"'))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_folder_of_a_program_unpacked_for_the_moment_is_avoided() {
        let is_avoided = |root: &str, program: &str| {
            is_unpacked_in(root.as_ref(), program.as_ref(), "/USER~1/Temp".as_ref())
        };
        assert!(is_avoided("/user/Temp/Temp1_n.zip", "/user/Temp/Temp1_n.zip/nencho.exe"));
        assert!(is_avoided("/user~1/temp/7zO4A", "/user~1/temp/7zO4A/nencho.exe"));
        assert!(!is_avoided("/user/Desktop/n", "/user/Desktop/n/nencho.exe"));
        assert!(!is_avoided("/share/prices", "/USER~1/Temp/7zO4A/nencho.exe"));
    }
}
