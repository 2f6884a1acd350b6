//! What there is to check, gathered under ticks.

use indexmap::IndexSet;

use super::card::{Block, Card, Sharer, Until, holds, holds_any, path_of};
use super::facts;
use super::names::Names;
use crate::inputs::Inputs;
use crate::inputs::edit::unconfirmed_places;
use crate::inputs::edit::versions::{plan_settings, term_settings};
use crate::inputs::keys::row;
use crate::message::{Message, Said, msg};
use crate::pricing::{Entry, Month, Period, Plan, Subsidy, Tariff, Usage, Voltage};
use crate::problem::{Error, Place, Result};
use crate::workspace::Workspace;

/// A subsidy is announced for a season, which is asked about at once and not month by month.
const MONTHS_AHEAD: i32 = 3;

#[derive(Clone)]
pub enum Scope {
    /// What a month's notices rest on. With `every_tariff`, also the tariffs and plans that nothing
    /// casts doubt on.
    Month { month: Month, every_tariff: bool },
    /// All that is unconfirmed in any month, and the terms that nobody has seen to hold by now.
    Workspace,
    /// The same for the tariffs, plans and cards of these ids. A tariff or plan is always listed.
    Named(Vec<String>),
}

pub fn checklist(workspace: &Workspace, scope: &Scope) -> Result<Vec<Card>> {
    let mut cards = match scope {
        Scope::Month { month, every_tariff } => of_month(workspace, *month, *every_tariff),
        Scope::Workspace => of_workspace(workspace),
        Scope::Named(ids) => of_named(workspace, ids)?,
    };
    let names = Names::of(&workspace.inputs, &cards);
    for card in &mut cards {
        card.id = names.shortest(&card.id).to_owned();
    }
    Ok(cards)
}

fn of_month(workspace: &Workspace, month: Month, every_tariff: bool) -> Vec<Card> {
    let inputs = &workspace.inputs;
    let mut list = List { inputs, month, doubted: doubted_in(workspace, month), cards: Vec::new() };
    for tariff in inputs.tariffs_in(month) {
        list.add_tariff(tariff, every_tariff || until_of(tariff).has_lapsed(month));
    }
    for notice in workspace.notices_in(month) {
        // A tariff that has just left the notice may still give last month's figures.
        notice.tariffs().for_each(|tariff| list.add_tariff(tariff, false));
        for part in notice.parts() {
            let in_use = part.bills.terms(month).map(|customer| &customer.plan.name);
            for customer in part.bills.versions().iter().flat_map(|version| &version.terms) {
                let plan = &customer.plan;
                let is_wanted = every_tariff || has_lapsed(plan, month);
                list.add_plan(plan, is_wanted && in_use == Some(&plan.name));
            }
        }
    }
    let sold = Vec::from_iter(inputs.tariffs_in(month));
    list.add_facts(&sold, Period { first: month, last: month + MONTHS_AHEAD });
    list.cards
}

fn of_workspace(workspace: &Workspace) -> Vec<Card> {
    let mut list = List::of_every_mark(workspace);
    let List { inputs, month, .. } = list;
    // A tariff goes by the file that holds its terms, and not by one that includes it.
    let mut included_first = Vec::from_iter(inputs.tariffs.iter().map(AsRef::as_ref));
    included_first.sort_by_key(|tariff: &&Tariff| tariff.made_from.len());
    for tariff in &included_first {
        let is_sold = inputs.tariffs_in(month).any(|sold| sold.is_made_from(tariff.file_id()));
        list.add_tariff(tariff, is_sold && until_of(tariff).has_lapsed(month));
    }
    inputs.plans.iter().for_each(|(_, plan)| list.add_plan(plan, has_lapsed(plan, month)));
    list.add_facts(&included_first, Period::ALWAYS);
    list.cards
}

fn of_named(workspace: &Workspace, ids: &[String]) -> Result<Vec<Card>> {
    let mut list = List::of_every_mark(workspace);
    let inputs = list.inputs;
    let mut others = of_workspace(workspace);
    let names = Names::of(inputs, &others);
    let ids = Error::gather(ids.iter().map(|id| Ok(names.in_full(id, &others)?)))?;
    let is_named = |folder: &str, id: &str| ids.contains(&format!("{folder}/{id}"));

    let tariffs = inputs.tariffs.iter().map(AsRef::as_ref);
    let (named, unnamed): (Vec<&Tariff>, _) =
        tariffs.partition(|it| is_named("tariffs", &it.id) || is_named("tariffs", it.file_id()));
    named.iter().for_each(|tariff| list.add_tariff(tariff, true));
    list.add_sharers(&unnamed);

    let plans = inputs.plans.iter().filter(|(id, _)| is_named("plans", id));
    plans.for_each(|(_, plan)| list.add_plan(plan, true));
    others.retain(|card| card.until.is_none() && ids.iter().any(|id| card.answers_to(id)));
    list.cards.extend(others);
    Ok(list.cards)
}

