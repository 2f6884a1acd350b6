//! Finding what a notice is compared with, and comparing the two.

use chrono::NaiveDate;
use indexmap::IndexSet;
use serde::Serialize;

use super::causes::{Movement, movements};
use super::changes::{self, Changes};
use super::flags::flags;
use super::wording::wording;
use crate::archive::{Archive, Edition, IndexEntry};
use crate::check::guards;
use crate::inputs::{Inputs, Notice};
use crate::message::{Message, msg};
use crate::notice::{Calculation, EditionNotes, Templates};
use crate::pricing::{Cause, Month, MonthKind, cause_order};
use crate::problem::{Problem, Result};
use crate::render::{HTML_FILE, html, readback};

/// Where the old side of a comparison comes from.
#[derive(Serialize)]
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
    #[serde(flatten)]
    pub changes: Changes,
}

fn headlines<S: serde::Serializer>(problems: &[Problem], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(problems.iter().map(Problem::headline))
}

/// An edition, issued or not, with its sentences.
struct Side {
    edition: Edition,
    wording: Vec<String>,
}

impl Side {
    fn published(archive: &Archive, entry: &IndexEntry) -> Result<Self> {
        let page = archive.read(&format!("{}/{HTML_FILE}", entry.address()))?;
        Ok(Self { edition: archive.edition(entry)?, wording: readback::html::read(&page).wording })
    }

    fn draft(calculation: &Calculation, templates: &Templates) -> Result<Self> {
        let composed = calculation.compose(templates, &EditionNotes::default())?;
        let page = html::page(
            &composed.document,
            &calculation.notice.brand,
            templates,
            html::Kind::Notice,
        )?;
        Ok(Self {
            edition: Edition::of(calculation, &composed, &templates.labels),
            wording: readback::html::read(page.as_bytes()).wording,
        })
    }
}

/// Compares with `against`, or with last month, which may turn out to have no notice.
pub fn compare(
    inputs: &Inputs,
    archive: &Archive,
    templates: &Templates,
    notice: &Notice,
    month: Month,
    against: Option<Month>,
    as_of: NaiveDate,
) -> Result<Comparison> {
    let calculate =
        |month| Calculation::new(inputs, notice, month, archive.dates(notice, month, as_of));
    let calculation = calculate(month);
    let new = Side::draft(&calculation, templates)?;
    let judgement = guards::judge(inputs, archive, &calculation)?;
    let other = against.unwrap_or(month - 1);
    let (baseline, old) = match archive.comparable(notice, other) {
        Some(entry) => {
            let baseline = Baseline::Published { edition: entry.edition, date: entry.date };
            (baseline, Some(Side::published(archive, entry)?))
        }
        None if notice.parts().is_empty() && other != month => {
            (Baseline::None { why: msg!("revision-is-issued-once") }, None)
        }
        None => match Side::draft(&calculate(other), templates) {
            Ok(old) => (Baseline::Recomputed, Some(old)),
            Err(error) if against.is_some() && notice.period.contains(other) => return Err(error),
            Err(error) => (Baseline::None { why: error.problems[0].message.clone() }, None),
        },
    };
    let changes = old.map(|old| {
        let recomputed = old.edition.recalculated(inputs, notice);
        let movements = movements(&old.edition, &recomputed, &calculation, &templates.labels);
        changes_between(&old, &new, &calculation, movements)
    });
    Ok(Comparison {
        month_kind: notice.month_kind(),
        notice: notice.id.clone(),
        name: notice.name_in(month).into(),
        against: other,
        baseline,
        warnings: judgement.problems().cloned().collect(),
        changes: changes.unwrap_or_default(),
    })
}

fn changes_between(old: &Side, new: &Side, now: &Calculation, movements: Vec<Movement>) -> Changes {
    let dates_move = old.edition.month != new.edition.month;
    Changes {
        flags: flags(&old.edition, &new.edition, now),
        causes: causes_among(&movements, now.notice),
        movements,
        figures: changes::figures(&old.edition, &new.edition, now),
        parameters: changes::parameters(&old.edition, &new.edition),
        rows_added: changes::rows_only_in(&new.edition, &old.edition),
        rows_removed: changes::rows_only_in(&old.edition, &new.edition),
        wording: wording(&old.wording, &new.wording, dates_move),
    }
}

/// The causes that have a part in any of the movements, in the order of the notice's tariffs.
fn causes_among(movements: &[Movement], notice: &Notice) -> Vec<String> {
    let parts = movements.iter().flat_map(|movement| &movement.parts);
    let present: IndexSet<&str> = parts.map(|part| part.cause.as_str()).collect();
    let in_order: IndexSet<Cause> = notice.tariffs().flat_map(cause_order).collect();
    in_order.iter().map(Cause::key).filter(|key| present.contains(key)).map(String::from).collect()
}
