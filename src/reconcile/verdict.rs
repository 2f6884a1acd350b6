//! What a comparison comes to and what it covers, as the terminal and the app both say it.

use indexmap::IndexMap;

use super::coverage::{BillingCheck, Coverage, Missing, row_name};
use super::months::Months;
use super::report::Comparison;
use crate::message::{Message, msg};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// Everything agrees and nothing is lacking, or a billing check is passed.
    Good,
    /// What was compared agrees, but something was not.
    Incomplete,
    Bad,
}

pub struct Verdict {
    pub outcome: Outcome,
    /// The result, and then what it covers.
    pub sentences: Vec<Message>,
    /// How the prices were compared.
    pub notes: Vec<Message>,
    /// The missing prices, by months and tariffs.
    pub missing: Vec<Message>,
}

/// How a front end names tariffs.
pub struct Naming<'a> {
    /// From a tariff's id.
    pub tariff: &'a dyn Fn(&str) -> Message,
    /// How many tariffs are named in a line, and how many lines of missing prices there are.
    pub most: usize,
}

impl Naming<'_> {
    pub fn tariffs<'t>(&self, ids: impl IntoIterator<Item = &'t str>) -> Message {
        let ids = Vec::from_iter(ids);
        let names = Message::joined(ids.iter().take(self.most).map(|id| (self.tariff)(id)), ", ");
        match ids.len().saturating_sub(self.most) {
            0 => names,
            count => msg!("verdict-more-tariffs", names, count),
        }
    }
}

impl Verdict {
    /// `left_out` is how many things of the tables gave no price.
    pub fn of(comparison: &Comparison, left_out: usize, naming: &Naming) -> Self {
        let coverage = &comparison.coverage;
        let gaps = gaps(comparison, left_out);
        let outcome = match comparison.passes() {
            Some(true) => Outcome::Good,
            Some(false) => Outcome::Bad,
            None if !comparison.agrees() => Outcome::Bad,
            None if gaps.is_empty() => Outcome::Good,
            None => Outcome::Incomplete,
        };
        let mut sentences = Vec::new();
        if let Some(check) = &coverage.check {
            sentences.push(checked(comparison, check));
            sentences.push(msg!("verdict-stated-months", months = coverage.months));
        }
        sentences.extend(result(comparison, gaps));
        sentences.extend(terms_only(comparison, naming));
        match &coverage.check {
            Some(check) => sentences.extend(unchecked(check, naming)),
            None => sentences.push(covered(coverage)),
        }
        sentences.extend(inputs_differ(comparison));
        let missing = if comparison.waiting > 0 { Vec::new() } else { missing(coverage, naming) };
        Self { outcome, sentences, notes: notes(comparison), missing }
    }
}

/// What keeps the comparison from being a whole one.
fn gaps(comparison: &Comparison, left_out: usize) -> Vec<Message> {
    // What seems to be missing may be among the prices that wait.
    let missing = if comparison.waiting > 0 { 0 } else { comparison.coverage.missing.len() };
    let not_compared = comparison.not_compared.len();
    let terms: usize = comparison.terms_only.iter().map(|it| it.count).sum();
    let gaps = [
        (terms, msg!("verdict-gap-terms", count = terms)),
        (missing, msg!("verdict-gap-missing", count = missing)),
        (not_compared, msg!("verdict-gap-not-compared", count = not_compared)),
        (comparison.waiting, msg!("verdict-gap-waiting", count = comparison.waiting)),
        (left_out, msg!("verdict-gap-left-out", count = left_out)),
    ];
    gaps.into_iter().filter(|(count, _)| *count > 0).map(|(_, gap)| gap).collect()
}

fn checked(comparison: &Comparison, check: &BillingCheck) -> Message {
    let Coverage { published, missing, .. } = &comparison.coverage;
    let month = &check.month;
    match missing.len() {
        _ if comparison.waiting > 0 => msg!("verdict-failed-waiting", month),
        0 if comparison.agrees() => msg!("verdict-passed", month, count = published),
        0 => msg!("verdict-failed-differing", month),
        count if count == *published => msg!("verdict-failed-wholly", month, count),
        count => msg!("verdict-failed-partly", month, count, published),
    }
}

fn result(comparison: &Comparison, gaps: Vec<Message>) -> Vec<Message> {
    let Comparison { compared, agreed, .. } = *comparison;
    let gaps = gaps.into_iter().reduce(|first, last| msg!("verdict-and", first, last));
    let counts = match (compared, &gaps) {
        (0, _) => return vec![msg!("verdict-none-compared")],
        (count, _) if agreed == 0 => msg!("stated-none-agree", count),
        _ if agreed < compared => {
            msg!("stated-some-differ", compared, agreed, count = compared - agreed)
        }
        (count, Some(gaps)) => return vec![msg!("verdict-agree-in-part", count, gaps)],
        (count, None) => msg!("stated-all-agree", count),
    };
    [counts].into_iter().chain(gaps.map(|gaps| msg!("verdict-besides", gaps))).collect()
}

