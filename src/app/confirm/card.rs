//! What there is to check in a month, gathered under ticks.

use indexmap::IndexSet;

use super::block::{Block, holds, holds_any};
use super::{facts, plan};
use crate::app::names::{months_name, qualified, term_name};
use crate::app::setting::Setting;
use crate::app::terms::settings_of;
use crate::app::visit::Visit;
use crate::inputs::ranges;
use crate::message::{Message, Said, msg};
use crate::pricing::{Entry, Month, Param, Period, Plan, SeenUntil, Tariff, Usage};
use crate::problem::Place;
use crate::workspace::Workspace;

/// All that one tick covers.
pub struct Card {
    pub id: String,
    pub title: Message,
    pub blocks: Vec<Block>,
    /// Tariffs and plans hold until further notice, so their tick says for how long.
    pub until: Option<Until>,
}

/// A file's `seen_until`, which it may lack.
pub struct Until {
    pub place: Place,
    pub stated: Option<Month>,
}

impl Until {
    fn of(seen: Option<&SeenUntil>, file: &str) -> Self {
        let absent = || Place::file(file).under("seen_until");
        Self {
            place: seen.map_or_else(absent, |seen| seen.place.clone()),
            stated: seen.map(|seen| seen.month),
        }
    }

    fn of_tariff(tariff: &Tariff) -> Self {
        Self::of(tariff.seen_until.as_ref(), &tariff.file())
    }

    pub fn name(&self) -> String {
        format!("{}/seen_until", self.place.file)
    }
}

pub fn all(visit: &Visit, workspace: &Workspace, month: Month) -> Vec<Card> {
    let mut list =
        List { visit, workspace, month, doubted: doubted(workspace, month), cards: Vec::new() };
    for notice in workspace.notices_in(month) {
        notice.tariffs_in(month).for_each(|tariff| list.add_tariff(tariff));
    }
    for notice in workspace.notices_in(month) {
        // A tariff that has just left the notice may still give last month's figures.
        notice.tariffs().for_each(|tariff| list.add_doubted_tariff(tariff));
        for part in notice.parts() {
            let customers = part.bills.versions().iter().flat_map(|version| &version.terms);
            let in_use = part.bills.terms(month).map(|customer| &customer.plan.name);
            customers.for_each(|customer| {
                list.add_plan(&customer.plan, in_use == Some(&customer.plan.name))
            });
        }
    }
    for block in facts::blocks(&workspace.inputs, month, &list.doubted) {
        list.add_alone(block);
    }
    list.add_the_rest();
    list.cards
}

/// The unconfirmed values in the month's calculations, which take in last month's figures.
///
/// `publish` refuses for no others. It names only one for each reason, and none while a value is lacking.
fn doubted(workspace: &Workspace, month: Month) -> Vec<Param> {
    let mut doubted = Vec::new();
    for notice in workspace.notices_in(month) {
        let calculation = workspace.calculate(notice, month, workspace.inputs.today);
        let params = calculation.sheet.entries().filter_map(Entry::param);
        doubted.extend(params.filter(|param| param.unconfirmed.is_some()).cloned());
    }
    doubted
}

/// The cards while they are collected. No block stands on two.
struct List<'a> {
    visit: &'a Visit<'a>,
    workspace: &'a Workspace,
    month: Month,
    doubted: Vec<Param>,
    cards: Vec<Card>,
}

