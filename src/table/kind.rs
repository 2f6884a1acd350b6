//! What kind of price a number is by its labels: its unit, its sign, and whether tax and subsidy are in it.

use std::rc::Rc;

use rust_decimal::Decimal;

use super::cell::Cell;
use super::labels::{Label, Standing};
use super::lexicon::{Certainty, Gloss, Lexicon};
use super::meanings::{Axis, Part, Quality};
use super::{sen, words};
use crate::message::{Message, msg};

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

/// A label that needs an answer.
pub struct Doubt<'a> {
    pub label: Label<'a>,
    /// What it seems to say. `None` if it has words that are not understood.
    pub about: Option<Quality>,
}

/// Each quality is `None` if no label speaks of it.
#[derive(Clone, Copy, Default)]
pub struct Kind {
    pub unit: Option<Quality>,
    pub tax: Option<Quality>,
    pub subsidy: Option<Quality>,
    sign: Option<Quality>,
}

const AXES: [Axis; 4] = [Axis::Unit, Axis::Tax, Axis::Subsidy, Axis::Sign];

impl Kind {
    /// `labels` are the nearest first. An answer outranks them all.
    pub fn of<'a>(
        labels: &[Label<'a>],
        lexicon: &Lexicon,
        stakes: Stakes,
    ) -> Result<Self, Doubt<'a>> {
        let glosses = Vec::from_iter(labels.iter().map(|label| lexicon.gloss_of(label)));
        let mut answered = Self::default();
        for (quality, certainty) in glosses.iter().flat_map(|gloss| &gloss.qualities) {
            if *certainty == Certainty::Answered {
                answered.on(quality.axis()).get_or_insert(*quality);
            }
        }
        let mut kind = answered;
        for (label, gloss) in labels.iter().zip(&glosses) {
            let reading = Reading { label, gloss, stakes };
            for axis in AXES.into_iter().filter(|axis| answered.on(*axis).is_none()) {
                let doubt = |quality| Doubt { label: *label, about: Some(quality) };
                *kind.on(axis) = reading.settles(axis, *kind.on(axis)).map_err(doubt)?;
            }
            if !reading.is_understood() {
                return Err(Doubt { label: *label, about: None });
            }
        }
        Ok(kind)
    }

    fn on(&mut self, axis: Axis) -> &mut Option<Quality> {
        match axis {
            Axis::Unit => &mut self.unit,
            Axis::Tax => &mut self.tax,
            Axis::Subsidy => &mut self.subsidy,
            Axis::Sign => &mut self.sign,
        }
    }

    /// Whether the number is written in 銭, by its own cell or by a label.
    pub fn is_in_sen(self, cell: &Cell) -> bool {
        self.unit == Some(Quality::Sen) || bare(cell).contains('銭')
    }

    /// A cell's `amount` with its sign, in yen if it is written in 銭.
    pub fn value(self, cell: &Cell, amount: Decimal) -> Result<Decimal, Message> {
        let text = &cell.text;
        let amount = match self.sign {
            Some(Quality::Minus) if !amount.is_zero() => -amount.abs(),
            Some(Quality::Plus) if amount.is_sign_negative() => {
                return Err(msg!("minus-under-plus", text));
            }
            _ => amount,
        };
        if self.unit != Some(Quality::Sen) || bare(cell).contains('銭') {
            Ok(amount)
        } else if bare(cell).contains(['円', '¥']) {
            Err(msg!("yen-under-sen", text))
        } else {
            sen::yen_of_sen(amount).ok_or_else(|| msg!("bad-amount", text))
        }
    }
}

/// A number without its remark.
fn bare(cell: &Cell) -> &str {
    cell.word.split('(').next().unwrap_or_default()
}

