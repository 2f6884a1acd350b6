//! Writing spot means into their file.

use rust_decimal::Decimal;
use toml_edit::{Table, Value};

use super::blocks::{change_blocks, position, remove_blocks, set_value};
use super::comments;
use crate::inputs::changes::{Changes, block, date, number};
use crate::inputs::keys::provenance::{SOURCE, UNCONFIRMED};
use crate::inputs::keys::{spot_evidence, spot_mean, spot_prices_file};
use crate::inputs::load::Inputs;
use crate::pricing::{SPOT_PRICES_FILE, SpotKey, Weekdays, amount};
use crate::problem::Problem;

const EXCHANGE: &str = "日本卸電力取引所 (JEPX) スポット市場";

pub struct NewMean {
    pub key: SpotKey,
    pub price: Decimal,
    /// `None` for one that was typed.
    pub evidence: Option<Evidence>,
}

/// What the exchange's files hold for a mean.
pub struct Evidence {
    pub slots: usize,
    pub sum: Decimal,
    /// The SHA-256 of each file.
    pub hashes: Vec<String>,
}

/// Adds a block for each new mean. One that has a block keeps its source and comments.
pub fn write_means(
    inputs: &Inputs,
    changes: &mut Changes,
    means: &[NewMean],
) -> Result<(), Problem> {
    if means.is_empty() {
        return Ok(());
    }
    change_blocks(&inputs.root, changes, SPOT_PRICES_FILE, spot_prices_file::MEANS, |blocks| {
        for mean in means {
            let known = inputs.facts.spot_means.get(&mean.key).map(|known| &known.price);
            let at = known.and_then(|price| position(&price.place.parent()));
            match at.and_then(|at| blocks.get_mut(at)).zip(known) {
                Some((block, price)) => mean.overwrite(block, price.value),
                None => blocks.push(mean.new_block()),
            }
        }
    })
}

pub fn remove_means(
    inputs: &Inputs,
    changes: &mut Changes,
    keys: &[&SpotKey],
) -> Result<(), Problem> {
    let known = keys.iter().filter_map(|key| inputs.facts.spot_means.get(key));
    remove_blocks(&inputs.root, changes, known.map(|mean| mean.price.place.parent()).collect())
}

impl NewMean {
    fn new_block(&self) -> Table {
        let mut block = key_block(&self.key);
        block[spot_mean::PRICE.name] = number(self.price).into();
        if let Some(evidence) = &self.evidence {
            block[SOURCE.name] = EXCHANGE.into();
            block.extend(evidence.pairs());
        }
        block
    }

    /// The old evidence goes, since it proves the old price.
    fn overwrite(&self, block: &mut Table, old_price: Decimal) {
        let comments = comments::of_block(block);
        if self.price != old_price {
            set_value(block, spot_mean::PRICE, number(self.price));
        }
        for key in spot_evidence::ALL.iter().chain([&UNCONFIRMED]) {
            block.remove(key.name);
        }
        block.extend(self.evidence.iter().flat_map(Evidence::pairs));
        comments::restore(block, comments);
    }
}

fn key_block(key: &SpotKey) -> Table {
    let mut pairs = vec![
        (spot_mean::AREA, key.area.key().into()),
        (spot_mean::FROM, date(key.first)),
        (spot_mean::UNTIL, date(key.last)),
        (spot_mean::HOURS, key.hours.to_string().into()),
    ];
    if key.weekdays != Weekdays::ALL {
        pairs.push((spot_mean::WEEKDAYS, Vec::from_iter(key.weekdays.keys()).join(",").into()));
    }
    if !key.days_off.is_empty() {
        pairs.push((spot_mean::DAYS_OFF, key.days_off.iter().copied().map(date).collect()));
    }
    if key.other_time {
        pairs.push((spot_mean::OTHER_TIME, true.into()));
    }
    block(pairs.into_iter().map(|(key, value)| (key.name, value)))
}

impl Evidence {
    fn pairs(&self) -> [(&'static str, Value); 3] {
        [
            (spot_evidence::SLOTS.name, Value::from(self.slots as i64)),
            (spot_evidence::SUM.name, number(amount::padded(self.sum, 2))),
            (spot_evidence::SHA256.name, self.hashes.iter().collect()),
        ]
    }
}
