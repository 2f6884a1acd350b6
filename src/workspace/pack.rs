//! The site as one file, for whoever runs the web server.

use std::io::{Cursor, Write};
use std::path::Path;
use std::time::SystemTime;

use chrono::{DateTime, Datelike, TimeDelta, Timelike, Utc};
use zip::result::ZipResult;
use zip::write::FullFileOptions;

use crate::archive::Archive;
use crate::disk;
use crate::disk::At;
use crate::inputs::Inputs;
use crate::message::msg;
use crate::problem::Result;

pub fn zip(root: &Path) -> Result<Vec<u8>> {
    Inputs::expect_at(root)?;
    Archive::read_steadily(root, |Archive { folder, .. }| {
        Ok(zip_folder(folder).at(msg!("list-folder"), folder)?)
    })
}

fn zip_folder(folder: &Path) -> std::io::Result<Vec<u8>> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name() {
        let entry = entry?;
        if !entry.file_type().is_file() {
            continue;
        }
        let Some(name) = disk::name_within(folder, entry.path()) else { continue };
        zip.start_file(name, dated(entry.metadata()?.modified()?)?)?;
        zip.write_all(&std::fs::read(entry.path())?)?;
    }
    Ok(zip.finish()?.into_inner())
}

/// Windows reads a zip's time as local, so that one is Japan's. `unzip` prefers the one in UTC.
fn dated(time: SystemTime) -> ZipResult<FullFileOptions<'static, 'static>> {
    const EXTENDED_TIMESTAMP: u16 = 0x5455;
    const HAS_MODIFIED_TIME: u8 = 1;
    let time = DateTime::<Utc>::from(time);
    let mut options =
        FullFileOptions::default().last_modified_time(in_japan(time).unwrap_or_default());
    if let Ok(seconds) = u32::try_from(time.timestamp()) {
        let field = [&[HAS_MODIFIED_TIME][..], &seconds.to_le_bytes()].concat();
        options.add_extra_field(EXTENDED_TIMESTAMP, field, false)?;
    }
    Ok(options)
}

/// `None` outside the years that a zip can hold.
fn in_japan(time: DateTime<Utc>) -> Option<zip::DateTime> {
    let local = time + TimeDelta::hours(9);
    let year = local.year().try_into().ok()?;
    let [month, day, hour, minute, second] =
        [local.month(), local.day(), local.hour(), local.minute(), local.second()]
            .map(|part| part as u8);
    zip::DateTime::from_date_and_time(year, month, day, hour, minute, second).ok()
}

#[cfg(test)]
mod tests {
    use std::fs::File;
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_file_has_its_own_time_in_japan_and_in_utc() {
        // 2026-01-31 20:30:10 UTC.
        const SECONDS: u32 = 1_769_891_410;
        let folder = tempfile::tempdir().unwrap();
        let time = SystemTime::UNIX_EPOCH + Duration::from_secs(SECONDS.into());
        File::create(folder.path().join("prices.csv")).unwrap().set_modified(time).unwrap();

        let bytes = zip_folder(folder.path()).unwrap();
        let in_utc = [&b"UT\x05\x00\x01"[..], &SECONDS.to_le_bytes()].concat();
        assert!(bytes.windows(in_utc.len()).any(|field| field == in_utc));
        let mut zip = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
        let in_japan = zip::DateTime::from_date_and_time(2026, 2, 1, 5, 30, 10).unwrap();
        assert_eq!(zip.by_name("prices.csv").unwrap().last_modified(), Some(in_japan));
    }
}
