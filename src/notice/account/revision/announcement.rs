//! A part's accounts as statements: a sentence for each change, and a table of old and new.

use indexmap::IndexMap;
use serde::Serialize;

use super::accounts::{RevisedAccounts, RevisedFacts};
use super::change::{Change, Verb};
use super::exposure::{Capped, Follows};
use crate::notice::account::Scope;
use crate::notice::account::audience::{Audience, Statement, Terms};
use crate::notice::labels::Labels;
use crate::pricing::Topic;

/// More prices than these that change together share one sentence.
const MOST_PRICES: usize = 4;

/// What the frame says of a part's terms.
#[derive(Serialize)]
pub struct Announcement {
    /// The classes whose terms change, if any.
    affected: Option<Scope>,
    changes: Vec<Statement<Change>>,
    follows: Vec<Statement<Follows>>,
    caps: Vec<Statement<Terms<Capped>>>,
}

/// What changes in one term or plan, or in a tariff's sets.
#[derive(Serialize)]
pub struct Sides {
    owner: String,
    lines: Vec<Statement<Change>>,
}

/// What the changes have in common that one sentence can tell.
type Matter = (String, bool, Topic, String);

impl RevisedAccounts {
    pub fn announcement(&self, labels: &Labels) -> Announcement {
        let all = self.audience();
        let matters = by_matter(self.statements().filter(|it| it.fact.has_a_sentence));
        let changes = matters.into_iter().flat_map(|(matter, statements)| {
            if are_few(&statements) {
                return statements.into_iter().map(as_a_sentence).collect();
            }
            let is_about_it = |it: &Change| it.has_a_sentence && self::matter(it) == matter;
            let scope = match statements[0].fact.of_a_plan {
                true => Scope::Everyone,
                false => all.scope(|account| account.facts.changes.iter().any(is_about_it)),
            };
            vec![Statement { scope, fact: as_one(&statements, labels) }]
        });
        Announcement {
            affected: all.scope_if_any(|it| !it.class.is_left_out && !it.facts.changes.is_empty()),
            changes: joined(changes),
            follows: all.statements(|facts| Vec::from_iter(facts.follows)),
            caps: all.of_terms(|facts| facts.caps.clone()),
        }
    }

    pub fn sides(&self) -> Vec<Sides> {
        let mut by_owner: IndexMap<String, Vec<Statement<Change>>> = IndexMap::new();
        for statement in
            by_matter(self.statements().filter(|it| it.fact.has_a_line)).into_values().flatten()
        {
            by_owner.entry(statement.fact.owner.clone()).or_default().push(statement);
        }
        by_owner.into_iter().map(|(owner, lines)| Sides { owner, lines }).collect()
    }

    fn audience(&self) -> Audience<'_, RevisedFacts> {
        Audience(self.classes.iter().collect())
    }

    /// The plans first, since their rates are what customers know best.
    fn statements(&self) -> impl Iterator<Item = Statement<Change>> {
        let of_plans =
            self.plans.iter().map(|it| Statement { scope: Scope::Everyone, fact: it.clone() });
        of_plans.chain(self.audience().statements(|facts| facts.changes.clone()))
    }
}

fn by_matter(
    statements: impl Iterator<Item = Statement<Change>>,
) -> IndexMap<Matter, Vec<Statement<Change>>> {
    let mut matters: IndexMap<_, Vec<_>> = IndexMap::new();
    for statement in statements {
        matters.entry(matter(&statement.fact)).or_default().push(statement);
    }
    matters
}

/// The fuels' weights are one matter, as are a plan's tiers. A formula's values are not.
fn matter(change: &Change) -> Matter {
    use Topic::*;
    let goes_together = matches!(
        change.topic,
        Weight | BandWeight | DeadBand | Coefficient | EnergyRate | TierLimit
    );
    let own = if goes_together { String::new() } else { change.label.clone() };
    (change.owner.clone(), change.of_a_plan, change.topic, own)
}

fn are_few(statements: &[Statement<Change>]) -> bool {
    match statements[0].fact.topic {
        // These say nothing without their values.
        Topic::Term | Topic::Row | Topic::Name | Topic::Replaces => true,
        topic if topic.is_a_price() => statements.len() <= MOST_PRICES,
        _ => statements.len() == 1,
    }
}

/// A description is too long for a sentence, and a formula has no words.
fn as_a_sentence(Statement { scope, fact }: Statement<Change>) -> Statement<Change> {
    let keeps_values =
        fact.topic == Topic::Replaces || (fact.has_a_line && fact.topic != Topic::Description);
    Statement { scope, fact: if keeps_values { fact } else { fact.without_values() } }
}

/// One sentence serves the parameters of a term whose values are left to the table.
fn joined(sentences: impl Iterator<Item = Statement<Change>>) -> Vec<Statement<Change>> {
    let is_bare = |it: &Change| {
        matches!(it.topic, Topic::Weight | Topic::BaseUnit | Topic::BandWeight | Topic::Coefficient)
            && it.verb == Verb::Changes
            && it.before.is_none()
    };
    let mut all: Vec<Statement<Change>> = Vec::new();
    for sentence in sentences {
        let mut known = all.iter_mut().filter(|it| is_bare(&it.fact) && is_bare(&sentence.fact));
        match known.find(|it| it.scope == sentence.scope && it.fact.owner == sentence.fact.owner) {
            Some(known) => known.fact.label += &format!("と{}", sentence.fact.label),
            None => all.push(sentence),
        }
    }
    all
}

/// Without the values, and with only the words that are true of all.
fn as_one(statements: &[Statement<Change>], labels: &Labels) -> Change {
    let first = &statements[0].fact;
    let mut one = first.clone().without_values();
    if statements.iter().any(|other| other.fact.verb != first.verb) {
        one.verb = Verb::Changes;
    }
    if statements.iter().any(|other| other.fact.label != first.label) {
        one.label = labels.get("topic", first.topic.key()).into();
    }
    Change { whose: None, ..one }
}
