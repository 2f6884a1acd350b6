//! Ending a term, and cancelling a version. Both say what they will do, and ask.

use serde::Serialize;
use toml_edit::{Item, Value};

use super::block::{self, NewBlock};
use super::change::{Change, Changed};
use super::chosen::{Chosen, Heading, back_to_tariff};
use crate::app::field::{Control, Field};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::typed;
use crate::message::{Message, msg};
use crate::pricing::{Month, TermVersion, Version};
use crate::problem::{Place, Problem, Result};

/// The field for the last month in which a term applies.
const LAST: &str = "last";

#[derive(Serialize)]
struct Page {
    heading: Heading,
    /// The address that does it.
    action: &'static str,
    title: String,
    consequence: String,
    fields: Vec<Field>,
    button: String,
}

pub fn end(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let inputs = &workspace.inputs;
    let Some(chosen) = Chosen::of(visit, inputs) else {
        return back_to_tariff(visit, inputs, None);
    };
    let Some(latest) = chosen.versions().last().filter(|latest| latest.terms.is_some()) else {
        return back_to_tariff(visit, inputs, None);
    };
    if visit.form.is_post
        && let Some(last) = visit.needed(LAST, |text| last_month(text, &chosen, latest))
    {
        let change = ending(visit, latest, last)?;
        if change.preview(visit, inputs).is_some() && visit.save(&change.edits) {
            return back_to_tariff(visit, inputs, Some("saved"));
        }
    }
    let last = visit.form_field(LAST, msg!("term-last-month"), Control::Month, "");
    let last = Field { help: Some(visit.say(msg!("term-month-help"))), ..last };
    let page = Page {
        heading: chosen.heading(visit, inputs, &latest.place),
        action: "end-term",
        title: visit.say(msg!("term-end-title")),
        consequence: visit.say(msg!("term-end-consequence")),
        fields: vec![last],
        button: visit.say(msg!("term-end-button")),
    };
    visit.page("term-question", page)
}

fn last_month(
    text: &str,
    chosen: &Chosen,
    latest: &Version<TermVersion>,
) -> Result<Month, Problem> {
    let last = typed::month(text)?;
    if last < latest.period.first {
        let month = chosen.month_name(latest.period.first);
        return Err(Problem::of(msg!("term-has-later-version", month)));
    }
    if last > latest.period.last {
        let month = chosen.month_name(latest.period.last);
        return Err(Problem::of(msg!("term-stops-earlier", month)));
    }
    Ok(last)
}

fn ending(visit: &Visit, latest: &Version<TermVersion>, last: Month) -> Result<Change> {
    let place = &latest.place;
    let stored = block::read(&visit.root, place)?;
    let list = Place::file(place.file.clone()).under(block::kind_of(place));
    let mut edits = vec![block::ending(list, stored.get("id").and_then(Item::as_str), last)];
    if stored.contains_key("until") {
        edits.push(Edit::Set(place.under("until"), last.to_string().into()));
    }
    Ok(Change { edits, block: Changed::New(NewBlock::new(&visit.root, &place.file, place)?) })
}

pub fn cancel(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let inputs = &workspace.inputs;
    let Some(chosen) = Chosen::of(visit, inputs) else {
        return back_to_tariff(visit, inputs, None);
    };
    let Some(version) = chosen.version else { return back_to_tariff(visit, inputs, None) };
    let cancelling = Cancelling::new(visit, &chosen, version)?;
    if visit.form.is_post && visit.save(&cancelling.edits) {
        return back_to_tariff(visit, inputs, Some("saved"));
    }
    let months = chosen.months_name(version.period);
    let title = match version.terms {
        Some(_) => msg!("term-cancel-title", months),
        None => msg!("term-cancel-end-title", months),
    };
    let page = Page {
        heading: chosen.heading(visit, inputs, &version.place),
        action: "cancel-version",
        title: visit.say(title),
        consequence: visit.say(cancelling.consequence),
        fields: Vec::new(),
        button: visit.say(msg!("term-cancel-button")),
    };
    visit.page("term-question", page)
}

/// What cancelling a version does, to the files and in words.
struct Cancelling {
    edits: Vec<Edit>,
    consequence: Message,
}

impl Cancelling {
    fn new(visit: &Visit, chosen: &Chosen, version: &Version<TermVersion>) -> Result<Self> {
        let first = version.period.first;
        let mut others = chosen.versions().iter().filter(|other| other.period.first != first);
        if others.all(|other| other.terms.is_none()) {
            return Ok(Self::whole_term(chosen));
        }
        let month = chosen.month_name(first);
        let removal = Edit::Remove(version.place.clone());
        let leaves_nothing = msg!("term-cancel-leaves-nothing", month);
        let Some(earlier) = chosen.term.versions.version(first - 1) else {
            return Ok(Self { edits: vec![removal], consequence: leaves_nothing });
        };
        // A version in another file keeps its own end, since other tariffs are priced by it.
        let shares_its_file = earlier.place.file == version.place.file;
        // An `until` stops the earlier version, unless it is a part of the ending that is taken back.
        let is_its_ending = shares_its_file && version.terms.is_none();
        if !is_its_ending && stated_end(visit, earlier)?.is_some() {
            return Ok(Self { edits: vec![removal], consequence: leaves_nothing });
        }
        // The end that the version took over goes back.
        let until = stated_end(visit, version)?.filter(|_| shares_its_file);
        let last = chosen.month_name(version.period.last);
        let start = chosen.month_name(earlier.period.first);
        let consequence = match (&earlier.terms, &until) {
            (None, _) => leaves_nothing,
            (_, Some(_)) => msg!("term-cancel-continues-until", month, last, first = start),
            (_, None) => msg!("term-cancel-continues", month, first = start),
        };
        let end = earlier.place.under("until");
        let mut edits = match until {
            Some(until) => vec![Edit::Set(end, until)],
            None if is_its_ending => vec![Edit::Remove(end)],
            None => Vec::new(),
        };
        // Last, since it moves up the blocks after it.
        edits.push(removal);
        Ok(Self { edits, consequence })
    }

    fn whole_term(chosen: &Chosen) -> Self {
        let mut places: Vec<Place> =
            chosen.versions().iter().map(|one| one.place.clone()).collect();
        // From the last, since removing a block moves up those after it.
        places
            .sort_by_key(|place| place.key.steps().last().and_then(|at| at.parse::<usize>().ok()));
        let edits = places.into_iter().rev().map(Edit::Remove).collect();
        Self { edits, consequence: msg!("term-cancel-removes-term") }
    }
}

/// A version's `until`, as its file writes it.
fn stated_end(visit: &Visit, version: &Version<TermVersion>) -> Result<Option<Value>> {
    let until = block::read(&visit.root, &version.place)?.remove("until");
    Ok(until.and_then(|until| until.into_value().ok()))
}
