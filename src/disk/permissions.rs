//! Keeping others' access, such as a web server's, to what is replaced.

use std::path::Path;

/// Gives `new` the mode and group of `old`, as far as this user may.
#[cfg(unix)]
pub fn copy(old: &Path, new: &Path) {
    use std::os::unix::fs::{MetadataExt, chown};
    let Ok(old) = std::fs::metadata(old) else { return };
    // The group first, since changing it can clear the set-group-id bit.
    let _ =
        chown(new, Some(old.uid()), Some(old.gid())).or_else(|_| chown(new, None, Some(old.gid())));
    let _ = std::fs::set_permissions(new, old.permissions());
}

/// On Windows a new folder inherits its parent's access.
#[cfg(not(unix))]
pub fn copy(_: &Path, _: &Path) {}
