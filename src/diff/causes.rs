//! The headline price and the model bill, from the old edition to the new, by cause.

use rust_decimal::Decimal;
use serde::Serialize;

use crate::archive::Edition;
use crate::inputs::Monthly;
use crate::notice::{Calculation, Labels};
use crate::pricing::{Expr, Row, Sheet, Station, Tariff, amount, causes};

#[derive(Serialize)]
pub struct Part {
    pub cause: String,
    pub label: String,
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

    now: &Calculation,
    labels: &Labels,
) -> Vec<Movement> {
    let midway = now.repriced(now.month, old.month, now.dates.as_of);
    // Two bills are compared for one customer, this month's, as the notice compares them.
    let rebilled =
        old.has_other_customer(now).then(|| now.repriced(old.month, old.month, old.date));
    // With the same prices, any gap between the edition and its recomputation is an edited tariff.
    let same_prices = old
        .inputs
        .iter()
        .filter(|input| input.observed)
        .all(|input| recomputed.sheet.value(&input.id) == Some(input.value));
    // A figure that cannot be computed at a station stays as it was at the one before.
    let value = |station: Station, id: &str| {
        let at = |sheet: &Sheet, before: Option<Decimal>| {
            sheet.get(id).and_then(|entry| entry.value.clone().ok().or(before))
        };
        let rebilled = rebilled.as_ref().filter(|_| id.starts_with("bill."));
        let published =
            rebilled.map_or(old.listing.values.get(id).copied(), |sheet| sheet.value(id));
        let start = if same_prices && rebilled.is_none() {
            at(&recomputed.sheet, published)
        } else {
            published
        };
        match station {
            Station::Published => published,
            Station::Recomputed => start,
            Station::Midway => at(&midway, start),
            Station::Now => at(&now.sheet, start),
        }
    };
    let parts = |tariff: &Tariff, row: Option<&Row>, stem: &str| {
        let legs = causes(tariff, old.month, row, |station, what| {
            value(station, &format!("{stem}.{what}")).map(Expr::Number)
        });
        let part = |(cause, legs): (&str, Expr)| {
            let amount =
                legs.evaluate(&|_| None).ok()?.cut(6).filter(|amount| !amount.is_zero())?;
            Some(Part {
                cause: cause.into(),
                label: labels.cause(tariff, now.month, cause),
                amount: amount::padded(amount, 2),
            })
        };
        legs.into_iter().filter_map(part).collect()
    };
    let movement = |part: &Monthly, row: Option<&Row>| {
        let stem = &part.id(row.map_or("bill", |row| &row.id));
        let figure = now.figure(labels, &format!("{stem}.total"))?;
        let old = value(Station::Published, &figure.id)?;
        let difference = amount::difference(figure.value, old);
        let parts = parts(&part.tariff, row, stem);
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
    let both = |part: &Monthly| {
        [part.headline(now.month).and_then(|row| movement(part, Some(row))), movement(part, None)]
    };
    now.notice.parts().iter().flat_map(both).flatten().collect()
}
