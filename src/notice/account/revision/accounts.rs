//! The accounts of one part of a revision notice.

use super::change::Change;
use super::exposure::{Capped, Exposure, Follows};
use super::words::Speaker;
use crate::notice::account::{Account, Class};
use crate::notice::calculation::Calculation;
use crate::notice::labels::Labels;
use crate::notice::revision::{RevisedClass, RevisedPart, RevisedPlan, RevisedTariff};
use crate::notice::view::Names;
use crate::pricing::{Branch, Difference, ParameterSet, Side, Tariff, Topic};

pub struct RevisedAccounts {
    pub(super) classes: Vec<Account<RevisedFacts>>,
    /// A plan's changes are true of all who are on it, whatever their class.
    pub(super) plans: Vec<Change>,
}

pub(super) struct RevisedFacts {
    pub changes: Vec<Change>,
    /// `None` if its row is sold no longer.
    pub follows: Option<Follows>,
    pub caps: Vec<(String, Capped)>,
}

struct Accountant<'a> {
    calculation: &'a Calculation<'a>,
    labels: &'a Labels,
}

impl RevisedAccounts {
    pub fn of(calculation: &Calculation, part: &RevisedPart, labels: &Labels) -> Self {
        let accountant = Accountant { calculation, labels };
        let tariffs = Vec::from_iter(part.tariffs.iter().map(|it| &*it.member.tariff));
        let mut classes = Vec::new();
        for (tariff, names) in part.tariffs.iter().zip(Names::telling_apart(&tariffs, labels)) {
            classes.extend(accountant.accounts(tariff, names));
        }
        let plans =
            part.plans.iter().flat_map(|it| accountant.of_plan(it, tariffs.first().copied()));
        Self { classes, plans: plans.collect() }
    }
}

impl<'a> Accountant<'a> {
    fn speaker(&self, tariff: Option<&'a Tariff>, branch: &'a Branch) -> Speaker<'a> {
        let Calculation { sheet, facts, .. } = self.calculation;
        Speaker { sheet, labels: self.labels, facts, tariff, branch, untaxed: [false; 2] }
    }

    /// A set that only shifts its window has the main changes, and a sentence on that shift.
    fn accounts(&self, revised: &'a RevisedTariff<'a>, names: Names) -> Vec<Account<RevisedFacts>> {
        let is_apart =
            |it: &&RevisedClass| it.set.is_none() || it.has_versions_of_its_own(&revised.trial);
        let classes = Vec::from_iter(revised.classes.iter().filter(is_apart));
        let sets = Vec::from_iter(classes.iter().filter_map(|class| class.set));
        let tariff = &revised.member.tariff;
        let rows = Vec::from_iter(&tariff.rows);
        let accounts = classes.iter().map(|own| {
            let class = Class {
                set: own.set.map(|set| set.id.clone()),
                whose: own.set.map(|set| set.label.clone()).or(ParameterSet::main_customers(&sets)),
                is_left_out: !own.is_printed,
                ..Class::of(tariff, names, own.row, &rows, self.labels)
            };
            Account { class, facts: self.facts(revised, own) }
        });
        accounts.collect()
    }

    fn facts(&self, revised: &'a RevisedTariff<'a>, class: &'a RevisedClass<'a>) -> RevisedFacts {
        let speaker = Speaker {
            untaxed: class.bases.map(|basis| basis.tax().is_some()),
            ..self.speaker(Some(&revised.member.tariff), &class.branch)
        };
        let of_terms = class.differences.iter().map(|difference| Change {
            whose: whose_window(revised, class, difference),
            ..Change::of(
                difference,
                &class.differences,
                self.term_name(class, difference),
                &speaker,
            )
        });
        let of_outline =
            revised.outline.iter().map(|it| Change::of(it, &[], String::new(), &speaker));
        let exposure = Exposure { sheet: speaker.sheet, trial: &revised.trial, class };
        RevisedFacts {
            changes: of_terms.chain(of_outline).collect(),
            follows: class.stays.then(|| exposure.follows()),
            caps: if class.stays { exposure.caps(self.labels) } else { Vec::new() },
        }
    }

    /// As it is called afterwards, unless it ends.
    fn term_name(&self, class: &RevisedClass, difference: &Difference) -> String {
        let month = Side::New.of(class.bases).parameters_of;
        difference.term.map(|term| self.labels.term(term, month)).unwrap_or_default()
    }

    fn of_plan(&self, revised: &'a RevisedPlan, tariff: Option<&'a Tariff>) -> Vec<Change> {
        let RevisedPlan { plan, branch, differences, .. } = revised;
        let speaker = self.speaker(tariff, branch);
        let changes = differences.iter().map(|it| Change::of(it, &[], plan.name.clone(), &speaker));
        changes.map(|change| Change { of_a_plan: true, ..change }).collect()
    }
}

fn whose_window(
    revised: &RevisedTariff,
    class: &RevisedClass,
    difference: &Difference,
) -> Option<String> {
    let is_shifted = |it: &&RevisedClass| it.bases.iter().any(|basis| basis.market_delay != 0);
    let shifted = Vec::from_iter(revised.classes.iter().filter(is_shifted).filter_map(|it| it.set));
    let is_the_main_window = difference.topic == Topic::SpotWindow && class.set.is_none();
    ParameterSet::main_customers(&shifted).filter(|_| is_the_main_window)
}
