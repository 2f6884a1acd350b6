//! What this release would add to the workspace, and adding it.

use serde::Serialize;

use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::app::words::Worded;
use crate::change::presets::{Update, Updated};
use crate::problem::Result;

#[derive(Serialize)]
struct Page {
    added: Vec<String>,
    left_out: Vec<Worded>,
    differing: Vec<Worded>,
    presets: Vec<Worded>,
}

pub fn page(visit: &Visit) -> Result<Reply> {
    let change = Update { language: visit.session.language };
    if visit.form.is_post && visit.submit_addition(&change).is_some() {
        return visit.go("month?done=saved");
    }
    let Updated { added, left_out, differing, presets } =
        visit.shared_workspace()?.suppose(&change)?.outcome;
    let page = Page {
        added: added.into_iter().map(|line| visit.say(line)).collect(),
        left_out: visit.problems(&left_out),
        differing: visit.problems(&differing),
        presets: visit.problems(&presets),
    };
    visit.page("update", page)
}
