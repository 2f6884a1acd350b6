//! One slip in a file that several tariffs read, such as the areas of a plan.
//!
//! Each tariff is explained alone first. One area may then have too few prices to show the slip,
//! and another may fit some other change by chance. So the change that most of them share wins.

use std::collections::{BTreeSet, HashMap};

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::explain::{FEWEST_FOR_A_NUMBER, Hunch, Kind, Lead};
use super::report::{Comparison, Finding};

/// What is changed, at which place, and to which number.
type Change = (Kind, Option<String>, Option<Decimal>);

pub(super) struct Shared {
    /// How many tariffs each change explains exactly.
    tariffs: HashMap<Change, usize>,
    /// The numbers that are worth trying on other tariffs, each with how many it fits.
    leads: Vec<(Lead, usize)>,
}

impl Shared {
    /// Each comparison is of one tariff.
    pub fn among(comparisons: &[Comparison]) -> Self {
        let mut findings: IndexMap<Change, Vec<&Finding>> = IndexMap::new();
        for finding in comparisons.iter().flat_map(exact) {
            findings.entry(change_of(finding)).or_default().push(finding);
        }
        let proved = findings.values().filter_map(|all| Some((lead_of(all[0])?, all.len())));
        Self {
            leads: proved.chain(borne_out_together(comparisons)).collect(),
            tariffs: findings.into_iter().map(|(change, all)| (change, all.len())).collect(),
        }
    }

    /// The numbers that fit more tariffs than any explanation of this one does.
    pub fn leads_for(&self, comparison: &Comparison) -> Vec<Lead> {
        if comparison.differences.is_empty() {
            return Vec::new();
        }
        let own = self.widest(comparison);
        let wider = self.leads.iter().filter(|(_, tariffs)| *tariffs > own);
        wider.map(|(lead, _)| lead.clone()).collect()
    }

    /// Drops the explanations that fewer tariffs share than another of this one.
    pub fn narrowed(&self, mut comparison: Comparison) -> Comparison {
        let widest = self.widest(&comparison);
        comparison.explanations.retain(|it| !is_exact(it) || self.reach(it) == widest);
        comparison
    }

    fn widest(&self, comparison: &Comparison) -> usize {
        exact(comparison).map(|finding| self.reach(finding)).max().unwrap_or_default()
    }

    fn reach(&self, finding: &Finding) -> usize {
        self.tariffs.get(&change_of(finding)).copied().unwrap_or_default()
    }
}

/// The numbers that no tariff has enough prices for, but several have together.
fn borne_out_together(comparisons: &[Comparison]) -> Vec<(Lead, usize)> {
    let mut by_number: IndexMap<_, Vec<&Hunch>> = IndexMap::new();
    for hunch in comparisons.iter().flat_map(|comparison| &comparison.hunches) {
        let Lead { place, proposal } = &hunch.lead;
        by_number.entry((place.address(), proposal.new)).or_default().push(hunch);
    }
    // Tariffs that have the same price are no more evidence than one of them.
    let has_enough = |hunches: &&Vec<&Hunch>| {
        let prices = hunches.iter().flat_map(|hunch| &hunch.mended);
        BTreeSet::from_iter(prices).len() >= FEWEST_FOR_A_NUMBER
    };
    by_number.values().filter(has_enough).map(|all| (all[0].lead.clone(), all.len())).collect()
}

fn exact(comparison: &Comparison) -> impl Iterator<Item = &Finding> {
    comparison.explanations.iter().filter(|finding| is_exact(finding))
}

fn is_exact(finding: &Finding) -> bool {
    finding.leaves.is_empty() && finding.kind != Kind::Edition
}

fn change_of(finding: &Finding) -> Change {
    let place = finding.place.as_ref().map(|place| place.address());
    (finding.kind, place, finding.proposal.map(|proposal| proposal.new))
}

fn lead_of(finding: &Finding) -> Option<Lead> {
    Some(Lead { place: finding.place.clone()?, proposal: finding.proposal? })
}
