//! One difference, as a sentence or a line of a table has it.

use serde::{Serialize, Serializer};

use super::words::{Speaker, Told};
use crate::pricing::{Difference, Side, Stated, Topic};

#[derive(Clone, PartialEq, Serialize)]
pub struct Change {
    #[serde(serialize_with = "as_its_key")]
    pub topic: Topic,
    /// The name of its term or plan. It is empty for a tariff's rows and sets.
    pub owner: String,
    pub of_a_plan: bool,
    /// What it is called within its owner. It is empty for a term's own price.
    pub label: String,
    /// The name of the row, set, band, value or tier that it is about, if any.
    pub item: String,
    pub verb: Verb,
    /// Both are `None` where a sentence only says that it changes.
    pub before: Option<Told>,
    pub after: Option<Told>,
    /// Whom a window is for, where a second set has another.
    pub whose: Option<String>,
    #[serde(skip)]
    pub has_a_sentence: bool,
    #[serde(skip)]
    pub has_a_line: bool,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verb {
    Starts,
    Ends,
    Rises,
    Falls,
    Changes,
}

fn as_its_key<S: Serializer>(topic: &Topic, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(topic.key())
}

impl Change {
    /// `all` are the differences of its class or plan.
    pub(super) fn of(
        difference: &Difference,
        all: &[Difference],
        owner: String,
        speaker: &Speaker,
    ) -> Self {
        let [before, after] = Side::BOTH.map(|side| speaker.told(difference, side));
        let sides = || difference.old.iter().chain(&difference.new);
        // These have no value to print. A formula stands in a section of its own.
        let is_wordless =
            |it: &Stated| matches!(it, Stated::Applies | Stated::Formula(_) | Stated::SpotMean);
        let has_a_line = match difference.topic {
            Topic::Replaces => false,
            _ => before != after && !sides().all(is_wordless),
        };
        let is_known = sides().all(|stated| *stated != Stated::Unknown);
        let is_a_decision = difference.old.is_none() || difference.new.is_none();
        Self {
            topic: difference.topic,
            owner,
            of_a_plan: false,
            label: speaker.label(difference),
            item: difference.item.label.clone(),
            verb: verb(difference),
            before,
            after,
            whose: None,
            has_a_sentence: (is_known || is_a_decision) && !goes_without_saying(difference, all),
            has_a_line,
        }
    }

    /// For a sentence that leaves the values to the table.
    pub(super) fn without_values(self) -> Self {
        Self { before: None, after: None, ..self }
    }
}

fn verb(difference: &Difference) -> Verb {
    let [old, new] = Side::BOTH.map(|side| difference.number(side).map(|number| number.value));
    // Of a discount, which is below zero, nobody can tell what a rise means.
    let prices = old.zip(new).filter(|(old, new)| {
        difference.topic.is_a_price() && old.is_sign_positive() && new.is_sign_positive()
    });
    match (&difference.old, &difference.new, prices) {
        (None, ..) => Verb::Starts,
        (_, None, _) => Verb::Ends,
        (.., Some((old, new))) if old < new => Verb::Rises,
        (.., Some(_)) => Verb::Falls,
        (.., None) => Verb::Changes,
    }
}

/// Whether it only follows from a term, a band or a value that comes or goes, and has its own sentence.
fn goes_without_saying(difference: &Difference, all: &[Difference]) -> bool {
    let comes_or_goes = |it: &Difference| it.old.is_none() || it.new.is_none();
    let term = |it: &Difference| it.term.map(|term| term.id.clone());
    let mut of_its_term = all.iter().filter(|other| term(other) == term(difference));
    match difference.topic {
        Topic::Amount | Topic::Charge | Topic::Replaces => false,
        Topic::Term => of_its_term.any(|other| other.topic.is_a_price()),
        Topic::BasicPer | Topic::FuelWindow => comes_or_goes(difference),
        Topic::SpotArea | Topic::SpotWindow | Topic::SpotTimes => of_its_term.any(|other| {
            other.topic == Topic::Term
                || (other.topic == Topic::Value && other.item.key == difference.item.key)
        }),
        _ => of_its_term.any(|other| other.topic == Topic::Term),
    }
}
