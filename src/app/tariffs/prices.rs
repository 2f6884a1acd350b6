//! A tariff's prices in the latest months, whether or not a notice announces them.

use indexmap::IndexSet;
use serde::Serialize;

use super::wording::area_heading;
use crate::app::visit::{Visit, printed};
use crate::app::words::Worded;
use crate::inputs::{Inputs, TariffFile};
use crate::pricing::{Basis, Branch, Month, Period, Sheet, Tariff};
use crate::problem::Problem;

const MONTHS_SHOWN: i32 = 3;

#[derive(Serialize)]
pub struct RecentPrices {
    months: Vec<String>,
    lines: Vec<Line>,
    /// What the inputs lack for the latest month.
    gaps: Vec<Worded>,
}

#[derive(Serialize)]
struct Line {
    /// `None` in a tariff of one area.
    area: Option<String>,
    row: String,
    prices: Vec<Option<String>>,
}

impl RecentPrices {
    pub fn of(visit: &Visit, inputs: &Inputs, file: &TariffFile, due: Month) -> Self {
        // The month that is due is shown, with what it lacks, as long as one beside it has prices.
        let latest = latest_priced(inputs, file, due);
        let last = latest.filter(|latest| *latest <= due - MONTHS_SHOWN).unwrap_or(due);
        let shown = Period { first: last - (MONTHS_SHOWN - 1), last };
        let mut lines = Vec::new();
        let mut gaps: IndexSet<Problem> = IndexSet::new();
        for member in file.members.iter().filter(|member| member.period.overlaps(shown)) {
            let sheets = Vec::from_iter(shown.months().map(|month| priced(inputs, member, month)));
            let area = member.area.filter(|_| file.members.len() > 1);
            for row in member.rows.iter().filter(|row| row.period.overlaps(shown)) {
                let total = row.total().into();
                let prices = sheets.iter().map(|sheet| Some(printed(sheet.value(&total)?, false)));
                lines.push(Line {
                    area: area.map(|area| visit.say(area_heading(area))),
                    row: row.title(),
                    prices: prices.collect(),
                });
                let gap = sheets.last().and_then(|sheet| sheet.get(&total)?.gap());
                gaps.extend(gap.map(|gap| Problem::clone(gap)));
            }
        }
        Self {
            months: shown.months().map(|month| visit.say(file.month_name(month))).collect(),
            lines,
            gaps: visit.problems(&gaps),
        }
    }
}

fn latest_priced(inputs: &Inputs, file: &TariffFile, last: Month) -> Option<Month> {
    let searched = Period::recent(last);
    searched.months().rfind(|month| file.members.iter().any(|one| has_prices(inputs, one, *month)))
}

fn has_prices(inputs: &Inputs, tariff: &Tariff, month: Month) -> bool {
    let sheet = priced(inputs, tariff, month);
    tariff.rows.iter().any(|row| sheet.value(&row.total().into()).is_some())
}

/// It is empty in a month in which the tariff is not sold, or has no terms yet.
fn priced(inputs: &Inputs, tariff: &Tariff, month: Month) -> Sheet {
    let mut sheet = Sheet::default();
    if tariff.period.contains(month) && !tariff.terms.is_empty() {
        let basis = Basis::new(&inputs.facts, tariff, month, inputs.today);
        basis.unit_prices(&mut sheet.scope(Branch::default()));
    }
    sheet
}
