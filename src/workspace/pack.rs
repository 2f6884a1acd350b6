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
    let pack = || -> std::io::Result<Vec<u8>> {
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for file in walkdir::WalkDir::new(&folder).sort_by_file_name() {
            let file = file?;
            if let Some(name) =
                disk::name_within(&folder, file.path()).filter(|_| file.file_type().is_file())
            {
                zip.start_file(name, zip::write::SimpleFileOptions::default())?;
                zip.write_all(&std::fs::read(file.path())?)?;
            }
        }
        Ok(zip.finish()?.into_inner())
    };
    Ok(pack().at(msg!("list-folder"), &folder)?)
}
