//! Comparing two editions, issued or not.

use chrono::NaiveDate;
use indexmap::IndexSet;
use serde::Serialize;

use super::billed::{Bill, Price};
use super::causes::{Movement, movements};
use super::changes::{self, Changes};
use super::correction::Correction;
use super::flags::flags;
use super::observed::Observation;
use super::wording::wording;
use crate::archive::Edition;
use crate::inputs::{Inputs, Notice};
use crate::message::Message;
use crate::notice::{Calculation, Labels};
use crate::pricing::{Cause, Month, MonthKind, cause_order};
use crate::problem::Problem;

/// Where the old side of a comparison comes from.
#[derive(PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Baseline {
    Published {
        edition: u32,
        date: NaiveDate,
    },
    Recomputed,
    /// Neither published nor computable.
    None {
        why: Message,
    },
}

/// One notice's draft against another month, or against its own published edition.
#[derive(Serialize)]
pub struct Comparison {
    pub notice: String,
    pub name: String,
    pub against: Month,
    #[serde(skip)]
    pub month_kind: MonthKind,
    pub baseline: Baseline,
    /// What the guards say of the month.
    #[serde(serialize_with = "headlines")]
    pub warnings: Vec<Problem>,
    /// What they would say, had an edition not been published past it.
    #[serde(skip)]
    pub overridden: Vec<Problem>,
    #[serde(skip)]
    pub inputs: Vec<Observation>,
    #[serde(skip)]
    pub prices: Vec<Price>,
    #[serde(skip)]
    pub bills: Vec<Bill>,
    /// What the frame of a revision notice says, line by line.
    #[serde(skip)]
    pub announces: Vec<String>,
    /// The reasons for the withdrawals of its month, which it would print.
    #[serde(skip)]
    pub withdrawals: Vec<String>,
    /// Set if it would replace the edition that it is compared with.
    #[serde(skip)]
    pub correction: Option<Correction>,
    #[serde(flatten)]
    pub changes: Changes,
}

fn headlines<S: serde::Serializer>(problems: &[Problem], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(problems.iter().map(Problem::headline))
}

/// An edition, issued or not, with its sentences.
pub struct Side {
    pub edition: Edition,
    pub wording: Vec<String>,
}

impl Changes {
    /// `now` is the calculation behind `new`.
    pub fn between(
        old: &Side,
        new: &Side,
        now: &Calculation,
        inputs: &Inputs,
        labels: &Labels,
    ) -> Self {
        let recomputed = old.edition.recalculated(inputs, now.notice);
        let movements = movements(&old.edition, &recomputed, now, labels);
        let dates_move = old.edition.month != new.edition.month;
        Self {
            flags: flags([&old.edition, &new.edition], [&recomputed, now], labels),
            causes: causes_among(&movements, now.notice),
            movements,
            figures: changes::figures(&old.edition, &new.edition, now),
            parameters: changes::parameters(&old.edition, &new.edition),
            rows_added: changes::rows_only_in(&new.edition, &old.edition),
            rows_removed: changes::rows_only_in(&old.edition, &new.edition),
            wording: wording(&old.wording, &new.wording, dates_move),
        }
    }
}

/// The causes that have a part in any of the movements, in the order of the notice's tariffs.
fn causes_among(movements: &[Movement], notice: &Notice) -> Vec<String> {
    let parts = movements.iter().flat_map(|movement| &movement.parts);
    let present: IndexSet<&str> = parts.map(|part| part.cause.as_str()).collect();
    let in_order: IndexSet<Cause> = notice.tariffs().flat_map(cause_order).collect();
    in_order.iter().map(Cause::key).filter(|key| present.contains(key)).map(String::from).collect()
}