/// The unconfirmed values in the month's calculations, which take in last month's figures.
///
/// `publish` refuses for no others. It names only one for each reason, and none while a value is lacking.
fn doubted_in(workspace: &Workspace, month: Month) -> Vec<Place> {
    let mut doubted = Vec::new();
    for notice in workspace.notices_in(month) {
        let calculation = workspace.calculate(notice, month, workspace.inputs.today);
        let params = calculation.sheet.entries().filter_map(Entry::param);
        let unconfirmed = params.filter(|param| param.unconfirmed.is_some());
        doubted.extend(unconfirmed.map(|param| param.place.clone()));
    }
    doubted
}

fn until_of(tariff: &Tariff) -> Until {
    Until::of(tariff.seen_until.as_ref(), &tariff.file())
}

/// A tariff without a `seen_until` takes the one that a file of its own gains.
fn goes_by(tariff: &Tariff, until: &Until) -> bool {
    match &tariff.seen_until {
        Some(_) => until_of(tariff).key() == until.key(),
        None => until.is_in_a_file_of(tariff),
    }
}

/// The areas of a file share a card, on which a block that one of them includes says whose it is.
fn in_area(title: Message, tariff: &Tariff, block: &Place) -> Message {
    match tariff.area.filter(|_| tariff.family.is_some() && *block.file != tariff.file()) {
        Some(area) => Message::joined([area.name(), title], " "),
        None => title,
    }
}

fn has_lapsed(plan: &Plan, month: Month) -> bool {
    plan.seen_until.as_ref().is_some_and(|seen| seen.month < month)
}

/// The cards while they are collected. No block stands on two.
struct List<'a> {
    inputs: &'a Inputs,
    /// A tick on a tariff or plan covers what is in force in this month, and what is doubted.
    month: Month,
    doubted: Vec<Place>,
    cards: Vec<Card>,
}

impl<'a> List<'a> {
    fn of_every_mark(workspace: &'a Workspace) -> Self {
        let inputs = &workspace.inputs;
        let mut doubted = unconfirmed_places(&inputs.root);
        // A subsidy's mark stays on for the voltages that nobody sells.
        doubted.retain(|place| inputs.subsidies.iter().all(|it| it.known_place.file != place.file));
        Self { inputs, month: workspace.opening_month(), doubted, cards: Vec::new() }
    }

    fn shows(&self, place: &Place) -> bool {
        self.cards.iter().flat_map(|card| &card.blocks).any(|block| holds(&block.place, place))
    }

    fn is_covered(&self, place: &Place, period: Period) -> bool {
        period.contains(self.month) || holds_any(place, &self.doubted)
    }

    /// Unless it `is_wanted`, only if it has something doubted that no card shows yet.
    fn add_tariff(&mut self, tariff: &Tariff, is_wanted: bool) {
        let versions = tariff.terms.iter().flat_map(|term| term.versions.versions());
        let rows = tariff.rows.iter().map(|row| &row.place);
        let mut places = versions.map(|version| &version.place).chain(rows);
        if !is_wanted && !places.any(|it| holds_any(it, &self.doubted) && !self.shows(it)) {
            return;
        }
        let until = until_of(tariff);
        let sharing =
            self.inputs.tariffs_in(self.month).filter(|it| until_of(it).key() == until.key());
        let names: IndexSet<&str> = sharing.chain([tariff]).map(Tariff::family_name).collect();
        self.add_to_file(Message::joined(names, ", "), until, self.blocks_of(tariff));
    }

