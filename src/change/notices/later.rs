//! Which second sets a notice leaves to a later one.

use super::rows::retain_words;
use crate::change::staging::Staging;
use crate::inputs::edit::{Edit, words_of};
use crate::inputs::keys::recurring;
use crate::inputs::{Monthly, Notice};
use crate::pricing::{ParameterSet, Tariff};
use crate::problem::Result;

/// Whether a notice is to announce one set of one tariff later.
#[derive(Clone)]
pub struct SetChoice {
    pub tariff: String,
    pub set: String,
    pub is_later: bool,
}

/// A set of one of a notice's tariffs.
type SetOf<'a> = (&'a Monthly, &'a ParameterSet);

/// The entries of `announced_later` that still hold stay as they are written.
pub(super) fn choose(staging: &mut Staging, notice: &Notice, choices: &[SetChoice]) -> Result<()> {
    if choices.is_empty() {
        return Ok(());
    }
    let (later, now): (Vec<SetOf>, Vec<SetOf>) =
        sets_of(notice).partition(|set| is_later(set, choices));
    let place = notice.top().under(recurring::ANNOUNCED_LATER);
    let mut names = words_of(staging.item_at(&place)?);
    names.retain(|name| !now.iter().any(|set| means(name, set)));
    for own @ (part, set) in &later {
        if !names.iter().any(|name| means(name, own)) {
            names.push(part.name_of(set));
        }
    }
    staging.apply(Edit::words(place, names))
}

/// Takes out of an overview the names of the sets whose tariffs it is about to lose.
pub(super) fn forget_sets(
    staging: &mut Staging,
    overview: &Notice,
    is_lost: impl Fn(&Tariff) -> bool,
) -> Result<()> {
    let staying = Vec::from_iter(sets_of(overview).filter(|(part, _)| !is_lost(&part.tariff)));
    let place = overview.top().under(recurring::ANNOUNCED_LATER);
    retain_words(staging, place, |name| staying.iter().any(|set| means(name, set)))
}

fn sets_of(notice: &Notice) -> impl Iterator<Item = SetOf<'_>> {
    notice.parts().iter().flat_map(|part| part.all_sets().map(move |set| (part, set)))
}

fn is_later((part, set): &SetOf, choices: &[SetChoice]) -> bool {
    let choice = choices.iter().rfind(|it| it.tariff == part.tariff.id && it.set == set.id);
    choice.map_or(part.later_sets.contains(set), |choice| choice.is_later)
}

/// An id that a term and a set share means the term.
fn means(name: &str, (part, set): &SetOf) -> bool {
    let is_a_term = part.announced_later.iter().any(|term| term.id == name);
    !is_a_term && part.tariff.names_of(&set.id).iter().any(|own| own == name)
}
