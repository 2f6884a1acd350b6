//! The files and cells that were sent, which wait in the session while questions are answered.

use std::sync::PoisonError;

use crate::app::visit::Visit;
use crate::disk;
use crate::message::msg;
use crate::table::Source;

/// The field that names them.
pub const FIELD: &str = "upload";

/// Each of the pages that read tables may be open in a tab of its own.
const MOST_KEPT: usize = 3;

/// The cells in a field. They are not trimmed, since a first empty cell is a tab.
pub fn pasted(visit: &Visit, field: &str) -> Option<Source> {
    let mut fields = visit.form.fields.iter();
    let (_, cells) = fields.rfind(|(name, cells)| name == field && !cells.trim().is_empty())?;
    Some(Source { name: visit.say(msg!("pasted-cells")), bytes: cells.clone().into() })
}

/// The files that were chosen or dropped, and the cells that were pasted into a field.
pub fn sent(visit: &Visit, field: &str) -> Vec<Source> {
    visit.form.files.iter().cloned().chain(pasted(visit, field)).collect()
}

/// Returns the part of an address that names them.
pub fn keep(visit: &Visit, files: Vec<Source>) -> String {
    let hashes: String = files.iter().map(|file| disk::sha256(&file.bytes)).collect();
    let token = disk::sha256(hashes.as_bytes());
    let query = format!("{FIELD}={token}");
    let mut uploads = visit.session.uploads.lock().unwrap_or_else(PoisonError::into_inner);
    uploads.retain(|(earlier, _)| *earlier != token);
    uploads.insert(0, (token, files));
    uploads.truncate(MOST_KEPT);
    query
}

/// `None` if the session no longer holds the files that the page was made from.
pub fn kept(visit: &Visit) -> Option<Vec<Source>> {
    let uploads = visit.session.uploads.lock().unwrap_or_else(PoisonError::into_inner);
    let named = uploads.iter().find(|(token, _)| token == visit.field(FIELD));
    named.map(|(_, files)| files.clone())
}

/// The cells among the files that were pasted, to be corrected in their field.
pub fn pasted_among(visit: &Visit, files: &[Source]) -> String {
    let name = visit.say(msg!("pasted-cells"));
    let cells = files.iter().find(|file| file.name == name);
    cells.map(|file| String::from_utf8_lossy(&file.bytes).into()).unwrap_or_default()
}
