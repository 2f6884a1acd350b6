//! A month's notice against a published edition, or a recomputed one.

mod causes;
mod flags;
pub mod review;

use chrono::NaiveDate;
use indexmap::{IndexMap, IndexSet};
use rust_decimal::Decimal;
use serde::Serialize;

pub use causes::Movement;
pub use flags::Flag;

use super::edition::{Edition, ListedRow};
use super::{Office, readback};
use crate::inputs::Notice;
use crate::notice::{Calculation, Imprint, Templates};
use crate::pricing::{Month, amount};
use crate::problem::Result;
use crate::render::{HTML_FILE, html};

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
        why: String,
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

#[derive(Serialize)]
pub struct Sentence {
    /// `added` or `removed`.
    pub change: &'static str,
    pub text: String,
}

#[derive(Default, Serialize)]
pub struct Changes {
    pub flags: Vec<Flag>,
    pub movements: Vec<Movement>,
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
        let composed = calculation.compose(templates, &Imprint::default())?;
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
    office: &Office,
    templates: &Templates,
    notice: &Notice,
    month: Month,
    against: Option<Month>,
    as_of: NaiveDate,
) -> Result<Comparison> {
    let calculation = office.calculate(notice, month, as_of);
    let new = Side::draft(&calculation, templates)?;
    let other = against.unwrap_or(month - 1);
    let comparison = |baseline, changes| Comparison {
        notice: notice.id.clone(),
        name: notice.name.clone(),
        against: other,
        baseline,
        changes,
    };
    let (old, baseline) = match office.archive.current(&notice.id, other) {
        Some(entry) => {
            let page = office.archive.read(&format!("{}/{HTML_FILE}", entry.address()))?;
            let old = Side {
                edition: office.archive.edition(entry)?,
                wording: readback::html::read(&page).wording,
            };
            (old, Baseline::Published { edition: entry.edition, date: entry.date })
        }
        None if notice.monthly().is_none() && other != month => {
            return Ok(comparison(
                Baseline::None { why: "a revision is issued once".into() },
                Changes::default(),
            ));
        }
        None => match Side::draft(&office.calculate(notice, other, as_of), templates) {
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
    let recomputed = Calculation::new(&office.inputs, notice, other, old.edition.dates());
    let movements =
        causes::movements(&old.edition, &recomputed, &new.edition, &calculation, &templates.labels);
    Ok(comparison(baseline, Changes { movements, ..changes(&old, &new) }))
}

fn changes(old_side: &Side, new_side: &Side) -> Changes {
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
            && (id.ends_with(".previous")
                || id.ends_with(".change")
                || id.starts_with("correction."))
    };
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
            .filter(|input| !input.observed && !input.id.ends_with(".previous"));
        parameters.map(|input| (&input.id, (&input.label, input.value))).collect()
    });
    Changes {
        flags: flags::flags(old, new),
        movements: Vec::new(),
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
        change
            .id
            .split_once('@')
            .is_none_or(|(main, _)| !all.contains(&(main.to_owned(), change.old, change.new)))
    });
    changes
}

fn wording(old: &[String], new: &[String], dates_move: bool) -> Vec<Sentence> {
    let key =
        |sentence: &String| if dates_move { without_dates(sentence) } else { sentence.clone() };
    // A cell that holds only a figure and its unit is no wording.
    let has_words = |sentence: &&String| {
        sentence.chars().any(|c| c.is_alphabetic() && !"円万kWhlt".contains(c))
    };
    let only_in = |one: &[String], other: &[String], change| -> Vec<Sentence> {
        let mut seen: IndexSet<String> = other.iter().map(key).collect();
        one.iter()
            .filter(has_words)
            .filter(|sentence| seen.insert(key(sentence)))
            .map(|text| Sentence { change, text: text.clone() })
            .collect()
    };
    only_in(old, new, "removed").into_iter().chain(only_in(new, old, "added")).collect()
}

/// The sentence without the digits of any `2025年4月` or `2025年4月21日`. A bare `21日` is a term.
fn without_dates(sentence: &str) -> String {
    let mut pieces = sentence.split('年');
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for mut piece in pieces {
        out.truncate(out.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        for unit in ['月', '日'] {
            piece = piece
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .strip_prefix(unit)
                .unwrap_or(piece);
        }
        out.extend(["年", piece]);
    }
    out
}
