//! The last step of whatever changes the archive: its site, its index, and the swap.

use crate::archive::Archive;
use crate::archive::index::INDEX_FILE;
use crate::archive::swap::Swap;
use crate::inputs::Inputs;
use crate::notice::Templates;
use crate::problem::Result;
use crate::{disk, site};

/// Nearer to the files than any other, so it wins over a rule that would rewrite their line ends.
pub const ATTRIBUTES: (&str, &str) = (
    "output/.gitattributes",
    "# Published files keep their bytes on every system.\n/published/** -text\n/withdrawn/** -text\n",
);

pub fn commit(
    inputs: &Inputs,
    templates: &Templates,
    mut archive: Archive,
    swap: Swap,
    afresh: bool,
) -> Result<()> {
    let site = site::generate(inputs, templates, &archive, afresh, &|path, bytes| {
        swap.write(path, bytes)
    })?;
    std::mem::replace(&mut archive.index.site, site).keys().for_each(|old| swap.leave_out(old));
    swap.write(INDEX_FILE, &archive.index_bytes())?;
    let attributes = inputs.root.join(ATTRIBUTES.0);
    if !attributes.exists() {
        disk::write(&attributes, ATTRIBUTES.1)?;
    }
    Ok(swap.commit()?)
}
