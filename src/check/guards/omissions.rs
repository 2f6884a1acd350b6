//! What a revision notice should have and lacks. None of it stops the notice.

use crate::inputs::{Compare, SETTINGS_FILE};
use crate::message::msg;
use crate::notice::Calculation;
use crate::problem::{Place, Problem};

pub fn omissions(calculation: &Calculation) -> Vec<Problem> {
    let notice = calculation.notice;
    let Some(revision) = notice.revision() else { return Vec::new() };
    let settings = Place::file(SETTINGS_FILE);
    let mut warnings = Vec::new();
    if notice.brand.registration.is_none() {
        warnings.push(settings.refuse(msg!("revision-lacks-registration", name = notice.name)));
    }
    if notice.brand.contact.is_empty() {
        warnings.push(settings.refuse(msg!("revision-lacks-contact", name = notice.name)));
    }
    for revised in calculation.revised.iter().filter(|_| revision.compare != Compare::Never) {
        let is_repriced = revised.tariffs.iter().any(|tariff| tariff.repriced().next().is_some());
        if is_repriced && revised.tariffs.iter().all(|tariff| tariff.compared.is_empty()) {
            let title = &revised.part.title;
            warnings.push(revised.part.place.refuse(msg!("revision-compares-nothing", title)));
        }
    }
    warnings
}
