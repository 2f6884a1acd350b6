//! 公表済み: the editions and withdrawals, what is to be decided about them, and the proof.

mod decisions;
mod editions;
pub mod hand_over;
mod proof;
pub mod withdraw;

use chrono::NaiveDate;
use serde::Serialize;

pub use self::decisions::accept;
use self::decisions::{Correction, OpenWithdrawal};
use self::editions::Editions;
use self::proof::Proof;
use super::reply::{Reply, encoded};
use super::screen::Screen;
use super::visit::Visit;
use crate::inputs::Inputs;
use crate::message::id_or_label;
use crate::notice::japanese;
use crate::pricing::Month;
use crate::problem::Result;

pub const SCREENS: &[Screen] = &[
    Screen::page("archive", show),
    Screen::action("accept", accept),
    Screen::page("withdraw", withdraw::ask),
    Screen::action("withdraw", withdraw::withdraw),
    Screen::page("hand-over", hand_over::show),
    Screen::action("hand-over", hand_over::reconcile),
    Screen::page("export", hand_over::download),
];

#[derive(Serialize)]
struct ArchivePage {
    corrections: Vec<Correction>,
    withdrawals: Vec<OpenWithdrawal>,
    /// Only when it is asked for, since it reads every record.
    proof: Option<Proof>,
    editions: Editions,
}

/// One notice in one month, as a page names it and links to it.
#[derive(Serialize)]
struct Issue {
    month: Month,
    month_name: String,
    notice: String,
    /// The notice's id, as a part of an address.
    link: String,
    name: String,
}

pub fn show(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let page = ArchivePage {
        corrections: decisions::corrections(visit, &workspace)?,
        withdrawals: decisions::open_withdrawals(visit, &workspace)?,
        proof: visit.has("check").then(|| Proof::of(visit, &workspace)).transpose()?,
        editions: Editions::of(visit, &workspace)?,
    };
    visit.page("archive/index", page)
}

impl Issue {
    fn new(visit: &Visit, inputs: &Inputs, id: &str, month: Month) -> Self {
        let notice = inputs.notice(id).ok();
        let month_name = match notice {
            Some(notice) => japanese::tariff_month(month, notice.month_kind()),
            None => japanese::billing_month(month),
        };
        Self {
            month,
            month_name: visit.say(id_or_label(&month.to_string(), &month_name)),
            notice: id.into(),
            link: encoded(id),
            name: notice.map_or(id, |notice| notice.name_in(month)).into(),
        }
    }
}

fn day_name(visit: &Visit, day: NaiveDate) -> String {
    visit.say(id_or_label(&day.to_string(), &japanese::date(day)))
}
