//! The comparison as a page that a manager prints and signs.

use std::collections::{BTreeMap, HashMap};

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;

use super::billed::{Bill, Price};
use super::causes::Movement;
use super::changes::Change;
use super::compare::{Baseline, Comparison};
use super::flags::Flag;
use super::summary::{Compared, NoticeName, Summary};
use super::wording::Sentence;
use crate::archive::ListedRow;
use crate::inputs::Brand;
use crate::message::Language;
use crate::notice::{Absent, Document, Templates, japanese};
use crate::pricing::{Month, MonthKind};
use crate::problem::{Problem, Result};
use crate::render::pdf::Engine;
use crate::render::{font, html};

/// What `review.xml` can read.
#[derive(Serialize)]
struct Review<'a> {
    publisher: Option<&'a str>,
    minus: &'a str,
    month: String,
    code: Option<&'a str>,
    staying: &'a [&'a str],
    lacks_reason: bool,
    baselines: Vec<SharedBaseline<'a>>,
    summary: &'a Summary<'a>,
    notices: Vec<ReviewedNotice<'a>>,
}

/// What some notices are compared with.
#[derive(Serialize)]
struct SharedBaseline<'a> {
    against: String,
    #[serde(flatten)]
    baseline: ReviewedBaseline,
    notices: &'a [NoticeName<'a>],
}

#[derive(Serialize)]
struct ReviewedNotice<'a> {
    id: &'a str,
    /// The same as `id`.
    notice: &'a str,
    name: &'a str,
    /// The name of the month that it is compared with.
    against: String,
    #[serde(flatten)]
    baseline: ReviewedBaseline,
    /// What the guards say of the month, in plain Japanese.
    warnings: Vec<String>,
    unchanged: bool,
    /// The lines of a revision notice's frame, and the reasons for withdrawals that it would print.
    announces: &'a [String],
    withdrawals: &'a [String],
    flags: &'a [Flag],
    /// Each class's price and the model bills, with their causes since last month.
    prices: &'a [Price],
    bills: &'a [Bill],
    /// The headline prices and the bills, by cause, against whichever edition it is compared with.
    movements: &'a [Movement],
    /// The causes among the movements, in order.
    causes: &'a [String],
    cause_labels: BTreeMap<&'a str, &'a str>,
    parameters: &'a [Change],
    /// The changed figures that are not among the parameters.
    figures: Vec<&'a Change>,
    rows_added: &'a [ListedRow],
    rows_removed: &'a [ListedRow],
    wording: &'a [Sentence],
}

#[derive(Serialize)]
#[serde(tag = "baseline", rename_all = "lowercase")]
enum ReviewedBaseline {
    Published { edition: u32, published_on: String },
    Recomputed,
    None,
}

/// How much of the sheet is wanted.
#[derive(Clone, Copy)]
pub enum Extent {
    Whole,
    /// The first part, without the boxes for seals.
    Summary,
}

/// A month's comparisons, with the code of what they would publish.
pub struct Sheet<'a> {
    pub month: Month,
    /// `None` if nothing would be published.
    pub code: Option<String>,
    /// The names of the notices that stay as they were published, which the code does not cover.
    pub staying: Vec<&'a str>,
    /// Whether it has a correction that cannot be approved until its reason is given.
    pub lacks_reason: bool,
    pub comparisons: Vec<Comparison>,
    pub brand: &'a Brand,
    pub templates: &'a Templates,
}

impl Sheet<'_> {
    pub fn html(&self, extent: Extent) -> Result<String> {
        let document = self.document(extent, &self.context())?;
        Ok(html::page(&document, self.brand, self.templates, html::Kind::Other)?)
    }

    pub fn pdf(&self, engine: &Engine, dated: NaiveDate) -> Result<Vec<u8>> {
        // No notice prints a source, so it may have a character that the font lacks.
        let context = font::printable(&self.context().to_string());
        let context = serde_json::from_str(&context).expect("only texts were changed");
        let document = self.document(Extent::Whole, &context)?;
        engine.render(&document, self.brand, self.templates, dated)
    }

    fn context(&self) -> serde_json::Value {
        let kind = MonthKind::shared_by(self.comparisons.iter().map(|one| one.month_kind));
        let summary = Summary::of(&self.comparisons);
        let review = Review {
            publisher: self.brand.publisher.as_deref(),
            minus: self.brand.minus,
            month: japanese::tariff_month(self.month, kind),
            code: self.code.as_deref(),
            staying: &self.staying,
            lacks_reason: self.lacks_reason,
            baselines: summary.baselines.iter().map(SharedBaseline::of).collect(),
            summary: &summary,
            notices: self.comparisons.iter().map(ReviewedNotice::of).collect(),
        };
        serde_json::to_value(review).expect("a context is plain data")
    }

    fn document(&self, extent: Extent, context: &serde_json::Value) -> Result<Document> {
        let template = match extent {
            Extent::Whole => "review.xml",
            Extent::Summary => "review-summary.xml",
        };
        let amounts = Amounts::of(&self.comparisons);
        let mut document =
            self.templates.document(template, context, self.brand.minus, &|id| amounts.get(id))?;
        // Here, so that a template from before there were codes carries it too.
        if let Some(code) = &self.code {
            let words = self.templates.labels.get("word", "code");
            document.header.carry_code(format!("{words} {code}"));
        }
        Ok(document)
    }
}