impl Lexicon<'_> {
    /// The label under which the team has said to leave prices out, if there is one.
    pub fn ignored<'a>(&self, labels: &[Label<'a>]) -> Option<Label<'a>> {
        let is_ignored = |label: &&Label| self.gloss_of(label).part == Some(Part::Ignore);
        labels.iter().filter(|label| !label.is_note()).find(is_ignored).copied()
    }

    /// A code that several columns have is answered with its heading, as `電圧:2`.
    pub fn gloss_of(&self, label: &Label) -> Rc<Gloss> {
        let heading = label.heading.filter(|_| !self.meanings.is_empty());
        let headed = heading.map(|heading| format!("{}:{}", heading.word, label.word));
        match headed.filter(|headed| self.meanings.of(headed).is_some()) {
            Some(headed) => self.gloss(&headed),
            None if matches!(label.part, Some(Part::Counter | Part::Notice)) => Rc::default(),
            None => self.gloss(label.word),
        }
    }
}

/// One label, as it bears on the kind.
struct Reading<'r> {
    label: &'r Label<'r>,
    gloss: &'r Gloss,
    stakes: Stakes,
}

impl Reading<'_> {
    fn is_understood(&self) -> bool {
        let Self { label, gloss, .. } = self;
        let is_harmless_note = label.standing == Standing::Note
            && (gloss.is_answered
                || words::says_only_where_from(label.word)
                || gloss.qualities.iter().any(|(quality, _)| quality.axis() == Axis::Subsidy));
        !label.is_binding || !gloss.has_unknown_words || label.is_vouched_for || is_harmless_note
    }

    /// The quality on an axis once this label is read, or the one that it leaves in doubt.
    fn settles(&self, axis: Axis, nearer: Option<Quality>) -> Result<Option<Quality>, Quality> {
        let said = self.gloss.qualities.iter().filter(|(quality, _)| quality.axis() == axis);
        let said = Vec::from_iter(said.copied());
        let telling = said.iter().find(|(quality, _)| !self.is_usual(*quality));
        let Some(&(quality, certainty)) = telling.or(said.first()) else { return Ok(nearer) };
        let is_mixed = said.iter().any(|(other, _)| *other != quality);
        let is_clear = !is_mixed && (certainty != Certainty::Hinted || self.trusts_hints(axis));
        // A legend such as 「▲は減算」 gives no price its sign.
        if axis == Axis::Sign && (is_mixed || self.is_legend(is_clear)) {
            return Ok(nearer);
        }
        let is_in_doubt = match nearer {
            Some(nearer) => nearer != quality && is_clear && self.cannot_be_overruled(axis),
            None => !self.is_usual(quality) && (!is_clear || self.needs_an_answer(quality)),
        };
        match is_in_doubt {
            true if self.waives_doubts() => Ok(nearer),
            true => Err(quality),
            false => Ok(nearer.or(is_clear.then_some(quality))),
        }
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

    fn waives_doubts(&self) -> bool {
        self.label.is_vouched_for || matches!(self.gloss.part, Some(Part::Price | Part::Ignore))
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

    fn needs_an_answer(&self, quality: Quality) -> bool {
        let stands_apart = matches!(self.label.standing, Standing::Beside | Standing::Loose);
        match quality {
            Quality::BeforeTax | Quality::OtherUnit => true,
            Quality::Minus => self.label.standing >= Standing::Title,
            Quality::AfterSubsidy => !self.is_usual(quality),
            Quality::Sen if self.label.standing == Standing::InCell => true,
            Quality::Sen => {
                stands_apart && self.stakes == Stakes::Recorded { has_other_numbers: true }
            }
            _ => false,
        }
    }

    fn is_legend(&self, is_clear: bool) -> bool {
        let Label { word, standing, .. } = *self.label;
        let explains_a_sign = word.contains(['▲', '△', '+']) && word.chars().count() > 1;
        explains_a_sign || (standing >= Standing::Title && !is_clear)
    }

    /// A nearer label overrules a title, but contradicts what stands in the same line.
    fn cannot_be_overruled(&self, axis: Axis) -> bool {
        match self.label.standing {
            Standing::Beside => self.label.is_binding,
            Standing::Loose => axis == Axis::Unit && self.label.word.contains('銭'),
            _ => false,
        }
    }
}
