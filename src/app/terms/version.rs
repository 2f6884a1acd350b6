//! The page of one version of a term or a plan: one that is stored, or a new one that starts as a copy.

use super::chosen::{Chosen, go_back, query};
use super::editor::Editor;
use super::outline::{self, Part};
use super::prices::{self, Prices, Tried};
use super::proposed;
use crate::app::field::Field;
use crate::app::form::{Link, Section, month_field};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::change::terms::{AddVersion, CorrectVersion};
use crate::inputs::edit::Setting;
use crate::inputs::edit::versions::{Editing, Energy};
use crate::inputs::keys::dated;
use crate::inputs::{Dated, Inputs, Subject, typed};
use crate::message::{Message, msg};
use crate::notice::japanese;
use crate::pricing::Month;
use crate::problem::{Problem, Result};

/// The field for a version's first month.
pub const START: &str = "start";
/// In an address, the first month of the version whose values a revision's form shows.
const COPIED: &str = "copied";
const NOTHING_COPIED: &str = "none";

pub fn page(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let inputs = &workspace.inputs;
    let Some(chosen) = &Chosen::of(visit, inputs) else { return go_back(visit, inputs, None) };
    let form = VersionForm { visit, inputs, chosen };
    match chosen.version(visit) {
        Some(version) if version.terms.is_none() => super::ending::cancel(visit),
        Some(version) => form.correct(version),
        None => form.revise(),
    }
}

/// It is blank unless the address names a month: the app proposes none.
pub fn start_field(visit: &Visit, label: Message, stored: Option<Month>) -> Field {
    let month = stored.or(typed::month(visit.field("from")).ok());
    Field {
        help: Some(visit.say(msg!("term-month-help"))),
        ..month_field(visit, START, label, month)
    }
}

/// The way to charge for energy that the address asks for.
pub fn energy(visit: &Visit) -> Option<Energy> {
    Energy::ALL.into_iter().find(|energy| energy.key() == visit.field("energy"))
}

/// Links to the same form for the other ways to charge. `address` has a query already.
pub fn other_energies(visit: &Visit, address: &str, shown: Energy) -> Vec<Link> {
    let others = Energy::ALL.into_iter().filter(|energy| *energy != shown);
    others
        .map(|it| Link::new(visit, it.choice(), format!("{address}&energy={}", it.key())))
        .collect()
}

struct VersionForm<'a> {
    visit: &'a Visit<'a>,
    inputs: &'a Inputs,
    chosen: &'a Chosen<'a>,
}

