//! What a revision would have meant with the prices of past months.

use serde::Serialize;

use super::prices::{Extremes, Line, Lines, largest};
use crate::notice::japanese;
use crate::notice::revision::RevisedPart;
use crate::pricing::{CaseFigure, FigureId, Month, Period, RowFigure, Side};

/// The table has a line for so many cases at most.
const MOST_CASES: usize = 2;

/// Month by month, for the class with the largest difference.
#[derive(Serialize)]
pub struct Past {
    /// The months that were priced.
    used: String,
    /// Of all the classes.
    pub extremes: Extremes,
    /// The class's name, and the unit of its price.
    class: String,
    unit: String,
    /// Whether other classes are revised too.
    has_others: bool,
    /// From the first to the last, with those between that were not priced.
    months: Vec<PastMonth>,
    /// The labels of the cases on its tariff.
    cases: Vec<String>,
    /// Whether rates change too that are no part of the unit price.
    has_other_changes: bool,
}

#[derive(Serialize)]
struct PastMonth {
    year: i32,
    month: u32,
    prices: Option<PastPrices>,
}

#[derive(Serialize)]
struct PastPrices {
    before: FigureId,
    after: FigureId,
    difference: FigureId,
    /// The difference of each case's bill.
    cases: Vec<FigureId>,
}

impl Past {
    /// `None` if no month was priced.
    pub(super) fn of(lines: &Lines, revised: &RevisedPart) -> Option<Self> {
        let size = |line: &&Line| largest(lines.past(line)).map(|peak| -peak.id.value.abs());
        let line = lines.comparable().filter(|line| size(line).is_some()).min_by_key(size)?;
        let used = &line.tariff.compared;
        let peaks = lines.comparable().flat_map(|line| lines.past(line)).collect();
        let mut cases = revised.adjusted_cases(line.tariff);
        cases.truncate(MOST_CASES);
        let prices = |month: Month| {
            let trial = line.in_past(month);
            let of_cases = trial.branch(&line.tariff.member.branch, Side::New);
            PastPrices {
                before: line.class.id(&trial, Side::Old, RowFigure::BeforeSubsidy),
                after: line.class.id(&trial, Side::New, RowFigure::BeforeSubsidy),
                difference: line.class.difference_id(&trial),
                cases: cases
                    .iter()
                    .map(|it| of_cases.id(it.quantity(CaseFigure::Difference)))
                    .collect(),
            }
        };
        let months = Period { first: *used.first()?, last: *used.last()? }.months().map(|month| {
            let prices = used.contains(&month).then(|| prices(month));
            PastMonth { year: month.year(), month: month.number(), prices }
        });
        let kind = line.tariff.member.tariff.month_kind;
        Some(Self {
            used: japanese::runs(used, |month| japanese::tariff_month(month, kind)),
            extremes: Extremes::of(peaks, used.len())?,
            class: line.name.clone(),
            unit: lines.labels.unit(line.class.row.unit()).into(),
            has_others: lines.comparable().count() > 1,
            months: months.collect(),
            cases: cases.iter().map(|case| case.label.clone()).collect(),
            has_other_changes: revised.changed_plans().next().is_some()
                || line
                    .class
                    .differences
                    .iter()
                    .any(|it| it.term.is_some_and(|term| term.per_kw())),
        })
    }
}
