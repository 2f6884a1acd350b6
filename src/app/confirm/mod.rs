//! 約款との照合: every value that a month rests on and that nobody has vouched for, to correct and tick off.

mod block;
mod card;
mod facts;
mod plan;

use serde::Serialize;

use super::field::{Control, Field};
use super::reply::Reply;
use super::screen::Screen;
use super::setting;
use super::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::typed;
use crate::message::msg;
use crate::notice::japanese;
use crate::pricing::Month;
use crate::problem::{Problem, Result};
use block::BlockView;
use card::{Card, Until};

pub const SCREENS: &[Screen] = &[Screen::page("confirm", show), Screen::action("confirm", save)];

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

pub fn show(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let month = visit.month().unwrap_or_else(|| workspace.opening_month());
    let cards = card::all(visit, &workspace, month);
    let mut areas = workspace.inputs.tariffs_in(month).filter_map(|tariff| tariff.area);
    let page = Page {
        month,
        month_name: visit.tariff_month_name(&workspace.inputs, month),
        all: visit.has("all"),
        has_editions: !workspace.archive.index.editions.is_empty(),
        in_okinawa: areas.any(|area| area.key() == "okinawa"),
        cards: cards.iter().map(|card| view(visit, card, month)).collect::<Result<_>>()?,
    };
    visit.page("confirm", page)
}

fn view(visit: &Visit, card: &Card, month: Month) -> Result<CardView> {
    Ok(CardView {
        id: card.id.clone(),
        title: visit.say(card.title.clone()),
        blocks: card.blocks.iter().map(|block| block.view(visit)).collect::<Result<_>>()?,
        until: card.until.as_ref().map(|until| until_field(visit, until, month)),
        is_ticked: is_ticked(visit, card),
    })
}

fn is_ticked(visit: &Visit, card: &Card) -> bool {
    visit.all("confirmed").any(|id| id == card.id)
}

fn until_field(visit: &Visit, until: &Until, month: Month) -> Field {
    let proposed = until.stated.map(|stated| japanese::month(stated.max(next_march(month))));
    let label = msg!("confirm-until");
    let field =
        visit.form_field(&until.name(), label, Control::Month, proposed.unwrap_or_default());
    Field { help: Some(visit.say(msg!("confirm-until-help"))), ..field }
}

/// Terms are mostly revised in April.
fn next_march(month: Month) -> Month {
    month + (12 - (month.number() as i32 + 9) % 12)
}

pub fn save(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let month = visit.month().unwrap_or_else(|| workspace.opening_month());
    let mut edits = Vec::new();
    for card in card::all(visit, &workspace, month) {
        let is_ticked = is_ticked(visit, &card);
        for block in &card.blocks {
            edits.extend(setting::edits(&block.settings, visit));
            if is_ticked {
                edits.extend(block.confirmation(&visit.root)?);
            }
        }
        match &card.until {
            Some(until) if is_ticked => edits.extend(until_edit(visit, until, month)),
            Some(until) if visit.is_edited(&until.name()) => {
                visit.object(&until.name(), Problem::of(msg!("confirm-until-needs-tick")));
            }
            _ => {}
        }
    }
    if !visit.save(&edits) {
        return show(visit);
    }
    let done = if edits.is_empty() { "" } else { "&done=saved" };
    visit.go(&format!("month?month={month}{done}"))
}

/// A blank means that the user does not want to be asked again.
fn until_edit(visit: &Visit, until: &Until, month: Month) -> Option<Edit> {
    let name = until.name();
    if !visit.has(&name) {
        return Some(Edit::Remove(until.place.clone()));
    }
    let last = visit.parsed(&name, typed::month)?;
    if last < month {
        let too_early = msg!("confirm-until-is-early", month = visit.month_name(month));
        visit.object(&name, Problem::of(too_early));
    }
    Some(Edit::Set(until.place.clone(), last.to_string().into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_proposed_end_is_the_first_march_after_the_month() {
        for (month, march) in
            [("2026-02", "2026-03"), ("2026-03", "2027-03"), ("2026-04", "2027-03")]
        {
            assert_eq!(next_march(month.parse().unwrap()).to_string(), march);
        }
    }
}