impl VersionForm<'_> {
    fn correct(&self, version: &Dated) -> Result<Reply> {
        let Self { visit, inputs, chosen } = *self;
        let from = version.period.first;
        let editing = self.editing(version, false);
        let outline = editing.outline(inputs)?;
        let until = Setting::of(dated::UNTIL, &editing.top()).optional();
        let until = until.labelled(msg!("term-last-month")).help(msg!("term-until-help"));
        let until = until.holding(editing.stated_end(inputs)?.map(japanese::month));
        let mut start = from;
        let mut after = None;
        if visit.form.is_post {
            let moved_to =
                visit.is_edited(START).then(|| visit.needed(START, typed::month)).flatten();
            let entries =
                [outline::entries(visit, &outline), visit.edited_entries([&until])].concat();
            if entries.is_empty()
                && moved_to.is_none()
                && visit.is_sound()
                && !prices::is_live(visit)
            {
                return go_back(visit, inputs, Some("unchanged"));
            }
            start = moved_to.unwrap_or(from);
            let change = CorrectVersion { of: chosen.of.clone(), from, moved_to, entries };
            match prices::try_out(visit, &change) {
                Tried::Saved => return go_back(visit, inputs, Some("saved")),
                Tried::Supposed(proposal) => after = proposal.map(|it| it.after.inputs),
            }
        }
        let months = chosen.months_name(version.period);
        let own = query(&chosen.of, Some(from));
        let mut page =
            self.editor(msg!("term-version-of", name = chosen.name(), months), &own, &editing);
        page.parts = Part::all(visit, &outline);
        page.proposed = proposed::fill_in(visit, &mut page.parts).map(|note| visit.say(note));
        if page.proposed.is_none() {
            let deletion = format!("cancel-version?{own}");
            page.actions.push(Link::new(visit, msg!("term-delete-version", months), deletion));
        }
        let dating =
            vec![start_field(visit, self.start_label(), Some(from)), visit.field_for(&until)];
        page.parts.push(Section::new(visit, msg!("term-dating"), vec![dating]).folded().into());
        // A proposed number is priced as a typed one is, once the page has loaded.
        let is_stored = !visit.form.is_post && page.proposed.is_none();
        let after = if is_stored { Some(inputs) } else { after.as_ref() };
        self.show(page, after.map(|after| (after, start)))
    }

    fn revise(&self) -> Result<Reply> {
        let Self { visit, inputs, chosen } = *self;
        let start = if visit.form.is_post {
            visit.needed(START, typed::month)
        } else {
            typed::month(visit.field("from")).ok()
        };
        let Some(copied) = self.copied(start) else { return self.ask_for_the_month() };
        let editing = self.editing(copied, true);
        let outline = editing.outline(inputs)?;
        let months = chosen.months_name(copied.period);
        let mut after = None;
        if let Some(from) = start.filter(|_| visit.form.is_post) {
            let shown = visit.field(COPIED);
            if shown.is_empty() || shown == copied.period.first.to_string() {
                let entries = outline::entries(visit, &outline);
                match prices::try_out(visit, &AddVersion { of: chosen.of.clone(), from, entries }) {
                    Tried::Saved => return go_back(visit, inputs, Some("saved")),
                    Tried::Supposed(proposal) => after = proposal.map(|it| it.after.inputs),
                }
            } else if shown != NOTHING_COPIED {
                visit.object(START, Problem::of(msg!("term-copies-another", months)));
            }
        }
        let mut page = self.revision_page(&copied.period.first.to_string(), &editing);
        let mut notes = vec![msg!("term-copied-from", months)];
        let scheduled = chosen.history.after(start.unwrap_or(copied.period.first));
        notes.extend(scheduled.map(|it| msg!("term-later-stays", month = it.period.first)));
        page.parts = vec![self.start_section(Message::joined(notes, " "))];
        page.parts.extend(Part::all(visit, &outline));
        self.show(page, after.as_ref().zip(start))
    }

    /// The version that fills a revision's form. With one scheduled, only the month can tell.
    fn copied(&self, start: Option<Month>) -> Option<&Dated> {
        let history = &self.chosen.history;
        let shown = typed::month(self.visit.field(COPIED)).ok().map(|first| first + 1);
        if let Some(month) = start.or(shown) {
            return history.revised_in(month);
        }
        let latest = history.priced().next_back()?;
        let is_scheduled = latest.period.first > Month::of(self.visit.today);
        (!is_scheduled || history.priced().count() == 1).then_some(latest)
    }

    fn ask_for_the_month(&self) -> Result<Reply> {
        let Some(any) = self.chosen.history.priced().next() else {
            return go_back(self.visit, self.inputs, None);
        };
        let mut page = self.revision_page(NOTHING_COPIED, &self.editing(any, true));
        page.actions.clear();
        page.parts = vec![self.start_section(msg!("term-month-first"))];
        page.button = self.visit.say(msg!("term-next"));
        page.show(self.visit)
    }

    fn revision_page(&self, copied: &str, editing: &Editing) -> Editor {
        let own = format!("{}&{COPIED}={copied}", query(&self.chosen.of, None));
        self.editor(msg!("term-revision-of", name = self.chosen.name()), &own, editing)
    }

    fn start_section(&self, note: Message) -> Part {
        let field = start_field(self.visit, self.start_label(), None);
        Section::new(self.visit, msg!("term-when"), vec![vec![field]]).note(self.visit, note).into()
    }

    fn start_label(&self) -> Message {
        match self.chosen.history.subject {
            Subject::Term(..) => msg!("term-first-month"),
            Subject::Plan(_) => msg!("plans-from"),
        }
    }

    fn editing<'a>(&'a self, version: &'a Dated, is_copy: bool) -> Editing<'a> {
        Editing { history: &self.chosen.history, version, is_copy, energy: energy(self.visit) }
    }

    fn editor(&self, heading: Message, query: &str, editing: &Editing) -> Editor {
        let Self { visit, chosen, .. } = *self;
        let block = if editing.is_copy { &chosen.history.list } else { &editing.version.place };
        let Some(energy) = editing.energy() else {
            return chosen.editor(visit, heading, format!("version?{query}"), block);
        };
        let address = format!("plan?{query}");
        let mut page =
            chosen.editor(visit, heading, format!("{address}&energy={}", energy.key()), block);
        page.actions = other_energies(visit, &address, energy);
        page
    }

    /// `changed` has the inputs with the version as it was typed, and its first month.
    fn show(&self, mut page: Editor, changed: Option<(&Inputs, Month)>) -> Result<Reply> {
        let Subject::Term(_, term) = self.chosen.history.subject else {
            return page.show(self.visit);
        };
        let changed = changed.map(|(after, from)| (after, term.id.as_str(), from));
        page.prices = Some(Prices::new(self.visit, self.inputs, changed));
        page.show(self.visit)
    }
}
