//! The fields for the values that a new row or area needs.

use indexmap::IndexMap;

use crate::app::form::Section;
use crate::app::visit::Visit;
use crate::change::tariffs::Need;
use crate::inputs::edit::Entry;
use crate::message::Message;

/// One for each version.
pub fn sections(visit: &Visit, needs: &[Need], note: Message) -> Vec<Section> {
    let mut versions: IndexMap<&Message, Vec<_>> = IndexMap::new();
    for need in needs {
        versions.entry(&need.version).or_default().push(visit.field_for(&need.setting));
    }
    let sections = versions.into_iter().map(|(version, fields)| {
        Section::new(visit, version.clone(), vec![fields]).note(visit, note.clone())
    });
    sections.collect()
}

/// What was typed. A value that was filled in and left alone needs no entry.
pub fn entries(visit: &Visit, needs: &[Need]) -> Vec<Entry> {
    let settings = needs.iter().map(|need| &need.setting);
    visit.entries(settings.filter(|it| it.current.is_empty() || visit.is_edited(&it.name())))
}
