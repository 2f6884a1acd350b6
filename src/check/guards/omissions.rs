//! What a revision notice should have and lacks. None of it stops the notice.

use crate::inputs::{Compare, SETTINGS_FILE};
use crate::message::msg;
use crate::notice::{Calculation, RevisedPart};
use crate::pricing::{Month, Term};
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
    for revised in &calculation.revised {
        warnings.extend(unknown_charges(revised, calculation.month));
        warnings.extend(uncompared(revised, revision.compare));
    }
    warnings
}

fn unknown_charges(revised: &RevisedPart, month: Month) -> Vec<Problem> {
    let terms = revised.tariffs.iter().flat_map(|tariff| tariff.unknown_charges());
    let lack = |term: &Term| msg!("revision-lacks-charge", name = term.name(), month);
    terms.map(|term| revised.part.place.refuse(lack(term))).collect()
}

/// No past month, or fewer than were asked for by name.
fn uncompared(revised: &RevisedPart, compare: Compare) -> Option<Problem> {
    let repriced = revised.tariffs.iter().filter(|tariff| tariff.repriced().next().is_some());
    let count = repriced.map(|tariff| tariff.compared.len()).max()?;
    let title = &revised.part.title;
    let lack = match compare {
        Compare::Never => return None,
        _ if count == 0 => msg!("revision-compares-nothing", title),
        Compare::Months(months) if count < months.months().count() => {
            msg!("revision-compares-fewer", title, count, wanted = months.length())
        }
        Compare::Months(_) | Compare::LastYear => return None,
    };
    Some(revised.part.place.refuse(lack))
}
