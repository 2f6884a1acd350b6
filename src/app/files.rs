//! The drafts and the archive, and no other file.

use std::path::Path;

use super::reply::Reply;
use super::screen::Screen;
use super::visit::Visit;
use crate::archive::store::is_plain;
use crate::message::msg;
use crate::problem::Result;

pub const SCREENS: &[Screen] = &[
    Screen::page("site.zip", zip),
    Screen::page("published", |visit| Ok(stored(visit, "published", visit.rest_of_address()))),
];

pub fn not_found(visit: &Visit) -> Reply {
    Reply::plain(404, visit.say(msg!("no-such-page")))
}

/// A file in `output/FOLDER`, unless the way to it has a link or `..`, which could lead out.
///
/// Each step is looked at, since some shares and virtual drives cannot resolve a whole path.
fn read(root: &Path, folder: &str, path: &str) -> Option<Vec<u8>> {
    if !is_plain(path) {
        return None;
    }
    let mut file = root.join("output");
    for part in [folder].into_iter().chain(path.split('/')) {
        file.push(part);
        if file.is_symlink() {
            return None;
        }
    }
    file.is_file().then(|| std::fs::read(&file).ok())?
}

pub fn stored(visit: &Visit, folder: &str, path: &str) -> Reply {
    match read(&visit.root, folder, path) {
        Some(bytes) => served(visit, folder, path, bytes),
        None => not_found(visit),
    }
}

/// A notice's file, to show or with `download` to save.
pub fn served(visit: &Visit, folder: &str, path: &str, bytes: Vec<u8>) -> Reply {
    let reply = Reply { is_users: true, ..Reply::file(path, bytes) };
    // Every notice's files have the same names, so the month and the notice go in front.
    if visit.has("download") {
        let mark = if folder == "draft" { "下書き" } else { folder };
        reply.saved_as(&format!("{mark}_{}", path.replace('/', "_")))
    } else {
        reply
    }
}

pub fn zip(visit: &Visit) -> Result<Reply> {
    Ok(Reply::file("zip", crate::workspace::pack::zip(&visit.root)?)
        .saved_as(&format!("site_{}.zip", visit.today)))
}
