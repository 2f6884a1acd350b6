//! What kind of price a number is by its labels: its unit, its sign, and whether tax and subsidy are in it.

use std::rc::Rc;

use rust_decimal::Decimal;

use super::bearing::{Bearing, Stakes};
use super::cell::Cell;
use super::labels::Label;
use super::lexicon::{Certainty, Gloss, Lexicon};
use super::meanings::{Axis, Part, Quality};
use super::{sen, words};
use crate::message::{Message, msg};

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

const PROSE_BYTES: usize = 100;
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
            let bearing = Bearing { label, gloss, stakes };
            for axis in AXES.into_iter().filter(|axis| answered.on(*axis).is_none()) {
                let doubt = |quality| Doubt { label: *label, about: Some(quality) };
                *kind.on(axis) = bearing.settles(axis, *kind.on(axis)).map_err(doubt)?;
            }
            if !bearing.is_understood() {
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
            None if self.is_prose(label) => {
                Rc::new(Gloss { has_unknown_words: true, ..Gloss::default() })
            }
            None => self.gloss(label.word),
        }
    }

    /// A long remark that cannot qualify its price is not worth reading word by word.
    fn is_prose(&self, label: &Label) -> bool {
        let word = label.word;
        let is_long_remark = label.stands_beside() && !label.is_binding && word.len() > PROSE_BYTES;
        is_long_remark && !words::may_qualify_prices(word) && self.meanings.of(word).is_none()
    }
}
