//! Stated prices beside nencho's, as `parts/comparison.html` prints them.

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;

use super::visit::{Visit, printed};
use super::words::Worded;
use crate::message::{Message, Said, Time, msg};
use crate::pricing::MonthKind;
use crate::problem::Problem;
use crate::reconcile::{Cause, Comparison, Difference, Finding, Naming, Outcome, Verdict};

/// The length of each list, and of each line's list of tariffs.
const MOST_LISTED: usize = 200;
/// So few differences need no folding away.
const FEW_DIFFERENCES: usize = 3;

/// What the page that shows a comparison adds to it.
pub struct Surroundings<'a> {
    /// What it calls the tariff with an id.
    pub tariff: &'a dyn Fn(&str) -> Message,
    /// Whether it is about one tariff, which its lines then need not name.
    pub has_one_tariff: bool,
    /// The page on which a finding is acted on, if one is offered.
    pub address: &'a dyn Fn(&Finding) -> Option<String>,
    /// How many things gave no price.
    pub left_out: usize,
}

#[derive(Serialize)]
pub struct ComparisonView {
    /// The class of the verdict's box.
    tone: &'static str,
    verdict: Vec<String>,
    causes: Vec<CauseView>,
    differing: usize,
    has_few_differences: bool,
    differences: Vec<DifferenceView>,
    /// How many more differ than are listed.
    unlisted: usize,
    missing: usize,
    is_failed_by_missing: bool,
    missing_lines: Vec<String>,
    not_compared: usize,
    /// What those prices wait for, each thing once.
    lacks: Vec<Worded>,
    /// What could not be tried.
    remarks: Vec<String>,
    notes: Vec<String>,
}

#[derive(Serialize)]
struct DifferenceView {
    price: String,
    stated: String,
    computed: String,
    difference: String,
}

#[derive(Serialize)]
struct CauseView {
    tariffs: Option<String>,
    text: String,
    /// The same in the words of the files.
    in_full: String,
    links: Vec<Link>,
}

#[derive(Serialize)]
struct Link {
    address: String,
    text: String,
}

impl ComparisonView {
    pub fn new(visit: &Visit, comparison: &Comparison, page: &Surroundings) -> Self {
        let verdict = Verdict::of(comparison, page.left_out, &page.naming());
        let said = |messages: &[Message]| messages.iter().map(|it| visit.say(it)).collect();
        let Comparison { differences, not_compared, coverage, .. } = comparison;
        let listed = differences.iter().take(MOST_LISTED);
        let lacks: IndexSet<&Problem> = not_compared.iter().map(|it| &it.problem).collect();
        let untried = comparison.untried_causes();
        let remarks = Vec::from_iter(untried.iter().map(|cause| page.in_one_line(cause)));
        Self {
            tone: match verdict.outcome {
                Outcome::Good => "good",
                Outcome::Incomplete => "warning",
                Outcome::Bad => "error",
            },
            verdict: said(&verdict.sentences),
            causes: comparison.causes().iter().map(|it| CauseView::new(visit, page, it)).collect(),
            differing: differences.len(),
            has_few_differences: differences.len() <= FEW_DIFFERENCES,
            differences: listed.map(|it| DifferenceView::new(visit, page, it)).collect(),
            unlisted: differences.len().saturating_sub(MOST_LISTED),
            missing: coverage.missing.len(),
            is_failed_by_missing: coverage.check.is_some() && coverage.covered() > 0,
            missing_lines: said(&verdict.missing),
            not_compared: not_compared.len(),
            lacks: visit.problems(lacks),
            remarks: said(&remarks),
            notes: said(&verdict.notes),
        }
    }
}

impl Surroundings<'_> {
    fn naming(&self) -> Naming<'_> {
        Naming { tariff: self.tariff, most: MOST_LISTED }
    }

    /// `None` where they go without saying.
    fn tariffs<'t>(&self, ids: impl IntoIterator<Item = &'t str>) -> Option<Message> {
        (!self.has_one_tariff).then(|| self.naming().tariffs(ids))
    }

    fn in_one_line(&self, cause: &Cause) -> Message {
        let tariffs = self.tariffs(cause.tariffs.iter().copied());
        Message::joined(tariffs.iter().chain([&cause.message]), ": ")
    }
}

impl DifferenceView {
    fn new(visit: &Visit, page: &Surroundings, difference: &Difference) -> Self {
        let subject = &difference.subject;
        let kind = MonthKind::from_flag(subject.month != subject.billing_month);
        let month = Message::Time(Time::Month(subject.month, kind));
        let tariff = page.tariffs([subject.tariff.as_str()]);
        let names = [Some(month), tariff, Some(subject.name.said())];
        Self {
            price: visit.say(Message::joined(names.into_iter().flatten(), "　")),
            stated: printed(difference.stated, false),
            computed: printed(difference.computed, false),
            difference: printed(difference.difference, true),
        }
    }
}

impl CauseView {
    fn new(visit: &Visit, page: &Surroundings, cause: &Cause) -> Self {
        Self {
            tariffs: page.tariffs(cause.tariffs.iter().copied()).map(|names| visit.say(names)),
            text: visit.say(&cause.message),
            in_full: cause.message.text(visit.session.language),
            links: links(visit, page, cause),
        }
    }
}

/// One for each place that would change. Where there are several, each names its tariffs.
fn links(visit: &Visit, page: &Surroundings, cause: &Cause) -> Vec<Link> {
    let mut by_place: IndexMap<_, (String, Vec<&str>)> = IndexMap::new();
    for finding in &cause.findings {
        if let Some(address) = (page.address)(finding) {
            let (_, tariffs) = by_place.entry(&finding.place).or_insert((address, Vec::new()));
            tariffs.push(&finding.tariff);
        }
    }
    let is_alone = by_place.len() == 1;
    let link = |(address, tariffs): (String, Vec<&str>)| Link {
        address: format!("{}{address}", visit.session.base),
        text: visit.say(match is_alone {
            true => msg!("verdict-put-right"),
            false => msg!("verdict-put-right-in", tariffs = page.naming().tariffs(tariffs)),
        }),
    };
    by_place.into_values().map(link).collect()
}
