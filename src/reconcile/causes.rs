//! Why prices differ: each sentence once, with the tariffs that it holds for.

use indexmap::{IndexMap, IndexSet};

use super::report::{Comparison, Finding, Remark};
use crate::message::{Message, msg};

pub struct Cause<'a> {
    pub message: Message,
    /// Their ids.
    pub tariffs: IndexSet<&'a str>,
    /// One for each tariff. There are none where the sentence offers no explanation.
    pub findings: Vec<&'a Finding>,
}

impl Comparison {
    /// The unconfirmed inputs, the explanations, and then why the other tariffs have none.
    pub fn causes(&self) -> Vec<Cause<'_>> {
        let findings = self.unconfirmed.iter().chain(&self.explanations);
        let found = findings.map(|it| (&it.message, &it.tariff, Some(it)));
        grouped(found.chain(self.unexplained.iter().map(unfounded)))
    }

    /// What the search could not try, for the tariffs that it has not wholly explained.
    pub fn untried_causes(&self) -> Vec<Cause<'_>> {
        let exact = self.explanations.iter().filter(|finding| finding.leaves.is_empty());
        let explained: IndexSet<&String> = exact.map(|finding| &finding.tariff).collect();
        let open = self.untried.iter().filter(|remark| !explained.contains(&remark.tariff));
        grouped(open.map(unfounded))
    }
}

/// A message, its tariff's id, and the finding that it is of.
type Sentence<'a> = (&'a Message, &'a String, Option<&'a Finding>);

fn unfounded(remark: &Remark) -> Sentence<'_> {
    (&remark.message, &remark.tariff, None)
}

fn grouped<'a>(sentences: impl Iterator<Item = Sentence<'a>>) -> Vec<Cause<'a>> {
    let mut causes: IndexMap<Message, Cause> = IndexMap::new();
    for (message, tariff, finding) in sentences {
        let is_exact = finding.is_some_and(|finding| finding.leaves.is_empty());
        let shared = if is_exact { without_counts(message) } else { message.clone() };
        let cause = causes.entry(shared.clone()).or_insert_with(|| Cause {
            message: message.clone(),
            tariffs: IndexSet::new(),
            findings: Vec::new(),
        });
        if cause.message != *message {
            cause.message = shared;
        }
        cause.tariffs.insert(tariff);
        cause.findings.extend(finding);
    }
    causes.into_values().collect()
}

/// An exact explanation as it holds for tariffs with different numbers of rows and months.
fn without_counts(message: &Message) -> Message {
    let Message::Localised { id, hint, args } = message else { return message.clone() };
    let args = args.iter().map(|(name, value)| match *name {
        "outcome" => (*name, msg!("verdict-all-would-agree")),
        _ => (*name, value.clone()),
    });
    Message::Localised { id, hint: *hint, args: Vec::from_iter(args).into() }
}
