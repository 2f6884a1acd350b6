//! The ids that the app makes for what a user creates.

pub use crate::inputs::ids::unused;
use crate::workspace::Workspace;

/// For a tariff's file: no tariff has it or starts with it, and no notice has or had it.
pub fn for_tariff(workspace: &Workspace, usual: &str) -> String {
    let ids = workspace.inputs.tariffs.iter().map(|tariff| tariff.id.to_lowercase());
    let ids = Vec::from_iter(ids.map(|id| id + "-"));
    unused(usual, |id| {
        let start = format!("{}-", id.to_lowercase());
        ids.iter().any(|other| other.starts_with(&start)) || is_or_was_a_notice(workspace, id)
    })
}

/// A new notice must not inherit the editions of one whose file is gone.
pub fn for_notice(workspace: &Workspace, usual: &str) -> String {
    unused(usual, |id| is_or_was_a_notice(workspace, id))
}

/// Windows would take two names that differ in case for one file.
fn is_or_was_a_notice(workspace: &Workspace, id: &str) -> bool {
    workspace.inputs.notices.iter().any(|notice| notice.id.eq_ignore_ascii_case(id))
        || workspace.archive.index.all_entries().any(|entry| entry.notice == id)
}
