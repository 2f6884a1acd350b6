//! How a figure of the review comes about.

use serde::Serialize;

use crate::app::reply::Reply;
use crate::app::visit::{Visit, printed};
use crate::inputs::typed;
use crate::message::msg;
use crate::pricing::{Step, WrittenId};
use crate::problem::Result;
use crate::workspace::explain::{self, Report};

#[derive(Default, Serialize)]
struct Page<'a> {
    /// The figure first, and then what it rests on.
    steps: Vec<Line<'a>>,
}

#[derive(Serialize)]
struct Line<'a> {
    label: &'a str,
    value: String,
    /// Its formula, or the source of an input.
    origin: &'a str,
    /// The formula with its numbers, and each rounding.
    working: Vec<String>,
    is_unconfirmed: bool,
}

pub fn explain(visit: &Visit) -> Result<Reply> {
    if !visit.has("figure") {
        return visit.page("review/derivation", Page::default());
    }
    let month = typed::month(visit.field("month"))?;
    let as_of = typed::date(visit.field("as_of")).ok();
    let notice = visit.field("notice");
    let figure = visit.field("figure");
    let figure = WrittenId(figure).before_it_was_superseded().unwrap_or(figure);
    let report = explain::explain(&visit.root, visit.today, month, notice, figure, as_of)?;
    let steps = report.steps.iter().rev().map(|step| Line::of(visit, &report, step));
    visit.page("review/derivation", Page { steps: steps.collect() })
}

impl<'a> Line<'a> {
    fn of(visit: &Visit, report: &'a Report, step: &'a Step) -> Self {
        match step {
            Step::Input { id, value, source, unconfirmed, .. } => Self {
                label: &report.worded[id].label,
                value: printed(*value, false),
                origin: source.as_deref().unwrap_or_default(),
                working: Vec::new(),
                is_unconfirmed: unconfirmed.is_some(),
            },
            Step::Derived { id, value, roundings, .. } => {
                let worded = &report.worded[id];
                let mut working = vec![worded.substituted.clone()];
                for own in roundings {
                    let said = msg!(
                        "rounding-step",
                        before = own.before,
                        after = own.after,
                        rule = own.rule
                    );
                    working.push(visit.say(said));
                }
                Self {
                    label: &worded.label,
                    value: printed(*value, false),
                    origin: &worded.formula,
                    working,
                    is_unconfirmed: false,
                }
            }
        }
    }
}
