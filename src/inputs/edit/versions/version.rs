//! The whole form of a version of a term or a plan.

use toml_edit::{Item, Table};

use super::block::{Block, month_under};
use super::outline::{Group, Line, Outline, Role};
use super::plan::{self, Energy};
use super::term::term_outline;
use crate::inputs::changes::Changes;
use crate::inputs::edit::setting::Setting;
use crate::inputs::history::{Dated, History, Subject};
use crate::inputs::keys::{Holds, any_term, dated, fuel_term, named_term, provenance};
use crate::inputs::load::Inputs;
use crate::message::msg;
use crate::pricing::{Month, TermVersion};
use crate::problem::{Place, Problem};

/// A version that is corrected, or that a revision starts as a copy of.
pub struct Editing<'a> {
    pub history: &'a History<'a>,
    pub version: &'a Dated,
    pub is_copy: bool,
    /// For a plan that is to charge in another way.
    pub energy: Option<Energy>,
}

impl Editing<'_> {
    /// Its places go from the top of the block, and so suit the version and a copy alike.
    pub fn outline(&self, inputs: &Inputs) -> Result<Outline, Problem> {
        let Dated { period, place: block, .. } = self.version;
        let mut outline = Outline::default();
        let mut wording = Vec::new();
        match self.history.subject {
            Subject::Plan(plan) => {
                if let Some(energy) = self.energy() {
                    outline = plan::outline(inputs, block, plan.rates.terms(period.first), energy);
                }
            }
            Subject::Term(_, term) => {
                if let Some(version) = term.versions.version(period.first)
                    && let Some(terms) = &version.terms
                {
                    outline = term_outline(inputs, version);
                    self.offer_window_tick(&mut outline, terms);
                    wording = self.term_wording(terms);
                }
            }
        }
        wording.push(self.source(inputs)?);
        let wording = Group::new(msg!("term-wording"), vec![Line::new(Role::Fixed, wording)]);
        outline.groups.push(wording.extra_if(true));
        Ok(outline.moved(block, &self.top()))
    }

    /// The way to charge that a plan's form asks for. A term has none.
    pub fn energy(&self) -> Option<Energy> {
        let Subject::Plan(plan) = self.history.subject else { return None };
        self.energy.or(plan.rates.terms(self.version.period.first).map(Energy::of))
    }

    /// What its fields are named after.
    pub fn top(&self) -> Place {
        match self.history.subject {
            Subject::Term(..) => Place::file("term"),
            Subject::Plan(_) => Place::file("rates"),
        }
    }

    /// The version's `until`, if it has one.
    pub fn stated_end(&self, inputs: &Inputs) -> Result<Option<Month>, Problem> {
        Ok(month_under(&self.stored(inputs)?, dated::UNTIL))
    }

    fn stored(&self, inputs: &Inputs) -> Result<Table, Problem> {
        Block::at(&inputs.root, &mut Changes::default(), &self.version.place).table()
    }

    /// A revision has a source of its own.
    fn source(&self, inputs: &Inputs) -> Result<Setting, Problem> {
        let stored = self.stored(inputs)?;
        let source = stored.get(provenance::SOURCE.name).and_then(Item::as_str);
        let setting = Setting::of(provenance::SOURCE, &self.version.place).optional();
        Ok(setting.labelled(msg!("term-source")).holding(source.filter(|_| !self.is_copy)))
    }

    fn term_wording(&self, terms: &TermVersion) -> Vec<Setting> {
        let block = &self.version.place;
        let mut settings = Vec::new();
        if terms.label.is_some() {
            settings.push(Setting::of(named_term::LABEL, block).holding(terms.label.as_ref()));
        }
        settings
            .push(Setting::of(any_term::TEXT, block).holding_paragraphs(&terms.text).optional());
        if let Some(superseded) = &terms.superseded {
            let label =
                msg!("term-keep-superseded", month = self.history.month_name(superseded.since));
            settings.push(Setting::new(superseded.place.clone(), label, Holds::Flag));
        }
        settings
    }

    /// Under the first window, in a version that follows another.
    fn offer_window_tick(&self, outline: &mut Outline, terms: &TermVersion) {
        let first = self.version.period.first;
        if !self.is_copy && self.history.before(first).is_none() {
            return;
        }
        let has_window = |group: &&mut Group| {
            group.values().any(|it| it.place.key.passes_through(fuel_term::WINDOW.name))
        };
        let Some(group) = outline.groups.iter_mut().find(has_window) else { return };
        let place = self.version.place.under(any_term::WINDOW_MOVED_IN);
        let tick = Setting::new(place, msg!("term-window-is-meant"), Holds::Flag);
        let is_on = !self.is_copy && terms.window_moved_in == Some(first);
        group.lines.push(Line::new(Role::Fixed, [tick.holding_flag(is_on)]));
    }
}