fn terms_only(comparison: &Comparison, naming: &Naming) -> Vec<Message> {
    let mut by_term: IndexMap<(&Message, bool), Vec<&str>> = IndexMap::new();
    for only in &comparison.terms_only {
        by_term.entry((&only.name, only.before_subsidy)).or_default().push(&only.tariff);
    }
    let sentences = by_term.into_iter().map(|((term, before_subsidy), tariffs)| {
        let tariffs = naming.tariffs(tariffs);
        match before_subsidy {
            true => msg!("verdict-term-only", tariffs, term),
            false => msg!("verdict-term-and-subsidy-only", tariffs, term),
        }
    });
    sentences.collect()
}

/// What customers pay, and a billing check did not ask for.
fn unchecked(check: &BillingCheck, naming: &Naming) -> Vec<Message> {
    let named =
        |ids: &[String]| (!ids.is_empty()).then(|| naming.tariffs(ids.iter().map(String::as_str)));
    let month = &check.month;
    let awaited = named(&check.awaited).map(|tariffs| msg!("verdict-awaited", tariffs, month));
    let charges = named(&check.with_charges).map(|tariffs| msg!("verdict-charges", tariffs));
    awaited.into_iter().chain(charges).collect()
}

/// Prices that agree with an edition prove nothing of inputs that have changed since.
fn inputs_differ(comparison: &Comparison) -> Option<Message> {
    let Comparison { inputs_differ, coverage, .. } = comparison;
    let months = coverage.months.only(inputs_differ.iter().copied());
    (!inputs_differ.is_empty()).then(|| msg!("verdict-inputs-differ", months))
}

fn covered(coverage: &Coverage) -> Message {
    let Coverage { months, published, .. } = coverage;
    match published {
        0 => msg!("verdict-covers-unpublished", months),
        _ => msg!("verdict-covers", months, covered = coverage.covered(), published),
    }
}

fn notes(comparison: &Comparison) -> Vec<Message> {
    let Comparison { compared, against_editions, .. } = *comparison;
    let stated_months = &comparison.coverage.months;
    let mut notes = Vec::new();
    if against_editions > 0 {
        let months = stated_months.only(comparison.editions.iter().map(|edition| edition.month));
        notes.push(msg!("stated-against-editions", count = against_editions, months));
    }
    if against_editions < compared {
        notes.push(msg!("stated-against-inputs", count = compared - against_editions));
    }
    let percents = comparison.percents_taken_off.iter();
    notes.extend(percents.map(|percent| msg!("verdict-before-tax", percent)));
    notes
}

/// The rows that a tariff lacks in a month; `None` for all of them.
type Rows = Option<Vec<Message>>;

/// Tariffs that lack the same rows in the same months share a line.
fn missing(coverage: &Coverage, naming: &Naming) -> Vec<Message> {
    let mut by_tariff: IndexMap<(&str, Rows), (Months, usize)> = IndexMap::new();
    for prices in coverage.missing.chunk_by(|a, b| (&a.tariff, a.month) == (&b.tariff, b.month)) {
        let first = &prices[0];
        let (months, count) = by_tariff.entry((&first.tariff, rows(prices))).or_default();
        months.insert(first.month, first.month_kind);
        *count += prices.len();
    }
    let mut groups: IndexMap<(Months, Rows), (Vec<&str>, usize)> = IndexMap::new();
    for ((tariff, rows), (months, count)) in by_tariff {
        let (tariffs, sum) = groups.entry((months, rows)).or_default();
        tariffs.push(tariff);
        *sum += count;
    }
    let unnamed: usize = groups.values().skip(naming.most).map(|(_, count)| count).sum();
    let lines = groups.into_iter().take(naming.most).map(|((months, rows), (tariffs, _))| {
        let tariffs = naming.tariffs(tariffs);
        match rows {
            Some(rows) => {
                msg!("verdict-missing-rows", months, tariffs, rows = Message::joined(rows, ", "))
            }
            None => msg!("verdict-missing-all", months, tariffs),
        }
    });
    lines.chain((unnamed > 0).then(|| msg!("verdict-missing-more", count = unnamed))).collect()
}

fn rows(prices: &[Missing]) -> Rows {
    let names = prices.iter().map(|it| row_name(&it.row, it.set.as_deref(), &it.label));
    (!prices[0].is_whole_month).then(|| names.collect())
}
