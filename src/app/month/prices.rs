//! Each notice's headline price, as a page prints it.

use serde::Serialize;

use crate::app::visit::{Visit, printed};
use crate::inputs::{Inputs, Notice};
use crate::message::msg;
use crate::workspace::{Headline, Headlines};

#[derive(Serialize)]
pub struct Prices {
    lines: Vec<Line>,
    /// Why some of them are blank, if any is.
    note: Option<String>,
}

#[derive(Serialize)]
struct Line {
    notice: String,
    name: String,
    total: Option<String>,
    change: Option<String>,
    bill: Option<String>,
    bill_change: Option<String>,
    is_published: bool,
}

pub fn headlines(visit: &Visit, inputs: &Inputs, headlines: &Headlines) -> Prices {
    let mut lines = Vec::from_iter(&headlines.lines);
    lines.sort_by_key(|line| inputs.notice(&line.notice).ok().map(Notice::north_to_south));
    let is_lacking = lines.iter().any(|line| !line.is_published && line.total.value.is_none());
    Prices {
        lines: lines.into_iter().map(Line::of).collect(),
        note: is_lacking.then(|| visit.say(msg!("month-prices-wait"))),
    }
}

impl Line {
    fn of(headline: &Headline) -> Self {
        let Headline { notice, name, total, bill, .. } = headline;
        Self {
            notice: notice.clone(),
            name: name.clone(),
            total: total.value.map(|value| printed(value, false)),
            change: total.change.map(|value| printed(value, true)),
            bill: bill.value.map(|value| printed(value, false)),
            bill_change: bill.change.map(|value| printed(value, true)),
            is_published: headline.is_published,
        }
    }
}
