//! What around a workspace would leave its CI with nothing to prove.

use std::path::Path;

use ignore::gitignore::Gitignore;

use crate::archive::index::INDEX_FILE;
use crate::archive::{edition, swap};
use crate::disk;
use crate::message::msg;
use crate::problem::{Place, Problem};

/// Set if a `.gitignore` keeps published files out of the repository.
pub fn ignored_by_git(root: &Path) -> Option<Problem> {
    let root = root.canonicalize().ok()?;
    let top = disk::repository_of(&root).unwrap_or(&root);
    let published = root.join(swap::FOLDER);
    let folders: Vec<&Path> =
        published.ancestors().take_while(|folder| folder.starts_with(top)).collect();
    let rules: Vec<Gitignore> =
        folders.iter().map(|folder| Gitignore::new(folder.join(".gitignore")).0).collect();
    let files =
        [INDEX_FILE].into_iter().chain(edition::files()).map(|name| (published.join(name), false));
    let mut paths = folders.iter().rev().map(|folder| (folder.to_path_buf(), true)).chain(files);
    // For each path the nearest file that speaks of it decides, and nothing leaves an ignored folder.
    let rule = paths.find_map(|(path, is_folder)| {
        let above =
            rules.iter().filter(|rules| path.starts_with(rules.path()) && path != rules.path());
        let verdict = above
            .map(|rules| rules.matched(&path, is_folder))
            .find(|verdict| !verdict.is_none())?;
        verdict
            .inner()
            .filter(|_| verdict.is_ignore())
            .map(|rule| (rule.from().map(Path::to_owned), rule.original().to_owned()))
    });
    let (file, rule) = rule?;
    let file =
        file.as_deref().map(|file| disk::name_within(&root, file).unwrap_or(disk::shown(file)))?;
    Some(Place::file(file).refuse(msg!("archive-is-ignored", rule)))
}
