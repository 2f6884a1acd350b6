//! Which notices get other figures from what `add` or `import` records.

use chrono::NaiveDate;
use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::open::Workspace;
use crate::archive::{Archive, Edition};
use crate::inputs::{Inputs, MAX_MONTHS, Notice, ranges};
use crate::message::{Message, Said, msg, named};
use crate::notice::Calculation;
use crate::pricing::{
    Basis, Entry, Month, Need, Period, Quantity, RowFigure, Sheet, Tariff, Variant, WrittenId,
};

/// How many months from the one that it was given for a value can be read: a year for the levy or
/// for a window's lag, and as much again covers a set's delays.
const REACH: i32 = 2 * ranges::MAX_LAG;

/// Where a notice stands once its figures have changed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Standing {
    Unpublished,
    /// Its edition gives other figures than the inputs do.
    NeedsCorrection,
    /// The statistics were corrected after its edition, which may stand or be reissued.
    NeedsDecision,
    /// The change undoes an earlier one.
    AgreesAgain,
}

/// Notices whose figures change in the same run of months.
pub struct Effect {
    pub months: Period,
    pub notices: Vec<String>,
    /// The names of those notices.
    pub names: Vec<String>,
    pub standing: Standing,
}

impl Effect {
    pub fn leaves_something_owed(&self) -> bool {
        matches!(self.standing, Standing::NeedsCorrection | Standing::NeedsDecision)
    }
}

impl Workspace {
    /// What it does to the notices if this workspace becomes `after`.
    pub fn effects_of(&self, after: &Workspace) -> Vec<Effect> {
        let recorded =
            Recorded { before: &self.inputs, after: &after.inputs, archive: &self.archive };
        let published = self.archive.index.editions.iter().map(|entry| entry.month);
        recorded.effects(published.chain([Month::of(self.inputs.today)]))
    }
}

impl Said for Effect {
    fn said(&self) -> Message {
        let months = self.months;
        let notices = named(self.notices.join(", "), Message::joined(self.names.clone(), ", "));
        match self.standing {
            Standing::Unpublished => msg!("changes-unpublished", months, notices),
            Standing::NeedsCorrection => msg!("changes-published", months, notices),
            Standing::NeedsDecision => msg!("corrects-published", months, notices),
            Standing::AgreesAgain => msg!("restores-published", months, notices),
        }
    }
}

/// The inputs on both sides of a recording, and what is published.
pub(super) struct Recorded<'a> {
    pub before: &'a Inputs,
    pub after: &'a Inputs,
    pub archive: &'a Archive,
}

/// One notice's figures on both sides of a recording.
struct Sheets {
    before: Sheet,
    after: Sheet,
}

impl Recorded<'_> {
    /// The effects of values that were given for `months`, or for windows that end in them.
    pub fn effects(&self, months: impl Iterator<Item = Month> + Clone) -> Vec<Effect> {
        let Some((first, last)) = months.clone().min().zip(months.max()) else { return Vec::new() };
        let reach = Period { first: first - REACH, last: last + REACH + MAX_MONTHS as i32 };
        let mut grouped: IndexMap<(Period, Standing), Vec<&Notice>> = IndexMap::new();
        for new in &self.after.notices {
            let Ok(old) = self.before.notice(&new.id) else { continue };
            for run in runs(&self.changed_months(old, new, reach)) {
                grouped.entry(run).or_default().push(new);
            }
        }
        grouped.sort_by_key(|(months, _), _| *months);
        let effects = grouped.into_iter();
        effects
            .map(|((months, standing), notices)| Effect {
                months,
                notices: notices.iter().map(|notice| notice.id.clone()).collect(),
                names: notices.iter().map(|notice| notice.name.clone()).collect(),
                standing,
            })
            .collect()
    }

    /// Figures are computed only for a month that reads a changed value, or has quoted one that does.
    fn changed_months(&self, old: &Notice, new: &Notice, reach: Period) -> Vec<(Month, Standing)> {
        let touched: Vec<Month> =
            reach.months().filter(|month| self.reads_other_values(old, new, *month)).collect();
        let mut changed = Vec::new();
        for month in reach.months().filter(|month| new.period.contains(*month)) {
            let is_touched = touched.contains(&new.priced_in(month));
            let mut quoted = new.earlier_months(month).chain([month - 1]);
            let standing = match self.archive.current(&new.id, month) {
                Some(entry) if is_touched || quoted.any(|month| touched.contains(&month)) => {
                    // A damaged record is for `check` to report. It holds up no recording.
                    let edition = self.archive.edition(entry).ok();
                    edition.and_then(|edition| self.standing_of(old, new, &edition))
                }
                None if is_touched && self.changes_today(old, new, month) => {
                    Some(Standing::Unpublished)
                }
                _ => None,
            };
            changed.extend(standing.map(|standing| (month, standing)));
        }
        changed
    }

    fn reads_other_values(&self, old: &Notice, new: &Notice, month: Month) -> bool {
        // A revision prices a month under the versions of others, so only its figures can tell.
        if new.parts().is_empty() {
            return true;
        }
        let mut tariffs = old.tariffs().zip(new.tariffs());
        tariffs.any(|(old, new)| {
            values_read(self.before, old, month) != values_read(self.after, new, month)
        })
    }

    /// Whether the month's own figures change, with every correction of the statistics counted.
    fn changes_today(&self, old: &Notice, new: &Notice, month: Month) -> bool {
        let dates = self.archive.dates(new, month, NaiveDate::MAX);
        let sheets = Sheets {
            before: Calculation::new(self.before, old, month, dates).sheet,
            after: Calculation::new(self.after, new, month, dates).sheet,
        };
        sheets.changed_own(new, month).next().is_some()
    }

    /// `None` if the recording changes nothing of what the edition says.
    fn standing_of(&self, old: &Notice, new: &Notice, edition: &Edition) -> Option<Standing> {
        let sheets = Sheets {
            before: edition.recalculated(self.before, old).sheet,
            after: edition.recalculated(self.after, new).sheet,
        };
        let told = edition.values();
        // A set that is not printed, since its prices were the main set's, may have its own now.
        let totals = sheets.changed_own(new, edition.month).filter(|(_, entry)| is_total(entry));
        let printed = told.keys().copied().filter(|id| sheets.differ_in(id));
        let changed: Vec<&str> = printed.chain(totals.map(|(id, _)| id)).collect();
        if changed.is_empty() {
            return self.changes_today(old, new, edition.month).then_some(Standing::NeedsDecision);
        }
        let agrees = changed.into_iter().all(|id| {
            let published = told.get(id).or_else(|| told.get(WrittenId(id).in_the_main_set()?));
            published.copied() == sheets.after.named_value(id)
        });
        Some(if agrees { Standing::AgreesAgain } else { Standing::NeedsCorrection })
    }
}

