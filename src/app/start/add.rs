//! Adding presets to a running workspace, and saying which notices have them.

use serde::Serialize;

use super::choices::{self, AreaChoices};
use crate::app::field::{Choice, Control, Field};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::presets::OVERVIEW_FILE;
use crate::inputs::{Body, Inputs, Notice, changes, typed};
use crate::message::msg;
use crate::notice::japanese;
use crate::pricing::{Month, Period, Tariff};
use crate::problem::{Place, Problem, Result};
use crate::workspace::Workspace;
use crate::workspace::init::{self, Files};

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
    let workspace = visit.workspace()?;
    let request = init::Request {
        language: visit.session.language,
        presets: choices::chosen(visit),
        areas: Vec::new(),
        overview: visit.field("notices") != choices::ONE_EACH,
        name: None,
        sample: false,
    };
    let from = visit.needed("from", typed::month);
    let Some(from) = from.filter(|_| visit.is_sound()) else { return show(visit) };
    let tariffs: Vec<String> =
        request.presets.iter().flat_map(|preset| preset.tariff_ids()).collect();

    let mut files = request.files(&[]);
    files.retain(|name, _| name.starts_with("inputs/"));
    let mut edits = Vec::new();
    if ![choices::ONE_OVERVIEW, choices::ONE_EACH].contains(&visit.field("notices")) {
        let overview = workspace.inputs.notice(visit.field("notices"))?;
        files.remove(OVERVIEW_FILE);
        refuse_published_months(visit, &workspace, overview, from);
        edits = joining(overview, &tariffs, from);
    }
    let (kept, new): (Files, Files) =
        files.into_iter().partition(|(name, _)| visit.root.join(name).exists());
    if edits.is_empty() && !new.keys().any(|name| is_notice_file(name)) {
        visit.object("", Problem::of(msg!("start-nothing-to-add")));
    }
    edits.extend(creating(&new, from));

    if !visit.save(&edits) {
        return show(visit);
    }
    let _lock = Inputs::lock(&visit.root)?;
    init::supplement(&visit.root, visit.today, &new, &kept)?;
    visit.go(&format!("added-presets?month={from}&done=saved&tariff={}", tariffs.join("&tariff=")))
}

fn is_notice_file(name: &str) -> bool {
    name.starts_with("inputs/notices/")
}

fn refuse_published_months(visit: &Visit, workspace: &Workspace, overview: &Notice, from: Month) {
    let latest = workspace.archive.published_months(&overview.id).pop();
    if let Some(latest) = latest.filter(|latest| *latest >= from) {
        let month = visit.month_name(latest);
        visit.object("from", Problem::of(msg!("start-month-is-published", month)));
    }
}

/// Lists in an overview, from a month on, those of the tariffs that it lacks.
fn joining(overview: &Notice, tariffs: &[String], from: Month) -> Vec<Edit> {
    let ahead = Period { first: from, last: Month::OPEN };
    let is_listed = |id: &str| {
        overview.parts().iter().any(|part| part.tariff.id == id && part.period.overlaps(ahead))
    };
    let list = Place::file(overview.place.file.clone()).under("tariffs");
    let item =
        |id: &str| changes::block([("tariff", id.into()), ("from", from.to_string().into())]);
    let lacking = tariffs.iter().filter(|id| !is_listed(id));
    lacking.map(|id| Edit::AddBlock(list.clone(), item(id))).collect()
}

/// The new notices start in `from`.
fn creating(files: &Files, from: Month) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (file, text) in files {
        edits.push(Edit::Create { file: file.clone(), text: text.clone() });
        if is_notice_file(file) {
            edits
                .push(Edit::Set(Place::file(file.as_str()).under("from"), from.to_string().into()));
        }
    }
    edits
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
