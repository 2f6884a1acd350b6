//! 今月: what is owed, the month's inputs, and its prices as they are typed.

mod entries;
mod owed;
mod prices;
mod recording;

use serde::Serialize;

use self::entries::{Entries, Sections};
pub use self::entries::{fact_field, typed_facts};
use self::owed::Task;
use self::prices::Prices;
pub use self::prices::headlines;
pub use self::recording::{Overrides, policy};
use super::effects;
use super::reply::Reply;
use super::review::SignOffs;
use super::screen::Screen;
use super::visit::Visit;
use super::words::Worded;
use crate::change::Proposal;
use crate::inputs::edit::Lacking;
use crate::inputs::typed;
use crate::message::id_or_label;
use crate::notice::japanese;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::status::Due;
use crate::workspace::{Headlines, Standing, Workspace};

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
    sign_offs: SignOffs,
    /// Why it cannot be told how the month stands with its approval.
    sign_off_problems: Vec<Worded>,
    /// Whether this release knows values that the workspace lacks.
    offers_update: bool,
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
    let sign_offs = SignOffs::of_month(visit, &workspace, month, &status.notices);
    let page = Page {
        month,
        month_name: visit.tariff_month_name(inputs, month),
        month_field: visit.say(id_or_label(&month.to_string(), &japanese::month(month))),
        earlier: month - 1,
        later: month + 1,
        owed: owed::tasks(visit, inputs, &status),
        sign_off_problems: visit
            .problems(sign_offs.as_ref().err().into_iter().flat_map(|error| &error.problems)),
        sign_offs: sign_offs.unwrap_or_default(),
        offers_update: !Lacking::of(inputs).is_empty(),
        trial: trial_month(visit, &workspace, month),
        sections: Entries::of(visit, inputs, month).sections(),
        overrides: Overrides::of(visit),
        prices: headlines(visit, inputs, &status.headlines),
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
    let workspace = visit.shared_workspace()?;
    let entries = Entries::of(visit, &workspace.inputs, month);
    let mut answer = Supposed::default();
    if let Some(Proposal { after, .. }) = visit.suppose(&entries.change(policy(visit, true))) {
        answer.prices = Some(headlines(visit, &after.inputs, &Headlines::of(&after, month)));
        // No price can have rested on a value that was missing.
        if entries.overwrite_a_value() {
            answer.effects = effects::foreseen(visit, &after.inputs, &workspace.effects_of(&after));
        }
    }
    answer.objections = visit.objections();
    visit.page("month/supposed", answer)
}

pub fn save(visit: &Visit) -> Result<Reply> {
    let month = typed::month(visit.field("month"))?;
    let inputs = &visit.shared_workspace()?.inputs;
    let change = Entries::of(visit, inputs, month).change(policy(visit, false));
    let saved =
        if change.may_overwrite() { visit.submit(&change) } else { visit.submit_addition(&change) };
    let Some(Proposal { after, effects, .. }) = saved else { return show(visit) };
    let moves_an_edition = effects.iter().any(|effect| effect.standing != Standing::Unpublished);
    if moves_an_edition || !Headlines::of(&after, month).gaps.is_empty() {
        return visit.go(&format!("month?month={month}&done=saved"));
    }
    visit.go(&format!("review?month={month}&done=saved"))
}
