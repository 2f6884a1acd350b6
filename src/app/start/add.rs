//! Adding presets to a running workspace, and saying which notices have them.

use serde::Serialize;

use super::choices::{self, AreaChoices};
use crate::app::field::{Choice, Control, Field};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::change::presets::{self, AddPresets};
use crate::inputs::presets::OVERVIEW_FILE;
use crate::inputs::{Body, Notice, typed};
use crate::message::msg;
use crate::notice::japanese;
use crate::pricing::{Month, Tariff};
use crate::problem::Result;

#[derive(Serialize)]
struct Page {
    areas: Vec<AreaChoices>,
    notices: Field,
    from: Field,
}

#[derive(Serialize)]
struct Outcome {
    month: Month,
    listings: Vec<Listing>,
}

/// A tariff in a notice.
#[derive(Serialize)]
struct Listing {
    tariff: String,
    notice: String,
    from: String,
}

fn is_overview(notice: &Notice) -> bool {
    matches!(notice.body, Body::Overview(_))
}

pub fn show(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let month = workspace.opening_month();
    let join = |notice: &Notice| Choice {
        value: notice.id.clone(),
        label: visit.say(msg!("start-join-overview", name = notice.name_in(month))),
    };
    let running = workspace.inputs.notices.iter().filter(|notice| notice.period.last >= month);
    let mut options: Vec<Choice> = running.filter(|notice| is_overview(notice)).map(join).collect();
    if !visit.root.join(OVERVIEW_FILE).exists() {
        options.push(choices::one_overview(visit));
    }
    options.push(choices::one_each(visit));
    let page = Page {
        areas: choices::by_area(visit),
        notices: choices::notices_field(visit, options),
        from: visit.form_field("from", msg!("start-from"), Control::Month, japanese::month(month)),
    };
    visit.page("add-presets", page)
}

pub fn save(visit: &Visit) -> Result<Reply> {
    let change = AddPresets {
        presets: choices::chosen(visit),
        areas: Vec::new(),
        listing: match visit.field("notices") {
            choices::ONE_EACH => presets::Listing::OneEach,
            choices::ONE_OVERVIEW => presets::Listing::NewOverview,
            id => presets::Listing::Overview(id.into()),
        },
        from: visit.needed("from", typed::month),
        language: visit.session.language,
    };
    let Some(from) = visit.submit(&change).and(change.from) else { return show(visit) };
    let tariffs = Vec::from_iter(change.presets.iter().flat_map(|preset| preset.tariff_ids()));
    visit.go(&format!("added-presets?month={from}&done=saved&tariff={}", tariffs.join("&tariff=")))
}

/// Says what the files hold, and so cannot claim what was not done.
pub fn outcome(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let month = visit.month().unwrap_or_else(|| workspace.opening_month());
    let was_chosen = |tariff: &Tariff| visit.all("tariff").any(|id| id == tariff.id);
    let mut listings = Vec::new();
    for notice in &workspace.inputs.notices {
        for part in notice.parts().iter().filter(|part| was_chosen(&part.tariff)) {
            let months = part.period.overlap(notice.period);
            let Some(months) = months.filter(|months| months.last >= month) else { continue };
            listings.push(Listing {
                tariff: part.tariff.name.clone(),
                notice: notice.name_in(month).into(),
                from: visit.month_name(months.first),
            });
        }
    }
    visit.page("added-presets", Outcome { month, listings })
}
