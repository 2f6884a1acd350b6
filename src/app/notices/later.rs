//! The second sets that a notice leaves to a later one.

use indexmap::IndexMap;

use crate::app::form::{Section, tick_field};
use crate::app::visit::Visit;
use crate::change::notices::SetChoice;
use crate::inputs::keys::recurring;
use crate::inputs::{Monthly, Notice};
use crate::message::{Said, msg};
use crate::pricing::ParameterSet;

/// `None` if its tariffs have no second set.
pub fn section(visit: &Visit, notice: &Notice) -> Option<Section> {
    let mut ticks = Vec::new();
    for (name, (part, set)) in sets_by_field(notice) {
        let whose = if part.is_in_an_overview() {
            msg!("notices-set-of", tariff = part.tariff.name, label = set.label)
        } else {
            set.label.said()
        };
        let label = msg!("notices-set-in", whose, months = visit.months_name(set.period));
        ticks.push(vec![tick_field(visit, &name, label, part.later_sets.contains(set))]);
    }
    ticks.first()?;
    let section = Section::new(visit, recurring::ANNOUNCED_LATER.label(), ticks);
    Some(section.note(visit, msg!("notices-later-note")))
}

/// The sets whose boxes were edited.
pub fn typed_sets(visit: &Visit, notice: &Notice) -> Vec<SetChoice> {
    let edited = sets_by_field(notice).into_iter().filter(|(name, _)| visit.is_edited(name));
    let choices = edited.map(|(name, (part, set))| SetChoice {
        tariff: part.tariff.id.clone(),
        set: set.id.clone(),
        is_later: visit.has(&name),
    });
    choices.collect()
}

/// A tariff that left and came back has its sets once.
fn sets_by_field(notice: &Notice) -> IndexMap<String, (&Monthly, &ParameterSet)> {
    let mut all = IndexMap::new();
    for part in notice.parts() {
        let mut sets = Vec::from_iter(part.all_sets());
        // So that a box stays where it is once it is ticked.
        sets.sort_by_key(|set| (set.period.first, &set.id));
        for set in sets.into_iter().filter(|set| set.period.overlaps(notice.period)) {
            all.insert(format!("later.{}.{}", part.tariff.id, set.id), (part, set));
        }
    }
    all
}
