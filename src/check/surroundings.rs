//! What around a workspace would leave its CI with nothing to prove.

use std::path::Path;

use ignore::gitignore::{Gitignore, Glob};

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
    let gitignores: Vec<Gitignore> =
        folders.iter().map(|folder| Gitignore::new(folder.join(".gitignore")).0).collect();

    // From the top down, since nothing leaves an ignored folder.
    let for_folder =
        folders.iter().rev().find_map(|folder| ignoring_rule(&gitignores, folder, true));
    let mut files =
        [INDEX_FILE].into_iter().chain(edition::files()).map(|name| published.join(name));
    let rule =
        for_folder.or_else(|| files.find_map(|file| ignoring_rule(&gitignores, &file, false)))?;

    let file = rule.from()?;
    let name = disk::name_within(&root, file).unwrap_or(disk::shown(file));
    Some(Place::file(name).refuse(msg!("archive-is-ignored", rule = rule.original())))
}

/// The rule that ignores a path. `gitignores` has the nearest first, and the first to speak of it decides.
fn ignoring_rule<'a>(
    gitignores: &'a [Gitignore],
    path: &Path,
    is_folder: bool,
) -> Option<&'a Glob> {
    let verdict = gitignores
        .iter()
        .filter(|gitignore| path.starts_with(gitignore.path()) && path != gitignore.path())
        .map(|gitignore| gitignore.matched(path, is_folder))
        .find(|verdict| !verdict.is_none())?;
    if verdict.is_ignore() { verdict.inner().copied() } else { None }
}
