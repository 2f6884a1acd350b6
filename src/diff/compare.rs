//! The figures, parameters and rows that differ between two notices.

use chrono::NaiveDate;
use indexmap::{IndexMap, IndexSet};
use rust_decimal::Decimal;
use serde::Serialize;

use super::causes::Movement;
use super::flags::Flag;
use super::wording::{Sentence, wording};
use super::{causes, flags};
use crate::archive::{Archive, Edition, ListedRow};
use crate::check::guards;
use crate::inputs::{Inputs, Notice};
use crate::message::{Message, msg};
use crate::notice::{Calculation, EditionNotes, Templates};
use crate::pricing::{Cause, Month, WrittenId, amount, cause_order};
use crate::problem::{Problem, Result};
use crate::render::{HTML_FILE, html, readback};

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

#[derive(Serialize)]
pub struct Change {
    pub id: String,
    pub label: String,
    pub old: Option<Decimal>,
    pub new: Option<Decimal>,
    pub difference: Option<Decimal>,
}

#[derive(Default, Serialize)]
pub struct Changes {
    pub flags: Vec<Flag>,
    pub movements: Vec<Movement>,
    /// The causes among the movements, in order.
    #[serde(skip)]
    pub causes: Vec<String>,
    pub figures: Vec<Change>,
    pub parameters: Vec<Change>,
    pub rows_added: Vec<ListedRow>,
    pub rows_removed: Vec<ListedRow>,
    pub wording: Vec<Sentence>,
}

#[derive(Serialize)]
pub struct Comparison {
    pub notice: String,
    pub name: String,
    pub against: Month,
    pub baseline: Baseline,
    /// What the guards say of the month.
    pub warnings: Vec<Message>,
    #[serde(flatten)]
    pub changes: Changes,
}

impl Changes {
    pub fn is_empty(&self) -> bool {
        self.figures.is_empty()
            && self.parameters.is_empty()
            && self.wording.is_empty()
            && self.rows_added.is_empty()
            && self.rows_removed.is_empty()
    }
}

/// An edition, issued or not, with its sentences.
struct Side {
    edition: Edition,
    wording: Vec<String>,
}

impl Side {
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
    let comparison = |baseline, changes| Comparison {
        notice: notice.id.clone(),
        name: notice.name.clone(),
        against: other,
        warnings: judgement.problems().map(Problem::headline).collect(),
        baseline,
        changes,
    };
    let (old, baseline) = match archive.comparable(notice, other) {
        Some(entry) => {
            let page = archive.read(&format!("{}/{HTML_FILE}", entry.address()))?;
            let old = Side {
                edition: archive.edition(entry)?,
                wording: readback::html::read(&page).wording,
            };
            (old, Baseline::Published { edition: entry.edition, date: entry.date })
        }
        None if notice.parts().is_empty() && other != month => {
            return Ok(comparison(
                Baseline::None { why: msg!("revision-is-issued-once") },
                Changes::default(),
            ));
        }
        None => match Side::draft(&calculate(other), templates) {
            Ok(old) => (old, Baseline::Recomputed),
            Err(error) if against.is_some() && notice.period.contains(other) => return Err(error),
            Err(error) => {
                return Ok(comparison(
                    Baseline::None { why: error.problems[0].message.clone() },
                    Changes::default(),
                ));
            }
        },
    };
    let recomputed = Calculation::new(inputs, notice, other, old.edition.dates());
    let movements = causes::movements(&old.edition, &recomputed, &calculation, &templates.labels);
    let parts = || movements.iter().flat_map(|movement| &movement.parts);
    let causes = IndexSet::<Cause>::from_iter(notice.tariffs().flat_map(cause_order))
        .iter()
        .map(|cause| cause.key().to_owned())
        .filter(|cause| parts().any(|part| part.cause == *cause))
        .collect();
    Ok(comparison(baseline, Changes { movements, causes, ..changes(&old, &new, &calculation) }))
}

fn changes(old_side: &Side, new_side: &Side, now: &Calculation) -> Changes {
    let (old, new) = (&old_side.edition, &new_side.edition);
    let only_in = |one: &Edition, other: &Edition| -> Vec<ListedRow> {
        one.listing
            .rows
            .iter()
            .filter(|row| other.listing.rows.iter().all(|twin| twin.id != row.id))
            .cloned()
            .collect()
    };
    // Between two months, what each says about its own last month has simply moved on.
    let moved_on = |id: &str| {
        old.month != new.month
            && (WrittenId(id).looks_back()
                || WrittenId(id).is_change()
                || WrittenId(id).is_cause()
                || WrittenId(id).is_correction()
                || WrittenId(id).is_step())
    };
    // Another customer's bill is compared among the movements, on one basis.
    let other_customer = old.month != new.month && old.has_other_customer(now);
    let moved_on = |id: &str| moved_on(id) || (other_customer && WrittenId(id).is_of_the_bill());
    let [old_figures, new_figures] = [old, new].map(|edition| {
        edition
            .own_figures()
            .filter(|figure| !moved_on(&figure.id))
            .map(|figure| (&figure.id, (&figure.label, figure.value)))
            .collect()
    });
    let [old_inputs, new_inputs] = [old, new].map(|edition| {
        let parameters = edition
            .inputs
            .iter()
            .filter(|input| !input.observed && !WrittenId(&input.id).looks_back());
        parameters.map(|input| (&input.id, (&input.label, input.value))).collect()
    });
    Changes {
        flags: flags::flags(old, new, now),
        movements: Vec::new(),
        causes: Vec::new(),
        figures: differing(&old_figures, &new_figures),
        parameters: without_echoes(differing(&old_inputs, &new_inputs)),
        rows_added: only_in(new, old),
        rows_removed: only_in(old, new),
        wording: wording(&old_side.wording, &new_side.wording, old.month != new.month),
    }
}

type Labelled<'a> = IndexMap<&'a String, (&'a String, Decimal)>;

fn differing(old: &Labelled, new: &Labelled) -> Vec<Change> {
    let ids: IndexSet<&&String> = new.keys().chain(old.keys()).collect();
    let change = |id: &&String| {
        let label = new.get(id).or(old.get(id))?.0.clone();
        let (old, new) =
            (old.get(id).map(|(_, value)| *value), new.get(id).map(|(_, value)| *value));
        let difference = new.zip(old).map(|(new, old)| amount::difference(new, old));
        (old != new).then(|| Change { id: id.to_string(), label, old, new, difference })
    };
    ids.into_iter().filter_map(change).collect()
}

/// Drops a second set's parameter where it changes just as the main set's does.
fn without_echoes(mut changes: Vec<Change>) -> Vec<Change> {
    let all: IndexSet<_> =
        changes.iter().map(|change| (change.id.clone(), change.old, change.new)).collect();
    changes.retain(|change| {
        WrittenId(&change.id)
            .in_the_main_set()
            .is_none_or(|main| !all.contains(&(main.to_owned(), change.old, change.new)))
    });
    changes
}
