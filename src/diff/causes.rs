//! Why the headline price and the model bill moved.
//!
//! Each term goes from its old value to its new one by way of the new month's prices under the old
//! month's versions. The first leg is the market's doing and the second a revision's, so the parts
//! telescope to the whole change.

use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde::Serialize;

use crate::archive::Edition;
use crate::notice::{Calculation, Labels};
use crate::pricing::{Sheet, amount};

/// In the order in which they are shown.
pub const CAUSES: [&str; 9] =
    ["fuel-prices", "cap", "island", "market", "subsidy", "levy", "season", "revision", "rounding"];

#[derive(Serialize)]
pub struct Part {
    pub cause: &'static str,
    pub amount: Decimal,
}

#[derive(Serialize)]
pub struct Movement {
    pub figure: String,
    pub label: String,
    pub unit: String,
    pub old: Decimal,
    pub new: Decimal,
    pub difference: Decimal,
    pub parts: Vec<Part>,
}

/// `recomputed` is the old edition's month from today's inputs.
pub fn movements(
    old: &Edition,
    recomputed: &Calculation,
    new: &Edition,
    now: &Calculation,
    labels: &Labels,
) -> Vec<Movement> {
    let midway = now.under_versions_of(old.month);
    // With the same prices, any gap between the edition and its recomputation is an edited tariff.
    let same_prices = old
        .inputs
        .iter()
        .filter(|input| input.observed)
        .all(|input| recomputed.sheet.value(&input.id) == Some(input.value));
    let path = Path {
        old,
        recomputed: same_prices.then_some(&recomputed.sheet),
        midway: &midway,
        new: &now.sheet,
    };
    let movement = |stem: &str| {
        let figure = now.figure(labels, &format!("{stem}.total"))?;
        let old = *old.listing.values.get(&figure.id)?;
        let difference = amount::difference(figure.value, old);
        let parts = path.parts(stem, difference)?;
        Some(Movement {
            figure: figure.id,
            label: figure.label,
            unit: figure.unit,
            old,
            new: figure.value,
            difference,
            parts,
        })
    };
    new.listing.headline.iter().map(String::as_str).chain(["bill"]).filter_map(movement).collect()
}

struct Path<'a> {
    old: &'a Edition,
    recomputed: Option<&'a Sheet>,
    midway: &'a Sheet,
    new: &'a Sheet,
}

impl Path<'_> {
    /// A figure as published, as recomputed, midway and now. One that does not apply is zero.
    fn stations(&self, id: &str) -> [Decimal; 4] {
        let old = self.old.listing.values.get(id).copied().unwrap_or_default();
        let at = |sheet: &Sheet, before: Decimal| {
            sheet.get(id).map_or(Decimal::ZERO, |entry| entry.value.clone().unwrap_or(before))
        };
        let start = self.recomputed.map_or(old, |sheet| at(sheet, old));
        [old, start, at(self.midway, start), at(self.new, start)]
    }

    fn parts(&self, stem: &str, whole: Decimal) -> Option<Vec<Part>> {
        let mut parts: IndexMap<&str, Decimal> =
            CAUSES.into_iter().map(|cause| (cause, Decimal::ZERO)).collect();
        let mut add = |cause: &str, to: Decimal, from: Decimal| {
            parts[cause] = parts[cause].checked_add(to.checked_sub(from)?)?;
            Some(())
        };
        let of = |what: &str| self.stations(&format!("{stem}.{what}"));
        let [old_kwh, .., new_kwh] = of("kwh");
        if old_kwh != new_kwh {
            // Another model customer: the two bills have no terms in common.
            add("revision", whole, Decimal::ZERO)?;
        } else {
            for (what, cause) in [
                ("fuel", "cap"),
                ("island", "island"),
                ("market", "market"),
                ("fixed", "revision"),
                ("charges", "season"),
            ] {
                let [old, start, midway, new] = of(what);
                add("revision", start, old)?;
                add(cause, midway, start)?;
                add("revision", new, midway)?;
            }
            // Of the fuel term's first leg, the prices explain what would have happened without a cap.
            let [_, start, midway, _] = of("fuel-uncapped");
            add("fuel-prices", midway, start)?;
            add("cap", start, midway)?;
            for (what, cause) in
                [("subsidy", "subsidy"), ("levy", "levy"), ("subtotal", "rounding")]
            {
                let [old, .., new] = of(what);
                add(cause, new, old)?;
            }
            for what in ["charges", "adjustment"] {
                let [old, .., new] = of(what);
                add("rounding", old, new)?;
            }
        }
        Some(
            parts
                .into_iter()
                .filter(|(_, part)| !part.is_zero())
                .map(|(cause, part)| Part { cause, amount: amount::padded(part, 2) })
                .collect(),
        )
    }
}
