//! 約款との照合: every value that a month rests on and that nobody has vouched for, to correct and tick off.

use serde::Serialize;

use super::field::Field;
use super::form::month_field;
use super::reply::Reply;
use super::screen::Screen;
use super::visit::Visit;
use crate::change::confirm::{Block, Card, Confirm, Holding, Scope, Until, checklist};
use crate::inputs::edit::Marked;
use crate::inputs::{doubt, typed};
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::{Problem, Result};

pub const SCREENS: &[Screen] = &[Screen::form("confirm", page)];

#[derive(Serialize)]
struct Page {
    month: Month,
    month_name: String,
    /// Whether the tariffs that need no checking are shown too.
    all: bool,
    has_editions: bool,
    in_okinawa: bool,
    cards: Vec<CardView>,
}

#[derive(Serialize)]
struct CardView {
    id: String,
    title: String,
    blocks: Vec<BlockView>,
    until: Option<Field>,
    is_ticked: bool,
}

#[derive(Serialize)]
struct BlockView {
    title: Option<String>,
    sources: Vec<String>,
    doubts: Vec<String>,
    fields: Vec<Field>,
    as_written: String,
}

fn page(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let month = visit.month().unwrap_or_else(|| workspace.opening_month());
    let scope = Scope::Month { month, every_tariff: visit.has("all") };
    let cards = checklist(&workspace, &scope)?;
    if visit.form.is_post
        && let Some(saved) = visit.submit(&change(visit, scope, &cards))
    {
        let done = if saved.files().next().is_some() { "&done=saved" } else { "" };
        return visit.go(&format!("month?month={month}{done}"));
    }
    let mut areas = workspace.inputs.tariffs_in(month).filter_map(|tariff| tariff.area);
    let page = Page {
        month,
        month_name: visit.tariff_month_name(&workspace.inputs, month),
        all: visit.has("all"),
        has_editions: !workspace.archive.index.editions.is_empty(),
        in_okinawa: areas.any(|area| area.key() == "okinawa"),
        cards: cards.iter().map(|card| CardView::of(visit, card, month)).collect::<Result<_>>()?,
    };
    visit.page("confirm", page)
}

fn change(visit: &Visit, scope: Scope, cards: &[Card]) -> Confirm {
    let (ticked, others): (Vec<&Card>, _) = cards.iter().partition(|card| is_ticked(visit, card));
    for card in others.iter().filter(|card| visit.is_edited(&card.key)) {
        visit.object(&card.key, Problem::of(msg!("confirm-until-needs-tick")));
    }
    let holding = |key| visit.parsed(key, typed::month).map_or(Holding::ForGood, Holding::Until);
    let settings = cards.iter().flat_map(|card| &card.blocks).flat_map(|block| &block.settings);
    Confirm {
        scope,
        corrections: visit.edited_entries(settings),
        ticks: ticked.iter().map(|card| (card.key.clone(), holding(&card.key))).collect(),
    }
}

fn is_ticked(visit: &Visit, card: &Card) -> bool {
    visit.all("confirmed").any(|key| key == card.key)
}

impl CardView {
    fn of(visit: &Visit, card: &Card, month: Month) -> Result<Self> {
        let until_field = |until: &Until| Field {
            help: Some(visit.say(msg!("confirm-until-help"))),
            ..month_field(visit, &card.key, msg!("confirm-until"), until.proposed(month))
        };
        Ok(Self {
            id: card.key.clone(),
            title: visit.say(&card.title),
            blocks: card.blocks.iter().map(|it| BlockView::of(visit, it)).collect::<Result<_>>()?,
            until: card.until.as_ref().map(until_field),
            is_ticked: is_ticked(visit, card),
        })
    }
}

impl BlockView {
    fn of(visit: &Visit, block: &Block) -> Result<Self> {
        let marked = Marked::at(&visit.root, &block.place)?;
        Ok(Self {
            title: block.title.as_ref().map(|title| visit.say(title)),
            sources: marked.sources().into_iter().map(String::from).collect(),
            doubts: marked.doubts().into_iter().map(|why| visit.say(doubt(why))).collect(),
            fields: visit.fields_for(&block.settings),
            as_written: marked.as_written(),
        })
    }
}