impl List<'_> {
    fn shows(&self, place: &Place) -> bool {
        self.cards.iter().flat_map(|card| &card.blocks).any(|block| holds(&block.place, place))
    }

    fn needs_a_look(&self, seen: Option<&SeenUntil>) -> bool {
        self.visit.has("all") || seen.is_some_and(|seen| seen.month < self.month)
    }

    /// Whether a tick on its tariff or plan covers a block.
    fn is_covered(&self, place: &Place, period: Period) -> bool {
        period.contains(self.month) || holds_any(place, &self.doubted)
    }

    fn add_tariff(&mut self, tariff: &Tariff) {
        if self.needs_a_look(tariff.seen_until.as_ref()) {
            self.add_terms(tariff);
        } else {
            self.add_doubted_tariff(tariff);
        }
    }

    fn add_doubted_tariff(&mut self, tariff: &Tariff) {
        let versions = tariff.terms.iter().flat_map(|term| term.versions.versions());
        let rows = tariff.rows.iter().map(|row| &row.place);
        let mut places = versions.map(|version| &version.place).chain(rows);
        if places.any(|place| holds_any(place, &self.doubted) && !self.shows(place)) {
            self.add_terms(tariff);
        }
    }

    fn add_terms(&mut self, tariff: &Tariff) {
        let until = Until::of_tariff(tariff);
        let issued = self.workspace.inputs.tariffs_in(self.month);
        let sharing = issued.filter(|other| Until::of_tariff(other).name() == until.name());
        let names: IndexSet<&str> = sharing.chain([tariff]).map(Tariff::family_name).collect();
        let title = Vec::from_iter(names).join("、");
        let blocks = self.blocks_of(tariff);
        self.add_to_file(&title, until, blocks);
    }

    fn blocks_of(&self, tariff: &Tariff) -> Vec<Block> {
        let mut blocks = Vec::new();
        for term in &tariff.terms {
            for version in term.versions.versions() {
                if version.terms.is_some() && self.is_covered(&version.place, version.period) {
                    let title =
                        qualified(term_name(term), months_name(version.period, tariff.month_kind));
                    let settings =
                        settings_of(&self.workspace.inputs, version, self.visit.session.language);
                    blocks.push(Block::new(&version.place, title, settings));
                }
            }
        }
        for row in tariff.rows.iter().filter(|row| self.is_covered(&row.place, row.period)) {
            if let Usage::Deemed(kwh) = &row.usage {
                let setting =
                    Setting::of_param(kwh, msg!("confirm-deemed-kwh"), ranges::DEEMED_KWH);
                blocks.push(Block::new(&row.place, row.title().said(), vec![setting.unit("kWh")]));
            }
        }
        blocks
    }

    fn add_plan(&mut self, plan: &Plan, is_in_use: bool) {
        let mut versions = Vec::from_iter(plan.rates.versions());
        versions.retain(|version| self.is_covered(&version.place, version.period));
        let Some(first) = versions.first() else { return };
        let is_doubted = versions.iter().any(|version| holds_any(&version.place, &self.doubted));
        if is_doubted || (is_in_use && self.needs_a_look(plan.seen_until.as_ref())) {
            let until = Until::of(plan.seen_until.as_ref(), &first.place.file);
            self.add_to_file(
                &plan.name,
                until,
                versions.into_iter().filter_map(plan::block).collect(),
            );
        }
    }

    /// Tariffs that share a `seen_until` share a card.
    fn add_to_file(&mut self, name: &str, until: Until, mut blocks: Vec<Block>) {
        blocks.retain(|block| !self.shows(&block.place));
        let id = until.name();
        if let Some(card) = self.cards.iter_mut().find(|card| card.id == id) {
            card.blocks.extend(blocks);
        } else if !blocks.is_empty() || until.stated.is_some() {
            self.cards.push(Card { id, title: name.said(), blocks, until: Some(until) });
        }
    }

    fn add_alone(&mut self, mut block: Block) {
        let id = format!("{}/{}", block.place.file, block.place.key.as_str());
        let title = std::mem::replace(&mut block.title, "".said());
        self.cards.push(Card { id, title, blocks: vec![block], until: None });
    }

    /// A value that no form knows is shown with the whole block that it stands in.
    fn add_the_rest(&mut self) {
        for param in std::mem::take(&mut self.doubted) {
            if !self.shows(&param.place) {
                let steps = param.place.key.steps();
                let file = Place::file(param.place.file.clone());
                let block = steps.iter().take(2).fold(file, |place, step| place.under(step));
                self.add_alone(Block::new(&block, msg!("confirm-other-values"), Vec::new()));
            }
        }
    }
}
