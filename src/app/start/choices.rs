//! The presets as the pages offer them, and which notices they go into.

use serde::Serialize;

use crate::app::field::{Choice, Control, Field};
use crate::app::names::area_name;
use crate::app::visit::Visit;
use crate::inputs::presets::{HALVES, Kind, PRESETS, Preset};
use crate::message::msg;
use crate::pricing::Area;
use crate::problem::Problem;

/// In the order of the table's columns.
const KINDS: [Kind; 4] = [Kind::Free, Kind::High, Kind::Regulated, Kind::Legacy];

/// Answers to `notices`. Any other is the id of an overview, and no id has a space.
pub const ONE_OVERVIEW: &str = "one overview";
pub const ONE_EACH: &str = "one each";

#[derive(Serialize)]
pub struct AreaChoices {
    name: String,
    /// One for each column.
    presets: Vec<Option<Offer>>,
}

#[derive(Serialize)]
struct Offer {
    id: String,
    name: String,
    is_ticked: bool,
    /// That the utility has changed its terms since.
    caveat: Option<String>,
}

fn find(kind: Kind, area: Area) -> Option<&'static Preset> {
    let mut all = PRESETS.iter().chain(HALVES);
    all.find(|preset| preset.kind == kind && preset.area() == Some(area.key()))
}

fn is_ticked(visit: &Visit, preset: &Preset) -> bool {
    visit.all("preset").any(|id| id == preset.id())
}

pub fn by_area(visit: &Visit) -> Vec<AreaChoices> {
    Area::supplied().map(|area| choices_in(visit, area)).collect()
}

fn choices_in(visit: &Visit, area: Area) -> AreaChoices {
    AreaChoices {
        name: visit.say(area_name(area)),
        presets: KINDS.iter().map(|kind| Some(offer(visit, find(*kind, area)?))).collect(),
    }
}

fn offer(visit: &Visit, preset: &Preset) -> Offer {
    let form = match preset.kind {
        Kind::Free => "（自由料金）",
        Kind::Regulated => "（規制料金）",
        _ => "",
    };
    let caveat = |since| visit.say(msg!("start-superseded", month = visit.month_name(since)));
    Offer {
        id: preset.id(),
        name: format!("{}{form}", preset.name()),
        is_ticked: is_ticked(visit, preset),
        caveat: preset.superseded_in().map(caveat),
    }
}

/// From north to south. To have ticked none is an error of the form.
pub fn chosen(visit: &Visit) -> Vec<&'static Preset> {
    let chosen: Vec<_> = Area::supplied().flat_map(|area| chosen_in(visit, area)).collect();
    if chosen.is_empty() {
        visit.object("", Problem::of(msg!("choose-a-preset")));
    }
    chosen
}

/// Both halves together are the whole preset, whose tariffs share their values.
fn chosen_in(visit: &Visit, area: Area) -> Vec<&'static Preset> {
    let ticked = |kind| find(kind, area).filter(|preset| is_ticked(visit, preset));
    let low = match (ticked(Kind::Regulated), ticked(Kind::Free)) {
        (Some(_), Some(_)) => find(Kind::Low, area),
        (regulated, free) => regulated.or(free),
    };
    [low, ticked(Kind::Legacy), ticked(Kind::High)].into_iter().flatten().collect()
}

pub fn one_overview(visit: &Visit) -> Choice {
    Choice { value: ONE_OVERVIEW.into(), label: visit.say(msg!("start-one-overview")) }
}

pub fn one_each(visit: &Visit) -> Choice {
    Choice { value: ONE_EACH.into(), label: visit.say(msg!("start-one-each")) }
}

/// The first of the options is the default.
pub fn notices_field(visit: &Visit, options: Vec<Choice>) -> Field {
    let field =
        visit.form_field("notices", msg!("start-notices"), Control::Choice, &options[0].value);
    Field { options, ..field }
}
