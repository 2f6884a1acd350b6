//! How far one label is trusted on a price's unit, tax, subsidy and sign.

use super::labels::{Label, Standing};
use super::lexicon::{Certainty, Gloss};
use super::meanings::{Axis, Part, Quality};
use super::words;

/// What becomes of a number, which decides how much is taken on trust.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stakes {
    /// It is compared with the price to bill, so a misreading shows as a difference.
    Compared,
    /// It is recorded as an input, from which subsidies are yet to be taken.
    Recorded {
        /// Whether a unit that stands apart from it may be that of other numbers.
        has_other_numbers: bool,
    },
}

/// What is done with a quality that a label speaks of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Trust {
    Take,
    Ask,
    Skip,
}

pub struct Bearing<'r> {
    pub label: &'r Label<'r>,
    pub gloss: &'r Gloss,
    pub stakes: Stakes,
}

impl Bearing<'_> {
    pub fn is_understood(&self) -> bool {
        let Self { label, gloss, .. } = self;
        let speaks_of_subsidy = gloss.qualities.iter().any(|(it, _)| it.axis() == Axis::Subsidy);
        let has = |quality| gloss.qualities.iter().any(|(it, _)| *it == quality);
        let explains_signs = has(Quality::Plus) && has(Quality::Minus);
        let is_harmless = match label.standing {
            Standing::InCell => words::says_only_where_from(label.word),
            // What it says of a subsidy is weighed on that axis.
            Standing::Note => {
                gloss.is_answered
                    || speaks_of_subsidy
                    || explains_signs
                    || words::says_only_where_from(label.word)
            }
            _ => false,
        };
        !label.is_binding || !gloss.has_unknown_words || label.is_vouched_for || is_harmless
    }

    /// The quality on an axis once this label is read, or the one that it leaves in doubt.
    pub fn settles(&self, axis: Axis, nearer: Option<Quality>) -> Result<Option<Quality>, Quality> {
        let Some((quality, is_clear)) = self.said_on(axis) else { return Ok(nearer) };
        let trust = match nearer {
            Some(nearer) if nearer != quality && is_clear && self.contradicts(axis) => Trust::Ask,
            Some(_) => Trust::Skip,
            None => self.trust(quality, is_clear),
        };
        let is_waived = self.label.is_vouched_for
            || matches!(self.gloss.part, Some(Part::Price | Part::Ignore));
        match trust {
            Trust::Take => Ok(Some(quality)),
            Trust::Ask if !is_waived => Err(quality),
            Trust::Ask | Trust::Skip => Ok(nearer),
        }
    }

    /// The most telling quality that it has on an axis, and whether it says that plainly and alone.
    fn said_on(&self, axis: Axis) -> Option<(Quality, bool)> {
        let said = || self.gloss.qualities.iter().filter(|(quality, _)| quality.axis() == axis);
        let (quality, certainty) = *said().min_by_key(|(quality, _)| self.is_usual(*quality))?;
        let is_mixed = said().any(|(other, _)| *other != quality);
        let is_plain = certainty != Certainty::Hinted || self.trusts_hints(axis);
        // Whatever speaks of both signs only explains them.
        (axis != Axis::Sign || !is_mixed).then_some((quality, is_plain && !is_mixed))
    }

    /// Whether what it says among unknown words counts all the same.
    fn trusts_hints(&self, axis: Axis) -> bool {
        let Self { label, gloss, .. } = self;
        match label.standing {
            _ if label.is_vouched_for => true,
            Standing::Heading => gloss.is_answered && !gloss.has_unknown_words,
            Standing::Title => axis == Axis::Unit && words::any(label.word, "単位 銭/"),
            _ => false,
        }
    }

    /// For a quality that no nearer label speaks of.
    fn trust(&self, quality: Quality, is_clear: bool) -> Trust {
        match quality {
            Quality::Plus | Quality::Minus => self.trust_in_sign(quality, is_clear),
            Quality::Sen => self.trust_in_sen(is_clear),
            _ if self.is_usual(quality) && is_clear => Trust::Take,
            _ if self.is_usual(quality) => Trust::Skip,
            Quality::BeforeSubsidy if is_clear => Trust::Take,
            _ => Trust::Ask,
        }
    }

    fn trust_in_sign(&self, sign: Quality, is_clear: bool) -> Trust {
        let Label { word, standing, part, heading, .. } = *self.label;
        let is_symbol = word.chars().count() == 1;
        let is_legend = !is_symbol && word.contains(['▲', '△', '+', 'は']);
        let is_of_a_change = heading.is_some_and(|it| words::any(&it.word, "差 比 増減"));
        match standing {
            _ if is_clear && (standing == Standing::InCell || part == Some(Part::Sign)) => {
                Trust::Take
            }
            _ if sign == Quality::Plus || is_legend || is_of_a_change => Trust::Skip,
            Standing::Beside if is_clear && !is_symbol => Trust::Take,
            _ => Trust::Ask,
        }
    }

    fn trust_in_sen(&self, is_clear: bool) -> Trust {
        let Label { word, standing, .. } = *self.label;
        // 銭単位 may be the unit, or only how prices are rounded.
        let may_be_rounding = self.label.is_note() && word.contains("銭単位");
        let may_be_of_others = self.stakes == Stakes::Recorded { has_other_numbers: true };
        match standing {
            _ if may_be_rounding && self.stakes == Stakes::Compared => Trust::Skip,
            _ if may_be_rounding || !is_clear => Trust::Ask,
            Standing::InCell => Trust::Ask,
            Standing::Beside | Standing::Loose if may_be_of_others => Trust::Ask,
            _ => Trust::Take,
        }
    }

    /// Whether a price has it where nothing is said.
    fn is_usual(&self, quality: Quality) -> bool {
        match quality {
            Quality::Yen | Quality::WithTax | Quality::Plus => true,
            Quality::AfterSubsidy => self.stakes == Stakes::Compared,
            Quality::BeforeSubsidy => self.stakes != Stakes::Compared,
            _ => false,
        }
    }

    /// A nearer label overrules a title, but not a column of units or signs, nor a note on the unit.
    fn contradicts(&self, axis: Axis) -> bool {
        let Label { word, standing, is_binding, .. } = *self.label;
        match standing {
            Standing::Beside => is_binding,
            Standing::Loose => {
                axis == Axis::Unit && word.contains('銭') && !word.contains("銭単位")
            }
            _ => false,
        }
    }
}
