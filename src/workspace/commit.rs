//! The last step of whatever changes the archive: its site, its index, and the swap.

use crate::archive::Archive;
use crate::archive::index::INDEX_FILE;
use crate::archive::swap::Swap;
use crate::inputs::Inputs;
use crate::notice::Templates;
use crate::problem::Result;
use crate::{disk, site};

/// Nearer to the files than any other, so it wins over a rule that would rewrite their line ends.
pub const ATTRIBUTES_FILE: &str = "output/.gitattributes";
pub const ATTRIBUTES: &str = "# Published files keep their bytes on every system.\n/published/** -text\n/withdrawn/** -text\n";

/// How the site is brought up to date.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Site {
    /// What still holds of the old one is kept.
    Updated,
    Afresh,
}

pub fn commit(
    inputs: &Inputs,
    templates: &Templates,
    mut archive: Archive,
    swap: Swap,
    how: Site,
) -> Result<()> {
    let afresh = how == Site::Afresh;
    let new_site = site::generate(inputs, templates, &archive, afresh, &|path, bytes| {
        if !afresh && !archive.index.site.contains_key(path) {
            swap.expect_free(path, bytes)?;
        }
        swap.write(path, bytes)
    })?;
    for old_path in archive.index.site.keys() {
        swap.leave_out(old_path);
    }
    archive.index.site = new_site;
    swap.write(INDEX_FILE, &archive.index_bytes())?;
    let attributes = inputs.root.join(ATTRIBUTES_FILE);
    if !attributes.exists() {
        disk::write(&attributes, ATTRIBUTES)?;
    }
    Ok(swap.commit()?)
}
