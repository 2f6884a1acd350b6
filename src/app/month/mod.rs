//! 今月: what is owed, the month's inputs, and its prices as they are typed.

mod entries;
mod owed;
mod prices;
mod recording;

use serde::Serialize;

use self::entries::{Entries, Sections};
pub use self::entries::{series_name, window_name};
use self::owed::Task;
use self::prices::Prices;
pub use self::prices::headlines;
pub use self::recording::{Overrides, announce, effects_in_words, recording};
use super::reply::Reply;
use super::screen::Screen;
use super::visit::Visit;
use super::words::Worded;
use crate::inputs::{Inputs, typed};
use crate::message::id_or_label;
use crate::notice::japanese;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::status::Due;
use crate::workspace::{Headlines, Standing, Workspace, add};

pub const SCREENS: &[Screen] = &[
    Screen::page("month", show),
    Screen::action("month", save),
    Screen::action("what-if", what_if),
];

#[derive(Serialize)]
struct Page {
    month: Month,
    month_name: String,
    /// The month as one would type it.
    month_field: String,
    earlier: Month,
    later: Month,
    owed: Vec<Task>,
    /// A past month with prices, on which to try things before the first edition.
    trial: Option<NamedMonth>,
    #[serde(flatten)]
    sections: Sections,
    overrides: Overrides,
    prices: Prices,
    notices: Vec<NoticeState>,
    /// Whether any notice has its prices.
    can_review: bool,
}

#[derive(Serialize)]
struct NamedMonth {
    month: Month,
    name: String,
}

#[derive(Serialize)]
struct NoticeState {
    name: String,
    state: String,
    is_published: bool,
    is_ready: bool,
}

/// The answer to a keystroke.
#[derive(Default, Serialize)]
struct Supposed {
    prices: Option<Prices>,
    /// What saving would do to the notices.
    effects: Vec<String>,
    objections: Vec<Worded>,
}

pub fn show(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let inputs = &workspace.inputs;
    let status = workspace.status(visit.month(), &visit.findings(&workspace))?;
    let month = status.month;
    let page = Page {
        month,
        month_name: visit.tariff_month_name(inputs, month),
        month_field: visit.say(id_or_label(&month.to_string(), &japanese::month(month))),
        earlier: month - 1,
        later: month + 1,
        owed: owed::tasks(visit, inputs, &status),
        trial: trial_month(visit, &workspace, month),
        sections: Entries::of(visit, inputs, month).sections(),
        overrides: Overrides::of(visit),
        prices: headlines(visit, &status.headlines),
        notices: status.notices.iter().map(|due| NoticeState::of(visit, due)).collect(),
        can_review: status.notices.iter().any(|due| due.is_priced),
    };
    visit.page("month", page)
}

fn trial_month(visit: &Visit, workspace: &Workspace, shown: Month) -> Option<NamedMonth> {
    if !workspace.archive.index.editions.is_empty() {
        return None;
    }
    let month = workspace.inputs.latest_month(&[]).ok().filter(|priced| *priced < shown)?;
    Some(NamedMonth { month, name: visit.tariff_month_name(&workspace.inputs, month) })
}

impl NoticeState {
    fn of(visit: &Visit, due: &Due) -> Self {
        Self {
            name: due.name.clone(),
            state: visit.say(due.state()),
            is_published: due.edition.is_some(),
            is_ready: due.is_ready(),
        }
    }
}

pub fn what_if(visit: &Visit) -> Result<Reply> {
    let month = typed::month(visit.field("month"))?;
    let inputs = Inputs::load(&visit.root, visit.today)?;
    let entries = Entries::of(visit, &inputs, month);
    let request = entries.request(recording(visit, true));
    let mut answer = Supposed::default();
    if let Some(after) = visit.attempt(|| request.supposed(&inputs)) {
        answer.prices = Some(headlines(visit, &Headlines::of(&after, month)));
        // No price can have rested on a value that was missing.
        if entries.overwrite_a_value() {
            answer.effects = effects_in_words(visit, &inputs, &request.effects(&inputs, &after));
        }
    }
    answer.objections = visit.objections();
    visit.page("month/supposed", answer)
}

pub fn save(visit: &Visit) -> Result<Reply> {
    let month = typed::month(visit.field("month"))?;
    let inputs = Inputs::load(&visit.root, visit.today)?;
    let request = Entries::of(visit, &inputs, month).request(recording(visit, false));
    let Some(report) = visit.attempt(|| add::add(&visit.root, visit.today, &request)) else {
        return show(visit);
    };
    announce(visit, &inputs, &report.effects);
    let moves_an_edition =
        report.effects.iter().any(|effect| effect.standing != Standing::Unpublished);
    if moves_an_edition || !report.headlines.gaps.is_empty() {
        return visit.go(&format!("month?month={month}&done=saved"));
    }
    visit.go(&format!("review?month={month}&done=saved"))
}
