//! What is under review, as every link and form of the review carries it.

use chrono::NaiveDate;
use serde::Serialize;

use crate::app::reply::encoded;
use crate::app::visit::Visit;
use crate::inputs::typed;
use crate::message::msg;
use crate::pricing::{Month, Period};
use crate::problem::Problem;
use crate::render::font;
use crate::workspace::Workspace;
use crate::workspace::publish::Request;

#[derive(Serialize)]
pub struct Selection {
    pub month: Month,
    /// The notices' ids. None stands for all.
    pub only: Vec<String>,
    /// The date of issue, if it is not today.
    pub date: Option<NaiveDate>,
    /// Why it is corrected.
    pub reason: Option<String>,
}

impl Selection {
    pub fn sent(visit: &Visit, workspace: &Workspace) -> Self {
        Self::in_month(visit, visit.month().unwrap_or_else(|| workspace.due_month()))
    }

    /// The same for approving or publishing, where a correction needs its reason.
    pub fn to_issue(visit: &Visit, workspace: &Workspace) -> Self {
        // The review has that field only for a correction.
        if visit.was_sent("reason") && !visit.has("reason") {
            visit.object("reason", Problem::of(msg!("field-is-needed")));
        }
        Self::sent(visit, workspace)
    }

    pub fn in_month(visit: &Visit, month: Month) -> Self {
        Self {
            month,
            only: visit.all("only").map(Into::into).collect(),
            date: visit.parsed("date", typed::date).filter(|date| *date != visit.today),
            reason: visit.parsed("reason", printed_reason),
        }
    }

    /// What follows the `?` of an address.
    pub fn query(&self) -> String {
        let mut query = format!("month={}", self.month);
        query.extend(self.only.iter().map(|id| format!("&only={}", encoded(id))));
        query.extend(self.date.map(|date| format!("&date={date}")));
        query.extend(self.reason.iter().map(|reason| format!("&reason={}", encoded(reason))));
        query
    }

    /// What `publish` is asked to do, short of forcing it.
    pub fn request(&self) -> Request<'_> {
        Request {
            months: Period::single(self.month),
            notices: &self.only,
            as_of: self.date,
            correct: self.reason.as_deref(),
            force: false,
            engine: None,
        }
    }
}

/// A reason that a notice will print.
pub fn printed_reason(text: &str) -> Result<String, Problem> {
    let reason = typed::text(text)?;
    font::expect_printable(&reason).map(|()| reason)
}