impl<'a> SharedBaseline<'a> {
    fn of(Compared { comparison, notices }: &'a Compared) -> Self {
        Self {
            against: japanese::tariff_month(comparison.against, comparison.month_kind),
            baseline: ReviewedBaseline::of(&comparison.baseline),
            notices,
        }
    }
}

impl<'a> ReviewedNotice<'a> {
    fn of(comparison: &'a Comparison) -> Self {
        let Comparison { notice, name, against, month_kind, baseline, warnings, changes, .. } =
            comparison;
        let parts = changes.movements.iter().flat_map(|movement| &movement.parts);
        let is_parameter = |id: &str| changes.parameters.iter().any(|change| change.id == id);
        Self {
            id: notice,
            notice,
            name,
            against: japanese::tariff_month(*against, *month_kind),
            baseline: ReviewedBaseline::of(baseline),
            warnings: warnings.iter().map(in_plain_words).collect(),
            unchanged: changes.is_empty(),
            announces: &comparison.announces,
            withdrawals: &comparison.withdrawals,
            flags: &changes.flags,
            prices: &comparison.prices,
            bills: &comparison.bills,
            movements: &changes.movements,
            causes: &changes.causes,
            cause_labels: parts.map(|part| (part.cause.as_str(), part.label.as_str())).collect(),
            parameters: &changes.parameters,
            figures: changes.figures.iter().filter(|change| !is_parameter(&change.id)).collect(),
            rows_added: &changes.rows_added,
            rows_removed: &changes.rows_removed,
            wording: &changes.wording,
        }
    }
}

fn in_plain_words(problem: &Problem) -> String {
    problem.cause_in_plain_words(Language::Japanese)
}

impl ReviewedBaseline {
    fn of(baseline: &Baseline) -> Self {
        match *baseline {
            Baseline::Published { edition, date } => {
                Self::Published { edition, published_on: japanese::date(date) }
            }
            Baseline::Recomputed => Self::Recomputed,
            Baseline::None { .. } => Self::None,
        }
    }
}

/// What the page can print, by `NOTICE/FIGURE/COLUMN`. A column is `old`, `new`, `difference` or a cause.
/// An amount of the summary, which belongs to no one notice, is `=` and the amount itself.
struct Amounts(HashMap<String, Decimal>);

impl Amounts {
    fn of(comparisons: &[Comparison]) -> Self {
        let mut amounts = Self(HashMap::new());
        for Comparison { notice, changes, .. } in comparisons {
            for change in changes.figures.iter().chain(&changes.parameters) {
                amounts.add(notice, &change.id, "old", change.old);
                amounts.add(notice, &change.id, "new", change.new);
                amounts.add(notice, &change.id, "difference", change.difference);
            }
            for Movement { figure, old, new, difference, parts, .. } in &changes.movements {
                amounts.add(notice, figure, "old", Some(*old));
                amounts.add(notice, figure, "new", Some(*new));
                amounts.add(notice, figure, "difference", Some(*difference));
                for part in parts {
                    amounts.add(notice, figure, &part.cause, Some(part.amount));
                }
            }
        }
        amounts
    }

    fn add(&mut self, notice: &str, figure: &str, column: &str, amount: Option<Decimal>) {
        if let Some(amount) = amount {
            self.0.insert(format!("{notice}/{figure}/{column}"), amount);
        }
    }

    fn get(&self, id: &str) -> Result<Decimal, Absent> {
        let written = || id.strip_prefix('=')?.parse().ok();
        self.0.get(id).copied().or_else(written).ok_or(Absent::Unknown)
    }
}
