//! The site as one file, for whoever runs the web server.

use std::io::{Cursor, Write};
use std::path::Path;

use crate::archive::Archive;
use crate::disk;
use crate::disk::At;
use crate::inputs::Inputs;
use crate::message::msg;
use crate::problem::Result;

pub fn zip(root: &Path) -> Result<Vec<u8>> {
    let _lock = Inputs::lock(root)?;
    let folder = Archive::open(root)?.folder;
    Ok(zip_folder(&folder).at(msg!("list-folder"), &folder)?)
}

fn zip_folder(folder: &Path) -> std::io::Result<Vec<u8>> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name() {
        let entry = entry?;
        if !entry.file_type().is_file() {
            continue;
        }
        let Some(name) = disk::name_within(folder, entry.path()) else { continue };
        zip.start_file(name, zip::write::SimpleFileOptions::default())?;
        zip.write_all(&std::fs::read(entry.path())?)?;
    }
    Ok(zip.finish()?.into_inner())
}