impl Sheets {
    fn differ_in(&self, id: &str) -> bool {
        self.before.named_value(id) != self.after.named_value(id)
    }

    /// The month's own figures that change, less those of rows that the notice does not print.
    fn changed_own(&self, notice: &Notice, month: Month) -> impl Iterator<Item = (&str, &Entry)> {
        let rows = notice.printed_rows(month).into_iter().flat_map(|(_, rows)| rows);
        let rows: Vec<String> = rows.map(|row| row.id.clone()).collect();
        self.after.iter().filter(move |(id, entry)| {
            let is_printed = match entry.quantity() {
                // A rate counts through the rows that get it.
                Quantity::SubsidyRate { .. } => false,
                quantity => quantity.row().is_none_or(|row| rows.iter().any(|own| own == row)),
            };
            entry.branch.variant == Variant::Current && is_printed && self.differ_in(id)
        })
    }
}

fn is_total(entry: &Entry) -> bool {
    matches!(entry.quantity(), Quantity::Row(_, RowFigure::Total))
}

/// Every value that can be recorded and that a tariff reads in a month. `None` is one not known.
fn values_read(inputs: &Inputs, tariff: &Tariff, month: Month) -> Vec<Option<Decimal>> {
    let facts = &inputs.facts;
    let main = Basis::new(facts, tariff, month, inputs.today);
    let mut values = vec![facts.levy(main.billing_month()).ok().map(|rate| rate.value)];
    for need in tariff.all_needs(month) {
        match need {
            Need::Fuel(window, fuel) => {
                let Some(average) = facts.averages.get(&window) else { continue };
                let corrected = average.corrections.iter().map(|correction| &correction.prices);
                let versions = corrected.chain([&average.prices]);
                values.extend(versions.map(|prices| prices.get(&fuel).map(|price| price.value)));
            }
            Need::Spot(key) => values.push(facts.spot_means.get(&key).map(|mean| mean.price.value)),
            Need::Series(id) => {
                let value = facts.series.get(id).and_then(|series| series.values.terms(month));
                values.push(value.map(|value| value.value));
            }
        }
    }
    for basis in tariff.sets_in(month).map(|set| main.under(set)).chain([main]) {
        for subsidy in &tariff.subsidies {
            for voltage in &subsidy.voltages {
                let rate = subsidy.rate(basis.subsidy_month(), *voltage).ok();
                values.push(rate.map(|rate| rate.map_or(Decimal::ZERO, |rate| rate.value)));
            }
        }
    }
    values
}

/// Joins consecutive months that stand alike.
fn runs(months: &[(Month, Standing)]) -> impl Iterator<Item = (Period, Standing)> {
    let runs = months.chunk_by(|one, next| one.0 + 1 == next.0 && one.1 == next.1);
    runs.map(|run| (Period { first: run[0].0, last: run[run.len() - 1].0 }, run[0].1))
}