    /// Gives each card those of the `unnamed` tariffs that go by its `seen_until`.
    fn add_sharers(&mut self, unnamed: &[&Tariff]) {
        let mut cards = std::mem::take(&mut self.cards);
        for card in &mut cards {
            let Some(until) = &mut card.until else { continue };
            let mut shown = Vec::from_iter(card.blocks.iter().map(|block| block.place.clone()));
            let mut sharers = Vec::new();
            for tariff in unnamed.iter().filter(|tariff| goes_by(tariff, until)) {
                let mut blocks = self.blocks_of(tariff);
                blocks.retain(|block| !holds_any(&block.place, &shown));
                shown.extend(blocks.iter().map(|block| block.place.clone()));
                sharers.push(Sharer { id: tariff.id.clone(), name: tariff.name.clone(), blocks });
            }
            until.sharers = sharers;
        }
        self.cards = cards;
    }

    fn blocks_of(&self, tariff: &Tariff) -> Vec<Block> {
        let mut blocks = Vec::new();
        for term in &tariff.terms {
            for version in term.versions.versions() {
                if version.terms.is_some() && self.is_covered(&version.place, version.period) {
                    let months = version.period.in_words(tariff.month_kind);
                    let title = msg!("key-of-owner", name = term.name(), owner = months);
                    let title = in_area(title, tariff, &version.place);
                    let settings = term_settings(self.inputs, version);
                    blocks.push(Block::new(&version.place, Some(title), settings));
                }
            }
        }
        for row in tariff.rows.iter().filter(|row| self.is_covered(&row.place, row.period)) {
            if let Usage::Deemed(kwh) = &row.usage {
                let settings = vec![facts::setting(row::DEEMED_KWH, kwh)];
                blocks.push(Block::new(
                    &row.place,
                    Some(in_area(row.title().said(), tariff, &row.place)),
                    settings,
                ));
            }
        }
        blocks
    }

    fn add_plan(&mut self, plan: &Plan, is_wanted: bool) {
        let mut versions = Vec::from_iter(plan.rates.versions());
        let Some(until) =
            versions.first().map(|it| Until::of(plan.seen_until.as_ref(), &it.place.file))
        else {
            return;
        };
        versions.retain(|it| it.terms.is_some() && self.is_covered(&it.place, it.period));
        if is_wanted || versions.iter().any(|version| holds_any(&version.place, &self.doubted)) {
            let blocks = versions.into_iter().map(|version| {
                let settings = plan_settings(self.inputs, version);
                Block::new(&version.place, Some(version.period.as_billed()), settings)
            });
            self.add_to_file(plan.name.said(), until, blocks.collect());
        }
    }

    /// Tariffs that share a `seen_until` share a card.
    fn add_to_file(&mut self, title: Message, until: Until, mut blocks: Vec<Block>) {
        blocks.retain(|block| !self.shows(&block.place));
        let key = until.key();
        if let Some(card) = self.cards.iter_mut().find(|card| card.key == key) {
            card.blocks.extend(blocks);
        } else if !blocks.is_empty() || until.stated.is_some() {
            let id = path_of(&until.place).into();
            self.cards.push(Card { key, id, title, blocks, until: Some(until) });
        }
    }

    /// With the subsidies' rates that the tariffs which are `sold` will get in the months `ahead`.
    fn add_facts(&mut self, sold: &[&Tariff], ahead: Period) {
        let kind = self.inputs.month_kind(self.month);
        self.cards.extend(facts::cards(self.inputs, kind, &self.doubted));
        for subsidy in &self.inputs.subsidies {
            let voltages = voltages_sold(sold, subsidy, ahead);
            for version in subsidy.rates.versions() {
                self.cards.extend(facts::subsidy_rates(subsidy, version, |voltage, rate| {
                    let is_sold = version.period.overlaps(ahead) && voltages.contains(&voltage);
                    is_sold || holds_any(&rate.place, &self.doubted)
                }));
            }
        }
        self.add_the_rest();
    }

    /// A value that no form knows is shown with the whole block that it stands in.
    fn add_the_rest(&mut self) {
        for place in std::mem::take(&mut self.doubted) {
            if !self.shows(&place) {
                let file = Place::file(place.file.clone());
                let table = place.parent();
                let block = table.key.steps().iter().take(2).fold(file, |it, step| it.under(step));
                let block = Block::new(&block, None, Vec::new());
                self.cards.push(Card::alone(msg!("confirm-other-values"), None, block));
            }
        }
    }
}

fn voltages_sold(tariffs: &[&Tariff], subsidy: &Subsidy, months: Period) -> Vec<Voltage> {
    let rows = tariffs.iter().filter(|it| it.gets(&subsidy.id)).flat_map(|tariff| &tariff.rows);
    rows.filter(|row| row.period.overlaps(months)).map(|row| row.voltage).collect()
}
